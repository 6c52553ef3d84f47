"""The first seeds of the campaigns on numbers."""

from crosscheck.slices import Slice


class Arithmetic(Slice):
    def test_linear_sessions_agree_with_z3(self):
        self.confirm("arith-sessions", 25, "sat", "unsat")

    def test_dense_systems_are_decided(self):
        self.confirm("arith-dense", 25, "sat", "unsat")

    def test_products_agree_with_z3(self):
        self.confirm("arith-products", 25, "sat", "unsat")

    def test_optima_are_confirmed_by_z3(self):
        self.confirm("arith-objectives", 25, "attained", "unbounded")
