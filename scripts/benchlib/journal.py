"""Measurements on disk as they come, a line of JSON each, so that a run can resume."""

import json
from dataclasses import asdict
from pathlib import Path

from .measure import Measurement


class Journal:
    def __init__(self, folder: Path, resume: bool) -> None:
        self._path = folder / "journal.jsonl"
        self.measurements: dict[str, Measurement] = {}
        if self._path.exists() and resume:
            self._read()
        elif self._path.exists():
            self._path.replace(folder / "journal.previous.jsonl")

    def _read(self) -> None:
        data = self._path.read_bytes()
        for line in data.splitlines():
            try:
                measurement = Measurement(**json.loads(line))
            except (ValueError, TypeError):
                continue  # cut short by a kill, or from another version: the job runs again
            self.measurements[measurement.key] = measurement
        if data and not data.endswith(b"\n"):
            self._append("")

    def _append(self, line: str) -> None:
        with self._path.open("a") as file:
            file.write(line + "\n")

    def add(self, measurement: Measurement) -> None:
        self._append(json.dumps(asdict(measurement)))
        self.measurements[measurement.key] = measurement
