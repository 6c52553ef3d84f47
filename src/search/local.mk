core_sources += \
    src/search/acyclic.c \
    src/search/apart.c \
    src/search/assert.c \
    src/search/bisimilar.c \
    src/search/classes.c \
    src/search/classes.h \
    src/search/counting.c \
    src/search/crowd.c \
    src/search/crowd.h \
    src/search/distinct.c \
    src/search/egraph.c \
    src/search/egraph.h \
    src/search/encode.c \
    src/search/explain.c \
    src/search/finiteness.c \
    src/search/gates.c \
    src/search/lemmas.c \
    src/search/merge.c \
    src/search/narrowing.c \
    src/search/search.c \
    src/search/search.h \
    src/search/shortage.c \
    src/search/shortcuts.c \
    src/search/state.h \
    src/search/values.c
