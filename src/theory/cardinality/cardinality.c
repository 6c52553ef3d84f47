/* The theory's table, and when it counts. */
#include "theory/cardinality/cardinality.h"

#include "smt/classes.h"
#include "theory/cardinality/state.h"
#include "theory/datatype/datatype.h"

/* Counting starts to pay at about six terms that differ pairwise, which is so many constraints. */
enum { COUNTING_THRESHOLD = 15 };
/* While counting finds nothing, its share of the search's time halves, down to one part in this. */
enum { LARGEST_BACKOFF = 64 };
/* An incomplete colouring is tried again after so many times its cost in search, and so often. More
 * retries colour harder graphs; each doubles what is wasted on one that has no colouring. */
enum { RETRY_SHARE = 2, MOST_RETRIES = 10 };

static void *create(smt *core, theory_id id, arena *arena)
{
    (void)id;
    cardinality *self = ARENA_NEW(arena, cardinality);
    self->core = core;
    self->store = smt_store(core);
    self->arena = arena;
    return self;
}

static uint32_t constraint_count(const cardinality *self)
{
    return smt_countable_constraints(self->core) + self->domain_values.size;
}

void cardinality_note_domain(cardinality *self, const sat_literal *literals, uint32_t count)
{
    domain found = {NULL, self->domain_values.size, 0};
    for (uint32_t i = 0; i < count; i++) {
        if (literals[i] == SAT_FALSE)
            continue;
        const atom *choice = egraph_atom_of(smt_egraph(self->core), literals[i]);
        int side = choice && choice->sides[0]->is_value;
        if (!choice || choice->literal != literals[i] || !choice->sides[!side]->is_value ||
            choice->sides[side]->sort->kind == SORT_BOOL ||
            (found.subject && found.subject != choice->sides[side])) {
            self->domain_values.size = found.first;
            return;
        }
        found.subject = choice->sides[side];
        found.count++;
        VECTOR_PUSH(self->arena, self->domain_values, choice->sides[!side]);
    }
    if (found.subject)
        VECTOR_PUSH(self->arena, self->domains, found);
}

static void take_clause(void *self, const sat_literal *literals, uint32_t count)
{
    cardinality_note_domain(self, literals, count);
}

static void take_fact(void *self, term *atom, bool truth, sat_literal literal)
{
    cardinality_note_bound(self, atom, truth, literal);
}

static void propagate(void *data)
{
    cardinality *self = data;
    const budget *budget = self->store->budget;
    uint64_t start = budget->ticks;
    if (start < self->next_count || smt_conflicts(self->core) == self->conflicts_at_count ||
        constraint_count(self) < COUNTING_THRESHOLD)
        return;
    cardinality_count(self, COUNT_TO_REFUTE);
    if (smt_in_conflict(self->core))
        self->backoff = 0;
    else if (self->backoff < LARGEST_BACKOFF)
        self->backoff = 2 * self->backoff + 1;
    self->next_count = budget->ticks + self->backoff * (budget->ticks - start);
    self->conflicts_at_count = smt_conflicts(self->core);
}

static void count_without_decisions(cardinality *self)
{
    budget *budget = self->store->budget;
    uint64_t start = budget->ticks;
    self->counted_constraints = constraint_count(self);
    self->may_retry = false;
    self->has_hinted |= cardinality_count(self, COUNT_FOR_BOTH);
    if (smt_in_conflict(self->core))
        statistics_add(&budget->statistics, "search.refuted-by-counting", 1);
    self->next_retry = budget->ticks + RETRY_SHARE * (budget->ticks - start);
}

/* Counts again only after the problem has grown by a quarter, so that many small checks stay cheap.
 */
static void inprocess(void *data, bool is_first)
{
    cardinality *self = data;
    uint32_t counted = self->counted_constraints;
    if (is_first)
        self->has_hinted = constraint_count(self) < COUNTING_THRESHOLD;
    else if (cardinality_list_ranges(self))
        return; /* to count at the next pause, when the lemmas have been propagated */
    if (constraint_count(self) >= COUNTING_THRESHOLD + counted + counted / 4) {
        self->retries = 0;
        count_without_decisions(self);
    } else if (!is_first && self->may_retry && self->retries < MOST_RETRIES &&
               self->store->budget->ticks >= self->next_retry) {
        self->retries++;
        count_without_decisions(self);
    }
}

/* The leaves of the sorts that have more classes than values. */
static enode_vector leaves_short_of_values(const cardinality *self, arena *arena)
{
    const enode_vector *nodes = smt_nodes(self->core);
    uint32_t *rivals = ARENA_ARRAY(arena, uint32_t, self->store->sorts.size);
    enode_vector leaves = {0};
    VECTOR_EACH (each, *nodes) {
        if ((*each)->root != *each || sort_size((*each)->sort) >= nodes->size)
            continue;
        rivals[(*each)->sort->id]++;
        if (root_is_leaf(*each))
            VECTOR_PUSH(arena, leaves, *each);
    }
    uint32_t kept = 0;
    VECTOR_EACH (leaf, leaves)
        if (sort_size((*leaf)->sort) < rivals[(*leaf)->sort->id])
            leaves.at[kept++] = *leaf;
    leaves.size = kept;
    budget_tick(self->store->budget, nodes->size / 2);
    return leaves;
}

/* A colouring often settles all leaves at once, where splits would cost an atom for each value. */
static final_result final_check(void *data, check_stage stage)
{
    cardinality *self = data;
    if (stage != STAGE_OWN)
        return FINAL_ACCEPT;
    enode_vector leaves = leaves_short_of_values(self, smt_check_arena(self->core));
    if (leaves.size == 0)
        return FINAL_ACCEPT;
    bool may_hint = !self->has_hinted;
    self->has_hinted = true;
    if (may_hint && cardinality_count(self, COUNT_TO_HINT))
        smt_request_restart(self->core);
    else
        VECTOR_EACH (leaf, leaves)
            split_on_generators(self->core, *leaf);
    return FINAL_CONTINUE;
}

static void push(void *data)
{
    cardinality *self = data;
    VECTOR_PUSH(self->arena, self->scopes,
                (cardinality_scope){self->domains.size, self->domain_values.size,
                                    constraint_count(self), self->bounds.size,
                                    self->listed_bounds});
}

static void pop(void *data)
{
    cardinality *self = data;
    cardinality_scope scope = VECTOR_POP(self->scopes);
    self->domains.size = scope.domains;
    self->bounds.size = scope.bounds;
    self->listed_bounds = scope.listed_bounds;
    self->domain_values.size = scope.domain_values;
    if (self->counted_constraints > scope.constraints)
        self->counted_constraints = scope.constraints;
}

/* It owns nothing, so no term would have it made. */
const theory cardinality_theory = {
    .name = "cardinality",
    .made_at_once = true,
    .create = create,
    .take_clause = take_clause,
    .take_fact = take_fact,
    .propagate = propagate,
    .inprocess = inprocess,
    .final_check = final_check,
    .push = push,
    .pop = pop,
};
