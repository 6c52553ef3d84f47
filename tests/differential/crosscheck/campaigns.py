"""The campaigns on datatypes alone: which checks meet which problems."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from pathlib import Path
from random import Random

from . import SHARED, queries, verdicts
from .formulas import Language
from .larger import any_larger, clauses
from .problems import Problem, from_file, session, single_check
from .registry import Campaign

CORPUS = SHARED / "corpus" / "quantified"


def _ground(rng: Random) -> Language:
    return Language(codata=rng.random() < 0.7, extensions=True, builtin=rng.random() < 0.3,
                    functions=rng.random() < 0.3, free_selectors=rng.random() < 0.7,
                    default_values=rng.random() < 0.25)


def _decided(rng: Random) -> Language:
    defaults = rng.random() < 0.2
    return Language(codata=rng.random() < 0.7, extensions=True, free_selectors=defaults,
                    default_values=defaults, quantifiers=rng.choice([1, 2, 2, 3]))


def _undecided(rng: Random) -> Language:
    if rng.random() < 0.4:
        return replace(_ground(rng), builtin=True, interpreted=True, quantifiers=rng.choice([0, 1]))
    return replace(_ground(rng), quantifiers=rng.choice([1, 1, 2]))


def _any(rng: Random) -> Language:
    return rng.choice([_ground, _ground, _decided, _decided, _undecided])(rng)


def _standard(rng: Random) -> Language:
    """What z3 and cvc5 both read."""
    return replace(_any(rng), codata=False, extensions=False, default_values=False)


def _plain(rng: Random) -> Language:
    """What the oracle reads."""
    quantifiers = rng.choice([0, 1, 2, 2, 3])
    return Language(codata=rng.random() < 0.8, extensions=True, cycles=False,
                    free_selectors=not quantifiers, quantifiers=quantifiers)


def _with_defaults(rng: Random) -> Language:
    return replace(_decided(rng), free_selectors=True, default_values=True)


def _large(language: Callable[[Random], Language]) -> Callable[[Random], Language]:
    return lambda rng: replace(language(rng), large=True)


def _standard_undecided(rng: Random) -> Language:
    return replace(_undecided(rng), codata=False, extensions=False, default_values=False)


def _standard_ground(rng: Random) -> Language:
    return replace(_standard(rng), quantifiers=0, interpreted=False, free_selectors=True)


def _drawn(make: Callable[[Random, Language], Problem],
           language: Callable[[Random], Language]) -> Callable[[int], Problem]:
    def problem(seed: int) -> Problem:
        rng = Random(seed)
        return make(rng, language(rng))
    return problem


@cache
def _corpus() -> list[Path]:
    return [path for family in ("data", "codata", "fin", "mixed")
            for path in sorted((CORPUS / family).glob("*.smt2"))]


def _from_corpus(seed: int) -> Problem:
    return from_file(str(_corpus()[seed % len(_corpus())]))


CAMPAIGNS = {
    "engines": Campaign(verdicts.engines, _drawn(single_check, _ground)),
    "sessions": Campaign(verdicts.engines, _drawn(session, _any)),
    "larger": Campaign(verdicts.engines, _drawn(any_larger, _large(_ground))),
    "larger-quantified": Campaign(verdicts.engines, _drawn(clauses, _large(_decided))),
    "negation": Campaign(verdicts.negation, _drawn(single_check, _decided)),
    "undecided": Campaign(verdicts.engines, _drawn(single_check, _undecided)),
    "semantics": Campaign(verdicts.semantics, _drawn(single_check, _with_defaults)),
    "cores": Campaign(verdicts.cores, _drawn(session, _any)),
    "values": Campaign(verdicts.values, _drawn(single_check, _any)),
    "trees": Campaign(verdicts.trees, _drawn(single_check, _any)),
    "peers": Campaign(verdicts.peers, _drawn(single_check, _standard), "z3"),
    "undecided-peers": Campaign(verdicts.peers, _drawn(single_check, _standard_undecided), "z3"),
    "larger-peers": Campaign(verdicts.peers, _drawn(any_larger, _large(_standard_ground)), "z3"),
    "oracle": Campaign(verdicts.oracle, _drawn(single_check, _plain), "oracle"),
    "solved-form": Campaign(queries.solved_form(queries.by_copse), _drawn(single_check, _any)),
    "qe": Campaign(queries.elimination(queries.by_copse), _drawn(single_check, _any)),
    "interpolant": Campaign(queries.interpolant, _drawn(single_check, _any)),
    "corpus-solved-form": Campaign(queries.solved_form(queries.by_oracle), _from_corpus, "oracle"),
    "corpus-qe": Campaign(queries.elimination(queries.by_oracle), _from_corpus, "oracle"),
}
