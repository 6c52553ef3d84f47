core_sources += \
    src/util/arena.c \
    src/util/arena.h \
    src/util/bisimulation.c \
    src/util/bisimulation.h \
    src/util/bits.h \
    src/util/budget.c \
    src/util/budget.h \
    src/util/clique.c \
    src/util/clique.h \
    src/util/colouring.c \
    src/util/colouring.h \
    src/util/components.c \
    src/util/components.h \
    src/util/map.c \
    src/util/map.h \
    src/util/matching.c \
    src/util/matching.h \
    src/util/rational.c \
    src/util/rational.h \
    src/util/recolouring.c \
    src/util/recolouring.h \
    src/util/scheduler.c \
    src/util/scheduler.h \
    src/util/stack.c \
    src/util/stack.h \
    src/util/statistics.c \
    src/util/statistics.h \
    src/util/table.c \
    src/util/table.h \
    src/util/text.c \
    src/util/text.h \
    src/util/vector.c \
    src/util/vector.h \
    src/util/verdict.h

unit_tests += tests/unit/budget

unit_tests += tests/unit/graphs

unit_tests += tests/unit/rational
