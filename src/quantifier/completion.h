/* From a candidate to a total model that has a chance to satisfy the universals.
 *
 * Only relevant entries are kept. For each large sort, or each of its large constructors, a
 * generic constant stands for all values that no entry names: an entry with a generic argument
 * becomes a case of the function's definition, so one instance at generic constants settles
 * infinitely many points. Where no case applies a function gives its most frequent result.
 */
#ifndef COPSE_QUANTIFIER_COMPLETION_H
#define COPSE_QUANTIFIER_COMPLETION_H

#include "quantifier/relevant_model.h"

/* The values of a sort up to this size are tried one by one. That is exact, but takes their number
 * to the power of the number of variables. */
enum { SMALL_SORT = 64 };

/* Asserts the generic constants that the candidate's universals lack. True if there were any. */
bool completion_add_generics(const relevant_model *candidate, uint32_t generation);

/* Shares the candidate's arena and values. Consistent definitions have their meaning in it. */
model *completion_model(const relevant_model *candidate);

/* Adds the candidate's values of the calls that may never end, if all of them are unfolded. They
 * are right if the candidate respects the operators and the universals. */
void completion_keep_loops(const relevant_model *candidate, model *completed);

#endif
