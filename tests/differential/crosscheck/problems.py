"""Whole problems: declarations, then assertions, scopes and checks."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from random import Random

from smtgen.sexpr import Command, Expr, items, lists, read, show

from .formulas import Formulas, Language
from .signatures import random_signature

CHECKS = ("check-sat", "check-sat-assuming")
UNROLL_TICKS = 150_000  # it learns arithmetic and arrays point by point, which need not end


@dataclass(frozen=True)
class Problem:
    language: Language
    sorts: list[Command]
    symbols: list[Command]  # constants, functions and the defaults of selectors
    commands: list[Command]

    def assertions(self) -> list[Expr]:
        return [command[1] for command in self.commands if command[0] == "assert"]

    def constants(self) -> list[Expr]:
        return [command[1:] for command in self.symbols if command[0] == "declare-const"]

    def script(self, commands: list[Command], *options: str) -> str:
        """The declarations and other commands. An option is its name, a space and its value."""
        if self.language.default_values:
            options += ("selector-semantics default-values",)
        if self.language.interpreted and "engine unroll" in options:
            options += (f"tick-limit {UNROLL_TICKS}",)
        lines = [f"(set-option :{option})" for option in options] + ["(set-logic ALL)"]
        return "\n".join(lines + [show(c) for c in self.sorts + self.symbols + commands]) + "\n"

    def check_of(self, formulas: list[Expr], *options: str) -> str:
        return self.script([*(["assert", f] for f in formulas), ["check-sat"]], *options)

    def in_force(self) -> Iterator[list[Expr]]:
        """For each check, the formulas that it is about."""
        stack: list[list[Expr]] = [[]]
        for command in self.commands:
            if command[0] == "push":
                stack.append(list(stack[-1]))
            elif command[0] == "pop" and len(stack) > 1:
                stack.pop()
            elif command[0] == "assert":
                stack[-1].append(command[1])
            elif command[0] in CHECKS:
                yield stack[-1] + (items(command[1]) if command[1:] else [])


def from_file(path: str) -> Problem:
    """For a script whose declarations can all come first."""
    commands = [c for c in read(path) if c[0] not in ("set-info", "set-logic")]
    options = [c for c in commands if c[0] == "set-option"]
    sorts = [c for c in commands if str(c[0]).endswith(("datatype", "datatypes", "-sort"))]
    steps = [c for c in commands if c[0] in ("assert", "push", "pop", *CHECKS)]
    words = {item for node in lists(list(steps)) for item in node if isinstance(item, str)}
    language = Language(quantifiers=len(words & {"forall", "exists"}),
                        default_values=any("default-values" in c for c in options))
    others = options + sorts + steps
    return Problem(language, sorts, [c for c in commands if c not in others], steps)


def conjunction(formulas: list[Expr]) -> Expr:
    return formulas[0] if len(formulas) == 1 else ["and", "true", "true", *formulas]


def start(rng: Random, language: Language, enumeration_share: float = 0.05) -> Formulas:
    builtin = ["Bool"] + [s for s in ("Int", "Bits", "U") if language.builtin and rng.random() < .5]
    codata_share = rng.choice([0.5, 0.5, 1]) if language.codata else 0
    signature = random_signature(rng, builtin, codata_share, enumeration_share)
    maker = Formulas(rng, signature, language)
    for _ in range(rng.randint(1, 3) if language.quantifiers else rng.randint(2, 6)):
        maker.constant(rng.choice(maker.sorts))
    for _ in range(rng.randint(1, 2) if language.functions else 0):
        maker.add_function()
    for sort in signature.constructors if language.interpreted else []:
        if sort not in signature.codata and maker.chance(0.4):
            maker.add_recursive_function(sort)
    return maker


def _assertion(maker: Formulas) -> Command:
    scope = maker.top_scope()
    if scope.quantifiers and maker.chance(0.7):
        return ["assert", maker.quantified(scope, maker.rng.randint(1, 2))]
    if not scope.quantifiers and maker.chance(0.1):
        return ["assert", maker.pigeonhole(scope)]
    return ["assert", maker.literal(scope, maker.rng.choice([0, 0, 1, 2, 3]), 0.4)]


def finish(maker: Formulas, commands: list[Command]) -> Problem:
    symbols: list[Command] = [["declare-const", name, sort] for name, sort in maker.constants]
    symbols += maker.declarations
    for c, i in maker.signature.selectors() if maker.language.default_values else []:
        if c.fields[i] in maker.smallest and maker.chance(0.3):
            symbols.append(["set-selector-default", c.selector(i),
                            maker.leaf(c.fields[i], maker.top_scope())])
    return Problem(maker.language, maker.signature.commands, symbols, commands)


def single_check(rng: Random, language: Language) -> Problem:
    maker = start(rng, language)
    size = rng.choice([1, 1, 2, 3]) if language.quantifiers else rng.randint(2, 7)
    return finish(maker, [*(_assertion(maker) for _ in range(size)), ["check-sat"]])


def session(rng: Random, language: Language) -> Problem:
    maker = start(rng, language)
    return session_of(maker, lambda: _assertion(maker))


def session_of(maker: Formulas, assertion: Callable[[], Command]) -> Problem:
    """Several checks among pushes, pops and assumptions."""
    rng, language = maker.rng, maker.language
    switches = [maker.constant("Bool") for _ in range(3)]
    commands: list[Command] = []
    depth = 0
    for _ in range(rng.randint(5, 10 if language.quantifiers else 25)):
        step = rng.choice(["push", "push", "pop", "pop", "assert", "assert", "assert", "switch",
                           "check", "check", "assume"])
        if step == "push" or (step == "pop" and depth):
            commands.append([step, "1"])
            depth += 1 if step == "push" else -1
        elif step == "switch":
            commands.append(["assert", ["=>", rng.choice(switches), assertion()[1]]])
        elif step == "assume":
            commands.append(["check-sat-assuming", [s if maker.chance(0.8) else ["not", s]
                                                    for s in rng.sample(switches, 2)]])
        else:
            commands.append(["check-sat"] if step == "check" else assertion())
    return finish(maker, [*commands, ["check-sat"]])
