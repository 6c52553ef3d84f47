"""S-expressions as nested lists of their tokens' text. Nothing here recurses, so depth is free."""

import codecs
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from . import InputError

Expr = str | list["Expr"]
Command = list[Expr]

_TOKEN = re.compile(r';[^\n\r]*|[()]|(?:"[^"]*")+|\|[^|]*\||[^\s()";|]+|["|]')


def parse(text: str, name: str) -> list[Command]:
    def error(offset: int, cause: str) -> InputError:
        line = text.count("\n", 0, offset) + 1
        return InputError(f"{name}:{line}: {cause}")

    commands: list[Command] = []
    stack: list[list[Expr]] = []
    start = 0
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token == "(":
            start = start if stack else match.start()
            stack.append([])
        elif token[0] == ";":
            continue
        elif token in ('"', "|"):
            raise error(match.start(), f"this {token} is never closed")
        elif not stack:
            raise error(match.start(), f"expected a command, not {token[:20]!r}")
        elif token != ")":
            stack[-1].append(token)
        elif len(stack) > 1:
            stack[-2].append(stack[-1])
            stack.pop()
        elif not stack[0] or not isinstance(stack[0][0], str):
            raise error(start, "a command starts with its name")
        elif stack[0] == ["exit"]:
            return commands
        else:
            commands.append(stack.pop())
    if stack:
        raise error(start, "this command is never closed")
    return commands


def read(name: str) -> list[Command]:
    """The commands before `exit` in a file, or for "-" on standard input."""
    data = sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes()
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = data.decode("utf-16", "replace") if wide else data.decode("utf-8-sig", "surrogateescape")
    return parse(text, name)


def show(expr: Expr) -> str:
    pieces: list[str] = []
    pending = [expr]
    while pending:
        item = pending.pop()
        if pieces and pieces[-1] != "(" and item != ")":
            pieces.append(" ")
        if isinstance(item, str):
            pieces.append(item)
        else:
            pieces.append("(")
            pending += [")", *reversed(item)]
    return "".join(pieces)


def lists(expr: Expr) -> Iterator[list[Expr]]:
    """Every list in an expression, outer ones first. The caller may change each in place."""
    pending = [expr]
    while pending:
        item = pending.pop()
        if isinstance(item, list):
            yield item
            pending += item


def items(expr: Expr) -> list[Expr]:
    if isinstance(expr, str):
        raise InputError(f"expected a list, not {expr}")
    return expr


def symbol(expr: Expr) -> str:
    """|x| and x are one symbol."""
    if not isinstance(expr, str):
        raise InputError(f"expected a symbol, not {show(expr)[:40]}")
    return expr.strip("|")


def copy(expr: Expr) -> Expr:
    root = [expr]
    for node in lists(root):
        node[:] = [item if isinstance(item, str) else list(item) for item in node]
    return root[0]
