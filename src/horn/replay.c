#include "horn/replay.h"

#include "model/evaluate.h"
#include "term/utilities.h"

/* Shared facts are written out, which can take exponentially many nodes. */
enum { MOST_NODES = 1 << 14, REPLAY_TICKS = 1 << 24 };

typedef struct {
    const reach_fact *fact;
    const term *goal; /* the atom that it has to derive; NULL for the query */
    term **variables;
} replay_node;

derivation *replay_refutation(const horn_system *system, const reach_fact *root, arena *lasting)
{
    store *store = system->store;
    arena *scratch = arena_open(store->budget);
    ground *solver = ground_new(scratch, store, &(settings){.engine = ENGINE_SEARCH});
    VECTOR(replay_node) nodes = {0};
    VECTOR_PUSH(scratch, nodes, (replay_node){.fact = root});
    for (uint32_t i = 0; i < nodes.size && nodes.size < MOST_NODES; i++) {
        replay_node node = nodes.at[i];
        const horn_clause *clause = node.fact->rule->clause;
        term_vector old = clause->variables;
        term **renamed = nodes.at[i].variables = constants_like(store, scratch, old.at, old.size);
        ground_assert(solver, term_substitute(store, clause_safe_constraint(system, clause), old.at,
                                              renamed, old.size));
        for (uint32_t j = 0; node.goal && j < node.goal->arity; j++)
            ground_assert(solver, term_equal(store, node.goal->args[j],
                                             term_substitute(store, clause->head->args[j], old.at,
                                                             renamed, old.size)));
        for (uint32_t j = 0; j < clause->body.size; j++)
            VECTOR_PUSH(
                scratch, nodes,
                (replay_node){node.fact->premises[j],
                              term_substitute(store, clause->body.at[j], old.at, renamed, old.size),
                              NULL});
    }
    outcome found = nodes.size < MOST_NODES ? ground_check(solver, NULL, 0, REPLAY_TICKS, scratch)
                                            : (outcome){0};
    derivation *proof = found.verdict == VERDICT_SAT ? derivation_new(lasting, store) : NULL;
    for (uint32_t i = nodes.size; proof && i-- > 0;)
        if (!derivation_add(proof, nodes.at[i].fact->rule->clause, found.model,
                            nodes.at[i].variables))
            proof = NULL;
    arena_close(scratch);
    return proof;
}
