/* The solutions of recursive definitions: how many there are, and which one a model takes.
 *
 * A definition that terminates or is productive has one solution. Any other may have several, so a
 * model that relies on one has to say what it gives on the calls that never end.
 */
#ifndef COPSE_RECURSION_SOLUTIONS_H
#define COPSE_RECURSION_SOLUTIONS_H

#include "recursion/definitions.h"

typedef enum { SOLUTIONS_UNKNOWN, SOLUTIONS_SOME, SOLUTIONS_ONE } solution_count;

/* `recursive` holds the function and all that it calls, with their definitions in place. */
solution_count definitions_solutions(store *store, const settings *settings,
                                     symbol_vector recursive, const symbol *function);

/* For a model of the specification: gives each symbol from define-fun-rec the values that the
 * model has chosen for its stand-in. */
void solutions_adopt(const specification *spec, model *model);

/* False if the model has chosen a value that breaks the function's definition. */
bool solution_is_respected(model *model, symbol *recursive);

#endif
