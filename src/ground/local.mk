core_sources += \
    src/ground/ground.c \
    src/ground/ground.h \
    src/ground/operators.c \
    src/ground/operators.h \
    src/ground/outcome.h \
    src/ground/portfolio.c \
    src/ground/portfolio.h \
    src/ground/refinement.c \
    src/ground/refinement.h \
    src/ground/whole.c \
    src/ground/whole.h
