"""Each operator on random literals, against cvc5."""

import shutil
import unittest
from random import Random

from witnesses import run

ROUNDS = 25
SIGNATURES = {
    "ii": "+ - * div mod < <= > >=", "i": "- abs to_real str.from_int str.from_code (_~int2bv~5)",
    "rr": "+ - * / < <=", "r": "- to_int is_int",
    "b": "bvnot bvneg bv2nat (_~repeat~3) (_~zero_extend~2) (_~sign_extend~67) (_~extract~0~0) "
         "(_~rotate_left~2) (_~rotate_right~71)",
    "bb": "concat bvand bvor bvxor bvnand bvnor bvxnor bvcomp bvadd bvsub bvmul bvudiv bvurem "
          "bvsdiv bvsrem bvsmod bvshl bvlshr bvashr bvult bvule bvslt bvsle bvugt bvsge",
    "s": "str.len str.is_digit str.to_code str.to_int",
    "ss": "str.++ str.< str.<= str.prefixof str.suffixof str.contains",
    "si": "str.at", "sii": "str.substr", "ssi": "str.indexof", "sss": "str.replace str.replace_all",
}


def integer(rng, zero):
    size = rng.choice([1, 1, 2, 3, 4, 97, 196607, 196608, 2 ** 70] + [0, 0, 0] * zero)
    return f"(- {size})" if rng.random() < 0.25 else str(size)


def literal(rng, kind, width, zero):
    if kind == "i":
        return integer(rng, zero)
    if kind == "r":
        return f"(/ (to_real {integer(rng, zero)}) {rng.randint(1, 4)}.0)"
    if kind == "b":
        number = rng.choice([0, 1, 2, 2 ** (width - 1), -1, rng.getrandbits(width)])
        return f"(_ bv{number % 2 ** width} {width})"
    letters = rng.choice([["a"], ["a", "b"], ["0", "7"], ['""', "\\u{5c}", "\\u{1f600}", "\\u{0}"]])
    return '"' + "".join(rng.choices(letters, k=rng.choice([0, 1, 1, 2, 3, 7]))) + '"'


def applications(rng):
    for kinds, names in SIGNATURES.items():
        for name in names.split() * ROUNDS:
            width = rng.choice([1, 3, 8, 64, 70])
            zero = name not in ("div", "mod", "/")
            arguments = " ".join(literal(rng, kind, width, zero) for kind in kinds)
            yield f"({name.replace('~', ' ')} {arguments})"


class Operators(unittest.TestCase):
    @unittest.skipUnless(shutil.which("cvc5"), "needs cvc5")
    def test_cvc5_agrees(self):
        terms = list(applications(Random(1)))
        queries = "".join(f"(get-value ({term}))\n" for term in terms)
        [replies] = run("copse", [f"(set-option :produce-models true)(check-sat){queries}"])
        self.assertEqual(len(replies), 1 + len(terms), replies[-1])
        # A reply is ((term value)).
        equations = [f"(= {reply[2:-2]})" for reply in replies[1:]]
        script = "(set-option :produce-models true)(set-logic ALL)(check-sat)" + "".join(
            f"(get-value ({equation}))\n" for equation in equations)
        [answers] = run("cvc5", [script])
        truths = [line for line in answers if line.endswith((" true))", " false))"))]
        self.assertEqual(len(truths), len(equations), answers[-1])
        self.assertEqual([e for e, line in zip(equations, truths) if line.endswith("false))")], [])
