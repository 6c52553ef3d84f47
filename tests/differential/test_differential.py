"""A quick, seeded slice of each campaign. tests/differential/run goes further."""

import unittest
from collections import Counter
from unittest import mock

from crosscheck import solvers
from crosscheck.campaigns import CAMPAIGNS
from crosscheck.slices import Slice


class Campaigns(Slice):
    def test_engines_agree_on_ground_problems(self):
        self.confirm("engines", 200, "sat", "unsat")

    def test_scopes_and_assumptions_give_the_verdicts_of_fresh_checks(self):
        self.confirm("sessions", 40, "sat", "unsat")

    def test_a_sentence_and_its_negation_differ(self):
        self.confirm("negation", 200, "sat", "unsat")

    def test_engines_agree_outside_the_decided_fragment(self):
        self.confirm("undecided", 30, "sat", "unsat")

    def test_default_values_are_one_standard_choice(self):
        self.confirm("semantics", 30, "sat", "unsat")

    def test_cores_are_unsatisfiable(self):
        self.confirm("cores", 30, "confirmed")

    def test_printed_values_read_back(self):
        self.confirm("values", 50, "confirmed")

    def test_engines_agree_on_larger_problems(self):
        self.confirm("larger", 30, "sat", "unsat")
        self.confirm("larger-quantified", 10, "sat", "unsat")

    def test_translated_problems_keep_their_verdict(self):
        self.confirm("trees", 60, "sat", "unsat")

    def test_other_solvers_agree(self):
        self.confirm("peers", 40, "sat", "unsat")
        self.confirm("larger-peers", 10, "sat", "unsat")

    def test_other_solvers_agree_on_theories_in_combination(self):
        self.confirm("theories", 150, "sat", "unsat")
        self.confirm("bitvectors", 50, "sat", "unsat")

    def test_scopes_cores_and_values_hold_with_theories(self):
        self.confirm("theories-sessions", 20, "sat", "unsat")
        self.confirm("theories-cores", 20, "confirmed")
        self.confirm("theories-values", 50, "confirmed")

    def test_reach_agrees_with_search_on_chains(self):
        self.confirm("chains", 60, "sat", "unsat")

    def test_the_oracle_agrees(self):
        self.confirm("oracle", 60, "sat", "unsat")

    def test_solved_forms_are_equivalent(self):
        self.confirm("solved-form", 60, "confirmed")

    def test_eliminations_are_equivalent(self):
        self.confirm("qe", 60, "confirmed")

    def test_interpolants_lie_between(self):
        self.confirm("interpolant", 100, "confirmed")

    def test_results_on_the_corpus_are_equivalent_by_the_oracle(self):
        self.confirm("corpus-solved-form", 10, "confirmed")
        self.confirm("corpus-qe", 10, "confirmed")


class Harness(unittest.TestCase):
    def test_a_wrong_engine_is_found_and_the_problem_shrunk(self):
        def wrong_on_distinct(solver, scripts):
            return [["unsat" if "engine search" in s and "(distinct" in s else "sat"]
                    for s in scripts]

        with mock.patch.object(solvers, "run", wrong_on_distinct):
            (finding,) = CAMPAIGNS["engines"].findings(range(20), Counter())
        self.assertIn("disagreement", finding)
        self.assertEqual(finding.count("(assert"), 1)

    def test_a_failed_self_check_is_a_finding(self):
        def failing(solver, scripts):
            return [[solvers.CRASH + "status -6\nself-check failed: lemma"] for _ in scripts]

        with mock.patch.object(solvers, "run", failing):
            (finding,) = CAMPAIGNS["cores"].findings(range(1), Counter())
        self.assertIn("seed 0: self-check", finding)
