core_sources += \
    src/exact/bounds.c \
    src/exact/bounds.h \
    src/exact/cegqi.c \
    src/exact/cegqi.h \
    src/exact/check.c \
    src/exact/choice.c \
    src/exact/choice.h \
    src/exact/decide.h \
    src/exact/eliminate.c \
    src/exact/eliminate.h \
    src/exact/interpolant.c \
    src/exact/interpolant.h \
    src/exact/solved_form.c \
    src/exact/solved_form.h \
    src/exact/truth.c \
    src/exact/turns.c \
    src/exact/turns.h
