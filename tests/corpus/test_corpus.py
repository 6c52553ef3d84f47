"""Verdicts on the problems with known answers, if a folder shared/corpus lies beside the checkout.

Models are checked too. Hard files get a limit in ticks, and only a stated number of checks may end
unknown, so a test fails when answers are lost, and never because the machine is slow.
"""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

CORPUS = Path(__file__).resolve().parents[3] / "shared" / "corpus"
VERDICTS = ("sat", "unsat", "unknown")
DEFAULT_VALUES = "--selector-semantics=default-values"


def stated_answers(folder):
    paths = sorted((CORPUS / folder).glob("**/*.smt2"))
    return [(path, re.findall(r":status (\w+)", path.read_text("latin-1"))) for path in paths]


def answers(folder, column=1):
    if not (CORPUS / folder / "answers.tsv").exists():
        return stated_answers(folder)
    rows = [line.split("\t") for line in (CORPUS / folder / "answers.tsv").read_text().splitlines()]
    return [(CORPUS / folder / row[0], row[column].split(",")) for row in rows[1:]]


@unittest.skipUnless(CORPUS.is_dir(), "needs the corpus")
class Corpus(unittest.TestCase):
    def expect(self, problems, *flags, unknowns=0):
        command = [os.environ["COPSE"], "--check-models", *flags, *(path for path, _ in problems)]
        run = subprocess.run(command, capture_output=True, encoding="latin-1", timeout=400)
        verdicts = [line for line in run.stdout.splitlines() if line in VERDICTS]
        expected = [(path.name, answer) for path, checks in problems for answer in checks]
        self.assertEqual(len(verdicts), len(expected), run.stdout[-500:] + run.stderr)
        self.assertEqual(run.returncode, 0, run.stdout[-500:] + run.stderr)
        pairs = [(name, {answer, verdict}) for (name, answer), verdict in zip(expected, verdicts)]
        self.assertEqual([name for name, both in pairs if both == {"sat", "unsat"}], [])
        lost = [name for (name, _), verdict in zip(expected, verdicts) if verdict == "unknown"]
        self.assertLessEqual(len(lost), unknowns, lost)

    def test_barrett_standard(self):
        self.expect(answers("barrett-tests"))

    def test_barrett_default_values(self):
        self.expect(answers("barrett-tests", 2), DEFAULT_VALUES)

    def test_barrett_with_a_default_that_is_set(self):
        problems = answers("barrett-tests", 3)
        setting = "(set-selector-default car (leaf zero))(check-sat)"
        with tempfile.NamedTemporaryFile("w", suffix=".smt2") as script:
            for path, _ in problems:
                script.write("(reset)(set-option :selector-semantics default-values)\n")
                script.write(path.read_text().replace("(check-sat)", setting).replace("(exit)", ""))
            script.flush()
            self.expect([(Path(script.name), [checks[0] for _, checks in problems])])

    def test_barrett_by_each_engine(self):
        problems = answers("barrett-tests")[::8]
        self.expect(problems, "--engine=simplify")
        for core in ("cadical", "own"):
            self.expect(problems, "--engine=unroll", f"--sat-core={core}")

    def test_barrett_typed(self):
        self.expect(answers("barrett-typed")[::4])

    def test_quantified(self):
        self.expect([each for each in answers("quantified") if each[0].parent.name != "game"])

    def test_reports(self):
        self.expect(answers("reports"))

    def test_bouvier(self):
        self.expect(answers("bouvier")[::5])

    def test_blocksworld(self):
        self.expect(answers("blocksworld")[::8], "--tick-limit=50000000", unknowns=1)

    def test_peers(self):
        problems = answers("peers-core") + answers("peers-functions")[::3]
        self.expect(problems, "--tick-limit=20000000", unknowns=1)

    def test_theories(self):
        problems = answers("peers-theories") + answers("quantified-arithmetic")
        # Its recursive definition has no solution, but its listed answer takes it to have one.
        corrected = {"push-pop-quant-fun-proc-unfd": ["unsat", "unsat", "sat", "unsat"]}
        problems = [(path, corrected.get(path.stem, checks)) for path, checks in problems]
        self.expect(problems, "--tick-limit=10000000", unknowns=3)

    def test_requests(self):
        self.expect(answers("requests") + answers("bounded")[::4], "--tick-limit=100000000")

    def test_coinduction(self):
        self.expect(answers("coinduction"), "--tick-limit=20000000", unknowns=1)

    def test_tip(self):
        self.expect(answers("tip")[::12], "--tick-limit=5000000", unknowns=12)

    def test_horn(self):
        self.expect(answers("horn")[::8], "--tick-limit=5000000", unknowns=7)
