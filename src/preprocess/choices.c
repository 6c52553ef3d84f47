#include "preprocess/choices.h"

#include "term/literal.h"
#include "util/map.h"

/* With fewer, clause learning needs no help. Lowering this adds integers that counting never uses.
 */
enum { FEWEST_RIVALS = 6 };

typedef struct {
    term *subject;
    term **clause;   /* among the conjuncts */
    uint64_t rivals; /* other choosers that it differs from */
    term *number;    /* NULL if it gets none */
} chooser;

typedef struct election {
    store *store;
    arena *arena;
    VECTOR(chooser *) choosers;
    map by_subject;
    map option_numbers;
    term_vector added;
} election;

static bool is_side_of_all(const term *clause, const term *side)
{
    for (uint32_t i = 0; i < clause->arity; i++) {
        const term *option = clause->args[i];
        if (option->kind != TERM_EQUAL || (option->args[0] != side && option->args[1] != side))
            return false;
    }
    return !term_is_value(side);
}

static bool offers_only_values(const term *clause)
{
    for (uint32_t i = 0; i < clause->arity; i++)
        if (!term_is_value(clause->args[i]->args[1]))
            return false;
    return true;
}

static void note_choice(election *election, term **conjunct)
{
    const term *clause = *conjunct;
    if (clause->kind != TERM_OR || clause->args[0]->kind != TERM_EQUAL)
        return;
    term *const *sides = clause->args[0]->args;
    term *subject = is_side_of_all(clause, sides[0]) ? sides[0] : sides[1];
    if (!is_side_of_all(clause, subject) || offers_only_values(clause) ||
        map_has(&election->by_subject, subject->id))
        return;
    chooser *fresh = ARENA_NEW(election->arena, chooser);
    *fresh = (chooser){.subject = subject, .clause = conjunct};
    VECTOR_PUSH(election->arena, election->choosers, fresh);
    map_put(election->arena, &election->by_subject, subject->id, fresh);
}

/* The term whose arguments the conjunct says are different, or NULL. */
static const term *rivals_in(const term *conjunct)
{
    if (conjunct->kind == TERM_NOT && conjunct->args[0]->kind == TERM_EQUAL)
        return conjunct->args[0];
    return conjunct->kind == TERM_DISTINCT ? conjunct : NULL;
}

static void count_rivals(election *election, const term *rivals)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < rivals->arity; i++)
        count += map_has(&election->by_subject, rivals->args[i]->id);
    for (uint32_t i = 0; i < rivals->arity; i++) {
        chooser *each = map_get(&election->by_subject, rivals->args[i]->id);
        if (each)
            each->rivals += count - 1;
    }
}

static term *number_of_option(election *election, sort *integer, const term *option)
{
    map *numbers = &election->option_numbers;
    if (!map_has(numbers, option->id))
        map_put(election->arena, numbers, option->id,
                term_nth_literal(election->store, integer, numbers->size));
    return map_get(numbers, option->id);
}

static void give_number(election *election, chooser *chooser)
{
    store *store = election->store;
    const term *clause = *chooser->clause;
    sort *integer = sort_builtin(store, SORT_INT, 0);
    chooser->number = term_fresh_constant(store, "choice", integer);
    term **picks = ARENA_ARRAY(election->arena, term *, clause->arity);
    for (uint32_t i = 0; i < clause->arity; i++) {
        term *equation = clause->args[i];
        const term *option = equation->args[equation->args[0] == chooser->subject];
        picks[i] = term_equal(store, chooser->number, number_of_option(election, integer, option));
        VECTOR_PUSH(election->arena, election->added, term_implies(store, picks[i], equation));
    }
    *chooser->clause = term_or(store, picks, clause->arity);
}

static void separate_numbers(election *election, const term *rivals)
{
    term **numbers = ARENA_ARRAY(election->arena, term *, rivals->arity);
    uint32_t count = 0;
    for (uint32_t i = 0; i < rivals->arity; i++) {
        const chooser *each = map_get(&election->by_subject, rivals->args[i]->id);
        if (each && each->number)
            numbers[count++] = each->number;
    }
    if (count > 1)
        VECTOR_PUSH(election->arena, election->added,
                    term_distinct(election->store, numbers, count));
}

static void visit_rivals(election *election, const term_vector *conjuncts,
                         void (*visit)(struct election *, const term *))
{
    VECTOR_EACH (conjunct, *conjuncts) {
        const term *rivals = rivals_in(*conjunct);
        budget_tick(election->store->budget, rivals ? rivals->arity : 1);
        if (rivals)
            visit(election, rivals);
    }
}

void number_choices(store *store, arena *arena, term_vector *conjuncts)
{
    election election = {.store = store, .arena = arena_open(store->budget)};
    VECTOR_EACH (conjunct, *conjuncts) {
        budget_tick(store->budget, 1 + (uint64_t)(*conjunct)->arity);
        note_choice(&election, conjunct);
    }
    if (election.choosers.size > FEWEST_RIVALS)
        visit_rivals(&election, conjuncts, count_rivals);
    VECTOR_EACH (each, election.choosers)
        if ((*each)->rivals >= FEWEST_RIVALS)
            give_number(&election, *each);
    if (election.added.size > 0)
        visit_rivals(&election, conjuncts, separate_numbers);
    VECTOR_EACH (each, election.added)
        VECTOR_PUSH(arena, *conjuncts, *each);
    arena_close(election.arena);
}
