# In the order of the paper. Its section 4, the analysis of sorts, is src/term/analysis.c.

# Section 3: from (co)datatypes to trees.
core_sources += \
    src/trees/selectors.c \
    src/trees/selectors.h \
    src/trees/fin_guards.c \
    src/trees/fin_guards.h \
    src/trees/translate.c \
    src/trees/translate.h

# Section 5: solveBasic.
core_sources += \
    src/trees/workspace.c \
    src/trees/workspace.h \
    src/trees/basic.c \
    src/trees/basic.h \
    src/trees/minimise.c \
    src/trees/minimise.h

# Section 5: normalize.
core_sources += \
    src/trees/formula.c \
    src/trees/formula.h \
    src/trees/dependence.c \
    src/trees/dependence.h \
    src/trees/normalize.c \
    src/trees/normalize.h \
    src/trees/project.c \
    src/trees/project.h

# Section 5: solveNested.
core_sources += \
    src/trees/context.c \
    src/trees/context.h \
    src/trees/ground_index.c \
    src/trees/ground_index.h \
    src/trees/rekey.c \
    src/trees/rekey.h \
    src/trees/nested.c \
    src/trees/nested.h \
    src/trees/residue.c \
    src/trees/residue.h \
    src/trees/cubes.c \
    src/trees/cubes.h

# Section 5: solveFinal and findInstantiation.
core_sources += \
    src/trees/demand.c \
    src/trees/demand.h \
    src/trees/instantiation.c \
    src/trees/instantiation.h \
    src/trees/final.c \
    src/trees/final.h \
    src/trees/witness.c \
    src/trees/witness.h

# Section 5: solve, and its results as terms.
core_sources += \
    src/trees/simplify.c \
    src/trees/simplify.h \
    src/trees/shorten.c \
    src/trees/shorten.h \
    src/trees/restate.c \
    src/trees/restate.h \
    src/trees/express.c \
    src/trees/express.h \
    src/trees/spell.c \
    src/trees/spell.h

unit_tests += tests/unit/simplify
