"""Turn each --solver into a command line. Commands are lists of words and never meet a shell."""

import os
import re
import shlex
import shutil
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from . import DEFAULT_VALUES, STANDARD, BenchError, tools

FILE = "{file}"
SEMANTICS = "{semantics}"

_SEMANTICS_FLAG = "--selector-semantics"
_VERSION_SECONDS = 10
_NAME = re.compile(r"[^\W\d][\w.+-]*")


@dataclass(frozen=True)
class Solver:
    name: str
    words: tuple[str, ...]
    incremental_options: tuple[str, ...] = ()
    known: bool = False  # one of ours or a peer, so it is safe to ask for its version
    semantics: str = STANDARD

    @property
    def label(self) -> str:
        return self.name if self.semantics == STANDARD else f"{self.name}/{self.semantics}"

    @property
    def is_copse(self) -> bool:
        return (os.path.basename(self.words[0]) == "copse"
                or f"{_SEMANTICS_FLAG}={SEMANTICS}" in self.words)

    @property
    def can_be_told(self) -> bool:
        return any(SEMANTICS in word for word in self.words)

    def command(self, incremental: bool) -> list[str]:
        """The words to run, with FILE still standing for the problem."""
        program, *rest = (word.replace(SEMANTICS, self.semantics) for word in self.words)
        return [program, *(self.incremental_options if incremental else ()), *rest]

    def stamp(self) -> tuple[int, int]:
        """Changes when the program is rebuilt."""
        status = os.stat(self.words[0])
        return status.st_size, status.st_mtime_ns

    def version(self) -> str:
        return _version(self.words[0]) if self.known else ""


def _version(program: str) -> str:
    try:
        reply = subprocess.run([program, "--version"], stdin=subprocess.DEVNULL, text=True,
                               capture_output=True, errors="replace", timeout=_VERSION_SECONDS)
    except subprocess.TimeoutExpired:
        return ""
    return reply.stdout.partition("\n")[0]


def _with_semantics_flag(solver: Solver) -> Solver:
    program, *rest = solver.words
    return replace(solver, words=(program, f"{_SEMANTICS_FLAG}={SEMANTICS}", *rest), known=True)


def _is_an_untold_copse(solver: Solver) -> bool:
    """A copse under any path or name, unless the user has chosen its semantics."""
    if solver.known or solver.can_be_told or any(_SEMANTICS_FLAG in w for w in solver.words):
        return False
    return _version(solver.words[0]).startswith("copse ")


def _locate(program: str) -> str:
    path = shutil.which(program)
    if path is None:
        raise BenchError(f"cannot run the solver '{program}': no such executable")
    return os.path.abspath(path)


def parse_solver(spec: str, installed_copse: Path | None) -> Solver:
    """Read [NAME=]COMMAND."""
    name, equals, command = spec.partition("=")
    if not equals or not _NAME.fullmatch(name):
        name, command = "", spec
    try:
        words = shlex.split(command)
    except ValueError as error:
        raise BenchError(f"--solver {spec}: {error}") from error
    if not words:
        raise BenchError(f"--solver '{spec}' has no command")
    program, *options = words
    name = name or os.path.basename(program)
    if not _NAME.fullmatch(name):
        raise BenchError(f"'{name}' needs a plain name: write --solver NAME=COMMAND")

    file = [] if any(FILE in word for word in options) else [FILE]
    if program == "copse":
        path = _locate(str(installed_copse or tools.copse()))
        return _with_semantics_flag(Solver(name, (path, *options, *file)))
    path = _locate(program)
    if program == "z3":
        # Without "--", z3 takes a path with "=" in it for a parameter.
        return Solver(name, (path, "-smt2", *options, *(file and ["--", FILE])), known=True)
    if program == "cvc5":
        return Solver(name, (path, "--lang=smt2", *options, *file), ("--incremental",), known=True)
    return Solver(name, (path, *options, *file))


def line_up(specs: Sequence[str], semantics: Sequence[str],
            installed_copse: Path | None) -> list[Solver]:
    """One entry for each solver and semantics; a solver that cannot be told has the standard."""
    solvers: list[Solver] = []
    for spec in specs:
        solver = parse_solver(spec, installed_copse)
        if any(solver.name == other.name for other in solvers):
            raise BenchError(f"two solvers are called {solver.name}: write --solver NAME=COMMAND")
        if DEFAULT_VALUES in semantics and _is_an_untold_copse(solver):
            solver = _with_semantics_flag(solver)
        if solver.can_be_told:
            solvers += [replace(solver, semantics=each) for each in semantics]
        else:
            solvers.append(solver)
    for wanted in semantics:
        if not any(solver.semantics == wanted for solver in solvers):
            raise BenchError(f"no solver takes the semantics {wanted}: use copse, "
                             f"or put {SEMANTICS} in a command")
    return solvers
