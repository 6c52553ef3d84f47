"""Includes point one way. docs/architecture.md explains the layers."""

import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
INCLUDE = re.compile(r'^#include "(\w+)/', re.MULTILINE)

# A layer may include those that it rests on, and all that they may include.
RESTS_ON = {
    "util": [],
    "term": ["util"],
    "sat": ["util"],
    "model": ["term"],
    "preprocess": ["model"],
    "circuit": ["sat", "term"],
    "reach": ["model"],
    "smt": ["model", "circuit"],
    "theory": ["smt"],
    "unroll": ["reach", "circuit"],
    "trees": ["preprocess", "sat"],
    "ground": ["theory", "unroll", "preprocess"],
    "exact": ["ground", "trees"],
    "recursion": ["ground"],
    "quantifier": ["exact", "recursion"],
    "induction": ["quantifier"],
    "horn": ["induction"],
    "solver": ["horn"],
    "smtlib": ["solver"],
    "parser": ["smtlib"],
    "api": ["smtlib"],
    "program": [],
}

# The headers below the solver that take a function. Those of the first kind call it before they
# return, as a loop would. Only the tables keep one, and so can lead back up.
TAKE_A_FUNCTION = {
    "util/arena.h", "util/budget.h", "util/clique.h", "util/stack.h", "util/table.h",
    "term/index.h", "term/walk.h", "preprocess/naming.h", "trees/final.h", "ground/refinement.h",
    "sat/cadical.h",
}
TABLES = {"util/scheduler.h", "smt/theory.h", "smt/lemma.h", "sat/theory.h", "circuit/circuit.h"}
FUNCTION_POINTER = re.compile(r"\(\*\w+\)\(|^typedef (?!VECTOR)[\w *]+\(", re.MULTILINE)


def reachable(layer):
    return {layer}.union(*map(reachable, RESTS_ON[layer]))


def trespasses(layer, text):
    return sorted(set(INCLUDE.findall(text)) - reachable(layer))


def layer_of(path):
    parts = path.relative_to(ROOT).parts
    if parts[0] == "parser":
        return "parser"
    return parts[1] if len(parts) > 2 else "program"


class Layers(unittest.TestCase):
    def test_includes_follow_the_layers(self):
        for path in [*ROOT.glob("src/**/*.[ch]"), *ROOT.glob("src/**/*.cc"),
                     *ROOT.glob("parser/*.[ly]")]:
            with self.subTest(path=str(path.relative_to(ROOT))):
                self.assertEqual(trespasses(layer_of(path), path.read_text()), [])

    def test_only_the_tables_lead_back_up(self):
        below = reachable("solver")
        headers = [path for path in ROOT.glob("src/**/*.h") if layer_of(path) in below]
        found = {str(path.relative_to(ROOT / "src")) for path in headers
                 if FUNCTION_POINTER.search(path.read_text())}
        self.assertEqual(found - TAKE_A_FUNCTION, TABLES)

    def test_one_engine_may_not_include_another(self):
        text = '#include "unroll/unroll.h"\n#include "util/map.h"\n'
        self.assertEqual(trespasses("smt", text), ["unroll"])
