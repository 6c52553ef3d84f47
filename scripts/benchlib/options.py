"""The command line of the runner."""

import argparse
import math
from collections.abc import Sequence
from pathlib import Path

from . import DEFAULT_VALUES, ROOT, STANDARD


def _positive_number(text: str) -> float:
    try:
        if 0 < float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"expected a number above 0, not '{text}'")


def _positive_integer(text: str) -> int:
    if not text.isdecimal() or not 0 < int(text) < 2**31:
        raise argparse.ArgumentTypeError(f"expected a whole number above 0, not '{text}'")
    return int(text)


def _parser(installed: bool) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="copse-bench" if installed else "scripts/bench", allow_abbrev=False,
        usage="%(prog)s [option]... [--] " + ("path..." if installed else "[path]..."),
        description="Run solvers on SMT-LIB files, check their verdicts and compare their times.",
        epilog="Exit status: 1 for a wrong verdict or a regression, 2 if the run could not be "
               "made. The manual is "
               + ("copse-bench(1)." if installed else "docs/benchmark-runner.md."))
    parser.add_argument("paths", nargs="*", type=Path, metavar="path",
                        default=[] if installed else [ROOT / "benchmarks" / "examples"],
                        help="a file, or a folder of .smt2 files"
                             + ("" if installed else " (default: benchmarks/examples)"))

    add = parser.add_argument_group("what to run").add_argument
    add("-s", "--solver", action="append", metavar="[NAME=]COMMAND",
        help="copse (the default), z3, cvc5 or any command, with its options; may be repeated")
    add("--semantics", choices=(STANDARD, DEFAULT_VALUES, "both"), default=STANDARD,
        help="of selectors (default: %(default)s)")
    add("--selector-default", action="append", default=[], metavar="'SELECTOR TERM'",
        help="set this default in each file, under default values; may be repeated")
    add("-t", "--timeout", type=_positive_number, default=10.0, metavar="SECONDS",
        help="wall time for a file (default: 10)")
    add("-m", "--memory", type=_positive_integer, default=2048, metavar="MB",
        help="resident memory for a file (default: %(default)s)")
    add("--repeat", type=_positive_integer, default=1, metavar="N",
        help="run each file N times and keep the fastest")
    add("-j", "--jobs", type=_positive_integer, default=1, metavar="N",
        help="solvers at a time on each machine, through GNU parallel")
    add("--machine", action="append", default=[], metavar="LOGIN",
        help="an ssh login in GNU parallel's form, or ':' for this machine; may be repeated")
    add("--resume", action="store_true", help="keep what the output folder has already measured")

    add = parser.add_argument_group("what to check").add_argument
    add("--answers", type=Path, metavar="TABLE",
        help="expected verdicts (default: the nearest answers.tsv, or else :status)")
    add("--column", help="the table's column, by heading or by number from 2")
    add("--require-solved", action="store_true",
        help="fail unless the first solver solves every file")
    add("--baseline", type=Path, metavar="FILE",
        help="name the files that got slower or changed verdict since this baseline")
    add("--slowdown", type=_positive_number, default=1.5, metavar="FACTOR",
        help="slower means this many times the CPU time (default: %(default)s)")
    add("--noise", type=_positive_number, default=0.02, metavar="SECONDS",
        help="and at least this much more (default: %(default)s)")

    add = parser.add_argument_group("what to write").add_argument
    add("-o", "--output", type=Path, default=Path("bench-results"), metavar="FOLDER",
        help="for tables, plots and the journal (default: %(default)s)")
    add("--save-baseline", type=Path, metavar="FILE", help="save this run as a baseline")
    add("--title", help="of the plots (default: the folder's name)")
    add("--no-plots", action="store_true", help="do not call gnuplot")
    return parser


def parse_options(arguments: Sequence[str], installed: bool) -> argparse.Namespace:
    parser = _parser(installed)
    # Paths may stand among the options, but argparse's mode for that mishandles "--".
    if "--" in arguments:
        options = parser.parse_args(arguments)
    else:
        options = parser.parse_intermixed_args(arguments)
    if not options.paths:
        parser.error("name a file, or a folder of .smt2 files")
    options.solver = options.solver or ["copse"]
    both = options.semantics == "both"
    options.semantics = [STANDARD, DEFAULT_VALUES] if both else [options.semantics]
    if options.selector_default and DEFAULT_VALUES not in options.semantics:
        parser.error("--selector-default needs --semantics default-values or both")
    return options
