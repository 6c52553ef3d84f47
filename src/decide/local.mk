core_sources += \
    src/decide/bounds.c \
    src/decide/bounds.h \
    src/decide/check.c \
    src/decide/choice.c \
    src/decide/choice.h \
    src/decide/decide.h \
    src/decide/eliminate.c \
    src/decide/eliminate.h \
    src/decide/interpolant.c \
    src/decide/interpolant.h \
    src/decide/refinement.c \
    src/decide/refinement.h \
    src/decide/skolemise.c \
    src/decide/solved_form.c \
    src/decide/solved_form.h \
    src/decide/truth.c \
    src/decide/turns.c \
    src/decide/turns.h
