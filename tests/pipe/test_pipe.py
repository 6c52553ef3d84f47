"""copse behind another program, and output that cannot be written."""

import os
import resource
import subprocess
import tempfile
import unittest
from pathlib import Path

from session import COPSE, PATIENCE, hard_problem, read_until, run


class Conversation(unittest.TestCase):
    def setUp(self):
        self.solver = subprocess.Popen(
            [COPSE, "--print-success"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0
        )
        self.enterContext(self.solver)
        self.addCleanup(self.solver.kill)

    def ask(self, command):
        self.solver.stdin.write(command.encode())
        return read_until(self.solver.stdout.fileno(), "\n").rstrip("\n")

    def test_each_reply_comes_without_a_newline_after_its_command(self):
        for command, reply in [
            ("(declare-datatype Nat ((zero) (succ (pred Nat))))", "success"),
            ("(declare-const |n)| Nat)", "success"),
            ("(push 1)", "success"),
            ("(assert (= |n)| (succ zero)))", "success"),
            ("(check-sat)", "sat"),
            ("(get-value ((pred |n)|)))", "(((pred |n)|) zero))"),
            ('(echo "(")', '"("'),
            ("(assert m)", '(error "stdin:1:165: m is not declared")'),
            ("(assert (is-zero |n)|))", "success"),
            ("(check-sat)", "unsat"),
            ("(pop 1)", "success"),
            ("(check-sat)", "sat"),
            ("(exit)", "success"),
        ]:
            self.assertEqual(self.ask(command), reply)
        self.assertEqual(self.solver.wait(PATIENCE), 1)

    def test_closing_the_input_is_a_clean_end(self):
        self.assertEqual(self.ask("(check-sat)"), "sat")
        self.solver.stdin.close()
        self.assertEqual(self.solver.stdout.read(), b"")
        self.assertEqual(self.solver.wait(PATIENCE), 0)


class Limits(unittest.TestCase):
    def check_under(self, option, value, reason):
        problem = "".join(hard_problem())
        script = f"""(push 1) {problem} (set-option :{option} {value}) (check-sat)
            (get-info :reason-unknown) (set-option :{option} 0) (pop 1) (check-sat)"""
        self.assertEqual(run(script=script).stdout, f"unknown\n(:reason-unknown {reason})\nsat\n")

    def test_commands_work_after_a_timeout(self):
        self.check_under("timeout", 20, "timeout")

    def test_commands_work_after_the_memory_limit(self):
        self.check_under("memory", 1, "memout")


class Output(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def test_a_closed_pipe_ends_the_run_quietly(self):
        reading, writing = os.pipe()
        os.close(reading)
        ended = run(script="(check-sat) (assert missing)", stdout=writing)
        os.close(writing)
        self.assertEqual((ended.returncode, ended.stderr), (0, ""))

    @unittest.skipUnless(os.path.exists("/dev/full"), "no /dev/full")
    def test_a_full_disk_is_an_error(self):
        with open("/dev/full", "w") as full:
            for arguments in [[], ["--help"]]:
                ended = run(*arguments, script="(check-sat)", stdout=full)
                self.assertEqual(ended.returncode, 1)
                self.assertEqual(
                    ended.stderr, "copse: cannot write the output: No space left on device\n"
                )

    def test_a_limit_on_file_size_is_an_error(self):
        with open(self.folder / "replies", "w") as replies:
            ended = run(
                script="(check-sat)" * 3,
                stdout=replies,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (6, 6)),
            )
        self.assertEqual(ended.returncode, 1)
        self.assertIn("File too large", ended.stderr)

    def test_a_channel_may_be_a_file(self):
        (self.folder / "replies").write_text("earlier\n")
        script = """(set-option :regular-output-channel "replies") (check-sat)
            (set-option :regular-output-channel "stdout")
            (set-option :regular-output-channel "no/such/folder") (echo "here")"""
        replies = run(script=script, cwd=self.folder).stdout.splitlines()
        self.assertEqual((self.folder / "replies").read_text(), "earlier\nsat\n")
        self.assertIn("a file that can be written, but has no/such/folder", replies[0])
        self.assertEqual(replies[1:], ['"here"'])

    def test_statistics_go_to_the_diagnostic_channel(self):
        ended = run("--stats", script="(check-sat)")
        self.assertEqual(ended.stdout, "sat\n")
        self.assertRegex(ended.stderr, r"^\(:engine \w+ .*:peak-bytes \d+\)\n$")
