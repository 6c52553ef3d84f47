#include "recursion/definitions.h"

#include "preprocess/quantifiers.h"
#include "recursion/axioms.h"
#include "recursion/consistency.h"
#include "recursion/termination.h"
#include "term/default.h"
#include "term/utilities.h"
#include "term/walk.h"
#include "util/components.h"

static void add_function(knowledge *known, defined_function *function)
{
    VECTOR_PUSH(known->arena, known->functions, function);
    map_put(known->arena, &known->by_symbol, function->symbol->id, function);
}

/* A term of a sort with one value becomes that value, so no trigger waits for its arguments. */
static term *restate(rewriter *rewriter, term *rebuilt)
{
    sort *sort = rebuilt->sort;
    if (sort_size(sort) == 1 && sort->facts.finite_count == 1 && !sort->facts.has_uninterpreted)
        return sort_default(rewriter->store, sort);
    if (rebuilt->kind != TERM_APPLY || !rebuilt->symbol->recursive)
        return rebuilt;
    symbol *stand_in = map_get(rewriter->data, rebuilt->symbol->id);
    return term_apply(rewriter->store, stand_in, rebuilt->args);
}

static void add_formula(knowledge *known, term *formula)
{
    term_conjuncts(known->store, known->arena, quantifiers_reduce(known->store, formula),
                   &known->formulas);
}

static void take_problem(knowledge *known, const quantified_problem *problem)
{
    map stand_ins = {0};
    VECTOR_EACH (recursive, problem->recursive) {
        const symbol *original = *recursive;
        defined_function *function = ARENA_NEW(known->arena, defined_function);
        function->symbol = symbol_function(known->store, original->name, original->arity,
                                           original->domain, original->range);
        function->symbol->internal = true;
        map_put(known->arena, &stand_ins, original->id, function->symbol);
        add_function(known, function);
    }
    rewriter replacer = {known->store, known->arena, TERM_HAS_OTHER, restate, &stand_ins, {0}};
    for (uint32_t i = 0; i < known->functions.size; i++) {
        definition given = problem->definitions[i];
        given.body = quantifiers_reduce(known->store, term_rewrite(&replacer, given.body));
        known->functions.at[i]->definition = given;
    }
    VECTOR_EACH (formula, problem->formulas)
        add_formula(known, term_rewrite(&replacer, *formula));
}

/* An edge leads from each function to those that its body calls. */
static digraph call_graph(const knowledge *known)
{
    map places = {0};
    for (uint32_t i = 0; i < known->functions.size; i++)
        map_put_number(known->arena, &places, known->functions.at[i]->symbol->id, i);
    index_vector starts = {0};
    index_vector targets = {0};
    VECTOR_EACH (function, known->functions) {
        VECTOR_PUSH(known->arena, starts, targets.size);
        term_vector parts = term_subterms(known->arena, &(*function)->definition.body, 1, 0);
        VECTOR_EACH (part, parts)
            if (knowledge_callee(known, *part))
                VECTOR_PUSH(known->arena, targets,
                            (uint32_t)map_get_number(&places, (*part)->symbol->id));
    }
    VECTOR_PUSH(known->arena, starts, targets.size);
    return (digraph){known->functions.size, starts.at, targets.at};
}

static void note_what_is_reached(const knowledge *known, function_vector group)
{
    bool computable = true;
    bool arithmetic = false;
    VECTOR_EACH (function, group)
        (*function)->computable = true;
    VECTOR_EACH (function, group) {
        term *body = (*function)->definition.body;
        computable &= !(body->flags & TERM_HAS_QUANTIFIER);
        arithmetic |= (body->flags & TERM_HAS_OPERATOR) != 0;
        term_vector parts = term_subterms(known->arena, &body, 1, 0);
        VECTOR_EACH (part, parts) {
            if ((*part)->kind != TERM_APPLY || (*part)->symbol->kind == SYMBOL_OPERATOR)
                continue;
            const defined_function *callee = knowledge_callee(known, *part);
            computable &= callee && callee->computable;
            arithmetic |= callee && callee->arithmetic;
        }
    }
    VECTOR_EACH (function, group) {
        (*function)->computable = computable;
        (*function)->arithmetic = arithmetic;
    }
}

static void note_inspections(const knowledge *known, defined_function *function)
{
    uint32_t arity = function->symbol->arity;
    function->inspects = ARENA_ARRAY(known->arena, bool, arity + 1);
    term_vector parts = term_subterms(known->arena, &function->definition.body, 1, TERM_OPEN);
    VECTOR_EACH (each, parts) {
        const term *part = *each;
        if (part->kind == TERM_SELECT || part->kind == TERM_TEST ||
            (part->kind == TERM_EQUAL && part->args[1]->kind == TERM_CONSTRUCT))
            function
                ->inspects[term_position(function->definition.parameters, arity, part->args[0])] =
                true;
    }
}

static void classify_functions(knowledge *known, axiom_reading reading)
{
    components found = components_find(known->arena, call_graph(known));
    for (uint32_t next = 0; next < known->functions.size;) {
        uint32_t component = found.of[found.order[next]];
        function_vector group = {0};
        for (; next < known->functions.size && found.of[found.order[next]] == component; next++)
            VECTOR_PUSH(known->arena, group, known->functions.at[found.order[next]]);
        bool recursive = found.cyclic[component];
        bool terminates = definitions_terminate(known, group);
        bool consistent =
            terminates || (reading == AXIOMS_DEFINE && definitions_have_fixed_point(known, group));
        VECTOR_EACH (function, group) {
            note_inspections(known, *function);
            (*function)->recursive = recursive;
            (*function)->terminates = terminates;
            (*function)->consistent = consistent;
        }
        note_what_is_reached(known, group);
    }
}

static term *definition_as_axiom(store *store, const defined_function *function)
{
    const definition *given = &function->definition;
    term *call = term_apply(store, function->symbol, given->parameters);
    term *violated = term_not(store, term_equal(store, call, given->body));
    return term_not(store, term_exists_with_patterns(store, given->parameters, call->arity,
                                                     violated, &(pattern){1, &call}, 1));
}

static void keep_needed_axioms(knowledge *known, const defined_function *function)
{
    if (!function->consistent && function->axioms.size == 0)
        add_formula(known, definition_as_axiom(known->store, function));
    if (function->consistent && function->recursive)
        return;
    term_vector *kept = function->consistent ? &known->hints : &known->formulas;
    VECTOR_EACH (axiom, function->axioms)
        VECTOR_PUSH(known->arena, *kept, *axiom);
}

knowledge *knowledge_new(const quantified_problem *problem, arena *arena, axiom_reading reading)
{
    knowledge *known = ARENA_NEW(arena, knowledge);
    *known = (knowledge){.store = problem->store, .settings = *problem->settings, .arena = arena};
    known->settings.engine = ENGINE_SEARCH;
    known->round = ARENA_NEW(problem->arena, struct arena);
    arena_init_inside(known->round, problem->arena);

    take_problem(known, problem);
    if (reading == AXIOMS_DEFINE) {
        function_vector found = axioms_extract_definitions(known);
        VECTOR_EACH (function, found)
            add_function(known, *function);
    }
    classify_functions(known, reading);
    VECTOR_EACH (function, known->functions)
        keep_needed_axioms(known, *function);
    return known;
}

term_vector knowledge_constants(const knowledge *known, arena *arena, term *formula)
{
    term_vector parts = term_subterms(arena, &formula, 1, TERM_HAS_CONSTANT);
    uint32_t kept = 0;
    VECTOR_EACH (part, parts)
        if (term_is_constant(*part) && !knowledge_callee(known, *part))
            parts.at[kept++] = *part;
    parts.size = kept;
    return parts;
}

model *knowledge_model(const knowledge *known, arena *arena)
{
    model *model = model_new(arena, known->store);
    VECTOR_EACH (function, known->functions)
        model_define(model, (*function)->symbol, (*function)->definition);
    return model;
}
