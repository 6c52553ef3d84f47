#include "trees/residue.h"

#include "trees/demand.h"
#include "trees/restate.h"

typedef struct {
    context *context;
    formula_table *formulas;
    const tree_vector *free_variables;
    map done; /* by formula without its negation */
} residue_walk;

static formula without_negation(formula subject)
{
    return formula_is_negated(subject) ? formula_not(subject) : subject;
}

static formula find_obstacle(residue_walk *walk, formula subject)
{
    workspace *space = walk->context->space;
    subject = without_negation(subject);
    if (!map_add(space->scratch, &walk->done, subject))
        return FORMULA_TRUE;
    budget_descend(space->budget);
    const conjunction *all = formula_conjunction(walk->formulas, subject);
    if (!all) {
        tree_vector variables =
            basic_variables(space->scratch, formula_basic(walk->formulas, subject));
        return has_hidden_holes(space, walk->free_variables, &variables) ? subject : FORMULA_TRUE;
    }
    formula found = FORMULA_TRUE;
    for (uint32_t i = 0; i < all->count && found == FORMULA_TRUE; i++)
        if (context_evaluate(walk->context, all->parts[i]) == TRUTH_OPEN)
            found = find_obstacle(walk, all->parts[i]);
    return found;
}

formula residue_obstacle(context *current, const tree_vector *free_variables)
{
    arena_mark scratch = arena_save(current->space->scratch);
    residue_walk walk = {current, current->formulas, free_variables, {0}};
    formula found = FORMULA_TRUE;
    for (uint32_t i = 0; i < current->goals.size && found == FORMULA_TRUE; i++)
        if (goal_is_disjunction(current, &current->goals.at[i]))
            found = find_obstacle(&walk, current->goals.at[i].formula);
    arena_restore(current->space->scratch, scratch);
    return found;
}

static formula restate(residue_walk *walk, formula subject);

static formula restate_parts(residue_walk *walk, const conjunction *all)
{
    formula *parts = ARENA_ARRAY(walk->context->space->scratch, formula, all->count);
    for (uint32_t i = 0; i < all->count; i++) {
        truth known = context_evaluate(walk->context, all->parts[i]);
        if (known == TRUTH_FALSE)
            return FORMULA_FALSE;
        parts[i] = known == TRUTH_TRUE ? FORMULA_TRUE : restate(walk, all->parts[i]);
    }
    return formula_and(walk->formulas, parts, all->count);
}

static formula restate(residue_walk *walk, formula subject)
{
    if (formula_is_negated(subject))
        return formula_not(restate(walk, formula_not(subject)));
    if (map_has(&walk->done, subject))
        return (formula)map_get_number(&walk->done, subject);
    budget_descend(walk->context->space->budget);
    const basic *atom = formula_basic(walk->formulas, subject);
    formula result =
        atom ? formula_of_basic(walk->formulas,
                                restate_basic(walk->formulas->basics, walk->free_variables, atom))
             : restate_parts(walk, formula_conjunction(walk->formulas, subject));
    map_put_number(walk->context->space->scratch, &walk->done, subject, result);
    return result;
}

formula residue_formula(context *current, const tree_vector *free_variables)
{
    arena_mark scratch = arena_save(current->space->scratch);
    residue_walk walk = {current, current->formulas, free_variables, {0}};
    formula_vector parts = {0};
    VECTOR_EACH (entry, current->goals)
        if (goal_is_disjunction(current, entry))
            VECTOR_PUSH(current->space->scratch, parts, restate(&walk, entry->formula));
    formula result = formula_and(current->formulas, parts.at, parts.size);
    arena_restore(current->space->scratch, scratch);
    return result;
}
