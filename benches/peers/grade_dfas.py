"""Prints a verdict and a shortest counterexample for each DFA in a folder of sheets."""

import sys
import tomllib
from pathlib import Path
from typing import Any

from automata.fa.dfa import DFA


def automaton(graph: dict[str, Any], alphabet: str) -> DFA:
    transitions: dict[Any, dict[str, Any]] = {}
    for source, letter, target in graph["arcs"]:
        transitions.setdefault(source, {})[letter] = target
    return DFA(
        states=set(transitions),
        input_symbols=set(alphabet),
        transitions=transitions,
        initial_state=graph["start"],
        final_states=set(graph["accept"]),
    )


def main(bank: Path, sheets: Path) -> None:
    problems = tomllib.loads(bank.read_text())["problem"]
    references = [automaton(problem["language"], problem["alphabet"]) for problem in problems]
    for path in sorted(sheets.iterdir()):
        answers = tomllib.loads(path.read_text())["answers"]
        for problem, reference in zip(problems, references, strict=True):
            given = automaton(answers[problem["id"]], problem["alphabet"])
            if given == reference:
                print(path.stem, problem["id"], "correct")
            else:
                print(path.stem, problem["id"], "wrong", next(iter(given ^ reference)))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
