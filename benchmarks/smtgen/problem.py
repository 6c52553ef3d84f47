"""A script with one check, as declarations and assertions that a disguise can rewrite."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from . import InputError
from .sexpr import Command, Expr, items, lists, read, show, symbol

_DECLARATIONS = ("declare-sort", "declare-fun", "define-fun", "declare-datatypes",
                 "declare-codatatypes")
_BINDERS = ("let", "forall", "exists")

Place = tuple[list[Expr], int]


def _long_form(command: Command) -> Command:
    match command:
        case ["declare-const", name, sort]:
            return ["declare-fun", name, [], sort]
        case [str("declare-datatype" | "declare-codatatype" as head), name, body]:
            arity = len(items(body[1])) if body[:1] == ["par"] else 0
            return [head + "s", [[name, str(arity)]], [body]]
    return command


def constructor_lists(command: Command) -> list[list[Expr]]:
    """For each sort that the command declares, its constructors."""
    if command[0] not in ("declare-datatypes", "declare-codatatypes"):
        return []
    if len(command) != 3 or len(command[1]) != len(command[2]) or not all(
            isinstance(sort, list) for sort in command[1]):
        raise InputError(f"{command[0]} must have the form of SMT-LIB 2.6")
    return [items(body[-1] if body[:1] == ["par"] else body) for body in items(command[2])]


def _subterm_places(term: Expr) -> list[Place]:
    match term:
        case str() | ["_", *_] | ["as", *_]:
            return []
        case ["let", list(bindings), _]:
            return [(term, 2), *((items(binding), 1) for binding in bindings)]
        case ["forall" | "exists", _, _]:
            return [(term, 2)]
        case ["match", *_] | ["!", *_]:
            raise InputError(f"a term with {term[0]} cannot be disguised")
    return [(term, index) for index in range(1, len(term))]


@dataclass
class Problem:
    logic: str = "ALL"
    status: str = "unknown"
    declarations: list[Command] = field(default_factory=list)
    assertions: list[Expr] = field(default_factory=list)

    def everything(self) -> Iterator[list[Expr]]:
        return lists([*self.declarations, self.assertions])

    def bound_names(self) -> set[str]:
        binders = [node[1] for node in self.everything() if len(node) == 3 and node[0] in _BINDERS]
        binders += [command[2] for command in self.declarations if command[0] == "define-fun"]
        return {symbol(binding[0]) for binder in binders for binding in binder}

    def fresh_prefix(self, prefix: str) -> str:
        """A prefix with which no symbol starts."""
        words = {symbol(word) for node in self.everything() for word in node
                 if isinstance(word, str)}
        while any(word.startswith(prefix) for word in words):
            prefix += "_"
        return prefix

    def rewrite(self, rule: Callable[[Expr], Expr]) -> None:
        """Apply a rule once to every term, inner ones first."""
        places: list[Place] = [(self.assertions, index) for index in range(len(self.assertions))]
        places += [(command, 4) for command in self.declarations if command[0] == "define-fun"]
        for parent, index in places:  # grows as it is read
            places += _subterm_places(parent[index])
        for parent, index in reversed(places):
            parent[index] = rule(parent[index])

    def lines(self) -> Iterator[str]:
        yield f"(set-logic {self.logic})"
        yield f"(set-info :status {self.status})"
        yield from map(show, self.declarations)
        yield from (f"(assert {show(assertion)})" for assertion in self.assertions)
        yield "(check-sat)"


def read_problem(name: str) -> Problem:
    problem = Problem()
    checked = False
    for command in map(_long_form, read(name)):
        match command:
            case ["set-logic", str(logic)]:
                problem.logic = logic
            case ["set-info", ":status", str(status)]:
                problem.status = status
            case [str(head), *_] if head.startswith(("set-info", "get-")):
                pass
            case ["set-option", str(option), _] if option.startswith(":produce-"):
                pass
            case ["check-sat"] if not checked:
                checked = True
            case ["assert", assertion] if not checked:
                problem.assertions.append(assertion)
            case [head, _, *_] if head in _DECLARATIONS and not checked:
                problem.declarations.append(command)
            case _:
                raise InputError(f"{name}: cannot disguise {show(command)[:40]}: a problem is "
                                 "declarations, assertions and one check-sat")
    if not checked:
        raise InputError(f"{name} has no check-sat")
    return problem
