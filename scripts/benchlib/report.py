"""What a finished run tells the user: its method, and the files that need a look."""

import os
import shlex
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from .baseline import Comparison
from .results import Result, by_solver, disagreements
from .text import duration, file_cell, printable

_MAX_LISTED = 10


def _processor() -> str:
    for line in Path("/proc/cpuinfo").read_text().splitlines():
        if line.startswith("model name"):
            return line.partition(":")[2].strip()
    return os.uname().machine


def method(results: Sequence[Result], options: Namespace) -> str:
    """All that has to be quoted with the figures."""
    place = ", ".join(options.machine) or f"{_processor()}, {os.cpu_count()} cores"
    lines = [f"Limits: {duration(options.timeout)} and {options.memory} MB a file",
             f"Runs: fastest of {options.repeat}, {options.jobs} at a time on {place}"]
    for solver in by_solver(results):
        version = solver.version()
        command = shlex.join(solver.command(incremental=False))
        lines.append(f"{solver.label}: {command}" + (f" ({version})" if version else ""))
    return "".join(f"- {printable(line)}\n" for line in lines)


def _line(result: Result) -> str:
    line = f"{result.outcome}: {result.solver.label} on {file_cell(result.problem.name)}"
    return f"{line}: {printable(result.detail)}" if result.detail else line


def _some(results: Sequence[Result]) -> list[str]:
    lines = [_line(result) for result in results[:_MAX_LISTED]]
    if len(results) > _MAX_LISTED:
        lines.append(f"... and {len(results) - _MAX_LISTED} more, in results.tsv")
    return lines


def findings(results: Sequence[Result], require_solved: bool,
             comparison: Comparison | None) -> tuple[list[str], list[str]]:
    """Lines that are only worth knowing, and lines that fail the run."""
    notes: list[str] = []
    failures: list[str] = []
    for solver, group in by_solver(results).items():
        if require_solved and solver.name == results[0].solver.name:
            failures += _some([r for r in group if r.outcome not in ("solved", "wrong")])
        else:
            notes += _some([r for r in group if r.outcome == "error"])
    if comparison:
        notes.append(f"baseline: {comparison.compared} results compared, {comparison.new} not in "
                     f"it, {len(comparison.regressions)} worse")
        notes += comparison.other_changes
        failures += comparison.regressions
        if not comparison.compared:
            failures.append("the baseline has none of these files with these solvers")
    failures += [f"disagreement: {first.solver.label} and {second.solver.label} on "
                 f"{file_cell(first.problem.name)}" for first, second in disagreements(results)]
    failures += [_line(result) for result in results if result.outcome == "wrong"]
    return notes, failures
