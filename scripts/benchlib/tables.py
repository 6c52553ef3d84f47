"""The paper's table for the terminal, and a row for each file for other programs."""

import statistics
from collections.abc import Callable, Sequence

from .results import Result, by_solver
from .text import duration, file_cell, printable

_THRESHOLDS = (0.001, 0.01, 0.1, 1.0, 10.0, 100.0, 1000.0)
_FAILURES = {"memout": "out of memory", "unknown": "unknown", "error": "error", "wrong": "wrong"}
_COLUMNS = ("file", "solver", "semantics", "outcome", "verdicts", "expected", "wall_s", "cpu_s",
            "peak_kb", "machine", "detail")


def _solved_times(results: Sequence[Result]) -> list[float]:
    return [result.measurement.wall for result in results if result.outcome == "solved"]


def _align(rows: Sequence[Sequence[str]]) -> str:
    """Markdown that also reads well as it is."""
    widths = [max(map(len, column)) for column in zip(*rows)]
    lines = [[row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])] for row in rows]
    lines.insert(1, ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])])
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def summary(results: Sequence[Result], timeout: float) -> str:
    """Files solved within each time, cumulatively, then what became of the others."""
    groups = by_solver(results)
    rows = [["Time to solve", *(solver.label for solver in groups)]]

    def add(title: str, cell: Callable[[list[Result]], str]) -> None:
        rows.append([title, *map(cell, groups.values())])

    def add_count(title: str, count: Callable[[list[Result]], int]) -> None:
        add(title, lambda group: f"{count(group)} {count(group) / len(group):7.2%}")

    for limit in [threshold for threshold in _THRESHOLDS if threshold < timeout] + [timeout]:
        add_count(f"< {duration(limit)}",
                  lambda group: sum(time <= limit for time in _solved_times(group)))
    for outcome, title in {"timeout": f"timed out (> {duration(timeout)})", **_FAILURES}.items():
        if outcome in ("timeout", "wrong") or any(r.outcome == outcome for r in results):
            add_count(title, lambda group: sum(r.outcome == outcome for r in group))
    add_count("total", len)
    if any(r.outcome == "solved" and "unknown" in r.expected for r in results):
        add_count("solved, no answer to check",
                  lambda group: sum(r.outcome == "solved" and "unknown" in r.expected
                                    for r in group))
    add("wall time, all files", lambda group: duration(sum(r.measurement.wall for r in group)))
    add("CPU time, all files", lambda group: duration(sum(r.measurement.cpu for r in group)))
    add("median wall time",
        lambda group: duration(statistics.median(r.measurement.wall for r in group)))
    add("peak memory", lambda group: f"{max(r.measurement.peak_kb for r in group) / 1024:.1f} MB")
    return _align(rows)


def rows(results: Sequence[Result]) -> str:
    lines = ["\t".join(_COLUMNS)]
    for result in results:
        run = result.measurement
        lines.append("\t".join([
            file_cell(result.problem.name), result.solver.name, result.solver.semantics,
            result.outcome, ",".join(result.verdicts), ",".join(result.expected),
            f"{run.wall:.6f}", f"{run.cpu:.6f}", str(run.peak_kb), printable(run.machine),
            printable(result.detail)]))
    return "\n".join(lines) + "\n"
