"""Families about finite sorts: too many different terms, or just enough values."""

import itertools
from collections.abc import Iterable
from random import Random

from .commands import Lines, all_different, check, constants, enumeration, names

_EDGE_PROBABILITY = 0.5
_VERTICES_PER_COLOUR = 4
_CLUE_PROBABILITY = 0.35


def pigeonhole(holes: int, sat: bool, random: Random) -> Lines:
    """SIZE holes, each pigeon barred from one, and as many pigeons or one more."""
    places = names("hole", holes)
    pigeons = names("pigeon", holes if sat else holes + 1)
    yield enumeration("Hole", places)
    yield from constants(pigeons, "Hole")
    yield all_different(pigeons)
    for pigeon, own in zip(pigeons, random.sample(range(holes), holes)):
        yield all_different([pigeon, places[(own + random.randrange(1, holes)) % holes]])
    yield check(sat)


def _colour(vertices: int, edges: Iterable[tuple[int, int]], colours: int) -> Lines:
    yield enumeration("Colour", names("colour", colours))
    yield from constants(names("v", vertices), "Colour")
    for edge in edges:
        yield all_different(f"v{vertex}" for vertex in edge)


def colouring(colours: int, sat: bool, random: Random) -> Lines:
    """SIZE colours for a random graph that hides a colouring, or a clique too large."""
    count = colours * _VERTICES_PER_COLOUR
    hidden = random.sample(range(colours), count, counts=[_VERTICES_PER_COLOUR] * colours)
    edges = {(u, v) for u, v in itertools.combinations(range(count), 2)
             if hidden[u] != hidden[v] and random.random() < _EDGE_PROBABILITY}
    if not sat:
        edges.update(itertools.combinations(sorted(random.sample(range(count), colours + 1)), 2))
    yield from _colour(count, random.sample(sorted(edges), len(edges)), colours)
    yield check(sat)


def mycielski(needed: int, sat: bool, random: Random) -> Lines:
    """Mycielski's graph that needs SIZE colours and has no triangle, so no clique refutes it."""
    count, edges = 2, [(0, 1)]
    for _ in range(needed - 2):
        edges += [shadow for u, v in edges for shadow in ((u, count + v), (v, count + u))]
        edges += [(count + vertex, 2 * count) for vertex in range(count)]
        count = 2 * count + 1
    random.shuffle(edges)
    yield from _colour(count, edges, needed if sat else needed - 1)
    yield check(sat)


def _sudoku_solution(box: int, random: Random) -> dict[tuple[int, int], int]:
    side = box * box

    def shuffled_lines() -> list[int]:
        return [band * box + line for band in random.sample(range(box), box)
                for line in random.sample(range(box), box)]

    rows, columns, digits = shuffled_lines(), shuffled_lines(), random.sample(range(side), side)
    return {(r, c): digits[(rows[r] % box * box + rows[r] // box + columns[c]) % side]
            for r in range(side) for c in range(side)}


def sudoku(box: int, sat: bool, random: Random) -> Lines:
    """Boxes of SIZE by SIZE; clues from a solution, or that leave a digit no place in a row."""
    solution = _sudoku_solution(box, random)
    groups: dict[tuple[object, ...], list[tuple[int, int]]] = {}
    for r, c in solution:
        for key in (("row", r), ("column", c), ("box", r // box, c // box)):
            groups.setdefault(key, []).append((r, c))
    clues = {cell: digit for cell, digit in solution.items() if random.random() < _CLUE_PROBABILITY}
    if not sat:
        # Give a digit in every row but one, and fill its last place with another digit.
        spoilt = random.choice(list(solution))
        wrong = (solution[spoilt] + 1) % box**2
        peers = {cell for group in groups.values() if spoilt in group for cell in group}
        clues = {cell: digit for cell, digit in solution.items() if digit == solution[spoilt]
                 or (cell in clues and not (digit == wrong and cell in peers))}
        clues[spoilt] = wrong

    name = {(r, c): f"r{r}c{c}" for r, c in solution}
    yield enumeration("Digit", names("d", box**2))
    yield from constants(name.values(), "Digit")
    for group in groups.values():
        yield all_different(name[cell] for cell in group)
    for cell, digit in clues.items():
        yield f"(assert (= {name[cell]} d{digit}))"
    yield check(sat)
