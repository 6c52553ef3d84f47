core_sources += \
    src/recursion/axioms.c \
    src/recursion/axioms.h \
    src/recursion/calls.c \
    src/recursion/calls.h \
    src/recursion/consistency.c \
    src/recursion/consistency.h \
    src/recursion/definitions.c \
    src/recursion/definitions.h \
    src/recursion/productivity.c \
    src/recursion/productivity.h \
    src/recursion/shrinking.c \
    src/recursion/shrinking.h \
    src/recursion/solutions.c \
    src/recursion/solutions.h \
    src/recursion/termination.c \
    src/recursion/termination.h \
    src/recursion/testing.c \
    src/recursion/testing.h \
    src/recursion/unfold.c \
    src/recursion/unfold.h
