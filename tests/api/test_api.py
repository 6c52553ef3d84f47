"""Runs the C programs that test the library, and the examples of its manual."""

import os
import resource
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

    def test_examples(self):
        for name in ("example", "knapsack"):
            self.assertEqual(self.output_of(name), (ROOT / f"docs/{name}.out").read_text())

    def test_calls(self):
        self.output_of("calls")

    def test_numbers_arrays_and_objectives(self):
        self.output_of("theories")

    def test_threads_and_interrupts(self):
        self.output_of("threads")

    def test_a_deep_term_is_solved_under_any_stack_limit(self):
        script = ("(declare-datatype N ((z) (s (p N)))) (declare-const n N)"
                  f"(assert (= n {'(s ' * 5000} n {')' * 5000})) (check-sat)")
        for kilobytes in (128, 256, 300, 512):
            limit = (kilobytes << 10,) * 2
            run = subprocess.run(
                [os.environ["COPSE"]], input=script, capture_output=True, text=True,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_STACK, limit))
            self.assertEqual((kilobytes, run.stdout), (kilobytes, "unsat\n"))

    def test_library_recovers_from_failed_allocations(self):
        self.output_of("recovery")

    def test_program_reports_failed_allocations(self):
        self.output_of("program")
