"""The unroll engine as the program runs it: answers, work done, scheduling and limits."""

import os
import re
import resource
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from random import Random

import machines

BENCHMARKS = Path(__file__).resolve().parents[2] / "benchmarks"
SEEDS = int(os.environ.get("COPSE_MACHINES", 120))

# Too hard for search; the second is also large.
TOWERS = machines.three_towers(("abcdefg", "hi", "j"), ("fbi", "cjeg", "hda"), 17)
ENDLESS = machines.three_towers(("abcdefghijklmn", "opqrs", "tuv"),
                                ("fbivkop", "cjegrtmu", "hdasnlq"), 58)
NEXT_COMMAND = "(get-info :reason-unknown)(reset)(declare-const p Bool)(assert p)(check-sat)"


def solve(text, *flags, **options):
    """The lines of output, and the statistics."""
    done = subprocess.run([os.environ["COPSE"], "--stats", "--check-models", *flags], input=text,
                          capture_output=True, text=True, check=True, timeout=600, **options)
    return done.stdout.splitlines(), dict(re.findall(r":([\w.-]+)\s+(\w+)", done.stderr))


def tool(name, *arguments):
    return subprocess.run([sys.executable, BENCHMARKS / name, *arguments], capture_output=True,
                          text=True, check=True).stdout


class Answers(unittest.TestCase):
    def test_random_machines_agree_with_enumeration(self):
        cases = [(machines.random_machine(Random(seed)), machines.STYLES[seed % 4])
                 for seed in range(SEEDS)]
        expected = ["sat" if machines.is_solvable(*case) else "unsat" for case in cases]
        self.assertGreater(min(map(expected.count, ("sat", "unsat"))), SEEDS // 8)
        text = "".join(f"(push 1){machines.script(*case)}(pop 1)" for case in cases)
        for core in ("cadical", "own"):
            with self.subTest(core=core):
                verdicts, statistics = solve(text, "--engine=unroll", f"--sat-core={core}")
                self.assertEqual(verdicts, expected)
                self.assertGreater(int(statistics["unroll.conserved-groups"]), SEEDS)


class Work(unittest.TestCase):
    def ticks_to_refute(self, text):
        verdicts, statistics = solve(text, "--engine=unroll")
        self.assertEqual(verdicts, ["unsat"])
        self.assertEqual(int(statistics["unroll.conserved-groups"]), TOWERS.steps - 1)
        return int(statistics["ticks"])

    def test_every_style_of_step_is_seen_to_conserve(self):
        for style in machines.STYLES:
            with self.subTest(style=style):
                self.ticks_to_refute(machines.script(TOWERS, style))

    def test_disguises_cost_little(self):
        text = machines.script(TOWERS, "equations")
        with tempfile.NamedTemporaryFile("w", suffix=".smt2") as plain:
            plain.write(text)
            plain.flush()
            disguised = tool("disguise", plain.name)
        self.assertLess(self.ticks_to_refute(disguised), 2 * self.ticks_to_refute(text))

    def test_runs_repeat_exactly(self):
        text = tool("generate", "rotations", "12")
        verdicts, statistics = solve(text, "--engine=unroll")
        self.assertEqual(verdicts, ["unsat"])
        self.assertEqual(solve(text, "--engine=unroll")[1]["ticks"], statistics["ticks"])


class Limits(unittest.TestCase):
    def assert_stops(self, text, reason, *flags, **options):
        lines, statistics = solve(text + NEXT_COMMAND, "--engine=unroll", *flags, **options)
        self.assertEqual(lines, ["unknown", f"(:reason-unknown {reason})", "sat"])
        return statistics

    def test_timeout_inside_the_sat_solver(self):
        text = tool("generate", "mycielski", "8")
        for core in ("cadical", "own"):
            with self.subTest(core=core):
                self.assert_stops(text, "timeout", "--timeout=300", f"--sat-core={core}")

    def test_memory_limit_counts_the_sat_solver(self):
        for core in ("cadical", "own"):
            with self.subTest(core=core):
                self.assert_stops(machines.script(ENDLESS, "terms"), "memout", "--memory=30",
                                  f"--sat-core={core}")

    @unittest.skipIf("sanitized" in os.environ["COPSE_BUILD"], "ASan needs the address space")
    def test_failed_allocations(self):
        text = machines.script(ENDLESS, "terms")
        for megabytes in range(40, 72, 4):
            limit = (megabytes << 20,) * 2
            with self.subTest(megabytes=megabytes):
                self.assert_stops(text, "memout",
                                  preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, limit))
