/* The choice of the terms that triggers are made from. trigger_variants.c makes them. */
#include "quantifier/triggers.h"

#include "quantifier/trigger_variants.h"
#include "term/utilities.h"
#include "theory/arith/linear.h"

/* Sets of variables are words; further variables are left to the variants. */
enum { TRACKED_VARIABLES = 63 };
/* Triggers of one term, and of several, for a quantifier. More find more of the instances that a
 * large body needs, and each costs a pass over the terms with its symbol. */
enum { MOST_SINGLE = 16, MOST_MULTIPLE = 4 };
/* These bound the test for loops, which is quadratic. Lower values let some loops into tier 0. */
enum { MOST_COMPARED = 256, MOST_STEPS = 32 };

/* In a set of variables: one of an inner binder. */
#define FOREIGN (UINT64_C(1) << TRACKED_VARIABLES)

/* A term that may be part of a trigger. */
typedef struct {
    term *term;
    uint64_t binds;
    trigger_tier tier;
} trigger_head;

typedef struct {
    trigger_builder builder;
    map bound;   /* for each open term, the set of variables that a match of it binds */
    map has_sum; /* the terms in which a variable stands in a sum */
    map demoted; /* the terms inside an equation that has better triggers */
    VECTOR(trigger_head) heads; /* arguments first */
    uint64_t coverable;
    uint32_t handicap; /* tiers that inferred triggers lie behind the user's */
} trigger_chooser;

static uint64_t bound_by(const trigger_chooser *chooser, const term *part)
{
    return map_get_number(&chooser->bound, part->id);
}

static bool is_sum(const term *part)
{
    return sort_is_numeric(part->sort) && !linear_is_atom(part);
}

static bool is_comparison(const term *part)
{
    return term_applies(part, OPERATOR_LESS) || term_applies(part, OPERATOR_AT_MOST);
}

static void note_variables(trigger_chooser *chooser, term_vector parts)
{
    arena *arena = chooser->builder.arena;
    term_vector variables = chooser->builder.formula->variables;
    VECTOR_EACH (each, parts) {
        const term *part = *each;
        uint64_t set = 0;
        if (part->kind == TERM_VARIABLE) {
            uint32_t place = term_position(variables.at, variables.size, part);
            set = place < variables.size && place < TRACKED_VARIABLES ? UINT64_C(1) << place
                                                                      : FOREIGN;
        }
        bool has_sum = is_sum(part);
        for (uint32_t i = 0; i < part->arity; i++) {
            set |= bound_by(chooser, part->args[i]);
            has_sum |= map_has(&chooser->has_sum, part->args[i]->id);
        }
        bool is_opaque = part->arity > 0 && (!trigger_can_match(part) || is_comparison(part));
        map_put_number(arena, &chooser->bound, part->id, is_opaque ? set & FOREIGN : set);
        if (has_sum)
            map_add(arena, &chooser->has_sum, part->id);
    }
}

static bool is_head(const trigger_chooser *chooser, const term *part)
{
    return trigger_can_match(part) && !is_sum(part) && (bound_by(chooser, part) & ~FOREIGN);
}

static bool is_excluded(const binder *binder, const term *part)
{
    for (uint32_t i = 0; binder && i < binder->pattern_count; i++)
        if (binder->patterns[i].excluded && binder->patterns[i].terms[0] == part)
            return true;
    return false;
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

static bool may_loop(const trigger_chooser *chooser, const term *head)
{
    for (uint32_t i = 0; i < chooser->heads.size && i < MOST_COMPARED; i++) {
        bool grows = false;
        uint32_t steps = 1;
        bool loops = feeds(head, chooser->heads.at[i].term, &grows, &steps) && grows;
        budget_tick(chooser->builder.store->budget, steps);
        if (loops)
            return true;
    }
    return false;
}

static bool is_call(const term *part)
{
    return (part->kind == TERM_APPLY && part->symbol->kind == SYMBOL_FUNCTION) ||
           term_applies(part, OPERATOR_ARRAY_SELECT);
}

static trigger_tier tier_of(const trigger_chooser *chooser, const term *head)
{
    if (bound_by(chooser, head) & FOREIGN)
        return TIER_LOOSE;
    bool is_demoted = map_has(&chooser->demoted, head->id);
    if (!is_call(head))
        return is_demoted ? TIER_LOOSE : TIER_DOUBTFUL;
    bool is_doubtful =
        is_demoted || map_has(&chooser->has_sum, head->id) || may_loop(chooser, head);
    return is_doubtful ? TIER_DOUBTFUL : TIER_BEST;
}

/* An equation is best used as a rewrite rule, on its whole sides. */
static void demote_inside_equations(trigger_chooser *chooser)
{
    const trigger_builder *builder = &chooser->builder;
    term_vector conjuncts = {0};
    term_conjuncts(builder->store, builder->arena, builder->formula->body, &conjuncts);
    VECTOR_EACH (conjunct, conjuncts) {
        const term *equation = (*conjunct)->kind == TERM_NOT ? (*conjunct)->args[0] : *conjunct;
        if (equation->kind != TERM_EQUAL ||
            (equation == *conjunct && equation->args[0]->sort->kind != SORT_BOOL))
            continue;
        term *const *sides = equation->args;
        bool has_rule = false;
        for (uint32_t i = 0; i < 2; i++)
            has_rule |= is_call(sides[i]) && bound_by(chooser, sides[i]) == chooser->coverable;
        term_vector inside =
            has_rule ? term_subterms(builder->arena, sides, 2, TERM_OPEN) : (term_vector){0};
        VECTOR_EACH (part, inside)
            if (!is_call(*part) || (*part != sides[0] && *part != sides[1]))
                map_add(builder->arena, &chooser->demoted, (*part)->id);
    }
}

/* Leaves out a term if one inside it binds as much and is as good, since that matches more. */
static void keep_smallest_heads(trigger_chooser *chooser, term_vector parts)
{
    map best_inside = {0}; /* for each term, TIER_COUNT less the best tier with its variables */
    uint32_t next = 0;
    uint32_t kept = 0;
    VECTOR_EACH (each, parts) {
        const term *part = *each;
        uint64_t best = 0;
        for (uint32_t i = 0; i < part->arity; i++) {
            uint64_t inner = map_get_number(&best_inside, part->args[i]->id);
            if (inner > best && bound_by(chooser, part->args[i]) == bound_by(chooser, part))
                best = inner;
        }
        if (next < chooser->heads.size && chooser->heads.at[next].term == part) {
            trigger_head head = chooser->heads.at[next++];
            if (TIER_COUNT - head.tier > best) {
                best = TIER_COUNT - head.tier;
                chooser->heads.at[kept++] = head;
            }
        }
        map_put_number(chooser->builder.arena, &best_inside, part->id, best);
    }
    chooser->heads.size = kept;
}

static void find_heads(trigger_chooser *chooser)
{
    const trigger_builder *builder = &chooser->builder;
    term_vector parts = term_subterms(builder->arena, &builder->formula->body, 1, TERM_OPEN);
    note_variables(chooser, parts);
    VECTOR_EACH (part, parts) {
        if (!is_head(chooser, *part) || is_excluded(builder->formula->binder, *part))
            continue;
        uint64_t binds = bound_by(chooser, *part) & ~FOREIGN;
        VECTOR_PUSH(builder->arena, chooser->heads, (trigger_head){*part, binds, TIER_BEST});
        chooser->coverable |= binds;
    }
    demote_inside_equations(chooser);
    VECTOR_EACH (head, chooser->heads)
        head->tier = tier_of(chooser, head->term);
    keep_smallest_heads(chooser, parts);
}

static void add_patterns(trigger_chooser *chooser)
{
    const binder *binder = chooser->builder.formula->binder;
    for (uint32_t i = 0; binder && i < binder->pattern_count; i++) {
        const pattern *given = &binder->patterns[i];
        term_vector terms = {0};
        for (uint32_t j = 0; j < given->count && !given->excluded; j++)
            if (trigger_can_match(given->terms[j]) && (given->terms[j]->flags & TERM_OPEN) &&
                !is_comparison(given->terms[j]))
                VECTOR_PUSH(chooser->builder.arena, terms, given->terms[j]);
        if (terms.size > 0) {
            trigger_add_variants(&chooser->builder, terms, TIER_BEST);
            chooser->handicap = TIER_LOOSE;
        }
    }
}

/* Gives the best tier among them, or TIER_COUNT. */
static trigger_tier add_single_triggers(trigger_chooser *chooser)
{
    trigger_tier best = TIER_COUNT;
    uint32_t added = 0;
    for (trigger_tier tier = TIER_BEST; tier < TIER_COUNT; tier++) {
        VECTOR_EACH (head, chooser->heads) {
            if (head->binds != chooser->coverable || head->tier != tier || added++ >= MOST_SINGLE)
                continue;
            trigger_add_variants(&chooser->builder, (term_vector){&head->term, 1, 1},
                                 tier_after(tier, chooser->handicap));
            best = tier < best ? tier : best;
        }
    }
    return best;
}

/* Prefers a good tier, then many new variables, then variables that join the matches. */
static const trigger_head *best_extension(const trigger_chooser *chooser, uint64_t bound)
{
    const trigger_head *best = NULL;
    int best_score = 0;
    VECTOR_EACH (head, chooser->heads) {
        if (head->binds == chooser->coverable || !(head->binds & ~bound))
            continue;
        int score = 256 * (int)(TIER_COUNT - head->tier) +
                    2 * __builtin_popcountll(head->binds & ~bound) + (head->binds & bound ? 1 : 0);
        if (score > best_score) {
            best = head;
            best_score = score;
        }
    }
    budget_tick(chooser->builder.store->budget, chooser->heads.size);
    return best;
}

static void add_cover(trigger_chooser *chooser, const trigger_head *first, trigger_tier tier,
                      map *used)
{
    term_vector terms = {0};
    uint64_t bound = 0;
    for (const trigger_head *next = first; next; next = best_extension(chooser, bound)) {
        VECTOR_PUSH(chooser->builder.arena, terms, next->term);
        map_add(chooser->builder.arena, used, next->term->id);
        bound |= next->binds;
        tier = tier_at_least(tier, next->tier);
    }
    if (bound != chooser->coverable)
        tier = tier_at_least(tier, TIER_LOOSE);
    trigger_add_variants(&chooser->builder, terms, tier_after(tier, chooser->handicap));
}

static void add_multiple_triggers(trigger_chooser *chooser, trigger_tier least)
{
    map used = {0};
    uint32_t added = 0;
    for (trigger_tier tier = TIER_BEST; tier < TIER_COUNT; tier++)
        VECTOR_EACH (head, chooser->heads)
            if (head->tier == tier && head->binds != chooser->coverable &&
                !map_has(&used, head->term->id) && added++ < MOST_MULTIPLE)
                add_cover(chooser, head, least, &used);
}

trigger_vector triggers_choose(store *store, arena *arena, const universal *formula)
{
    trigger_chooser chooser = {.builder = {.store = store, .arena = arena, .formula = formula}};
    add_patterns(&chooser);
    find_heads(&chooser);
    trigger_tier best = add_single_triggers(&chooser);
    add_multiple_triggers(&chooser, best == TIER_BEST ? TIER_DOUBTFUL : TIER_BEST);
    trigger_add_variants(&chooser.builder, (term_vector){0},
                         chooser.builder.triggers.size > 0 ? TIER_LOOSE : TIER_BEST);
    return chooser.builder.triggers;
}
