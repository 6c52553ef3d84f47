"""Run one job under the stopwatch, and note what the solver used and said."""

import os
import re
import subprocess
import tempfile
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from . import BenchError, tools
from .problems import decode, insert_before_assertions
from .solvers import FILE

_VERDICTS = (b"sat", b"unsat", b"unknown")
# z3 and cvc5 on get-model after unsat or another solver's option: no part of the problem is lost.
_HARMLESS = re.compile(rb"not available|cannot get|unknown parameter", re.IGNORECASE)
_MESSAGE_LENGTH = 200


@dataclass(frozen=True)
class Job:
    key: str  # a digest of everything that can change the measurement
    command: list[str]
    path: str
    prelude: str  # commands to put before the first assertion
    timeout: float
    memory: int


@dataclass(frozen=True)
class Measurement:
    key: str
    ending: str  # exit, signal, timeout or memout
    code: int
    wall: float
    cpu: float
    peak_kb: int
    verdicts: list[str]
    rejected_at: int | None  # how many verdicts came before the first complaint about the input
    harmless_error: bool
    message: str
    machine: str


def _stopwatch(job: Job, path: str, output: IO[bytes], errors: IO[bytes]) -> list[str]:
    with tempfile.TemporaryFile() as report:
        command = [word.replace(FILE, path) for word in job.command]
        limits = [str(job.timeout), str(job.memory)]
        with subprocess.Popen([str(tools.stopwatch()), str(report.fileno()), *limits, *command],
                              stdin=subprocess.DEVNULL, stdout=output, stderr=errors,
                              pass_fds=[report.fileno()]) as process:
            try:
                process.wait()
            finally:
                process.terminate()
        report.seek(0)
        fields = report.read().decode().split()
    if not fields:
        raise BenchError(f"could not start {command[0]} on {job.path}")
    if fields[0] == "interrupt":
        raise KeyboardInterrupt
    return fields


def _write_with_prelude(job: Job, folder: str) -> str:
    script = insert_before_assertions(decode(Path(job.path).read_bytes()), job.prelude)
    copy = Path(folder, os.path.basename(job.path))
    copy.write_bytes(script.encode("utf-8", "surrogateescape"))
    return str(copy)


def measure(job: Job) -> Measurement:
    machine = os.uname().nodename
    for needed in (job.command[0], job.path):
        if not os.path.exists(needed):
            raise BenchError(f"{needed} is missing on {machine}")
    with ExitStack() as stack:
        output = stack.enter_context(tempfile.TemporaryFile())
        errors = stack.enter_context(tempfile.TemporaryFile())
        path = job.path
        if job.prelude:
            path = _write_with_prelude(job, stack.enter_context(tempfile.TemporaryDirectory()))
        ending, code, wall, cpu, peak = _stopwatch(job, path, output, errors)

        verdicts: list[str] = []
        rejected_at = None
        harmless_error = False
        message = b""
        output.seek(0)
        for line in map(bytes.strip, output):
            if line in _VERDICTS:
                verdicts.append(line.decode())
            elif line.startswith(b"(error") and _HARMLESS.search(line):
                harmless_error = True
            elif line.startswith(b"(error") and rejected_at is None:
                rejected_at, message = len(verdicts), line
        errors.seek(0)
        message = message or errors.readline(_MESSAGE_LENGTH).strip()
    return Measurement(job.key, ending, int(code), float(wall), float(cpu), int(peak), verdicts,
                       rejected_at, harmless_error,
                       message[:_MESSAGE_LENGTH].decode(errors="replace"), machine)
