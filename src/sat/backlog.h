/* Work for things that outlive the decision level at which they were made.
 *
 * A node or a clause that is made under decisions has effects, such as a merge or an implied
 * literal, that a backtrack undoes although their cause stays. So the work is kept, and comes due
 * again after each backtrack below the level at which it was last done, until that is level 0.
 */
#ifndef COPSE_SAT_BACKLOG_H
#define COPSE_SAT_BACKLOG_H

#include "util/vector.h"

typedef struct {
    uint32_t kind, first, second; /* the owner's */
    uint32_t level;
} backlog_item;

typedef struct {
    VECTOR(backlog_item) items;
    uint32_t done; /* the levels of these items never fall along the vector */
} backlog;

static inline void backlog_add(arena *arena, backlog *backlog, uint32_t kind, uint32_t first,
                               uint32_t second)
{
    VECTOR_PUSH(arena, backlog->items, (backlog_item){kind, first, second, 0});
}

static inline bool backlog_is_due(const backlog *backlog)
{
    return backlog->done < backlog->items.size;
}

static inline void backlog_clear(backlog *backlog)
{
    backlog->items.size = backlog->done = 0;
}

/* The next item that is due, which the caller carries out at this level. */
static inline backlog_item backlog_take(backlog *backlog, uint32_t level)
{
    backlog->items.at[backlog->done].level = level;
    backlog_item next = backlog->items.at[backlog->done++];
    if (level == 0 && !backlog_is_due(backlog))
        backlog_clear(backlog);
    return next;
}

static inline void backlog_backtrack(backlog *backlog, uint32_t level)
{
    while (backlog->done > 0 && backlog->items.at[backlog->done - 1].level > level)
        backlog->done--;
}

#endif
