#include "recursion/solutions.h"

#include "model/evaluate.h"

solution_count definitions_solutions(store *store, const settings *settings,
                                     symbol_vector recursive, const symbol *function)
{
    arena *scratch = arena_open(store->budget);
    definition *definitions = ARENA_ARRAY(scratch, definition, recursive.size);
    for (uint32_t i = 0; i < recursive.size; i++)
        definitions[i] = recursive.at[i]->definition;
    quantified_problem problem = {.store = store,
                                  .settings = settings,
                                  .arena = scratch,
                                  .recursive = recursive,
                                  .definitions = definitions};
    solution_count count = SOLUTIONS_UNKNOWN;
    const specification *spec = specification_new(&problem, scratch, AXIOMS_DEFINE);
    VECTOR_EACH (each, spec->functions)
        if ((*each)->original == function && (*each)->consistent)
            count = (*each)->terminates || (*each)->productive ? SOLUTIONS_ONE : SOLUTIONS_SOME;
    arena_close(scratch);
    return count;
}

void solutions_adopt(const specification *spec, model *model)
{
    VECTOR_EACH (each, spec->functions) {
        const defined_function *function = *each;
        if (!function->original || function->terminates)
            continue;
        const interpretation *chosen = model_interpretation(model, function->symbol);
        term **parameters = function->definition.parameters;
        if (!function->consistent) {
            /* The stand-in is a whole table, which satisfies the definition as an axiom. */
            term *stand_in = term_apply(spec->store, function->symbol, parameters);
            model_define(model, function->original, (definition){parameters, stand_in});
        } else if (chosen && chosen->entries.size > 0) {
            model_define(model, function->original, function->original->definition);
            VECTOR_EACH (entry, chosen->entries)
                model_set(model, function->original, (*entry)->args, (*entry)->result);
        }
    }
}

bool solution_is_respected(model *model, symbol *recursive)
{
    const interpretation *chosen = model_interpretation(model, recursive);
    const definition *given = &recursive->definition;
    for (uint32_t i = 0; chosen && chosen->definition.body && i < chosen->entries.size; i++) {
        const model_entry *entry = chosen->entries.at[i];
        const value *result = model_evaluate_with(model, given->body, given->parameters,
                                                  entry->args, recursive->arity);
        if (result && result != entry->result)
            return false;
    }
    return true;
}
