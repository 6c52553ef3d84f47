core_sources += \
    src/sat/analyse.c \
    src/sat/backend.c \
    src/sat/backend.h \
    src/sat/backlog.h \
    src/sat/cadical.h \
    src/sat/check.c \
    src/sat/clauses.c \
    src/sat/lemmas.c \
    src/sat/order.c \
    src/sat/order.h \
    src/sat/phases.c \
    src/sat/propagate.c \
    src/sat/reduce.c \
    src/sat/restart.c \
    src/sat/sat.h \
    src/sat/self_check.h \
    src/sat/solve.c \
    src/sat/state.h \
    src/sat/theory.h \
    src/sat/trail.c \
    src/sat/vivify.c

if HAVE_CADICAL
core_sources += src/sat/cadical.cc
core_libraries += -lcadical -lstdc++ -lm
endif

unit_tests += tests/unit/sat
