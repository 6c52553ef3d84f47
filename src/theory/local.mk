# The search engine, put together from the core and its theories.
core_sources += \
    src/theory/theories.c \
    src/theory/theories.h

unit_tests += tests/unit/checkers
