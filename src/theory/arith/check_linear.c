/* The checkers of the linear rules. */
#include "term/utilities.h"
#include "theory/arith/check_constraints.h"

static bool same_sum(const constraint *left, const constraint *right)
{
    if (left->sum.multiples.size != right->sum.multiples.size)
        return false;
    const node_multiple *second = right->sum.multiples.at;
    VECTOR_EACH (first, left->sum.multiples) {
        if (!second || first->node != second->node ||
            !rational_equal(first->coefficient, second->coefficient))
            return false;
        second++;
    }
    return true;
}

/* Whether the lower bound of the one is above the upper bound of the other. */
static bool is_above(const constraint *higher, const constraint *lower)
{
    if (!higher->has[0] || !lower->has[1] || !same_sum(higher, lower))
        return false;
    int order = rational_compare(higher->limit[0], lower->limit[1]);
    return order > 0 || (order == 0 && (higher->is_strict[0] || lower->is_strict[1]));
}

static bool is_false(const constraint *subject)
{
    static const constraint nothing = {.has = {true, true}};
    return is_above(subject, subject) || is_above(subject, &nothing) || is_above(&nothing, subject);
}

/* Whether the constraints bound this one's sum on both sides by the limit. */
static bool is_pinned(const constraint_reader *check, const constraint *subject, rational limit)
{
    bool has[2] = {false, false};
    VECTOR_EACH (each, check->constraints)
        for (int side = 0; side < 2; side++)
            has[side] |= each->has[side] && same_sum(each, subject) &&
                         rational_equal(each->limit[side], limit);
    return has[0] && has[1];
}

static bool holds_by_farkas(constraint_reader *check, const lemma *claim)
{
    const arith_hint *hints = claim->certificate;
    node_sum sum = {0};
    bool is_strict = false;
    for (uint32_t i = 0; i < check->constraints.size; i++) {
        const constraint *each = &check->constraints.at[i];
        int side = rational_sign(hints[i].multiplier) > 0;
        if (is_false(each))
            return true;
        if (!each->has[side] || rational_is_zero(hints[i].multiplier))
            return false;
        node_sum_add(check->arena, &sum, hints[i].multiplier, &each->sum);
        sum.constant = rational_add_product(check->arena, sum.constant, hints[i].multiplier,
                                            each->limit[side]);
        is_strict |= each->is_strict[side];
    }
    node_sum_tidy(check->arena, &sum);
    return sum.multiples.size == 0 && rational_sign(sum.constant) < is_strict;
}

static bool holds_by_trichotomy(constraint_reader *check, const lemma *claim)
{
    enode_pair sides;
    if (claim->count == 0 || claim->literals[0] & 1 ||
        !smt_equation_of(check->core, claim->literals[0], &sides))
        return false;
    constraint equation = constrain_equal(check, sides);
    if (equation.sum.multiples.size == 0 && !is_false(&equation))
        return true;
    if (!is_false(&equation) && is_pinned(check, &equation, equation.limit[0]))
        return true;
    VECTOR_EACH (first, check->constraints)
        VECTOR_EACH (second, check->constraints)
            if (is_above(first, second))
                return true;
    return false;
}

static bool holds_by_cut(constraint_reader *check, const lemma *claim)
{
    arena *arena = check->arena;
    const arith_hint *hints = claim->certificate;
    node_sum whole = {0};
    node_sum rises = {0}; /* the multiples that can only rise, less their bounds */
    node_sum falls = {0};
    for (uint32_t i = 0; i < check->constraints.size; i++) {
        const constraint *each = &check->constraints.at[i];
        rational multiplier = hints[i].multiplier;
        int side = each->has[1];
        if (rational_is_zero(multiplier))
            continue;
        if (!each->has[side])
            return false;
        node_sum distance = {each->sum.multiples, rational_negate(arena, each->limit[side])};
        node_sum_add(arena, &whole, multiplier, &distance);
        if (!is_pinned(check, each, each->limit[side]))
            node_sum_add(arena, (rational_sign(multiplier) > 0) != side ? &rises : &falls,
                         multiplier, &distance);
    }
    node_sum_tidy(arena, &whole);
    if (!node_sum_is_integral(&whole) || rational_is_integer(whole.constant))
        return false;
    rational start = rational_negate(arena, whole.constant);
    rational up = rational_subtract(arena, rational_ceiling(arena, start), start);
    rational down = rational_subtract(arena, rational_floor(arena, start), start);
    node_sum excess = {.constant = rational_of(-1)};
    node_sum_add(arena, &excess, rational_invert(arena, up), &rises);
    node_sum_add(arena, &excess, rational_invert(arena, down), &falls);
    constraint cut = constrain(arena, excess, true, false, false);
    VECTOR_EACH (each, check->constraints)
        if (is_above(&cut, each) || is_above(each, &cut))
            return true;
    return is_false(&cut);
}

static bool check_by(const smt *core, const lemma *claim,
                     bool (*holds)(constraint_reader *, const lemma *))
{
    budget *budget = smt_store(core)->budget;
    constraint_reader check = {core, .arena = arena_open(budget)};
    const arith_hint *hints = claim->certificate;
    for (uint32_t i = 0; i < claim->count; i++)
        VECTOR_PUSH(check.arena, check.constraints,
                    constrain_against(&check, claim->literals[i], hints[i].meaning));
    for (uint32_t i = 0; i < claim->equal_count; i++)
        VECTOR_PUSH(check.arena, check.constraints, constrain_equal(&check, claim->equal[i]));
    bool is_valid = !check.is_unreadable && holds(&check, claim);
    arena_close(check.arena);
    return is_valid;
}

static bool check_farkas(const smt *core, const lemma *claim)
{
    return check_by(core, claim, holds_by_farkas);
}

static bool check_trichotomy(const smt *core, const lemma *claim)
{
    return check_by(core, claim, holds_by_trichotomy);
}

static bool check_cut(const smt *core, const lemma *claim)
{
    return check_by(core, claim, holds_by_cut);
}

/* With the branch in place of the ite, the comparison must be true whatever its unknowns are. */
static bool holds_for_branch(constraint_reader *check, term *comparison, term *choice, term *branch)
{
    store *store = smt_store(check->core);
    budget_descend(store->budget);
    term *instance = term_replace(store, comparison, choice, branch);
    if (term_is_value(instance))
        return instance == store->true_term;
    check->is_unreadable = false;
    constraint denial = constrain_against(check, 0, &(atom_meaning){.comparison = instance});
    if (!check->is_unreadable && is_false(&denial))
        return true;
    return branch->kind == TERM_ITE &&
           holds_for_branch(check, comparison, choice, branch->args[1]) &&
           holds_for_branch(check, comparison, choice, branch->args[2]);
}

static bool check_choice(const smt *core, const lemma *claim)
{
    term *const *formulas = claim->certificate;
    constraint_reader check = {core, .arena = arena_open(smt_store(core)->budget)};
    bool is_valid =
        claim->count == 1 && holds_for_branch(&check, formulas[0], formulas[1], formulas[1]);
    arena_close(check.arena);
    return is_valid;
}

const lemma_rule arith_choice_rule = {"arith.choice", check_choice, false};
const lemma_rule arith_farkas_rule = {"arith.farkas", check_farkas, false};
const lemma_rule arith_trichotomy_rule = {"arith.trichotomy", check_trichotomy, false};
const lemma_rule arith_cut_rule = {"arith.cut", check_cut, false};
