#include "horn/certify.h"

#include "induction/induction.h"
#include "term/walk.h"

// SHIM
#include "quantifier/rounds.h"
typedef struct { const specification *base; specification spec; term *goal; rounds *r; induction *i; } shim;
static induction *induction_for_goals(const specification *s) { shim *m = ARENA_NEW(s->arena, shim); m->base = s; return (induction *)m; }
static verdict induction_refute(induction *p, term *goal, uint64_t ticks) {
    shim *m = (shim *)p;
    if (m->goal != goal) { m->goal = goal; m->spec = *m->base; m->spec.formulas = (term_vector){0};
        term_conjuncts(m->spec.store, m->spec.arena, goal, &m->spec.formulas);
        m->r = rounds_new(&m->spec, m->spec.arena, AIM_PROOF); m->i = NULL; }
    uint64_t end = m->spec.store->budget->ticks + ticks;
    if (rounds_run(m->r, ticks / 4).verdict == VERDICT_UNSAT) return VERDICT_UNSAT;
    if (!m->i) m->i = induction_new(&m->spec);
    if (m->i && induction_run(m->i, ticks).verdict == VERDICT_UNSAT) return VERDICT_UNSAT;
    if (m->spec.store->budget->ticks < end) budget_tick(m->spec.store->budget, end - m->spec.store->budget->ticks);
    return VERDICT_UNKNOWN;
}
// END SHIM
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
    *proof = (certification){system, specification_of(system->store, guess.helpers, arena), .guess.formulas = ARENA_ARRAY(arena, term *, system->predicates.size)};
    map stand_ins = {0};
    VECTOR_EACH (each, proof->functions->functions) {
        if (!(*each)->consistent)
            return NULL;
        map_put(arena, &stand_ins, (*each)->original->id, (*each)->symbol);
        VECTOR_PUSH(arena, proof->guess.helpers, (helper_function){(*each)->symbol, (*each)->definition});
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
    for (uint64_t end = budget_tick_in(budget, ticks); proof->proved < system->clauses.size; proof->proved++) {
        term *violation = clause_violation(system, system->clauses.at[proof->proved], proof->guess.formulas);
        verdict found = budget->ticks < end ? induction_refute(proof->prover, violation, end - budget->ticks) : VERDICT_UNKNOWN;
        if (found != VERDICT_UNSAT)
            return found == VERDICT_SAT || budget->ticks < end ? TURN_RETIRED : TURN_UNFINISHED;
    }
    *solution = proof->guess;
    return TURN_ANSWERED;
}
