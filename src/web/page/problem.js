// One problem: its question, the answer, and help in steps.

import * as api from "./api.js";
import { attempt, button, counted, el, form, rendered } from "./dom.js";
import { gameCard } from "./game.js";
import { text, widgetFor } from "./inputs.js";
import * as store from "./store.js";

/** @import { Answer, Bank, Outcome, Problem, Reveal, Wanted } from "./api.js" */
/** @typedef {{bank: Bank, wanted: Wanted, problem: Problem, key: string}} Task */

/** How long typing must pause before the answer is read back, in milliseconds. */
const PAUSE = 250;

/** @type {Record<string, [string, string]>} */
export const VERDICTS = {
  correct: ["✓", "Correct"],
  partial: ["◐", "Partly right"],
  wrong: ["✗", "Not right yet"],
  missing: ["?", "There is no answer to check"],
  unreadable: ["?", "This could not be read"],
  manual: ["…", "This is for a person to mark"],
};

/** @param {Record<string, string>} fields */
export const address = (fields) => `#${new URLSearchParams(fields)}`;

/**
 * @param {Bank} bank
 * @param {Wanted} wanted
 */
export async function problemView(bank, wanted) {
  const problem = await api.problem(wanted);
  const isOfBank = Boolean(wanted.id && !wanted.variant);
  const extra = JSON.stringify([bank.title, problem.title, { ...wanted, student: "" }]);
  const task = { bank, wanted, problem, key: isOfBank ? store.keyOf(bank, problem) : extra };
  const origin = wanted.variant ? `a variant of ${problem.id}` : "your own input";
  const where = isOfBank ? `${problem.id} · ${counted(problem.points, "mark")}` : origin;
  const needsId = isOfBank && problem.varied && !store.student();
  const solution = solutionCard(task);
  return [
    el("a", { class: "back", href: "#" }, "← All problems"),
    el("p", { class: "eyebrow" }, `${problem.topic} · ${where}`),
    el("h1", { tabindex: -1 }, problem.title),
    needsId &&
      el(
        "p",
        { class: "notice" },
        "This is a sample. ",
        el("a", { href: "#" }, "Give your student id"),
        " to get your own.",
      ),
    rendered(problem.question),
    problem.has_game && gameCard(task),
    answerCard(task, solution.open),
    solution.element,
    onward(task),
  ];
}

/**
 * The form's own input, or plain text in its place, with how the text is read.
 * @param {Task} task
 * @param {() => void} onChange
 */
function answerField({ wanted, problem, key }, onChange) {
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
    help.hidden = widget === own && (input.type === "choice" || input.type === "yes-no");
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
    toggle: !isText && ["cells", "grid", "parts"].includes(input.type) && toggle,
    get: () => widget.get(),
    mark: (/** @type {Outcome["cells"]} */ marks) => widget.mark?.(marks),
  };
}

/**
 * The student's answers to the problems that this one builds on.
 * @param {Task} task
 */
function earlierAnswers({ bank, problem }) {
  const earlier = [];
  for (let id = problem.builds_on; id; id = earlier.at(-1)?.builds_on ?? null) {
    earlier.push(...bank.problems.filter((other) => other.id === id));
  }
  return store.answers(bank, earlier);
}

/**
 * @param {Task} task
 * @param {() => Promise<void>} openSolution
 */
function answerCard(task, openSolution) {
  const { bank, wanted, problem, key } = task;
  const result = el("div", { class: "result", role: "status", tabindex: -1 });
  const field = answerField(task, () => {
    store.update(key, { answer: field.get(), verdict: undefined, reveal: undefined });
    // The feedback stays while the student mends the answer, but no longer speaks for it.
    result.classList.add("stale");
    field.mark({});
  });

  /** @param {Reveal} reveal */
  async function check(reveal) {
    const answer = field.get();
    const outcome = await api.check(wanted, answer, reveal, earlierAnswers(task));
    const written = JSON.stringify(answer);
    if (written !== JSON.stringify(field.get())) return;
    const { tries = 0, tried } = store.work(key);
    if (outcome.verdict !== "unreadable" && outcome.verdict !== "missing") {
      const count = tries + Number(written !== tried);
      store.update(key, { answer, verdict: outcome.verdict, reveal, tries: count, tried: written });
    }
    field.mark(outcome.cells);
    result.className = `result ${outcome.verdict}`;
    result.replaceChildren(
      headline(outcome, store.work(key).tries ?? 0),
      rendered(outcome.html),
      nextHelp(outcome),
    );
  }

  /** @param {Outcome} outcome */
  function nextHelp({ verdict, reveal }) {
    /** @type {(label: string, level: Reveal) => HTMLElement} */
    const more = (label, level) => button(label, () => check(level).then(() => result.focus()));
    const hasMistake = verdict === "partial" || verdict === "wrong";
    return el(
      "div",
      { class: "actions" },
      hasMistake &&
        reveal === "verdict" &&
        bank.reveal !== "verdict" &&
        more("Give me a hint", "hint"),
      hasMistake &&
        reveal === "hint" &&
        bank.reveal === "full" &&
        more("Show every mistake", "full"),
    );
  }

  const card = form(
    () => check("verdict"),
    el(
      "div",
      { class: "heading" },
      el("h2", {}, problem.has_game ? "Now the proof, for every p" : "Your answer"),
      field.toggle,
    ),
    field.element,
    el(
      "div",
      { class: "actions" },
      el("button", { class: "primary" }, "Check"),
      bank.reveal === "full" && button("Worked solution", openSolution),
    ),
    result,
  );
  card.className = "card answer";
  card.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    card.requestSubmit();
  });
  const { reveal } = store.work(key);
  if (reveal) attempt(() => check(reveal));
  return card;
}

/**
 * @param {Outcome} outcome
 * @param {number} tries
 */
function headline({ verdict, score, max_score, assurance }, tries) {
  const [sign, words] = VERDICTS[verdict];
  const reach = assurance === "bounded" && "tested for small p only";
  const isMarked = ["correct", "partial", "wrong"].includes(verdict);
  const marks = [`${score} of ${counted(max_score, "mark")}`, `try ${tries}`, reach];
  const uncounted = verdict === "unreadable" ? "does not count as a try" : "";
  return el(
    "p",
    { class: "headline" },
    el("span", { "aria-hidden": "true" }, sign),
    el("strong", {}, words),
    " ",
    el("span", { class: "aside" }, isMarked ? marks.filter(Boolean).join(" · ") : uncounted),
  );
}

/** @param {Task} task */
function solutionCard({ bank, wanted, key }) {
  const element = el("section", { class: "card solution", hidden: true });

  /** @param {number} count */
  async function show(count, isAsked = true) {
    const { steps } = await api.solution(wanted);
    const shown = steps.slice(0, count).map(rendered);
    store.update(key, { steps: shown.length });
    const isLeft = shown.length < steps.length;
    const hide = () => {
      store.update(key, { steps: 0 });
      element.hidden = true;
      document.querySelector("h1")?.focus();
    };
    element.replaceChildren(
      el(
        "div",
        { class: "heading" },
        el("h2", {}, "Worked solution"),
        button("Hide", hide, "link"),
      ),
      ...shown,
      el(
        "div",
        { class: "actions" },
        isLeft && button("Next step", () => show(count + 1), "primary"),
        isLeft && button("All the steps", () => show(steps.length)),
        el("span", { class: "aside" }, `${shown.length} of ${steps.length}`),
      ),
    );
    element.hidden = false;
    shown.at(-1)?.setAttribute("tabindex", "-1");
    if (isAsked) shown.at(-1)?.focus();
  }

  const { steps } = store.work(key);
  if (steps && bank.reveal === "full") attempt(() => show(steps, false));
  return { element, open: () => show(store.work(key).steps || 1) };
}

/** @param {Task} task */
function onward({ bank, wanted, problem }) {
  const at = bank.problems.findIndex(({ id }) => id === wanted.id);
  const inTurn = [...bank.problems.slice(at + 1), ...bank.problems.slice(0, Math.max(at, 0))];
  const sibling = inTurn.find(({ kind }) => kind === problem.kind);
  const variant = Math.random().toString(36).slice(2, 8);
  const another = problem.has_variants
    ? { id: problem.id, variant }
    : sibling && { id: sibling.id };
  const next =
    at < 0
      ? undefined
      : byTopic(bank)
          .flatMap(([, problems]) => problems)
          .find((_, place, all) => all[place - 1]?.id === wanted.id);
  /** @type {(label: string, fields: object) => HTMLElement} */
  const link = (label, fields) => el("a", { class: "button", href: address({ ...fields }) }, label);
  return el(
    "div",
    { class: "actions onward" },
    another !== undefined && link("Another like this", another),
    problem.keys !== null &&
      link(wanted.kind ? "Change the input" : "Try my own word", {
        own: problem.kind,
        ...problem.keys,
      }),
    next !== undefined && link("Next problem →", { id: next.id }),
  );
}

/**
 * The topics in the order that the bank first uses them.
 * @param {Bank} bank
 * @returns {[string, api.Summary[]][]}
 */
export function byTopic({ problems }) {
  const topics = new Set(problems.map(({ topic }) => topic));
  return [...topics].map((name) => [name, problems.filter(({ topic }) => topic === name)]);
}
