#include "trees/spell.h"

typedef struct {
    spelling *result;
    workspace *space;
    store *store;
    const basic *subject;
    bool abbreviates;
    tree_vector named; /* the references that have a name, each to be described once */
    map written;       /* by reference: its term, or NULL if it is under way or has none */
} speller;

static symbol *constructor_at(const speller *task, tree reference)
{
    if (tree_is_ground(reference))
        return tree_constructor(task->space, reference);
    return label_constructor(task->space, task->subject->words[tree_index(reference)]);
}

static tree field_at(const speller *task, tree reference, uint32_t index)
{
    if (tree_is_ground(reference))
        return tree_field(task->space, reference, index);
    return task->subject->words[tree_index(reference) + 1 + index];
}

/* NULL unless the reference is a finite value. */
static term *finite_value_at(const speller *task, tree reference)
{
    if (!tree_is_ground(reference) || !value_of(task->space, reference)->finite)
        return NULL;
    return value_term(task->space->pool, value_of(task->space, reference));
}

static void say(const speller *task, term *conjunct)
{
    VECTOR_PUSH(task->result->arena, task->result->conjuncts, conjunct);
}

static void give_name(speller *task, tree reference, term *name)
{
    map_put(task->result->arena, &task->result->names, reference, name);
    VECTOR_PUSH(task->result->arena, task->named, reference);
}

/* NULL if the tree at the reference needs a name. The only tree of a sort is any term of it. */
static term *known_as(const speller *task, tree reference, term *candidate)
{
    if (tree_is_ground(reference) && sort_size(candidate->sort) == 1)
        return candidate;
    term *known = finite_value_at(task, reference);
    return known ? known : map_get(&task->result->names, reference);
}

/* Says that the term is the tree at the reference, or makes it the name of that tree. */
static void identify(speller *task, term *name, tree reference)
{
    term *known = known_as(task, reference, name);
    if (!known)
        give_name(task, reference, name);
    else if (known != name)
        say(task, term_equal(task->store, name, known));
}

static term *write_tree(speller *task, tree reference, sort *sort);

/* The constructor at the reference on its fields; NULL if one of them cannot be written. */
static term *write_construction(speller *task, tree reference)
{
    symbol *constructor = constructor_at(task, reference);
    term **fields = ARENA_ARRAY(task->result->arena, term *, constructor->arity);
    for (uint32_t i = 0; i < constructor->arity; i++) {
        fields[i] = write_tree(task, field_at(task, reference, i), constructor->domain[i]);
        if (!fields[i])
            return NULL;
    }
    term *written = term_apply(task->store, constructor, fields);
    term *shorter = task->abbreviates ? NULL : map_get(task->result->abbreviations, written->id);
    return shorter ? shorter : written;
}

static term *write_tree(speller *task, tree reference, sort *sort)
{
    spelling *result = task->result;
    budget_descend(task->space->budget);
    term *written = finite_value_at(task, reference);
    if (!written)
        written = map_get(&result->names, reference);
    if (!written)
        written = map_get(&task->written, reference);
    if (written)
        return written;
    if (constructor_at(task, reference) && map_add(result->arena, &task->written, reference)) {
        written = write_construction(task, reference);
        map_put(result->arena, &task->written, reference, written);
        /* A cycle through the reference has given it a name meanwhile. */
        return map_has(&result->names, reference) ? map_get(&result->names, reference) : written;
    }
    if (result->naming == NAME_BY_SELECTORS)
        return NULL;
    VECTOR_PUSH(result->arena, result->helpers, term_variable(task->store, "v", sort));
    give_name(task, reference, VECTOR_LAST(result->helpers));
    return VECTOR_LAST(result->helpers);
}

static void describe(speller *task, tree reference)
{
    term *name = map_get(&task->result->names, reference);
    symbol *constructor = constructor_at(task, reference);
    if (!constructor) {
        if (task->subject->words[tree_index(reference)] == LABEL_FINITE_HOLE)
            say(task, term_fin(task->store, name));
        return;
    }
    term *written = write_construction(task, reference);
    if (written) {
        say(task, term_equal(task->store, name, written));
        if (task->abbreviates)
            map_put(task->result->arena, task->result->abbreviations, written->id, name);
        return;
    }
    if (constructor->range->constructor_count > 1)
        say(task, term_test(task->store, constructor, name));
    for (uint32_t i = 0; i < constructor->arity; i++)
        identify(task, term_select(task->store, constructor->selectors[i], name),
                 field_at(task, reference, i));
    /* The new names may make more trees writable. */
    map_clear(task->result->arena, &task->written);
}

static term *variable_name(const speller *task, uint32_t root)
{
    tree variable = basic_variable(task->subject, root);
    term *name = map_get(task->result->variable_names, variable);
    return name ? name : task->space->variables.at[tree_index(variable)];
}

void spell_basic(spelling *result, const basic *subject, bool abbreviates)
{
    speller task = {.result = result,
                    .space = result->space,
                    .store = result->space->store,
                    .subject = subject,
                    .abbreviates = abbreviates};
    for (uint32_t i = 0; i < subject->root_count; i++)
        if (!known_as(&task, basic_root(subject, i), variable_name(&task, i)))
            give_name(&task, basic_root(subject, i), variable_name(&task, i));
    uint32_t named_roots = task.named.size;
    uint32_t described = 0;
    for (uint32_t i = 0; i < subject->root_count; i++) {
        if (described < named_roots && task.named.at[described] == basic_root(subject, i))
            describe(&task, task.named.at[described++]);
        else
            identify(&task, variable_name(&task, i), basic_root(subject, i));
    }
    while (described < task.named.size)
        describe(&task, task.named.at[described++]);
}
