/* The definitions of sizes, numerals and occurrences, each made on first use. */
#include "induction/polynomial.h"
#include "induction/vocabulary.h"

static bool is_counted_field(const symbol *constructor, uint32_t index)
{
    const sort *field = constructor->domain[index];
    return field->kind == SORT_DATATYPE &&
           field->facts.component == constructor->range->facts.component;
}

static bool is_counted(const symbol *constructor)
{
    for (uint32_t i = 0; i < constructor->arity; i++)
        if (is_counted_field(constructor, i))
            return true;
    return false;
}

symbol *sort_empty_constructor(const sort *sort)
{
    symbol *empty = NULL;
    for (uint32_t i = 0; sort_has_size(sort) && i < sort->constructor_count; i++) {
        if (is_counted(sort->constructors[i]))
            continue;
        if (empty || sort->constructors[i]->arity > 0)
            return NULL;
        empty = sort->constructors[i];
    }
    return empty;
}

bool sort_is_numeral(const sort *sort)
{
    const symbol *zero = sort->constructor_count == 2 ? sort_empty_constructor(sort) : NULL;
    const symbol *successor = zero ? sort->constructors[1 - zero->index] : NULL;
    return successor && successor->arity == 1 && successor->domain[0] == sort;
}

static bool holds_below(arena *scratch, const sort *container, const sort *element, map *seen)
{
    budget_descend(scratch->budget);
    if (container->kind != SORT_DATATYPE || !map_add(scratch, seen, container->id))
        return false;
    for (uint32_t i = 0; i < container->constructor_count; i++)
        for (uint32_t j = 0; j < container->constructors[i]->arity; j++) {
            const sort *field = container->constructors[i]->domain[j];
            if (field == element || holds_below(scratch, field, element, seen))
                return true;
        }
    return false;
}

bool sort_holds(const vocabulary *words, const sort *container, const sort *element)
{
    arena *scratch = arena_open(words->store->budget);
    map seen = {0};
    bool holds = container->facts.component != element->facts.component &&
                 holds_below(scratch, container, element, &seen);
    arena_close(scratch);
    return holds;
}

/* The caller gives it a body, which may call it. */
static defined_function *declare(vocabulary *words, function_role role, const char *name,
                                 uint32_t arity, sort *const *domain, sort *range)
{
    store *store = words->store;
    defined_function *function = ARENA_NEW(words->arena, defined_function);
    *function = (defined_function){symbol_function(store, name, arity, domain, range),
                                   .group = UINT32_MAX - role,
                                   .recursive = true,
                                   .terminates = true,
                                   .consistent = true,
                                   .computable = true,
                                   .arithmetic = true};
    function->symbol->internal = true;
    function->inspects = ARENA_ARRAY(words->arena, bool, arity + 1);
    function->inspects[arity - 1] = role != ROLE_NUMERAL;
    function->definition.parameters = ARENA_ARRAY(&store->objects, term *, arity);
    for (uint32_t i = 0; i < arity; i++)
        function->definition.parameters[i] =
            term_variable(store, i + 1 < arity ? "e" : "x", domain[i]);
    function_profile *profile = ARENA_NEW(words->arena, function_profile);
    *profile = (function_profile){function, role, .is_structural = true};
    specification_define(&words->spec, function);
    map_put(words->arena, &words->profiles, function->symbol->id, profile);
    VECTOR_PUSH(words->arena, words->measures, function->symbol);
    return function;
}

static term *plus(vocabulary *words, term *sum, term *added)
{
    return sum ? term_arithmetic(words->store, OPERATOR_ADD, sum, added) : added;
}

/* With an element, its occurrences in the fields; without one, the size. */
static term *count_by_cases(vocabulary *words, term *element, term *tree)
{
    store *store = words->store;
    term *body = NULL;
    budget_descend(store->budget);
    for (uint32_t i = tree->sort->constructor_count; i-- > 0;) {
        symbol *constructor = tree->sort->constructors[i];
        term *sum = !element && is_counted(constructor) ? integer_term(words, 1) : NULL;
        for (uint32_t j = 0; j < constructor->arity; j++) {
            term *field = term_select(store, constructor->selectors[j], tree);
            if (!element && is_counted_field(constructor, j))
                sum = plus(words, sum, measure_size(words, field));
            if (element &&
                (field->sort == element->sort || sort_holds(words, field->sort, element->sort)))
                sum = plus(words, sum, measure_occurrences(words, element, field));
        }
        sum = sum ? sum : integer_term(words, 0);
        body = body ? term_ite(store, term_test(store, constructor, tree), sum, body) : sum;
    }
    return body;
}

term *measure_size(vocabulary *words, term *tree)
{
    defined_function *size = map_get(&words->sizes, tree->sort->id);
    if (!size) {
        size = declare(words, ROLE_SIZE, "size", 1, &tree->sort, words->integer);
        map_put(words->arena, &words->sizes, tree->sort->id, size);
        size->definition.body = count_by_cases(words, NULL, size->definition.parameters[0]);
    }
    return term_apply(words->store, size->symbol, &tree);
}

term *measure_occurrences(vocabulary *words, term *element, term *tree)
{
    store *store = words->store;
    if (tree->sort == element->sort)
        return term_ite(store, term_equal(store, element, tree), integer_term(words, 1),
                        integer_term(words, 0));
    if (!tree->sort->facts.recursive)
        return count_by_cases(words, element, tree);
    uint64_t key = map_pair(element->sort->id, tree->sort->id);
    defined_function *count = map_get(&words->occurrences, key);
    if (!count) {
        count = declare(words, ROLE_OCCURRENCES, "occurrences", 2,
                        (sort *[]){element->sort, tree->sort}, words->integer);
        map_put(words->arena, &words->occurrences, key, count);
        term **parameters = count->definition.parameters;
        count->definition.body = count_by_cases(words, parameters[0], parameters[1]);
    }
    return term_apply(store, count->symbol, (term *[]){element, tree});
}

term *measure_numeral(vocabulary *words, sort *numerals, term *integer)
{
    store *store = words->store;
    defined_function *numeral = map_get(&words->numerals, numerals->id);
    if (!numeral) {
        numeral = declare(words, ROLE_NUMERAL, "numeral", 1, &words->integer, numerals);
        map_put(words->arena, &words->numerals, numerals->id, numeral);
        symbol *zero = sort_empty_constructor(numerals);
        term *count = numeral->definition.parameters[0];
        term *less = term_arithmetic(store, OPERATOR_SUBTRACT, count, integer_term(words, 1));
        term *previous = term_apply(store, numeral->symbol, &less);
        numeral->definition.body =
            term_ite(store, term_arithmetic(store, OPERATOR_AT_MOST, count, integer_term(words, 0)),
                     term_apply(store, zero, NULL),
                     term_apply(store, numerals->constructors[1 - zero->index], &previous));
    }
    return term_apply(store, numeral->symbol, &integer);
}
