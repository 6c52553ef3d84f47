core_sources += \
    src/unroll/atoms.c \
    src/unroll/code.c \
    src/unroll/conservation.c \
    src/unroll/conservation.h \
    src/unroll/decode.c \
    src/unroll/decode.h \
    src/unroll/encode.c \
    src/unroll/encoding.h \
    src/unroll/invariants.c \
    src/unroll/layout.c \
    src/unroll/list.c \
    src/unroll/list.h \
    src/unroll/position.c \
    src/unroll/problem.h \
    src/unroll/refine.c \
    src/unroll/refine.h \
    src/unroll/stack.c \
    src/unroll/unifier.c \
    src/unroll/unifier.h \
    src/unroll/unroll.c \
    src/unroll/unroll.h

unit_tests += tests/unit/unroll
