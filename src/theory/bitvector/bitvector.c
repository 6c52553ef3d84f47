#include "theory/bitvector/bitvector.h"

#include "sat/self_check.h"
#include "theory/bitvector/state.h"

static bool owns_term(const term *subject)
{
    return is_blasted(subject) || term_applies(subject, OPERATOR_BV_TO_NAT) ||
           term_applies(subject, OPERATOR_INT_TO_BV);
}

static bool owns_sort(const sort *sort)
{
    return sort->kind == SORT_BITVECTOR;
}

static sat_literal new_variable(void *data, wire gate)
{
    bitvectors *self = data;
    sat_literal made = smt_new_literal(self->core);
    if (SMT_CHECKED)
        bitvector_checker_name(self->checker, made, gate);
    return made;
}

static void add_clause(void *data, const sat_literal *literals, uint32_t count)
{
    bitvectors *self = data;
    smt_add_lemma(self->core,
                  (lemma){&bitvector_gate_rule, literals, count, .certificate = self->checker});
}

static bool is_true(const void *data, sat_literal literal)
{
    return smt_truth(((const bitvectors *)data)->core, literal) > 0;
}

static void *create(smt *core, theory_id id, arena *arena)
{
    (void)id;
    bitvectors *self = ARENA_NEW(arena, bitvectors);
    *self = (bitvectors){.arena = arena, .core = core, .store = smt_store(core)};
    self->circuit = circuit_new(arena, (clause_sink){self, new_variable, add_clause, is_true});
    self->blaster = blaster_new(arena, self->store, self->circuit);
    self->normaliser = normaliser_new(arena, self->store);
    self->checker = SMT_CHECKED ? bitvector_checker_new(arena, self->blaster) : NULL;
    return self;
}

static term *rewrite(void *data, term *subject)
{
    bitvectors *self = data;
    term *normal = bitvector_normalise(self->normaliser, subject);
    if (normal != subject)
        SELF_CHECK(bitvector_formula_holds(self->store, term_equal(self->store, subject, normal)),
                   "bitvector.rewrite");
    return normal;
}

static const wire *attach(bitvectors *self, enode *node, const wire *word)
{
    SELF_CHECK(bitvector_word_is_right(self->checker, node, word), "bitvector.word");
    VECTOR_PUSH(self->arena, self->words, word);
    smt_attach(self->core, node, self->words.size - 1);
    return word;
}

static bool has_word(const bitvectors *self, const enode *node)
{
    return smt_variable(self->core, node) != SMT_NO_VARIABLE;
}

static const wire *word_of(bitvectors *self, enode *node)
{
    if (has_word(self, node))
        return self->words.at[smt_variable(self->core, node)];
    return attach(self, node, blast_unknown(self->blaster, node->sort->width));
}

static void take_node(void *data, enode *node)
{
    bitvectors *self = data;
    if (node->kind == ENODE_LITERAL)
        attach(self, node, blast_literal(self->blaster, node->literal));
    if (node->kind != ENODE_APPLY || node->symbol->kind != SYMBOL_OPERATOR)
        return;
    operator_kind operation = node->symbol->operation;
    if (operation == OPERATOR_BV_TO_NAT || operation == OPERATOR_INT_TO_BV) {
        word_of(self, operation == OPERATOR_BV_TO_NAT ? node->args[0] : node);
        VECTOR_PUSH(self->arena, self->conversions, node);
    } else if (owns_sort(node->args[0]->sort)) {
        const wire *left = word_of(self, node->args[0]);
        const wire *right = word_of(self, node->args[node->arity - 1]);
        attach(self, node, blast_operator(self->blaster, node->symbol, left, right));
    }
}

static void tie_atom(bitvectors *self, bitvector_atom atom, wire meaning)
{
    sat_literal gate = circuit_export(self->circuit, meaning);
    for (uint32_t truth = 0; truth < 2; truth++) {
        sat_literal clause[] = {atom.literal ^ truth, sat_not(gate) ^ truth};
        atom.truth = truth;
        smt_add_lemma(self->core, (lemma){&bitvector_atom_rule, clause, 2, .certificate = &atom});
    }
}

/* Two atoms may have one gate, but each has a literal of its own, which makes its nodes relevant.
 */
static sat_literal encode_atom(void *data, term *atom)
{
    bitvectors *self = data;
    enode *left = smt_node(self->core, atom->args[0]);
    enode *right = smt_node(self->core, atom->args[1]);
    const wire *left_word = word_of(self, left);
    wire meaning = *blast_operator(self->blaster, atom->symbol, left_word, word_of(self, right));
    sat_literal literal = smt_new_literal(self->core);
    tie_atom(self, (bitvector_atom){self->checker, atom->symbol, {left, right}, .literal = literal},
             meaning);
    if (term_applies(atom, OPERATOR_BV_ULT) || term_applies(atom, OPERATOR_BV_ULE))
        VECTOR_PUSH(self->arena, self->comparisons, atom);
    return literal;
}

static void tie_equation(void *data, enode *left, enode *right, sat_literal literal)
{
    bitvectors *self = data;
    if (!has_word(self, left) || !has_word(self, right))
        return;
    uint64_t pair =
        left->id < right->id ? map_pair(left->id, right->id) : map_pair(right->id, left->id);
    if (!bitvectors_once(self, pair))
        return;
    tie_atom(
        self, (bitvector_atom){self->checker, NULL, {left, right}, .literal = literal},
        word_equal(self->circuit, word_of(self, left), word_of(self, right), left->sort->width));
}

/* The e-graph makes the equation true, and so the bits equal. */
static void merged(void *data, enode *left, enode *right)
{
    bitvectors *self = data;
    tie_equation(self, left, right, smt_equality(self->core, left, right));
}

static void propagate(void *self)
{
    bitvectors_take_conversions(self);
}

static final_result final_check(void *data, check_stage stage)
{
    bitvectors *self = data;
    circuit_new_model(self->circuit);
    if (stage != STAGE_OWN)
        return FINAL_ACCEPT;
    if (bitvectors_complete_conversions(self))
        return FINAL_CONTINUE;
    uint32_t wrong = blaster_refine(self->blaster);
    self->refinements += wrong;
    return wrong > 0 ? FINAL_CONTINUE : FINAL_ACCEPT;
}

static uint64_t hash_value(void *data, enode *node)
{
    bitvectors *self = data;
    const wire *word = word_of(self, node);
    budget_tick(self->store->budget, node->sort->width);
    uint32_t hash = 0;
    for (uint32_t i = 0; i < node->sort->width; i++)
        if (circuit_value(self->circuit, word[i]))
            hash = hash_mix(hash, i);
    return hash;
}

static bool same_value(void *data, enode *left, enode *right)
{
    bitvectors *self = data;
    const wire *left_word = word_of(self, left);
    const wire *right_word = word_of(self, right);
    budget_tick(self->store->budget, left->sort->width);
    for (uint32_t i = 0; i < left->sort->width; i++)
        if (circuit_value(self->circuit, left_word[i]) !=
            circuit_value(self->circuit, right_word[i]))
            return false;
    return true;
}

static value *value_of(void *data, enode *node, value_pool *pool)
{
    bitvectors *self = data;
    return value_literal(pool, blasted_value(self->blaster, node->sort, word_of(self, node)));
}

static void push(void *data)
{
    bitvectors *self = data;
    blaster_push(self->blaster);
    normaliser_push(self->normaliser);
    VECTOR_PUSH(self->arena, self->scopes,
                (bitvector_scope){self->words.size, self->done.size, self->conversions.size,
                                  self->conversions_seen, self->comparisons.size});
}

static void pop(void *data)
{
    bitvectors *self = data;
    bitvector_scope scope = VECTOR_POP(self->scopes);
    while (self->done.size > scope.done)
        map_remove(&self->is_done, VECTOR_POP(self->done));
    self->words.size = scope.words;
    self->conversions.size = scope.conversions;
    self->conversions_seen = scope.conversions_seen;
    self->comparisons.size = scope.comparisons;
    normaliser_pop(self->normaliser);
    blaster_pop(self->blaster);
    if (SMT_CHECKED)
        bitvector_checker_pop(self->checker);
}

static void report(void *data)
{
    bitvectors *self = data;
    statistics_add(&self->store->budget->statistics, "bitvector.refinements", self->refinements);
    self->refinements = 0;
}

const theory bitvector_theory = {
    .name = "bitvector",
    .owns_term = owns_term,
    .owns_sort = owns_sort,
    .create = create,
    .rewrite = rewrite,
    .encode_atom = encode_atom,
    .take_node = take_node,
    .take_equation = tie_equation,
    .merged = merged,
    .propagate = propagate,
    .final_check = final_check,
    .hash_value = hash_value,
    .same_value = same_value,
    .separate = tie_equation,
    .value = value_of,
    .push = push,
    .pop = pop,
    .report = report,
};
