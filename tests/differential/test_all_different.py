"""The first seeds of the campaign on integers that must differ."""

from crosscheck.slices import Slice


class AllDifferent(Slice):
    def test_crowded_ranges_agree_with_z3(self):
        self.confirm("all-different", 6, "sat", "unsat")
