#include "horn/generalise.h"

/* Each try is a question to every rule. More sums find lemmas over more variables, and more moves
 * save the rounds that would creep towards a distant bound. */
enum { MOST_SUMS = 12, MOST_MOVES = 6 };

typedef struct {
    frames *known;
    uint32_t predicate, level;
    arena *arena;
    term_vector cube;
} widening;

/* As `form <= 0` or `form < 0`. */
static bool read_bound(arena *arena, term *literal, linear_form *form, linear_relation *relation)
{
    bool holds = literal->kind != TERM_NOT;
    if (!linear_of_comparison(arena, holds ? literal : literal->args[0], form, relation) ||
        *relation == LINEAR_EQUAL)
        return false;
    if (!holds) {
        *form = linear_scale(arena, *form, rational_of(-1));
        *relation = *relation == LINEAR_LESS ? LINEAR_AT_MOST : LINEAR_LESS;
    }
    if (*relation == LINEAR_LESS && linear_has_only_integer_atoms(*form) &&
        rational_is_integer(form->constant) && rational_is_integer(linear_content(arena, *form))) {
        form->constant = rational_add(arena, form->constant, rational_of(1));
        *relation = LINEAR_AT_MOST;
    }
    return true;
}

/* A comparison in normal form has a literal on its right, so bounds on one sum share the left. */
static void add_unless_weaker(arena *arena, term_vector *cube, term *literal)
{
    linear_form form, other;
    linear_relation relation, other_relation;
    const term *atom = literal->kind == TERM_NOT ? literal->args[0] : literal;
    bool is_bound =
        read_bound(arena, literal, &form, &relation) && atom->args[1]->kind == TERM_LITERAL;
    for (uint32_t i = 0; is_bound && i < cube->size; i++) {
        term *each = cube->at[i];
        const term *rival = each->kind == TERM_NOT ? each->args[0] : each;
        if (each->kind != literal->kind || !read_bound(arena, each, &other, &other_relation) ||
            rival->args[0] != atom->args[0] || rival->args[1]->kind != TERM_LITERAL)
            continue;
        int order = rational_compare(form.constant, other.constant);
        if (order > 0 || (order == 0 && relation == LINEAR_LESS))
            cube->at[i] = literal;
        return;
    }
    VECTOR_PUSH(arena, *cube, literal);
}

term_vector cube_of_bounds(store *store, arena *arena, term_vector literals)
{
    term_vector cube = {0};
    VECTOR_EACH (literal, literals) {
        linear_form form;
        linear_relation relation;
        if (!linear_of_comparison(arena, *literal, &form, &relation) || relation != LINEAR_EQUAL) {
            add_unless_weaker(arena, &cube, *literal);
            continue;
        }
        add_unless_weaker(arena, &cube, linear_to_comparison(store, form, LINEAR_AT_MOST));
        add_unless_weaker(arena, &cube,
                          linear_to_comparison(store, linear_scale(arena, form, rational_of(-1)),
                                               LINEAR_AT_MOST));
    }
    return cube;
}

/* Tries the cube without the literals at two places, and with `added` unless that is NULL. */
static bool try_replacing(widening *task, uint32_t first, uint32_t second, term *added)
{
    term_vector tried = {0};
    for (uint32_t i = 0; i < task->cube.size; i++)
        if (i != first && i != second)
            VECTOR_PUSH(task->arena, tried, task->cube.at[i]);
    if (added)
        VECTOR_PUSH(task->arena, tried, added);
    if (!frames_block(task->known, task->predicate, &tried, task->level))
        return false;
    task->cube = tried;
    return true;
}

static void drop_literals(widening *task)
{
    for (uint32_t i = 0; i < task->cube.size;)
        i += !try_replacing(task, i, i, NULL);
}

/* The factor for `right` that cancels a variable of `left`, or else 1. */
static rational cancelling_factor(arena *arena, linear_form left, linear_form right)
{
    VECTOR_EACH (summand, left.summands) {
        rational other = linear_coefficient(right, summand->atom);
        if (rational_sign(other) * rational_sign(summand->coefficient) < 0)
            return rational_negate(arena, rational_divide(arena, summand->coefficient, other));
    }
    return rational_of(1);
}

static bool try_sum(widening *task, uint32_t first, uint32_t second, uint32_t *tries)
{
    linear_form forms[2];
    linear_relation relations[2];
    if (!read_bound(task->arena, task->cube.at[first], &forms[0], &relations[0]) ||
        !read_bound(task->arena, task->cube.at[second], &forms[1], &relations[1]))
        return false;
    rational factors[] = {rational_of(1), cancelling_factor(task->arena, forms[0], forms[1])};
    for (int i = 0; i < 2 - rational_is(factors[1], 1); i++) {
        linear_form sum = linear_add(task->arena, forms[0], factors[i], forms[1]);
        if (sum.summands.size > 0 && ++*tries <= MOST_SUMS &&
            try_replacing(
                task, first, second,
                linear_to_comparison(task->known->store, sum,
                                     relations[0] < relations[1] ? relations[0] : relations[1])))
            return true;
    }
    return false;
}

static bool add_some_sum(widening *task, uint32_t *tries)
{
    for (uint32_t i = 0; i < task->cube.size; i++)
        for (uint32_t j = 0; j < i; j++)
            if (try_sum(task, j, i, tries))
                return true;
    return false;
}

/* A literal that moves goes to the end of the cube. */
static void move_first_bound(widening *task)
{
    int64_t step = 1;
    uint32_t place = 0;
    uint32_t size = task->cube.size;
    for (uint32_t move = 0; move < MOST_MOVES && task->cube.size == size; move++) {
        linear_form form;
        linear_relation relation;
        if (step == 0 || !read_bound(task->arena, task->cube.at[place], &form, &relation))
            break;
        form.constant = rational_add(task->arena, form.constant, rational_of(-step));
        bool has_moved = try_replacing(task, place, place,
                                       linear_to_comparison(task->known->store, form, relation));
        place = has_moved ? size - 1 : place;
        step = has_moved ? 4 * step : step / 4;
    }
    if (place == 0 && task->cube.size == size) {
        term *first = task->cube.at[0];
        memmove(task->cube.at, task->cube.at + 1, (size - 1) * sizeof(term *));
        task->cube.at[size - 1] = first;
    }
}

term_vector cube_generalise(frames *known, uint32_t predicate, term_vector cube, uint32_t level,
                            arena *arena)
{
    widening task = {known, predicate, level, arena, cube};
    drop_literals(&task);
    for (uint32_t tries = 0; add_some_sum(&task, &tries);)
        continue;
    for (uint32_t i = 0; i < task.cube.size; i++)
        move_first_bound(&task);
    return task.cube;
}
