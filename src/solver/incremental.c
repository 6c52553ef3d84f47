#include "solver/incremental.h"

#include "preprocess/defaults.h"
#include "preprocess/quantifiers.h"

void incremental_discard(incremental *kept)
{
    arena_free(&kept->memory);
    *kept = (incremental){.memory = kept->memory};
}

static bool is_stale(const incremental *kept, incremental_problem problem)
{
    const settings *settings = problem.settings;
    return kept->is_in_use || problem.needs_prover != (kept->prover != NULL) ||
           kept->settings.engine != settings->engine ||
           kept->settings.default_values != settings->default_values ||
           kept->settings.own_sat_core != settings->own_sat_core;
}

term *incremental_prepare(const incremental *kept, store *store, term *formula)
{
    return quantifiers_reduce(
        store, kept->settings.default_values ? spell_out_defaults(store, formula) : formula);
}

static void make_engine(incremental *kept, incremental_problem problem)
{
    if (problem.needs_prover) {
        kept->prover = prover_new(&kept->memory, problem.store, &kept->settings);
    } else {
        kept->ground = ground_new(&kept->memory, problem.store, &kept->settings);
        ground_put_off_models(kept->ground);
    }
}

static void give_definitions(incremental *kept, incremental_problem problem)
{
    while (kept->given.definitions < problem.recursive.size) {
        symbol *function = problem.recursive.at[kept->given.definitions++];
        prover_define(
            kept->prover, function,
            (definition){function->definition.parameters,
                         incremental_prepare(kept, problem.store, function->definition.body)});
    }
}

void incremental_acquire(incremental *kept, incremental_problem problem)
{
    store *store = problem.store;
    if (is_stale(kept, problem))
        incremental_discard(kept);
    kept->is_in_use = true;
    kept->settings = *problem.settings;
    if (!kept->ground && !kept->prover)
        make_engine(kept, problem);
    give_definitions(kept, problem);
    rewriter speller = {0};
    if (kept->settings.default_values)
        speller = default_speller(store, arena_open(store->budget));
    while (kept->given.assertions < problem.assertions.size) {
        term *formula = problem.assertions.at[kept->given.assertions++];
        formula = speller.arena ? term_rewrite(&speller, formula) : formula;
        if (kept->ground)
            ground_assert(kept->ground, formula);
        else
            prover_assert(kept->prover, quantifiers_reduce(store, formula));
    }
    if (speller.arena)
        arena_close(speller.arena);
}

void incremental_release(incremental *kept)
{
    kept->is_in_use = false;
}

void incremental_push(incremental *kept, incremental_problem problem)
{
    incremental_acquire(kept, problem);
    if (kept->ground)
        ground_push(kept->ground);
    else
        prover_push(kept->prover);
    VECTOR_PUSH(&kept->memory, kept->scopes, kept->given);
    incremental_release(kept);
}

void incremental_pop(incremental *kept)
{
    if (kept->is_in_use || kept->scopes.size == 0) {
        incremental_discard(kept);
        return;
    }
    if (kept->ground)
        ground_pop(kept->ground);
    else
        prover_pop(kept->prover);
    kept->given = VECTOR_POP(kept->scopes);
}
