#include "reach/narrow.h"

/* A variable of a sort with at most so many values is split when it must differ from something.
 * Otherwise the difference is kept, and forgotten with the variable. Doubling this gives fewer
 * false solutions, and more states. */
enum { MOST_ENUMERATED = 12 };

typedef struct goal {
    expression *formula;
    bool truth;
    bool is_assumed; /* it has been met before, and had to wait */
    const struct goal *next;
} goal;

typedef enum { GOAL_FAILS, GOAL_DONE, GOAL_SPLITS } goal_result;

typedef struct {
    tree_space *space;
    stage_task task;
    state_vector *solutions;
    obstacle blocker; /* of a goal that splits; empty for a disjunction */
} narrower;

static const goal *link_goal(narrower *self, goal added, const goal *next)
{
    goal *made = arena_allocate(&self->space->temporaries, sizeof *made);
    *made = added;
    made->next = next;
    return made;
}

static const goal *add_goal(narrower *self, expression *formula, bool truth, const goal *next)
{
    return link_goal(self, (goal){.formula = formula, .truth = truth}, next);
}

static goal_result wait_for(narrower *self, obstacle blocker)
{
    self->blocker = blocker;
    return GOAL_SPLITS;
}

static goal_result done_if(bool holds)
{
    return holds ? GOAL_DONE : GOAL_FAILS;
}

static goal_result step_disjunction(narrower *self, goal taken, const goal **agenda)
{
    expression *open = NULL;
    uint32_t choices = 0;
    for (uint32_t i = 0; i < taken.formula->arity; i++) {
        int truth = expression_truth(self->space, taken.formula->args[i]);
        if (truth == (taken.truth ? 1 : -1))
            return GOAL_DONE;
        choices += truth == 0;
        open = truth == 0 ? taken.formula->args[i] : open;
    }
    if (choices > 1)
        return wait_for(self, (obstacle){0});
    if (open)
        *agenda = add_goal(self, open, taken.truth, *agenda);
    return done_if(open != NULL);
}

static goal_result step_test(narrower *self, goal taken)
{
    symbol *constructor = taken.formula->source->symbol;
    partial_tree *subject = expression_value(self->space, taken.formula->args[0]);
    if (!subject)
        return wait_for(self, taken.formula->args[0]->blocker);
    if (subject->kind != PARTIAL_VARIABLE)
        return done_if((subject->constructor == constructor) == taken.truth);
    if (!taken.truth && subject->sort->constructor_count != 2)
        return wait_for(self, (obstacle){.variable = subject});
    if (!taken.truth)
        constructor = subject->sort->constructors[1 - constructor->index];
    space_set(self->space, &subject->link, partial_instance(self->space, constructor));
    return GOAL_DONE;
}

static bool is_leaf_constructor(const partial_tree *tree)
{
    return tree->kind == PARTIAL_CONSTRUCT && tree->arity == 0;
}

static bool is_worth_splitting(const partial_tree *tree, const partial_tree *other)
{
    return tree->kind == PARTIAL_VARIABLE && sort_has_constructors(tree->sort) &&
           tree->sort->constructor_count <= MOST_ENUMERATED &&
           (sort_size(tree->sort) <= MOST_ENUMERATED || is_leaf_constructor(other));
}

static goal_result step_equation(narrower *self, goal taken)
{
    tree_space *space = self->space;
    partial_tree *sides[2];
    for (uint32_t i = 0; i < 2; i++) {
        sides[i] = expression_value(space, taken.formula->args[i]);
        if (!sides[i])
            return wait_for(self, taken.formula->args[i]->blocker);
    }
    if (taken.truth)
        return done_if(partial_unify(space, sides[0], sides[1]));
    partial_comparison comparison = partial_compare(space, sides[0], sides[1]);
    if (comparison != PARTIAL_MAY_DIFFER)
        return done_if(comparison == PARTIAL_CLASH);
    for (uint32_t i = 0; i < 2; i++)
        if (is_worth_splitting(sides[i], sides[1 - i]))
            return wait_for(self, (obstacle){.variable = sides[i]});
    VECTOR_PUSH(space->arena, space->differences, (partial_pair){sides[0], sides[1]});
    return GOAL_DONE;
}

/* A constant, a selector or an operator of sort Bool. */
static bool is_boolean_term(const expression *formula)
{
    return formula->kind == TERM_VARIABLE || formula->kind == TERM_SELECT ||
           formula->kind == TERM_APPLY;
}

/* Does what needs no choice. */
static goal_result step(narrower *self, goal taken, const goal **agenda)
{
    tree_space *space = self->space;
    expression *formula = taken.formula;
    if (is_boolean_term(formula) || (formula->value && !taken.is_assumed)) {
        partial_tree *value = expression_value(space, formula);
        return value ? done_if(partial_unify(space, value, space->truth[taken.truth]))
                     : wait_for(self, formula->blocker);
    }
    if (!taken.is_assumed)
        space_set(space, &formula->value, space->truth[taken.truth]);
    if (formula->kind == TERM_TEST)
        return step_test(self, taken);
    if (formula->kind == TERM_EQUAL)
        return step_equation(self, taken);
    if (formula->kind == TERM_ITE) {
        int condition = expression_truth(space, formula->args[0]);
        if (!condition)
            return wait_for(self, (obstacle){.formula = formula->args[0]});
        *agenda = add_goal(self, formula->args[condition > 0 ? 1 : 2], taken.truth, *agenda);
        return GOAL_DONE;
    }
    if (formula->kind == (taken.truth ? TERM_OR : TERM_AND))
        return step_disjunction(self, taken, agenda);
    for (uint32_t i = formula->arity; i-- > 0;)
        *agenda =
            add_goal(self, formula->args[i], taken.truth != (formula->kind == TERM_NOT), *agenda);
    return GOAL_DONE;
}

static void solve(narrower *self, const goal *agenda, const goal *waiting);

/* Whether its negation only says what is at one root, and so costs no more than it saves. */
static bool is_about_a_root(const expression *formula)
{
    if (formula->kind == TERM_NOT)
        formula = formula->args[0];
    return formula->kind == TERM_TEST || formula->kind == TERM_VARIABLE ||
           (formula->kind == TERM_EQUAL && formula->args[1]->kind == TERM_CONSTRUCT &&
            formula->args[1]->arity == 0);
}

static void split_disjunction(narrower *self, goal taken, const goal *waiting)
{
    const goal *excluded = NULL;
    for (uint32_t i = 0; i < taken.formula->arity; i++) {
        expression *part = taken.formula->args[i];
        if (part->value && expression_truth(self->space, part) != 0)
            continue;
        partial_mark mark = space_save(self->space);
        solve(self, add_goal(self, part, taken.truth, excluded), waiting);
        space_restore(self->space, mark);
        if (is_about_a_root(part))
            excluded = add_goal(self, part, !taken.truth, excluded);
    }
}

/* `waiting` has the blocked goal first. */
static void split_on(narrower *self, obstacle blocker, const goal *waiting)
{
    tree_space *space = self->space;
    const sort *sort = blocker.variable ? blocker.variable->sort : space->store->boolean;
    for (uint32_t i = 0; i < sort->constructor_count; i++) {
        partial_mark mark = space_save(space);
        if (blocker.variable)
            space_set(space, &blocker.variable->link,
                      partial_instance(space, sort->constructors[i]));
        solve(self, blocker.variable ? NULL : add_goal(self, blocker.formula, i, NULL), waiting);
        space_restore(space, mark);
    }
}

static void save_solution(narrower *self)
{
    tree_space *space = self->space;
    VECTOR_EACH (constant, *self->task.wanted)
        VECTOR_PUSH(space->arena, space->operands, expression_value(space, *constant));
    symbolic_state *solution = state_save(space, self->task.wanted->size, self->task.policy);
    if (solution)
        VECTOR_PUSH(space->arena, *self->solutions, solution);
}

/* A goal that needs a choice waits until the agenda is empty. Then the newest goes first. */
static void solve(narrower *self, const goal *agenda, const goal *waiting)
{
    budget_descend(self->space->store->budget);
    while (agenda || waiting) {
        budget_tick(self->space->store->budget, 2);
        bool may_split = !agenda;
        const goal **source = may_split ? &waiting : &agenda;
        goal taken = **source;
        *source = taken.next;
        goal_result result = step(self, taken, &agenda);
        if (result == GOAL_FAILS)
            return;
        if (result == GOAL_DONE)
            continue;
        if (may_split && !self->blocker.variable && !self->blocker.formula) {
            split_disjunction(self, taken, waiting);
            return;
        }
        taken.is_assumed = true;
        waiting = link_goal(self, taken, waiting);
        if (may_split) {
            split_on(self, self->blocker, waiting);
            return;
        }
    }
    save_solution(self);
}

void narrow_stage(tree_space *space, stage_task task, const symbolic_state *start,
                  state_vector *solutions)
{
    narrower self = {.space = space, .task = task, .solutions = solutions};
    solutions->size = 0;
    space_reset(space);
    for (uint32_t i = 0; start && i < start->width; i++)
        space_set(space, &task.given->at[i]->value, start->parts[i]);
    if (start)
        state_load_differences(space, start);
    const goal *agenda = NULL;
    VECTOR_EACH (conjunct, *task.conjuncts)
        agenda = add_goal(&self, *conjunct, true, agenda);
    solve(&self, agenda, NULL);
    space_reset(space);
}
