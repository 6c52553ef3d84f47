"""Makes a problem smaller while its check gives the same kind of finding.

Candidates need not be well-sorted: one that is not gives another kind of finding.
"""

import time
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from smtgen.sexpr import Command, Expr

from .problems import Problem
from .trials import Check, Finding, run_trials

BATCH = 25
SECONDS = 30
BINDERS = ("forall", "exists", "letrec", "let", "match")


def _smaller(expr: Expr) -> Iterator[Expr]:
    if isinstance(expr, str) or not expr or expr[0] == "_":
        return
    if expr[0] == "match":
        yield from (case[1] for case in expr[2])
    yield from expr[1:2] if expr[0] == "match" else expr[2:] if expr[0] in BINDERS else expr[1:]
    yield from ("true", "false")
    if expr[0] in ("and", "or", "distinct") and len(expr) > 3:
        yield from (expr[:i] + expr[i + 1:] for i in range(1, len(expr)))
    if expr[0] in BINDERS[:-1] and isinstance(expr[1], list) and len(expr[1]) > 1:
        yield from ([expr[0], expr[1][:i] + expr[1][i + 1:], expr[2]] for i in range(len(expr[1])))
    if expr[0] != "match":
        for i in range(2 if expr[0] in BINDERS else 1, len(expr)):
            yield from ([*expr[:i], part, *expr[i + 1:]] for part in _smaller(expr[i]))


def _without_some(commands: list[Command]) -> Iterator[list[Command]]:
    """Long lists lose whole stretches first."""
    for width in sorted({len(commands) // 4 or 1, len(commands) // 16 or 1, 1}, reverse=True):
        for i in reversed(range(0, len(commands), width)):
            yield commands[:i] + commands[i + width:]


def _candidates(problem: Problem) -> Iterator[Problem]:
    body, last = problem.commands[:-1], problem.commands[-1:]
    yield from (replace(problem, commands=fewer + last) for fewer in _without_some(body))
    yield from (replace(problem, symbols=fewer) for fewer in _without_some(problem.symbols))
    yield from (replace(problem, sorts=fewer) for fewer in _without_some(problem.sorts))
    for i, command in enumerate(body):
        for formula in _smaller(command[1]) if command[0] == "assert" else []:
            yield replace(problem, commands=[*body[:i], ["assert", formula], *body[i + 1:], *last])


def shrink(check: Check, problem: Problem, finding: Finding) -> tuple[Problem, Finding]:
    candidates = _candidates(problem)
    end = time.monotonic() + SECONDS
    while time.monotonic() < end and (batch := list(islice(candidates, BATCH))):
        for candidate, result in zip(batch, run_trials(check, batch)):
            if isinstance(result, Finding) and result.kind == finding.kind:
                problem, finding = candidate, result
                candidates = _candidates(problem)
                break
    return problem, finding
