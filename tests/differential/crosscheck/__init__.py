"""Differential testing: random problems, and checks that set answers about them against each other.

signatures, formulas and problems make the input; solvers runs many scripts in one process; verdicts
and queries hold the checks; trials drives them, and shrink makes a finding small. registry collects
the campaigns of all modules.
"""

import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
SHARED = ROOT.parent / "shared"

sys.path.append(str(ROOT / "benchmarks"))
