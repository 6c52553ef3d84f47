"""Checks of verdicts, models and cores."""

import re
from dataclasses import replace
from itertools import zip_longest

from smtgen.sexpr import Command, Expr, items, parse

from . import solvers
from .problems import CHECKS, Problem, conjunction
from .trials import Finding, Question, Trial, VERDICTS, agreed, verdicts_in

CHECK_MODELS = "check-models true"
PRODUCE_CORES = ("produce-unsat-cores true", "produce-unsat-assumptions true")
OWN_CORE = "unroll on its own core"


def _options(engine: str) -> list[str]:
    return ["engine unroll", "sat-core own"] if engine == OWN_CORE else ["engine " + engine]


def ask(problem: Problem, formulas: list[Expr], engine: str = "auto") -> Question:
    return "copse", problem.check_of(formulas, CHECK_MODELS, *_options(engine))


def verdict_of(reply: list[str]) -> str:
    return verdicts_in(reply or ["no reply"])[0]


def _engines(problem: Problem) -> list[str]:
    return ["auto", *([] if problem.language.large else ["simplify"]),
            *([] if problem.language.quantifiers else ["search", "unroll", OWN_CORE])]


def _require_answer(problem: Problem, verdicts: dict[str, str]) -> None:
    """These problems are tiny, so a complete engine has no excuse. Unroll is not complete."""
    silent = [name for name, v in verdicts.items() if v == "unknown" and "unroll" not in name]
    if silent and problem.language.is_decided():
        raise Finding("no answer from " + silent[0], verdicts)


def engines(problem: Problem) -> Trial:
    """All engines agree on each check of a script, and with that check made on its own."""
    names = _engines(problem)
    alone = [(solvers.SCOPED, ask(problem, formulas)[1]) for formulas in problem.in_force()]
    replies = yield alone + [
        ("copse", problem.script(problem.commands, CHECK_MODELS, *_options(name)))
        for name in names]
    columns = dict(zip(names, map(verdicts_in, replies[len(alone):])))
    columns["alone"] = [verdict_of(reply) for reply in replies[:len(alone)]]
    if any(len(column) != len(alone) for column in columns.values()):
        raise Finding("missing replies", columns)
    rows = [dict(zip(columns, row)) for row in zip(*columns.values())]
    found = [agreed(row) for row in rows]
    for row in rows:
        _require_answer(problem, row)
    return found[-1]


def negation(problem: Problem) -> Trial:
    """Of a sentence and its negation, exactly one is satisfiable."""
    body = conjunction(problem.assertions())
    constants = problem.constants()
    denial: Expr = ["not", ["exists", constants, body] if constants else body]
    problem = replace(problem, symbols=[c for c in problem.symbols if c[0] == "declare-const"
                                        or not str(c[2]).startswith("c")])
    replies = yield [ask(problem, [f], engine) for f in (body, denial)
                     for engine in ("auto", "simplify")]
    opposite = {"sat": "unsat", "unsat": "sat", "unknown": "unknown"}
    found = list(map(verdict_of, replies))
    verdicts = {"auto": found[0], "simplify": found[1], "auto, negated": opposite[found[2]],
                "simplify, negated": opposite[found[3]]}
    verdict = agreed(verdicts)
    _require_answer(problem, verdicts)
    return verdict


def _against(problem: Problem, others: list[str]) -> Trial:
    names = _engines(problem)
    *_, formulas = problem.in_force()
    others = [other for other in others if solvers.is_available(other)]
    replies = yield [ask(problem, formulas, name) for name in names] + [
        (other, problem.check_of(formulas)) for other in others]
    ours = dict(zip(names, map(verdict_of, replies)))
    theirs = {other: reply[0] if reply[1:] == [] and reply and reply[0] in VERDICTS else "unknown"
              for other, reply in zip(others, replies[len(names):])}
    verdict = agreed(ours | theirs)
    return verdict if verdict in theirs.values() and verdict in ours.values() else "unknown"


def peers(problem: Problem) -> Trial:
    """z3 and cvc5 agree with every engine."""
    return _against(problem, list(solvers.PEERS))


def oracle(problem: Problem) -> Trial:
    """The reference decider agrees with every engine."""
    return _against(problem, ["oracle"])


def semantics(problem: Problem) -> Trial:
    """Default values are one of the choices that the standard semantics allows."""
    standard = replace(problem, language=replace(problem.language, default_values=False),
                       symbols=[c for c in problem.symbols if c[0] != "set-selector-default"])
    formulas = problem.assertions()
    replies = yield [ask(p, formulas, engine) for p in (problem, standard)
                     for engine in ("auto", "simplify")]
    found = list(map(verdict_of, replies))
    with_defaults = agreed({"auto": found[0], "simplify": found[1]})
    with_any = agreed({"auto": found[2], "simplify": found[3]})
    if (with_defaults, with_any) == ("sat", "unsat"):
        raise Finding("sat only under default values")
    return with_any


def _cores_in(reply: list[str], named: dict[str, Expr]) -> list[list[Expr]]:
    """A check has three lines: its verdict, its core and the assumptions that failed."""
    found = []
    for verdict, core, failed in zip_longest(*3 * [iter(reply)], fillvalue=""):
        if verdict_of([verdict]) == "unsat":
            _, names, assumptions = parse(f"(reply {core or '()'} {failed or '()'})", "reply")[0]
            if any(str(name) not in named for name in names) or "error" in assumptions:
                raise Finding("no core", reply)
            found.append([named[str(name)] for name in names] + items(assumptions))
    return found


def cores(problem: Problem) -> Trial:
    """Each unsat core, with the assumptions that failed, is in force and unsatisfiable."""
    named: dict[str, Expr] = {}
    commands: list[Command] = []
    for index, command in enumerate(problem.commands):
        if command[0] == "assert":
            named[f"a{index}"] = command[1]
            command = ["assert", ["!", command[1], ":named", f"a{index}"]]
        commands.append(command)
        if command[0] in CHECKS:
            commands += [["get-unsat-core"], ["get-unsat-assumptions"]]
    replies = yield [("copse", problem.script(commands, *_options(engine), *PRODUCE_CORES))
                     for engine in _engines(problem)]
    listed = []
    for reply in replies:
        refuted = [fs for fs, verdict in zip(problem.in_force(), reply[::3]) if verdict == "unsat"]
        for core, formulas in zip(_cores_in(reply, named), refuted):
            if any(formula not in formulas for formula in core):
                raise Finding("a core that is not in force", reply)
            listed.append(core)
    verdicts = list(map(verdict_of, (yield [ask(problem, core) for core in listed])))
    if "sat" in verdicts:
        raise Finding("satisfiable core", listed[verdicts.index("sat")])
    return "confirmed" if "unsat" in verdicts else "none"


def values(problem: Problem) -> Trial:
    """The printed values of the constants read back, and leave the assertions satisfiable."""
    names = [items(constant)[0] for constant in problem.constants()]
    query: list[Command] = [*problem.commands, ["get-value", [*names, "true"]]]
    replies = yield [("copse", problem.script(query, *_options(e))) for e in _engines(problem)]
    printed = [parse(f"(reply {' '.join(reply[1:])})", "reply")[0][1]
               for reply in replies if verdict_of(reply[:1]) == "sat"]
    replies = yield [ask(problem, problem.assertions() + [
        ["=", *pair] for pair in items(pairs) if "@" not in str(pair)]) for pairs in printed]
    verdicts = list(map(verdict_of, replies))
    if "unsat" in verdicts:
        raise Finding("wrong values", printed[verdicts.index("unsat")])
    return "confirmed" if "sat" in verdicts else "none"


def trees(problem: Problem) -> Trial:
    """The translated problem has the same verdict, and no selector if it is of a decided kind."""
    question = ask(problem, problem.assertions())
    direct, dump = yield [question, (solvers.DUMPING, problem.check_of(problem.assertions()))]
    translated = "".join(line + "\n" for line in dump)
    all_go = problem.language.is_decided() and "letrec" not in question[1]
    if all_go and re.search(r"\(assert .*\(s[a-z]\d_\d ", translated):
        raise Finding("a selector is left", translated)
    (again,) = yield [("copse", translated)]
    verdicts = {"direct": verdict_of(direct), "translated": verdict_of(again)}
    verdict = agreed(verdicts)
    _require_answer(problem, verdicts)
    return verdict
