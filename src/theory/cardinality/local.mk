# The theory of sorts that may run short of values.
core_sources += \
    src/theory/cardinality/cardinality.c \
    src/theory/cardinality/cardinality.h \
    src/theory/cardinality/counting.c \
    src/theory/cardinality/disequality_graph.c \
    src/theory/cardinality/disequality_graph.h \
    src/theory/cardinality/pigeonhole.c \
    src/theory/cardinality/pigeonhole.h \
    src/theory/cardinality/range_rule.c \
    src/theory/cardinality/range_rule.h \
    src/theory/cardinality/ranges.c \
    src/theory/cardinality/state.h
