"""Input that is too deep for the default stack, past the limits, or endlessly repeated."""

import os
import re
import resource
import subprocess
import sys
import unittest
from pathlib import Path

GENERATE = Path(__file__).resolve().parents[2] / "benchmarks/generate"
DEPTH = 6000


def generate(*arguments):
    return subprocess.check_output([sys.executable, GENERATE, *map(str, arguments)], text=True)


def run(script, *flags, **options):
    return subprocess.run([os.environ["COPSE"], *flags], input=script, capture_output=True,
                          text=True, timeout=300, **options)


def peak_bytes(ended):
    return int(re.search(r":peak-bytes (\d+)", ended.stderr)[1])


class Sizes(unittest.TestCase):
    def test_large_problems_are_solved_and_their_models_printed(self):
        for family in ["deep-term", "nested-lets", "doubling-lets", "cycle", "enumeration"]:
            size = 500 if family == "doubling-lets" else DEPTH
            with self.subTest(family):
                self.assertEqual(run(generate(family, size, "--status", "unsat")).stdout, "unsat\n")
                script = generate(family, size, "--status", "sat").replace("(exit)", "")
                replies = run(script + "(get-model)", "--check-models").stdout
                self.assertRegex(replies[:100], r"^sat\n\(\n  \(define-fun ")
                self.assertLess(len(replies), 100 * size)

    def test_macros_that_double_their_depth_are_not_all_expanded(self):
        script = """(declare-datatype Nat ((zero) (succ (pred Nat)))) (declare-const n Nat)
            (define-fun f0 ((x Nat)) Nat (succ x))"""
        for i in range(24):
            script += f"(define-fun f{i + 1} ((x Nat)) Nat (f{i} (f{i} x)))"
        script += "(assert (= (f24 n) n)) (assert (= n (f3 n))) (check-sat)"
        ended = run(script, "--stats", "--memory=64")
        self.assertEqual(ended.stdout, "unsat\n")
        self.assertLess(peak_bytes(ended), 64 << 20)

    def test_macros_that_pass_their_parameters_on_stay_linear(self):
        script = """(declare-datatype Nat ((zero) (succ (pred Nat)))) (declare-const n Nat)
            (define-fun f0 ((x Nat) (y Nat)) Nat (ite (= x y) x y))"""
        for i in range(DEPTH):
            script += f"(define-fun f{i + 1} ((x Nat) (y Nat)) Nat (succ (f{i} x y)))"
        ended = run(script + f"(assert (= (f{DEPTH} zero n) n)) (check-sat)", "--stats")
        self.assertEqual(ended.stdout, "unsat\n")
        self.assertLess(peak_bytes(ended), 4000 * DEPTH)

    def test_a_deep_command_that_is_rejected_leaves_nothing(self):
        deep = "(not " * DEPTH + "{}" + ")" * DEPTH
        command = f"(assert (and (! true :named a) {deep}))\n"
        replies = run(command.format("b") + command.format("false") + "(check-sat)").stdout
        self.assertRegex(replies, r'^\(error "stdin:1:\d+: b is not declared"\)\nunsat\n$')

    def test_nesting_past_the_limit_is_an_error_and_the_loop_goes_on(self):
        depth = 3000000
        ended = run("(assert " + "(not" * depth + " true" + ")" * depth + ") (check-sat)")
        cause = "parentheses are nested too deeply: the limit is 2500000"
        self.assertEqual(ended.stdout, f'(error "stdin:1:10000005: {cause}")\nsat\n')
        self.assertEqual(ended.returncode, 1)

    @unittest.skipIf("sanitized" in os.environ["COPSE_BUILD"], "ASan needs the address space")
    def test_the_loop_goes_on_when_the_system_has_no_room_for_a_number(self):
        squares = "(let ((x 3))" + " (let ((x (* x x)))" * 22 + " x" + ")" * 23
        for number in [squares, "7" * 1000000, "0." + "0" * 1000000 + "7"]:
            script = f'(check-sat) (get-value ({number})) (echo "next")'
            refusals = set()
            for megabytes in [*range(9, 20, 2), 200]:
                limit = (megabytes << 20,) * 2
                replies = run(script, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS,
                                                                            limit)).stdout
                self.assertTrue(replies.endswith('"next"\n'), (megabytes, replies[:80]))
                refusals.add("(error" in replies)
            self.assertEqual(refusals, {True, False})

    def test_pop_gives_memory_back(self):
        def peak_after(rounds):
            script = "".join(
                f"""(push 1) (declare-datatype Nat ((zero) (succ (pred Nat))))
                (declare-const n{i:06} Nat) (assert (is-succ (pred n{i:06})))
                (check-sat) (get-value (n{i:06})) (pop 1)"""
                for i in range(rounds)
            )
            return peak_bytes(run(script, "--stats"))

        self.assertLess(peak_after(6000), 1.1 * peak_after(1500))
