/* The paper's reduction of datatypes to trees: each becomes a codatatype, and each of its constants
 * and bound variables is guarded by fin.
 *
 * A datatype stays well-founded where no guard can say so: if it contains infinite trees, lies
 * inside a codatatype, or is in the rank of a function or a selector that the formula applies.
 */
#ifndef COPSE_TREES_FIN_GUARDS_H
#define COPSE_TREES_FIN_GUARDS_H

#include "term/term.h"

/* A formula over new sorts and constants, with the old names, that is satisfiable exactly when this
 * one is. It must apply no recursive function. */
term *add_fin_guards(store *store, term *formula);

#endif
