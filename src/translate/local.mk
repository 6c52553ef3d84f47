libcore_la_SOURCES += \
    src/translate/selectors.c \
    src/translate/selectors.h \
    src/translate/equations.c \
    src/translate/equations.h \
    src/translate/records.c \
    src/translate/records.h
