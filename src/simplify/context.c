#include "simplify/context.h"

/* A disequation rarely stands in the way, so disjunctions that offer one are decided late. */
enum { COST_OF_OPTION = 2, COST_OF_INDEXED_OPTIONS = 1, COST_OF_DISEQUATION = 1 };

context *context_new(workspace *space)
{
    context *current = ARENA_NEW(space->arena, context);
    current->space = space;
    current->formulas = formula_table_new(space);
    return current;
}

context_mark context_save(const context *current)
{
    return (context_mark){workspace_save(current->space), current->goals.size,
                          current->retired.size, current->assumed.size};
}

void context_undo(context *current, context_mark mark)
{
    workspace_undo(current->space, mark.space);
    while (current->retired.size > mark.retired)
        current->goals.at[VECTOR_POP(current->retired)].retired = false;
    while (current->assumed.size > mark.assumed)
        formula_node_of(current->formulas, VECTOR_POP(current->assumed))->assumed = TRUTH_OPEN;
    current->goals.size = mark.goals;
}

static void forget_evaluations(context *current)
{
    current->stamp = workspace_new_stamp(current->space);
}

static truth with_sign(truth of_node, formula subject)
{
    if (of_node == TRUTH_OPEN || !formula_is_negated(subject))
        return of_node;
    return of_node == TRUTH_TRUE ? TRUTH_FALSE : TRUTH_TRUE;
}

bool context_assume(context *current, formula conjunct)
{
    formula_node *node = formula_node_of(current->formulas, conjunct);
    if (node->assumed != TRUTH_OPEN)
        return with_sign(node->assumed, conjunct) == TRUTH_TRUE;
    budget_descend(current->space->budget);
    VECTOR_PUSH(current->space->arena, current->assumed, conjunct);
    node->assumed = with_sign(TRUTH_TRUE, conjunct);
    if (formula_is_negated(conjunct)) {
        VECTOR_PUSH(current->space->arena, current->goals, (goal){.formula = conjunct});
        return true;
    }
    if (node->is_basic)
        return basic_assume(current->formulas->basics, node->basic);
    for (uint32_t i = 0; i < node->conjunction->count; i++)
        if (!context_assume(current, node->conjunction->parts[i]))
            return false;
    return true;
}

void context_hint(context *current, formula negated_basic)
{
    VECTOR_PUSH(current->space->arena, current->goals,
                (goal){.formula = negated_basic, .is_hint = true});
}

void context_retire(context *current, uint32_t place)
{
    VECTOR_PUSH(current->space->arena, current->retired, place);
    current->goals.at[place].retired = true;
}

/* The parts of a conjunction that need a look. */
typedef struct {
    formula_span plain, indexed;
} candidates;

static candidates candidates_of(context *current, const conjunction *all)
{
    if (all->count < LEAST_PARTS_TO_INDEX)
        return (candidates){.plain = {all->parts, all->count}};
    ground_index *index = map_get(&current->indices, all->self);
    if (!index) {
        index = ground_index_new(current->formulas, all);
        map_put(current->space->arena, &current->indices, all->self, index);
    }
    return (candidates){{index->others.at, index->others.size},
                        ground_index_candidates(index, current->space)};
}

/* The state of a conjunction, and so of the disjunction that is its negation. */
typedef struct {
    truth truth;
    uint32_t open_count; /* exact up to 2 */
    formula last_open;
    uint32_t cost;
} survey;

static truth evaluate(context *current, formula subject);

static truth survey_part(context *current, survey *result, formula part)
{
    truth of_part = evaluate(current, part);
    if (of_part != TRUTH_TRUE)
        result->truth = of_part;
    if (of_part == TRUTH_OPEN) {
        result->open_count++;
        result->last_open = part;
    }
    return of_part;
}

static survey survey_conjunction(context *current, const conjunction *all)
{
    budget_descend(current->space->budget);
    candidates parts = candidates_of(current, all);
    survey result = {.truth = TRUTH_TRUE};
    for (uint32_t i = 0; i < parts.plain.size && result.truth != TRUTH_FALSE; i++) {
        formula part = parts.plain.at[i];
        if (survey_part(current, &result, part) != TRUTH_OPEN)
            continue;
        result.cost += COST_OF_OPTION;
        if (!formula_is_negated(part) && formula_basic(current->formulas, part))
            result.cost += COST_OF_DISEQUATION;
    }
    for (uint32_t i = 0;
         i < parts.indexed.size && result.truth != TRUTH_FALSE && result.open_count < 2; i++)
        survey_part(current, &result, parts.indexed.at[i]);
    if (parts.indexed.size > 0)
        result.cost += COST_OF_INDEXED_OPTIONS;
    return result;
}

static truth evaluate(context *current, formula subject)
{
    formula_node *node = formula_node_of(current->formulas, subject);
    if (node->assumed != TRUTH_OPEN)
        return with_sign(node->assumed, subject);
    if (node->stamp != current->stamp) {
        node->evaluated = node->is_basic ? basic_test(current->formulas->basics, node->basic)
                                         : survey_conjunction(current, node->conjunction).truth;
        node->stamp = current->stamp;
    }
    return with_sign(node->evaluated, subject);
}

typedef enum { REVIEW_QUIET, REVIEW_PROPAGATED, REVIEW_CONFLICT } review;

/* If all that the last assumption did was to give a hole one of two constructors: the other. */
static symbol *other_constructor(const workspace *space, workspace_mark mark)
{
    if (space->trail.size != mark.trail + 1)
        return NULL;
    tree_change change = space->trail.at[mark.trail];
    const symbol *taken = tree_constructor(space, tree_find(space, change.node));
    if (!taken || taken->range->constructor_count != 2 ||
        (change.kind != CHANGE_EXPANDED && taken->arity > 0))
        return NULL;
    return taken->range->constructors[1 - taken->index];
}

static review review_negated_basic(context *current, uint32_t place, const basic *beta)
{
    workspace *space = current->space;
    workspace_mark mark = workspace_save(space);
    bool possible = basic_assume(current->formulas->basics, beta);
    bool implied = possible && !workspace_is_stronger(space, mark);
    symbol *other = NULL;
    if (possible && !implied && !current->goals.at[place].is_hint)
        other = other_constructor(space, mark);
    tree hole = other ? space->trail.at[mark.trail].node : NO_TREE;
    workspace_undo(space, mark);
    if (!possible || other)
        context_retire(current, place);
    if (other)
        return workspace_construct(space, hole, other) ? REVIEW_PROPAGATED : REVIEW_CONFLICT;
    return implied ? REVIEW_CONFLICT : REVIEW_QUIET;
}

static review review_disjunction(context *current, uint32_t place, const conjunction *negated)
{
    survey parts = survey_conjunction(current, negated);
    if (parts.truth == TRUTH_TRUE)
        return REVIEW_CONFLICT;
    current->goals.at[place].cost = parts.cost;
    if (parts.truth == TRUTH_OPEN && parts.open_count > 1)
        return REVIEW_QUIET;
    context_retire(current, place);
    if (parts.truth == TRUTH_FALSE)
        return REVIEW_QUIET;
    return context_assume(current, formula_not(parts.last_open)) ? REVIEW_PROPAGATED
                                                                 : REVIEW_CONFLICT;
}

bool context_propagate(context *current)
{
    forget_evaluations(current);
    uint32_t place = 0;
    for (uint32_t quiet = 0; quiet < current->goals.size; quiet++, place++) {
        if (place == current->goals.size)
            place = 0;
        if (current->goals.at[place].retired)
            continue;
        formula_node *node = formula_node_of(current->formulas, current->goals.at[place].formula);
        review outcome = node->is_basic ? review_negated_basic(current, place, node->basic)
                                        : review_disjunction(current, place, node->conjunction);
        if (outcome == REVIEW_CONFLICT) {
            node->conflicts++;
            return false;
        }
        if (outcome == REVIEW_PROPAGATED) {
            forget_evaluations(current);
            budget_tick(current->space->budget, current->goals.size / 8);
            quiet = 0;
        }
    }
    return true;
}

formula_vector context_options(context *current, formula disjunction, uint32_t *first_indexed)
{
    arena *scratch = current->space->scratch;
    candidates parts = candidates_of(current, formula_conjunction(current->formulas, disjunction));
    formula_vector options = {0};
    forget_evaluations(current);
    for (uint32_t i = 0; i < parts.plain.size; i++)
        if (evaluate(current, parts.plain.at[i]) != TRUTH_TRUE)
            VECTOR_PUSH(scratch, options, formula_not(parts.plain.at[i]));
    *first_indexed = options.size;
    for (uint32_t i = 0; i < parts.indexed.size; i++)
        VECTOR_PUSH(scratch, options, formula_not(parts.indexed.at[i]));
    return options;
}

static const basic *open_beta(const context *current, const goal *entry)
{
    return entry->retired ? NULL : formula_basic(current->formulas, entry->formula);
}

basic_vector context_betas(const context *current, bool with_hints)
{
    basic_vector betas = {0};
    VECTOR_EACH (entry, current->goals)
        if (open_beta(current, entry) && (with_hints || !entry->is_hint))
            VECTOR_PUSH(current->space->scratch, betas, open_beta(current, entry));
    return betas;
}

static bool refutes(context *current, formula atom)
{
    if (formula_node_of(current->formulas, atom)->assumed == TRUTH_FALSE)
        return true;
    basic_table *basics = current->formulas->basics;
    workspace_mark mark = workspace_save(current->space);
    bool refuted = !basic_assume(basics, formula_basic(current->formulas, atom));
    for (uint32_t i = 0; i < current->goals.size && !refuted; i++) {
        const basic *beta = open_beta(current, &current->goals.at[i]);
        refuted = beta && basic_test(basics, beta) == TRUTH_TRUE;
    }
    workspace_undo(current->space, mark);
    return refuted;
}

bool context_implies_cube(context *current, formula whole)
{
    formula_table *formulas = current->formulas;
    if (basic_test(formulas->basics, formula_alpha(formulas, whole)) != TRUTH_TRUE)
        return false;
    const conjunction *all = formula_conjunction(formulas, whole);
    const formula *parts = all ? all->parts : &whole;
    for (uint32_t i = 0; i < (all ? all->count : 1); i++)
        if (formula_is_negated(parts[i]) && !refutes(current, formula_not(parts[i])))
            return false;
    return true;
}
