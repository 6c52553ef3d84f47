from crosscheck import slices


class Patterns(slices.Slice):
    def test_quantifiers_written_out(self):
        self.confirm("patterns-bounded", 40, "sat", "unsat")

    def test_z3(self):
        self.confirm("patterns-z3", 20, "sat", "unsat")
