"""Random transition systems, unrolled a few steps, for the reach engine and its measures.

A step is a few rewrite rules on the state. Most rules move subtrees about without copying or
dropping them, so that measures have something to find, and goals are near what can be reached.
"""

from random import Random

from smtgen.sexpr import Command, Expr

from . import verdicts
from .formulas import Formulas, Language, Scope
from .problems import Problem, conjunction, finish
from .registry import Campaign
from .signatures import Constructor, Signature
from .trials import Trial, agreed

SORTS = {
    "Item": [("a",), ("b",), ("c",)],
    "Stack": [("nil",), ("cons", "Item", "Stack")],
    "Tree": [("leaf",), ("tip", "Item"), ("fork", "Tree", "Tree")],
    "Nat": [("zero",), ("succ", "Nat")],
    "Path": [("top",), ("west", "Path", "Tree"), ("east", "Path", "Tree")],
    "Numbers": [("none",), ("more", "Int", "Bool", "Numbers")],
}
STYLES = ("disjunction", "implications", "definitions", "macros")
Typed = tuple[Expr, str]
Rule = tuple[list[Expr], list[Expr]]  # its conditions and its results, on the state "s0", "s1"...


def _signature() -> Signature:
    signature = Signature(["Bool", "Int"])
    for sort, rows in SORTS.items():
        heads = [Constructor(name, sort, tuple(fields)) for name, *fields in rows]
        signature.constructors[sort] = heads
        signature.commands.append(["declare-datatype", sort, [c.declaration() for c in heads]])
    return signature


def _renamed(expr: Expr, names: dict[str, Expr]) -> Expr:
    return names.get(expr, expr) if isinstance(expr, str) else [_renamed(e, names) for e in expr]


class System(Formulas):
    def __init__(self, rng: Random) -> None:
        super().__init__(rng, _signature(), Language(builtin=True, free_selectors=True, large=True))
        self.state = rng.choice([
            ["Stack", "Stack"], ["Stack", "Stack", "Stack"], ["Tree"], ["Tree", "Path"],
            ["Tree", "Stack"], ["Nat", "Nat", "Stack"], ["Numbers", "Numbers"], ["Tree", "Tree"],
            ["Stack", "Stack", "Item"], ["Numbers", "Int"]])
        self.sorts = self.state
        self.places = [f"s{i}" for i in range(len(self.state))]
        if self.chance(0.1):
            self.add_function()

    def taken_apart(self, whole: Typed, depth: int, conditions: list[Expr]) -> list[Typed]:
        term, sort = whole
        if sort not in SORTS or not self.chance(0.2 if sort == "Item" else 0.3 * depth):
            return [whole]
        heads = self.signature.constructors[sort]
        head = heads[-1] if self.chance(0.7) else self.rng.choice(heads)
        if self.chance(0.97):
            conditions.append(head.test(term))
        return [piece for i, field in enumerate(head.fields)
                for piece in self.taken_apart(([head.selector(i), term], field), depth - 1,
                                              conditions)]

    def built(self, sort: str, pieces: list[Typed], depth: int) -> Expr:
        """Uses the pieces up."""
        own = [piece for piece in pieces if piece[1] == sort]
        heads = self.signature.constructors.get(sort, [])
        fitting = [c for c in heads if c.fields and len(pieces) >= len(c.fields)
                   and set(c.fields) <= {s for _, s in pieces}]
        if depth and fitting and self.chance(0.55):
            head = self.rng.choice(fitting)
            return head.apply([self.built(f, pieces, depth - 1) for f in head.fields])
        if own and self.chance(0.95):
            piece = self.rng.choice(own)
            if self.chance(0.95):
                pieces.remove(piece)
            return ["+", piece[0], "1"] if sort == "Int" and self.chance(0.3) else piece[0]
        return self.term(sort, Scope(tuple(zip(self.places, self.state)), 0), 1)

    def rule(self) -> Rule:
        conditions: list[Expr] = []
        pieces = [piece for whole in zip(self.places, self.state)
                  for piece in self.taken_apart(whole, 2, conditions)]
        if pieces and self.chance(0.25):
            conditions.append(self.literal(Scope(tuple(pieces), 0), 1, 0.5))
        return conditions, [self.built(sort, pieces, 2) for sort in self.state]

    def ground(self, sort: str, depth: int) -> Expr:
        if self.chance(0.04):
            return self.constant(sort)
        heads = self.signature.constructors.get(sort)
        if not heads or not depth:
            return self.leaf(sort, Scope((), 0))
        head = heads[-1] if sort != "Item" and self.chance(0.6) else self.rng.choice(heads)
        return head.apply([self.ground(f, depth - 1) for f in head.fields])

    def step(self, rules: list[Rule], style: str, old: list[Expr], new: list[Expr]) -> list[Expr]:
        names = dict(zip(self.places, old))
        cases = [([_renamed(c, names) for c in conditions], [_renamed(r, names) for r in results])
                 for conditions, results in rules]
        bodies = [conjunction([*conditions, *(["=", *pair] for pair in zip(new, results))])
                  for conditions, results in cases]
        if style == "disjunction":
            return [["or", *bodies]]
        action = self.constant("Item")
        chosen: list[Expr] = [["=", action, name] for (name,) in SORTS["Item"]]
        if style == "implications":
            return [["=>", *pair] for pair in zip(chosen, bodies)]
        terms = list(old)
        for choice, (conditions, results) in zip(chosen, cases):
            terms = [["ite", conjunction([choice, *conditions]), *pair]
                     for pair in zip(results, terms)]
        if style == "definitions":
            return [["=", *pair] for pair in zip(new, terms)]
        for name, sort, term in zip(new, self.state, terms):
            self.constants.remove((name, sort))
            self.declarations.append(["define-fun", name, [], sort, term])
        return []


def chain(seed: int) -> Problem:
    rng = Random(seed)
    system = System(rng)
    rules = [system.rule() for _ in range(3)]
    style = rng.choice(STYLES)
    states = [[system.constant(sort) for sort in system.state] for _ in range(rng.randint(5, 7))]
    start = [system.ground(sort, 3) for sort in system.state]
    facts: list[Expr] = [["=", *pair] for pair in zip(states[0], start) if system.chance(0.85)]
    for old, new in zip(states, states[1:]):
        facts += system.step(rules, style, old, new)
    goals = [("=" if system.chance(0.7) else "distinct",
              rng.choice([start[i], states[0][i], system.ground(sort, 2)]))
             for i, sort in enumerate(system.state)]

    def is_goal(state: list[Expr]) -> Expr:
        return conjunction([[relation, name, goal] for name, (relation, goal) in zip(state, goals)])

    facts.append(is_goal(states[-1]) if system.chance(0.8) else ["or", *map(is_goal, states[1:])])
    rng.shuffle(facts)
    commands: list[Command] = [["assert", fact] for fact in facts]
    return finish(system, [*commands, ["check-sat"]])


def against_search(problem: Problem) -> Trial:
    """Reach, and unroll with what the measures tell it, agree with search."""
    engines = ("search", "reach", "unroll")
    replies = yield [verdicts.ask(problem, problem.assertions(), engine) for engine in engines]
    found = dict(zip(engines, map(verdicts.verdict_of, replies)))
    agreed(found)
    return found["reach"]


CAMPAIGNS = {"chains": Campaign(against_search, chain)}
