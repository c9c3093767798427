// The worked solution, a step at a time.

import * as api from "./api.js";
import { attempt, button, el, rendered } from "./dom.js";
import * as store from "./store.js";

/** @import { Task } from "./problem.js" */

/** A solution with no more headings than this does its work in the rows of a table. */
const FEW_HEADINGS = 4;

/**
 * The elements that each press of "Next step" uncovers.
 * @param {HTMLElement[]} sections The last is the answer.
 */
function stepsIn(sections) {
  /** @type {Element[][]} */
  const steps = [];
  for (const section of sections) {
    steps.push([section]);
    if (sections.length > FEW_HEADINGS || section === sections.at(-1)) continue;
    for (const block of section.querySelectorAll(".doc > *")) {
      steps.at(-1)?.push(block);
      steps.push(...[...block.querySelectorAll(".columns tbody tr + tr")].map((row) => [row]));
    }
  }
  return steps;
}

/** @param {Task} task */
export function solutionCard({ bank, wanted, key }) {
  const element = el("section", { class: "card solution", hidden: true });
  const body = el("div");
  const counter = el("span", { class: "aside" });
  const spoken = el("p", { class: "spoken", role: "status" });
  /** @type {Element[][]} */
  let steps = [];
  const shown = () => store.work(key).steps ?? 0;
  const next = button("Next step", () => advance(shown() + 1), "primary");
  const all = button("All the steps", () => advance(steps.length));
  const heading = el("h2", { tabindex: -1 }, "Worked solution");

  /** @param {number} count */
  async function show(count) {
    if (!steps.length) {
      const sections = (await api.solution(wanted)).steps.map(rendered);
      steps = stepsIn(sections);
      body.replaceChildren(...sections);
    }
    count = Math.min(count, steps.length);
    store.update(key, { steps: count });
    steps.forEach((step, at) =>
      step.forEach((part) => part.classList.toggle("ahead", at >= count)),
    );
    counter.textContent = `${count} of ${steps.length}`;
    next.hidden = all.hidden = count === steps.length;
    element.hidden = false;
  }

  /** @param {number} count */
  async function advance(count) {
    await show(count);
    const [newest] = steps[shown() - 1];
    spoken.textContent = /** @type {HTMLElement} */ (newest).innerText;
    if (next.hidden) {
      newest.setAttribute("tabindex", "-1");
      /** @type {HTMLElement} */ (newest).focus();
    } else {
      next.scrollIntoView({ block: "nearest" });
      newest.scrollIntoView({ block: "nearest" });
    }
  }

  function hide() {
    store.update(key, { steps: 0 });
    element.hidden = true;
    document.querySelector("h1")?.focus();
  }

  element.append(
    el("div", { class: "heading" }, heading, button("Hide", hide, "link")),
    body,
    el("div", { class: "actions" }, next, all, counter),
    spoken,
  );
  if (shown() && bank.reveal === "full") attempt(() => show(shown()));
  return { element, open: () => show(shown() || 1).then(() => heading.focus()) };
}
