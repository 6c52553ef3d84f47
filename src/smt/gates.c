/* Literals for the connectives, from the gate library, with what each needs to be relevant. */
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

static sat_literal new_variable(void *core, wire gate)
{
    (void)gate;
    return smt_new_literal(core);
}

static void add_clause(void *core, const sat_literal *literals, uint32_t count)
{
    smt_define(core, literals, count);
}

static circuit *gates_of(smt *core)
{
    if (core->gates)
        return core->gates;
    core->gates = circuit_new(core->arena, (clause_sink){core, new_variable, add_clause, NULL});
    for (uint32_t scope = 0; scope < core->scopes.size; scope++)
        circuit_push(core->gates);
    return core->gates;
}

static wire import(smt *core, sat_literal literal)
{
    int fixed = sat_fixed_value(core->sat, literal);
    if (fixed)
        return fixed > 0 ? WIRE_TRUE : WIRE_FALSE;
    return circuit_import(gates_of(core), literal);
}

/* A new gate is tried false first, like an atom, whichever way the circuit has normalised it. */
static sat_literal export(smt *core, wire output)
{
    uint32_t old_count = sat_variable_count(core->sat);
    sat_literal literal = circuit_export(gates_of(core), output);
    if (sat_variable(literal) >= old_count)
        sat_prefer(core->sat, sat_not(literal));
    return literal;
}

sat_literal smt_or_gate(smt *core, uint32_t first)
{
    uint32_t count = core->clause.size - first;
    const sat_literal *inputs = core->clause.at + first;
    index_vector *operands = &core->gate_operands;
    core->clause.size = first;
    operands->size = 0;
    for (uint32_t i = 0; i < count; i++)
        VECTOR_PUSH(core->arena, *operands, import(core, inputs[i]));
    sat_literal gate = export(core, circuit_or(gates_of(core), operands->at, count));
    if (gate <= SAT_FALSE || !core->relevancy.is_on)
        return gate;
    for (uint32_t i = 0; i < count; i++)
        operands->at[i] = literal_item(inputs[i]);
    relevancy_need_one(&core->relevancy, literal_item(gate), gate, inputs, count);
    relevancy_need_all(&core->relevancy, literal_item(gate), sat_not(gate), operands->at, count);
    return gate;
}

sat_literal smt_ite_gate(smt *core, sat_literal condition, sat_literal then, sat_literal otherwise)
{
    wire inputs[] = {condition, then, otherwise};
    for (int i = 0; i < 3; i++)
        inputs[i] = import(core, inputs[i]);
    sat_literal gate = export(core, circuit_ite(gates_of(core), inputs[0], inputs[1], inputs[2]));
    if (gate > SAT_FALSE)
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
