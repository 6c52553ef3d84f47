"""The paper's procedure from end to end, on the paper's suite.

The engines keep datatypes finite by themselves, so only `--dump-trees` runs all of the paper's
reductions. Its output, solved by the paper's simplifier alone, must have the published verdict.
"""

import os
import subprocess
import unittest
from pathlib import Path

SUITE = Path(__file__).resolve().parents[3] / "shared" / "corpus" / "barrett-tests"


def copse(*arguments, script=None):
    run = subprocess.run([os.environ["COPSE"], *arguments], input=script, capture_output=True,
                         encoding="latin-1", check=True, timeout=400)
    return run.stdout


@unittest.skipUnless(SUITE.is_dir(), "needs the corpus")
class Reduction(unittest.TestCase):
    def compare(self, semantics, column):
        rows = [line.split("\t") for line in (SUITE / "answers.tsv").read_text().splitlines()[1:]]
        script = "".join((SUITE / row[0]).read_text().replace("(exit)", "(reset)") for row in rows)
        trees = copse("--dump-trees", f"--selector-semantics={semantics}", script=script)
        self.assertNotIn("(declare-datatype", trees)
        self.assertIn("(fin ", trees)
        verdicts = copse("--engine=simplify", script=trees).split()
        self.assertEqual(len(verdicts), len(rows))
        self.assertEqual([row[0] for row, got in zip(rows, verdicts) if got != row[column]], [])

    def test_standard(self):
        self.compare("standard", 1)

    def test_default_values(self):
        self.compare("default-values", 2)
