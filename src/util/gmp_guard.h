/* The limits on a call of GMP. GMP can neither be interrupted nor report that it is out of memory,
 * so whoever gives it a number of the user's size asks here first. A call that would run far past
 * the time limit is not started: the timeout comes early instead of late. */
#ifndef COPSE_UTIL_GMP_GUARD_H
#define COPSE_UTIL_GMP_GUARD_H

#include "util/budget.h"

/* The classes of GMP's running times. */
typedef enum {
    GMP_LINEAR,
    GMP_PRODUCT,
    GMP_QUOTIENT,
    GMP_DECIMAL, /* to or from base ten; give the number's length twice */
    GMP_GCD,     /* also all arithmetic on fractions */
} gmp_work;

/* About how long the work takes on two numbers of so many bits. */
uint64_t gmp_ticks(gmp_work work, uint64_t bits, uint64_t other_bits);

/* Counts the ticks of a call, and stops unless there is time for it. */
void require_time_for_call(budget *budget, uint64_t ticks);

/* Stops unless the limit and the system leave room to work on a number of so many bits. */
void require_room_for_number(budget *budget, uint64_t bits);

/* Both, for reading or writing a number in this base. */
void require_conversion(budget *budget, uint64_t bits, int base);

#endif
