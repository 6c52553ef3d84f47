#include "horn/certify.h"

#include "induction/induction.h"
#include "term/walk.h"

struct certification {
    const horn_system *system;
    const specification *functions;
    horn_solution guess;
    invariants *plain;
    bool uses_bounds;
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

certification *certification_new(const horn_system *system, horn_solution guess, invariants *plain,
                                 arena *arena)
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
    proof->plain = plain;
    proof->prover = induction_for_goals(proof->functions);
    return proof;
}

static term *violation_with_bounds(certification *proof, const horn_clause *clause)
{
    const horn_system *system = proof->system;
    arena *scratch = arena_open(system->store->budget);
    term *violation = clause_violation(system, clause, proof->guess.formulas);
    VECTOR_EACH (atom, clause->body) {
        term_vector bounds = regions_common_bounds(
            invariants_of(proof->plain, predicate_of(system, *atom)), scratch);
        violation =
            term_and2(system->store, violation,
                      at_atom(system, *atom, term_and(system->store, bounds.at, bounds.size)));
        proof->uses_bounds |= bounds.size > 0;
    }
    arena_close(scratch);
    return violation;
}

turn_result certification_run(certification *proof, uint64_t ticks, horn_solution *solution)
{
    const horn_system *system = proof->system;
    const budget *budget = system->store->budget;
    for (uint64_t end = budget_tick_in(budget, ticks); proof->proved < system->clauses.size;
         proof->proved++) {
        if (budget->ticks >= end)
            return TURN_UNFINISHED;
        term *violation = violation_with_bounds(proof, system->clauses.at[proof->proved]);
        verdict found = induction_refute(proof->prover, violation, end - budget->ticks);
        if (found != VERDICT_UNSAT)
            return found == VERDICT_SAT || induction_is_exhausted(proof->prover) ? TURN_RETIRED
                                                                                 : TURN_UNFINISHED;
    }
    *solution = proof->guess;
    for (uint32_t i = 0; proof->uses_bounds && i < system->predicates.size; i++)
        solution->formulas[i] =
            term_and2(system->store, solution->formulas[i], invariants_formula(proof->plain, i));
    return TURN_ANSWERED;
}
