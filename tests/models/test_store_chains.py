"""Long chains of stores take little counted work, and keep to the limits."""

import os
import subprocess
import unittest

LENGTH = 3000
ARRAY = "(Array Int Int)"


def run(script, *flags):
    return subprocess.run([os.environ["COPSE"], *flags], input=script, capture_output=True,
                          text=True, timeout=300).stdout


def chain(name, indices):
    return f"(declare-const {name}0 {ARRAY})" + "".join(
        f"(define-fun {name}{k + 1} () {ARRAY} (store {name}{k} {index} {k}))"
        for k, index in enumerate(indices))


def unknown_indices(count):
    return "".join(f"(declare-const i{k} Int)" for k in range(count)) + chain(
        "a", [f"i{k}" for k in range(count)])


class StoreChains(unittest.TestCase):
    def test_a_model_of_a_long_chain_takes_near_linear_work(self):
        script = chain("a", range(LENGTH)) + f"""(declare-const b {ARRAY})
            (assert (= b a{LENGTH})) (assert (distinct a0 b)) (check-sat)"""
        self.assertEqual(run(script, "--check-models", f"--tick-limit={3000 * LENGTH}"), "sat\n")

    def test_many_reads_of_a_chain_stop_at_the_memory_limit(self):
        reads = " ".join(f"(= (select a{LENGTH} i{k}) {k})" for k in range(LENGTH))
        script = unknown_indices(LENGTH) + f"""(assert (and {reads})) (check-sat)
            (get-info :reason-unknown)"""
        self.assertEqual(run(script, "--memory=20"), "unknown\n(:reason-unknown memout)\n")
