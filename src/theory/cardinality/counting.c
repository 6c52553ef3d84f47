/* Counting, which clause learning cannot do: pairwise different classes need as many values. */
#include "theory/cardinality/disequality_graph.h"

#include "util/clique.h"
#include "util/colouring.h"
#include "util/matching.h"
#include "util/recolouring.h"

/* The effort of each search for cliques or colours, in ticks for each constraint: much without
 * decisions, little under them. Doubling either finds larger pigeonholes, and doubles what counting
 * costs where there is none. A vertex counts as so many constraints. */
enum { FIRST_EFFORT = 400, LATER_EFFORT = 4, CONSTRAINTS_PER_VERTEX = 16 };

typedef struct {
    graph_set *set;
    const disequality_graph *graph;
    uint64_t *pigeons, *holes; /* once found: more vertices than the columns that they allow */
    literal_vector clause;
    VECTOR(enode_pair) premises;
    pigeonhole_certificate certificate;
} hall_set;

static bool violates_hall(void *data, const index_vector *clique)
{
    hall_set *proof = data;
    arena *arena = proof->set->arena;
    arena_mark mark = arena_save(arena);
    matching seats = matching_find(arena, &proof->graph->allowed, clique->at, clique->size);
    if (seats.crowded.size == 0) {
        arena_restore(arena, mark);
        return false;
    }
    proof->holes = seats.contested;
    proof->pigeons = ARENA_ARRAY(arena, uint64_t, proof->graph->edges.width);
    VECTOR_EACH (vertex, seats.crowded) {
        enode *root = proof->graph->vertices.at[*vertex];
        enode *value = place_of(proof->set, root)->value;
        bit_set(proof->pigeons, *vertex);
        VECTOR_PUSH(arena, proof->certificate.pigeons, value ? value : root);
    }
    return true;
}

static bool is_pigeon(const hall_set *proof, const enode *member)
{
    uint32_t vertex = place_of(proof->set, member)->vertex;
    return vertex && bit_test(proof->pigeons, vertex - 1);
}

/* One of the pigeons, or a value that they must be shown not to take. */
static bool takes_part(const hall_set *proof, const enode *member)
{
    const class_place *place = place_of(proof->set, member);
    return is_pigeon(proof, member) || (place->value && !bit_test(proof->holes, place->column - 1));
}

static void assume_membership(hall_set *proof, enode *member)
{
    enode *value = place_of(proof->set, member)->value;
    enode *leader = value ? value : member->root;
    if (member != leader)
        VECTOR_PUSH(proof->set->arena, proof->premises, (enode_pair){member, leader});
}

static void assume_literal(hall_set *proof, sat_literal literal)
{
    if (literal != SAT_TRUE)
        VECTOR_PUSH(proof->set->arena, proof->clause, sat_not(literal));
}

static void assume_group(hall_set *proof, const distinct_group *group)
{
    uint32_t parts = 0;
    for (uint32_t i = 0; i < group->formula->arity; i++)
        parts += takes_part(proof, group_member(proof->set, group, i));
    if (parts < 2)
        return;
    assume_literal(proof, group->literal);
    VECTOR_PUSH(proof->set->arena, proof->certificate.groups, *group);
    for (uint32_t i = 0; i < group->formula->arity; i++)
        if (takes_part(proof, group_member(proof->set, group, i)))
            assume_membership(proof, group_member(proof->set, group, i));
}

static void report_pigeonhole(hall_set *proof)
{
    arena *arena = proof->set->arena;
    VECTOR_EACH (each, proof->graph->differences) {
        enode *const *sides = each->sides;
        if (!takes_part(proof, sides[0]) || !takes_part(proof, sides[1]) ||
            !(is_pigeon(proof, sides[0]) || is_pigeon(proof, sides[1])))
            continue;
        assume_literal(proof, each->premise);
        assume_membership(proof, sides[0]);
        assume_membership(proof, sides[1]);
        if (SMT_CHECKED)
            VECTOR_PUSH(arena, proof->certificate.differences, *each);
    }
    VECTOR_EACH (each, proof->graph->groups)
        assume_group(proof, *each);
    VECTOR_EACH (each, proof->graph->domains) {
        if (is_pigeon(proof, (*each)->subject)) {
            assume_membership(proof, (*each)->subject);
            VECTOR_PUSH(arena, proof->certificate.domains, **each);
        }
    }
    proof->certificate.domain_values = proof->set->theory->domain_values.at;
    smt_conflict(proof->set->theory->core,
                 (lemma){&pigeonhole_rule, proof->clause.at, proof->clause.size, proof->premises.at,
                         proof->premises.size, &proof->certificate});
}

static uint64_t effort_for(const disequality_graph *graph, uint64_t share)
{
    return share *
           (graph->differences.size + CONSTRAINTS_PER_VERTEX * (uint64_t)graph->vertices.size);
}

static bool refute_graph(graph_set *set, const disequality_graph *graph, uint64_t share)
{
    hall_set proof = {.set = set, .graph = graph};
    if (!cliques_visit(set->arena->budget, &graph->edges, graph->allowed.columns + 1,
                       effort_for(graph, share), violates_hall, &proof))
        return false;
    report_pigeonhole(&proof);
    return true;
}

/* Terms for the spare columns: finite values that no column has. */
static term_vector spare_values(const graph_set *set, const disequality_graph *graph)
{
    value_pool *pool = value_pool_new(set->arena, set->theory->store);
    term_vector spares = {0};
    for (uint64_t index = 0; index < graph->sort->facts.finite_count &&
                             graph->values.size + spares.size < graph->allowed.columns;
         index++) {
        term *candidate = value_term(pool, value_nth(pool, graph->sort, true, index));
        const enode *known = smt_find_node(set->theory->core, candidate);
        if (!known || !place_of(set, known)->column)
            VECTOR_PUSH(set->arena, spares, candidate);
    }
    return spares;
}

/* A value for a class: a node, or else a term. */
typedef struct {
    enode *subject, *node;
    term *value;
} hint;

typedef VECTOR(hint) hint_vector;

static void gather_hints(const graph_set *set, const disequality_graph *graph,
                         const uint32_t *columns, hint_vector *hints)
{
    term_vector spares = spare_values(set, graph);
    for (uint32_t vertex = 0; vertex < graph->vertices.size; vertex++) {
        hint next = {.subject = graph->vertices.at[vertex]};
        uint32_t column = columns[vertex];
        if (column < graph->values.size)
            next.node = graph->values.at[column];
        else if (column - graph->values.size < spares.size)
            next.value = spares.at[column - graph->values.size];
        if ((next.node || next.value) && !place_of(set, next.subject)->value)
            VECTOR_PUSH(set->arena, *hints, next);
    }
}

/* Cheapest first: a greedy colouring, then cliques, then local search. */
static void colour_graph(graph_set *set, const disequality_graph *graph, bool may_refute,
                         hint_vector *hints)
{
    uint32_t retries = set->theory->retries;
    uint64_t share = (uint64_t)FIRST_EFFORT << retries;
    uint32_t *columns = colouring_find(set->arena, &graph->edges, &graph->allowed);
    bool is_complete = true;
    for (uint32_t vertex = 0; vertex < graph->vertices.size; vertex++)
        is_complete &= columns[vertex] != BITS_NONE;
    if (!is_complete && may_refute && refute_graph(set, graph, share))
        return;
    if (!is_complete)
        is_complete = recolour(set->arena->budget, &graph->edges, &graph->allowed, columns,
                               effort_for(graph, share));
    /* By a retry, the search's own order is better than half a colouring. */
    if (is_complete || retries == 0)
        gather_hints(set, graph, columns, hints);
    set->theory->may_retry |= !is_complete;
}

bool cardinality_count(cardinality *self, count_purpose purpose)
{
    smt *core = self->core;
    arena *scratch = arena_open(self->store->budget);
    graph_set set = graph_set_gather(scratch, self);
    hint_vector hints = {0};
    for (uint32_t i = 0; i < set.graphs.size && !smt_in_conflict(core); i++) {
        disequality_graph *graph = set.graphs.at[i];
        if (!disequality_graph_build(&set, graph))
            continue;
        if (purpose & COUNT_TO_HINT)
            colour_graph(&set, graph, purpose & COUNT_TO_REFUTE, &hints);
        else
            refute_graph(&set, graph, LATER_EFFORT);
    }
    if (smt_in_conflict(core))
        hints.size = 0;
    VECTOR_EACH (each, hints) {
        enode *value = each->node ? each->node : smt_node(core, each->value);
        smt_decide_first(core, smt_equality(core, each->subject, value));
    }
    arena_close(scratch);
    return hints.size > 0;
}
