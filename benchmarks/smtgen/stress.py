"""Problems that are easy but for their size."""

from random import Random

from .commands import NAT, TREE, Lines, check, constants, enumeration, names, nest

_ROUND_LISTS = 8
_NOTS_PER_LINE = 1000


def _chain(declaration: str, sort: str, term: str, sat: bool) -> Lines:
    """y is a term around x; x itself cannot be."""
    yield declaration
    yield from constants("xy", sort)
    yield f"(assert (= {'y' if sat else 'x'} {term}))"
    yield check(sat)


def _lets(count: int, template: str) -> str:
    bound = ["x", *names("t", count)]
    bindings = (f"(let (({new} {template.format(old)}))\n" for old, new in zip(bound, bound[1:]))
    return "".join(bindings) + bound[-1] + ")" * count


def deep_term(depth: int, sat: bool, _: Random) -> Lines:
    """A term nested SIZE deep."""
    return _chain(NAT, "Nat", nest("succ", depth, "x"), sat)


def nested_lets(count: int, sat: bool, _: Random) -> Lines:
    """SIZE nested lets."""
    return _chain(NAT, "Nat", _lets(count, "(succ {0})"), sat)


def doubling_lets(count: int, sat: bool, _: Random) -> Lines:
    """SIZE lets that each double a shared term."""
    return _chain(TREE, "Tree", _lets(count, "(node {0} {0})"), sat)


def cycle(length: int, sat: bool, random: Random) -> Lines:
    """A cycle through SIZE equations in random order, over a codatatype or a datatype."""
    yield NAT.replace("datatype", "codatatype") if sat else NAT
    yield from constants(names("x", length), "Nat")
    for index in random.sample(range(length), length):
        yield f"(assert (= x{index} (succ x{(index + 1) % length})))"
    yield check(sat)


def large_enumeration(count: int, sat: bool, random: Random) -> Lines:
    """An enumeration of SIZE values, of which a constant avoids all but one, or all."""
    values = names("value", count)
    yield enumeration("Large", values)
    yield "(declare-const x Large)"
    for value in random.sample(values, count - 1 if sat else count):
        yield f"(assert (not (= x {value})))"
    yield check(sat)


def open_nots(count: int, _sat: bool, _: Random) -> Lines:
    """SIZE times "(not", never closed: the right response is an error."""
    yield "(assert"
    for written in range(0, count, _NOTS_PER_LINE):
        yield "(not " * min(_NOTS_PER_LINE, count - written)


def rounds(count: int, _sat: bool, random: Random) -> Lines:
    """SIZE rounds of push, assert, check-sat and pop, with both answers among them."""
    lists = names("list", _ROUND_LISTS)
    yield NAT
    yield "(declare-datatype List ((nil) (cons (head Nat) (tail List))))"
    yield from constants(lists, "List")
    for index, (longer, shorter) in enumerate(zip(lists, lists[1:])):
        yield f"(declare-const n{index} Nat)"
        yield f"(assert (= {longer} (cons n{index} {shorter})))"
    for _ in range(count):
        # Only the list that is one shorter can be the tail.
        whole = random.randrange(_ROUND_LISTS - 1)
        tail = whole + 1 if random.random() < 0.5 else random.randrange(_ROUND_LISTS)
        head = nest("succ", random.randrange(4), f"n{_ROUND_LISTS - 2}" if whole < 4 else "zero")
        yield "(push 1)"
        yield f"(assert (= {lists[whole]} (cons {head} {lists[tail]})))"
        yield check(tail == whole + 1)
        yield "(pop 1)"
