"""Join files into one incremental script: the command line of benchmarks/join."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from . import InputError, positive
from .sexpr import Command, read, show

_CHECKS = ("check-sat", "check-sat-assuming")


def _files(paths: list[str]) -> Iterator[str]:
    for path in paths:
        found = sorted(map(str, Path(path).rglob("*.smt2"))) if Path(path).is_dir() else [path]
        if not found:
            raise InputError(f"{path} has no .smt2 file")
        yield from found


def _levels(name: str, command: Command) -> int:
    count = show(command[1]) if len(command) > 1 else "1"
    if not count.isdecimal():
        raise InputError(f"{name}: {show(command)} needs a number")
    return int(count) if command[0] == "push" else -int(count)


class Script:
    def __init__(self) -> None:
        self._logics: set[str] = set()
        self._options: set[str] = set()
        self._body: list[str] = []

    def add(self, name: str, commands: list[Command]) -> None:
        """Refuses what a pop would not take back, since it would change the later problems."""
        logic, status, depth = "(set-logic ALL)", "unknown", 1
        self._body.append("(push 1)")
        for command in commands:
            head, text = command[0], show(command)
            if head == "set-logic":
                logic = text
            elif head == "set-info":
                status = show(command[-1]) if ":status" in command else status
            elif text.startswith("(set-option :produce-"):
                if command[-1] == "true":
                    self._options.add(text)
            elif head in ("set-option", "reset", "reset-assertions"):
                raise InputError(f"{name}: {text} cannot stand between push and pop")
            else:
                if head in _CHECKS:  # always, or z3 holds the check to the status before
                    self._body.append(f"(set-info :status {status})")
                    status = "unknown"
                depth += _levels(name, command) if head in ("push", "pop") else 0
                if depth < 1:
                    raise InputError(f"{name}: {text} pops more than was pushed")
                self._body.append(text)
        self._body.append(f"(pop {depth})")
        self._logics.add(logic)

    def write(self, times: int) -> None:
        logic = min(self._logics) if len(self._logics) == 1 else "(set-logic ALL)"
        print(*sorted(self._options), logic, sep="\n")
        body = "\n".join(self._body)
        for _ in range(times):
            print(body)


def main() -> None:
    parser = argparse.ArgumentParser(
        description="Join SMT-LIB files into one script, each problem between push and pop.")
    parser.add_argument("paths", nargs="+", metavar="PATH", help="a file, or a folder of them")
    parser.add_argument("--repeat", type=positive, default=1, metavar="N",
                        help="write all the problems N times over")
    options = parser.parse_args()
    script = Script()
    for name in _files(options.paths):
        script.add(name, read(name))
    script.write(options.repeat)
