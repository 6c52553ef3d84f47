ACLOCAL_AMFLAGS = -I m4
AM_CPPFLAGS = -I$(srcdir)/src -D_POSIX_C_SOURCE=200809L
AM_CFLAGS = -std=c11 -Wall -Wextra

# All of the solver. Each folder adds its files. The program and the unit tests take them from a
# plain archive, which builds in half the time that libtool needs for the installed library.
core_sources =
core_libraries =
noinst_LIBRARIES = libcore.a
libcore_a_SOURCES = $(core_sources)

BUILT_SOURCES =
CLEANFILES =
check_PROGRAMS =
EXTRA_DIST = .flake8 README.md benchmarks docs scripts

include src/util/local.mk
include src/term/local.mk
include src/translate/local.mk
include src/model/local.mk
include src/sat/local.mk
include src/search/local.mk
include src/simplify/local.mk
include src/unroll/local.mk
include src/schedule/local.mk
include src/decide/local.mk
include src/quantify/local.mk
include src/solve/local.mk
include src/smtlib/print.mk
include src/smtlib/local.mk
include parser/local.mk
include src/api/local.mk
include src/program/local.mk
include tests/local.mk
