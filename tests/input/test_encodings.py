"""A script gives the same replies however it was saved."""

import bz2
import gzip
import lzma
import os
import subprocess
import unittest

SCRIPT = """; Größe – “in quotes”
(declare-const |größe €| String)
(assert (= |größe €| "é
"))
(check-sat)
(get-value ((str.len |größe €|)))
(assert (= "ü" fehlt))
"""
REPLIES = """sat
(((str.len |größe €|) 2))
(error "stdin:7:16: fehlt is not declared")
"""
MARK = "\ufeff"


def replies_to(saved):
    run = subprocess.run([os.environ["COPSE"]], input=saved, capture_output=True, timeout=60)
    return run.stdout.decode() + run.stderr.decode()


class Encodings(unittest.TestCase):
    def test_unicode_with_and_without_a_mark(self):
        for encoding in ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]:
            for start in ["", MARK]:
                with self.subTest(encoding=encoding, start=start):
                    self.assertEqual(replies_to((start + SCRIPT).encode(encoding)), REPLIES)

    def test_windows_code_page(self):
        self.assertEqual(replies_to(SCRIPT.encode("cp1252")), REPLIES)

    def test_line_endings(self):
        for ending in ["\r\n", "\r"]:
            for encoding in ["utf-8", "utf-16"]:
                self.assertEqual(replies_to(SCRIPT.replace("\n", ending).encode(encoding)), REPLIES)

    def test_the_end_of_the_file(self):
        for ending in ["", "; a comment", "\x1a"]:
            self.assertEqual(replies_to((SCRIPT.rstrip() + ending).encode()), REPLIES)

    def test_files_with_marks_may_be_joined(self):
        self.assertEqual(replies_to(f"{MARK}(check-sat)\n".encode() * 2), "sat\nsat\n")

    def test_characters_that_straddle_two_reads(self):
        long_string = '"' + "a😀é\r\n" * 20000 + '"'
        for encoding in ["utf-8", "utf-16"]:
            saved = f"(check-sat-assuming ((= (str.len {long_string}) 80000)))".encode(encoding)
            self.assertEqual(replies_to(saved), "sat\n")

    def test_a_compressed_file_is_named(self):
        for name, module in [("gzip", gzip), ("bzip2", bz2), ("xz", lzma)]:
            self.assertEqual(
                replies_to(module.compress(SCRIPT.encode())),
                f'(error "stdin:1:1: the input is compressed with {name}: unpack it first")\n',
            )

    def test_a_zero_byte_hides_nothing(self):
        self.assertEqual(
            replies_to(b"(assert true\0 false)"),
            '(error "stdin:1:13: U+0000 is a control character: is the input a text file?")\n',
        )
