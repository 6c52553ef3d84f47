"""Axioms with patterns over functions, arithmetic, arrays and lists, among pushes and pops.

Attributes are hints and scopes are a convenience, so neither may change a verdict. Where every
variable lies in a short range, the quantifiers are also written out, and the ground solver decides.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import product
from random import Random

from smtgen.sexpr import Command, Expr, items, parse

from .formulas import Language
from .problems import Problem
from .registry import Campaign
from .trials import Finding, Trial, VERDICTS, agreed, verdicts_in

SORTS = parse("""
(declare-sort U 0)
(define-sort Map () (Array Int Int))
(declare-datatype Seq1 ((nil) (cons (head Int) (tail Seq1))))
""", "sorts")
DEFINITIONS = parse("""
(define-fun-rec size ((s Seq1)) Int (ite ((_ is cons) s) (+ 1 (size (tail s))) 0))
""", "definitions")
DECLARED: dict[str, tuple[list[str], str]] = {
    "m": ([], "Int"), "n": ([], "Int"), "u": ([], "U"), "v": ([], "U"), "l": ([], "Seq1"),
    "a": ([], "Map"), "b": ([], "Map"), "f": (["Int"], "Int"), "g": (["Int", "U"], "Int"),
    "h": (["U"], "U"), "k": (["Int"], "U"), "w": (["Seq1"], "Int"), "p": (["Int"], "Bool"),
    "r": (["U", "Int"], "Bool"),
}
RANKS: dict[str, tuple[list[str], str]] = DECLARED | {
    "select": (["Map", "Int"], "Int"), "store": (["Map", "Int", "Int"], "Map"),
    "nil": ([], "Seq1"), "cons": (["Int", "Seq1"], "Seq1"), "tail": (["Seq1"], "Seq1"),
    "size": (["Seq1"], "Int"),
}
RANGE = ("0", "1", "2")
OPTIONS = ("check-models true", "tick-limit 3000000")
Scope = list[tuple[str, str]]


def parts_of(expr: Expr) -> Iterator[Expr]:
    """Not those under a binder."""
    yield expr
    if isinstance(expr, list) and expr[0] not in ("forall", "exists"):
        for part in expr[1:]:
            yield from parts_of(part)


@dataclass
class Maker:
    rng: Random
    bounded: bool
    names: list[str]  # few, so that axioms and facts speak of the same things
    variables: int = 0

    def term(self, sort: str, scope: Scope, depth: int) -> Expr:
        rng = self.rng
        variables = [name for name, own in scope if own == sort]
        calls = [name for name in self.names if RANKS[name][1] == sort and RANKS[name][0]]
        if depth > 0 and calls and rng.random() < 0.7:
            name = rng.choice(calls)
            return [name, *(self.term(own, scope, depth - rng.choice([1, 1, 1, 0]))
                            if own != sort else self.term(own, scope, depth - 1)
                            for own in RANKS[name][0])]
        if sort == "Int" and rng.random() < 0.2:
            other = "1" if rng.random() < 0.6 else self.term("Int", scope, 0)
            return [rng.choice("++-"), self.term("Int", scope, 0), other]
        if variables and rng.random() < 0.8:
            return rng.choice(variables)
        constants = [name for name, rank in RANKS.items() if rank == ([], sort)]
        return rng.choice(constants + (list(RANGE) if sort == "Int" else []))

    def literal(self, scope: Scope) -> Expr:
        rng = self.rng
        name = rng.choice(self.names)
        domain, sort = RANKS[name]
        atom: Expr = [name, *(self.term(own, scope, rng.choice([0, 0, 1])) for own in domain)]
        if sort != "Bool":
            relation = rng.choice(["=", "<", "<="]) if sort == "Int" else "="
            atom = [relation, *rng.sample([atom, self.term(sort, scope, rng.choice([0, 1, 1]))], 2)]
        return ["not", atom] if rng.random() < 0.35 else atom

    def attributes(self, body: Expr, bound: Scope) -> list[Expr]:
        rng = self.rng
        calls = [part for part in parts_of(body) if isinstance(part, list) and part[0] in RANKS
                 and any(name in parts_of(part) for name, _ in bound)]
        found: list[Expr] = []
        if calls and rng.random() < 0.15:
            found += [":no-pattern", rng.choice(calls)]
        elif calls:
            for _ in range(rng.choice([0, 1, 1, 2])):
                found += [":pattern", rng.sample(calls, min(len(calls), rng.choice([1, 1, 2])))]
        return found + ([":weight", rng.choice("0125")] if rng.random() < 0.2 else [])

    def quantified(self, scope: Scope, depth: int) -> Expr:
        rng = self.rng
        sorts = ["Int"] if self.bounded else [s for n in self.names for s in RANKS[n][0]]
        count = rng.choice([1, 1, 2])
        bound = [(f"x{self.variables + i}", rng.choice(sorts)) for i in range(count)]
        self.variables += len(bound)
        inner = scope + bound
        kind = "forall" if rng.random() < (0.4 if scope else 0.9) else "exists"
        parts = [self.quantified(inner, depth - 1) if depth and rng.random() < 0.2
                 else self.literal(inner) for _ in range(rng.choice([1, 1, 2, 2, 3]))]
        body: Expr = ["or", "false", *parts] if kind == "forall" else ["and", "true", *parts]
        for name, sort in bound:
            if sort == "Int" and (self.bounded or rng.random() < 0.3):
                guard: Expr = ["<=", RANGE[0], name, RANGE[-1] if self.bounded else "n"]
                body = ["=>" if kind == "forall" else "and", guard, body]
        attributes = self.attributes(body, bound)
        body = ["!", body, *attributes] if attributes else body
        return [kind, [list(pair) for pair in bound], body]

    def assertion(self) -> Command:
        choice = self.rng.random()
        if choice < 0.4:
            return ["assert", self.quantified([], 2)]
        if choice < 0.55:
            connective = self.rng.choice(["or", "="])
            return ["assert", [connective, self.literal([]), self.quantified([], 1)]]
        return ["assert", self.literal([])]


def problems(bounded: bool) -> Callable[[int], Problem]:
    def make(seed: int) -> Problem:
        rng = Random(seed)
        names = rng.sample([name for name, rank in RANKS.items() if rank[0]], rng.randint(2, 3))
        maker = Maker(rng, bounded, names)
        commands = [maker.assertion() for _ in range(rng.randint(1, 3))]
        for last in (False, True):
            commands += [["push", "1"], *(maker.assertion() for _ in range(rng.randint(1, 4))),
                         ["check-sat"]]
            commands += [] if last else [["pop", "1"]]
        symbols: list[Command] = [["declare-fun", name, list(domain), sort]
                                  for name, (domain, sort) in DECLARED.items()]
        language = Language(builtin=True, functions=True, interpreted=True, quantifiers=3)
        symbols += DEFINITIONS if "size" in names else []
        return Problem(language, SORTS, symbols, commands)
    return make


def without_attributes(expr: Expr) -> Expr:
    if isinstance(expr, str):
        return expr
    return without_attributes(expr[1]) if expr[0] == "!" else list(map(without_attributes, expr))


def written_out(expr: Expr) -> Expr:
    if isinstance(expr, str):
        return expr
    if expr[0] not in ("forall", "exists"):
        return list(map(written_out, expr))
    names = [items(pair)[0] for pair in items(expr[1])]
    cases: list[Expr] = [["let", [[name, value] for name, value in zip(names, values)],
                          written_out(expr[2])] for values in product(RANGE, repeat=len(names))]
    return ["and" if expr[0] == "forall" else "or", *cases]


def _against(problem: Problem, judge: str, restate: Callable[[Expr], Expr]) -> Trial:
    checks = [[without_attributes(f) for f in formulas] for formulas in problem.in_force()]
    options = OPTIONS if judge == "copse" else ()
    scoped, *replies = yield [("copse", problem.script(problem.commands, *OPTIONS))] + [
        question for formulas in checks for question in (
            ("copse", problem.check_of(formulas, *OPTIONS)),
            (judge, problem.check_of(list(map(restate, formulas)), *options)))]
    if len(verdicts_in(scoped)) != len(checks):
        raise Finding("missing replies", scoped)
    result = "unknown"
    for ours, plain, judged in zip(scoped, replies[::2], replies[1::2]):
        theirs = judged[0] if len(judged) == 1 and judged[0] in VERDICTS else "unknown"
        agreed({"in scopes": ours, "without attributes": verdicts_in(plain)[0], "judge": theirs})
        result = "unknown" if ours == "unknown" else "unconfirmed" if theirs == "unknown" else ours
    return result


def against_expansion(problem: Problem) -> Trial:
    return _against(problem, "copse", written_out)


def against_z3(problem: Problem) -> Trial:
    return _against(problem, "z3", lambda formula: formula)


CAMPAIGNS = {
    "patterns-bounded": Campaign(against_expansion, problems(bounded=True)),
    "patterns-z3": Campaign(against_z3, problems(bounded=False), needs="z3"),
}
