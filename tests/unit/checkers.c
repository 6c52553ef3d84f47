/* Each checker of the core, of datatypes and of cardinality accepts a right claim, and rejects
 * wrong ones that differ from it in one point. */
#include "harness.h"

#include "sat/state.h"
#include "smt/check.h"
#include "smt/state.h"
#include "term/analysis.h"
#include "term/literal.h"
#include "theory/cardinality/pigeonhole.h"
#include "theory/cardinality/range_rule.h"
#include "theory/datatype/rules.h"
#include "theory/theories.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#define LITERALS(...)                         \
    .literals = (sat_literal[]){__VA_ARGS__}, \
    .count = sizeof((sat_literal[]){__VA_ARGS__}) / sizeof(sat_literal)
#define PAIRS(...)                        \
    .equal = (enode_pair[]){__VA_ARGS__}, \
    .equal_count = sizeof((enode_pair[]){__VA_ARGS__}) / sizeof(enode_pair)
#define ACCEPTS(...) assert_true(is_valid(core, (lemma){__VA_ARGS__}))
#define REJECTS(...) assert_false(is_valid(core, (lemma){__VA_ARGS__}))

static bool is_valid(const smt *core, lemma claim)
{
    return claim.rule->check(core, &claim);
}

/* zero | succ(itself) */
static sort *naturals(store *store, sort_kind kind)
{
    sort *made = sort_declare(store, kind, "Nat", 2);
    sort *culprit = NULL;
    symbol_constructor(store, made, 0, "zero", 0, NULL, NULL);
    symbol_constructor(store, made, 1, "succ", 1, &made, (const char *[]){"pred"});
    sorts_analyse(store, made->id, &culprit);
    return made;
}

static enode *constant(smt *core, sort *sort)
{
    return smt_node(core, term_fresh_constant(smt_store(core), "x", sort));
}

static enode *succ(smt *core, enode *inner)
{
    return smt_apply(core, inner->sort->constructors[1], &inner);
}

static sat_literal fin(smt *core, enode *subject)
{
    return smt_literal(core, term_fin(smt_store(core), smt_term(core, subject)));
}

static void learned_clauses(trial *trial)
{
    sat *core = sat_new(trial->arena);
    sat_literal a = sat_new_variable(core);
    sat_literal b = sat_new_variable(core);
    sat_literal c = sat_new_variable(core);
    clause_ref refs[] = {sat_store_clause(core, (sat_literal[]){a, b}, 2),
                         sat_store_clause(core, (sat_literal[]){sat_not(b), c}, 2)};
    sat_literal claim[] = {a, c};
    literal_vector whole = {claim, 2, 2};
    assert_true(sat_follows_by_propagation(core, &whole, &(index_vector){refs, 2, 2}));
    assert_false(sat_follows_by_propagation(core, &whole, &(index_vector){refs, 1, 1}));
    assert_false(sat_follows_by_propagation(core, &(literal_vector){claim, 1, 1},
                                            &(index_vector){refs, 2, 2}));

    sat_open_level(core);
    sat_assign(core, sat_not(a), REASON_NONE);
    sat_assign(core, b, refs[0]);
    assert_true(sat_trail_is_sound(core) && sat_no_clause_is_false(core));
    sat_assign(core, sat_not(c), refs[0]);
    assert_false(sat_trail_is_sound(core));
    assert_false(sat_no_clause_is_false(core));
}

static void explanations(trial *trial)
{
    smt *core = search_new(trial->arena, trial->store);
    egraph *graph = &core->graph;
    sort *nat = naturals(trial->store, SORT_DATATYPE);
    enode *x = constant(core, nat);
    enode *y = constant(core, nat);
    enode *z = constant(core, nat);
    enode_pair congruent = {succ(core, x), succ(core, z)};
    sat_literal premises[] = {smt_equality(core, x, y), smt_equality(core, y, z)};
    assert_int_equal(sat_solve(core->sat, premises, 2, UINT64_MAX), VERDICT_SAT);
    assert_true(egraph_is_closed(graph));

    graph->proof.size = 0;
    VECTOR_EACH (each, graph->nodes)
        if ((*each)->towards)
            VECTOR_PUSH(trial->arena, graph->proof,
                        (equation){*each, (*each)->towards, (*each)->cause});
    assert_true(egraph_proof_holds(graph, premises, 2, &congruent, 1));
    assert_false(egraph_proof_holds(graph, premises, 1, &congruent, 1));
    VECTOR_PUSH(trial->arena, graph->proof, (equation){y, z, {SAT_TRUE, CAUSE_LITERAL}});
    VECTOR_PUSH(trial->arena, graph->proof, (equation){y, z, {0, CAUSE_CONGRUENCE}});
    VECTOR_PUSH(trial->arena, graph->proof, (equation){y, z, {x->id, y->id}});
    assert_false(egraph_proof_holds(graph, premises, 1, &congruent, 1));

    congruent.left->args[0] = constant(core, nat);
    assert_false(egraph_is_closed(graph));
}

static void relevant_items(trial *trial)
{
    smt *core = search_new(trial->arena, trial->store);
    sort *nat = naturals(trial->store, SORT_DATATYPE);
    relevancy_turn_on(&core->relevancy);
    enode *x = constant(core, nat);
    enode *y = constant(core, nat);
    enode *unused = constant(core, nat);
    search_assert(core, term_equal(trial->store, smt_term(core, x), smt_term(core, succ(core, y))));
    assert_int_equal(search_solve(core, NULL, 0, UINT64_MAX), VERDICT_SAT);
    assert_true(y->is_relevant && !unused->is_relevant && relevancy_is_closed(&core->relevancy));
    y->is_relevant = false;
    assert_false(relevancy_is_closed(&core->relevancy));
    y->is_relevant = true;
    x->is_relevant = false;
    assert_false(relevancy_is_closed(&core->relevancy));
}

static void equality_lemmas(trial *trial)
{
    smt *core = search_new(trial->arena, trial->store);
    sort *nat = naturals(trial->store, SORT_DATATYPE);
    enode *x = constant(core, nat);
    enode *y = constant(core, nat);
    enode *z = constant(core, nat);
    enode *zero = smt_apply(core, nat->constructors[0], NULL);
    sat_literal xy = smt_equality(core, x, y);
    sat_literal xz = smt_equality(core, x, z);
    ACCEPTS(&equality_rule, LITERALS(sat_not(xy), xz), PAIRS({y, z}));
    REJECTS(&equality_rule, LITERALS(xy, xz), PAIRS({y, z}));
    ACCEPTS(&equality_rule, LITERALS(sat_not(xy)), PAIRS({x, zero}, {y, succ(core, z)}));
    REJECTS(&equality_rule, LITERALS(sat_not(xy)), PAIRS({x, succ(core, x)}, {y, succ(core, z)}));
    enode_pair results = {succ(core, x), succ(core, y)};
    sat_literal same = smt_equality(core, results.left, results.right);
    ACCEPTS(&congruence_rule, LITERALS(sat_not(xy), same), .certificate = &results);
    REJECTS(&congruence_rule, LITERALS(sat_not(xz), same), .certificate = &results);
    REJECTS(&equality_rule, PAIRS({y, z}));
    smt_assert_different(core, y, z);
    ACCEPTS(&equality_rule, PAIRS({y, z}));
}

static void datatype_lemmas(trial *trial)
{
    smt *core = search_new(trial->arena, trial->store);
    sort *nat = naturals(trial->store, SORT_DATATYPE);
    enode *x = constant(core, nat);
    enode *y = constant(core, nat);
    enode *zero = smt_apply(core, nat->constructors[0], NULL);
    enode *own = succ(core, smt_apply(core, nat->constructors[1]->selectors[0], &x));
    sat_literal is_zero = smt_equality(core, x, zero);
    split_certificate split = {x, (enode *[]){zero, own}};
    ACCEPTS(&split_rule, LITERALS(is_zero, smt_equality(core, x, own)), .certificate = &split);
    REJECTS(&split_rule, LITERALS(is_zero), .certificate = &split);
    split.instances = (enode *[]){zero, succ(core, y)};
    REJECTS(&split_rule, LITERALS(is_zero, smt_equality(core, x, succ(core, y))),
            .certificate = &split);

    ACCEPTS(&acyclicity_rule, PAIRS({x, succ(core, y)}, {y, succ(core, x)}));
    REJECTS(&acyclicity_rule, PAIRS({x, succ(core, y)}));

    enode_pair whole = {succ(core, x), succ(core, y)};
    assert_true(equality_narrows_to(whole, (enode_pair){x, y}, 1));
    assert_false(equality_narrows_to(whole, (enode_pair){x, zero}, 1));
}

static void codatatype_lemmas(trial *trial)
{
    smt *core = search_new(trial->arena, trial->store);
    sort *nat = naturals(trial->store, SORT_CODATATYPE);
    enode *x = constant(core, nat);
    enode *y = constant(core, nat);
    enode *sx = succ(core, x);
    enode *sy = succ(core, y);
    REJECTS(&acyclicity_rule, PAIRS({x, sx}));
    ACCEPTS(&infinite_cycle_rule, LITERALS(sat_not(fin(core, sx))), PAIRS({x, sx}));
    REJECTS(&infinite_cycle_rule, LITERALS(sat_not(fin(core, sy))), PAIRS({x, sx}));
    REJECTS(&infinite_cycle_rule, LITERALS(sat_not(fin(core, sx))), PAIRS({y, sx}));

    sat_literal whole = smt_equality(
        core, smt_make_node(core, (enode_key){ENODE_FIN, NULL, &sx, 1}, trial->store->boolean),
        smt_boolean(core, true));
    ACCEPTS(&finite_field_rule, LITERALS(sat_not(whole), fin(core, x)), .certificate = sx);
    REJECTS(&finite_field_rule, LITERALS(sat_not(whole), fin(core, y)), .certificate = sx);
    ACCEPTS(&finite_whole_rule, LITERALS(sat_not(fin(core, x)), whole), .certificate = sx);
    REJECTS(&finite_whole_rule, LITERALS(fin(core, x), whole), .certificate = sx);

    only_infinite_certificate named = {x, y};
    sat_literal same = smt_equality(core, x, y);
    ACCEPTS(&only_infinite_rule, LITERALS(fin(core, x), same), .certificate = &named);
    REJECTS(&only_infinite_rule, LITERALS(sat_not(fin(core, x)), same), .certificate = &named);

    bisimulation_certificate relation = {&(enode_pair){sx, sy}, 1};
    sat_literal equal = smt_equality(core, sx, sy);
    ACCEPTS(&bisimulation_rule, LITERALS(equal), PAIRS({x, sx}, {y, sy}), .certificate = &relation);
    REJECTS(&bisimulation_rule, LITERALS(equal), PAIRS({x, sx}), .certificate = &relation);
}

static void pigeonholes(trial *trial)
{
    smt *core = search_new(trial->arena, trial->store);
    for (uint32_t width = 1; width <= 2; width++) {
        pigeonhole_certificate given = {0};
        sat_literal clause[3];
        for (uint32_t i = 0; i < 3; i++)
            VECTOR_PUSH(trial->arena, given.pigeons,
                        constant(core, sort_builtin(trial->store, SORT_BITVECTOR, width)));
        for (uint32_t i = 0; i < 3; i++) {
            difference edge = {{given.pigeons.at[i], given.pigeons.at[(i + 1) % 3]}, SAT_TRUE};
            clause[i] = smt_equality(core, edge.sides[0], edge.sides[1]);
            edge.premise = sat_not(clause[i]);
            VECTOR_PUSH(trial->arena, given.differences, edge);
        }
        assert_int_equal(
            is_valid(core, (lemma){&pigeonhole_rule, clause, 3, .certificate = &given}),
            width == 1);
        REJECTS(&pigeonhole_rule, clause, 2, .certificate = &given);
    }
}

static void ranges(trial *trial)
{
    store *store = trial->store;
    smt *core = search_new(trial->arena, store);
    sort *integer = sort_builtin(store, SORT_INT, 0);
    symbol *less = symbol_operator(store, OPERATOR_LESS, (uint32_t[]){0, 0}, 2,
                                   (sort *[]){integer, integer}, store->boolean);
    enode *x = constant(core, integer);
    enode *values[3];
    for (uint32_t i = 0; i < 3; i++) {
        mpq_set_ui(store_scratch(store, 0), i, 1);
        values[i] = smt_node(core, term_literal(store, integer, store_scratch(store, 0)));
    }
    term *negative = term_apply(store, less, (term *[]){smt_term(core, x), values[0]->literal});
    term *below_two = term_apply(store, less, (term *[]){smt_term(core, x), values[2]->literal});
    sat_literal clause[4] = {smt_literal(core, negative)};
    clause[1] = sat_not(smt_literal(core, below_two));
    for (uint32_t i = 0; i < 2; i++)
        clause[i + 2] = smt_equality(core, x, values[i]);
    range_certificate range = {
        smt_term(core, x),
        {{negative, false, sat_not(clause[0])}, {below_two, true, sat_not(clause[1])}},
        values};
    ACCEPTS(&range_rule, clause, 4, .certificate = &range);
    REJECTS(&range_rule, clause, 3, .certificate = &range);
    range.bounds[0].truth = true;
    REJECTS(&range_rule, clause, 4, .certificate = &range);
}

static void add_wrong_lemma(trial *trial)
{
    smt *core = search_new(trial->arena, trial->store);
    sort *nat = naturals(trial->store, SORT_DATATYPE);
    enode *x = constant(core, nat);
    smt_add_lemma(core,
                  (lemma){&equality_rule, LITERALS(smt_equality(core, x, constant(core, nat)))});
}

static void only_the_checked_build_aborts_on_a_wrong_lemma(void **state)
{
    (void)state;
    pid_t child = fork();
    if (child == 0) {
        close(STDERR_FILENO);
        run_trials(1, add_wrong_lemma);
        _exit(0);
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(WIFSIGNALED(status) && WTERMSIG(status) == SIGABRT, SELF_CHECKS);
}

static void run_once(void **body)
{
    run_trials(1, *(void (**)(trial *)) * body);
}

#define TRIAL(body)                                       \
    {                                                     \
#body, run_once, NULL, NULL, &(void (*)(trial *)) \
        {                                                 \
            body                                          \
        }                                                 \
    }

int main(void)
{
    const struct CMUnitTest tests[] = {
        TRIAL(learned_clauses),
        TRIAL(explanations),
        TRIAL(relevant_items),
        TRIAL(equality_lemmas),
        TRIAL(datatype_lemmas),
        TRIAL(codatatype_lemmas),
        TRIAL(ranges),
        TRIAL(pigeonholes),
        cmocka_unit_test(only_the_checked_build_aborts_on_a_wrong_lemma),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
