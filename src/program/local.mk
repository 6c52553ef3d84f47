# Linked statically, so that it is a real executable that starts quickly.
bin_PROGRAMS = copse
copse_LDADD = libcore.a $(core_libraries) $(LAST_PROGRAM_FLAGS)
copse_LDFLAGS = $(PROGRAM_LINKAGE)
copse_SOURCES = \
    src/main.c \
    src/program/arguments.c \
    src/program/arguments.h \
    src/program/channels.c \
    src/program/channels.h \
    src/program/heap.c \
    src/program/heap.h \
    src/program/input.c \
    src/program/input.h \
    src/program/numbers.c \
    src/program/numbers.h
