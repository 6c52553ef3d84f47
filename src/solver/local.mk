core_sources += \
    src/solver/bound_search.c \
    src/solver/check.c \
    src/solver/check.h \
    src/solver/core.c \
    src/solver/dump.c \
    src/solver/dump.h \
    src/solver/incremental.c \
    src/solver/incremental.h \
    src/solver/limits.c \
    src/solver/limits.h \
    src/solver/maxsat.c \
    src/solver/models.c \
    src/solver/models.h \
    src/solver/objectives.c \
    src/solver/objectives.h \
    src/solver/optimise.c \
    src/solver/optimise.h \
    src/solver/queries.c \
    src/solver/queries.h \
    src/solver/solver.c \
    src/solver/solver.h \
    src/solver/strategies.c \
    src/solver/strategies.h

unit_tests += tests/unit/scheduler
