/* The bit-vector theory's checker accepts what is right and rejects what is wrong, and rewriting
 * keeps the meaning of random terms. */
#include "harness.h"

#include "term/literal.h"
#include "theory/bitvector/check.h"
#include "theory/bitvector/conversion.h"
#include "theory/bitvector/normalise.h"
#include "theory/bitvector/polynomial.h"

/* Stands in for the theory: every clause goes to the checker, as it is and with a fault. */
typedef struct {
    trial *trial;
    blaster *blaster;
    bitvector_checker *checker;
    uint32_t nodes, variables, clauses, rejected;
} bench;

static bool accepts(const bench *self, const sat_literal *literals, uint32_t count)
{
    lemma claim = {.literals = literals, .count = count, .certificate = self->checker};
    return bitvector_gate_rule.check(NULL, &claim);
}

static sat_literal new_variable(void *data, wire gate)
{
    bench *self = data;
    bitvector_checker_name(self->checker, 2 * ++self->variables, gate);
    return 2 * self->variables;
}

static void add_clause(void *data, const sat_literal *literals, uint32_t count)
{
    bench *self = data;
    assert_true(accepts(self, literals, count));
    sat_literal *wrong = arena_copy(self->trial->arena, literals, count * sizeof *literals);
    wrong[0] = sat_not(wrong[0]);
    self->clauses++;
    self->rejected += !accepts(self, wrong, count);
}

static symbol *binary(store *store, operator_kind operation, sort *words, sort *range)
{
    return symbol_operator(store, operation, (uint32_t[2]){0}, 2, (sort *[]){words, words}, range);
}

static enode *node_for(bench *self, symbol *label, enode *left, enode *right)
{
    enode *made = arena_zeroed(self->trial->arena, 1, sizeof(enode) + 2 * sizeof(enode *));
    made->id = self->nodes++;
    made->kind = ENODE_APPLY;
    made->symbol = label;
    made->sort = label->range;
    made->arity = label->arity;
    made->args[0] = left;
    made->args[1] = right;
    return made;
}

static void feed_checker(trial *trial)
{
    store *store = trial->store;
    bench self = {.trial = trial, .nodes = random_below(trial, 1000)};
    circuit *circuit = circuit_new(trial->arena, (clause_sink){&self, new_variable, add_clause, 0});
    self.blaster = blaster_new(trial->arena, store, circuit);
    self.checker = bitvector_checker_new(trial->arena, self.blaster);
    sort *bytes = sort_builtin(store, SORT_BITVECTOR, 8);
    enode *sides[2];
    const wire *words[2];
    for (uint32_t i = 0; i < 2; i++) {
        sides[i] = node_for(&self, symbol_function(store, "x", 0, NULL, bytes), NULL, NULL);
        words[i] = blast_unknown(self.blaster, bytes->width);
        assert_true(bitvector_word_is_right(self.checker, sides[i], words[i]));
    }

    symbol *add = binary(store, OPERATOR_BV_ADD, bytes, bytes);
    symbol *subtract = binary(store, OPERATOR_BV_SUB, bytes, bytes);
    const wire *sum = blast_operator(self.blaster, add, words[0], words[1]);
    assert_true(
        bitvector_word_is_right(self.checker, node_for(&self, add, sides[0], sides[1]), sum));
    assert_false(
        bitvector_word_is_right(self.checker, node_for(&self, subtract, sides[0], sides[1]), sum));
    circuit_export(circuit, sum[bytes->width - 1]);
    assert_true(2 * self.rejected > self.clauses);

    symbol *less = binary(store, OPERATOR_BV_ULT, bytes, store->boolean);
    sat_literal gate =
        circuit_export(circuit, *blast_operator(self.blaster, less, words[0], words[1]));
    bitvector_atom atom = {self.checker, less, {sides[0], sides[1]}, 2 * ++self.variables, false};
    sat_literal clause[] = {atom.literal, sat_not(gate)};
    lemma claim = {.literals = clause, .count = 2, .certificate = &atom};
    assert_true(bitvector_atom_rule.check(NULL, &claim));
    clause[1] = gate;
    assert_false(bitvector_atom_rule.check(NULL, &claim));

    term *x = term_fresh_constant(store, "x", bytes);
    term *y = term_fresh_constant(store, "y", bytes);
    term *total = apply_within_sort(store, OPERATOR_BV_ADD, x, y);
    term *unwrapped = apply_within_sort(store, OPERATOR_ADD, bitvector_to_natural(store, x),
                                        bitvector_to_natural(store, y));
    assert_true(bitvector_formula_holds(store, conversion_by_arguments(store, total)));
    assert_false(bitvector_formula_holds(
        store, term_equal(store, bitvector_to_natural(store, total), unwrapped)));
}

static term *random_term(trial *trial, term *const *leaves, uint32_t depth)
{
    static const operator_kind OPERATORS[] = {OPERATOR_BV_ADD, OPERATOR_BV_ADD, OPERATOR_BV_SUB,
                                              OPERATOR_BV_SUB, OPERATOR_BV_MUL, OPERATOR_BV_MUL,
                                              OPERATOR_BV_SHL, OPERATOR_BV_XOR};
    if (depth == 0 || random_below(trial, 5) == 0)
        return random_below(trial, 4)
                   ? leaves[random_below(trial, 2)]
                   : term_nth_literal(trial->store, leaves[0]->sort, random_below(trial, 8));
    term *left = random_term(trial, leaves, depth - 1);
    term *right = random_term(trial, leaves, depth - 1);
    return apply_within_sort(trial->store, OPERATORS[random_below(trial, 8)], left, right);
}

static void rewrite_randomly(trial *trial)
{
    store *store = trial->store;
    sort *words = sort_builtin(store, SORT_BITVECTOR, random_below(trial, 2) ? 3 : 64);
    term *x = term_fresh_constant(store, "x", words);
    term *leaves[] = {x, term_fresh_constant(store, "y", words)};
    normaliser *normaliser = normaliser_new(trial->arena, store);
    for (uint32_t round = 0; round < 20; round++) {
        bool is_scoped = random_below(trial, 2);
        store_mark mark = store_save(store);
        if (is_scoped)
            normaliser_push(normaliser);
        term *subject = random_term(trial, leaves, 4);
        if (random_below(trial, 2))
            subject = term_equal(store, subject, random_term(trial, leaves, 2));
        term *normal = bitvector_normalise(normaliser, subject);
        assert_true(bitvector_formula_holds(store, term_equal(store, subject, normal)));
        assert_ptr_equal(bitvector_normalise(normaliser, normal), normal);
        if (is_scoped) {
            normaliser_pop(normaliser);
            store_restore(store, mark);
        }
    }
}

static void the_checker_rejects_wrong_words_clauses_and_laws(void **state)
{
    (void)state;
    run_trials(1, feed_checker);
}

static void rewriting_keeps_the_meaning_and_ends(void **state)
{
    (void)state;
    run_trials(300, rewrite_randomly);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_checker_rejects_wrong_words_clauses_and_laws),
        cmocka_unit_test(rewriting_keeps_the_meaning_and_ends),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
