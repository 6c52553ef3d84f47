core_sources += \
    src/theory/bitvector/bitvector.c \
    src/theory/bitvector/bitvector.h \
    src/theory/bitvector/check.c \
    src/theory/bitvector/check.h \
    src/theory/bitvector/conversion.c \
    src/theory/bitvector/conversion.h \
    src/theory/bitvector/integers.c \
    src/theory/bitvector/normalise.c \
    src/theory/bitvector/normalise.h \
    src/theory/bitvector/polynomial.c \
    src/theory/bitvector/polynomial.h \
    src/theory/bitvector/state.h

unit_tests += tests/unit/bitvector
