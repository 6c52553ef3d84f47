core_sources += \
    src/translate/cases.c \
    src/translate/cases.h \
    src/translate/cycles.c \
    src/translate/cycles.h \
    src/translate/defaults.c \
    src/translate/defaults.h \
    src/translate/equations.c \
    src/translate/equations.h \
    src/translate/fin_guards.c \
    src/translate/fin_guards.h \
    src/translate/letrec.c \
    src/translate/letrec.h \
    src/translate/naming.c \
    src/translate/naming.h \
    src/translate/records.c \
    src/translate/records.h \
    src/translate/selectors.c \
    src/translate/selectors.h \
    src/translate/symmetry.c \
    src/translate/symmetry.h \
    src/translate/trees.c \
    src/translate/trees.h \
    src/translate/unguarded.c \
    src/translate/unguarded.h
