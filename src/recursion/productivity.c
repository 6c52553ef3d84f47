#include "recursion/productivity.h"

/* Slack is followed up to this depth. More only costs time on very long chains of constructors. */
enum { MOST_SLACK = 64 };

/* Some sources of a body are changed below depth n, for any n. A term has slack s if it then stays
 * the same to depth n + s. */
typedef struct {
    const specification *spec;
    arena *arena;
    map members;
    bool parameters_vary; /* the sources are the parameters; otherwise the recursive calls */
    map slacks;
} analysis;

enum { UNAFFECTED = 2 * MOST_SLACK, UNBOUNDED = -2 * MOST_SLACK };

static int slack_of(analysis *job, const term *part);

static bool is_codata(const term *part)
{
    return part->sort->kind == SORT_CODATATYPE;
}

static int shifted(int slack, int steps)
{
    if (slack == UNAFFECTED || slack == UNBOUNDED)
        return slack;
    slack += steps;
    return slack > MOST_SLACK ? MOST_SLACK : slack < -MOST_SLACK ? UNBOUNDED : slack;
}

static int least(int left, int right)
{
    return left < right ? left : right;
}

/* On another constructor, a selector may depend on all of the tree. */
static bool selects_safely(const term *selection)
{
    const sort *sort = selection->args[0]->sort;
    for (uint32_t i = 0; i < sort->constructor_count; i++)
        if (sort->constructors[i] != selection->symbol->constructor &&
            sort->constructors[i]->arity > 0)
            return false;
    return true;
}

/* Data that was read from the root of a tree of slack s counts as having slack s too: it is the
 * same whenever that root is. So it may go into the root of another tree. */
static int slack_of_arguments(analysis *job, const term *part, bool may_be_codata)
{
    int slack = UNAFFECTED;
    for (uint32_t i = 0; i < part->arity; i++) {
        int own = slack_of(job, part->args[i]);
        if (is_codata(part->args[i]) && own != UNAFFECTED && !may_be_codata)
            return UNBOUNDED;
        bool lies_below = part->kind == TERM_CONSTRUCT && is_codata(part->args[i]);
        slack = least(slack, shifted(own, lies_below));
    }
    return slack;
}

static int slack_of_call(analysis *job, const term *call)
{
    const defined_function *callee = specification_callee(job->spec, call);
    if (!map_has(&job->members, call->symbol->id))
        return slack_of_arguments(job, call, callee && callee->causal);
    int slack = slack_of_arguments(job, call, job->parameters_vary);
    return job->parameters_vary ? slack : slack == UNAFFECTED ? 0 : UNBOUNDED;
}

static int slack_anew(analysis *job, const term *part)
{
    switch ((term_kind)part->kind) {
    case TERM_VARIABLE:
        return job->parameters_vary && is_codata(part) ? 0 : UNAFFECTED;
    case TERM_APPLY:
        return slack_of_call(job, part);
    case TERM_SELECT: {
        int slack = slack_of(job, part->args[0]);
        if (!is_codata(part->args[0]) || slack == UNAFFECTED)
            return slack;
        return selects_safely(part) ? shifted(slack, -is_codata(part)) : UNBOUNDED;
    }
    case TERM_CONSTRUCT:
        return slack_of_arguments(job, part, is_codata(part));
    case TERM_EQUAL: /* a test for a constructor without fields has this form */
        return slack_of_arguments(
            job, part, part->args[1]->kind == TERM_CONSTRUCT && part->args[1]->arity == 0);
    case TERM_TEST:
    case TERM_ITE:
        return slack_of_arguments(job, part, true);
    case TERM_EXISTS:
    case TERM_LETREC:
        return slack_of_arguments(job, part, false) == UNAFFECTED ? UNAFFECTED : UNBOUNDED;
    default:
        return slack_of_arguments(job, part, false);
    }
}

static int slack_of(analysis *job, const term *part)
{
    budget_descend(job->arena->budget);
    if (!map_has(&job->slacks, part->id)) {
        int slack = slack_anew(job, part);
        map_put_number(job->arena, &job->slacks, part->id, (uint64_t)(slack - UNBOUNDED));
    }
    return (int)map_get_number(&job->slacks, part->id) + UNBOUNDED;
}

/* UNBOUNDED unless all of the functions give codatatypes. */
static int slack_of_bodies(const specification *spec, function_vector group, bool parameters_vary)
{
    analysis job = {spec, arena_open(spec->store->budget), .parameters_vary = parameters_vary};
    VECTOR_EACH (function, group)
        map_add(job.arena, &job.members, (*function)->symbol->id);
    int slack = UNAFFECTED;
    VECTOR_EACH (function, group) {
        const term *body = (*function)->definition.body;
        slack = least(slack, is_codata(body) ? slack_of(&job, body) : UNBOUNDED);
    }
    arena_close(job.arena);
    return slack;
}

bool definitions_are_productive(const specification *spec, function_vector group)
{
    return slack_of_bodies(spec, group, false) > 0;
}

void definitions_note_causality(const specification *spec, function_vector group, bool well_defined)
{
    bool causal = well_defined && slack_of_bodies(spec, group, true) >= 0;
    VECTOR_EACH (function, group)
        (*function)->causal = causal;
}
