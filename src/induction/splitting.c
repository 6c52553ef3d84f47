/* Case splits, and what to split on. */
#include "induction/branch.h"
#include "induction/polynomial.h"
#include "induction/terms.h"

static bool is_connective(const term *part)
{
    return part->kind == TERM_NOT || part->kind == TERM_AND || part->kind == TERM_OR ||
           part->kind == TERM_ITE ||
           (part->kind == TERM_EQUAL && part->args[0]->sort->kind == SORT_BOOL);
}

static term *innermost_choice(vocabulary *words, term *root)
{
    arena_mark mark = arena_save(words->scratch);
    term_vector parts = subterms_of(words, words->scratch, &root, 1);
    term *found = NULL;
    for (uint32_t i = 0; !found && i < parts.size; i++)
        found = parts.at[i]->kind == TERM_ITE ? parts.at[i] : NULL;
    arena_restore(words->scratch, mark);
    return found;
}

/* The outermost `ite` of a nest, since its condition may guard the selectors in the others. */
static term *first_choice(vocabulary *words, term *root)
{
    budget_descend(words->store->budget);
    if (root->kind == TERM_ITE || !innermost_choice(words, root))
        return root->kind == TERM_ITE ? root : NULL;
    term *found = NULL;
    for (uint32_t i = 0; !found && i < root->arity; i++)
        found = first_choice(words, root->args[i]);
    return found;
}

/* An equation between two plain truths is left whole: it rewrites, and it makes a better lemma. */
term *condition_in(vocabulary *words, term *formula)
{
    term *atom = atom_of(formula);
    bool is_equivalence =
        atom->kind == TERM_EQUAL && !is_connective(atom->args[0]) && !is_connective(atom->args[1]);
    term *next = is_connective(atom) && !is_equivalence ? atom : first_choice(words, atom);
    term *condition = NULL;
    for (; next; next = first_choice(words, condition))
        for (condition = next; is_connective(condition);)
            condition = condition->args[0];
    return condition;
}

term *branch_condition(vocabulary *words, const branch *subject)
{
    term *condition = NULL;
    for (uint32_t i = 0; !condition && i < subject->literals.size; i++)
        condition = condition_in(words, subject->literals.at[i]);
    return condition;
}

static term *pivot_of_tree(simplifier *engine, term *tree);

static term *pivot_of_sum(simplifier *engine, term *integer)
{
    vocabulary *words = engine->words;
    linear_form form = polynomial_of(words, integer);
    VECTOR_EACH (each, form.summands) {
        term *atom = each->atom;
        while (is_polynomial(atom))
            atom = atom->args[atom->args[0]->kind == TERM_LITERAL];
        term *pivot = profile_of(words, atom) ? pivot_of_tree(engine, atom) : NULL;
        if (pivot)
            return pivot;
    }
    return NULL;
}

static term *pivot_of_tree(simplifier *engine, term *tree)
{
    budget_descend(engine->store->budget);
    if (tree->kind == TERM_VARIABLE)
        return sort_has_constructors(tree->sort) ? tree : NULL;
    if (tree->kind == TERM_SELECT)
        return pivot_of_tree(engine, tree->args[0]);
    if (tree->kind == TERM_ITE)
        return condition_in(engine->words, tree);
    if (has_role(engine->words, tree, ROLE_NUMERAL))
        return pivot_of_sum(engine, tree->args[0]);
    if (has_role(engine->words, tree, ROLE_SIZE))
        return pivot_of_tree(engine, tree->args[0]);
    term *blocker = profile_of(engine->words, tree) ? unfold_call(engine, tree).blocker : NULL;
    return blocker ? pivot_of(engine, blocker) : NULL;
}

term *pivot_of(simplifier *engine, term *blocker)
{
    term *inner = condition_in(engine->words, blocker);
    term *atom = inner ? inner : atom_of(blocker);
    term *pivot = tested_constructor(atom) ? pivot_of_tree(engine, atom->args[0]) : NULL;
    return pivot ? pivot : atom;
}

branch_vector branch_split(vocabulary *words, arena *arena, const branch *whole, term *pivot)
{
    branch_vector cases = {0};
    if (tested_constructor(pivot) && pivot->args[0]->kind == TERM_VARIABLE)
        pivot = pivot->args[0];
    for (uint32_t i = 0; i < pivot->sort->constructor_count; i++) {
        branch part = branch_copy(arena, whole);
        if (pivot->kind == TERM_VARIABLE)
            branch_substitute(words, &part, pivot,
                              branch_construct(words, arena, &part, pivot->sort->constructors[i],
                                               variable_generation(words, pivot)));
        else
            VECTOR_PUSH(arena, part.literals, i == 0 ? pivot : term_not(words->store, pivot));
        VECTOR_PUSH(arena, cases, part);
    }
    return cases;
}
