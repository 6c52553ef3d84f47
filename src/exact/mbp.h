/* Model-based projection for linear arithmetic over Int, Real or both.
 *
 * Reals go first, by the bound that is tightest in the model (Loos and Weispfenning). Integers go
 * by the tightest bound and the model's residue (Cooper).
 */
#ifndef COPSE_EXACT_MBP_H
#define COPSE_EXACT_MBP_H

#include "model/model.h"

/* What becomes of the connectives that have none of the constants under them. */
typedef enum { PROJECT_KEEPING_FORMULAS, PROJECT_TO_LITERALS } projection_style;

/* The formula has no quantifier, and the evaluator finds it true and can tell each of its parts.
 * The constants are numbers or truth values. Appends formulas without them that are true in the
 * model, and imply that the formula holds for some of their values. All models together give
 * finitely many results. False if a constant stands under anything but linear arithmetic and
 * connectives. */
bool project_numbers(model *model, arena *arena, term *formula, term_vector constants,
                     projection_style style, term_vector *cube);

#endif
