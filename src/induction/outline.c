#include "induction/outline.h"

#include "induction/polynomial.h"
#include "induction/terms.h"
#include "term/walk.h"

/* Comparisons are shown with positive coefficients on both sides. */
static term *balance(rewriter *pass, term *part)
{
    vocabulary *words = pass->data;
    if (!is_comparison(part) || (part->flags & TERM_HAS_QUANTIFIER))
        return part;
    term *sides[2];
    comparison_sides(words, part, sides);
    return term_rebuild(words->store, part, sides);
}

static term *statement_of(vocabulary *words, arena *arena, term *claim)
{
    store *store = words->store;
    rewriter pass = {store, arena, TERM_HAS_OPERATOR, balance, words, {0}};
    term_vector variables = variables_of(words, arena, claim);
    term_vector literals = conjuncts_of(words, arena, term_rewrite(&pass, claim));
    VECTOR_EACH (literal, literals)
        *literal = term_not(store, *literal);
    return term_forall(store, variables.at, variables.size,
                       term_or(store, literals.at, literals.size));
}

static bool *needed_lemmas(arena *arena, const lemma_base *base)
{
    bool *needed = ARENA_ARRAY(arena, bool, base->all.size + 1);
    lemma_vector pending = {0};
    VECTOR_EACH (each, base->used)
        VECTOR_PUSH(arena, pending, *each);
    while (pending.size > 0) {
        const lemma *next = VECTOR_POP(pending);
        budget_tick(arena->budget, 1);
        if (needed[next->index])
            continue;
        needed[next->index] = true;
        VECTOR_EACH (each, next->uses)
            VECTOR_PUSH(arena, pending, *each);
        VECTOR_EACH (each, next->simplified_by)
            VECTOR_PUSH(arena, pending, *each);
    }
    return needed;
}

outline *outline_new(vocabulary *words, arena *arena, const lemma_base *base, term_vector axioms,
                     term *goal)
{
    outline *made = ARENA_NEW(arena, outline);
    made->axioms = terms_copy(arena, axioms);
    made->goal = goal;
    VECTOR_EACH (function, words->spec.functions) {
        definition meaning = (*function)->definition;
        meaning.parameters =
            terms_copy(arena, (term_vector){meaning.parameters, (*function)->symbol->arity, 0}).at;
        VECTOR_PUSH(arena, made->functions, (*function)->symbol);
        VECTOR_PUSH(arena, made->definitions, meaning);
    }
    const bool *needed = needed_lemmas(arena, base);
    VECTOR_EACH (each, base->all) {
        const lemma *proved = *each;
        if (!needed[proved->index] || proved->method == BY_ASSUMPTION)
            continue;
        outline_step step = {statement_of(words, arena, proved->claim),
                             variables_of(words, arena, proved->claim), proved->method,
                             terms_copy(arena, proved->details)};
        for (uint32_t i = 0; step.method == BY_COINDUCTION && i < step.details.size; i++)
            step.details.at[i] = statement_of(words, arena, step.details.at[i]);
        VECTOR_PUSH(arena, made->steps, step);
    }
    return made;
}
