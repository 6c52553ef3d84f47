/* Each checker of array lemmas accepts a right claim, and rejects wrong ones that differ from it in
 * one point. */
#include "harness.h"

#include "smt/core.h"
#include "term/analysis.h"
#include "term/array.h"
#include "term/literal.h"
#include "theory/array/rules.h"
#include "theory/theories.h"

#define COUNT(type, ...) (sizeof((type[]){__VA_ARGS__}) / sizeof(type))
#define LITERALS(...) \
    .literals = (sat_literal[]){__VA_ARGS__}, .count = COUNT(sat_literal, __VA_ARGS__)
#define PAIRS(...) \
    .equal = (enode_pair[]){__VA_ARGS__}, .equal_count = COUNT(enode_pair, __VA_ARGS__)
#define PATH(...) (enode *[]){__VA_ARGS__}, COUNT(enode *, __VA_ARGS__)
#define WALK(index, ...) .certificate = (&(walk_certificate){index, PATH(__VA_ARGS__)})
#define ACCEPTS(...) assert_true(rule->check(core, &(lemma){rule, __VA_ARGS__}))
#define REJECTS(...) assert_false(rule->check(core, &(lemma){rule, __VA_ARGS__}))
#define EQUAL(left, right) smt_equality(core, left, right)

static enode *constant(smt *core, sort *sort)
{
    return smt_node(core, term_fresh_constant(smt_store(core), "x", sort));
}

static enode *select_node(smt *core, enode *array, enode *index)
{
    return smt_node(core, term_array_select_verbatim(smt_store(core), smt_term(core, array),
                                                     smt_term(core, index)));
}

static enode *store_node(smt *core, enode *array, enode *index, enode *element)
{
    return smt_node(core, term_array_store(smt_store(core), smt_term(core, array),
                                           smt_term(core, index), smt_term(core, element)));
}

static enode *const_node(smt *core, sort *sort, enode *element)
{
    return smt_node(core, term_array_const(smt_store(core), sort, smt_term(core, element)));
}

static void read_over_write(trial *trial)
{
    const lemma_rule *rule = &array_read_over_write;
    smt *core = search_new(trial->arena, trial->store);
    sort *leaves = sort_uninterpreted(trial->store, "U");
    sort *arrays = sort_array(trial->store, leaves, leaves);
    enode *a = constant(core, arrays);
    enode *b = constant(core, arrays);
    enode *i = constant(core, leaves);
    enode *j = constant(core, leaves);
    enode *v = constant(core, leaves);
    enode *s = store_node(core, a, i, v);
    enode *si = select_node(core, s, i);
    enode *sj = select_node(core, s, j);
    enode *aj = select_node(core, a, j);
    enode *ai = select_node(core, a, i);
    enode *bj = select_node(core, b, j);

    ACCEPTS(LITERALS(EQUAL(si, v)), WALK(i, si, s, v));
    REJECTS(LITERALS(EQUAL(sj, v)), WALK(j, sj, s, v));
    REJECTS(LITERALS(EQUAL(sj, v)), WALK(i, sj, s, v));
    REJECTS(LITERALS(EQUAL(si, i)), WALK(i, si, s, i));

    ACCEPTS(LITERALS(EQUAL(i, j), EQUAL(sj, aj)), WALK(j, sj, s, a, aj));
    REJECTS(LITERALS(EQUAL(sj, aj)), WALK(j, sj, s, a, aj));
    REJECTS(LITERALS(sat_not(EQUAL(i, j)), EQUAL(sj, aj)), WALK(j, sj, s, a, aj));
    REJECTS(LITERALS(EQUAL(i, j), EQUAL(sj, v)), WALK(j, sj, s, a, aj));
    REJECTS(LITERALS(EQUAL(i, j), EQUAL(sj, ai)), WALK(j, sj, s, a, ai));

    ACCEPTS(LITERALS(EQUAL(i, j), EQUAL(bj, aj)), PAIRS({b, s}), WALK(j, bj, b, s, a, aj));
    REJECTS(LITERALS(EQUAL(i, j), EQUAL(bj, aj)), WALK(j, bj, b, s, a, aj));

    enode *k = const_node(core, arrays, v);
    ACCEPTS(LITERALS(EQUAL(bj, v)), PAIRS({b, k}), WALK(j, bj, b, k, v));
    REJECTS(LITERALS(EQUAL(bj, i)), PAIRS({b, k}), WALK(j, bj, b, k, i));
}

/* K(v) = store(K(w), i, v) implies v = w only if there is a second index. */
static bool accepts_one_store_between_constants(trial *trial, sort *indices, bool with_premise)
{
    smt *core = search_new(trial->arena, trial->store);
    sort *elements = sort_builtin(trial->store, SORT_STRING, 0);
    sort *arrays = sort_array(trial->store, indices, elements);
    enode *v = constant(core, elements);
    enode *w = constant(core, elements);
    enode *kv = const_node(core, arrays, v);
    enode *kw = const_node(core, arrays, w);
    enode *s = store_node(core, kw, constant(core, indices), v);
    lemma claim = {&array_constants_agree, LITERALS(EQUAL(v, w)), PAIRS({kv, s}),
                   WALK(NULL, v, kv, s, kw, w)};
    claim.equal_count = with_premise;
    return claim.rule->check(core, &claim);
}

static void constants_agree(trial *trial)
{
    sort *open = sort_uninterpreted(trial->store, "U");
    assert_true(accepts_one_store_between_constants(trial, trial->store->boolean, true));
    assert_false(accepts_one_store_between_constants(trial, trial->store->boolean, false));
    assert_false(accepts_one_store_between_constants(trial, open, true));
}

static void acyclic(trial *trial)
{
    const lemma_rule *rule = &array_acyclic;
    store *store = trial->store;
    sort *trees = sort_declare(store, SORT_DATATYPE, "T", 2);
    sort *arrays = sort_array(store, store->boolean, trees);
    symbol_constructor(store, trees, 0, "leaf", 0, NULL, NULL);
    symbol *node = symbol_constructor(store, trees, 1, "node", 1, &arrays, (const char *[]){"of"});
    sort *culprit = NULL;
    assert_int_equal(sorts_analyse(store, trees->id, &culprit), SORTS_FINE);
    smt *core = search_new(trial->arena, store);
    enode *a = constant(core, arrays);
    enode *t = smt_apply(core, node, &a);
    enode *r = select_node(core, a, constant(core, store->boolean));
    ACCEPTS(PAIRS({r, t}), WALK(NULL, t, a, r, t));
    REJECTS(WALK(NULL, t, a, r, t));
    REJECTS(WALK(NULL, t, a, r));
    REJECTS(PAIRS({r, t}, {t, r}), WALK(NULL, r, t, r));

    enode *other = constant(core, trees);
    enode *k = const_node(core, arrays, t);
    enode *once = store_node(core, k, smt_boolean(core, true), other);
    enode *twice = store_node(core, once, smt_boolean(core, false), other);
    ACCEPTS(PAIRS({a, once}), WALK(NULL, t, a, once, k, t));
    REJECTS(PAIRS({a, twice}), WALK(NULL, t, a, twice, once, k, t));
    enode *over = store_node(core, a, r->args[1], other);
    enode *parent = smt_apply(core, node, &over);
    REJECTS(PAIRS({r, parent}), WALK(NULL, parent, over, a, r, parent));
}

static void extensionality(trial *trial)
{
    const lemma_rule *rule = &array_extensionality;
    smt *core = search_new(trial->arena, trial->store);
    sort *leaves = sort_uninterpreted(trial->store, "U");
    enode *a = constant(core, sort_array(trial->store, leaves, leaves));
    enode *b = constant(core, a->sort);
    enode *c = constant(core, a->sort);
    enode *d = smt_node(core, term_array_diff(trial->store, smt_term(core, a), smt_term(core, b)));
    enode *i = constant(core, leaves);
#define CLAIM(left, right, index, sign)                                                        \
    LITERALS(EQUAL(left, right),                                                               \
             EQUAL(select_node(core, left, index), select_node(core, right, index)) ^ (sign)), \
        .certificate = &(extensionality_certificate){                                          \
            {left, right},                                                                     \
            {select_node(core, left, index), select_node(core, right, index)},                 \
            index}
    ACCEPTS(CLAIM(a, b, d, 1));
    REJECTS(CLAIM(a, b, d, 0));
    REJECTS(CLAIM(a, b, i, 1));
    REJECTS(CLAIM(a, c, d, 1));
}

#define TRIAL(body)                             \
    static void body##_is_checked(void **state) \
    {                                           \
        (void)state;                            \
        run_trials(1, body);                    \
    }

TRIAL(read_over_write)
TRIAL(constants_agree)
TRIAL(acyclic)
TRIAL(extensionality)

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(read_over_write_is_checked),
        cmocka_unit_test(constants_agree_is_checked),
        cmocka_unit_test(acyclic_is_checked),
        cmocka_unit_test(extensionality_is_checked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
