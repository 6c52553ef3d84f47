#include "induction/generalise.h"

#include "induction/facts.h"
#include "induction/polynomial.h"
#include "induction/terms.h"

/* A larger branch is not generalised: the tests are quadratic in it, and its lemmas never work. */
enum { MOST_LITERALS = 16, MOST_SUBTERMS = 112, NESTED_CALL = 3 };

typedef struct {
    vocabulary *words;
    store *store;
    arena *arena;
    tester *tests;
    term_vector found;
} generaliser;

static term *differ(const generaliser *job, term *left, term *right)
{
    return term_not(job->store, term_equal(job->store, left, right));
}

/* If two applications differ, so do some of their arguments. NULL unless that is just one pair. */
static term *differing_arguments(const generaliser *job, const term *left, const term *right)
{
    if (!is_call(left) || !is_call(right) || left->symbol != right->symbol)
        return NULL;
    term *found = NULL;
    for (uint32_t i = 0; i < left->arity; i++) {
        if (left->args[i] == right->args[i])
            continue;
        if (found)
            return NULL;
        found = differ(job, left->args[i], right->args[i]);
    }
    return found;
}

/* For f(a) != f(b), or for p(a) beside not p(b): a != b. */
static term *inner_difference(const generaliser *job, term_vector literals, const term *literal)
{
    if (is_disequation(literal)) {
        term *sides[2];
        comparison_sides(job->words, literal->args[0], sides);
        return differing_arguments(job, sides[0], sides[1]);
    }
    term *found = NULL;
    for (uint32_t i = 0; literal->kind == TERM_NOT && !found && i < literals.size; i++)
        found = differing_arguments(job, literal->args[0], literals.at[i]);
    return found;
}

static term *without_common_contexts(const generaliser *job, term *formula)
{
    term_vector literals = conjuncts_of(job->words, job->arena, formula);
    for (uint32_t i = 0; i < literals.size;) {
        term *literal = literals.at[i];
        term *inner = inner_difference(job, literals, literal);
        literals.at[i] = inner;
        if (!inner ||
            tester_satisfies(job->tests, term_and(job->store, literals.at, literals.size)))
            literals.at[i++] = literal;
    }
    return term_and(job->store, literals.at, literals.size);
}

uint32_t formula_difficulty(vocabulary *words, term *formula)
{
    arena_mark mark = arena_save(words->scratch);
    term_vector parts = subterms_of(words, words->scratch, &formula, 1);
    uint32_t difficulty = 0;
    VECTOR_EACH (each, parts) {
        const term *part = *each;
        const function_profile *profile = profile_of(words, part);
        bool counts = is_call(part) && !has_role(words, part, ROLE_SIZE);
        difficulty += counts ? 2 + (profile ? profile->rank : 0) : part->kind == TERM_CONSTRUCT;
        for (uint32_t i = 0; counts && i < part->arity; i++)
            difficulty += part->args[i]->arity > 0 ? NESTED_CALL : 0;
    }
    arena_restore(words->scratch, mark);
    return difficulty;
}

static void add_in_order(generaliser *job, term *formula)
{
    vocabulary *words = job->words;
    formula = canonical_form(words, with_uses_apart(words, job->tests, formula));
    if (terms_have(job->found, formula))
        return;
    uint32_t difficulty = formula_difficulty(words, formula);
    uint32_t place = job->found.size;
    VECTOR_PUSH(job->arena, job->found, formula);
    for (; place > 0 && formula_difficulty(words, job->found.at[place - 1]) > difficulty; place--)
        job->found.at[place] = job->found.at[place - 1];
    job->found.at[place] = formula;
}

/* A premise may be needless as it stands, and yet what allows a subterm to be generalised. */
static void add_generalised(generaliser *job, term *formula)
{
    vocabulary *words = job->words;
    tester *tests = job->tests;
    if (tester_satisfies(tests, formula))
        return;
    formula = without_common_contexts(job, formula);
    term *fewer = without_needless_literals(words, tests, formula);
    add_in_order(job, with_subterms_generalised(words, tests, fewer, 1));
    term *general =
        fewer == formula ? formula : with_subterms_generalised(words, tests, formula, 2);
    if (general != formula)
        add_in_order(job, with_subterms_generalised(
                              words, tests, without_needless_literals(words, tests, general), 1));
}

/* The target with one side of the equation in place of the other. */
static term *rewritten(const generaliser *job, term *target, term *equation)
{
    vocabulary *words = job->words;
    rewriting_vector directions = equation_directions(words, job->arena, equation);
    if (!is_comparison(equation))
        for (uint32_t side = 0; side < 2; side++)
            if (equation->args[side]->kind == TERM_CONSTRUCT && equation->args[side]->arity > 0)
                VECTOR_PUSH(job->arena, directions,
                            (rewriting){equation->args[side], equation->args[1 - side]});
    VECTOR_EACH (each, directions) {
        term *result = replace_one(words, target, each->from, each->to);
        if (result != target)
            return result;
    }
    return target;
}

/* Rewrites one side of a disequation by each equation, which is then left out. The simplifier has
 * already used them in their own direction, so this is mostly the other one. */
static void add_fertilised(generaliser *job, term_vector literals, uint32_t place, uint32_t side)
{
    store *store = job->store;
    term *sides[2];
    comparison_sides(job->words, literals.at[place]->args[0], sides);
    term *original = sides[side];
    term *rest = store->true_term;
    VECTOR_EACH (each, literals) {
        term *before = sides[side];
        if ((*each)->kind == TERM_EQUAL)
            sides[side] = rewritten(job, before, *each);
        if (sides[side] == before && *each != literals.at[place])
            rest = term_and2(store, rest, *each);
    }
    if (sides[side] != original)
        add_generalised(job, term_and2(store, rest, differ(job, sides[0], sides[1])));
}

term_vector generalisations(vocabulary *words, tester *tests, arena *arena, term_vector literals)
{
    generaliser job = {words, words->store, arena, tests, {0}};
    term *whole = term_and(job.store, literals.at, literals.size);
    if (literals.size > MOST_LITERALS || (whole->flags & TERM_HAS_QUANTIFIER) ||
        subterms_of(words, arena, &whole, 1).size > MOST_SUBTERMS)
        return job.found;
    add_generalised(&job, whole);
    for (uint32_t i = 0; i < literals.size; i++)
        for (uint32_t side = 0; is_disequation(literals.at[i]) && side < 2; side++)
            add_fertilised(&job, literals, i, side);
    return job.found;
}
