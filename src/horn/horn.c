#include "horn/horn.h"

#include "exact/comparisons.h"
#include "horn/certify.h"
#include "horn/functions.h"
#include "horn/inlining.h"
#include "horn/normal_form.h"
#include "horn/pdr.h"
#include "horn/read.h"
#include "horn/replay.h"
#include "horn/resolution.h"
#include "horn/saturation.h"

/* Every method goes on where it was, so turns can be short. Halving the first one answers tiny
 * systems no sooner. */
enum { FIRST_TURN = 1 << 15, TURN_GROWTH = 50 };

/* What a method keeps between its turns is made in its first. */
struct horn {
    const quantified_problem *problem;
    arena *arena;
    const horn_system *system; /* in normal form */
    const rule_list *rules;
    bool is_finite;
    schedule_progress progress;
    bool is_exhausted;

    resolution *resolutions[2];
    saturation *saturation;
    inlining programs, inlined;   /* under each policy */
    invariants *plain, *measured; /* of the programs */
    bool has_plain, has_measured;
    invariants *finer;
    precision precision;
    certification *certification;
    pdr *seeded, *unseeded, *uninlined;

    const char *method; /* the last one that had a turn */
    derivation *derivation;
    horn_solution solution;
    const inlining *solved; /* whose system the solution is for; NULL for the normal form */
};

horn *horn_new(const quantified_problem *problem, arena *arena)
{
    const horn_system *system = horn_read(problem, arena);
    if (!system || system->predicates.size == 0)
        return NULL;
    horn *engine = ARENA_NEW(arena, horn);
    *engine = (horn){problem, arena, system_normalise(system), .precision = PRECISION_MEASURES};
    engine->rules = rules_compile(engine->system, arena);
    engine->is_finite = system_is_finite(engine->system);
    return engine;
}

static turn_result resolve(horn *engine, goal_order order, uint64_t ticks)
{
    engine->method = "horn resolution";
    if (!engine->resolutions[order])
        engine->resolutions[order] =
            resolution_new(engine->system, engine->rules, engine->arena, order);
    return resolution_run(engine->resolutions[order], ticks, engine->problem->arena,
                          &engine->derivation);
}

static turn_result resolve_newest(void *engine, uint64_t ticks)
{
    return resolve(engine, PREFER_NEWEST, ticks);
}

static turn_result resolve_oldest(void *engine, uint64_t ticks)
{
    return resolve(engine, PREFER_OLDEST, ticks);
}

static bool is_finite(void *engine)
{
    return ((horn *)engine)->is_finite;
}

static turn_result saturate(void *data, uint64_t ticks)
{
    horn *engine = data;
    engine->method = "horn saturation";
    engine->solved = NULL;
    if (!engine->saturation)
        engine->saturation = saturation_new(engine->system, engine->rules, engine->arena);
    return saturation_run(engine->saturation, ticks, engine->problem->arena, &engine->derivation,
                          &engine->solution);
}

static turn_result infer(horn *engine, invariants **search, precision level, uint64_t ticks)
{
    engine->method = "horn invariants";
    engine->solved = &engine->programs;
    if (!engine->programs.system)
        engine->programs = system_inline(engine->system, INLINE_KEEPING_FUNCTIONS);
    if (!*search)
        *search = invariants_new(engine->programs.system, engine->arena, level, true);
    return invariants_run(*search, ticks, &engine->solution);
}

/* The plain ones come first, so that a solution has no recursive function that it does not need. */
static turn_result infer_invariants(void *data, uint64_t ticks)
{
    horn *engine = data;
    if (!engine->has_plain) {
        turn_result result = infer(engine, &engine->plain, PRECISION_PLAIN, ticks);
        engine->has_plain = result == TURN_RETIRED;
        return engine->has_plain ? TURN_UNFINISHED : result;
    }
    turn_result result = infer(engine, &engine->measured, PRECISION_MEASURES, ticks);
    engine->has_measured = result == TURN_RETIRED;
    return result;
}

static bool has_invariants(void *engine)
{
    return ((horn *)engine)->has_measured;
}

static const inlining *fully_inlined(horn *engine)
{
    if (!engine->inlined.system)
        engine->inlined = system_inline(engine->system, INLINE_ALL);
    return &engine->inlined;
}

static turn_result infer_finer_invariants(void *data, uint64_t ticks)
{
    horn *engine = data;
    engine->method = "horn finer invariants";
    engine->solved = fully_inlined(engine);
    if (engine->precision == PRECISION_MEASURES &&
        engine->inlined.inlined.size == engine->programs.inlined.size)
        engine->precision++;
    if (!engine->finer)
        engine->finer =
            invariants_new(engine->inlined.system, engine->arena, engine->precision, false);
    turn_result result = invariants_run(engine->finer, ticks, &engine->solution);
    if (result != TURN_RETIRED || engine->precision == PRECISION_ORDERS)
        return result;
    engine->finer = NULL;
    engine->precision++;
    return TURN_UNFINISHED;
}

static turn_result recover_functions(void *data, uint64_t ticks)
{
    horn *engine = data;
    const horn_system *system = engine->programs.system;
    engine->method = "horn functions";
    engine->solved = &engine->programs;
    if (!engine->certification)
        engine->certification =
            certification_new(system, guess_functions(system, engine->plain, engine->measured),
                              engine->plain, engine->arena);
    return engine->certification
               ? certification_run(engine->certification, ticks, &engine->solution)
               : TURN_RETIRED;
}

static pdr *pdr_from_nothing(const horn *engine, const horn_system *system)
{
    invariants *trivial = invariants_new(system, engine->arena, PRECISION_NONE, true);
    invariants_run(trivial, SCHEDULER_NO_LIMIT, &(horn_solution){0});
    return pdr_new(system, trivial, engine->arena);
}

static turn_result reach_from_nothing(void *data, uint64_t ticks)
{
    horn *engine = data;
    engine->method = "horn pdr";
    engine->solved = fully_inlined(engine);
    if (!engine->unseeded)
        engine->unseeded = pdr_from_nothing(engine, engine->inlined.system);
    return pdr_run(engine->unseeded, ticks, &engine->solution);
}

static turn_result reach_from_invariants(void *data, uint64_t ticks)
{
    horn *engine = data;
    engine->method = "horn pdr from invariants";
    engine->solved = &engine->programs;
    if (!engine->seeded)
        engine->seeded = pdr_new(engine->programs.system, engine->measured, engine->arena);
    return pdr_run(engine->seeded, ticks, &engine->solution);
}

static bool has_abstract_refutation(void *data)
{
    const horn *engine = data;
    return engine->unseeded && pdr_refutation(engine->unseeded);
}

/* A derivation is made of the clauses as they were, so the search is run again on those. */
static turn_result replay(void *data, uint64_t ticks)
{
    horn *engine = data;
    engine->method = "horn pdr";
    if (!engine->uninlined)
        engine->uninlined = engine->inlined.inlined.size > 0
                                ? pdr_from_nothing(engine, engine->system)
                                : engine->unseeded;
    if (pdr_run(engine->uninlined, ticks, &engine->solution) == TURN_UNFINISHED)
        return TURN_UNFINISHED;
    if (pdr_refutation(engine->uninlined))
        engine->derivation = replay_refutation(engine->system, pdr_refutation(engine->uninlined),
                                               engine->problem->arena);
    return engine->derivation ? TURN_ANSWERED : TURN_RETIRED;
}

static const strategy METHODS[] = {
    {is_finite, 16, saturate, false},
    {NULL, 1, resolve_newest, false},
    {NULL, 1, resolve_oldest, false},
    {NULL, 8, infer_invariants, false},
    {NULL, 3, reach_from_nothing, false},
    {has_abstract_refutation, 3, replay, false},
    {has_invariants, 3, reach_from_invariants, false},
    {has_invariants, 4, recover_functions, false},
    {has_invariants, 2, infer_finer_invariants, false},
};

/* A predicate without arguments that a query denies outright is false in every solution. */
static void deny_goals(const horn_system *system, term **formulas)
{
    VECTOR_EACH (each, system->clauses) {
        const horn_clause *clause = *each;
        if (!clause->head && clause->body.size == 1 && clause->body.at[0]->arity == 0 &&
            clause->constraint == system->store->true_term)
            formulas[predicate_of(system, clause->body.at[0])] = system->store->false_term;
    }
}

static model *model_of_solution(horn *engine)
{
    const horn_system *system = engine->system;
    term **formulas = engine->solution.formulas;
    if (engine->solved)
        inlining_complete(engine->solved, formulas);
    deny_goals(system, formulas);
    model *made = model_new(engine->problem->arena, system->store);
    VECTOR_EACH (helper, engine->solution.helpers)
        model_define(made, helper->symbol, helper->definition);
    for (uint32_t i = 0; i < system->predicates.size; i++)
        model_define(made, system->predicates.at[i].symbol,
                     (definition){system->predicates.at[i].parameters,
                                  comparisons_balance(system->store, formulas[i])});
    return made;
}

outcome horn_run(horn *engine, uint64_t ticks)
{
    schedule plan = {STRATEGIES(METHODS), FIRST_TURN, TURN_GROWTH};
    turn_result result =
        scheduler_resume(engine->arena->budget, plan, &engine->progress, engine, ticks);
    engine->is_exhausted = result == TURN_RETIRED;
    if (result != TURN_ANSWERED)
        return (outcome){VERDICT_UNKNOWN, "horn",
                         .reason = "incomplete: neither a solution of the Horn clauses nor a "
                                   "derivation of false was found"};
    if (!engine->derivation)
        return (outcome){VERDICT_SAT, engine->method, .model = model_of_solution(engine),
                         .is_proved = true};
    derivation_trim(engine->derivation);
    return (outcome){VERDICT_UNSAT, engine->method, .derivation = engine->derivation};
}

bool horn_is_exhausted(const horn *engine)
{
    return engine->is_exhausted;
}

bool horn_decides(const horn *engine)
{
    return engine->is_finite;
}
