"""An archive lets two files define one name, and the linker then silently takes the first."""

import os
import subprocess
import unittest
from collections import Counter
from pathlib import Path


class Symbols(unittest.TestCase):
    def test_no_name_is_defined_twice(self):
        archive = Path(os.environ["COPSE"]).with_name("libcore.a")
        if not archive.exists():
            self.skipTest("needs the build folder")
        listing = subprocess.run(["nm", "-gP", archive], capture_output=True, text=True, check=True)
        rows = [line.split() for line in listing.stdout.splitlines()]
        names = Counter(row[0] for row in rows if len(row) > 1 and row[1] in "TDRB")
        self.assertIn("copse_new", names)
        self.assertEqual([name for name, count in names.items() if count > 1], [])
