#include "trees/express.h"

typedef struct {
    formula_table *formulas;
    workspace *space;
    store *store;
    naming naming;
    map expressed; /* by formula */
} expression;

/* An alpha that is in the workspace and has been spelt. */
typedef struct {
    spelling spelling;
    map hole_names;    /* by tree */
    map abbreviations; /* its equations */
    tree_vector holes; /* those below its roots */
} spelt_alpha;

static term *quantify_helpers(const expression *task, const spelling *spelt)
{
    term *body = term_and(task->store, spelt->conjuncts.at, spelt->conjuncts.size);
    return term_exists(task->store, spelt->helpers.at, spelt->helpers.size, body);
}

static spelling spelling_under(const expression *task, spelt_alpha *outer)
{
    return (spelling){.space = task->space,
                      .arena = task->space->scratch,
                      .naming = task->naming,
                      .variable_names = &outer->hole_names,
                      .abbreviations = &outer->abbreviations};
}

static void spell_alpha(const expression *task, spelt_alpha *outer, const basic *alpha)
{
    workspace *space = task->space;
    basic_table *basics = task->formulas->basics;
    outer->spelling = spelling_under(task, outer);
    spell_basic(&outer->spelling, alpha, true);
    basic_assume(basics, alpha);
    for (uint32_t offset = 2 * alpha->root_count; offset < alpha->size; offset++) {
        term *name = map_get(&outer->spelling.names, tree_at(offset));
        if (!name || label_constructor(space, alpha->words[offset]))
            continue;
        tree hole = tree_find(space, basics->images.at[offset]);
        map_put(space->scratch, &outer->hole_names, hole, name);
        VECTOR_PUSH(space->scratch, outer->holes, hole);
        /* The betas would repeat it. */
        node_of(space, hole)->finite = false;
    }
}

static spelling spell_beta(const expression *task, spelt_alpha *outer, const basic *beta)
{
    spelling inner = spelling_under(task, outer);
    spell_basic(&inner, beta, false);
    return inner;
}

/* The paper's beta*: what the beta says about the holes that alpha leaves. But x = y is better
 * than an equation for each of their fields. */
static term *express_beta(const expression *task, spelt_alpha *outer, const basic *beta)
{
    workspace *space = task->space;
    tree_vector holes = {0};
    VECTOR_EACH (hole, outer->holes)
        VECTOR_PUSH(space->scratch, holes, *hole);
    for (uint32_t i = 0; i < beta->root_count; i++) {
        tree variable = basic_variable(beta, i);
        if (tree_find(space, variable) == variable && tree_is_hole(space, variable) &&
            !map_has(&outer->hole_names, variable))
            VECTOR_PUSH(space->scratch, holes, variable);
    }
    variables_sort(&holes);
    workspace_mark mark = workspace_save(space);
    term *result = task->store->false_term;
    if (basic_assume(task->formulas->basics, beta)) {
        spelling inner = spell_beta(task, outer, basic_capture(task->formulas->basics, &holes));
        if (inner.conjuncts.size > 1) {
            spelling whole = spell_beta(task, outer, beta);
            if (whole.conjuncts.size < inner.conjuncts.size &&
                whole.helpers.size <= inner.helpers.size)
                inner = whole;
        }
        result = quantify_helpers(task, &inner);
    }
    workspace_undo(space, mark);
    return result;
}

static term *express(expression *task, formula subject);

static term *express_conjunction(expression *task, formula whole, const formula *parts,
                                 uint32_t count)
{
    workspace *space = task->space;
    const basic *alpha = formula_alpha(task->formulas, whole);
    term_vector others = {0};
    basic_vector betas = {0};
    for (uint32_t i = alpha->root_count > 0; i < count; i++) {
        if (formula_is_negated(parts[i]) && formula_basic(task->formulas, parts[i]))
            VECTOR_PUSH(space->scratch, betas, formula_basic(task->formulas, parts[i]));
        else
            VECTOR_PUSH(space->scratch, others, express(task, parts[i]));
    }
    workspace_mark mark = workspace_save(space);
    spelt_alpha outer = {0};
    spell_alpha(task, &outer, alpha);
    VECTOR_EACH (beta, betas)
        VECTOR_PUSH(space->scratch, outer.spelling.conjuncts,
                    term_not(task->store, express_beta(task, &outer, *beta)));
    VECTOR_EACH (other, others)
        VECTOR_PUSH(space->scratch, outer.spelling.conjuncts, *other);
    workspace_undo(space, mark);
    return quantify_helpers(task, &outer.spelling);
}

static term *express_disjunction(expression *task, const conjunction *negated)
{
    term **options = ARENA_ARRAY(task->space->scratch, term *, negated->count);
    for (uint32_t i = 0; i < negated->count; i++)
        options[i] = express(task, formula_not(negated->parts[i]));
    return term_or(task->store, options, negated->count);
}

static term *express(expression *task, formula subject)
{
    workspace *space = task->space;
    term *result = map_get(&task->expressed, subject);
    if (result)
        return result;
    budget_descend(space->budget);
    arena_mark scratch = arena_save(space->scratch);
    const conjunction *all = formula_conjunction(task->formulas, subject);
    if (!all)
        result = express_conjunction(task, subject, &subject, 1);
    else if (formula_is_negated(subject))
        result = express_disjunction(task, all);
    else
        result = express_conjunction(task, subject, all->parts, all->count);
    arena_restore(space->scratch, scratch);
    map_put(space->arena, &task->expressed, subject, result);
    return result;
}

term *express_formula(formula_table *formulas, formula root, naming naming)
{
    expression task = {.formulas = formulas,
                       .space = formulas->space,
                       .store = formulas->space->store,
                       .naming = naming};
    return express(&task, root);
}
