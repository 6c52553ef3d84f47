"""Random ground problems that mix numbers, arrays and bit-vectors with functions and trees.

Numbers are small and vectors narrow, so that values collide and sorts run short. All is standard
SMT-LIB but for codatatypes, which cvc5 reads too.
"""

from collections.abc import Callable
from random import Random

from smtgen.sexpr import Command, Expr, items

from .formulas import Formulas, Language, Scope
from .problems import Problem, finish, session_of
from .signatures import LITERALS, PRELUDES, Constructor, Signature, random_signature

THEORIES = ("Int", "Real", "Bits", "Word", "Array")
BINARY = ("bvadd bvadd bvadd bvsub bvsub bvmul bvmul bvand bvor bvxor bvnand bvnor bvxnor bvudiv "
          "bvurem bvsdiv bvsrem bvsmod bvshl bvlshr bvashr").split()
ORDERS = "bvult bvule bvugt bvuge bvslt bvsle bvsgt bvsge".split()


def _indexed(name: str, *indices: int) -> Expr:
    return ["_", name, *map(str, indices)]


class Mixture(Formulas):
    def __init__(self, rng: Random, signature: Signature, language: Language, width: int,
                 arrays: dict[str, tuple[str, str]]) -> None:
        super().__init__(rng, signature, language)
        self.functions = []
        self.widths = {s: w for s, w in (("Bits", 2), ("Word", width)) if s in signature.builtin}
        self.arrays = arrays
        self.ordered = [s for s in signature.builtin if s in ("Int", "Real", *self.widths)]
        self.sorts = 2 * [*signature.constructors, *self.ordered, *arrays] + ["Bool"]
        self.is_nonlinear = self.chance(0.05)
        self.converts = "Int" in self.ordered and bool(self.widths) and self.chance(0.3)

    def number(self, sort: str, nonzero: bool = False) -> Expr:
        size = self.rng.choice([nonzero, 1, 1, 2, 2, 3, 4, 5, 7, 12])
        size = int(size) if self.chance(0.98) else 2 ** self.rng.choice([31, 62, 63, 70]) + size
        text: Expr = str(size) if sort == "Int" else f"{size}.0"
        if sort == "Real" and self.chance(0.3):
            text = ["/", text, self.rng.choice(["2.0", "3.0"])]
        return ["-", text] if self.chance(0.3) else text

    def vector(self, width: int) -> Expr:
        corners = [0, 1, 2, 3, -1, -2, 2 ** (width - 1), 2 ** (width - 1) - 1, width]
        number = self.rng.choice(corners) if self.chance(0.7) else self.rng.getrandbits(width)
        return f"#b{number % 2 ** width:0{width}b}"

    def value(self, sort: str) -> Expr | None:
        """Something that every solver takes as the element of a constant array."""
        if sort in self.widths:
            return self.vector(self.widths[sort])
        if sort in ("Int", "Real", "Bool"):
            return self.rng.choice({"Real": ["0.0", "1.0"]}.get(sort) or LITERALS[sort][:2])
        return None if sort in self.signature.codata else self.smallest.get(sort)

    def leaf(self, sort: str, scope: Scope) -> Expr:
        if sort not in self.ordered:
            return super().leaf(sort, scope)
        known = [t for t, s in scope.terms if s == sort]
        if known and self.chance(0.72):
            return self.rng.choice(known)
        return self.vector(self.widths[sort]) if sort in self.widths else self.number(sort)

    def arithmetic(self, sort: str, part: Callable[[str], Expr]) -> Expr:
        divisor = part(sort) if self.is_nonlinear and self.chance(0.5) else self.number(sort, True)
        if self.chance(0.6):
            return [self.rng.choice("++-"), *(part(sort) for _ in range(self.rng.randint(2, 3)))]
        if self.chance(0.5):
            return ["*", divisor, part(sort)] if self.chance(0.85) else ["-", part(sort)]
        if sort == "Real":
            mixes = "Int" in self.ordered and self.chance(0.7)
            return ["to_real", part("Int")] if mixes else ["/", part(sort), divisor]
        if "Real" in self.ordered and self.chance(0.3):
            return ["to_int", part("Real")]
        if self.chance(0.2):
            return ["abs", part(sort)]
        return [self.rng.choice(["div", "mod"]), part(sort), divisor]

    def resized(self, term: Expr, old: int, new: int) -> Expr:
        if new > old:
            return [_indexed(self.rng.choice(["zero_extend", "sign_extend"]), new - old), term]
        low = self.rng.randint(0, old - new)
        return [_indexed("extract", low + new - 1, low), term]

    def bitwise(self, sort: str, part: Callable[[str], Expr]) -> Expr:
        width = self.widths[sort]
        if self.chance(0.7):
            return [self.rng.choice(BINARY), part(sort), part(sort)]
        if self.chance(0.4):
            turn = _indexed(self.rng.choice(["rotate_left", "rotate_right"]), self.rng.randrange(9))
            return [self.rng.choice(["bvnot", "bvneg", turn]), part(sort)]
        other, size = self.rng.choice(list(self.widths.items()))
        style = self.rng.randrange(5)
        if style == 0:
            return self.resized(["concat", part(other), part(sort)], size + width, width)
        if style == 1:
            return self.resized([_indexed("repeat", 3), part(other)], 3 * size, width)
        if style == 2:
            return self.resized(["bvcomp", part(other), part(other)], 1, width)
        return self.resized(part(other), size, width)

    def term(self, sort: str, scope: Scope, depth: int) -> Expr:
        def part(wanted: str) -> Expr:
            return self.term(wanted, scope, depth - self.rng.choice([1, 1, 2]))

        if depth <= 0 or self.chance(0.4):
            return super().term(sort, scope, depth)
        holders = [name for name, (_, element) in self.arrays.items() if element == sort]
        if holders and self.chance(0.45):
            array = self.rng.choice(holders)
            return ["select", part(array), part(self.arrays[array][0])]
        if sort in self.arrays:
            index, element = self.arrays[sort]
            if self.chance(0.1) and (value := self.value(element)):
                return [["as", "const", sort], value]
            return ["store", self.term(sort, scope, depth - 1), part(index), part(element)]
        if self.converts and sort in ("Int", *self.widths) and self.chance(0.25):
            return (["bv2nat", part(self.rng.choice(list(self.widths)))] if sort == "Int"
                    else [_indexed("int2bv", self.widths[sort]), part("Int")])
        if sort in self.widths:
            return self.bitwise(sort, part)
        if sort in self.ordered:
            return self.arithmetic(sort, part)
        return super().term(sort, scope, depth)

    def atom(self, scope: Scope) -> Expr:
        left, sort = self.subject(scope)
        if self.ordered and self.chance(0.4):
            sort = self.rng.choice(self.ordered)
            left = self.term(sort, scope, self.rng.choice([1, 2, 2]))
        heads = self.signature.constructors.get(sort)
        if heads and self.chance(0.15):
            return self.rng.choice(heads).test(left)
        if sort == "Real" and self.chance(0.05):
            return ["is_int", left]
        right = self.term(sort, scope, self.rng.choice([1, 1, 2, 2, 3]))
        if sort in self.ordered and self.chance(0.55):
            orders = ORDERS if sort in self.widths else ["<", "<=", ">", ">="]
            return [self.rng.choice(orders), left, right]
        if self.chance(0.08):
            return ["distinct", left, right, self.term(sort, scope, 1)]
        return ["=", left, right]

    def by_cases(self, scope: Scope, depth: int) -> Expr:
        trees = [(t, s) for t, s in scope.terms if s in self.signature.constructors]
        if not trees:
            return self.atom(scope)
        subject, sort = self.rng.choice(trees)
        c = self.rng.choice(self.signature.constructors[sort])
        inner = scope.plus([([c.selector(i), subject], f) for i, f in enumerate(c.fields)])
        return [self.rng.choice(["and", "=>"]), c.test(subject), self.formula(inner, depth)]

    def pigeonhole(self, scope: Scope) -> Expr:
        """Terms that differ, whose numbers have barely enough room, or too little."""
        sort = self.rng.choice(self.sorts)
        pigeons = [self.constant(sort) if self.chance(0.7) else self.term(sort, scope, 1)
                   for _ in range(self.rng.randint(2, 5))]
        parts: list[Expr] = [["distinct", *pigeons]]
        leaves = [(pigeon, sort) for pigeon in pigeons]
        if sort in self.signature.constructors:
            c = self.rng.choice(self.signature.constructors[sort])
            parts += map(c.test, pigeons)
            leaves = [([c.selector(i), p], f) for p in pigeons for i, f in enumerate(c.fields)]
        room = self.rng.randint(0, 3)
        for leaf, kind in leaves:
            if kind in ("Int", "Real"):
                point = ".0" if kind == "Real" else ""
                parts.append(["<=", f"0{point}", leaf, f"{room}{point}"])
            elif kind in self.widths:
                width = self.widths[kind]
                parts.append(["bvule", leaf, _indexed(f"bv{room % 2 ** width}", width)])
        return ["and", "true", *parts]

    def knot(self, scope: Scope) -> Expr:
        """A constant of a codatatype that lies on a cycle."""
        sort = self.rng.choice(sorted(self.signature.codata))
        name = self.rng.choice([t for t, s in scope.terms if s == sort] or [self.constant(sort)])
        head = self.rng.choice(self.signature.constructors[sort])
        return ["=", name, head.apply([name if f == sort else self.term(f, scope, 1)
                                       for f in head.fields])]

    def assertion(self) -> Command:
        scope = self.top_scope()
        if self.chance(0.08):
            return ["assert", self.pigeonhole(scope)]
        if self.signature.codata and self.chance(0.2):
            return ["assert", self.knot(scope)]
        return ["assert", self.literal(scope, self.rng.choice([0, 0, 0, 1, 1, 2]), 0.35)]


def _array(rng: Random, name: str, sorts: list[str],
           arrays: dict[str, tuple[str, str]]) -> Command:
    arrays[name] = (rng.choice(sorts), rng.choice(sorts + list(arrays)))
    return ["define-sort", name, [], ["Array", *arrays[name]]]


def _widen_codatatypes(signature: Signature, element: str) -> None:
    """Makes each a stream too, since cvc5 1.0 is wrong on those with few infinite values."""
    for command in signature.commands:
        if command[0] == "declare-codatatypes":
            for (sort, _), declarations in zip(map(items, command[1]), map(items, command[2])):
                stream = Constructor(f"more{sort}", str(sort), (element, str(sort)))
                signature.constructors[stream.sort].append(stream)
                declarations.append(stream.declaration())


def _mixture(rng: Random, theories: list[str], codata: bool) -> Mixture:
    scalars = [sort for sort in theories if sort != "Array"]
    width = rng.choice([1, 3, 3, 4, 4, 5, 8, 9, 12, 17])
    arrays: dict[str, tuple[str, str]] = {}
    early: list[Command] = [["define-sort", "Word", [], _indexed("BitVec", width)],
                            PRELUDES["Bits"]]
    if "Array" in theories and rng.random() < 0.7:
        early.append(_array(rng, "Row", ["Bool", *2 * scalars], arrays))
    signature = random_signature(rng, ["Bool", *2 * scalars, *arrays], 0.6 * codata, 0.1)
    signature.builtin = ["Bool", *scalars, *arrays]
    signature.commands = early + [c for c in signature.commands if c[0] != "define-sort"]
    _widen_codatatypes(signature, rng.choice(["Bool", *scalars]))
    if "Array" in theories and (not arrays or rng.random() < 0.5):
        sorts = ["Bool", *scalars, *signature.constructors]
        signature.commands.append(_array(rng, "Heap", sorts, arrays))
    language = Language(codata=bool(signature.codata), builtin=True, functions=True, large=True,
                        interpreted=True, free_selectors=True)
    maker = Mixture(rng, signature, language, width, arrays)
    for sort in [*scalars, *arrays, *rng.choices(maker.sorts, k=rng.randint(2, 5))]:
        maker.constant(sort)
    for _ in range(rng.choice([0, 1, 1, 2])):
        maker.add_function()
    return maker


def mixture(seed: int, offered: tuple[str, ...] = THEORIES, sessions: float = 0.25,
            codata: float = 0.15) -> Problem:
    """One to four of the offered theories, in one check or among scopes and assumptions."""
    rng = Random(seed)
    theories = rng.sample(offered, min(len(offered), rng.choice([1, 2, 2, 3, 4])))
    maker = _mixture(rng, theories, rng.random() < codata)
    if rng.random() < sessions:
        return session_of(maker, maker.assertion)
    return finish(maker, [*(maker.assertion() for _ in range(rng.randint(3, 10))), ["check-sat"]])
