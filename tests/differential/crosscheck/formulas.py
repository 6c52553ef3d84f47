"""Random well-sorted terms and formulas.

Terms are shallow and mostly variables, existentials guard conjunctions and universals disjunctions:
without that bias nearly every formula is true or false for a trivial reason.
"""

from dataclasses import dataclass, replace
from itertools import count
from random import Random

from smtgen.sexpr import Command, Expr

from .signatures import LITERALS, OPERATORS, Constructor, Signature


@dataclass(frozen=True)
class Language:
    """What a problem may contain."""

    codata: bool = False
    extensions: bool = False  # fin, and letrec unless `cycles` is off
    cycles: bool = True
    builtin: bool = False  # Int, bit-vectors and an uninterpreted sort
    functions: bool = False
    interpreted: bool = False  # operators and recursive definitions
    free_selectors: bool = False  # not only those that a tester guards
    default_values: bool = False
    quantifiers: int = 0  # how deep they nest
    large: bool = False  # too large to expect an answer from simplify

    def is_decided(self) -> bool:
        open_selectors = self.free_selectors and not self.default_values
        return not self.interpreted and not (
            self.quantifiers and (self.builtin or self.functions or open_selectors))


@dataclass(frozen=True)
class Scope:
    terms: tuple[tuple[Expr, str], ...]
    quantifiers: int

    def plus(self, terms: list[tuple[Expr, str]]) -> "Scope":
        """The newest terms are entered twice, to be picked more often."""
        return replace(self, terms=self.terms + 2 * tuple(terms))


class Formulas:
    def __init__(self, rng: Random, signature: Signature, language: Language) -> None:
        self.rng = rng
        self.signature = signature
        self.language = language
        self.sorts = 3 * list(signature.constructors) + signature.builtin
        self.smallest = signature.smallest_values()
        self.functions = [Constructor(*row) for row in OPERATORS
                          if language.interpreted and row[2][0] in signature.builtin]
        self.declarations: list[Command] = []  # of the functions
        self.constants: list[tuple[Expr, str]] = []
        self.numbers = count()

    def chance(self, share: float) -> bool:
        return self.rng.random() < share

    def fresh(self, stem: str) -> str:
        return stem + str(next(self.numbers))

    def constant(self, sort: str) -> Expr:
        self.constants.append((self.fresh("c"), sort))
        return self.constants[-1][0]

    def add_function(self) -> None:
        domain = tuple(self.rng.choices(self.sorts, k=self.rng.choice([1, 1, 2])))
        self.functions.append(Constructor(self.fresh("f"), self.rng.choice(self.sorts), domain))
        self.declarations.append(["declare-fun", self.functions[-1].name, list(domain),
                                  self.functions[-1].sort])

    def add_recursive_function(self, sort: str) -> None:
        """It calls itself on the fields of its first argument, which is of this datatype."""
        result, extra = self.rng.choices(self.sorts, k=2)
        function = Constructor(self.fresh("g"), result, (sort, extra))
        cases: list[Expr] = []
        for c in self.signature.constructors[sort]:
            fields: list[tuple[Expr, str]] = [(self.fresh("m"), f) for f in c.fields]
            scope = Scope((("other", extra), *fields), 0)
            calls = [(function.apply([name, self.term(extra, scope, 1)]), result)
                     for name, f in fields if f == sort]
            cases.append([c.apply([name for name, _ in fields]),
                          self.term(result, scope.plus(calls), 2)])
        self.declarations.append(["define-fun-rec", function.name,
                                  [["first", sort], ["other", extra]], result,
                                  ["match", "first", cases]])
        self.functions += 2 * [function]

    def top_scope(self) -> Scope:
        return Scope(tuple(self.constants), self.language.quantifiers)

    def leaf(self, sort: str, scope: Scope) -> Expr:
        known = [t for t, s in scope.terms if s == sort]
        plain = LITERALS.get(sort) or [c.name for c in self.signature.constructors.get(sort, [])
                                       if not c.fields]
        if known and (not plain or self.chance(0.8)):
            return self.rng.choice(known)
        if plain:
            return self.rng.choice(plain)
        declared = [t for t, s in self.constants if s == sort]
        return self.smallest.get(sort) or (declared[0] if declared else self.constant(sort))

    def application(self, head: Constructor, scope: Scope, depth: int) -> Expr:
        return head.apply([self.term(f, scope, depth - 1) for f in head.fields])

    def cycle(self, sort: str, scope: Scope) -> Expr:
        names = {s: self.fresh("r") for s in sorted(self.signature.codata)
                 if s == sort or self.chance(0.5)}

        def binding(s: str, depth: int) -> Expr:
            head = self.rng.choice(self.signature.constructors[s])
            return head.apply([self.leaf(f, scope) if f not in names or self.chance(0.15)
                               else binding(f, depth - 1) if depth and self.chance(0.3)
                               else names[f] for f in head.fields])

        inner = scope.plus([(name, s) for s, name in names.items()])
        return ["letrec", [[name, s, binding(s, 1)] for s, name in names.items()],
                names[sort] if self.chance(0.8) else self.term(sort, inner, 1)]

    def term(self, sort: str, scope: Scope, depth: int) -> Expr:
        if depth <= 0 or self.chance(0.25):
            return self.leaf(sort, scope)
        selectors = [(c, i) for c, i in self.signature.selectors() if c.fields[i] == sort]
        if selectors and self.language.free_selectors and self.chance(0.35):
            c, i = self.rng.choice(selectors)
            return [c.selector(i), self.term(c.sort, scope, depth - 1)]
        functions = [f for f in self.functions if f.sort == sort]
        if functions and self.chance(0.4):
            return self.application(self.rng.choice(functions), scope, depth)
        may_cycle = self.language.extensions and self.language.cycles
        if sort in self.signature.codata and may_cycle and self.chance(0.12):
            return self.cycle(sort, scope)
        if self.chance(0.07):
            return ["ite", self.formula(scope, depth - 1), self.term(sort, scope, depth - 1),
                    self.term(sort, scope, depth - 1)]
        if sort == "Bool" and self.chance(0.15):
            return self.formula(scope, depth - 1)
        heads = self.signature.constructors.get(sort)
        return self.application(self.rng.choice(heads), scope, depth) if heads else self.leaf(
            sort, scope)

    def subject(self, scope: Scope) -> tuple[Expr, str]:
        if scope.terms and self.chance(0.75):
            return self.rng.choice(scope.terms)
        sort = self.rng.choice(self.sorts)
        return self.term(sort, scope, self.rng.choice([1, 2, 2, 3])), sort

    def atom(self, scope: Scope) -> Expr:
        left, sort = self.subject(scope)
        if self.language.extensions and sort not in LITERALS and self.chance(0.15):
            return ["fin", left]
        if sort not in LITERALS and self.chance(0.12):
            return self.rng.choice(self.signature.constructors[sort]).test(left)
        if self.chance(0.07):
            others = self.rng.randint(2, 3)
            return ["distinct", left, *(self.term(sort, scope, 1) for _ in range(others))]
        for _ in range(4):
            right = self.term(sort, scope, self.rng.choice([1, 1, 2, 2, 3]))
            if right != left:
                break
        return ["=", left, right]

    def by_cases(self, scope: Scope, depth: int) -> Expr:
        subject, sort = self.subject(scope)
        if sort in LITERALS:
            return self.atom(scope)
        heads = self.signature.constructors[sort]
        if self.chance(0.6):
            c = self.rng.choice(heads)
            inner = scope.plus([([c.selector(i), subject], f) for i, f in enumerate(c.fields)])
            return [self.rng.choice(["and", "=>"]), c.test(subject), self.formula(inner, depth)]
        cases: list[Expr] = []
        for c in self.rng.sample(heads, len(heads)):
            fields: list[tuple[Expr, str]] = [(self.fresh("m"), f) for f in c.fields]
            cases.append([c.apply([name for name, _ in fields]),
                          self.formula(scope.plus(fields), depth - 1)])
        return ["match", subject, cases]

    def literal(self, scope: Scope, depth: int, negative_share: float) -> Expr:
        formula = self.formula(scope, depth)
        return ["not", formula] if self.chance(negative_share) else formula

    def shared(self, scope: Scope, depth: int) -> Expr:
        """One term or formula, used under several guards and polarities."""
        sort = self.rng.choice([*self.sorts, "Bool", "Bool"])
        value = self.formula(scope, depth) if sort == "Bool" else self.term(sort, scope, 2)
        name = self.fresh("l")
        return ["let", [[name, value]], self.formula(scope.plus(2 * [(name, sort)]), depth + 1)]

    def escape(self, scope: Scope) -> Expr:
        """Whatever a few values are, some value of a certain shape differs from them all."""
        sort = self.rng.choice(self.sorts)
        rivals: list[tuple[Expr, str]] = [(self.fresh("x"), sort)
                                          for _ in range(self.rng.randint(1, 4))]
        own: list[tuple[Expr, str]] = [(self.fresh("x"), s)
                                       for s in (sort, self.rng.choice(self.sorts))]
        inner = Scope(scope.terms[-2:], 0).plus(own)
        runner = self.term(sort, inner, 2)
        parts: list[Expr] = [["not", ["=", runner, rival]] for rival, _ in rivals]
        parts += [self.literal(inner.plus(rivals[:1]), self.rng.randint(0, 1), 0.6)
                  for _ in range(self.rng.randint(0, 2))]
        if self.language.extensions and sort not in LITERALS and self.chance(0.5):
            parts.append(["fin", runner] if self.chance(0.4) else ["not", ["fin", runner]])
        return ["forall", [[v, s] for v, s in rivals],
                ["exists", [[v, s] for v, s in own], ["and", "true", *parts]]]

    def quantified(self, scope: Scope, depth: int) -> Expr:
        if scope.quantifiers > 1 and self.chance(0.15):
            return self.escape(scope)
        nearby = [s for _, s in scope.terms] + self.sorts
        variables: list[tuple[Expr, str]] = [(self.fresh("x"), self.rng.choice(nearby))
                                             for _ in range(self.rng.choice([1, 1, 2, 2, 3]))]
        inner = replace(scope.plus(variables), quantifiers=scope.quantifiers - 1)
        universal = self.chance(0.55)
        parts = [self.literal(inner, depth - 1, 0.55 if universal else 0.45)
                 for _ in range(self.rng.choice([1, 2, 2, 3]))]
        if inner.quantifiers and self.chance(0.7):
            parts.append(self.quantified(inner, depth))
        body = parts[0] if len(parts) == 1 else ["or" if universal else "and", *parts]
        return ["forall" if universal else "exists", [[v, s] for v, s in variables], body]

    def formula(self, scope: Scope, depth: int) -> Expr:
        if depth <= 0 or self.chance(0.3):
            return self.atom(scope)
        if scope.quantifiers and self.chance(0.25):
            return self.quantified(scope, depth)
        if self.chance(0.05):
            return self.shared(scope, depth - 1)
        if self.chance(0.25):
            return self.by_cases(scope, depth - 1)
        connective = self.rng.choice(["and", "and", "or", "or", "or", "=>", "xor", "=", "ite"])
        arity = {"and": self.rng.randint(2, 3), "or": self.rng.randint(2, 3), "ite": 3}
        return [connective, *(self.literal(scope, depth - 1, 0.35)
                              for _ in range(arity.get(connective, 2)))]

    def pigeonhole(self, scope: Scope) -> Expr:
        """A few terms of one sort that nearly all differ, often just too many for the sort."""
        sort = self.rng.choice(self.sorts)
        pigeons = [self.constant(sort) if self.chance(0.7) else self.term(sort, scope, 2)
                   for _ in range(self.rng.randint(2, 6))]
        parts: list[Expr] = [["distinct", *pigeons]] if self.chance(0.5) else [
            ["not", ["=", a, b]] for i, a in enumerate(pigeons) for b in pigeons[:i]
            if self.chance(0.9)]
        if sort not in LITERALS and self.chance(0.6):
            head = self.rng.choice(self.signature.constructors[sort])
            by_fin, negated = self.language.extensions and self.chance(0.7), self.chance(0.5)
            for pigeon in pigeons:
                limit: Expr = ["fin", pigeon] if by_fin else head.test(pigeon)
                parts.append(["not", limit] if negated else limit)
        return ["and", "true", "true", *parts]
