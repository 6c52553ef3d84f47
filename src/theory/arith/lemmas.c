/* Putting lemmas together, with their certificates in the checked build. */
#include "theory/arith/state.h"

/* Only axioms and products are stated as formulas. */
enum { LONGEST_CLAUSE = 4 };

void lemma_begin(arith *self)
{
    self->clause.size = self->pairs.size = self->hints.size = self->pair_hints.size = 0;
}

void lemma_add_literal(arith *self, sat_literal literal, rational multiplier)
{
    VECTOR_PUSH(self->arena, self->clause, literal);
    if (!SMT_CHECKED)
        return;
    bool is_watched = map_has(&self->atom_of_variable, sat_variable(literal));
    VECTOR_PUSH(
        self->arena, self->hints,
        (arith_hint){is_watched ? atom_of_literal(self, literal)->meaning : NULL, multiplier});
}

void lemma_add_pair(arith *self, enode *left, enode *right, rational multiplier)
{
    VECTOR_PUSH(self->arena, self->pairs, (enode_pair){left, right});
    if (SMT_CHECKED)
        VECTOR_PUSH(self->arena, self->pair_hints, (arith_hint){NULL, multiplier});
}

void lemma_add_premise(arith *self, weighted_bound premise)
{
    uint64_t reason = self->lp.bounds.at[premise.bound].reason;
    if (reason_is_literal(reason)) {
        lemma_add_literal(self, sat_not((sat_literal)reason), premise.multiplier);
        return;
    }
    enode *const *nodes = smt_nodes(self->core)->at;
    lemma_add_pair(self, nodes[(reason >> 32) - 1], nodes[(uint32_t)reason], premise.multiplier);
}

lemma lemma_finish(arith *self, const lemma_rule *rule)
{
    VECTOR_EACH (hint, self->pair_hints)
        VECTOR_PUSH(self->arena, self->hints, *hint);
    return (lemma){.rule = rule,
                   .literals = self->clause.at,
                   .count = self->clause.size,
                   .equal = self->pairs.at,
                   .equal_count = self->pairs.size,
                   .certificate = self->hints.at};
}

void arith_report_conflict(arith *self)
{
    lemma_begin(self);
    VECTOR_EACH (premise, self->lp.conflict)
        lemma_add_premise(self, *premise);
    smt_conflict(self->core, lemma_finish(self, &arith_farkas_rule));
}

void arith_add_clause(arith *self, const lemma_rule *rule, term *const *formulas, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        if (formulas[i] == self->store->true_term)
            return;
    sat_literal literals[LONGEST_CLAUSE];
    self->is_in_lemma = rule != &arith_axiom_rule;
    for (uint32_t i = 0; i < count; i++)
        literals[i] = smt_literal(self->core, formulas[i]);
    self->is_in_lemma = false;
    smt_add_lemma(
        self->core,
        (lemma){.rule = rule, .literals = literals, .count = count, .certificate = formulas});
}
