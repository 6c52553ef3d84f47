"""The expected verdicts of a problem, from an answers table or its :status lines."""

import os
from pathlib import Path

from . import DEFAULT_VALUES, STANDARD, BenchError
from .problems import Problem, decode

Verdicts = tuple[str, ...]

VERDICTS = ("sat", "unsat", "unknown")


def _parse_verdicts(cell: str) -> Verdicts | None:
    verdicts = tuple(word.strip() for word in cell.split(","))
    return verdicts if all(word in VERDICTS for word in verdicts) else None


class Table:
    """Tab-separated rows, each a path from the table's folder and columns of verdicts."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.header: list[str] = []
        self._rows: dict[str, tuple[int, list[str]]] = {}
        lines = decode(path.read_bytes()).replace("\r\n", "\n").replace("\r", "\n").split("\n")
        for number, line in enumerate(lines, 1):
            cells = line.split("\t")
            if not line.strip():
                continue
            if len(cells) < 2:
                raise BenchError(f"{path}:{number}: expected a file name, a tab and verdicts")
            first = not self.header and not self._rows
            if first and not _parse_verdicts(cells[1]) and not cells[0].endswith(".smt2"):
                self.header = [cell.strip() for cell in cells]
            else:
                self._rows[os.path.abspath(path.parent / cells[0])] = (number, cells)

    def lists(self, problem: Problem) -> bool:
        return str(problem.path) in self._rows

    def verdicts(self, problem: Problem, column: str) -> Verdicts:
        number, cells = self._rows[str(problem.path)]
        index = self._index(column)
        verdicts = _parse_verdicts(cells[index]) if index < len(cells) else None
        if verdicts is None:
            raise BenchError(f"{self.path}:{number}: column {index + 1} should hold sat, unsat or "
                             "unknown, with commas between the checks")
        return verdicts

    def _index(self, column: str) -> int:
        if column in self.header[1:]:
            return self.header.index(column, 1)
        if column.isdecimal() and int(column) >= 2:
            return int(column) - 1
        names = "".join(f", or '{name}'" for name in self.header[1:])
        raise BenchError(f"{self.path} has no column '{column}'; give a number from 2{names}")


class Answers:
    """Looks a problem up in the given table, or else in the nearest answers.tsv above it."""

    def __init__(self, table: Path | None, columns: dict[str, str]) -> None:
        self._given = Table(table) if table else None
        self._columns = columns  # the user's choice, by semantics
        self._found: dict[Path, Table | None] = {}

    def check_covers(self, problems: list[Problem]) -> None:
        """A table or column that applies to nothing is a mistake, not a run without checks."""
        if (self._given or self._columns) and not any(map(self._table_for, problems)):
            where = self._given.path if self._given else "an answers.tsv"
            raise BenchError(f"none of the files is listed in {where}; "
                             "a table names files by their path from its own folder")

    def expected(self, problem: Problem, semantics: str) -> Verdicts:
        table = self._table_for(problem)
        if table and semantics in self._columns:
            return table.verdicts(problem, self._columns[semantics])
        if table and semantics in table.header:
            return table.verdicts(problem, semantics)
        if semantics == DEFAULT_VALUES:
            # Default values are one of the choices that the standard allows: only unsat carries.
            standard = self.expected(problem, STANDARD)
            return tuple("unsat" if verdict == "unsat" else "unknown" for verdict in standard)
        return table.verdicts(problem, "2") if table else problem.statuses

    def _table_for(self, problem: Problem) -> Table | None:
        tables = [self._given] if self._given else map(self._table_in, problem.path.parents)
        return next((table for table in tables if table and table.lists(problem)), None)

    def _table_in(self, folder: Path) -> Table | None:
        if folder not in self._found:
            path = folder / "answers.tsv"
            self._found[folder] = Table(path) if path.is_file() else None
        return self._found[folder]
