/* The way back from a model of a rewritten problem to a model of the original one.
 *
 * A pass that takes a symbol out of the problem pushes a step that says what it stood for. The
 * steps are undone from the top, so a meaning may mention what later passes have taken out.
 */
#ifndef COPSE_PREPROCESS_CONVERSION_H
#define COPSE_PREPROCESS_CONVERSION_H

#include "model/model.h"

/* The subject is a constant, an application to closed arguments, or a selector on a variable. The
 * last gives the selector's results on other constructors, and its meaning may have that variable.
 * Neither term has a quantifier. */
typedef struct {
    term *subject, *meaning;
} conversion_step;

typedef VECTOR(conversion_step) conversion_stack;

void conversion_undo(const conversion_stack *steps, model *model);

#endif
