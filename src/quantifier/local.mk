core_sources += \
    src/quantifier/assumptions.c \
    src/quantifier/assumptions.h \
    src/quantifier/candidate.c \
    src/quantifier/candidate.h \
    src/quantifier/completion.c \
    src/quantifier/completion.h \
    src/quantifier/ematch.c \
    src/quantifier/ematch.h \
    src/quantifier/finite_models.c \
    src/quantifier/finite_models.h \
    src/quantifier/instances.c \
    src/quantifier/instances.h \
    src/quantifier/mbqi.c \
    src/quantifier/mbqi.h \
    src/quantifier/partial_evaluation.c \
    src/quantifier/partial_evaluation.h \
    src/quantifier/rounds.c \
    src/quantifier/rounds.h \
    src/quantifier/triggers.c \
    src/quantifier/triggers.h
