"""scripts/bench from its command line, with a mock solver."""

import json
import os
import pty
import shlex
import signal
import subprocess
import sys
import time
from dataclasses import asdict
from unittest.mock import patch
from xml.etree import ElementTree

from support import MOCK, ROOT, RunnerCase, needs

from benchlib import baseline  # support has set the path

AWKWARD_NAMES = ["a b.smt2", "it's \"so\".smt2", "=1+1.smt2", "-v.smt2", "$(touch hit).smt2",
                 "{}.smt2", "{file}.smt2", "tab\tand\nline.smt2", "größe.smt2", "\udcff.smt2"]
AWKWARD_CELLS = {"a b.smt2", "it's \"so\".smt2", "./=1+1.smt2", "./-v.smt2", "./$(touch hit).smt2",
                 "./{}.smt2", "./{file}.smt2", "tab\\tand\\nline.smt2", "größe.smt2",
                 "./\\xff.smt2"}


def cells(table, title):
    line = next(line for line in table.splitlines() if line.startswith(f"| {title} "))
    return [cell.split()[0] for cell in line.split("|")[2:-1]]


class Verdicts(RunnerCase):
    def test_each_way_to_end_has_its_outcome(self):
        actions = {"solved": "echo sat", "unknown": "echo unknown", "error": "kill -SEGV $$",
                   "error-status": "echo sat; exit 3", "error-silent": "true",
                   "error-rejected": "echo '(error \"no\")'; echo unsat; exit 1",
                   "solved-query": "echo sat; echo '(error \"not available\")'; exit 1"}
        for name, action in actions.items():
            self.problem(f"{name}.smt2", action=action)
        table = self.bench().stdout
        self.assertEqual(self.column("outcome"),
                         {f"{name}.smt2": name.partition("-")[0] for name in actions})
        for title, count in {"< 10 s": "2", "error": "4", "wrong": "0", "total": "7"}.items():
            self.assertEqual(cells(table, title), [count])
        self.bench("--resume", "--require-solved", status=1)

    def test_only_other_solvers_are_excused_a_failing_status(self):
        self.problem("late.smt2", action="echo sat; echo '(error \"bad model\")'; exit 1")
        self.problem("option.smt2", action="echo '(error \"unknown parameter\")'; echo sat; exit 1")
        self.write("copse", MOCK, 0o755)
        self.bench("-s", "./copse")
        self.assertEqual({(row["solver"], row["outcome"]) for row in self.rows()},
                         {("mock", "solved"), ("copse", "error")})

    def test_a_wrong_verdict_fails_and_is_named(self):
        self.write("in/two.smt2", ";$echo sat; echo sat\n(set-info :status sat)(check-sat)"
                                  "(set-info :status unsat)(check-sat)")
        self.assertIn("wrong: mock on two.smt2: said sat at check 2, expected unsat",
                      self.bench(status=1).stdout)

    def test_solvers_that_disagree_fail_without_a_known_answer(self):
        self.problem("a.smt2", "unknown", "echo ${2:-sat}")
        report = self.bench("-s", f"other={self.mock} {{file}} unsat", status=1).stdout
        self.assertIn("disagreement: mock and other on a.smt2", report)

    def test_each_semantics_has_its_column_and_its_defaults(self):
        self.write("in/a.smt2", ";$if [ $2 = standard ] || grep -q '^(set-selector-default car x)'"
                                ' "$1"; then echo sat; else echo unsat; fi\n(assert p)(check-sat)')
        self.write("in/answers.tsv", "file\tstandard\tdefault-values\tx\na.smt2\tsat\tunsat\tsat\n")
        self.mock += " {file} {semantics}"
        self.bench("--semantics", "both")
        self.assertEqual([(row["semantics"], row["verdicts"]) for row in self.rows()],
                         [("standard", "sat"), ("default-values", "unsat")])
        self.bench("--semantics", "default-values", "--column", "4", status=1)
        self.bench("--semantics", "both", "--column", "x", "--selector-default", "car x")

    def test_copse_is_told_the_semantics_and_the_users_options(self):
        problem = self.problem("a.smt2")
        copse = self.write("copse", '#!/bin/sh\necho "$@" >> arguments; echo sat\n', 0o755)
        with patch("benchlib.tools.copse", return_value=copse):
            self.bench("-s", "copse --engine=search", "--semantics", "default-values")
        self.assertIn(f"--selector-semantics=default-values --engine=search {problem.resolve()}",
                      (self.folder / "arguments").read_text().splitlines())

    def test_a_copse_of_any_name_is_told_the_semantics(self):
        self.write("in/a.smt2", """(declare-datatype N ((z) (s (p N))))
            (assert (= (p z) (s z))) (check-sat)""")
        (self.folder / "earlier").symlink_to(os.environ["COPSE"])
        self.mock = "./earlier"
        self.bench("--semantics", "both")
        self.assertEqual([(row["semantics"], row["verdicts"]) for row in self.rows()],
                         [("standard", "sat"), ("default-values", "unsat")])

    @needs("parallel")
    def test_workers_that_fail_end_the_run(self):
        for number in range(8):
            self.problem(f"{number}.smt2", action='rm -f "$0"; echo sat')
        done = self.run_tool("scripts/bench", "in", "-s", self.mock, "-j", "2", "--no-plots",
                             status=2)
        self.assertRegex(done.stderr, "(?s)mock is missing|could not start.*jobs undone")

    def test_mistakes_stop_the_run_with_their_cause(self):
        self.problem("a.smt2")
        self.write("other.tsv", "b.smt2\tsat\n")
        for arguments, cause in [(["absent"], "neither a file nor a folder"),
                                 (["-s", "no-such-solver"], "no such executable"),
                                 (["--answers", "other.tsv"], "none of the files is listed"),
                                 (["--semantics", "both"], "no solver takes"),
                                 (["--save-baseline", "other.tsv"], "not a baseline")]:
            self.assertIn(cause, self.bench(*arguments, status=2).stderr)

    @needs("z3", "cvc5")
    def test_z3_and_cvc5_solve_the_examples(self):
        self.run_tool("scripts/bench", "-s", "cvc5", "-s", "z3", "--no-plots", "-o", "out")
        self.assertEqual(len(self.rows()), 2 * len(list(ROOT.glob("benchmarks/examples/*.smt2"))))
        unsolved = {row["file"] for row in self.rows() if row["outcome"] != "solved"}
        self.assertLessEqual(unsolved, {"infinity.smt2", "streams.smt2", "quantifiers.smt2"})


class Limits(RunnerCase):
    def test_the_time_limit_ends_a_solver(self):
        self.problem("a.smt2", action="sleep 100; echo sat")
        self.assertEqual(cells(self.bench("-t", "0.05").stdout, "timed out"), ["1"])

    def test_memory_is_recorded_and_limited(self):
        for name, size in {"fits": 30, "large": 200}.items():
            self.problem(f"{name}.smt2", action=f"{shlex.quote(sys.executable)} -S -c "
                                                f"'b\"x\" * ({size} << 20); print(\"sat\")'")
        self.problem("small.smt2")
        self.bench("-m", "80")
        self.assertEqual(self.column("outcome"),
                         {"fits.smt2": "solved", "large.smt2": "memout", "small.smt2": "solved"})
        peak = {file: int(cell) // 1024 for file, cell in self.column("peak_kb").items()}
        self.assertGreaterEqual(peak["fits.smt2"], 30)
        self.assertLess(peak["small.smt2"], 15)


class Resuming(RunnerCase):
    def test_an_interrupted_run_goes_on_where_it_stopped(self):
        self.problem("a.smt2")
        self.problem("b.smt2", action="[ -e hung ] || { touch hung; sleep 100; }; echo sat")
        command = [sys.executable, ROOT / "scripts/bench", "in", "-s", self.mock, "-o", "out"]
        with subprocess.Popen(command, cwd=self.folder, stderr=subprocess.PIPE) as run:
            while not (self.folder / "hung").exists() and run.poll() is None:
                time.sleep(0.01)
            run.send_signal(signal.SIGTERM)
            self.assertIn(b"--resume", run.communicate()[1])
        self.assertEqual(run.returncode, 130)
        with (self.folder / "out/journal.jsonl").open("a") as journal:
            journal.write('{"key": "cut sh')
        self.bench("--resume", "--require-solved")
        self.assertEqual(self.calls(), 3)

    def test_a_changed_file_or_solver_runs_again(self):
        self.problem("a.smt2")
        self.problem("b.smt2")
        self.bench()
        self.problem("b.smt2", "unsat")
        self.bench("--resume")
        self.assertEqual(self.calls(), 3)
        os.utime(self.folder / "mock", (0, 0))
        self.bench("--resume")
        self.assertEqual(self.calls(), 5)

    def test_a_terminal_gets_a_progress_bar(self):
        self.problem("a.smt2")
        try:
            screen, terminal = pty.openpty()
        except OSError:
            self.skipTest("needs pseudo-terminals")
        self.addCleanup(os.close, screen)
        subprocess.run([sys.executable, ROOT / "scripts/bench", "in", "-s", self.mock,
                        "--no-plots"], cwd=self.folder, stdout=subprocess.DEVNULL, stderr=terminal)
        os.close(terminal)
        self.assertRegex(os.read(screen, 4096), rb"\r\[\.+\] 0/1.*\r\[#+\] 1/1")


class Baselines(RunnerCase):
    def test_slower_files_and_changed_verdicts_are_named(self):
        self.problem("same.smt2")
        self.problem("flips.smt2", "unknown", "cat verdict")
        self.problem("slows.smt2", action="i=0; while [ $i -lt 2000 ]; do i=$((i+1)); done; "
                                          "echo sat")
        self.write("verdict", "sat\n")
        self.bench("--save-baseline", "old.json")
        saved = json.loads((self.folder / "old.json").read_text())
        self.assertEqual(saved["version"], 1)
        for entry in saved["results"]:  # fixed times, so that the machine's speed is no matter
            entry["cpu_s"] = 0 if entry["file"] == "slows.smt2" else 1000
        self.write("old.json", json.dumps(saved))
        self.assertIn("3 results compared, 0 not in it, 0 worse",
                      self.bench("--baseline", "old.json", "--noise", "1000").stdout)

        self.write("verdict", "unsat\n")
        (self.folder / "in/slows.smt2").rename(self.folder / "in/moved.smt2")
        report = self.bench("--baseline", "old.json", "--noise", "0.00001", status=1).stdout
        self.assertIn("changed verdict: mock on flips.smt2: sat -> unsat", report)
        self.assertIn("slower: mock on moved.smt2", report)
        self.assertNotIn("same.smt2", report)

    def test_a_baseline_of_the_first_release_opens_whole(self):
        stored = ROOT / "tests/bench/baseline-1.json"
        entries = [asdict(entry) for entry in baseline.load(stored)]
        self.assertEqual(entries, json.loads(stored.read_text())["results"])
        self.problem("a.smt2")
        self.problem("größe b.smt2", "unsat")
        self.problem("c.smt2", action="echo unknown")
        self.assertIn("3 results compared, 0 not in it, 0 worse",
                      self.bench("--baseline", str(stored), "--noise", "1000").stdout)

    def test_a_later_format_is_refused(self):
        self.problem("a.smt2")
        self.write("new.json", '{"format": "copse-bench-baseline", "version": 2}')
        self.assertIn("format version 2", self.bench("--baseline", "new.json", status=2).stderr)


class UsersText(RunnerCase):
    def run_awkward_names(self, *arguments):
        for name in AWKWARD_NAMES:
            self.problem(name)
        self.bench("--require-solved", *arguments)
        self.assertEqual(set(self.column("file")), AWKWARD_CELLS)
        self.assertEqual(self.calls(), len(AWKWARD_NAMES))
        self.assertFalse((self.folder / "hit").exists())

    def test_file_names_stay_text(self):
        self.run_awkward_names("--save-baseline", "old.json")

    @needs("parallel")
    def test_file_names_stay_text_over_cores(self):
        self.run_awkward_names("-j", "2")

    @needs("parallel")
    def test_file_names_stay_text_over_machines(self):
        # Like a container's login, it passes on none of our environment and sets no SHELL.
        login = self.write("login", '#!/bin/sh\necho "$1" >> logins; echo Welcome\nshift\n'
                                    '[ "$1" = -- ] && shift\n'
                                    'exec env -i PATH="$PATH" sh -c "$*"\n', 0o755)
        self.run_awkward_names("--machine", f"{login} mock-machine", "--machine", ":")
        self.assertIn("mock-machine", (self.folder / "logins").read_text())

    @needs("gnuplot")
    def test_plots_show_titles_and_names_as_written(self):
        title = "=a_b^c \"d\" 'e' `touch hit` @f <g> & ü"
        self.problem("a.smt2")
        self.problem("b.smt2", "unsat")
        self.bench("-s", "never_solves=true", "--title", title, plots=True)
        for stem, legend in {"cactus": {"mock (2)", "never_solves (0)"},
                             "scatter-mock-vs-never_solves": {"sat (1)", "unsat (1)"}}.items():
            drawing = ElementTree.parse(self.folder / f"out/{stem}.svg").getroot()
            self.assertLessEqual({title, *legend}, {text.strip() for text in drawing.itertext()})
            self.assertEqual((self.folder / f"out/{stem}.png").read_bytes()[:4], b"\x89PNG")
        self.assertFalse((self.folder / "hit").exists())
