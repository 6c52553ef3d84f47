"""Sorts with parameters, the ranks of functions over them, and when a call fits a rank."""

from collections.abc import Iterator
from dataclasses import dataclass

from smtgen.sexpr import Expr


@dataclass(frozen=True)
class Sort:
    name: str
    arguments: tuple["Sort", ...] = ()

    def at(self, instance: "Instance") -> "Sort":
        return instance.get(self) or Sort(self.name, tuple(a.at(instance) for a in self.arguments))

    def parts(self) -> Iterator["Sort"]:
        yield self
        for argument in self.arguments:
            yield from argument.parts()

    def expr(self) -> Expr:
        return [self.name, *(a.expr() for a in self.arguments)] if self.arguments else self.name


Instance = dict[Sort, Sort]
BOOL, INT, REAL, A, B = map(Sort, ("Bool", "Int", "Real", "A", "B"))
ARRAY = Sort("Array", (BOOL, A))
LIST = Sort("List~0", (A,))


@dataclass(frozen=True)
class Function:
    name: str
    parameters: tuple[Sort, ...]
    domain: tuple[Sort, ...]
    range: Sort
    fields: tuple[str, ...] | None = None  # the selectors of a constructor


BUILT_IN = [Function(name, (A,) if any(A in s.parts() for s in domain) else (), domain, result)
            for name, domain, result in [
                ("+", (INT, INT), INT), ("abs", (INT,), INT), ("<=", (INT, INT), BOOL),
                ("+", (REAL, REAL), REAL), ("fin", (A,), BOOL), ("not", (BOOL,), BOOL),
                ("implies", (BOOL, BOOL), BOOL), ("and", (BOOL, BOOL), BOOL), ("=", (A, A), BOOL),
                ("=", (A, A), BOOL), ("ite", (BOOL, A, A), A), ("if", (BOOL, A, A), A),
                ("select", (ARRAY, BOOL), A), ("store", (ARRAY, BOOL, A), ARRAY)]]
LIST_MEMBERS = [Function("nil~0", (A,), (), LIST, ()),
                Function("insert~0", (A,), (A, LIST), LIST, ("head~0", "tail~0")),
                Function("head~0", (A,), (LIST,), A), Function("tail~0", (A,), (LIST,), LIST)]


def written(name: str) -> str:
    return name.split("~")[0]


def matches(pattern: Sort, sort: Sort, parameters: tuple[Sort, ...], found: Instance) -> bool:
    if pattern in parameters:
        return found.setdefault(pattern, sort) == sort
    return (pattern.name == sort.name and len(pattern.arguments) == len(sort.arguments)
            and all(matches(p, s, parameters, found)
                    for p, s in zip(pattern.arguments, sort.arguments)))


def _blurred(sort: Sort) -> Sort:
    """Int may be converted to Real to make a fit, and a function is an array."""
    name = {"Real": "Int", "=>": "Array"}.get(sort.name, sort.name)
    return Sort(name, tuple(map(_blurred, sort.arguments)))


def may_fit(function: Function, sorts: list[Sort], result: Sort) -> bool:
    found: Instance = {}
    pairs = zip(function.domain, sorts) if sorts else [(function.range, result)]
    return len(function.domain) == len(sorts) and all(
        matches(_blurred(p), _blurred(s), function.parameters, found) for p, s in pairs)


def may_clash(first: Function, second: Function) -> bool:
    """Whether they may count as one name at one rank."""
    ranks = [[_blurred(sort).at({B: A}) for sort in (*f.domain, f.range)] for f in (first, second)]
    return written(first.name) == written(second.name) and ranks[0] == ranks[1]
