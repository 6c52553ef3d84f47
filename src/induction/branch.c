#include "induction/branch.h"

#include "induction/polynomial.h"
#include "induction/terms.h"
#include "term/utilities.h"

/* Changes to the literals of one branch, for each literal. Only rules that loop need more. */
enum { CHANGES_PER_LITERAL = 6, SPARE_CHANGES = 24 };

branch branch_of(vocabulary *words, arena *arena, term *formula)
{
    branch made = {.literals = conjuncts_of(words, arena, formula)};
    term_vector variables = variables_of(words, arena, formula);
    VECTOR_EACH (variable, variables)
        if (variable_index(words, *variable) >= made.variables)
            made.variables = variable_index(words, *variable) + 1;
    return made;
}

branch branch_copy(arena *arena, const branch *original)
{
    return (branch){terms_copy(arena, original->literals), terms_copy(arena, original->pending),
                    terms_copy(arena, original->tracked), original->variables,
                    original->has_hypothesis};
}

void branch_substitute(vocabulary *words, branch *subject, term *variable, term *value)
{
    term_vector *vectors[] = {&subject->literals, &subject->pending, &subject->tracked};
    for (uint32_t i = 0; i < 3; i++)
        VECTOR_EACH (each, *vectors[i])
            *each = replace_one(words, *each, variable, value);
}

term *branch_construct(vocabulary *words, arena *arena, branch *subject, symbol *constructor,
                       uint32_t generation)
{
    term **fields = ARENA_ARRAY(arena, term *, constructor->arity + 1);
    for (uint32_t i = 0; i < constructor->arity; i++) {
        bool recurs =
            constructor->domain[i]->facts.component == constructor->range->facts.component;
        fields[i] =
            pool_variable(words, constructor->domain[i], subject->variables++, generation + recurs);
    }
    return term_apply(words->store, constructor, fields);
}

static void remove_at(term_vector *terms, uint32_t place)
{
    memmove(terms->at + place, terms->at + place + 1, (--terms->size - place) * sizeof(term *));
}

static term *skolemised(vocabulary *words, arena *arena, branch *subject, const term *existential)
{
    const binder *bound = existential->binder;
    term **witnesses = ARENA_ARRAY(arena, term *, bound->count);
    for (uint32_t i = 0; i < bound->count; i++)
        witnesses[i] = pool_variable(words, bound->variables[i]->sort, subject->variables++, 0);
    return term_substitute(words->store, existential->args[0], bound->variables, witnesses,
                           bound->count);
}

/* In the context of the other literals. An inequality becomes strict if its edge is ruled out, and
 * an equation if its converse holds. */
static term *refined(simplifier *engine, arena *arena, branch *subject, term *literal)
{
    vocabulary *words = engine->words;
    literal = simplify(engine, literal);
    if (literal->kind == TERM_EXISTS)
        return skolemised(words, arena, subject, literal);
    if (!is_comparison(atom_of(literal)) || atom_of(literal)->kind == TERM_EQUAL)
        return literal;
    term *margin = inequality_margin(words, literal);
    term *edge = term_equal(engine->store, margin, integer_term(words, 0));
    edge = is_comparison(edge) ? comparison_normal_form(words, edge) : edge;
    if (context_lookup(engine, edge) == engine->store->false_term)
        return compare_at_most(words, integer_term(words, 1), margin);
    return context_proves(engine, polynomial_shifted(words, margin, -1, 0)) ? edge : literal;
}

static void replace_literal(vocabulary *words, arena *arena, branch *subject, uint32_t place,
                            term *formula)
{
    term_vector conjuncts = conjuncts_of(words, arena, formula);
    if (conjuncts.size == 0 || formula == words->store->true_term) {
        remove_at(&subject->literals, place);
        return;
    }
    subject->literals.at[place] = conjuncts.at[0];
    for (uint32_t i = 1; i < conjuncts.size; i++)
        VECTOR_PUSH(arena, subject->literals, conjuncts.at[i]);
}

/* For a selection from a tree that is known to have its constructor: naming the fields gives
 * simpler terms. A stream keeps its selectors, which coinduction matches more easily. */
static symbol *constructor_to_expose(simplifier *engine, const term *part)
{
    if (part->kind != TERM_SELECT)
        return NULL;
    term *tree = part->args[0];
    symbol *constructor = part->symbol->constructor;
    if (tree->kind == TERM_CONSTRUCT || sort_is_numeral(tree->sort) ||
        (tree->sort->constructor_count == 1 &&
         (tree->kind != TERM_VARIABLE || tree->sort->kind == SORT_CODATATYPE)))
        return NULL;
    return simplify(engine, term_test(engine->store, constructor, tree)) == engine->store->true_term
               ? constructor
               : NULL;
}

static bool exposes_a_constructor(simplifier *engine, arena *arena, branch *subject)
{
    vocabulary *words = engine->words;
    if (!(terms_flags(subject->literals) & TERM_HAS_SELECTOR))
        return false;
    term_vector parts = subterms_of(words, arena, subject->literals.at, subject->literals.size);
    VECTOR_EACH (part, parts) {
        symbol *constructor = constructor_to_expose(engine, *part);
        if (!constructor)
            continue;
        term *tree = (*part)->args[0];
        term *exposed =
            branch_construct(words, arena, subject, constructor, variable_generation(words, tree));
        if (tree->kind == TERM_VARIABLE)
            branch_substitute(words, subject, tree, exposed);
        else
            VECTOR_PUSH(arena, subject->literals, term_equal(engine->store, tree, exposed));
        return true;
    }
    return false;
}

static bool is_unit(vocabulary *words, term *formula)
{
    return !condition_in(words, formula);
}

bool branch_learn(simplifier *engine, arena *arena, branch *subject, term *formula)
{
    term_vector conjuncts = conjuncts_of(engine->words, arena, simplify(engine, formula));
    uint32_t before = subject->literals.size + subject->pending.size;
    VECTOR_EACH (each, conjuncts)
        if (*each != engine->store->true_term)
            terms_add(arena, is_unit(engine->words, *each) ? &subject->literals : &subject->pending,
                      *each);
    return subject->literals.size + subject->pending.size > before;
}

static bool releases_a_literal(simplifier *engine, arena *arena, branch *subject)
{
    term_vector waiting = subject->pending;
    uint32_t before = subject->literals.size;
    subject->pending = (term_vector){0};
    VECTOR_EACH (each, waiting)
        branch_learn(engine, arena, subject, *each);
    return subject->literals.size > before;
}

/* True if the literal has changed. */
static bool refines_literal(simplifier *engine, arena *arena, branch *subject, uint32_t place)
{
    vocabulary *words = engine->words;
    term *literal = subject->literals.at[place];
    context_set(engine, subject->literals, place);
    term *result = refined(engine, arena, subject, literal);
    bool is_conjunction =
        result->kind == TERM_AND || (result->kind == TERM_NOT && result->args[0]->kind == TERM_OR);
    if (result != literal || is_conjunction || result == engine->store->true_term) {
        replace_literal(words, arena, subject, place, result);
        return true;
    }
    rewriting solved = fact_of(words, literal).rewrites;
    if (!solved.from || solved.from->kind != TERM_VARIABLE)
        return false;
    remove_at(&subject->literals, place);
    branch_substitute(words, subject, solved.from, solved.to);
    return true;
}

bool branch_saturate(simplifier *engine, arena *arena, branch *subject)
{
    term_vector *literals = &subject->literals;
    uint32_t changes =
        SPARE_CHANGES + CHANGES_PER_LITERAL * (literals->size + subject->pending.size);
    bool goes_on = true;
    while (goes_on) {
        /* The newest literal first, since the older ones were stable without it. */
        for (uint32_t stable = 0, place = 0; stable < literals->size && changes > 0;) {
            place = (place == 0 || place > literals->size ? literals->size : place) - 1;
            bool has_changed = refines_literal(engine, arena, subject, place);
            if (terms_have(*literals, engine->store->false_term))
                return false;
            stable = has_changed ? 0 : stable + 1;
            changes -= has_changed;
        }
        context_set(engine, *literals, literals->size);
        goes_on = changes > 0 && (exposes_a_constructor(engine, arena, subject) ||
                                  releases_a_literal(engine, arena, subject));
        changes -= goes_on;
    }
    return true;
}
