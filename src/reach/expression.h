/* Terms in a form that is quick to evaluate on partial trees.
 *
 * What the partial trees cannot express is a new variable: an unspecified function, an operator on
 * anything but literals, a selector on another constructor. So every model of a formula is an
 * instance of one of its solutions, but a solution need not have a model.
 */
#ifndef COPSE_REACH_EXPRESSION_H
#define COPSE_REACH_EXPRESSION_H

#include "reach/partial.h"

typedef struct expression expression;

/* What an evaluation waits for: the root of a variable, or else the truth of a formula. */
typedef struct {
    partial_tree *variable;
    expression *formula;
} obstacle;

struct expression {
    term *source;
    partial_tree *value; /* in the present case; for a formula also what it is assumed to be */
    uint64_t blocked_at; /* the space's version at which `blocker` was found */
    obstacle blocker;
    term_kind kind; /* TERM_VARIABLE for constants, and all else that is a variable */
    uint32_t arity;
    expression *args[];
};

/* The memo is by term id. The term has no binder, and no sort with infinite trees. */
expression *expression_compile(tree_space *space, map *memo, term *source);

/* Resolved; or NULL, and the expression's blocker says why. */
partial_tree *expression_value(tree_space *space, expression *subject);
/* 1, -1, or 0 if open. */
int expression_truth(tree_space *space, expression *formula);

#endif
