/* The options that change solving. All zero gives the defaults. */
#ifndef COPSE_PREPROCESS_SETTINGS_H
#define COPSE_PREPROCESS_SETTINGS_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    ENGINE_AUTO,
    ENGINE_SIMPLIFY,
    ENGINE_SEARCH,
    ENGINE_UNROLL,
    ENGINE_REACH
} engine_kind;

typedef struct {
    engine_kind engine;
    bool default_values; /* the selector semantics */
    bool own_sat_core;   /* unroll does not use CaDiCaL */
    bool check_models;
    bool horn;                        /* the logic says that the assertions are Horn clauses */
    bool admits_definitions;          /* every recursive definition is taken to have a solution */
    uint64_t tick_limit;              /* for each check; 0 for none */
    uint64_t timeout;                 /* for each check, in milliseconds; 0 for none */
    uint64_t memory;                  /* in megabytes; 0 for none */
    struct instance_profile *profile; /* counts the instances of quantifiers; may be NULL */
} settings;

#endif
