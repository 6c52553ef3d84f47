"""Campaigns on numbers: linear sessions, dense integer systems, products and objectives."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from random import Random

from smtgen.sexpr import Command, Expr, items, parse

from .formulas import Language
from .problems import Problem
from .registry import Campaign
from .trials import VERDICTS, Finding, Trial, agreed, verdicts_in
from .verdicts import CHECK_MODELS

_DATATYPES: list[Command] = parse("""
    (declare-datatype Pair ((pair (whole Int) (part Real))))
    (declare-datatype Items ((nil) (cons (head Int) (tail Items))))""", "arithmetic")
_FUNCTIONS: list[Command] = parse("""
    (declare-fun f (Int) Int) (declare-fun g (Real Int) Real) (declare-fun holds (Real) Bool)
    (declare-const p0 Pair) (declare-const p1 Pair)
    (declare-const l0 Items) (declare-const l1 Items)""", "arithmetic")
_ARRAY: Command = ["declare-const", "a", ["Array", "Int", "Int"]]
_OBJECTIVES = ("minimize", "maximize", "assert-soft")
_HUGE = 10**40  # beyond any finite optimum here


def numeral(number: Fraction | int, sort: str) -> Expr:
    above, below = abs(number.numerator), number.denominator
    size: Expr = str(above) if sort == "Int" else ["/", f"{above}.0", f"{below}.0"]
    return ["-", size] if number < 0 else size


@dataclass
class Numbers:
    """A maker of terms. The chances are those of each kind of term beside unknowns and sums."""

    rng: Random
    real_share: float
    operators: float = 0
    products: float = 0
    trees: float = 0
    arrays: float = 0
    scale: int = 5  # of coefficients
    unknowns: dict[str, list[str]] = field(default_factory=dict)

    def declare(self, count: int) -> list[Command]:
        self.unknowns = {"Int": [f"i{n}" for n in range(count)],
                         "Real": [f"r{n}" for n in range(count)]}
        constants: list[Command] = [["declare-const", name, sort]
                                    for sort, names in self.unknowns.items() for name in names]
        return constants + _FUNCTIONS * bool(self.trees) + [_ARRAY] * bool(self.arrays)

    def chance(self, probability: float) -> bool:
        return self.rng.random() < probability

    def sort(self) -> str:
        return "Real" if self.chance(self.real_share) else "Int"

    def literal(self, sort: str) -> Expr:
        limit = self.rng.choice([1, 3, self.scale])
        below = self.rng.choice([1, 1, 2, 3]) if sort == "Real" else 1
        return numeral(Fraction(self.rng.randint(-limit, limit), below), sort)

    def operation(self, sort: str, depth: int) -> Expr:
        first = self.term(sort, depth)
        divisor = self.term(sort, depth) if self.chance(self.products) else self.literal(sort)
        choices: list[Expr] = [["ite", self.atom(depth), first, self.term(sort, depth)]]
        if sort == "Real":
            choices += [["/", first, divisor], ["to_real", self.term("Int", depth)]]
        else:
            choices += [["div", first, divisor], ["mod", first, divisor], ["abs", first],
                        ["to_int", self.term("Real", depth)] if self.real_share else first]
        return self.rng.choice(choices)

    def tree(self, sort: str, depth: int) -> Expr:
        if depth <= 0 or self.chance(0.5):
            return self.rng.choice(["p0", "p1"] if sort == "Pair" else ["l0", "l1", "nil"])
        if sort == "Pair":
            return ["pair", self.term("Int", depth - 1), self.term("Real", depth - 1)]
        rest = self.tree(sort, depth - 1)
        return ["tail", rest] if self.chance(0.3) else ["cons", self.term("Int", depth - 1), rest]

    def term(self, sort: str, depth: int) -> Expr:
        if depth <= 0 or self.chance(0.2):
            if self.chance(0.2):
                return self.literal(sort)
            name = self.rng.choice(self.unknowns[self.sort() if sort == "Real" else sort])
            return ["to_real", name] if sort == "Real" and name[0] == "i" else name
        depth -= 1
        if self.chance(self.products):
            return ["*", self.term(sort, depth), self.term(sort, depth)]
        if self.chance(self.operators):
            return self.operation(sort, depth)
        if sort == "Int" and self.chance(self.arrays):
            written: Expr = ["store", "a", self.term(sort, 0), self.term(sort, 0)]
            return ["select", written if self.chance(0.5) else "a", self.term(sort, depth)]
        if self.chance(self.trees):
            choices: list[Expr] = (
                [["f", self.term(sort, depth)], ["whole", self.tree("Pair", depth)],
                 ["head", self.tree("Items", depth)]] if sort == "Int" else
                [["g", self.term(sort, depth), self.term("Int", 0)],
                 ["part", self.tree("Pair", depth)]])
            return self.rng.choice(choices)
        if self.chance(0.4):
            return ["*", self.literal(sort), self.term(sort, depth)]
        return [self.rng.choice("+-"), self.term(sort, depth), self.term(sort, depth)]

    def atom(self, depth: int) -> Expr:
        if self.chance(self.trees / 2):
            sort = self.rng.choice(["Pair", "Items"])
            return (["holds", self.term("Real", depth)] if self.chance(0.3) else
                    ["=", self.tree(sort, depth), self.tree(sort, depth)])
        if self.real_share and self.chance(self.operators / 4):
            return ["is_int", self.term("Real", depth)]
        sort = self.sort()
        relation = self.rng.choice(["<", "<=", "<=", ">", ">=", "=", "=", "distinct"])
        return [relation, self.term(sort, depth), self.term(sort, self.rng.randint(0, depth))]

    def clause(self) -> Expr:
        atoms = [self.atom(self.rng.randint(1, 3)) for _ in range(self.rng.choice([1, 1, 2, 3]))]
        literals: list[Expr] = [["not", atom] if self.chance(0.25) else atom for atom in atoms]
        return ["or", *literals] if literals[1:] else literals[0]

    def ranges(self, share: float) -> list[Command]:
        return [["assert", ["<=", numeral(-self.rng.randint(0, 4), sort), name,
                            numeral(self.rng.randint(0, self.scale), sort)]]
                for sort, names in self.unknowns.items() for name in names if self.chance(share)]


def _maker(rng: Random) -> Numbers:
    return Numbers(rng, rng.choice([0, 0, 0.5, 1]), operators=rng.choice([0, 0.3]),
                   trees=rng.choice([0, 0.4]), arrays=rng.choice([0, 0, 0, 0.3]),
                   scale=rng.choice([3, 10, 10, 100, 2**63 + 2]))


def _problem(symbols: list[Command], commands: list[Command]) -> Problem:
    return Problem(Language(), _DATATYPES, symbols, [*commands, ["check-sat"]])


def linear_session(rng: Random) -> Problem:
    maker = _maker(rng)
    symbols = maker.declare(rng.randint(2, 5))
    commands = maker.ranges(rng.choice([0, 0.7]))
    depth = 0
    for step in rng.choices(["assert", "push", "pop", "check"], [9, 2, 2, 2], k=rng.randint(6, 36)):
        if step == "push" or (step == "pop" and depth):
            commands.append([step, "1"])
            depth += 1 if step == "push" else -1
        else:
            commands.append(["check-sat"] if step == "check" else ["assert", maker.clause()])
    return _problem(symbols, commands)


def dense_system(rng: Random) -> Problem:
    """Equations, thin strips and cones, most of them unbounded, where branching alone is lost."""
    maker = Numbers(rng, 0, scale=rng.choice([4, 12, 40, 1000]))
    symbols = maker.declare(rng.randint(2, 6))
    reals = rng.choice([0, 0, 1, 2])
    sort = "Real" if reals else "Int"
    columns: list[Expr] = [["to_real", name] if reals else name for name in maker.unknowns["Int"]]
    columns += maker.unknowns["Real"][:reals]
    rows = [[rng.randint(-maker.scale, maker.scale) * maker.chance(0.8) for _ in columns]
            for _ in range(rng.randint(1, len(columns)))]
    commands = maker.ranges(rng.choice([0, 0, 0.3]))
    if maker.chance(0.4):  # closes a prism, whose bounded directions no single row shows
        rows.append([-sum(column) for column in zip(*rows)])
    width = rng.choice([1, 2, maker.scale])
    for row in rows:
        total: Expr = ["+", *(["*", numeral(n, sort), x] for n, x in zip(row, columns))]
        low = rng.randint(-width, width // 2)
        commands.append(["assert", [rng.choice(["<=", "<=", "<"]), numeral(low, sort), total]])
        if maker.chance(0.6):
            commands.append(["assert", ["<=", total, numeral(low + rng.randint(0, width), sort)]])
    return _problem(symbols, commands)


def products(rng: Random) -> Problem:
    maker = Numbers(rng, rng.choice([0, 0, 0.5, 1]), rng.choice([0, 0.2]), 0.35,
                    rng.choice([0, 0, 0.3]), scale=rng.choice([3, 10]))
    symbols = maker.declare(rng.randint(2, 4))
    return _problem(symbols, maker.ranges(rng.choice([0, 1])) + [
        ["assert", maker.clause()] for _ in range(rng.randint(2, 7))])


def objectives(rng: Random) -> Problem:
    maker = _maker(rng)
    maker.scale = min(maker.scale, 100)
    symbols = maker.declare(rng.randint(2, 4))
    commands = maker.ranges(rng.choice([0.3, 0.9]))
    commands += [["assert", maker.clause()] for _ in range(rng.randint(1, 6))]
    for group in range(rng.randint(1, 3)):
        kind = rng.choice(_OBJECTIVES)
        if kind != "assert-soft":
            commands.append([kind, maker.term(maker.sort(), 2)])
        commands += [[kind, maker.atom(1), ":weight", numeral(rng.randint(-2, 6), "Int"), ":id",
                      f"g{group}"] for _ in range(rng.randint(1, 9) * (kind == "assert-soft"))]
    return _problem(symbols, commands)


def _of_z3(reply: list[str]) -> str:
    return reply[0] if len(reply) == 1 and reply[0] in VERDICTS else "unknown"


def _against_z3(problem: Problem, must_answer: bool) -> Trial:
    checks = list(problem.in_force())
    ours, *theirs = yield [("copse", problem.script(problem.commands, CHECK_MODELS))] + [
        ("z3", problem.check_of(formulas)) for formulas in checks]
    if len(verdicts_in(ours)) != len(checks):
        raise Finding("missing replies", ours)
    rows = [{"copse": one, "z3": _of_z3(other)} for one, other in zip(ours, theirs)]
    found = [agreed(row) for row in rows]
    if must_answer and "unknown" in ours:
        raise Finding("no answer", rows)
    silent = [name for name, verdict in rows[-1].items() if verdict == "unknown"]
    return "unknown to " + " and ".join(silent) if silent else found[-1]


def decided(problem: Problem) -> Trial:
    """Linear arithmetic is always answered, and as z3 answers it."""
    return _against_z3(problem, must_answer=True)


def sound(problem: Problem) -> Trial:
    """Where products are answered, z3 agrees."""
    return _against_z3(problem, must_answer=False)


def _number(printed: Expr) -> Fraction:
    if isinstance(printed, str):
        return Fraction(0) if printed == "epsilon" else Fraction(printed)
    operator, *rest = printed
    first, last = _number(rest[0]), _number(rest[-1])
    results = {"-": -first, "+": first + last, "*": first * last, "/": first / (last or 1)}
    return results[str(operator)]


def _goals(problem: Problem) -> list[Expr]:
    """What each objective maximises, as a term of sort Real."""
    goals: dict[object, list[Expr]] = {}
    for index, (kind, *rest) in enumerate(problem.commands):
        if kind == "assert-soft":
            goals.setdefault(rest[-1], ["-", "0.0"]).append(["ite", rest[0], "0", rest[2]])
        elif kind in _OBJECTIVES:
            goals[index] = ["-" if kind == "minimize" else "+", "0.0", rest[0]]
    return list(goals.values())


def optimal(problem: Problem) -> Trial:
    """Plain checks by z3 confirm each optimum, and the model has those that are attained."""
    goals = _goals(problem)
    asked: list[Command] = [["get-objectives"], ["get-value", [*goals, "true"]]]
    (reply,) = yield [("copse", problem.script(problem.commands + asked, CHECK_MODELS))]
    if verdicts_in(reply[:1]) != ["sat"]:
        return (yield from decided(Problem(problem.language, problem.sorts, problem.symbols, [
            command for command in problem.commands if command[0] not in _OBJECTIVES])))
    printed = [parse(f"(line {line})", "reply")[0][1] for line in reply[2:2 + len(goals)]]
    values = items(parse(f"(line {reply[-1]})", "reply")[0][1])
    known, claims, word = problem.assertions(), [], "attained"
    for goal, line, pair in zip(goals, printed, values):
        optimum, value = items(line)[-1], _number(items(pair)[1])
        if "'oo'" in repr(optimum):
            claims.append((known + [[">", goal, numeral(_HUGE, "Real")]], "sat"))
            word = "unbounded"
            break
        limit = _number(optimum) * (-1 if items(goal)[0] == "-" else 1)
        if "epsilon" in repr(optimum):
            claims.append((known + [[">=", goal, numeral(limit, "Real")]], "unsat"))
            near = numeral(limit - Fraction(1, _HUGE), "Real")
            claims.append((known + [[">", goal, near]], "sat"))
            word = "approached"
            break
        if value != limit:
            raise Finding("the model is not optimal", reply)
        claims.append((known + [[">", goal, numeral(limit, "Real")]], "unsat"))
        known = known + [[">=", goal, numeral(value, "Real")]]
    replies = yield [("z3", problem.check_of(formulas)) for formulas, _ in claims]
    for (_, claimed), theirs in zip(claims, replies):
        agreed({"copse": claimed, "z3": _of_z3(theirs)})
    return "unknown to z3" if "unknown" in map(_of_z3, replies) else word


def _seeded(make: Callable[[Random], Problem]) -> Callable[[int], Problem]:
    return lambda seed: make(Random(seed))


CAMPAIGNS = {
    "arith-sessions": Campaign(decided, _seeded(linear_session), needs="z3"),
    "arith-dense": Campaign(decided, _seeded(dense_system), needs="z3"),
    "arith-products": Campaign(sound, _seeded(products), needs="z3"),
    "arith-objectives": Campaign(optimal, _seeded(objectives), needs="z3"),
}
