#include "induction/generalise.h"

#include "recursion/unfold.h"
#include "term/utilities.h"
#include "term/walk.h"

enum { MOST_LITERALS = 16, MOST_SUBTERMS = 96, NESTED_CALL = 3 };

typedef struct {
    const specification *spec;
    store *store;
    arena *arena;
    samples *samples;
    term_vector found;
} generaliser;

static term_vector literals_of(const generaliser *job, term *formula)
{
    term_vector literals = {0};
    term_conjuncts(job->store, job->arena, formula, &literals);
    return literals;
}

static term *with_literal(const generaliser *job, term_vector literals, uint32_t place, term *other)
{
    term *original = literals.at[place];
    literals.at[place] = other;
    term *formula = term_and(job->store, literals.at, literals.size);
    literals.at[place] = original;
    return formula;
}

static term *differ(const generaliser *job, term *left, term *right)
{
    return term_not(job->store, term_equal(job->store, left, right));
}

static bool is_disequation(const term *literal)
{
    return literal->kind == TERM_NOT && literal->args[0]->kind == TERM_EQUAL;
}

static uint32_t size_of(const generaliser *job, term *formula)
{
    return term_subterms(job->arena, &formula, 1, 0).size;
}

static term *without_needless_literals(const generaliser *job, term *formula)
{
    term_vector literals = literals_of(job, formula);
    for (uint32_t i = literals.size; i-- > 0;)
        if (!samples_satisfy(job->samples, with_literal(job, literals, i, job->store->true_term)))
            literals.at[i] = job->store->true_term;
    return term_and(job->store, literals.at, literals.size);
}

/* If two applications differ, so do some of their arguments. NULL unless that is just one pair. */
static term *differing_arguments(const generaliser *job, const term *left, const term *right)
{
    if (left->kind != TERM_APPLY || right->kind != TERM_APPLY || left->symbol != right->symbol)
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
    if (is_disequation(literal))
        return differing_arguments(job, literal->args[0]->args[0], literal->args[0]->args[1]);
    term *found = NULL;
    for (uint32_t i = 0; literal->kind == TERM_NOT && !found && i < literals.size; i++)
        found = differing_arguments(job, literal->args[0], literals.at[i]);
    return found;
}

static term *without_common_contexts(const generaliser *job, term *formula)
{
    term_vector literals = literals_of(job, formula);
    for (uint32_t i = 0; i < literals.size;) {
        term *inner = inner_difference(job, literals, literals.at[i]);
        if (inner && !samples_satisfy(job->samples, with_literal(job, literals, i, inner)))
            literals.at[i] = inner;
        else
            i++;
    }
    return term_and(job->store, literals.at, literals.size);
}

/* Tries the subterms that are an argument at least so many times, the largest first. */
static term *with_subterms_generalised(const generaliser *job, term *formula, uint64_t least_uses)
{
    term_vector parts = term_subterms(job->arena, &formula, 1, TERM_HAS_CONSTANT);
    map uses = {0};
    for (uint32_t i = parts.size; i-- > 0;) {
        const term *part = parts.at[i];
        for (uint32_t j = 0; j < part->arity; j++)
            map_put_number(job->arena, &uses, part->args[j]->id,
                           map_get_number(&uses, part->args[j]->id) + 1);
        if (part->arity == 0 || part->sort->kind == SORT_BOOL || part->flags & TERM_OPEN ||
            map_get_number(&uses, part->id) < least_uses)
            continue;
        term *any = term_fresh_constant(job->store, "any", part->sort);
        term *general = term_replace(job->store, formula, part, any);
        if (general != formula && !samples_satisfy(job->samples, general))
            formula = general;
    }
    return formula;
}

uint32_t formula_difficulty(arena *arena, term *formula)
{
    term_vector parts = term_subterms(arena, &formula, 1, 0);
    uint32_t difficulty = 0;
    VECTOR_EACH (each, parts) {
        const term *part = *each;
        bool is_call = part->kind == TERM_APPLY && part->arity > 0;
        difficulty += is_call ? 2 : part->kind == TERM_CONSTRUCT;
        for (uint32_t i = 0; is_call && i < part->arity; i++)
            difficulty += part->args[i]->arity > 0 ? NESTED_CALL : 0;
    }
    return difficulty;
}

static void add_in_order(generaliser *job, term *formula)
{
    uint32_t difficulty = formula_difficulty(job->arena, formula);
    uint32_t place = job->found.size;
    VECTOR_PUSH(job->arena, job->found, formula);
    for (; place > 0 && formula_difficulty(job->arena, job->found.at[place - 1]) > difficulty;
         place--)
        job->found.at[place] = job->found.at[place - 1];
    job->found.at[place] = formula;
}

/* A premise may be needless as it stands, and yet what allows a subterm to be generalised. */
static void add_generalised(generaliser *job, term *formula)
{
    if (samples_satisfy(job->samples, formula))
        return;
    formula = without_common_contexts(job, formula);
    term *fewer = without_needless_literals(job, formula);
    add_in_order(job, with_subterms_generalised(job, fewer, 1));
    term *general = fewer == formula ? formula : with_subterms_generalised(job, formula, 2);
    if (general != formula)
        add_in_order(job,
                     with_subterms_generalised(job, without_needless_literals(job, general), 1));
}

/* The target with one side of the equation in place of the other, a constant if need be. */
static term *rewritten(const generaliser *job, term *target, const term *equation)
{
    uint32_t first = size_of(job, equation->args[0]) < size_of(job, equation->args[1]);
    for (uint32_t i = 0; i < 2; i++) {
        term *from = equation->args[i ^ first];
        term *result = term_replace(job->store, target, from, equation->args[i ^ first ^ 1]);
        if (result != target && !term_is_value(from))
            return result;
    }
    return target;
}

/* Rewrites one side of a disequation by each equation, which is then left out. */
static void add_fertilised(generaliser *job, term_vector literals, uint32_t place, uint32_t side)
{
    store *store = job->store;
    term *literal = literals.at[place];
    const term *atom = literal->args[0];
    term *args[] = {atom->args[0], atom->args[1]};
    term *rest = store->true_term;
    VECTOR_EACH (each, literals) {
        term *before = args[side];
        if ((*each)->kind == TERM_EQUAL)
            args[side] = rewritten(job, before, *each);
        if (args[side] == before && *each != literal)
            rest = term_and2(store, rest, *each);
    }
    if (args[side] == atom->args[side])
        return;
    term *changed = differ(job, args[0], args[1]);
    add_generalised(job, calls_expand(job->spec, term_and2(store, changed, rest)));
}

/* Uses each equation everywhere else, from its larger side to its smaller one. */
static term *with_equations_used(const generaliser *job, term_vector literals)
{
    term *formula = term_and(job->store, literals.at, literals.size);
    VECTOR_EACH (each, literals) {
        if ((*each)->kind != TERM_EQUAL)
            continue;
        term *const *sides = (*each)->args;
        uint32_t larger = size_of(job, sides[0]) < size_of(job, sides[1]);
        if (sides[larger]->kind == TERM_APPLY)
            formula = term_replace(job->store, formula, sides[larger], sides[1 - larger]);
    }
    return calls_expand(job->spec, formula);
}

term_vector generalisations(const specification *spec, samples *samples, arena *arena,
                            term_vector literals)
{
    generaliser job = {spec, spec->store, arena, samples, {0}};
    term *whole = term_and(job.store, literals.at, literals.size);
    if (literals.size > MOST_LITERALS || size_of(&job, whole) > MOST_SUBTERMS)
        return job.found;
    for (uint32_t i = 0; i < literals.size; i++)
        for (uint32_t side = 0; is_disequation(literals.at[i]) && side < 2; side++)
            add_fertilised(&job, literals, i, side);
    term *used = with_equations_used(&job, literals);
    if (used != whole)
        add_generalised(&job, used);
    add_generalised(&job, whole);
    return job.found;
}
