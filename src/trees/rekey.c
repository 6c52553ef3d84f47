#include "trees/rekey.h"

#include "trees/minimise.h"

static formula restate(context *current, const basic *beta)
{
    workspace *space = current->space;
    arena_mark scratch = arena_save(space->scratch);
    tree_vector variables = basic_variables(space->scratch, beta);
    /* Done before the mark, this serves the later betas too. */
    VECTOR_EACH (variable, variables)
        workspace_fold(space, *variable);
    workspace_mark mark = workspace_save(space);
    formula restated = FORMULA_FALSE;
    if (basic_assume(current->formulas->basics, beta))
        restated = formula_of_basic(current->formulas,
                                    basic_capture(current->formulas->basics, &variables));
    workspace_undo(space, mark);
    arena_restore(space->scratch, scratch);
    return formula_not(restated);
}

bool context_rekey(context *current)
{
    if (context_betas(current, BETAS_AT_HAND).size < LEAST_PARTS_TO_INDEX)
        return true;
    formula_vector restated = {0};
    for (uint32_t place = current->goals.size; place-- > 0;) {
        const goal *entry = &current->goals.at[place];
        const basic *beta =
            entry->is_hint ? NULL : formula_basic(current->formulas, entry->formula);
        formula better = beta ? restate(current, beta) : FORMULA_TRUE;
        if (formula_node_of(current->formulas, better)->assumed == TRUTH_OPEN) {
            VECTOR_PUSH(current->space->scratch, restated, better);
            context_retire(current, place);
        }
    }
    return context_assume(current, formula_and(current->formulas, restated.at, restated.size));
}
