"""The truth of a sentence over a few fixed sorts, by trying every small value of each variable.

A tree is a tuple that starts with its constructor. A stream is its shortest prefix and cycle.
"""

import math
import operator
from fractions import Fraction
from itertools import combinations, product

PRELUDE = """
(declare-datatype List ((nil) (cons (head Int) (tail List))))
(declare-datatype Maybe ((none) (some (value Real))))
(declare-datatype Pair ((pair (first Int) (flag Bool))))
(declare-codatatypes ((Stream 0)) (((more (now Int) (later Stream)))))
(define-fun smallInt ((x Int)) Bool (<= (- 2) x 2))
(define-fun smallReal ((x Real)) Bool (and (<= (- 1.0) x 1.0) (is_int (* 2.0 x))))
(define-fun smallList ((x List)) Bool
  (or (= x nil)
      (and ((_ is cons) x) (<= 0 (head x) 1)
           (or (= (tail x) nil)
               (and ((_ is cons) (tail x)) (<= 0 (head (tail x)) 1) (= (tail (tail x)) nil))))))
(define-fun smallMaybe ((x Maybe)) Bool (or (= x none) (and ((_ is some) x) (smallReal (value x)))))
(define-fun smallPair ((x Pair)) Bool (<= 0 (first x) 2))
(define-fun smallStream ((x Stream)) Bool
  (and (= x (later (later x))) (<= 0 (now x) 1) (<= 0 (now (later x)) 2)))
"""


class Unbounded(Exception):
    """The sentence has a variable without a bound, or is not of the kind that is evaluated here."""


def _stream(prefix, cycle):
    if len(set(cycle)) == 1:
        cycle = cycle[:1]
    while prefix and prefix[-1] == cycle[-1]:
        prefix, cycle = prefix[:-1], cycle[-1:] + cycle[:-1]
    return ("more", prefix, cycle)


def _later(stream):
    _, prefix, cycle = stream
    return ("more", prefix[1:], cycle) if prefix else ("more", (), cycle[1:] + cycle[:1])


def _field(constructor, index):
    """On another constructor the result must not matter, so it is one that nothing can use."""
    return lambda tree: tree[index] if tree[0] == constructor else None


NIL = ("nil",)
HALVES = [Fraction(n, 2) for n in range(-2, 3)]
SMALL = {
    "Int": range(-2, 3),
    "Real": HALVES,
    "List": [NIL, *(("cons", a, NIL) for a in (0, 1)),
             *(("cons", a, ("cons", b, NIL)) for a in (0, 1) for b in (0, 1))],
    "Maybe": [("none",), *(("some", x) for x in HALVES)],
    "Pair": [("pair", a, b) for a in range(3) for b in (False, True)],
    "Stream": [_stream((), (a, b)) for a in range(2) for b in range(3)],
}
CONSTANTS = {"true": True, "false": False, "nil": NIL, "none": ("none",)}
FUNCTIONS = {
    "not": operator.not_, "=": operator.eq, "<": operator.lt, "<=": operator.le,
    "+": lambda *parts: sum(parts), "*": operator.mul, "abs": abs,
    "-": lambda a, *rest: a - sum(rest) if rest else -a, "/": Fraction,
    "div": lambda a, b: (a - a % abs(b)) // b, "mod": lambda a, b: a % abs(b),
    "to_real": Fraction, "to_int": math.floor, "is_int": lambda a: a == math.floor(a),
    "distinct": lambda *parts: all(a != b for a, b in combinations(parts, 2)),
    "cons": lambda *fields: ("cons", *fields), "some": lambda x: ("some", x),
    "pair": lambda *fields: ("pair", *fields),
    "more": lambda first, rest: _stream((first, *rest[1]), rest[2]),
    "head": _field("cons", 1), "tail": _field("cons", 2), "value": _field("some", 1),
    "first": _field("pair", 1), "flag": _field("pair", 2),
    "now": lambda stream: (stream[1] + stream[2])[0], "later": _later,
}


def _quantified(kind, variables, body, scope):
    for name, sort in reversed(variables):
        if body[:2] != ["=>" if kind == "forall" else "and", [f"small{sort}", name]]:
            raise Unbounded
        body = body[2]
    names = [name for name, _ in variables]
    truths = (_value(body, scope | dict(zip(names, values)))
              for values in product(*(SMALL[sort] for _, sort in variables)))
    return all(truths) if kind == "forall" else any(truths)


class _Binding:
    """A `let` may name a selection that only a later tester guards."""

    def __init__(self, expr, scope):
        self.expr, self.scope, self.known = expr, scope, []

    def value(self):
        self.known = self.known or [_value(self.expr, self.scope)]
        return self.known[0]


def _atom(name, scope):
    if name in scope:
        return scope[name].value() if isinstance(scope[name], _Binding) else scope[name]
    if name in CONSTANTS:
        return CONSTANTS[name]
    return int(name) if name.isdigit() else Fraction(name)


def _value(expr, scope):
    if isinstance(expr, str):
        return _atom(expr, scope)
    head, *args = expr
    if isinstance(head, list):
        return _value(args[0], scope)[0] == head[2]
    if head in ("forall", "exists"):
        return _quantified(head, *args, scope)
    if head == "let":
        return _value(args[1], scope | {name: _Binding(each, scope) for name, each in args[0]})
    if head == "ite":
        return _value(args[1 if _value(args[0], scope) else 2], scope)
    if head in ("and", "or", "=>"):
        return _junction(head, args, scope)
    return FUNCTIONS[head](*(_value(arg, scope) for arg in args))


def _junction(kind, args, scope):
    """A guard may come after what it guards."""
    if kind == "=>":
        kind, args = "or", [["not", args[0]], args[1]]
    failure = None
    for arg in args:
        try:
            if bool(_value(arg, scope)) == (kind == "or"):
                return kind == "or"
        except TypeError as error:
            failure = error
    if failure:
        raise failure
    return kind == "and"


def evaluate(sentence, scope):
    try:
        return _value(sentence, scope)
    except (TypeError, KeyError, ValueError, IndexError) as error:
        raise Unbounded from error
