# Unit tests use cmocka. One with a single source file, tests/unit/NAME.c, needs only its line here.
LDADD = libcore.a $(core_libraries) -lcmocka
TESTS = $(check_PROGRAMS)
EXTRA_DIST += tests

if HAVE_CMOCKA
check_PROGRAMS += tests/unit/analysis
check_PROGRAMS += tests/unit/values
check_PROGRAMS += tests/unit/budget
check_PROGRAMS += tests/unit/egraph
check_PROGRAMS += tests/unit/graphs
check_PROGRAMS += tests/unit/sat
check_PROGRAMS += tests/unit/simplify
check_PROGRAMS += tests/unit/unroll
check_PROGRAMS += tests/unit/fuzz_target
tests_unit_fuzz_target_SOURCES = tests/unit/fuzz_target.c tests/fuzz/commands.c
endif

include tests/api/local.mk

.PHONY: test-programs
test-programs: $(bin_PROGRAMS) $(check_PROGRAMS)
