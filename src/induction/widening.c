/* Steps that make a claim say more, each taken only if the tests still pass. */
#include "induction/branch.h"
#include "induction/generalise.h"
#include "induction/polynomial.h"
#include "induction/terms.h"

/* All subsets of the uses of a variable are tested, so each one more doubles the tests. */
enum { MOST_USES = 6, HEAVIEST_FORMULA = 160 };

term *without_needless_literals(vocabulary *words, tester *tests, term *formula)
{
    store *store = words->store;
    arena *scratch = arena_open(store->budget);
    term_vector literals = conjuncts_of(words, scratch, formula);
    for (uint32_t i = literals.size; i-- > 0;) {
        term *literal = literals.at[i];
        literals.at[i] = store->true_term;
        if (tester_satisfies(tests, term_and(store, literals.at, literals.size)))
            literals.at[i] = literal;
    }
    formula = term_and(store, literals.at, literals.size);
    arena_close(scratch);
    return formula;
}

static uint32_t uses_in(term_vector parts, const term *wanted)
{
    uint32_t uses = 0;
    VECTOR_EACH (part, parts)
        for (uint32_t i = 0; i < (*part)->arity; i++)
            uses += (*part)->args[i] == wanted;
    return uses;
}

static bool is_argument_of_call(term_vector parts, const term *wanted)
{
    VECTOR_EACH (part, parts)
        for (uint32_t i = 0; is_call(*part) && i < (*part)->arity; i++)
            if ((*part)->args[i] == wanted)
                return true;
    return false;
}

static bool may_be_generalised(term_vector parts, const term *part)
{
    if (part->kind == TERM_VARIABLE)
        return false;
    bool is_scaffolding =
        part->sort->kind == SORT_BOOL || is_polynomial(part) || term_is_value(part);
    return !is_scaffolding || is_argument_of_call(parts, part);
}

/* A product of sizes is the size of some numeral. Gives its sort, or NULL for any other term. */
static sort *numerals_multiplied(vocabulary *words, term *part)
{
    if (!term_applies(part, OPERATOR_MULTIPLY) || !has_role(words, part->args[0], ROLE_SIZE) ||
        !is_plainly_natural(words, part))
        return NULL;
    sort *counted = part->args[0]->args[0]->sort;
    return sort_is_numeral(counted) ? counted : NULL;
}

term *with_subterms_generalised(vocabulary *words, tester *tests, term *formula,
                                uint32_t least_uses)
{
    arena *scratch = arena_open(words->store->budget);
    term_vector parts = subterms_of(words, scratch, &formula, 1);
    uint32_t unused = branch_of(words, scratch, formula).variables;
    budget_tick(words->store->budget, (uint64_t)parts.size * parts.size / 4);
    for (uint32_t i = parts.size; i-- > 0;) {
        term *part = parts.at[i];
        sort *numerals = numerals_multiplied(words, part);
        if (!(numerals || may_be_generalised(parts, part)) || uses_in(parts, part) < least_uses)
            continue;
        term *any = numerals ? measure_size(words, pool_variable(words, numerals, unused, 0))
                             : pool_variable(words, part->sort, unused, 0);
        term *general = replace_one(words, formula, part, any);
        if (general != formula && !tester_satisfies(tests, general)) {
            formula = general;
            unused++;
        }
    }
    arena_close(scratch);
    return formula;
}

typedef struct {
    vocabulary *words;
    term *leaf, *other;
    uint32_t chosen; /* a bit for each use, from left to right */
    uint32_t uses;
} renaming;

static term *rename_uses(renaming *job, term *part)
{
    if (part == job->leaf)
        return job->uses++ < MOST_USES && (job->chosen >> (job->uses - 1) & 1) ? job->other : part;
    if (part->arity == 0 || is_binder(part))
        return part;
    vocabulary *words = job->words;
    budget_descend(words->store->budget);
    uint32_t base = words->operands.size;
    for (uint32_t i = 0; i < part->arity; i++)
        VECTOR_PUSH(words->arena, words->operands, rename_uses(job, part->args[i]));
    term *result = term_rebuild(words->store, part, words->operands.at + base);
    words->operands.size = base;
    return result;
}

/* For a variable, a subset and its complement give the same, so the last use is never renamed. */
static term *with_one_leaf_apart(renaming job, tester *tests, term *formula)
{
    rename_uses(&job, formula);
    uint32_t uses = job.uses;
    bool is_variable = job.leaf->kind == TERM_VARIABLE;
    if (uses > MOST_USES || uses < 3)
        return formula;
    for (job.chosen = 3; job.chosen < 1U << (uses - is_variable); job.chosen++) {
        job.uses = 0;
        if (__builtin_popcount(job.chosen) < 2)
            continue;
        term *general = rename_uses(&job, formula);
        if (!tester_satisfies(tests, general))
            return general;
    }
    return formula;
}

term *with_uses_apart(vocabulary *words, tester *tests, term *formula)
{
    if (weight_of(words, formula) > HEAVIEST_FORMULA)
        return formula;
    arena *scratch = arena_open(words->store->budget);
    term_vector parts = subterms_of(words, scratch, &formula, 1);
    uint32_t unused = branch_of(words, scratch, formula).variables;
    VECTOR_EACH (part, parts)
        if ((*part)->arity == 0 && (*part)->sort->facts.recursive)
            formula = with_one_leaf_apart(
                (renaming){words, *part, .other = pool_variable(words, (*part)->sort, unused++, 0)},
                tests, formula);
    arena_close(scratch);
    return formula;
}

static term *stepped(vocabulary *words, term *first, term *second, term *steps)
{
    store *store = words->store;
    budget_descend(store->budget);
    if (first == second || first->sort != second->sort)
        return first == second ? first : NULL;
    if (first->sort->kind == SORT_INT) {
        term *step = polynomial_difference(words, second, first);
        term *all = term_arithmetic(store, OPERATOR_MULTIPLY, step, steps);
        if (step->kind == TERM_LITERAL)
            return polynomial_normal_form(words, term_arithmetic(store, OPERATOR_ADD, first, all));
    }
    bool has_symbol = first->kind >= TERM_APPLY && first->kind <= TERM_TEST;
    if (first->kind != second->kind || first->arity != second->arity || first->arity == 0 ||
        is_binder(first) || (has_symbol && first->symbol != second->symbol))
        return NULL;
    term **args = ARENA_ARRAY(words->scratch, term *, first->arity);
    for (uint32_t i = 0; i < first->arity; i++)
        if (!(args[i] = stepped(words, first->args[i], second->args[i], steps)))
            return NULL;
    return term_rebuild(store, first, args);
}

term *extrapolated(vocabulary *words, tester *tests, term *first, term *second)
{
    store *store = words->store;
    if (!is_disequation(first) || !is_disequation(second) ||
        weight_of(words, second) > HEAVIEST_FORMULA)
        return NULL;
    arena_mark mark = arena_save(words->scratch);
    term *steps =
        pool_variable(words, words->integer, branch_of(words, words->scratch, first).variables, 0);
    term *found = NULL;
    for (uint32_t turn = 0; turn < 2 && !found; turn++) {
        term *sides[2];
        for (uint32_t i = 0; i < 2; i++)
            sides[i] =
                stepped(words, first->args[0]->args[i], second->args[0]->args[i ^ turn], steps);
        if (sides[0] && sides[1])
            found = term_not(store, term_equal(store, sides[0], sides[1]));
    }
    arena_restore(words->scratch, mark);
    if (found && tester_satisfies(tests, found))
        found = term_and2(store, compare_at_most(words, integer_term(words, 0), steps), found);
    return found && !tester_satisfies(tests, found) ? found : NULL;
}
