#include "ground/whole.h"

#include "preprocess/cases.h"
#include "preprocess/choices.h"
#include "preprocess/exclusions.h"
#include "preprocess/records.h"
#include "preprocess/symmetry.h"
#include "preprocess/unguarded.h"
#include "theory/bitvector/normalise.h"

static term_vector rewrite_all(rewriter *replace, arena *arena, term_vector terms)
{
    term_vector rewritten = {0};
    VECTOR_EACH (each, terms)
        VECTOR_PUSH(arena, rewritten, term_rewrite(replace, *each));
    return rewritten;
}

static void substitute_in_groups(store *store, arena *lasting, whole *problem)
{
    arena *scratch = arena_open(store->budget);
    rewriter replace = eliminations_rewriter(store, scratch, &problem->eliminated);
    VECTOR_EACH (group, problem->groups) {
        group->lists = rewrite_all(&replace, lasting, group->lists);
        group->elements = rewrite_all(&replace, lasting, group->elements);
    }
    arena_close(scratch);
}

whole whole_simplify(store *store, arena *arena, const term_vector *formulas)
{
    whole problem = {0};
    VECTOR_EACH (formula, *formulas)
        VECTOR_PUSH(arena, problem.conjuncts, *formula);
    records_open(store, arena, &problem.conjuncts, &problem.eliminated);
    equations_merge_constants(store, arena, &problem.conjuncts, &problem.eliminated);
    number_choices(store, arena, &problem.conjuncts);
    cases_to_definitions(store, arena, &problem.conjuncts);
    /* Now, while the states still have names and each step stands alone. */
    problem.groups = conserved_groups(store, arena, &problem.conjuncts);
    equations_substitute(store, arena, &problem.conjuncts, &problem.eliminated);
    if (problem.groups.size > 0)
        substitute_in_groups(store, arena, &problem);
    bitvectors_normalise_all(store, &problem.conjuncts);
    exclusions_to_differences(store, &problem.conjuncts);
    break_symmetries(store, arena, &problem.conjuncts);
    return problem;
}

/* Atoms that look at the terms whatever else holds, so that no selector in them passes for guarded
 * by the place where the formula uses it. */
static void observe(store *store, arena *arena, term_vector terms, term_vector *atoms)
{
    VECTOR_EACH (each, terms)
        if (!term_is_value(*each))
            VECTOR_PUSH(
                arena, *atoms,
                term_equal(store, *each, term_fresh_constant(store, "seen", (*each)->sort)));
}

unroll_problem whole_for_unroll(store *store, arena *arena, const whole *problem)
{
    term *formula = term_and(store, problem->conjuncts.at, problem->conjuncts.size);
    term_vector observed = {0};
    VECTOR_PUSH(arena, observed, formula);
    VECTOR_EACH (group, problem->groups) {
        observe(store, arena, group->lists, &observed);
        observe(store, arena, group->elements, &observed);
    }
    term *all = term_and(store, observed.at, observed.size);
    return (unroll_problem){formula, problem->groups,
                            unguarded_ground_selections(store, arena, all).ids};
}
