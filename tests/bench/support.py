"""What the tests of the benchmark tools share: a scratch folder, and a solver that obeys it."""

import importlib
import io
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
import unittest
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from types import SimpleNamespace

ROOT = Path(__file__).resolve().parents[2]
sys.path[:0] = [str(ROOT / "scripts"), str(ROOT / "benchmarks")]

# Runs the lines of a problem that start with ";$", so each problem says how it is to be solved.
MOCK = """#!/bin/sh
echo run >> "$0.calls"
eval "$(sed -n 's/^;\\$//p' "$1")"
"""


def needs(*programs):
    missing = [program for program in programs if not shutil.which(program)]
    return unittest.skipIf(missing, f"needs {', '.join(missing)}")


class Case(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, text, mode=0o644):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        path.chmod(mode)
        return path

    def run_tool(self, tool, *arguments, status=0):
        done = subprocess.run([sys.executable, ROOT / tool, *arguments], cwd=self.folder,
                              capture_output=True, text=True, timeout=60)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        self.assertNotIn("Traceback", done.stderr)
        return done


@needs("cc")
class RunnerCase(Case):
    def setUp(self):
        super().setUp()
        self.mock = shlex.quote(str(self.write("mock", MOCK, 0o755)))

    def problem(self, name, status="sat", action=None):
        action = action or f"echo {status}"
        return self.write(f"in/{name}", f";${action}\n(set-info :status {status})\n(check-sat)\n")

    def bench(self, *arguments, status=0, plots=False):
        options = ["-s", self.mock, "-o", "out", *([] if plots else ["--no-plots"])]
        # In this process, since starting Python would take most of each test's time.
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as errors:
            returned = importlib.import_module("benchlib.main").main(["in", *options, *arguments])
        self.assertEqual(returned, status, out.getvalue() + errors.getvalue())
        return SimpleNamespace(stdout=out.getvalue(), stderr=errors.getvalue())

    def calls(self):
        return len((self.folder / "mock.calls").read_text().splitlines())

    def rows(self):
        lines = (self.folder / "out/results.tsv").read_text().splitlines()
        header, *rows = (line.split("\t") for line in lines)
        return [dict(zip(header, row, strict=True)) for row in rows]

    def column(self, name):
        return {row["file"]: row[name] for row in self.rows()}
