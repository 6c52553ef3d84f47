# The theory of integers and reals.
core_sources += \
    src/theory/arith/arith.c \
    src/theory/arith/arith.h \
    src/theory/arith/atoms.c \
    src/theory/arith/axioms.c \
    src/theory/arith/check_constraints.c \
    src/theory/arith/check_constraints.h \
    src/theory/arith/check_formulas.c \
    src/theory/arith/check_linear.c \
    src/theory/arith/cube.c \
    src/theory/arith/cuts.c \
    src/theory/arith/delta.h \
    src/theory/arith/equations.c \
    src/theory/arith/explain.c \
    src/theory/arith/factors.c \
    src/theory/arith/factors.h \
    src/theory/arith/feasibility.c \
    src/theory/arith/integers.c \
    src/theory/arith/intervals.c \
    src/theory/arith/lattice.c \
    src/theory/arith/lattice.h \
    src/theory/arith/lemmas.c \
    src/theory/arith/linear.c \
    src/theory/arith/linear.h \
    src/theory/arith/members.c \
    src/theory/arith/model.c \
    src/theory/arith/multiples.c \
    src/theory/arith/polynomial.c \
    src/theory/arith/polynomial.h \
    src/theory/arith/primal.c \
    src/theory/arith/products.c \
    src/theory/arith/propagate.c \
    src/theory/arith/reduction.c \
    src/theory/arith/region.c \
    src/theory/arith/region.h \
    src/theory/arith/rules.h \
    src/theory/arith/simplex.c \
    src/theory/arith/simplex.h \
    src/theory/arith/state.h \
    src/theory/arith/summands.h \
    src/theory/arith/tableau.c

unit_tests += tests/unit/linear

unit_tests += tests/unit/simplex

unit_tests += tests/unit/arith_rules
