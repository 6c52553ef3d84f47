# The theory of integers and reals.
core_sources += \
    src/theory/arith/linear.c \
    src/theory/arith/linear.h

unit_tests += tests/unit/linear
