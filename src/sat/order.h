/* The order of decisions: a heap of variables by activity, older ones first among equals. */
#ifndef COPSE_SAT_ORDER_H
#define COPSE_SAT_ORDER_H

#include "util/vector.h"

typedef struct {
    double activity;
    uint32_t position; /* in the heap plus one, or 0 */
} order_entry;

typedef struct {
    VECTOR(order_entry) entries;
    index_vector heap;
    double increment;
} order;

void order_add_variable(arena *arena, order *order);
void order_remove_last_variable(order *order);

void order_insert(order *order, uint32_t variable);
/* The heap is not empty. */
uint32_t order_pop(order *order);

/* Whether the first variable would be decided before the second. */
bool order_precedes(const order *order, uint32_t first, uint32_t second);

void order_bump(order *order, uint32_t variable);
/* By so many times the highest activity that conflicts can give. */
void order_raise(order *order, uint32_t variable, double times);
void order_decay(order *order);

#endif
