/* Model-based theory combination (de Moura and Bjørner): where a theory gives one value to two
 * classes that must not have one, the search tries their equation, or the theory separates them. */
#include "smt/check.h"
#include "smt/state.h"

typedef struct {
    smt *core;
    VECTOR(difference) violated;
    VECTOR(enode_pair) collisions;
    table by_value;
} comparison;

typedef struct {
    const theory_slot *owner;
    enode *node;
} valued_node;

/* NULL unless the node's class has a value that the core can compare. */
static const theory_slot *valuer_of(const smt *core, const enode *node)
{
    const theory_slot *owner = &core->theories[node->sort_owner];
    return node->root->attached && owner->table->same_value ? owner : NULL;
}

static void compare_sides(comparison *state, difference different)
{
    smt *core = state->core;
    const enode *left = different.sides[0];
    const enode *right = different.sides[1];
    const theory_slot *owner = valuer_of(core, left);
    if (owner && right->root->attached &&
        owner->table->same_value(owner->self, smt_attached(core, left), smt_attached(core, right)))
        VECTOR_PUSH(&core->check_memory, state->violated, different);
}

static bool has_same_value(const void *item, const void *key)
{
    enode *candidate = (enode *)item;
    const valued_node *wanted = key;
    return candidate->sort == wanted->node->sort &&
           wanted->owner->table->same_value(wanted->owner->self, candidate, wanted->node);
}

static void compare_with_earlier(comparison *state, valued_node key)
{
    arena *arena = &state->core->check_memory;
    uint32_t hash =
        hash_mix(key.node->sort->id, key.owner->table->hash_value(key.owner->self, key.node));
    enode *twin = table_find(&state->by_value, hash, has_same_value, &key);
    if (twin)
        VECTOR_PUSH(arena, state->collisions, (enode_pair){twin, key.node});
    else
        table_insert(arena, &state->by_value, hash, key.node);
    budget_tick(arena->budget, 8);
}

static enode *attached_for(const smt *core, enode *side)
{
    return smt_variable(core, side) != SMT_NO_VARIABLE ? side : smt_attached(core, side);
}

/* The difference passes to attached members of the two classes, since the owner knows no others. */
static void separate(smt *core, difference different)
{
    enode *left = attached_for(core, different.sides[0]);
    enode *right = attached_for(core, different.sides[1]);
    sat_literal equal = smt_equality(core, left, right);
    if (sat_not(equal) != different.premise)
        smt_add_lemma(
            core,
            (lemma){&equality_rule, (sat_literal[]){sat_not(equal), sat_not(different.premise)}, 2,
                    (enode_pair[]){{left, different.sides[0]}, {right, different.sides[1]}}, 2,
                    NULL});
    const theory_slot *owner = valuer_of(core, left);
    owner->table->separate(owner->self, left, right, equal);
}

static void try_equation(smt *core, enode_pair sides)
{
    sat_literal equal = smt_equality(core, sides.left, sides.right);
    sat_decide_first(core->sat, equal);
}

bool smt_values_agree(smt *core)
{
    if (core->attached.size == 0)
        return true;
    comparison state = {.core = core};
    VECTOR_EACH (each, core->graph.atoms)
        if (*each && sat_value(core->sat, (*each)->literal) < 0)
            compare_sides(&state, difference_of(*each));
    VECTOR_EACH (each, core->graph.differences)
        compare_sides(&state, (difference){{each->left, each->right}, SAT_TRUE});
    VECTOR_EACH (each, state.violated)
        separate(core, *each);
    if (state.violated.size)
        return false;

    const bool *shared = smt_shared_classes(core);
    for (uint32_t index = 0; index < core->classes.graph.size; index++) {
        const enode *root = core->classes.roots[index];
        const theory_slot *owner = shared[index] ? valuer_of(core, root) : NULL;
        if (owner)
            compare_with_earlier(&state, (valued_node){owner, smt_attached(core, root)});
    }
    VECTOR_EACH (each, state.collisions)
        try_equation(core, *each);
    if (state.collisions.size)
        statistics_add(&core->store->budget->statistics, "search.shared-equations",
                       state.collisions.size);
    return state.collisions.size == 0;
}
