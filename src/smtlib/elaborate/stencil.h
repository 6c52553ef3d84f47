/* Syntax that is kept, and elaborated anew for each choice of sorts.
 *
 * Its names bind where they are written. A stencil sees no later declaration. And it is tried at
 * once on sorts about which nothing is known, which reports any fault where it stands, and settles
 * for every instance which of its declarations an overloaded name means.
 */
#ifndef COPSE_SMTLIB_ELABORATE_STENCIL_H
#define COPSE_SMTLIB_ELABORATE_STENCIL_H

#include "smtlib/elaborate/family.h"
#include "smtlib/elaborate/signature.h"
#include "util/map.h"

typedef struct stencil {
    generic generic;     /* of a function; first, so that it leads here */
    signature signature; /* an assertion has only a body */
    node parameters;     /* a list of symbols */
    const char *source;
    place start;
    bool real_numerals;
    const char *unusable; /* why its body could not be read, or NULL */
    bool *is_numeric;     /* for each parameter: is it used in arithmetic, as TIP's may be? */
    uint32_t horizon;
    map choices; /* by the offset of a name: its binding, or NULL for the built-in function */
} stencil;

/* Moves the command to where it lasts as long as its scope, and declares the built-in datatypes
 * that it names, which could not be declared later. */
node *stencil_keep_command(context *context, const node *command);

/* The parameters and the signature are parts of such a command. */
stencil *stencil_new(context *context, const node *parameters, uint32_t count, signature signature);

typedef struct {
    uint32_t offset;
    const binding *chosen;
} overload_choice;

/* One instantiation under way, and what it has put aside. */
typedef struct stencil_use {
    const stencil *stencil;
    context outer;
    bool is_trial;
    uint32_t instances;              /* begun since this use was, if it is the outermost */
    VECTOR(overload_choice) choices; /* of a trial */
} stencil_use;

/* Between the two, the stencil's syntax can be elaborated at these sorts. Errors are put down to
 * `where`, which is in the running command. */
void stencil_enter(context *context, stencil_use *use, const node *where, const stencil *stencil,
                   sort *const *arguments);
void stencil_leave(context *context, const stencil_use *use);

/* A stand-in for each of its parameters, or Int for a numeric one. */
sort **stencil_any_sorts(context *context, const stencil *stencil);

/* Whether the last error was arithmetic on one of its parameters, which is then marked numeric. */
bool stencil_learn_numeric(context *context, stencil *stencil);

/* The first use. Whatever `elaborate` makes is taken back. */
void stencil_try(context *context, stencil *stencil,
                 void (*elaborate)(struct context *context, const struct stencil *stencil));

/* Whether this use is part of a trial, whose terms are thrown away. */
bool stencil_is_on_trial(const context *context);

/* Whether the trial has settled what this name means; see `choices`. */
bool stencil_has_choice(const context *context, const node *name, const binding **chosen);
/* Does nothing outside a trial. */
void stencil_note_choice(context *context, const node *name, const binding *chosen);

#endif
