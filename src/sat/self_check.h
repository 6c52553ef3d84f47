/* The checked build's way to fail. Checkers are compiled into every build, so that tests can feed
 * them wrong clauses, but only the checked build calls them while solving. */
#ifndef COPSE_SAT_SELF_CHECK_H
#define COPSE_SAT_SELF_CHECK_H

#ifdef COPSE_CHECKED

#include <stdio.h>
#include <stdlib.h>

enum { SELF_CHECKS = 1 };

/* A failure is a bug that could give a wrong verdict, so it must not pass for an `unknown`. */
#define SELF_CHECK(condition, what) \
    ((condition) ? (void)0 : ((void)fprintf(stderr, "self-check failed: %s\n", what), abort()))

#else

enum { SELF_CHECKS = 0 };

#define SELF_CHECK(condition, what) ((void)(0 && (condition) && (what)))

#endif

#endif
