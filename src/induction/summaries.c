#include "induction/summaries.h"

#include "induction/fitting.h"
#include "induction/polynomial.h"
#include "induction/terms.h"

/* The columns grow with the cube of the arguments. Larger divisors are seldom written in unary. */
enum { MOST_FEATURES = 4, LARGEST_DIVISOR = 3 };

typedef struct {
    waterfall *prover;
    vocabulary *words;
    arena *arena;
    term_vector features; /* the sizes of the arguments, and those that are integers */
    term *naturals;       /* that the integers are not negative */
    bool is_arithmetic;   /* all arguments are numbers */
} summary;

static term *at_least_zero(vocabulary *words, term *integer)
{
    term *zero = integer_term(words, 0);
    return term_ite(words->store, compare_at_most(words, zero, integer), integer, zero);
}

static void add_products(const summary *job, term_vector *columns)
{
    store *store = job->words->store;
    term_vector features = job->features;
    for (uint32_t degree = 2; degree <= (job->is_arithmetic ? 3U : 2U); degree++)
        for (uint32_t i = 0; i < features.size; i++)
            for (uint32_t j = i; j < features.size; j++) {
                term *square =
                    term_arithmetic(store, OPERATOR_MULTIPLY, features.at[i], features.at[j]);
                if (degree == 2)
                    VECTOR_PUSH(job->arena, *columns, square);
                for (uint32_t k = j; degree == 3 && k < features.size; k++)
                    VECTOR_PUSH(job->arena, *columns,
                                term_arithmetic(store, OPERATOR_MULTIPLY, square, features.at[k]));
            }
}

/* What counting down to 0 and stepping over elements give. */
static void add_steps(const summary *job, term_vector *columns)
{
    vocabulary *words = job->words;
    term_vector counts = {0};
    VECTOR_EACH (each, job->features)
        VECTOR_PUSH(job->arena, counts,
                    is_plainly_natural(words, *each) ? *each : at_least_zero(words, *each));
    for (uint32_t i = 0; i < counts.size; i++) {
        VECTOR_PUSH(job->arena, *columns, counts.at[i]);
        for (uint32_t j = 0; j < i; j++)
            VECTOR_PUSH(job->arena, *columns,
                        at_least_zero(words, term_arithmetic(words->store, OPERATOR_SUBTRACT,
                                                             counts.at[j], counts.at[i])));
    }
    VECTOR_EACH (each, job->features) {
        VECTOR_PUSH(job->arena, *columns,
                    at_least_zero(words, polynomial_shifted(words, *each, 1, -1)));
        for (int64_t divisor = 2; divisor <= LARGEST_DIVISOR && counts.size == 1; divisor++)
            for (int64_t offset = 0; offset < divisor; offset++)
                VECTOR_PUSH(job->arena, *columns,
                            term_arithmetic(words->store, OPERATOR_DIV,
                                            polynomial_shifted(words, *each, 1, offset),
                                            integer_term(words, divisor)));
    }
}

static term *fitted(const summary *job, term *premise, term *target, bool with_steps)
{
    term_vector columns = {0};
    VECTOR_PUSH(job->arena, columns, integer_term(job->words, 1));
    VECTOR_EACH (each, job->features)
        VECTOR_PUSH(job->arena, columns, *each);
    if (with_steps)
        add_steps(job, &columns);
    else
        add_products(job, &columns);
    fitting *fit = fitting_new(job->words, job->prover->tests, job->arena, premise, target);
    term *claim = NULL;
    for (uint32_t i = 0; fit && !claim && i < columns.size; i++)
        claim = fitting_offer(fit, columns.at[i]);
    return claim;
}

static bool add_if_it_passes(const summary *job, term *statement, term_vector *claims)
{
    term *claim = term_not(job->words->store, statement);
    if (tester_satisfies(job->prover->tests, claim))
        return false;
    VECTOR_PUSH(job->arena, *claims, claim);
    return true;
}

/* A function that counts down to 0 never ends on a negative integer. */
static bool ends_in_all_tests(const summary *job, term *target)
{
    enum { TESTS = 24 };
    observation seen[TESTS];
    return tester_observe(job->prover->tests, target, 0, TESTS, seen) == 0;
}

static void guess_integer(const summary *job, term *target, term *guard, term_vector *claims)
{
    vocabulary *words = job->words;
    term *premise = job->naturals == words->store->true_term || ends_in_all_tests(job, target)
                        ? words->store->true_term
                        : job->naturals;
    premise = term_and2(words->store, premise, guard);
    term *claim = fitted(job, premise, target, true);
    claim = claim ? claim : fitted(job, premise, target, false);
    if (!claim && premise != job->naturals && job->is_arithmetic)
        claim = fitted(job, job->naturals, target, false);
    if (claim) {
        VECTOR_PUSH(job->arena, *claims, claim);
        return;
    }
    if (!is_plainly_natural(words, target) && premise == words->store->true_term)
        add_if_it_passes(job, compare_at_most(words, integer_term(words, 0), target), claims);
    VECTOR_EACH (each, job->features)
        if (guard == words->store->true_term && is_plainly_natural(words, *each) &&
            has_role(words, target, ROLE_SIZE) && target->args[0]->sort == (*each)->args[0]->sort)
            add_if_it_passes(job, compare_at_most(words, target, *each), claims);
}

static void guess_truth(const summary *job, term *call, term_vector *claims)
{
    vocabulary *words = job->words;
    store *store = words->store;
    term_vector atoms = {0};
    if (is_call(call) && call->arity == 2 && call->args[0]->sort == call->args[1]->sort)
        VECTOR_PUSH(job->arena, atoms, term_equal(store, call->args[0], call->args[1]));
    VECTOR_EACH (one, job->features) {
        term *parity = term_arithmetic(store, OPERATOR_MOD, *one, integer_term(words, 2));
        VECTOR_PUSH(job->arena, atoms, term_equal(store, parity, integer_term(words, 0)));
        VECTOR_EACH (other, job->features)
            if (one != other)
                VECTOR_PUSH(job->arena, atoms, compare_at_most(words, *one, *other));
    }
    for (uint32_t i = 0; i < 2 * atoms.size; i++)
        if (add_if_it_passes(
                job,
                term_equal(store, call, i % 2 ? term_not(store, atoms.at[i / 2]) : atoms.at[i / 2]),
                claims))
            return;
}

static void guess_measure(const summary *job, term *part, term *guard, term_vector *claims)
{
    if (part->sort->kind == SORT_INT)
        guess_integer(job, part, guard, claims);
    else if (sort_has_size(part->sort))
        guess_integer(job, measure_size(job->words, part), guard, claims);
}

/* From a claim on the only field of a constructor, one that rewrites the call itself. */
static term *with_whole_result(const summary *job, term *claim, term *call, symbol *constructor)
{
    vocabulary *words = job->words;
    store *store = words->store;
    term *field = term_select(store, constructor->selectors[0], call);
    term_vector literals = conjuncts_of(words, job->arena, claim);
    term **last = &VECTOR_LAST(literals);
    if (!is_disequation(*last) || !is_comparison((*last)->args[0]) ||
        (field->sort->kind != SORT_INT && !sort_is_numeral(field->sort)))
        return claim;
    term *number = field->sort->kind == SORT_INT ? field : measure_size(words, field);
    rewriting_vector directions = equation_directions(words, job->arena, (*last)->args[0]);
    VECTOR_EACH (each, directions) {
        if (each->from != field && each->from != number)
            continue;
        term *value =
            each->from == field ? each->to : measure_numeral(words, field->sort, each->to);
        *last = term_not(store, term_equal(store, call, term_apply(store, constructor, &value)));
        return term_and(store, literals.at, literals.size);
    }
    return claim;
}

/* For a result such as a pair or a signed numeral: its constructor, and the fields under that. */
static void guess_fields(const summary *job, term *call, term_vector *claims)
{
    store *store = job->words->store;
    const sort *sort = call->sort;
    uint32_t before = claims->size;
    if (sort->constructor_count == 2)
        guess_truth(job, term_test(store, sort->constructors[0], call), claims);
    if (sort->constructor_count > 1 && claims->size == before)
        return;
    for (uint32_t i = 0; i < sort->constructor_count; i++) {
        symbol *constructor = sort->constructors[i];
        uint32_t first = claims->size;
        for (uint32_t j = 0; j < constructor->arity; j++)
            guess_measure(job, term_select(store, constructor->selectors[j], call),
                          term_test(store, constructor, call), claims);
        if (constructor->arity == 1 && claims->size == first + 1)
            claims->at[first] = with_whole_result(job, claims->at[first], call, constructor);
    }
}

void guess_sizes(waterfall *prover, arena *arena, term *call, term_vector *claims)
{
    vocabulary *words = prover->words;
    store *store = words->store;
    summary job = {prover, words, arena, .naturals = store->true_term, .is_arithmetic = true};
    term_vector variables = variables_of(words, arena, call);
    VECTOR_EACH (variable, variables) {
        bool is_integer = (*variable)->sort->kind == SORT_INT;
        job.is_arithmetic &= is_integer || sort_is_numeral((*variable)->sort);
        if (is_integer)
            job.naturals = term_and2(store, job.naturals,
                                     compare_at_most(words, integer_term(words, 0), *variable));
        if (is_integer || sort_has_size((*variable)->sort))
            VECTOR_PUSH(arena, job.features,
                        is_integer ? *variable : measure_size(words, *variable));
    }
    if (job.features.size == 0 || job.features.size > MOST_FEATURES)
        return;
    if (call->sort->kind == SORT_BOOL)
        guess_truth(&job, call, claims);
    else if (call->sort->kind == SORT_DATATYPE && !call->sort->facts.recursive)
        guess_fields(&job, call, claims);
    else
        guess_measure(&job, call, store->true_term, claims);
}
