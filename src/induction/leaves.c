/* The last resorts for a branch that is stuck. */
#include "ground/ground.h"
#include "induction/polynomial.h"
#include "induction/terms.h"
#include "induction/waterfall.h"
#include "term/utilities.h"

/* For one call of the ground solver. Most leaves are satisfiable, and then cost all of it only if
 * they are hard. */
enum { GROUND_TICKS = 1 << 16, FEW_VALUES = 8 };

static term *consequence_of(simplifier *engine, term *literal)
{
    vocabulary *words = engine->words;
    store *store = engine->store;
    term *atom = atom_of(literal);
    if (atom->kind == TERM_FIN) {
        term *root = unfold_to_root(engine, atom->args[0]).body;
        return root ? term_equal(store, term_fin(store, root), term_boolean(store, atom == literal))
                    : NULL;
    }
    if (atom->kind != TERM_EQUAL)
        return NULL;
    term *left = atom->args[0];
    term *right = atom->args[1];
    if (left->sort->kind == SORT_CODATATYPE && atom == literal) {
        term *roots[] = {unfold_to_root(engine, left).body, unfold_to_root(engine, right).body};
        return roots[0] && roots[1] ? term_equal(store, roots[0], roots[1]) : NULL;
    }
    if (!sort_has_size(left->sort) ||
        (atom != literal && (!tested_constructor(atom) || !sort_empty_constructor(left->sort))))
        return NULL;
    term *same_size = term_equal(store, measure_size(words, left), measure_size(words, right));
    return atom == literal ? same_size : term_not(store, same_size);
}

/* Each is simplified without its own literal, which would make it trivial. */
bool add_consequences(simplifier *engine, arena *arena, branch *subject)
{
    vocabulary *words = engine->words;
    term_vector found = {0};
    for (uint32_t i = 0; i < subject->literals.size; i++) {
        term *literal = subject->literals.at[i];
        term *atom = atom_of(literal);
        if (atom->kind != TERM_FIN &&
            (atom->kind != TERM_EQUAL || !atom->args[0]->sort->facts.recursive))
            continue;
        context_set(engine, subject->literals, i);
        term *consequence = consequence_of(engine, literal);
        term *simpler = consequence ? simplify(engine, consequence) : NULL;
        bool only_restates = simpler && sort_has_size(atom->args[0]->sort) &&
                             (has_subterm(words, simpler, measure_size(words, atom->args[0])) ||
                              (is_call(atom->args[1]) &&
                               has_subterm(words, simpler, measure_size(words, atom->args[1]))));
        if (simpler && !only_restates)
            VECTOR_PUSH(arena, found, simpler);
    }
    context_set(engine, subject->literals, subject->literals.size);
    bool has_added = false;
    VECTOR_EACH (each, found)
        has_added |= branch_learn(engine, arena, subject, *each);
    return has_added;
}

static bool needs_a_theory(const term *part)
{
    if (part->kind == TERM_EQUAL) {
        const sort *sort = part->args[0]->sort;
        return sort->kind == SORT_ARRAY || sort->kind == SORT_BITVECTOR ||
               (sort_size(sort) <= FEW_VALUES && !sort->facts.has_uninterpreted);
    }
    return part->kind == TERM_DISTINCT || part->kind == TERM_LETREC ||
           (part->kind == TERM_APPLY && part->symbol->kind == SYMBOL_OPERATOR &&
            !is_polynomial(part) && !is_comparison(part) &&
            !(part->symbol->operation == OPERATOR_ARRAY_SELECT &&
              part->args[0]->kind == TERM_VARIABLE));
}

/* A cycle of constructors says more than the simplifier sees in it. */
static bool ties_a_knot(vocabulary *words, term *literal)
{
    return literal->kind == TERM_EQUAL && literal->args[0]->sort->kind == SORT_CODATATYPE &&
           !fact_of(words, literal).rewrites.from;
}

static bool suits_ground_solver(vocabulary *words, arena *scratch, term *literal)
{
    bool suits = !(literal->flags & TERM_HAS_QUANTIFIER);
    if (!suits || !(literal->flags & TERM_HAS_ARRAY))
        return suits;
    term_vector parts = subterms_of(words, scratch, &literal, 1);
    VECTOR_EACH (part, parts)
        suits &= !compares_arrays_of_unknown_size(*part);
    return suits;
}

bool refute_by_theories(simplifier *engine, term_vector literals)
{
    vocabulary *words = engine->words;
    store *store = engine->store;
    arena *scratch = arena_open(store->budget);
    term_vector ground_part = {0};
    bool is_needed = false;
    VECTOR_EACH (literal, literals) {
        if (suits_ground_solver(words, scratch, *literal))
            VECTOR_PUSH(scratch, ground_part, *literal);
        is_needed |= ties_a_knot(words, *literal);
    }
    term_vector parts = subterms_of(words, scratch, ground_part.at, ground_part.size);
    VECTOR_EACH (part, parts)
        is_needed |= needs_a_theory(*part);
    if (!is_needed) {
        arena_close(scratch);
        return false;
    }
    VECTOR_EACH (part, parts)
        if (has_role(words, *part, ROLE_SIZE) || has_role(words, *part, ROLE_OCCURRENCES))
            VECTOR_PUSH(scratch, ground_part,
                        compare_at_most(words, integer_term(words, 0), *part));
    term *formula = term_and(store, ground_part.at, ground_part.size);
    term_vector variables = variables_of(words, scratch, formula);
    store_mark before = store_save(store);
    ground *solver = ground_new(scratch, store, &words->spec.settings);
    ground_assert(solver,
                  term_substitute(store, formula, variables.at,
                                  constants_like(store, scratch, variables.at, variables.size),
                                  variables.size));
    bool refuted = ground_refute(solver, NULL, 0, GROUND_TICKS) == VERDICT_UNSAT;
    arena_close(scratch);
    store_restore(store, before);
    return refuted;
}
