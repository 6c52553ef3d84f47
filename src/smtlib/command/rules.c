#include "smtlib/command/rules.h"

#include "smtlib/command/assertions.h"
#include "smtlib/command/checks.h"
#include "smtlib/command/derivation.h"
#include "smtlib/command/values.h"
#include "smtlib/elaborate/axioms.h"
#include "smtlib/elaborate/overloads.h"
#include "smtlib/elaborate/sorts.h"
#include "smtlib/elaborate/specialise.h"
#include "smtlib/elaborate/terms.h"
#include "term/walk.h"

static symbol *declare(context *context, const node *name, uint32_t arity, sort *const *domain,
                       sort *range, record_kind kind)
{
    symbol *made =
        symbol_function(context->store, arena_string(context->scratch, name->text, name->count),
                        arity, domain, range);
    bind_symbol(context, name, made);
    context_record(context, kind, made->id, made);
    return made;
}

void command_declare_relation(session *session, node *command)
{
    context *context = &session->context;
    const node *sorts = &command->at[1];
    sort **domain = ARENA_ARRAY(context->scratch, sort *, sorts->count);
    for (uint32_t i = 0; i < sorts->count; i++)
        domain[i] = elaborate_sort(context, &sorts->at[i]);
    declare(context, command->at, sorts->count, domain, context->store->boolean, RECORD_RELATION);
}

/* It is a constant until a rule is closed over it. */
void command_declare_variable(session *session, node *command)
{
    context *context = &session->context;
    if (command->at[1].kind == NODE_PAR)
        reject(context, &command->at[1], "a variable of rules cannot have sort parameters");
    sort *range = elaborate_sort(context, &command->at[1]);
    declare(context, command->at, 0, NULL, range, RECORD_RULE_VARIABLE)->internal = true;
}

typedef struct {
    context *context;
    map relational; /* the ids of the subterms that have a relation */
    map monotone;   /* by id and polarity: what is_premise has confirmed */
} clause_reader;

static bool is_relation(const context *context, const term *atom)
{
    return atom->kind == TERM_APPLY && context_recall(context, RECORD_RELATION, atom->symbol->id);
}

static bool has_relation(const clause_reader *reader, const term *part)
{
    return map_has(&reader->relational, part->id);
}

static bool has_relation_below(const clause_reader *reader, const term *part)
{
    for (uint32_t i = 0; i < part->arity; i++)
        if (has_relation(reader, part->args[i]))
            return true;
    return false;
}

/* Whether the formula, or its negation, can only become true as the relations grow. */
static bool is_premise(clause_reader *reader, const term *formula, bool positive)
{
    uint64_t key = map_pair(formula->id, positive);
    if (!has_relation(reader, formula) || map_has(&reader->monotone, key))
        return true;
    budget_descend(reader->context->store->budget);
    term_kind kind = formula->kind;
    if (kind != TERM_NOT && kind != TERM_AND && kind != TERM_OR && kind != TERM_EXISTS &&
        (kind != TERM_ITE || has_relation(reader, formula->args[0])))
        return positive && !has_relation_below(reader, formula);
    for (uint32_t i = 0; i < formula->arity; i++)
        if (!is_premise(reader, formula->args[i], positive != (kind == TERM_NOT)))
            return false;
    map_add(reader->context->scratch, &reader->monotone, key);
    return true;
}

/* Whether the formula, or its negation, is Horn clauses that each have a relation as their head. */
static bool is_rule(clause_reader *reader, const term *formula, bool positive)
{
    budget_descend(reader->context->store->budget);
    if (formula == term_boolean(reader->context->store, positive))
        return true;
    if (formula->kind == TERM_NOT)
        return is_rule(reader, formula->args[0], !positive);
    if (formula->kind == TERM_EXISTS)
        return !positive && is_rule(reader, formula->args[0], false);
    if (formula->kind != TERM_AND && formula->kind != TERM_OR)
        return positive && has_relation(reader, formula) && is_premise(reader, formula, true) &&
               formula->kind == TERM_APPLY;
    bool is_conjunction = (formula->kind == TERM_AND) == positive;
    uint32_t heads = 0;
    for (uint32_t i = 0; i < formula->arity; i++) {
        if (!is_conjunction && is_premise(reader, formula->args[i], !positive))
            continue;
        if (!is_rule(reader, formula->args[i], positive))
            return false;
        heads++;
    }
    return is_conjunction || heads == 1;
}

static void doubt_unspecified_symbol(context *context)
{
    if (!context_recall(context, RECORD_DOUBT, 0))
        context_doubt(context, "incomplete: what can be derived may depend on a symbol that is "
                               "neither a relation nor a variable");
}

static void inspect_definition(context *context, const node *where, symbol *function)
{
    term_vector body = {&function->definition.body, 1, 1};
    term_vector reached = axioms_reached(context, body, &(term_vector){0});
    VECTOR_EACH (each, reached) {
        const term *part = *each;
        if (is_relation(context, part))
            reject(context, where,
                   "a rule or query may not call %s, a recursive function that uses a relation",
                   function->name);
        if (part->kind == TERM_APPLY && part->symbol->kind == SYMBOL_FUNCTION &&
            !part->symbol->recursive)
            doubt_unspecified_symbol(context);
    }
}

/* Some value of the variables from declare-var makes the formula true. */
static term *close_existentially(clause_reader *reader, const node *where, term *formula)
{
    context *context = reader->context;
    term_vector constants = {0};
    term_vector variables = {0};
    term_vector parts = term_subterms(context->scratch, &formula, 1, 0);
    VECTOR_EACH (each, parts) {
        term *part = *each;
        if (is_relation(context, part) || has_relation_below(reader, part))
            map_add(context->scratch, &reader->relational, part->id);
        if (part->kind != TERM_APPLY || part->symbol->kind != SYMBOL_FUNCTION ||
            is_relation(context, part))
            continue;
        if (part->symbol->recursive) {
            inspect_definition(context, where, part->symbol);
        } else if (context_recall(context, RECORD_RULE_VARIABLE, part->symbol->id)) {
            VECTOR_PUSH(context->scratch, constants, part);
            VECTOR_PUSH(context->scratch, variables,
                        term_variable(context->store, part->symbol->name, part->sort));
        } else {
            doubt_unspecified_symbol(context);
        }
    }
    term *body =
        term_substitute(context->store, formula, constants.at, variables.at, constants.size);
    return term_exists(context->store, variables.at, variables.size, body);
}

static term *elaborate_in_rule(context *context, node *written, const char *role)
{
    context->is_in_rule = true;
    return specialise(context, elaborate_term(context, written, context->store->boolean, role));
}

void command_rule(session *session, node *command)
{
    context *context = &session->context;
    context->is_transient = true;
    term *rule = elaborate_in_rule(context, command->at, "a rule");
    clause_reader reader = {.context = context};
    term *violated = close_existentially(&reader, command->at, term_not(context->store, rule));
    if (!is_rule(&reader, rule, true))
        reject(context, command->at,
               "a rule must be a Horn clause: its head is a relation from declare-rel, and no "
               "relation in its body is negated");
    assertion_note note = {.label = command->count > 1 ? context_keep_name(context, &command->at[1])
                                                       : NULL};
    add_assertion(session, term_not(context->store, violated), note);
}

/* That the relation holds of something; NULL if the node does not name one. */
static term *relation_is_inhabited(context *context, const node *name)
{
    const binding *bound =
        name->kind == NODE_SYMBOL ? context_find(context, SPACE_FUNCTION, name) : NULL;
    if (!bound || bound->kind != BINDING_SYMBOL ||
        !context_recall(context, RECORD_RELATION, bound->symbol->id))
        return NULL;
    symbol *relation = bound->symbol;
    term **variables = ARENA_ARRAY(context->scratch, term *, relation->arity);
    for (uint32_t i = 0; i < relation->arity; i++)
        variables[i] = term_variable(context->store, "x", relation->domain[i]);
    return term_exists(context->store, variables, relation->arity,
                       term_apply(context->store, relation, variables));
}

static const char *derivability(verdict of_clauses)
{
    return of_clauses == VERDICT_SAT ? "unsat" : of_clauses == VERDICT_UNSAT ? "sat" : "unknown";
}

static bool wants_certificate(const node *command)
{
    for (uint32_t i = 1; i < command->count; i++) {
        const node *attribute = &command->at[i];
        if (node_is(attribute->at, ":print-certificate") && attribute->count == 2 &&
            node_is(&attribute->at[1], "true"))
            return true;
    }
    return false;
}

void command_query(session *session, node *command)
{
    context *context = &session->context;
    context->is_transient = true;
    term *derived = relation_is_inhabited(context, command->at);
    if (!derived) {
        term *sought = elaborate_in_rule(context, command->at, "a query");
        clause_reader reader = {.context = context};
        derived = close_existentially(&reader, command->at, sought);
        if (!is_premise(&reader, sought, true))
            reject(context, command->at, "no relation in a query may be negated");
    }
    check_request request = {.is_horn = true};
    VECTOR_PUSH(context->scratch, request.assumptions, term_not(context->store, derived));
    run_check(session, command, request, derivability);
    if (session->answer.stands && session->answer.outcome.verdict == VERDICT_SAT &&
        wants_certificate(command) && !session->options.dump_models) {
        text_add_char(&session->reply, '\n');
        reply_model(session);
    }
    if (session->answer.stands && session->answer.outcome.derivation &&
        wants_certificate(command)) {
        text_add_char(&session->reply, '\n');
        reply_derivation(session);
    }
}
