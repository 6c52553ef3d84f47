/* Matching, and the use of a rule. */
#include "induction/order.h"
#include "induction/polynomial.h"
#include "induction/simplifier.h"
#include "induction/terms.h"
#include "term/utilities.h"

enum {
    MOST_SUMS = 8, /* in one pattern */
    /* Conditions of rules that are being proved inside each other. With one more, the time of a
     * failure is multiplied by the number of rules that match. */
    DEEPEST_CONDITION = 2,
};

typedef struct {
    simplifier *engine;
    term_vector variables;
    term **bound;
    rewriting sums[MOST_SUMS]; /* patterns and their subjects, for when the rest has been bound */
    uint32_t sum_count;
} matcher;

static bool is_sum(const vocabulary *words, const term *pattern)
{
    return is_polynomial(pattern) || has_role(words, pattern, ROLE_NUMERAL) ||
           has_role(words, pattern, ROLE_SIZE);
}

static bool match_root(matcher *job, term *pattern, term *subject);

static bool match_part(matcher *job, term *pattern, term *subject)
{
    if (!(pattern->flags & TERM_OPEN) || pattern->sort != subject->sort)
        return pattern == subject;
    if (pattern->kind == TERM_VARIABLE) {
        uint32_t place = term_position(job->variables.at, job->variables.size, pattern);
        if (place == job->variables.size)
            return pattern == subject;
        job->bound[place] = job->bound[place] ? job->bound[place] : subject;
        return job->bound[place] == subject;
    }
    if (!is_sum(job->engine->words, pattern) || job->sum_count == MOST_SUMS)
        return match_root(job, pattern, subject);
    job->sums[job->sum_count++] = (rewriting){pattern, subject};
    return true;
}

static bool have_same_root(const term *left, const term *right)
{
    bool has_symbol = left->kind >= TERM_APPLY && left->kind <= TERM_TEST;
    return left->kind == right->kind && left->arity == right->arity && !is_binder(left) &&
           (!has_symbol || left->symbol == right->symbol);
}

static bool match_root(matcher *job, term *pattern, term *subject)
{
    budget_descend(job->engine->store->budget);
    if (!have_same_root(pattern, subject))
        return false;
    for (uint32_t i = 0; i < pattern->arity; i++)
        if (!match_part(job, pattern->args[i], subject->args[i]))
            return false;
    return true;
}

static bool is_bound(const matcher *job, term *pattern)
{
    for (uint32_t i = 0; i < job->variables.size; i++)
        if (!job->bound[i] && has_subterm(job->engine->words, pattern, job->variables.at[i]))
            return false;
    return true;
}

static term *instance_of(const matcher *job, term *pattern)
{
    return simplify(job->engine,
                    replace_all(job->engine->words, pattern, job->variables, job->bound));
}

/* Binds the variables of an atom so that it may equal the integer. */
static bool bind_atom(matcher *job, term *atom, term *integer)
{
    vocabulary *words = job->engine->words;
    if (atom->kind == TERM_VARIABLE)
        return match_part(job, atom, integer);
    if (have_same_root(atom, integer))
        return match_root(job, atom, integer);
    return has_role(words, atom, ROLE_SIZE) && sort_is_numeral(atom->args[0]->sort) &&
           match_part(job, atom->args[0],
                      simplify(job->engine, measure_numeral(words, atom->args[0]->sort, integer)));
}

/* Only a guess, which the caller checks. Summands that are bound are taken off the subject. Each of
 * the others takes one summand of what is left, and the last takes all. */
static bool guess_summands(matcher *job, term *pattern, term *rest)
{
    vocabulary *words = job->engine->words;
    store *store = words->store;
    linear_form form = polynomial_of(words, pattern);
    rest = polynomial_difference(words, rest, term_rational(store, rest->sort, form.constant));
    uint32_t open = 0;
    VECTOR_EACH (each, form.summands) {
        if (!is_bound(job, each->atom)) {
            open++;
            continue;
        }
        term *factor = term_rational(store, rest->sort, each->coefficient);
        rest = polynomial_difference(
            words, rest,
            term_arithmetic(store, OPERATOR_MULTIPLY, factor, instance_of(job, each->atom)));
    }
    VECTOR_EACH (each, form.summands) {
        if (is_bound(job, each->atom))
            continue;
        linear_form left = polynomial_of(words, rest);
        if (--open > 0 && left.summands.size == 0)
            return false;
        term *share = open > 0 ? left.summands.at[0].atom : rest;
        rest = polynomial_difference(words, rest, share);
        term *factor =
            term_rational(store, rest->sort, rational_abs(words->scratch, each->coefficient));
        share = polynomial_shifted(words, term_arithmetic(store, OPERATOR_DIV, share, factor),
                                   rational_sign(each->coefficient), 0);
        if (!bind_atom(job, each->atom, share))
            return false;
    }
    return true;
}

static bool match_sum(matcher *job, term *pattern, term *subject)
{
    simplifier *engine = job->engine;
    if (!is_bound(job, pattern)) {
        bool is_numeral = pattern->sort->kind != SORT_INT;
        if (!guess_summands(job, is_numeral ? pattern->args[0] : pattern,
                            is_numeral ? simplify(engine, measure_size(engine->words, subject))
                                       : subject) ||
            !is_bound(job, pattern))
            return false;
    }
    return instance_of(job, pattern) == subject;
}

bool match(simplifier *engine, term *pattern, term *subject, term_vector variables, term **bound)
{
    matcher job;
    job.engine = engine;
    job.variables = variables;
    job.bound = bound;
    job.sum_count = 0;
    bool is_whole = pattern->arity == 0 || is_polynomial(pattern);
    if (!(is_whole ? match_part(&job, pattern, subject) : match_root(&job, pattern, subject)))
        return false;
    for (uint32_t i = 0; i < job.sum_count; i++)
        if (!match_sum(&job, job.sums[i].from, job.sums[i].to))
            return false;
    return true;
}

static bool matches_rule(simplifier *engine, const rule *candidate, term *subject, term **bound)
{
    term_vector variables = candidate->source->working.variables;
    term *from = candidate->from;
    if (from->kind != TERM_EQUAL)
        return match(engine, from, subject, variables, bound);
    for (uint32_t side = 0; side < 2; side++) {
        memset(bound, 0, variables.size * sizeof(term *));
        if (match(engine, from->args[0], subject->args[side], variables, bound) &&
            match(engine, from->args[1], subject->args[1 - side], variables, bound))
            return true;
    }
    return false;
}

static bool condition_holds(simplifier *engine, term *condition)
{
    if (engine->conditions == DEEPEST_CONDITION)
        return false;
    engine->conditions++;
    bool holds = simplify(engine, condition) == engine->store->true_term;
    engine->conditions--;
    return holds;
}

/* A permutation of arguments is also taken when it lets the call unfold. */
static bool is_worth_taking(simplifier *engine, term *subject, term *result)
{
    if (is_greater(engine->words, subject, result))
        return true;
    return result != subject && profile_of(engine->words, result) &&
           result->symbol == subject->symbol && unfold_call(engine, result).body;
}

term *rule_apply(simplifier *engine, const rule *candidate, term *subject)
{
    vocabulary *words = engine->words;
    const lemma *source = candidate->source;
    if (candidate->version != source->version || source == engine->suspended)
        return NULL;
    term_vector variables = source->working.variables;
    arena_mark mark = arena_save(words->scratch);
    term **bound = ARENA_ARRAY(words->scratch, term *, variables.size + 1);
    term *result = NULL;
    if (matches_rule(engine, candidate, subject, bound)) {
        result = replace_all(words, candidate->to, variables, bound);
        if ((candidate->checks_order && !is_worth_taking(engine, subject, result)) ||
            (candidate->condition != engine->store->true_term &&
             !condition_holds(engine, replace_all(words, candidate->condition, variables, bound))))
            result = NULL;
    }
    arena_restore(words->scratch, mark);
    return result;
}
