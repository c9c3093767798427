// The list of problems, and the view that the address asks for.

import * as api from "./api.js";
import { attempt, byId, el } from "./dom.js";
import { homeView } from "./home.js";
import { ownView } from "./own.js";
import { VERDICTS, address, byTopic, problemView } from "./problem.js";
import * as store from "./store.js";

/** @type {api.Bank | undefined} */
let current;

const asked = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

async function refresh() {
  current = await api.bank(store.student());
  showList();
  return current;
}

function showList() {
  const bank = current;
  if (!bank) return;
  const workOn = (/** @type {api.Summary} */ problem) => store.work(store.keyOf(bank, problem));
  const done = (/** @type {api.Summary[]} */ problems) =>
    problems.filter((problem) => workOn(problem).verdict === "correct").length;
  const item = (/** @type {api.Summary} */ problem) => {
    const { verdict = "", answer = null } = workOn(problem);
    const [sign, words] =
      VERDICTS[verdict] ?? (answer === null ? ["", "Not started"] : ["•", "Not checked"]);
    const link = el(
      "a",
      { href: address({ id: problem.id }), "aria-current": problem.id === asked().id && "page" },
      el(
        "span",
        { class: `sign ${verdict}`, role: "img", "aria-label": `${words}:`, title: words },
        sign,
      ),
      el("span", { class: "what" }, problem.title, " ", el("small", {}, problem.id)),
    );
    return el("li", {}, link);
  };
  const topics = byTopic(bank).flatMap(([topic, problems]) => [
    el("h2", {}, topic, " ", el("small", {}, `${done(problems)} of ${problems.length}`)),
    el("ul", {}, ...problems.map(item)),
  ]);
  const [value, max] = [done(bank.problems), bank.problems.length];
  // Redrawing a list that has not changed would lose a click on it, or the keyboard's place.
  const list = el("div", {}, ...topics);
  const old = byId("problems").firstElementChild;
  if (!list.isEqualNode(old)) {
    const scrolled = old?.scrollTop ?? 0;
    byId("problems").replaceChildren(list);
    list.scrollTop = scrolled;
  }
  byId("title").textContent = bank.title;
  byId("progress").replaceChildren(
    el("progress", { value, max, "aria-hidden": "true" }),
    `${value} of ${max} right`,
  );
}

/** @param {api.Bank} bank */
function viewOf(bank) {
  const { id, variant, kind, own, ...keys } = asked();
  if (id) return problemView(bank, { id, variant, student: store.student() });
  if (kind) return problemView(bank, { kind, keys });
  return own === undefined ? homeView(bank, refresh) : ownView(bank, own, keys);
}

async function showView() {
  const hash = location.hash;
  const isFirst = !current;
  let view;
  try {
    view = await viewOf(current ?? (await refresh()));
  } catch (error) {
    const reason = el("p", {}, /** @type {Error} */ (error).message);
    view = [
      el("h1", { tabindex: -1 }, "This cannot be shown"),
      reason,
      el("a", { href: "#" }, "All problems"),
    ];
  }
  if (hash !== location.hash) return;
  byId("view").replaceChildren(...view.filter((part) => part !== false));
  document.body.classList.toggle("home", hash.length <= 1);
  const heading = document.querySelector("h1");
  document.title = `${heading?.textContent} · stringmark`;
  showList();
  document.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" });
  window.scrollTo(0, 0);
  if (!isFirst) heading?.focus({ preventScroll: true });
}

window.addEventListener("hashchange", () => attempt(showView));
window.addEventListener("work", showList);
window.addEventListener("storage", showList);
attempt(showView);
