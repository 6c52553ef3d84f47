"""Checks of verdicts, models and cores."""

from dataclasses import replace

from smtgen.sexpr import Command, Expr

from . import solvers
from .problems import Problem, conjunction
from .trials import Finding, Question, Trial, VERDICTS, agreed, verdicts_in

CHECK_MODELS = "check-models true"


def ask(problem: Problem, formulas: list[Expr], engine: str = "auto") -> Question:
    return "copse", problem.check_of(formulas, CHECK_MODELS, "engine " + engine)


def verdict_of(reply: list[str]) -> str:
    return verdicts_in(reply or ["no reply"])[0]


def _engines(problem: Problem) -> list[str]:
    return ["auto", "simplify"] + ([] if problem.language.quantifiers else ["search", "unroll"])


def _require_answer(problem: Problem, verdicts: dict[str, str]) -> None:
    """These problems are tiny, so a complete engine has no excuse. Unroll is not complete."""
    silent = [name for name, v in verdicts.items() if v == "unknown" and name != "unroll"]
    if silent and problem.language.is_decided():
        raise Finding("no answer from " + silent[0], verdicts)


def engines(problem: Problem) -> Trial:
    """All engines agree on each check of a script, and with that check made on its own."""
    names = _engines(problem)
    alone = [ask(problem, formulas) for formulas in problem.in_force()]
    replies = yield alone + [
        ("copse", problem.script(problem.commands, CHECK_MODELS, "engine " + name))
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
    formulas = problem.assertions()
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
    return _against(problem, ["z3", "cvc5"])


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


def cores(problem: Problem) -> Trial:
    """An unsat core is unsatisfiable."""
    named = {f"a{i}": formula for i, formula in enumerate(problem.assertions())}
    commands: list[Command] = [["assert", ["!", f, ":named", name]] for name, f in named.items()]
    commands += [["check-sat"], ["get-unsat-core"]]
    replies = yield [("copse", problem.script(commands, "produce-unsat-cores true", "engine " + e))
                     for e in _engines(problem)]
    verdict = agreed(dict(zip(_engines(problem), (verdict_of(reply[:1]) for reply in replies))))
    listed = [" ".join(reply[1:]).strip("()").split() for reply in replies if reply[0] == "unsat"]
    if any(name not in named for core in listed for name in core):
        raise Finding("no core", replies)
    replies = yield [ask(problem, [named[name] for name in core]) for core in listed]
    if "sat" in map(verdict_of, replies):
        raise Finding("satisfiable core", listed)
    return verdict


def trees(problem: Problem) -> Trial:
    """The translated problem has the same verdict, and no selector unless in a definition."""
    question = ask(problem, problem.assertions())
    direct, dump = yield [question, ("copse --dump-trees", problem.check_of(problem.assertions()))]
    translated = "".join(line + "\n" for line in dump if line not in VERDICTS)
    if any(line.startswith("(assert") and "_0 " in line.replace("@U_0 ", "") for line in dump):
        raise Finding("a selector is left", translated)
    (again,) = yield [("copse", translated)]
    verdicts = {"direct": verdict_of(direct), "translated": verdict_of(again)}
    verdict = agreed(verdicts)
    _require_answer(problem, verdicts)
    return verdict
