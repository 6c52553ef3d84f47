"""Quantifiers over trees with numbers in them, which copse decides.

A sentence and its negation must get opposite verdicts. Where each variable is kept to a few values,
the sentence is also evaluated by trying them all.
"""

from dataclasses import dataclass
from random import Random

from smtgen.sexpr import Expr, parse

from .brute_force import PRELUDE, Unbounded, evaluate
from .formulas import Language
from .problems import Problem, conjunction
from .registry import Campaign
from .trials import Finding, Trial, agreed, verdicts_in

DATA = ["Int", "Int", "Real", "List", "List", "Maybe", "Pair"]
CONSTRUCTORS = {
    "List": [("nil",), ("cons", "Int", "List")],
    "Maybe": [("none",), ("some", "Real")],
    "Pair": [("pair", "Int", "Bool")],
    "Stream": [("more", "Int", "Stream")],
}
# Each selector with its argument's sort, its own, and the tester that has to guard it.
SELECTORS = [("head", "List", "Int", "cons"), ("tail", "List", "List", "cons"),
             ("value", "Maybe", "Real", "some"), ("first", "Pair", "Int", None),
             ("flag", "Pair", "Bool", None), ("now", "Stream", "Int", None),
             ("later", "Stream", "Stream", None)]
Scope = list[tuple[str, str]]


@dataclass
class Maker:
    rng: Random
    sorts: list[str]
    bounded: bool
    made: int = 0

    def number(self, sort: str, size: int = 3) -> Expr:
        value = self.rng.randint(-size, size)
        digits = str(abs(value)) + (self.rng.choice([".0", ".0", ".5"]) if sort == "Real" else "")
        return ["-", digits] if value < 0 else digits

    def leaf(self, sort: str, scope: Scope) -> Expr:
        names = [name for name, own in scope if own == sort]
        if names and (sort == "Stream" or self.rng.random() < 0.85):
            return self.rng.choice(names)
        if sort in ("Int", "Real"):
            return self.number(sort)
        if sort == "Pair":
            return ["pair", self.leaf("Int", scope), self.leaf("Bool", scope)]
        return {"List": "nil", "Maybe": "none", "Bool": "true"}[sort]

    def selection(self, sort: str, scope: Scope, depth: int) -> Expr | None:
        present = {own for _, own in scope}
        options = [each for each in SELECTORS if each[2] == sort and each[1] in present]
        if not options:
            return None
        selector, source, _, guard = self.rng.choice(options)
        tree = self.term(source, scope, depth - 1)
        if not guard:
            return [selector, tree]
        return ["ite", [["_", "is", guard], tree], [selector, tree], self.leaf(sort, scope)]

    def arithmetic(self, sort: str, scope: Scope, depth: int) -> Expr:
        rng, part = self.rng, self.term(sort, scope, depth - 1)
        operator = rng.choice(["+", "+", "-", "*", "convert", "divide", "abs"])
        if operator in ("+", "-"):
            return [operator, part, self.term(sort, scope, depth - 1)]
        if operator == "*":
            return ["*", self.number(sort, 4), part]
        if operator == "convert":
            other = "Real" if sort == "Int" else "Int"
            return ["to_" + sort.lower(), self.term(other, scope, depth - 1)]
        if sort == "Real":
            return ["/", part, rng.choice(["2.0", "3.0"])]
        if operator == "abs":
            return ["abs", part]
        return [rng.choice(["div", "mod"]), part, rng.choice(["2", "3", ["-", "2"]])]

    def term(self, sort: str, scope: Scope, depth: int) -> Expr:
        roll = self.rng.random()
        has_variable = any(own == sort for _, own in scope)
        if depth <= 0 or (roll < 0.35 and has_variable):
            return self.leaf(sort, scope)
        if roll < 0.65 and (selected := self.selection(sort, scope, depth)):
            return selected
        if roll > 0.95:
            return ["ite", self.atom(scope, depth - 1),
                    *(self.term(sort, scope, depth - 1) for _ in range(2))]
        if sort == "Bool":
            return self.atom(scope, depth - 1)
        if sort in ("Int", "Real"):
            return self.arithmetic(sort, scope, depth)
        name, *fields = self.rng.choice(CONSTRUCTORS[sort])
        return [name, *(self.term(field, scope, depth - 1) for field in fields)] if fields else name

    def atom(self, scope: Scope, depth: int) -> Expr:
        rng = self.rng
        name, sort = rng.choice(scope + scope[-2:])
        if sort not in ("Int", "Real") and rng.random() < 0.5:
            return ["=", name, self.term(sort, scope, depth)]
        sort = "Real" if sort in ("Real", "Maybe") else "Int"
        left = self.term(sort, scope, depth)
        if sort == "Real" and rng.random() < 0.05:
            return ["is_int", left]
        relation = rng.choice(["<", "<=", "=", "=", "distinct"])
        return [relation, left, self.term(sort, scope, depth - 1)]

    def quantified(self, scope: Scope, levels: int) -> Expr:
        bound = []
        for _ in range(self.rng.choice([1, 1, 1, 2]) if len(scope) < 2 else 1):
            self.made += 1
            bound.append((f"v{self.made}", self.rng.choice(self.sorts)))
        body = self.formula(scope + bound, levels - 1, 2)
        is_universal = self.rng.random() < 0.5
        for name, sort in bound if self.bounded else []:
            body = ["=>" if is_universal else "and", [f"small{sort}", name], body]
        return ["forall" if is_universal else "exists", [list(each) for each in bound], body]

    def formula(self, scope: Scope, levels: int, depth: int) -> Expr:
        rng = self.rng
        if levels > 0 and (depth == 0 or rng.random() < 0.5):
            return self.quantified(scope, levels)
        if depth == 0 or (levels == 0 and depth < 2 and rng.random() < 0.5):
            atom = self.atom(scope, 2)
            return ["not", atom] if rng.random() < 0.3 else atom
        parts = [self.formula(scope, levels, depth - 1), self.formula(scope, 0, depth - 1)]
        return [rng.choice(["and", "and", "or", "or", "=>", "="]), *parts]


def problems(bounded: bool, codata: bool, constants: int = 0):
    def from_seed(seed: int) -> Problem:
        rng = Random(seed)
        sorts = rng.sample(DATA + ["Stream"] * 3 * codata, 3)
        maker = Maker(rng, sorts, bounded)
        scope = [(f"c{index}", rng.choice(sorts)) for index in range(constants)]
        formula = maker.quantified(scope, rng.choice([1, 2, 2, 3] if not constants else [1, 2]))
        prelude = [command for command in parse(PRELUDE, "prelude")
                   if (codata or "Stream" not in str(command))
                   and (bounded or command[0] != "define-fun")]
        return Problem(Language(), prelude, [["declare-const", *each] for each in scope],
                       [["assert", formula], ["check-sat"]])
    return from_seed


def _verdict(reply: list[str]) -> str:
    return verdicts_in(reply)[0]


def against_negation(problem: Problem) -> Trial:
    sentence = conjunction(problem.assertions())
    replies = yield [("copse", problem.check_of([each])) for each in (sentence, ["not", sentence])]
    holds, fails = map(_verdict, replies)
    try:
        expected = "sat" if evaluate(sentence, {}) else "unsat"
    except Unbounded:
        expected = "unknown"
    opposite = {"sat": "unsat", "unsat": "sat", "unknown": "unknown"}[fails]
    verdict = agreed({"copse": holds, "its negation": opposite, "brute force": expected})
    return "unknown" if "unknown" in (holds, fails) else verdict


def against_peer(problem: Problem) -> Trial:
    script = problem.check_of(problem.assertions())
    ours, theirs = yield [("copse --check-models", script), ("z3", script)]
    peer = theirs[0] if theirs and theirs[0] in ("sat", "unsat") else "unknown"
    verdict = agreed({"copse": _verdict(ours), "z3": peer})
    if _verdict(ours) == "unknown":
        return "unknown"
    return "unconfirmed" if peer == "unknown" else verdict


def elimination_by_values(problem: Problem) -> Trial:
    """The result of get-qe has to agree with the formula on small values of the constants."""
    formula = conjunction(problem.assertions())
    (reply,) = yield [("copse", problem.script([["get-qe", formula]]))]
    text = " ".join(reply)
    if text.endswith('timeout")'):
        return "unknown"
    if text.startswith("(error") or "exists" in text or "forall" in text:
        raise Finding("no elimination" + text.split(":")[-1][:30], text)
    claim: Expr = ["=", formula, parse(f"(reply {text})", "reply")[0][1]]
    for name, sort in problem.constants():
        claim = ["forall", [[name, sort]], ["=>", [f"small{sort}", name], claim]]
    try:
        if not evaluate(claim, {}):
            raise Finding("not equivalent", text)
    except Unbounded:
        return "unconfirmed"
    return "confirmed constant" if text in ("true", "false") else "confirmed"


CAMPAIGNS = {
    "quantified-numbers": Campaign(against_negation, problems(bounded=False, codata=True)),
    "quantified-numbers-bounded": Campaign(against_negation, problems(bounded=True, codata=True)),
    "quantified-numbers-z3": Campaign(against_peer, problems(False, False, 2), needs="z3"),
    "quantified-numbers-qe": Campaign(elimination_by_values, problems(True, True, 2)),
}
