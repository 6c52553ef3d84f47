"""Cross problems with solvers."""

import hashlib
import json
from argparse import Namespace
from dataclasses import dataclass

from . import DEFAULT_VALUES
from .answers import Answers, Verdicts
from .measure import Job
from .problems import Problem
from .solvers import Solver


@dataclass(frozen=True)
class Trial:
    """One solver on one problem: a row of the results, and a job for each repetition."""

    problem: Problem
    solver: Solver
    expected: Verdicts
    jobs: list[Job]


def plan(problems: list[Problem], solvers: list[Solver], answers: Answers,
         options: Namespace) -> list[Trial]:
    """Solvers take turns on each file, so that a change in the machine's load hits them alike."""
    defaults = "".join(f"(set-selector-default {pair})" for pair in options.selector_default)
    stamps = {solver: solver.stamp() for solver in solvers}
    trials = []
    for problem in problems:
        for solver in solvers:
            prelude = defaults if solver.semantics == DEFAULT_VALUES else ""
            work = (solver.command(problem.incremental), str(problem.path), prelude,
                    options.timeout, options.memory)
            identity = json.dumps([solver.label, stamps[solver], problem.digest, work])
            key = hashlib.sha256(identity.encode()).hexdigest()[:24]
            jobs = [Job(f"{key}.{turn}", *work) for turn in range(options.repeat)]
            trials.append(Trial(problem, solver, answers.expected(problem, solver.semantics), jobs))
    return trials
