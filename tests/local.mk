# Unit tests use cmocka. The local.mk of the folder under test adds tests/unit/NAME to unit_tests.
LDADD = libcore.a $(core_libraries) -lcmocka
TESTS = $(check_PROGRAMS)
EXTRA_DIST += tests

if HAVE_CMOCKA
check_PROGRAMS += $(unit_tests)
check_PROGRAMS += tests/unit/fuzz_target
tests_unit_fuzz_target_SOURCES = tests/unit/fuzz_target.c tests/fuzz/commands.c
endif

include tests/api/local.mk

.PHONY: test-programs
test-programs: $(bin_PROGRAMS) $(benchlib_PROGRAMS) $(check_PROGRAMS)
