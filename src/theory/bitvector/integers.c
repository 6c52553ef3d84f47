/* When the formulas of conversion.h are added. Sums of bits are hard for arithmetic, so they wait
 * until the laws on whole words have not refuted an assignment. */
#include "theory/bitvector/state.h"

#include "sat/self_check.h"
#include "theory/bitvector/conversion.h"

typedef enum { ONCE_LAWS = 1, ONCE_BITS, ONCE_COMPARISON } once_kind;

/* No node has an id so near the limit. */
static uint64_t key_for(once_kind kind, uint32_t id)
{
    return map_pair(UINT32_MAX - kind, id);
}

static void add_law(bitvectors *self, term *law)
{
    SELF_CHECK(bitvector_formula_holds(self->store, law), "bitvector.conversion");
    smt_add_formula(self->core, SAT_TRUE, law);
}

static bool applies(const enode *node, operator_kind operation)
{
    return node->kind == ENODE_APPLY && node->symbol->kind == SYMBOL_OPERATOR &&
           node->symbol->operation == operation;
}

/* The vector whose number the conversion needs. NULL for int2bv(bv2nat x) of the width of x, which
 * the laws of x settle. */
static enode *vector_in(enode *conversion)
{
    enode *argument = conversion->args[0];
    if (applies(conversion, OPERATOR_BV_TO_NAT))
        return argument;
    bool is_round_trip =
        applies(argument, OPERATOR_BV_TO_NAT) && argument->args[0]->sort == conversion->sort;
    return is_round_trip ? NULL : conversion;
}

/* The laws are about terms, but a node's argument may have been rewritten, or may have become a
 * literal, so that the conversion of its term has another node. */
static void join_with_term(bitvectors *self, enode *conversion)
{
    term *argument = smt_term(self->core, conversion->args[0]);
    enode *twin = smt_node(self->core, term_apply(self->store, conversion->symbol, &argument));
    sat_literal equal = smt_equality(self->core, conversion, twin);
    if (equal != SAT_TRUE)
        smt_define(self->core, &equal, 1);
}

void bitvectors_take_conversions(bitvectors *self)
{
    while (self->conversions_seen < self->conversions.size) {
        enode *conversion = self->conversions.at[self->conversions_seen++];
        join_with_term(self, conversion);
        enode *node = vector_in(conversion);
        if (!node || !bitvectors_once(self, key_for(ONCE_LAWS, node->id)))
            continue;
        term *vector = smt_term(self->core, node);
        add_law(self, conversion_laws(self->store, vector));
        term *by_arguments = conversion_by_arguments(self->store, vector);
        if (!by_arguments)
            continue;
        add_law(self, by_arguments);
        /* The circuit ties the bits to those of the arguments, unless that is an integer. */
        if (!applies(node, OPERATOR_INT_TO_BV))
            bitvectors_once(self, key_for(ONCE_BITS, node->id));
    }
}

static bool has_number(const bitvectors *self, const term *vector)
{
    const enode *node = smt_find_node(self->core, vector);
    return vector->kind == TERM_LITERAL ||
           (node && map_has(&self->is_done, key_for(ONCE_LAWS, node->id)));
}

bool bitvectors_complete_conversions(bitvectors *self)
{
    uint32_t before = self->done.size;
    bitvectors_take_conversions(self);
    for (uint32_t i = 0; self->conversions.size > 0 && i < self->comparisons.size; i++) {
        term *comparison = self->comparisons.at[i];
        budget_tick(self->store->budget, 2);
        if (has_number(self, comparison->args[0]) && has_number(self, comparison->args[1]) &&
            bitvectors_once(self, key_for(ONCE_COMPARISON, comparison->id)))
            add_law(self, conversion_of_comparison(self->store, comparison));
    }
    if (self->done.size > before)
        return true;
    for (uint32_t i = 0; i < self->conversions_seen; i++) {
        enode *node = vector_in(self->conversions.at[i]);
        budget_tick(self->store->budget, 2);
        if (node && bitvectors_once(self, key_for(ONCE_BITS, node->id)))
            add_law(self, conversion_by_bits(self->store, smt_term(self->core, node)));
    }
    return self->done.size > before;
}
