from crosscheck import slices


class QuantifiedNumbers(slices.Slice):
    def test_a_sentence_and_its_negation(self):
        self.confirm("quantified-numbers", 100, "sat", "unsat")

    def test_brute_force(self):
        self.confirm("quantified-numbers-bounded", 60, "sat", "unsat")

    def test_elimination(self):
        self.confirm("quantified-numbers-qe", 30, "confirmed")
