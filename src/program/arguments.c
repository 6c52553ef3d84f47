#include "program/arguments.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

const char *argument_help(void)
{
    return "Usage: copse [OPTION]... [FILE]...\n"
           "Solve SMT-LIB scripts about datatypes and codatatypes. Each FILE starts afresh.\n"
           "With no FILE, or when FILE is -, read standard input.\n"
           "\n"
           "  --selector-semantics=standard|default-values\n"
           "                       what a selector gives on another constructor\n"
           "  --engine=auto|simplify|search|unroll|reach\n"
           "                       a forced engine answers unknown on what it cannot take\n"
           "  --sat-core=cadical|own\n"
           "                       the SAT solver of the unroll engine\n"
           "  --timeout=MS         the time limit for each check\n"
           "  --tick-limit=N       the same in counted work, which no clock or load affects\n"
           "  --reproducible-resource-limit=N, --rlimit=N\n"
           "                       the same in units of 100 ticks\n"
           "  --memory=MB          the memory limit for each check\n"
           "  --check-models       evaluate the assertions in each model\n"
           "  --model-format=smtlib|graphviz\n"
           "                       how get-model prints\n"
           "  --dump-trees         print each problem in the theory of trees, and do not solve\n"
           "  --dump-models        print the model after each sat\n"
           "  --print-success      answer every command\n"
           "  --stats              print statistics to standard error\n"
           "  --profile-quantifiers\n"
           "                       the same for the instances of each quantifier\n"
           "  --help, --version\n"
           "  --                   what follows are files\n"
           "\n"
           "The first value of each list is the default. Each option is also a set-option of the\n"
           "same name. The flags that common clients pass to z3 and cvc5 are accepted.\n"
           "Exit status: 0, 1 after bad input or a failure, 2 after a wrong command line.\n";
}

typedef enum {
    SWITCH,  /* --name, or --name=true|false */
    VALUED,  /* --name=value, or --name value */
    PREFIX,  /* z3's -name:value */
    SECONDS, /* the same, for a number of seconds */
} flag_form;

typedef struct {
    char flag[30];
    unsigned char form, kind;
    char option[28];
} flag_row;

#define SETS(flag, form, option)            \
    {                                       \
        flag, form, ARGUMENT_OPTION, option \
    }
#define OWN(name, form) SETS("--" name, form, name)
#define IGNORES(flag, form)              \
    {                                    \
        flag, form, ARGUMENT_IGNORED, "" \
    }

static const flag_row rows[] = {
    OWN("selector-semantics", VALUED),
    OWN("engine", VALUED),
    OWN("sat-core", VALUED),
    OWN("timeout", VALUED),
    OWN("tick-limit", VALUED),
    OWN("reproducible-resource-limit", VALUED),
    OWN("memory", VALUED),
    OWN("check-models", SWITCH),
    OWN("model-format", VALUED),
    OWN("dump-trees", SWITCH),
    OWN("print-success", SWITCH),
    OWN("global-declarations", SWITCH),
    OWN("stats", SWITCH),
    OWN("profile-quantifiers", SWITCH),
    {"--help", SWITCH, ARGUMENT_HELP, ""},
    {"-h", SWITCH, ARGUMENT_HELP, ""},
    {"--version", SWITCH, ARGUMENT_VERSION, ""},

    /* cvc5 */
    OWN("tlimit", VALUED),
    OWN("tlimit-per", VALUED),
    OWN("rlimit", VALUED),
    OWN("rlimit-per", VALUED),
    OWN("dump-models", SWITCH),
    OWN("incremental", SWITCH),
    OWN("produce-models", SWITCH),
    OWN("produce-assignments", SWITCH),
    OWN("produce-assertions", SWITCH),
    OWN("produce-interpolants", SWITCH),
    OWN("produce-unsat-cores", SWITCH),
    OWN("produce-unsat-assumptions", SWITCH),
    OWN("random-seed", VALUED),
    SETS("--seed", VALUED, "random-seed"),
    SETS("-m", SWITCH, "produce-models"),
    SETS("-i", SWITCH, "incremental"),
    {"-V", SWITCH, ARGUMENT_VERSION, ""},
    {"--no-interactive", SWITCH, ARGUMENT_NO_PROMPT, ""},
    {"--no-interactive-prompt", SWITCH, ARGUMENT_NO_PROMPT, ""},
    IGNORES("--interactive", SWITCH),
    IGNORES("--lang", VALUED),
    IGNORES("-L", VALUED),
    IGNORES("--output-lang", VALUED),
    IGNORES("--quiet", SWITCH),
    IGNORES("-q", SWITCH),
    IGNORES("--no-stats", SWITCH),
    IGNORES("--no-statistics", SWITCH),
    IGNORES("--stats-internal", SWITCH),
    IGNORES("--model-witness-value", SWITCH),
    IGNORES("--strings-exp", SWITCH),
    IGNORES("--finite-model-find", SWITCH),
    IGNORES("--fmf-fun", SWITCH),
    IGNORES("--quant-ind", SWITCH),
    IGNORES("--enum-inst", SWITCH),
    IGNORES("--full-saturate-quant", SWITCH),
    IGNORES("--inst-no-entail", SWITCH),
    IGNORES("--multi-trigger-linear", SWITCH),
    IGNORES("--dt-stc-ind", SWITCH),
    IGNORES("--conjecture-gen", SWITCH),
    IGNORES("--mbqi", SWITCH),
    IGNORES("--nl-cov", SWITCH),
    IGNORES("--continued-execution", SWITCH),
    IGNORES("--no-strict-parsing", SWITCH),
    IGNORES("--force-logic", VALUED),
    IGNORES("--sat-random-seed", VALUED),
    IGNORES("--no-incremental", SWITCH),
    IGNORES("--produce-", PREFIX),
    IGNORES("--no-produce-", PREFIX),
    IGNORES("--inst-when", VALUED),
    IGNORES("--term-db-mode", VALUED),

    /* z3 */
    SETS("-t:", PREFIX, "timeout"),
    SETS("-T:", SECONDS, "timeout"),
    SETS("-memory:", PREFIX, "memory"),
    SETS("-st", SWITCH, "stats"),
    SETS("-model", SWITCH, "dump-models"),
    {"-file:", PREFIX, ARGUMENT_FILE, ""},
    {"-version", SWITCH, ARGUMENT_VERSION, ""},
    IGNORES("-in", SWITCH),
    IGNORES("-smt2", SWITCH),
    IGNORES("-nw", SWITCH),
    IGNORES("-v:", PREFIX),
};

/* z3 takes its parameters as module.name=value. A file of such a name is still a file. */
static argument file_or_parameter(const char *word)
{
    size_t length = strspn(word, "abcdefghijklmnopqrstuvwxyz0123456789_.-");
    if (length == 0 || word[length] != '=' || strstr(word, ".smt") || access(word, F_OK) == 0)
        return (argument){ARGUMENT_FILE, word, NULL, word, false};
    if (strncmp(word, "timeout=", length + 1) == 0)
        return (argument){ARGUMENT_OPTION, word, "timeout", word + length + 1, false};
    if (strncmp(word, "rlimit=", length + 1) == 0)
        return (argument){ARGUMENT_OPTION, word, "rlimit", word + length + 1, false};
    if (strncmp(word, "smtlib2_compliant=", length + 1) == 0)
        return (argument){ARGUMENT_OPTION, word, "print-success", word + length + 1, false};
    return (argument){.kind = ARGUMENT_IGNORED};
}

static argument flag(argument_cursor *cursor, const char *word)
{
    for (const flag_row *row = rows; row < rows + sizeof rows / sizeof *rows; row++) {
        size_t length = strlen(row->flag);
        if (strncmp(word, row->flag, length) != 0)
            continue;
        argument found = {row->kind, word, row->option, word + length, row->form == SECONDS};
        if (row->form == PREFIX || row->form == SECONDS)
            return found;
        if (word[length] == '=')
            found.value++;
        else if (word[length] != '\0')
            continue;
        else if (row->form == SWITCH)
            found.value = "true";
        else if (cursor->next < cursor->count)
            found.value = cursor->words[cursor->next++];
        else
            found.kind = ARGUMENT_LACKS_VALUE;
        return found;
    }
    return (argument){.kind = ARGUMENT_UNKNOWN, .written = word};
}

argument argument_next(argument_cursor *cursor)
{
    if (cursor->next >= cursor->count)
        return (argument){.kind = ARGUMENT_NONE};
    const char *word = cursor->words[cursor->next++];
    if (cursor->only_files || strcmp(word, "-") == 0)
        return (argument){ARGUMENT_FILE, word, NULL, word, false};
    if (strcmp(word, "--") == 0) {
        cursor->only_files = true;
        return (argument){.kind = ARGUMENT_IGNORED};
    }
    return word[0] == '-' ? flag(cursor, word) : file_or_parameter(word);
}

copse_status argument_apply(copse *solver, argument option)
{
    copse_status status = copse_set_option(solver, option.option, option.value);
    if (status != COPSE_OK || !option.in_seconds)
        return status;
    char milliseconds[32];
    (void)snprintf(milliseconds, sizeof milliseconds, "%.24s000", option.value);
    return copse_set_option(solver, option.option, milliseconds);
}
