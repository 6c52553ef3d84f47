/* The checker of the pigeonhole rule. It shares no code with the theory. */
#include "theory/cardinality/pigeonhole.h"

#include "smt/check.h"

typedef struct {
    const smt *core;
    arena *arena;
    node_partition equal;
    map denied;          /* the literals of the lemma */
    enode_vector values; /* all that the lemma mentions, each once */
    map value_of;        /* by a leader's id: its place in `values` plus one */
    map different;       /* by the pair_key of two leaders */
    VECTOR(enode_pair) differences;
} pigeonhole_check;

static bool are_same_value(budget *budget, const enode *left, const enode *right)
{
    budget_descend(budget);
    bool same = left->label == right->label;
    for (uint32_t i = 0; same && left != right && i < left->arity; i++)
        same = are_same_value(budget, left->args[i], right->args[i]);
    return same;
}

/* The node's place in `values` plus one, or 0 if it is no value. */
static uint32_t note_value(pigeonhole_check *state, enode *node)
{
    if (!node->is_value)
        return 0;
    uint32_t place = 0;
    while (place < state->values.size &&
           !are_same_value(state->arena->budget, state->values.at[place], node))
        place++;
    if (place == state->values.size)
        VECTOR_PUSH(state->arena, state->values, node);
    map_put_number(state->arena, &state->value_of, partition_find(&state->equal, node)->id,
                   place + 1);
    return place + 1;
}

static uint64_t value_of(pigeonhole_check *state, const enode *node)
{
    return map_get_number(&state->value_of, partition_find(&state->equal, node)->id);
}

static uint64_t key_of(pigeonhole_check *state, const enode *left, const enode *right)
{
    return pair_key(partition_find(&state->equal, left), partition_find(&state->equal, right));
}

static void note_different(pigeonhole_check *state, enode *left, enode *right)
{
    note_value(state, left);
    note_value(state, right);
    if (map_add(state->arena, &state->different, key_of(state, left, right)))
        VECTOR_PUSH(state->arena, state->differences, (enode_pair){left, right});
}

static bool is_premise(const pigeonhole_check *state, sat_literal literal)
{
    return literal == SAT_TRUE || map_has(&state->denied, sat_not(literal));
}

static bool is_given(const pigeonhole_check *state, const difference *claimed)
{
    if (claimed->premise != SAT_TRUE)
        return is_premise(state, claimed->premise) &&
               smt_states_equation(state->core, sat_not(claimed->premise), claimed->sides[0],
                                   claimed->sides[1]);
    for (const different_nodes *run =
             egraph_different_from(smt_egraph(state->core), claimed->sides[0]);
         run; run = run->older)
        for (uint32_t i = 0; i < run->count; i++)
            if (run->at[i] == claimed->sides[1])
                return true;
    return false;
}

static void read_constraints(pigeonhole_check *state, const pigeonhole_certificate *given)
{
    VECTOR_EACH (each, given->differences)
        if (is_given(state, each))
            note_different(state, each->sides[0], each->sides[1]);
    VECTOR_EACH (each, given->groups)
        for (uint32_t i = 0; is_premise(state, each->literal) && i < each->formula->arity; i++)
            for (uint32_t j = 0; j < i; j++)
                note_different(state, smt_find_node(state->core, each->formula->args[i]),
                               smt_find_node(state->core, each->formula->args[j]));
    VECTOR_EACH (each, given->domains)
        for (uint32_t i = 0; i < each->count; i++)
            note_value(state, given->domain_values[each->first + i]);
}

static bool differ(pigeonhole_check *state, const enode *left, const enode *right)
{
    uint64_t first = value_of(state, left);
    uint64_t second = value_of(state, right);
    return (first && second && first != second) ||
           map_has(&state->different, key_of(state, left, right));
}

/* Marks the holes that are open to a pigeon; hole 0 stands for all values that are not mentioned.
 */
static void mark_holes(pigeonhole_check *state, const pigeonhole_certificate *given,
                       const enode *pigeon, bool *is_open)
{
    uint32_t holes = state->values.size + 1;
    bool *is_closed = ARENA_ARRAY(state->arena, bool, holes);
    for (uint32_t hole = 0; value_of(state, pigeon) && hole < holes; hole++)
        is_closed[hole] = hole != value_of(state, pigeon);
    VECTOR_EACH (each, state->differences) {
        if (partition_joins(&state->equal, pigeon, each->left) && value_of(state, each->right))
            is_closed[value_of(state, each->right)] = true;
        if (partition_joins(&state->equal, pigeon, each->right) && value_of(state, each->left))
            is_closed[value_of(state, each->left)] = true;
    }
    VECTOR_EACH (each, given->domains) {
        if (!partition_joins(&state->equal, pigeon, each->subject))
            continue;
        bool *is_listed = ARENA_ARRAY(state->arena, bool, holes);
        for (uint32_t i = 0; i < each->count; i++)
            is_listed[note_value(state, given->domain_values[each->first + i])] = true;
        for (uint32_t hole = 0; hole < holes; hole++)
            is_closed[hole] |= !is_listed[hole];
    }
    for (uint32_t hole = 0; hole < holes; hole++)
        is_open[hole] |= !is_closed[hole];
}

static bool check_pigeonhole(const smt *core, const lemma *claim)
{
    const pigeonhole_certificate *given = claim->certificate;
    arena *scratch = arena_open(smt_store(core)->budget);
    pigeonhole_check state = {core, scratch, .equal = partition_of_premises(scratch, claim)};
    for (uint32_t i = 0; i < claim->count; i++)
        map_add(scratch, &state.denied, claim->literals[i]);
    for (uint32_t i = 0; i < claim->equal_count; i++)
        note_value(&state, claim->equal[i].right);
    VECTOR_EACH (pigeon, given->pigeons)
        note_value(&state, *pigeon);
    read_constraints(&state, given);

    bool *is_open = ARENA_ARRAY(scratch, bool, state.values.size + 1);
    bool holds = given->pigeons.size > 0;
    VECTOR_EACH (pigeon, given->pigeons) {
        for (enode *const *other = given->pigeons.at; other < pigeon; other++)
            holds &= differ(&state, *pigeon, *other);
        mark_holes(&state, given, *pigeon, is_open);
    }
    uint64_t room =
        holds && is_open[0] ? sort_size(given->pigeons.at[0]->sort) - state.values.size : 0;
    for (uint32_t hole = 1; hole <= state.values.size; hole++)
        room += is_open[hole];
    arena_close(scratch);
    return holds && room < given->pigeons.size;
}

const lemma_rule pigeonhole_rule = {"cardinality.pigeonhole", check_pigeonhole, false};
