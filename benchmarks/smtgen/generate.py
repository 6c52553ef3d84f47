"""The table of families, and the command line of benchmarks/generate."""

import argparse
import itertools
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from random import Random

from . import counting, numeric, positive, programs, stress, unrolling
from .commands import Lines

_STATUSES = ("sat", "unsat")
_SMALLEST = 2


@dataclass(frozen=True)
class Family:
    write: Callable[[int, bool, Random], Lines]
    sizes: tuple[int, ...]  # the defaults
    statuses: tuple[str, ...] = _STATUSES  # empty where the user has no choice
    sat_logic: str = "QF_DT"
    unsat_logic: str = "QF_DT"


def _with_numbers(write: Callable[[int, bool, Random], Lines], *sizes: int) -> Family:
    return Family(write, sizes, sat_logic="ALL", unsat_logic="ALL")


FAMILIES = {
    "pigeonhole": Family(counting.pigeonhole, (8, 12, 20, 50, 200)),
    "colouring": Family(counting.colouring, (5, 10, 15, 20, 30)),
    "mycielski": Family(counting.mycielski, (4, 5, 6)),
    "sudoku": Family(counting.sudoku, (2, 3, 4, 5)),
    "queue": Family(unrolling.queue, (3, 5, 8, 12, 16)),
    "rotations": Family(unrolling.rotations, (5, 7, 9, 11, 13)),
    "rewriting": Family(programs.rewriting, (4, 6, 8, 12, 16)),
    "search-tree": Family(programs.search_tree, (4, 5, 6, 7, 8)),
    "parsing": Family(programs.parsing, (4, 6, 8, 12, 16)),
    "scheduling": _with_numbers(numeric.scheduling, 10, 20, 30),
    "knapsack": _with_numbers(numeric.knapsack, 10, 20, 30),
    "parity": _with_numbers(numeric.parity, 10, 20, 30),
    "store-chain": _with_numbers(numeric.store_chain, 20, 50, 100),
    "sorted-list": _with_numbers(numeric.sorted_list, 10, 20, 30),
    "deep-term": Family(stress.deep_term, (200_000,)),
    "nested-lets": Family(stress.nested_lets, (200_000,)),
    "doubling-lets": Family(stress.doubling_lets, (500,)),
    "cycle": Family(stress.cycle, (200_000,), sat_logic="ALL"),
    "enumeration": Family(stress.large_enumeration, (100_000,)),
    "open-nots": Family(stress.open_nots, (30_000_000,), statuses=()),
    "rounds": Family(stress.rounds, (100_000,), statuses=()),
}


def script(name: str, size: int, status: str, seed: int) -> Lines:
    family = FAMILIES[name]
    sat = status == "sat"
    head = f"(set-logic {family.sat_logic if sat else family.unsat_logic})"
    lines = itertools.chain([head], family.write(size, sat, Random(seed)))
    return (line + "\n" for line in lines)


def _parser() -> argparse.ArgumentParser:
    listing = "".join(f"  {name:<14} {family.write.__doc__}\n" for name, family in FAMILIES.items())
    parser = argparse.ArgumentParser(
        description="Write SMT-LIB problems whose answers are known by construction.",
        epilog=f"families:\n{listing}", formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("family", choices=FAMILIES, metavar="FAMILY")
    parser.add_argument("sizes", nargs="*", type=positive, metavar="SIZE",
                        help="default: the family's own, or without -o the first of them")
    parser.add_argument("--status", choices=_STATUSES,
                        help="the answer (default: both, or without -o unsat)")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("-o", "--output", type=Path, metavar="FOLDER",
                        help="write a file for each size and answer, not one to standard output")
    return parser


def main() -> None:
    parser = _parser()
    options = parser.parse_intermixed_args()
    family = FAMILIES[options.family]
    sizes = options.sizes or family.sizes
    if min(sizes) < _SMALLEST:
        parser.error(f"the smallest size is {_SMALLEST}")
    if options.status and not family.statuses:
        parser.error(f"{options.family} takes no --status")
    statuses = [options.status] if options.status else family.statuses or [""]
    if not options.output:
        if len(options.sizes) > 1:
            parser.error("several sizes need --output")
        for line in script(options.family, sizes[0], statuses[-1], options.seed):
            print(line, end="")
        return
    options.output.mkdir(parents=True, exist_ok=True)
    for size, status in itertools.product(sizes, statuses):
        stem = "-".join(filter(None, [options.family, str(size), status, f"seed{options.seed}"]))
        with (options.output / f"{stem}.smt2").open("w") as file:
            file.writelines(script(options.family, size, status, options.seed))
