"""What the tests of pipes, terminals and the command line share."""

import os
import random
import select
import subprocess

COPSE = os.environ["COPSE"]
PATIENCE = 60  # seconds; only a hang takes that long


def run(*arguments, script="", **options):
    options.setdefault("stdout", subprocess.PIPE)
    return subprocess.run(
        [COPSE, *arguments],
        input=script,
        stderr=subprocess.PIPE,
        text=True,
        timeout=PATIENCE,
        **options,
    )


def read_until(descriptor, ending):
    """Reads no further than the first `ending`."""
    seen = b""
    while not seen.endswith(ending.encode()):
        ready, _, _ = select.select([descriptor], [], [], PATIENCE)
        byte = os.read(descriptor, 1) if ready else b""
        if not byte:
            raise AssertionError(f"waited for {ending!r}, but got only {seen!r}")
        seen += byte
    return seen.decode()


def hard_problem(flags=900):
    """Commands for so many random clauses that no solver refutes them in a lifetime."""
    choose = random.Random(1)

    def literal():
        return choose.choice(["p{}", "(not p{})"]).format(choose.randrange(flags))

    declarations = [f"(declare-const p{i} Bool)" for i in range(flags)]
    clauses = [f"(assert (or {literal()} {literal()} {literal()}))" for _ in range(5 * flags)]
    return declarations + clauses
