"""Get jobs measured: in this process, or by workers that GNU parallel starts.

Jobs reach a worker as lines of JSON on its standard input, and measurements come back the same
way, so no file name is ever part of a shell command, here or on another machine.
"""

import contextlib
import json
import os
import shlex
import signal
import subprocess
import sys
import tempfile
from collections.abc import Generator, Sequence
from dataclasses import asdict

from . import PACKAGE, BenchError, tools
from .measure import Job, Measurement, measure

WORKER_FLAG = "--worker"

# Large batches spare the start of a worker; many batches keep every core busy to the end.
_MAX_BATCH = 50
_BATCHES_PER_SLOT = 32


def serve() -> None:
    """Be a worker."""
    for line in sys.stdin.readlines():
        print(json.dumps(asdict(measure(Job(**json.loads(line))))), flush=True)


def require_parallel() -> str:
    return tools.require("parallel", "parallel", "(GNU parallel) for --jobs and --machine")


def _parallel_command(count: int, slots: int, machines: Sequence[str]) -> list[str]:
    batch = min(_MAX_BATCH, 1 + count // (slots * max(1, len(machines)) * _BATCHES_PER_SLOT))
    python = "python3" if machines else sys.executable
    worker = shlex.join([python, str(PACKAGE.with_name("bench")), WORKER_FLAG])
    # Parallel would expand {} and its kin in a path. Braces stand in quotes, where '' is nothing.
    worker = worker.replace("{", "{''")
    logins = [word for machine in machines for word in ("--sshlogin", machine)]
    # Not "--halt soon", which hangs together with --pipe.
    return [require_parallel(), "--plain", "--pipe", "--line-buffer", "--halt", "now,fail=1",
            "-N", str(batch), "--jobs", str(slots), *logins, worker]


def dispatch(jobs: Sequence[Job], slots: int,
             machines: Sequence[str]) -> Generator[Measurement, None, None]:
    """Yield each job's measurement as soon as it is known."""
    if not jobs or (slots == 1 and not machines):
        yield from map(measure, jobs)
        return
    tools.stopwatch()
    missing = {job.key for job in jobs}
    # The worker's command is quoted for sh. Parallel would take $SHELL, which a login may not set.
    environment = {**os.environ, "PARALLEL_SHELL": "/bin/sh"}
    with tempfile.TemporaryFile("w+") as queue:
        queue.writelines(json.dumps(asdict(job)) + "\n" for job in jobs)
        queue.seek(0)
        with subprocess.Popen(_parallel_command(len(jobs), slots, machines), stdin=queue,
                              stdout=subprocess.PIPE, env=environment) as parallel:
            try:
                for line in parallel.stdout or ():
                    if line.startswith(b'{"key"'):  # a login may print a greeting
                        measurement = Measurement(**json.loads(line))
                        missing.discard(measurement.key)
                        yield measurement
            except BaseException:
                with contextlib.suppress(ProcessLookupError):
                    os.kill(parallel.pid, signal.SIGTERM)  # it passes this on to its workers
                raise
    if missing:
        raise BenchError(f"GNU parallel left {len(missing)} of {len(jobs)} jobs undone; "
                         "add --resume to go on once the cause above is mended")
