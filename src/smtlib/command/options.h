/* The options of set-option and get-option. The command line and the library set the same ones. */
#ifndef COPSE_SMTLIB_COMMAND_OPTIONS_H
#define COPSE_SMTLIB_COMMAND_OPTIONS_H

#include "preprocess/settings.h"
#include "smtlib/elaborate/context.h"

/* The state of a :produce-... option. Models, cores and the like cost nothing until they are asked
 * for, so they are given unless the script has set the option to false. */
typedef enum { OFFER_UNSAID, OFFER_WANTED, OFFER_DECLINED } offer;

/* All zero gives the defaults. */
typedef struct {
    settings settings;
    bool print_success, global_declarations, dump_trees, stats, graphviz, incremental, dump_models;
    bool profile_quantifiers;
    offer models, assignments, cores, assumptions, assertions, interpolants;
    uint64_t resource_limit;         /* in units like z3's; 0 for none */
    uint64_t random_seed, verbosity; /* kept only to be reported */
    const char *regular_channel, *diagnostic_channel;
} options;

/* What the solver is given. */
settings options_settings(const options *options);

/* Delivers bytes to the channel "stdout", "stderr", or the file of that name; false if it cannot.
 * With no bytes it only tries the channel. */
typedef struct {
    bool (*write)(void *data, const char *channel, const char *bytes, size_t length);
    void *data;
} outlet;

static inline const char *regular_channel(const options *options)
{
    return options->regular_channel ? options->regular_channel : "stdout";
}

static inline const char *diagnostic_channel(const options *options)
{
    return options->diagnostic_channel ? options->diagnostic_channel : "stderr";
}

/* A setting as it was written. The name has no colon, and a string has no quotes. */
typedef struct {
    const char *name, *value;
    const node *where;
} option_request;

/* False if the option, or this value of it, is not supported. Rejects a value of the wrong kind.
 * The names of channels are kept in `lasting`. */
bool option_set(context *context, options *options, option_request request, arena *lasting,
                outlet outlet);

/* False if the option is not supported. */
bool option_write(text *out, const options *options, const char *name);

#endif
