/* Values that differ, have one constructor and agree on all fields but one, differ in that field.
 * Counting needs this said, because the field's sort may be small where theirs is not. */
#include "smt/state.h"

#define NO_FIELD UINT32_MAX

static uint32_t only_differing_field(const node *left, const node *right)
{
    const node *first = left->root->generator;
    const node *second = right->root->generator;
    if (!first || !second || generators_clash(first, second))
        return NO_FIELD;
    uint32_t found = NO_FIELD;
    for (uint32_t i = 0; i < first->arity; i++) {
        if (first->args[i]->root == second->args[i]->root)
            continue;
        if (found != NO_FIELD)
            return NO_FIELD;
        found = i;
    }
    return found;
}

static void narrow_difference(search *search, node *const sides[2])
{
    enum { DEEPEST = 8 }; /* cyclic values would never end */
    node *left = sides[0];
    node *right = sides[1];
    for (uint32_t depth = 0; depth < DEEPEST; depth++) {
        uint32_t field = only_differing_field(left, right);
        budget_tick(search->store->budget, 2);
        if (field == NO_FIELD)
            break;
        left = left->root->generator->args[field];
        right = right->root->generator->args[field];
    }
    if (left == sides[0] || sort_size(left->sort) == SORT_MANY || left->sort->kind == SORT_BOOL)
        return;
    egraph_assert_different(&search->graph, left, right);
    search->scarce_atoms++;
}

static void narrow_group(search *search, term *group)
{
    const node *first = node_of(search, group->args[0]);
    uint32_t field = only_differing_field(first, node_of(search, group->args[1]));
    for (uint32_t i = 2; field != NO_FIELD && i < group->arity; i++)
        if (only_differing_field(first, node_of(search, group->args[i])) != field)
            field = NO_FIELD;
    if (field == NO_FIELD)
        return;
    symbol *selector = first->root->generator->symbol->selectors[field];
    if (sort_size(selector->range) == SORT_MANY)
        return;
    term **fields = ARENA_ARRAY(&search->round_memory, term *, group->arity);
    for (uint32_t i = 0; i < group->arity; i++)
        fields[i] = term_select(search->store, selector, group->args[i]);
    search_assert(search, term_distinct(search->store, fields, group->arity));
}

void narrow_differences(search *search)
{
    const egraph *graph = &search->graph;
    uint32_t atoms = graph->atoms.size;
    uint32_t differences = graph->differences.size;
    if (search->has_narrowed || !sat_settle(search->sat))
        return;
    search->has_narrowed = true;
    for (uint32_t i = 0; i < atoms; i++)
        if (graph->atoms.at[i] && sat_value(search->sat, graph->atoms.at[i]->literal) < 0)
            narrow_difference(search, graph->atoms.at[i]->sides);
    for (uint32_t i = 0; i < differences; i++)
        narrow_difference(search, graph->differences.at[i].sides);
    for (uint32_t i = 0; i < search->groups.size; i++)
        if (sat_value(search->sat, search->groups.at[i].literal) > 0)
            narrow_group(search, search->groups.at[i].formula);
}
