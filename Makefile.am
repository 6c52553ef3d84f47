ACLOCAL_AMFLAGS = -I m4
AM_CPPFLAGS = -I$(srcdir)/src -D_POSIX_C_SOURCE=200809L
AM_CFLAGS = -std=c11 -Wall -Wextra

# All of the solver, for the library, the program and the unit tests. Each folder adds its files.
noinst_LTLIBRARIES = libcore.la
libcore_la_SOURCES =
libcore_la_LIBADD =

BUILT_SOURCES =
CLEANFILES =
check_PROGRAMS =
EXTRA_DIST = .flake8 README.md benchmarks docs scripts

include src/util/local.mk
include src/term/local.mk
include src/model/local.mk
include src/smtlib/print.mk
include src/smtlib/local.mk
include parser/local.mk
include src/api/local.mk

include src/translate/local.mk

include src/sat/local.mk
include src/simplify/local.mk
include src/unroll/local.mk

include src/decide/local.mk
include src/quantify/local.mk

include src/search/local.mk
include src/schedule/local.mk
include src/solve/local.mk
include tests/local.mk
