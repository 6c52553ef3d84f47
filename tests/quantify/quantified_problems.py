"""Random quantified problems, and their verdicts by brute force where the sorts are finite.

A term is a string or a tuple that starts with its operator, as in SMT-LIB.
"""

import itertools


def show(term):
    return term if isinstance(term, str) else "(" + " ".join(map(show, term)) + ")"


class Signature:
    """Sorts with their constructors, as (name, [(selector, sort)...]), and functions."""

    def __init__(self, datatypes, opaque, functions, codatatypes=()):
        self.datatypes = datatypes
        self.opaque = opaque
        self.functions = functions
        self.codatatypes = codatatypes
        self.sorts = list(datatypes) + list(opaque)

    def declarations(self):
        lines = ["(set-logic ALL)"] + [f"(declare-sort {sort} 0)" for sort in self.opaque]
        for sort, constructors in self.datatypes.items():
            kind = "codatatypes" if sort in self.codatatypes else "datatypes"
            body = show([(name, *fields) for name, fields in constructors])
            lines.append(f"(declare-{kind} (({sort} 0)) ({body}))")
        for name, (domain, result) in self.functions.items():
            lines.append(f"(declare-fun {name} {show(domain)} {result})")
        return lines


class Generator:
    def __init__(self, rng, signature, selectors=True):
        self.rng = rng
        self.signature = signature
        self.symbols = dict(signature.functions)
        self.variables = 0
        for sort, constructors in signature.datatypes.items():
            for name, fields in constructors:
                self.symbols[name] = ([field for _, field in fields], sort)
                if selectors or len(constructors) == 1:
                    self.symbols.update({selector: ([sort], field) for selector, field in fields})

    def term(self, sort, scope, depth):
        rng = self.rng
        variables = [name for name, its_sort in scope if its_sort == sort]
        if variables and rng.random() < (0.4 if depth > 0 else 0.85):
            return rng.choice(variables)
        if depth > 0 and rng.random() < 0.08:
            branches = (self.term(sort, scope, depth - 1) for _ in range(2))
            return ("ite", self.atom(scope, 0), *branches)
        names = [name for name, (_, result) in self.symbols.items() if result == sort]
        leaves = [name for name in names if not self.symbols[name][0]]
        name = rng.choice(leaves if depth <= 0 and leaves else names)
        arguments = [self.term(each, scope, depth - 1) for each in self.symbols[name][0]]
        return (name, *arguments) if arguments else name

    def atom(self, scope, depth):
        rng = self.rng
        sort = rng.choice(self.signature.sorts + [its_sort for _, its_sort in scope])
        if rng.random() < 0.35:
            return self.term("Bool", scope, depth + 1)
        if sort in self.signature.datatypes and rng.random() < 0.2:
            name = rng.choice(self.signature.datatypes[sort])[0]
            return (("_", "is", name), self.term(sort, scope, depth))
        return ("=", self.term(sort, scope, depth + 1), self.term(sort, scope, depth))

    def bind(self, sort):
        self.variables += 1
        return (f"x{self.variables}", sort)

    def quantified(self, kind, scope, depth):
        count = self.rng.randint(1, 2)
        bound = [self.bind(self.rng.choice(self.signature.sorts)) for _ in range(count)]
        return (kind, tuple(bound), self.formula(scope + bound, depth))

    def formula(self, scope, depth):
        rng = self.rng
        kind = rng.choice(["atom", "not", "not", "and", "or", "or", "=>", "=", "forall", "exists"])
        if depth <= 0 or kind == "atom":
            atom = self.atom(scope, rng.randint(0, 1))
            return ("not", atom) if rng.random() < 0.35 else atom
        if kind in ("forall", "exists"):
            return self.quantified(kind, scope, depth - 1)
        return (kind, *(self.formula(scope, depth - 1) for _ in range(1 if kind == "not" else 2)))

    def equation(self):
        """An axiom in the shape of a definition, which may well be recursive or contradictory."""
        functions = self.signature.functions
        name = self.rng.choice([name for name, (domain, _) in functions.items() if domain])
        domain, result = functions[name]
        scope = []
        call = (name, *(self.shape(sort, scope) for sort in domain))
        body = ("=", call, self.term(result, scope, 2))
        if self.rng.random() < 0.2:
            body = ("=>", self.atom(scope, 0), body)
        return ("forall", tuple(scope), body) if scope else body

    def shape(self, sort, scope):
        if sort not in self.signature.datatypes or self.rng.random() < 0.55:
            scope.append(self.bind(sort))
            return scope[-1][0]
        name, fields = self.rng.choice(self.signature.datatypes[sort])
        return (name, *(self.shape(field, scope) for _, field in fields)) if fields else name

    def assertions(self):
        makers = [lambda: self.quantified("forall", [], 2), lambda: self.formula([], 2),
                  lambda: ("not", self.quantified("forall", [], 1)), self.equation]
        return [self.rng.choice(makers)() for _ in range(self.rng.randint(2, 5))]


def script(signature, assertions, definitions=()):
    lines = signature.declarations() + [show(definition) for definition in definitions]
    lines += [show(("assert", assertion)) for assertion in assertions]
    return "\n".join(lines + ["(check-sat)", ""])


class Undefined(Exception):
    """The evaluation needs a point of a function that has no value yet."""


class BruteForce:
    """Tries every value at each point of a function that the evaluation comes to."""

    def __init__(self, signature, sizes):
        self.signature = signature
        self.values = {"Bool": [False, True]}
        self.values.update({sort: list(range(sizes[sort])) for sort in signature.opaque})
        self.constructors, self.selectors, self.table = set(), {}, {}
        self.results = {name: result for name, (_, result) in signature.functions.items()}
        for sort, constructors in signature.datatypes.items():
            self.values[sort] = []
            for name, fields in constructors:
                rows = itertools.product(*(self.values[field] for _, field in fields))
                self.values[sort] += [(name, *row) for row in rows]
                self.constructors.add(name)
                for place, (selector, field) in enumerate(fields, 1):
                    self.selectors[selector] = (name, place)
                    self.results[selector] = field

    def apply(self, name, arguments):
        if name in self.constructors:
            return (name, *arguments)
        if name in self.selectors and arguments[0][0] == self.selectors[name][0]:
            return arguments[0][self.selectors[name][1]]
        if (name, *arguments) not in self.table:
            raise Undefined(name, *arguments)
        return self.table[(name, *arguments)]

    def any_is(self, wanted, cases):
        """Looks past undefined points, which keeps the search from branching on them."""
        undefined = None
        for term, scope in cases:
            try:
                if self.value(term, scope) == wanted:
                    return True
            except Undefined as point:
                undefined = undefined or point
        if undefined:
            raise undefined
        return False

    def value(self, term, scope):
        if isinstance(term, str):
            return scope[term] if term in scope else self.apply(term, [])
        head, *rest = term
        if head in ("forall", "exists", "and", "or"):
            cases = ((part, scope) for part in rest)
            if head in ("forall", "exists"):
                names = [name for name, _ in rest[0]]
                rows = itertools.product(*(self.values[sort] for _, sort in rest[0]))
                cases = ((rest[1], {**scope, **dict(zip(names, row))}) for row in rows)
            wanted = head in ("exists", "or")
            return self.any_is(wanted, cases) == wanted
        if head == "=>":
            return self.value(("or", ("not", rest[0]), rest[1]), scope)
        if head == "ite":
            return self.value(rest[1] if self.value(rest[0], scope) else rest[2], scope)
        arguments = [self.value(part, scope) for part in rest]
        if head == "not":
            return not arguments[0]
        if head == "=":
            return arguments[0] == arguments[1]
        return self.apply(head, arguments) if isinstance(head, str) else arguments[0][0] == head[2]

    def satisfiable(self, assertions):
        try:
            return self.value(("and", *assertions), {})
        except Undefined as undefined:
            point = undefined.args
        for result in self.values[self.results[point[0]]]:
            self.table[point] = result
            if self.satisfiable(assertions):
                return True
        del self.table[point]
        return False
