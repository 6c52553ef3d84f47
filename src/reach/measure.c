#include "reach/measure.h"

typedef struct {
    const partial_tree *unknown;
    int64_t times;
} summand;

/* A constant, plus multiples of the measures of partial trees that do not show theirs. */
typedef struct {
    const measure *measure;
    sort_graph *sorts;
    int64_t constant;
    bool cancels; /* else unknowns go straight into `range` */
    measure_range range;
    VECTOR(summand) summands;
} linear_sum;

static int64_t clamped(int64_t number)
{
    if (number > MEASURE_UNBOUNDED / 2)
        return MEASURE_UNBOUNDED;
    return number < -MEASURE_UNBOUNDED / 2 ? -MEASURE_UNBOUNDED : number;
}

static measure_range range_add(measure_range left, measure_range right)
{
    return (measure_range){clamped(left.least + right.least), clamped(left.most + right.most)};
}

static measure_range range_negate(measure_range range)
{
    return (measure_range){-range.most, -range.least};
}

static measure_range range_meet(measure_range left, measure_range right)
{
    return (measure_range){left.least > right.least ? left.least : right.least,
                           left.most < right.most ? left.most : right.most};
}

static bool may_occur_in(const linear_sum *sum, const sort *outer)
{
    const measure *counted = sum->measure;
    return !counted->sort || sort_contains(sum->sorts, outer, counted->sort) ||
           (counted->other && sort_contains(sum->sorts, outer, counted->other));
}

static measure_range range_of_summand(const linear_sum *sum, summand part)
{
    const sort *sort = partial_sort(part.unknown);
    int64_t times = part.times < 0 ? -part.times : part.times;
    bool has_root = sum->measure->kind == MEASURE_NODES && sort == sum->measure->sort;
    bool is_bounded = times == 0 || !sort_is_deep(sum->sorts, sort);
    measure_range range = {has_root ? times : 0, is_bounded ? times : MEASURE_UNBOUNDED};
    return part.times < 0 ? range_negate(range) : range;
}

static void add_unknown(linear_sum *sum, const partial_tree *unknown, int64_t sign)
{
    if (!sum->cancels) {
        sum->range = range_add(sum->range, range_of_summand(sum, (summand){unknown, sign}));
        return;
    }
    budget_tick(sum->sorts->arena->budget, sum->summands.size / 4);
    VECTOR_EACH (known, sum->summands)
        if (known->unknown == unknown) {
            known->times += sign;
            return;
        }
    VECTOR_PUSH(sum->sorts->arena, sum->summands, (summand){unknown, sign});
}

static bool counts(const measure *subject, const symbol *constructor)
{
    const sort *sort = constructor->range;
    switch (subject->kind) {
    case MEASURE_CONSTRUCTOR:
        return constructor == subject->symbol;
    case MEASURE_NODES:
        return sort == subject->sort;
    case MEASURE_INNER_NODES:
        return constructor->arity > 0 &&
               (!subject->sort || sort == subject->sort || sort == subject->other);
    case MEASURE_SPINE:
        return constructor == subject->symbol->constructor;
    default:
        return false;
    }
}

static void add_tree(linear_sum *sum, const partial_tree *tree, int64_t sign)
{
    const measure *counted = sum->measure;
    const sort *sort = partial_sort(tree);
    budget_descend(sum->sorts->arena->budget);
    if (!sort_is_deep(sum->sorts, sort)) {
        if (tree == counted->value)
            sum->constant += sign;
        else if (!tree->is_value && sort == counted->sort)
            add_unknown(sum, tree, sign);
    } else if (!may_occur_in(sum, sort)) {
        return;
    } else if (tree->kind == PARTIAL_VARIABLE) {
        add_unknown(sum, tree, sign);
    } else {
        sum->constant += counts(counted, tree->constructor) ? sign : 0;
        bool is_on_spine = counted->kind == MEASURE_SPINE && sort == counted->sort;
        for (uint32_t i = 0; i < tree->arity; i++)
            if (!is_on_spine || tree->constructor->selectors[i] == counted->symbol)
                add_tree(sum, tree->args[i], sign);
    }
}

/* The measure of the later parts, less that of the first `before`. */
static measure_range measure_of(linear_sum *sum, const symbolic_state *state, uint32_t before)
{
    sum->constant = 0;
    sum->range = (measure_range){0, 0};
    sum->summands.size = 0;
    for (uint32_t i = 0; i < state->width; i++)
        if (sort_is_deep(sum->sorts, partial_sort(state->parts[i])))
            add_tree(sum, state->parts[i], i < before ? -1 : 1);
    VECTOR_EACH (part, sum->summands)
        sum->range = range_add(sum->range, range_of_summand(sum, *part));
    return range_add(sum->range, (measure_range){sum->constant, sum->constant});
}

static int64_t common_divisor(int64_t left, int64_t right)
{
    return right == 0 ? (left < 0 ? -left : left) : common_divisor(right, left % right);
}

/* What the stages so far add up to is `offset` plus a multiple of `modulus`. */
typedef struct {
    int64_t offset, modulus;
} congruence;

static measure_range change_by_stage(linear_sum *sum, const stage_rules *stage, congruence *total)
{
    if (!stage->are_known) {
        total->modulus = 1;
        return (measure_range){-MEASURE_UNBOUNDED, MEASURE_UNBOUNDED};
    }
    measure_range hull = {0, 0};
    int64_t first = 0;
    for (uint32_t i = 0; i < stage->rules.size; i++) {
        measure_range change = measure_of(sum, stage->rules.at[i], stage->before);
        first = i == 0 ? sum->constant : first;
        total->modulus =
            common_divisor(total->modulus, change.least < change.most ? 1 : sum->constant - first);
        hull.least = i == 0 || change.least < hull.least ? change.least : hull.least;
        hull.most = i == 0 || change.most > hull.most ? change.most : hull.most;
    }
    total->offset += first;
    return hull;
}

bool measure_bound(measure *subject, sort_graph *sorts, const stage_rules *stages, uint32_t length)
{
    static const measure_range NATURAL = {0, MEASURE_UNBOUNDED};
    measure_range *changes = ARENA_ARRAY(sorts->arena, measure_range, length);
    measure_range *forward = ARENA_ARRAY(sorts->arena, measure_range, length + 1);
    measure_range *backward = ARENA_ARRAY(sorts->arena, measure_range, length + 1);
    measure_range *bounds = ARENA_ARRAY(sorts->arena, measure_range, length + 1);
    linear_sum sum = {.measure = subject, .sorts = sorts, .cancels = true};
    congruence total = {0, 0};
    for (uint32_t i = 0; i < length; i++) {
        changes[i] = change_by_stage(&sum, &stages[i], &total);
        forward[i + 1] = range_meet(NATURAL, range_add(forward[i], changes[i]));
    }
    for (uint32_t i = length; i-- > 0;)
        backward[i] = range_meet(NATURAL, range_add(backward[i + 1], range_negate(changes[i])));
    for (uint32_t cut = 0; cut <= length; cut++) {
        bounds[cut] = range_meet(forward[cut], backward[cut]);
        if (bounds[cut].least > bounds[cut].most)
            return false;
    }
    subject->bounds = bounds;
    subject->implied[0] = forward;
    subject->implied[1] = backward;
    return total.modulus == 0 || total.offset % total.modulus == 0;
}

bool measure_admits(const measure *subject, sort_graph *sorts, const symbolic_state *state,
                    uint32_t cut)
{
    linear_sum sum = {.measure = subject, .sorts = sorts};
    measure_range common = range_meet(measure_of(&sum, state, 0), subject->bounds[cut]);
    return common.least <= common.most;
}
