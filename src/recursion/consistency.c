#include "recursion/consistency.h"

/* What surrounds a subterm of a body. */
typedef enum { IN_TAIL, IN_POSITIVE, IN_NEGATIVE, IN_OTHER } context;

typedef struct {
    budget *budget;
    arena *arena;
    map members, seen;
} checker;

static context tail_context(const term *parent, uint32_t index)
{
    bool stays = (parent->kind == TERM_ITE && index > 0) ||
                 (parent->kind == TERM_CONSTRUCT && parent->sort->kind == SORT_CODATATYPE);
    return stays ? IN_TAIL : IN_OTHER;
}

static context polar_context(const term *parent, uint32_t index, context outer)
{
    if (parent->kind == TERM_NOT)
        return outer == IN_POSITIVE ? IN_NEGATIVE : IN_POSITIVE;
    bool stays = parent->kind == TERM_AND || parent->kind == TERM_OR ||
                 parent->kind == TERM_EXISTS || (parent->kind == TERM_ITE && index > 0);
    return stays ? outer : IN_OTHER;
}

static bool calls_are_well_placed(checker *checker, const term *part, context around)
{
    budget_descend(checker->budget);
    if (!map_add(checker->arena, &checker->seen, map_pair(part->id, around)))
        return true;
    if (part->kind == TERM_APPLY && map_has(&checker->members, part->symbol->id) &&
        around != IN_TAIL && around != IN_POSITIVE)
        return false;
    for (uint32_t i = 0; i < part->arity; i++) {
        context inner = around == IN_OTHER  ? IN_OTHER
                        : around == IN_TAIL ? tail_context(part, i)
                                            : polar_context(part, i, around);
        if (!calls_are_well_placed(checker, part->args[i], inner))
            return false;
    }
    return true;
}

static bool all_calls_are(checker *checker, function_vector group, context wanted)
{
    map_clear(checker->arena, &checker->seen);
    VECTOR_EACH (function, group) {
        const term *body = (*function)->definition.body;
        if ((wanted == IN_POSITIVE && body->sort->kind != SORT_BOOL) ||
            !calls_are_well_placed(checker, body, wanted))
            return false;
    }
    return true;
}

bool definitions_have_fixed_point(const specification *spec, function_vector group)
{
    checker checker = {spec->store->budget, .arena = arena_open(spec->store->budget)};
    VECTOR_EACH (function, group)
        map_add(checker.arena, &checker.members, (*function)->symbol->id);
    bool consistent =
        all_calls_are(&checker, group, IN_TAIL) || all_calls_are(&checker, group, IN_POSITIVE);
    arena_close(checker.arena);
    return consistent;
}
