/* Variables, their values, and decision levels. */
#include "sat/state.h"

sat *sat_new(arena *arena)
{
    sat *core = ARENA_NEW(arena, sat);
    core->arena = arena;
    sat_assign(core, sat_new_variable(core), REASON_NONE);
    return core;
}

void sat_attach(sat *sat, sat_theory theory)
{
    sat->theory = theory;
}

sat_literal sat_new_variable(sat *sat)
{
    sat_literal positive = 2 * sat->variables.size;
    VECTOR_PUSH(sat->arena, sat->variables, (variable){0});
    VECTOR_PUSH(sat->arena, sat->values, 0);
    VECTOR_PUSH(sat->arena, sat->values, 0);
    VECTOR_EXTEND(sat->arena, sat->watches, sat->values.size);
    VECTOR_RESERVE(sat->arena, sat->trail, sat->variables.size);
    order_add_variable(sat->arena, &sat->order);
    return positive;
}

int sat_value(const sat *sat, sat_literal literal)
{
    return sat->values.at[literal];
}

const literal_vector *sat_trail(const sat *sat)
{
    return &sat->trail;
}

uint32_t sat_level(const sat *sat)
{
    return sat->level_starts.size;
}

uint32_t sat_variable_count(const sat *sat)
{
    return sat->variables.size;
}

uint32_t sat_position(const sat *sat, sat_literal literal)
{
    return variable_of(sat, literal)->position;
}

int sat_fixed_value(const sat *sat, sat_literal literal)
{
    return sat->values.at[literal] && variable_of(sat, literal)->level == 0
               ? sat->values.at[literal]
               : 0;
}

void sat_imply(sat *sat, sat_literal literal, uint8_t source)
{
    variable_of(sat, literal)->source = source;
    sat_assign(sat, literal, REASON_THEORY);
}

void sat_prefer(sat *sat, sat_literal literal)
{
    variable_of(sat, literal)->phase = !(literal & 1);
    variable_of(sat, literal)->target = 0;
}

void sat_decide_first(sat *sat, sat_literal literal)
{
    sat_prefer(sat, literal);
    variable_of(sat, literal)->is_urged = true;
    order_raise(&sat->order, sat_variable(literal), 1);
}

void sat_open_level(sat *sat)
{
    VECTOR_PUSH(sat->arena, sat->level_starts, sat->trail.size);
    if (sat->theory.data)
        sat->theory.open_level(sat->theory.data);
}

void sat_unassign_from(sat *sat, uint32_t trail_size)
{
    while (sat->trail.size > trail_size) {
        sat_literal literal = VECTOR_POP(sat->trail);
        sat->values.at[literal] = sat->values.at[sat_not(literal)] = 0;
        if (!sat->is_probing) {
            variable_of(sat, literal)->phase = !(literal & 1);
            variable_of(sat, literal)->is_urged = false;
        }
        order_insert(&sat->order, sat_variable(literal));
    }
    sat->propagated = trail_size;
}

void sat_backtrack(sat *sat, uint32_t level)
{
    if (level >= sat->level_starts.size)
        return;
    sat_unassign_from(sat, sat->level_starts.at[level]);
    sat->level_starts.size = level;
    backlog_backtrack(&sat->late_lemmas, level);
    if (sat->theory.data)
        sat->theory.backtrack(sat->theory.data, level);
}

void sat_restart(sat *sat)
{
    sat_backtrack(sat, 0);
}
