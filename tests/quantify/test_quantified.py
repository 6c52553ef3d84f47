"""Random quantified problems against brute force, z3 and cvc5.

COPSE_SEEDS=FIRST:COUNT runs other seeds than the quick default slice.
"""

import os
import random
import shutil
import subprocess
import unittest

from quantified_problems import BruteForce, Generator, Signature, script

FINITE = Signature(
    {"Hue": [("red", []), ("green", []), ("blue", [])],
     "Box": [("empty", []), ("full", [("item", "Bool")])]},
    [],
    {"a": ([], "Hue"), "b": ([], "Box"), "q": ([], "Bool"), "f": (["Hue"], "Hue"),
     "g": (["Box"], "Hue"), "p": (["Hue"], "Bool"), "r": (["Box", "Bool"], "Bool")})

OPAQUE = Signature(
    {"Slot": [("vacant", []), ("held", [("holder", "U")])]},
    ["U", "V"],
    {"u": ([], "U"), "v": ([], "V"), "q": ([], "Bool"), "f": (["U"], "U"), "g": (["V"], "Slot"),
     "p": (["U"], "Bool")})

RECURSIVE = Signature(
    {"Nat": [("zero", []), ("succ", [("pred", "Nat")])],
     "Lst": [("nil", []), ("cons", [("hd", "Nat"), ("tl", "Lst")])]},
    [],
    {"n": ([], "Nat"), "l": ([], "Lst"), "q": ([], "Bool"), "f": (["Nat"], "Nat"),
     "g": (["Lst"], "Nat"), "h": (["Nat", "Lst"], "Lst"), "p": (["Nat"], "Bool")})


def seeds(count):
    first, count = map(int, os.environ.get("COPSE_SEEDS", f"0:{count}").split(":"))
    return range(first, first + count)


def answer(command, text):
    run = subprocess.run(command, input=text, capture_output=True, text=True, timeout=120)
    return run.stdout.strip(), run.returncode


def at_most(sort, size):
    elements = [f"{sort}{index}" for index in range(size)]
    choices = ("or", *(("=", "any", element) for element in elements), ("not", ("=", "any", "any")))
    return ("exists", tuple((element, sort) for element in elements),
            ("forall", (("any", sort),), choices))


def recursive_problem(rng):
    """A function that recurses on its first argument, and assertions about it."""
    generator = Generator(rng, RECURSIVE, selectors=rng.random() < 0.3)
    result = rng.choice(["Nat", "Lst", "Bool"])
    scope = [("xs", "Lst"), ("k", "Nat")]
    base = generator.term(result, scope[1:], 1)
    step = generator.term(result, [("y", "Nat"), ("k", "Nat")] + 3 * [("below", result)], 2)
    call = ("fold", ("tl", "xs"), generator.term("Nat", scope[1:], 1))
    body = ("ite", ("=", "xs", "nil"), base, ("let", (("y", ("hd", "xs")), ("below", call)), step))
    generator.symbols["fold"] = (["Lst", "Nat"], result)
    claim = ("=", ("fold", "xs", generator.term("Nat", scope, 1)), generator.term(result, scope, 2))
    assertions = [("not", ("forall", tuple(scope), claim)), generator.formula([], 2)]
    return script(RECURSIVE, assertions, [("define-fun-rec", "fold", tuple(scope), result, body)])


def free_recursion(generator):
    """A definition that need not terminate or have a solution, and the axiom that it means."""
    rng, sorts = generator.rng, generator.signature.sorts
    parameter = generator.bind(rng.choice(sorts))
    result = rng.choice(sorts + ["Bool"])
    generator.symbols["loop"] = ([parameter[1]], result)
    call = ("loop", generator.term(parameter[1], [parameter], 1))
    scope = [parameter] + 3 * [(call, result)]
    body = ("ite", generator.atom([parameter], 0),
            *(generator.formula(scope, 1) if result == "Bool" else generator.term(result, scope, 2)
              for _ in range(2)))
    return (("define-fun-rec", "loop", (parameter,), result, body),
            ("forall", (parameter,), ("=", ("loop", parameter[0]), body)))


class Quantified(unittest.TestCase):
    def solve(self, text, ticks):
        command = [os.environ["COPSE"], "--check-models", f"--tick-limit={ticks}"]
        verdict, status = answer(command, text)
        self.assertEqual(status, 0, text)
        self.assertIn(verdict, ("sat", "unsat", "unknown"), text)
        return verdict

    def check_exactly(self, problems):
        verdicts = set()
        for text, satisfiable in problems:
            expected = "sat" if satisfiable else "unsat"
            verdicts.add(expected)
            self.assertEqual(self.solve(text, 6_000_000_000), expected, text)
        self.assertEqual(verdicts, {"sat", "unsat"})

    def test_finite_sorts_agree_with_brute_force(self):
        def problem(seed):
            assertions = Generator(random.Random(seed), FINITE).assertions()
            return script(FINITE, assertions), BruteForce(FINITE, {}).satisfiable(assertions)
        self.check_exactly(map(problem, seeds(60)))

    def test_small_uninterpreted_sorts_agree_with_brute_force(self):
        def problem(seed):
            assertions = Generator(random.Random(seed), OPAQUE).assertions()
            models = (BruteForce(OPAQUE, {"U": u, "V": v}) for u in (1, 2, 3) for v in (1, 2))
            return (script(OPAQUE, assertions + [at_most("U", 3), at_most("V", 2)]),
                    any(model.satisfiable(assertions) for model in models))
        self.check_exactly(map(problem, seeds(40)))

    def test_any_recursion_over_finite_sorts_agrees_with_brute_force(self):
        def problem(seed):
            generator = Generator(random.Random(seed), FINITE)
            definition, axiom = free_recursion(generator)
            assertions = [generator.formula([], 2)]
            models = BruteForce(FINITE, {})
            models.results["loop"] = definition[3]
            return (script(FINITE, assertions, [definition]),
                    models.satisfiable([axiom, *assertions]))
        self.check_exactly(map(problem, seeds(40)))

    def check_against_peers(self, texts):
        """Peers only look for a contradiction. How much copse must answer is counted in ticks."""
        peers = [command for command in (["z3", "-in", "-t:100", "-T:1"], ["cvc5", "--tlimit=100"])
                 if shutil.which(command[0])]
        verdicts = []
        for text in texts:
            ours = self.solve(text, 20_000_000)
            verdicts.append(ours)
            for command in peers if ours != "unknown" else []:
                theirs, _ = answer(command, text)
                if theirs in ("sat", "unsat"):
                    self.assertEqual(ours, theirs, f"{command[0]} on\n{text}")
                    break
        self.assertLessEqual(verdicts.count("unknown"), len(verdicts) // 7, verdicts)

    def test_axioms_over_recursive_sorts_never_contradict_peers(self):
        self.check_against_peers(
            script(RECURSIVE, Generator(random.Random(seed), RECURSIVE, seed % 2).assertions())
            for seed in seeds(20))

    def test_recursive_functions_never_contradict_peers(self):
        self.check_against_peers(recursive_problem(random.Random(seed)) for seed in seeds(15))


if __name__ == "__main__":
    unittest.main()
