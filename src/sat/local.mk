libcore_la_SOURCES += \
    src/sat/analyse.c \
    src/sat/backend.c \
    src/sat/backend.h \
    src/sat/cadical.h \
    src/sat/clauses.c \
    src/sat/order.c \
    src/sat/order.h \
    src/sat/propagate.c \
    src/sat/reduce.c \
    src/sat/sat.h \
    src/sat/solve.c \
    src/sat/state.h \
    src/sat/theory.h \
    src/sat/trail.c

if HAVE_CADICAL
libcore_la_SOURCES += src/sat/cadical.cc
libcore_la_LIBADD += -lcadical -lstdc++ -lm
endif
# Linked as C++, libtool would drop -lstdc++, which the C programs that use the library need.
libcore_la_LINK = $(LINK)
