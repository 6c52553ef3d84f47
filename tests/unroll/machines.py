"""Random stack machines as bounded model checking problems, and their answers by enumeration."""

from collections import namedtuple

# Pops the stacks in `pops`, then pushes onto each stack in `pushes` the item with that index among
# those popped, or that item itself if it is a name.
Rule = namedtuple("Rule", "pops pushes")
Machine = namedtuple("Machine", "items rules start goal steps")
STYLES = ("terms", "equations", "implications", "disjunction")


def apply(rule, state):
    """None if a stack runs empty. The top of a stack comes first."""
    stacks = list(state)
    popped = []
    for stack in rule.pops:
        if not stacks[stack]:
            return None
        popped.append(stacks[stack][0])
        stacks[stack] = stacks[stack][1:]
    for stack, item in rule.pushes:
        stacks[stack] = (popped[item] if isinstance(item, int) else item,) + stacks[stack]
    return tuple(stacks)


def successors(machine, state, waits):
    """With `waits`, a rule that does not apply leaves the state as it is."""
    results = [apply(rule, state) for rule in machine.rules]
    return [result or state for result in results if result or waits]


def waits(style):
    return style in STYLES[:2]


def is_solvable(machine, style):
    states = {machine.start}
    for _ in range(machine.steps):
        states = {new for old in states for new in successors(machine, old, waits(style))}
    return machine.goal in states


def random_rule(random, stacks, items, conserving):
    pops = random.choices(range(stacks), k=random.choice((1, 1, 2)))
    moved = random.sample(range(len(pops)), len(pops))
    if not conserving:
        moved = random.choice((moved[1:], moved + [0], moved[1:] + [random.choice(items)],
                               [0] * len(moved)))
    return Rule(pops, [(random.randrange(stacks), item) for item in moved])


def random_machine(random):
    stacks = random.choice((1, 2, 3, 3, 4))
    items = [f"item{i}" for i in range(random.randint(2, 6))]
    pool = random.choice((items, random.choices(items, k=5)))
    homes = random.choices(range(stacks), k=len(pool))
    start = tuple(tuple(x for x, home in zip(pool, homes) if home == s) for s in range(stacks))
    rules = [random_rule(random, stacks, items, random.random() < 0.9) for _ in range(4)]
    machine = Machine(items, rules, start, start, random.randint(2, 5))
    for _ in range(machine.steps + random.choice((-1, 0, 3, 8))):
        options = successors(machine, machine.goal, False) or [machine.goal]
        machine = machine._replace(goal=random.choice(options))
    return machine


def three_towers(start, goal, steps):
    """Each tower is a string of letters, and a step moves one top to another tower."""
    def state(towers):
        return tuple(tuple(f"item{letter}" for letter in tower) for tower in towers)
    rules = [Rule([a], [(b, 0)]) for a in range(3) for b in range(3) if a != b]
    return Machine(sorted(sum(state(start), ())), rules, state(start), state(goal), steps)


def _effect(rule, old):
    """The rule's condition, and a term for each stack."""
    stacks = list(old)
    tests, popped = [], []
    for stack in rule.pops:
        tests.append(f"((_ is cons) {stacks[stack]})")
        popped.append(f"(head {stacks[stack]})")
        stacks[stack] = f"(tail {stacks[stack]})"
    for stack, item in rule.pushes:
        stacks[stack] = f"(cons {popped[item] if isinstance(item, int) else item} {stacks[stack]})"
    return " ".join(tests), stacks


def _step(machine, style, action, old, new):
    cases = [(f"(= {action} rule{i})", *_effect(rule, old)) for i, rule in enumerate(machine.rules)]
    if waits(style):
        for place, name in enumerate(new):
            leaf = "{}" if style == "terms" else f"(= {name} {{}})"
            chain = leaf.format(old[place])
            for chosen, tests, stacks in cases:
                chain = f"(ite (and {chosen} {tests}) {leaf.format(stacks[place])} {chain})"
            yield f"(= {name} {chain})" if style == "terms" else chain
        return
    bodies = [(chosen, tests + "".join(f" (= {name} {term})" for name, term in zip(new, stacks)))
              for chosen, tests, stacks in cases]
    if style == "implications":
        yield from (f"(=> {chosen} (and {body}))" for chosen, body in bodies)
    else:
        yield "(or " + " ".join(f"(and {chosen} {body})" for chosen, body in bodies) + ")"


def script(machine, style):
    def enumeration(sort, names):
        return f"(declare-datatypes (({sort} 0)) (({' '.join(f'({name})' for name in names)})))"

    names = [[f"stack{s}at{t}" for s in range(len(machine.start))]
             for t in range(machine.steps + 1)]
    lines = [enumeration("Item", machine.items),
             enumeration("Rule", [f"rule{i}" for i in range(len(machine.rules))]),
             "(declare-datatypes ((Stack 0)) (((nil) (cons (head Item) (tail Stack)))))"]
    lines += [f"(declare-const {name} Stack)" for state in names for name in state]
    lines += [f"(declare-const action{t} Rule)" for t in range(machine.steps)]
    facts = [f"(= {name} {''.join(f'(cons {item} ' for item in items)}nil{')' * len(items)})"
             for name, items in zip(names[0] + names[-1], machine.start + machine.goal)]
    for t in range(machine.steps):
        facts += _step(machine, style, f"action{t}", names[t], names[t + 1])
    return "\n".join(lines + [f"(assert {fact})" for fact in facts] + ["(check-sat)\n"])
