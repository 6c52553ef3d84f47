"""Runs differential campaigns on the checked build, or $COPSE, and prints each finding shrunk."""

import argparse
import time
from collections import Counter
from dataclasses import replace
from itertools import takewhile

from .problems import from_file
from .registry import campaigns
from .solvers import is_available, program


def main() -> int:
    known = campaigns()
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("campaigns", nargs="*", metavar="CAMPAIGN",
                        help="all unless some are named: " + ", ".join(known))
    parser.add_argument("-n", "--count", type=int, default=1000, help="problems in each campaign")
    parser.add_argument("-s", "--seed", type=int, default=0, help="the first problem's seed")
    parser.add_argument("-t", "--seconds", type=float, default=float("inf"),
                        help="end each campaign after about so long")
    parser.add_argument("--show", action="store_true", help="only print the problems")
    parser.add_argument("--file", help="check and shrink this script instead of random ones")
    args = parser.parse_args()
    for name in set(args.campaigns) - set(known):
        parser.error(f"there is no campaign {name}")
    if not args.show and not is_available("copse"):
        parser.error(f"{program()} is missing: run scripts/build checked, or set COPSE")

    status = 0
    seeds = range(args.seed, args.seed + (1 if args.file else args.count))
    for name in args.campaigns or known:
        campaign = known[name]
        if args.file:
            campaign = replace(campaign, problem=lambda _: from_file(args.file))
        if args.show:
            print("(reset)\n".join(p.script(p.commands) for p in map(campaign.problem, seeds)))
        elif not is_available(campaign.needs):
            print(f"{name}: skipped, as {campaign.needs} is missing")
        else:
            tally: Counter[str] = Counter()
            end = time.monotonic() + args.seconds
            for finding in campaign.findings(takewhile(lambda _: time.monotonic() < end, seeds),
                                             tally):
                print(finding, flush=True)
                status = 1
            print(f"{name}:", ", ".join(f"{n} {word}" for word, n in sorted(tally.items())),
                  flush=True)
    return status
