core_sources += \
    src/theory/bitvector/normalise.c \
    src/theory/bitvector/normalise.h \
    src/theory/bitvector/polynomial.c \
    src/theory/bitvector/polynomial.h
