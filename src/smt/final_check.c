/* The final check of a full assignment, in stages. */
#include "smt/check.h"
#include "smt/state.h"

/* A sum that grows with each thing that a theory can make. */
static uint64_t extent(const smt *core)
{
    return (uint64_t)core->graph.nodes.size + core->attached.size + sat_variable_count(core->sat);
}

/* Once a theory has added something, those after it would look at an assignment that is about to
 * change. One that hears all is still asked: the others may go on adding for ever, and it may be
 * the one that can end that. */
static bool passes_stage(smt *core, check_stage stage)
{
    uint64_t before = extent(core);
    bool passes = true;
    THEORIES_EACH (each, core) {
        bool is_due =
            passes || (stage == STAGE_OWN && each->table->hears_all && !core->has_conflict);
        if (!each->table->final_check || !is_due)
            continue;
        final_result result = each->table->final_check(each->self, stage);
        if (result == FINAL_GIVE_UP && !core->gave_up)
            core->gave_up = each->table->name;
        passes &= result != FINAL_CONTINUE && extent(core) == before && !smt_has_news(core) &&
                  !core->wants_restart;
    }
    return passes;
}

bool smt_final_check(smt *core)
{
    SELF_CHECK(egraph_is_closed(&core->graph), "the e-graph is not closed");
    SELF_CHECK(relevancy_is_closed(&core->relevancy), "something that is needed is not relevant");
    arena_free(&core->check_memory);
    core->classes.roots = NULL;
    core->shared = NULL;
    core->values = NULL;
    core->gave_up = NULL;
    budget_tick(core->store->budget, 8);
    return passes_stage(core, STAGE_OWN) && smt_values_agree(core) &&
           passes_stage(core, STAGE_SHARED) && passes_stage(core, STAGE_LAST);
}
