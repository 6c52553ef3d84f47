/* GMP's header for the WebAssembly build. GMP itself would take many minutes to cross-compile, so
 * this is mini-gmp, which has most of its functions and is slower only on very large numbers. */
#ifndef COPSE_WEB_GMP_H
#define COPSE_WEB_GMP_H

#include <mini-gmp.h>
#include <mini-mpq.h>

#define GMP_LIMB_BITS 32
#define GMP_NUMB_BITS GMP_LIMB_BITS

/* mini-gmp 6.2 lacks these. An int is as wide as a long here. */
#define mpz_fits_sint_p mpz_fits_slong_p
#define mpz_fits_uint_p mpz_fits_ulong_p

_Static_assert(sizeof(mp_limb_t) * 8 == GMP_LIMB_BITS, "a limb is a long");

#endif
