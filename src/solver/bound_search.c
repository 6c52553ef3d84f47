/* The optimum of a number or a bit-vector. A minimum is sought as the maximum of the negation.
 *
 * Two kinds of question take turns. A cautious one asks for anything better than the best model's
 * region gives, and so ends the search as soon as that is optimal. A bold one asks for the region's
 * relaxed limit, for a step that doubles, or for the middle of what is left. So the questions are
 * about twice as many as the bits of the optimum at most, and for a linear program there are three.
 */
#include "exact/decide.h"
#include "preprocess/defaults.h"
#include "solver/check.h"
#include "solver/optimise.h"
#include "theory/arith/linear.h"
#include "theory/arith/region.h"

enum {
    /* Where regions do not lead to the end, as with products, the search gives up once the step has
     * this many bits, or the interval of a real has been halved this often. Doubling it doubles the
     * checks that are made before that unknown. */
    MOST_DOUBLINGS = 256,
    /* For taking the quantifiers out of the assertions, so that they have regions: about 0.2 s. */
    ELIMINATION_TICKS = 1 << 24,
};

typedef struct {
    optimiser *run;
    objective *goal;
    term_vector formulas;      /* of which regions are taken */
    term *rising;              /* the subject or its negation; NULL for a bit-vector */
    rational best;             /* in the best model */
    rational reached, relaxed; /* as in region_limits */
    bool has_ceiling;
    rational ceiling; /* no model has as much */
    rational step;
    uint32_t halvings;
} bound_search;

static bool is_discrete(const bound_search *search)
{
    return search->goal->subject->sort->kind != SORT_REAL;
}

static rational oriented(const bound_search *search, rational number)
{
    return search->goal->maximises ? number : rational_negate(search->run->arena, number);
}

/* The formula that the objective is at least as good as this, or better. */
static term *beats(const bound_search *search, rational target, bool strictly)
{
    store *store = search->run->solver->store;
    term *subject = search->goal->subject;
    term *sides[] = {subject, subject};
    sides[!search->goal->maximises] = term_rational(store, subject->sort, oriented(search, target));
    operator_kind order = strictly ? OPERATOR_LESS : OPERATOR_AT_MOST;
    if (!search->rising)
        order = strictly ? OPERATOR_BV_ULT : OPERATOR_BV_ULE;
    sort *domain[] = {subject->sort, subject->sort};
    return term_apply(store, symbol_operator(store, order, NULL, 2, domain, store->boolean), sides);
}

static void eliminate_quantifiers(void *data)
{
    bound_search *search = data;
    VECTOR_EACH (formula, search->formulas) {
        if (!((*formula)->flags & TERM_HAS_QUANTIFIER))
            continue;
        term *eliminated = decide_eliminate(search->run->solver->store, *formula);
        if (!eliminated)
            return;
        *formula = eliminated;
    }
}

static term *spelt_out(const solver *solver, term *subject)
{
    return solver->settings.default_values ? spell_out_defaults(solver->store, subject) : subject;
}

static void prepare_regions(bound_search *search)
{
    optimiser *run = search->run;
    solver *solver = run->solver;
    term *subject = spelt_out(solver, search->goal->subject);
    search->rising = search->goal->maximises
                         ? subject
                         : term_arithmetic(solver->store, OPERATOR_NEGATE, subject, NULL);
    VECTOR_EACH (formula, solver->assertions)
        VECTOR_PUSH(run->arena, search->formulas, spelt_out(solver, *formula));
    VECTOR_EACH (formula, run->kept)
        VECTOR_PUSH(run->arena, search->formulas, spelt_out(solver, *formula));
    budget_attempt(run->arena->budget, ELIMINATION_TICKS, eliminate_quantifiers, search);
}

static void set_ceiling(bound_search *search, rational ceiling)
{
    search->has_ceiling = true;
    search->ceiling = ceiling;
    rational limit =
        rational_subtract(search->run->arena, ceiling, rational_of(is_discrete(search)));
    search->goal->found.limit = optimiser_literal(search->run, oriented(search, limit));
}

static void take_model(bound_search *search)
{
    optimiser *run = search->run;
    value *present = optimiser_value(run, search->goal->subject);
    if (!present)
        return;
    search->goal->found.reached = optimiser_literal(run, literal_rational(present->literal));
    search->best = oriented(search, literal_rational(present->literal));
    region_limits limits;
    /* A recursive definition constrains the model even where nothing calls it. */
    if (!search->rising || run->solver->recursive.size > 0 ||
        !region_maximise(run->arena, run->solver->last.model, search->formulas, search->rising,
                         &limits))
        limits = (region_limits){false, search->best, search->best};
    if (limits.is_unbounded) {
        search->goal->found.kind = OPTIMUM_UNBOUNDED;
        return;
    }
    search->reached = limits.reached;
    search->relaxed =
        is_discrete(search) ? rational_floor(run->arena, limits.relaxed) : limits.relaxed;
}

static verdict ask(bound_search *search, rational target, bool strictly)
{
    verdict found = optimiser_try(search->run, (term *[]){beats(search, target, strictly)}, 1);
    if (found == VERDICT_SAT)
        take_model(search);
    return found;
}

static rational bold_target(bound_search *search)
{
    arena *arena = search->run->arena;
    if (rational_compare(search->relaxed, search->reached) > 0 &&
        (!search->has_ceiling || rational_compare(search->relaxed, search->ceiling) < 0))
        return search->relaxed;
    if (!search->has_ceiling) {
        search->step = rational_add(arena, search->step, search->step);
        return rational_add(arena, search->reached, search->step);
    }
    rational middle = rational_divide(arena, rational_add(arena, search->reached, search->ceiling),
                                      rational_of(2));
    search->halvings += !is_discrete(search);
    return is_discrete(search) ? rational_floor(arena, middle) : middle;
}

/* A bold question may be far harder than the problem, and need not be answered. */
static void ask_boldly(bound_search *search)
{
    rational target = bold_target(search);
    if (rational_compare(target, search->reached) <= 0)
        return;
    verdict found = ask(search, target, false);
    if (found == VERDICT_UNSAT)
        set_ceiling(search, target);
    else if (found == VERDICT_UNKNOWN)
        search->run->failure = NULL;
}

/* Nothing is better than `reached`. What is left to see is whether some model has it. */
static void settle(bound_search *search)
{
    optimiser *run = search->run;
    optimum *found = &search->goal->found;
    rational limit = search->reached;
    found->limit = optimiser_literal(run, oriented(search, limit));
    if (!rational_equal(search->best, limit))
        ask(search, limit, false);
    if (run->failure)
        return;
    found->kind = rational_equal(search->best, limit) ? OPTIMUM_ATTAINED : OPTIMUM_APPROACHED;
    VECTOR_PUSH(run->arena, run->kept, beats(search, search->best, false));
}

static void bound_by_width(bound_search *search)
{
    store *store = search->run->solver->store;
    sort *sort = search->goal->subject->sort;
    term *worst = term_rational(store, sort, rational_of(0));
    term *ones =
        term_apply(store, symbol_operator(store, OPERATOR_BV_NOT, NULL, 1, &sort, sort), &worst);
    rational top = search->goal->maximises ? literal_rational(ones) : rational_of(0);
    set_ceiling(search, rational_add(search->run->arena, top, rational_of(1)));
    search->relaxed = top;
}

static bool is_going_on(const bound_search *search)
{
    return !search->run->failure && search->goal->found.kind == OPTIMUM_OPEN;
}

void optimise_number(optimiser *run, objective *goal)
{
    bound_search search = {run, goal, .step = rational_of(1)};
    if (sort_is_numeric(goal->subject->sort))
        prepare_regions(&search);
    take_model(&search);
    if (!search.rising)
        bound_by_width(&search);
    for (bool is_bold = rational_compare(search.relaxed, search.reached) > 0; is_going_on(&search);
         is_bold = !is_bold) {
        if (rational_bits(search.step) > MOST_DOUBLINGS || search.halvings > MOST_DOUBLINGS)
            run->failure = "incomplete: the objective kept improving";
        else if (is_bold)
            ask_boldly(&search);
        else if (ask(&search, search.reached, true) == VERDICT_UNSAT)
            settle(&search);
    }
}
