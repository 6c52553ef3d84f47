#!/usr/bin/env python3
"""Has a second solver confirm copse's models and unsat cores on quantifier-free files.

A model must force the assertions: with its definitions put in, their negation is unsatisfiable
whatever the selectors do elsewhere. A core, of the top-level conjuncts, must be unsatisfiable.
"""

import argparse
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1] / "differential"))

from crosscheck import solvers  # noqa: E402
from smtgen.sexpr import Command, Expr, copy, items, lists, parse, read, show  # noqa: E402

BATCH = 500
OPTIONS = "(set-option :produce-models true)(set-option :produce-unsat-cores true)\n"
# The limits of random testing are so short that a busy machine would fail these checks.
JUDGES = {"z3": "z3 -t:60000", "cvc5": "cvc5 --tlimit-per=60000", "copse": "copse"}


def run(solver: str, scripts: list[str]) -> list[list[str]]:
    limit = "(set-option :timeout 60000)\n" if solver == "copse" else ""
    return solvers.run(JUDGES[solver], [limit + script for script in scripts])


def _script(commands: list[Command]) -> str:
    return "".join(show(command) + "\n" for command in commands)


def _conjuncts(formula: Expr) -> Iterator[Expr]:
    if isinstance(formula, list) and formula[0] == "and":
        for part in formula[1:]:
            yield from _conjuncts(part)
    else:
        yield formula


def _without_abstract_values(commands: list[Command]) -> list[Command]:
    """Declares each (as @U_0 U) as a constant, different from the others of its sort."""
    elements: dict[str, dict[str, None]] = {}
    for node in lists(list(commands)):
        for i, item in enumerate(node):
            if isinstance(item, list) and item[:1] == ["as"] and show(item[1]).startswith("@"):
                node[i] = name = "element" + show(item[1])
                elements.setdefault(show(item[2]), {})[name] = None
    declared: list[Command] = [["declare-const", name, sort]
                               for sort, names in elements.items() for name in names]
    apart: list[Command] = [["assert", ["distinct", *names]]
                            for names in elements.values() if len(names) > 1]
    return declared + apart + commands


class Problem:
    def __init__(self, commands: list[Command]):
        self.symbols = [c for c in commands if c[0] in ("declare-fun", "declare-const")]
        self.sorts = [c for c in commands if str(c[0]).endswith(("sort", "datatype", "datatypes"))]
        self.formulas = {f"a!{i}": formula for i, formula in enumerate(
            part for c in commands if c[0] == "assert" for part in _conjuncts(c[1]))}

    def question(self) -> str:
        named: list[Command] = [["assert", ["!", formula, ":named", name]]
                                for name, formula in self.formulas.items()]
        return (OPTIONS + _script(self.sorts + self.symbols + named)
                + "(check-sat)(get-model)(get-unsat-core)\n")

    def against_core(self, core: Command) -> str:
        kept: list[Command] = [["assert", self.formulas[show(name)]] for name in core]
        return _script(self.sorts + self.symbols + kept + [["check-sat"]])

    def against_model(self, model: Command) -> str:
        """A definition that shadows a selector gets a name of its own."""
        declared = {show(command[1]) for command in self.symbols}
        definitions = [items(definition) for definition in model]
        renamed = {show(d[1]): show(d[1]) + "!m" for d in definitions if d[1] not in declared}
        negation = copy(["not", ["and", "true", "true", *self.formulas.values()]])
        for node in [*lists(negation), *definitions]:
            place = int(node[:1] == ["define-fun"])
            if node and isinstance(name := node[place], str):
                node[place] = renamed.get(name, name)
        return _script(self.sorts + _without_abstract_values(
            definitions + [["assert", negation], ["check-sat"]]))


def _challenge(problem: Problem, reply: list[str]) -> str:
    """A script that must be unsatisfiable; an empty one if copse gave no witness."""
    if reply[:1] not in (["sat"], ["unsat"]):
        return ""
    text = "\n".join(line for line in reply[1:] if not line.startswith("(error"))
    witness = items(parse(f"(reply {text})", "reply")[0][1])
    return problem.against_model(witness) if reply[0] == "sat" else problem.against_core(witness)


def confirm(problems: list[Problem], judge: str) -> list[str]:
    """For each problem "model" or "core" if the judge confirms it, and else what went wrong."""
    replies = run("copse", [problem.question() for problem in problems])
    challenges = [_challenge(problem, reply) for problem, reply in zip(problems, replies)]
    answers = run(judge, challenges)
    return [("model" if reply[0] == "sat" else "core") if answer == ["unsat"]
            else f"copse says {reply}, and {judge} says {answer} to\n{challenge}"
            for reply, challenge, answer in zip(replies, challenges, answers)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="searched for *.smt2")
    parser.add_argument("--judge", default="z3", choices=JUDGES)
    options = parser.parse_args()
    paths = sorted(options.folder.rglob("*.smt2"))
    tally: Counter[str] = Counter()
    for start in range(0, len(paths), BATCH):
        batch = paths[start:start + BATCH]
        for path, result in zip(batch, confirm([Problem(read(str(p))) for p in batch],
                                               options.judge)):
            if result not in ("model", "core"):
                print(f"{path}: {result}")
                result = "failed"
            tally[result] += 1
    print(f"{tally['model']} models and {tally['core']} cores confirmed, {tally['failed']} not")
    return 1 if tally["failed"] or not paths else 0


if __name__ == "__main__":
    sys.exit(main())
