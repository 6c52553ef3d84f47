#include "smtlib/elaborate/letrec.h"

#include "smtlib/elaborate/terms.h"
#include "term/walk.h"
#include "util/components.h"

/* The variables, then each subterm of the bindings that has one of them in it. */
typedef struct {
    term_vector terms;
    map numbers; /* by term id: the place in `terms`, plus one */
} dependency_graph;

static void add_node(context *context, dependency_graph *graph, term *part)
{
    VECTOR_PUSH(context->scratch, graph->terms, part);
    map_put_number(context->scratch, &graph->numbers, part->id, graph->terms.size);
}

static void gather(context *context, const node *written, dependency_graph *graph,
                   term *const *bindings)
{
    term_vector parts = term_subterms(context->scratch, bindings, graph->terms.size, 0);
    VECTOR_EACH (part, parts) {
        bool depends = false;
        for (uint32_t i = 0; i < (*part)->arity; i++)
            depends |= map_has(&graph->numbers, (*part)->args[i]->id);
        if (depends && (*part)->kind != TERM_CONSTRUCT)
            reject(context, written,
                   "in its bindings, the names of a letrec may stand only under constructors");
        if (depends)
            add_node(context, graph, *part);
    }
}

static digraph edges_of(context *context, const dependency_graph *graph, term *const *bindings)
{
    index_vector starts = {0};
    index_vector targets = {0};
    for (uint32_t i = 0; i < graph->terms.size; i++) {
        const term *part = graph->terms.at[i];
        bool is_variable = part->kind == TERM_VARIABLE;
        term *const *successors = is_variable ? &bindings[i] : part->args;
        VECTOR_PUSH(context->scratch, starts, targets.size);
        for (uint32_t j = 0; j < (is_variable ? 1 : part->arity); j++) {
            uint64_t number = map_get_number(&graph->numbers, successors[j]->id);
            if (number > 0)
                VECTOR_PUSH(context->scratch, targets, (uint32_t)number - 1);
        }
    }
    VECTOR_PUSH(context->scratch, starts, targets.size);
    return (digraph){graph->terms.size, starts.at, targets.at};
}

OUT_OF_LINE static void require_one_solution(context *context, const node *list,
                                             term *const *variables, term *const *bindings)
{
    dependency_graph graph = {0};
    for (uint32_t i = 0; i < list->count; i++) {
        if (bindings[i]->kind != TERM_CONSTRUCT)
            reject(context, &list->at[i].at[2], "the binding of %s must start with a constructor",
                   show_node(context, list->at[i].at));
        add_node(context, &graph, variables[i]);
    }
    gather(context, list, &graph, bindings);
    components cycles = components_find(context->scratch, edges_of(context, &graph, bindings));
    for (uint32_t i = 0; i < list->count; i++)
        if (cycles.cyclic[cycles.of[i]] && variables[i]->sort->kind != SORT_CODATATYPE)
            reject(context, &list->at[i], "%s would be infinite, but %s is not a codatatype",
                   show_node(context, list->at[i].at), show_sort(context, variables[i]->sort));
}

term *elaborate_letrec(context *context, node *written, sort *hint)
{
    const node *list = &written->at[0];
    uint32_t outer = context->locals.count;
    term **variables = bind_variables(context, list);
    term **bindings = arena_allocate(context->scratch, list->count * sizeof(term *));
    for (uint32_t i = 0; i < list->count; i++)
        bindings[i] =
            elaborate_term(context, &list->at[i].at[2], variables[i]->sort, "this binding");
    require_one_solution(context, list, variables, bindings);
    term *body = elaborate_with_hint(context, &written->at[1], hint);
    names_truncate(&context->locals, outer);
    return body ? term_letrec(context->store, variables, bindings, list->count, body) : NULL;
}
