libcore_la_SOURCES += \
    src/api/building.c \
    src/api/handle.c \
    src/api/handle.h \
    src/api/scripts.c \
    src/api/solving.c

include_HEADERS = src/copse.h
lib_LTLIBRARIES = libcopse.la
libcopse_la_SOURCES =
libcopse_la_LIBADD = libcore.la
libcopse_la_LDFLAGS = -version-info 0:0:0 -no-undefined -export-symbols-regex '^copse_'
