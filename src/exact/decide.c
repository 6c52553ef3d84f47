/* From a formula to a verdict: the lower bound for sat, the upper one for unsat, and between them a
 * few guesses at the selectors. */
#include "exact/decide.h"

#include "exact/bounds.h"
#include "exact/choice.h"
#include "exact/portfolio.h"
#include "preprocess/letrec.h"
#include "preprocess/skolemise.h"

typedef struct {
    store *store;
    const settings *settings;
    arena *arena;
    term *formula;
    unsigned extras; /* that the engine can take */
} question;

bool decide_only_trees(store *store, term *formula)
{
    return formula_is_in_fragment(store, remove_open_letrec(store, formula), 0);
}

bool decide_only_trees_and_numbers(store *store, term *formula)
{
    return formula_is_in_fragment(store, remove_open_letrec(store, formula), WITH_ARITHMETIC);
}

static outcome unknown(const char *reason)
{
    return (outcome){.verdict = VERDICT_UNKNOWN, .engine = "simplify", .reason = reason};
}

static const char *obstacle_among(store *store, term *formula, unsigned extras)
{
    return formula_is_in_fragment(store, remove_open_letrec(store, formula), extras)
               ? "incomplete: a selector on a quantified variable may meet another constructor"
               : "incomplete: a quantifier involves a function, an operator or an uninterpreted "
                 "sort";
}

const char *decide_obstacle(store *store, term *formula)
{
    return obstacle_among(store, formula, WITH_ARITHMETIC);
}

static outcome solve(const question *asked, term *bound)
{
    return asked->settings->engine == ENGINE_SIMPLIFY
               ? solve_by_simplify(asked->store, asked->arena, bound)
               : solve_by_elimination(asked->store, asked->settings, asked->arena, bound);
}

static outcome solve_lower_bound(const question *asked, term *formula)
{
    return solve(asked,
                 formula_bounds(asked->store, formula, asked->extras | WITH_FIXED_SIZES).must);
}

static outcome solve_with_guesses(const question *asked)
{
    static const uint32_t table_sizes[] = {0, 1, 3};
    for (size_t i = 0; i < sizeof table_sizes / sizeof *table_sizes; i++) {
        conversion_stack guesses = {0};
        term *guarded =
            guess_selectors(asked->store, asked->arena, asked->formula, table_sizes[i], &guesses);
        if (guesses.size == 0)
            break;
        outcome found = solve_lower_bound(asked, guarded);
        if (found.verdict == VERDICT_SAT) {
            conversion_undo(&guesses, found.model);
            return found;
        }
    }
    return unknown(obstacle_among(asked->store, asked->formula, asked->extras));
}

static outcome solve_between_bounds(const question *asked)
{
    bounds range = formula_bounds(asked->store, asked->formula, asked->extras);
    if (range.must == range.may)
        return solve(asked, range.must);
    outcome found = solve_lower_bound(asked, asked->formula);
    if (found.verdict == VERDICT_SAT)
        return found;
    found = solve(asked, range.may);
    return found.verdict == VERDICT_UNSAT ? found : solve_with_guesses(asked);
}

outcome decide_exactly(store *store, const settings *settings, arena *arena, term *formula)
{
    bool is_alone = settings->engine == ENGINE_SIMPLIFY;
    outcome found = solve_between_bounds(
        &(question){store, settings, arena, formula, is_alone ? 0 : WITH_ARITHMETIC});
    unsigned unspecified = TERM_HAS_RECURSION | (is_alone ? TERM_HAS_OPERATOR : 0);
    if (found.verdict != VERDICT_SAT)
        found.model = NULL;
    if (!found.model || !(formula->flags & unspecified))
        return found;
    found.model->default_values = settings->default_values;
    model_forget_evaluations(found.model);
    if (truth_holds(found.model, formula))
        return found;
    return unknown("incomplete: the model gets an operator or a recursive function wrong");
}

implication decide_implication(store *store, term *premise, term *conclusion)
{
    static const settings usual = {.engine = ENGINE_AUTO};
    term *counterexample =
        remove_open_letrec(store, term_and2(store, premise, term_not(store, conclusion)));
    arena *scratch = arena_open(store->budget);
    verdict found =
        decide_exactly(store, &usual, scratch, skolemise_outer(store, counterexample)).verdict;
    arena_close(scratch);
    if (found == VERDICT_UNKNOWN)
        return IMPLICATION_UNKNOWN;
    return found == VERDICT_UNSAT ? IMPLICATION_HOLDS : IMPLICATION_FAILS;
}
