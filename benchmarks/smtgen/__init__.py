"""The tools of benchmarks/; its README.md is their manual.

generate offers the families of counting, unrolling, programs, numeric and stress. join and
disguise rewrite existing scripts, which sexpr reads and writes.
"""

import argparse
import gc
import os
import signal
import sys
from collections.abc import Callable


class InputError(Exception):
    """A fault that the user can mend, reported in one line."""


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"expected a whole number above 0, not '{text}'")
    return int(text)


def run(main: Callable[[], None]) -> None:
    """Run a tool as a filter: a closed pipe ends it quietly, and bad input with status 2."""
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    gc.disable()  # expressions have no cycles, and looking for them takes most of the time
    try:
        with open(sys.stdout.fileno(), "w", encoding="utf-8", errors="surrogateescape",
                  closefd=False) as sys.stdout:
            main()
    except (InputError, OSError) as error:
        print(f"{os.path.basename(sys.argv[0])}: {error}", file=sys.stderr)
        sys.exit(2)
    finally:
        sys.stdout = sys.__stdout__
