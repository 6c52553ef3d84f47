core_sources += \
    src/induction/branches.c \
    src/induction/branches.h \
    src/induction/conjectures.c \
    src/induction/conjectures.h \
    src/induction/generalise.c \
    src/induction/generalise.h \
    src/induction/induction.c \
    src/induction/induction.h \
    src/induction/proof.c \
    src/induction/proof.h \
    src/induction/scheme.c \
    src/induction/scheme.h
