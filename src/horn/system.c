#include "horn/system.h"

#include "term/walk.h"

/* Nested records multiply. Beyond so many constructors in a value, one stays closed. */
enum { LARGEST_RECORD = 48 };

bool sort_is_small_record(const sort *sort)
{
    return sort->kind == SORT_DATATYPE && sort->constructor_count == 1 && !sort->facts.recursive &&
           sort->facts.least_size <= LARGEST_RECORD;
}

static void add_slots(horn_system *system, term_vector *slots, term *whole)
{
    if (!sort_is_small_record(whole->sort)) {
        VECTOR_PUSH(system->arena, *slots, whole);
        return;
    }
    const symbol *constructor = whole->sort->constructors[0];
    for (uint32_t i = 0; i < constructor->arity; i++)
        add_slots(system, slots, term_select(system->store, constructor->selectors[i], whole));
}

void system_add_predicate(horn_system *system, symbol *symbol)
{
    if (map_has(&system->places, symbol->id))
        return;
    predicate added = {symbol, .parameters = ARENA_ARRAY(system->arena, term *, symbol->arity)};
    for (uint32_t i = 0; i < symbol->arity; i++) {
        added.parameters[i] = term_variable(system->store, "x", symbol->domain[i]);
        add_slots(system, &added.slots, added.parameters[i]);
    }
    map_put_number(system->arena, &system->places, symbol->id, system->predicates.size);
    VECTOR_PUSH(system->arena, system->predicates, added);
}

term *at_atom(const horn_system *system, const term *atom, term *over_parameters)
{
    const predicate *applied = &system->predicates.at[predicate_of(system, atom)];
    return term_substitute(system->store, over_parameters, applied->parameters, atom->args,
                           atom->arity);
}

clause_list *system_by_head(const horn_system *system, arena *arena)
{
    uint32_t queries = system->predicates.size;
    clause_list *lists = ARENA_ARRAY(arena, clause_list, queries + 1);
    VECTOR_EACH (each, system->clauses)
        VECTOR_PUSH(arena, lists[(*each)->head ? predicate_of(system, (*each)->head) : queries],
                    *each);
    return lists;
}

components system_components(const horn_system *system, arena *arena)
{
    uint32_t count = system->predicates.size;
    const clause_list *lists = system_by_head(system, arena);
    uint32_t *starts = ARENA_ARRAY(arena, uint32_t, count + 1);
    index_vector targets = {0};
    for (uint32_t i = 0; i < count; i++) {
        VECTOR_EACH (clause, lists[i])
            VECTOR_EACH (atom, (*clause)->body)
                VECTOR_PUSH(arena, targets, predicate_of(system, *atom));
        starts[i + 1] = targets.size;
    }
    return components_find(arena, (digraph){count, starts, targets.at});
}

term *clause_violation(const horn_system *system, const horn_clause *clause, term *const *formulas)
{
    store *store = system->store;
    arena *scratch = arena_open(store->budget);
    term_vector parts = {0};
    VECTOR_PUSH(scratch, parts, clause->constraint);
    VECTOR_EACH (atom, clause->body)
        VECTOR_PUSH(scratch, parts, at_atom(system, *atom, formulas[predicate_of(system, *atom)]));
    if (clause->head)
        VECTOR_PUSH(scratch, parts,
                    term_not(store, at_atom(system, clause->head,
                                            formulas[predicate_of(system, clause->head)])));
    term *violation = term_and(store, parts.at, parts.size);
    arena_close(scratch);
    return violation;
}
