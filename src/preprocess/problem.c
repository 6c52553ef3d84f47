#include "preprocess/problem.h"

#include "preprocess/defaults.h"
#include "preprocess/letrec.h"
#include "preprocess/skolemise.h"

quantified_problem problem_preprocess(store *store, const settings *settings, arena *arena,
                                      term_vector formulas, symbol_vector recursive)
{
    rewriter speller = default_speller(store, arena);
    if (!settings->default_values)
        speller.flags = 0;
    definition *definitions = ARENA_ARRAY(arena, definition, recursive.size);
    quantified_problem problem = {store, settings, arena, .recursive = recursive, definitions};
    for (uint32_t i = 0; i < recursive.size; i++) {
        definitions[i] = recursive.at[i]->definition;
        definitions[i].body = term_rewrite(&speller, definitions[i].body);
    }
    VECTOR_EACH (each, formulas) {
        term *formula = remove_open_letrec(store, term_rewrite(&speller, *each));
        VECTOR_PUSH(arena, problem.formulas,
                    skolemise_noting(store, formula, arena, &problem.witnesses));
    }
    return problem;
}
