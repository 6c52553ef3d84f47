#include "horn/rules.h"

#include "horn/derivation.h"
#include "term/walk.h"
#include "theory/arith/linear.h"

static void add_variable(arena *arena, horn_rule *rule, term *variable)
{
    map_put_number(arena, &rule->places, variable->id, rule->variables.size);
    VECTOR_PUSH(arena, rule->variables, variable);
}

/* Shared subterms are copied, so a pattern beyond this size is cut, as one that is none. */
enum { LARGEST_PATTERN = 4096 };

static term *as_pattern(store *store, arena *arena, horn_rule *rule, term *argument, uint32_t *room)
{
    if (term_is_constant(argument) || (term_is_value(argument) && argument->arity == 0))
        return argument;
    if (argument->kind != TERM_CONSTRUCT || argument->sort->kind != SORT_DATATYPE || *room == 0) {
        add_variable(arena, rule, term_fresh_constant(store, "argument", argument->sort));
        VECTOR_PUSH(arena, rule->conditions,
                    term_equal(store, VECTOR_LAST(rule->variables), argument));
        return VECTOR_LAST(rule->variables);
    }
    --*room;
    budget_descend(store->budget);
    term **fields = ARENA_ARRAY(arena, term *, argument->arity);
    for (uint32_t i = 0; i < argument->arity; i++)
        fields[i] = as_pattern(store, arena, rule, argument->args[i], room);
    return term_rebuild(store, argument, fields);
}

static rule_atom compile_atom(const horn_system *system, arena *arena, horn_rule *rule,
                              const term *atom)
{
    rule_atom made = {predicate_of(system, atom), atom->arity,
                      ARENA_ARRAY(arena, cell *, atom->arity)};
    uint32_t room = LARGEST_PATTERN;
    for (uint32_t i = 0; i < atom->arity; i++)
        made.args[i] = pattern_new(
            arena, as_pattern(system->store, arena, rule, atom->args[i], &room), &rule->places);
    return made;
}

static horn_rule compile(const horn_system *system, arena *arena, const horn_clause *clause)
{
    horn_rule rule = {.clause = clause, .head.predicate = system->predicates.size};
    VECTOR_EACH (variable, clause->variables)
        add_variable(arena, &rule, *variable);
    if (clause->head)
        rule.head = compile_atom(system, arena, &rule, clause->head);
    VECTOR_EACH (atom, clause->body)
        VECTOR_PUSH(arena, rule.body, compile_atom(system, arena, &rule, *atom));
    term *constraint = clause_safe_constraint(system, clause);
    if (constraint != system->store->true_term)
        term_conjuncts(system->store, arena, constraint, &rule.conditions);
    rule.unknowns = ARENA_ARRAY(arena, cell *, rule.variables.size);
    for (uint32_t i = 0; i < rule.variables.size; i++)
        rule.unknowns[i] = pattern_new(arena, rule.variables.at[i], &rule.places);
    return rule;
}

rule_list *rules_compile(const horn_system *system, arena *arena)
{
    rule_list *rules = ARENA_ARRAY(arena, rule_list, system->predicates.size + 1);
    VECTOR_EACH (clause, system->clauses) {
        if (!(*clause)->source)
            continue;
        horn_rule made = compile(system, arena, *clause);
        VECTOR_PUSH(arena, rules[made.head.predicate], made);
    }
    return rules;
}

typedef struct {
    cell_heap *heap;
    const horn_rule *rule;
    cell **environment;
} instantiation;

static term *variable_as_term(rewriter *pass, term *node)
{
    const instantiation *at = pass->data;
    if (!term_is_constant(node) || !map_has(&at->rule->places, node->id))
        return node;
    cell *unknown = at->rule->unknowns[map_get_number(&at->rule->places, node->id)];
    return cell_term(at->heap, pattern_build(at->heap, unknown, at->environment));
}

term *rule_instance(cell_heap *heap, const horn_rule *rule, cell **environment, term *subject)
{
    instantiation at = {heap, rule, environment};
    rewriter pass = {heap->store, heap->cells, TERM_HAS_CONSTANT, variable_as_term, &at, {0}};
    return term_rewrite(&pass, subject);
}

static condition_state solve_equation(cell_heap *heap, term *equation)
{
    term *left = equation->args[0];
    if (term_is_constant(left) && term_is_value(equation->args[1])) {
        heap_bind_name(heap, left, equation->args[1]);
        return CONDITION_HOLDS;
    }
    if (!sort_is_numeric(left->sort))
        return CONDITION_WAITS;
    linear_form form = linear_of_difference(heap->cells, left, equation->args[1]);
    if (form.summands.size != 1 || !term_is_constant(form.summands.at[0].atom))
        return CONDITION_WAITS;
    linear_summand only = form.summands.at[0];
    rational solution =
        rational_divide(heap->cells, rational_negate(heap->cells, form.constant), only.coefficient);
    if (only.atom->sort->kind == SORT_INT && !rational_is_integer(solution))
        return CONDITION_FAILS;
    heap_bind_name(heap, only.atom, term_rational(heap->store, only.atom->sort, solution));
    return CONDITION_HOLDS;
}

condition_state condition_try(cell_heap *heap, const horn_rule *rule, cell **environment,
                              term *condition)
{
    store *store = heap->store;
    heap_forget_names(heap);
    budget_tick(store->budget, 40);
    term *instance = rule_instance(heap, rule, environment, condition);
    if (term_is_value(instance))
        return instance == store->true_term ? CONDITION_HOLDS : CONDITION_FAILS;
    term *atom = instance->kind == TERM_NOT ? instance->args[0] : instance;
    if (term_is_constant(atom)) {
        heap_bind_name(heap, atom, term_boolean(store, atom == instance));
        return CONDITION_HOLDS;
    }
    return instance->kind == TERM_EQUAL ? solve_equation(heap, instance) : CONDITION_WAITS;
}
