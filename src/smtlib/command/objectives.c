#include "smtlib/command/objectives.h"

#include "smtlib/command/questions.h"
#include "smtlib/elaborate/axioms.h"
#include "smtlib/elaborate/terms.h"
#include "smtlib/print/print.h"
#include "theory/arith/linear.h"

void command_objective(session *session, node *command)
{
    context *context = &session->context;
    term *subject = specialise_without_axioms(context, command->at,
                                              elaborate_any(context, command->at), "an objective");
    text name = {.arena = &session->scratch};
    if (!sort_is_numeric(subject->sort) && subject->sort->kind != SORT_BITVECTOR) {
        print_sort(&name, subject->sort);
        reject(context, command->at,
               "an objective must be an Int, a Real or a bit-vector, but this has sort %s",
               arena_string(&session->scratch, name.bytes, name.length));
    }
    if (context->source)
        syntax_write(&name, context->source, command->at);
    else
        print_term(&name, subject);
    solver_add_objective(session_solver(session), subject, command->command == COMMAND_MAXIMIZE,
                         arena_string(&session->scratch, name.bytes, name.length));
    session_forget_answer(session);
}

/* An attribute's value is no term, so the few forms of a number are read here. */
static term *weight_of(context *context, node *written)
{
    if (written->kind == NODE_NUMERAL || written->kind == NODE_DECIMAL ||
        written->kind == NODE_MADE) {
        term *number = elaborate_any(context, written);
        if (number->kind == TERM_LITERAL && sort_is_numeric(number->sort))
            return convert_term(context, number, sort_builtin(context->store, SORT_REAL, 0));
    }
    budget_descend(context->store->budget);
    bool is_list = written->kind == NODE_LIST;
    if (is_list && written->count == 2 && node_is(written->at, "-"))
        return term_arithmetic(context->store, OPERATOR_NEGATE, weight_of(context, &written->at[1]),
                               NULL);
    if (is_list && written->count == 3 && node_is(written->at, "/")) {
        term *quotient =
            term_arithmetic(context->store, OPERATOR_DIVIDE, weight_of(context, &written->at[1]),
                            weight_of(context, &written->at[2]));
        if (quotient->kind == TERM_LITERAL)
            return quotient;
    }
    reject(context, written, "a weight must be a number, such as 2, 0.5 or (/ 1 3)");
}

void command_assert_soft(session *session, node *command)
{
    context *context = &session->context;
    store *store = context->store;
    term *formula = elaborate_term(context, command->at, store->boolean, "a soft assertion");
    formula = specialise_without_axioms(context, command->at, formula, "a soft assertion");
    term *weight = term_rational(store, sort_builtin(store, SORT_REAL, 0), rational_of(1));
    const char *id = "";
    for (node *attribute = command->at + 1; attribute < command->at + command->count; attribute++) {
        node *key = attribute->at;
        bool is_weight = node_is(key, ":weight") || node_is(key, ":dweight");
        if (!is_weight && !node_is(key, ":id"))
            reject(context, key, "assert-soft takes :weight and :id, but not %s",
                   show_node(context, key));
        if (attribute->count < 2 || (!is_weight && key[1].kind != NODE_SYMBOL))
            reject(context, attribute, "%s must be followed by a %s", show_node(context, key),
                   is_weight ? "number" : "name");
        if (is_weight)
            weight = weight_of(context, &key[1]);
        else
            id = arena_string(&session->scratch, key[1].text, key[1].count);
    }
    solver_assert_soft(session_solver(session), formula, weight, id);
    session_forget_answer(session);
}

static void require_objectives(session *session, const node *where)
{
    if (!session->answer.stands || session->answer.outcome.verdict == VERDICT_UNSAT)
        require_verdict(session, where, VERDICT_SAT);
}

optimum question_optimum(session *session, const node *where, uint32_t index)
{
    require_objectives(session, where);
    const solver *solver = &session->problem.solver;
    /* The solver has not seen all that the script says; see doubts.h. */
    if (session->problem.polymorphic.size > 0 ||
        session->answer.outcome.verdict != solver->last.verdict)
        return (optimum){0};
    return solver->goals.objectives.at[index].found;
}

static void print_infinity(text *out, bool is_positive)
{
    text_add(out, is_positive ? "oo" : "(* (- 1) oo)");
}

/* A whole number is written as an Int, whatever the sort of the objective. */
static void print_bound(session *session, term *number, bool is_upper)
{
    store *store = session->context.store;
    if (!number)
        print_infinity(&session->reply, is_upper);
    else if (rational_is_integer(literal_rational(number)))
        print_term(&session->reply, term_rational(store, sort_builtin(store, SORT_INT, 0),
                                                  literal_rational(number)));
    else
        print_term(&session->reply, number);
}

static void print_approached(text *out, term *limit, bool from_below)
{
    bool has_sum = !rational_is_zero(literal_rational(limit));
    if (has_sum) {
        text_add(out, "(+ ");
        print_term(out, limit);
        text_add_char(out, ' ');
    }
    text_add(out, from_below ? "(* (- 1.0) epsilon)" : "epsilon");
    if (has_sum)
        text_add_char(out, ')');
}

static void print_optimum(session *session, optimum found, bool maximises)
{
    text *out = &session->reply;
    switch (found.kind) {
    case OPTIMUM_ATTAINED:
        print_bound(session, found.limit, maximises);
        break;
    case OPTIMUM_APPROACHED:
        print_approached(out, found.limit, maximises);
        break;
    case OPTIMUM_UNBOUNDED:
        print_infinity(out, maximises);
        break;
    case OPTIMUM_OPEN:
        text_add(out, " (interval ");
        print_bound(session, maximises ? found.reached : found.limit, false);
        text_add_char(out, ' ');
        print_bound(session, maximises ? found.limit : found.reached, true);
        text_add_char(out, ')');
    }
}

void command_get_objectives(session *session, node *command)
{
    require_objectives(session, command);
    const objective_stack *goals = &session_solver(session)->goals;
    text *out = &session->reply;
    text_add(out, "(objectives\n");
    for (uint32_t i = 0; i < goals->objectives.size; i++) {
        const objective *goal = &goals->objectives.at[i];
        text_add(out, " (");
        if (goal->subject || !*goal->name)
            text_add(out, goal->name);
        else
            print_symbol(out, goal->name);
        text_add_char(out, ' ');
        print_optimum(session, question_optimum(session, command, i), goal->maximises);
        text_add(out, ")\n");
    }
    text_add_char(out, ')');
}
