"""The base of the tests that run the first few seeds of a campaign."""

import unittest
from collections import Counter

from . import solvers
from .registry import campaigns


class Slice(unittest.TestCase):
    def confirm(self, name: str, count: int, *expected: str) -> None:
        """No findings, and enough of each expected result that the slice shows something."""
        campaign = campaigns()[name]
        if campaign.needs != "copse" and not solvers.is_available(campaign.needs):
            self.skipTest(campaign.needs + " is missing")
        tally: Counter[str] = Counter()
        findings = list(campaign.findings(range(count), tally))
        self.assertFalse(findings, "\n".join(findings))
        for word in expected:
            self.assertGreaterEqual(tally[word], max(1, count // 20), tally)
