#include "horn/inlining.h"

#include "exact/decide.h"
#include "horn/normal_form.h"
#include "preprocess/quantifiers.h"
#include "term/utilities.h"
#include "term/walk.h"

/* A predicate stays if resolving it would add more clauses than this, or make a body longer than
 * that. Doubling them spares some guesses, and makes every check of the result slower. */
enum { MOST_ADDED_CLAUSES = 16, LONGEST_BODY = 16 };

/* For a solution without quantifiers, which is easier to read and to check. */
enum { ELIMINATION_TICKS = 1 << 19 };

static uint32_t uses_of(const horn_system *system, const horn_clause *clause, uint32_t used)
{
    uint32_t count = 0;
    VECTOR_EACH (atom, clause->body)
        count += predicate_of(system, *atom) == used;
    return count;
}

static horn_clause *resolvent(const horn_system *system, const horn_clause *user, uint32_t place,
                              const horn_clause *rule)
{
    store *store = system->store;
    arena *arena = system->arena;
    term_vector old = rule->variables;
    term **renamed = constants_like(store, arena, old.at, old.size);
    horn_clause *made = ARENA_NEW(arena, horn_clause);
    made->head = user->head;
    for (uint32_t i = 0; i < user->body.size; i++)
        for (uint32_t j = 0; j < (i == place ? rule->body.size : 1); j++)
            VECTOR_PUSH(arena, made->body,
                        i == place
                            ? term_substitute(store, rule->body.at[j], old.at, renamed, old.size)
                            : user->body.at[i]);
    const term *head = term_substitute(store, rule->head, old.at, renamed, old.size);
    term_vector parts = {0};
    VECTOR_PUSH(arena, parts, user->constraint);
    VECTOR_PUSH(arena, parts, term_substitute(store, rule->constraint, old.at, renamed, old.size));
    for (uint32_t i = 0; i < head->arity; i++)
        VECTOR_PUSH(arena, parts, term_equal(store, user->body.at[place]->args[i], head->args[i]));
    made->constraint = term_and(store, parts.at, parts.size);
    return clause_normalise(system, made);
}

static void add_resolvents(const horn_system *system, const horn_clause *user,
                           inlined_predicate gone, clause_list *result)
{
    budget_descend(system->store->budget);
    for (uint32_t place = 0; place < user->body.size; place++) {
        if (predicate_of(system, user->body.at[place]) != gone.predicate)
            continue;
        VECTOR_EACH (rule, gone.clauses) {
            const horn_clause *made = resolvent(system, user, place, *rule);
            if (made)
                add_resolvents(system, made, gone, result);
        }
        return;
    }
    VECTOR_PUSH(system->arena, *result, user);
}

/* How many clauses would be added; UINT64_MAX if it cannot or should not go. */
static uint64_t growth(const horn_system *system, inlined_predicate candidate)
{
    uint32_t longest = 0;
    VECTOR_EACH (rule, candidate.clauses) {
        if (uses_of(system, *rule, candidate.predicate) > 0)
            return UINT64_MAX;
        longest = (*rule)->body.size > longest ? (*rule)->body.size : longest;
    }
    uint64_t added = 0;
    budget_tick(system->store->budget, system->clauses.size);
    VECTOR_EACH (user, system->clauses) {
        uint32_t uses = uses_of(system, *user, candidate.predicate);
        uint64_t copies = 1;
        for (uint32_t i = 0; i < uses && copies <= UINT32_MAX; i++)
            copies *= candidate.clauses.size;
        if (uses > 0 && longest > 1 && (*user)->body.size + uses * (longest - 1) > LONGEST_BODY)
            return UINT64_MAX;
        added += copies > 0 ? copies - 1 : 0;
    }
    return added > MOST_ADDED_CLAUSES + candidate.clauses.size ? UINT64_MAX : added;
}

static void resolve_away(inlining *task, inlined_predicate gone)
{
    horn_system *system = task->system;
    clause_list result = {0};
    VECTOR_EACH (each, system->clauses)
        if (!(*each)->head || predicate_of(system, (*each)->head) != gone.predicate)
            add_resolvents(system, *each, gone, &result);
    system->clauses = result;
    VECTOR_PUSH(system->arena, task->inlined, gone);
}

/* Those on a cycle of predicates, and all that they use. */
static bool *below_cycles(const horn_system *system, arena *scratch)
{
    components groups = system_components(system, scratch);
    const clause_list *lists = system_by_head(system, scratch);
    bool *below = ARENA_ARRAY(scratch, bool, system->predicates.size);
    for (uint32_t i = system->predicates.size; i-- > 0;) {
        uint32_t each = groups.order[i];
        below[each] |= groups.cyclic[groups.of[each]];
        for (uint32_t j = 0; below[each] && j < lists[each].size; j++)
            VECTOR_EACH (atom, lists[each].at[j]->body)
                below[predicate_of(system, *atom)] = true;
    }
    return below;
}

inlining system_inline(const horn_system *system, inlining_policy policy)
{
    inlining task = {.system = arena_copy(system->arena, system, sizeof *system)};
    arena *scratch = arena_open(system->store->budget);
    uint32_t count = system->predicates.size;
    const bool *is_function = below_cycles(system, scratch);
    bool *is_gone = ARENA_ARRAY(scratch, bool, count);
    components groups = system_components(system, scratch);
    /* First those that add nothing, which may be all that a cycle needs to lose. */
    for (uint32_t pass = 0; pass < 3; pass++) {
        const clause_list *lists = system_by_head(task.system, scratch);
        for (uint32_t i = 0; i < count; i++) {
            inlined_predicate each = {groups.order[i], lists[groups.order[i]]};
            bool is_kept = policy == INLINE_KEEPING_FUNCTIONS && is_function[each.predicate] &&
                           each.clauses.size > 1;
            if (is_gone[each.predicate] || is_kept ||
                growth(task.system, each) >= (pass == 0 ? 1 : UINT64_MAX))
                continue;
            each.clauses.at =
                arena_copy(system->arena, each.clauses.at, each.clauses.size * sizeof(void *));
            is_gone[each.predicate] = true;
            resolve_away(&task, each);
            lists = system_by_head(task.system, scratch);
        }
    }
    arena_close(scratch);
    return task;
}

/* That the clause derives its head at the predicate's parameters. */
static term *derives(const horn_system *system, const horn_clause *rule, term *const *formulas)
{
    store *store = system->store;
    const predicate *head = &system->predicates.at[predicate_of(system, rule->head)];
    horn_clause body = *rule;
    body.head = NULL;
    term_vector parts = {0};
    for (uint32_t i = 0; i < rule->head->arity; i++)
        VECTOR_PUSH(system->arena, parts,
                    term_equal(store, head->parameters[i], rule->head->args[i]));
    VECTOR_PUSH(system->arena, parts, clause_violation(system, &body, formulas));
    uint32_t count = rule->variables.size;
    term **variables = variables_like(store, system->arena, rule->variables.at, count);
    term *open = term_substitute(store, term_and(store, parts.at, parts.size), rule->variables.at,
                                 variables, count);
    return quantifiers_reduce(store, term_exists(store, variables, count, open));
}

typedef struct {
    const horn_system *system;
    const predicate *subject;
    term *formula;
} tidying;

static void eliminate_quantifiers(void *data)
{
    tidying *task = data;
    store *store = task->system->store;
    term **parameters = task->subject->parameters;
    uint32_t arity = task->subject->symbol->arity;
    term **constants = constants_like(store, task->system->arena, parameters, arity);
    term *plain = decide_eliminate(
        store, term_substitute(store, task->formula, parameters, constants, arity));
    if (plain)
        task->formula = term_substitute(store, plain, constants, parameters, arity);
}

void inlining_complete(const inlining *done, term **formulas)
{
    const horn_system *system = done->system;
    for (uint32_t i = done->inlined.size; i-- > 0;) {
        inlined_predicate gone = done->inlined.at[i];
        term_vector cases = {0};
        VECTOR_EACH (rule, gone.clauses)
            VECTOR_PUSH(system->arena, cases, derives(system, *rule, formulas));
        tidying task = {system, &system->predicates.at[gone.predicate],
                        term_or(system->store, cases.at, cases.size)};
        if (task.formula->flags & TERM_HAS_QUANTIFIER)
            budget_attempt(system->store->budget, ELIMINATION_TICKS, eliminate_quantifiers, &task);
        formulas[gone.predicate] = task.formula;
    }
}
