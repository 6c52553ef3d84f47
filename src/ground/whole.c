#include "ground/whole.h"

#include "preprocess/cases.h"
#include "preprocess/choices.h"
#include "preprocess/exclusions.h"
#include "preprocess/records.h"
#include "preprocess/symmetry.h"
#include "preprocess/unguarded.h"
#include "theory/bitvector/normalise.h"

whole whole_simplify(store *store, arena *arena, const term_vector *formulas)
{
    whole problem = {0};
    VECTOR_EACH (formula, *formulas)
        VECTOR_PUSH(arena, problem.conjuncts, *formula);
    records_open(store, arena, &problem.conjuncts, &problem.eliminated);
    equations_merge_constants(store, arena, &problem.conjuncts, &problem.eliminated);
    VECTOR_EACH (conjunct, problem.conjuncts)
        VECTOR_PUSH(arena, problem.steps, *conjunct);
    VECTOR_EACH (step, problem.eliminated)
        VECTOR_PUSH(arena, problem.eliminated_from_steps, *step);
    number_choices(store, arena, &problem.conjuncts);
    cases_to_definitions(store, arena, &problem.conjuncts);
    equations_substitute(store, arena, &problem.conjuncts, &problem.eliminated);
    bitvectors_normalise_all(store, &problem.conjuncts);
    exclusions_to_differences(store, &problem.conjuncts);
    break_symmetries(store, arena, &problem.conjuncts);
    return problem;
}

/* An atom that looks at the list whatever else holds, so that no selector in it passes for guarded
 * by the place where the formula uses it. */
static term *observation(store *store, term *list)
{
    return term_equal(store, list, term_fresh_constant(store, "seen", list->sort));
}

unroll_problem whole_for_unroll(store *store, arena *arena, const whole *problem,
                                list_group_vector groups)
{
    term *formula = term_and(store, problem->conjuncts.at, problem->conjuncts.size);
    term_vector observed = {0};
    VECTOR_PUSH(arena, observed, formula);
    if (groups.size > 0) {
        rewriter replace = eliminations_rewriter(store, arena, &problem->eliminated);
        VECTOR_EACH (group, groups)
            VECTOR_EACH (list, group->lists) {
                *list = term_rewrite(&replace, *list);
                VECTOR_PUSH(arena, observed, observation(store, *list));
            }
    }
    term *all = term_and(store, observed.at, observed.size);
    return (unroll_problem){formula, groups, unguarded_ground_selections(store, arena, all).ids};
}
