#include "sat/order.h"

/* Activities fade by this factor with each conflict. Nearer to 1, the order changes more slowly. */
#define DECAY 0.95
#define LARGEST_ACTIVITY 1e150

static bool precedes(const order *order, uint32_t left, uint32_t right)
{
    double first = order->entries.at[left].activity;
    double second = order->entries.at[right].activity;
    return first > second || (first == second && left < right);
}

bool order_precedes(const order *order, uint32_t first, uint32_t second)
{
    return precedes(order, first, second);
}

static void place(order *order, uint32_t variable, uint32_t index)
{
    order->heap.at[index] = variable;
    order->entries.at[variable].position = index + 1;
}

static void sift_up(order *order, uint32_t variable, uint32_t index)
{
    for (; index > 0 && precedes(order, variable, order->heap.at[(index - 1) / 2]);
         index = (index - 1) / 2)
        place(order, order->heap.at[(index - 1) / 2], index);
    place(order, variable, index);
}

static void remove_at(order *order, uint32_t index)
{
    order->entries.at[order->heap.at[index]].position = 0;
    uint32_t last = VECTOR_POP(order->heap);
    if (index == order->heap.size)
        return;
    for (uint32_t child = 2 * index + 1; child < order->heap.size; child = 2 * index + 1) {
        if (child + 1 < order->heap.size &&
            precedes(order, order->heap.at[child + 1], order->heap.at[child]))
            child++;
        if (precedes(order, last, order->heap.at[child]))
            break;
        place(order, order->heap.at[child], index);
        index = child;
    }
    sift_up(order, last, index);
}

void order_add_variable(arena *arena, order *order)
{
    if (order->entries.size == 0)
        order->increment = 1;
    VECTOR_PUSH(arena, order->entries, (order_entry){0});
    VECTOR_RESERVE(arena, order->heap, order->entries.size);
    order_insert(order, order->entries.size - 1);
}

void order_remove_last_variable(order *order)
{
    if (VECTOR_LAST(order->entries).position)
        remove_at(order, VECTOR_LAST(order->entries).position - 1);
    order->entries.size--;
}

void order_insert(order *order, uint32_t variable)
{
    if (!order->entries.at[variable].position)
        sift_up(order, variable, order->heap.size++);
}

uint32_t order_pop(order *order)
{
    uint32_t first = order->heap.at[0];
    remove_at(order, 0);
    return first;
}

static void add_activity(order *order, uint32_t variable, double amount)
{
    order_entry *entry = &order->entries.at[variable];
    entry->activity += amount;
    if (entry->position)
        sift_up(order, variable, entry->position - 1);
}

void order_bump(order *order, uint32_t variable)
{
    add_activity(order, variable, order->increment);
}

/* No activity reaches the sum of all increments so far. */
void order_raise(order *order, uint32_t variable, double times)
{
    add_activity(order, variable, times * order->increment / (1 - DECAY));
}

void order_decay(order *order)
{
    order->increment /= DECAY;
    if (order->increment < LARGEST_ACTIVITY)
        return;
    order->increment /= LARGEST_ACTIVITY;
    VECTOR_EACH (entry, order->entries)
        entry->activity /= LARGEST_ACTIVITY;
}
