"""The expected verdicts of a problem, from an answers table or its :status lines."""

import os
import re
from collections.abc import Iterator
from pathlib import Path

from . import DEFAULT_VALUES, STANDARD, BenchError
from .problems import Problem, decode

Verdicts = tuple[str, ...]

VERDICTS = ("sat", "unsat", "unknown")

_QUOTED = re.compile(r'"(?:[^"]|"")*"')


def _parse_verdicts(cell: str) -> Verdicts | None:
    verdicts = tuple(word.strip().lower() for word in cell.split(","))
    return verdicts if all(word in VERDICTS for word in verdicts) else None


def _unquote(cell: str) -> str:
    """Spreadsheets quote a whole cell; any other quotation mark belongs to the text."""
    cell = cell.strip()
    return cell[1:-1].replace('""', '"') if _QUOTED.fullmatch(cell) else cell


def _read_rows(path: Path) -> Iterator[tuple[int, list[str]]]:
    text = decode(path.read_bytes())
    if "\0" in text:
        raise BenchError(f"{path} is not text in UTF-8, or in UTF-16 with a byte-order mark")
    for number, line in enumerate(re.split(r"\r\n?|\n", text), 1):
        cells = [_unquote(cell) for cell in line.split("\t")]
        if any(cells):
            yield number, cells


class Table:
    """Tab-separated rows, each a path from the table's folder and columns of verdicts."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.header: list[str] = []
        self._rows: dict[str, tuple[int, list[str]]] = {}
        for number, cells in _read_rows(path):
            is_row = any(map(_parse_verdicts, cells[1:])) or ".smt2" in cells[0]
            if not is_row and not self._rows:
                self.header = [cell.lower() for cell in cells]  # the last line of any preamble
                continue
            if len(cells) < 2 or not cells[0] or _parse_verdicts(cells[0]):
                raise BenchError(f"{path}:{number}: expected a file name, a tab and verdicts")
            file = os.path.abspath(path.parent / cells[0])
            earlier, same = self._rows.setdefault(file, (number, cells))
            if same[1:] != cells[1:]:
                raise BenchError(f"{path}:{number}: line {earlier} has other answers for this file")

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
        if column.lower() in self.header[1:]:
            return self.header.index(column.lower(), 1)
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

    def unlisted(self, problems: list[Problem]) -> list[Problem]:
        """Those that lie under a table and are not in it, perhaps because a name is misspelt."""
        return [problem for problem in problems
                if self._tables_over(problem) and not self._table_for(problem)]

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

    def _tables_over(self, problem: Problem) -> list[Table]:
        if self._given:
            return [self._given]
        return [table for table in map(self._table_in, problem.path.parents) if table]

    def _table_for(self, problem: Problem) -> Table | None:
        return next((table for table in self._tables_over(problem) if table.lists(problem)), None)

    def _table_in(self, folder: Path) -> Table | None:
        if folder not in self._found:
            path = folder / "answers.tsv"
            self._found[folder] = Table(path) if path.is_file() else None
        return self._found[folder]
