#include "horn/cells.h"

#include "term/utilities.h"

heap_mark heap_save(const cell_heap *heap)
{
    return (heap_mark){arena_save(heap->cells), heap->trail.size};
}

void heap_restore(cell_heap *heap, heap_mark mark)
{
    while (heap->trail.size > mark.trail)
        VECTOR_POP(heap->trail)->binding = NULL;
    arena_restore(heap->cells, mark.cells);
    heap_forget_names(heap);
}

static cell *cell_new(arena *arena, term *label, sort *sort)
{
    cell *made = arena_allocate(arena, sizeof(cell) + (label ? label->arity : 0) * sizeof(cell *));
    *made = (cell){label, NULL, sort, UINT32_MAX, label != NULL};
    return made;
}

cell *pattern_new(arena *arena, term *shape, const map *places)
{
    budget_descend(arena->budget);
    cell *made = cell_new(arena, term_is_constant(shape) ? NULL : shape, shape->sort);
    if (!made->label)
        made->place = (uint32_t)map_get_number(places, shape->id);
    for (uint32_t i = 0; i < shape->arity; i++)
        made->fields[i] = pattern_new(arena, shape->args[i], places);
    made->is_ground = term_is_value(shape);
    return made;
}

cell *pattern_build(cell_heap *heap, cell *pattern, cell **environment)
{
    if (pattern->is_ground)
        return pattern;
    if (!pattern->label) {
        cell **entry = &environment[pattern->place];
        if (!*entry)
            *entry = cell_new(heap->cells, NULL, pattern->sort);
        return cell_resolved(*entry);
    }
    budget_descend(heap->cells->budget);
    cell *made = cell_new(heap->cells, pattern->label, pattern->sort);
    for (uint32_t i = 0; i < pattern->label->arity; i++) {
        made->fields[i] = pattern_build(heap, pattern->fields[i], environment);
        made->is_ground &= made->fields[i]->is_ground;
    }
    return made;
}

static bool occurs(cell_heap *heap, const cell *unknown, cell *subject)
{
    subject = cell_resolved(subject);
    if (!subject->label || subject->is_ground)
        return subject == unknown;
    budget_descend(heap->cells->budget);
    for (uint32_t i = 0; i < subject->label->arity; i++)
        if (occurs(heap, unknown, subject->fields[i]))
            return true;
    return false;
}

static bool bind_unknown(cell_heap *heap, cell *unknown, cell *other)
{
    if (unknown->sort->facts.recursive && occurs(heap, unknown, other))
        return false;
    VECTOR_PUSH(heap->lasting, heap->trail, unknown);
    unknown->binding = other;
    return true;
}

static bool same_root(const term *left, const term *right)
{
    return left == right || (left->kind == TERM_CONSTRUCT && left->symbol == right->symbol);
}

static bool unify(cell_heap *heap, cell *left, cell *right)
{
    left = cell_resolved(left);
    right = cell_resolved(right);
    if (left == right)
        return true;
    if (!left->label || !right->label)
        return left->label ? bind_unknown(heap, right, left) : bind_unknown(heap, left, right);
    budget_descend(heap->cells->budget);
    bool unifies = same_root(left->label, right->label);
    for (uint32_t i = 0; unifies && i < left->label->arity; i++)
        unifies = unify(heap, left->fields[i], right->fields[i]);
    return unifies;
}

bool pattern_unify(cell_heap *heap, cell *pattern, cell **environment, cell *subject)
{
    subject = cell_resolved(subject);
    if (!pattern->label && !environment[pattern->place]) {
        environment[pattern->place] = subject;
        return true;
    }
    if (!pattern->label || !subject->label)
        return unify(heap, subject, pattern_build(heap, pattern, environment));
    budget_descend(heap->cells->budget);
    bool unifies = same_root(pattern->label, subject->label);
    for (uint32_t i = 0; unifies && i < pattern->label->arity; i++)
        unifies = pattern_unify(heap, pattern->fields[i], environment, subject->fields[i]);
    return unifies;
}

/* Deeper clashes are rare, and are left to unification. */
enum { MATCHED_DEPTH = 4 };

static bool may_match(const cell *pattern, cell *subject, uint32_t depth)
{
    if (!pattern->label || !(subject = cell_resolved(subject))->label)
        return true;
    bool matches = same_root(pattern->label, subject->label);
    for (uint32_t i = 0; matches && depth > 0 && i < pattern->label->arity; i++)
        matches = may_match(pattern->fields[i], subject->fields[i], depth - 1);
    return matches;
}

bool pattern_may_match(const cell *pattern, cell *subject)
{
    return may_match(pattern, subject, MATCHED_DEPTH);
}

static term *name_of(cell_heap *heap, cell *unknown)
{
    if (unknown->place < heap->named.size && heap->named.at[unknown->place] == unknown)
        return heap->names.at[unknown->place];
    unknown->place = heap->named.size;
    uint64_t key = map_pair(unknown->sort->id, unknown->place);
    if (!map_has(&heap->constants, key))
        map_put(heap->lasting, &heap->constants, key,
                term_fresh_constant(heap->store, "unknown", unknown->sort));
    VECTOR_PUSH(heap->lasting, heap->named, unknown);
    VECTOR_PUSH(heap->lasting, heap->names, map_get(&heap->constants, key));
    return VECTOR_LAST(heap->names);
}

term *cell_term(cell_heap *heap, cell *subject)
{
    subject = cell_resolved(subject);
    if (!subject->label)
        return name_of(heap, subject);
    if (term_is_value(subject->label))
        return subject->label;
    budget_descend(heap->cells->budget);
    term **fields = ARENA_ARRAY(heap->cells, term *, subject->label->arity);
    for (uint32_t i = 0; i < subject->label->arity; i++)
        fields[i] = cell_term(heap, subject->fields[i]);
    return term_apply(heap->store, subject->label->symbol, fields);
}

void heap_forget_names(cell_heap *heap)
{
    heap->named.size = heap->names.size = 0;
}

void heap_bind_name(cell_heap *heap, const term *name, term *value)
{
    cell *unknown = heap->named.at[term_position(heap->names.at, heap->names.size, name)];
    bind_unknown(heap, unknown, pattern_new(heap->cells, value, NULL));
}
