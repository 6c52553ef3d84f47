/* The theories that copse lacks. Their sorts may be declared with, and their functions may stand in
 * definitions. The error comes when a command uses such a declaration or definition. */
#ifndef COPSE_SMTLIB_ELABORATE_UNSUPPORTED_H
#define COPSE_SMTLIB_ELABORATE_UNSUPPORTED_H

#include "smtlib/elaborate/family.h"

/* For a function that is not declared. Returns if it belongs to no such theory. */
void reject_if_unsupported(context *context, const node *name);

/* For a sort that is not declared, with or without indices, and on so many arguments. The family
 * of its stand-ins, or NULL if it belongs to no such theory. */
family *unsupported_family(context *context, const node *identifier, uint32_t arity);
bool unsupported_sort_is_infinite(const char *name, sort *const *arguments, uint32_t arity);

/* Returns unless the term has one of those sorts. */
void reject_if_of_unsupported_sort(context *context, const node *written, const term *made);

/* Runs `define`. If that meets such a theory, takes back what it did and returns the cause, which
 * lasts as long as the scope. Otherwise NULL. */
const char *unsupported_attempt(context *context, void (*define)(struct context *, void *),
                                node *command);
/* For the use of a name whose definition failed in that way. */
_Noreturn void reject_unusable(context *context, const node *name, const char *cause);

#endif
