"""Rewritings that keep a problem's answer, and the command line of benchmarks/disguise."""

import argparse
import itertools
from collections.abc import Collection
from random import Random

from . import InputError
from .problem import Problem, constructor_lists, read_problem
from .sexpr import Command, Expr, copy, items, show, symbol

_COMMUTATIVE = ("and", "or", "xor", "=", "distinct")


def _record(sort: Expr, constructor: str, *fields: Expr) -> Command:
    return ["declare-datatypes", [[sort, "0"]], [[[constructor, *fields]]]]


def _refuse_shadowing(problem: Problem, symbols: Collection[str]) -> None:
    for name in sorted(problem.bound_names().intersection(symbols)):
        raise InputError(f"{name} is both declared and bound, so it cannot go into a record")


def record(problem: Problem, _: Random) -> None:
    """put the values of each enumeration inside a record"""
    prefix = problem.fresh_prefix("box")
    boxes: dict[str, str] = {}
    declarations = []
    for command in problem.declarations:
        declarations.append(command)
        sorts = constructor_lists(command)
        if len(sorts) == 1 and command[1][0][1] == "0" and all(len(c) == 1 for c in sorts[0]):
            box = f"{prefix}{len(declarations)}"
            boxes.update((symbol(constructor[0]), box) for constructor in sorts[0])
            declarations.append(_record(command[1][0][0], box, [f"{box}.open", f"{box}.Value"]))
            command[1] = [[f"{box}.Value", "0"]]
    problem.declarations = declarations
    _refuse_shadowing(problem, boxes)
    testers = {f"is-{value}": box for value, box in boxes.items()}

    def rule(term: Expr) -> Expr:
        match term:
            case str(value) | ["as", str(value), _] if symbol(value) in boxes:
                return [boxes[symbol(value)], value]
            case [["_", "is", str(value)] as tester, argument] if symbol(value) in boxes:
                return [tester, [f"{boxes[symbol(value)]}.open", argument]]
            case [str(name), argument] if symbol(name) in testers:
                return [name, [f"{testers[symbol(name)]}.open", argument]]
        return term

    problem.rewrite(rule)


def fields(problem: Problem, _: Random) -> None:
    """make each constant and function result a field of a record with a spare flag"""
    prefix = problem.fresh_prefix("cell")
    cells: dict[str, str] = {}
    selectors: dict[str, str] = {}
    declarations = []
    for command in problem.declarations:
        if command[0] == "declare-fun":
            sort = show(command[-1])
            if sort not in cells:
                cells[sort] = cell = f"{prefix}{len(cells)}"
                declarations.append(_record(f"{cell}.Sort", cell, [f"{cell}.value", command[-1]],
                                            [f"{cell}.flag", "Bool"]))
            command[-1] = f"{cells[sort]}.Sort"
            selectors[symbol(command[1])] = f"{cells[sort]}.value"
        declarations.append(command)
    problem.declarations = declarations
    problem.logic = problem.logic if "DT" in problem.logic else "ALL"
    _refuse_shadowing(problem, selectors)

    def rule(term: Expr) -> Expr:
        match term:
            case ["as", str(name), _] if symbol(name) in selectors:
                return [selectors[symbol(name)], name]
            case str(name) | [str(name), *_] if symbol(name) in selectors:
                return [selectors[symbol(name)], term]
        return term

    problem.rewrite(rule)


def disequalities(problem: Problem, _: Random) -> None:
    """write distinct as (not (= a b)) for each pair"""
    def rule(term: Expr) -> Expr:
        if isinstance(term, str) or term[0] != "distinct":
            return term
        # Copies, since later disguises change terms in place.
        pairs: list[Expr] = [["not", ["=", copy(a), copy(b)]]
                             for a, b in itertools.combinations(term[1:], 2)]
        return pairs[0] if len(pairs) == 1 else ["and", *pairs]

    problem.rewrite(rule)


def shuffle(problem: Problem, random: Random) -> None:
    """reorder assertions, constants, constructors and commutative arguments"""
    def rule(term: Expr) -> Expr:
        if isinstance(term, list) and term[0] in _COMMUTATIVE:
            return [term[0], *random.sample(term[1:], len(term) - 1)]
        return term

    problem.rewrite(rule)
    random.shuffle(problem.assertions)
    declarations: list[Command] = []
    for head, group in itertools.groupby(problem.declarations, lambda command: command[0]):
        run = list(group)
        declarations += random.sample(run, len(run)) if head == "declare-fun" else run
    problem.declarations = declarations
    for command in declarations:
        for constructors in constructor_lists(command):
            random.shuffle(constructors)


def conjoin(problem: Problem, _: Random) -> None:
    """join the assertions into one and"""
    if len(problem.assertions) > 1:
        problem.assertions = [["and", *problem.assertions]]


def rename(problem: Problem, random: Random) -> None:
    """give every symbol a meaningless name"""
    symbols = problem.bound_names()
    constructors: list[Expr] = []
    for command in problem.declarations:
        if sorts := constructor_lists(command):
            symbols.update(symbol(sort[0]) for sort in command[1])
            constructors += itertools.chain(*sorts)
        else:
            symbols.add(symbol(command[1]))
    for name, *selectors in map(items, constructors):
        symbols.update([symbol(name), *(symbol(selector[0]) for selector in selectors)])
    prefix = problem.fresh_prefix("z")
    shuffled = random.sample(sorted(symbols), len(symbols))
    new = {old: f"{prefix}{number}" for number, old in enumerate(shuffled)}
    new = {f"is-{symbol(c[0])}": f"is-{new[symbol(c[0])]}" for c in constructors} | new
    for node in problem.everything():
        first = 2 if node[:1] == ["_"] else 0  # an indexed name, such as is, is not the user's
        node[first:] = [new.get(symbol(word), word) if isinstance(word, str) else word
                        for word in node[first:]]


# In the order in which they apply.
DISGUISES = (record, fields, disequalities, shuffle, conjoin, rename)


def main() -> None:
    parser = argparse.ArgumentParser(
        description="Rewrite an SMT-LIB problem so that it looks different and has the same "
                    "answer. With no disguise named, all apply.")
    parser.add_argument("file", metavar="FILE", help="a script with one check, or -")
    for disguise in DISGUISES:
        parser.add_argument(f"--{disguise.__name__}", action="store_true", help=disguise.__doc__)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    problem = read_problem(options.file)
    random = Random(options.seed)
    for disguise in [d for d in DISGUISES if getattr(options, d.__name__)] or DISGUISES:
        disguise(problem, random)
    print("\n".join(problem.lines()))
