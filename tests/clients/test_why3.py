"""Why3 with the shipped drivers, on the example of the docs and on each theory."""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DRIVERS = ROOT / "src" / "why3"
THEORIES = Path(__file__).with_name("theories.mlw")


def prove(prover, source=ROOT / "docs" / "clients" / "lists.mlw"):
    """What Why3 prints about each goal, by name."""
    configuration = (DRIVERS / "copse.conf.in").read_text()
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(DRIVERS, Path(folder, "why3"))
        Path(folder, "copse").symlink_to(os.environ["COPSE"])
        for name, value in ("bindir", folder), ("why3dir", f"{folder}/why3"), ("version", "1"):
            configuration = configuration.replace(f"@{name}@", value)
        configuration = configuration.replace("%f", "--tick-limit=3000000 %f")
        Path(folder, "copse.conf").write_text(configuration)
        # The sanitizers need more address space than any memory limit leaves them.
        done = subprocess.run(
            ["why3", "--extra-config", f"{folder}/copse.conf", "prove", "-P", prover, "-t", "60",
             "-m", "0", str(source)],
            env={**os.environ, "HOME": folder}, capture_output=True, text=True, timeout=300)
    return dict(re.findall(r"^Goal (\S+)\.\n(.*?)\n\n", done.stdout, re.M | re.S)), done.stderr


@unittest.skipUnless(shutil.which("why3"), "needs why3")
class Why3(unittest.TestCase):
    def assert_verdicts(self, prover):
        reports, errors = prove(prover)
        verdicts = {goal: re.match(r"Prover result is: (.*?) \(\d", report)[1]
                    for goal, report in reports.items()}
        self.assertEqual(verdicts, {"acyclic": "Valid", "cases": "Valid", "wrong": "Unknown (sat)",
                                    "right_unit": "Valid", "associative": "Valid"}, errors)
        return reports

    def test_true_goals_are_proved_and_no_others(self):
        self.assert_verdicts("copse")

    def test_false_goal_has_its_counterexample(self):
        self.assertRegex(self.assert_verdicts("copse-ce")["wrong"], r"l = \(Cons 1 Nil\)")

    def test_theories_have_their_meaning(self):
        reports, errors = prove("copse", THEORIES)
        self.assertEqual(len(reports), 15, errors)
        for goal, report in reports.items():
            with self.subTest(goal):
                self.assertRegex(report, "Unknown" if goal.startswith("no_") else "Valid")

    def test_counterexamples_show_integers_and_maps(self):
        reports, errors = prove("copse-ce", THEORIES)
        self.assertRegex(reports["no_bound"], r"x = 7\b", errors)
        self.assertRegex(reports["no_cell"], r"m = .*=> 5\b")
