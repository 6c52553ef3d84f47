"""Runs many scripts in one process, since starting one costs more than most of the scripts."""

import importlib.util
import os
import shlex
import shutil
import subprocess
from functools import cache
from types import ModuleType

from . import ROOT, SHARED

CRASH = "crash: "
MARK = "end-of-script"
DUMPING = "copse --dump-trees"
IN_SCOPES = "-in-scopes"  # after a name: scripts lie between push and pop, which beats a reset
SCOPED = "copse" + IN_SCOPES
ORACLE = SHARED / "oracle" / "oracle.py"
PEERS = ("z3", "cvc5")
PEER_SECONDS = 5  # they do not always keep to their own limits
ORACLE_STEPS = int(os.environ.get("CROSSCHECK_ORACLE_STEPS", 1500))
MILLISECONDS = int(os.environ.get("CROSSCHECK_TIMEOUT", 5000))


def program() -> str:
    """The checked build stops at a failed self-check, and the crash becomes a finding."""
    return os.environ.get("COPSE", str(ROOT / "build-checked" / "copse"))


def _command(solver: str) -> list[str]:
    name, *flags = shlex.split(solver)
    copse = [program()]
    return {
        "copse": copse,
        "z3": ["z3", "-in", "-t:150", "-memory:1500"],
        "cvc5": ["cvc5", "--lang=smt2", "--incremental", "--tlimit-per=150"],
    }[name.removesuffix(IN_SCOPES)] + flags


def is_available(solver: str) -> bool:
    return ORACLE.exists() if solver == "oracle" else bool(shutil.which(_command(solver)[0]))


@cache
def _oracle() -> ModuleType:
    spec = importlib.util.spec_from_file_location("oracle", ORACLE)
    assert spec and spec.loader
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def _framed(solver: str, script: str) -> str:
    if solver.startswith("copse"):
        script = f"(set-option :timeout {MILLISECONDS})\n(set-option :memory 1000)\n{script}"
    if solver == SCOPED:
        script = "(set-option :selector-semantics standard)\n" + script
    if solver.endswith(IN_SCOPES):
        return f'{script.replace("(set-logic ALL)", "(push 1)")}(pop 1)\n(echo "{MARK}")\n'
    return f'{script}(echo "{MARK}")\n(reset)\n'


def _run_process(solver: str, scripts: list[str]) -> list[list[str]]:
    """The replies to the scripts up to the first one that ends the process."""
    text = "".join(_framed(solver, script) for script in scripts)
    patience = PEER_SECONDS + len(scripts) / 20
    if solver.startswith("copse"):
        patience = 60 + len(scripts) * MILLISECONDS / 500
    elif solver.endswith(IN_SCOPES):
        text = "(set-logic ALL)\n" + text
    try:
        done = subprocess.run(_command(solver), input=text.encode(), capture_output=True,
                              timeout=patience)
        output, failure = done.stdout, done.stderr.decode(errors="replace")[:3000]
        failure = f"status {done.returncode}\n{failure}" if done.returncode or failure else ""
    except subprocess.TimeoutExpired as late:
        output, failure = late.stdout or b"", "no end"
    replies: list[list[str]] = [[]]
    for line in output.decode(errors="replace").splitlines():
        if line.strip('"') == MARK:
            replies.append([])
        elif line != "(reset)":
            replies[-1].append(line)
        if solver == DUMPING and line == "(check-sat)":  # it echoes nothing
            replies.append([])
    if len(replies) <= len(scripts):
        return replies[:-1] + [[CRASH + failure]]
    if "Sanitizer" in failure or "runtime error" in failure:
        return _find_culprit(solver, scripts, failure)
    return replies[:-1]


def _find_culprit(solver: str, scripts: list[str], failure: str) -> list[list[str]]:
    """For a failure that shows only at the end of the process, such as a leak."""
    if len(scripts) == 1:
        return [[CRASH + failure]]
    half = len(scripts) // 2
    return run(solver, scripts[:half]) + run(solver, scripts[half:])


def run(solver: str, scripts: list[str]) -> list[list[str]]:
    """The lines that each script prints. `solver` is "oracle", or a program and its flags."""
    if solver == "oracle":
        return [[_oracle().solve(script, budget=ORACLE_STEPS)] for script in scripts]
    replies: list[list[str]] = []
    while len(replies) < len(scripts):
        replies += _run_process(solver, scripts[len(replies):])
    return replies
