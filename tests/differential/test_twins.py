"""Polymorphic and overloaded scripts against their monomorphic, renamed twins."""

import crosscheck.slices


class Twins(crosscheck.slices.Slice):
    def test_a_script_has_the_verdicts_of_its_twin(self):
        self.confirm("twins", 80, "both verdicts")
