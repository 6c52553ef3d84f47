/* The literals that the simplifier may assume. */
#include "induction/inequalities.h"
#include "induction/polynomial.h"
#include "induction/simplifier.h"
#include "induction/terms.h"

/* Of the inequalities that one question draws in. See also inequalities.c. */
enum { MOST_MARGINS = 24 };

void context_set(simplifier *engine, term_vector literals, uint32_t left_out)
{
    vocabulary *words = engine->words;
    memo_clear(&engine->normal);
    engine->facts.size = engine->margins.size = 0;
    budget_tick(engine->store->budget, 1 + 2 * (uint64_t)literals.size);
    for (uint32_t i = 0; i < literals.size; i++) {
        if (i == left_out)
            continue;
        fact known = fact_of(words, literals.at[i]);
        VECTOR_PUSH(words->arena, engine->facts, known);
        for (uint32_t j = 0; j < 2 && known.margins[j]; j++)
            VECTOR_PUSH(words->arena, engine->margins, known.margins[j]);
    }
}

term *context_lookup(const simplifier *engine, const term *subject)
{
    VECTOR_EACH (known, engine->facts) {
        if (known->atom == subject)
            return term_boolean(engine->store, known->holds);
        if (known->rewrites.from == subject)
            return known->rewrites.to;
    }
    return NULL;
}

typedef struct {
    simplifier *engine;
    arena *arena;
    term_vector margins, atoms;
    bool has_quotient;
} question;

static void add_atoms(question *asked, term *integer)
{
    budget_descend(asked->engine->store->budget);
    linear_form form = polynomial_of(asked->engine->words, integer);
    VECTOR_EACH (each, form.summands) {
        if (terms_have(asked->atoms, each->atom))
            continue;
        VECTOR_PUSH(asked->arena, asked->atoms, each->atom);
        if (term_applies(each->atom, OPERATOR_DIV)) {
            asked->has_quotient = true;
            add_atoms(asked, each->atom->args[0]);
        }
    }
}

static void add_margin(question *asked, term *margin)
{
    if (asked->margins.size < MOST_MARGINS && !terms_have(asked->margins, margin)) {
        VECTOR_PUSH(asked->arena, asked->margins, margin);
        add_atoms(asked, margin);
    }
}

static bool has_atom(vocabulary *words, term *integer, term *atom)
{
    linear_form form = polynomial_of(words, integer);
    VECTOR_EACH (each, form.summands)
        if (each->atom == atom ||
            (term_applies(each->atom, OPERATOR_DIV) && has_subterm(words, each->atom, atom)))
            return true;
    return false;
}

static void add_what_bounds(question *asked, term *atom)
{
    simplifier *engine = asked->engine;
    budget_tick(engine->store->budget, 2 * (uint64_t)engine->margins.size);
    VECTOR_EACH (margin, engine->margins)
        if (has_atom(engine->words, *margin, atom))
            add_margin(asked, *margin);
    const rule_vector *bounds = rules_for(&engine->lemmas.bounds, atom);
    for (uint32_t i = 0; bounds && i < bounds->size; i++) {
        term *margin = rule_apply(engine, &bounds->at[i], atom);
        if (!margin)
            continue;
        lemma_note_use(engine->words, &engine->lemmas, bounds->at[i].source);
        add_margin(asked, simplify(engine, margin));
    }
}

bool context_proves(simplifier *engine, term *margin)
{
    vocabulary *words = engine->words;
    if (is_plainly_natural(words, margin))
        return true;
    if (margin->kind == TERM_LITERAL || is_late(engine))
        return false;
    arena_mark mark = arena_save(words->scratch);
    question asked = {engine, .arena = words->scratch};
    add_margin(&asked, polynomial_shifted(words, margin, -1, -1));
    for (uint32_t i = 0; i < asked.atoms.size; i++)
        add_what_bounds(&asked, asked.atoms.at[i]);
    bool proved =
        (asked.margins.size > 1 || asked.has_quotient) && margins_conflict(words, asked.margins);
    arena_restore(words->scratch, mark);
    return proved;
}

term *context_decide(simplifier *engine, term *comparison)
{
    vocabulary *words = engine->words;
    store *store = engine->store;
    if (comparison->kind != TERM_EQUAL) {
        if (context_proves(engine, inequality_margin(words, comparison)))
            return store->true_term;
        term *denied = inequality_margin(words, term_not(store, comparison));
        return context_proves(engine, denied) ? store->false_term : comparison;
    }
    term *excess = polynomial_difference(words, comparison->args[0], comparison->args[1]);
    uint32_t sides = 0;
    for (int sign = 1; sign >= -1; sign -= 2) {
        if (!context_proves(engine, polynomial_shifted(words, excess, sign, 0)))
            continue;
        if (context_proves(engine, polynomial_shifted(words, excess, sign, -1)))
            return store->false_term;
        sides++;
    }
    return sides == 2 ? store->true_term : comparison;
}
