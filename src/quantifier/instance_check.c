#include "quantifier/instance_check.h"

#include "model/evaluate.h"
#include "term/utilities.h"

/* More models catch more wrong instances, and each slows the checked build as much as the first.
 * Few values make equations come out true as often as false. */
enum { MODELS = 4, VALUES = 3 };

/* Gives a scattered result to each application of an unspecified symbol that has none. */
static void fill_in(model *model, term *const *roots, uint32_t count, uint64_t seed)
{
    term_vector parts = term_subterms(model->arena, roots, count, 0);
    VECTOR_EACH (each, parts) {
        term *part = *each;
        if (part->kind != TERM_APPLY || part->symbol->kind != SYMBOL_FUNCTION ||
            part->symbol->recursive || (part->flags & (TERM_OPEN | TERM_HAS_QUANTIFIER)))
            continue;
        value **args = ARENA_ARRAY(model->arena, value *, part->arity + 1);
        bool is_known = true;
        for (uint32_t i = 0; i < part->arity; i++) {
            args[i] = model_evaluate(model, part->args[i]);
            is_known &= args[i] != NULL;
        }
        uint64_t size = sort_size(part->sort) < VALUES ? sort_size(part->sort) : VALUES;
        if (is_known && !model_lookup(model, part->symbol, args))
            model_set(
                model, part->symbol, args,
                value_nth_of_any(model->values, part->sort, (key_mix(seed, part->id) >> 8) % size));
    }
}

static bool agrees_in(model *model, const universal *formula, term *const *arguments, term *claimed,
                      uint64_t seed)
{
    uint32_t count = formula->variables.size;
    fill_in(model, arguments, count, seed);
    fill_in(model, &claimed, 1, seed);
    value **values = ARENA_ARRAY(model->arena, value *, count + 1);
    for (uint32_t i = 0; i < count; i++) {
        values[i] = model_evaluate(model, arguments[i]);
        if (!values[i])
            return true;
    }
    const value *expected =
        model_evaluate_with(model, formula->body, formula->variables.at, values, count);
    const value *found = model_evaluate(model, claimed);
    return !expected || !found || expected == found;
}

bool instance_is_valid(store *store, const universal *formula, term *const *arguments,
                       term *claimed)
{
    bool is_valid = claimed->sort == formula->body->sort && !(claimed->flags & TERM_OPEN);
    for (uint32_t i = 0; i < formula->variables.size; i++)
        is_valid &= arguments[i]->sort == formula->variables.at[i]->sort &&
                    !(arguments[i]->flags & TERM_OPEN);
    /* Evaluating a recursive function may take any time. */
    if (claimed->flags & TERM_HAS_RECURSION)
        return is_valid;
    for (uint64_t seed = 0; is_valid && seed < MODELS; seed++) {
        arena *scratch = arena_open(store->budget);
        is_valid = agrees_in(model_new(scratch, store), formula, arguments, claimed, seed);
        arena_close(scratch);
    }
    return is_valid;
}
