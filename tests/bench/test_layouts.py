"""The runner outside a plain checkout: installed, after a build in place, and at odd paths."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from support import ROOT, Case, needs

PROBLEM = "(set-info :status unsat) (assert false) (check-sat)"


@needs("cc")
class Layouts(Case):
    def setUp(self):
        super().setUp()
        self.write("in/a.smt2", PROBLEM)
        self.write("in/b.smt2", PROBLEM + "\n")

    def sources(self, name):
        shutil.copytree(ROOT / "scripts", self.folder / name / "scripts",
                        ignore=shutil.ignore_patterns("build"))
        return self.folder / name

    def solve_with(self, runner, *arguments):
        return self.run_tool(runner, "in", "--require-solved", "--no-plots", *arguments).stdout

    @needs("parallel")
    def test_sources_may_have_parallels_replacement_strings_in_their_path(self):
        sources = self.sources("it's {} {.} {#} {= die =}")
        self.solve_with(sources / "scripts/bench", "-s", os.environ["COPSE"], "-j", "2")

    def test_sources_that_were_built_in_place_use_their_program(self):
        sources = self.sources("unpacked")
        (sources / "config.status").touch()
        (sources / "copse").symlink_to(os.environ["COPSE"])
        self.solve_with(sources / "scripts/bench")

    def install(self):
        """Only the runner, since the libraries take long to build. The prefix then moves."""
        parts = ("binSCRIPTS", "runnerSCRIPTS", "benchlibDATA", "benchlibPROGRAMS", "man")
        subprocess.run(["make", f"DESTDIR={self.folder}/stage", *(f"install-{p}" for p in parts)],
                       cwd=os.environ["COPSE_BUILD"], check=True, capture_output=True)
        prefix = next(self.folder.glob("stage/**/bin")).parent.rename(self.folder / "prefix")
        shutil.copy(os.environ["COPSE"], prefix / "bin")
        return prefix

    @needs("make", "parallel")
    def test_the_installed_runner_finds_the_copse_beside_it(self):
        prefix = self.install()
        runner = prefix / "bin/copse-bench"
        self.solve_with(runner, "--semantics", "both", "--save-baseline", "old.json", "-j", "2")
        self.assertIn("2 results compared, 0 not in it, 0 worse",
                      self.solve_with(runner, "--baseline", "old.json", "--noise", "1000"))
        self.assertIn(str(prefix.resolve() / "bin/copse"),
                      (self.folder / "bench-results/summary.md").read_text())
        self.assertIn("copse-bench: error: name a file", self.run_tool(runner, status=2).stderr)

        page = Path(prefix, "share/man/man1/copse-bench.1").read_text().replace("\\-", "-")
        option = re.compile(r"--[a-z][a-z-]*")
        self.assertEqual(set(option.findall(page)),
                         set(option.findall(self.run_tool(runner, "--help").stdout)))
