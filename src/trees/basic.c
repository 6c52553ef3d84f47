#include "trees/basic.h"

#include "trees/minimise.h"

/* How deep a basic is compared with the workspace before it is left open. Each further level finds
 * few more clashes, and is paid for at every review of a goal. */
enum { CLASH_DEPTH = 2 };

typedef struct {
    uint32_t root_count;
    const index_vector *words;
} basic_key;

static bool has_words(const void *item, const void *wanted)
{
    const basic *known = item;
    const basic_key *key = wanted;
    return known->root_count == key->root_count && known->size == key->words->size &&
           memcmp(known->words, key->words->at, known->size * sizeof(uint32_t)) == 0;
}

static const basic *intern(basic_table *basics, uint32_t root_count)
{
    if (root_count == 0)
        return basics->true_basic;
    uint32_t hash = root_count;
    VECTOR_EACH (word, basics->words)
        hash = hash_mix(hash, *word);
    basic_key key = {root_count, &basics->words};
    uint32_t first_variable = tree_index(basics->words.at[0]);
    VECTOR_EXTEND(basics->space->arena, basics->interned, (size_t)first_variable + 1);
    table *interned = &basics->interned.at[first_variable];
    basic *made = table_find(interned, hash, has_words, &key);
    if (made)
        return made;
    size_t bytes = basics->words.size * sizeof(uint32_t);
    made = arena_allocate(basics->space->arena, sizeof(basic) + bytes);
    *made = (basic){++basics->count, root_count, basics->words.size};
    memcpy(made->words, basics->words.at, bytes);
    table_insert(basics->space->arena, interned, hash, made);
    return made;
}

basic_table *basic_table_new(workspace *space)
{
    basic_table *basics = ARENA_NEW(space->arena, basic_table);
    basics->space = space;
    basics->true_basic = ARENA_NEW(space->arena, basic);
    return basics;
}

/* Leaves in each node's note how many references lead to it. */
static void count_references(workspace *space, tree subject)
{
    if (tree_is_ground(subject))
        return;
    tree_node *node = node_of(space, subject);
    if (node->stamp == space->stamp) {
        node->note++;
        return;
    }
    budget_descend(space->budget);
    node->stamp = space->stamp;
    node->note = 1;
    for (uint32_t i = 0; i < node_arity(space, subject); i++)
        count_references(space, tree_field(space, subject, i));
}

/* Whether every tree of its sort matches the subject, with no effect on the rest. */
static bool says_nothing(workspace *space, tree subject, uint64_t counted)
{
    if (tree_is_ground(subject))
        return sort_size(value_of(space, subject)->sort) == 1;
    const tree_node *node = node_of(space, subject);
    if (node->stamp != counted || node->note > 1)
        return false;
    if (!node->constructor)
        return !node->finite;
    if (node->sort->constructor_count > 1)
        return false;
    budget_descend(space->budget);
    for (uint32_t i = 0; i < node->constructor->arity; i++)
        if (!says_nothing(space, tree_field(space, subject, i), counted))
            return false;
    return true;
}

/* Writes the nodes below the subject, unless they are there, and returns its reference. */
static tree write_tree(basic_table *basics, tree subject, uint64_t counted)
{
    workspace *space = basics->space;
    if (tree_is_ground(subject))
        return subject;
    tree_node *node = node_of(space, subject);
    if (node->stamp != counted)
        return node->note;
    budget_descend(space->budget);
    uint32_t label = LABEL_HOLE;
    if (!says_nothing(space, subject, counted)) {
        if (node->constructor)
            label = LABEL_CONSTRUCTOR + node->constructor->id;
        else if (node->finite)
            label = LABEL_FINITE_HOLE;
    }
    uint32_t arity = label < LABEL_CONSTRUCTOR ? 0 : node_arity(space, subject);
    uint32_t offset = basics->words.size;
    node->stamp = space->stamp;
    node->note = tree_at(offset);
    VECTOR_EXTEND(space->arena, basics->words, (size_t)offset + 1 + arity);
    basics->words.at[offset] = label;
    for (uint32_t i = 0; i < arity; i++) {
        tree field = write_tree(basics, tree_field(space, subject, i), counted);
        basics->words.at[offset + 1 + i] = field;
    }
    return tree_at(offset);
}

const basic *basic_capture(basic_table *basics, const tree_vector *variables)
{
    workspace *space = basics->space;
    workspace_mark mark = workspace_save(space);
    budget_tick(space->budget, 8 + variables->size);
    workspace_minimise(space, variables);
    uint64_t counted = workspace_new_stamp(space);
    VECTOR_EACH (variable, *variables)
        count_references(space, tree_find(space, *variable));
    basics->words.size = 0;
    VECTOR_EACH (variable, *variables) {
        tree root = tree_find(space, *variable);
        if (!says_nothing(space, root, counted)) {
            VECTOR_PUSH(space->arena, basics->words, *variable);
            VECTOR_PUSH(space->arena, basics->words, root);
        }
    }
    uint32_t root_count = basics->words.size / 2;
    workspace_new_stamp(space);
    for (uint32_t i = 1; i < 2 * root_count; i += 2) {
        tree reference = write_tree(basics, basics->words.at[i], counted);
        basics->words.at[i] = reference;
    }
    workspace_undo(space, mark);
    return intern(basics, root_count);
}

static bool match(basic_table *basics, const basic *conjunct, tree reference, tree subject)
{
    workspace *space = basics->space;
    if (tree_is_ground(reference))
        return workspace_equate(space, reference, subject);
    uint32_t offset = tree_index(reference);
    if (basics->images.at[offset] != NO_TREE)
        return workspace_equate(space, basics->images.at[offset], subject);
    basics->images.at[offset] = subject;
    symbol *constructor = label_constructor(space, conjunct->words[offset]);
    if (!constructor) {
        if (conjunct->words[offset] == LABEL_FINITE_HOLE)
            workspace_require_finite(space, subject);
        return true;
    }
    budget_descend(space->budget);
    if (!workspace_construct(space, subject, constructor))
        return false;
    subject = tree_find(space, subject);
    for (uint32_t i = 0; i < constructor->arity; i++)
        if (!match(basics, conjunct, conjunct->words[offset + 1 + i],
                   tree_field(space, subject, i)))
            return false;
    return true;
}

/* Most tests fail near the roots, which these two see without a change to the workspace. */
static bool clashes_with_value(const workspace *space, const value *ground, tree subject,
                               unsigned depth)
{
    if (tree_is_ground(subject))
        return tree_index(subject) != ground->id;
    const tree_node *node = node_of(space, subject);
    if (!node->constructor || node->constructor != ground->constructor)
        return node->constructor;
    for (uint32_t i = 0; depth > 0 && i < node->constructor->arity; i++)
        if (clashes_with_value(space, ground->fields[i],
                               tree_find(space, node->fields + tree_at(i)), depth - 1))
            return true;
    return false;
}

static bool clashes(const workspace *space, const basic *conjunct, tree reference, tree subject,
                    unsigned depth)
{
    if (tree_is_ground(reference))
        return clashes_with_value(space, value_of(space, reference), subject, depth);
    const uint32_t *words = &conjunct->words[tree_index(reference)];
    const symbol *constructor = tree_constructor(space, subject);
    if (*words < LABEL_CONSTRUCTOR || !constructor)
        return false;
    if (*words != LABEL_CONSTRUCTOR + constructor->id)
        return true;
    if (depth == 0 || tree_is_ground(subject))
        return false;
    tree fields = node_of(space, subject)->fields;
    for (uint32_t i = 0; i < constructor->arity; i++)
        if (clashes(space, conjunct, words[1 + i], tree_find(space, fields + tree_at(i)),
                    depth - 1))
            return true;
    return false;
}

/* The same as match, for as long as every image is a value. */
static bool match_value(basic_table *basics, const basic *conjunct, tree reference, value *ground)
{
    if (tree_is_ground(reference))
        return tree_index(reference) == ground->id;
    const uint32_t *words = &conjunct->words[tree_index(reference)];
    const symbol *constructor = *words < LABEL_CONSTRUCTOR ? NULL : ground->constructor;
    if (constructor ? *words != LABEL_CONSTRUCTOR + constructor->id
                    : *words == LABEL_FINITE_HOLE && !ground->finite)
        return false;
    tree *image = &basics->images.at[tree_index(reference)];
    if (*image != NO_TREE)
        return tree_index(*image) == ground->id;
    *image = tree_of_value(basics->space, ground);
    if (!constructor)
        return true;
    budget_descend(basics->space->budget);
    for (uint32_t i = 0; i < constructor->arity; i++)
        if (!match_value(basics, conjunct, words[1 + i], ground->fields[i]))
            return false;
    return true;
}

static void forget_images(basic_table *basics, const basic *conjunct)
{
    VECTOR_RESERVE(basics->space->arena, basics->images, conjunct->size);
    tree *images = basics->images.at;
    for (uint32_t offset = 2 * conjunct->root_count, end = conjunct->size; offset < end; offset++)
        images[offset] = NO_TREE;
}

bool basic_add(basic_table *basics, const basic *conjunct)
{
    workspace *space = basics->space;
    uint32_t root_count = conjunct->root_count;
    budget_tick(space->budget, 1 + root_count);
    forget_images(basics, conjunct);
    bool all_ground = true;
    for (uint32_t i = 0; i < root_count; i++) {
        tree subject = tree_find(space, basic_variable(conjunct, i));
        tree root = basic_root(conjunct, i);
        all_ground &= tree_is_ground(subject);
        if (tree_is_ground(subject) ? !match_value(basics, conjunct, root, value_of(space, subject))
                                    : clashes(space, conjunct, root, subject, CLASH_DEPTH))
            return false;
    }
    space->first_inner = tree_at(space->nodes.size);
    for (uint32_t i = 0; !all_ground && i < root_count; i++)
        if (!match(basics, conjunct, basic_root(conjunct, i), basic_variable(conjunct, i)))
            return false;
    return true;
}

bool basic_assume(basic_table *basics, const basic *conjunct)
{
    return basic_add(basics, conjunct) && solve_basic(basics->space);
}

truth basic_test(basic_table *basics, const basic *conjunct)
{
    workspace_mark mark = workspace_save(basics->space);
    truth result = TRUTH_FALSE;
    if (basic_assume(basics, conjunct))
        result = workspace_is_stronger(basics->space, mark) ? TRUTH_OPEN : TRUTH_TRUE;
    workspace_undo(basics->space, mark);
    return result;
}

tree_vector basic_variables(arena *arena, const basic *subject)
{
    tree_vector variables = {0};
    for (uint32_t i = 0; i < subject->root_count; i++)
        VECTOR_PUSH(arena, variables, basic_variable(subject, i));
    return variables;
}

static bool holds_label(const workspace *space, const basic *whole, uint32_t offset)
{
    uint32_t label = 2 * whole->root_count;
    while (label < offset) {
        const symbol *constructor = label_constructor(space, whole->words[label]);
        label += 1 + (constructor ? constructor->arity : 0);
    }
    return label == offset;
}

const basic *basic_cut(basic_table *basics, const basic *whole, uint32_t offset, bool finite)
{
    workspace *space = basics->space;
    if (offset < 2 * whole->root_count && offset % 2 == 0)
        return NULL;
    arena_mark scratch = arena_save(space->scratch);
    size_t bytes = sizeof(basic) + whole->size * sizeof(uint32_t);
    basic *draft = arena_allocate(space->scratch, bytes + sizeof(uint32_t));
    memcpy(draft, whole, bytes);
    if (!holds_label(space, whole, offset)) {
        draft->words[offset] = tree_at(draft->size);
        offset = draft->size++;
    }
    draft->words[offset] = finite ? LABEL_FINITE_HOLE : LABEL_HOLE;
    tree_vector variables = basic_variables(space->scratch, whole);

    workspace_mark mark = workspace_save(space);
    const basic *cut = basic_assume(basics, draft) ? basic_capture(basics, &variables) : whole;
    workspace_undo(space, mark);
    bool weaker =
        cut != whole && basic_assume(basics, whole) && basic_test(basics, cut) == TRUTH_TRUE;
    workspace_undo(space, mark);
    arena_restore(space->scratch, scratch);
    return weaker ? cut : NULL;
}
