"""--profile-quantifiers, and what it shows of the order in which instances are made."""

import os
import re
import subprocess
import unittest

FUNCTIONS = "".join(f"(declare-fun {name} (Int) Int)" for name in "fgh") + "\n"
LOOP = FUNCTIONS + """\
(assert (forall ((x Int)) (! (< (f x) (g (+ x 1))) :pattern ((f x)) :qid up)))
(assert (forall ((x Int)) (! (< (g x) (f (+ x 1))) :pattern ((g x)))))
(assert (forall ((x Int)) (! (< 0 (h x)) :pattern ((h x)) :qid idle)))
"""


def profile(script, *flags):
    """The verdict, the instances by name, and the loops."""
    run = subprocess.run([os.environ["COPSE"], "--profile-quantifiers", *flags], input=script,
                         capture_output=True, text=True, timeout=60, check=True)
    counts = re.findall(r"^; +(\d+) +\d+  (.*)$", run.stderr, re.M)
    return (run.stdout.strip(), {name: int(count) for count, name in counts},
            re.findall(r"^; matching loop, \d+ times round: (.*)$", run.stderr, re.M))


def beside_a_chain(attributes):
    """An axiom that matches at once and is of no use, beside two that the proof needs."""
    return FUNCTIONS + f"""(declare-fun p (Int) Bool) (declare-fun q (Int) Bool)
        (assert (forall ((x Int)) (! (=> (p x) (q x)) :qid noise {attributes})))
        (assert (forall ((x Int)) (! (< (f x) (g x)) :pattern ((f x)) :qid first)))
        (assert (forall ((x Int)) (! (< (g x) (h x)) :pattern ((g x)) :qid second)))
        (assert (and (p 1) (< (h 1) (f 1)))) (check-sat)"""


class Profile(unittest.TestCase):
    def test_a_loop_is_named_once_even_after_a_limit(self):
        verdict, counts, loops = profile(LOOP + "(assert (< (f 9000) (f 0))) (check-sat)",
                                         "--tick-limit=8000000")
        self.assertEqual(verdict, "unknown")
        self.assertGreater(min(counts["up"], counts["3:9"]), 8)
        self.assertIn(loops, (["up -> 3:9 -> up"], ["3:9 -> up -> 3:9"]))

    def test_a_short_chain_is_no_loop(self):
        verdict, counts, loops = profile(LOOP + "(assert (< (f 2) (f 0))) (check-sat)")
        self.assertEqual((verdict, set(counts), loops), ("unsat", {"up", "3:9"}, []))

    def test_attributes_put_instances_off(self):
        self.assertEqual(profile(beside_a_chain(""))[:2],
                         ("unsat", {"noise": 1, "first": 1, "second": 1}))
        for attributes in ":weight 5", ":no-pattern (p x)", ":pattern ((q x))":
            with self.subTest(attributes):
                self.assertEqual(profile(beside_a_chain(attributes))[:2],
                                 ("unsat", {"first": 1, "second": 1}))
