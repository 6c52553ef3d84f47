/* A problem as the strategies see it: reduced formulas, and functions with definitions.
 *
 * A definition comes from define-fun-rec or from axioms that amount to one. Every defined symbol
 * is an unspecified function to the engines: a recursive one has been replaced by a stand-in.
 * The formulas and the definitions together are satisfiable exactly when the problem is.
 */
#ifndef COPSE_RECURSION_DEFINITIONS_H
#define COPSE_RECURSION_DEFINITIONS_H

#include "ground/ground.h"
#include "preprocess/problem.h"

typedef struct {
    symbol *symbol;
    symbol *original; /* of a stand-in: the symbol from define-fun-rec */
    definition definition;
    symbol *rest;         /* unspecified; gives the cases that the axioms leave open, if any */
    term_vector axioms;   /* that the definition replaces */
    term_vector restated; /* the formulas that say the same as a define-fun-rec, if it needs any */
    bool *inspects;       /* for each parameter: does the body ask for its constructor? */
    uint32_t group;       /* shared by functions that call each other; no callee has a higher one */
    bool recursive;       /* calls itself, perhaps through others */
    bool terminates;
    bool productive; /* corecursive, and each constructor of the result comes after finite work */
    bool causal;     /* see productivity.h */
    uint32_t bounded_by; /* a parameter that no result is larger than, counted from 1; or 0 */
    /* Whatever the other symbols mean, the definition has a solution, and even one that extends
     * any table of calls that is closed under unfolding. If this is not spec, the definition is
     * among the formulas too, and a model has to satisfy it like any axiom. */
    bool consistent;
    bool is_program; /* reaches only definitions from define-fun-rec */
    bool computable; /* reaches no unspecified symbol and no quantifier */
    bool arithmetic; /* reaches an operator */
} defined_function;

typedef VECTOR(defined_function *) function_vector;

typedef struct {
    store *store;
    settings settings; /* for ground solvers that are used incrementally */
    arena *arena;
    arena *round; /* emptied before each candidate model; a model that is found stays in it */
    term_vector formulas;
    term_vector hints; /* axioms that follow from the definitions, for matching them backwards */
    function_vector functions;
    map by_symbol;
} specification;

/* Where axioms stay, a definition that may not terminate becomes one too. */
typedef enum { AXIOMS_DEFINE, AXIOMS_STAY } axiom_reading;

/* The problem's outer existentials have been skolemised. */
specification *specification_new(const quantified_problem *problem, arena *arena,
                                 axiom_reading reading);

void specification_define(specification *spec, defined_function *function);

/* NULL if the symbol has no definition. */
static inline defined_function *specification_function(const specification *spec,
                                                       const symbol *symbol)
{
    return map_get(&spec->by_symbol, symbol->id);
}

/* The function that the term calls at its root, if it is a defined one. */
static inline defined_function *specification_callee(const specification *spec, const term *term)
{
    return term->kind == TERM_APPLY ? specification_function(spec, term->symbol) : NULL;
}

/* Two arrays may be equal only because an uninterpreted sort is small. The evaluator and the ground
 * solver take those sorts as infinite, so they must not be asked about such an equation. */
static inline bool compares_arrays_of_unknown_size(const term *part)
{
    return (part->kind == TERM_EQUAL || part->kind == TERM_DISTINCT) &&
           part->args[0]->sort->facts.has_array && part->args[0]->sort->facts.has_uninterpreted;
}

/* The constants of a formula that have no definition. */
term_vector specification_constants(const specification *spec, arena *arena, term *formula);

/* A model with no entries, in which every function has its definition. */
model *specification_model(const specification *spec, arena *arena);

#endif
