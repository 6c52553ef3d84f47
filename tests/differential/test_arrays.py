"""The first few seeds of the campaigns on arrays."""

import crosscheck.slices


class Arrays(crosscheck.slices.Slice):
    def test_verdicts_agree_with_z3(self):
        self.confirm("arrays", 75, "sat", "unsat")

    def test_verdicts_with_arithmetic_agree_with_z3(self):
        self.confirm("arrays-with-sums", 25, "sat", "unsat")

    def test_scopes_change_no_verdict(self):
        self.confirm("arrays-in-scopes", 60, "sat", "unsat")

    def test_values_read_back(self):
        self.confirm("arrays-read-back", 100, "confirmed")
