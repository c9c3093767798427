// One problem: its question, the answer, and help in steps.

import * as api from "./api.js";
import { attempt, button, counted, el, form, rendered } from "./dom.js";
import { answerField } from "./field.js";
import { gameCard } from "./game.js";
import { solutionCard } from "./solution.js";
import * as store from "./store.js";

/** @import { Bank, Outcome, Problem, Reveal, Wanted } from "./api.js" */
/** @typedef {{bank: Bank, wanted: Wanted, problem: Problem, key: string}} Task */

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
    bank.reveal === "full" && solution.element,
    onward(task),
  ];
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
function onward({ bank, wanted, problem }) {
  const at = bank.problems.findIndex(({ id }) => id === wanted.id);
  const inTurn = [...bank.problems.slice(at + 1), ...bank.problems.slice(0, Math.max(at, 0))];
  const sibling = inTurn.find(({ kind }) => kind === problem.kind);
  // A language that is filled in could be the very answer, as an expression or an automaton.
  const hasWords = !("language" in (problem.keys ?? {}));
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
      link(wanted.kind ? "Change the input" : `Try my own ${hasWords ? "word" : "language"}`, {
        own: problem.kind,
        ...(hasWords || wanted.kind ? problem.keys : {}),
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
