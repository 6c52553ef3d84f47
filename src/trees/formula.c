#include "trees/formula.h"

#include <stdlib.h>

/* Longer conjunctions stay whole inside others, so that they remain shared. Raising this finds
 * more duplicate parts, and copies more. */
enum { MOST_PARTS_TO_FLATTEN = 32 };

static formula add_node(formula_table *formulas, formula_node node)
{
    VECTOR_PUSH(formulas->space->arena, formulas->nodes, node);
    return 2 * (formulas->nodes.size - 1);
}

formula_table *formula_table_new(workspace *space)
{
    formula_table *formulas = ARENA_NEW(space->arena, formula_table);
    formulas->space = space;
    formulas->basics = basic_table_new(space);
    add_node(formulas, (formula_node){.conjunction = ARENA_NEW(space->arena, conjunction),
                                      .assumed = TRUTH_TRUE});
    return formulas;
}

formula formula_of_basic(formula_table *formulas, const basic *atom)
{
    if (atom->root_count == 0)
        return FORMULA_TRUE;
    VECTOR_EXTEND(formulas->space->arena, formulas->of_basic, (size_t)atom->id + 1);
    formula *known = &formulas->of_basic.at[atom->id];
    if (!*known)
        *known = add_node(formulas, (formula_node){.basic = atom, .is_basic = true});
    return *known;
}

static int compare_numbers(const void *left, const void *right)
{
    uint32_t first = *(const uint32_t *)left;
    uint32_t second = *(const uint32_t *)right;
    return (first > second) - (first < second);
}

static void sort_numbers(uint32_t *numbers, uint32_t count)
{
    for (uint32_t i = 1; i < count; i++)
        if (numbers[i - 1] > numbers[i]) {
            qsort(numbers, count, sizeof *numbers, compare_numbers);
            return;
        }
}

static bool has_parts(const void *item, const void *key)
{
    const conjunction *known = item;
    const formula_vector *parts = key;
    return known->count == parts->size &&
           memcmp(known->parts, parts->at, parts->size * sizeof(formula)) == 0;
}

static formula intern(formula_table *formulas, const formula_vector *parts)
{
    if (parts->size <= 1)
        return parts->size == 1 ? parts->at[0] : FORMULA_TRUE;
    uint32_t hash = 0;
    VECTOR_EACH (part, *parts)
        hash = hash_mix(hash, *part);
    conjunction *made = table_find(&formulas->conjunctions, hash, has_parts, parts);
    if (!made) {
        size_t bytes = parts->size * sizeof(formula);
        made = arena_allocate(formulas->space->arena, sizeof(conjunction) + bytes);
        *made = (conjunction){.count = parts->size};
        made->self = add_node(formulas, (formula_node){.conjunction = made});
        memcpy(made->parts, parts->at, bytes);
        table_insert(formulas->space->arena, &formulas->conjunctions, hash, made);
    }
    return made->self;
}

static formula conjoin_sorted(formula_table *formulas, const formula_vector *parts)
{
    for (uint32_t i = 0; i < parts->size; i++)
        if (parts->at[i] == FORMULA_FALSE ||
            (i > 0 && parts->at[i] == formula_not(parts->at[i - 1])))
            return FORMULA_FALSE;
    formula_vector ordered = {0};
    VECTOR_RESERVE(formulas->space->scratch, ordered, parts->size);
    for (int pass = 0; pass < 2; pass++)
        for (uint32_t i = 0; i < parts->size; i++)
            if ((i == 0 || parts->at[i] != parts->at[i - 1]) &&
                formula_is_positive_basic(formulas, parts->at[i]) == (pass == 0))
                VECTOR_PUSH(formulas->space->scratch, ordered, parts->at[i]);
    return intern(formulas, &ordered);
}

static formula conjoin(formula_table *formulas, const formula *parts, uint32_t count, bool negate)
{
    arena *scratch = formulas->space->scratch;
    arena_mark mark = arena_save(scratch);
    formula_vector flat = {0};
    for (uint32_t i = 0; i < count; i++) {
        formula part = negate ? formula_not(parts[i]) : parts[i];
        const conjunction *inner = formula_conjunction(formulas, part);
        if (formula_is_negated(part) || !inner || inner->count > MOST_PARTS_TO_FLATTEN)
            VECTOR_PUSH(scratch, flat, part);
        else
            for (uint32_t j = 0; j < inner->count; j++)
                VECTOR_PUSH(scratch, flat, inner->parts[j]);
    }
    budget_tick(formulas->space->budget, 4 + (uint64_t)4 * flat.size);
    sort_numbers(flat.at, flat.size);
    formula result = conjoin_sorted(formulas, &flat);
    arena_restore(scratch, mark);
    return result;
}

formula formula_and(formula_table *formulas, const formula *parts, uint32_t count)
{
    return conjoin(formulas, parts, count, false);
}

formula formula_or(formula_table *formulas, const formula *parts, uint32_t count)
{
    return formula_not(conjoin(formulas, parts, count, true));
}

formula formula_and2(formula_table *formulas, formula left, formula right)
{
    return formula_and(formulas, (formula[]){left, right}, 2);
}

formula formula_ite(formula_table *formulas, formula condition, formula then, formula otherwise)
{
    formula cases[2];
    cases[0] = formula_and2(formulas, condition, then);
    cases[1] = formula_and2(formulas, formula_not(condition), otherwise);
    return formula_or(formulas, cases, 2);
}

static void collect_variables(formula_table *formulas, formula subject, tree_vector *variables)
{
    workspace *space = formulas->space;
    formula_node *node = formula_node_of(formulas, subject);
    if (node->stamp == space->stamp)
        return;
    budget_descend(space->budget);
    node->stamp = space->stamp;
    if (!node->is_basic) {
        for (uint32_t i = 0; i < node->conjunction->count; i++)
            collect_variables(formulas, node->conjunction->parts[i], variables);
        return;
    }
    for (uint32_t i = 0; i < node->basic->root_count; i++) {
        tree variable = basic_variable(node->basic, i);
        if (node_of(space, variable)->stamp != space->stamp)
            VECTOR_PUSH(space->scratch, *variables, variable);
        node_of(space, variable)->stamp = space->stamp;
    }
}

void variables_sort(tree_vector *variables)
{
    sort_numbers(variables->at, variables->size);
}

tree_vector formula_variables(formula_table *formulas, formula root)
{
    tree_vector variables = {0};
    workspace_new_stamp(formulas->space);
    collect_variables(formulas, root, &variables);
    variables_sort(&variables);
    return variables;
}

formula formula_of_cube(formula_table *formulas, const cube *parts)
{
    formula alpha = formula_of_basic(formulas, parts->alpha);
    if (parts->betas.size == 0)
        return alpha;
    arena *scratch = formulas->space->scratch;
    arena_mark mark = arena_save(scratch);
    formula_vector conjuncts = {0};
    VECTOR_PUSH(scratch, conjuncts, alpha);
    VECTOR_EACH (beta, parts->betas)
        VECTOR_PUSH(scratch, conjuncts, formula_not(formula_of_basic(formulas, *beta)));
    formula result = formula_and(formulas, conjuncts.at, conjuncts.size);
    arena_restore(scratch, mark);
    return result;
}

const basic *formula_alpha(const formula_table *formulas, formula whole)
{
    const conjunction *all = formula_conjunction(formulas, whole);
    formula first = all && all->count > 0 ? all->parts[0] : whole;
    return formula_is_positive_basic(formulas, first) ? formula_basic(formulas, first)
                                                      : formulas->basics->true_basic;
}

cube formula_as_cube(formula_table *formulas, formula whole)
{
    const conjunction *all = formula_conjunction(formulas, whole);
    const formula *parts = all ? all->parts : &whole;
    cube result = {.alpha = formula_alpha(formulas, whole)};
    for (uint32_t i = 0; i < (all ? all->count : 1); i++)
        if (formula_is_negated(parts[i]))
            VECTOR_PUSH(formulas->space->scratch, result.betas, formula_basic(formulas, parts[i]));
    return result;
}
