"""The benchmark runner behind scripts/bench and copse-bench; see docs/benchmark-runner.md.

problems and answers read the files, solvers builds the command lines, and plan crosses the two
into jobs. dispatch has measure run each job, here or through GNU parallel, and journal keeps the
measurements. results judges them, and tables, plots and baseline report on the results.
"""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
ROOT = PACKAGE.parents[1]  # of the sources, unless the runner is installed

STANDARD = "standard"
DEFAULT_VALUES = "default-values"


class BenchError(Exception):
    """A fault that the user can mend, reported in one line."""
