/* Literals for the connectives, with what each needs to be relevant. */
#include "smt/state.h"

void smt_push_literal(smt *core, sat_literal literal)
{
    VECTOR_PUSH(core->arena, core->clause, literal);
}

void smt_define_from(smt *core, uint32_t first)
{
    uint32_t count = core->clause.size - first;
    smt_define(core, count ? core->clause.at + first : NULL, count);
    core->clause.size = first;
}

void smt_define_binary(smt *core, sat_literal first, sat_literal second)
{
    smt_define(core, (sat_literal[]){first, second}, 2);
}

sat_literal smt_or_gate(smt *core, uint32_t first)
{
    literal_vector *clause = &core->clause;
    uint32_t kept = first;
    bool is_true = false;
    for (uint32_t i = first; i < clause->size; i++) {
        is_true |= sat_fixed_value(core->sat, clause->at[i]) > 0;
        if (sat_fixed_value(core->sat, clause->at[i]) == 0)
            clause->at[kept++] = clause->at[i];
    }
    clause->size = first;
    if (is_true || kept == first)
        return is_true ? SAT_TRUE : SAT_FALSE;
    if (kept == first + 1)
        return clause->at[first];

    sat_literal gate = sat_new_variable(core->sat);
    for (uint32_t i = first; i < kept; i++)
        smt_define_binary(core, gate, sat_not(clause->at[i]));
    clause->size = kept;
    smt_push_literal(core, sat_not(gate));
    smt_define_from(core, first);

    sat_literal *inputs = clause->at + first;
    relevancy_need_one(&core->relevancy, literal_item(gate), gate, inputs, kept - first);
    for (uint32_t i = 0; i < kept - first; i++)
        inputs[i] = literal_item(inputs[i]);
    relevancy_need_all(&core->relevancy, literal_item(gate), sat_not(gate), inputs, kept - first);
    return gate;
}

sat_literal smt_ite_gate(smt *core, sat_literal condition, sat_literal then, sat_literal otherwise)
{
    if (sat_fixed_value(core->sat, condition) != 0 || then == otherwise)
        return sat_fixed_value(core->sat, condition) > 0 ? then : otherwise;
    sat_literal gate = sat_new_variable(core->sat);
    smt_define(core, (sat_literal[]){sat_not(condition), sat_not(then), gate}, 3);
    smt_define(core, (sat_literal[]){sat_not(condition), then, sat_not(gate)}, 3);
    smt_define(core, (sat_literal[]){condition, sat_not(otherwise), gate}, 3);
    smt_define(core, (sat_literal[]){condition, otherwise, sat_not(gate)}, 3);
    smt_need_branch(core, literal_item(gate), condition, literal_item(then),
                    literal_item(otherwise));
    return gate;
}

void smt_need_branch(smt *core, relevancy_item owner, sat_literal condition, relevancy_item then,
                     relevancy_item otherwise)
{
    relevancy_item test = literal_item(condition);
    relevancy_need_all(&core->relevancy, owner, SAT_TRUE, &test, 1);
    relevancy_need_all(&core->relevancy, owner, condition, &then, 1);
    relevancy_need_all(&core->relevancy, owner, sat_not(condition), &otherwise, 1);
}
