#include "quantifier/triggers.h"

#include "term/utilities.h"
#include "term/walk.h"

enum {
    TRACKED_VARIABLES = 63,
    MOST_SINGLE = 16,
    MOST_MULTIPLE = 4,
    MOST_COMPARED = 256,
    MOST_STEPS = 32,
    PENALTY_BESIDE_PATTERN = 4,
    PENALTY_LOOP = 3,
    PENALTY_NO_FUNCTION = 3,
    PENALTY_MULTIPLE = 1,
    PENALTY_UNBOUND = 4,
};

/* In a set of variables: one of an inner binder. */
#define FOREIGN (UINT64_C(1) << TRACKED_VARIABLES)

typedef struct {
    store *store;
    arena *arena;
    const binder *binder;
    uint64_t all;
    map bound; /* for each open term, the set of variables that a match of it binds */
    term_vector heads;
    trigger_vector triggers;
} chooser;

static uint64_t bound_by(const chooser *chooser, const term *part)
{
    return map_get_number(&chooser->bound, part->id);
}

static term_vector note_variables(chooser *chooser, term *const *roots, uint32_t count)
{
    const binder *binder = chooser->binder;
    term_vector parts = term_subterms(chooser->arena, roots, count, TERM_OPEN);
    VECTOR_EACH (part, parts) {
        uint64_t set = 0;
        if ((*part)->kind == TERM_VARIABLE) {
            uint32_t place = term_position(binder->variables, binder->count, *part);
            set =
                place < binder->count && place < TRACKED_VARIABLES ? UINT64_C(1) << place : FOREIGN;
        }
        for (uint32_t i = 0; i < (*part)->arity; i++)
            set |= bound_by(chooser, (*part)->args[i]);
        map_put_number(chooser->arena, &chooser->bound, (*part)->id,
                       trigger_can_match(*part) || (*part)->arity == 0 ? set : set & FOREIGN);
    }
    return parts;
}

static bool is_head(const chooser *chooser, const term *part)
{
    uint64_t set = bound_by(chooser, part);
    return trigger_can_match(part) && set != 0 && !(set & FOREIGN);
}

static bool is_function_call(const term *part)
{
    return part->kind == TERM_APPLY && part->symbol->kind == SYMBOL_FUNCTION;
}

static void add_trigger(chooser *chooser, term_vector terms, uint32_t penalty)
{
    uint64_t set = 0;
    VECTOR_EACH (part, terms)
        set |= bound_by(chooser, *part);
    penalty += PENALTY_UNBOUND * (uint32_t)__builtin_popcountll(chooser->all & ~set);
    VECTOR_PUSH(chooser->arena, chooser->triggers, (trigger){terms, penalty});
}

static void add_patterns(chooser *chooser)
{
    for (uint32_t i = 0; i < chooser->binder->pattern_count; i++) {
        const pattern *given = &chooser->binder->patterns[i];
        note_variables(chooser, given->terms, given->count);
        term_vector terms = {0};
        for (uint32_t j = 0; j < given->count; j++)
            if (is_head(chooser, given->terms[j]))
                VECTOR_PUSH(chooser->arena, terms, given->terms[j]);
        if (terms.size > 0)
            add_trigger(chooser, terms, 0);
    }
}

/* Whether a match of `general` is found again in `special`, which each instance makes anew. */
static bool feeds(const term *general, const term *special, bool *grows, uint32_t *steps)
{
    if (general->kind == TERM_VARIABLE) {
        *grows |= special->kind != TERM_VARIABLE && (special->flags & TERM_OPEN);
        return true;
    }
    if (general == special)
        return true;
    if (!trigger_can_match(general) || general->kind != special->kind ||
        general->symbol != special->symbol || ++*steps > MOST_STEPS)
        return false;
    for (uint32_t i = 0; i < general->arity; i++)
        if (!feeds(general->args[i], special->args[i], grows, steps))
            return false;
    return true;
}

static bool may_loop(const chooser *chooser, const term *head)
{
    for (uint32_t i = 0; i < chooser->heads.size && i < MOST_COMPARED; i++) {
        bool grows = false;
        uint32_t steps = 1;
        bool loops = feeds(head, chooser->heads.at[i], &grows, &steps) && grows;
        budget_tick(chooser->store->budget, steps);
        if (loops)
            return true;
    }
    return false;
}

static uint32_t head_penalty(const chooser *chooser, const term *head)
{
    return (may_loop(chooser, head) ? PENALTY_LOOP : 0) +
           (is_function_call(head) ? 0 : PENALTY_NO_FUNCTION);
}

/* The smallest terms that bind everything; a larger one only if those inside it cost more. */
static void add_single_triggers(chooser *chooser, term_vector parts, uint32_t surcharge)
{
    map cheapest = {0}; /* the least penalty of a trigger inside each term, plus one */
    uint32_t added = 0;
    VECTOR_EACH (part, parts) {
        if (bound_by(chooser, *part) != chooser->all || !trigger_can_match(*part))
            continue;
        uint64_t least = UINT32_MAX;
        for (uint32_t i = 0; i < (*part)->arity; i++) {
            uint64_t inner = map_get_number(&cheapest, (*part)->args[i]->id);
            least = inner != 0 && inner < least ? inner : least;
        }
        uint32_t penalty = least > 1 ? head_penalty(chooser, *part) : 0;
        if (penalty + 1 < least && added++ < MOST_SINGLE) {
            term **alone = arena_copy(chooser->arena, part, sizeof(term *));
            add_trigger(chooser, (term_vector){alone, 1, 1}, penalty + surcharge);
            least = penalty + 1;
        }
        map_put_number(chooser->arena, &cheapest, (*part)->id, least);
    }
}

/* Prefers many new variables, then calls of functions, then variables that join the matches. */
static term *best_extension(const chooser *chooser, uint64_t bound)
{
    term *best = NULL;
    int best_score = 0;
    VECTOR_EACH (head, chooser->heads) {
        uint64_t set = bound_by(chooser, *head);
        if (set == chooser->all || !(set & ~bound))
            continue;
        int score = 4 * __builtin_popcountll(set & ~bound) + (is_function_call(*head) ? 16 : 0) +
                    (set & bound ? 1 : 0);
        if (score > best_score) {
            best = *head;
            best_score = score;
        }
    }
    budget_tick(chooser->store->budget, chooser->heads.size);
    return best;
}

static void add_multiple_triggers(chooser *chooser, uint32_t surcharge)
{
    map used = {0};
    uint32_t added = 0;
    for (uint32_t i = 0; i < 2 * chooser->heads.size && added < MOST_MULTIPLE; i++) {
        term *next = chooser->heads.at[i % chooser->heads.size];
        bool wants_function = i < chooser->heads.size;
        if (is_function_call(next) != wants_function || (!wants_function && added > 0) ||
            map_has(&used, next->id) || bound_by(chooser, next) == chooser->all)
            continue;
        term_vector terms = {0};
        uint32_t penalty = 0;
        for (uint64_t bound = 0; next; next = best_extension(chooser, bound)) {
            VECTOR_PUSH(chooser->arena, terms, next);
            map_add(chooser->arena, &used, next->id);
            bound |= bound_by(chooser, next);
            uint32_t own = head_penalty(chooser, next);
            penalty = own > penalty ? own : penalty;
        }
        add_trigger(chooser, terms, penalty + PENALTY_MULTIPLE + surcharge);
        added++;
    }
}

trigger_vector triggers_choose(store *store, arena *arena, term *formula)
{
    const binder *binder = formula->binder;
    uint32_t tracked = binder->count < TRACKED_VARIABLES ? binder->count : TRACKED_VARIABLES;
    chooser chooser = {store, arena, binder, .all = (UINT64_C(1) << tracked) - 1};
    add_patterns(&chooser);
    uint32_t surcharge = chooser.triggers.size > 0 ? PENALTY_BESIDE_PATTERN : 0;
    term_vector parts = note_variables(&chooser, formula->args, 1);
    VECTOR_EACH (part, parts)
        if (is_head(&chooser, *part))
            VECTOR_PUSH(arena, chooser.heads, *part);
    uint32_t before = chooser.triggers.size;
    add_single_triggers(&chooser, parts, surcharge);
    bool has_single = chooser.triggers.size > before;
    add_multiple_triggers(&chooser, surcharge + (has_single ? PENALTY_UNBOUND : 0));
    if (chooser.triggers.size == 0)
        add_trigger(&chooser, (term_vector){0}, 0);
    return chooser.triggers;
}
