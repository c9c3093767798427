// The pumping lemma as a game. The server plays the opponent, and remembers nothing.

import * as api from "./api.js";
import { VERBATIM, attempt, button, el, form, rendered } from "./dom.js";
import * as store from "./store.js";

/** @import { Task } from "./problem.js" */

/** @param {Task} task */
export function gameCard({ wanted, key }) {
  const moves = el("ol", { class: "moves" });
  const played = () => store.work(key).game ?? { round: 0 };

  /**
   * @param {"I" | "You"} who
   * @param {(Node | string)[]} said
   */
  const turn = (who, ...said) =>
    el("li", { class: who === "I" ? "mine" : "yours", tabindex: -1 }, ...said);

  /**
   * @param {"word" | "exponent"} name
   * @param {string} question
   */
  function ask(name, question) {
    const field = el("input", { ...VERBATIM, type: "text", name, required: true });
    const objection = el("div", { class: "stuck", role: "alert" });
    const play = async () => {
      const game = { ...played(), [name]: field.value };
      const move = await api.game(wanted, game.round, game.word, game.exponent);
      if (move.refused) return objection.replaceChildren(rendered(move.html ?? ""));
      store.update(key, { game });
      await show();
    };
    const line = el(
      "div",
      { class: "actions" },
      el("label", {}, question, field),
      el("button", {}, "Play"),
    );
    return turn("You", form(play, line, objection));
  }

  /** @param {NonNullable<api.Move["split"]>} split */
  function pieces(split) {
    const piece = (/** @type {[string, string]} */ [name, letters]) =>
      el("span", { class: name }, el("small", {}, name), el("code", {}, letters || "ε"));
    return el(
      "div",
      { class: "split", "aria-hidden": "true" },
      ...Object.entries(split).map(piece),
    );
  }

  async function show(isAsked = true) {
    const { round, word, exponent } = played();
    const reply = await api.game(wanted, round, word);
    const turns = [
      turn(
        "I",
        "I say that the language is regular, with pumping length ",
        el("strong", {}, `p = ${reply.p}`),
        ".",
      ),
    ];
    if (word === undefined || !reply.split) {
      turns.push(
        ask(
          "word",
          `Pick a word of the language with at least ${reply.p} letters. You may write powers, as in x^p.`,
        ),
      );
    } else {
      turns.push(turn("You", "My word is ", el("code", {}, word), "."));
      turns.push(turn("I", pieces(reply.split), rendered(reply.html ?? "")));
      if (exponent === undefined) {
        turns.push(ask("exponent", "My exponent i is"));
      } else {
        const ending = await api.game(wanted, round, word, exponent);
        const verdict = el(
          "strong",
          { class: ending.won ? "won" : "lost" },
          ending.won ? "✓ This round is yours" : "✗ This round is mine",
        );
        turns.push(turn("You", "My exponent is ", el("code", {}, exponent), "."));
        turns.push(turn("I", verdict, rendered(ending.html ?? "")));
      }
    }
    moves.replaceChildren(...turns);
    if (isAsked) turns.findLast((last) => last.className === "mine")?.focus();
  }

  const again = () => {
    store.update(key, { game: { round: played().round + 1 } });
    return show();
  };
  attempt(() => show(false));
  const heading = el(
    "div",
    { class: "heading" },
    el("h2", {}, "First, play it as a game"),
    button("New round", again, "link"),
  );
  return el("section", { class: "card game" }, heading, moves);
}
