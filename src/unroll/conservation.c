#include "unroll/conservation.h"

#include "term/walk.h"
#include "unroll/balance.h"

enum { SPARE_TICKS = 1 << 18, TICKS_PER_TERM = 1500 };

typedef struct {
    term *formula;
    term_vector constants;
    bool relates_lists; /* it has an equation between lists, of which neither is spelt out */
} conjunct;

typedef VECTOR(const conjunct *) conjunct_vector;

typedef struct {
    store *store;
    arena *lasting, *scratch;
    const term_vector *formulas;
    term_vector seeds; /* the list constants that are spelt out */
    map spellings;     /* by the id of a seed */
    map mentions;      /* by the id of a constant: its conjuncts */
    map grouped;       /* the ids of the constants that are in some group */
    list_group_vector groups;
} finder;

/* The groups that follow from one another. */
typedef struct {
    list_shape shape;
    term_vector elements;
    map seen; /* the ids of its constants and conjuncts */
} chain;

static bool has_one_content_field(const sort *sort, list_shape *shape)
{
    return list_shape_of(sort, shape) && shape->cons->arity == 2;
}

static bool is_spelt_out(const finder *finder, const term *list, const list_shape *shape)
{
    for (; !term_is_value(list) && list->kind == TERM_CONSTRUCT; list = list->args[shape->link])
        budget_tick(finder->store->budget, 1);
    return term_is_value(list);
}

static void find_seeds(finder *finder)
{
    VECTOR_EACH (formula, *finder->formulas) {
        term *const *sides = (*formula)->args;
        list_shape shape;
        if ((*formula)->kind != TERM_EQUAL || !has_one_content_field(sides[0]->sort, &shape))
            continue;
        for (uint32_t i = 0; i < 2; i++)
            if (term_is_constant(sides[i]) && is_spelt_out(finder, sides[1 - i], &shape)) {
                map_put(finder->scratch, &finder->spellings, sides[i]->id, sides[1 - i]);
                VECTOR_PUSH(finder->scratch, finder->seeds, sides[i]);
            }
    }
}

static conjunct_vector *conjuncts_of(finder *finder, const term *constant)
{
    conjunct_vector *found = map_get(&finder->mentions, constant->id);
    if (!found) {
        found = ARENA_NEW(finder->scratch, conjunct_vector);
        map_put(finder->scratch, &finder->mentions, constant->id, found);
    }
    return found;
}

static void index_conjunct(finder *finder, term *formula)
{
    conjunct *made = ARENA_NEW(finder->scratch, conjunct);
    made->formula = formula;
    arena *walk = arena_open(finder->store->budget);
    term_vector parts = term_subterms(walk, &formula, 1, TERM_HAS_CONSTANT);
    VECTOR_EACH (each, parts) {
        term *part = *each;
        list_shape shape;
        if (term_is_constant(part)) {
            VECTOR_PUSH(finder->scratch, made->constants, part);
            conjunct_vector *mentions = conjuncts_of(finder, part);
            VECTOR_PUSH(finder->scratch, *mentions, made);
        } else if (part->kind == TERM_EQUAL && list_shape_of(part->args[0]->sort, &shape)) {
            made->relates_lists |= !is_spelt_out(finder, part->args[0], &shape) &&
                                   !is_spelt_out(finder, part->args[1], &shape);
        }
    }
    arena_close(walk);
}

/* Appends those conjuncts of the constant, of one kind, that are not yet in the set. */
static void gather_conjuncts(finder *finder, const term *constant, bool relating, map *seen,
                             conjunct_vector *found)
{
    const conjunct_vector *all = conjuncts_of(finder, constant);
    budget_tick(finder->store->budget, all->size);
    VECTOR_EACH (each, *all)
        if ((*each)->relates_lists == relating &&
            map_add(finder->scratch, seen, (*each)->formula->id))
            VECTOR_PUSH(finder->scratch, *found, *each);
}

/* Appends the list constants of the conjuncts that are new to the chain. */
static void gather_lists(finder *finder, chain *chain, const conjunct_vector *conjuncts,
                         bool seeds_only, term_vector *lists)
{
    VECTOR_EACH (each, *conjuncts) {
        budget_tick(finder->store->budget, (*each)->constants.size);
        VECTOR_EACH (constant, (*each)->constants)
            if ((*constant)->sort == chain->shape.cons->range &&
                (!seeds_only || map_has(&finder->spellings, (*constant)->id)) &&
                map_add(finder->scratch, &chain->seen, (*constant)->id))
                VECTOR_PUSH(finder->lasting, *lists, *constant);
    }
}

/* The seeds that are related to this one, directly or through other seeds. */
static term_vector first_group(finder *finder, chain *chain, term *seed)
{
    term_vector lists = {0};
    map seen = {0};
    VECTOR_PUSH(finder->lasting, lists, seed);
    map_add(finder->scratch, &chain->seen, seed->id);
    for (uint32_t i = 0; i < lists.size; i++) {
        conjunct_vector related = {0};
        gather_conjuncts(finder, lists.at[i], true, &seen, &related);
        gather_lists(finder, chain, &related, true, &lists);
        const term *cell = map_get(&finder->spellings, lists.at[i]->id);
        for (; cell->arity > 0; cell = cell->args[chain->shape.link])
            VECTOR_PUSH(finder->lasting, chain->elements, cell->args[1 - chain->shape.link]);
        budget_tick(finder->store->budget, chain->elements.size);
        map_add(finder->scratch, &finder->grouped, lists.at[i]->id);
    }
    return lists;
}

static term *conjunction(const finder *finder, const conjunct_vector *conjuncts)
{
    term_vector formulas = {0};
    VECTOR_EACH (each, *conjuncts)
        VECTOR_PUSH(finder->scratch, formulas, (*each)->formula);
    return term_and(finder->store, formulas.at, formulas.size);
}

/* What else is said of the constants of a transition, such as when an action is allowed. */
static term *context_of(finder *finder, const conjunct_vector *transition)
{
    conjunct_vector context = {0};
    map seen = {0};
    VECTOR_EACH (each, *transition)
        VECTOR_EACH (constant, (*each)->constants)
            gather_conjuncts(finder, *constant, false, &seen, &context);
    return conjunction(finder, &context);
}

/* Empty at the end of the chain. */
static term_vector next_group(finder *finder, chain *chain, term_vector lists)
{
    list_step step = {.shape = chain->shape, .before = lists};
    conjunct_vector transition = {0};
    VECTOR_EACH (list, lists)
        gather_conjuncts(finder, *list, true, &chain->seen, &transition);
    gather_lists(finder, chain, &transition, false, &step.after);
    if (step.after.size == 0)
        return step.after;
    step.transition = conjunction(finder, &transition);
    step.context = context_of(finder, &transition);
    return step_is_balanced(finder->store, &step) ? step.after : (term_vector){0};
}

static void follow_chain(finder *finder, term *seed)
{
    chain chain = {0};
    list_shape_of(seed->sort, &chain.shape);
    term_vector lists = first_group(finder, &chain, seed);
    while ((lists = next_group(finder, &chain, lists)).size > 0) {
        VECTOR_PUSH(finder->lasting, finder->groups, (list_group){lists, chain.elements});
        VECTOR_EACH (list, lists)
            map_add(finder->scratch, &finder->grouped, (*list)->id);
    }
}

static void follow_chains(void *data)
{
    finder *finder = data;
    VECTOR_EACH (formula, *finder->formulas)
        index_conjunct(finder, *formula);
    VECTOR_EACH (seed, finder->seeds)
        if (!map_has(&finder->grouped, (*seed)->id))
            follow_chain(finder, *seed);
}

list_group_vector conserved_groups(store *store, arena *arena, const term_vector *conjuncts)
{
    finder finder = {store, arena, arena_open(store->budget), .formulas = conjuncts};
    find_seeds(&finder);
    if (finder.seeds.size > 0) {
        uint64_t terms = term_subterms(finder.scratch, conjuncts->at, conjuncts->size, 0).size;
        /* The groups that were proved before the ticks ran out stay. */
        budget_attempt(store->budget, SPARE_TICKS + TICKS_PER_TERM * terms, follow_chains, &finder);
    }
    arena_close(finder.scratch);
    return finder.groups;
}
