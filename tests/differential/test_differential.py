"""A quick, seeded slice of each campaign. tests/differential/run goes further."""

import unittest
from collections import Counter
from unittest import mock

from crosscheck import solvers
from crosscheck.campaigns import CAMPAIGNS


class Campaigns(unittest.TestCase):
    def confirm(self, name, count, *expected):
        """No findings, and enough of each expected result that the slice shows something."""
        campaign = CAMPAIGNS[name]
        if campaign.needs != "copse" and not solvers.is_available(campaign.needs):
            self.skipTest(campaign.needs + " is missing")
        tally = Counter()
        findings = list(campaign.findings(range(count), tally))
        self.assertFalse(findings, "\n".join(findings))
        for word in expected:
            self.assertGreaterEqual(tally[word], max(1, count // 20), tally)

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
