/* The array theory's table, its scopes, and the order of its final check. */
#include "model/array.h"
#include "term/array.h"
#include "theory/array/array.h"
#include "theory/array/state.h"

void *memo_get(const arrays *self, memo_kind kind, uint32_t first, uint32_t second)
{
    return map_get(&self->memos[kind], map_pair(first, second));
}

void memo_put(arrays *self, memo_kind kind, uint32_t first, uint32_t second, void *result)
{
    VECTOR_PUSH(self->arena, self->memo_log, (memo_entry){kind, map_pair(first, second)});
    map_put(self->arena, &self->memos[kind], map_pair(first, second), result);
}

static bool owns_term(const term *subject)
{
    return subject->kind == TERM_APPLY && symbol_is_array_operator(subject->symbol);
}

static bool owns_sort(const sort *sort)
{
    return sort->kind == SORT_ARRAY;
}

static void *create(smt *core, theory_id id, arena *arena)
{
    arrays *self = ARENA_NEW(arena, arrays);
    *self = (arrays){.core = core, .id = id, .arena = arena, .budget = arena->budget};
    arena_init_inside(&self->graph.memory, arena);
    return self;
}

static void take_node(void *data, enode *node)
{
    arrays *self = data;
    bool is_array = node->sort->kind == SORT_ARRAY;
    if (!is_array && !enode_applies(node, OPERATOR_ARRAY_SELECT))
        return;
    if (is_array)
        smt_attach(self->core, node, self->nodes.size);
    VECTOR_PUSH(self->arena, self->nodes, node);
    axioms_on_new_node(self);
    if (node->kind == ENODE_LITERAL) {
        store *store = smt_store(self->core);
        term *spelt = spell_array_literals(store, node->literal);
        smt_add_formula(self->core, SAT_TRUE, term_equal(store, node->literal, spelt));
    }
}

static void take_equation(void *data, enode *left, enode *right, sat_literal literal)
{
    (void)left;
    (void)right;
    arrays *self = data;
    smt_watch(self->core, self->id, literal, 0);
}

static void relevant_literal(void *data, sat_literal literal, uint32_t tag)
{
    (void)tag;
    arrays *self = data;
    enode_pair sides;
    if (literal & 1 && smt_equation_of(self->core, literal, &sides))
        axiom_extensionality(self, sides.left, sides.right);
}

static void relevant(void *data, enode *node)
{
    axioms_on_relevant(data, node);
}

static void classes_merged(void *data, const class_merge *merge)
{
    axioms_on_merge(data, merge);
}

static bool check_alone(arrays *self)
{
    self->counts.final_checks++;
    graph_build(self);
    if (read_covered_constants(self) || check_constants(self) || spread_reads(self))
        return true;
    if (!check_reads(self))
        return check_acyclic(self);
    axioms_on_failed_check(self);
    return true;
}

static final_result final_check(void *data, check_stage stage)
{
    arrays *self = data;
    if (stage == STAGE_OWN)
        return check_alone(self) ? FINAL_CONTINUE : FINAL_ACCEPT;
    if (self->graph.has_no_model)
        return FINAL_GIVE_UP;
    bool has_added = stage == STAGE_SHARED
                         ? separate_shared_arrays(self)
                         : smt_has_matcher(self->core) && compare_shared_arrays(self);
    return has_added ? FINAL_CONTINUE : FINAL_ACCEPT;
}

static void push(void *data)
{
    arrays *self = data;
    VECTOR_PUSH(
        self->arena, self->scopes,
        (array_scope){self->nodes.size, self->foreign_nodes, self->memo_log.size, self->allowance});
}

static void pop(void *data)
{
    arrays *self = data;
    array_scope outer = VECTOR_POP(self->scopes);
    self->nodes.size = outer.nodes;
    self->foreign_nodes = outer.foreign_nodes;
    self->allowance = outer.allowance;
    while (self->memo_log.size > outer.memos) {
        memo_entry last = VECTOR_POP(self->memo_log);
        map_remove(&self->memos[last.kind], last.key);
    }
}

static void report(void *data)
{
    arrays *self = data;
    statistics *statistics = &self->budget->statistics;
    statistics_add(statistics, "array.instances", self->counts.instances);
    statistics_add(statistics, "array.path-lemmas", self->counts.paths);
    statistics_add(statistics, "array.extensionality-lemmas", self->counts.extensionality);
    statistics_add(statistics, "array.final-checks", self->counts.final_checks);
    memset(&self->counts, 0, sizeof self->counts);
}

const theory array_theory = {
    .name = "arrays",
    .owns_term = owns_term,
    .owns_sort = owns_sort,
    .made_for_sorts = true,
    .witnesses_differences = true,
    .create = create,
    .take_node = take_node,
    .take_equation = take_equation,
    .classes_merged = classes_merged,
    .relevant = relevant,
    .relevant_literal = relevant_literal,
    .final_check = final_check,
    .parts = array_parts,
    .value = array_value,
    .push = push,
    .pop = pop,
    .report = report,
};
