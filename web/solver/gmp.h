/* GMP's header for the WebAssembly build. GMP itself would take many minutes to cross-compile, so
 * this is mini-gmp, which has the same functions and is slower only on very large numbers. */
#ifndef COPSE_WEB_GMP_H
#define COPSE_WEB_GMP_H

#include <mini-gmp.h>
#include <mini-mpq.h>

#define GMP_LIMB_BITS 32
#define GMP_NUMB_BITS GMP_LIMB_BITS

_Static_assert(sizeof(mp_limb_t) * 8 == GMP_LIMB_BITS, "a limb is a long");

#endif
