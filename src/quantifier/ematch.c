#include "quantifier/ematch.h"

#include "quantifier/instances.h"
#include "quantifier/tuning.h"
#include "term/utilities.h"

/* The steps that one seed may take. More would find the far matches of a wide trigger, which are
 * costly anyway; half as many begins to lose matches of ordinary pairs. */
enum { STEPS_PER_SEED = 1 << 12 };
/* A join goes through a list up to this length, rather than through the parents of a class. */
enum { SHORT_LIST = 6 };
/* The members of a class that are remembered, to pass over those that are congruent to them. */
enum { REMEMBERED_MEMBERS = 8 };

typedef struct {
    ematcher *matcher;
    const match_program *program;
    enode **registers;
    int32_t steps;
} match_run;

static uint32_t price_of(trigger_tier tier)
{
    const uint32_t prices[TIER_COUNT] = {0, PRICE_DOUBTFUL, PRICE_LOOSE, PRICE_BLIND};
    return prices[tier];
}

static uint32_t crowding_of(const compiled_trigger *trigger)
{
    uint32_t excess = trigger->matches / FREE_MATCHES;
    if (excess == 0 || (trigger->trigger.parts.size == 1 && trigger->trigger.tier == TIER_BEST))
        return 0;
    return PRICE_CROWDING * (uint32_t)(32 - __builtin_clz(excess));
}

uint64_t ematch_fingerprint(const compiled_trigger *trigger, enode *const *nodes)
{
    uint64_t key = trigger->family;
    for (uint32_t i = 0; i < trigger->trigger.variables.size; i++)
        key = key_mix(key, nodes[i]->root->id);
    return key;
}

static uint32_t generation_of(const ematcher *matcher, const enode *node)
{
    return node ? smt_generation(matcher->index.core, node) : 0;
}

/* What a match of the trigger costs at least, if it has this node. */
static uint32_t least_generation(const ematcher *matcher, const compiled_trigger *trigger,
                                 const enode *node)
{
    uint32_t own = generation_of(matcher, node);
    uint32_t inherited = trigger->quantifier->generation;
    return (own > inherited ? own : inherited) + price_of(trigger->trigger.tier);
}

static void report_match(match_run *run, enode *newest)
{
    ematcher *matcher = run->matcher;
    undo_trail *trail = matcher->index.trail;
    compiled_trigger *trigger = run->program->trigger;
    uint32_t first = matcher->bindings.size;
    uint32_t count = trigger->trigger.variables.size;
    VECTOR_RESERVE(trail->arena, matcher->bindings, (size_t)first + count + 1);
    enode **nodes = matcher->bindings.at + first;
    for (uint32_t i = 0; i < count; i++)
        nodes[i] = run->registers[run->program->results[i]];
    uint32_t generation = least_generation(matcher, trigger, newest);
    uint32_t cost = generation + crowding_of(trigger);
    uint64_t key = ematch_fingerprint(trigger, nodes);
    /* The second test lets a match through that was found before at a higher cost. */
    const void *earlier = trailed_map_get(&matcher->found, key);
    budget_tick(trail->arena->budget, 8);
    if (earlier && (earlier == trigger ||
                    ((const compiled_trigger *)earlier)->trigger.tier <= trigger->trigger.tier))
        return;
    trailed_map_add(trail, &matcher->found, key, trigger);
    trail_set(trail, &matcher->bindings.size, first + count);
    trail_set(trail, &trigger->matches, trigger->matches + 1);
    TRAIL_PUSH(trail, matcher->matches, (trigger_match){trigger, first, generation, cost, newest});
}

static void run_from(match_run *run, const match_step *step, enode *newest);

/* Goes on after the step, with the node as its choice. */
static void try_node(match_run *run, const match_step *step, enode *node, enode *newest)
{
    run->registers[step->output] = node;
    for (uint32_t i = 0; step->operation != MATCH_ANY && i < node->arity; i++)
        run->registers[step->output + 1 + i] = node->args[i];
    bool is_newer = generation_of(run->matcher, node) > generation_of(run->matcher, newest);
    run_from(run, step + 1, is_newer ? node : newest);
}

static bool are_congruent(const enode *left, const enode *right)
{
    for (uint32_t i = 0; i < left->arity; i++)
        if (left->args[i]->root != right->args[i]->root)
            return false;
    return true;
}

static void descend(match_run *run, const match_step *step, enode *newest)
{
    enode *start = run->registers[step->input];
    if (step->symbol->kind == SYMBOL_CONSTRUCTOR) {
        enode *generator = start->label == step->symbol ? start : start->root->generator;
        if (generator && generator->label == step->symbol)
            try_node(run, step, generator, newest);
        return;
    }
    const enode *tried[REMEMBERED_MEMBERS];
    uint32_t count = 0;
    CLASS_EACH (member, start) {
        if (run->steps-- <= 0)
            return;
        bool is_new = member->label == step->symbol && enode_has_symbol(member) &&
                      smt_is_relevant(run->matcher->index.core, member);
        for (uint32_t i = 0; is_new && i < count; i++)
            is_new = !are_congruent(tried[i], member);
        if (!is_new)
            continue;
        if (count < REMEMBERED_MEMBERS)
            tried[count++] = member;
        try_node(run, step, member, newest);
    }
}

static void join_parents(match_run *run, const match_step *step, enode *newest)
{
    trigger_tier tier = run->program->trigger->trigger.tier;
    CLASS_EACH (member, run->registers[step->input]) {
        for (const parent_link *link = member->parents; link; link = link->next) {
            enode *parent = link->parent;
            if (run->steps-- <= 0)
                return;
            if (parent->label == step->symbol && parent->args[step->place] == member &&
                match_progress(&run->matcher->index, parent)->tiers > tier)
                try_node(run, step, parent, newest);
        }
    }
}

static void join(match_run *run, const match_step *step, enode *newest)
{
    match_index *index = &run->matcher->index;
    const match_entry *entry = step->operation == MATCH_ANY
                                   ? match_entry_of_sort(index, step->sort)
                                   : match_entry_of_symbol(index, step->symbol);
    const enode_vector *entered = &entry->tiers[run->program->trigger->trigger.tier].entered;
    if (step->input != NO_REGISTER && entered->size > SHORT_LIST) {
        join_parents(run, step, newest);
        return;
    }
    for (uint32_t i = 0; i < entered->size && run->steps-- > 0; i++)
        try_node(run, step, entered->at[i], newest);
}

static void run_from(match_run *run, const match_step *step, enode *newest)
{
    enode **registers = run->registers;
    const match_step *end = run->program->steps + run->program->step_count;
    for (; step < end && step->operation <= MATCH_LOAD; step++) {
        if (step->operation == MATCH_LOAD)
            registers[step->output] = step->ground;
        else if (registers[step->input]->root !=
                 (step->operation == MATCH_SAME ? registers[step->output] : step->ground)->root)
            return;
    }
    if (step == end) {
        report_match(run, newest);
        return;
    }
    budget_descend(run->matcher->index.trail->arena->budget);
    if (step->operation == MATCH_DESCEND)
        descend(run, step, newest);
    else
        join(run, step, newest);
}

static void add_job(ematcher *matcher, uint32_t cost, match_job job)
{
    agenda_add(matcher->index.trail, &matcher->agenda, cost, matcher->jobs.size);
    TRAIL_PUSH(matcher->index.trail, matcher->jobs, job);
}

static uint32_t cost_of_seed(const ematcher *matcher, const match_program *program,
                             const enode *seed)
{
    return least_generation(matcher, program->trigger, seed) + crowding_of(program->trigger);
}

/* Puts the run off if its matches would cost more than `due`. */
static void run_program(ematcher *matcher, const match_program *program, enode *seed, uint32_t due)
{
    arena *arena = matcher->index.trail->arena;
    uint32_t cost = cost_of_seed(matcher, program, seed);
    if (cost > due) {
        add_job(matcher, cost, (match_job){.node = seed, .program = program});
        return;
    }
    VECTOR_RESERVE(arena, matcher->registers, program->register_count + 1);
    match_run run = {matcher, program, matcher->registers.at, STEPS_PER_SEED};
    run.registers[0] = seed;
    for (uint32_t i = 0; seed && i < program->seed->arity; i++)
        run.registers[1 + i] = seed->args[i];
    run_from(&run, program->steps, seed);
    budget_tick(arena->budget, 1 + (uint64_t)(STEPS_PER_SEED - run.steps));
}

void ematch_activate(ematcher *matcher, compiled_trigger *trigger)
{
    for (uint32_t i = 0; i < trigger->program_count; i++) {
        const match_program *program = &trigger->programs[i];
        if (!program->seed) {
            run_program(matcher, program, NULL, 0);
            continue;
        }
        const match_list *list = match_index_add(&matcher->index, program);
        for (uint32_t j = 0; i == 0 && j < list->entered.size; j++)
            run_program(matcher, program, list->entered.at[j], 0);
    }
}

static void add_tier_job(ematcher *matcher, enode *node, trigger_tier tier)
{
    add_job(matcher, generation_of(matcher, node) + price_of(tier),
            (match_job){.node = node, .tier = tier});
}

void ematch_update(ematcher *matcher)
{
    match_index *index = &matcher->index;
    match_index_update(index);
    VECTOR_EACH (node, index->fresh)
        add_tier_job(matcher, *node, TIER_BEST);
    VECTOR_EACH (node, index->woken) {
        const match_entry *entry = match_entry_of_symbol(index, (*node)->symbol);
        for (uint32_t tier = 0; tier < match_progress(index, *node)->tiers; tier++)
            if (entry->tiers[tier].programs.size > 0)
                add_tier_job(matcher, *node, (trigger_tier)tier);
    }
}

uint32_t ematch_next_cost(ematcher *matcher)
{
    return agenda_next_cost(matcher->index.trail, &matcher->agenda);
}

static void enter_list(ematcher *matcher, match_list *list, enode *node, uint32_t due)
{
    TRAIL_PUSH(matcher->index.trail, list->entered, node);
    VECTOR_EACH (program, list->programs)
        run_program(matcher, *program, node, due);
}

/* False if a congruent node has been let in, which has all the matches that this one has. */
static bool let_in(match_index *index, enode *node)
{
    if (!enode_has_symbol(node) || node->arity == 0)
        return true;
    const enode *twin = smt_find_congruent(index->core, node->symbol, node->args);
    node_progress *shared = match_progress(index, twin ? twin : node);
    if (shared->is_taken)
        return false;
    trail_set(index->trail, &shared->is_taken, true);
    return true;
}

static void enter_tier(ematcher *matcher, enode *node, trigger_tier tier, uint32_t due)
{
    match_index *index = &matcher->index;
    if (tier == TIER_BEST && !let_in(index, node))
        return;
    trail_set(index->trail, &match_progress(index, node)->tiers, tier + 1);
    if (enode_has_symbol(node) && (node->arity > 0 || node->symbol->kind == SYMBOL_FUNCTION))
        enter_list(matcher, &match_entry_of_symbol(index, node->symbol)->tiers[tier], node, due);
    node_progress *class = match_progress(index, node->root);
    if (tier >= TIER_LOOSE && class->class_tiers <= tier) {
        trail_set(index->trail, &class->class_tiers, tier + 1);
        enter_list(matcher, &match_entry_of_sort(index, node->sort)->tiers[tier], node, due);
    }
    /* Blind instances do not feed each other, so that matching can come to an end. */
    if (tier + 1 < (generation_of(matcher, node) < PRICE_BLIND ? TIER_COUNT : TIER_BLIND))
        add_tier_job(matcher, node, (trigger_tier)(tier + 1));
}

void ematch_advance(ematcher *matcher)
{
    match_index *index = &matcher->index;
    uint32_t due = ematch_next_cost(matcher);
    match_job job = matcher->jobs.at[agenda_take(index->trail, &matcher->agenda)];
    budget_tick(index->trail->arena->budget, 6);
    if (job.program) {
        run_program(matcher, job.program, job.node, due);
    } else if (match_progress(index, job.node)->tiers <= job.tier) {
        enter_tier(matcher, job.node, (trigger_tier)job.tier, due);
    } else {
        const match_list *list = &match_entry_of_symbol(index, job.node->symbol)->tiers[job.tier];
        VECTOR_EACH (program, list->programs)
            if (!(*program)->is_flat)
                run_program(matcher, *program, job.node, due);
    }
}
