core_sources += \
    src/circuit/blast.c \
    src/circuit/blast.h \
    src/circuit/circuit.h \
    src/circuit/clauses.c \
    src/circuit/gate.h \
    src/circuit/gates.c \
    src/circuit/justify.c \
    src/circuit/lazy.c \
    src/circuit/lazy.h \
    src/circuit/word.c \
    src/circuit/word.h

unit_tests += tests/unit/circuit
