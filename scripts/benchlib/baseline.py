"""Save results, and name what has changed since. Every released version must keep opening."""

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, fields
from pathlib import Path

from . import BenchError
from .results import Result, contradiction
from .text import duration, file_cell

FORMAT = "copse-bench-baseline"
VERSION = 1


@dataclass(frozen=True)
class Entry:
    file: str
    digest: str
    solver: str
    semantics: str
    outcome: str
    verdicts: str
    wall_s: float
    cpu_s: float
    peak_kb: int


@dataclass
class Comparison:
    compared: int = 0
    new: int = 0
    regressions: list[str] = field(default_factory=list)
    other_changes: list[str] = field(default_factory=list)


def _entry(result: Result) -> Entry:
    run = result.measurement
    return Entry(result.problem.name, result.problem.digest, result.solver.name,
                 result.solver.semantics, result.outcome, ",".join(result.verdicts),
                 run.wall, run.cpu, run.peak_kb)


def save(path: Path, results: Sequence[Result], timeout: float, memory: int) -> None:
    head = json.dumps({"format": FORMAT, "version": VERSION, "timeout_s": timeout,
                       "memory_mb": memory})
    # A line for each result keeps the difference between two baselines readable.
    lines = ",\n".join(json.dumps(asdict(_entry(result))) for result in results)
    draft = path.with_name(path.name + ".part")
    draft.write_text(f'{head[:-1]}, "results": [\n{lines}\n]}}\n')
    draft.replace(path)


def load(path: Path) -> list[Entry]:
    try:
        document = json.loads(path.read_bytes())
        if document["format"] != FORMAT:
            raise ValueError(f"its format is {document['format']}")
        if document["version"] != VERSION:
            raise BenchError(f"{path} has format version {document['version']}, "
                             f"and this runner reads up to version {VERSION}")
        return [Entry(*(column.type(row[column.name]) for column in fields(Entry)))
                for row in document["results"]]
    except KeyError as error:
        raise BenchError(f"{path} is not a baseline: it lacks {error}") from error
    except (ValueError, TypeError) as error:
        raise BenchError(f"{path} is not a baseline: {error}") from error


def _describe(entry: Entry) -> str:
    if entry.outcome not in ("solved", "wrong"):
        return entry.outcome
    verdicts = entry.verdicts if len(entry.verdicts) <= 40 else entry.verdicts[:37] + "..."
    return verdicts if entry.outcome == "solved" else f"{verdicts} (wrong)"


def compare(baseline: Sequence[Entry], results: Sequence[Result], slowdown: float,
            noise: float) -> Comparison:
    """Files are matched by content, so a folder can be moved, renamed or run in part."""
    by_content = {(old.solver, old.semantics, old.digest): old for old in baseline}
    by_name = {(old.solver, old.semantics, old.digest, old.file): old for old in baseline}
    comparison = Comparison()
    for result in results:
        new = _entry(result)
        key = (new.solver, new.semantics, new.digest)
        old = by_name.get((*key, new.file)) or by_content.get(key)
        if old is None:
            comparison.new += 1
            continue
        comparison.compared += 1
        subject = f"{result.solver.label} on {file_cell(new.file)}"
        flipped = contradiction(old.verdicts.split(","), result.verdicts) is not None
        if flipped or old.outcome != new.outcome:
            worse = old.outcome == "solved" or (new.outcome == "error" and old.outcome != "wrong")
            changes = comparison.regressions if worse else comparison.other_changes
            changes.append(f"changed verdict: {subject}: {_describe(old)} -> {_describe(new)}")
        elif new.outcome == "solved" and new.cpu_s > max(old.cpu_s * slowdown, old.cpu_s + noise):
            comparison.regressions.append(
                f"slower: {subject}: {duration(old.cpu_s)} -> {duration(new.cpu_s)} of CPU time")
    return comparison
