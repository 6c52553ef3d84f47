#include "horn/certify.h"

#include "induction/induction.h"
#include "quantifier/prover.h"
#include "term/walk.h"

struct certification {
    const horn_system *system;
    const specification *functions;
    horn_solution guess;
    specification goal; /* the functions, with the violation of the next clause */
    prover *unfolder;
    induction *induction;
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
    return proof;
}

static void pose_next_clause(certification *proof)
{
    const horn_system *system = proof->system;
    proof->goal = *proof->functions;
    proof->goal.formulas = (term_vector){0};
    term_conjuncts(
        system->store, proof->goal.arena,
        clause_violation(system, system->clauses.at[proof->proved], proof->guess.formulas),
        &proof->goal.formulas);
    proof->unfolder = prover_of_specification(proof->goal.arena, &proof->goal);
    proof->induction = NULL;
}

static turn_result prove_next_clause(certification *proof, uint64_t ticks)
{
    if (!proof->unfolder)
        pose_next_clause(proof);
    if (prover_check(proof->unfolder, NULL, 0, ticks / 8) == VERDICT_UNSAT)
        return TURN_ANSWERED;
    if (!proof->induction && !(proof->induction = induction_new(&proof->goal)))
        return TURN_RETIRED;
    if (induction_run(proof->induction, ticks).verdict == VERDICT_UNSAT)
        return TURN_ANSWERED;
    return induction_is_exhausted(proof->induction) ? TURN_RETIRED : TURN_UNFINISHED;
}

turn_result certification_run(certification *proof, uint64_t ticks, horn_solution *solution)
{
    for (; proof->proved < proof->system->clauses.size; proof->proved++) {
        turn_result result = prove_next_clause(proof, ticks);
        if (result != TURN_ANSWERED)
            return result;
        proof->unfolder = NULL;
    }
    *solution = proof->guess;
    return TURN_ANSWERED;
}
