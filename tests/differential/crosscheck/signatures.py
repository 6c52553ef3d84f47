"""Random signatures: enumerations, records, recursive, mutually recursive and mixed sorts."""

from dataclasses import dataclass, field
from math import prod
from random import Random

from smtgen.sexpr import Command, Expr

LITERALS: dict[str, list[Expr]] = {
    "Bool": ["false", "true"],
    "Int": ["0", "1", "2", ["-", "1"]],
    "Bits": ["#b00", "#b01", "#b10", "#b11"],
    "U": [],
}
OPERATORS = [  # a name, its range and its domain
    *((name, "Int", ("Int", "Int")) for name in ("+", "-", "*", "div", "mod")),
    *((name, "Bool", ("Int", "Int")) for name in ("<", "<=")),
    *((name, "Bits", ("Bits", "Bits")) for name in ("bvadd", "bvand", "bvudiv", "bvshl", "bvsrem")),
    *((name, "Bool", ("Bits", "Bits")) for name in ("bvult", "bvsle")),
]
PRELUDES: dict[str, Command] = {
    "Bits": ["define-sort", "Bits", [], ["_", "BitVec", "2"]],
    "U": ["declare-sort", "U", "0"],
}


@dataclass(frozen=True)
class Constructor:
    name: str
    sort: str
    fields: tuple[str, ...]

    def selector(self, index: int) -> str:
        return f"{self.name}_{index}"

    def declaration(self) -> Expr:
        fields: list[Expr] = [[self.selector(i), f] for i, f in enumerate(self.fields)]
        return [self.name, *fields]

    def apply(self, args: list[Expr]) -> Expr:
        return [self.name, *args] if args else self.name

    def test(self, subject: Expr) -> Expr:
        return [["_", "is", self.name], subject]


@dataclass
class Signature:
    builtin: list[str]
    constructors: dict[str, list[Constructor]] = field(default_factory=dict)
    codata: set[str] = field(default_factory=set)
    commands: list[Command] = field(default_factory=list)

    def selectors(self) -> list[tuple[Constructor, int]]:
        return [(c, i) for cs in self.constructors.values() for c in cs
                for i in range(len(c.fields))]

    def smallest_values(self) -> dict[str, Expr]:
        """A finite value of each sort that has one that can be written."""
        found = {sort: LITERALS[sort][0] for sort in self.builtin if LITERALS.get(sort)}
        for _ in self.constructors:
            for sort, constructors in self.constructors.items():
                for c in constructors:
                    if sort not in found and all(f in found for f in c.fields):
                        found[sort] = c.apply([found[f] for f in c.fields])
        return found

    def finite_sizes(self) -> dict[str, int]:
        """The number of values of each sort that is built without recursion from finite ones."""
        sizes = {sort: len(LITERALS[sort]) for sort in self.builtin if sort in ("Bool", "Bits")}
        for sort, constructors in self.constructors.items():
            if all(f in sizes for c in constructors for f in c.fields):
                sizes[sort] = sum(prod(sizes[f] for f in c.fields) for c in constructors)
        return sizes


def _enumeration(rng: Random, sort: str) -> list[Constructor]:
    return [Constructor(sort.lower() + str(i), sort, ()) for i in range(rng.randint(3, 7))]


def _constructors(rng: Random, sort: str, older: list[str], group: list[str],
                  well_founded: bool) -> list[Constructor]:
    rows: list[tuple[str, ...]] = []
    recursion = rng.choice([0, 0.4, 0.6, 0.9])
    for _ in range(rng.choice([1, 1, 2, 2, 2, 2, 3, 3, 4])):
        may_recur = bool(rows) or not well_founded
        arity = rng.choice([0, 0, 1, 1, 1, 2, 2] if rows else [0, 0, 0, 1, 1, 2, 2, 3])
        rows.append(tuple(rng.choice(group if may_recur and rng.random() < recursion else older)
                          for _ in range(arity)))
    rng.shuffle(rows)
    return [Constructor(sort.lower() + str(i), sort, row) for i, row in enumerate(rows)]


def random_signature(rng: Random, builtin: list[str], codata_share: float,
                     enumeration_share: float) -> Signature:
    signature = Signature(builtin, commands=[PRELUDES[s] for s in builtin if s in PRELUDES])
    names = iter("ABCDEFGH")
    for _ in range(rng.choice([1, 1, 2, 2, 3])):
        group = ["S" + next(names) for _ in range(rng.choice([1, 1, 1, 1, 2]))]
        older = builtin + 2 * list(signature.constructors)
        is_codata = rng.random() < codata_share
        for sort in group:
            signature.constructors[sort] = (
                _enumeration(rng, sort) if rng.random() < enumeration_share
                else _constructors(rng, sort, older, group, not is_codata))
        if is_codata:
            signature.codata.update(group)
        signature.commands.append([
            "declare-codatatypes" if is_codata else "declare-datatypes",
            [[sort, "0"] for sort in group],
            [[c.declaration() for c in signature.constructors[sort]] for sort in group]])
    return signature
