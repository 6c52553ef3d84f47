"""Find the programs that the runner needs, and build the two that are ours."""

import functools
import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

from . import PACKAGE, ROOT, BenchError


def require(program: str, package: str, purpose: str) -> str:
    path = shutil.which(program)
    if path is None:
        raise BenchError(f"{program} is needed {purpose}; "
                         f"on Debian: sudo apt-get install {package}")
    return path


def copse() -> Path:
    """The program of these sources."""
    if (ROOT / "config.status").exists():  # configured in place, which rules out build/
        if not (ROOT / "copse").exists():
            raise BenchError(f"{ROOT / 'copse'} is missing: run make in its folder")
        return ROOT / "copse"
    program = ROOT / "build" / "copse"
    if not program.exists():
        script = ROOT / "scripts" / "build"
        if not script.exists() or subprocess.run([script], stdout=sys.stderr).returncode != 0:
            raise BenchError(f"{program} is missing, and scripts/build could not make it")
    return program


@functools.cache
def stopwatch() -> Path:
    """The installed one, or stopwatch.c compiled once for each version and kind of machine."""
    source = PACKAGE / "stopwatch.c"
    if not source.exists():
        return PACKAGE / "stopwatch"
    version = hashlib.sha256(source.read_bytes()).hexdigest()[:12]
    program = ROOT / "build" / "bench" / f"stopwatch-{os.uname().machine}-{version}"
    if not program.exists():
        compiler = require("cc", "build-essential", "to build the runner's stopwatch")
        program.parent.mkdir(parents=True, exist_ok=True)
        draft = program.with_name(f"draft-{os.uname().nodename}-{os.getpid()}")
        if subprocess.run([compiler, "-std=c11", "-O2", "-o", draft, source]).returncode != 0:
            raise BenchError(f"could not compile {source}")
        draft.replace(program)
    return program
