"""Values that are deep, long cycles, or huge as trees but small as graphs."""

import os
import subprocess
import unittest

DEPTH = 200000
DOUBLINGS = 500
CHAIN = 3000
SORTS = """
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-datatype Tree ((leaf) (node (left Tree) (right Tree))))
(declare-codatatype Stream ((a (after-a Stream)) (b (after-b Stream))))
(declare-codatatype Web ((knot (one Web) (other Web)) (mark (back Web))))
"""


def replies(script, *flags):
    done = subprocess.run([os.environ["COPSE"], *flags], input=SORTS + script, text=True,
                          capture_output=True, timeout=300, check=True)
    return done.stdout.splitlines()


def value(sort, term):
    verdict, reply = replies(f"(declare-const v {sort})(assert (= v {term}))"
                             "(check-sat)(get-value (v))", "--check-models")
    assert verdict == "sat", verdict
    return reply.removeprefix("((v ").removesuffix("))")


def nested(function, times, innermost):
    return f"({function} " * times + innermost + ")" * times


def doubled(function, innermost):
    lets = f"(let ((x ({function} x x))) " * DOUBLINGS
    return f"(let ((x {innermost})) {lets}x" + ")" * (DOUBLINGS + 1)


class Sizes(unittest.TestCase):
    def assert_small_and_reads_back(self, sort, term):
        shown = value(sort, term)
        self.assertLess(len(shown), 50 * DOUBLINGS)
        self.assertEqual(replies(f"(assert (distinct {shown} {term}))(check-sat)"), ["unsat"])

    def test_deep_value(self):
        number = nested("succ", DEPTH, "zero")
        self.assertTrue(value("Nat", number) == number)

    def test_long_cycle(self):
        cycle = nested("a", DEPTH, "(b {})")
        expected = f"(letrec ((s Stream {cycle.format('s')})) s)"
        self.assertTrue(value("Stream", cycle.format("v")) == expected)

    def test_long_cycle_that_repeats_itself(self):
        self.assertEqual(value("Stream", "(a (b " * (DEPTH // 20) + "v" + "))" * (DEPTH // 20)),
                         "(letrec ((s Stream (a (b s)))) s)")

    def test_shared_tree(self):
        self.assert_small_and_reads_back("Tree", doubled("node", "leaf"))

    def test_shared_cycle(self):
        self.assert_small_and_reads_back(
            "Web", f"(letrec ((w Web (mark {doubled('knot', 'w')}))) w)")

    def assert_model_is_linear(self, sort, first, step):
        """The constants are x0 = first and x(i+1) = step of xi."""
        names = [f"x{i}" for i in range(CHAIN + 1)]
        sides = [first] + [step.format(name) for name in names[:-1]]
        formula = "(and " + " ".join(f"(= {n} {side})" for n, side in zip(names, sides)) + ")"
        declarations = "".join(f"(declare-const {name} {sort})" for name in names)
        verdict, _, *model, _ = replies(f"{declarations}(assert {formula})(check-sat)(get-model)")
        self.assertEqual((verdict, len(model)), ("sat", len(names)))
        self.assertLess(len("".join(model)), 100 * CHAIN)
        self.assertEqual(replies(f"{''.join(model)}(assert (not {formula}))(check-sat)"), ["unsat"])

    def test_model_of_a_chain_names_earlier_constants(self):
        self.assert_model_is_linear("Tree", "leaf", "(node {0} {0})")

    def test_model_of_a_ring_spells_the_cycle_once(self):
        self.assert_model_is_linear("Stream", f"(b x{CHAIN})", "(a {0})")

    def test_graph_has_a_node_for_each_different_subtree(self):
        lines = replies(f"(declare-const v Tree)(assert (= v {doubled('node', 'leaf')}))"
                        "(check-sat)(get-model)", "--model-format=graphviz")
        self.assertEqual(sum('[label="node"]' in line for line in lines), DOUBLINGS)
