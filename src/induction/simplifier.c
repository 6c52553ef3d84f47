#include "induction/simplifier.h"

#include "induction/polynomial.h"
#include "induction/terms.h"

/* Rewritings inside each other. Doubling it evaluates longer concrete lists, and doubles what a
 * loop of rules costs. */
enum { DEEPEST = 160 };

static term *rewrite_by_lemma(simplifier *engine, term *subject)
{
    const rule_vector *rules = rules_for(&engine->lemmas.rewrites, subject);
    for (uint32_t i = 0; rules && i < rules->size; i++) {
        term *result = rule_apply(engine, &rules->at[i], subject);
        if (result) {
            lemma_note_use(engine->words, &engine->lemmas, rules->at[i].source);
            return result;
        }
    }
    return NULL;
}

/* Where the two branches meet at the edge of the condition, knowing one side of it is enough. This
 * is how a maximum or a difference that stops at 0 goes away. */
static term *branch_at_edge(simplifier *engine, term *condition, term *const *branches)
{
    vocabulary *words = engine->words;
    if (branches[0]->sort->kind != SORT_INT || !is_comparison(condition) ||
        condition->kind == TERM_EQUAL)
        return NULL;
    term *gap = polynomial_difference(words, branches[0], branches[1]);
    for (uint32_t side = 0; side < 2; side++) {
        term *margin =
            inequality_margin(words, side ? term_not(engine->store, condition) : condition);
        term *opposite = polynomial_shifted(words, margin, -1, 0);
        if ((gap == margin || gap == opposite) && context_proves(engine, opposite))
            return branches[1 - side];
    }
    return NULL;
}

static term *simplify_ite(simplifier *engine, term *choice)
{
    store *store = engine->store;
    term *condition = simplify(engine, choice->args[0]);
    if (condition->kind == TERM_CONSTRUCT)
        return simplify(engine, choice->args[condition == store->true_term ? 1 : 2]);
    bool is_turned = condition->kind == TERM_NOT;
    term *branches[2];
    for (uint32_t i = 0; i < 2; i++)
        branches[i ^ is_turned] = simplify(engine, choice->args[1 + i]);
    term *only = branch_at_edge(engine, atom_of(condition), branches);
    return only ? only : term_ite(store, atom_of(condition), branches[0], branches[1]);
}

term *simplify_arguments(simplifier *engine, term *subject)
{
    vocabulary *words = engine->words;
    term *decisive = subject->kind == TERM_AND || subject->kind == TERM_OR
                         ? term_boolean(engine->store, subject->kind == TERM_OR)
                         : NULL;
    uint32_t base = words->operands.size;
    term *result = NULL;
    for (uint32_t i = 0; !result && i < subject->arity; i++) {
        VECTOR_PUSH(words->arena, words->operands, simplify(engine, subject->args[i]));
        result = VECTOR_LAST(words->operands) == decisive ? decisive : NULL;
    }
    if (!result)
        result = term_rebuild(engine->store, subject, words->operands.at + base);
    words->operands.size = base;
    return result;
}

static term *simplify_anew(simplifier *engine, term *subject)
{
    term *known = context_lookup(engine, subject);
    if (known)
        return simplify(engine, known);
    if (subject->kind == TERM_ITE)
        return simplify_ite(engine, subject);
    if (is_binder(subject) || subject->kind == TERM_VARIABLE)
        return subject;
    term *rebuilt = simplify_arguments(engine, subject);
    if (rebuilt != subject)
        return simplify(engine, rebuilt);
    term *next = reduce_root(engine, subject);
    if (!next || next == subject)
        next = rewrite_by_lemma(engine, subject);
    return next ? simplify(engine, next) : subject;
}

term *simplify(simplifier *engine, term *subject)
{
    if (term_is_value(subject))
        return subject;
    term *result = memo_get(&engine->normal, subject);
    if (result || engine->depth == DEEPEST || is_late(engine))
        return result ? result : subject;
    arena *arena = engine->words->arena;
    budget_descend(engine->store->budget);
    budget_tick(engine->store->budget, 4);
    /* A term that turns up inside its own simplification stays as it is there. */
    memo_put(arena, &engine->normal, subject, subject);
    engine->depth++;
    result = simplify_anew(engine, subject);
    engine->depth--;
    memo_put(arena, &engine->normal, subject, result);
    memo_put(arena, &engine->normal, result, result);
    return result;
}
