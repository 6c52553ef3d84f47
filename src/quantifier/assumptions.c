#include "quantifier/assumptions.h"

#include "model/evaluate.h"

static void assume(blockers *blockers, term *assumption, blocker blocked)
{
    VECTOR_PUSH(blockers->ledger->arena, blockers->assumptions, assumption);
    VECTOR_PUSH(blockers->ledger->arena, blockers->blocked, blocked);
}

static void lift(ledger *ledger, blocker lifted)
{
    if (lifted.existential)
        ledger_add_witness(ledger, lifted.existential);
    if (lifted.call)
        ledger_unfold(ledger, lifted.call, ledger_generation(ledger, lifted.call) + COST_UNFOLDING);
}

void blockers_close_call(blockers *blockers, const candidate *candidate, term *call)
{
    ledger *ledger = blockers->ledger;
    bool recursive = knowledge_callee(ledger->known, call)->recursive;
    term *guard = recursive ? map_get(&ledger->guards, call->id) : NULL;
    blocker blocked = {.call = call};
    if (guard && !term_is_value(guard) && value_is_true(model_evaluate(candidate->model, guard)))
        assume(blockers, term_not(ledger->store, guard), blocked);
    else
        lift(ledger, blocked);
}

void blockers_deny_existential(blockers *blockers, quantifier *existential)
{
    assume(blockers, term_not(blockers->ledger->store, existential->atom),
           (blocker){.existential = existential});
}

static void prefer(blockers *blockers, term *assumption)
{
    if (map_add(blockers->ledger->arena, &blockers->preferences, assumption->id))
        assume(blockers, assumption, (blocker){0});
}

static term *usual_result(blockers *blockers, const symbol *function)
{
    ledger *ledger = blockers->ledger;
    if (!map_has(&blockers->usual_results, function->id))
        map_put(ledger->arena, &blockers->usual_results, function->id,
                term_fresh_constant(ledger->store, "usual", function->range));
    return map_get(&blockers->usual_results, function->id);
}

void blockers_prefer_simple_model(blockers *blockers, const candidate *candidate)
{
    ledger *ledger = blockers->ledger;
    VECTOR_EACH (universal, candidate->universals)
        if (!(*universal)->is_axiom)
            prefer(blockers, (*universal)->atom);
    VECTOR_EACH (each, candidate->nodes) {
        term *entry = (*each)->term;
        const defined_function *defined = knowledge_callee(ledger->known, entry);
        if (entry->kind == TERM_APPLY && entry->symbol->kind == SYMBOL_FUNCTION &&
            entry->arity > 0 && (*each)->generation > 0 && !(defined && defined->consistent))
            prefer(blockers,
                   term_equal(ledger->store, entry, usual_result(blockers, entry->symbol)));
    }
}

bool blockers_lift_failed(blockers *blockers)
{
    ledger *ledger = blockers->ledger;
    VECTOR(blocker) failed = {0};
    uint32_t kept = 0;
    for (uint32_t i = 0; i < blockers->blocked.size; i++) {
        if (ground_failed(ledger->solver, i)) {
            VECTOR_PUSH(ledger->known->round, failed, blockers->blocked.at[i]);
        } else {
            blockers->assumptions.at[kept] = blockers->assumptions.at[i];
            blockers->blocked.at[kept++] = blockers->blocked.at[i];
        }
    }
    blockers->assumptions.size = blockers->blocked.size = kept;
    VECTOR_EACH (each, failed)
        lift(ledger, *each);
    return failed.size > 0;
}

void blockers_lift_all(blockers *blockers)
{
    VECTOR_EACH (each, blockers->blocked)
        lift(blockers->ledger, *each);
    blockers->assumptions.size = blockers->blocked.size = 0;
}
