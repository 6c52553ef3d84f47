/* Values that differ, have one constructor and agree on all fields but one, differ in that field.
 * Counting needs this said, because the field's sort may be small where theirs is not. */
#include "theory/datatype/state.h"

#define NO_FIELD UINT32_MAX

/* How far a difference is passed down. Cyclic values would never end, and records are seldom
 * nested deeper. */
enum { DEEPEST = 8 };

static uint32_t only_differing_field(const enode *left, const enode *right)
{
    const enode *first = left->root->generator;
    const enode *second = right->root->generator;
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

static enode_pair fields_of(enode_pair whole, uint32_t field)
{
    return (enode_pair){whole.left->root->generator->args[field],
                        whole.right->root->generator->args[field]};
}

static void narrow_difference(datatypes *self, enode_pair whole)
{
    enode_pair parts = whole;
    for (uint32_t depth = 0; depth < DEEPEST; depth++) {
        uint32_t field = only_differing_field(parts.left, parts.right);
        budget_tick(self->store->budget, 2);
        if (field == NO_FIELD)
            break;
        parts = fields_of(parts, field);
    }
    const sort *sort = parts.left->sort;
    if (parts.left == whole.left || sort_size(sort) == SORT_MANY || sort->kind == SORT_BOOL)
        return;
    SELF_CHECK(equality_narrows_to(whole, parts, DEEPEST), "datatype.narrowing");
    smt_assert_different(self->core, parts.left, parts.right);
}

static void narrow_group(datatypes *self, const term *group)
{
    enode *first = smt_node(self->core, group->args[0]);
    uint32_t field = only_differing_field(first, smt_node(self->core, group->args[1]));
    for (uint32_t i = 1; field != NO_FIELD && i < group->arity; i++) {
        enode_pair whole = {first, smt_node(self->core, group->args[i])};
        if (only_differing_field(whole.left, whole.right) != field)
            return;
        SELF_CHECK(equality_narrows_to(whole, fields_of(whole, field), 1), "datatype.narrowing");
    }
    symbol *selector = field == NO_FIELD ? NULL : first->root->generator->symbol->selectors[field];
    if (!selector || sort_size(selector->range) == SORT_MANY)
        return;
    arena *scratch = arena_open(self->store->budget);
    term **fields = ARENA_ARRAY(scratch, term *, group->arity);
    for (uint32_t i = 0; i < group->arity; i++)
        fields[i] = term_select(self->store, selector, group->args[i]);
    smt_add_formula(self->core, SAT_TRUE, term_distinct(self->store, fields, group->arity));
    arena_close(scratch);
}

void datatypes_narrow_differences(datatypes *self)
{
    const egraph *graph = smt_egraph(self->core);
    const group_vector *groups = smt_groups(self->core);
    uint32_t atoms = graph->atoms.size;
    uint32_t differences = graph->differences.size;
    if (self->has_narrowed)
        return;
    self->has_narrowed = true;
    for (uint32_t i = 0; i < atoms; i++) {
        const atom *each = graph->atoms.at[i];
        if (each && smt_truth(self->core, each->literal) < 0)
            narrow_difference(self, (enode_pair){each->sides[0], each->sides[1]});
    }
    for (uint32_t i = 0; i < differences; i++)
        narrow_difference(self, graph->differences.at[i]);
    for (uint32_t i = 0; i < groups->size; i++)
        if (smt_truth(self->core, groups->at[i].literal) > 0)
            narrow_group(self, groups->at[i].formula);
}
