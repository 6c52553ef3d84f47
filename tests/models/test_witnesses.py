import shutil
import unittest
from random import Random

from witnesses import Problem, confirm, run

from crosscheck import SHARED
from crosscheck.formulas import Language
from crosscheck.problems import single_check
from smtgen.sexpr import read

BARRETT = SHARED / "corpus" / "barrett-tests"


def random_problems(count, **features):
    language = Language(free_selectors=True, functions=True, builtin=True, **features)
    drawn = [single_check(Random(seed), language) for seed in range(count)]
    return [Problem(p.sorts + p.symbols + p.commands) for p in drawn]


class Witnesses(unittest.TestCase):
    def assert_confirmed(self, problems, judge):
        results = confirm(problems, judge)
        for result in results:
            self.assertTrue(result in ("model", "core"), result)
        self.assertEqual(set(results), {"model", "core"})

    # z3 4.8.12 crashes on some uses of match.
    @unittest.skipUnless(shutil.which("cvc5"), "needs cvc5")
    def test_cvc5_confirms_random_problems(self):
        self.assert_confirmed(random_problems(100, codata=False), "cvc5")

    def test_cyclic_models_read_back(self):
        self.assert_confirmed(random_problems(200, codata=True, extensions=True), "copse")

    @unittest.skipUnless(shutil.which("z3") and BARRETT.exists(), "needs z3 and the paper's suite")
    def test_z3_confirms_a_slice_of_the_suite(self):
        paths = Random(1).sample(sorted(BARRETT.rglob("*.smt2")), 100)
        self.assert_confirmed([Problem(read(str(path))) for path in paths], "z3")

    def test_a_model_without_its_selector_is_refuted(self):
        problem = Problem([["declare-datatype", "N", [["z"], ["s", ["p", "N"]]]],
                           ["assert", ["=", ["p", "z"], ["s", "z"]]]])
        self.assertEqual(confirm([problem], "copse"), ["model"])
        self.assertEqual(run("copse", [problem.against_model([])]), [["sat"]])
