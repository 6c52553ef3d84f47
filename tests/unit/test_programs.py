"""Runs the cmocka program that was built from each C file here."""

import os
import subprocess
import unittest
from pathlib import Path


class Program(unittest.TestCase):
    def __init__(self, name):
        super().__init__("check")
        self.name = name

    def __str__(self):
        return f"unit/{self.name}"

    def check(self):
        program = Path(os.environ["COPSE_BUILD"], "tests", "unit", self.name)
        run = subprocess.run([program], capture_output=True, text=True, timeout=300)
        self.assertEqual(run.returncode, 0, run.stdout + run.stderr)


def load_tests(loader, tests, pattern):
    sources = sorted(Path(__file__).parent.glob("*.c"))
    return unittest.TestSuite(Program(source.stem) for source in sources)
