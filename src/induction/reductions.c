/* The simplifier's own rules, for the root of a term whose arguments are in normal form. */
#include "induction/polynomial.h"
#include "induction/simplifier.h"
#include "induction/terms.h"

enum {
    /* Successors that are taken out of a numeral. Each lets a call unfold once more. */
    LONGEST_NUMERAL = 24,
    MOST_DISTINCT = 8, /* arguments that are spelt out in pairs, which grow with the square */
};

static term *into_branches(simplifier *engine, term *observer)
{
    term *choice = observer->args[0];
    term *branches[2];
    for (uint32_t i = 0; i < 2; i++)
        branches[i] =
            term_rebuild(engine->store, observer,
                         (term *[]){choice->args[1 + i], observer->args[observer->arity - 1]});
    return term_ite(engine->store, choice->args[0], branches[0], branches[1]);
}

static term *reduce_numeral(simplifier *engine, term *call)
{
    vocabulary *words = engine->words;
    term *count = call->args[0];
    symbol *zero = sort_empty_constructor(call->sort);
    if (has_role(words, count, ROLE_SIZE) && count->args[0]->sort == call->sort)
        return count->args[0];
    rational constant = polynomial_of(words, count).constant;
    if (context_proves(engine, polynomial_shifted(words, count, -1, 0)))
        return term_apply(engine->store, zero, NULL);
    term *less = polynomial_shifted(words, count, 1, -1);
    if (rational_compare(constant, rational_of(LONGEST_NUMERAL)) > 0 ||
        rational_sign(constant) <= 0 || !context_proves(engine, less))
        return NULL;
    term *previous = measure_numeral(words, call->sort, less);
    return term_apply(engine->store, call->sort->constructors[1 - zero->index], &previous);
}

static term *reduce_size(simplifier *engine, term *call)
{
    vocabulary *words = engine->words;
    term *tree = call->args[0];
    if (tree->kind == TERM_ITE)
        return into_branches(engine, call);
    if (!has_role(words, tree, ROLE_NUMERAL))
        return NULL;
    term *zero = integer_term(words, 0);
    return term_ite(engine->store, compare_at_most(words, zero, tree->args[0]), tree->args[0],
                    zero);
}

static term *reduce_selection(simplifier *engine, term *selection)
{
    vocabulary *words = engine->words;
    term *tree = selection->args[0];
    if (tree->kind == TERM_ITE)
        return into_branches(engine, selection);
    if (sort_is_numeral(tree->sort) && tree->kind != TERM_VARIABLE) {
        term *less = polynomial_shifted(words, simplify(engine, measure_size(words, tree)), 1, -1);
        return context_proves(engine, less) ? measure_numeral(words, tree->sort, less) : NULL;
    }
    term *root = tree->sort->kind == SORT_CODATATYPE ? unfold_to_root(engine, tree).body : NULL;
    term *field = root ? term_select(engine->store, selection->symbol, root) : NULL;
    /* A stream that is defined by its own tail would unfold for ever. */
    return field && !has_subterm(words, field, selection) ? field : NULL;
}

/* Of the two tests on a sort with two constructors, one stands for both. */
static term *reduce_test(simplifier *engine, term *test, symbol *constructor)
{
    store *store = engine->store;
    term *tree = test->args[0];
    const sort *sort = tree->sort;
    if (tree->kind == TERM_ITE)
        return into_branches(engine, test);
    if (sort->constructor_count == 2) {
        symbol *usual = sort->constructors[sort->constructors[0]->arity > 0 &&
                                           sort->constructors[1]->arity == 0];
        if (constructor != usual)
            return term_not(store, term_test(store, usual, tree));
    }
    term *root = sort->kind == SORT_CODATATYPE ? unfold_to_root(engine, tree).body : NULL;
    if (root)
        return term_test(store, constructor, root);
    VECTOR_EACH (known, engine->facts)
        if (known->holds && known->atom != test && tested_constructor(known->atom) &&
            known->atom->args[0] == tree)
            return term_boolean(store, tested_constructor(known->atom) == constructor);
    return NULL;
}

static bool is_proper_part(budget *budget, const term *part, const term *tree)
{
    budget_descend(budget);
    for (uint32_t i = 0; tree->kind == TERM_CONSTRUCT && part->id < tree->id && i < tree->arity;
         i++)
        if (tree->args[i] == part ||
            (tree->args[i]->sort == part->sort && is_proper_part(budget, part, tree->args[i])))
            return true;
    return false;
}

static term *equate_fields(store *store, term *construction, term *other)
{
    term *all = store->true_term;
    for (uint32_t i = 0; i < construction->arity; i++)
        all = term_and2(store, all,
                        term_equal(store, construction->args[i],
                                   term_select(store, construction->symbol->selectors[i], other)));
    return all;
}

static term *reduce_equation(simplifier *engine, term *equation)
{
    vocabulary *words = engine->words;
    store *store = engine->store;
    const sort *sort = equation->args[0]->sort;
    if (sort_is_numeral(sort))
        return term_equal(store, measure_size(words, equation->args[0]),
                          measure_size(words, equation->args[1]));
    if (tested_constructor(equation))
        return reduce_test(engine, equation, tested_constructor(equation));
    for (uint32_t side = 0; side < 2; side++) {
        term *one = equation->args[side];
        term *other = equation->args[1 - side];
        if (one->kind == TERM_NOT)
            return term_not(store, term_equal(store, one->args[0], other));
        if (one->kind != TERM_CONSTRUCT)
            continue;
        if (other->kind == TERM_CONSTRUCT ||
            (sort->constructor_count == 1 && !sort->facts.recursive))
            return equate_fields(store, one, other);
        if (sort->kind == SORT_DATATYPE && is_proper_part(store->budget, other, one))
            return store->false_term;
    }
    return NULL;
}

/* A sum of sizes is 0 only if each is. */
static term *reduce_comparison(simplifier *engine, term *comparison)
{
    vocabulary *words = engine->words;
    store *store = engine->store;
    term *normal = comparison_normal_form(words, comparison);
    if (normal != comparison)
        return normal;
    term *zero = integer_term(words, 0);
    term *sum = comparison->args[0];
    if (comparison->args[1] == zero && is_plainly_natural(words, sum) &&
        (comparison->kind != TERM_EQUAL || term_applies(sum, OPERATOR_ADD))) {
        term *all = store->true_term;
        linear_form form = polynomial_of(words, sum);
        VECTOR_EACH (each, form.summands)
            all = term_and2(store, all, term_equal(store, each->atom, zero));
        return all;
    }
    return context_decide(engine, comparison);
}

static term *reduce_distinct(store *store, const term *distinct)
{
    term *all = store->true_term;
    for (uint32_t i = 0; i < distinct->arity; i++)
        for (uint32_t j = 0; j < i; j++)
            all =
                term_and2(store, all,
                          term_not(store, term_equal(store, distinct->args[j], distinct->args[i])));
    return all;
}

static term *reduce_finiteness(store *store, const term *tree)
{
    term *all = store->true_term;
    for (uint32_t i = 0; i < tree->arity; i++)
        all = term_and2(store, all, term_fin(store, tree->args[i]));
    return all;
}

static term *reduce_application(simplifier *engine, term *subject)
{
    vocabulary *words = engine->words;
    const function_profile *profile = profile_of(words, subject);
    term *first = subject->arity > 0 ? subject->args[0] : NULL;
    if (is_polynomial(subject))
        return polynomial_normal_form(words, subject);
    if (term_applies(subject, OPERATOR_ABS) && subject->sort->kind == SORT_INT)
        return term_ite(engine->store, compare_at_most(words, integer_term(words, 0), first), first,
                        polynomial_shifted(words, first, -1, 0));
    if (profile && profile->role == ROLE_NUMERAL)
        return reduce_numeral(engine, subject);
    if (profile && profile->role == ROLE_SIZE && first->kind != TERM_CONSTRUCT)
        return reduce_size(engine, subject);
    return profile ? unfold_call(engine, subject).body : NULL;
}

term *reduce_root(simplifier *engine, term *subject)
{
    if (is_comparison(subject))
        return reduce_comparison(engine, subject);
    switch ((term_kind)subject->kind) {
    case TERM_APPLY:
        return reduce_application(engine, subject);
    case TERM_SELECT:
        return reduce_selection(engine, subject);
    case TERM_TEST:
        return sort_is_numeral(subject->args[0]->sort)
                   ? term_not(engine->store,
                              term_test(engine->store,
                                        sort_empty_constructor(subject->args[0]->sort),
                                        subject->args[0]))
                   : reduce_test(engine, subject, subject->symbol);
    case TERM_EQUAL:
        return reduce_equation(engine, subject);
    case TERM_DISTINCT:
        return subject->arity <= MOST_DISTINCT ? reduce_distinct(engine->store, subject) : NULL;
    case TERM_FIN:
        return subject->args[0]->kind == TERM_CONSTRUCT
                   ? reduce_finiteness(engine->store, subject->args[0])
                   : NULL;
    default:
        return NULL;
    }
}
