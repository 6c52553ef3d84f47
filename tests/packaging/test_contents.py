"""Quick checks on what is shipped. tests/packaging/install builds and installs it."""

import os
import re
import subprocess
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class Contents(unittest.TestCase):
    def test_every_source_is_listed_for_the_tarball(self):
        rules = "\n".join(path.read_text() for path in ROOT.glob("src/**/local.mk"))
        listed = set(rules.split())
        sources = {str(path.relative_to(ROOT)) for pattern in ("*.[ch]", "*.cc")
                   for path in (ROOT / "src").rglob(pattern)}
        self.assertIn("src/copse.h", sources)
        self.assertEqual(sources - listed, set())

    def test_every_part_of_the_web_page_and_the_runner_is_listed(self):
        listed = set((ROOT / "Makefile.am").read_text().split()
                     + (ROOT / "scripts/local.mk").read_text().split())
        parts = {str(path.relative_to(ROOT))
                 for path in [*ROOT.glob("web/*"), *ROOT.glob("scripts/benchlib/*.py")]}
        self.assertEqual(parts - listed - {"web/node_modules"}, set())

    def test_man_page_has_the_options_of_the_help(self):
        usage = subprocess.check_output([os.environ["COPSE"], "--help"], text=True)
        page = (ROOT / "docs" / "copse.1").read_text().replace("\\-", "-")
        section = page[page.index(".SH OPTIONS"):page.index(".SH ADDITIONS")]
        option = re.compile(r"--[a-z][a-z-]*")
        self.assertEqual(set(option.findall(section)), set(option.findall(usage)))
