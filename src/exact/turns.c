#include "exact/turns.h"

#include "exact/cegqi.h"
#include "exact/decide.h"
#include "exact/eliminate.h"
#include "ground/ground.h"
#include "model/evaluate.h"
#include "trees/selectors.h"
#include "trees/simplify.h"

/* Elimination has the first and the longest turns, and goes on where it was. */
enum { FIRST_TURN = 4000000, TURN_GROWTH = 2, OTHERS_SHARE = 8, LONG_ELIMINATION = 200000 };

/* An argument may be a quantified formula, with no application left in it. */
static void add_entries(model *found, replaced_vector replaced)
{
    found->decide = decide_truth;
    VECTOR_EACH (each, replaced) {
        const term *application = each->application;
        value **args = ARENA_ARRAY(found->arena, value *, application->arity);
        for (uint32_t i = 0; i < application->arity; i++)
            args[i] = model_evaluate(found, application->args[i]);
        if (application->kind == TERM_APPLY ||
            args[0]->constructor != application->symbol->constructor)
            model_set(found, application->symbol, args, model_evaluate(found, each->constant));
    }
}

outcome solve_by_simplify(store *store, arena *arena, term *formula)
{
    replaced_vector replaced = {0};
    formula = eliminate_selectors(store, arena, formula, &replaced);
    model *found = model_new(arena, store);
    verdict answer = simplify_check(store, &formula, 1, found);
    if (answer != VERDICT_SAT)
        return (outcome){answer, "simplify", answer == VERDICT_UNSAT ? NULL : "incomplete", NULL};
    add_entries(found, replaced);
    return (outcome){VERDICT_SAT, "simplify", NULL, found};
}

typedef struct {
    store *store;
    const settings *settings;
    arena *arena;
    term *formula;
    rewriter eliminator;
    term *eliminated;
    bool tried_ground_part, tried_refinement;
    outcome found;
} turns;

static outcome solve_ground(const turns *run, term *formula)
{
    arena *scratch = arena_open(run->store->budget);
    ground *solver = ground_new(scratch, run->store, run->settings);
    ground_assert(solver, formula);
    outcome found = ground_check(solver, NULL, 0, GROUND_NO_LIMIT, run->arena);
    arena_close(scratch);
    return found;
}

static void eliminate(void *data)
{
    turns *run = data;
    run->eliminated = term_rewrite(&run->eliminator, run->formula);
}

static term *hide_quantifier(rewriter *pass, term *node)
{
    if (node->kind != TERM_EXISTS || node->flags & TERM_OPEN)
        return node;
    return term_fresh_constant(pass->store, "quantified", node->sort);
}

/* The ground part may be unsatisfiable by itself, or fix the constants so that the quantifiers
 * hold; a quantifier is far cheaper to decide for given values than to eliminate. */
static void try_ground_part(void *data)
{
    turns *run = data;
    rewriter hide = {.store = run->store,
                     .arena = run->eliminator.arena,
                     .flags = TERM_HAS_QUANTIFIER,
                     .rule = hide_quantifier};
    outcome found = solve_ground(run, term_rewrite(&hide, run->formula));
    if (found.verdict == VERDICT_SAT)
        found.model->decide = decide_truth;
    if (found.verdict == VERDICT_UNSAT ||
        (found.verdict == VERDICT_SAT && model_satisfies(found.model, &run->formula, 1)))
        run->found = found;
}

static void try_refinement(void *data)
{
    turns *run = data;
    run->found = solve_by_refinement(run->store, run->settings, run->arena, run->formula);
}

static void try_simplify(void *data)
{
    turns *run = data;
    run->found = solve_by_simplify(run->store, run->arena, run->eliminated);
}

/* False if the elimination has ended first. */
static bool answer_before_elimination(turns *run)
{
    budget *budget = run->store->budget;
    for (uint64_t ticks = FIRST_TURN; !budget_attempt(budget, ticks, eliminate, run);
         ticks *= TURN_GROWTH) {
        if (!run->tried_ground_part)
            run->tried_ground_part =
                budget_attempt(budget, ticks / OTHERS_SHARE, try_ground_part, run);
        if (run->found.verdict == VERDICT_UNKNOWN && !run->tried_refinement)
            run->tried_refinement =
                budget_attempt(budget, ticks / OTHERS_SHARE, try_refinement, run);
        if (run->found.verdict != VERDICT_UNKNOWN)
            return true;
    }
    return false;
}

/* A long elimination leaves long lists of cases, which simplify has an index for. So it gets as
 * many ticks again, unless there are operators: it takes those as unspecified. */
static void answer_after_elimination(turns *run, uint64_t ticks)
{
    if (ticks > LONG_ELIMINATION && !(run->formula->flags & TERM_HAS_OPERATOR))
        budget_attempt(run->store->budget, ticks, try_simplify, run);
    if (run->found.verdict == VERDICT_UNKNOWN)
        run->found = solve_ground(run, run->eliminated);
}

outcome solve_in_turns(store *store, const settings *settings, arena *arena, term *formula)
{
    struct arena *scratch = arena_open(store->budget);
    turns run = {.store = store,
                 .settings = settings,
                 .arena = arena,
                 .formula = formula,
                 .eliminator = quantifier_eliminator(store, scratch)};
    uint64_t start = store->budget->ticks;
    if (!answer_before_elimination(&run))
        answer_after_elimination(&run, store->budget->ticks - start);
    arena_close(scratch);
    return run.found;
}

static void try_sentence(void *data)
{
    turns *run = data;
    run->found.verdict =
        simplify_check(run->store, &run->formula, 1, model_new(run->arena, run->store));
}

/* Simplify cannot resume a check, so it is put off only once. */
verdict solve_sentence(store *store, arena *arena, term *sentence)
{
    static const settings usual = {.engine = ENGINE_AUTO};
    turns run = {.store = store, .settings = &usual, .arena = arena, .formula = sentence};
    if (budget_attempt(store->budget, FIRST_TURN, try_sentence, &run))
        return run.found.verdict;
    budget_attempt(store->budget, FIRST_TURN, try_refinement, &run);
    if (run.found.verdict == VERDICT_UNKNOWN)
        try_sentence(&run);
    return run.found.verdict;
}
