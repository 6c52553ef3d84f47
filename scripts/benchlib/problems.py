"""Find the SMT-LIB files of a run, and read what each says about itself."""

import codecs
import hashlib
import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from . import BenchError

# Comments, strings and quoted symbols are matched only to be stepped over.
_COMMAND = re.compile(
    r""";[^\n\r]*|"[^"]*"|\|[^|]*\|
    |\(\s*(?:set-info\s+:status\s+"?(?P<status>sat|unsat|unknown)"?
            |(?P<name>check-sat(?:-assuming|-using)?|push|exit))(?=[\s();])""",
    re.VERBOSE,
)
_ASSERT = re.compile(r';[^\n\r]*|"[^"]*"|\|[^|]*\||(?P<found>\(\s*assert[\s(])')


@dataclass(frozen=True)
class Problem:
    name: str
    path: Path
    digest: str
    statuses: tuple[str, ...]  # one for each check
    incremental: bool


def decode(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    return data.decode("utf-8-sig", "surrogateescape")


def insert_before_assertions(script: str, commands: str) -> str:
    for match in _ASSERT.finditer(script):
        if match["found"]:
            return script[:match.start()] + commands + script[match.start():]
    return script


def read_problem(path: Path, name: str) -> Problem:
    data = path.read_bytes()
    statuses: list[str] = []
    pending = "unknown"
    pushes = False
    for match in _COMMAND.finditer(decode(data)):
        if match["status"]:
            pending = match["status"]
        elif match["name"] == "exit":
            break
        elif match["name"] == "push":
            pushes = True
        elif match["name"]:
            statuses.append(pending)
            pending = "unknown"
    if statuses == ["unknown"]:
        statuses = [pending]  # some files give the status after their only check
    digest = hashlib.sha256(data).hexdigest()[:16]
    return Problem(name, path, digest, tuple(statuses), pushes or len(statuses) > 1)


def _files_under(path: Path) -> Iterator[Path]:
    if path.is_file():
        yield path
    elif path.is_dir():
        found = sorted(file for file in path.rglob("*.smt2") if not file.is_dir())
        if not found:
            raise BenchError(f"{path} has no .smt2 file")
        yield from found
    else:
        raise BenchError(f"{path} is neither a file nor a folder")


def find_problems(paths: Sequence[Path]) -> tuple[Path, list[Problem]]:
    """The folder that holds all the paths, and their problems, named from that folder."""
    absolute = [Path(os.path.abspath(path)) for path in paths]
    files = dict.fromkeys(file for path in absolute for file in _files_under(path))
    root = Path(os.path.commonpath([path if path.is_dir() else path.parent for path in absolute]))
    return root, [read_problem(file, str(file.relative_to(root))) for file in files]
