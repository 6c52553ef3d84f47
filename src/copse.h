/* libcopse: an SMT solver for datatypes and codatatypes.
 *
 * A `copse` is one solver. It runs SMT-LIB text, or takes sorts and terms that are built by calls;
 * the two can be mixed, and share their names and scopes. One thread at a time may use it, except
 * for copse_interrupt. Solvers share nothing.
 *
 * No call prints or exits. One that fails changes nothing, and returns a status other than
 * COPSE_OK, NULL, or a handle whose id is 0; copse_error then says why. A call that is given such
 * a handle fails too and keeps that message, so a whole term may be built and tested once.
 * A NULL solver is refused too. Strings are UTF-8. One that is returned lasts until the solver
 * returns another.
 */
#ifndef COPSE_H
#define COPSE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct copse copse;

typedef enum {
    COPSE_OK,
    COPSE_UNSUPPORTED, /* an option that copse does not have */
    COPSE_UNAVAILABLE, /* a question that has no answer now, such as a value after unsat */
    COPSE_REJECTED,    /* bad input */
    COPSE_NO_MEMORY,
    COPSE_INTERRUPTED, /* outside a check, which answers COPSE_UNKNOWN instead */
    COPSE_OUTPUT_FAILED,
} copse_status;

typedef enum { COPSE_FAILED = -1, COPSE_UNKNOWN, COPSE_SAT, COPSE_UNSAT } copse_verdict;

/* Sorts and terms last until the scope in which they were made is popped, and values until the
 * assertions change or are checked again. A handle that is out of date, or from another solver, is
 * refused. Two values have the same id exactly when they are the same tree, which is how a walk
 * sees a cycle. */
typedef struct {
    uint64_t id;
} copse_sort;
typedef struct {
    uint64_t id;
} copse_term;
typedef struct {
    uint64_t id;
} copse_value;

/* The solver */

const char *copse_version(void);

/* NULL if memory is short. */
copse *copse_new(void);
void copse_free(copse *solver);

/* How the last call ended, and the message of the last one that failed. */
copse_status copse_last_status(const copse *solver);
const char *copse_error(const copse *solver);

/* As set-option, without the colon: ("timeout", "500"). The setting survives (reset). */
copse_status copse_set_option(copse *solver, const char *name, const char *value);

/* Ends the check or command that is running, if any. Safe in any thread or signal handler. */
void copse_interrupt(copse *solver);

/* Scripts */

/* Runs commands up to the first bad one. */
copse_status copse_run(copse *solver, const char *commands);

/* The replies of the last script, unless a writer took them. They go when the next one begins. */
const char *copse_output(const copse *solver);

/* Gets each reply whole, for the channel "stdout", "stderr" or the file that a script named, and
 * returns false if that cannot be written. A length of 0 only asks whether it could. It runs in the
 * middle of a script, so its calls on this solver are refused, but for copse_interrupt,
 * copse_set_writer and those that take a const solver. */
typedef bool copse_writer(void *data, const char *channel, const char *bytes, size_t length);
void copse_set_writer(copse *solver, copse_writer *writer, void *data);

/* A script that comes in pieces, cut anywhere. The name is for messages, and must last until
 * copse_end. With `keep_going` a bad command gets its error, has no effect, and the next is run. */
void copse_begin(copse *solver, const char *name, bool keep_going);
/* Runs the commands that these bytes complete. False once the script is over, or if refused. */
bool copse_feed(copse *solver, const char *bytes, size_t length);
/* Whether no command has been started and not yet closed. */
bool copse_between_commands(const copse *solver);
/* `failure` is NULL at the end of the input, or says why the rest could not be read. The status is
 * that of the last error, unanswered questions aside. */
copse_status copse_end(copse *solver, const char *failure);

/* Sorts and declarations. Names are given without bars. */

/* "Bool", "(_ BitVec 8)", "(List Nat)". */
copse_sort copse_parse_sort(copse *solver, const char *written);
copse_sort copse_declare_sort(copse *solver, const char *name);

typedef struct {
    const char *selector;
    const char *sort; /* as for copse_parse_sort; may name the datatypes being declared */
} copse_field;

typedef struct {
    const char *name;
    size_t field_count;
    const copse_field *fields;
} copse_constructor;

typedef struct {
    const char *name;
    size_t constructor_count;
    const copse_constructor *constructors;
} copse_datatype;

/* Datatypes that may contain each other; with `codata`, codatatypes. */
copse_status copse_declare_datatypes(copse *solver, bool codata, size_t count,
                                     const copse_datatype *datatypes);

copse_status copse_declare_function(copse *solver, const char *name, size_t arity,
                                    const copse_sort *domain, copse_sort range);

/* Terms */

/* Declares a constant and returns it. */
copse_term copse_constant(copse *solver, const char *name, copse_sort sort);
/* A new variable, for a quantifier. */
copse_term copse_variable(copse *solver, const char *name, copse_sort sort);
copse_term copse_integer(copse *solver, int64_t number);
/* Any closed term: "(cons zero nil)", "1.5", "#xff". */
copse_term copse_parse_term(copse *solver, const char *written);

/* `function` is a name, such as "cons", "and", "=" or "fin", or an identifier in parentheses, such
 * as "(_ is cons)" or "(as nil (List Int))". */
copse_term copse_apply(copse *solver, const char *function, size_t count,
                       const copse_term *arguments);

copse_term copse_forall(copse *solver, size_t count, const copse_term *variables, copse_term body);
copse_term copse_exists(copse *solver, size_t count, const copse_term *variables, copse_term body);

const char *copse_term_text(copse *solver, copse_term shown);

/* Solving */

copse_status copse_assert(copse *solver, copse_term formula);
copse_status copse_push(copse *solver);
copse_status copse_pop(copse *solver);

copse_verdict copse_check(copse *solver, size_t count, const copse_term *assumptions);
/* After COPSE_UNKNOWN: "timeout", "incomplete: ..." and so on. */
const char *copse_reason_unknown(copse *solver);
/* After COPSE_UNSAT: sets a flag for each assumption, true if the refutation needs it. */
copse_status copse_unsat_assumptions(copse *solver, bool *needed);

/* The assertions in solved form, as get-solved-form prints them. */
copse_term copse_simplify(copse *solver);
/* An equivalent formula without quantifiers. */
copse_term copse_eliminate(copse *solver, copse_term formula);

/* Values, after COPSE_SAT */

copse_value copse_evaluate(copse *solver, copse_term closed);

typedef struct {
    const char *constructor; /* "true" and "false" are constructors; NULL for a literal */
    size_t field_count;
    bool finite;
} copse_root;

copse_status copse_value_root(copse *solver, copse_value tree, copse_root *root);
copse_value copse_value_field(copse *solver, copse_value tree, size_t index);
/* As get-value prints it. */
const char *copse_value_text(copse *solver, copse_value tree);

/* The whole model, as get-model prints it in SMT-LIB and for Graphviz. */
const char *copse_model_text(copse *solver);
const char *copse_model_graph(copse *solver);

#ifdef __cplusplus
}
#endif

#endif
