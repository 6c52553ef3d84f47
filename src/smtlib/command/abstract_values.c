#include "smtlib/command/abstract_values.h"

#include "solver/check.h"
#include "solver/limits.h"
#include "term/literal.h"
#include "term/walk.h"

#include <stdlib.h>

/* A sort is assumed to have at most so many elements more than the script names. Doubling it keeps
 * `sat` for wider gaps, and makes finite models twice as large. */
enum { WIDEST_GAP = 256 };

static const char gap_reason[] =
    "incomplete: the abstract values of a sort that may be finite are not numbered from 0 on";

/* The named elements of one sort, by rising index. */
typedef struct {
    term **elements;
    uint32_t count;
} named_sort;

typedef VECTOR(named_sort) named_sorts;

static int by_sort_and_index(const void *left, const void *right)
{
    const term *first = *(term *const *)left;
    const term *second = *(term *const *)right;
    if (first->sort != second->sort)
        return first->sort->id < second->sort->id ? -1 : 1;
    return mpq_cmp(first->number, second->number);
}

static named_sorts named_elements(session *session)
{
    context *context = &session->context;
    term_vector all = {0};
    const binding *kept = context_records(context, RECORD_ABSTRACT_VALUES);
    for (; kept; kept = kept->older)
        VECTOR_PUSH(context->scratch, all, kept->record);
    VECTOR_EACH (element, context->abstract_values)
        VECTOR_PUSH(context->scratch, all, *element);
    VECTOR_EACH (element, session->problem.elements)
        VECTOR_PUSH(context->scratch, all, *element);
    named_sorts sorts = {0};
    if (all.size > 0)
        qsort(all.at, all.size, sizeof *all.at, by_sort_and_index);
    VECTOR_EACH (element, all) {
        if (sorts.size == 0 || VECTOR_LAST(sorts).elements[0]->sort != (*element)->sort)
            VECTOR_PUSH(context->scratch, sorts, (named_sort){element, 1});
        named_sort *last = &VECTOR_LAST(sorts);
        if (last->elements[last->count - 1] != *element)
            last->elements[last->count++] = *element;
    }
    return sorts;
}

static uint64_t size_for_every_name(named_sort named)
{
    uint64_t last = 0;
    mpz_export(&last, NULL, -1, sizeof last, 0, 0,
               mpq_numref(named.elements[named.count - 1]->number));
    return last + 1;
}

static term *has_at_least(context *context, sort *sort, uint32_t size)
{
    term **witnesses = ARENA_ARRAY(context->scratch, term *, size);
    for (uint32_t i = 0; i < size; i++)
        witnesses[i] = term_fresh_constant(context->store, "element", sort);
    return term_distinct(context->store, witnesses, size);
}

/* The ground solver takes every uninterpreted sort as infinite. */
static bool sorts_may_be_small(session *session, term_vector assumptions)
{
    return session->context.recursive.size > 0 ||
           session->problem.solver.goals.objectives.size > 0 ||
           !solver_is_ground(&session->problem.solver, assumptions.at, assumptions.size);
}

void assume_sizes_for_abstract_values(session *session, term_vector *assumptions)
{
    context *context = &session->context;
    session->answer.first_size = assumptions->size;
    if (!sorts_may_be_small(session, *assumptions))
        return;
    named_sorts sorts = named_elements(session);
    VECTOR_EACH (named, sorts) {
        uint64_t size = size_for_every_name(*named);
        size = size - named->count <= WIDEST_GAP ? size : named->count;
        VECTOR_PUSH(context->scratch, *assumptions,
                    has_at_least(context, named->elements[0]->sort, (uint32_t)size));
    }
}

static bool sizes_were_assumed(const session *session)
{
    return session->answer.first_size < session->problem.solver.assumptions.size;
}

const char *abstract_values_spoil_model(session *session)
{
    const model *found = session->problem.solver.last.model;
    if (!found || !sizes_were_assumed(session))
        return NULL;
    named_sorts sorts = named_elements(session);
    bool optimises = session->problem.solver.goals.objectives.size > 0;
    VECTOR_EACH (named, sorts)
        if (optimises && size_for_every_name(*named) > named->count)
            return gap_reason; /* a smaller model may be better */
    VECTOR_EACH (named, sorts)
        VECTOR_EACH (bound, found->bounds)
            if (bound->sort == named->elements[0]->sort &&
                bound->size < size_for_every_name(*named))
                return gap_reason;
    return NULL;
}

/* term_rewrite would pass over values, which have no flags. */
static term *rename_elements(context *context, map *renamed, term *root)
{
    term_vector parts = term_subterms(context->scratch, &root, 1, 0);
    term_vector arguments = {0};
    VECTOR_EACH (each, parts) {
        if (map_has(renamed, (*each)->id))
            continue;
        arguments.size = 0;
        for (uint32_t i = 0; i < (*each)->arity; i++)
            VECTOR_PUSH(context->scratch, arguments, map_get(renamed, (*each)->args[i]->id));
        map_put(context->scratch, renamed, (*each)->id,
                term_rebuild(context->store, *each, arguments.at));
    }
    return map_get(renamed, root->id);
}

typedef struct {
    solver *solver;
    term_vector formulas;
    verdict found;
} confirmation;

static void confirm(void *data)
{
    confirmation *asked = data;
    asked->found = solver_decide_apart(asked->solver, &asked->solver->settings, asked->formulas);
}

const char *abstract_values_spoil_refutation(session *session)
{
    if (!sizes_were_assumed(session))
        return NULL;
    VECTOR_EACH (note, session->problem.notes)
        if (note->blocks_model && note->names_element)
            return "incomplete: no model was sought that is smaller than a blocked one";
    context *context = &session->context;
    solver *solver = &session->problem.solver;
    named_sorts sorts = named_elements(session);
    map renamed = {0};
    confirmation asked = {.solver = solver};
    VECTOR_EACH (named, sorts) {
        sort *sort = named->elements[0]->sort;
        VECTOR_PUSH(context->scratch, asked.formulas, has_at_least(context, sort, named->count));
        for (uint32_t i = 0; size_for_every_name(*named) > named->count && i < named->count; i++)
            map_put(context->scratch, &renamed, named->elements[i]->id,
                    term_nth_literal(context->store, sort, i));
    }
    if (renamed.size == 0)
        return NULL;
    /* Element 0 is a default value, and definitions keep the names that they have. */
    bool can_rename = !solver->settings.default_values;
    VECTOR_EACH (function, solver->recursive) {
        term *body = (*function)->definition.body;
        can_rename &= rename_elements(context, &renamed, body) == body;
    }
    term_vector formulas = solver_formulas(solver, context->scratch);
    for (uint32_t i = 0; i < solver->assertions.size + session->answer.first_size; i++)
        VECTOR_PUSH(context->scratch, asked.formulas,
                    rename_elements(context, &renamed, formulas.at[i]));
    if (can_rename)
        solver_run_limited(solver, confirm, NULL, &asked);
    return asked.found == VERDICT_UNSAT ? NULL : gap_reason;
}

bool *abstract_values_in_core(session *session)
{
    const answer *answer = &session->answer;
    uint32_t asserted = session->problem.notes.size;
    bool *names = ARENA_ARRAY(&session->scratch, bool, asserted + answer->assumption_count);
    for (uint32_t i = 0; sizes_were_assumed(session) && i < asserted + answer->assumption_count;
         i++)
        names[i] =
            i < asserted ? session->problem.notes.at[i].names_element : answer->names_element;
    return names;
}
