"""A campaign on integers that must differ: short ranges, wide `distinct`, and scopes.

The problems are just hard enough for the search to pause, which is when ranges are listed and
differences pass through a wide `distinct`.
"""

from random import Random

from smtgen.sexpr import Command, Expr

from .arithmetic import decided, numeral
from .formulas import Language
from .problems import Problem
from .registry import Campaign


def _bound(rng: Random, subject: Expr, end: int, is_upper: bool) -> Command:
    """One of the eight ways to say that the subject is at most, or at least, `end`."""
    strict, denied = rng.random() < 0.5, rng.random() < 0.5
    number = numeral(end + strict * (1 if is_upper else -1), "Int")
    low, high = (subject, number) if is_upper else (number, subject)
    if denied:
        low, high, strict = high, low, not strict
    atom: Expr = (["<" if strict else "<=", low, high] if rng.random() < 0.5 else
                  [">" if strict else ">=", high, low])
    return ["assert", ["not", atom] if denied else atom]


def crowded_session(seed: int) -> Problem:
    rng = Random(seed)
    is_wide = rng.random() < 0.3
    count = rng.randint(17, 19) if is_wide else rng.randint(6, 7)
    names = [f"x{n}" for n in range(count + 2)]
    symbols: list[Command] = [["declare-const", name, "Int"] for name in names]
    symbols.append(["declare-fun", "f", ["Int"], "Int"])
    terms: list[Expr] = [["f", name] if rng.random() < 0.2 else name for name in names]
    members, others = terms[:count], terms[count:]
    low = rng.randint(-9, 3)
    commands: list[Command] = [["assert", ["distinct", *members]]]
    commands += [_bound(rng, each, low - (rng.random() < 0.03), False) for each in terms]
    for _ in range(3):
        commands.append(["push", "1"])
        high = low + count - (1 if is_wide else rng.choice([1, 2]))
        commands += [_bound(rng, each, high + (rng.random() < 0.03), True) for each in terms]
        for other in others:
            choices: list[Expr] = [["=", other, each] for each in rng.sample(members, 5)]
            commands.append(["assert", ["or", *choices]])
        commands.append(["assert", [rng.choice(["<", "=", "distinct"]), *others]])
        commands += [["check-sat"], ["pop", "1"]]
    return Problem(Language(interpreted=True), [], symbols, commands)


CAMPAIGNS = {"all-different": Campaign(decided, crowded_session, needs="z3")}
