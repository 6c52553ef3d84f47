core_sources += \
    src/theory/array/acyclic.c \
    src/theory/array/array.h \
    src/theory/array/axioms.c \
    src/theory/array/constants.c \
    src/theory/array/graph.c \
    src/theory/array/rules.c \
    src/theory/array/rules.h \
    src/theory/array/separation.c \
    src/theory/array/state.h \
    src/theory/array/theory.c \
    src/theory/array/values.c \
    src/theory/array/walk.c \
    src/theory/array/weak_equivalence.c

unit_tests += tests/unit/array_lemmas
