#include "model/numbering.h"

#include "term/analysis.h"

/* A constructor with a kind of tree for each field. Infinite trees are told apart by their first
 * infinite field: going round from `start`, it is `skipped` fields on. */
typedef struct {
    symbol *constructor;
    uint32_t start, skipped;
    uint64_t end; /* of its numbers, if it has few trees */
} shape;

/* Shapes with few trees take the low numbers, and those with many share the rest in turn. */
typedef struct {
    tree_kind kind;
    VECTOR(shape) few, many;
    bool routed;
    uint32_t lead;   /* the field that gets the lowest bit, once routed */
    uint32_t search; /* the last search for a route that came by */
} plan;

static uint64_t count_of(const sort *sort, tree_kind kind)
{
    switch (kind) {
    case TREES_FINITE:
        return sort->facts.finite_count;
    case TREES_INFINITE:
        return sort->facts.infinite_count;
    case TREES_ANY:
        return sort_size(sort);
    default:
        return 1;
    }
}

tree_number number_narrow(tree_number number)
{
    if (number.kind != TREES_ANY)
        return number;
    uint64_t finite = number.sort->facts.finite_count;
    if (number.index < finite)
        return (tree_number){number.sort, TREES_FINITE, number.index};
    return (tree_number){number.sort, TREES_INFINITE, number.index - finite};
}

static tree_kind field_kind(const plan *whole, const shape *form, uint32_t field)
{
    if (whole->kind != TREES_INFINITE)
        return whole->kind;
    uint32_t arity = form->constructor->arity;
    uint32_t place = (field + arity - form->start) % arity;
    if (place == form->skipped)
        return TREES_INFINITE;
    return place < form->skipped ? TREES_FINITE : TREES_ANY;
}

static uint64_t field_count(const plan *whole, const shape *form, uint32_t field)
{
    return count_of(form->constructor->domain[field], field_kind(whole, form, field));
}

static uint64_t few_count(const plan *whole)
{
    return whole->few.size ? VECTOR_LAST(whole->few).end : 0;
}

static void add_shape(arena *arena, plan *whole, shape form, uint64_t count)
{
    form.end = count_add(few_count(whole), count);
    if (count >= SORT_MANY)
        VECTOR_PUSH(arena, whole->many, form);
    else if (count > 0)
        VECTOR_PUSH(arena, whole->few, form);
}

/* Tree 0 of the first shape has to be well-founded, so it follows the sort's facts. */
static uint32_t starting_field(const symbol *constructor)
{
    for (uint32_t i = 0; i < constructor->arity; i++)
        if (constructor->domain[i]->facts.finite_count == 0 &&
            constructor->range->facts.finite_count == 0)
            return i;
    const sort_facts *facts = &constructor->range->facts;
    return constructor == facts->infinite_constructor ? facts->infinite_field : 0;
}

static void add_infinite_shapes(arena *arena, plan *whole, symbol *constructor)
{
    uint32_t arity = constructor->arity;
    if (arity == 0)
        return;
    uint32_t start = starting_field(constructor);
    uint64_t *after = ARENA_ARRAY(arena, uint64_t, arity);
    after[arity - 1] = 1;
    for (uint32_t i = arity - 1; i > 0; i--)
        after[i - 1] =
            count_multiply(after[i], sort_size(constructor->domain[(start + i) % arity]));
    uint64_t before = 1;
    for (uint32_t i = 0; i < arity; i++) {
        const sort_facts *field = &constructor->domain[(start + i) % arity]->facts;
        add_shape(arena, whole, (shape){constructor, start, i, 0},
                  count_multiply(count_multiply(before, field->infinite_count), after[i]));
        before = count_multiply(before, field->finite_count);
    }
}

static void add_shapes(arena *arena, plan *whole, symbol *constructor)
{
    budget_tick(arena->budget, 1 + constructor->arity);
    if (whole->kind == TREES_INFINITE)
        add_infinite_shapes(arena, whole, constructor);
    else
        add_shape(arena, whole, (shape){.constructor = constructor},
                  whole->kind == TREES_FINITE ? constructor_finite_count(constructor) : 1);
}

static plan *plan_of(numbering *numbering, const sort *sort, tree_kind kind)
{
    plan *whole = map_get(&numbering->plans, map_pair(sort->id, kind));
    if (whole)
        return whole;
    whole = ARENA_NEW(numbering->arena, plan);
    whole->kind = kind;
    symbol *first = kind == TREES_INFINITE && sort->facts.finite_count > 0
                        ? sort->facts.infinite_constructor
                        : sort->facts.default_constructor;
    /* Other orders end too, but an enumeration's numbers should be its constructors' places. */
    bool in_order = kind == TREES_FINITE && sort->facts.finite_count < SORT_MANY;
    if (!in_order)
        add_shapes(numbering->arena, whole, first);
    for (uint32_t i = 0; kind != TREES_DEFAULT && i < sort->constructor_count; i++)
        if (in_order || sort->constructors[i] != first)
            add_shapes(numbering->arena, whole, sort->constructors[i]);
    map_put(numbering->arena, &numbering->plans, map_pair(sort->id, kind), whole);
    return whole;
}

/* A plan with a single shape passes the number 1 on to one field. Round a cycle of such plans it
 * would give the same tree as 0, so `lead` is set to point along a way to a real choice. */
static bool find_route(numbering *numbering, plan *whole)
{
    if (whole->routed || whole->kind != TREES_INFINITE || whole->few.size > 0 ||
        whole->many.size > 1)
        return true;
    if (whole->search == numbering->searches)
        return false;
    budget_descend(numbering->arena->budget);
    whole->search = numbering->searches;
    const shape *form = &whole->many.at[0];
    for (uint32_t i = 0; !whole->routed && i < form->constructor->arity; i++) {
        sort *field = form->constructor->domain[i];
        uint64_t count = field_count(whole, form, i);
        tree_kind kind = number_narrow((tree_number){field, field_kind(whole, form, i), 0}).kind;
        whole->lead = i;
        whole->routed = count > 1 && (count < SORT_MANY || kind == TREES_FINITE ||
                                      find_route(numbering, plan_of(numbering, field, kind)));
    }
    return whole->routed;
}

/* Leaves the tree's number within the shape in `index`. */
static const shape *choose_shape(const plan *whole, uint64_t *index)
{
    if (*index >= few_count(whole)) {
        uint64_t rest = *index - few_count(whole);
        *index = rest / whole->many.size;
        return &whole->many.at[rest % whole->many.size];
    }
    uint32_t low = 0;
    uint32_t high = whole->few.size - 1;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (whole->few.at[middle].end > *index)
            high = middle;
        else
            low = middle + 1;
    }
    *index -= low ? whole->few.at[low - 1].end : 0;
    return &whole->few.at[low];
}

symbol *number_split(numbering *numbering, tree_number number)
{
    plan *whole = plan_of(numbering, number.sort, number.kind);
    numbering->searches++;
    find_route(numbering, whole);
    uint64_t index = number.index;
    const shape *form = choose_shape(whole, &index);
    uint32_t arity = form->constructor->arity;
    numbering->fields.size = 0;
    VECTOR_EXTEND(numbering->arena, numbering->fields, arity);
    tree_number *fields = numbering->fields.at;

    /* Fields with few trees take a digit each, and the others are dealt the bits that remain. */
    for (uint32_t i = 0; i < arity; i++) {
        uint64_t count = field_count(whole, form, i);
        fields[i] = (tree_number){form->constructor->domain[i], field_kind(whole, form, i), 0};
        if (count < SORT_MANY) {
            fields[i].index = index % count;
            index /= count;
        }
    }
    for (unsigned bit = 0; index > 0; bit++) {
        for (uint32_t turn = 0; index > 0 && turn < arity; turn++) {
            uint32_t i = (whole->lead + turn) % arity;
            if (field_count(whole, form, i) >= SORT_MANY) {
                fields[i].index |= (index & 1) << bit;
                index >>= 1;
            }
        }
    }
    for (uint32_t i = 0; i < arity; i++)
        fields[i] = number_narrow(fields[i]);
    return form->constructor;
}
