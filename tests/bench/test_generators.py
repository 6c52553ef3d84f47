"""The tools of benchmarks/: z3 or cvc5 confirms the answers that they promise."""

import re
import subprocess
from random import Random

from support import ROOT, Case, needs

from smtgen import disguise
from smtgen.generate import FAMILIES, script
from smtgen.problem import read_problem

MIXED = """(set-info :status {})
(declare-datatype Light ((red) (|dark green|) (blue)))
(declare-datatype Pair ((pair (first Light) (second Light))))
(declare-fun next (Light) Light)
(declare-const p Pair)
(define-fun warm ((l Light)) Bool (or (is-red l) ((_ is |dark green|) l)))
(assert (forall ((l Light)) (distinct l (next l))))
(assert (let ((a (first p)) (b (second |p|))) (and (warm a) (warm b) (distinct a b (next {})))))
(check-sat)"""


class ToolCase(Case):
    def generate(self, family, size, status, seed=1):
        text = "".join(script(family, size, status, seed))
        return self.write(f"in/{family}-{size}-{status}-{seed}.smt2", text)

    def confirm(self, *paths, solver=("z3", "-in")):
        """The solver, not shown the statuses, gives them all. Returns them."""
        joined = "(reset)\n".join(path.read_text() for path in paths)
        status = re.compile(r"\(set-info :status (\w+)\)")
        reply = subprocess.run(solver, input=status.sub("", joined), capture_output=True, text=True,
                               timeout=60)
        self.assertEqual(reply.stdout.split(), status.findall(joined))
        return reply.stdout.split()


class Generate(ToolCase):
    @needs("z3")
    def test_answers_are_right(self):
        expected = []
        paths = []
        for family in (name for name in FAMILIES if FAMILIES[name].statuses):
            for size, seed in [(2, 1), (2 if family == "sudoku" else 4, 3)]:
                for status in ["unsat"] if family == "cycle" else ["sat", "unsat"]:
                    paths.append(self.generate(family, size, status, seed))
                    expected.append(status)
        self.assertEqual(self.confirm(*paths), expected)

    @needs("cvc5")
    def test_a_cycle_over_a_codatatype_is_sat(self):
        self.assertEqual(self.confirm(self.generate("cycle", 5, "sat"),
                                      solver=["cvc5", "--lang=smt2"]), ["sat"])

    @needs("z3")
    def test_rounds_have_both_answers(self):
        verdicts = self.confirm(self.generate("rounds", 200, ""))
        self.assertEqual((len(verdicts), set(verdicts)), (200, {"sat", "unsat"}))

    def test_open_nots_are_counted_and_stay_open(self):
        text = self.run_tool("benchmarks/generate", "open-nots", "2500").stdout
        self.assertEqual((text.count("(not"), text.count(")")), (2500, 1))

    def test_the_seed_fixes_the_text(self):
        self.run_tool("benchmarks/generate", "sudoku", "2", "3", "--seed", "5", "-o", "out")
        self.assertEqual(len(list(self.folder.glob("out/*.smt2"))), 4)
        text = (self.folder / "out/sudoku-3-unsat-seed5.smt2").read_text()
        self.assertEqual(text, "".join(script("sudoku", 3, "unsat", 5)))
        self.assertNotEqual(text, "".join(script("sudoku", 3, "unsat", 6)))


class Join(ToolCase):
    @needs("z3")
    def test_problems_do_not_see_each_other(self):
        self.write("in/a.smt2", '(declare-const p Bool)(assert (and p (not p)))(push 2) ; (\n'
                                '(set-info :source "a "")")(set-info :status unsat)(check-sat)'
                                "(exit)".encode("utf-16"))
        self.write("in/b.smt2", "(set-info :status sat)(declare-const p Bool)(check-sat)")
        joined = self.run_tool("benchmarks/join", "in", "--repeat", "2").stdout
        self.assertEqual(self.confirm(self.write("joined.smt2", joined)), ["unsat", "sat"] * 2)

    def test_what_would_leak_or_cannot_be_read_is_refused(self):
        for text, cause in [("(reset)", "cannot stand between"), ("(pop 1)", "pops more"),
                            ("\n(assert (not p)", "a.smt2:2: this command is never closed")]:
            self.write("a.smt2", text)
            self.assertIn(cause, self.run_tool("benchmarks/join", "a.smt2", status=2).stderr)


class Disguise(ToolCase):
    def disguised(self, path, *disguises):
        problem = read_problem(str(path))
        for apply in disguises:
            apply(problem, Random(1))
        return "\n".join(problem.lines())

    @needs("z3")
    def test_each_disguise_changes_the_text_and_keeps_the_answer(self):
        originals = [self.generate(family, 2, status) for status in ("sat", "unsat")
                     for family in ("sudoku", "queue")]
        originals += [self.write("sat.smt2", MIXED.format("sat", "red")),
                      self.write("unsat.smt2", MIXED.format("unsat", "blue"))]
        choices = [[one] for one in disguise.DISGUISES] + [disguise.DISGUISES]
        for path in originals:
            for index, choice in enumerate(choices):
                text = self.disguised(path, *choice)
                self.assertNotEqual(text, self.disguised(path))
                self.write(f"out/{index}-{path.name}", text)
        verdicts = self.confirm(*self.folder.glob("out/*"))
        self.assertEqual(sorted(verdicts), ["sat"] * 21 + ["unsat"] * 21)

    def test_all_disguises_leave_no_name_and_one_assertion(self):
        text = self.run_tool("benchmarks/disguise", self.generate("pigeonhole", 3, "sat")).stdout
        self.assertNotRegex(text, "[Hh]ole|pigeon|distinct")
        self.assertEqual(text.count("(assert"), 1)

    def test_depth_is_no_obstacle(self):
        text = self.disguised(self.generate("deep-term", 5000, "sat"), *disguise.DISGUISES)
        self.assertIn(")" * 5000, text)

    def test_scopes_are_refused(self):
        done = self.run_tool("benchmarks/disguise", ROOT / "benchmarks/examples/scopes.smt2",
                             status=2)
        self.assertIn("cannot disguise (push 1)", done.stderr)
