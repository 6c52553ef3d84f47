"""Judge measurements against the expected verdicts, and against each other."""

import itertools
import signal
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from .answers import Verdicts
from .measure import Measurement
from .plan import Trial
from .problems import Problem
from .solvers import Solver

OUTCOMES = ("wrong", "error", "memout", "timeout", "unknown", "solved")  # worst first


@dataclass(frozen=True)
class Result:
    problem: Problem
    solver: Solver
    expected: Verdicts
    verdicts: Verdicts
    outcome: str
    detail: str
    measurement: Measurement


def contradiction(first: Sequence[str], second: Sequence[str]) -> int | None:
    """The index of the first check that one calls sat and the other unsat."""
    pairs = enumerate(zip(first, second))
    return next((index for index, pair in pairs if set(pair) == {"sat", "unsat"}), None)


def _excused(trial: Trial, run: Measurement) -> bool:
    """Other solvers also exit with 1 over what leaves their verdicts intact; copse never does."""
    if run.code != 1 or trial.solver.is_copse:
        return False
    return run.harmless_error if run.rejected_at is None else run.rejected_at == len(trial.expected)


def _outcome(trial: Trial, run: Measurement, verdicts: Verdicts) -> tuple[str, str]:
    expected = trial.expected
    check = contradiction(verdicts, expected)
    if check is not None:
        place = f" at check {check + 1}" if len(expected) > 1 else ""
        return "wrong", f"said {verdicts[check]}{place}, expected {expected[check]}"
    if run.ending in ("timeout", "memout"):
        return run.ending, ""
    message = f": {run.message}" if run.message else ""
    if run.ending == "signal":
        return "error", f"signal {run.code} ({signal.strsignal(run.code)}){message}"
    if run.code != 0 and not _excused(trial, run):
        return "error", f"exit status {run.code}{message}"
    if len(verdicts) != len(expected):
        return "error", f"verdicts: {len(verdicts)}, checks: {len(expected)}{message}"
    return ("unknown" if "unknown" in verdicts else "solved"), ""


def judge(trial: Trial, run: Measurement) -> Result:
    verdicts = tuple(run.verdicts)
    if run.ending == "exit" and run.code != 0:
        # z3 goes on after input that it rejects; what it says then is about another problem.
        verdicts = verdicts[:run.rejected_at]
    outcome, detail = _outcome(trial, run, verdicts)
    return Result(trial.problem, trial.solver, trial.expected, verdicts, outcome, detail, run)


def summarise(trial: Trial, measurements: Mapping[str, Measurement]) -> Result:
    """Of a trial's repetitions, the worst outcome stands, at its fastest."""
    results = (judge(trial, measurements[job.key]) for job in trial.jobs)
    return min(results, key=lambda result: (OUTCOMES.index(result.outcome),
                                            result.measurement.wall))


def disagreements(results: Sequence[Result]) -> list[tuple[Result, Result]]:
    """Opposite verdicts where no answer is known: one of the two is wrong."""
    rivals: dict[tuple[str, str], list[Result]] = {}
    for result in results:
        if result.outcome != "wrong":
            rivals.setdefault((result.problem.name, result.solver.semantics), []).append(result)
    return [(first, second)
            for group in rivals.values() for first, second in itertools.combinations(group, 2)
            if contradiction(first.verdicts, second.verdicts) is not None]


def by_solver(results: Sequence[Result]) -> dict[Solver, list[Result]]:
    groups: dict[Solver, list[Result]] = {}
    for result in results:
        groups.setdefault(result.solver, []).append(result)
    return groups
