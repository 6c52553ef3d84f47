"""Families in which datatypes hold numbers and arrays."""

import itertools
from collections.abc import Iterable
from random import Random

from .commands import Lines, all_different, check, constants, names

_MACHINES = 4
_LONGEST_TASK = 20
_SLACK = 40  # how far a job's window reaches beyond the hidden schedule
_OVERLOAD = 6  # the tasks that do not fit their machine
_MOST_COPIES = 3
_PARITY_WIDTH = 3


def _sum(terms: Iterable[str]) -> str:
    return f"(+ 0 {' '.join(terms)})"


def scheduling(jobs: int, sat: bool, random: Random) -> Lines:
    """SIZE jobs in time windows on four machines; a hidden schedule, or one machine overloaded."""
    yield "(declare-datatype Task ((task (start Int) (finish Int))))"
    free_from = [0] * _MACHINES
    queues: list[list[tuple[str, int, int]]] = [[] for _ in free_from]
    for job in range(jobs):
        tasks = names(f"job{job}-", _MACHINES)
        yield from constants(tasks, "Task")
        times = [0]
        for task, machine in zip(tasks, random.sample(range(_MACHINES), _MACHINES)):
            length = random.randint(1, _LONGEST_TASK)
            begin = max(times[-1], free_from[machine])
            free_from[machine] = begin + length
            times += [begin, begin + length]
            queues[machine].append((task, begin, length))
            yield f"(assert (= (finish {task}) (+ (start {task}) {length})))"
        for earlier, later in itertools.pairwise(tasks):
            yield f"(assert (<= (finish {earlier}) (start {later})))"
        yield f"(assert (>= (start {tasks[0]}) {max(0, times[1] - random.randint(0, _SLACK))}))"
        yield f"(assert (<= (finish {tasks[-1]}) {times[-1] + random.randint(0, _SLACK)}))"
    for queue in queues:
        for (a, _, _), (b, _, _) in itertools.combinations(random.sample(queue, jobs), 2):
            yield f"(assert (or (<= (finish {a}) (start {b})) (<= (finish {b}) (start {a}))))"
    if not sat:
        crowd = random.choice(queues)[random.randint(0, max(0, jobs - _OVERLOAD)):][:_OVERLOAD]
        total = sum(length for _, _, length in crowd)
        yield "(declare-const shift Task)"
        yield f"(assert (< (- (finish shift) (start shift)) {total}))"
        for task, _, _ in crowd:
            yield f"(assert (<= (start shift) (start {task})))"
            yield f"(assert (<= (finish {task}) (finish shift)))"
    yield check(sat)


def knapsack(items: int, sat: bool, random: Random) -> Lines:
    """Up to three copies of each of SIZE items; the best value that fits, or one more."""
    weights = [random.randint(10, 100) for _ in range(items)]
    values = [random.randint(10, 100) for _ in range(items)]
    capacity = sum(weights)
    best = [0] * (capacity + 1)
    for weight, value in [*zip(weights, values)] * _MOST_COPIES:
        best[weight:] = [max(without, rest + value) for without, rest in zip(best[weight:], best)]
    orders = names("order", items)
    yield "(declare-datatype Order ((order (copies Int))))"
    yield from constants(orders, "Order")
    for order in orders:
        yield f"(assert (<= 0 (copies {order}) {_MOST_COPIES}))"
    weight_sum, value_sum = (_sum(f"(* {n} (copies {order}))" for n, order in zip(column, orders))
                             for column in (weights, values))
    yield f"(assert (<= {weight_sum} {capacity}))"
    yield f"(assert (>= {value_sum} {best[capacity] + (not sat)}))"
    yield check(sat)


def parity(count: int, sat: bool, random: Random) -> Lines:
    """Parities of sums of SIZE unbounded integers; of hidden numbers, or with one contradicted."""
    hidden = [random.randrange(2) for _ in range(count)]
    sums = [set(random.sample(range(count), min(count, _PARITY_WIDTH))) for _ in range(count)]
    implied: set[int] = set()
    for members in random.sample(sums, count // 2):
        implied ^= members
    yield "(declare-datatype Cell ((cell (content Int))))"
    yield from constants(names("c", count), "Cell")
    for members in [*sums, implied]:
        rest = sum(hidden[member] for member in members) + (members is implied and not sat)
        total = _sum(f"(content c{member})" for member in sorted(members))
        yield f"(assert (= (mod (+ 0 {total}) 2) {rest % 2}))"
    yield check(sat)


def store_chain(length: int, sat: bool, random: Random) -> Lines:
    """SIZE writes to a buffer in two orders, which differ only if two places may be the same."""
    places = names("i", length)
    yield "(declare-datatype Buffer ((buffer (cells (Array Int Int)) (writes Int))))"
    yield "(declare-const empty Buffer)"
    yield from constants([*places, *names("v", length)], "Int")
    yield ("(define-fun write ((b Buffer) (i Int) (v Int)) Buffer"
           " (buffer (store (cells b) i v) (+ (writes b) 1)))")
    shuffled = random.sample(range(length), length)
    if shuffled.index(0) < shuffled.index(1):
        shuffled.reverse()
    for name, order in (("a", list(range(length))), ("b", shuffled)):
        chain = ["empty", *names(name, length)]
        for (before, after), index in zip(itertools.pairwise(chain), order):
            yield f"(define-fun {after} () Buffer (write {before} i{index} v{index}))"
    for group in [places[1:], places[:1] + places[2:]] if sat else [places]:
        if len(group) > 1:
            yield all_different(group)
    yield f"(assert (distinct a{length - 1} b{length - 1}))"
    yield check(sat)


def sorted_list(length: int, sat: bool, random: Random) -> Lines:
    """Insertion into a sorted list of at most SIZE integers; it gives up early, or is correct."""
    yield "(declare-datatype List ((nil) (cons (head Int) (tail List))))"
    yield "(declare-const x Int)"
    lists, results = names("l", length + 1), names("r", length + 1)
    yield from constants([*lists, *results], "List")
    fault = random.randrange(length // 2, length) if sat else length
    for depth, (rest, result) in enumerate(zip(lists, results)):
        if depth < length:
            below = lists[depth + 1]
            yield f"(assert (= {below} (ite (= {rest} nil) nil (tail {rest}))))"
            yield f"(assert (or (= {below} nil) (<= (head {rest}) (head {below}))))"
        if depth < fault:
            yield (f"(assert (= {result} (ite (or (= {rest} nil) (<= x (head {rest})))"
                   f" (cons x {rest}) (cons (head {rest}) {results[depth + 1]}))))")
        else:
            yield f"(assert (= {result} (cons x {rest})))"
    yield f"(assert (= {lists[-1]} nil))"
    outputs = ["r0", *names("s", length)]
    for above, below in itertools.pairwise(outputs):
        yield f"(define-fun {below} () List (ite (= {above} nil) nil (tail {above})))"
    descents = (f"(and (distinct {below} nil) (> (head {above}) (head {below})))"
                for above, below in itertools.pairwise(outputs))
    yield f"(assert (or {' '.join(descents)}))"
    yield check(sat)
