core_sources += \
    src/reach/chain.c \
    src/reach/chain.h \
    src/reach/expression.c \
    src/reach/expression.h \
    src/reach/guess.c \
    src/reach/measure.c \
    src/reach/measure.h \
    src/reach/meet.c \
    src/reach/meet.h \
    src/reach/naming.c \
    src/reach/naming.h \
    src/reach/narrow.c \
    src/reach/narrow.h \
    src/reach/order.c \
    src/reach/order.h \
    src/reach/partial.c \
    src/reach/partial.h \
    src/reach/reach.c \
    src/reach/reach.h \
    src/reach/sorts.c \
    src/reach/sorts.h \
    src/reach/state.c \
    src/reach/state.h \
    src/reach/system.c \
    src/reach/system.h
