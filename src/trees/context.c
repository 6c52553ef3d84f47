#include "trees/context.h"

/* A disequation rarely stands in the way, so disjunctions that offer one are decided late.
 * Only the ratios matter: raising one puts its kind of goal off. */
enum { COST_OF_OPTION = 2, COST_OF_INDEXED_OPTIONS = 1, COST_OF_DISEQUATION = 3 };

/* Each step down a deeply nested formula would otherwise look at all the rest of it.
 * Doubling this prunes a little earlier, and doubles the cost of such a step. */
enum { DEEPEST_EVALUATION = 64 };

context *context_new(workspace *space)
{
    context *current = ARENA_NEW(space->arena, context);
    current->space = space;
    current->formulas = formula_table_new(space);
    return current;
}

context_mark context_checkpoint(const context *current)
{
    return (context_mark){workspace_save(current->space), current->trail.size,
                          current->assumed.size};
}

void context_undo(context *current, context_mark mark)
{
    workspace_undo(current->space, mark.space);
    while (current->trail.size > mark.trail) {
        goal_change change = VECTOR_POP(current->trail);
        if (change.place == NO_GOAL) {
            current->goals.size--;
        } else {
            current->goals.at[current->goals.size++] = current->goals.at[change.place];
            current->goals.at[change.place] = change.retired;
        }
    }
    while (current->assumed.size > mark.assumed)
        formula_node_of(current->formulas, VECTOR_POP(current->assumed))->assumed = TRUTH_OPEN;
}

void context_clear(context *current)
{
    context_undo(current, (context_mark){.space.nodes = current->space->variables.size});
    current->depth = 0;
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

static void add_goal(context *current, goal added)
{
    VECTOR_PUSH(current->space->arena, current->goals, added);
    VECTOR_PUSH(current->space->arena, current->trail, (goal_change){.place = NO_GOAL});
}

/* NULL for a short conjunction. */
static const ground_index *index_of(context *current, const conjunction *all)
{
    if (!all->index && all->count >= LEAST_PARTS_TO_INDEX) {
        const ground_index *made = ground_index_new(current->formulas, all);
        formula_node_of(current->formulas, all->self)->conjunction->index = made;
    }
    return all->index;
}

static formula_span plain_parts(const conjunction *all, const ground_index *index)
{
    return index ? (formula_span){index->others.at, index->others.size}
                 : (formula_span){all->parts, all->count};
}

static formula_span indexed_candidates(context *current, const ground_index *index)
{
    return index ? ground_index_candidates(index, ground_index_key(index, current->space))
                 : (formula_span){0};
}

static bool add_conjunct(context *current, formula conjunct);

static bool add_conjuncts(context *current, formula_span parts)
{
    for (uint32_t i = 0; i < parts.size; i++)
        if (!add_conjunct(current, parts.at[i]))
            return false;
    return true;
}

static bool add_conjunct(context *current, formula conjunct)
{
    formula_node *node = formula_node_of(current->formulas, conjunct);
    if (node->assumed != TRUTH_OPEN)
        return with_sign(node->assumed, conjunct) == TRUTH_TRUE;
    budget_descend(current->space->budget);
    VECTOR_PUSH(current->space->arena, current->assumed, conjunct);
    node->assumed = with_sign(TRUTH_TRUE, conjunct);
    if (formula_is_negated(conjunct)) {
        add_goal(current, (goal){.formula = conjunct});
        return true;
    }
    if (node->is_basic)
        return basic_add(current->formulas->basics, node->basic);
    const ground_index *index = index_of(current, node->conjunction);
    if (index && index->indexed.size > 0)
        add_goal(current, (goal){.formula = conjunct});
    return add_conjuncts(current, plain_parts(node->conjunction, index));
}

bool context_assume(context *current, formula conjunct)
{
    return add_conjunct(current, conjunct) && solve_basic(current->space);
}

void context_hint(context *current, formula negated_basic)
{
    VECTOR_EACH (entry, current->goals)
        if (entry->formula == negated_basic)
            return;
    add_goal(current, (goal){.formula = negated_basic, .is_hint = true});
}

void context_retire(context *current, uint32_t place)
{
    VECTOR_PUSH(current->space->arena, current->trail,
                (goal_change){current->goals.at[place], place});
    current->goals.at[place] = VECTOR_POP(current->goals);
}

/* The state of a conjunction, and so of the disjunction that is its negation. */
typedef struct {
    truth truth;
    uint32_t open_count; /* exact up to 2 */
    formula last_open;
    uint32_t cost;
} survey;

static truth survey_part(context *current, survey *result, formula part)
{
    truth of_part = context_evaluate(current, part);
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
    budget_tick(current->space->budget, 2);
    const ground_index *index = index_of(current, all);
    formula_span plain = plain_parts(all, index);
    survey result = {.truth = TRUTH_TRUE};
    for (uint32_t i = 0; i < plain.size; i++) {
        truth of_part = survey_part(current, &result, plain.at[i]);
        if (of_part == TRUTH_FALSE)
            return result;
        if (of_part == TRUTH_OPEN)
            result.cost += formula_is_positive_basic(current->formulas, plain.at[i])
                               ? COST_OF_DISEQUATION
                               : COST_OF_OPTION;
    }
    formula_span indexed = indexed_candidates(current, index);
    for (uint32_t i = 0; i < indexed.size && result.truth != TRUTH_FALSE && result.open_count < 2;
         i++)
        survey_part(current, &result, indexed.at[i]);
    if (indexed.size > 0)
        result.cost += COST_OF_INDEXED_OPTIONS;
    return result;
}

/* The negated basics come last and are the smallest parts, so they are tried first. */
static truth evaluate_conjunction(context *current, const conjunction *all)
{
    if (all->count >= LEAST_PARTS_TO_INDEX)
        return survey_conjunction(current, all).truth;
    budget_tick(current->space->budget, 2);
    survey result = {.truth = TRUTH_TRUE};
    for (uint32_t i = all->count; i-- > 0 && result.truth != TRUTH_FALSE;)
        survey_part(current, &result, all->parts[i]);
    return result.truth;
}

truth context_evaluate(context *current, formula subject)
{
    formula_node *node = formula_node_of(current->formulas, subject);
    if (node->assumed != TRUTH_OPEN)
        return with_sign(node->assumed, subject);
    if (node->stamp != current->stamp) {
        if (!node->is_basic && current->depth == DEEPEST_EVALUATION)
            return TRUTH_OPEN;
        current->depth++;
        node->evaluated = node->is_basic ? basic_test(current->formulas->basics, node->basic)
                                         : evaluate_conjunction(current, node->conjunction);
        node->stamp = current->stamp;
        current->depth--;
    }
    return with_sign(node->evaluated, subject);
}

/* The two in the middle retire the goal. */
typedef enum { REVIEW_OPEN, REVIEW_SETTLED, REVIEW_PROPAGATED, REVIEW_CONFLICT } review;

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
    if (!possible)
        return REVIEW_SETTLED;
    return implied ? REVIEW_CONFLICT : REVIEW_OPEN;
}

static review review_disjunction(context *current, uint32_t place, const conjunction *negated)
{
    survey parts = survey_conjunction(current, negated);
    if (parts.truth == TRUTH_TRUE)
        return REVIEW_CONFLICT;
    current->goals.at[place].cost = parts.cost;
    if (parts.truth == TRUTH_OPEN && parts.open_count > 1)
        return REVIEW_OPEN;
    context_retire(current, place);
    if (parts.truth == TRUTH_FALSE)
        return REVIEW_SETTLED;
    return context_assume(current, formula_not(parts.last_open)) ? REVIEW_PROPAGATED
                                                                 : REVIEW_CONFLICT;
}

static review review_waiting_parts(context *current, uint32_t place, const conjunction *all)
{
    const ground_index *index = index_of(current, all);
    tree key = ground_index_key(index, current->space);
    if (key == NO_TREE)
        return REVIEW_OPEN;
    context_retire(current, place);
    return add_conjuncts(current, ground_index_candidates(index, key)) ? REVIEW_PROPAGATED
                                                                       : REVIEW_CONFLICT;
}

static review review_goal(context *current, uint32_t place)
{
    formula subject = current->goals.at[place].formula;
    const conjunction *all = formula_conjunction(current->formulas, subject);
    if (!all)
        return review_negated_basic(current, place, formula_basic(current->formulas, subject));
    return formula_is_negated(subject) ? review_disjunction(current, place, all)
                                       : review_waiting_parts(current, place, all);
}

bool context_propagate(context *current)
{
    bool changed = true;
    while (changed) {
        changed = false;
        forget_evaluations(current);
        for (uint32_t place = 0; place < current->goals.size;) {
            formula subject = current->goals.at[place].formula;
            review outcome = review_goal(current, place);
            if (outcome == REVIEW_CONFLICT) {
                formula_node_of(current->formulas, subject)->conflicts++;
                return false;
            }
            if (outcome == REVIEW_PROPAGATED) {
                forget_evaluations(current);
                changed |= place > 0;
            }
            place += outcome == REVIEW_OPEN;
        }
    }
    return true;
}

options context_options(context *current, formula disjunction)
{
    const conjunction *all = formula_conjunction(current->formulas, disjunction);
    const ground_index *index = index_of(current, all);
    formula_span plain = plain_parts(all, index);
    options found = {.indexed = indexed_candidates(current, index)};
    for (uint32_t i = 0; i < plain.size; i++)
        if (context_evaluate(current, plain.at[i]) != TRUTH_TRUE)
            VECTOR_PUSH(current->space->scratch, found.plain, plain.at[i]);
    return found;
}

basic_vector context_betas(context *current, beta_choice choice)
{
    formula_table *formulas = current->formulas;
    arena *scratch = current->space->scratch;
    basic_vector betas = {0};
    VECTOR_EACH (entry, current->goals) {
        if (entry->is_hint && choice == BETAS_OF_RESULT)
            continue;
        const conjunction *all = formula_conjunction(formulas, entry->formula);
        if (!all)
            VECTOR_PUSH(scratch, betas, formula_basic(formulas, entry->formula));
        else if (!formula_is_negated(entry->formula) && choice == BETAS_OF_RESULT)
            VECTOR_EACH (part, index_of(current, all)->indexed)
                VECTOR_PUSH(scratch, betas, formula_basic(formulas, *part));
    }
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
        const basic *beta = formula_basic(current->formulas, current->goals.at[i].formula);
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
