"""Runs the C programs that test the library, and the example of its manual."""

import os
import subprocess
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class Library(unittest.TestCase):
    def output_of(self, name):
        program = Path(os.environ["COPSE_BUILD"], "tests", "api", name)
        run = subprocess.run([program], capture_output=True, text=True, timeout=300)
        self.assertEqual(run.returncode, 0, run.stdout + run.stderr)
        return run.stdout

    def test_example(self):
        self.assertEqual(self.output_of("example"), (ROOT / "docs/example.out").read_text())

    def test_calls(self):
        self.output_of("calls")

    def test_threads_and_interrupts(self):
        self.output_of("threads")

    def test_library_recovers_from_failed_allocations(self):
        self.output_of("recovery")

    def test_program_reports_failed_allocations(self):
        self.output_of("program")
