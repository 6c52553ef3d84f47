/* Letrec in the form that the engines take: closed, and with one of its variables as its body. */
#ifndef COPSE_PREPROCESS_LETREC_H
#define COPSE_PREPROCESS_LETREC_H

#include "term/term.h"

/* An equivalent formula. A letrec that depends on a quantified variable becomes an existential
 * around the nearest atom, which is right under any polarity since its equations have exactly one
 * solution. */
term *remove_open_letrec(store *store, term *formula);

#endif
