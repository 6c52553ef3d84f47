"""The docs stay true: an `smt2` block gives the `output` block after it, and links lead on."""

import os
import re
import subprocess
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", ROOT / "benchmarks/README.md", *sorted(ROOT.glob("docs/**/*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
LINK = re.compile(r"\]\((?!\w+:)([^)#]+)[^)]*\)")


def examples(page):
    blocks = BLOCK.findall(page.read_text())
    for (kind, script), (next_kind, output) in zip(blocks, blocks[1:]):
        if (kind, next_kind) == ("smt2", "output"):
            yield script, output


class Docs(unittest.TestCase):
    maxDiff = None

    def test_examples_print_what_is_shown(self):
        found = [(page, *example) for page in PAGES for example in examples(page)]
        self.assertTrue(found)
        for page, script, output in found:
            with self.subTest(page=page.name, script=script):
                run = subprocess.run(
                    [os.environ["COPSE"]], input=script, capture_output=True, text=True, timeout=60
                )
                self.assertEqual((run.stdout, run.stderr), (output, ""))

    def test_links_lead_to_files(self):
        for page in PAGES:
            for target in LINK.findall(BLOCK.sub("", page.read_text())):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")
