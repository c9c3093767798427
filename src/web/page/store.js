// The student's work. It lives in this browser and nowhere else.

import { warn } from "./dom.js";

/** @import { Answer, Bank, Reveal, Summary } from "./api.js" */

/**
 * @typedef {object} Work
 * @property {Answer} [answer]
 * @property {string} [verdict] Of the answer as it stands; an edit takes it away.
 * @property {Reveal} [reveal] How much help is on show with that verdict.
 * @property {number} [tries]
 * @property {string} [tried] The last answer that counted as a try.
 * @property {number} [steps] How many steps of the solution are on show.
 * @property {{round: number, word?: string, exponent?: string}} [game]
 */

/**
 * What could not be stored, so that the page still works until it is closed.
 * @type {Map<string, string>}
 */
const unsaved = new Map();

/** @param {string} key */
function get(key) {
  try {
    return JSON.parse(unsaved.get(key) ?? localStorage.getItem(`stringmark ${key}`) ?? "null");
  } catch {
    return null;
  }
}

/**
 * @param {string} key
 * @param {unknown} value
 */
function put(key, value) {
  try {
    localStorage.setItem(`stringmark ${key}`, JSON.stringify(value));
    unsaved.delete(key);
  } catch {
    unsaved.set(key, JSON.stringify(value));
    warn("This browser will not keep your work. Download it before you close the page.");
  }
}

/** @returns {string} */
export const student = () => get("student") ?? "";

/** @param {string} id */
export const setStudent = (id) => put("student", id.trim());

/**
 * Where a problem's work is kept. The title is part of it, so that when an author changes the word,
 * the old verdict does not stay.
 * @param {Bank} bank
 * @param {Summary} problem
 */
export function keyOf(bank, problem) {
  const whose = problem.varied ? student().toLowerCase() : "";
  return JSON.stringify([bank.title, problem.id, problem.title, whose]);
}

/**
 * @param {string} key
 * @returns {Work}
 */
export const work = (key) => get(key) ?? {};

/**
 * @param {string} key
 * @param {Work} change
 */
export function update(key, change) {
  put(key, { ...work(key), ...change });
  window.dispatchEvent(new Event("work"));
}

/**
 * The answers to the bank's problems, by id.
 * @param {Bank} bank
 * @returns {Record<string, Answer>}
 */
export function answers(bank, problems = bank.problems) {
  const all = problems.map((problem) => [problem.id, work(keyOf(bank, problem)).answer ?? null]);
  return Object.fromEntries(all.filter(([, answer]) => answer !== null));
}
