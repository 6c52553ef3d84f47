#include "induction/vocabulary.h"

#include "term/walk.h"

#include <stdlib.h>

/* A function with an accumulator outranks its plain sibling, so that lemmas rewrite it away. */
enum { ACCUMULATOR_RANKS = 2 };

term *pool_variable(vocabulary *words, sort *sort, uint32_t index, uint32_t generation)
{
    enum { GENERATIONS = 16 };
    uint32_t age = index * GENERATIONS + (generation < GENERATIONS ? generation : GENERATIONS - 1);
    term *variable = map_get(&words->variables, map_pair(sort->id, age));
    if (!variable) {
        const char *name = arena_format(words->arena, "x%u", index);
        variable = term_variable(words->store, name, sort);
        map_put(words->arena, &words->variables, map_pair(sort->id, age), variable);
        map_put_number(words->arena, &words->variable_ages, variable->id,
                       map_pair(index, generation));
    }
    return variable;
}

uint32_t variable_index(const vocabulary *words, const term *variable)
{
    return (uint32_t)(map_get_number(&words->variable_ages, variable->id) >> 32);
}

uint32_t variable_generation(const vocabulary *words, const term *variable)
{
    return (uint32_t)map_get_number(&words->variable_ages, variable->id);
}

static bool is_path(const term *part)
{
    while (part->kind == TERM_SELECT)
        part = part->args[0];
    return part->kind == TERM_VARIABLE;
}

static void note_recursive_call(function_profile *profile, const defined_function *callee,
                                const term *call, bool *accumulates)
{
    profile->is_wrapper &= callee != profile->defined;
    bool computes = false;
    bool descends = false;
    for (uint32_t i = 0; i < call->arity; i++) {
        const term *argument = call->args[i];
        computes |= callee->inspects[i] && (argument->flags & TERM_HAS_FUNCTION);
        descends |= callee->inspects[i] && argument->kind == TERM_SELECT && is_path(argument);
        *accumulates |= !callee->inspects[i] && argument->arity > 0 && !is_path(argument);
    }
    profile->is_structural &= descends || !computes;
}

static bool has_cases(const term *part)
{
    return part->kind == TERM_ITE || part->kind == TERM_AND || part->kind == TERM_OR;
}

/* Of several functions without cases in one group, one that calls an earlier one is no wrapper. */
static void add_profile(vocabulary *words, arena *scratch, const defined_function *function)
{
    function_profile *profile = ARENA_NEW(words->arena, function_profile);
    *profile = (function_profile){function, .rank = 1, .is_structural = true, .is_wrapper = true};
    bool accumulates = false;
    term_vector parts = term_subterms(scratch, &function->definition.body, 1, 0);
    VECTOR_EACH (part, parts) {
        const defined_function *callee = specification_callee(&words->spec, *part);
        const function_profile *earlier = profile_of(words, *part);
        profile->is_wrapper &= !has_cases(*part);
        if (callee && callee->group == function->group) {
            note_recursive_call(profile, callee, *part, &accumulates);
            profile->is_wrapper &= !earlier || !earlier->is_wrapper;
        } else if (earlier && earlier->rank >= profile->rank) {
            profile->rank = earlier->rank + 1;
        }
    }
    profile->rank += accumulates ? ACCUMULATOR_RANKS : 0;
    profile->is_wrapper &= function->symbol->range->kind != SORT_CODATATYPE;
    map_put(words->arena, &words->profiles, function->symbol->id, profile);
    VECTOR_PUSH(words->arena, words->functions, function->symbol);
}

static int by_group(const void *left, const void *right)
{
    const defined_function *first = *(defined_function *const *)left;
    const defined_function *second = *(defined_function *const *)right;
    uint64_t one = map_pair(first->group, first->symbol->id);
    uint64_t other = map_pair(second->group, second->symbol->id);
    return (one > other) - (one < other);
}

static function_vector reached_functions(const specification *spec, arena *scratch, bool takes_all)
{
    map seen = {0};
    function_vector reached = {0};
    term_vector roots = spec->formulas;
    VECTOR_EACH (function, spec->functions)
        if (takes_all && map_add(scratch, &seen, (*function)->symbol->id))
            VECTOR_PUSH(scratch, reached, *function);
    for (uint32_t next = 0;; next++) {
        term_vector parts = term_subterms(scratch, roots.at, roots.size, 0);
        VECTOR_EACH (part, parts) {
            defined_function *callee = specification_callee(spec, *part);
            if (callee && map_add(scratch, &seen, callee->symbol->id))
                VECTOR_PUSH(scratch, reached, callee);
        }
        if (next == reached.size)
            break;
        roots = (term_vector){&reached.at[next]->definition.body, 1, 1};
    }
    if (reached.size > 1)
        qsort(reached.at, reached.size, sizeof(defined_function *), by_group);
    return reached;
}

vocabulary *vocabulary_new(const specification *spec, bool takes_all)
{
    arena *scratch = arena_open(spec->store->budget);
    vocabulary *words = ARENA_NEW(spec->arena, vocabulary);
    words->store = spec->store;
    words->arena = spec->arena;
    words->scratch = ARENA_NEW(spec->arena, arena);
    arena_init_inside(words->scratch, spec->arena);
    arena_allocate(words->scratch, 1); /* so that its first chunk outlives every mark */
    words->integer = sort_builtin(spec->store, SORT_INT, 0);
    words->spec = (specification){spec->store, spec->settings, spec->arena, .round = spec->round};
    function_vector reached = reached_functions(spec, scratch, takes_all);
    VECTOR_EACH (function, reached)
        specification_define(&words->spec, *function);
    VECTOR_EACH (function, reached)
        add_profile(words, scratch, *function);
    arena_close(scratch);
    return words;
}
