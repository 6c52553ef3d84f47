core_sources += \
    src/circuit/circuit.h \
    src/circuit/clauses.c \
    src/circuit/gate.h \
    src/circuit/gates.c \
    src/circuit/justify.c
