core_sources += \
    src/model/array.c \
    src/model/array.h \
    src/model/call.c \
    src/model/cycle.c \
    src/model/define.c \
    src/model/define.h \
    src/model/enumerate.c \
    src/model/evaluate.c \
    src/model/evaluate.h \
    src/model/evaluation.h \
    src/model/guarded.c \
    src/model/model.c \
    src/model/model.h \
    src/model/numbering.c \
    src/model/numbering.h \
    src/model/pool.h \
    src/model/quantifier.c \
    src/model/quote.c \
    src/model/share.c \
    src/model/share.h \
    src/model/system.c \
    src/model/trie.c \
    src/model/trie.h \
    src/model/value.c \
    src/model/value.h

unit_tests += tests/unit/array_values tests/unit/values
