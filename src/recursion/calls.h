/* The calls of defined functions in a term, each with the condition under which it matters.
 *
 * A branch of an `ite` matters when it is taken. An argument of `and` or `or` matters when those
 * that are looked at before it leave the result open: first those without calls, then the others
 * from left to right.
 */
#ifndef COPSE_RECURSION_CALLS_H
#define COPSE_RECURSION_CALLS_H

#include "recursion/definitions.h"

typedef struct {
    term *call;
    term *condition; /* has the variables that are bound around the call */
} guarded_call;

typedef VECTOR(guarded_call) call_vector;

call_vector calls_find(const specification *spec, arena *arena, term *root);

#endif
