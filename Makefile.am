ACLOCAL_AMFLAGS = -I m4
AM_CPPFLAGS = -I$(srcdir)/src -D_POSIX_C_SOURCE=200809L
AM_CFLAGS = -std=c11 -Wall -Wextra

# All of the solver. Each folder adds its files. The program and the unit tests take them from a
# plain archive; only the shared library compiles them a second time.
core_sources =
core_libraries =
noinst_LIBRARIES = libcore.a
libcore_a_SOURCES = $(core_sources)

BUILT_SOURCES =
CLEANFILES =
check_PROGRAMS =
unit_tests =
EXTRA_DIST = .clang-format .clang-tidy .flake8 README.md benchmarks docs scripts
# Not the whole of web, which may hold node_modules.
EXTRA_DIST += web/.npmrc web/biome.json web/bundle.js web/install web/package-lock.json \
    web/package.json web/solver web/src web/static web/tests web/tour web/tsconfig.json
man_MANS = docs/copse.1

# For the templates of installed files. Unlike configure, make knows the folders in full.
fill_in = sed -e 's|@prefix[@]|$(prefix)|' -e 's|@bindir[@]|$(bindir)|' \
    -e 's|@libdir[@]|$(libdir)|' -e 's|@includedir[@]|$(includedir)|' \
    -e 's|@why3dir[@]|$(why3dir)|' -e 's|@version[@]|$(VERSION)|' \
    -e 's|@libraries[@]|$(core_libraries) $(LIBS)|'

include src/util/local.mk
include src/term/local.mk
include src/model/local.mk
include src/preprocess/local.mk
include src/sat/local.mk
include src/circuit/local.mk
include src/smt/local.mk
include src/theory/local.mk
include src/theory/datatype/local.mk
include src/theory/cardinality/local.mk
include src/theory/arith/local.mk
include src/theory/array/local.mk
include src/theory/bitvector/local.mk
include src/trees/local.mk
include src/reach/local.mk
include src/unroll/local.mk
include src/ground/local.mk
include src/exact/local.mk
include src/recursion/local.mk
include src/quantifier/local.mk
include src/induction/local.mk
include src/horn/local.mk
include src/solver/local.mk
include src/smtlib/local.mk
include parser/local.mk
include src/api/local.mk
include src/program/local.mk
include src/why3/local.mk
include scripts/local.mk
include tests/local.mk

# A folder in EXTRA_DIST is copied whole, with whatever the build and the tests left in it.
dist-hook:
	chmod -R u+w $(distdir)
	cd $(distdir) && rm -f $(check_PROGRAMS)
	find $(distdir) -depth \( -name __pycache__ -o -name '.*_cache' -o -name .deps -o -name .libs \
	    -o -name .dirstamp -o -name '*.$(OBJEXT)' -o -name '*.log' -o -name '*.trs' \) \
	    -exec rm -rf {} +
