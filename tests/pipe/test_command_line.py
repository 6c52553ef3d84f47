"""Files, options, and the flags that clients pass to other solvers."""

import tempfile
import unittest
from pathlib import Path

from session import run

CLIENT_FLAGS = [
    "--lang smt --incremental --interactive --no-interactive-prompt --model-witness-value",
    "--lang=smt2.6 -q --produce-models --incremental --tlimit 60000",
    "--stats-internal --tlimit-per=60000 -L smt2 -i -m --no-statistics --full-saturate-quant",
    "-smt2 -in -nw -T:60 -memory:1000 sat.random_seed=42 smt.auto_config=false",
]


class CommandLine(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def run_on(self, files, *arguments, **options):
        for name, script in files.items():
            (self.folder / name).write_text(script)
        ended = run(*arguments, cwd=self.folder, **options)
        return ended.returncode, ended.stdout

    def test_each_file_starts_afresh_with_the_same_options(self):
        script = "(declare-const p Bool) (get-option :timeout) (set-option :timeout 1) (exit)"
        ended = self.run_on({"a": script}, "a", "-", "a", "--timeout=9", script="(check-sat)")
        self.assertEqual(ended, (0, "9\nsat\n9\n"))

    def test_an_error_in_a_file_ends_the_whole_run(self):
        ended = self.run_on({"a": "(assert p)", "b": "(check-sat)"}, "a", "b")
        self.assertEqual(ended, (1, '(error "a:1:9: p is not declared")\n'))

    def test_a_file_may_have_any_name(self):
        for name in ["two words", "=a", "a=b", "-x", "--help"]:
            self.assertEqual(self.run_on({name: "(check-sat)"}, "--", name), (0, "sat\n"))
        self.assertEqual(self.run_on({}, "a=b"), (0, "sat\n"))

    def test_a_file_that_cannot_be_read_is_an_error(self):
        self.assertEqual(
            self.run_on({}, 'say "x"'), (1, '(error "say ""x"":1:1: No such file or directory")\n')
        )
        self.assertEqual(
            self.run_on({}, "."), (1, '(error ".:1:1: this is a folder: name the files in it")\n')
        )

    def test_a_wrong_option_runs_nothing(self):
        for flag, cause in [
            ("--engines=search", "there is no such option"),
            ("--engine=fast", "takes auto, simplify, search, unroll or reach, but has fast"),
            ("--timeout=-1", "takes a numeral, but has -1"),
            ("--timeout", "the option needs a value"),
        ]:
            ended = run("-", flag, script="(check-sat)")
            self.assertEqual((ended.returncode, ended.stdout), (2, ""))
            self.assertIn(f"copse: {flag}: ", ended.stderr)
            self.assertIn(cause, ended.stderr)

    def test_flags_of_clients_are_accepted(self):
        for flags in CLIENT_FLAGS:
            ended = run(*flags.split(), script="(check-sat)")
            self.assertEqual((ended.returncode, ended.stdout, ended.stderr), (0, "sat\n", ""))

    def test_time_limits_of_other_solvers_are_obeyed(self):
        for flags in ["--tlimit 7000", "--tlimit-per=7000", "-t:7000", "-T:7", "timeout=7000"]:
            self.assertEqual(run(*flags.split(), script="(get-option :timeout)").stdout, "7000\n")

    def test_help_and_version(self):
        self.assertRegex(run("--help").stdout, r"^Usage: copse ")
        self.assertRegex(run("--version").stdout, r"^copse \d+\.\d+\.\d+\n$")
