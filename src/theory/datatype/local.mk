# The theory of datatypes and codatatypes.
core_sources += \
    src/theory/datatype/acyclic.c \
    src/theory/datatype/bisimilar.c \
    src/theory/datatype/datatype.c \
    src/theory/datatype/datatype.h \
    src/theory/datatype/finiteness.c \
    src/theory/datatype/narrowing.c \
    src/theory/datatype/rules.c \
    src/theory/datatype/rules.h \
    src/theory/datatype/splits.c \
    src/theory/datatype/state.h
