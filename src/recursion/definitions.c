#include "recursion/definitions.h"

#include "preprocess/quantifiers.h"
#include "recursion/axioms.h"
#include "recursion/consistency.h"
#include "recursion/productivity.h"
#include "recursion/termination.h"
#include "term/default.h"
#include "term/utilities.h"
#include "term/walk.h"
#include "util/components.h"

void specification_define(specification *spec, defined_function *function)
{
    VECTOR_PUSH(spec->arena, spec->functions, function);
    map_put(spec->arena, &spec->by_symbol, function->symbol->id, function);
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

static void add_formula(specification *spec, term *formula)
{
    term_conjuncts(spec->store, spec->arena, quantifiers_reduce(spec->store, formula),
                   &spec->formulas);
}

static void take_problem(specification *spec, const quantified_problem *problem)
{
    map stand_ins = {0};
    VECTOR_EACH (recursive, problem->recursive) {
        const symbol *original = *recursive;
        defined_function *function = ARENA_NEW(spec->arena, defined_function);
        function->symbol = symbol_function(spec->store, original->name, original->arity,
                                           original->domain, original->range);
        function->symbol->internal = true;
        function->original = *recursive;
        map_put(spec->arena, &stand_ins, original->id, function->symbol);
        specification_define(spec, function);
    }
    rewriter replacer = {spec->store, spec->arena, TERM_HAS_OTHER, restate, &stand_ins, {0}};
    for (uint32_t i = 0; i < spec->functions.size; i++) {
        definition given = problem->definitions[i];
        given.body = quantifiers_reduce(spec->store, term_rewrite(&replacer, given.body));
        spec->functions.at[i]->definition = given;
    }
    VECTOR_EACH (formula, problem->formulas)
        add_formula(spec, term_rewrite(&replacer, *formula));
}

/* An edge leads from each function to those that its body calls. */
static digraph call_graph(const specification *spec)
{
    map places = {0};
    for (uint32_t i = 0; i < spec->functions.size; i++)
        map_put_number(spec->arena, &places, spec->functions.at[i]->symbol->id, i);
    index_vector starts = {0};
    index_vector targets = {0};
    VECTOR_EACH (function, spec->functions) {
        VECTOR_PUSH(spec->arena, starts, targets.size);
        term_vector parts = term_subterms(spec->arena, &(*function)->definition.body, 1, 0);
        VECTOR_EACH (part, parts)
            if (specification_callee(spec, *part))
                VECTOR_PUSH(spec->arena, targets,
                            (uint32_t)map_get_number(&places, (*part)->symbol->id));
    }
    VECTOR_PUSH(spec->arena, starts, targets.size);
    return (digraph){spec->functions.size, starts.at, targets.at};
}

static void note_what_is_reached(const specification *spec, function_vector group)
{
    bool computable = true;
    bool arithmetic = false;
    VECTOR_EACH (function, group)
        (*function)->computable = true;
    VECTOR_EACH (function, group) {
        term *body = (*function)->definition.body;
        computable &= !(body->flags & TERM_HAS_QUANTIFIER);
        arithmetic |= (body->flags & TERM_HAS_OPERATOR) != 0;
        term_vector parts = term_subterms(spec->arena, &body, 1, 0);
        VECTOR_EACH (part, parts) {
            computable &=
                !((*part)->sort->facts.has_array && (*part)->sort->facts.has_uninterpreted);
            if ((*part)->kind != TERM_APPLY || (*part)->symbol->kind == SYMBOL_OPERATOR)
                continue;
            const defined_function *callee = specification_callee(spec, *part);
            computable &= callee && callee->computable;
            arithmetic |= callee && callee->arithmetic;
        }
    }
    VECTOR_EACH (function, group) {
        (*function)->computable = computable;
        (*function)->arithmetic = arithmetic;
    }
}

static void note_inspections(const specification *spec, defined_function *function)
{
    uint32_t arity = function->symbol->arity;
    function->inspects = ARENA_ARRAY(spec->arena, bool, arity + 1);
    term_vector parts = term_subterms(spec->arena, &function->definition.body, 1, TERM_OPEN);
    VECTOR_EACH (each, parts) {
        const term *part = *each;
        if (part->kind == TERM_SELECT || part->kind == TERM_TEST ||
            (part->kind == TERM_EQUAL && part->args[1]->kind == TERM_CONSTRUCT))
            function
                ->inspects[term_position(function->definition.parameters, arity, part->args[0])] =
                true;
    }
}

/* A definition that reaches a declared symbol may constrain it, and so is no mere program. */
static bool note_programs(const specification *spec, function_vector group)
{
    bool are_programs = true;
    VECTOR_EACH (function, group)
        are_programs &= (*function)->is_program = (*function)->original != NULL;
    VECTOR_EACH (function, group) {
        term_vector parts = term_subterms(spec->arena, &(*function)->definition.body, 1, 0);
        VECTOR_EACH (part, parts) {
            const defined_function *callee = specification_callee(spec, *part);
            if ((*part)->kind == TERM_APPLY && (*part)->symbol->kind == SYMBOL_FUNCTION)
                are_programs &= callee && callee->is_program;
        }
    }
    VECTOR_EACH (function, group)
        (*function)->is_program = are_programs;
    return are_programs;
}

static void classify_functions(specification *spec, axiom_reading reading)
{
    components found = components_find(spec->arena, call_graph(spec));
    for (uint32_t next = 0; next < spec->functions.size;) {
        uint32_t component = found.of[found.order[next]];
        function_vector group = {0};
        for (; next < spec->functions.size && found.of[found.order[next]] == component; next++)
            VECTOR_PUSH(spec->arena, group, spec->functions.at[found.order[next]]);
        bool recursive = found.cyclic[component];
        bool terminates = definitions_terminate(spec, group);
        bool productive = !terminates && definitions_are_productive(spec, group);
        definitions_note_causality(spec, group, terminates || productive);
        bool is_admitted = note_programs(spec, group) && spec->settings.admits_definitions;
        bool consistent =
            terminates || is_admitted ||
            (reading == AXIOMS_DEFINE && (productive || definitions_have_fixed_point(spec, group)));
        VECTOR_EACH (function, group) {
            note_inspections(spec, *function);
            (*function)->group = component;
            (*function)->recursive = recursive;
            (*function)->terminates = terminates;
            (*function)->productive = productive;
            (*function)->consistent = consistent;
        }
        note_what_is_reached(spec, group);
    }
}

static term *definition_as_axiom(store *store, const defined_function *function)
{
    const definition *given = &function->definition;
    term *call = term_apply(store, function->symbol, given->parameters);
    term *violated = term_not(store, term_equal(store, call, given->body));
    return term_not(store,
                    term_exists_with_patterns(store, given->parameters, call->arity, violated,
                                              &(pattern){.count = 1, .terms = &call}, 1));
}

static void keep_needed_axioms(specification *spec, defined_function *function)
{
    if (!function->consistent && function->axioms.size == 0) {
        uint32_t before = spec->formulas.size;
        add_formula(spec, definition_as_axiom(spec->store, function));
        for (uint32_t i = before; i < spec->formulas.size; i++)
            VECTOR_PUSH(spec->arena, function->restated, spec->formulas.at[i]);
    }
    if (function->consistent && function->recursive)
        return;
    term_vector *kept = function->consistent ? &spec->hints : &spec->formulas;
    VECTOR_EACH (axiom, function->axioms)
        VECTOR_PUSH(spec->arena, *kept, *axiom);
}

specification *specification_new(const quantified_problem *problem, arena *arena,
                                 axiom_reading reading)
{
    specification *spec = ARENA_NEW(arena, specification);
    *spec =
        (specification){.store = problem->store, .settings = *problem->settings, .arena = arena};
    spec->settings.engine = ENGINE_SEARCH;
    spec->round = ARENA_NEW(problem->arena, struct arena);
    arena_init_inside(spec->round, problem->arena);

    take_problem(spec, problem);
    if (reading == AXIOMS_DEFINE) {
        function_vector found = axioms_extract_definitions(spec);
        VECTOR_EACH (function, found)
            specification_define(spec, *function);
    }
    classify_functions(spec, reading);
    VECTOR_EACH (function, spec->functions)
        keep_needed_axioms(spec, *function);
    return spec;
}

term_vector specification_constants(const specification *spec, arena *arena, term *formula)
{
    term_vector parts = term_subterms(arena, &formula, 1, TERM_HAS_CONSTANT);
    uint32_t kept = 0;
    VECTOR_EACH (part, parts)
        if (term_is_constant(*part) && !specification_callee(spec, *part))
            parts.at[kept++] = *part;
    parts.size = kept;
    return parts;
}

model *specification_model(const specification *spec, arena *arena)
{
    model *model = model_new(arena, spec->store);
    VECTOR_EACH (function, spec->functions)
        model_define(model, (*function)->symbol, (*function)->definition);
    return model;
}
