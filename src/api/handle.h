/* What is behind the library's handles.
 *
 * Each call is one transaction on the session, and most put together the syntax of a command, so
 * the library and scripts are checked by the same code. A sort's or term's handle is a number that
 * is never used again, bound among the global names: it goes when its scope does. The user sees
 * each number plus the solver's salt, so that another solver's handle matches none.
 */
#ifndef COPSE_API_HANDLE_H
#define COPSE_API_HANDLE_H

#include "copse.h"
#include "smtlib/command/script.h"

struct copse {
    session session;
    script script;
    text output; /* the replies that no writer took */
    text shown;  /* the string that was returned last */
    uint64_t handle_count, salt;
    value_vector values;    /* that have been handed out, by their ids */
    uint32_t values_serial; /* of the answer that they belong to */
    bool was_given_failure; /* the running call has met a handle whose id is 0 */
    copse_writer *writer;   /* NULL if the replies go to `output` */
    void *writer_data;
    enum { WRITER_IDLE, WRITER_RUNNING, WRITER_REFUSED } writing; /* refused: it called us */
    copse_status status;
    char message[SCRIPT_MESSAGE];
};

/* False if the solver is NULL, or the call comes from its writer, in the middle of a script. */
bool api_admits(copse *solver);

/* Runs `work` as a transaction, with `data`, and records how it ended. */
copse_status api_call(copse *solver, void (*work)(copse *solver, void *data), void *data);

/* For work that returns a handle's id; 0 if it fails. */
uint64_t api_make(copse *solver, uint64_t (*work)(copse *solver, const void *data),
                  const void *data);

/* For work that writes the session's reply; NULL if it fails. */
const char *api_text(copse *solver, void (*work)(copse *solver, void *data), void *data);

/* The rest are for use within such work. */

_Noreturn void api_reject(copse *solver, const char *cause);
/* For a handle that is not valid. `last` is the highest number that one of its kind has had. */
_Noreturn void api_reject_handle(copse *solver, uint64_t id, uint64_t last);

uint64_t api_keep_sort(copse *solver, sort *kept);
uint64_t api_keep_term(copse *solver, term *kept);
uint64_t api_keep_value(copse *solver, value *kept);

node api_sort(copse *solver, copse_sort handle);
node api_term(copse *solver, copse_term handle);
node api_closed_term(copse *solver, copse_term handle);
value *api_value(copse *solver, copse_value handle);
node api_name(copse *solver, const char *name);
node api_parse(copse *solver, syntax_goal goal, const char *written);

sort *api_bitvector_sort(copse *solver, uint32_t width);

/* A node whose children the caller fills in: `extra`, then one for each of the user's items. */
node api_list(copse *solver, node_kind kind, uint32_t extra, size_t count, const void *items);

/* A command with a copy of these parts. */
node *api_command(copse *solver, command_kind kind, uint32_t count, const node *parts);

#endif
