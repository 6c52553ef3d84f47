"""Drives checks over many problems in step, so that their questions can share processes.

A check is a generator. It yields a list of questions, each a solver and a script, and is sent the
lines of each reply. It raises Finding if they cannot all be right, and otherwise returns a word for
what it has confirmed.
"""

from collections import defaultdict
from collections.abc import Callable, Generator

from . import solvers
from .problems import Problem

Question = tuple[str, str]
Trial = Generator[list[Question], list[list[str]], str]
Check = Callable[[Problem], Trial]
VERDICTS = ("sat", "unsat", "unknown")


class Finding(Exception):
    def __init__(self, kind: str, detail: object = "") -> None:
        super().__init__(f"{kind}: {detail}")
        self.kind = kind


def verdicts_in(reply: list[str]) -> list[str]:
    """The verdicts of copse, whose reply must hold nothing else."""
    for line in reply:
        if line not in VERDICTS:
            raise Finding(line.split(": ")[-1][:40] if line.startswith("(error") else "crash", line)
    return reply


def agreed(verdicts: dict[str, str]) -> str:
    """The one definite verdict, or unknown."""
    definite = set(verdicts.values()) - {"unknown"}
    if len(definite) > 1:
        raise Finding("disagreement", verdicts)
    return definite.pop() if definite else "unknown"


def _answer(questions: list[Question]) -> dict[Question, list[str]]:
    scripts = defaultdict(list)
    for solver, script in dict.fromkeys(questions):
        scripts[solver].append(script)
    return {(solver, script): reply for solver, batch in scripts.items()
            for script, reply in zip(batch, solvers.run(solver, batch))}


def _require_no_crash(answers: dict[Question, list[str]]) -> None:
    """Whatever the check asks for, copse must not crash or fail a self-check."""
    for (solver, _), reply in answers.items():
        if solver.startswith("copse") and reply and reply[0].startswith(solvers.CRASH):
            raise Finding("self-check" if "self-check" in reply[0] else "crash", reply[0])


def run_trials(check: Check, problems: list[Problem]) -> list[str | Finding]:
    trials = [check(problem) for problem in problems]
    results: dict[int, str | Finding] = {}
    waiting: dict[int, list[Question] | None] = dict.fromkeys(range(len(trials)))
    while waiting:
        answers = _answer([q for questions in waiting.values() for q in questions or []])
        for index, questions in list(waiting.items()):
            try:
                _require_no_crash({q: answers[q] for q in questions or []})
                waiting[index] = (next(trials[index]) if questions is None
                                  else trials[index].send([answers[q] for q in questions]))
            except (StopIteration, Finding) as end:
                results[index] = end if isinstance(end, Finding) else end.value
                del waiting[index]
    return [results[index] for index in range(len(trials))]
