/* The state that commands work on, and the transaction in which each of them runs.
 *
 * A command elaborates first and changes the solver last. If it stops, whether for bad input or
 * for lack of memory or stack, what it declared and made is taken back. Its reply is only
 * collected, so it can be run again on a larger stack.
 */
#ifndef COPSE_SMTLIB_COMMAND_SESSION_H
#define COPSE_SMTLIB_COMMAND_SESSION_H

#include "quantifier/profile.h"
#include "smtlib/command/options.h"
#include "smtlib/elaborate/polymorphism.h"
#include "solver/solver.h"

typedef enum {
    RESULT_DONE,
    RESULT_UNSUPPORTED,
    RESULT_UNAVAILABLE, /* a sound question that has no answer now */
    RESULT_REJECTED,
    RESULT_NO_MEMORY,
    RESULT_INTERRUPTED,
    RESULT_OUTPUT_FAILED,
} result;

/* One for each of the solver's assertions. The strings live in the store, and may be NULL. */
typedef struct {
    const char *label, *source;
    bool is_polymorphic; /* then the solver has `true` in its place */
    bool is_goal;        /* it is written (not ...), so a model shows its variables */
    bool names_element;  /* it has an abstract value */
    bool blocks_model;   /* it is from block-model, so the script has not named those itself */
} assertion_note;

typedef struct {
    symbol *selector;
    term *earlier;
} default_change;

/* The sizes of what a pop shrinks. */
typedef struct {
    uint32_t names, notes, polymorphic, defaults, elements;
} scope;

/* What a reset forgets. */
typedef struct {
    arena memory;
    store store;
    solver solver;
    VECTOR(scope) scopes;
    uint64_t plain_names[PLAIN_NAMES]; /* the context's */
    uint32_t kept_names;               /* global declarations reach this far */
    VECTOR(assertion_note) notes;
    VECTOR(const stencil *) polymorphic; /* assertions that the solver sees only instances of */
    VECTOR(default_change) defaults;
    term_vector elements; /* the abstract values that assertions name */
} problem;

/* The last check, for as long as the assertions stay as they were. */
typedef struct {
    bool stands;
    outcome outcome;
    uint32_t serial; /* tells this answer from the earlier ones */
    uint32_t assumption_count;
    const char **assumptions; /* as written, or NULL; in `memory` */
    /* From `first_instance` on, the solver's assumptions are instances of polymorphic assertions.
     * For each, the place of its assertion among those. */
    uint32_t first_instance;
    index_vector instance_sources;
    uint32_t first_size;        /* where those from abstract_values.h start */
    bool names_element;         /* one of the listed assumptions has an abstract value */
    term_vector goals;          /* the assumptions that are written (not ...) */
    term_vector goal_constants; /* that stand for the variables of a `prove` */
    arena memory;
} answer;

typedef struct session {
    budget budget;
    arena lasting, scratch;
    arena_mark idle_scratch;
    outlet outlet;
    options options;
    options initial_options; /* what reset returns to */
    bool has_logic, has_dumped;
    bool continues_after_errors;
    place command_start; /* of the next command that has a text */

    bool has_problem; /* the problem and the context are set up on first use */
    problem problem;
    context context;
    answer answer;
    instance_profile profile; /* in `lasting` */

    bool committed; /* the solver has seen what the running command made */
    result result;
    text reply; /* in `scratch`, so it lasts until the next transaction */
    diagnostic fault;
} session;

/* Allocates nothing. The session must not move. */
void session_init(session *session, outlet outlet);
void session_free(session *session);

/* Runs one command. `source` is its text, or NULL. Unless it is done or unsupported, `fault` says
 * what went wrong. */
result session_transact(session *session, const char *source,
                        void (*work)(struct session *session, void *data), void *data);

/* The solver, for a command that has finished elaborating. */
solver *session_solver(session *session);

/* Drops all declarations, assertions and scopes. The running command must do nothing more. */
void session_drop_problem(session *session);

void session_forget_answer(session *session);

/* Ends the command with an error that leaves the run and its status as they are. */
_Noreturn void session_refuse(session *session, const node *where, const char *cause);

#endif
