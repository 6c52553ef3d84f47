core_sources += \
    src/solver/check.c \
    src/solver/check.h \
    src/solver/contest.c \
    src/solver/contest.h \
    src/solver/core.c \
    src/solver/dump.c \
    src/solver/dump.h \
    src/solver/incremental.c \
    src/solver/incremental.h \
    src/solver/limits.c \
    src/solver/limits.h \
    src/solver/quantified.c \
    src/solver/quantified.h \
    src/solver/queries.c \
    src/solver/queries.h \
    src/solver/solver.c \
    src/solver/solver.h
