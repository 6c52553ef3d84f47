core_sources += \
    src/smt/acyclic.c \
    src/smt/apart.c \
    src/smt/assert.c \
    src/smt/bisimilar.c \
    src/smt/classes.c \
    src/smt/classes.h \
    src/smt/counting.c \
    src/smt/core.h \
    src/smt/crowd.c \
    src/smt/crowd.h \
    src/smt/distinct.c \
    src/smt/egraph.c \
    src/smt/egraph.h \
    src/smt/encode.c \
    src/smt/enode.h \
    src/smt/explain.c \
    src/smt/finiteness.c \
    src/smt/gates.c \
    src/smt/lemma.h \
    src/smt/lemmas.c \
    src/smt/merge.c \
    src/smt/narrowing.c \
    src/smt/search.c \
    src/smt/search.h \
    src/smt/shortage.c \
    src/smt/shortcuts.c \
    src/smt/state.h \
    src/smt/theory.h \
    src/smt/values.c

unit_tests += tests/unit/egraph
