"""Checks of get-solved-form, get-qe and get-interpolant."""

from collections.abc import Callable
from dataclasses import replace

from smtgen.sexpr import Command, Expr, items, lists, parse

from .problems import Problem, conjunction
from .trials import Check, Finding, Question, Trial
from .verdicts import ask, verdict_of

Judge = Callable[[Problem, Expr], Question]


def by_copse(problem: Problem, formula: Expr) -> Question:
    return ask(problem, [formula])


def by_oracle(problem: Problem, formula: Expr) -> Question:
    return "oracle", problem.check_of([formula])


def _symbols(expr: Expr) -> set[str]:
    return {item for node in lists([expr]) for item in node if isinstance(item, str)}


def _formula_in(reply: list[str], is_due: bool, banned: set[str]) -> Expr | None:
    text = " ".join(reply)
    if text.startswith("(error") and "incomplete" in text and not is_due:
        return None
    if text.endswith('timeout")'):  # the answer itself can be exponentially long
        return None
    if not reply or text.startswith(("(error", "crash")):
        raise Finding("no answer" + text.split(":")[-1][:40], text)
    formula = parse(f"(reply {text})", "reply")[0][1]
    if isinstance(formula, list) and formula[0] == "define-fun":
        formula = formula[4]
    if banned & _symbols(formula):
        raise Finding("a symbol that should be gone", text)
    return formula


def _implications(problem: Problem, judge: Judge, pairs: list[tuple[Expr, Expr]]) -> Trial:
    replies = yield [judge(problem, ["and", first, ["not", second]]) for first, second in pairs]
    verdicts = list(map(verdict_of, replies))
    if "sat" in verdicts:
        raise Finding("not implied", pairs[verdicts.index("sat")])
    return "unknown" if "unknown" in verdicts else "confirmed"


def _equivalent(problem: Problem, judge: Judge, query: list[Command], banned: set[str]) -> Trial:
    (reply,) = yield [("copse", problem.script(query))]
    result = _formula_in(reply, problem.language.is_decided(), banned)
    if result is None:
        return "unknown"
    given = conjunction(problem.assertions())
    word = yield from _implications(problem, judge, [(given, result), (result, given)])
    return f"{word} constant" if result in ("true", "false") else word


def solved_form(judge: Judge) -> Check:
    return lambda problem: _equivalent(
        problem, judge, [*(["assert", f] for f in problem.assertions()), ["get-solved-form"]],
        {"forall"})


def elimination(judge: Judge) -> Check:
    return lambda problem: _equivalent(
        problem, judge, [["get-qe", conjunction(problem.assertions())]],
        {"forall", "exists"})


def _renamed(expr: Expr, names: dict[str, str]) -> Expr:
    return names.get(expr, expr) if isinstance(expr, str) else [_renamed(e, names) for e in expr]


def _consequence(problem: Problem, premise: Expr) -> Expr:
    """The premise with every other constant hidden."""
    hidden = [items(constant) for constant in problem.constants()[::2]]
    names = {str(name): f"hidden_{name}" for name, _ in hidden}
    variables: list[Expr] = [[names[str(name)], sort] for name, sort in hidden]
    return ["exists", variables, _renamed(premise, names)] if hidden else premise


def _query(problem: Problem, premise: Expr, goal: Expr) -> Question:
    return "copse", problem.script([["assert", premise], ["get-interpolant", "between", goal]])


def interpolant(problem: Problem) -> Trial:
    """Half of the assertions against the negation of the others, weakened until it follows."""
    formulas = problem.assertions()
    premise = conjunction(formulas[::2])
    goal: Expr = ["not", conjunction(formulas[1::2])]
    complete = replace(problem.language, quantifiers=1).is_decided()
    together, reply = yield [ask(problem, formulas), _query(problem, premise, goal)]
    if verdict_of(together) == "unknown":
        return "unknown"
    if verdict_of(together) == "sat":
        if not any(reason in " ".join(reply) for reason in ("not imply", "timeout")):
            raise Finding("an interpolant where there is none", reply)
        if not complete:
            return "none"
        goal = ["or", goal, _consequence(problem, premise)]
        (reply,) = yield [_query(problem, premise, goal)]
    declared = {str(c[1]) for c in problem.symbols if str(c[0]).startswith("declare")}
    defaults = _symbols([c for c in problem.symbols if c[0] == "set-selector-default"])
    local = declared - (_symbols(premise) & _symbols(goal)) - defaults
    result = _formula_in(reply, complete, local | {"forall", "exists"})
    if result is None:
        return "unknown"
    word = yield from _implications(problem, by_copse, [(premise, result), (result, goal)])
    return f"{word} constant" if result in ("true", "false") else word
