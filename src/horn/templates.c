#include "horn/templates.h"

#include "term/utilities.h"
#include "term/walk.h"

#include <stdlib.h>

/* Templates grow with the square or the cube of the numbers, and each may cost a round. Raising a
 * limit finds a few more invariants of wide predicates, and slows all that have that width. */
enum { MOST_FOR_PAIRS = 14, MOST_FOR_SUMS = 6, MOST_FOR_ORDERS = 4, MOST_CONSTANTS = 12 };

/* A slot is a key if its sort has at most so many values, while the keys have at most so many. */
enum { LARGEST_KEY = 16, MOST_CASES = 64 };

typedef struct {
    store *store;
    arena *arena;
    templates made;
    uint64_t cases;
    threshold_list near_zero;
} maker;

static int by_size(const void *left, const void *right)
{
    return rational_compare(*(const rational *)left, *(const rational *)right);
}

static void add_neighbours(arena *arena, threshold_list *all, rational middle)
{
    for (int64_t offset = -1; offset <= 1; offset++) {
        rational near = rational_add(arena, middle, rational_of(offset));
        VECTOR_PUSH(arena, *all, near);
        VECTOR_PUSH(arena, *all, rational_negate(arena, near));
    }
}

threshold_list thresholds_of(const horn_system *system, arena *arena)
{
    term_vector roots = {0};
    VECTOR_EACH (clause, system->clauses) {
        VECTOR_PUSH(arena, roots, (*clause)->constraint);
        if ((*clause)->head)
            VECTOR_PUSH(arena, roots, (*clause)->head);
    }
    threshold_list all = {0};
    add_neighbours(arena, &all, rational_of(0));
    uint32_t constants = 0;
    term_vector nodes = term_subterms(arena, roots.at, roots.size, 0);
    VECTOR_EACH (node, nodes)
        if ((*node)->kind == TERM_LITERAL && sort_is_numeric((*node)->sort) &&
            rational_compare(rational_abs(arena, literal_rational(*node)), rational_of(1)) > 0 &&
            constants++ < MOST_CONSTANTS)
            add_neighbours(arena, &all, literal_rational(*node));
    qsort(all.at, all.size, sizeof *all.at, by_size);
    uint32_t kept = 1;
    for (uint32_t i = 1; i < all.size; i++)
        if (!rational_equal(all.at[i], all.at[kept - 1]))
            all.at[kept++] = all.at[i];
    all.size = kept;
    return all;
}

static bool add_key(maker *task, term *key)
{
    uint64_t size = sort_size(key->sort);
    if (size > LARGEST_KEY || key->sort->facts.infinite_count > 0 || key->sort->facts.has_array ||
        task->cases * size > MOST_CASES)
        return false;
    task->cases *= size;
    VECTOR_PUSH(task->arena, task->made.keys, key);
    return true;
}

static void add_either_way(maker *task, term *formula)
{
    VECTOR_PUSH(task->arena, task->made.formulas, formula);
    VECTOR_PUSH(task->arena, task->made.formulas, term_not(task->store, formula));
}

static void add_both_bounds(maker *task, linear_form form, threshold_list thresholds)
{
    VECTOR_PUSH(task->arena, task->made.bounded, (bounded_form){form, thresholds});
    VECTOR_PUSH(task->arena, task->made.bounded,
                (bounded_form){linear_scale(task->arena, form, rational_of(-1)), thresholds});
}

static void add_tree(maker *task, term *slot, measures *known, precision level)
{
    const sort *sort = slot->sort;
    for (uint32_t i = sort->constructor_count == 2;
         sort->constructor_count > 1 && i < sort->constructor_count; i++) {
        term *test = term_test(task->store, sort->constructors[i], slot);
        if (level != PRECISION_CONSTRUCTORS || !add_key(task, test))
            add_either_way(task, test);
    }
    if (sort->facts.infinite_count > 0 && sort->facts.finite_count > 0 &&
        !sort->facts.hides_infinite)
        add_key(task, term_fin(task->store, slot));
    for (measure_kind kind = 0; level != PRECISION_PLAIN && kind <= MEASURE_HEIGHT; kind++) {
        term *measure = kind != MEASURE_HEIGHT || level == PRECISION_CONSTRUCTORS
                            ? measure_of(known, kind, slot)
                            : NULL;
        if (measure)
            VECTOR_PUSH(task->arena, task->made.numbers, measure);
    }
}

static linear_form number_at(const maker *task, uint32_t place)
{
    return linear_of_term(task->arena, task->made.numbers.at[place]);
}

static void add_pair(maker *task, uint32_t first, uint32_t second, precision level)
{
    uint32_t count = task->made.numbers.size;
    linear_form difference =
        linear_add(task->arena, number_at(task, first), rational_of(-1), number_at(task, second));
    linear_form sum =
        linear_add(task->arena, number_at(task, first), rational_of(1), number_at(task, second));
    add_both_bounds(task, difference, task->near_zero);
    VECTOR_PUSH(task->arena, task->made.formulas,
                term_not(task->store, linear_to_comparison(task->store, difference, LINEAR_EQUAL)));
    if (level == PRECISION_ORDERS && count <= MOST_FOR_ORDERS)
        add_key(task, linear_to_comparison(task->store, difference, LINEAR_AT_MOST));
    for (uint32_t third = 0; level > PRECISION_GUARDS && count <= MOST_FOR_SUMS && third < count;
         third++)
        if (third != first && third != second)
            add_both_bounds(task,
                            linear_add(task->arena, sum, rational_of(-1), number_at(task, third)),
                            task->near_zero);
}

static void add_arithmetic(maker *task, threshold_list constants, precision level)
{
    term_vector numbers = task->made.numbers;
    for (uint32_t i = 0; i < numbers.size; i++) {
        add_both_bounds(task, number_at(task, i), constants);
        for (uint32_t j = 0; j < i && numbers.size <= MOST_FOR_PAIRS; j++)
            add_pair(task, j, i, level);
        sort *sort = numbers.at[i]->sort;
        if (level == PRECISION_CONSTRUCTORS && sort->kind == SORT_INT) {
            term *parity = term_arithmetic(task->store, OPERATOR_MOD, numbers.at[i],
                                           term_rational(task->store, sort, rational_of(2)));
            add_either_way(task, term_equal(task->store, parity,
                                            term_rational(task->store, sort, rational_of(0))));
        }
    }
}

/* That two records differ is a disjunction over their slots. */
static void add_equations_of_records(maker *task, const predicate *subject)
{
    for (uint32_t i = 0; i < subject->symbol->arity; i++)
        for (uint32_t j = 0; j < i && sort_is_small_record(subject->parameters[i]->sort); j++)
            if (subject->parameters[i]->sort == subject->parameters[j]->sort)
                VECTOR_PUSH(task->arena, task->made.formulas,
                            term_not(task->store, term_equal(task->store, subject->parameters[j],
                                                             subject->parameters[i])));
}

/* The comparisons of a clause that speak only of variables which the atom has as slots. */
static void add_guards_at(maker *task, const horn_system *system, const horn_clause *clause,
                          const term *atom)
{
    arena *scratch = arena_open(task->store->budget);
    rewriter to_slots = {.store = task->store, .arena = scratch, .flags = TERM_HAS_CONSTANT};
    VECTOR_EACH (slot, system->predicates.at[predicate_of(system, atom)].slots) {
        term *argument = at_atom(system, atom, *slot);
        if (term_is_constant(argument))
            map_put(scratch, &to_slots.done, argument->id, *slot);
    }
    term *roots[] = {clause->constraint, clause->head};
    term_vector nodes = term_subterms(scratch, roots, clause->head ? 2 : 1, TERM_HAS_CONSTANT);
    VECTOR_EACH (node, nodes) {
        linear_form form;
        linear_relation relation;
        if (!linear_of_comparison(scratch, *node, &form, &relation) ||
            !linear_of_comparison(scratch, term_rewrite(&to_slots, *node), &form, &relation))
            continue;
        term *guard = linear_to_comparison(task->store, form, relation);
        guard = guard->kind == TERM_NOT ? guard->args[0] : guard;
        term_vector keys = task->made.keys;
        if (guard->flags & TERM_OPEN && !(guard->flags & TERM_HAS_CONSTANT) &&
            term_position(keys.at, keys.size, guard) == keys.size)
            add_key(task, guard);
    }
    arena_close(scratch);
}

/* Those of the predicate's own clauses come first, since the number of cases is limited. */
static void add_guards(maker *task, const horn_system *system, const symbol *subject)
{
    for (int own = 1; own >= 0; own--) {
        VECTOR_EACH (each, system->clauses) {
            const horn_clause *clause = *each;
            if ((clause->head && clause->head->symbol == subject) != own)
                continue;
            if (own)
                add_guards_at(task, system, clause, clause->head);
            VECTOR_EACH (atom, clause->body)
                if ((*atom)->symbol == subject)
                    add_guards_at(task, system, clause, *atom);
        }
    }
}

templates templates_for(const horn_system *system, const predicate *subject, measures *known,
                        threshold_list constants, precision level)
{
    maker task = {.store = known->store, .arena = known->arena, .cases = 1};
    for (int64_t small = -1; small <= 1; small++)
        VECTOR_PUSH(task.arena, task.near_zero, rational_of(small));
    if (level == PRECISION_NONE)
        return task.made;
    term_vector trees = {0};
    VECTOR_EACH (slot, subject->slots) {
        if (sort_is_numeric((*slot)->sort))
            VECTOR_PUSH(task.arena, task.made.numbers, *slot);
        else if (!add_key(&task, *slot))
            VECTOR_PUSH(task.arena, trees, *slot);
    }
    for (uint32_t i = 0; i < trees.size; i++) {
        add_tree(&task, trees.at[i], known, level);
        for (uint32_t j = 0; j < i && trees.size <= MOST_FOR_PAIRS; j++)
            if (trees.at[i]->sort == trees.at[j]->sort)
                add_either_way(&task, term_equal(task.store, trees.at[j], trees.at[i]));
    }
    add_equations_of_records(&task, subject);
    if (level == PRECISION_GUARDS)
        add_guards(&task, system, subject->symbol);
    add_arithmetic(&task, constants, level);
    return task.made;
}
