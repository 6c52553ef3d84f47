/* A check from formulas to verdict: the lower bound for sat, the upper one for unsat, and between
 * them a few guesses at the selectors. */
#include "exact/decide.h"

#include "exact/bounds.h"
#include "exact/choice.h"
#include "exact/turns.h"
#include "model/evaluate.h"
#include "preprocess/letrec.h"
#include "preprocess/skolemise.h"

typedef struct {
    store *store;
    const settings *settings; /* NULL for simplify alone */
    arena *arena;
    term *formula;
} question;

static outcome unknown(const char *reason)
{
    return (outcome){.verdict = VERDICT_UNKNOWN, .engine = "simplify", .reason = reason};
}

const char *decide_obstacle(store *store, term *formula)
{
    return decide_only_trees(store, formula)
               ? "incomplete: a selector on a quantified variable may meet another constructor"
               : "incomplete: a quantifier involves a function, an operator or an uninterpreted "
                 "sort";
}

static outcome solve(const question *asked, term *bound)
{
    return asked->settings ? solve_in_turns(asked->store, asked->settings, asked->arena, bound)
                           : solve_by_simplify(asked->store, asked->arena, bound);
}

static outcome guess_selectors(const question *asked)
{
    static const uint32_t table_sizes[] = {0, 1, 3};
    for (size_t i = 0; i < sizeof table_sizes / sizeof *table_sizes; i++) {
        selector_choice choice =
            choice_make(asked->store, asked->arena, asked->formula, table_sizes[i]);
        if (choice.guesses.size == 0)
            break;
        outcome found =
            solve(asked, formula_bounds(asked->store, choice.formula, SIZES_FIXED).must);
        if (found.verdict == VERDICT_SAT) {
            choice_adopt(&choice, found.model);
            return found;
        }
    }
    return unknown(decide_obstacle(asked->store, asked->formula));
}

static outcome solve_between_bounds(const question *asked)
{
    bounds range = formula_bounds(asked->store, asked->formula, SIZES_OPEN);
    if (range.must == range.may)
        return solve(asked, range.must);
    outcome found = solve(asked, formula_bounds(asked->store, asked->formula, SIZES_FIXED).must);
    if (found.verdict == VERDICT_SAT)
        return found;
    found = solve(asked, range.may);
    return found.verdict == VERDICT_UNSAT ? found : guess_selectors(asked);
}

static outcome answer(question *asked)
{
    outcome found = solve_between_bounds(asked);
    if (found.verdict != VERDICT_SAT) {
        found.model = NULL;
        return found;
    }
    found.model->decide = decide_truth;
    if (!(asked->formula->flags & (TERM_HAS_OPERATOR | TERM_HAS_RECURSION)))
        return found;
    found.model->default_values = asked->settings && asked->settings->default_values;
    model_forget_evaluations(found.model);
    if (model_satisfies(found.model, &asked->formula, 1))
        return found;
    return unknown("incomplete: the model gets an operator or a recursive function wrong");
}

static term *skolemised(store *store, term *const *formulas, uint32_t count)
{
    return skolemise_outer(store, remove_open_letrec(store, term_and(store, formulas, count)));
}

outcome decide_by_simplify(store *store, arena *arena, term *const *formulas, uint32_t count)
{
    return answer(&(question){store, NULL, arena, skolemised(store, formulas, count)});
}

outcome decide_exactly(store *store, const settings *settings, arena *arena, term *const *formulas,
                       uint32_t count)
{
    term *formula = skolemised(store, formulas, count);
    if (!decide_only_trees(store, formula))
        return unknown(decide_obstacle(store, formula));
    return answer(&(question){store, settings, arena, formula});
}

implication decide_implication(store *store, term *premise, term *conclusion)
{
    static const settings usual = {.engine = ENGINE_AUTO};
    term *counterexample[] = {premise, term_not(store, conclusion)};
    arena *scratch = arena_open(store->budget);
    verdict found =
        answer(&(question){store, &usual, scratch, skolemised(store, counterexample, 2)}).verdict;
    arena_close(scratch);
    if (found == VERDICT_UNKNOWN)
        return IMPLICATION_UNKNOWN;
    return found == VERDICT_UNSAT ? IMPLICATION_HOLDS : IMPLICATION_FAILS;
}
