libcore_la_SOURCES += \
    src/sat/sat.h
