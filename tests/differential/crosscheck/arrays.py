"""Ground problems full of arrays: nested, in datatypes, as indices, and over tiny sorts."""

from dataclasses import replace
from random import Random

from smtgen.sexpr import Command, Expr, items, parse, show

from .formulas import Language
from .problems import Problem
from .registry import Campaign
from .trials import Finding, Trial, agreed, verdicts_in
from .verdicts import CHECK_MODELS, ask, verdict_of

BITS: Expr = ["_", "BitVec", "2"]
VALUES: dict[str, list[Expr]] = {
    "Bool": ["false", "true"],
    "One": ["one"],
    "Three": ["red", "green", "blue"],
    show(BITS): ["#b00", "#b01", "#b10", "#b11"],
}
LITERALS = VALUES | {"Int": ["0", "1", "2", "3"], "Nat": ["zero", ["succ", "zero"]], "T": ["leaf"]}
BASICS = parse("""(declare-sort U 0) (declare-datatype One ((one)))
    (declare-datatype Three ((red) (green) (blue)))
    (declare-datatype Nat ((zero) (succ (pred Nat))))""", "basics")
SMALL_U = parse("(declare-datatype U ((only)))", "small")[0]


def _is_array(sort: Expr) -> bool:
    return sort[0] == "Array"


class Maker:
    """Terms are often reused, since fresh ones would leave nearly every problem satisfiable."""

    def __init__(self, rng: Random, sums: bool) -> None:
        self.rng = rng
        self.sums = sums
        self.declarations = list(BASICS)
        self.symbols: list[Command] = []
        self.sorts: list[Expr] = ["Bool"]
        self.functions: list[tuple[Expr, list[Expr], Expr]] = []
        self.terms: dict[str, list[Expr]] = {}
        leaves: list[Expr] = ["Int", "Int", "Bool", "Bool", "U", "One", "Three", BITS, "Nat"]
        leaves = rng.sample(leaves, rng.randint(1, 3))
        array = self.add_array(rng.choice(leaves), rng.choice(leaves))
        shape = rng.choice(["flat", "flat", "nested", "index", "record", "recursive", "recursive"])
        if shape == "nested":
            self.add_array(rng.choice(leaves), array)
        elif shape == "index":
            self.add_array(array, rng.choice(leaves))
        elif shape == "record":
            self.add_datatype("R", {"make": [array, rng.choice(leaves + [array])]}
                              | ({"none": []} if rng.random() < 0.5 else {}))
            if rng.random() < 0.4:
                self.add_array(*rng.sample(["R", rng.choice(leaves)], 2))
        elif shape == "recursive":
            children = self.add_array(rng.choice(leaves), "T")
            if rng.random() < 0.2:
                children = self.add_array(rng.choice(leaves), children)
            self.add_datatype("T", {"leaf": [], "node": [children]})
        self.focus = [s for s in self.sorts if _is_array(s) or s in ("R", "T")][-3:]
        for sort in self.sorts:
            for _ in range(rng.randint(1, 3)):
                name = f"c{len(self.symbols)}"
                self.symbols.append(["declare-const", name, sort])
                self.terms.setdefault(show(sort), []).extend([name, name])
        for _ in range(rng.choice([0, 0, 1, 2])):
            domain, result = [rng.choice(self.focus)], rng.choice(self.sorts)
            self.functions.append((f"f{len(self.symbols)}", domain, result))
            self.symbols.append(["declare-fun", *self.functions[-1]])

    def add_sort(self, sort: Expr) -> None:
        if sort not in self.sorts:
            self.sorts.append(sort)

    def add_array(self, index: Expr, element: Expr) -> Expr:
        array: Expr = ["Array", index, element]
        for sort in (index, element, array):
            self.add_sort(sort)
        self.functions += 2 * [("select", [array, index], element)]
        self.functions += 4 * [("store", [array, index, element], array)]
        # See _for_peer.
        if self.rng.random() < 0.7 and not _is_array(index) and index != "R":
            self.functions.append((f"k{len(self.symbols)}", [element], array))
            self.symbols.append(["define-fun", self.functions[-1][0], [["v", element]], array,
                                 [["as", "const", array], "v"]])
        return array

    def add_datatype(self, name: str, constructors: dict[str, list[Expr]]) -> None:
        self.add_sort(name)
        shapes: list[Expr] = []
        for constructor, fields in constructors.items():
            selectors: list[Expr] = [[f"{constructor}{i}", sort] for i, sort in enumerate(fields)]
            shapes.append([constructor, *selectors])
            self.functions += 2 * [(constructor, fields, name)]
            for i, sort in enumerate(fields):
                self.add_sort(sort)
                self.functions.append((f"{constructor}{i}", [name], sort))
        self.declarations.append(["declare-datatypes", [[name, "0"]], [shapes]])

    def term(self, sort: Expr, depth: int) -> Expr:
        rng = self.rng
        known = self.terms[show(sort)]
        makers = [f for f in self.functions if f[2] == sort]
        made: Expr
        if depth > 0 and rng.random() < 0.07:
            made = ["ite", self.atom(0), self.term(sort, depth - 1), self.term(sort, depth - 1)]
        elif depth > 0 and self.sums and sort == "Int" and rng.random() < 0.3:
            made = ["+", self.term(sort, depth - 1), rng.choice(["1", "2", rng.choice(known)])]
        elif depth > 0 and makers and rng.random() < 0.75:
            name, domain, _ = rng.choice(makers)
            made = [name, *(self.term(s, depth - 1 if _is_array(s) else rng.randrange(depth))
                            for s in domain)] if domain else name
        else:
            literals = LITERALS.get(show(sort), [])
            return rng.choice(literals if literals and rng.random() < 0.3 else known)
        if len(show(made)) < 120:
            known.append(made)
        return made

    def atom(self, depth: int) -> Expr:
        rng = self.rng
        sort = rng.choice(self.focus if rng.random() < 0.55 else self.sorts)
        if rng.random() < 0.08:
            return ["distinct", *(self.term(sort, depth) for _ in range(rng.randint(3, 5)))]
        relation = "<=" if self.sums and sort == "Int" and rng.random() < 0.6 else "="
        return [relation, self.term(sort, rng.randint(0, depth)), self.term(sort, depth)]

    def assertion(self) -> Command:
        atoms = [self.atom(self.rng.randint(1, 4)) for _ in range(self.rng.choice([1, 1, 1, 2, 3]))]
        literals: list[Expr] = [["not", a] if self.rng.random() < 0.35 else a for a in atoms]
        return ["assert", ["or", *literals] if literals[1:] else literals[0]]

    def problem(self, commands: list[Command]) -> Problem:
        return Problem(Language(builtin=True, functions=True, interpreted=True), self.declarations,
                       self.symbols, [*commands, ["check-sat"]])


def single_check(seed: int, sums: bool = False) -> Problem:
    maker = Maker(Random(seed), sums)
    return maker.problem([maker.assertion() for _ in range(maker.rng.randint(2, 9))])


def session(seed: int) -> Problem:
    maker = Maker(Random(seed), False)
    commands: list[Command] = []
    for _ in range(5):
        commands += [["push", "1"], *(maker.assertion() for _ in range(maker.rng.randint(1, 3)))]
        commands += [["check-sat"], *([["pop", "1"]] if maker.rng.random() < 0.6 else [])]
    return maker.problem(commands)


def _for_peer(problem: Problem, values: dict[str, list[Expr]]) -> Problem:
    """Other solvers take the index sort of a constant array for infinite, so over a finite one it
    is spelt out by stores. Over the finite sorts whose values are not listed, there is none."""
    symbols: list[Command] = []
    for command in problem.symbols:
        if command[0] == "define-fun" and show(command[3][1]) in values:
            body: Expr = f"base-{command[1]}"
            symbols.append(["declare-const", body, command[3]])
            for index in values[show(command[3][1])]:
                body = ["store", body, index, "v"]
            command = [*command[:4], body]
        symbols.append(command)
    return replace(problem, symbols=symbols)


def _needs_no_finite_model(problem: Problem) -> bool:
    return not any(c[0] == "define-fun" and c[3][1] == "U" for c in problem.symbols)


def _first_verdict(reply: list[str]) -> str:
    return reply[0] if reply in (["sat"], ["unsat"]) else "unknown"


def peers(problem: Problem) -> Trial:
    """z3 agrees, and a refutation also holds if the uninterpreted sort has one element."""
    formulas = problem.assertions()
    (ours,) = yield [ask(problem, formulas)]
    # Under recursion through an array z3 refutes problems that have models, or does not end.
    if ours == ["sat"] and any(command[1] == [["T", "0"]] for command in problem.sorts):
        return "sat, by the evaluator alone"
    (theirs,) = yield [("z3", _for_peer(problem, VALUES).check_of(formulas))]
    verdicts = {"copse": verdict_of(ours), "z3": _first_verdict(theirs)}
    if _needs_no_finite_model(problem) and verdicts["copse"] == "unknown":
        raise Finding("no answer")
    if not _needs_no_finite_model(problem) and verdicts["copse"] == "unsat":
        small = _for_peer(replace(problem, sorts=[SMALL_U, *problem.sorts[1:]]),
                          VALUES | {"U": ["only"]})
        (theirs,) = yield [("z3", small.check_of(formulas))]
        verdicts["z3, one element"] = _first_verdict(theirs)
    verdict = agreed(verdicts)
    return verdict if verdicts["copse"] == verdicts["z3"] else "unknown"


def scopes(problem: Problem) -> Trial:
    """Each check of a session agrees with that check made on its own."""
    together, *alone = yield [("copse", problem.script(problem.commands, CHECK_MODELS)),
                              *(ask(problem, formulas) for formulas in problem.in_force())]
    if len(verdicts_in(together)) != len(alone):
        raise Finding("missing replies", together)
    return [agreed({"session": verdict, "alone": verdict_of(reply)})
            for verdict, reply in zip(together, alone)][-1]


def read_back(problem: Problem) -> Trial:
    """The printed values of the constants leave the assertions satisfiable."""
    names = [items(constant)[0] for constant in problem.constants()]
    (reply,) = yield [("copse", problem.script([*problem.commands, ["get-value", names]]))]
    if verdict_of(reply[:1]) != "sat":
        return "none"
    pairs = items(parse(f"(reply {' '.join(reply[1:])})", "reply")[0][1])
    (reply,) = yield [ask(problem, problem.assertions() + [["=", *pair] for pair in pairs])]
    if verdict_of(reply) == "unsat":
        raise Finding("wrong values", pairs)
    return "confirmed" if reply == ["sat"] else "none"


CAMPAIGNS = {
    "arrays": Campaign(peers, single_check, needs="z3"),
    "arrays-with-sums": Campaign(peers, lambda seed: single_check(seed, sums=True), needs="z3"),
    "arrays-in-scopes": Campaign(scopes, session),
    "arrays-read-back": Campaign(read_back, single_check),
}
