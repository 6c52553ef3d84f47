"""Cactus and scatter plots, drawn by gnuplot as SVG and PNG."""

import math
import subprocess
from collections.abc import Iterable, Sequence
from pathlib import Path

from . import BenchError, tools
from .results import Result, by_solver
from .text import duration, gnuplot_string

# Okabe and Ito's palette, which colour-blind readers can tell apart.
_COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
_POINTS = (7, 9, 5, 13, 11)
_TERMINALS = {"svg": "svg font 'sans,14'", "png": "pngcairo font 'sans,11'"}
_UNSOLVED_FACTOR = 2.5  # how far past the time limit a scatter plot puts unsolved files
_MARKS_PER_CURVE = 40
_TICK_SPACING = 1.9  # the least ratio between two labels of a time axis


def require_gnuplot() -> str:
    return tools.require("gnuplot", "gnuplot-nox", "to draw plots")


def _block(name: str, points: Iterable[tuple[float, float]]) -> str:
    return "\n".join([f"${name} << END", *(f"{x} {y}" for x, y in points), "END"])


def _floor(results: Sequence[Result], timeout: float) -> float:
    """A power of ten below every time."""
    fastest = min(timeout / 2, *(result.measurement.wall for result in results))
    return 10.0 ** math.floor(math.log10(max(fastest, 1e-6)))


def _time_ticks(low: float, high: float) -> list[str]:
    powers = (10.0 ** exponent for exponent in range(round(math.log10(low)), 7))
    times = [time for time in powers if time * _TICK_SPACING <= high] + [high]
    return [f"'{duration(time)}' {time}" for time in times]


def _cactus(results: Sequence[Result], timeout: float) -> list[str]:
    groups = by_solver(results)
    files = len(results) // len(groups)
    low = _floor(results, timeout)
    script = [
        "set key outside right top",
        f"set xlabel 'files solved, of {files}'", f"set xrange [0:{files * 1.02}]",
        "set xtics 1" if files <= 12 else "set xtics autofreq",
        "set ylabel 'wall time for one file'", "set logscale y", f"set yrange [{low}:{timeout}]",
        f"set ytics ({', '.join(_time_ticks(low, timeout))})"]
    curves = []
    for index, (solver, group) in enumerate(groups.items()):
        times = sorted(result.measurement.wall for result in group if result.outcome == "solved")
        script.append(_block(f"times{index}", enumerate(times, 1)))
        curves.append(
            f"{f'$times{index}' if times else 'NaN'} with linespoints linewidth 2 pointsize 0.7 "
            f"pointtype {_POINTS[index % len(_POINTS)]} "
            f"pointinterval {1 + files // _MARKS_PER_CURVE} "
            f"linecolor '{_COLOURS[index % len(_COLOURS)]}' "
            f"title {gnuplot_string(f'{solver.label} ({len(times)})')}")
    return [*script, "plot " + ", ".join(curves)]


def _scatter(first: Sequence[Result], second: Sequence[Result], timeout: float) -> list[str]:
    low = _floor([*first, *second], timeout)
    unsolved = timeout * _UNSOLVED_FACTOR
    high = unsolved * 1.4
    ticks = ", ".join([*_time_ticks(low, timeout), f"'unsolved' {unsolved}"])

    def place(result: Result) -> float:
        return result.measurement.wall if result.outcome == "solved" else unsolved

    kinds: dict[str, list[tuple[float, float]]] = {"sat": [], "unsat": [], "other": []}
    for ours, theirs in zip(first, second):
        solved = [result.verdicts for result in (ours, theirs) if result.outcome == "solved"]
        verdicts = set(solved[0] if solved else ours.expected)
        kind = verdicts.pop() if verdicts in ({"sat"}, {"unsat"}) else "other"
        kinds[kind].append((place(theirs), place(ours)))

    our_label, their_label = first[0].solver.label, second[0].solver.label
    script = [
        "set key below", "set logscale xy", "set size square",
        f"set xrange [{low}:{high}]", f"set yrange [{low}:{high}]",
        f"set xtics ({ticks}) rotate by 30 right",
        f"set ytics ({ticks})", f"set ylabel {gnuplot_string(f'{our_label}, wall time')}",
        "set xlabel " + gnuplot_string(
            f"{their_label}, wall time (below the diagonal, {our_label} is faster)"),
        _block("limit", [(low, timeout), (timeout, timeout), (timeout, low)])]
    layers = ["x linecolor 'gray40' notitle",
              "$limit with lines dashtype 2 linecolor 'gray40' notitle"]
    for index, (kind, points) in enumerate(kinds.items()):
        if points:
            script.append(_block(kind, points))
            layers.append(f"${kind} with points pointtype {_POINTS[index] - 1} pointsize 0.9 "
                          f"linecolor '{_COLOURS[index]}' title '{kind} ({len(points)})'")
    return [*script, "plot " + ", ".join(layers)]


def _render(folder: Path, stem: str, size: str, title: str, plot: Sequence[str]) -> None:
    for suffix, terminal in _TERMINALS.items():
        script = ["set encoding utf8",
                  f"set terminal {terminal} size {size} noenhanced background 'white'",
                  f"set title {gnuplot_string(title)}", "set key Left reverse",
                  "set grid linetype 1 linecolor 'gray90'", *plot, ""]
        drawn = subprocess.run([require_gnuplot(), "--default-settings"],
                               input="\n".join(script).encode(), capture_output=True)
        if drawn.returncode != 0:
            raise BenchError(f"gnuplot failed: {drawn.stderr.decode(errors='replace').strip()}")
        (folder / f"{stem}.{suffix}").write_bytes(drawn.stdout)


def remove_old(folder: Path) -> None:
    """Plots of an earlier run must not pass for this one's."""
    for suffix in _TERMINALS:
        for plot in [*folder.glob(f"cactus.{suffix}"), *folder.glob(f"scatter-*-vs-*.{suffix}")]:
            plot.unlink()


def draw(results: Sequence[Result], timeout: float, title: str, folder: Path) -> None:
    """One cactus plot, and a scatter plot of the first solver against each other one."""
    _render(folder, "cactus", "900,540", title, _cactus(results, timeout))
    first, *others = by_solver(results).values()
    for other in others:
        stem = f"scatter-{first[0].solver.label}-vs-{other[0].solver.label}".replace("/", "-")
        _render(folder, stem, "680,680", title, _scatter(first, other, timeout))
