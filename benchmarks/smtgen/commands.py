"""Pieces of SMT-LIB text that the families share."""

from collections.abc import Iterable, Iterator

Lines = Iterator[str]

NAT = "(declare-datatype Nat ((zero) (succ (pred Nat))))"
TREE = "(declare-datatype Tree ((leaf) (node (left Tree) (right Tree))))"


def names(prefix: str, count: int) -> list[str]:
    return [f"{prefix}{index}" for index in range(count)]


def enumeration(sort: str, values: Iterable[str]) -> str:
    return f"(declare-datatype {sort} ({' '.join(f'({value})' for value in values)}))"


def constants(symbols: Iterable[str], sort: str) -> Lines:
    return (f"(declare-const {symbol} {sort})" for symbol in symbols)


def all_different(terms: Iterable[str]) -> str:
    return f"(assert (distinct {' '.join(terms)}))"


def nest(function: str, depth: int, innermost: str) -> str:
    return f"({function} " * depth + innermost + ")" * depth


def check(sat: bool) -> str:
    return f"(set-info :status {'sat' if sat else 'unsat'})\n(check-sat)"
