#include "solver/incremental.h"

#include "preprocess/defaults.h"

void incremental_discard(incremental *kept)
{
    arena_free(&kept->memory);
    *kept = (incremental){.memory = kept->memory};
}

static bool is_stale(const incremental *kept, const settings *settings)
{
    return kept->is_in_use || kept->settings.engine != settings->engine ||
           kept->settings.default_values != settings->default_values ||
           kept->settings.own_sat_core != settings->own_sat_core;
}

ground *incremental_acquire(incremental *kept, store *store, const settings *settings,
                            const term_vector *assertions)
{
    if (is_stale(kept, settings))
        incremental_discard(kept);
    kept->is_in_use = true;
    kept->settings = *settings;
    if (!kept->ground) {
        kept->ground = ground_new(&kept->memory, store, settings);
        ground_put_off_models(kept->ground);
    }
    if (settings->default_values) {
        rewriter speller = default_speller(store, arena_open(store->budget));
        while (kept->assertions < assertions->size)
            ground_assert(kept->ground, term_rewrite(&speller, assertions->at[kept->assertions++]));
        arena_close(speller.arena);
    }
    while (kept->assertions < assertions->size)
        ground_assert(kept->ground, assertions->at[kept->assertions++]);
    return kept->ground;
}

void incremental_release(incremental *kept)
{
    kept->is_in_use = false;
}

void incremental_push(incremental *kept, store *store, const settings *settings,
                      const term_vector *assertions)
{
    ground_push(incremental_acquire(kept, store, settings, assertions));
    kept->depth++;
    incremental_release(kept);
}

void incremental_pop(incremental *kept, uint32_t assertions_left)
{
    if (kept->is_in_use || kept->depth == 0) {
        incremental_discard(kept);
        return;
    }
    ground_pop(kept->ground);
    kept->depth--;
    kept->assertions = assertions_left;
}
