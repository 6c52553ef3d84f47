/* The core as the SAT solver's one theory: it closes the e-graph, and passes the news on.
 *
 * Cheap work comes first. Clauses and the e-graph propagate until neither has more to add, then the
 * theories hear what happened, and only then may each propagate in turn.
 */
#include "smt/state.h"

static void tell_class_merge(smt *core, const class_merge *merge)
{
    if (core->relevancy.is_on)
        relevancy_note_merge(&core->relevancy, merge);
    theory_set audience = (core->made & 1U << merge->root->sort_owner) | core->hearing_all;
    for (; audience; audience &= audience - 1) {
        const theory_slot *slot = &core->theories[__builtin_ctz(audience)];
        if (slot->table->classes_merged)
            slot->table->classes_merged(slot->self, merge);
    }
}

/* Attaching a variable may add to the second list meanwhile. */
static void tell_merges(smt *core)
{
    egraph *graph = &core->graph;
    for (uint32_t i = 0; i < graph->merges.size && !core->has_conflict; i++)
        tell_class_merge(core, &graph->merges.at[i]);
    graph->merges.size = 0;
    for (uint32_t i = 0; i < graph->attached_merges.size && !core->has_conflict; i++) {
        enode_pair equal = graph->attached_merges.at[i];
        const theory_slot *owner = &core->theories[equal.left->sort_owner];
        if (owner->table->merged)
            owner->table->merged(owner->self, equal.left, equal.right);
    }
    graph->attached_merges.size = 0;
}

void smt_watch(smt *core, theory_id watcher, sat_literal literal, uint32_t tag)
{
    uint32_t index = sat_variable(literal);
    VECTOR_EXTEND(core->arena, core->watches, index + 1);
    SELF_CHECK(index > 0 && !core->watches.at[index].watcher, "a variable cannot be watched");
    core->watches.at[index] = (variable_watch){tag, watcher};
    VECTOR_PUSH(core->arena, core->watched, index);
    if (sat_value(core->sat, literal) == 0)
        return;
    backlog_add(core->arena, &core->missed, MISSED_ASSIGNMENT, index, 0);
    if (core->theories[watcher].table->relevant_literal)
        backlog_add(core->arena, &core->missed, MISSED_RELEVANT_LITERAL, index, 0);
}

static void tell_watcher(smt *core, sat_literal literal, bool of_relevancy)
{
    if (sat_variable(literal) >= core->watches.size)
        return;
    variable_watch watch = core->watches.at[sat_variable(literal)];
    if (!watch.watcher)
        return;
    const theory_slot *slot = &core->theories[watch.watcher];
    if (of_relevancy && slot->table->relevant_literal)
        slot->table->relevant_literal(slot->self, literal, watch.tag);
    else if (!of_relevancy && slot->table->assigned)
        slot->table->assigned(slot->self, literal, watch.tag);
}

static void tell_relevant_node(smt *core, enode *node, theory_set among)
{
    for (theory_set rest = audience_of(core, node) & among; rest; rest &= rest - 1) {
        const theory_slot *slot = &core->theories[__builtin_ctz(rest)];
        if (slot->table->relevant)
            slot->table->relevant(slot->self, node);
    }
}

static void tell_missed(smt *core, backlog_item item)
{
    if (item.kind == MISSED_RELEVANT_NODES) {
        for (uint32_t id = 0; id < item.second && !core->has_conflict; id++)
            if (core->graph.nodes.at[id]->is_relevant)
                tell_relevant_node(core, core->graph.nodes.at[id], 1U << item.first);
        return;
    }
    sat_literal literal = 2 * item.first + (sat_value(core->sat, 2 * item.first) < 0);
    if (sat_value(core->sat, literal) == 0)
        return;
    if (item.kind == MISSED_ASSIGNMENT ? sat_position(core->sat, literal) < core->assignments
                                       : relevancy_was_announced(&core->relevancy, literal))
        tell_watcher(core, literal, item.kind == MISSED_RELEVANT_LITERAL);
}

static void tell_assignments(smt *core)
{
    const literal_vector *trail = sat_trail(core->sat);
    uint32_t end = trail->size;
    if (core->watched.size == 0)
        core->assignments = end;
    while (!core->has_conflict) {
        if (backlog_is_due(&core->missed))
            tell_missed(core, backlog_take(&core->missed, sat_level(core->sat)));
        else if (core->assignments < end)
            tell_watcher(core, trail->at[core->assignments++], false);
        else
            break;
    }
}

static void tell_relevant(smt *core)
{
    relevancy *relevancy = &core->relevancy;
    /* The assumption at index i is made at level i + 1. */
    uint32_t level = sat_level(core->sat);
    if (level > 0 && level <= core->assumptions.size)
        relevancy_mark_item(relevancy, literal_item(core->assumptions.at[level - 1]));
    relevancy_propagate(relevancy);
    for (uint32_t i = 0; i < relevancy->new_nodes.size && !core->has_conflict; i++)
        tell_relevant_node(core, core->graph.nodes.at[relevancy->new_nodes.at[i]], core->made);
    for (uint32_t i = 0; i < relevancy->new_literals.size && !core->has_conflict; i++)
        tell_watcher(core, relevancy->new_literals.at[i], true);
    relevancy->new_nodes.size = relevancy->new_literals.size = 0;
}

bool smt_has_news(const smt *core)
{
    return core->has_conflict || sat_has_work(core->sat) || egraph_has_work(&core->graph) ||
           core->graph.attached_merges.size || backlog_is_due(&core->missed) ||
           (core->relevancy.is_on && relevancy_has_work(&core->relevancy));
}

/* False if all is done, or if the SAT core must go on first. */
static bool propagate_once(smt *core)
{
    if (!egraph_propagate(&core->graph)) {
        smt_conflict(core, smt_lemma_of_egraph(&core->graph.conflict));
        return false;
    }
    tell_merges(core);
    THEORIES_EACH (each, core)
        if (each->table->propagates_early && !core->has_conflict)
            each->table->propagate(each->self);
    if (sat_has_work(core->sat))
        return false;
    tell_assignments(core);
    if (core->relevancy.is_on && !core->has_conflict)
        tell_relevant(core);
    bool has_news = smt_has_news(core);
    for (const theory_slot *slot = core->first_made; slot && !has_news; slot = slot->next) {
        if (slot->table->propagate && !slot->table->propagates_early) {
            slot->table->propagate(slot->self);
            has_news = smt_has_news(core);
        }
    }
    return has_news && !sat_has_work(core->sat);
}

static bool propagate(void *data, literal_vector *conflict)
{
    smt *core = data;
    while (!core->has_conflict && propagate_once(core))
        budget_tick(core->store->budget, 1);
    if (!core->has_conflict)
        return true;
    literal_vector spare = *conflict;
    *conflict = core->conflict;
    core->conflict = spare;
    core->has_conflict = false;
    return false;
}

static void explain(void *data, sat_literal implied, uint8_t source, literal_vector *reason)
{
    smt *core = data;
    if (source == SOURCE_EGRAPH) {
        egraph_inference inference =
            egraph_reason(&core->graph, egraph_atom_of(&core->graph, implied), implied);
        lemma claim = smt_lemma_of_egraph(&inference);
        smt_expand(core, &claim, implied, reason);
        return;
    }
    const theory_slot *slot = &core->theories[source];
    lemma claim = slot->table->explain(slot->self, implied, core->tokens.at[sat_variable(implied)]);
    smt_expand(core, &claim, implied, reason);
}

static int phase(void *data, sat_literal positive)
{
    const smt *core = data;
    if (sat_variable(positive) >= core->watches.size)
        return 0;
    variable_watch watch = core->watches.at[sat_variable(positive)];
    const theory_slot *slot = &core->theories[watch.watcher];
    return watch.watcher && slot->table->phase ? slot->table->phase(slot->self, positive, watch.tag)
                                               : 0;
}

static void open_level(void *data)
{
    smt *core = data;
    egraph_open_level(&core->graph);
    if (core->relevancy.is_on)
        relevancy_open_level(&core->relevancy);
    THEORIES_EACH (each, core)
        if (each->table->open_level)
            each->table->open_level(each->self);
}

/* Theories go first, while the classes are still those that they were told of, or larger. */
static void backtrack(void *data, uint32_t level)
{
    smt *core = data;
    THEORIES_EACH (each, core)
        if (each->table->backtrack)
            each->table->backtrack(each->self, level);
    if (core->relevancy.is_on)
        relevancy_backtrack(&core->relevancy, level);
    egraph_backtrack(&core->graph, level);
    backlog_backtrack(&core->missed, level);
    core->assignments = sat_trail(core->sat)->size;
    core->has_conflict = false;
}

sat_theory smt_as_sat_theory(smt *core)
{
    return (sat_theory){core, propagate, explain, phase, open_level, backtrack};
}
