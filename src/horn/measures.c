#include "horn/measures.h"

#include "term/walk.h"
#include "theory/arith/linear.h"

/* Each pair of unary numbers gets a fact, so only if there are at most so many. */
enum { MOST_COMPARED = 24 };

typedef struct {
    symbol *symbol; /* NULL if the measure is constant */
    measure_kind kind;
    bool is_count;
} measure;

static bool is_own_recursion(const sort *whole, const sort *field)
{
    return field->facts.component == whole->facts.component;
}

typedef struct {
    bool integers, recursion, other_recursion, branching;
} contents;

static void look_into(const measures *known, const sort *root, const sort *each, map *seen,
                      contents *found)
{
    found->integers |= each->kind == SORT_INT;
    if (each->kind != SORT_DATATYPE || !map_add(known->arena, seen, each->id))
        return;
    budget_descend(known->store->budget);
    found->recursion |= each->facts.recursive;
    found->other_recursion |=
        each->facts.recursive && root->facts.recursive && !is_own_recursion(root, each);
    for (uint32_t i = 0; i < each->constructor_count; i++) {
        uint32_t recursive_fields = 0;
        for (uint32_t j = 0; j < each->constructors[i]->arity; j++) {
            recursive_fields += is_own_recursion(root, each->constructors[i]->domain[j]);
            look_into(known, root, each->constructors[i]->domain[j], seen, found);
        }
        found->branching |= recursive_fields > 1 && root->facts.recursive;
    }
}

static term *number(const measures *known, int64_t integer)
{
    return term_rational(known->store, sort_builtin(known->store, SORT_INT, 0),
                         rational_of(integer));
}

/* NULL stands for 0. */
static term *plus(const measures *known, term *left, term *right)
{
    return left && right ? term_arithmetic(known->store, OPERATOR_ADD, left, right)
           : left        ? left
                         : right;
}

static term *larger(const measures *known, term *left, term *right)
{
    if (!left || !right)
        return left ? left : right;
    return term_ite(known->store, term_arithmetic(known->store, OPERATOR_LESS, left, right), right,
                    left);
}

static term *measure_of_fields(measures *known, measure_kind kind, const symbol *constructor,
                               term *const *fields)
{
    if (kind == MEASURE_TAG)
        return number(known, constructor->index);
    const sort *whole = constructor->range;
    term *total = NULL;
    for (uint32_t i = 0; i < constructor->arity; i++) {
        bool is_own = !whole->facts.recursive || is_own_recursion(whole, fields[i]->sort);
        if (kind == MEASURE_SUM && fields[i]->sort->kind == SORT_INT)
            total = plus(known, total, fields[i]);
        else if (kind == MEASURE_SUM)
            total = plus(known, plus(known, total, measure_of(known, kind, fields[i])),
                         is_own ? NULL : measure_of(known, MEASURE_SIZE, fields[i]));
        else if (is_own)
            total = (kind == MEASURE_SIZE ? plus : larger)(known, total,
                                                           measure_of(known, kind, fields[i]));
    }
    if (kind != MEASURE_SUM && whole->facts.recursive && constructor->arity > 0)
        total = plus(known, number(known, 1), total);
    return total ? total : number(known, 0);
}

static term *measure_by_cases(measures *known, measure_kind kind, term *tree)
{
    term *cases = NULL;
    for (uint32_t i = 0; i < tree->sort->constructor_count; i++) {
        symbol *constructor = tree->sort->constructors[i];
        term **fields = ARENA_ARRAY(known->arena, term *, constructor->arity);
        for (uint32_t j = 0; j < constructor->arity; j++)
            fields[j] = term_select(known->store, constructor->selectors[j], tree);
        term *own = measure_of_fields(known, kind, constructor, fields);
        cases = cases
                    ? term_ite(known->store, term_test(known->store, constructor, tree), own, cases)
                    : own;
    }
    return cases;
}

static const measure *measure_for(measures *known, measure_kind kind, sort *sort)
{
    static const char names[][8] = {"size", "sum", "height", "tag"};
    measure *made = map_get(&known->by_sort, map_pair(sort->id, kind));
    if (made)
        return made;
    made = ARENA_NEW(known->arena, measure);
    map_put(known->arena, &known->by_sort, map_pair(sort->id, kind), made);
    contents found = {0};
    look_into(known, sort, sort, &(map){0}, &found);
    bool varies[] = {found.recursion, found.integers || found.other_recursion, found.branching,
                     sort->constructor_count > 1};
    if (!varies[kind])
        return made;
    *made = (measure){symbol_function(known->store, names[kind], 1, &sort,
                                      sort_builtin(known->store, SORT_INT, 0)),
                      kind, kind != MEASURE_SUM || !found.integers};
    made->symbol->internal = true;
    map_put(known->arena, &known->by_symbol, made->symbol->id, made);
    term **parameter = ARENA_NEW(known->arena, term *);
    *parameter = term_variable(known->store, "x", sort);
    VECTOR_PUSH(
        known->arena, known->functions,
        (helper_function){made->symbol, {parameter, measure_by_cases(known, kind, *parameter)}});
    return made;
}

term *measure_of(measures *known, measure_kind kind, term *tree)
{
    budget_descend(known->store->budget);
    symbol *function =
        tree->sort->kind == SORT_DATATYPE ? measure_for(known, kind, tree->sort)->symbol : NULL;
    if (!function)
        return NULL;
    if (tree->kind == TERM_ITE && tree->args[1]->kind != TERM_ITE)
        return term_ite(known->store, tree->args[0], measure_of(known, kind, tree->args[1]),
                        measure_of(known, kind, tree->args[2]));
    return tree->kind == TERM_CONSTRUCT ? measure_of_fields(known, kind, tree->symbol, tree->args)
                                        : term_apply(known->store, function, &tree);
}

static const measure *applied_in(const measures *known, const term *node)
{
    return node->kind == TERM_APPLY ? map_get(&known->by_symbol, node->symbol->id) : NULL;
}

static term *push_inwards(rewriter *pass, term *node)
{
    const measure *applied = applied_in(pass->data, node);
    return applied ? measure_of(pass->data, applied->kind, node->args[0]) : node;
}

rewriter measures_at_atom(measures *known, const horn_system *system, arena *arena,
                          const term *atom)
{
    rewriter pass = {known->store, arena, TERM_OPEN, push_inwards, known, {0}};
    for (uint32_t i = 0; i < atom->arity; i++)
        map_put(arena, &pass.done,
                system->predicates.at[predicate_of(system, atom)].parameters[i]->id, atom->args[i]);
    return pass;
}

static term_vector applications_in(const measures *known, arena *scratch, term_vector terms)
{
    term_vector nodes = term_subterms(scratch, terms.at, terms.size, TERM_HAS_FUNCTION);
    term_vector found = {0};
    VECTOR_EACH (node, nodes)
        if (applied_in(known, *node))
            VECTOR_PUSH(scratch, found, *node);
    return found;
}

static bool is_unary_number(const sort *sort)
{
    if (sort->constructor_count != 2 ||
        sort->constructors[0]->arity + sort->constructors[1]->arity != 1)
        return false;
    return sort->constructors[sort->constructors[1]->arity]->domain[0] == sort;
}

bool measures_identify(const sort *sort)
{
    return is_unary_number(sort) ||
           (sort_size(sort) == sort->constructor_count && sort->facts.infinite_count == 0 &&
            !sort->facts.has_uninterpreted);
}

term *measure_facts(measures *known, term_vector terms)
{
    store *store = known->store;
    arena *scratch = arena_open(store->budget);
    term_vector given = applications_in(known, scratch, terms);
    term_vector facts = {0};
    for (uint32_t i = 0; i < given.size; i++) {
        term *each = given.at[i];
        VECTOR_PUSH(
            scratch, facts,
            term_equal(store, each,
                       measure_by_cases(known, applied_in(known, each)->kind, each->args[0])));
        for (uint32_t j = 0;
             j < i && given.size <= MOST_COMPARED &&
             applied_in(known, each)->kind == MEASURE_SIZE && is_unary_number(each->args[0]->sort);
             j++)
            if (given.at[j]->symbol == each->symbol)
                VECTOR_PUSH(scratch, facts,
                            term_implies(store, term_equal(store, each, given.at[j]),
                                         term_equal(store, each->args[0], given.at[j]->args[0])));
    }
    term_vector all = applications_in(known, scratch, facts);
    VECTOR_EACH (each, all)
        if (applied_in(known, *each)->is_count)
            VECTOR_PUSH(scratch, facts,
                        term_arithmetic(store, OPERATOR_AT_MOST, number(known, 0), *each));
    term *result = term_and(store, facts.at, facts.size);
    arena_close(scratch);
    return result;
}
