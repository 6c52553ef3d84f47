"""No call of GMP starts that would run far past --timeout. Lengths are predicted from the sizes of
the numbers, so none of this depends on the speed of the machine."""

import os
import subprocess
import unittest

GAVE_UP = "unknown\n(:reason-unknown timeout)\n"
TOO_LONG = r'\(error ".*too long to read or write within the timeout"\)\n'


def run(script, *flags):
    return subprocess.run([os.environ["COPSE"], *flags], input=script, capture_output=True,
                          text=True, timeout=300).stdout


def power(base, squarings):
    return f"(let ((x {base}))" + " (let ((x (* x x)))" * squarings + " x" + ")" * (squarings + 1)


def check(formula, *flags):
    return run(f"(assert {formula}) (check-sat) (get-info :reason-unknown)", *flags)


class LongNumbers(unittest.TestCase):
    def test_a_long_gcd_in_an_assertion_is_left_to_the_check(self):
        quotient = f"(/ (to_real {power(3, 22)}) (to_real {power(7, 21)}))"
        self.assertEqual(check(f"(is_int {quotient})", "--timeout=200"), GAVE_UP)

    def test_a_long_gcd_in_the_evaluator_is_not_started(self):
        script = f"""(declare-const y Real) (check-sat)
            (get-value ((is_int (/ (+ y (to_real {power(3, 22)})) (to_real {power(7, 21)})))))"""
        self.assertRegex(run(script, "--timeout=200"), r'^sat\n\(error ".*cannot be told')

    def test_a_long_conversion_to_a_string_is_not_started(self):
        self.assertEqual(check(f'(= "" (str.from_int {power(3, 24)}))', "--timeout=200"), GAVE_UP)

    def test_a_number_that_is_too_long_to_write_is_an_error(self):
        replies = run(f'(check-sat) (get-value ({power(3, 24)})) (echo "next")', "--timeout=200")
        self.assertRegex(replies[:200], f'^sat\n{TOO_LONG}"next"\n$')

    def test_a_number_that_is_too_long_to_read_is_an_error(self):
        for number in ["7" * 6000000, "0." + "142857" * 250000]:
            replies = run(f'(assert (< 0 {number})) (echo "next")', "--timeout=200")
            self.assertRegex(replies, f'^{TOO_LONG}"next"\n$')

    def test_numbers_that_fit_the_limit_are_computed(self):
        quotient = f"(/ (to_real {power(21, 16)}) (to_real {power(7, 16)}))"
        self.assertRegex(check(f"(not (is_int {quotient}))", "--timeout=100000"), "^unsat\n")
