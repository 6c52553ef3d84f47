"""Seeded recursive and corecursive programs, with properties that may or may not hold.

A property is a theorem about a small library, or an equation between random terms. The library is
mutated first, and sometimes the property too, so that many are false in a few inputs only. The
verdict of copse is compared with an evaluation on small inputs, by the interpreter in this file.
"""

from collections.abc import Callable, Iterator
from itertools import islice, product
from random import Random
from typing import Any

from smtgen.sexpr import Command, Expr, items, parse

from .formulas import Language
from .problems import Problem
from .registry import Campaign
from .trials import Finding, Trial, verdicts_in

TICKS = 1_000_000
INPUTS = 150
DEPTH = 7  # to which two streams are compared

SORTS = parse("""
(declare-datatype N ((z) (s (p N))))
(declare-datatype L ((nil) (cons (hd N) (tl L))))
(declare-codatatype S ((put (now Int) (later S))))
(declare-codatatype C ((none) (more (less C))))
""", "sorts")

LIBRARY = {str(command[1]): command for command in parse("""
(define-fun-rec add ((a N) (b N)) N (ite (= a z) b (s (add (p a) b))))
(define-fun-rec mul ((a N) (b N)) N (ite (= a z) z (add b (mul (p a) b))))
(define-fun-rec sub ((a N) (b N)) N (ite (= a z) z (ite (= b z) a (sub (p a) (p b)))))
(define-fun-rec le ((a N) (b N)) Bool (ite (= a z) true (ite (= b z) false (le (p a) (p b)))))
(define-fun-rec half ((a N)) N (ite (= a z) z (ite (= (p a) z) z (s (half (p (p a)))))))
(define-fun-rec len ((l L)) N (ite (= l nil) z (s (len (tl l)))))
(define-fun-rec app ((l L) (k L)) L (ite (= l nil) k (cons (hd l) (app (tl l) k))))
(define-fun-rec rev ((l L)) L (ite (= l nil) nil (app (rev (tl l)) (cons (hd l) nil))))
(define-fun-rec onto ((l L) (k L)) L (ite (= l nil) k (onto (tl l) (cons (hd l) k))))
(define-fun-rec take ((i Int) (l L)) L
  (ite (<= i 0) nil (ite (= l nil) nil (cons (hd l) (take (- i 1) (tl l))))))
(define-fun-rec drop ((i Int) (l L)) L (ite (<= i 0) l (ite (= l nil) nil (drop (- i 1) (tl l)))))
(define-fun-rec count ((a N) (l L)) Int
  (ite (= l nil) 0 (ite (= a (hd l)) (+ 1 (count a (tl l))) (count a (tl l)))))
(define-fun-rec has ((a N) (l L)) Bool (ite (= l nil) false (or (= a (hd l)) (has a (tl l)))))
(define-fun-rec del ((a N) (l L)) L
  (ite (= l nil) nil (ite (= a (hd l)) (tl l) (cons (hd l) (del a (tl l))))))
(define-fun-rec perm ((l L) (k L)) Bool
  (ite (= l nil) (= k nil) (and (has (hd l) k) (perm (tl l) (del (hd l) k)))))
(define-fun-rec ins ((a N) (l L)) L
  (ite (= l nil) (cons a nil) (ite (le a (hd l)) (cons a l) (cons (hd l) (ins a (tl l))))))
(define-fun-rec order ((l L)) L (ite (= l nil) nil (ins (hd l) (order (tl l)))))
(define-fun-rec sorted ((l L)) Bool
  (ite (= l nil) true (ite (= (tl l) nil) true (and (le (hd l) (hd (tl l))) (sorted (tl l))))))
(define-fun-rec sum ((i Int)) Int (ite (<= i 0) 0 (+ i (sum (- i 1)))))
(define-fun-rec from ((i Int)) S (put i (from (+ i 1))))
(define-fun-rec bump ((u S)) S (put (+ (now u) 1) (bump (later u))))
(define-fun-rec plus ((u S) (v S)) S (put (+ (now u) (now v)) (plus (later u) (later v))))
(define-fun-rec zip ((u S) (v S)) S (put (now u) (zip v (later u))))
(define-fun-rec evens ((u S)) S (put (now u) (evens (later (later u)))))
(define-fun-rec nats ((i Int)) S (put i (bump (nats i))))
(define-fun-rec nth ((a N) (u S)) Int (ite (= a z) (now u) (nth (p a) (later u))))
(define-fun-rec join ((c C) (d C)) C (ite (= c none) d (more (join (less c) d))))
(define-fun-rec least ((c C) (d C)) C
  (ite (= c none) none (ite (= d none) none (more (least (less c) (less d))))))
""", "library")}

THEOREMS = parse("""
(= (add a b) (add b a)) (= (mul a (add b e)) (add (mul a b) (mul a e))) (= (sub (add a b) b) a)
(= (half (add a a)) a) (le (half a) a) (=> (and (le a b) (le b a)) (= a b))
(= (sub a (add b e)) (sub (sub a b) e)) (= (len (app l k)) (add (len k) (len l)))
(= (rev (rev l)) l) (= (onto l nil) (rev l)) (= (rev (app l k)) (app (rev k) (rev l)))
(= (app (take i l) (drop i l)) l) (le (len (take i l)) (len l))
(=> (and (<= 0 i) (<= 0 j)) (= (drop i (drop j l)) (drop (+ i j) l)))
(= (count a (order l)) (count a l)) (sorted (order l)) (=> (sorted l) (= (order l) l))
(=> (sorted l) (sorted (del a l))) (perm (order l) l) (=> (perm l k) (perm k l))
(= (has a (app l k)) (or (has a l) (has a k))) (=> (has a l) (= (s (len (del a l))) (len l)))
(=> (= (app l k) (app l nil)) (= k nil)) (= (ins a (ins b l)) (ins b (ins a l)))
(=> (<= 0 i) (= (* 2 (sum i)) (* i (+ i 1)))) (<= i (sum i))
(= (bump (from i)) (from (+ i 1))) (= (plus u v) (plus v u)) (= (evens (zip u v)) u)
(= (nats i) (from i)) (= (zip (evens u) (evens (later u))) u)
(= (bump (plus u v)) (plus u (bump v)))
(= (nth a (bump u)) (+ (nth a u) 1)) (= (evens (bump u)) (bump (evens u))) (<= i (nth a (from i)))
(= (join c d) (join d c)) (= (least c (join c d)) c) (= (least c d) (least d c))
(= (join (least c d) none) (least d c))
""", "theorems")

VARIABLES = {"a": "N", "b": "N", "e": "N", "l": "L", "k": "L", "i": "Int", "j": "Int",
             "u": "S", "v": "S", "c": "C", "d": "C"}
RANKS: dict[str, tuple[list[str], str]] = {
    "z": ([], "N"), "s": (["N"], "N"), "nil": ([], "L"), "cons": (["N", "L"], "L"),
    "put": (["Int", "S"], "S"), "now": (["S"], "Int"), "later": (["S"], "S"),
    "none": ([], "C"), "more": (["C"], "C"), "0": ([], "Int"), "1": ([], "Int"), "2": ([], "Int"),
    "+": (["Int", "Int"], "Int"), "-": (["Int", "Int"], "Int"), "<=": (["Int", "Int"], "Bool"),
    "true": ([], "Bool"), "false": ([], "Bool"),
    **{name: ([str(p[1]) for p in items(c[2])], str(c[3])) for name, c in LIBRARY.items()}}
SELECTED = {"p": "N", "hd": "N", "tl": "L", "less": "C", "*": "Int"}


def sort_of(expr: Expr) -> str:
    head = str(expr if isinstance(expr, str) else expr[0])
    if head == "ite":
        return sort_of(expr[2])
    return VARIABLES.get(head) or SELECTED.get(head) or RANKS.get(head, ([], "Bool"))[1]


def words(expr: Expr) -> Iterator[str]:
    if isinstance(expr, str):
        yield expr
    else:
        for part in expr:
            yield from words(part)


def random_term(rng: Random, sort: str, names: list[str], depth: int) -> Expr:
    """Over those of the names that are variables or have a rank."""
    leaves = [n for n in names if sort_of(n) == sort and n in VARIABLES] * 3
    leaves += [n for n, rank in RANKS.items() if rank == ([], sort)]
    roots = [n for n in names if n in RANKS and RANKS[n][0] and RANKS[n][1] == sort]
    if not leaves and (not roots or depth < -1):
        return ["from", "0"]
    if leaves and (depth <= 0 or not roots or rng.random() < .2):
        return rng.choice(leaves)
    root = rng.choice(roots)
    return [root, *(random_term(rng, part, names, depth - 1) for part in RANKS[root][0])]


def mutated(rng: Random, expr: Expr, names: list[str], fixed: str = "") -> Expr:
    """Leaves calls of `fixed` and the guards of selectors alone, so that recursion still ends."""
    places = []
    if not isinstance(expr, str) and expr[0] != fixed and expr[0] not in SELECTED:
        places = list(range(2 if fixed and expr[0] == "ite" else 1, len(expr)))
    calls = bool(fixed) and fixed in words(expr)
    if places and (rng.random() < .8 or (calls and sort_of(expr) in ("S", "C"))):
        i = rng.choice(places)
        return [*expr[:i], mutated(rng, expr[i], names, fixed), *expr[i + 1:]]
    if calls and sort_of(expr) in ("S", "C"):
        return expr
    other = random_term(rng, sort_of(expr), names, rng.choice((0, 0, 1)))
    rare = [["=", n, {"N": ["s", ["s", "z"]], "Int": "3"}[VARIABLES[n]]]
            for n in names if VARIABLES.get(n) in ("N", "Int")]
    return ["ite", rng.choice(rare), other, expr] if rare and rng.random() < .4 else other


def needed(expr: Expr, library: dict[str, Command]) -> list[str]:
    found = set(words(expr))
    for name in reversed(library):
        found |= set(words(library[name][4])) if name in found else set()
    return [name for name in library if name in found]


def problem(seed: int) -> Problem:
    rng = Random(seed)
    claim: Expr = rng.choice(THEOREMS)
    library = dict(LIBRARY)
    kind = rng.random()
    names = [*sorted(set(words(claim))), "s", "cons", "+", "more"]
    if kind < .25:
        sort = sort_of(claim[1]) if claim[0] == "=" else "Bool"
        claim = ["=", random_term(rng, sort, names, 3), random_term(rng, sort, names, 2)]
    elif kind < .55:
        claim = mutated(rng, claim, names)
    if kind > .45 and (used := needed(claim, library)):
        name = rng.choice(used)
        own = [str(p[0]) for p in items(library[name][2])] + ["s", "cons", "+", "more"]
        body = mutated(rng, library[name][4], own, name)
        if set(needed(body, library)) <= set(list(library)[:list(library).index(name) + 1]):
            library[name] = [*library[name][:4], body]
    variables: list[Expr] = [[n, s] for n, s in VARIABLES.items() if n in words(claim)]
    goal: Expr = ["forall", variables, claim] if variables else claim
    return Problem(Language(interpreted=True, codata=True), SORTS,
                   [library[name] for name in needed(claim, library)],
                   [["assert", ["not", goal]], ["check-sat"]])


# A numeral is an int, and a list a tuple. A stream or conatural is a function that gives its root.
Value = Any
STRICT: dict[str, Callable[..., Value]] = {
    "s": lambda n: n + 1, "p": lambda n: range(n)[-1], "cons": lambda x, xs: (x, *xs),
    "hd": lambda xs: xs[0], "tl": lambda xs: xs[1:] if xs else xs[0], "not": lambda b: not b,
    "+": lambda a, b: a + b, "-": lambda a, b: a - b, "*": lambda a, b: a * b,
    "<=": lambda a, b: a <= b, "now": lambda u: u()[0], "later": lambda u: u()[1],
    "less": lambda c: c()[1]}
CONSTANTS: dict[str, Value] = {"z": 0, "nil": (), "true": True, "false": False, "none": tuple}


class Unsure(Exception):
    """Two infinite trees agree as far as they were compared."""


def same(left: Value, right: Value) -> bool:
    if not callable(left):
        return bool(left == right)
    for _ in range(DEPTH):
        one, other = left(), right()
        if not one or not other or one[0] != other[0]:
            return not one and not other
        left, right = one[1], other[1]
    raise Unsure


def delayed(compute: Callable[[], Value]) -> Value:
    roots: list[Value] = []

    def root() -> Value:
        if not roots:
            roots.append(compute()())
        return roots[0]
    return root


def evaluate(expr: Expr, scope: dict[str, Value], library: dict[str, Command]) -> Value:
    if isinstance(expr, str):
        return scope[expr] if expr in scope else CONSTANTS[expr] if expr in CONSTANTS else int(expr)
    head, *args = expr

    def at(i: int) -> Value:
        return evaluate(args[i], scope, library)
    if head == "ite":
        return at(1) if at(0) else at(2)
    if head in ("and", "or", "=>"):
        return (at(0) and at(1)) if head == "and" else (at(0) != (head == "=>") or at(1))
    if head in ("put", "more"):
        root = (at(0) if head == "put" else 0, delayed(lambda: at(len(args) - 1)))
        return lambda: root
    values = [at(i) for i in range(len(args))]
    if head == "=":
        return same(*values)
    if str(head) in STRICT:
        return STRICT[str(head)](*values)
    command = library[str(head)]
    return evaluate(command[4], {str(p[0]): v for p, v in zip(items(command[2]), values)}, library)


def cycle(*heads: int) -> Value:
    return lambda: (heads[0], cycle(*heads[1:], heads[0]))


def conatural(n: int) -> Value:
    return lambda: (0, conatural(n - 1)) if n else ()


SMALL: dict[str, list[Value]] = {
    "N": [0, 1, 2, 3, 4], "Int": [0, 1, 2, 3, -1, 4],
    "L": [xs for n in range(4) for xs in product((0, 2, 1), repeat=n)],
    "S": [cycle(0), cycle(1, 2), cycle(3, 0, 5), cycle(2, -1, 7, 4, 9)],
    "C": [*map(conatural, range(4)), cycle(0)]}


def counterexample(subject: Problem) -> dict[str, Value] | None:
    claim = subject.assertions()[0][1]
    variables = items(claim[1]) if claim[0] == "forall" else []
    library = {str(command[1]): command for command in subject.symbols}
    inputs = list(islice(product(*(SMALL[str(v[1])] for v in variables)), 50 * INPUTS))
    for values in Random(0).sample(inputs, min(INPUTS, len(inputs))):
        scope = {str(v[0]): value for v, value in zip(variables, values)}
        try:
            if not evaluate(claim[2] if variables else claim, scope, library):
                return scope
        except (Unsure, RecursionError):
            pass
    return None


def check(subject: Problem) -> Trial:
    """A counterexample of copse is checked by its own evaluator."""
    script = subject.script(subject.commands, f"tick-limit {TICKS}", "check-models true")
    [reply] = yield [("copse", script)]
    [verdict] = verdicts_in(reply)
    if verdict == "unsat" and (scope := counterexample(subject)) is not None:
        raise Finding("a false property was proved", scope)
    return verdict


def check_prover_alone(subject: Problem) -> Trial:
    """With an axiom about some other function, no test or search for a model spares the prover a
    false property. So it has to reject each one by its own rules."""
    axiom = parse("""(declare-fun f (N) N) (assert (forall ((x N)) (distinct (f x) (f (f x)) x)))
                     (assert (forall ((x N) (y N)) (=> (= (f x) (f y)) (= x y))))""", "axiom")
    if (scope := counterexample(subject)) is None:
        return "not false"
    [reply] = yield [("copse", subject.script(axiom + subject.commands, f"tick-limit {2 * TICKS}"))]
    if verdicts_in(reply) == ["unsat"]:
        raise Finding("a false property was proved", scope)
    return "unproved"


CAMPAIGNS = {"programs": Campaign(check, problem),
             "false-programs": Campaign(check_prover_alone, problem)}
