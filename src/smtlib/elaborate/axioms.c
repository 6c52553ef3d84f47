#include "smtlib/elaborate/axioms.h"

#include "smtlib/elaborate/specialise.h"
#include "util/map.h"

void axiom_add(context *context, const symbol *symbol, term *axiom)
{
    context->has_implicit_axioms = true;
    context_record(context, RECORD_AXIOM, symbol->id, axiom);
}

term *axiom_with_trigger(store *store, term *const *variables, uint32_t count, term *formula,
                         term **trigger, uint32_t trigger_size)
{
    pattern only = {.count = trigger_size, .terms = trigger};
    return term_not(store, term_exists_with_patterns(store, variables, count,
                                                     term_not(store, formula), &only, 1));
}

static term *axiom_of(context *context, symbol *function)
{
    term *axiom = context_recall(context, RECORD_AXIOM, function->id);
    return axiom ? axiom : closure_axiom(context, function);
}

term_vector axioms_reached(context *context, term_vector roots, term_vector *axioms)
{
    arena *scratch = context->scratch;
    term_vector reached = {0};
    term_vector pending = {0};
    map seen_terms = {0};
    map seen_symbols = {0};
    VECTOR_EACH (root, roots)
        VECTOR_PUSH(scratch, pending, *root);
    while (pending.size > 0) {
        term *next = VECTOR_POP(pending);
        budget_tick(context->store->budget, 2);
        if (!map_add(scratch, &seen_terms, next->id))
            continue;
        VECTOR_PUSH(scratch, reached, next);
        for (uint32_t i = 0; i < next->arity; i++)
            VECTOR_PUSH(scratch, pending, next->args[i]);
        if (next->kind != TERM_APPLY || next->symbol->kind != SYMBOL_FUNCTION ||
            !map_add(scratch, &seen_symbols, next->symbol->id))
            continue;
        term *axiom = axiom_of(context, next->symbol);
        if (axiom) {
            VECTOR_PUSH(scratch, *axioms, axiom);
            VECTOR_PUSH(scratch, pending, axiom);
        } else if (next->symbol->recursive) {
            VECTOR_PUSH(scratch, pending, next->symbol->definition.body);
        }
    }
    return reached;
}

term *specialise_without_axioms(context *context, const node *where, term *root, const char *role)
{
    root = specialise(context, root);
    term_vector axioms = {0};
    if (context->has_implicit_axioms)
        axioms_reached(context, (term_vector){&root, 1, 1}, &axioms);
    if (axioms.size > 0)
        reject(context, where,
               "%s may have neither a special relation nor a lambda that is not applied", role);
    return root;
}
