/* The checker of the range rule. It shares no code with the theory. */
#include "theory/cardinality/range_rule.h"

#include "smt/core.h"

static bool is_small_integer(const term *subject)
{
    return subject->kind == TERM_LITERAL && subject->sort->kind == SORT_INT &&
           mpz_fits_sint_p(mpq_numref(subject->number));
}

/* Whether the bound is violated by this value of the subject, and by all that lie further in the
 * direction of `step`. */
static bool excludes(const asserted_atom *bound, const term *subject, long value, int step)
{
    const term *atom = bound->atom;
    bool is_strict = term_applies(atom, OPERATOR_LESS);
    if (!is_strict && !term_applies(atom, OPERATOR_AT_MOST))
        return false;
    int side = atom->args[1] == subject;
    if (atom->args[side] != subject || !is_small_integer(atom->args[!side]))
        return false;
    long operands[2];
    operands[!side] = mpz_get_si(mpq_numref(atom->args[!side]->number));
    operands[side] = value;
    bool holds = is_strict ? operands[0] < operands[1] : operands[0] <= operands[1];
    bool holds_far_out = side ? step > 0 : step < 0;
    return holds != bound->truth && holds_far_out != bound->truth;
}

static bool check_range(const smt *core, const lemma *claim)
{
    const range_certificate *range = claim->certificate;
    const enode *subject = smt_find_node(core, range->subject);
    long first = 0;
    if (claim->count < 3)
        return false;
    for (uint32_t i = 0; i + 2 < claim->count; i++) {
        const enode *value = range->values[i];
        if (value->kind != ENODE_LITERAL || !is_small_integer(value->literal) ||
            !smt_states_equation(core, claim->literals[i + 2], subject, value))
            return false;
        long number = mpz_get_si(mpq_numref(value->literal->number));
        first = i == 0 ? number : first;
        if (number != first + i)
            return false;
    }
    return claim->literals[0] == sat_not(range->bounds[0].literal) &&
           claim->literals[1] == sat_not(range->bounds[1].literal) &&
           excludes(&range->bounds[0], range->subject, first - 1, -1) &&
           excludes(&range->bounds[1], range->subject, first + claim->count - 2, 1);
}

const lemma_rule range_rule = {"cardinality.range", check_range, false};
