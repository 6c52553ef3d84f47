core_sources += \
    src/unroll/candidate.c \
    src/unroll/candidate.h \
    src/unroll/circuit.h \
    src/unroll/clauses.c \
    src/unroll/code.c \
    src/unroll/encode.c \
    src/unroll/encoding.h \
    src/unroll/gate.h \
    src/unroll/gates.c \
    src/unroll/justify.c \
    src/unroll/layout.c \
    src/unroll/node.c \
    src/unroll/question.c \
    src/unroll/refine.c \
    src/unroll/refine.h \
    src/unroll/stack.c \
    src/unroll/unroll.c \
    src/unroll/unroll.h
