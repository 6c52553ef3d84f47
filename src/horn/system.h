/* A system of constrained Horn clauses: body atoms and a constraint imply a head atom, or false.
 *
 * A clause's variables are constants of its own, so that the ground solver takes it as it is. An
 * atom is an application of a predicate. Neither its arguments nor the constraint have a predicate,
 * a quantifier or any other unspecified symbol.
 */
#ifndef COPSE_HORN_SYSTEM_H
#define COPSE_HORN_SYSTEM_H

#include "term/term.h"
#include "util/components.h"
#include "util/map.h"

typedef struct horn_clause {
    term_vector variables;
    term_vector body;
    term *constraint;
    term *head;         /* NULL in a query */
    uint32_t assertion; /* the place of the formula that it was read from */
    /* In a normal form: the clause as it was read, and a term for each of that one's variables. */
    const struct horn_clause *source;
    term **source_terms;
} horn_clause;

typedef VECTOR(const horn_clause *) clause_list;

typedef struct {
    symbol *symbol;
    term **parameters; /* variables, over which its solution is written */
    term_vector slots; /* the parameters, with each record replaced by its fields */
} predicate;

typedef struct {
    store *store;
    arena *arena;
    VECTOR(predicate) predicates;
    map places; /* of the predicates, by symbol id */
    clause_list clauses;
} horn_system;

typedef struct {
    symbol *symbol;
    definition definition;
} helper_function;

typedef VECTOR(helper_function) helper_list;

/* A formula over the parameters of each predicate. */
typedef struct {
    term **formulas;
    helper_list helpers; /* the functions that they call */
} horn_solution;

static inline uint32_t predicate_of(const horn_system *system, const term *atom)
{
    return (uint32_t)map_get_number(&system->places, atom->symbol->id);
}

/* Adds it unless it is there. */
void system_add_predicate(horn_system *system, symbol *symbol);

/* A term over the parameters of the atom's predicate, at the atom's arguments. */
term *at_atom(const horn_system *system, const term *atom, term *over_parameters);

/* The clauses of each predicate, and after them the queries. */
clause_list *system_by_head(const horn_system *system, arena *arena);

/* An edge leads from each predicate to those in the bodies of its clauses. */
components system_components(const horn_system *system, arena *arena);

/* What has to be unsatisfiable for the clause to hold under the solution. */
term *clause_violation(const horn_system *system, const horn_clause *clause, term *const *formulas);

/* Not recursive, with one constructor, and with few enough fields to be opened. */
bool sort_is_small_record(const sort *sort);

#endif
