#include "smtlib/command/commands.h"

#include "smtlib/command/assertions.h"
#include "smtlib/command/blocking.h"
#include "smtlib/command/checks.h"
#include "smtlib/command/defaults.h"
#include "smtlib/command/derivation.h"
#include "smtlib/command/info.h"
#include "smtlib/command/objectives.h"
#include "smtlib/command/outline.h"
#include "smtlib/command/questions.h"
#include "smtlib/command/rules.h"
#include "smtlib/command/scopes.h"
#include "smtlib/command/simplify.h"
#include "smtlib/command/values.h"
#include "smtlib/elaborate/datatypes.h"
#include "smtlib/elaborate/definitions.h"
#include "smtlib/elaborate/sorts.h"
#include "smtlib/elaborate/spelling.h"

/* Going by its name, in the dialects of other solvers. */
static bool would_change_problem(const node *name)
{
    static const char *const starts[] = {"assert", "declare-", "define-", "add-",
                                         "synth-", "block-",   "reset-"};
    static const char *const whole[] = {"assume",         "axiom",   "constraint", "inv-constraint",
                                        "chc-constraint", "include", "import",     "lemma",
                                        "minmax",         "maxmin",  "set-model",  "load"};
    static const char *const only_hints[] = {"declare-pool", "declare-tactic", "define-tactic"};
    for (size_t i = 0; i < sizeof only_hints / sizeof *only_hints; i++)
        if (node_is(name, only_hints[i]))
            return false;
    for (size_t i = 0; i < sizeof starts / sizeof *starts; i++)
        if (node_starts_with(name, starts[i]))
            return true;
    for (size_t i = 0; i < sizeof whole / sizeof *whole; i++)
        if (node_is(name, whole[i]))
            return true;
    return false;
}

/* An unknown command is unsupported. But one that would change the problem, or looks like a slip
 * for one that does, is an error, because a verdict without it would mislead. */
static void unknown_command(session *session, const node *name)
{
    context *context = &session->context;
    speller speller = speller_for(name->text, name->count);
    for (command_kind known = 0; known < COMMAND_ECHO; known++)
        speller_consider(&speller, command_name(known), strlen(command_name(known)));
    if (speller.nearest || node_is(name, "assert-not"))
        reject(context, name, "%s is not a command; did you mean %s?", show_node(context, name),
               speller.nearest ? speller.nearest : "assert");
    if (would_change_problem(name))
        reject(context, name, "%s is not supported, and to skip it would change the problem",
               show_node(context, name));
    session->result = RESULT_UNSUPPORTED;
}

static void declare(context *context, node *command)
{
    node *part = command->at;
    switch (command->command) {
    case COMMAND_DECLARE_FUN:
    case COMMAND_DECLARE_CONST:
    case COMMAND_DEFINE_FUN:
    case COMMAND_DEFINE_CONST:
        declare_function(context, command);
        break;
    case COMMAND_DECLARE_DATATYPES:
    case COMMAND_DECLARE_DATATYPE:
    case COMMAND_DECLARE_CODATATYPES:
    case COMMAND_DECLARE_CODATATYPE:
        declare_datatypes_command(context, command);
        break;
    case COMMAND_DECLARE_SORT:
        declare_sort(context, part,
                     command->count == 1
                         ? 0
                         : context_number(context, &part[1], 0, MOST_SORT_PARAMETERS, "the arity"));
        break;
    case COMMAND_DEFINE_SORT:
        define_sort(context, &part[0], &part[1], &part[2]);
        break;
    case COMMAND_DECLARE_SORT_PARAMETER:
        bind_sort_name(context, part, BINDING_PARAMETER);
        context->has_sort_parameters = true;
        break;
    default:
        break;
    }
}

static void command_define_recursive(session *session, node *command)
{
    define_recursive_functions(&session->context, command);
    session_solver(session);
    session_forget_answer(session);
}

/* What is not listed is a declaration, or like set-info changes nothing. */
static void (*const handlers[COMMAND_UNKNOWN])(session *session, node *command) = {
    [COMMAND_ASSERT] = command_assert,
    [COMMAND_PUSH] = command_push,
    [COMMAND_POP] = command_pop,
    [COMMAND_CHECK_SAT] = command_check,
    [COMMAND_CHECK_SAT_ASSUMING] = command_check,
    [COMMAND_CHECK_SAT_USING] = command_check,
    [COMMAND_DEFINE_FUN_REC] = command_define_recursive,
    [COMMAND_DEFINE_FUNS_REC] = command_define_recursive,
    [COMMAND_SET_LOGIC] = command_set_logic,
    [COMMAND_SET_OPTION] = command_set_option,
    [COMMAND_SET_SELECTOR_DEFAULT] = command_set_selector_default,
    [COMMAND_MINIMIZE] = command_objective,
    [COMMAND_MAXIMIZE] = command_objective,
    [COMMAND_ASSERT_SOFT] = command_assert_soft,
    [COMMAND_GET_OBJECTIVES] = command_get_objectives,
    [COMMAND_PROVE] = command_prove,
    [COMMAND_DECLARE_REL] = command_declare_relation,
    [COMMAND_DECLARE_VAR] = command_declare_variable,
    [COMMAND_RULE] = command_rule,
    [COMMAND_QUERY] = command_query,
    [COMMAND_BLOCK_MODEL] = command_block_model,
    [COMMAND_BLOCK_MODEL_VALUES] = command_block_model_values,
    [COMMAND_RESET] = command_reset,
    [COMMAND_RESET_ASSERTIONS] = command_reset_assertions,
    [COMMAND_ECHO] = command_echo,
    [COMMAND_GET_INFO] = command_get_info,
    [COMMAND_GET_OPTION] = command_get_option,
    [COMMAND_GET_ASSERTIONS] = command_get_assertions,
    [COMMAND_GET_MODEL] = command_get_model,
    [COMMAND_GET_VALUE] = command_get_value,
    [COMMAND_EVAL] = command_eval,
    [COMMAND_SIMPLIFY] = command_simplify,
    [COMMAND_GET_ASSIGNMENT] = command_get_assignment,
    [COMMAND_GET_UNSAT_CORE] = command_get_unsat_core,
    [COMMAND_GET_UNSAT_ASSUMPTIONS] = command_get_unsat_assumptions,
    [COMMAND_GET_PROOF_OUTLINE] = command_get_proof_outline,
    [COMMAND_GET_DERIVATION] = command_get_derivation,
    [COMMAND_GET_SOLVED_FORM] = command_get_formula,
    [COMMAND_GET_QE] = command_get_formula,
    [COMMAND_GET_INTERPOLANT] = command_get_formula,
};

void execute_command(session *session, node *command)
{
    command_kind kind = command->command;
    session->context.is_transient = kind >= COMMAND_ECHO;
    if (kind == COMMAND_UNKNOWN)
        unknown_command(session, command->at);
    else if (kind >= COMMAND_ECHO && session->options.dump_trees)
        return; /* the output has to stay a script */
    else if (kind == COMMAND_GET_PROOF)
        session->result = RESULT_UNSUPPORTED;
    else if (handlers[kind])
        handlers[kind](session, command);
    else
        declare(&session->context, command);
}
