#include "preprocess/records.h"

#include "term/walk.h"

/* Raising either opens more records to substitution, and lets the formula grow by more. */
enum {
    MOST_NODES = 256,   /* in the tree of a record's fields */
    PUSHES_PER_TERM = 4 /* through `ite`, on average */
};

typedef struct {
    store *store;
    arena *scratch, *lasting;
    conversion_stack *eliminated;
    map sizes;       /* by sort id: see opened_size */
    map constructed; /* the ids of the `ite` terms whose every leaf has a generator at its root */
    map pushed;      /* by the ids of a question and of an `ite` */
    uint64_t pushes_left;
} opener;

static bool is_record(const sort *sort)
{
    if (!sort_has_constructors(sort) || sort->constructor_count != 1 || sort->facts.recursive)
        return false;
    const symbol *constructor = sort->constructors[0];
    uint32_t varying = 0;
    for (uint32_t i = 0; i < constructor->arity; i++)
        varying += sort_size(constructor->domain[i]) != 1;
    return varying < 2 || sort_size(sort) == SORT_MANY;
}

/* The nodes of a constant once it is opened to the bottom; anything above the limit if more. */
static uint64_t opened_size(opener *opener, const sort *sort)
{
    if (!sort_has_constructors(sort) || sort->constructor_count != 1)
        return 1;
    uint64_t size = map_get_number(&opener->sizes, sort->id);
    if (size != 0)
        return size;
    budget_descend(opener->store->budget);
    size = 1;
    const symbol *constructor = sort->constructors[0];
    if (is_record(sort))
        for (uint32_t i = 0; i < constructor->arity && size <= MOST_NODES; i++)
            size += opened_size(opener, constructor->domain[i]);
    map_put_number(opener->scratch, &opener->sizes, sort->id, size);
    return size;
}

static bool opens(opener *opener, const sort *sort)
{
    uint64_t size = opened_size(opener, sort);
    return size > 1 && size <= MOST_NODES;
}

static term *fresh_fields(opener *opener, sort *sort, const char *name)
{
    if (!opens(opener, sort))
        return term_fresh_constant(opener->store, name, sort);
    symbol *constructor = sort->constructors[0];
    term **fields = ARENA_ARRAY(opener->scratch, term *, constructor->arity);
    for (uint32_t i = 0; i < constructor->arity; i++)
        fields[i] = fresh_fields(opener, constructor->domain[i], constructor->selectors[i]->name);
    return term_apply(opener->store, constructor, fields);
}

static term *open_constant(opener *opener, term *constant)
{
    if (constant->symbol->recursive || !opens(opener, constant->sort))
        return constant;
    term *opened = fresh_fields(opener, constant->sort, constant->symbol->name);
    VECTOR_PUSH(opener->lasting, *opener->eliminated, (conversion_step){constant, opened});
    return opened;
}

static term *field(opener *opener, term *record, uint32_t index)
{
    if (record->kind == TERM_CONSTRUCT)
        return record->args[index];
    return term_select(opener->store, record->sort->constructors[0]->selectors[index], record);
}

static bool splits(opener *opener, const term *left, const term *right)
{
    return (left->kind == TERM_CONSTRUCT || right->kind == TERM_CONSTRUCT) &&
           opens(opener, left->sort);
}

static term *equal_fields(opener *opener, term *left, term *right)
{
    if (!splits(opener, left, right))
        return term_equal(opener->store, left, right);
    uint32_t arity = left->sort->constructors[0]->arity;
    term **equations = ARENA_ARRAY(opener->scratch, term *, arity);
    for (uint32_t i = 0; i < arity; i++)
        equations[i] = equal_fields(opener, field(opener, left, i), field(opener, right, i));
    return term_and(opener->store, equations, arity);
}

static bool is_constructed(const opener *opener, const term *candidate)
{
    if (candidate->kind == TERM_ITE)
        return map_has(&opener->constructed, candidate->id);
    return candidate->kind == TERM_CONSTRUCT || candidate->kind == TERM_LITERAL;
}

static term *choose_fields(opener *opener, term *condition, term *then, term *otherwise)
{
    if (!splits(opener, then, otherwise)) {
        term *choice = term_ite(opener->store, condition, then, otherwise);
        if (choice->kind == TERM_ITE && is_constructed(opener, then) &&
            is_constructed(opener, otherwise))
            map_add(opener->scratch, &opener->constructed, choice->id);
        return choice;
    }
    symbol *constructor = then->sort->constructors[0];
    term **fields = ARENA_ARRAY(opener->scratch, term *, constructor->arity);
    for (uint32_t i = 0; i < constructor->arity; i++)
        fields[i] =
            choose_fields(opener, condition, field(opener, then, i), field(opener, otherwise, i));
    return term_apply(opener->store, constructor, fields);
}

/* Records that differ only in one field are distinct exactly when those fields are. */
static term *distinct_fields(opener *opener, term *distinct)
{
    while (distinct->kind == TERM_DISTINCT && opens(opener, distinct->args[0]->sort)) {
        const symbol *constructor = distinct->args[0]->sort->constructors[0];
        uint32_t varying = 0;
        uint32_t index = 0;
        for (uint32_t i = 0; i < constructor->arity; i++)
            for (uint32_t k = 1; k < distinct->arity; k++)
                if (sort_size(constructor->domain[i]) != 1 &&
                    field(opener, distinct->args[k], i) != field(opener, distinct->args[0], i)) {
                    varying++;
                    index = i;
                    break;
                }
        if (varying != 1)
            break;
        term **fields = ARENA_ARRAY(opener->scratch, term *, distinct->arity);
        for (uint32_t k = 0; k < distinct->arity; k++)
            fields[k] = field(opener, distinct->args[k], index);
        distinct = term_distinct(opener->store, fields, distinct->arity);
    }
    return distinct;
}

/* The question, which is a selector, a tester or an equation, with `subject` as its argument at
 * `place`, asked of each branch. */
static term *push(opener *opener, term *question, uint32_t place, term *subject)
{
    budget_descend(opener->store->budget);
    uint64_t key = map_pair(question->id, subject->id);
    term *answer = map_get(&opener->pushed, key);
    if (answer)
        return answer;
    if (subject->kind == TERM_ITE && opener->pushes_left > 0) {
        opener->pushes_left--;
        term *then = push(opener, question, place, subject->args[1]);
        term *otherwise = push(opener, question, place, subject->args[2]);
        answer = choose_fields(opener, subject->args[0], then, otherwise);
    } else {
        term *args[] = {question->args[0], question->args[question->arity - 1]};
        args[place] = subject;
        answer = term_rebuild(opener->store, question, args);
    }
    map_put(opener->scratch, &opener->pushed, key, answer);
    return answer;
}

static bool is_constructed_choice(const opener *opener, const term *candidate)
{
    return candidate->kind == TERM_ITE && is_constructed(opener, candidate);
}

static term *open_equation(opener *opener, term *equation)
{
    for (uint32_t place = 0; place < 2; place++)
        if (is_constructed_choice(opener, equation->args[place]) &&
            term_is_value(equation->args[1 - place]))
            return push(opener, equation, place, equation->args[place]);
    if (!splits(opener, equation->args[0], equation->args[1]))
        return equation;
    return equal_fields(opener, equation->args[0], equation->args[1]);
}

static term *open_term(rewriter *rewriter, term *rebuilt)
{
    opener *opener = rewriter->data;
    opener->pushes_left += PUSHES_PER_TERM;
    switch (rebuilt->kind) {
    case TERM_APPLY:
        return term_is_constant(rebuilt) ? open_constant(opener, rebuilt) : rebuilt;
    case TERM_ITE:
        if (rebuilt->sort->kind == SORT_BOOL)
            return rebuilt;
        return choose_fields(opener, rebuilt->args[0], rebuilt->args[1], rebuilt->args[2]);
    case TERM_EQUAL:
        return open_equation(opener, rebuilt);
    case TERM_DISTINCT:
        return distinct_fields(opener, rebuilt);
    case TERM_SELECT:
    case TERM_TEST:
        if (!is_constructed_choice(opener, rebuilt->args[0]))
            return rebuilt;
        return push(opener, rebuilt, 0, rebuilt->args[0]);
    default:
        return rebuilt;
    }
}

void records_open(store *store, arena *arena, term_vector *formulas, conversion_stack *eliminated)
{
    opener opener = {.store = store,
                     .scratch = arena_open(store->budget),
                     .lasting = arena,
                     .eliminated = eliminated};
    rewriter open = {.store = store,
                     .arena = opener.scratch,
                     .flags = TERM_HAS_OTHER,
                     .rule = open_term,
                     .data = &opener};
    VECTOR_EACH (formula, *formulas)
        *formula = term_rewrite(&open, *formula);
    arena_close(opener.scratch);
}
