/* Which theory owns a sort or a term, and making each theory when it is first needed. */
#include "smt/state.h"

#include <assert.h>

static void link_made_theories(smt *core)
{
    theory_slot **link = &core->first_made;
    core->hearing_all = 0;
    core->graph.logs_merges = core->relevancy.is_on;
    for (theory_slot *slot = core->theories + 1; slot <= core->theories + core->theory_count;
         slot++) {
        if (!theory_is_in(core->made, slot->id))
            continue;
        *link = slot;
        link = &slot->next;
        core->hearing_all |= (theory_set)slot->table->hears_all << slot->id;
        core->graph.logs_merges |= slot->table->classes_merged != NULL;
    }
    *link = NULL;
}

static void hand_over_existing(smt *core, const theory_slot *slot)
{
    const theory *table = slot->table;
    uint32_t nodes = core->graph.nodes.size;
    uint32_t atoms = core->graph.atoms.size;
    if (table->made_for_sorts && !table->hears_all)
        return;
    budget_tick(core->store->budget, nodes / 4);
    for (uint32_t id = 0; table->take_node && id < nodes; id++)
        if (table->hears_all || core->graph.nodes.at[id]->sort_owner == slot->id)
            table->take_node(slot->self, core->graph.nodes.at[id]);
    for (uint32_t index = 0; table->take_equation && index < atoms; index++) {
        const atom *old = core->graph.atoms.at[index];
        if (old && old->sides[0]->sort_owner == slot->id)
            table->take_equation(slot->self, old->sides[0], old->sides[1], old->literal);
    }
}

static void start_theory(smt *core, theory_slot *slot, void *self)
{
    const theory *table = slot->table;
    slot->self = self;
    slot->scope = core->scopes.size;
    core->made |= 1U << slot->id;
    if (table->relevant && core->relevancy.is_on && !table->made_for_sorts)
        backlog_add(core->arena, &core->missed, MISSED_RELEVANT_NODES, slot->id,
                    core->graph.nodes.size);
    if (table->relevant || table->relevant_literal)
        relevancy_turn_on(&core->relevancy);
    link_made_theories(core);
    for (uint32_t level = 0; table->open_level && level < sat_level(core->sat); level++)
        table->open_level(self);
    hand_over_existing(core, slot);
}

void smt_make_theory(smt *core, theory_id id)
{
    theory_slot *slot = &core->theories[id];
    if (id && !theory_is_in(core->made, id))
        start_theory(core, slot, slot->table->create(core, id, &slot->arena));
}

static theory_slot *new_slot(smt *core, const theory *table)
{
    assert(core->theory_count < MOST_THEORIES);
    theory_slot *slot = &core->theories[++core->theory_count];
    slot->table = table;
    slot->id = (theory_id)core->theory_count;
    arena_init_inside(&slot->arena, core->arena);
    return slot;
}

void smt_list_theory(smt *core, const theory *table)
{
    theory_id id = new_slot(core, table)->id;
    if (table->made_at_once)
        smt_make_theory(core, id);
}

uint8_t search_add_theory(search *engine, const theory *table, void *self)
{
    theory_slot *slot = new_slot(engine, table);
    start_theory(engine, slot, self);
    return slot->id;
}

void *smt_theory(const smt *core, const theory *wanted)
{
    THEORIES_EACH (each, core)
        if (each->table == wanted)
            return each->self;
    return NULL;
}

theory_id smt_owner_of_sort(smt *core, const sort *sort)
{
    VECTOR_EXTEND(core->arena, core->sort_owners, sort->id + 1);
    if (core->sort_owners.at[sort->id])
        return core->sort_owners.at[sort->id] - 1;
    theory_id id = (theory_id)core->theory_count;
    while (id &&
           !(core->theories[id].table->owns_sort && core->theories[id].table->owns_sort(sort)))
        id--;
    core->sort_owners.at[sort->id] = id + 1;
    if (id && core->theories[id].table->made_for_sorts)
        smt_make_theory(core, id);
    return id;
}

theory_id smt_owner_of_term(smt *core, const term *subject)
{
    theory_id id = (theory_id)core->theory_count;
    while (id &&
           !(core->theories[id].table->owns_term && core->theories[id].table->owns_term(subject)))
        id--;
    smt_make_theory(core, id);
    return id;
}

theory_id smt_owner_of_operator(smt *core, symbol *operation)
{
    uint64_t known = map_get_number(&core->operator_owners, operation->id);
    if (known)
        return (theory_id)(known - 1);
    arena *scratch = arena_open(core->store->budget);
    term **variables = ARENA_ARRAY(scratch, term *, operation->arity);
    for (uint32_t i = 0; i < operation->arity; i++)
        variables[i] = term_variable(core->store, "x", operation->domain[i]);
    term *application = term_apply(core->store, operation, variables);
    arena_close(scratch);
    theory_id id = smt_owner_of_term(core, application);
    map_put_number(core->arena, &core->operator_owners, operation->id, id + 1U);
    return id;
}

void smt_pop_theories(smt *core)
{
    THEORIES_EACH (each, core) {
        if (each->scope > core->scopes.size) {
            core->made &= ~(1U << each->id);
            arena_free(&each->arena);
        } else if (each->table->pop) {
            each->table->pop(each->self);
        }
    }
    link_made_theories(core);
    core->sort_owners.size = 0;
    map_clear(core->arena, &core->operator_owners);
}
