/* The occurs check for datatypes: a depth-first walk from the classes that changed.
 *
 * A walk may cost far more than the merge that called for it, so the next one waits until as much
 * other work has been done. That keeps long chains linear and still finds most cycles at once.
 */
#include "theory/datatype/state.h"

/* A walk of up to so many ticks never makes the next one wait. */
enum { FREE_TICKS = 64 };

static void report_cycle(datatypes *self, const enode *closing)
{
    uint32_t start = self->path.size - 1;
    while (self->path.at[start].root != closing)
        start--;
    self->premises.size = 0;
    for (const path_step *step = self->path.at + start; step <= &VECTOR_LAST(self->path); step++) {
        enode *field = step->root->generator->args[step->next_field - 1];
        VECTOR_PUSH(self->arena, self->premises, (enode_pair){field, field->root->generator});
    }
    smt_conflict(self->core, (lemma){&acyclicity_rule, .equal = self->premises.at,
                                     .equal_count = self->premises.size});
}

/* A root is stamped `entered` while it is on the path, and one more when it is finished. */
static bool walk_from(datatypes *self, enode *next, uint32_t entered)
{
    uint32_t *visited = self->visited.at;
    self->path.size = 0;
    for (;;) {
        budget_tick(self->store->budget, 1);
        if (next && visited[next->id] == entered) {
            report_cycle(self, next);
            return false;
        }
        if (next && visited[next->id] < entered && next->generator && !next->generator->is_value) {
            visited[next->id] = entered;
            VECTOR_PUSH(self->arena, self->path, (path_step){next, 0});
        }
        if (self->path.size == 0)
            return true;
        path_step *step = &VECTOR_LAST(self->path);
        next = NULL;
        if (step->next_field == step->root->generator->arity) {
            visited[VECTOR_POP(self->path).root->id] = entered + 1;
            continue;
        }
        const enode *field = step->root->generator->args[step->next_field++];
        if (field->sort->facts.component == step->root->sort->facts.component)
            next = field->root;
    }
}

void datatypes_check_acyclic(datatypes *self, bool now)
{
    const budget *budget = self->store->budget;
    uint64_t start = budget->ticks;
    if (self->changed.size == 0 || (!now && start + FREE_TICKS < self->next_cycle_check))
        return;
    const enode_vector *nodes = smt_nodes(self->core);
    if (self->stamp >= UINT32_MAX - 2)
        self->stamp = self->visited.size = 0;
    VECTOR_EXTEND(self->arena, self->visited, nodes->size);
    uint32_t entered = self->stamp + 1;
    self->stamp += 2;
    bool acyclic = true;
    for (uint32_t i = self->changed.size; acyclic && i-- > 0;)
        acyclic = walk_from(self, nodes->at[self->changed.at[i]]->root, entered);
    /* After a conflict the list stays: the backtrack may leave another cycle standing. */
    if (acyclic)
        self->changed.size = 0;
    self->next_cycle_check = budget->ticks + (budget->ticks - start);
}
