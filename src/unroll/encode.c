/* Gives each formula a wire, and each other term a position. */
#include "unroll/encoding.h"

#include "term/walk.h"

/* A longer `distinct` gets its pairs by refinement. Doubling this makes up to four times as many
 * equations in advance; halving it costs rounds of refinement. */
enum { MOST_EAGER_DISTINCT = 100 };

/* Equations that follow the shape of a term are unrolled in advance, up to so many for each term.
 * Doubling it saves refinements on deeply nested records, for a larger first circuit. */
enum { STRUCTURAL_PER_TERM = 16 };

typedef struct {
    uint32_t parents;
    bool is_branch; /* of an `ite` */
    wire truth;
    position *tree;
} image;

typedef struct {
    encoding *encoding;
    map images; /* by term id */
} encoder;

static image *image_of(const encoder *encoder, const term *source)
{
    return map_get(&encoder->images, source->id);
}

static wire wire_of(const encoder *encoder, const term *formula)
{
    return image_of(encoder, formula)->truth;
}

static position *position_of(const encoder *encoder, const term *source)
{
    image *known = image_of(encoder, source);
    if (!known->tree) { /* a formula, used as a value */
        encoding *encoding = encoder->encoding;
        option_vector options = {0};
        for (uint32_t truth = 0; truth < 2; truth++)
            VECTOR_PUSH(
                encoding->arena, options,
                (option){truth ? known->truth : wire_not(known->truth),
                         position_construct(encoding, source->sort->constructors[truth], NULL)});
        known->tree = position_choose(encoding, source->sort, options, false);
    }
    return known->tree;
}

static position **positions_of(const encoder *encoder, term *const *sources, uint32_t count)
{
    position **positions = ARENA_ARRAY(encoder->encoding->arena, position *, count + 1);
    for (uint32_t i = 0; i < count; i++)
        positions[i] = position_of(encoder, sources[i]);
    return positions;
}

static position **argument_positions(const encoder *encoder, const term *parent)
{
    return positions_of(encoder, parent->args, parent->arity);
}

static position *apply(const encoder *encoder, const term *applied)
{
    encoding *encoding = encoder->encoding;
    position *result = position_free(encoding, applied->sort);
    VECTOR_PUSH(encoding->arena, encoding->applications,
                (application){applied->symbol, argument_positions(encoder, applied), result});
    return result;
}

static const wire *blast(const encoder *encoder, const term *applied)
{
    encoding *encoding = encoder->encoding;
    const wire *left = position_code(encoding, position_of(encoder, applied->args[0]));
    const wire *right =
        position_code(encoding, position_of(encoder, applied->args[applied->arity - 1]));
    return blast_operator(encoding->blaster, applied->symbol, left, right);
}

static position *encode_word(const encoder *encoder, const term *applied)
{
    position *result = position_free(encoder->encoding, applied->sort);
    result->code = blast(encoder, applied);
    return result;
}

static position *encode_selection(const encoder *encoder, const term *selection)
{
    encoding *encoding = encoder->encoding;
    position *subject = position_of(encoder, selection->args[0]);
    position *field = position_field(encoding, subject, selection->symbol);
    wire fits = position_test(encoding, subject, selection->symbol->constructor);
    if (fits == WIRE_TRUE || !map_has(&encoding->problem->unguarded, selection->id))
        return field;
    option_vector options = {0};
    VECTOR_PUSH(encoding->arena, options, (option){fits, field});
    VECTOR_PUSH(encoding->arena, options, (option){wire_not(fits), apply(encoder, selection)});
    return position_choose(encoding, selection->sort, options, false);
}

/* An `ite` that is only a branch of another becomes options of that one's choice. */
static bool is_inner_choice(const encoder *encoder, const term *source)
{
    const image *known = image_of(encoder, source);
    return source->kind == TERM_ITE && source->sort->kind != SORT_BOOL && known->is_branch &&
           known->parents == 1;
}

static void add_options(const encoder *encoder, const term *ite, wire guard, option_vector *options)
{
    encoding *encoding = encoder->encoding;
    budget_descend(encoding->store->budget);
    wire condition = wire_of(encoder, ite->args[0]);
    for (uint32_t i = 1; i <= 2; i++) {
        wire taken =
            circuit_and2(encoding->circuit, guard, i == 1 ? condition : wire_not(condition));
        if (is_inner_choice(encoder, ite->args[i]))
            add_options(encoder, ite->args[i], taken, options);
        else
            VECTOR_PUSH(encoding->arena, *options,
                        (option){taken, position_of(encoder, ite->args[i])});
    }
}

static position *encode_tree(const encoder *encoder, term *source)
{
    encoding *encoding = encoder->encoding;
    option_vector options = {0};
    switch (source->kind) {
    case TERM_LITERAL:
        return position_literal(encoding, source);
    case TERM_CONSTRUCT:
        return position_construct(encoding, source->symbol, argument_positions(encoder, source));
    case TERM_SELECT:
        return encode_selection(encoder, source);
    case TERM_ITE:
        add_options(encoder, source, WIRE_TRUE, &options);
        return position_choose(encoding, source->sort, options, true);
    default:
        return is_blasted(source) ? encode_word(encoder, source) : apply(encoder, source);
    }
}

static wire encode_distinct(const encoder *encoder, const term *distinct)
{
    encoding *encoding = encoder->encoding;
    position **members = argument_positions(encoder, distinct);
    if (distinct->arity <= MOST_EAGER_DISTINCT)
        return encode_distinct_trees(encoding, members, distinct->arity);
    wire holds = circuit_input(encoding->circuit);
    VECTOR_PUSH(encoding->arena, encoding->distincts,
                (large_distinct){holds, distinct->arity, members});
    return holds;
}

static wire encode_junction(const encoder *encoder, const term *junction)
{
    uint32_t sign = junction->kind == TERM_OR;
    uint32_t base = encoder->encoding->operands.size;
    for (uint32_t i = 0; i < junction->arity; i++)
        push_operand(encoder->encoding, wire_of(encoder, junction->args[i]) ^ sign);
    return pop_conjunction(encoder->encoding, base) ^ sign;
}

static wire encode_formula(const encoder *encoder, const term *formula)
{
    encoding *encoding = encoder->encoding;
    term *const *args = formula->args;
    switch (formula->kind) {
    case TERM_NOT:
        return wire_not(wire_of(encoder, args[0]));
    case TERM_AND:
    case TERM_OR:
        return encode_junction(encoder, formula);
    case TERM_ITE: {
        wire condition = wire_of(encoder, args[0]);
        wire cases[] = {condition, wire_of(encoder, args[1]), wire_not(condition),
                        wire_of(encoder, args[2])};
        return circuit_select(encoding->circuit, cases, 2);
    }
    case TERM_TEST:
        return position_test(encoding, position_of(encoder, args[0]), formula->symbol);
    case TERM_FIN:
        return encode_finiteness(encoding, position_of(encoder, args[0]));
    case TERM_DISTINCT:
        return encode_distinct(encoder, formula);
    default:
        if (args[0]->sort->kind == SORT_BOOL)
            return circuit_iff(encoding->circuit, wire_of(encoder, args[0]),
                               wire_of(encoder, args[1]));
        return encode_equal_trees(encoding, position_of(encoder, args[0]),
                                  position_of(encoder, args[1]));
    }
}

static void encode_term(const encoder *encoder, term *source)
{
    image *made = image_of(encoder, source);
    bool is_boolean = source->sort->kind == SORT_BOOL;
    if (is_boolean && is_blasted(source)) {
        made->truth = *blast(encoder, source);
        return;
    }
    if (is_boolean && source->kind != TERM_APPLY && source->kind != TERM_CONSTRUCT &&
        source->kind != TERM_SELECT) {
        made->truth = encode_formula(encoder, source);
        return;
    }
    made->tree = encode_tree(encoder, source);
    made->tree->ground |= term_is_value(source);
    if (is_boolean)
        made->truth = position_test(encoder->encoding, made->tree, source->sort->constructors[1]);
}

static void count_parents(encoder *encoder, const term_vector *roots)
{
    encoding *encoding = encoder->encoding;
    image *images = ARENA_ARRAY(encoding->arena, image, encoding->terms.size);
    VECTOR_EACH (each, encoding->terms) {
        const term *parent = *each;
        budget_tick(encoding->store->budget, 4 + (uint64_t)parent->arity);
        map_put(encoding->arena, &encoder->images, parent->id, images++);
        for (uint32_t i = 0; i < parent->arity; i++) {
            image *argument = image_of(encoder, parent->args[i]);
            argument->parents++;
            argument->is_branch |= parent->kind == TERM_ITE && i > 0;
        }
    }
    VECTOR_EACH (root, *roots)
        image_of(encoder, *root)->parents++;
}

static term_vector roots_of(arena *arena, const unroll_problem *problem)
{
    term_vector roots = {0};
    VECTOR_PUSH(arena, roots, problem->formula);
    VECTOR_EACH (group, problem->groups) {
        VECTOR_EACH (list, group->lists)
            VECTOR_PUSH(arena, roots, *list);
        VECTOR_EACH (element, group->unique)
            VECTOR_PUSH(arena, roots, *element);
    }
    return roots;
}

static void encode_group(const encoder *encoder, const list_group *group)
{
    const term_vector *lists = &group->lists;
    const term_vector *unique = &group->unique;
    assert_conserved(encoder->encoding, positions_of(encoder, lists->at, lists->size), lists->size,
                     group->cells, positions_of(encoder, unique->at, unique->size), unique->size);
}

static sat_literal new_variable(void *solver, wire gate)
{
    (void)gate;
    return backend_new_variable(solver);
}

static void add_clause(void *solver, const sat_literal *literals, uint32_t count)
{
    backend_add_clause(solver, literals, count);
}

static bool is_true(const void *solver, sat_literal literal)
{
    return backend_value(solver, literal);
}

encoding *encode(arena *arena, store *store, const unroll_problem *problem, encoding_plan plan)
{
    encoding *made = ARENA_NEW(arena, encoding);
    made->arena = arena;
    made->store = store;
    made->problem = problem;
    made->plan = plan;
    made->solver = backend_new(arena, plan.own_core);
    made->circuit =
        circuit_new(arena, (clause_sink){made->solver, new_variable, add_clause, is_true});
    made->blaster = blaster_new(arena, store, made->circuit);
    term_vector roots = roots_of(arena, problem);
    made->terms = term_subterms(arena, roots.at, roots.size, 0);
    layouts_survey(made);

    encoder encoder = {.encoding = made};
    count_parents(&encoder, &roots);
    VECTOR_EACH (each, made->terms)
        if (!is_inner_choice(&encoder, *each))
            encode_term(&encoder, *each);
    atoms_unroll(made, made->new_atoms.size, STRUCTURAL_PER_TERM * (uint64_t)made->terms.size);
    circuit_assert(made->circuit, wire_of(&encoder, problem->formula));
    circuit_flush(made->circuit);
    VECTOR_EACH (group, problem->groups)
        encode_group(&encoder, group);
    atoms_unroll(made, 0, STRUCTURAL_PER_TERM * (uint64_t)made->new_atoms.size);
    circuit_flush(made->circuit);
    return made;
}
