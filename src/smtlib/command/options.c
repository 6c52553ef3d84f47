#include "smtlib/command/options.h"

#include "smtlib/print/print.h"

#include <inttypes.h>

typedef enum {
    TYPE_FLAG, /* a bool, whose two values have the row's words */
    TYPE_OFFER,
    TYPE_ENGINE,
    TYPE_NUMBER,
    TYPE_CHANNEL,
    TYPE_FIXED,   /* only the row's first word is supported */
    TYPE_IGNORED, /* how z3 lays out replies or searches; clients insist on success */
} option_type;

enum { MOST_WORDS = 5 };

typedef struct {
    char name[28];
    uint8_t type, offset;
    char words[MOST_WORDS][15];
} option_row;

#define TRUTH           \
    {                   \
        "false", "true" \
    }
#define AT(field) offsetof(options, field)

static const option_row rows[] = {
    {"selector-semantics", TYPE_FLAG, AT(settings.default_values), {"standard", "default-values"}},
    {"engine", TYPE_ENGINE, AT(settings.engine), {"auto", "simplify", "search", "unroll", "reach"}},
    {"sat-core", TYPE_FLAG, AT(settings.own_sat_core), {"cadical", "own"}},
    {"timeout", TYPE_NUMBER, AT(settings.timeout), {""}},
    {"tick-limit", TYPE_NUMBER, AT(settings.tick_limit), {""}},
    {"tlimit", TYPE_NUMBER, AT(settings.timeout), {""}},
    {"tlimit-per", TYPE_NUMBER, AT(settings.timeout), {""}},
    {"memory", TYPE_NUMBER, AT(settings.memory), {""}},
    {"check-models", TYPE_FLAG, AT(settings.check_models), TRUTH},
    {"model-format", TYPE_FLAG, AT(graphviz), {"smtlib", "graphviz"}},
    {"dump-trees", TYPE_FLAG, AT(dump_trees), TRUTH},
    {"stats", TYPE_FLAG, AT(stats), TRUTH},
    {"profile-quantifiers", TYPE_FLAG, AT(profile_quantifiers), TRUTH},
    {"incremental", TYPE_FLAG, AT(incremental), TRUTH},
    {"print-success", TYPE_FLAG, AT(print_success), TRUTH},
    {"smtlib2_compliant", TYPE_FLAG, AT(print_success), TRUTH},
    {"global-declarations", TYPE_FLAG, AT(global_declarations), TRUTH},
    {"global-decls", TYPE_FLAG, AT(global_declarations), TRUTH},
    {"produce-models", TYPE_OFFER, AT(models), TRUTH},
    {"produce-assignments", TYPE_OFFER, AT(assignments), TRUTH},
    {"produce-unsat-cores", TYPE_OFFER, AT(cores), TRUTH},
    {"produce-unsat-assumptions", TYPE_OFFER, AT(assumptions), TRUTH},
    {"produce-assertions", TYPE_OFFER, AT(assertions), TRUTH},
    {"interactive-mode", TYPE_OFFER, AT(assertions), TRUTH},
    {"produce-interpolants", TYPE_OFFER, AT(interpolants), TRUTH},
    {"produce-proofs", TYPE_FIXED, 0, {"false"}},
    {"reproducible-resource-limit", TYPE_NUMBER, AT(resource_limit), {""}},
    {"rlimit", TYPE_NUMBER, AT(resource_limit), {""}},
    {"rlimit-per", TYPE_NUMBER, AT(resource_limit), {""}},
    {"dump-models", TYPE_FLAG, AT(dump_models), TRUTH},
    {"fp.engine", TYPE_IGNORED, 0, {""}},
    {"fixedpoint.engine", TYPE_IGNORED, 0, {""}},
    {"pp.max_depth", TYPE_IGNORED, 0, {""}},
    {"pp.min_alias_size", TYPE_IGNORED, 0, {""}},
    {"model.inline_def", TYPE_IGNORED, 0, {""}},
    {"random-seed", TYPE_NUMBER, AT(random_seed), {""}},
    {"verbosity", TYPE_NUMBER, AT(verbosity), {""}},
    {"regular-output-channel", TYPE_CHANNEL, AT(regular_channel), {"stdout"}},
    {"diagnostic-output-channel", TYPE_CHANNEL, AT(diagnostic_channel), {"stderr"}},
};

/* A unit of a resource limit is about a microsecond's work, as z3's is. Doubling this gives clients
 * that were tuned to z3 twice the time. */
enum { TICKS_PER_RESOURCE = 100 };

settings options_settings(const options *options)
{
    settings made = options->settings;
    uint64_t units = options->resource_limit;
    uint64_t ticks = units < UINT64_MAX / TICKS_PER_RESOURCE ? units * TICKS_PER_RESOURCE : 0;
    if (ticks > 0 && (made.tick_limit == 0 || ticks < made.tick_limit))
        made.tick_limit = ticks;
    return made;
}

static const option_row *find_row(const char *name)
{
    for (const option_row *row = rows; row < rows + sizeof rows / sizeof *rows; row++)
        if (strcmp(row->name, name) == 0)
            return row;
    return NULL;
}

static _Noreturn void reject_value(context *context, option_request request, const char *wanted)
{
    const char *given = diagnostic_excerpt(context->scratch, request.value, strlen(request.value));
    reject(context, request.where, "the option %s takes %s, but has %s", request.name, wanted,
           *given ? given : "no value");
}

static unsigned read_word(context *context, const option_row *row, option_request request)
{
    unsigned count = 0;
    for (; count < MOST_WORDS && row->words[count][0]; count++)
        if (strcmp(row->words[count], request.value) == 0)
            return count;
    text wanted = {.arena = context->scratch};
    for (unsigned i = 0; i < count; i++)
        text_format(&wanted, "%s%s", i == 0 ? "" : i + 1 < count ? ", " : " or ", row->words[i]);
    reject_value(context, request, text_string(&wanted));
}

bool option_set(context *context, options *options, option_request request, arena *lasting,
                outlet outlet)
{
    const option_row *row = find_row(request.name);
    if (!row)
        return false;
    void *field = (char *)options + row->offset;
    uint64_t number = 0;
    switch ((option_type)row->type) {
    case TYPE_FLAG:
        *(bool *)field = read_word(context, row, request);
        break;
    case TYPE_OFFER:
        *(offer *)field = read_word(context, row, request) ? OFFER_WANTED : OFFER_DECLINED;
        break;
    case TYPE_ENGINE:
        *(engine_kind *)field = read_word(context, row, request);
        break;
    case TYPE_NUMBER:
        if (!syntax_number(request.value, strlen(request.value), &number))
            reject_value(context, request, "a numeral");
        *(uint64_t *)field = number;
        break;
    case TYPE_CHANNEL:
        if (!outlet.write(outlet.data, request.value, "", 0))
            reject_value(context, request, "stdout, stderr or a file that can be written");
        *(const char **)field = arena_string(lasting, request.value, strlen(request.value));
        break;
    case TYPE_FIXED:
        return strcmp(request.value, row->words[0]) == 0;
    case TYPE_IGNORED:
        break;
    }
    return true;
}

bool option_write(text *out, const options *options, const char *name)
{
    const option_row *row = find_row(name);
    if (!row)
        return false;
    const void *field = (const char *)options + row->offset;
    const char *channel = NULL;
    switch ((option_type)row->type) {
    case TYPE_FLAG:
        text_add(out, row->words[*(const bool *)field]);
        break;
    case TYPE_OFFER:
        text_add(out, row->words[*(const offer *)field == OFFER_WANTED]);
        break;
    case TYPE_ENGINE:
        text_add(out, row->words[*(const engine_kind *)field]);
        break;
    case TYPE_NUMBER:
        text_format(out, "%" PRIu64, *(const uint64_t *)field);
        break;
    case TYPE_CHANNEL:
        channel = *(const char *const *)field ? *(const char *const *)field : row->words[0];
        print_string(out, channel, strlen(channel));
        break;
    case TYPE_FIXED:
        text_add(out, row->words[0]);
        break;
    case TYPE_IGNORED:
        return false;
    }
    return true;
}
