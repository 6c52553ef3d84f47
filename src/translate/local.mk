libcore_la_SOURCES += \
    src/translate/selectors.c \
    src/translate/selectors.h \
    src/translate/equations.c \
    src/translate/equations.h \
    src/translate/letrec.c \
    src/translate/letrec.h \
    src/translate/unguarded.c \
    src/translate/unguarded.h \
    src/translate/records.c \
    src/translate/records.h
