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
copse_sort copse_bitvector_sort(copse *solver, uint32_t width);
copse_sort copse_array_sort(copse *solver, copse_sort index, copse_sort element);
const char *copse_sort_text(copse *solver, copse_sort shown);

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
/* Of sort Real. */
copse_term copse_rational(copse *solver, int64_t numerator, int64_t denominator);
/* The bits must fit the width. Those past the 64th are 0. */
copse_term copse_bitvector(copse *solver, uint32_t width, uint64_t bits);
/* The array of this sort that holds `element` at every index. */
copse_term copse_constant_array(copse *solver, copse_sort array, copse_term element);
/* Any closed term: "(cons zero nil)", "1.5", "#xff". */
copse_term copse_parse_term(copse *solver, const char *written);

/* `function` is a name, such as "cons", "=", "fin", "+", "select" or "bvadd", or an identifier in
 * parentheses, such as "(_ is cons)", "(_ extract 7 0)" or "(as nil (List Int))". */
copse_term copse_apply(copse *solver, const char *function, size_t count,
                       const copse_term *arguments);

copse_term copse_forall(copse *solver, size_t count, const copse_term *variables, copse_term body);
copse_term copse_exists(copse *solver, size_t count, const copse_term *variables, copse_term body);

copse_sort copse_term_sort(copse *solver, copse_term sorted);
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

/* Values, after COPSE_SAT. After COPSE_UNKNOWN they are those of the last candidate. */

copse_value copse_evaluate(copse *solver, copse_term closed);

typedef enum {
    COPSE_VALUE_FAILED = -1,
    COPSE_VALUE_CONSTRUCTOR, /* of a datatype, a codatatype or Bool */
    COPSE_VALUE_INTEGER,
    COPSE_VALUE_REAL,
    COPSE_VALUE_BITVECTOR,
    COPSE_VALUE_STRING,
    COPSE_VALUE_ARRAY,
    COPSE_VALUE_ELEMENT, /* of an uninterpreted sort */
} copse_kind;

copse_kind copse_value_kind(copse *solver, copse_value tree);

typedef struct {
    const char *constructor; /* "true" and "false" are constructors; NULL for the other kinds */
    size_t field_count;
    bool finite;
} copse_root;

copse_status copse_value_root(copse *solver, copse_value tree, copse_root *root);
copse_value copse_value_field(copse *solver, copse_value tree, size_t index);

/* A number that does not fit is COPSE_UNAVAILABLE; its text has it in full. The first two take an
 * Int or a Real. A fraction is in lowest terms, and its denominator is positive. */
copse_status copse_value_integer(copse *solver, copse_value number, int64_t *whole);
copse_status copse_value_rational(copse *solver, copse_value number, int64_t *numerator,
                                  int64_t *denominator);
copse_status copse_value_bitvector(copse *solver, copse_value bitvector, uint64_t *bits);

/* An array holds its background everywhere but in finitely many cells. */
typedef struct {
    copse_value index, element;
} copse_cell;

copse_value copse_value_background(copse *solver, copse_value array);
/* Sets `count` to the number of cells, and writes as many as there is room for. Cells at numbers
 * come in rising order. */
copse_status copse_value_cells(copse *solver, copse_value array, size_t room, copse_cell *cells,
                               size_t *count);

/* As get-value prints it. */
const char *copse_value_text(copse *solver, copse_value tree);

/* The whole model, as get-model prints it in SMT-LIB and for Graphviz. */
const char *copse_model_text(copse *solver);
const char *copse_model_graph(copse *solver);

/* Optimisation. Objectives are scoped like assertions, and numbered from 0 as they are made. A
 * check optimises each among the models that are best for those before it. */

/* An Int, a Real, or a bit-vector, which counts as unsigned. */
copse_status copse_minimize(copse *solver, copse_term objective);
copse_status copse_maximize(copse *solver, copse_term objective);
/* The weight is a number. A group, which may be NULL, is one objective from its first use: the
 * total weight of its false formulas is minimised. */
copse_status copse_assert_soft(copse *solver, copse_term formula, copse_term weight,
                               const char *group);
size_t copse_objective_count(const copse *solver);

typedef enum {
    COPSE_OPTIMUM_OPEN,       /* the check was cut short, or an earlier objective is unbounded */
    COPSE_OPTIMUM_ATTAINED,   /* the model has the limit */
    COPSE_OPTIMUM_APPROACHED, /* models come as close to the limit as one likes, but none has it */
    COPSE_OPTIMUM_UNBOUNDED,
} copse_optimum_kind;

/* The values are of sort Real, and have the id 0 where there is none. */
typedef struct {
    copse_optimum_kind kind;
    copse_value reached; /* some model has this value */
    copse_value limit;   /* no model is better */
} copse_optimum;

/* After COPSE_SAT or COPSE_UNKNOWN. */
copse_status copse_objective_optimum(copse *solver, size_t index, copse_optimum *optimum);

#ifdef __cplusplus
}
#endif

#endif
