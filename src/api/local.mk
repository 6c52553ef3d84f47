core_sources += \
    src/api/building.c \
    src/api/handle.c \
    src/api/handle.h \
    src/api/numbers.c \
    src/api/objectives.c \
    src/api/scripts.c \
    src/api/solving.c \
    src/api/sorts.c \
    src/api/values.c

include_HEADERS = src/copse.h

if WANTS_SHARED
lib_LTLIBRARIES = libcopse.la
endif
libcopse_la_SOURCES = $(core_sources)
# Without -shared, libtool would compile each file once more, for an archive of its own.
libcopse_la_CFLAGS = $(AM_CFLAGS) -shared
libcopse_la_CXXFLAGS = $(AM_CXXFLAGS) -shared
libcopse_la_LIBADD = $(core_libraries)
# Linked as C++, libtool would drop -lstdc++, which the C programs that use the library need.
libcopse_la_LINK = $(LINK) $(libcopse_la_LDFLAGS)
libcopse_la_LDFLAGS = -shared -version-info 1:0:1 -no-undefined -export-symbols-regex '^copse_'

# An archive cannot hide names that its members share, so the static library is one object. Its
# section groups go too: a client's copy of a C++ inline function would displace our local one.
if WANTS_STATIC
lib_LIBRARIES = libcopse.a
endif
libcopse_a_SOURCES =
libcopse_a_LIBADD = libcopse-whole.$(OBJEXT)
CLEANFILES += libcopse-whole.$(OBJEXT)
libcopse-whole.$(OBJEXT): $(libcore_a_OBJECTS)
	$(AM_V_GEN)$(CC) -r -nostdlib -o $@.tmp $(libcore_a_OBJECTS)
	$(AM_V_at)$(OBJCOPY) --wildcard --keep-global-symbol='copse_*' --remove-section=.group $@.tmp
	$(AM_V_at)mv $@.tmp $@

pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = copse.pc
CLEANFILES += copse.pc
EXTRA_DIST += src/api/copse.pc.in
copse.pc: src/api/copse.pc.in Makefile
	$(AM_V_GEN)$(fill_in) $(srcdir)/src/api/copse.pc.in >$@
