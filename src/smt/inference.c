/* Lemmas, conflicts and implications of theories become clauses here, and are checked. */
#include "smt/check.h"
#include "smt/state.h"

lemma smt_lemma_of_egraph(const egraph_inference *inference)
{
    return (lemma){&equality_rule,   inference->literals,    inference->count,
                   inference->equal, inference->equal_count, NULL};
}

static bool has_literal(const lemma *claim, sat_literal wanted)
{
    for (uint32_t i = 0; i < claim->count; i++)
        if (claim->literals[i] == wanted)
            return true;
    return false;
}

/* Checks cost no ticks, so that turns are as long in the checked build as in any other. */
static void check(smt *core, const lemma *claim, const sat_literal *premises, uint32_t count)
{
    uint64_t ticks = core->store->budget->ticks;
    SELF_CHECK(claim->equal_count == 0 || egraph_proof_holds(&core->graph, premises, count,
                                                             claim->equal, claim->equal_count),
               "an explanation does not prove its equalities");
    SELF_CHECK(!claim->rule->check || claim->rule->check(core, claim), claim->rule->name);
    core->store->budget->ticks = ticks;
}

void smt_expand(smt *core, const lemma *claim, sat_literal implied, literal_vector *reason)
{
    SELF_CHECK(implied <= SAT_FALSE || has_literal(claim, implied),
               "an explanation lacks the literal that it explains");
    for (uint32_t i = 0; i < claim->count; i++)
        if (claim->literals[i] != implied || implied == SAT_TRUE)
            VECTOR_PUSH(core->arena, *reason, sat_not(claim->literals[i]));
    uint32_t first = reason->size;
    if (claim->equal_count)
        egraph_explain(&core->graph, claim->equal, claim->equal_count, implied == SAT_FALSE,
                       reason);
    if (SELF_CHECKS)
        check(core, claim, reason->at ? reason->at + first : NULL, reason->size - first);
}

static void add_lemma(smt *core, const lemma *claim, bool is_redundant)
{
    literal_vector *clause = &core->lemma;
    clause->size = 0;
    smt_expand(core, claim, SAT_TRUE, clause);
    VECTOR_EACH (literal, *clause)
        *literal = sat_not(*literal);
    if (claim->rule->makes_relevant)
        relevancy_need_one(&core->relevancy, literal_item(SAT_TRUE), SAT_TRUE, clause->at,
                           clause->size);
    sat_add_lemma(core->sat, clause->at, clause->size, is_redundant);
}

void smt_add_lemma(smt *core, lemma claim)
{
    add_lemma(core, &claim, false);
}

void smt_add_redundant_lemma(smt *core, lemma claim)
{
    add_lemma(core, &claim, true);
}

void smt_define(smt *core, const sat_literal *literals, uint32_t count)
{
    sat_add_lemma(core->sat, literals, count, false);
}

void smt_conflict(smt *core, lemma claim)
{
    if (core->has_conflict)
        return;
    core->conflict.size = 0;
    smt_expand(core, &claim, SAT_FALSE, &core->conflict);
    core->has_conflict = true;
}

bool smt_imply(smt *core, theory_id source, sat_literal literal, uint32_t token)
{
    int value = sat_value(core->sat, literal);
    if (core->has_conflict || value > 0)
        return !core->has_conflict;
    const theory_slot *slot = &core->theories[source];
    if (value < 0) {
        smt_conflict(core, slot->table->explain(slot->self, literal, token));
        return false;
    }
    VECTOR_EXTEND(core->arena, core->tokens, sat_variable(literal) + 1);
    core->tokens.at[sat_variable(literal)] = token;
    sat_imply(core->sat, literal, source);
    /* Few implications are ever explained, and none without decisions; but all must be right. */
    if (SELF_CHECKS) {
        uint64_t ticks = core->store->budget->ticks;
        lemma claim = slot->table->explain(slot->self, literal, token);
        core->lemma.size = 0;
        smt_expand(core, &claim, literal, &core->lemma);
        VECTOR_EACH (each, core->lemma)
            SELF_CHECK(sat_value(core->sat, *each) > 0, claim.rule->name);
        core->store->budget->ticks = ticks;
    }
    return true;
}

bool smt_in_conflict(const smt *core)
{
    return core->has_conflict;
}
