/* The theory's table, with its levels and scopes. */
#include "theory/arith/arith.h"

#include "theory/arith/state.h"

static bool owns_term(const term *subject)
{
    return subject->kind == TERM_APPLY && subject->symbol->kind == SYMBOL_OPERATOR &&
           subject->symbol->operation <= OPERATOR_IS_INT;
}

static void *create(smt *core, theory_id id, arena *arena)
{
    arith *self = ARENA_NEW(arena, arith);
    self->core = core;
    self->store = smt_store(core);
    self->id = id;
    self->arena = arena;
    arena_init_inside(&self->limits, arena);
    simplex_init(&self->lp, arena);
    self->propagated = (propagation_heads){self->lp.bounds.size, self->lp.bounds.size};
    VECTOR_EXTEND(arena, self->ends, 1);
    return self;
}

static term *rewrite(void *data, term *subject)
{
    store *store = ((arith *)data)->store;
    if (!term_is_operation(subject, OPERATOR_IS_INT))
        return subject;
    term *floor = term_arithmetic(store, OPERATOR_TO_INT, subject->args[0], NULL);
    return term_arithmetic(store, OPERATOR_AT_MOST, subject->args[0],
                           term_arithmetic(store, OPERATOR_TO_REAL, floor, NULL));
}

static sat_literal encode_atom(void *self, term *atom)
{
    return arith_encode_comparison(self, atom);
}

static void take_node(void *self, enode *node)
{
    arith_take_node(self, node);
}

static void take_equation(void *self, enode *left, enode *right, sat_literal literal)
{
    arith_take_equation(self, left, right, literal);
}

static void assigned(void *self, sat_literal literal, uint32_t atom)
{
    arith_assign(self, literal, atom);
}

static void merged(void *self, enode *left, enode *right)
{
    arith_merge(self, left, right);
}

/* The cheapest inferences come first. Intervals would creep round a cycle that the simplex refutes.
 */
static void propagate(void *data)
{
    arith *self = data;
    if (smt_in_conflict(self->core) || arith_define_operations(self) || arith_propagate_atoms(self))
        return;
    if (self->lp.touched.size > 0 && !simplex_check(&self->lp))
        arith_report_conflict(self);
    else if (self->propagated.sums < self->lp.bounds.size)
        arith_propagate_sums(self);
}

static lemma explain(void *self, sat_literal implied, uint32_t token)
{
    return arith_explain(self, implied, token);
}

static int phase(void *self, sat_literal positive, uint32_t atom)
{
    (void)positive;
    return arith_phase(self, atom);
}

static void inprocess(void *data, bool is_first)
{
    arith *self = data;
    if (!is_first)
        return;
    self->product_rounds = 0;
    self->box_radius = 1;
    self->earned = self->spent = 0;
    self->first_conflict = smt_conflicts(self->core);
    self->integers = (integer_search){.directions = self->integers.directions};
}

static final_result check_linear_part(arith *self)
{
    if (arith_define_operations(self))
        return FINAL_CONTINUE;
    if (!simplex_check(&self->lp)) {
        arith_report_conflict(self);
        return FINAL_CONTINUE;
    }
    final_result result = arith_check_integers(self);
    if (result == FINAL_ACCEPT)
        arith_spread_values(self);
    return result;
}

static final_result final_check(void *self, check_stage stage)
{
    if (stage == STAGE_OWN)
        return check_linear_part(self);
    return stage == STAGE_LAST ? arith_check_products(self) : FINAL_ACCEPT;
}

void arith_read_values(void *self)
{
    arith_evaluate(self);
}

bool arith_current_value(const void *data, const enode *node, rational *value)
{
    const arith *self = data;
    const enode *attached = smt_attached(self->core, node);
    if (attached)
        *value = member_of(self, attached)->value.real;
    return attached != NULL;
}

static uint64_t hash_value(void *self, enode *node)
{
    const delta_rational *value = &member_of(self, node)->value;
    return map_pair(rational_hash(value->delta) >> 1, 0) ^ rational_hash(value->real);
}

static bool same_value(void *self, enode *left, enode *right)
{
    return delta_compare(&member_of(self, left)->value, &member_of(self, right)->value) == 0;
}

static void separate(void *self, enode *left, enode *right, sat_literal literal)
{
    arith_separate(self, left, right, literal);
}

static value *value_of(void *data, enode *node, value_pool *pool)
{
    arith *self = data;
    return value_literal(pool,
                         term_rational(self->store, node->sort, member_of(self, node)->value.real));
}

static void begin_model(void *self)
{
    arith_fix_delta(self);
}

static arith_level present_level(const arith *self)
{
    return (arith_level){
        {self->lp.bounds.size, self->ends.size}, self->implications.size, self->propagated};
}

static void return_to(arith *self, arith_level level)
{
    simplex_backtrack(&self->lp, level.height.bounds);
    arith_widen_intervals(self, level.height.ends);
    self->implications.size = level.implications;
    self->propagated = level.propagated;
}

static void open_level(void *data)
{
    arith *self = data;
    VECTOR_PUSH(self->arena, self->levels, present_level(self));
}

static void backtrack(void *data, uint32_t level)
{
    arith *self = data;
    if (level >= self->levels.size)
        return;
    return_to(self, self->levels.at[level]);
    self->levels.size = level;
}

static void push(void *data)
{
    arith *self = data;
    VECTOR_PUSH(self->arena, self->scopes,
                (arith_scope){present_level(self), self->members.size, self->lp.variables.size,
                              self->atoms.size, self->operations.size, self->defined,
                              self->products.size, arena_save(&self->limits)});
}

static void pop(void *data)
{
    arith *self = data;
    arith_scope scope = VECTOR_POP(self->scopes);
    return_to(self, scope.level);
    arith_drop_atoms(self, scope.atoms);
    for (variable_id id = scope.variables; id < self->lp.variables.size; id++)
        VECTOR_EACH (entry, definition_of(&self->lp, id))
            facts_of(self, entry->variable)->uses.size--;
    simplex_truncate(&self->lp, scope.variables);
    self->members.size = scope.members;
    self->operations.size = scope.operations;
    self->defined = scope.defined;
    self->products.size = scope.products;
    self->integers.directions.size = 0;
    arena_restore(&self->limits, scope.limits);
}

static void report(void *data)
{
    arith *self = data;
    statistics *totals = &self->store->budget->statistics;
    statistics_add(totals, "arith.pivots", self->lp.pivots);
    statistics_add(totals, "arith.branches", self->branches);
    statistics_add(totals, "arith.cuts", self->cuts);
    statistics_add(totals, "arith.product-lemmas", self->product_lemmas);
    self->lp.pivots = self->branches = self->cuts = self->product_lemmas = 0;
}

const theory arith_theory = {
    .name = "arithmetic",
    .owns_term = owns_term,
    .owns_sort = sort_is_numeric,
    .create = create,
    .rewrite = rewrite,
    .encode_atom = encode_atom,
    .take_node = take_node,
    .take_equation = take_equation,
    .assigned = assigned,
    .merged = merged,
    .propagate = propagate,
    .explain = explain,
    .phase = phase,
    .inprocess = inprocess,
    .final_check = final_check,
    .hash_value = hash_value,
    .same_value = same_value,
    .separate = separate,
    .value = value_of,
    .begin_model = begin_model,
    .open_level = open_level,
    .backtrack = backtrack,
    .push = push,
    .pop = pop,
    .report = report,
};
