/* Counting, which clause learning cannot do: pairwise different classes need as many values. */
#include "smt/crowd.h"

#include "util/clique.h"
#include "util/colouring.h"
#include "util/matching.h"
#include "util/recolouring.h"

/* Ticks for each search, for each constraint: much before the search, little during it. */
enum { FIRST_EFFORT = 400, LATER_EFFORT = 4 };

typedef struct {
    census *census;
    const crowd *crowd;
    uint64_t *crowded, *contested; /* once found: more vertices than the columns they allow */
} pigeonhole;

void note_domain(search *search, const sat_literal *literals, uint32_t count)
{
    domain found = {NULL, search->domain_values.size, 0};
    for (uint32_t i = 0; i < count; i++) {
        if (literals[i] == SAT_FALSE)
            continue;
        const atom *choice = egraph_atom_of(&search->graph, literals[i]);
        int side = choice && choice->sides[0]->is_value;
        if (!choice || choice->literal != literals[i] || !choice->sides[!side]->is_value ||
            choice->sides[side]->sort->kind == SORT_BOOL ||
            (found.subject && found.subject != choice->sides[side])) {
            search->domain_values.size = found.first;
            return;
        }
        found.subject = choice->sides[side];
        found.count++;
        VECTOR_PUSH(search->arena, search->domain_values, choice->sides[!side]);
    }
    if (found.subject)
        VECTOR_PUSH(search->arena, search->domains, found);
    search->scarce_atoms += found.count;
}

static bool is_overcrowded(void *data, const index_vector *clique)
{
    pigeonhole *proof = data;
    arena *arena = proof->census->arena;
    arena_mark mark = arena_save(arena);
    matching seats = matching_find(arena, &proof->crowd->allowed, clique->at, clique->size);
    if (seats.crowded.size == 0) {
        arena_restore(arena, mark);
        return false;
    }
    proof->contested = seats.contested;
    proof->crowded = ARENA_ARRAY(arena, uint64_t, proof->crowd->graph.width);
    VECTOR_EACH (vertex, seats.crowded)
        bit_set(proof->crowded, *vertex);
    return true;
}

static bool is_crowded(const pigeonhole *proof, const node *member)
{
    uint32_t vertex = standing_of(proof->census, member)->vertex;
    return vertex && bit_test(proof->crowded, vertex - 1);
}

/* One of the crowded classes, or a value that they must be shown not to take. */
static bool takes_part(const pigeonhole *proof, const node *member)
{
    const standing *place = standing_of(proof->census, member);
    return is_crowded(proof, member) ||
           (place->value && !bit_test(proof->contested, place->column - 1));
}

static void explain_membership(const pigeonhole *proof, node *member, literal_vector *conflict)
{
    node *value = standing_of(proof->census, member)->value;
    egraph_explain(&proof->census->search->graph, member, value ? value : member->root, conflict);
}

static void explain_pigeonhole(const pigeonhole *proof, literal_vector *conflict)
{
    search *search = proof->census->search;
    egraph_begin_explanation(&search->graph);
    VECTOR_EACH (each, proof->crowd->differences) {
        node *const *sides = each->sides;
        bool is_needed = takes_part(proof, sides[0]) && takes_part(proof, sides[1]) &&
                         (is_crowded(proof, sides[0]) || is_crowded(proof, sides[1]));
        if (is_needed && each->premise != SAT_TRUE)
            VECTOR_PUSH(search->arena, *conflict, each->premise);
        for (int side = 0; is_needed && side < 2; side++)
            explain_membership(proof, sides[side], conflict);
    }
    VECTOR_EACH (each, proof->crowd->groups) {
        uint32_t parts = 0;
        for (uint32_t i = 0; i < (*each)->formula->arity; i++)
            parts += takes_part(proof, group_member(proof->census, *each, i));
        if (parts >= 2)
            VECTOR_PUSH(search->arena, *conflict, (*each)->literal);
        for (uint32_t i = 0; parts >= 2 && i < (*each)->formula->arity; i++)
            if (takes_part(proof, group_member(proof->census, *each, i)))
                explain_membership(proof, group_member(proof->census, *each, i), conflict);
    }
    VECTOR_EACH (each, proof->crowd->domains)
        if (is_crowded(proof, (*each)->subject))
            explain_membership(proof, (*each)->subject, conflict);
}

/* Terms for the spare columns: finite values that no column has. */
static term_vector spare_values(const census *census, const crowd *crowd)
{
    const search *search = census->search;
    value_pool *pool = value_pool_new(census->arena, search->store);
    term_vector spares = {0};
    for (uint64_t index = 0; index < crowd->sort->facts.finite_count &&
                             crowd->values.size + spares.size < crowd->allowed.columns;
         index++) {
        term *candidate = value_term(pool, value_nth(pool, crowd->sort, true, index));
        const node *known = encoding_of(search, candidate).node;
        if (!known || !standing_of(census, known)->column)
            VECTOR_PUSH(census->arena, spares, candidate);
    }
    return spares;
}

static void request_hints(const census *census, const crowd *crowd, const uint32_t *columns)
{
    term_vector spares = spare_values(census, crowd);
    for (uint32_t vertex = 0; vertex < crowd->vertices.size; vertex++) {
        lemma hint = {.kind = LEMMA_HINT, .subject = crowd->vertices.at[vertex]};
        uint32_t column = columns[vertex];
        if (column < crowd->values.size)
            hint.other = crowd->values.at[column];
        else if (column - crowd->values.size < spares.size)
            hint.value = spares.at[column - crowd->values.size];
        if ((hint.other || hint.value) && !standing_of(census, hint.subject)->value)
            request_lemma(census->search, hint);
    }
}

static uint64_t effort_for(const crowd *crowd, uint64_t share)
{
    return share * ((uint64_t)crowd->differences.size + 16 * crowd->vertices.size);
}

static bool refute_crowd(census *census, const crowd *crowd, uint64_t share,
                         literal_vector *conflict)
{
    pigeonhole proof = {census, crowd, NULL, NULL};
    if (!cliques_visit(census->arena->budget, &crowd->graph, crowd->allowed.columns + 1,
                       effort_for(crowd, share), is_overcrowded, &proof))
        return false;
    explain_pigeonhole(&proof, conflict);
    return true;
}

/* Cheapest first: a greedy colouring, then cliques, then local search. False on a conflict. */
static bool seat_crowd(census *census, const crowd *crowd, literal_vector *conflict)
{
    uint32_t retries = census->search->count_retries;
    uint64_t share = (uint64_t)FIRST_EFFORT << retries;
    uint32_t *columns = colouring_find(census->arena, &crowd->graph, &crowd->allowed);
    bool is_complete = true;
    for (uint32_t vertex = 0; vertex < crowd->vertices.size; vertex++)
        is_complete &= columns[vertex] != BITS_NONE;
    if (!is_complete && conflict && refute_crowd(census, crowd, share, conflict))
        return false;
    if (!is_complete)
        is_complete = recolour(census->arena->budget, &crowd->graph, &crowd->allowed, columns,
                               effort_for(crowd, share));
    /* By a retry, the search's own order is better than half a colouring. */
    if (is_complete || retries == 0)
        request_hints(census, crowd, columns);
    census->search->may_retry_count |= !is_complete;
    return true;
}

bool count_values(search *search, bool hint, literal_vector *conflict)
{
    arena *scratch = arena_open(search->store->budget);
    census census = census_take(scratch, search);
    bool consistent = true;
    for (uint32_t i = 0; consistent && i < census.crowds.size; i++) {
        crowd *crowd = census.crowds.at[i];
        if (crowd_build(&census, crowd))
            consistent = hint ? seat_crowd(&census, crowd, conflict)
                              : !refute_crowd(&census, crowd, LATER_EFFORT, conflict);
    }
    arena_close(scratch);
    return consistent;
}
