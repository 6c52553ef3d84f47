"""Runs each TOPIC/NAME.smt2 in its folder, and compares standard output with NAME.out.

A script may start with the lines `; flags: ...`, `; status: N` and `; stdin`.
"""

import os
import re
import shlex
import subprocess
import unittest
from pathlib import Path

HEADER = re.compile(rb"; (flags|status|stdin)(?:: (.*))?$")


def header_of(text):
    header = {}
    for line in text.splitlines():
        match = HEADER.match(line)
        if not match:
            break
        header[match[1].decode()] = (match[2] or b"").decode()
    return header


class Script(unittest.TestCase):
    maxDiff = None

    def __init__(self, path):
        super().__init__("check")
        self.path = path

    def __str__(self):
        return f"{self.path.parent.name}/{self.path.name}"

    def check(self):
        text = self.path.read_bytes()
        header = header_of(text)
        files = [] if "stdin" in header else [self.path.name]
        run = subprocess.run(
            [os.environ["COPSE"], *shlex.split(header.get("flags", "")), *files],
            input=b"" if files else text,
            cwd=self.path.parent,
            capture_output=True,
            timeout=120,
        )
        errors = run.stderr.decode("latin-1")
        expected = self.path.with_suffix(".out").read_bytes()
        self.assertEqual(run.stdout.decode("latin-1"), expected.decode("latin-1"), errors)
        self.assertEqual(run.returncode, int(header.get("status", 0)), errors)
        self.assertNotIn("Sanitizer", errors)


def load_tests(loader, tests, pattern):
    return unittest.TestSuite(map(Script, sorted(Path(__file__).parent.glob("*/*.smt2"))))
