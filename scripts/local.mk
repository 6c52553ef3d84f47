# The benchmark runner, installed as copse-bench. Its stopwatch needs Linux.
if HAVE_RUNNER
bin_SCRIPTS = copse-bench
man_MANS += docs/copse-bench.1
runnerdir = $(pkglibexecdir)
runner_SCRIPTS = scripts/bench
benchlibdir = $(runnerdir)/benchlib
benchlib_PROGRAMS = stopwatch
stopwatch_SOURCES = scripts/benchlib/stopwatch.c
stopwatch_LDADD =
benchlib_DATA = \
    scripts/benchlib/__init__.py \
    scripts/benchlib/answers.py \
    scripts/benchlib/baseline.py \
    scripts/benchlib/dispatch.py \
    scripts/benchlib/journal.py \
    scripts/benchlib/main.py \
    scripts/benchlib/measure.py \
    scripts/benchlib/options.py \
    scripts/benchlib/plan.py \
    scripts/benchlib/plots.py \
    scripts/benchlib/problems.py \
    scripts/benchlib/progress.py \
    scripts/benchlib/report.py \
    scripts/benchlib/results.py \
    scripts/benchlib/solvers.py \
    scripts/benchlib/tables.py \
    scripts/benchlib/text.py \
    scripts/benchlib/tools.py
endif

CLEANFILES += copse-bench
copse-bench: scripts/copse-bench.in Makefile
	$(AM_V_GEN)$(fill_in) -e 's|@runnerdir[@]|$(pkglibexecdir)|' \
	    $(srcdir)/scripts/copse-bench.in >$@ && chmod +x $@

uninstall-local:
	rm -rf "$(DESTDIR)$(pkglibexecdir)/benchlib/__pycache__"
