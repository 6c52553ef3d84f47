libcore_la_SOURCES += \
    src/sat/analyse.c \
    src/sat/clauses.c \
    src/sat/order.c \
    src/sat/order.h \
    src/sat/propagate.c \
    src/sat/reduce.c \
    src/sat/sat.h \
    src/sat/solve.c \
    src/sat/state.h \
    src/sat/theory.h \
    src/sat/trail.c
