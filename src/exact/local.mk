core_sources += \
    src/exact/bounds.c \
    src/exact/bounds.h \
    src/exact/cegqi.c \
    src/exact/cegqi.h \
    src/exact/choice.c \
    src/exact/choice.h \
    src/exact/constraints.c \
    src/exact/constraints.h \
    src/exact/decide.c \
    src/exact/decide.h \
    src/exact/eliminate.c \
    src/exact/eliminate.h \
    src/exact/interpolant.c \
    src/exact/interpolant.h \
    src/exact/leaves.c \
    src/exact/leaves.h \
    src/exact/mbp.c \
    src/exact/mbp.h \
    src/exact/numbers.c \
    src/exact/numbers.h \
    src/exact/portfolio.c \
    src/exact/portfolio.h \
    src/exact/solved_form.c \
    src/exact/solved_form.h \
    src/exact/truth.c \
    src/exact/truth.h
