core_sources += \
    src/schedule/ground.c \
    src/schedule/ground.h \
    src/schedule/operators.c \
    src/schedule/operators.h \
    src/schedule/outcome.h \
    src/schedule/portfolio.c \
    src/schedule/portfolio.h \
    src/schedule/settings.h \
    src/schedule/whole.c \
    src/schedule/whole.h
