core_sources += \
    src/api/building.c \
    src/api/handle.c \
    src/api/handle.h \
    src/api/scripts.c \
    src/api/solving.c

include_HEADERS = src/copse.h
lib_LTLIBRARIES = libcopse.la
libcopse_la_SOURCES = $(core_sources)
libcopse_la_CPPFLAGS = $(AM_CPPFLAGS)
libcopse_la_LIBADD = $(core_libraries)
# Linked as C++, libtool would drop -lstdc++, which the C programs that use the library need.
libcopse_la_LINK = $(LINK) $(libcopse_la_LDFLAGS)
libcopse_la_LDFLAGS = -version-info 0:0:0 -no-undefined -export-symbols-regex '^copse_'
