#include "quantifier/selection.h"

#include "quantifier/instance_terms.h"
#include "quantifier/tuning.h"
#include "term/utilities.h"

/* A larger :weight counts as this one, which is already beyond the reach of any search. */
enum { HEAVIEST = 1000 };

void selector_init(instance_selector *selector, instance_set *instances)
{
    arena *arena = instances->trail.arena;
    *selector = (instance_selector){
        .instances = instances,
        .trail = {.arena = arena},
        .matcher.index = {.core = instances->core, .trail = &selector->trail},
        .evaluator = {.core = instances->core, .arena = arena},
    };
}

/* The axioms of a definition that does not recurse are there too, and do its work. */
static trigger_vector triggers_of_definition(store *store, arena *arena, const quantifier *subject)
{
    const defined_function *function = subject->function;
    term_vector parameters = subject->formula.variables;
    bool has_axioms = function->axioms.size > 0 && !function->recursive;
    trigger made = {{0}, parameters, parameters.at, has_axioms ? TIER_BLIND : TIER_BEST};
    VECTOR_PUSH(arena, made.parts, term_apply(store, function->symbol, parameters.at));
    trigger_vector triggers = {0};
    VECTOR_PUSH(arena, triggers, made);
    return triggers;
}

static void compile_triggers(instance_set *set, quantifier *subject)
{
    arena *scratch = arena_open(set->store->budget);
    trigger_vector triggers = subject->function
                                  ? triggers_of_definition(set->store, scratch, subject)
                                  : triggers_choose(set->store, scratch, &subject->formula);
    uint32_t count = subject->formula.variables.size;
    uint32_t outer = smt_set_generation(set->core, subject->generation);
    subject->triggers.at = ARENA_ARRAY(set->objects, compiled_trigger, triggers.size);
    subject->triggers.size = 0;
    VECTOR_EACH (source, triggers) {
        compiled_trigger *compiled = &subject->triggers.at[subject->triggers.size];
        *compiled = (compiled_trigger){.quantifier = subject, .family = key_mix(0, subject->id)};
        for (uint32_t i = 0; i < count; i++)
            compiled->family = key_mix(compiled->family, source->arguments[i]->id);
        VECTOR_EACH (variable, source->variables)
            compiled->family = key_mix(compiled->family, (*variable)->id);
        subject->triggers.size += match_compile(set->core, set->objects, source, count, compiled);
    }
    smt_set_generation(set->core, outer);
    trail_set(&set->trail, &subject->has_triggers, true);
    arena_close(scratch);
}

static void read_news(instance_selector *selector)
{
    for (uint32_t i = selector->universals_read; i < selector->universals.size; i++) {
        quantifier *subject = selector->universals.at[i];
        if (!subject->has_triggers)
            compile_triggers(selector->instances, subject);
        VECTOR_EACH (trigger, subject->triggers)
            ematch_activate(&selector->matcher, trigger);
    }
    if (selector->universals_read < selector->universals.size)
        trail_set(&selector->trail, &selector->universals_read, selector->universals.size);
    if (match_index_has_news(&selector->matcher.index))
        ematch_update(&selector->matcher);
}

static uint32_t price_of_weight(const quantifier *subject)
{
    const quantifier_label *label = subject->existential ? subject->formula.binder->label : NULL;
    uint32_t weight = label ? label->weight : 1;
    return weight == 0 ? 1 : PRICE_INSTANCE * (weight < HEAVIEST ? weight : HEAVIEST);
}

static void put_off(instance_selector *selector, waiting_match waiting, uint32_t cost)
{
    agenda_add(&selector->trail, &selector->agenda, cost, selector->waiting.size);
    TRAIL_PUSH(&selector->trail, selector->waiting, waiting);
}

static enode *const *nodes_of(const instance_selector *selector, const trigger_match *match)
{
    return selector->matcher.bindings.at + match->first;
}

/* False if the match needs no instance. */
static bool is_unsettled(instance_selector *selector, const trigger_match *match)
{
    quantifier *subject = match->trigger->quantifier;
    if (subject->last_round != selector->round) {
        subject->last_round = selector->round;
        for (uint32_t link = subject->newest_match; link > 0;) {
            const taken_match *earlier = &selector->taken.at[link - 1];
            trailed_map_add(&selector->trail, &selector->settled,
                            ematch_fingerprint(earlier->trigger, earlier->nodes), subject);
            budget_tick(selector->trail.arena->budget, 3);
            link = earlier->older;
        }
    }
    return !trailed_map_get(&selector->settled,
                            ematch_fingerprint(match->trigger, nodes_of(selector, match)));
}

static void settle(instance_selector *selector, const trigger_match *match)
{
    trailed_map_add(&selector->trail, &selector->settled,
                    ematch_fingerprint(match->trigger, nodes_of(selector, match)),
                    match->trigger->quantifier);
}

static void advance_matcher(instance_selector *selector)
{
    ematch_advance(&selector->matcher);
    uint32_t count = selector->matcher.matches.size;
    if (selector->matches_read == count)
        return;
    for (uint32_t i = selector->matches_read; i < count; i++) {
        const trigger_match *match = &selector->matcher.matches.at[i];
        uint32_t price = price_of_weight(match->trigger->quantifier);
        if (is_unsettled(selector, match))
            put_off(selector, (waiting_match){.match = i},
                    match->cost + (price > PRICE_INSTANCE ? price - PRICE_INSTANCE : 0));
    }
    trail_set(&selector->trail, &selector->matches_read, count);
}

void selector_match_facts(instance_selector *selector)
{
    read_news(selector);
    if (selector->round == 0 || ematch_next_cost(&selector->matcher) > selector->horizon)
        return;
    selector->round++;
    while (ematch_next_cost(&selector->matcher) <= selector->horizon)
        advance_matcher(selector);
}

static partial_value evaluate(instance_selector *selector, const trigger_match *match)
{
    partial_evaluator *evaluator = &selector->evaluator;
    const trigger *source = &match->trigger->trigger;
    const universal *formula = &match->trigger->quantifier->formula;
    partial_reset(evaluator);
    for (uint32_t i = 0; i < source->variables.size; i++)
        partial_bind(evaluator, source->variables.at[i],
                     (partial_value){.node = nodes_of(selector, match)[i]});
    for (uint32_t i = 0; i < formula->variables.size; i++)
        if (source->arguments[i] != formula->variables.at[i])
            partial_bind(evaluator, formula->variables.at[i],
                         partial_evaluate(evaluator, source->arguments[i]));
    return partial_evaluate(evaluator, formula->body);
}

/* After the evaluation of its body. */
static uint32_t price_of_unfolding(const partial_evaluator *evaluator, const quantifier *subject)
{
    if (!subject->function->recursive)
        return PRICE_UNFOLDING;
    if (evaluator->unknown_tests > 0)
        return PRICE_INSTANCE + PRICE_GUESS;
    return evaluator->known_tests > 0 ? PRICE_UNFOLDING : PRICE_INSTANCE;
}

/* Gives the cost at which the match is due in the present state, or AGENDA_EMPTY for never. */
static uint32_t appraise(instance_selector *selector, waiting_match *waiting)
{
    const trigger_match *match = &selector->matcher.matches.at[waiting->match];
    const quantifier *subject = match->trigger->quantifier;
    partial_value violation = evaluate(selector, match);
    smt *core = selector->instances->core;
    uint32_t price = subject->function ? price_of_unfolding(&selector->evaluator, subject)
                                       : price_of_weight(subject);
    bool is_doubtful = match->trigger->trigger.tier > TIER_BEST;
    if (is_doubtful && selector->evaluator.unseen > 0)
        price += PRICE_UNSEEN;
    waiting->round = selector->round;
    waiting->generation = match->generation + price;
    uint32_t cost = match->cost + (price > PRICE_INSTANCE ? price - PRICE_INSTANCE : 0);
    if (violation.node == smt_boolean(core, true))
        return cost;
    if (violation.node == smt_boolean(core, false))
        return violation.is_guess ? cost + DELAY_SATISFIED : AGENDA_EMPTY;
    bool is_inventive = is_doubtful && selector->evaluator.missing > FEW_NEW_TERMS;
    return cost + DELAY_OPEN + (is_inventive ? DELAY_INVENTIVE : 0);
}

/* True if the next match, whose turn has come at this cost, was chosen. */
static bool consider_next(instance_selector *selector, uint32_t cost)
{
    waiting_match waiting = selector->waiting.at[agenda_take(&selector->trail, &selector->agenda)];
    const trigger_match *match = &selector->matcher.matches.at[waiting.match];
    if (!is_unsettled(selector, match))
        return false;
    uint32_t due = waiting.round == selector->round ? cost : appraise(selector, &waiting);
    if (due != AGENDA_EMPTY && due > cost) {
        put_off(selector, waiting, due);
        return false;
    }
    settle(selector, match);
    if (due != AGENDA_EMPTY)
        VECTOR_PUSH(selector->trail.arena, selector->chosen, waiting);
    return due != AGENDA_EMPTY;
}

static void remember(instance_selector *selector, const trigger_match *match)
{
    instance_set *set = selector->instances;
    quantifier *subject = match->trigger->quantifier;
    size_t size = match->trigger->trigger.variables.size * sizeof(enode *);
    TRAIL_PUSH(&set->trail, selector->taken,
               (taken_match){match->trigger,
                             arena_copy(set->objects, nodes_of(selector, match), size),
                             subject->newest_match});
    trail_set(&set->trail, &subject->newest_match, selector->taken.size);
}

static bool instantiate(instance_selector *selector, arena *scratch, waiting_match chosen)
{
    instance_set *set = selector->instances;
    const trigger_match *match = &selector->matcher.matches.at[chosen.match];
    const trigger *source = &match->trigger->trigger;
    quantifier *subject = match->trigger->quantifier;
    lemma_source origin = {chosen.generation, match->newest};
    if (subject->function)
        return instances_unfold(set, instances_call_of(set, match->newest), origin);
    remember(selector, match);
    term **matched = ARENA_ARRAY(scratch, term *, source->variables.size);
    for (uint32_t i = 0; i < source->variables.size; i++)
        matched[i] = smt_term(set->core, nodes_of(selector, match)[i]);
    term **arguments = ARENA_ARRAY(scratch, term *, subject->formula.variables.size);
    for (uint32_t i = 0; i < subject->formula.variables.size; i++) {
        uint32_t place =
            term_position(source->variables.at, source->variables.size, source->arguments[i]);
        arguments[i] =
            place < source->variables.size
                ? matched[place]
                : term_instantiate(set->store, source->arguments[i], source->variables, matched);
    }
    return instances_add(set, subject, arguments, origin);
}

/* Gives the cost of the first match that it chose, or else of the next that waits. */
static uint32_t choose(instance_selector *selector, uint32_t too_dear)
{
    uint32_t cheapest = AGENDA_EMPTY;
    selector->chosen.size = 0;
    while (selector->chosen.size < ROUND_SIZE) {
        uint32_t unmatched = ematch_next_cost(&selector->matcher);
        uint32_t matched = agenda_next_cost(&selector->trail, &selector->agenda);
        uint32_t next = unmatched < matched ? unmatched : matched;
        if (cheapest == AGENDA_EMPTY && next >= too_dear)
            return next;
        if (cheapest != AGENDA_EMPTY && next > cheapest + ROUND_WINDOW)
            break;
        if (unmatched <= matched)
            advance_matcher(selector);
        else if (consider_next(selector, matched) && cheapest == AGENDA_EMPTY)
            cheapest = matched;
    }
    return cheapest;
}

uint32_t selector_run_round(instance_selector *selector, uint32_t too_dear)
{
    selector->round++;
    read_news(selector);
    partial_open(&selector->evaluator, &selector->matcher.index);
    uint32_t cheapest = AGENDA_EMPTY;
    bool has_added = false;
    do {
        cheapest = choose(selector, too_dear);
        VECTOR_EACH (chosen, selector->chosen)
            has_added |= instantiate(selector, selector->evaluator.scratch, *chosen);
    } while (!has_added && selector->chosen.size > 0);
    partial_close(&selector->evaluator);
    if (has_added)
        selector->horizon = cheapest;
    return cheapest;
}
