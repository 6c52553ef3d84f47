"""Checks of get-solved-form, get-qe and get-interpolant."""

from collections.abc import Callable

from smtgen.sexpr import Command, Expr, lists, parse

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


def _formula_in(problem: Problem, reply: list[str], banned: set[str]) -> Expr | None:
    text = " ".join(reply)
    if text.startswith("(error") and "incomplete" in text and not problem.language.is_decided():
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
    result = _formula_in(problem, reply, banned)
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


def interpolant(problem: Problem) -> Trial:
    """Half of the assertions against the negation of the others."""
    formulas = problem.assertions()
    premise = conjunction(formulas[::2])
    goal: Expr = ["not", conjunction(formulas[1::2])]
    query: list[Command] = [["assert", premise], ["get-interpolant", "between", goal]]
    together, reply = yield [ask(problem, formulas), ("copse", problem.script(query))]
    if verdict_of(together) != "unsat":
        if verdict_of(together) == "sat" and "not imply" not in " ".join(reply):
            raise Finding("an interpolant where there is none", reply)
        return "none"
    declared = {str(c[1]) for c in problem.symbols if str(c[0]).startswith("declare")}
    defaults = _symbols([c for c in problem.symbols if c[0] == "set-selector-default"])
    local = declared - (_symbols(premise) & _symbols(goal)) - defaults
    language = problem.language
    complete = not (language.functions or language.builtin or
                    language.free_selectors and not language.default_values)
    if not complete and "incomplete" in " ".join(reply):
        return "unknown"
    result = _formula_in(problem, reply, local | {"forall", "exists"})
    if result is None:
        return "unknown"
    word = yield from _implications(problem, by_copse, [(premise, result), (result, goal)])
    return f"{word} constant" if result in ("true", "false") else word
