#include "trees/final.h"

#include "trees/instantiation.h"

static const escape *drop_betas_of(demand_table *table, const demanded_hole *hole,
                                   const escape *earlier)
{
    arena *scratch = table->space->scratch;
    escape *made = ARENA_NEW(scratch, escape);
    made->earlier = earlier;
    made->hole = hole->node;
    made->must_be_infinite = hole->counts[DEMAND_FINITE] > 0;
    for (uint32_t i = hole->first; i != NO_DEMAND; i = table->demands.at[i].next) {
        uint32_t beta = table->demands.at[i].beta;
        if (!table->betas.at[beta].dropped) {
            VECTOR_PUSH(scratch, made->betas, table->betas.at[beta].beta);
            demands_drop_beta(table, beta);
        }
    }
    return made;
}

/* Rule 15, a hole at a time: each escape leaves fewer demands on the other holes. */
static const escape *remove_unreachable_parts(demand_table *table, const escape *latest)
{
    const escape *before;
    do {
        before = latest;
        budget_tick(table->space->budget, table->holes.size);
        VECTOR_EACH (hole, table->holes)
            if (demands_on(hole) > 0 && hole_can_escape(table->space, hole))
                latest = drop_betas_of(table, hole, latest);
    } while (latest != before);
    return latest;
}

static bool visit(const final_task *task, const basic_vector *betas, const escape *latest)
{
    return !task->visit || task->visit(task->data, betas, latest);
}

static bool solve_case(const final_task *task, const basic_vector *betas, const escape *latest);

/* The formula is the disjunction of the cases of the split. */
static bool solve_instantiations(const final_task *task, const demand_table *table,
                                 const instantiation *split, const escape *latest)
{
    workspace *space = table->space;
    sorted_betas sorted = demands_sort_betas(table, split->hole);
    workspace_mark mark = workspace_save(space);
    bool ended = false;
    for (uint64_t i = 0; i < split->case_count && !ended; i++) {
        arena_mark scratch = arena_save(space->scratch);
        if (instantiate(space, split, i)) {
            basic_vector betas = sorted_betas_of_case(&sorted, space);
            ended = solve_case(task, &betas, latest);
        }
        workspace_undo(space, mark);
        arena_restore(space->scratch, scratch);
    }
    return ended;
}

static bool solve_case(const final_task *task, const basic_vector *betas, const escape *latest)
{
    workspace *space = task->basics->space;
    if (betas->size == 0)
        return visit(task, betas, latest);
    budget_descend(space->budget);
    arena_mark scratch = arena_save(space->scratch);
    bool ended = false;
    demand_table table;
    if (demands_collect(&table, task->basics, betas, &task->free_variables)) {
        latest = remove_unreachable_parts(&table, latest);
        instantiation split = find_instantiation(&table);
        if (split.kind == SPLIT_NONE) {
            basic_vector remaining = demands_remaining_betas(&table);
            ended = visit(task, &remaining, latest);
        } else {
            ended = solve_instantiations(task, &table, &split, latest);
        }
    }
    arena_restore(space->scratch, scratch);
    return ended;
}

bool solve_final(const final_task *task, const basic_vector *betas)
{
    return solve_case(task, betas, NULL);
}

bool betas_are_avoidable(basic_table *basics, const basic_vector *betas)
{
    return solve_final(&(final_task){.basics = basics}, betas);
}
