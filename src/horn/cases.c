#include "horn/cases.h"

#include "ground/ground.h"
#include "term/default.h"
#include "term/utilities.h"

/* The answers only steer a guess, so a question that takes longer counts as a no. */
enum { TICKS_PER_QUESTION = 1 << 18 };

typedef struct {
    const function_sketch *sketch;
    store *store;
    arena *arena;
    ground *solver;
    term_vector path; /* assumed */
} inquiry;

static inquiry inquiry_open(const function_sketch *sketch)
{
    arena *arena = arena_open(sketch->store->budget);
    ground *solver = ground_new(arena, sketch->store, &(settings){.engine = ENGINE_SEARCH});
    return (inquiry){sketch, sketch->store, arena, solver, {0}};
}

static bool is_impossible(inquiry *asking, term *formula)
{
    if (formula == asking->store->false_term)
        return true;
    VECTOR_PUSH(asking->arena, asking->path, formula);
    verdict found =
        ground_refute(asking->solver, asking->path.at, asking->path.size, TICKS_PER_QUESTION);
    asking->path.size--;
    return found == VERDICT_UNSAT;
}

static term *all_of(store *store, term_vector guards)
{
    return term_and(store, guards.at, guards.size);
}

static term *applies_with_invariants(const inquiry *asking, const function_case *subject)
{
    term *known = all_of(asking->store, subject->guards);
    VECTOR_EACH (call, subject->calls)
        known = term_and2(asking->store, known, invariants_at(asking->sketch->known, *call));
    return known;
}

static term *results_differ(const inquiry *asking, const function_case *first,
                            const function_case *second)
{
    store *store = asking->store;
    term *differ = store->false_term;
    for (uint32_t i = 0; i < asking->sketch->slot_count; i++)
        if (is_output(asking->sketch->mode, i))
            differ =
                term_or2(store, differ,
                         term_not(store, term_equal(store, first->results[i], second->results[i])));
    return differ;
}

bool cases_agree(const function_sketch *sketch)
{
    inquiry asking = inquiry_open(sketch);
    case_list cases = sketch->cases;
    term **applies = ARENA_ARRAY(asking.arena, term *, cases.size);
    bool agree = true;
    for (uint32_t i = 0; agree && i < cases.size; i++) {
        applies[i] = applies_with_invariants(&asking, &cases.at[i]);
        for (uint32_t j = 0; agree && j < i; j++) {
            term *clash[] = {applies[i], applies[j],
                             results_differ(&asking, &cases.at[i], &cases.at[j])};
            agree = is_impossible(&asking, term_and(asking.store, clash, 3));
        }
    }
    arena_close(asking.arena);
    return agree;
}

bool cases_cover(const function_sketch *sketch)
{
    inquiry asking = inquiry_open(sketch);
    term *uncovered = asking.store->true_term;
    VECTOR_EACH (each, sketch->cases) {
        term_vector plain = {0};
        VECTOR_EACH (guard, each->guards)
            if (!((*guard)->flags & TERM_HAS_RECURSION))
                VECTOR_PUSH(asking.arena, plain, *guard);
        uncovered =
            term_and2(asking.store, uncovered, term_not(asking.store, all_of(asking.store, plain)));
    }
    bool covers = is_impossible(&asking, uncovered);
    arena_close(asking.arena);
    return covers;
}

static term *decide_among(inquiry *asking, case_list cases, uint32_t slot);

static term *under(inquiry *asking, term *assumed, case_list cases, uint32_t slot)
{
    VECTOR_PUSH(asking->arena, asking->path, assumed);
    case_list possible = {0};
    VECTOR_EACH (each, cases)
        if (!is_impossible(asking, all_of(asking->store, each->guards)))
            VECTOR_PUSH(asking->arena, possible, *each);
    term *tree = decide_among(asking, possible, slot);
    asking->path.size--;
    return tree;
}

/* A tester keeps a selection meaningful, and a comparison may end a recursion on integers. */
static bool only_narrows(const function_sketch *sketch, const term *guard)
{
    const term *atom = guard->kind == TERM_NOT ? guard->args[0] : guard;
    return atom->kind != TERM_TEST && (!sketch->is_recursive || guard->flags & TERM_HAS_RECURSION ||
                                       !(guard->flags & TERM_HAS_OPERATOR));
}

static term *decide_among(inquiry *asking, case_list cases, uint32_t slot)
{
    store *store = asking->store;
    budget_descend(store->budget);
    bool is_relation = slot == asking->sketch->slot_count;
    if (cases.size == 0)
        return is_relation ? store->false_term
                           : sort_default(store, asking->sketch->mode->slots[slot]->sort);
    VECTOR_EACH (guard, cases.at[0].guards) {
        bool is_needless = !is_relation && cases.size == 1 && only_narrows(asking->sketch, *guard);
        term *denied = term_not(store, *guard);
        if (is_needless ||
            term_position(asking->path.at, asking->path.size, *guard) < asking->path.size ||
            is_impossible(asking, denied))
            continue;
        term *then = under(asking, *guard, cases, slot);
        return term_ite(store, *guard, then,
                        under(asking, denied, (case_list){cases.at + 1, cases.size - 1, 0}, slot));
    }
    return is_relation ? store->true_term : cases.at[0].results[slot];
}

term *cases_as_term(const function_sketch *sketch, uint32_t slot)
{
    inquiry asking = inquiry_open(sketch);
    term *tree = under(&asking, asking.store->true_term, sketch->cases, slot);
    arena_close(asking.arena);
    return tree;
}
