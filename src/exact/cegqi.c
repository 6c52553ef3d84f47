#include "exact/cegqi.h"

#include "ground/ground.h"
#include "ground/refinement.h"
#include "model/evaluate.h"
#include "preprocess/abstraction.h"
#include "term/utilities.h"
#include "term/walk.h"

/* Each level multiplies the rounds, so deeper alternations are left to elimination. */
enum { MOST_LEVELS = 3 };

typedef struct {
    store *store;
    const settings *settings;
    uint32_t level;
    ground *ground;
    abstraction atoms;
    map witnessed; /* the atoms of which a lemma says that they imply the body for some constants */
} cegqi;

static outcome solve_at(cegqi run, arena *arena, term *formula);

static void require(cegqi *run, term *formula)
{
    ground_assert(run->ground, abstract_quantifiers(&run->atoms, formula));
}

static term *instance(store *store, const term *existential, term *const *arguments)
{
    const binder *bound = existential->binder;
    return term_substitute(store, existential->args[0], bound->variables, arguments, bound->count);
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
static verdict truth_in(const cegqi *run, arena *scratch, model *candidate, term *existential,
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
    cegqi below = {run->store, run->settings, .level = run->level + 1};
    outcome found = solve_at(below, scratch, body);
    for (uint32_t i = 0; found.verdict == VERDICT_SAT && i < bound->count; i++)
        witnesses[i] = value_term(found.model->values, model_evaluate(found.model, witnesses[i]));
    return found.verdict;
}

static candidate_status check_atom(cegqi *run, model *candidate, abstracted_quantifier each)
{
    store *store = run->store;
    arena *scratch = arena_open(store->budget);
    const binder *bound = each.existential->binder;
    term **witnesses = constants_like(store, scratch, bound->variables, bound->count);
    bool claimed = value_is_true(model_evaluate(candidate, each.atom));
    verdict truth = truth_in(run, scratch, candidate, each.existential, witnesses);
    if (truth == VERDICT_SAT && !claimed)
        require(run, term_implies(store, instance(store, each.existential, witnesses), each.atom));
    else if (truth == VERDICT_UNSAT && claimed &&
             map_add(run->atoms.arena, &run->witnessed, each.atom->id))
        require(run, term_implies(store, each.atom, instance(store, each.existential, witnesses)));
    arena_close(scratch);
    if (truth == VERDICT_UNKNOWN)
        return CANDIDATE_UNDECIDED;
    return claimed == (truth == VERDICT_SAT) ? CANDIDATE_HOLDS : CANDIDATE_REFINED;
}

static outcome propose(void *run, uint64_t ticks, arena *arena)
{
    return ground_check(((cegqi *)run)->ground, NULL, 0, ticks, arena);
}

/* A wrong atom that has its witnesses already has a wrong atom inside, which gives the lemma. */
static candidate_status refine(void *data, outcome *candidate)
{
    cegqi *run = data;
    candidate_status worst = candidate->verdict ? CANDIDATE_HOLDS : CANDIDATE_UNDECIDED;
    uint32_t count = run->atoms.quantifiers.size;
    for (uint32_t i = 0; i < count && worst != CANDIDATE_UNDECIDED; i++) {
        candidate_status found = check_atom(run, candidate->model, run->atoms.quantifiers.at[i]);
        worst = found > worst ? found : worst;
    }
    return worst;
}

/* `run` has its store, settings and level set. */
static outcome solve_at(cegqi run, arena *arena, term *formula)
{
    const outcome unknown = {VERDICT_UNKNOWN, "search", "incomplete", .model = NULL};
    /* The evaluator gives a recursive function its meaning, and the ground engines do not. */
    if (run.level > MOST_LEVELS || formula->flags & TERM_HAS_RECURSION)
        return unknown;
    struct arena *round = ARENA_NEW(arena, struct arena);
    arena_init_inside(round, arena);
    run.atoms = (abstraction){.store = run.store, .arena = arena_open(run.store->budget)};
    run.ground = ground_new(run.atoms.arena, run.store, run.settings);
    require(&run, formula);
    outcome found = refinement_run((refinement){&run, propose, refine}, round, GROUND_NO_LIMIT);
    arena_close(run.atoms.arena);
    return found.verdict ? found : unknown;
}

outcome solve_by_cegqi(store *store, const settings *settings, arena *arena, term *formula)
{
    return solve_at((cegqi){store, settings, .level = 0}, arena, formula);
}
