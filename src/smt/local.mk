core_sources += \
    src/smt/assert.c \
    src/smt/check.h \
    src/smt/check_classes.c \
    src/smt/check_proof.c \
    src/smt/classes.c \
    src/smt/classes.h \
    src/smt/combination.c \
    src/smt/core.h \
    src/smt/distinct.c \
    src/smt/egraph.c \
    src/smt/egraph.h \
    src/smt/egraph_access.h \
    src/smt/encode.c \
    src/smt/enode.h \
    src/smt/explain.c \
    src/smt/final_check.c \
    src/smt/gates.c \
    src/smt/inference.c \
    src/smt/lemma.h \
    src/smt/merge.c \
    src/smt/nodes.c \
    src/smt/owners.c \
    src/smt/propagate.c \
    src/smt/queries.c \
    src/smt/relevancy.c \
    src/smt/relevancy.h \
    src/smt/relevancy_undo.c \
    src/smt/search.c \
    src/smt/search.h \
    src/smt/sharing.c \
    src/smt/signatures.c \
    src/smt/signatures.h \
    src/smt/state.h \
    src/smt/theory.h \
    src/smt/transitivity.c \
    src/smt/undo.c \
    src/smt/values.c

unit_tests += tests/unit/egraph
