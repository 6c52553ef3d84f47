/* Rational trees in canonical form: two values are the same tree exactly when they are the same
 * object. A value is a literal, or a constructor with fields, which may lead back to it. So the
 * graph below a value is its smallest form.
 */
#ifndef COPSE_MODEL_VALUE_H
#define COPSE_MODEL_VALUE_H

#include "term/term.h"
#include "util/map.h"

typedef struct value {
    uint32_t id;     /* dense, in the order of creation */
    uint32_t height; /* no path without a repeated value is longer */
    bool finite;
    bool cyclic; /* lies on a cycle itself */
    sort *sort;
    symbol *constructor; /* NULL for a literal */
    term *literal;
    struct value *fields[];
} value;

typedef VECTOR(value *) value_vector;

/* The owner of a set of values. It lives in its arena, and must go before the terms it uses and
 * before the size of an uninterpreted sort changes. It is consistent after any stop. */
typedef struct value_pool value_pool;

value_pool *value_pool_new(arena *arena, store *store);
/* The id that the next new value will get: a value is fresh if its id is at least that. */
uint32_t value_pool_size(const value_pool *pool);

value *value_boolean(value_pool *pool, bool truth);
value *value_literal(value_pool *pool, term *literal);
value *value_construct(value_pool *pool, symbol *constructor, value *const *fields);

static inline bool value_is_true(const value *truth)
{
    return truth->constructor->index == 1;
}

/* A node of a system of equations: a known value, or else a constructor on other nodes. */
typedef struct {
    value *value;
    symbol *constructor;
    const uint32_t *fields;
} value_node;

/* Fills in the value of every node. The system may have cycles. */
void values_solve(value_pool *pool, value_node *nodes, uint32_t count);

value *value_default(value_pool *pool, sort *sort);

/* A different finite tree for each index below the sort's finite_count, or infinite tree below its
 * infinite_count. Where that count is not SORT_MANY these are all of them. The graph of the
 * result is small: logarithmic in the index, but for parts that can only count in unary. It makes
 * the result and its subtrees, and nothing else. */
value *value_nth(value_pool *pool, sort *sort, bool finite, uint64_t index);

/* A different tree for each index below sort_size, the finite ones first. */
value *value_nth_of_any(value_pool *pool, sort *sort, uint64_t index);

/* A finite or infinite tree that was not in the pool, and so is no subtree of any value made
 * so far. The count must be SORT_MANY. Repeated calls take about constant time each. */
value *value_fresh(value_pool *pool, sort *sort, bool finite);

/* A closed term for the value, with a letrec if it is infinite. */
term *value_term(value_pool *pool, value *tree);
/* The same, but `names` has terms that stand for some of the value's proper parts, by value id. */
term *value_term_with_names(value_pool *pool, value *tree, const map *names);

#endif
