"""Problems that take some search: conflicts, counting, symmetry and deep values."""

from random import Random

from smtgen.sexpr import Command, Expr, parse

from .formulas import Formulas, Language, Scope
from .problems import Problem, finish, start
from .signatures import LITERALS


def _checked(maker: Formulas, formulas: list[Expr]) -> Problem:
    """Half of the time the last formulas come in scopes, and one of them is taken back."""
    commands: list[Command] = [["assert", f] for f in formulas]
    if maker.chance(0.5):
        steps: list[list[Command]] = [[["check-sat"], ["pop", "1"]], [["check-sat"], ["push", "1"]],
                                      [["push", "1"]]]
        places = sorted(maker.rng.choices(range(len(commands) + 1), k=3), reverse=True)
        for place, step in zip(places, steps):
            commands[place:place] = step
    return finish(maker, [*commands, ["check-sat"]])


def clauses(rng: Random, language: Language) -> Problem:
    """Random clauses over a pool of atoms, near the threshold of satisfiability."""
    maker = start(rng, language)
    for _ in range(rng.randint(3, 14)):
        maker.constant(rng.choice(maker.sorts))
    scope = maker.top_scope()
    atoms = [maker.quantified(scope, 1) if scope.quantifiers and maker.chance(0.1)
             else maker.atom(scope) for _ in range(rng.randint(12, 50))]
    return _checked(maker, [
        ["or", *(a if maker.chance(0.55) else ["not", a] for a in rng.sample(atoms, 3))]
        for _ in range(int(len(atoms) * rng.uniform(1.2, 3.5)))])


def _value(maker: Formulas, sort: str, depth: int) -> Expr:
    """A term that is written out as far as the depth allows."""
    heads = maker.signature.constructors.get(sort)
    if not heads or depth == 0:
        return maker.leaf(sort, Scope((), 0))
    head = max(maker.rng.choices(heads, k=2), key=lambda c: sort in c.fields)
    spine = maker.rng.randrange(len(head.fields) or 1)
    return head.apply([_value(maker, f, depth - 1 if i == spine or f == sort and depth < 3 else
                              min(depth - 1, 1)) for i, f in enumerate(head.fields)])


def colouring(rng: Random, language: Language) -> Problem:
    """A dense graph of disequalities on a small sort, with some limits on the values."""
    maker = start(rng, language, enumeration_share=0.6)
    sizes = maker.signature.finite_sizes()
    sort = rng.choice([s for s, size in sizes.items() if 2 < size < 10] or list(sizes))
    scope = maker.top_scope()
    nodes = [maker.constant(sort) if maker.chance(0.8) else maker.term(sort, scope, 2)
             for _ in range(max(2, min(sizes[sort], 7) + rng.randint(0, 6)))]
    density = rng.uniform(0.5, 1)
    formulas: list[Expr] = [["not", ["=", a, b]] for i, a in enumerate(nodes) for b in nodes[:i]
                            if a != b and maker.chance(density)]
    values = LITERALS.get(sort) or [_value(maker, sort, 3) for _ in range(2 * min(sizes[sort], 9))]
    shared = rng.sample(values, rng.randint(2, len(values)))
    for node in rng.sample(nodes, rng.choice([0, 1, 2, len(nodes)])):
        allowed = shared if maker.chance(0.6) else rng.sample(values, rng.randint(1, len(values)))
        formulas.append(["or", "false", *(["=", node, v] for v in allowed)])
    formulas += [maker.formula(maker.top_scope(), 1) for _ in range(rng.choice([0, 0, 1, 3]))]
    rng.shuffle(formulas)
    return _checked(maker, formulas)


def _rivals(rng: Random, terms: list[Expr]) -> list[tuple[Expr, Expr]]:
    density = rng.choice([0.85, 0.95, 1])
    return [(a, b) for i, a in enumerate(terms) for b in terms[:i] if rng.random() < density]


def choices(rng: Random, language: Language) -> Problem:
    """Terms that differ, each of which is one of some other terms."""
    maker = start(rng, language)
    sort = rng.choice(maker.sorts)
    options = [maker.constant(sort) if maker.chance(0.8) else _value(maker, sort, 2)
               for _ in range(rng.randint(5, 8))]
    terms: list[Expr] = [maker.constant(sort) for _ in range(rng.randint(7, 8))]
    formulas: list[Expr] = [["distinct", a, b] for a, b in _rivals(rng, terms)]
    for term in terms:
        offered = [*options, *rng.sample(terms, maker.chance(0.1))]
        formulas.append(["or", "false", *(["=", term, o] for o in offered if maker.chance(0.85))])
    formulas += [maker.formula(maker.top_scope(), 1) for _ in range(rng.choice([0, 1, 2]))]
    rng.shuffle(formulas)
    return _checked(maker, formulas)


def exclusions(rng: Random, language: Language) -> Problem:
    """Terms that differ value by value, where some values may be left out or repeated."""
    maker = start(rng, language, enumeration_share=0.6)
    sizes = maker.signature.finite_sizes()
    sort = rng.choice([s for s, size in sizes.items() if 2 < size < 7] or list(sizes))
    terms: list[Expr] = [maker.constant(sort) for _ in range(min(sizes[sort], 6) + 1)]
    values = LITERALS.get(sort) or [_value(maker, sort, 3) for _ in range(3 * len(terms))]
    formulas: list[Expr] = [
        rng.choice([["not", ["and", ["=", a, v], ["=", b, v]]],
                    ["=>", ["=", b, v], ["distinct", a, v]]])
        for a, b in _rivals(rng, terms) for v in values if maker.chance(0.99)]
    rng.shuffle(formulas)
    return _checked(maker, formulas)


def machine(rng: Random, language: Language) -> Problem:
    """A few registers that start with written values and take some steps, each a choice."""
    maker = start(rng, language)
    sorts = rng.choices(list(maker.signature.constructors), k=2)
    sorts += sorts[:rng.randint(0, 2)]
    state = [(maker.constant(s), s) for s in sorts]
    formulas: list[Expr] = [["=", register, _value(maker, s, rng.randint(1, 6))]
                            for register, s in state if maker.chance(0.85)]
    for _ in range(rng.randint(2, 6)):
        scope = Scope(tuple(state), 0)
        state = [(maker.constant(s), s) for s in sorts]
        moves: list[Expr] = [
            ["and", maker.literal(scope, 0, 0.6) if maker.chance(0.3) else "true",
             *(["=", register, maker.term(s, scope, 2)] for register, s in state)]
            for _ in range(rng.randint(2, 3))]
        formulas.append(["or", *moves] if maker.chance(0.6)
                        else ["ite", maker.constant("Bool"), *moves[:2]])
    formulas += [maker.literal(Scope(tuple(state), 0), 0, 0.3) for _ in range(rng.randint(1, 3))]
    return _checked(maker, formulas)


def _move(rng: Random, before: list[Expr], after: list[Expr]) -> Expr:
    """The top of one stack goes to another. Now and then the move is flawed."""
    source, target = rng.sample(range(len(before)), 2)
    results: list[Expr] = list(before)
    results[source] = ["rest", before[source]]
    results[target] = ["on", ["top", before[source]], before[target]]
    if rng.random() < 0.08:
        flaws: list[Expr] = [rng.choice(before), ["rest", rng.choice(results)],
                             ["on", rng.choice(["b0", ["top", before[target]]]), before[target]]]
        results[rng.randrange(len(results))] = rng.choice(flaws)
    parts: list[Expr] = [[["_", "is", "on"], before[source]],
                         *(["=", new, result] for new, result in zip(after, results))]
    return ["and", "true", *(part for part in parts if rng.random() > 0.02)]


def stacks(rng: Random, language: Language) -> Problem:
    """Blocks move between stacks, so that unroll may find that they are conserved."""
    blocks: list[Expr] = [f"b{i}" for i in range(rng.randint(2, 4))]
    width, steps = rng.randint(2, 3), rng.randint(1, 4)
    states: list[list[Expr]] = [[f"s{t}_{i}" for i in range(width)] for t in range(steps + 1)]

    def arranged(state: list[Expr], held: list[Expr]) -> list[Expr]:
        towers: list[Expr] = ["bare" for _ in state]
        for block in rng.sample(held, len(held)):
            place = rng.randrange(width)
            towers[place] = ["on", block, towers[place]]
        return [["=", name, tower] for name, tower in zip(state, towers)]

    held = blocks + rng.choices([*blocks, "some"], k=rng.choice([0, 0, 1]))
    formulas = arranged(states[0], held)
    for before, after in zip(states, states[1:]):
        formulas.append(["or", *(_move(rng, before, after) for _ in range(rng.randint(2, 6)))])
    wanted = rng.choice([held, held, held[1:], held + held[:1]])
    formulas += rng.sample(arranged(states[-1], wanted), rng.randint(1, width))
    sorts = parse(f"(declare-datatype Block ({' '.join(f'({b})' for b in blocks)}))"
                  "(declare-datatype Stack ((bare) (on (top Block) (rest Stack))))", "stacks")
    symbols: list[Command] = [["declare-const", name, "Stack"] for s in states for name in s]
    return Problem(language, sorts, [["declare-const", "some", "Block"], *symbols],
                   [*(["assert", f] for f in formulas), ["check-sat"]])


def any_larger(rng: Random, language: Language) -> Problem:
    return rng.choice([clauses, colouring, choices, exclusions, machine, stacks])(rng, language)
