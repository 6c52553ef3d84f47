"""The examples of the web page's tour, on the native program. Each names its verdicts."""

import os
import re
import subprocess
import unittest
from pathlib import Path

TOUR = sorted((Path(__file__).resolve().parents[2] / "web/tour").glob("*.smt2"))


class Tour(unittest.TestCase):
    def test_each_example_gives_its_verdicts_and_answers_every_question(self):
        self.assertTrue(TOUR)
        for path in TOUR:
            with self.subTest(path.name):
                expected = re.search(r"^; Verdicts:(.*)\n\n", path.read_text(), re.M)[1].split()
                run = subprocess.run([os.environ["COPSE"], "--check-models", path],
                                     capture_output=True, text=True, timeout=300)
                self.assertEqual(run.returncode, 0, run.stdout + run.stderr)
                self.assertTrue(run.stdout)
                self.assertNotRegex(run.stdout, r"(?m)^(\(error|unsupported)")
                self.assertEqual(re.findall(r"(?m)^(?:sat|unsat|unknown)$", run.stdout), expected)
