"""configure's probes and the wrapper, against stand-ins for the releases of CaDiCaL."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

CONFIGURE = """
AC_INIT([probe], [0])
m4_include([src/sat/cadical.m4])
AC_PROG_CXX
with_cadical=check enable_static_program=yes
COPSE_CHECK_CADICAL
AC_OUTPUT
echo "cadical $have_cadical, static $enable_static_program"
"""

# Setting an option that the release does not have ends the program, and so fails the probe.
HEADER = """
namespace CaDiCaL {
struct Terminator { virtual bool terminate() = 0; };
struct Learner { virtual bool learning(int) = 0; virtual void learn(int) = 0; };
struct Solver {
    static const char *version();
    static bool is_valid_option(const char *name) { return __builtin_strstr("%s", name); }
    bool set(const char *name, int) { if (!is_valid_option(name)) __builtin_trap(); return true; }
    void connect_terminator(Terminator *) {}
    void connect_learner(Learner *) {}
    void %s(int) {}
    void add(int) {}
    void assume(int) {}
    int vars() { return 0; }
    int solve() { return 0; }
    int val(int) { return 0; }
    bool failed(int) { return false; }
};
}
"""
OLD = HEADER % ("quiet phase lucky chrono elimint probeint subsumeint stabilizeint", "reserve")
NEW = HEADER % ("quiet phase lucky chrono elimint stabilizeinit factor", "resize")


@unittest.skipUnless(shutil.which("autoconf") and shutil.which("c++"), "needs autoconf and c++")
@unittest.skipUnless(Path(os.environ["COPSE_BUILD"]).name == "build", "the same in every build")
class Releases(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.top = Path(scratch.name)
        (cls.top / "src").symlink_to(ROOT / "src")
        (cls.top / "configure.ac").write_text(CONFIGURE)
        subprocess.run(["autoconf"], cwd=cls.top, check=True)

    def release(self, version, header, shared):
        folder = Path(tempfile.mkdtemp(dir=self.top))
        (folder / "cadical.hpp").write_text(header)
        (folder / "version.cc").write_text(
            f'{header} const char *CaDiCaL::Solver::version() {{ return "{version}"; }}')
        build = ("c++ -shared -fPIC version.cc -o libcadical.so" if shared
                 else "c++ -c version.cc && ar cr libcadical.a version.o")
        subprocess.run(build, shell=True, cwd=folder, check=True)
        return folder

    def configure(self, *folders):
        libraries = " ".join(f"-L{folder} -Wl,-rpath,{folder}" for folder in folders)
        return subprocess.run(
            ["./configure", "CXXFLAGS=", f"CPPFLAGS=-I{folders[0]}", f"LDFLAGS={libraries}"],
            cwd=self.top, check=True, capture_output=True, text=True).stdout

    def test_a_release_that_renamed_a_call_and_dropped_options_is_used(self):
        report = self.configure(self.release("3.0.1", NEW, shared=False))
        self.assertIn("checking for CaDiCaL... 3.0.1\n", report)
        self.assertIn("cadical yes, static yes", report)

    def test_an_archive_of_another_release_is_not_linked(self):
        report = self.configure(self.release("2.1.3", OLD, shared=True),
                                self.release("1.5.3", OLD, shared=False))
        self.assertIn("checking for CaDiCaL... 2.1.3\n", report)
        self.assertIn("cadical yes, static no", report)

    def test_a_release_that_lacks_a_call_is_left_out(self):
        report = self.configure(self.release("9.0.0", NEW.replace("resize", "grow"), shared=True))
        self.assertIn("cadical no, static yes", report)
