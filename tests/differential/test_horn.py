from crosscheck import slices


class Horn(slices.Slice):
    def test_finite_systems(self):
        self.confirm("horn-finite", 80, "sat", "unsat")

    def test_certificates(self):
        self.confirm("horn-cvc5", 40, "sat", "unsat")
