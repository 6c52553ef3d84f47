/* Room for GMP's own allocations. GMP cannot report that it is out of memory, so whoever gives it a
 * number of the user's size asks here first. */
#ifndef COPSE_TERM_GMP_GUARD_H
#define COPSE_TERM_GMP_GUARD_H

#include "util/budget.h"

/* Stops unless the limit and the system leave room to work on a number of so many bits. */
void require_room_for_number(budget *budget, uint64_t bits);

#endif
