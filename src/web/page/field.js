// The place for an answer, and how the server reads what is in it.

import * as api from "./api.js";
import { attempt, button, el, rendered } from "./dom.js";
import { text, widgetFor } from "./inputs.js";
import * as store from "./store.js";

/** @import { Answer, Outcome } from "./api.js" */
/** @import { Task } from "./problem.js" */

/** How long typing must pause before the answer is read back, in milliseconds. */
const PAUSE = 250;

/**
 * The form's own input, or plain text in its place, with how the text is read.
 * @param {Task} task
 * @param {() => void} onChange
 */
export function answerField({ wanted, problem, key }, onChange) {
  const { input } = problem;
  const layOut = async (/** @type {string} */ typed) =>
    (await api.read(wanted, typed)).filled ?? null;
  const own = widgetFor(input, "Your answer", layOut);
  const isText = "symbols" in input;
  const plain = isText ? own : text({ type: "list", symbols: [] }, "Your answer, as text");
  const saved = store.work(key).answer ?? null;
  const isNoSplit = saved === "none" && input.type === "parts" && input.or_none;
  let widget = typeof saved === "string" && !isNoSplit ? plain : own;
  const holder = el("div");
  const help = el("p", { class: "aside", id: "form" });
  const preview = el("div", { class: "preview", "aria-live": "polite" });
  const toggle = button("", swap, "link");
  let timer = 0;

  async function readBack() {
    const answer = widget.get();
    const isWanted =
      answer !== null && input.type !== "prose" && (widget === plain || problem.has_game);
    const reading = isWanted ? await api.read(wanted, answer) : { html: "" };
    if (JSON.stringify(answer) !== JSON.stringify(widget.get())) return;
    // While a line is half typed, the last diagram stays.
    preview.querySelector(".stuck")?.remove();
    if (!reading.unreadable) preview.replaceChildren(...rendered(reading.html ?? "").childNodes);
    else if (!preview.querySelector("svg")) preview.replaceChildren();
    if (reading.unreadable) preview.prepend(el("p", { class: "stuck" }, reading.unreadable));
  }

  /** @param {Answer} answer */
  function show(answer) {
    widget.set(answer);
    holder.replaceChildren(widget.element);
    toggle.textContent = widget === own ? "Type it as text" : "Use the boxes";
    const hasBoxes = widget === own && (input.type === "cells" || input.type === "grid");
    help.textContent = hasBoxes
      ? "Space or the arrow keys move on. You can paste a whole table."
      : problem.form;
    help.hidden = widget === own && ["choice", "yes-no", "parts"].includes(input.type);
    widget.element.querySelector("input, textarea")?.setAttribute("aria-describedby", "form");
    attempt(readBack);
  }

  async function swap() {
    const reading = await api.read(wanted, widget.get());
    if (reading.unreadable) throw new Error(reading.unreadable);
    if (widget === plain && reading.read_as && reading.filled === null) {
      throw new Error("This answer does not fit the boxes.");
    }
    widget = widget === own ? plain : own;
    show((widget === own ? reading.filled : reading.read_as) ?? null);
    onChange();
    /** @type {HTMLElement | null} */ (holder.querySelector("input, textarea"))?.focus();
  }

  holder.addEventListener("input", () => {
    onChange();
    clearTimeout(timer);
    timer = window.setTimeout(() => attempt(readBack), PAUSE);
  });
  show(saved);
  const isDrawn = input.type === "automaton" || input.type === "tree";
  return {
    element: el("div", {}, help, el("div", { class: isDrawn ? "beside" : "" }, holder, preview)),
    toggle: ["cells", "grid", "parts"].includes(input.type) && toggle,
    get: () => widget.get(),
    mark: (/** @type {Outcome["cells"]} */ marks) => widget.mark?.(marks),
  };
}
