/* The parameters of all the datatypes are the nodes of a graph, with an edge wherever one is passed
 * on to another. An edge grows if the parameter is wrapped on the way. Instances are finitely many
 * exactly when no growing edge lies on a cycle. */
#include "smtlib/elaborate/regularity.h"

#include "util/components.h"

typedef struct {
    uint32_t from, to;
    bool grows;
    const datatype_syntax *owner;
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
                                      argument->family != NULL, owner});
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

void require_regular_recursion(context *context, const datatype_syntax *datatypes, uint32_t count)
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
            reject(context, edge->owner->name,
                   "the recursion of %s is not regular: its sort arguments grow at each step, so "
                   "it would need infinitely many sorts",
                   show_node(context, edge->owner->name));
}
