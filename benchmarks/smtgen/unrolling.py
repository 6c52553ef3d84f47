"""Bounded model checking over lists and trees."""

from collections.abc import Sequence
from random import Random

from .commands import TREE, Lines, check, constants, enumeration, names

_ITEMS = names("item", 4)
_STACKS = ("input", "back", "front", "output")


def _list(items: Sequence[str]) -> str:
    return "".join(f"(cons {item} " for item in items) + "nil" + ")" * len(items)


def _move(source: str, target: str, old: str, new: str) -> str:
    """The top of one stack goes onto another, and the other two stay."""
    after = {stack: f"({stack} {old})" for stack in _STACKS}
    after[target] = f"(cons (head {after[source]}) {after[target]})"
    after[source] = f"(tail {after[source]})"
    equations = " ".join(f"(= ({stack} {new}) {value})" for stack, value in after.items())
    return f"((_ is cons) ({source} {old})) {equations}"


def queue(length: int, sat: bool, random: Random) -> Lines:
    """Can a two-stack queue reorder SIZE items? Only if it may pour onto a non-empty front."""
    word = random.sample(_ITEMS, 2) + random.choices(_ITEMS, k=length - 2)
    states = names("state", 3 * length + 1)  # each item is enqueued, poured and dequeued
    yield enumeration("Item", _ITEMS)
    yield enumeration("Action", ["enqueue", "pour", "dequeue"])
    yield "(declare-datatype Stack ((nil) (cons (head Item) (tail Stack))))"
    fields = " ".join(f"({stack} Stack)" for stack in _STACKS)
    yield f"(declare-datatype State ((state {fields} (pouring Bool))))"
    yield from constants(states, "State")
    yield f"(assert (= {states[0]} (state {_list(word)} nil nil nil false)))"
    for step, (old, new) in enumerate(zip(states, states[1:])):
        action = f"action{step}"
        guard = "" if sat else f"(or (pouring {old}) (= (front {old}) nil)) "
        yield f"(declare-const {action} Action)"
        yield f"(assert (=> (pouring {old}) (= {action} pour)))"
        yield f"(assert (= (pouring {new}) (and (= {action} pour) ((_ is cons) (back {new})))))"
        yield f"(assert (=> (= {action} enqueue) (and {_move('input', 'back', old, new)})))"
        yield f"(assert (=> (= {action} pour) (and {guard}{_move('back', 'front', old, new)})))"
        yield f"(assert (=> (= {action} dequeue) (and {_move('front', 'output', old, new)})))"
    yield f"(assert (distinct (output {states[-1]}) {_list(word[::-1])}))"
    yield check(sat)


def _random_tree(nodes: int, random: Random) -> tuple[str, int]:
    """A tree, and the number of nodes on its right spine."""
    if nodes == 0:
        return "leaf", 0
    on_left = random.randrange(nodes)
    left, _ = _random_tree(on_left, random)
    right, spine = _random_tree(nodes - 1 - on_left, random)
    return f"(node {left} {right})", spine + 1


def _rotated_right(before: str, after: str) -> str:
    return (f"(and ((_ is node) {before}) ((_ is node) (left {before})) (= {after} (node "
            f"(left (left {before})) (node (right (left {before})) (right {before})))))")


def _one_rotation(old: str, new: str, depth: int) -> str:
    """Either way, at one of the first `depth` nodes of the right spine."""
    here = f"{_rotated_right('a', 'b')} {_rotated_right('b', 'a')}"
    descend = (f"(or {here} (and ((_ is node) a) ((_ is node) b) (= (left a) (left b)) "
               "(let ((a (right a)) (b (right b))) ")
    return f"(let ((a {old}) (b {new})) {descend * (depth - 1)}(or {here}){')))' * (depth - 1)})"


def rotations(nodes: int, sat: bool, random: Random) -> Lines:
    """Rotate a tree of SIZE nodes into a comb, in just enough steps or one too few."""
    start, spine = _random_tree(nodes, random)
    while spine > (nodes + 1) // 2:
        start, spine = _random_tree(nodes, random)
    # A rotation changes the spine's length by one, and one that lengthens it is always at hand.
    distance = nodes - spine
    trees = names("tree", distance + 1 if sat else distance)
    yield TREE
    yield from constants(trees, "Tree")
    yield f"(assert (= {trees[0]} {start}))"
    for old, new in zip(trees, trees[1:]):
        yield f"(assert (or (= {new} {old}) {_one_rotation(old, new, nodes - 1)}))"
    yield f"(assert (= {trees[-1]} {'(node leaf ' * nodes}leaf{')' * nodes}))"
    yield check(sat)
