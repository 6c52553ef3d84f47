"""Checks each script of polymorphic.py against its twin, which means the same in plain words.

In the twin every name is declared once and is not built in. Each instance of a sort or function is
a declaration of its own, a function has a copy for each lambda that it is given, and abstract
values are constants that differ. None of that is left to the elaborator that is being checked.
"""

from dataclasses import dataclass, field

from smtgen.sexpr import Command, Expr, items, show

from .polymorphic import polymorphic_problem
from .problems import Problem
from .ranks import written
from .registry import Campaign
from .trials import Finding, Trial, agreed, verdicts_in

DEFINITIONS = ("declare-fun", "define-fun", "define-fun-rec", "axiom")
DATATYPES = ("declare-datatype", "declare-codatatype")
BUILT_IN_LIST: Command = ["declare-datatype", "List~0", ["A"], [
    ["nil~0"], ["insert~0", ["head~0", "A"], ["tail~0", ["List~0", "A"]]]]]
SOLVER = "copse --check-models --tick-limit=300000"


def _stripped(expr: Expr) -> Expr:
    if isinstance(expr, str):
        return written(expr)
    if expr[:1] == ["inst"]:
        return _stripped(expr[1])
    if expr[:1] == ["match"]:
        cases = [(items(_stripped(case[0])), _stripped(case[1])) for case in items(expr[2])]
        return ["match", expr[1], [[p if p[1:] else p[0], body] for p, body in cases]]
    return [_stripped(part) for part in expr]


def _definition_as_written(command: Command) -> list[Command]:
    """Sort parameters have three spellings, among which the serial number chooses."""
    kind, name, parameters, formals, result, *rest = items(_stripped(command))
    spelling = int(str(command[1]).split("~")[1]) % 3 if parameters else 0
    is_declared = kind in ("declare-fun", "axiom")
    rank: list[Expr] = [[f[1] for f in items(formals)] if is_declared else formals, result]
    body = [] if is_declared else rest
    spelt: list[list[Expr]] = [rank + body, [["par", parameters, *rank, *body]],
                               [["par", parameters, rank], *body]]
    commands: list[Command] = [["declare-fun" if is_declared else kind, name, *spelt[spelling]]]
    if kind == "axiom":
        law: Expr = ["forall", formals, ["=", rest[1], rest[0]]]
        commands.append(["assert", ["par", parameters, law] if spelling else law])
    return commands


def as_written(commands: list[Command]) -> list[Command]:
    script: list[Command] = [["declare-sort-parameter", "A"], ["declare-sort-parameter", "B"]]
    for command in commands:
        kind, *rest = items(_stripped(command))
        if kind in DEFINITIONS:
            script += _definition_as_written(command)
        elif kind in DATATYPES:
            script.append([kind, rest[0], ["par", *rest[1:]] if rest[1] else rest[2]])
        elif kind == "paradox":
            script.append(["define-fun-rec", rest[0], [["y", "A"]], "Bool",
                           ["or", rest[1], ["not", [rest[0], "y"]]]])
        else:
            script.append([kind, *rest])
    return script


@dataclass(frozen=True)
class Closure:
    variable: str
    body: Expr  # in the twin's words
    captured: list[Expr]  # variables and their sorts


@dataclass(frozen=True)
class Frame:
    """What the names of one instance of a definition stand for."""
    sorts: dict[str, Expr] = field(default_factory=dict)
    closures: dict[str, Closure] = field(default_factory=dict)
    variables: dict[str, Expr] = field(default_factory=dict)

    def binding(self, variables: list[Expr]) -> "Frame":
        added: dict[str, Expr] = {str(pair[0]): pair[1] for pair in variables}
        return Frame(self.sorts, self.closures, {**self.variables, **added})


class Twin:
    def __init__(self, commands: list[Command]) -> None:
        self.declared = {str(c[1]): c for c in [BUILT_IN_LIST, *commands]
                         if c[0] in (*DEFINITIONS, *DATATYPES, "declare-sort")}
        self.owners = {str(member): c for c in self.declared.values() if c[0] in DATATYPES
                       for constructor in c[3]
                       for member in [constructor[0], *(f[0] for f in constructor[1:])]}
        self.names: dict[str, str] = {}
        self.fields: dict[str, list[Expr]] = {}
        self.ranges: dict[str, Expr] = {}
        self.declarations: list[Command] = []
        self.named: list[dict[str, Expr]] = [{}]  # for each scope, abstract values and their sorts
        self.steps = [step for command in commands for step in self.step(command)]

    def name(self, *key: object) -> tuple[str, bool]:
        """And whether it is new."""
        is_new = repr(key) not in self.names
        return self.names.setdefault(repr(key), f"n{len(self.names)}"), is_new

    def sort(self, sort: Expr, frame: Frame) -> Expr:
        parts: list[Expr] = [sort] if isinstance(sort, str) else sort
        family, *given = parts
        arguments = [self.sort(each, frame) for each in given]
        if family not in self.declared:
            return [family, *arguments] if arguments else frame.sorts.get(str(family), family)
        return self.instance_of_sort(self.declared[str(family)], arguments)

    def instance_of_sort(self, command: Command, arguments: list[Expr]) -> str:
        name, is_new = self.name(command[1], arguments)
        if is_new and command[0] == "declare-sort":
            self.declarations.append(["declare-sort", name, "0"])
        elif is_new:
            frame = Frame(dict(zip(map(str, command[2]), arguments)))
            constructors: list[Expr] = []
            for constructor, *fields in map(items, command[3]):
                own = self.name(constructor, arguments)[0]
                self.fields[own] = [self.sort(f[1], frame) for f in fields]
                constructors.append([own, *([self.name(f[0], arguments)[0], sort]
                                            for f, sort in zip(fields, self.fields[own]))])
            self.declarations.append([command[0], name, constructors])
        return name

    def instance_of_function(self, command: Command, sorts: list[Expr],
                             closure: Closure | None) -> str:
        name, is_new = self.name(command[1], sorts, closure)
        if not is_new:
            return name
        formals = items(command[3])
        frame = Frame(dict(zip(map(str, command[2]), sorts)),
                      {str(formals[-1][0]): closure} if closure else {})
        plain = formals[:-1] if closure else formals
        own: list[Expr] = [[pair[0], self.sort(pair[1], frame)] for pair in plain]
        own += closure.captured if closure else []
        result = self.ranges[name] = self.sort(command[4], frame)
        if command[0] == "declare-fun":
            self.declarations.append([command[0], name, [pair[1] for pair in own], result])
        else:
            body = self.term(command[5], frame.binding(own))
            kind = "define-fun" if command[0] == "axiom" else command[0]
            self.declarations.append([kind, name, own, result, body])
        return name

    def closure(self, function: Expr, frame: Frame) -> Closure:
        """Captures every variable in scope, under a name that no definition has."""
        if isinstance(function, str):
            return frame.closures[function]
        (variable, sort), = map(items, function[1])
        body = self.term(function[2], frame.binding([[variable, self.sort(sort, frame)]]))
        tag = self.name(function, frame)[0]
        renamed: list[Expr] = [[name, f"{name}_{tag}"] for name in frame.variables]
        return Closure(str(variable), ["let", renamed, body] if renamed else body,
                       [[f"{name}_{tag}", sort] for name, sort in frame.variables.items()])

    def call(self, head: Expr, arguments: list[Expr], frame: Frame) -> Expr:
        head = head[1] if head[0] == "as" else head
        name, sorts = str(head[1]), [self.sort(each, frame) for each in head[2:]]
        captured: list[Expr] = []
        if name in self.owners:
            self.instance_of_sort(self.owners[name], sorts)
            callee = self.name(name, sorts)[0]
        else:
            command, closure = self.declared[name], None
            if command[3] and command[3][-1][1][0] == "=>":
                *arguments, function = arguments
                closure = self.closure(function, frame)
                is_passed_on = isinstance(function, str)
                captured = [p[0] for p in closure.captured] if is_passed_on else [*frame.variables]
            callee = self.instance_of_function(command, sorts, closure)
        rest = [self.term(argument, frame) for argument in arguments] + captured
        return [callee, *rest] if rest else callee

    def case(self, case: Expr, frame: Frame) -> Expr:
        head, *variables = items(case[0])
        constructor = str(self.call(head, [], frame))
        inner = frame.binding([[*pair] for pair in zip(variables, self.fields[constructor])])
        return [[constructor, *variables] if variables else constructor, self.term(case[1], inner)]

    def term(self, term: Expr, frame: Frame) -> Expr:
        if isinstance(term, str):
            return term
        head, *rest = term
        if head == "as" and isinstance(rest[0], str):
            sort = self.sort(rest[1], frame)
            name, is_new = self.name(rest[0], sort)
            self.declarations += [["declare-const", name, sort]] * is_new
            self.named[-1][name] = sort
            return name
        if head in ("as", "inst", "_"):
            return self.call(term, [], frame)
        if head in ("forall", "exists"):
            bound: list[Expr] = [[pair[0], self.sort(pair[1], frame)] for pair in items(rest[0])]
            return [head, bound, self.term(rest[1], frame.binding(bound))]
        if head == "let":  # of recursive calls
            calls: list[Expr] = [[pair[0], self.term(pair[1], frame)] for pair in items(rest[0])]
            inner = frame.binding([[x, self.ranges[str(c[0])]] for x, c in map(items, calls)])
            return [head, calls, self.term(rest[1], inner)]
        if head == "match":
            return [head, rest[0], [self.case(case, frame) for case in items(rest[1])]]
        if head == "@":
            closure = frame.closures[str(rest[0])]
            return ["let", [[closure.variable, self.term(rest[1], frame)]], closure.body]
        if isinstance(head, str):
            return [head, *(self.term(argument, frame) for argument in rest)]
        return self.call(head, rest, frame)

    def differences(self) -> list[Expr]:
        named = self.named[-1]
        return [["distinct", a, b] for a in named for b in named if a < b and named[a] == named[b]]

    def step(self, command: Command) -> list[Command]:
        kind = command[0]
        if kind in ("push", "check-sat", "check-sat-assuming"):
            self.named.append(dict(self.named[-1]))
        if kind in ("assert", "paradox"):
            return [["assert", self.term(command[-1], Frame())]]
        if kind in ("check-sat", "check-sat-assuming"):
            assumed = [self.term(each, Frame()) for given in command[1:] for each in items(given)]
            command = ["check-sat-assuming", assumed + self.differences()]
        if kind in ("pop", "check-sat", "check-sat-assuming"):
            self.named.pop()
        return [command] if kind in ("push", "pop", "check-sat", "check-sat-assuming") else []


def _text(commands: list[Command]) -> str:
    return "".join(show(command) + "\n" for command in commands)


def against_twin(problem: Problem) -> Trial:
    try:
        twin = Twin(problem.commands)
    except (LookupError, ValueError, TypeError, AssertionError) as error:
        raise Finding("ill-formed", error) from error  # as a shrunk script may be
    script = _text(as_written(problem.commands))
    replies = yield [(SOLVER, _text(twin.declarations + twin.steps)), (SOLVER, script)]
    if any("fin does not look inside arrays" in line for line in replies[0] + replies[1]):
        return "refused"
    try:
        expected = verdicts_in(replies[0])
    except Finding as finding:
        raise Finding("in the twin, " + finding.kind, finding) from finding
    try:
        found = verdicts_in(replies[1])
        for a, b in zip(expected, found, strict=True):
            agreed({"twin": a, "script": b})
    except Finding as finding:
        raise Finding(finding.kind, f"{finding}, in\n{script}; which is annotated as") from finding
    both = {a for a, b in zip(expected, found) if a == b and a != "unknown"}
    return "unknown" if not both else "both verdicts" if len(both) > 1 else both.pop()


CAMPAIGNS = {"twins": Campaign(against_twin, polymorphic_problem)}
