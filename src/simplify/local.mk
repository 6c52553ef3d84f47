core_sources += \
    src/simplify/basic.c \
    src/simplify/basic.h \
    src/simplify/context.c \
    src/simplify/context.h \
    src/simplify/cubes.c \
    src/simplify/cubes.h \
    src/simplify/demand.c \
    src/simplify/demand.h \
    src/simplify/dependence.c \
    src/simplify/dependence.h \
    src/simplify/express.c \
    src/simplify/express.h \
    src/simplify/final.c \
    src/simplify/final.h \
    src/simplify/formula.c \
    src/simplify/formula.h \
    src/simplify/ground_index.c \
    src/simplify/ground_index.h \
    src/simplify/instantiation.c \
    src/simplify/instantiation.h \
    src/simplify/minimise.c \
    src/simplify/minimise.h \
    src/simplify/nested.c \
    src/simplify/nested.h \
    src/simplify/normalize.c \
    src/simplify/normalize.h \
    src/simplify/project.c \
    src/simplify/project.h \
    src/simplify/rekey.c \
    src/simplify/rekey.h \
    src/simplify/residue.c \
    src/simplify/residue.h \
    src/simplify/restate.c \
    src/simplify/restate.h \
    src/simplify/shorten.c \
    src/simplify/shorten.h \
    src/simplify/simplify.c \
    src/simplify/simplify.h \
    src/simplify/spell.c \
    src/simplify/spell.h \
    src/simplify/witness.c \
    src/simplify/witness.h \
    src/simplify/workspace.c \
    src/simplify/workspace.h

unit_tests += tests/unit/simplify
