libcore_la_SOURCES += \
    src/util/arena.c \
    src/util/arena.h \
    src/util/bisimulation.c \
    src/util/bisimulation.h \
    src/util/budget.c \
    src/util/budget.h \
    src/util/components.c \
    src/util/components.h \
    src/util/map.c \
    src/util/map.h \
    src/util/statistics.c \
    src/util/statistics.h \
    src/util/table.c \
    src/util/table.h \
    src/util/text.c \
    src/util/text.h \
    src/util/vector.c \
    src/util/vector.h \
    src/util/verdict.h
