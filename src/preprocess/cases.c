#include "preprocess/cases.h"

#include "term/walk.h"

#include <assert.h>

/* A step with more cases stays as it is: each constant would get a chain of so many `ite`. */
enum { MOST_CASES = 256 };

typedef struct {
    term *guard; /* the first branch whose guard holds is taken; NULL until one is made up */
    term_vector facts;
    map equations;   /* by the id of a constant: the place of a fact that equates it, plus one */
    term *condition; /* the guard, and what the facts say of constructors */
} branch;

typedef struct {
    VECTOR(branch) branches;
    index_vector sources; /* the places of the conjuncts that it was read from */
} split;

typedef struct {
    store *store;
    arena *scratch, *lasting;
    term_vector *conjuncts;
    map by_subject; /* by the id of a term of an enumeration: its split */
    VECTOR(split *) splits;
} splitter;

static split *new_split(splitter *splitter)
{
    split *made = ARENA_NEW(splitter->scratch, split);
    VECTOR_PUSH(splitter->scratch, splitter->splits, made);
    return made;
}

static void add_branch(const splitter *splitter, split *cases, term *guard, term *body)
{
    branch made = {.guard = guard};
    term_conjuncts(splitter->store, splitter->scratch, body, &made.facts);
    VECTOR_PUSH(splitter->scratch, cases->branches, made);
}

static bool may_define(const term *body)
{
    return body->kind == TERM_AND ||
           (body->kind == TERM_EQUAL && body->args[0]->sort->facts.recursive);
}

static bool is_choice_of_value(const term *atom)
{
    return atom->kind == TERM_EQUAL && atom->args[1]->kind == TERM_CONSTRUCT &&
           atom->args[1]->arity == 0 && atom->args[1]->sort->constructor_count <= MOST_CASES;
}

/* Adds `subject = value implies body` to the split that has a branch for each constructor. */
static split *read_implication(splitter *splitter, const term *clause)
{
    uint32_t place = clause->args[0]->kind != TERM_NOT;
    const term *denial = clause->args[place];
    term *body = clause->args[1 - place];
    if (denial->kind != TERM_NOT || !is_choice_of_value(denial->args[0]) || !may_define(body))
        return NULL;
    term *guard = denial->args[0];
    split *cases = map_get(&splitter->by_subject, guard->args[0]->id);
    if (!cases) {
        cases = new_split(splitter);
        VECTOR_EXTEND(splitter->scratch, cases->branches, guard->args[0]->sort->constructor_count);
        map_put(splitter->scratch, &splitter->by_subject, guard->args[0]->id, cases);
    }
    branch *taken = &cases->branches.at[guard->args[1]->symbol->index];
    taken->guard = guard;
    term_conjuncts(splitter->store, splitter->scratch, body, &taken->facts);
    return cases;
}

static split *read_disjunction(splitter *splitter, const term *clause)
{
    for (uint32_t i = 0; i < clause->arity; i++)
        if (i == MOST_CASES || !may_define(clause->args[i]))
            return NULL;
    split *cases = new_split(splitter);
    for (uint32_t i = 0; i < clause->arity; i++)
        add_branch(splitter, cases, NULL, clause->args[i]);
    return cases;
}

static split *read_chain(splitter *splitter, term *chain)
{
    split *cases = new_split(splitter);
    for (; chain->kind == TERM_ITE && cases->branches.size < MOST_CASES; chain = chain->args[2])
        add_branch(splitter, cases, chain->args[0], chain->args[1]);
    add_branch(splitter, cases, splitter->store->true_term, chain);
    return cases;
}

static split *read_conjunct(splitter *splitter, term *conjunct)
{
    if (conjunct->kind == TERM_ITE && conjunct->args[1]->kind == TERM_AND)
        return read_chain(splitter, conjunct);
    if (conjunct->kind != TERM_OR)
        return NULL;
    split *cases = conjunct->arity == 2 ? read_implication(splitter, conjunct) : NULL;
    return cases ? cases : read_disjunction(splitter, conjunct);
}

static void index_equations(const splitter *splitter, branch *indexed)
{
    budget_tick(splitter->store->budget, 4 * (uint64_t)indexed->facts.size);
    for (uint32_t i = 0; i < indexed->facts.size; i++) {
        const term *fact = indexed->facts.at[i];
        for (uint32_t side = 0; side < 2 && fact->kind == TERM_EQUAL; side++)
            if (term_is_constant(fact->args[side]))
                map_put_number(splitter->scratch, &indexed->equations, fact->args[side]->id, i + 1);
    }
}

/* NULL if the branch has no equation on the constant, or another definition has used it. */
static term **equation_on(const branch *searched, const term *constant)
{
    uint64_t place = map_get_number(&searched->equations, constant->id);
    return place && searched->facts.at[place - 1]->kind == TERM_EQUAL
               ? &searched->facts.at[place - 1]
               : NULL;
}

static bool defines(const splitter *splitter, const split *cases, const term *constant)
{
    budget_tick(splitter->store->budget, cases->branches.size);
    VECTOR_EACH (each, cases->branches)
        if (!equation_on(each, constant))
            return false;
    return true;
}

static term_vector defined_constants(const splitter *splitter, const split *cases)
{
    assert(cases->branches.at);
    term_vector constants = {0};
    VECTOR_EACH (fact, cases->branches.at[0].facts)
        for (uint32_t side = 0; side < 2 && (*fact)->kind == TERM_EQUAL; side++) {
            term *constant = (*fact)->args[side];
            if (constant->sort->facts.recursive && defines(splitter, cases, constant))
                VECTOR_PUSH(splitter->scratch, constants, constant);
        }
    return constants;
}

/* The facts hold once the branch is taken. Saying so again shows that they guard its selectors. */
static term *with_testers(const splitter *splitter, const split *cases, const branch *taken)
{
    term_vector parts = {0};
    VECTOR_PUSH(splitter->scratch, parts, taken->guard);
    VECTOR_EACH (fact, taken->facts) {
        const term *atom = (*fact)->kind == TERM_NOT ? (*fact)->args[0] : *fact;
        bool tests = atom->kind == TERM_TEST || (atom != *fact && is_choice_of_value(atom));
        if (tests && !defines(splitter, cases, atom->args[0]))
            VECTOR_PUSH(splitter->scratch, parts, *fact);
    }
    return term_and(splitter->store, parts.at, parts.size);
}

/* Takes the constant's equations out of the facts. Some branch is always taken, so the term after
 * the last may be any: one without selectors, if there is one. */
static term *extract_definition(const splitter *splitter, const split *cases, term *constant)
{
    uint32_t count = cases->branches.size;
    term **terms = ARENA_ARRAY(splitter->scratch, term *, count);
    term *choice = NULL;
    for (uint32_t i = 0; i < count; i++) {
        term **equation = equation_on(&cases->branches.at[i], constant);
        terms[i] = (*equation)->args[(*equation)->args[0] == constant];
        *equation = splitter->store->true_term;
        if (!choice || choice->flags & TERM_HAS_SELECTOR)
            choice = terms[i];
    }
    for (uint32_t i = count; i-- > 0;)
        choice = term_ite(splitter->store, cases->branches.at[i].condition, terms[i], choice);
    return term_equal(splitter->store, constant, choice);
}

static term *remaining_facts(const splitter *splitter, const split *cases)
{
    term *chain = NULL;
    for (uint32_t i = cases->branches.size; i-- > 0;) {
        const branch *taken = &cases->branches.at[i];
        term *body = term_and(splitter->store, taken->facts.at, taken->facts.size);
        chain = chain ? term_ite(splitter->store, taken->guard, body, chain) : body;
    }
    return chain;
}

static void rewrite_split(const splitter *splitter, split *cases)
{
    store *store = splitter->store;
    VECTOR_EACH (each, cases->branches)
        index_equations(splitter, each);
    term_vector constants = defined_constants(splitter, cases);
    if (constants.size == 0)
        return;
    VECTOR_EACH (each, cases->branches) {
        if (!each->guard)
            each->guard = each == &VECTOR_LAST(cases->branches)
                              ? store->true_term
                              : term_fresh_constant(store, "case", store->boolean);
        each->condition = with_testers(splitter, cases, each);
    }
    VECTOR_EACH (constant, constants)
        if (defines(splitter, cases, *constant))
            VECTOR_PUSH(splitter->lasting, *splitter->conjuncts,
                        extract_definition(splitter, cases, *constant));
    VECTOR_EACH (place, cases->sources)
        splitter->conjuncts->at[*place] = store->true_term;
    VECTOR_PUSH(splitter->lasting, *splitter->conjuncts, remaining_facts(splitter, cases));
}

void cases_to_definitions(store *store, arena *arena, term_vector *conjuncts)
{
    splitter splitter = {store, arena_open(store->budget), arena, .conjuncts = conjuncts};
    for (uint32_t i = 0; i < conjuncts->size; i++) {
        budget_tick(store->budget, 2);
        split *cases = read_conjunct(&splitter, conjuncts->at[i]);
        if (cases)
            VECTOR_PUSH(splitter.scratch, cases->sources, i);
    }
    VECTOR_EACH (cases, splitter.splits)
        rewrite_split(&splitter, *cases);
    arena_close(splitter.scratch);
}
