core_sources += \
    src/solve/check.c \
    src/solve/check.h \
    src/solve/core.c \
    src/solve/dump.c \
    src/solve/dump.h \
    src/solve/incremental.c \
    src/solve/incremental.h \
    src/solve/limits.c \
    src/solve/limits.h \
    src/solve/queries.c \
    src/solve/queries.h \
    src/solve/solver.c \
    src/solve/solver.h
