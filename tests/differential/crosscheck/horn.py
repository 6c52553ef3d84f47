"""Random systems of Horn clauses. Over finite sorts brute force knows the answer. Over recursive
ones z3 must never contradict copse, and another solver checks each certificate."""

from dataclasses import dataclass
from itertools import product
from random import Random

from smtgen.sexpr import Expr, parse

from .formulas import Language
from .horn_certificates import as_horn, certified
from .problems import Problem
from .registry import Campaign
from .trials import Finding, Trial, agreed, verdicts_in

SORTS = parse("""
(declare-datatype Colour ((red) (green) (blue)))
(declare-datatype Cell ((cell (colour Colour) (lit Bool))))
(declare-datatype Slot ((empty) (full (content Colour))))
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-datatype List ((nil) (cons (head Int) (tail List))))
(declare-datatype Tree ((leaf) (fork (left Tree) (right Tree))))
""", "sorts")
CONSTRUCTORS = {"Bool": [("false",), ("true",)]} | {
    str(command[1]): [(each[0], *(field[1] for field in each[1:])) for each in command[2]]
    for command in SORTS}
SELECTORS = {field[0]: (each[0], place, command[1], field[1]) for command in SORTS
             for each in command[2] for place, field in enumerate(each[1:], 1)}
FINITE = ["Bool", "Colour", "Colour", "Cell", "Slot"]
RECURSIVE = ["Int", "Int", "Nat", "Nat", "List", "List", "Tree", "Bool", "Cell"]


@dataclass
class ClauseMaker:
    rng: Random
    variables: list[tuple[str, str]]

    def variable(self, sort: str, reuse: float) -> Expr:
        known = [name for name, own in self.variables if own == sort]
        if known and (self.rng.random() < reuse or len(self.variables) >= 5):
            return self.rng.choice(known)
        self.variables.append((f"v{len(self.variables)}", sort))
        return self.variables[-1][0]

    def term(self, sort: str, depth: int, reuse: float = 0.85, plain: float = 0.5) -> Expr:
        rng = self.rng
        if rng.random() < plain or (depth == 0 and sort == "Cell"):
            return self.variable(sort, reuse)
        if sort == "Int":
            number = str(rng.randint(0, 3))
            if depth == 0 or rng.random() < 0.3:
                return number
            return [rng.choice("++-"), self.term(sort, 0, reuse, 0.9),
                    rng.choice([number, self.term(sort, 0, reuse)])]
        name, *fields = rng.choice([each for each in CONSTRUCTORS[sort] if depth or not each[1:]])
        inner = [self.term(field, depth - 1, reuse, 0.8 * bool(plain)) for field in fields]
        return [name, *inner] if fields else name

    def constraint(self) -> Expr:
        rng = self.rng
        name, sort = rng.choice(self.variables)
        fields = [each for each, (_, _, source, _) in SELECTORS.items() if source == sort]
        if fields and rng.random() < 0.25:
            selector = rng.choice(fields)
            constructor, _, _, result = SELECTORS[selector]
            return ["and", [["_", "is", constructor], name],
                    ["=", [selector, name], self.term(result, 1)]]
        relation = rng.choice(["=", "distinct"] + ["<", "<="] * 2 * (sort == "Int"))
        atom: Expr = [relation, name, self.term(sort, 1)]
        return ["or", atom, self.constraint()] if rng.random() < 0.15 else atom


def _written(rng: Random, variables: list[tuple[str, str]], body: list[Expr], head: Expr) -> Expr:
    bound: Expr = [list(each) for each in variables]
    style = rng.random()
    if style < 0.15 and variables:
        return ["not", ["exists", bound, ["and", "true", *body, ["not", head]]]]
    clause: Expr = (["or", "false", *(["not", each] for each in body), head] if style < 0.3
                    else ["=>", ["and", "true", "true", *body], head])
    return ["forall", bound, clause] if variables else clause


def systems(sorts: list[str]):
    def from_seed(seed: int) -> Problem:
        rng = Random(seed)
        used = rng.sample(sorts, 2)
        ranks = {f"p{i}": [rng.choice(used) for _ in range(rng.choice([0, 1, 2, 2, 2, 3]))]
                 for i in range(rng.randint(1, 4))}

        def clause(head: str | None, atoms: int) -> Expr:
            maker = ClauseMaker(rng, [])

            def atom(name: str, **shape: float) -> Expr:
                args = [maker.term(sort, 1 + (not atoms), **shape) for sort in ranks[name]]
                return [name, *args] if args else name

            names = [head if head and rng.random() < 0.5 else rng.choice(list(ranks))
                     for _ in range(atoms)]
            body = [atom(name, reuse=0.25, plain=0.85) for name in names]
            result = atom(head, plain=0.45 if atoms else rng.choice([0, 0.3])) if head else "false"
            if maker.variables:
                body += [maker.constraint() for _ in range(rng.choice([0, 0, 1]) + (not head))]
            return _written(rng, maker.variables, body, result)

        clauses = [clause(name, 0) for name in ranks if rng.random() < 0.85]
        clauses += [clause(name, rng.choice([1, 1, 1, 2])) for name in ranks
                    for _ in range(rng.randint(1, 2))]
        clauses += [clause(None, rng.choice([1, 1, 2]))]
        return Problem(Language(), SORTS,
                       [["declare-fun", name, list(rank), "Bool"] for name, rank in ranks.items()],
                       [*(["assert", each] for each in clauses), ["check-sat"]])
    return from_seed


def _values(sort: str) -> list:
    if sort == "Bool":
        return [False, True]
    return [(name, *fields) for name, *rank in CONSTRUCTORS[sort]
            for fields in product(*map(_values, rank))]


class _Evaluator:
    """Notes the last atom that was found false, which in a violated clause is its head."""

    def __init__(self, predicates: set[str]) -> None:
        self.predicates, self.facts, self.missing = predicates, set(), []

    def value(self, expr, scope):
        head, *args = [expr] if isinstance(expr, str) else expr
        if isinstance(head, list):
            return self.value(args[0], scope)[0] == head[2]
        if head in ("and", "or"):
            return (all if head == "and" else any)(self.value(arg, scope) for arg in args)
        if head == "=>":
            return not self.value(args[0], scope) or self.value(args[1], scope)
        values = [self.value(arg, scope) for arg in args]
        if head in self.predicates:
            self.missing = [] if (head, *values) in self.facts else [(head, *values)]
            return not self.missing
        if head in ("=", "distinct", "not"):
            return not values[0] if head == "not" else (values[0] == values[1]) == (head == "=")
        if head in SELECTORS:
            return values[0][SELECTORS[head][1]]
        return scope[head] if head in scope else {"true": True, "false": False}.get(
            head, (head, *values))

    def violations(self, clause):
        """For each instance that is false, the fact that it asks for; None in a query."""
        denied = clause[0] == "not"
        clause = clause[1] if denied else clause
        bound, body = clause[1:] if clause[0] in ("forall", "exists") else ([], clause)
        for values in product(*(_values(sort) for _, sort in bound)):
            self.missing = []
            if bool(self.value(body, dict(zip((name for name, _ in bound), values)))) == denied:
                yield self.missing[0] if self.missing else None


def by_brute_force(problem: Problem) -> str:
    evaluator = _Evaluator({str(each[1]) for each in problem.symbols})
    while True:
        wanted = {fact for clause in problem.assertions() for fact in evaluator.violations(clause)}
        if None in wanted or not wanted:
            return "unsat" if wanted else "sat"
        evaluator.facts |= wanted


def against_brute_force(problem: Problem) -> Trial:
    (reply,) = yield [("copse --check-models", as_horn(problem, ["check-sat"]))]
    if verdicts_in(reply) == ["unknown"]:
        raise Finding("a finite system is undecided")
    return agreed({"copse": reply[0], "brute force": by_brute_force(problem)})


def against(peer: str):
    def check(problem: Problem) -> Trial:
        result = yield from certified(problem, peer, "--tick-limit=10000000")
        if peer == "z3" and result != "unknown":
            (reply,) = yield [(peer, as_horn(problem, ["check-sat"]))]
            if reply[:1] in (["sat"], ["unsat"]):
                agreed({"copse": result.split()[0], peer: reply[0]})
        return result
    return check


CAMPAIGNS = {
    "horn-finite": Campaign(against_brute_force, systems(FINITE)),
    "horn-z3": Campaign(against("z3"), systems(RECURSIVE), needs="z3"),
    "horn-cvc5": Campaign(against("cvc5 --enum-inst"), systems(RECURSIVE), needs="cvc5"),
}
