/* The parameters of all the datatypes are the nodes of a graph, with an edge wherever one is passed
 * on to another. An edge grows if the parameter is wrapped on the way. Instances are finitely many
 * exactly when no growing edge lies on a cycle. */
#include "smtlib/elaborate/regularity.h"

#include "util/components.h"

typedef struct {
    uint32_t from, to;
    bool grows;
} passing;

typedef struct {
    context *context;
    uint32_t *first_node; /* of each datatype; the last entry is the number of nodes */
    VECTOR(passing) edges;
} flow;

static void add_edges(flow *flow, const datatype_syntax *owner, const scheme *field)
{
    context *context = flow->context;
    budget_descend(context->store->budget);
    const family *callee = field->family;
    for (uint32_t i = 0; callee && i < callee->arity; i++) {
        const scheme *argument = &field->arguments[i];
        add_edges(flow, owner, argument);
        if (!callee->place)
            continue;
        bool *occurs = ARENA_ARRAY(context->scratch, bool, owner->family->arity);
        scheme_mark_parameters(context, argument, occurs);
        for (uint32_t j = 0; j < owner->family->arity; j++)
            if (occurs[j])
                VECTOR_PUSH(context->scratch, flow->edges,
                            (passing){flow->first_node[owner->family->place - 1] + j,
                                      flow->first_node[callee->place - 1] + i,
                                      argument->family != NULL});
    }
}

static digraph graph_of(const flow *flow, uint32_t size)
{
    arena *scratch = flow->context->scratch;
    uint32_t *starts = ARENA_ARRAY(scratch, uint32_t, size + 1);
    uint32_t *targets = ARENA_ARRAY(scratch, uint32_t, flow->edges.size);
    VECTOR_EACH (edge, flow->edges)
        starts[edge->from]++;
    for (uint32_t i = 0; i < size; i++)
        starts[i + 1] += starts[i];
    VECTOR_EACH (edge, flow->edges)
        targets[--starts[edge->from]] = edge->to;
    return (digraph){size, starts, targets};
}

static bool is_regular(context *context, const datatype_syntax *datatypes, uint32_t count)
{
    flow flow = {context, ARENA_ARRAY(context->scratch, uint32_t, count + 1), {0}};
    for (uint32_t i = 0; i < count; i++)
        flow.first_node[i + 1] = flow.first_node[i] + datatypes[i].family->arity;
    for (const datatype_syntax *owner = datatypes; owner < datatypes + count; owner++) {
        for (uint32_t i = 0; i < owner->family->constructor_count; i++) {
            const constructor_scheme *constructor = &owner->family->constructors[i];
            for (uint32_t j = 0; j < constructor->arity; j++)
                add_edges(&flow, owner, &constructor->fields[j]);
        }
    }
    components cycles = components_find(context->scratch, graph_of(&flow, flow.first_node[count]));
    VECTOR_EACH (edge, flow.edges)
        if (edge->grows && cycles.of[edge->from] == cycles.of[edge->to])
            return false;
    return true;
}

/* The datatypes whose values are being looked for. Only whether its arguments have values matters
 * to a datatype, so these are finitely many. */
typedef struct sought {
    const family *family;
    const bool *arguments;
    const struct sought *outer;
} sought;

static bool scheme_has_value(context *context, const scheme *field, const sought *within);

static bool family_has_value(context *context, const sought *goal)
{
    const family *owner = goal->family;
    if (owner->kind == SORT_ARRAY)
        return goal->arguments[1];
    if (owner->kind == SORT_UNINTERPRETED)
        return true;
    for (const sought *outer = goal->outer; outer; outer = outer->outer)
        if (outer->family == owner && memcmp(outer->arguments, goal->arguments, owner->arity) == 0)
            return owner->kind == SORT_CODATATYPE;
    for (uint32_t i = 0; i < owner->constructor_count; i++) {
        const constructor_scheme *constructor = &owner->constructors[i];
        uint32_t filled = 0;
        while (filled < constructor->arity &&
               scheme_has_value(context, &constructor->fields[filled], goal))
            filled++;
        if (filled == constructor->arity)
            return true;
    }
    return false;
}

static bool scheme_has_value(context *context, const scheme *field, const sought *within)
{
    if (!field->family)
        return field->sort || within->arguments[field->parameter];
    budget_descend(context->store->budget);
    bool *arguments = ARENA_ARRAY(context->scratch, bool, field->family->arity);
    for (uint32_t i = 0; i < field->family->arity; i++)
        arguments[i] = scheme_has_value(context, &field->arguments[i], within);
    return family_has_value(context, &(sought){field->family, arguments, within});
}

void check_regularity(context *context, const datatype_syntax *datatypes, uint32_t count)
{
    if (is_regular(context, datatypes, count))
        return;
    for (const datatype_syntax *each = datatypes; each < datatypes + count; each++) {
        family *declared = each->family;
        declared->is_irregular = declared->arity > 0;
        bool *arguments = ARENA_ARRAY(context->scratch, bool, declared->arity);
        memset(arguments, true, declared->arity);
        if (!family_has_value(context, &(sought){declared, arguments, NULL}))
            reject_without_value(context, each->name, declared->name);
    }
}
