"""Scripts with sort parameters, function values, overloading, and names that hide built-in ones.

They are annotated, so that twins.py can write each in two ways. A declared name is
`written~serial`, and a function stands in a term as (inst NAME SORT...), or as (_ NAME SORT...)
where the script is to give the sorts. A call is made only if its arguments single its function out
among those that are declared before it. What is declared later is free to fit better.
"""

from contextlib import suppress
from dataclasses import dataclass, field
from random import Random

from smtgen.sexpr import Command, Expr

from .formulas import Language
from .problems import Problem
from .ranks import (ARRAY, BOOL, BUILT_IN, INT, LIST, LIST_MEMBERS, REAL, A, B, Function, Instance,
                    Sort, matches, may_clash, may_fit, written)

Scope = list[tuple[str, Sort]]
LITERALS: dict[Sort, list[Expr]] = {BOOL: ["true", "false"], INT: ["0", "1", "2"],
                                    REAL: ["0.5", "1.0"]}
SORT_NAMES = ["List", "Array", "Real", "Int", "Set", "Tuple", "S", "T", "V", "W", "X", "Y"]
FUNCTION_NAMES = ["f", "f", "f", "g", "g", "h", "abs", "+", "<=", "fin", "select", "store", "if",
                  "implies", "nil", "head", "insert", "const", "tuple", "rem", "lambda"]


class DeadEnd(Exception):
    """The choices so far allow no term that would be read as it is meant."""


@dataclass
class Maker:
    rng: Random
    families: list[Sort] = field(default_factory=lambda: [LIST, ARRAY])
    functions: list[Function] = field(default_factory=lambda: list(LIST_MEMBERS))
    unfinished: list[Function] = field(default_factory=list)  # seen in its body, but not called
    hidden: set[str] = field(default_factory=set)  # built-in sorts whose names are taken
    inductive: list[Sort] = field(default_factory=lambda: [LIST])
    elements: list[Sort] = field(default_factory=list)  # uninterpreted sorts
    parameters: tuple[Sort, ...] = ()  # of the definition that is being made
    in_assertion: bool = False
    serial: int = 0

    def chance(self, share: float) -> bool:
        return self.rng.random() < share

    def fresh(self, name: str) -> str:
        self.serial += 1
        return f"{name}~{self.serial}"

    def variable(self) -> str:
        return self.fresh("x").replace("~", "")

    def spell(self, sort: Sort) -> Expr:
        if any(part.name in self.hidden for part in sort.parts()):
            raise DeadEnd
        return sort.expr()

    def sort(self, depth: int = 1) -> Sort:
        plain = [BOOL, BOOL, INT, INT, REAL, *self.parameters * 3]
        sort = self.rng.choice(plain + [f for f in self.families if depth or not f.arguments])
        if sort in plain:
            return sort
        return sort.at({p: self.sort(depth - 1) for p in (A, B) if p in sort.arguments})

    def leaf(self, sort: Sort, scope: Scope) -> Expr:
        options: list[Expr] = [name for name, each in scope * 3 if each == sort]
        options += LITERALS.get(sort, [])
        if sort in self.elements and self.in_assertion:
            options += [["as", f"@U_{i}", sort.name] for i in (0, 1, 1, 2, 5)]
        if not options:
            raise DeadEnd
        return self.rng.choice(options)

    def head(self, function: Function, instance: Instance, sorts: list[Sort]) -> Expr:
        result = function.range.at(instance)
        rivals = [f for f in self.functions + self.unfinished
                  if f.name != function.name and written(f.name) == written(function.name)]
        if any(may_fit(rival, sorts, result) for rival in rivals):
            raise DeadEnd
        if "~" not in function.name:
            return function.name
        given = [instance[p] for p in function.parameters]
        if given and not rivals and self.chance(0.2):
            return ["_", function.name, *map(self.spell, given)]
        name: Expr = ["inst", function.name, *(sort.expr() for sort in given)]
        is_told = all(any(p in s.parts() for s in function.domain) for p in function.parameters)
        return name if is_told and (sorts or not rivals) else ["as", name, self.spell(result)]

    def call(self, function: Function, sort: Sort, scope: Scope, depth: int) -> Expr:
        instance: Instance = {}
        if not matches(function.range, sort, function.parameters, instance):
            raise DeadEnd
        # The built-in List has its functions once its name has been read.
        if function in LIST_MEMBERS and not any(each.name == LIST.name for _, each in scope):
            raise DeadEnd
        for parameter in function.parameters:
            known = [each for _, each in scope if each.name != "=>"]
            instance.setdefault(
                parameter, self.rng.choice(known) if known and self.chance(0.5) else self.sort())
        sorts = [each.at(instance) for each in function.domain]
        if "~" in function.name and not function.parameters and self.chance(0.7):
            sorts = [INT if each == REAL else each for each in sorts]
        head = self.head(function, instance, sorts)
        arguments = [self.leaf(INT, []) if each != declared.at(instance)
                     else self.term(each, scope, depth - 1)
                     for each, declared in zip(sorts, function.domain)]
        return [head, *arguments] if arguments else head

    def binder(self, kind: str, bound: Sort, sort: Sort, scope: Scope, depth: int) -> Expr:
        name = self.variable()
        return [kind, [[name, self.spell(bound)]], self.term(sort, [*scope, (name, bound)], depth)]

    def constructors(self, sort: Sort) -> list[Function]:
        return [f for f in self.functions if f.fields is not None and f.range.name == sort.name]

    def match(self, subject: tuple[str, Sort], sort: Sort, scope: Scope, depth: int,
              recursion: tuple[Function, Scope] | None = None) -> Expr:
        """In a recursive function, a variable stands for the call on each smaller subject."""
        cases: list[Expr] = []
        for constructor in self.constructors(subject[1]):
            instance = dict(zip(constructor.parameters, subject[1].arguments))
            fields = [(self.variable(), each.at(instance)) for each in constructor.domain]
            calls: list[Expr] = []
            inner = scope + fields
            for name, each in fields:
                if recursion and each == subject[1]:
                    function, formals = recursion
                    head = self.head(function, {p: p for p in function.parameters},
                                     list(function.domain))
                    inner = [*inner, (self.variable(), sort)]
                    calls.append([inner[-1][0], [head, name, *(x for x, _ in formals[1:])]])
            body = self.term(sort, inner, depth)
            pattern: Expr = [["inst", constructor.name, *(s.expr() for s in subject[1].arguments)],
                             *(name for name, _ in fields)]
            cases.append([pattern, ["let", calls, body] if calls else body])
        if not cases:
            raise DeadEnd
        return ["match", subject[0], cases]

    def some_term(self, sort: Sort, scope: Scope, depth: int) -> Expr:
        if sort.name == "=>":
            return self.binder("lambda", sort.arguments[0], sort.arguments[1], scope, depth)
        if depth <= 0 or self.chance(0.1):
            with suppress(DeadEnd):
                return self.leaf(sort, scope)
        values = [(x, each) for x, each in scope if each.name == "=>" and each.arguments[1] == sort]
        if values and depth > -2 and self.chance(0.6):
            name, each = self.rng.choice(values)
            return ["@", name, self.term(each.arguments[0], scope, depth - 1)]
        if depth > 0 and sort == BOOL and self.chance(0.1):
            kind = self.rng.choice(["forall", "exists"])
            return self.binder(kind, self.sort(), BOOL, scope, depth)
        if depth > 0 and scope and self.chance(0.1):
            return self.match(self.rng.choice(scope), sort, scope, depth - 1)
        pool = self.functions + self.functions[-4:] * 3 + BUILT_IN if depth > 0 else [
            f for f in self.functions if not f.domain or (f.fields and depth > -2)]
        pool = [f for f in pool if matches(f.range, sort, f.parameters, {})]
        if not pool:
            raise DeadEnd
        return self.call(self.rng.choice(pool), sort, scope, depth)

    def term(self, sort: Sort, scope: Scope, depth: int) -> Expr:
        for _ in range(3):
            with suppress(DeadEnd):
                return self.some_term(sort, scope, depth)
        return self.leaf(sort, scope)

    def new_function(self, parameters: tuple[Sort, ...], domain: tuple[Sort, ...],
                     result: Sort) -> Function:
        name = self.rng.choice(FUNCTION_NAMES)
        made = Function(self.fresh(name), parameters, domain, result)
        if any(may_clash(made, other) for other in self.functions):
            raise DeadEnd
        return made

    def sort_name(self) -> str:
        taken = {written(family.name) for family in self.families[2:]}
        return self.fresh(self.rng.choice([name for name in SORT_NAMES if name not in taken]))

    def add_family(self, sort: Sort) -> None:
        self.families.append(sort)
        name = written(sort.name)
        self.hidden.add(LIST.name if name == "List" else name)

    def declare_sort(self) -> Command:
        sort = Sort(self.sort_name())
        self.add_family(sort)
        self.elements.append(sort)
        return ["declare-sort", sort.name, "0"]

    def declare_datatype(self) -> Command:
        parameters = self.rng.choice([(), (A,), (A,), (A, B)])
        sort = Sort(self.sort_name(), parameters)
        shapes = self.rng.choice([[(), (*parameters, sort)], [(), (*parameters, sort)],
                                  [(), parameters], [(*parameters, BOOL)]])
        names = iter(self.rng.sample(sorted(set(FUNCTION_NAMES) - {"lambda"}), 6))
        constructors: list[Expr] = []
        for domain in shapes:
            name, *selectors = (self.fresh(next(names)) for _ in range(len(domain) + 1))
            self.functions.append(Function(name, parameters, domain, sort, tuple(selectors)))
            self.functions += [Function(selector, parameters, (sort,), each)
                               for selector, each in zip(selectors, domain)]
            constructors.append([name, *([s, each.expr()] for s, each in zip(selectors, domain))])
        self.add_family(sort)
        kind = "declare-codatatype" if self.chance(0.2) else "declare-datatype"
        self.inductive += [sort] * (kind == "declare-datatype")
        return [kind, sort.name, [p.name for p in parameters], constructors]

    def define(self, kind: str) -> Command:
        """An axiom is a declaration and an assertion that gives all of its values."""
        self.parameters = self.rng.choice([(), (A,), (A,), (A, B)])
        domain = [self.sort() for _ in range(self.rng.randint(kind != "declare-fun", 2))]
        if kind.startswith("define") and self.chance(0.25):
            domain.append(Sort("=>", (self.sort(0), self.sort(0))))
        if kind == "define-fun-rec":
            family = self.rng.choice(self.inductive)
            domain[0] = family.at({A: self.sort(0), B: self.sort(0)})
        result = BOOL if self.chance(0.3) else self.sort()
        # Declared sort parameters are numbered in the order in which they occur.
        self.parameters = tuple(dict.fromkeys(
            part for each in [*domain, result] for part in each.parts() if part in (A, B)))
        function = self.new_function(self.parameters, tuple(domain), result)
        scope = [(self.variable(), each) for each in domain]
        command: Command = [kind, function.name, [p.name for p in self.parameters],
                            [[name, self.spell(each)] for name, each in scope], self.spell(result)]
        self.unfinished = [function] if kind in ("define-fun-rec", "axiom") else []
        if kind == "define-fun-rec":
            command.append(self.match(scope[0], result, scope, 2, (function, scope)))
        elif kind != "declare-fun":
            command.append(self.term(result, scope, 2))
        if kind == "axiom":
            head = self.head(function, {p: p for p in self.parameters}, domain)
            command.append([head, *(name for name, _ in scope)])
        self.functions.append(function)
        return command

    def formula(self) -> Expr:
        self.in_assertion = True
        if self.elements and self.chance(0.15):
            sort = self.rng.choice(self.elements)
            names = [self.variable() for _ in range(self.rng.randint(2, 3))]
            return ["forall", [[name, sort.name] for name in names], ["not", ["distinct", *names]]]
        sort = self.rng.choice([BOOL, self.sort(), *self.elements])
        return [self.rng.choice(["=", "distinct"]), self.term(sort, [], 3), self.term(sort, [], 1)]

    def command(self, kind: str) -> Command:
        self.parameters, self.unfinished, self.in_assertion = (), [], False
        if kind == "sort":
            return self.declare_sort() if self.chance(0.3) else self.declare_datatype()
        if kind == "assert":
            return ["assert", self.formula()]
        if kind == "check":
            return ["check-sat-assuming", [self.formula()]]
        if kind == "paradox":  # a definition that has a solution exactly if the formula holds
            return ["paradox", self.variable(), self.term(BOOL, [], 2)]
        return self.define(kind)


DECLARING = ["sort", "declare-fun", "define-fun", "define-fun", "define-fun", "define-fun-rec"]


def polymorphic_problem(seed: int) -> Problem:
    maker = Maker(Random(seed))
    rng = maker.rng
    declaring = DECLARING + [kind for kind in ("axiom", "paradox") if maker.chance(0.15)]
    commands: list[Command] = []

    def add(kinds: list[str]) -> None:
        for kind in kinds:
            for _ in range(4):
                if kind == "sort" and len(maker.families) > 7:
                    break
                with suppress(DeadEnd):
                    commands.append(maker.command(kind))
                    break

    add(["sort"])
    for _ in range(3):
        add(rng.choices(declaring, k=rng.randint(2, 5)))
        is_scoped = maker.chance(0.7)
        commands += [["push", "1"]] * is_scoped
        add(rng.choices(["assert", "check", "check"], k=3))
        commands += [["pop", "1"]] * is_scoped
    return Problem(Language(), [], [], [*commands, ["check-sat"]])
