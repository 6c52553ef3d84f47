core_sources += \
    src/term/analysis.c \
    src/term/analysis.h \
    src/term/array.c \
    src/term/array.h \
    src/term/binder.c \
    src/term/compute.c \
    src/term/compute.h \
    src/term/compute_bitvector.c \
    src/term/compute_parts.h \
    src/term/compute_string.c \
    src/term/connective.c \
    src/term/default.c \
    src/term/default.h \
    src/util/gmp_guard.c \
    src/util/gmp_guard.h \
    src/term/index.c \
    src/term/index.h \
    src/term/intern.c \
    src/term/intern.h \
    src/term/least_size.c \
    src/term/literal.c \
    src/term/literal.h \
    src/term/operator.h \
    src/term/sort.c \
    src/term/sort.h \
    src/term/store.c \
    src/term/store.h \
    src/term/substitute.c \
    src/term/symbol.c \
    src/term/symbol.h \
    src/term/term.c \
    src/term/term.h \
    src/term/types.h \
    src/term/utilities.c \
    src/term/utilities.h \
    src/term/walk.c \
    src/term/walk.h

unit_tests += tests/unit/analysis
