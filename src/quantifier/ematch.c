#include "quantifier/ematch.h"

#include "model/evaluate.h"
#include "quantifier/partial_evaluation.h"
#include "term/default.h"
#include "term/utilities.h"

enum {
    VIOLATION_DISCOUNT = 3,
    GUESSES_PER_SKIP = 2,
    BASE_PROPOSALS = 64, /* for a quantifier in one round, beside as many as it has instances */
    BASE_ROUND = 128,    /* for all quantifiers, beyond the most urgent proposals */
    FAR_COST = 8,
    BASE_STEPS = 1 << 13,
    STEPS_PER_NODE = 16,
};

/* A value, and a term that has it. */
typedef struct {
    value *value;
    term *term;
    uint32_t generation;
} subject;

/* What is left to match. A goal without a subject may match any node. */
typedef struct goal {
    term *pattern;
    subject subject;
    const struct goal *next;
} goal;

typedef struct {
    const candidate *candidate;
    store *store;
    peeker peeker;
    uint32_t cheapest;
    proposal_vector proposals;
    map seen;

    quantifier *quantifier;
    const binder *binder;
    value **values;
    term **terms;
    uint32_t surcharge; /* of the trigger */
    bool may_skip;      /* terms of the trigger that have no match */
    uint64_t matches;
    int64_t steps, room;
} matcher;

/* The cost of a match so far is the highest generation in it, and the guesses. */
typedef struct {
    uint32_t generation, guesses;
    bool skipped; /* a term of the trigger */
} price;

static void match_goals(matcher *matcher, const goal *goals, price price);

static price at_least(price price, uint32_t generation)
{
    price.generation = generation > price.generation ? generation : price.generation;
    return price;
}

static uint32_t cost_of(const matcher *matcher, price price)
{
    return price.generation + price.guesses * COST_GUESS + matcher->surcharge;
}

static bool is_affordable(matcher *matcher, price price)
{
    budget_tick(matcher->store->budget, 2);
    return matcher->steps-- > 0 && matcher->room > 0 &&
           cost_of(matcher, price) <=
               (uint64_t)matcher->cheapest + COST_WINDOW + VIOLATION_DISCOUNT;
}

static uint64_t key_of(const quantifier *quantifier, value *const *values)
{
    uint64_t key = key_mix(0, quantifier->atom->id);
    for (uint32_t i = 0; i < quantifier->formula->binder->count; i++)
        key = key_mix(key, values[i]->id);
    return key;
}

static void propose(matcher *matcher, price price)
{
    arena *arena = matcher->candidate->arena;
    const binder *binder = matcher->binder;
    uint64_t key = key_of(matcher->quantifier, matcher->values);
    if (map_has(&matcher->seen, key))
        return;
    value *violated = peek(&matcher->peeker, matcher->quantifier->formula->args[0],
                           binder->variables, matcher->values, binder->count);
    uint32_t cost = cost_of(matcher, price);
    uint32_t urgency = violated ? cost - VIOLATION_DISCOUNT : cost;
    bool useless = violated && !value_is_true(violated);
    if (!useless && urgency > (uint64_t)matcher->cheapest + COST_WINDOW)
        return; /* another trigger may find it for less */
    map_add(arena, &matcher->seen, key);
    if (useless ||
        ledger_has_instance(matcher->candidate->ledger, matcher->quantifier, matcher->terms))
        return;
    term **arguments = arena_copy(arena, matcher->terms, binder->count * sizeof(term *));
    VECTOR_PUSH(arena, matcher->proposals,
                (proposal){matcher->quantifier, arguments, cost, urgency});
    matcher->cheapest = urgency < matcher->cheapest ? urgency : matcher->cheapest;
    matcher->room--;
}

static void bind(matcher *matcher, uint32_t place, subject subject, const goal *rest, price price)
{
    matcher->values[place] = subject.value;
    matcher->terms[place] = subject.term;
    match_goals(matcher, rest, at_least(price, subject.generation));
    matcher->values[place] = NULL;
}

static subject subject_of(const term_class *class)
{
    return (subject){class->value, class->term, class->generation};
}

/* Variables that the trigger leaves unbound take each class of their sort; those of a term that
 * was skipped take the first. */
static void finish_match(matcher *matcher, price price)
{
    uint32_t place = 0;
    while (place < matcher->binder->count && matcher->values[place])
        place++;
    if (place == matcher->binder->count) {
        propose(matcher, price);
        return;
    }
    sort *sort = matcher->binder->variables[place]->sort;
    class_vector classes = candidate_classes_of(matcher->candidate, sort);
    for (uint32_t i = 0; i < classes.size && (i == 0 || !price.skipped); i++) {
        if (!is_affordable(matcher, at_least(price, classes.at[i]->generation)))
            return;
        bind(matcher, place, subject_of(classes.at[i]), NULL, price);
    }
    if (classes.size == 0) {
        term *any = sort_default(matcher->store, sort);
        bind(matcher, place, (subject){model_evaluate(matcher->candidate->model, any), any, 0},
             NULL, price);
    }
}

/* Matches the pattern's arguments, from `count` down, against those of a node. */
static void match_node(matcher *matcher, const term *pattern, const node *node, uint32_t count,
                       const goal *rest, price price)
{
    if (count-- == 0) {
        match_goals(matcher, rest, at_least(price, node->generation));
        return;
    }
    budget_descend(matcher->store->budget);
    subject argument = subject_of(candidate_class(matcher->candidate, node->args[count]));
    match_node(matcher, pattern, node, count, &(goal){pattern->args[count], argument, rest}, price);
}

/* The same against the fields of a value whose class has no construction. */
static void match_fields(matcher *matcher, const goal *whole, uint32_t count, const goal *rest,
                         price price)
{
    if (count-- == 0) {
        match_goals(matcher, rest, price);
        return;
    }
    budget_descend(matcher->store->budget);
    symbol *selector = whole->pattern->symbol->selectors[count];
    subject field = {whole->subject.value->fields[count],
                     term_select(matcher->store, selector, whole->subject.term),
                     whole->subject.generation};
    match_fields(matcher, whole, count, &(goal){whole->pattern->args[count], field, rest}, price);
}

static void match_construction(matcher *matcher, const goal *first, price price)
{
    const term *pattern = first->pattern;
    value *value = first->subject.value;
    if (value->constructor != pattern->symbol)
        return;
    const term_class *class = candidate_class(matcher->candidate, value);
    if (class && class->construction) {
        match_node(matcher, pattern, class->construction, pattern->arity, first->next, price);
        return;
    }
    price.guesses += !candidate_knows_constructor(matcher->candidate, value);
    match_fields(matcher, first, pattern->arity, first->next, price);
}

static void match_anywhere(matcher *matcher, const goal *first, price price)
{
    const term *pattern = first->pattern;
    node_vector nodes = candidate_nodes_of(matcher->candidate, pattern->symbol);
    uint64_t matches = matcher->matches;
    VECTOR_EACH (each, nodes) {
        if (!is_affordable(matcher, at_least(price, (*each)->generation)))
            return;
        match_node(matcher, pattern, *each, pattern->arity, first->next, price);
    }
    if (matcher->may_skip && !price.skipped && matcher->matches == matches) {
        price.guesses += GUESSES_PER_SKIP;
        price.skipped = true;
        if (is_affordable(matcher, price))
            match_goals(matcher, first->next, price);
    }
}

static void match_in_class(matcher *matcher, const goal *first, price price)
{
    const term *pattern = first->pattern;
    const term_class *class = candidate_class(matcher->candidate, first->subject.value);
    for (const node *each = class ? class->nodes : NULL; each; each = each->next_in_class) {
        budget_tick(matcher->store->budget, 1);
        if (each->term->symbol != pattern->symbol)
            continue;
        if (!is_affordable(matcher, at_least(price, each->generation)))
            return;
        match_node(matcher, pattern, each, pattern->arity, first->next, price);
    }
}

static void match_variable(matcher *matcher, const goal *first, price price)
{
    const binder *binder = matcher->binder;
    uint32_t place = term_position(binder->variables, binder->count, first->pattern);
    if (!matcher->values[place])
        bind(matcher, place, first->subject, first->next, price);
    else if (matcher->values[place] == first->subject.value)
        match_goals(matcher, first->next, price);
}

static void match_goals(matcher *matcher, const goal *goals, price price)
{
    budget_descend(matcher->store->budget);
    if (!goals) {
        matcher->matches++;
        if (is_affordable(matcher, price))
            finish_match(matcher, price);
    } else if (!goals->subject.value) {
        match_anywhere(matcher, goals, price);
    } else if (goals->pattern->kind == TERM_VARIABLE) {
        match_variable(matcher, goals, price);
    } else if (goals->pattern->kind == TERM_CONSTRUCT) {
        match_construction(matcher, goals, price);
    } else if (!(goals->pattern->flags & TERM_OPEN)) {
        if (peek(&matcher->peeker, goals->pattern, NULL, NULL, 0) == goals->subject.value)
            match_goals(matcher, goals->next, price);
    } else if (trigger_can_match(goals->pattern)) {
        match_in_class(matcher, goals, price);
    } else {
        match_goals(matcher, goals->next, price);
    }
}

static void match_trigger(matcher *matcher, const trigger *trigger)
{
    const candidate *candidate = matcher->candidate;
    matcher->may_skip = trigger->terms.size > 1;
    goal *goals = ARENA_ARRAY(candidate->arena, goal, trigger->terms.size);
    for (uint32_t i = 0; i < trigger->terms.size; i++) {
        goals[i].pattern = trigger->terms.at[i];
        goals[i].next = i + 1 < trigger->terms.size ? &goals[i + 1] : NULL;
    }
    matcher->surcharge = COST_INSTANCE + trigger->penalty;
    matcher->steps = BASE_STEPS + (int64_t)STEPS_PER_NODE * candidate->nodes.size;
    match_goals(matcher, trigger->terms.size > 0 ? goals : NULL,
                (price){matcher->quantifier->generation, 0, false});
}

/* Peeking cannot see that an instance with an inner quantifier is satisfied. */
static void note_old_instances(matcher *matcher)
{
    const quantifier *quantifier = matcher->quantifier;
    if (!(quantifier->formula->args[0]->flags & TERM_HAS_QUANTIFIER))
        return;
    const candidate *candidate = matcher->candidate;
    value **values = ARENA_ARRAY(candidate->arena, value *, matcher->binder->count);
    VECTOR_EACH (old, quantifier->instances) {
        for (uint32_t i = 0; i < matcher->binder->count; i++)
            values[i] = model_evaluate(candidate->model, old->arguments[i]);
        map_add(candidate->arena, &matcher->seen, key_of(quantifier, values));
    }
}

static void match_quantifier(matcher *matcher, quantifier *quantifier)
{
    const candidate *candidate = matcher->candidate;
    if (quantifier->triggers.size == 0)
        quantifier->triggers =
            triggers_choose(matcher->store, candidate->ledger->arena, quantifier->formula);
    matcher->quantifier = quantifier;
    matcher->binder = quantifier->formula->binder;
    matcher->values = ARENA_ARRAY(candidate->arena, value *, matcher->binder->count);
    matcher->terms = ARENA_ARRAY(candidate->arena, term *, matcher->binder->count);
    matcher->room = BASE_PROPOSALS + (int64_t)quantifier->instances.size;
    note_old_instances(matcher);
    VECTOR_EACH (trigger, quantifier->triggers)
        match_trigger(matcher, trigger);
}

/* Triggers with many matches are costly to follow far, so the limit on cost rises in steps. */
static matcher find_proposals(const candidate *candidate, uint32_t from, uint32_t cheapest)
{
    uint32_t oldest = candidate->nodes.size ? VECTOR_LAST(candidate->nodes)->generation : 0;
    for (uint32_t limit = from, step = COST_WINDOW;; limit += step, step *= 2) {
        bool is_last = limit >= cheapest || limit > oldest + FAR_COST;
        matcher matcher = {candidate, candidate->ledger->store, .peeker = {.candidate = candidate},
                           .cheapest = is_last ? cheapest : limit};
        VECTOR_EACH (universal, candidate->universals)
            match_quantifier(&matcher, *universal);
        if (is_last || matcher.proposals.size > 0)
            return matcher;
    }
}

proposal_vector match_universals(const candidate *candidate, uint32_t from, uint32_t *cheapest)
{
    matcher matcher = find_proposals(candidate, from, *cheapest);
    uint32_t room = BASE_ROUND + candidate->nodes.size / 2;
    proposal_vector chosen = {0};
    for (uint32_t above = 0; above <= COST_WINDOW && chosen.size < room; above++)
        VECTOR_EACH (each, matcher.proposals)
            if (each->urgency - matcher.cheapest == above && (above == 0 || chosen.size < room))
                VECTOR_PUSH(candidate->arena, chosen, *each);
    *cheapest = matcher.cheapest;
    return chosen;
}
