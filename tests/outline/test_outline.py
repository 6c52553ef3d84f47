"""The outline of a proof is a script, and each check in it is unsat."""

import os
import re
import subprocess
import unittest
from pathlib import Path

REGRESS = Path(__file__).resolve().parents[1] / "regress"


def run(script):
    return subprocess.run([os.environ["COPSE"], "--tick-limit=100000000"], input=script,
                          capture_output=True, text=True, timeout=120).stdout


def outline_of(name):
    verdict, outline = run((REGRESS / name).read_text() + "(get-proof-outline)").split("\n", 1)
    return outline if verdict == "unsat" else verdict


class Outline(unittest.TestCase):
    def test_each_step_is_proved_again(self):
        for name, method in (("induction/reverse-twice-needs-a-lemma.smt2", "induction"),
                             ("induction/numerals-become-integers.smt2", "induction"),
                             ("induction/merge-sort-keeps-the-elements.smt2", "induction"),
                             ("induction/mutually-recursive-sorts.smt2", "induction"),
                             ("coinduction/constants-are-generalised.smt2", "coinduction"),
                             ("coinduction/relation-needs-a-second-pair.smt2", "coinduction")):
            with self.subTest(name=name):
                outline = outline_of(name)
                self.assertIn(f"(set-info :argument ({method}", outline)
                self.assertEqual(run(outline), "unsat\n" * outline.count("(check-sat)"))

    def test_a_lemma_that_was_found_is_shown(self):
        outline = outline_of("induction/reverse-twice-needs-a-lemma.smt2")
        self.assertGreater(len(re.findall("^; lemma", outline, re.MULTILINE)), 1)

    def test_a_proof_without_lemmas_is_its_goal(self):
        reply = run("(declare-const x Int) (assert (< x 0)) (assert (> x 0))"
                    "(check-sat) (get-proof-outline)")
        self.assertEqual(run(reply.removeprefix("unsat\n")), "unsat\n")

    def test_there_is_none_after_sat(self):
        self.assertIn("there is no proof", run("(check-sat) (get-proof-outline)"))
