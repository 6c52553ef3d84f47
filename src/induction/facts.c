#include "induction/facts.h"

#include "induction/order.h"
#include "induction/polynomial.h"
#include "induction/terms.h"

static bool can_be_rewritten(const term *side)
{
    return side->kind != TERM_CONSTRUCT && side->kind != TERM_LITERAL && !is_polynomial(side);
}

/* A size that is known fixes a numeral, and the size 0 may fix a tree. */
static rewriting solve_size(vocabulary *words, rewriting solved)
{
    if (!has_role(words, solved.from, ROLE_SIZE) || !is_plainly_natural(words, solved.to))
        return solved;
    term *tree = solved.from->args[0];
    symbol *empty = sort_empty_constructor(tree->sort);
    if (empty && solved.to == integer_term(words, 0))
        return (rewriting){tree, term_apply(words->store, empty, NULL)};
    if (!sort_is_numeral(tree->sort))
        return solved;
    bool is_other = has_role(words, solved.to, ROLE_SIZE) && solved.to->args[0]->sort == tree->sort;
    return (rewriting){tree, is_other ? solved.to->args[0]
                                      : measure_numeral(words, tree->sort, solved.to)};
}

rewriting_vector equation_directions(vocabulary *words, arena *arena, term *equation)
{
    rewriting_vector found = {0};
    if (!is_comparison(equation)) {
        for (uint32_t side = 0; side < 2; side++)
            if (can_be_rewritten(equation->args[side]))
                VECTOR_PUSH(arena, found,
                            (rewriting){equation->args[side], equation->args[1 - side]});
        return found;
    }
    term *difference = polynomial_difference(words, equation->args[0], equation->args[1]);
    linear_form form = polynomial_of(words, difference);
    VECTOR_EACH (each, form.summands) {
        rational coefficient = each->coefficient;
        if (!can_be_rewritten(each->atom) || !rational_is_small_integer(coefficient) ||
            (coefficient.numerator != 1 && coefficient.numerator != -1))
            continue;
        term *rest = term_arithmetic(words->store,
                                     coefficient.numerator > 0 ? OPERATOR_SUBTRACT : OPERATOR_ADD,
                                     each->atom, difference);
        VECTOR_PUSH(
            arena, found,
            solve_size(words, (rewriting){each->atom, polynomial_normal_form(words, rest)}));
    }
    return found;
}

/* Variables are eliminated first. */
static bool is_better(vocabulary *words, rewriting one, rewriting other)
{
    if ((one.from->kind == TERM_VARIABLE) != (other.from->kind == TERM_VARIABLE))
        return one.from->kind == TERM_VARIABLE;
    return is_greater(words, one.from, other.from);
}

static rewriting best_direction(vocabulary *words, term *equation)
{
    arena *scratch = arena_open(words->store->budget);
    rewriting best = {0};
    rewriting_vector directions = equation_directions(words, scratch, equation);
    VECTOR_EACH (each, directions)
        if (!has_subterm(words, each->to, each->from) &&
            (!best.from || is_better(words, *each, best)))
            best = *each;
    arena_close(scratch);
    return best;
}

static void add_margins(vocabulary *words, fact *known, term *literal)
{
    term *atom = known->atom;
    if (atom->kind != TERM_EQUAL) {
        known->margins[0] = inequality_margin(words, literal);
        return;
    }
    term *difference = polynomial_difference(words, atom->args[0], atom->args[1]);
    term *negated = polynomial_shifted(words, difference, -1, 0);
    term *from = known->rewrites.from;
    if (!known->holds) {
        if (is_plainly_natural(words, difference))
            known->margins[0] = polynomial_shifted(words, difference, 1, -1);
    } else if (!from) {
        known->margins[0] = difference;
        known->margins[1] = negated;
    } else if (from->sort->kind == SORT_INT && is_plainly_natural(words, from) &&
               !is_plainly_natural(words, known->rewrites.to)) {
        known->margins[0] = known->rewrites.to;
    }
}

fact fact_of(vocabulary *words, term *literal)
{
    const fact *earlier = map_get(&words->facts, literal->id);
    if (earlier)
        return *earlier;
    fact known = {atom_of(literal), .holds = literal->kind != TERM_NOT};
    if (literal->kind == TERM_EQUAL)
        known.rewrites = best_direction(words, literal);
    if (is_comparison(known.atom))
        add_margins(words, &known, literal);
    map_put(words->arena, &words->facts, literal->id,
            arena_copy(words->arena, &known, sizeof known));
    return known;
}
