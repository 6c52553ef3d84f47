"""Where the runner finds the expected verdicts."""

from support import Case

from benchlib import DEFAULT_VALUES, STANDARD, BenchError
from benchlib.answers import Answers
from benchlib.problems import read_problem

TABLE = "file\tstandard\tdefault-values\nä \"b\".smt2\tsat,sat\tsat,unsat\n"


class Statuses(Case):
    def read(self, text):
        return read_problem(self.write("a.smt2", text), "a.smt2")

    def test_each_check_has_the_status_before_it(self):
        problem = self.read("(set-info :status sat)(check-sat)(check-sat-assuming (p))"
                            "(set-info :status unsat)(check-sat)(exit)(check-sat)")
        self.assertEqual(problem.statuses, ("sat", "unknown", "unsat"))

    def test_comments_strings_and_quoted_symbols_are_not_commands(self):
        problem = self.read('; (check-sat)\r(echo "(check-sat)")(set-info :source |(check-sat)|)'
                            "(set-info :status unsat)(check-sat)".encode("utf-16"))
        self.assertEqual(problem.statuses, ("unsat",))

    def test_only_unsat_carries_over_to_default_values(self):
        problem = self.read("(set-info :status sat)(check-sat)(set-info :status unsat)(check-sat)")
        self.assertEqual(Answers(None, {}).expected(problem, DEFAULT_VALUES), ("unknown", "unsat"))


class Tables(Case):
    def setUp(self):
        super().setUp()
        self.problem = read_problem(self.write('ä "b".smt2', "(check-sat)(check-sat)"), "")

    def answers(self, table):
        self.write("answers.tsv", table)
        return Answers(None, {})

    def test_tables_as_people_save_them(self):
        forms = {
            "clean": TABLE, "byte-order mark": TABLE.encode("utf-8-sig"),
            "UTF-16": TABLE.encode("utf-16"), "CRLF": TABLE.replace("\n", "\r\n"),
            "big-endian": ("\ufeff" + TABLE).encode("utf-16-be"), "CR": TABLE.replace("\n", "\r"),
            "no final newline": TABLE.strip(), "padded": TABLE.replace("\t", " \t "),
            "title and empty rows": f"Answers\n\t\t\n{TABLE}\n",
            "capitals": TABLE.replace("sat", "SAT").replace("default", "Default"),
            "quoted": TABLE.replace('ä "b".smt2\tsat,sat', '"ä ""b"".smt2"\t"sat,sat"')}
        for name, table in forms.items():
            with self.subTest(name):
                answers = self.answers(table)
                self.assertEqual(answers.expected(self.problem, STANDARD), ("sat", "sat"))
                self.assertEqual(answers.expected(self.problem, DEFAULT_VALUES), ("sat", "unsat"))

    def test_a_faulty_table_is_refused_with_its_line(self):
        for table, cause in [(TABLE.replace("\t", ";"), ":2: expected a file name, a tab"),
                             ("sat\ta.smt2\tsat", ":1: expected a file name, a tab"),
                             (TABLE.replace("sat,sat", "yes"), ":2: column 2 should hold"),
                             (TABLE + 'ä "b".smt2\tunsat\n', ":3: line 2 has other answers"),
                             (TABLE.encode("utf-16-le"), "is not text in UTF-8")]:
            with self.subTest(cause), self.assertRaisesRegex(BenchError, cause):
                self.answers(table).expected(self.problem, STANDARD)

    def test_a_name_in_another_code_page_is_reported_as_unlisted(self):
        self.assertEqual(self.answers(TABLE.encode("latin-1")).unlisted([self.problem]),
                         [self.problem])
        self.assertEqual(self.answers(TABLE).unlisted([self.problem]), [])
