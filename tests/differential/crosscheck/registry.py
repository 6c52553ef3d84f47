"""Campaigns. Any module of this package adds some by defining a dictionary CAMPAIGNS."""

import importlib
import pkgutil
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import islice
from pathlib import Path

from .problems import Problem
from .shrink import shrink
from .trials import Check, Finding, run_trials

BATCH = 200  # problems that share a process


@dataclass(frozen=True)
class Campaign:
    check: Check
    problem: Callable[[int], Problem]  # from a seed
    needs: str = "copse"  # the solver without which it is skipped

    def findings(self, seeds: Iterable[int], tally: Counter[str]) -> Iterator[str]:
        """Counts each result, and yields the first finding of each kind as a small script."""
        remaining = iter(seeds)
        while batch := list(islice(remaining, BATCH)):
            problems = [self.problem(seed) for seed in batch]
            for seed, problem, result in zip(batch, problems, run_trials(self.check, problems)):
                word = result if isinstance(result, str) else f"FINDING ({result.kind})"
                tally[word] += 1
                if isinstance(result, Finding) and tally[word] == 1:
                    small, finding = shrink(self.check, problem, result)
                    yield f"; seed {seed}: {finding}\n{small.script(small.commands)}"


@cache
def campaigns() -> dict[str, Campaign]:
    found: dict[str, Campaign] = {}
    for entry in pkgutil.iter_modules([str(Path(__file__).parent)]):
        module = importlib.import_module(f"{__package__}.{entry.name}")
        for name, campaign in getattr(module, "CAMPAIGNS", {}).items():
            if found.setdefault(name, campaign) is not campaign:
                raise ValueError(f"two modules define the campaign {name}")
    return found
