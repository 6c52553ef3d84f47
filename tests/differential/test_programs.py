"""The first seeds of the campaigns on recursive programs."""

import unittest

from crosscheck import programs
from crosscheck.slices import Slice
from crosscheck.trials import Finding
from smtgen.sexpr import parse


class Programs(Slice):
    def test_verdicts_agree_with_evaluation(self):
        self.confirm("programs", 100, "sat", "unsat")

    def test_the_prover_rejects_false_properties_by_itself(self):
        self.confirm("false-programs", 40, "unproved")


class Checker(unittest.TestCase):
    @staticmethod
    def problem_of(claim):
        variables = [[n, s] for n, s in programs.VARIABLES.items() if n in programs.words(claim)]
        return programs.Problem(programs.Language(), programs.SORTS, [*programs.LIBRARY.values()],
                                [["assert", ["not", ["forall", variables, claim]]], ["check-sat"]])

    def test_no_theorem_has_a_counterexample(self):
        for claim in programs.THEOREMS:
            self.assertIsNone(programs.counterexample(self.problem_of(claim)), claim)

    def test_a_proof_of_a_false_property_is_a_finding(self):
        for claim in parse("(= (rev l) l) (= (zip u v) (zip v u)) (= (join c d) c)", "claims"):
            trial = programs.check(self.problem_of(claim))
            next(trial)
            self.assertRaises(Finding, trial.send, [["unsat"]])
