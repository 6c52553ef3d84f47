/* The search for the other side of an equation.
 *
 * Terms are built from blocks: the pattern's variables, constants, and the pattern's own functions
 * on those. Only terms in normal form are built upon. A variable that the inner applications of the
 * pattern take apart is used at most once in a term.
 */
#include "induction/fitting.h"
#include "induction/polynomial.h"
#include "induction/terms.h"
#include "induction/wishes.h"
#include "term/utilities.h"

enum {
    MOST_APPLICATIONS = 3,
    /* Terms for each application that is allowed. Doubling it finds rarer lemmas, and halves the
     * number of wishes that are looked at. */
    TERMS_PER_LEVEL = 700,
    MOST_ARITY = 4,
    MOST_CLAIMS = 2,
    TESTS = 12,
    FIRST_TEST = 24, /* the earlier ones are too small to tell terms apart */
    MOST_COLUMNS = 48,
};

typedef struct {
    term *term;
    uint32_t variables; /* a bit for each */
} block;

typedef VECTOR(block) block_vector;

typedef struct {
    waterfall *prover;
    vocabulary *words;
    arena *arena;
    term *pattern;
    term_vector variables;
    uint32_t linear; /* the variables that may be used once only */
    uint32_t needed; /* those that the pattern's value depends on */
    observation wanted[TESTS];
    symbol_vector symbols;
    block_vector levels[MOST_APPLICATIONS + 1];
    map seen;
    uint32_t room;
    term_vector *claims;
    uint32_t most_claims;
} exploration;

static bool agrees_with_pattern(const exploration *job, term *candidate)
{
    observation seen[TESTS];
    for (uint32_t first = 0, end = 2; first < TESTS; first = end, end = TESTS) {
        tester_observe(job->prover->tests, candidate, FIRST_TEST + first, FIRST_TEST + end,
                       seen + first);
        for (uint32_t i = first; i < end; i++)
            if (seen[i] != job->wanted[i] && job->wanted[i] != NOT_OBSERVED)
                return false;
    }
    return true;
}

static void compare_with_pattern(exploration *job, block made)
{
    store *store = job->words->store;
    if (made.term->sort != job->pattern->sort || made.term == job->pattern ||
        (job->needed & ~made.variables) || job->claims->size >= job->most_claims ||
        !agrees_with_pattern(job, made.term) || has_subterm(job->words, made.term, job->pattern))
        return;
    term *claim = term_not(store, term_equal(store, job->pattern, made.term));
    if (!tester_satisfies(job->prover->tests, claim))
        VECTOR_PUSH(job->arena, *job->claims, claim);
}

static void add_block(exploration *job, uint32_t level, block made)
{
    budget_tick(job->words->store->budget, 4);
    if (!map_add(job->arena, &job->seen, made.term->id) || job->room == 0)
        return;
    job->room--;
    /* A term that a lemma turns round is still worth building upon. */
    term *normal = simplify(&job->prover->engine, made.term);
    if (normal != made.term &&
        (normal == job->pattern || !map_add(job->arena, &job->seen, normal->id)))
        return;
    VECTOR_PUSH(job->arena, job->levels[level], made);
    compare_with_pattern(job, made);
}

typedef struct {
    symbol *root;
    uint32_t level;
    term *args[MOST_ARITY];
    uint32_t sizes[MOST_APPLICATIONS + 1]; /* of the levels, when this began */
} application;

/* Each way to give the arguments from `place` on so many applications in all. */
static void build(exploration *job, application *call, uint32_t place, uint32_t left,
                  uint32_t variables)
{
    if (place == call->root->arity) {
        if (left == 0)
            add_block(job, call->level,
                      (block){term_apply(job->words->store, call->root, call->args), variables});
        return;
    }
    for (uint32_t level = place + 1 == call->root->arity ? left : 0; level <= left; level++) {
        budget_tick(job->words->store->budget, 1 + call->sizes[level] / 4);
        for (uint32_t i = 0; i < call->sizes[level] && job->room > 0; i++) {
            block each = job->levels[level].at[i];
            if (each.term->sort != call->root->domain[place] ||
                (each.variables & variables & job->linear))
                continue;
            call->args[place] = each.term;
            build(job, call, place + 1, left - level, variables | each.variables);
        }
    }
}

static void add_symbol(exploration *job, symbol *added)
{
    VECTOR_EACH (each, job->symbols)
        if (*each == added)
            return;
    if (added->arity <= MOST_ARITY)
        VECTOR_PUSH(job->arena, job->symbols, added);
}

/* The pattern's own functions come first, and they alone make blocks. */
static uint32_t gather_symbols(exploration *job)
{
    vocabulary *words = job->words;
    term_vector parts = subterms_of(words, job->arena, &job->pattern, 1);
    add_symbol(job, job->pattern->symbol);
    VECTOR_EACH (part, parts)
        if (is_call(*part))
            add_symbol(job, (*part)->symbol);
    uint32_t own = job->symbols.size;
    VECTOR_EACH (part, parts)
        for (uint32_t i = 0; (*part)->sort->facts.recursive && i < (*part)->sort->constructor_count;
             i++)
            add_symbol(job, (*part)->sort->constructors[i]);
    VECTOR_EACH (function, words->functions)
        add_symbol(job, *function);
    return own;
}

static void apply_symbols(exploration *job, uint32_t count, uint32_t level, uint32_t below)
{
    application call = {.level = level};
    for (uint32_t i = 0; i <= MOST_APPLICATIONS; i++)
        call.sizes[i] = job->levels[i].size;
    for (uint32_t i = 0; i < count && job->claims->size < job->most_claims; i++) {
        call.root = job->symbols.at[i];
        if (call.root->arity > 0)
            build(job, &call, 0, below, 0);
    }
}

static void try_connectives(exploration *job, block_vector truths)
{
    store *store = job->words->store;
    for (uint32_t i = 0; i < 2; i++)
        compare_with_pattern(job, (block){term_boolean(store, i), UINT32_MAX});
    for (uint32_t i = 0; i < truths.size; i++) {
        block one = truths.at[i];
        compare_with_pattern(job, (block){term_not(store, one.term), one.variables});
        for (uint32_t j = 0; j < i; j++) {
            uint32_t variables = one.variables | truths.at[j].variables;
            compare_with_pattern(job,
                                 (block){term_and2(store, truths.at[j].term, one.term), variables});
            compare_with_pattern(job,
                                 (block){term_or2(store, truths.at[j].term, one.term), variables});
        }
    }
}

static term *as_integer(vocabulary *words, term *number)
{
    return sort_is_numeral(number->sort) ? measure_size(words, number) : number;
}

/* Sums of the numbers that have been built, and then their products with the variables. */
static void try_sums(exploration *job, block_vector numbers)
{
    vocabulary *words = job->words;
    store *store = words->store;
    fitting *fit = fitting_new(words, job->prover->tests, job->arena, store->true_term,
                               as_integer(words, job->pattern));
    term *claim = fit ? fitting_offer(fit, integer_term(words, 1)) : NULL;
    for (uint32_t i = 0; fit && !claim && i < numbers.size; i++)
        claim = fitting_offer(fit, as_integer(words, numbers.at[i].term));
    for (uint32_t i = 0; fit && !claim && i < numbers.size; i++)
        for (uint32_t j = 0; !claim && j < i && j < job->variables.size; j++)
            if (!(numbers.at[i].variables & numbers.at[j].variables) ||
                numbers.at[i].term->arity > 0)
                claim = fitting_offer(fit, term_arithmetic(store, OPERATOR_MULTIPLY,
                                                           as_integer(words, numbers.at[j].term),
                                                           as_integer(words, numbers.at[i].term)));
    if (claim)
        VECTOR_PUSH(job->arena, *job->claims, claim);
}

static bool is_number(const sort *sort)
{
    return sort->kind == SORT_INT || sort_is_numeral(sort);
}

static void try_combinations(exploration *job, uint32_t levels)
{
    const sort *wanted = job->pattern->sort;
    block_vector parts = {0};
    for (uint32_t level = 0; level <= levels; level++)
        VECTOR_EACH (each, job->levels[level])
            if ((is_number(wanted) ? is_number(each->term->sort) : each->term->sort == wanted) &&
                each->term->kind != TERM_CONSTRUCT &&
                parts.size < MOST_COLUMNS / (wanted->kind == SORT_BOOL ? 2 : 1) &&
                !has_subterm(job->words, each->term, job->pattern))
                VECTOR_PUSH(job->arena, parts, *each);
    if (wanted->kind == SORT_BOOL)
        try_connectives(job, parts);
    else if (is_number(wanted))
        try_sums(job, parts);
}

static void add_variables(exploration *job)
{
    vocabulary *words = job->words;
    for (uint32_t i = 0; i < job->variables.size; i++) {
        term *variable = job->variables.at[i];
        bool is_context = term_position(job->pattern->args, job->pattern->arity, variable) <
                              job->pattern->arity &&
                          weight_of(words, job->pattern) > 1 + job->pattern->arity;
        job->linear |= (uint32_t)(!is_context && variable->sort->facts.recursive) << i;
        term *other = pool_variable(words, variable->sort, job->variables.size, 0);
        job->needed |=
            (uint32_t)!agrees_with_pattern(job, replace_one(words, job->pattern, variable, other))
            << i;
    }
    for (uint32_t i = 0; i < job->variables.size; i++)
        add_block(job, 0, (block){job->variables.at[i], 1U << i});
}

void conjectures_for(waterfall *prover, arena *arena, term *pattern, uint32_t applications,
                     term_vector *claims)
{
    vocabulary *words = prover->words;
    exploration job = {prover,
                       words,
                       arena,
                       pattern,
                       variables_of(words, arena, pattern),
                       .room = TERMS_PER_LEVEL << (applications - 1) * 3 / 2,
                       .claims = claims,
                       .most_claims = claims->size + MOST_CLAIMS};
    context_set(&prover->engine, (term_vector){0}, 0);
    if (simplify(&prover->engine, pattern) != pattern ||
        tester_observe(prover->tests, pattern, FIRST_TEST, FIRST_TEST + TESTS, job.wanted) >
            TESTS / 2)
        return;
    uint32_t before = claims->size;
    uint32_t own = gather_symbols(&job);
    map_add(arena, &job.seen, pattern->id);
    add_variables(&job);
    apply_symbols(&job, own, 0, 0);
    VECTOR_EACH (each, job.symbols)
        if ((*each)->arity == 0)
            add_block(&job, 0, (block){term_apply(words->store, *each, NULL), 0});
    for (uint32_t level = 1; level <= applications && claims->size == before; level++) {
        apply_symbols(&job, job.symbols.size, level, level - 1);
        if (level == 1 && claims->size == before)
            try_combinations(&job, 1);
    }
}
