/* When a call is replaced by its body.
 *
 * The body is followed as far as the arguments settle its conditions. A test for a constructor that
 * an argument does not show blocks the call. Other conditions may stay open, as long as each
 * recursive call that is left sees fewer constructors; otherwise unfolding would never end.
 */
#include "induction/polynomial.h"
#include "induction/simplifier.h"
#include "induction/terms.h"
#include "term/utilities.h"

/* Calls and selections to go through until a constructor shows. Only definitions that are hardly
 * productive need more, and each step more slows down those that are not at all. */
enum { LONGEST_OBSERVATION = 64 };

/* Below so many nested rewritings, a function that may not terminate stays folded. */
enum { DEEPEST_DOUBTFUL = 48 };

typedef struct {
    simplifier *engine;
    const defined_function *function;
    term *call;
    map done;
    term *blocker, *first_open;
    uint32_t settled, settled_tests;
    bool recurses;
    uint32_t heaviest; /* of the recursive calls */
} walker;

static term *walk(walker *job, term *part, bool is_condition);

static uint32_t constructors_shown(budget *budget, const term *tree, uint32_t room)
{
    budget_descend(budget);
    if (tree->kind != TERM_CONSTRUCT)
        return 0;
    uint32_t count = 1;
    for (uint32_t i = 0; i < tree->arity && count < room; i++)
        count += constructors_shown(budget, tree->args[i], room - count);
    return count;
}

static uint32_t weight_of_call(budget *budget, const defined_function *callee, const term *call)
{
    enum { ROOM = 1 << 10 };
    uint32_t weight = 0;
    for (uint32_t i = 0; i < call->arity; i++)
        weight += callee->inspects[i] ? constructors_shown(budget, call->args[i], ROOM) : 0;
    return weight;
}

static term *walk_arguments(walker *job, term *part, bool are_conditions)
{
    vocabulary *words = job->engine->words;
    term **args = arena_allocate(words->scratch, (part->arity + 1) * sizeof(term *));
    for (uint32_t i = 0; i < part->arity; i++)
        if (!(args[i] = walk(job, part->args[i], are_conditions)))
            return NULL;
    term *result = term_rebuild(words->store, part, args);
    const function_profile *callee = profile_of(words, part);
    if (callee && callee->defined->group == job->function->group) {
        uint32_t weight = weight_of_call(words->store->budget, callee->defined, result);
        job->recurses = true;
        job->heaviest = weight > job->heaviest ? weight : job->heaviest;
    }
    return result;
}

static bool is_settled(const term *condition)
{
    return condition->kind == TERM_CONSTRUCT;
}

static bool tests_a_parameter(const term *atom)
{
    if (!tested_constructor(atom) || !atom->args[0]->sort->facts.recursive)
        return false;
    const term *path = atom->args[0];
    while (path->kind == TERM_SELECT)
        path = path->args[0];
    return path->kind == TERM_VARIABLE;
}

static term *walk_test(walker *job, term *test)
{
    simplifier *engine = job->engine;
    term *tree = walk(job, test->args[0], false);
    term *atom = term_test(engine->store, tested_constructor(test), tree);
    /* Arithmetic may know that a numeral is not zero, but a split gives simpler terms. */
    bool waits = tree->kind == TERM_VARIABLE && tree->sort->constructor_count == 2;
    term *truth = is_settled(atom) || waits ? atom : simplify(engine, atom);
    job->settled_tests += is_settled(truth);
    job->blocker = is_settled(truth) ? NULL : atom;
    return is_settled(truth) ? truth : NULL;
}

static term *walk_atom(walker *job, term *atom)
{
    term *truth = tests_a_parameter(atom) ? walk_test(job, atom) : walk(job, atom, false);
    if (!truth)
        return NULL;
    truth = simplify(job->engine, truth);
    job->settled += is_settled(truth);
    if (!is_settled(truth) && !job->first_open)
        job->first_open = truth;
    return truth;
}

static term *walk_junction(walker *job, term *part, bool is_condition)
{
    store *store = job->engine->store;
    term *decisive = term_boolean(store, part->kind == TERM_OR);
    term **args = arena_allocate(job->engine->words->scratch, part->arity * sizeof(term *));
    for (uint32_t i = 0; i < part->arity; i++) {
        args[i] = walk(job, part->args[i], is_condition || i + 1 < part->arity);
        if (!args[i] || args[i] == decisive)
            return args[i];
    }
    return term_rebuild(store, part, args);
}

static term *walk_ite(walker *job, term *part, bool is_condition)
{
    store *store = job->engine->store;
    term *condition = walk(job, part->args[0], true);
    if (!condition)
        return NULL;
    if (is_settled(condition))
        return walk(job, part->args[condition == store->true_term ? 1 : 2], is_condition);
    term *then = walk(job, part->args[1], is_condition);
    term *otherwise = then ? walk(job, part->args[2], is_condition) : NULL;
    return otherwise ? term_ite(store, condition, then, otherwise) : NULL;
}

static term *walk_anew(walker *job, term *part, bool is_condition)
{
    term **parameters = job->function->definition.parameters;
    uint32_t arity = job->call->arity;
    if (part->kind == TERM_AND || part->kind == TERM_OR)
        return walk_junction(job, part, is_condition);
    if (part->kind == TERM_ITE)
        return walk_ite(job, part, is_condition);
    if (part->kind == TERM_NOT)
        return walk_arguments(job, part, is_condition);
    if (is_condition)
        return walk_atom(job, part);
    if (!is_binder(part))
        return walk_arguments(job, part, false);
    job->recurses = true;
    return replace_all(job->engine->words, part, (term_vector){parameters, arity, arity},
                       job->call->args);
}

/* NULL if the call is blocked. */
static term *walk(walker *job, term *part, bool is_condition)
{
    if (term_is_value(part))
        return part;
    if (part->kind == TERM_VARIABLE && !is_condition)
        return job->call
            ->args[term_position(job->function->definition.parameters, job->call->arity, part)];
    /* Paths and tests are as quickly made again as looked up. */
    bool is_kept = part->arity > 1 && !tested_constructor(part);
    term *result = is_kept ? map_get(&job->done, map_pair(part->id, is_condition)) : NULL;
    if (result)
        return result;
    budget_descend(job->engine->store->budget);
    budget_tick(job->engine->store->budget, 2);
    result = walk_anew(job, part, is_condition);
    if (result && is_kept)
        map_put(job->engine->words->scratch, &job->done, map_pair(part->id, is_condition), result);
    return result;
}

static bool is_corecursive(const defined_function *function)
{
    return function->symbol->range->kind == SORT_CODATATYPE && !function->terminates;
}

/* Unfolding may make the arguments show constructors again, or settle conditions for ever. */
static bool may_run_away(const walker *job, const function_profile *profile)
{
    const defined_function *function = job->function;
    bool is_ground = true;
    for (uint32_t i = 0; i < job->call->arity; i++) {
        const term *argument = job->call->args[i];
        if (!profile->is_structural && !profile->is_wrapper && !is_corecursive(function) &&
            function->inspects[i] && (argument->flags & TERM_HAS_FUNCTION))
            return true;
        is_ground &= term_is_value(argument);
    }
    return !function->terminates && !function->productive && !is_ground &&
           job->engine->depth > DEEPEST_DOUBTFUL;
}

static bool makes_progress(const walker *job, const function_profile *profile, bool is_observed)
{
    const defined_function *function = job->function;
    if (!job->recurses)
        return true;
    if (may_run_away(job, profile))
        return false;
    if (is_corecursive(function) && is_observed && (function->productive || !job->first_open))
        return true;
    if (!is_corecursive(function) && !job->first_open && (job->settled > 0 || profile->is_wrapper))
        return true;
    return job->heaviest < weight_of_call(job->engine->store->budget, function, job->call);
}

static unfolding unfold(simplifier *engine, term *call, bool is_observed)
{
    vocabulary *words = engine->words;
    const function_profile *profile = profile_of(words, call);
    const definition *given = &profile->defined->definition;
    if (!profile->defined->recursive)
        return (unfolding){.body = replace_all(words, given->body,
                                               (term_vector){given->parameters, call->arity, 0},
                                               call->args)};
    arena_mark mark = arena_save(words->scratch);
    walker job = {engine, profile->defined, .call = call};
    term *body = walk(&job, given->body, false);
    arena_restore(words->scratch, mark);
    if (body && makes_progress(&job, profile, is_observed))
        return (unfolding){.body = body};
    return (unfolding){NULL, job.blocker ? job.blocker : job.first_open, job.settled_tests > 0};
}

unfolding unfold_call(simplifier *engine, term *call)
{
    return unfold(engine, call, false);
}

static unfolding to_root(simplifier *engine, term *tree, uint32_t *steps)
{
    budget_descend(engine->store->budget);
    while (tree->kind != TERM_CONSTRUCT && tree->kind != TERM_ITE) {
        term *known = context_lookup(engine, tree);
        unfolding next = {.body = known};
        if (++*steps > LONGEST_OBSERVATION)
            return (unfolding){0};
        if (!known && profile_of(engine->words, tree)) {
            next = unfold(engine, simplify_arguments(engine, tree), true);
        } else if (!known && tree->kind == TERM_SELECT &&
                   tree->args[0]->sort->kind == SORT_CODATATYPE) {
            next = to_root(engine, tree->args[0], steps);
            if (next.body && next.body->kind == TERM_ITE)
                next = (unfolding){.blocker = next.body->args[0]};
            else if (next.body)
                next.body = next.body->symbol == tree->symbol->constructor
                                ? next.body->args[tree->symbol->index]
                                : NULL;
        }
        if (!next.body)
            return next;
        tree = next.body;
    }
    return (unfolding){.body = tree};
}

unfolding unfold_to_root(simplifier *engine, term *tree)
{
    uint32_t steps = 0;
    return to_root(engine, tree, &steps);
}
