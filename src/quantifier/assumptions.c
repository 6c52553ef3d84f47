#include "quantifier/assumptions.h"

#include "model/evaluate.h"
#include "recursion/calls.h"

static void assume(model_assumptions *assumptions, term *formula, postponed_lemma postponed)
{
    arena *arena = assumptions->context->prover->arena;
    VECTOR_PUSH(arena, assumptions->formulas, formula);
    VECTOR_PUSH(arena, assumptions->postponed, postponed);
}

static void lift(const model_assumptions *assumptions, postponed_lemma lifted)
{
    instance_set *set = &assumptions->context->prover->instances;
    if (lifted.existential && !lifted.existential->has_witness)
        instances_add_witness(set, lifted.existential);
    if (lifted.call)
        instances_unfold(set, lifted.call, (lemma_source){.generation = lifted.generation + 1});
}

/* A call in an unfolding matters if the unfolded call does, and its branch is taken. */
static void update_guards(model_assumptions *assumptions)
{
    prover *prover = assumptions->context->prover;
    store *store = prover->instances.store;
    const trailed_map *unfoldings = &prover->instances.unfoldings;
    while (assumptions->unfoldings_read < unfoldings->live) {
        const unfolding *step = unfoldings->entries.at[assumptions->unfoldings_read++].item;
        term *outer = map_get(&assumptions->guards, step->call->id);
        call_vector calls = calls_find(assumptions->context->spec, prover->arena, step->body);
        VECTOR_EACH (call, calls) {
            if ((call->call->flags | call->condition->flags) & TERM_OPEN)
                continue;
            term *guard = outer ? term_and2(store, outer, call->condition) : call->condition;
            term *earlier = map_get(&assumptions->guards, call->call->id);
            map_put(prover->arena, &assumptions->guards, call->call->id,
                    earlier ? term_or2(store, earlier, guard) : guard);
        }
    }
}

void assume_call_away(model_assumptions *assumptions, const relevant_model *candidate,
                      const model_point *call)
{
    instance_set *set = relevant_instances(candidate);
    postponed_lemma postponed = {instances_call_of(set, call->node), NULL,
                                 relevant_generation(candidate, call->node)};
    update_guards(assumptions);
    bool is_recursive = specification_callee(set->spec, postponed.call)->recursive;
    term *guard = is_recursive ? map_get(&assumptions->guards, postponed.call->id) : NULL;
    const value *matters =
        guard && !term_is_value(guard) ? model_evaluate(candidate->ground, guard) : NULL;
    if (matters && value_is_true(matters) && !(guard->flags & TERM_HAS_QUANTIFIER))
        assume(assumptions, term_not(set->store, guard), postponed);
    else
        lift(assumptions, postponed);
}

void assume_no_witness(model_assumptions *assumptions, quantifier *existential)
{
    store *store = assumptions->context->spec->store;
    assume(assumptions, term_not(store, existential->existential),
           (postponed_lemma){.existential = existential});
}

/* False if it has been assumed before. */
static bool prefer(model_assumptions *assumptions, term *formula)
{
    bool is_new =
        map_add(assumptions->context->prover->arena, &assumptions->preferences, formula->id);
    if (is_new)
        assume(assumptions, formula, (postponed_lemma){0});
    return is_new;
}

static term *usual_result(model_assumptions *assumptions, const symbol *function)
{
    const prover *prover = assumptions->context->prover;
    if (!map_has(&assumptions->usual_results, function->id))
        map_put(prover->arena, &assumptions->usual_results, function->id,
                term_fresh_constant(prover->instances.store, "usual", function->range));
    return map_get(&assumptions->usual_results, function->id);
}

/* The function's usual result; and where that has been refuted, one of the arguments. */
static void prefer_simple_result(model_assumptions *assumptions, const relevant_model *candidate,
                                 const model_point *point)
{
    instance_set *set = relevant_instances(candidate);
    term *call = instances_call_of(set, point->node);
    term *usual = usual_result(assumptions, call->symbol);
    if (prefer(assumptions, term_equal(set->store, call, usual)) ||
        model_evaluate(candidate->ground, usual) == point->result)
        return;
    for (uint32_t i = 0; i < call->arity; i++)
        if (point->args[i] == point->result ||
            (call->args[i]->sort == call->sort &&
             prefer(assumptions, term_equal(set->store, call, call->args[i]))))
            return;
}

void assume_simple_model(model_assumptions *assumptions, const relevant_model *candidate)
{
    instance_set *set = relevant_instances(candidate);
    VECTOR_EACH (universal, candidate->universals)
        if (smt_fixed_truth(set->core, (*universal)->literal) == 0)
            prefer(assumptions, (*universal)->existential);
    VECTOR_EACH (point, candidate->points) {
        enode *node = (*point)->node;
        const defined_function *defined = specification_function(set->spec, node->symbol);
        if (node->symbol->kind == SYMBOL_FUNCTION && node->arity > 0 &&
            relevant_generation(candidate, node) > 0 && !(defined && defined->consistent))
            prefer_simple_result(assumptions, candidate, *point);
    }
}

bool assumptions_lift_failed(model_assumptions *assumptions)
{
    uint32_t count = assumptions->formulas.size;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (prover_failed(assumptions->context->prover, i)) {
            lift(assumptions, assumptions->postponed.at[i]);
        } else {
            assumptions->formulas.at[kept] = assumptions->formulas.at[i];
            assumptions->postponed.at[kept++] = assumptions->postponed.at[i];
        }
    }
    assumptions->formulas.size = assumptions->postponed.size = kept;
    return kept < count;
}

void assumptions_lift_all(model_assumptions *assumptions)
{
    VECTOR_EACH (each, assumptions->postponed)
        lift(assumptions, *each);
    assumptions->formulas.size = assumptions->postponed.size = 0;
}
