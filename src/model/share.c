#include "model/share.h"

/* Clients expect plain values, so a model keeps them up to this many edges in all, plus so many
 * times the edges of the values' joint graph. */
enum { SMALL_MODEL = 100000, SMALL_REPETITION = 8 };

typedef struct {
    value *tree;
    uint32_t next_field;
} visit;

typedef struct {
    arena *arena;
    map rounds; /* by value id, the last round that reached it */
    uint32_t round;
    VECTOR(visit) path;
    value_vector reached; /* each after its fields, but for those that close a cycle */
    uint64_t edges;       /* followed in all rounds */
} walk;

static uint32_t field_count(const value *tree)
{
    return tree->constructor ? tree->constructor->arity : 0;
}

static void enter(walk *state, value *tree)
{
    if (field_count(tree) == 0 || map_get_number(&state->rounds, tree->id) == state->round)
        return;
    map_put_number(state->arena, &state->rounds, tree->id, state->round);
    VECTOR_PUSH(state->arena, state->path, (visit){tree, 0});
    state->edges += field_count(tree);
}

static void reach_from(walk *state, value *root)
{
    enter(state, root);
    while (state->path.size > 0) {
        budget_tick(state->arena->budget, 3);
        visit *last = &VECTOR_LAST(state->path);
        if (last->next_field < field_count(last->tree))
            enter(state, last->tree->fields[last->next_field++]);
        else
            VECTOR_PUSH(state->arena, state->reached, VECTOR_POP(state->path).tree);
    }
}

static bool repeat_much(arena *scratch, value *const *values, uint32_t count, uint64_t joint_edges)
{
    walk apart = {.arena = scratch};
    for (uint32_t i = 0; i < count; i++) {
        apart.round++;
        apart.reached.size = 0;
        reach_from(&apart, values[i]);
        if (apart.edges > SMALL_MODEL + SMALL_REPETITION * joint_edges)
            return true;
    }
    return false;
}

/* Going upwards, the first constant of each value spells it, and is its name from then on. */
static void spell_with_names(const walk *joint, model *model, symbol *const *constants,
                             value *const *values, uint32_t count, term **terms)
{
    map owners = {0};
    map names = {0};
    for (uint32_t i = count; i-- > 0;)
        map_put_number(joint->arena, &owners, values[i]->id, i);
    VECTOR_EACH (tree, joint->reached) {
        if (!map_has(&owners, (*tree)->id))
            continue;
        uint64_t owner = map_get_number(&owners, (*tree)->id);
        terms[owner] = value_term_with_names(model->values, *tree, &names);
        map_put(joint->arena, &names, (*tree)->id,
                term_apply(model->store, constants[owner], NULL));
    }
    for (uint32_t i = 0; i < count; i++)
        if (!terms[i])
            terms[i] = map_get(&names, values[i]->id);
}

term **constant_terms(arena *arena, model *model, symbol *const *constants, value *const *values,
                      uint32_t count)
{
    term **terms = ARENA_ARRAY(arena, term *, count);
    walk joint = {.arena = arena_open(arena->budget), .round = 1};
    for (uint32_t i = 0; i < count; i++)
        reach_from(&joint, values[i]);
    if (repeat_much(joint.arena, values, count, joint.edges))
        spell_with_names(&joint, model, constants, values, count, terms);
    arena_close(joint.arena);
    for (uint32_t i = 0; i < count; i++)
        if (!terms[i])
            terms[i] = value_term(model->values, values[i]);
    return terms;
}
