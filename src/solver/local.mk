core_sources += \
    src/solver/check.c \
    src/solver/check.h \
    src/solver/core.c \
    src/solver/dump.c \
    src/solver/dump.h \
    src/solver/incremental.c \
    src/solver/incremental.h \
    src/solver/limits.c \
    src/solver/limits.h \
    src/solver/models.c \
    src/solver/models.h \
    src/solver/queries.c \
    src/solver/queries.h \
    src/solver/solver.c \
    src/solver/solver.h \
    src/solver/strategies.c \
    src/solver/strategies.h

unit_tests += tests/unit/scheduler
