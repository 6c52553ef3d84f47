#include "induction/lemmas.h"

#include "induction/facts.h"
#include "induction/order.h"
#include "induction/polynomial.h"
#include "induction/terms.h"

/* A longer clause is only used by instances. Each literal more is a condition to try at each match.
 */
enum { MOST_LITERALS = 6 };

typedef struct {
    vocabulary *words;
    lemma_base *base;
    arena *scratch;
    lemma *source;
    term *condition;
} rule_maker;

static uint64_t root_key(const term *part)
{
    bool has_symbol = part->kind >= TERM_APPLY && part->kind <= TERM_TEST;
    return map_pair(part->kind, has_symbol ? part->symbol->id : 0);
}

const rule_vector *rules_for(const map *index, const term *subject)
{
    return map_get(index, root_key(subject));
}

static bool is_trigger(const vocabulary *words, const term *part)
{
    return (part->flags & TERM_OPEN) && !has_role(words, part, ROLE_NUMERAL) &&
           (is_call(part) || term_applies(part, OPERATOR_ARRAY_SELECT));
}

template template_of(vocabulary *words, arena *arena, term *formula)
{
    template made = {formula, variables_of(words, arena, formula), {0}};
    term_vector parts = subterms_of(words, arena, &formula, 1);
    VECTOR_EACH (part, parts) {
        if (!is_trigger(words, *part))
            continue;
        uint32_t place = made.triggers.size;
        VECTOR_PUSH(arena, made.triggers, *part);
        for (; place > 0 && weight_of(words, made.triggers.at[place - 1]) < weight_of(words, *part);
             place--)
            made.triggers.at[place] = made.triggers.at[place - 1];
        made.triggers.at[place] = *part;
    }
    return made;
}

static bool binds_all(const rule_maker *job, term *from)
{
    return from->kind != TERM_VARIABLE && !(from->flags & TERM_HAS_QUANTIFIER) &&
           variables_of(job->words, job->scratch, from).size == job->source->working.variables.size;
}

/* A rule whose condition has a larger call would lead to ever larger questions. */
static bool is_outweighed(const rule_maker *job, term *from, term *other)
{
    term_vector parts = subterms_of(job->words, job->scratch, &other, 1);
    VECTOR_EACH (part, parts)
        if (is_call(*part) && is_always_greater(job->words, *part, from))
            return true;
    return false;
}

static void add_rule(const rule_maker *job, map *index, rewriting step, bool checks_order)
{
    arena *arena = job->words->arena;
    rule_vector *rules = map_get(index, root_key(step.from));
    if (!rules) {
        rules = ARENA_NEW(arena, rule_vector);
        map_put(arena, index, root_key(step.from), rules);
    }
    VECTOR_PUSH(arena, *rules,
                (rule){job->source, job->source->version, step.from, step.to, job->condition,
                       checks_order});
}

static void add_rewrite(const rule_maker *job, rewriting step)
{
    if (!binds_all(job, step.from) || is_outweighed(job, step.from, step.to) ||
        is_outweighed(job, step.from, job->condition) ||
        is_always_greater(job->words, step.to, step.from))
        return;
    bool goes_down = is_always_greater(job->words, step.from, step.to);
    add_rule(job, &job->base->rewrites, step, !goes_down);
    job->source->is_rule |= goes_down && job->condition == job->words->store->true_term;
}

static void add_bounds(const rule_maker *job, term *margin)
{
    linear_form form = polynomial_of(job->words, margin);
    VECTOR_EACH (each, form.summands)
        if (binds_all(job, each->atom) && !is_outweighed(job, each->atom, margin) &&
            !is_outweighed(job, each->atom, job->condition))
            add_rule(job, &job->base->bounds, (rewriting){each->atom, margin}, false);
}

static void add_rules(const rule_maker *job, term *conclusion)
{
    term *atom = atom_of(conclusion);
    if (conclusion->kind == TERM_EQUAL) {
        rewriting_vector directions = equation_directions(job->words, job->scratch, conclusion);
        VECTOR_EACH (each, directions)
            add_rewrite(job, *each);
    } else if (is_comparison(atom)) {
        if (atom->kind != TERM_EQUAL)
            add_bounds(job, inequality_margin(job->words, conclusion));
    } else if (atom->kind >= TERM_APPLY && atom->kind <= TERM_FIN) {
        add_rewrite(job, (rewriting){atom, term_boolean(job->words->store, atom == conclusion)});
    }
}

/* Between truths, a disequation is an equation too. */
static term *conclusion_against(store *store, term *literal)
{
    if (literal->kind != TERM_EQUAL || literal->args[0]->sort->kind != SORT_BOOL)
        return term_not(store, literal);
    bool left_is_call = is_call(literal->args[0]);
    return term_equal(store, literal->args[!left_is_call],
                      term_not(store, literal->args[left_is_call]));
}

void lemma_restate(vocabulary *words, lemma_base *base, lemma *stated, term *formula)
{
    store *store = words->store;
    rule_maker job = {words, base, arena_open(store->budget), stated, NULL};
    stated->version++;
    stated->is_rule = formula == store->false_term;
    stated->working = template_of(words, words->arena, formula);
    term_vector literals = conjuncts_of(words, job.scratch, formula);
    for (uint32_t i = 0; i < literals.size && literals.size <= MOST_LITERALS; i++) {
        term *denied = literals.at[i];
        literals.at[i] = store->true_term;
        job.condition = term_and(store, literals.at, literals.size);
        literals.at[i] = denied;
        add_rules(&job, conclusion_against(store, denied));
    }
    arena_close(job.scratch);
}

void lemmas_take_uses(vocabulary *words, lemma_base *base, uint32_t first, lemma_vector *taken)
{
    arena *scratch = arena_open(words->store->budget);
    map seen = {0};
    VECTOR_EACH (each, *taken)
        map_add(scratch, &seen, (*each)->index);
    for (uint32_t i = first; i < base->used.size; i++)
        if (map_add(scratch, &seen, base->used.at[i]->index))
            VECTOR_PUSH(words->arena, *taken, base->used.at[i]);
    base->used.size = first;
    arena_close(scratch);
}
