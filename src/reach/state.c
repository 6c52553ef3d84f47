#include "reach/state.h"

typedef struct {
    tree_space *space;
    uint32_t variables;
    bool folds; /* the partial trees are interned, and their parents counted */
    bool has_folded;
} saver;

/* Whether its variables occur only here. The root may be shared if `may_be_shared`. */
static bool is_private(saver *saver, const partial_tree *tree, bool may_be_shared)
{
    if (tree->is_value || (tree->parents > 1 && !may_be_shared))
        return false;
    budget_descend(saver->space->store->budget);
    for (uint32_t i = 0; i < partial_arity(tree); i++)
        if (!is_private(saver, tree->args[i], false))
            return false;
    return true;
}

/* The images are interned, and are not resolved again: their variables may be bound at present. */
static partial_tree *canonical(saver *saver, partial_tree *tree)
{
    tree_space *space = saver->space;
    if (!saver->folds)
        tree = partial_resolve(tree);
    if (tree->is_value || tree->stamp == space->stamp)
        return tree->is_value ? tree : tree->image;
    budget_descend(space->store->budget);
    bool folds = saver->folds && tree->kind != PARTIAL_VARIABLE && tree->parents > 1 &&
                 is_private(saver, tree, true);
    saver->has_folded |= folds;
    if (folds || tree->kind == PARTIAL_VARIABLE) {
        tree->image = partial_intern_variable(space, partial_sort(tree), saver->variables++);
    } else {
        for (uint32_t i = 0; i < tree->arity; i++)
            VECTOR_PUSH(space->arena, space->operands, canonical(saver, tree->args[i]));
        tree->image = partial_intern_construct(space, tree->constructor);
    }
    tree->stamp = space->stamp;
    return tree->image;
}

/* True if some constructor is shared. */
static bool count_parents(tree_space *space, partial_tree *tree)
{
    if (tree->is_value)
        return false;
    bool is_known = tree->stamp == space->stamp;
    tree->parents = is_known ? 2 : 1;
    tree->stamp = space->stamp;
    budget_descend(space->store->budget);
    bool shares = is_known && tree->kind == PARTIAL_CONSTRUCT;
    for (uint32_t i = 0; !is_known && i < partial_arity(tree); i++)
        shares |= count_parents(space, tree->args[i]);
    return shares;
}

static void make_canonical(saver *saver, uint32_t first)
{
    tree_space *space = saver->space;
    space->stamp++;
    for (uint32_t i = first; i < space->operands.size; i++) {
        partial_tree *image = canonical(saver, space->operands.at[i]);
        space->operands.at[i] = image;
    }
}

static bool fold(tree_space *space, uint32_t first)
{
    bool shares = false;
    space->stamp++;
    for (uint32_t i = first; i < space->operands.size; i++)
        shares |= count_parents(space, space->operands.at[i]);
    saver folder = {.space = space, .folds = true};
    if (shares)
        make_canonical(&folder, first);
    return folder.has_folded;
}

static bool has_parts(const void *item, const void *key)
{
    const symbolic_state *known = item;
    const symbolic_state *wanted = key;
    return known->width == wanted->width && known->count == wanted->count &&
           memcmp(known->parts, wanted->parts, known->count * sizeof(partial_tree *)) == 0;
}

static symbolic_state *intern_state(tree_space *space, uint32_t first, uint32_t width)
{
    uint32_t count = space->operands.size - first;
    size_t size = sizeof(symbolic_state) + count * sizeof(partial_tree *);
    symbolic_state *wanted = arena_allocate(&space->temporaries, size);
    *wanted = (symbolic_state){.width = width, .count = count};
    uint32_t hash = hash_mix(0, width);
    for (uint32_t i = 0; i < count; i++) {
        wanted->parts[i] = space->operands.at[first + i];
        hash = hash_mix(hash, wanted->parts[i]->id);
    }
    budget_tick(space->store->budget, 10 + (uint64_t)count);
    symbolic_state *found = table_find(&space->states, hash, has_parts, wanted);
    if (!found) {
        found = arena_copy(space->arena, wanted, size);
        table_insert(space->arena, &space->states, hash, found);
    }
    return found;
}

static bool keeps_differences(tree_space *space)
{
    VECTOR_EACH (pair, space->differences)
        if (partial_compare(space, pair->left, pair->right) == PARTIAL_SAME)
            return false;
    return true;
}

/* Whether each of its variables has an image. */
static bool is_on_saved_variables(tree_space *space, partial_tree *tree)
{
    tree = partial_resolve(tree);
    if (tree->is_value || tree->stamp == space->stamp)
        return true;
    budget_descend(space->store->budget);
    for (uint32_t i = 0; i < partial_arity(tree); i++)
        if (!is_on_saved_variables(space, tree->args[i]))
            return false;
    return tree->kind != PARTIAL_VARIABLE;
}

static void save_differences(saver *saver, uint32_t first)
{
    tree_space *space = saver->space;
    VECTOR_EACH (pair, space->differences) {
        if (partial_compare(space, pair->left, pair->right) == PARTIAL_CLASH ||
            !is_on_saved_variables(space, pair->left) || !is_on_saved_variables(space, pair->right))
            continue;
        partial_tree *left = canonical(saver, pair->left);
        partial_tree *right = canonical(saver, pair->right);
        uint32_t place = first;
        while (place < space->operands.size &&
               (space->operands.at[place] != left || space->operands.at[place + 1] != right))
            place += 2;
        budget_tick(space->store->budget, (place - first) / 4);
        if (place == space->operands.size) {
            VECTOR_PUSH(space->arena, space->operands, left);
            VECTOR_PUSH(space->arena, space->operands, right);
        }
    }
}

symbolic_state *state_save(tree_space *space, uint32_t width, state_policy *policy)
{
    uint32_t first = space->operands.size - width;
    symbolic_state *saved = NULL;
    if (keeps_differences(space)) {
        saver saver = {.space = space};
        make_canonical(&saver, first);
        save_differences(&saver, first + width);
        if (policy->folds && saver.variables > 0)
            policy->has_folded |= fold(space, first);
        saved = intern_state(space, first, width);
    }
    space->operands.size = first;
    return saved;
}

void state_load_differences(tree_space *space, const symbolic_state *state)
{
    for (uint32_t i = state->width; i < state->count; i += 2)
        VECTOR_PUSH(space->arena, space->differences,
                    (partial_pair){state->parts[i], state->parts[i + 1]});
}

bool state_is_value(const symbolic_state *state)
{
    for (uint32_t i = 0; i < state->count; i++)
        if (!state->parts[i]->is_value)
            return false;
    return true;
}

static partial_tree *with_new_variables(tree_space *space, partial_tree *tree)
{
    if (tree->is_value || tree->stamp == space->stamp)
        return tree->is_value ? tree : tree->image;
    budget_descend(space->store->budget);
    partial_tree *copy = tree->kind == PARTIAL_VARIABLE
                             ? partial_variable(space, tree->sort)
                             : partial_construct(space, tree->constructor);
    for (uint32_t i = 0; i < partial_arity(tree); i++)
        copy->args[i] = with_new_variables(space, tree->args[i]);
    tree->stamp = space->stamp;
    tree->image = copy;
    return copy;
}

bool states_meet(tree_space *space, const symbolic_state *left, const symbolic_state *right)
{
    partial_mark mark = space_save(space);
    symbolic_state *copy =
        arena_allocate(&space->temporaries, sizeof *copy + right->count * sizeof(partial_tree *));
    *copy = *right;
    space->stamp++;
    budget_tick(space->store->budget, 2 + (uint64_t)right->count);
    for (uint32_t i = 0; i < right->count; i++)
        copy->parts[i] = with_new_variables(space, right->parts[i]);
    state_load_differences(space, left);
    state_load_differences(space, copy);
    bool meet = true;
    for (uint32_t i = 0; i < left->width && meet; i++)
        meet = partial_unify(space, left->parts[i], copy->parts[i]);
    meet = meet && keeps_differences(space);
    space_restore(space, mark);
    return meet;
}
