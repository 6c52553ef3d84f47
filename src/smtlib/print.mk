core_sources += \
    src/smtlib/print.h \
    src/smtlib/print_atom.c \
    src/smtlib/print_graph.c \
    src/smtlib/print_model.c \
    src/smtlib/print_names.c \
    src/smtlib/print_names.h \
    src/smtlib/print_script.c \
    src/smtlib/print_term.c \
    src/smtlib/printer.h
