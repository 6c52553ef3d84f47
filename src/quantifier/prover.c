#include "quantifier/prover_state.h"

#include "quantifier/binders.h"
#include "quantifier/instance_terms.h"
#include "quantifier/tuning.h"
#include "theory/theories.h"

static bool owns_term(const term *subject)
{
    return subject->kind == TERM_EXISTS;
}

static sat_literal encode_atom(void *self, term *atom)
{
    prover *prover = self;
    const quantifier *made = instances_add_quantifier(&prover->instances, atom);
    smt_watch(prover->core, prover->id, made->literal, made->id);
    return made->literal;
}

static void relevant_literal(void *self, sat_literal literal, uint32_t tag)
{
    prover *prover = self;
    instance_selector *selector = &prover->selector;
    quantifier *subject = prover->instances.quantifiers.at[tag];
    if (literal == subject->literal)
        TRAIL_PUSH(&selector->trail, prover->existentials, subject);
    else
        TRAIL_PUSH(&selector->trail, selector->universals, subject);
}

static void relevant(void *self, enode *node)
{
    instance_selector *selector = &((prover *)self)->selector;
    TRAIL_PUSH(&selector->trail, selector->matcher.index.relevant, node);
}

static void classes_merged(void *self, const class_merge *merge)
{
    prover *prover = self;
    if (prover->too_dear > 0 && merge->root->sort->kind != SORT_BOOL)
        TRAIL_PUSH(&prover->selector.trail, prover->selector.matcher.index.merged, merge->root);
}

static void add_witnesses(prover *prover)
{
    for (uint32_t i = prover->existentials_read; i < prover->existentials.size; i++) {
        quantifier *subject = prover->existentials.at[i];
        if (!subject->has_witness && subject->generation < prover->witnesses_below)
            instances_add_witness(&prover->instances, subject);
    }
    trail_set(&prover->selector.trail, &prover->existentials_read, prover->existentials.size);
}

static void propagate(void *self)
{
    prover *prover = self;
    if (prover->existentials_read < prover->existentials.size)
        add_witnesses(prover);
    if (prover->instances.pending.size > 0)
        instances_flush(&prover->instances);
    else if (prover->levels.size == 0 && prover->too_dear > 0)
        selector_match_facts(&prover->selector);
}

/* The prover never answers sat itself, so it has no need to give up. */
static final_result final_check(void *self, check_stage stage)
{
    prover *prover = self;
    bool is_due = stage == STAGE_LAST || (stage == STAGE_OWN && ++prover->waits > ROUND_PATIENCE);
    if (!is_due || prover->too_dear == 0)
        return FINAL_ACCEPT;
    prover->waits = 0;
    prover->rounds++;
    prover->cheapest = selector_run_round(&prover->selector, prover->too_dear);
    if (prover->instances.pending.size == 0)
        return FINAL_ACCEPT;
    instances_flush(&prover->instances);
    return FINAL_CONTINUE;
}

static void open_level(void *self)
{
    prover *prover = self;
    VECTOR_PUSH(prover->arena, prover->levels, prover->selector.trail.changes.size);
}

static void backtrack(void *self, uint32_t level)
{
    prover *prover = self;
    trail_undo(&prover->selector.trail, prover->levels.at[level]);
    prover->levels.size = level;
}

static void push(void *self)
{
    prover *prover = self;
    VECTOR_PUSH(prover->arena, prover->scopes,
                (prover_scope){prover->selector.trail.changes.size,
                               prover->instances.trail.changes.size, arena_save(&prover->objects)});
}

static void pop(void *self)
{
    prover *prover = self;
    prover_scope scope = VECTOR_POP(prover->scopes);
    trail_undo(&prover->selector.trail, scope.decisions);
    trail_undo(&prover->instances.trail, scope.lasting);
    arena_restore(&prover->objects, scope.objects);
    prover->instances.pending.size = 0;
    prover->selector.horizon = 0;
}

static void report(void *self)
{
    prover *prover = self;
    statistics *statistics = &prover->arena->budget->statistics;
    statistics_add(statistics, "quantifier rounds", prover->rounds);
    statistics_add(statistics, "quantifier lemmas",
                   prover->instances.lemma_count - prover->reported_lemmas);
    prover->rounds = 0;
    prover->reported_lemmas = prover->instances.lemma_count;
}

static const theory quantifier_theory = {
    .name = "quantifiers",
    .owns_term = owns_term,
    .hears_all = true,
    .encode_atom = encode_atom,
    .classes_merged = classes_merged,
    .relevant = relevant,
    .relevant_literal = relevant_literal,
    .propagate = propagate,
    .final_check = final_check,
    .open_level = open_level,
    .backtrack = backtrack,
    .push = push,
    .pop = pop,
    .report = report,
};

prover *prover_new(arena *arena, store *store, const settings *settings)
{
    prover *made = ARENA_NEW(arena, prover);
    made->arena = arena;
    arena_init_inside(&made->objects, arena);
    made->core = search_new(arena, store);
    made->instances = (instance_set){
        made->core, store, &made->objects, {.arena = arena}, .profile = settings->profile};
    selector_init(&made->selector, &made->instances);
    made->too_dear = made->witnesses_below = UINT32_MAX;
    made->id = search_add_theory(made->core, &quantifier_theory, made);
    return made;
}

static void add_definition(prover *prover, const defined_function *function)
{
    search_assert(prover->core, prover->instances.store->true_term); /* ends all decisions */
    TRAIL_PUSH(&prover->selector.trail, prover->selector.universals,
               instances_add_definition(&prover->instances, function));
}

void prover_define(prover *prover, symbol *function, definition meaning)
{
    defined_function made = {.symbol = function, .definition = meaning, .recursive = true};
    made.definition.body = term_normalise_sums(prover->instances.store, meaning.body);
    add_definition(prover, arena_copy(&prover->objects, &made, sizeof made));
}

prover *prover_of_definitions(arena *arena, const specification *spec)
{
    prover *made = prover_new(arena, spec->store, &spec->settings);
    made->instances.spec = spec;
    VECTOR_EACH (function, spec->functions)
        add_definition(made, *function);
    return made;
}

static void assert_prepared(prover *prover, term *formula)
{
    instance_set *set = &prover->instances;
    if (set->keeps_lemmas)
        TRAIL_PUSH(&set->trail, set->lemmas, formula);
    search_assert(prover->core, formula);
    instances_flush(set);
}

void prover_assert(prover *prover, term *formula)
{
    instance_set *set = &prover->instances;
    assert_prepared(prover, binders_prepare(set, term_normalise_sums(set->store, formula)));
}

/* Hints follow from the definitions, and so must not be simplified by those. */
void prover_add_formulas(prover *prover, const specification *spec, bool with_hints)
{
    instance_set *set = &prover->instances;
    store *store = spec->store;
    VECTOR_EACH (formula, spec->formulas)
        assert_prepared(prover, binders_prepare_reduced(set, term_normalise_sums(store, *formula)));
    for (uint32_t i = 0; with_hints && i < spec->hints.size; i++) {
        term *hint = term_normalise_sums(store, spec->hints.at[i]);
        if (hint->kind == TERM_NOT && hint->args[0]->kind == TERM_EXISTS)
            assert_prepared(prover, term_not(store, binders_share(set, hint->args[0])));
        else
            assert_prepared(prover, binders_prepare_reduced(set, hint));
    }
}

prover *prover_of_specification(arena *arena, const specification *spec)
{
    prover *made = prover_of_definitions(arena, spec);
    prover_add_formulas(made, spec, true);
    return made;
}

void prover_push(prover *prover)
{
    search_push(prover->core);
}

void prover_pop(prover *prover)
{
    search_pop(prover->core);
}

verdict prover_search(prover *prover, term *const *assumptions, uint32_t count, uint64_t ticks)
{
    instance_set *set = &prover->instances;
    prover->assumptions.size = 0;
    for (uint32_t i = 0; i < count; i++)
        VECTOR_PUSH(prover->arena, prover->assumptions,
                    binders_prepare(set, term_normalise_sums(set->store, assumptions[i])));
    prover->cheapest = AGENDA_EMPTY;
    return search_solve(prover->core, prover->assumptions.at, count, ticks);
}

verdict prover_replay(const prover *original, arena *arena, uint64_t ticks)
{
    const specification *spec = original->instances.spec;
    prover *copy = prover_new(arena, spec->store, &spec->settings);
    copy->too_dear = copy->witnesses_below = 0;
    VECTOR_EACH (lemma, original->instances.lemmas)
        search_assert(copy->core, *lemma);
    return prover_search(copy, NULL, 0, ticks);
}

verdict prover_check(prover *prover, term *const *assumptions, uint32_t count, uint64_t ticks)
{
    verdict found = prover_search(prover, assumptions, count, ticks);
    prover->is_saturated = found == VERDICT_SAT;
    return found == VERDICT_UNSAT ? VERDICT_UNSAT : VERDICT_UNKNOWN;
}

bool prover_is_saturated(const prover *prover)
{
    return prover->is_saturated;
}

bool prover_failed(const prover *prover, uint32_t index)
{
    return search_failed(prover->core, index);
}
