"""The reach engine as the program runs it: answers, and the work that its ideas save."""

import unittest
from random import Random

import machines
from test_unroll import SEEDS, solve, tool

LISTS = ("(declare-datatype Item ((a) (b) (c)))"
         "(declare-datatype List ((nil) (cons (head Item) (tail List))))")
ZIPPER = ("(declare-datatype Rose ((bud) (twig (west Rose) (east Rose))))"
          "(declare-datatype Way ((top) (went-west (over-west Way) (passed-east Rose))"
          " (went-east (over-east Way) (passed-west Rose))))")
WALK = """(define-fun down ((t Rose) (w Way) (u Rose) (v Way)) Bool (and ((_ is twig) t)
  (or (and (= u (west t)) (= v (went-west w (east t))))
      (and (= u (east t)) (= v (went-east w (west t)))))))
(define-fun step ((t Rose) (w Way) (u Rose) (v Way)) Bool (or (down t w u v) (down u v t w)))"""


def unrolled(declarations, sorts, steps, facts):
    """`step` relates the states x0, y0, ... to x<steps>, y<steps>, ..."""
    states = [[f"{name}{i}" for name in "xyz"[:len(sorts)]] for i in range(steps + 1)]
    lines = [f"(declare-const {name} {sort})" for state in states
             for name, sort in zip(state, sorts)]
    lines += [f"(assert (step {' '.join(old + new)}))" for old, new in zip(states, states[1:])]
    return f"{declarations}{''.join(lines)}(assert (and {facts}))(check-sat)"


class Reach(unittest.TestCase):
    def answers(self, text, verdict, ticks, *flags):
        verdicts, statistics = solve(text, f"--tick-limit={ticks}", *flags)
        self.assertEqual((verdicts, statistics["engine"]), ([verdict], "reach"))

    def test_random_machines_agree_with_enumeration(self):
        cases = [(machines.random_machine(Random(seed)), machines.STYLES[seed % 4])
                 for seed in range(2 * SEEDS)]
        cases = [(machine, style) for machine, style in cases if machine.steps > 3]
        text = "".join(f"(push 1){machines.script(*case)}(pop 1)" for case in cases)
        verdicts, _ = solve(text, "--engine=reach")
        answered = [(v, case) for v, case in zip(verdicts, cases) if v != "unknown"]
        self.assertGreater(len(answered), 0.7 * len(cases))
        for verdict, case in answered:
            self.assertEqual(verdict == "sat", machines.is_solvable(*case), case)

    def test_walks_that_differ_only_in_what_they_saw_are_merged(self):
        self.answers(unrolled(ZIPPER + WALK, ["Rose", "Way"], 20,
                              "(= y0 top) (= y20 top) (distinct x0 x20)"), "unsat", 20_000_000)

    def test_a_trace_that_forgot_too_much_is_not_a_model(self):
        swaps = ("(define-fun step ((l List) (m List) (n List) (o List)) Bool"
                 " (or (and (= n l) (= o m)) (and (= n m) (= o l))))")
        facts = "((_ is cons) x0) (= y0 (cons (head x0) (tail x0))) (= x8 nil)"
        self.answers(unrolled(LISTS + swaps, ["List", "List"], 8, facts), "unsat", 1_000_000,
                     "--engine=reach")

    def test_measures_refute_without_a_search(self):
        for family, size in [("rewriting", 60), ("parsing", 30), ("rotations", 30)]:
            with self.subTest(family=family):
                self.answers(tool("generate", family, str(size)), "unsat", 30_000_000,
                             "--engine=reach")

    def test_a_goal_at_any_step_keeps_the_chain_narrow(self):
        pushes = ("(define-fun step ((l List) (m List)) Bool "
                  "(or (= m (cons a l)) (and ((_ is cons) l) (= m (tail l)))))")
        reached = " ".join(f"(= x{i} (cons b (cons a nil)))" for i in range(41))
        self.answers(unrolled(LISTS + pushes, ["List"], 40, f"(= x0 nil) (or {reached})"),
                     "unsat", 5_000_000, "--engine=reach")

    def test_states_need_no_names(self):
        step = ("(define-fun next ((l List) (p Bool)) List "
                "(ite (and p ((_ is cons) l)) (tail l) (cons a l)))")
        choices = "".join(f"(declare-const p{i} Bool)" for i in range(31))
        last = "(next " * 31 + "nil" + "".join(f" p{i})" for i in range(31))
        self.answers(f"{LISTS}{step}{choices}(assert (= nil {last}))(check-sat)", "unsat",
                     1_000_000, "--engine=reach")

    def test_a_trace_becomes_a_model(self):
        self.answers(tool("generate", "rewriting", "10", "--status", "sat"), "sat", 30_000_000,
                     "--engine=reach")

    def test_it_keeps_to_a_part_of_the_memory_limit(self):
        text = tool("generate", "rewriting", "40", "--status", "sat")
        lines, _ = solve(text + "(get-info :reason-unknown)", "--engine=reach", "--memory=30")
        self.assertEqual(lines[0], "unknown")
        self.assertIn("too many states", lines[1])
