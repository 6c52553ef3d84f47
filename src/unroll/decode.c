#include "unroll/decode.h"

#include "term/literal.h"
#include "unroll/unifier.h"

/* A position whose fields are being read, and how many reasons there were on reaching it. */
typedef struct {
    position *tree;
    uint32_t reasons;
} ancestor;

/* The literals that the codes of one sort stand for, beyond those of the formulas. */
typedef struct {
    map mentioned, by_code;
    uint64_t next;
} spare_literals;

typedef struct {
    decoded_model *result;
    encoding *encoding;
    arena *arena;
    value_pool *pool;
    map infinite;    /* the ids of the untouched positions that are claimed to be infinite */
    map spares;      /* by sort id */
    unifier unifier; /* its reasons say why the path from the first ancestor leads here */
    VECTOR(ancestor) ancestors;
    map unfinished; /* by position id: its place among the ancestors, plus one */
} reader;

static bool holds(const reader *reader, wire condition)
{
    return circuit_value(reader->encoding->circuit, condition);
}

static void add_fault(reader *reader, wire condition)
{
    VECTOR_PUSH(reader->arena, reader->result->faults, condition);
}

static void keep_equation(reader *reader, const lazy_atom *atom)
{
    if (!atom->right || !holds(reader, atom->answer))
        return;
    VECTOR_PUSH(reader->arena, reader->unifier.reasons, atom->answer);
    if (!unifier_unify(&reader->unifier, atom->left, atom->right))
        map_add(reader->arena, &reader->result->clashes, atom->answer);
    reader->unifier.reasons.size = 0;
}

/* Refutes a false equation between bisimilar positions. Unrolling would not, since the SAT solver
 * can always claim that they differ further down. */
static void keep_denial(reader *reader, const lazy_atom *atom)
{
    unifier *unifier = &reader->unifier;
    if (holds(reader, atom->answer))
        return;
    VECTOR_PUSH(reader->arena, unifier->reasons, wire_not(atom->answer));
    if (!atom->right)
        map_add(reader->arena, &reader->infinite, unifier_resolve(unifier, atom->left)->id);
    else if (unifier_forces_equal(unifier, atom->left, atom->right) &&
             holds(reader, unifier_reasons_since(unifier, 0)))
        add_fault(reader, unifier_reasons_since(unifier, 0));
    unifier->reasons.size = 0;
}

static value *guess(reader *reader, const position *tree)
{
    sort *sort = tree->layout->sort;
    bool finite = sort->facts.finite_count > 0 && !map_has(&reader->infinite, tree->id);
    if (tree->layout->flat)
        return value_default(reader->pool, sort);
    if ((finite ? sort->facts.finite_count : sort->facts.infinite_count) == SORT_MANY)
        return value_fresh(reader->pool, sort, finite);
    return value_nth(reader->pool, sort, finite, 0);
}

static term *decode_literal(reader *reader, const layout *layout, uint32_t code)
{
    if (code < layout->literals.size)
        return layout->literals.at[code];
    spare_literals *spares = map_get(&reader->spares, layout->sort->id);
    if (!spares) {
        spares = ARENA_NEW(reader->arena, spare_literals);
        map_put(reader->arena, &reader->spares, layout->sort->id, spares);
        VECTOR_EACH (literal, layout->literals)
            map_add(reader->arena, &spares->mentioned, (*literal)->id);
    }
    term *literal = map_get(&spares->by_code, code);
    while (!literal || map_has(&spares->mentioned, literal->id))
        literal = term_nth_literal(reader->encoding->store, layout->sort, spares->next++);
    map_put(reader->arena, &spares->by_code, code, literal);
    return literal;
}

/* The path has come back to an ancestor. That is a fault unless the tree may be infinite. */
static void check_cycle(reader *reader, uint32_t first)
{
    const ancestor *start = &reader->ancestors.at[first];
    wire finite = start->tree->layout->sort->kind == SORT_DATATYPE ? WIRE_TRUE : WIRE_FALSE;
    for (uint32_t i = first; i < reader->ancestors.size && !holds(reader, finite); i++)
        finite = known_finiteness(reader->encoding, reader->ancestors.at[i].tree);
    budget_tick(reader->arena->budget, reader->ancestors.size - first);
    if (holds(reader, finite))
        add_fault(reader, circuit_and2(reader->encoding->circuit, finite,
                                       unifier_reasons_since(&reader->unifier, start->reasons)));
}

static uint32_t read_tree(reader *reader, position *tree);

static uint32_t add_to_graph(reader *reader, value_node added)
{
    VECTOR_PUSH(reader->arena, reader->result->graph, added);
    return reader->result->graph.size - 1;
}

static value_node read_stack(reader *reader, position *list)
{
    const layout *layout = list->layout;
    value_node whole = {.constructor = layout->list.nil};
    for (uint32_t h = 0; h < layout->height && holds(reader, list->code[h]); h++) {
        uint32_t *fields = ARENA_ARRAY(reader->arena, uint32_t, layout->list.cons->arity);
        for (uint32_t i = 0; i < layout->list.cons->arity; i++)
            fields[i] = i == layout->list.link
                            ? add_to_graph(reader, whole)
                            : read_tree(reader, stack_cell(reader->encoding, list, h, i));
        whole = (value_node){.constructor = layout->list.cons, .fields = fields};
    }
    return whole;
}

static value_node read_fields(reader *reader, position *tree, symbol *constructor)
{
    uint32_t *fields = ARENA_ARRAY(reader->arena, uint32_t, constructor->arity + 1);
    VECTOR_PUSH(reader->arena, reader->ancestors, (ancestor){tree, reader->unifier.reasons.size});
    map_put_number(reader->arena, &reader->unfinished, tree->id, reader->ancestors.size);
    VECTOR_PUSH(reader->arena, reader->unifier.reasons,
                position_test(reader->encoding, tree, constructor));
    for (uint32_t i = 0; i < constructor->arity; i++)
        fields[i] =
            read_tree(reader, position_field(reader->encoding, tree, constructor->selectors[i]));
    map_remove(&reader->unfinished, tree->id);
    reader->ancestors.size--;
    return (value_node){.constructor = constructor, .fields = fields};
}

static value_node read_root(reader *reader, position *tree)
{
    const layout *layout = tree->layout;
    if (position_is_untouched(tree))
        return (value_node){.value = guess(reader, tree)};
    if (layout->height && tree->kind != POSITION_BUILT)
        return read_stack(reader, tree);
    if (layout->is_word && tree->kind != POSITION_BUILT) {
        term *literal = blasted_value(reader->encoding->blaster, layout->sort, tree->code);
        return (value_node){.value = value_literal(reader->pool, literal)};
    }
    uint32_t root = unifier_root(&reader->unifier, tree);
    if (!sort_has_constructors(layout->sort))
        return (value_node){.value =
                                value_literal(reader->pool, decode_literal(reader, layout, root))};
    if (layout->flat)
        return (value_node){.constructor = layout->sort->constructors[root]};
    return read_fields(reader, tree, layout->sort->constructors[root]);
}

/* Its place in the graph. */
static uint32_t read_tree(reader *reader, position *tree)
{
    budget_descend(reader->arena->budget);
    decoded_model *result = reader->result;
    uint32_t reasons = reader->unifier.reasons.size;
    position *resolved = unifier_resolve(&reader->unifier, tree);
    uint64_t place = map_get_number(&result->places, resolved->id);
    uint64_t ancestor = map_get_number(&reader->unfinished, resolved->id);
    if (ancestor) {
        check_cycle(reader, (uint32_t)ancestor - 1);
    } else if (!place) {
        place = add_to_graph(reader, (value_node){0}) + 1;
        map_put_number(reader->arena, &result->places, resolved->id, place);
        value_node root = read_root(reader, resolved);
        result->graph.at[place - 1] = root;
    }
    map_put_number(reader->arena, &result->places, tree->id, place);
    reader->unifier.reasons.size = reasons;
    return (uint32_t)place - 1;
}

static const lazy_atom *atom_at(const reader *reader, uint32_t index)
{
    return map_get(&reader->encoding->lazy_atoms, reader->result->open_atoms.at[index]);
}

static void read_needed_trees(reader *reader)
{
    VECTOR_EACH (applied, reader->encoding->applications) {
        read_tree(reader, applied->result);
        for (uint32_t i = 0; i < applied->symbol->arity; i++)
            read_tree(reader, applied->args[i]);
    }
    VECTOR_EACH (distinct, reader->encoding->distincts)
        for (uint32_t i = 0; i < distinct->count; i++)
            read_tree(reader, distinct->members[i]);
    for (uint32_t i = 0; i < reader->result->open_atoms.size; i++) {
        const lazy_atom *atom = atom_at(reader, i);
        read_tree(reader, atom->left);
        if (atom->right)
            read_tree(reader, atom->right);
    }
}

decoded_model *decode_model(arena *arena, encoding *encoding)
{
    decoded_model *result = ARENA_NEW(arena, decoded_model);
    result->encoding = encoding;
    result->arena = arena;
    result->model = model_new(arena, encoding->store);
    reader reader = {result, encoding, arena, result->model->values,
                     .unifier = {encoding, arena, .open_atoms = &result->open_atoms}};

    circuit_justify_all(encoding->circuit, arena, &result->open_atoms);
    for (uint32_t i = 0; i < result->open_atoms.size; i++)
        keep_equation(&reader, atom_at(&reader, i));
    for (uint32_t i = 0; i < result->open_atoms.size; i++)
        keep_denial(&reader, atom_at(&reader, i));
    read_needed_trees(&reader);
    if (result->faults.size == 0)
        values_solve(reader.pool, result->graph.at, result->graph.size);
    return result;
}

value *decoded_value(const decoded_model *decoded, const position *tree)
{
    return decoded->graph.at[map_get_number(&decoded->places, tree->id) - 1].value;
}
