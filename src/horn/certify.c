#include "horn/certify.h"

#include "induction/induction.h"
#include "term/walk.h"

struct certification {
    const horn_system *system;
    const specification *functions;
    horn_solution guess;
    induction *prover;
    uint32_t proved; /* so many of the clauses */
};

static term *call_stand_in(rewriter *pass, term *node)
{
    symbol *stand_in = node->kind == TERM_APPLY ? map_get(pass->data, node->symbol->id) : NULL;
    return stand_in ? term_apply(pass->store, stand_in, node->args) : node;
}

static const specification *specification_of(store *store, helper_list helpers, arena *arena)
{
    static const settings usual = {.engine = ENGINE_AUTO};
    definition *definitions = ARENA_ARRAY(arena, definition, helpers.size);
    quantified_problem problem = {store, &usual, arena, .definitions = definitions};
    for (uint32_t i = 0; i < helpers.size; i++) {
        VECTOR_PUSH(arena, problem.recursive, helpers.at[i].symbol);
        definitions[i] = helpers.at[i].definition;
    }
    return specification_new(&problem, arena, AXIOMS_DEFINE);
}

certification *certification_new(const horn_system *system, horn_solution guess, arena *arena)
{
    certification *proof = ARENA_NEW(arena, certification);
    *proof = (certification){system, specification_of(system->store, guess.helpers, arena),
                             .guess.formulas = ARENA_ARRAY(arena, term *, system->predicates.size)};
    map stand_ins = {0};
    VECTOR_EACH (each, proof->functions->functions) {
        if (!(*each)->consistent)
            return NULL;
        map_put(arena, &stand_ins, (*each)->original->id, (*each)->symbol);
        VECTOR_PUSH(arena, proof->guess.helpers,
                    (helper_function){(*each)->symbol, (*each)->definition});
    }
    rewriter replacer = {system->store, arena, TERM_HAS_RECURSION, call_stand_in, &stand_ins, {0}};
    for (uint32_t i = 0; i < system->predicates.size; i++)
        proof->guess.formulas[i] = term_rewrite(&replacer, guess.formulas[i]);
    proof->prover = induction_for_goals(proof->functions);
    return proof;
}

turn_result certification_run(certification *proof, uint64_t ticks, horn_solution *solution)
{
    const horn_system *system = proof->system;
    const budget *budget = system->store->budget;
    for (uint64_t end = budget_tick_in(budget, ticks); proof->proved < system->clauses.size;
         proof->proved++) {
        if (budget->ticks >= end)
            return TURN_UNFINISHED;
        term *violation =
            clause_violation(system, system->clauses.at[proof->proved], proof->guess.formulas);
        verdict found = induction_refute(proof->prover, violation, end - budget->ticks);
        if (found != VERDICT_UNSAT)
            return found == VERDICT_SAT || induction_is_exhausted(proof->prover) ? TURN_RETIRED
                                                                                 : TURN_UNFINISHED;
    }
    *solution = proof->guess;
    return TURN_ANSWERED;
}
