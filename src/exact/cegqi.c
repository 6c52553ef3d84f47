#include "exact/cegqi.h"

#include "ground/ground.h"
#include "model/evaluate.h"
#include "term/walk.h"

enum { MOST_LEVELS = 3 };

typedef struct {
    term *existential, *flag;
    bool has_witnesses; /* a lemma says that the flag implies the body for some constants */
} hidden;

typedef struct {
    store *store;
    const settings *settings;
    arena *arena;
    uint32_t level;
    ground *ground;
    rewriter hider;
    VECTOR(hidden) hidden;
} refinement;

typedef enum { FLAGS_RIGHT, FLAGS_REFINED, FLAGS_UNDECIDED } flag_check;

static outcome solve_at(refinement run, arena *arena, term *formula);

static term *hide_existential(rewriter *pass, term *node)
{
    refinement *run = pass->data;
    if (node->kind != TERM_EXISTS || node->flags & TERM_OPEN)
        return node;
    term *flag = term_fresh_constant(run->store, "quantified", node->sort);
    VECTOR_PUSH(run->arena, run->hidden, (hidden){node, flag, false});
    return flag;
}

static void require(refinement *run, term *formula)
{
    ground_assert(run->ground, term_rewrite(&run->hider, formula));
}

static term *instance(store *store, const term *existential, term *const *arguments)
{
    const binder *bound = existential->binder;
    return term_substitute(store, existential->args[0], bound->variables, arguments, bound->count);
}

static term **fresh_witnesses(store *store, arena *arena, const binder *bound)
{
    term **witnesses = ARENA_ARRAY(arena, term *, bound->count);
    for (uint32_t i = 0; i < bound->count; i++)
        witnesses[i] = term_fresh_constant(store, "witness", bound->variables[i]->sort);
    return witnesses;
}

static term *value_of_application(rewriter *pass, term *node)
{
    model *candidate = pass->data;
    if ((node->kind != TERM_APPLY && node->kind != TERM_SELECT) || node->flags & TERM_OPEN)
        return node;
    return value_term(candidate->values, model_evaluate(candidate, node));
}

/* Decides the existential with the candidate's values put in. With sat, `witnesses` become values
 * for its variables. */
static verdict truth_in(const refinement *run, arena *scratch, model *candidate, term *existential,
                        term **witnesses)
{
    rewriter pin = {.store = run->store,
                    .arena = scratch,
                    .flags = TERM_HAS_OTHER,
                    .rule = value_of_application,
                    .data = candidate};
    const binder *bound = existential->binder;
    term *body = term_substitute(run->store, term_rewrite(&pin, existential->args[0]),
                                 bound->variables, witnesses, bound->count);
    refinement below = {run->store, run->settings, .level = run->level + 1};
    outcome found = solve_at(below, scratch, body);
    for (uint32_t i = 0; found.verdict == VERDICT_SAT && i < bound->count; i++)
        witnesses[i] = value_term(found.model->values, model_evaluate(found.model, witnesses[i]));
    return found.verdict;
}

static flag_check check_flag(refinement *run, model *candidate, uint32_t index)
{
    store *store = run->store;
    hidden each = run->hidden.at[index];
    arena *scratch = arena_open(store->budget);
    term **witnesses = fresh_witnesses(store, scratch, each.existential->binder);
    bool claimed = value_is_true(model_evaluate(candidate, each.flag));
    verdict truth = truth_in(run, scratch, candidate, each.existential, witnesses);
    if (truth == VERDICT_SAT && !claimed) {
        require(run, term_implies(store, instance(store, each.existential, witnesses), each.flag));
    } else if (truth == VERDICT_UNSAT && claimed && !each.has_witnesses) {
        run->hidden.at[index].has_witnesses = true;
        require(run, term_implies(store, each.flag, instance(store, each.existential, witnesses)));
    }
    arena_close(scratch);
    if (truth == VERDICT_UNKNOWN)
        return FLAGS_UNDECIDED;
    return claimed == (truth == VERDICT_SAT) ? FLAGS_RIGHT : FLAGS_REFINED;
}

/* A wrong flag that has its witnesses already has a wrong flag inside, which gives the lemma. */
static flag_check check_flags(refinement *run, model *candidate)
{
    flag_check worst = FLAGS_RIGHT;
    for (uint32_t i = 0, count = run->hidden.size; i < count && worst != FLAGS_UNDECIDED; i++) {
        flag_check found = check_flag(run, candidate, i);
        worst = found > worst ? found : worst;
    }
    return worst;
}

/* `run` has its store, settings and level set. */
static outcome solve_at(refinement run, arena *arena, term *formula)
{
    const outcome unknown = {VERDICT_UNKNOWN, "search", "incomplete", NULL};
    /* The evaluator gives a recursive function its meaning, and the ground engines do not. */
    if (run.level > MOST_LEVELS || formula->flags & TERM_HAS_RECURSION)
        return unknown;
    struct arena *round = ARENA_NEW(arena, struct arena);
    arena_init_inside(round, arena);
    run.arena = arena_open(run.store->budget);
    run.ground = ground_new(run.arena, run.store, run.settings);
    run.hider = (rewriter){.store = run.store,
                           .arena = run.arena,
                           .flags = TERM_HAS_QUANTIFIER,
                           .rule = hide_existential,
                           .data = &run};
    require(&run, formula);
    outcome found = unknown;
    flag_check flags = FLAGS_REFINED;
    while (flags == FLAGS_REFINED) {
        arena_free(round);
        found = ground_check(run.ground, NULL, 0, GROUND_NO_LIMIT, round);
        flags = found.verdict == VERDICT_SAT ? check_flags(&run, found.model) : FLAGS_RIGHT;
    }
    arena_close(run.arena);
    return flags == FLAGS_RIGHT ? found : unknown;
}

outcome solve_by_refinement(store *store, const settings *settings, arena *arena, term *formula)
{
    return solve_at((refinement){store, settings, .level = 0}, arena, formula);
}
