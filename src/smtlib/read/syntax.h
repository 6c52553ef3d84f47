/* The syntax tree of one command. It lives in an arena and points into the command's text.
 * The grammar in parser/parser.y guarantees each shape that is noted here. */
#ifndef COPSE_SMTLIB_READ_SYNTAX_H
#define COPSE_SMTLIB_READ_SYNTAX_H

#include "smtlib/read/diagnostic.h"
#include "util/text.h"

#include <string.h>

/* The kind, the name, the grammar's token for its form, and that form in words. Frequent ones
 * come first, and those that only ask come last, from echo on. */
#define COMMANDS(X)                                                                       \
    X(ASSERT, "assert", ASSERTS, " term")                                                 \
    X(DECLARE_FUN, "declare-fun", DECLARES_FUN, " name (sort...) sort")                   \
    X(DECLARE_CONST, "declare-const", DECLARES_CONST, " name sort")                       \
    X(SET_INFO, "set-info", TAKES_ATTRIBUTE, " :keyword value")                           \
    X(PUSH, "push", TAKES_COUNT, " number")                                               \
    X(POP, "pop", TAKES_COUNT, " number")                                                 \
    X(CHECK_SAT, "check-sat", CHECKS, "")                                                 \
    X(DEFINE_FUN, "define-fun", DEFINES_FUN, " name ((name sort)...) sort term")          \
    X(DECLARE_DATATYPES, "declare-datatypes", DECLARES_DATATYPES, DATATYPES_FORM)         \
    X(DECLARE_DATATYPE, "declare-datatype", DECLARES_DATATYPE, DATATYPE_FORM)             \
    X(DECLARE_CODATATYPES, "declare-codatatypes", DECLARES_DATATYPES, DATATYPES_FORM)     \
    X(DECLARE_CODATATYPE, "declare-codatatype", DECLARES_DATATYPE, DATATYPE_FORM)         \
    X(SET_LOGIC, "set-logic", TAKES_SYMBOL, " name")                                      \
    X(SET_OPTION, "set-option", TAKES_ATTRIBUTE, " :keyword value")                       \
    X(EXIT, "exit", TAKES_NOTHING, "")                                                    \
    X(DECLARE_SORT, "declare-sort", DECLARES_SORT, " name arity")                         \
    X(DECLARE_SORT_PARAMETER, "declare-sort-parameter", TAKES_SYMBOL, " name")            \
    X(DEFINE_SORT, "define-sort", DEFINES_SORT, " name (name...) sort")                   \
    X(DEFINE_CONST, "define-const", DEFINES_CONST, " name sort term")                     \
    X(DEFINE_FUN_REC, "define-fun-rec", DEFINES_FUN, " name ((name sort)...) sort term")  \
    X(DEFINE_FUNS_REC, "define-funs-rec", DEFINES_FUNS,                                   \
      " ((name ((name sort)...) sort)...) (term...)")                                     \
    X(SET_SELECTOR_DEFAULT, "set-selector-default", NAMES_TERM, " selector term")         \
    X(CHECK_SAT_ASSUMING, "check-sat-assuming", TAKES_TERMS, " (term...)")                \
    X(CHECK_SAT_USING, "check-sat-using", TAKES_ANYTHING, " tactic")                      \
    X(MINIMIZE, "minimize", TAKES_ATTRIBUTED_TERM, " term")                               \
    X(MAXIMIZE, "maximize", TAKES_ATTRIBUTED_TERM, " term")                               \
    X(ASSERT_SOFT, "assert-soft", TAKES_ATTRIBUTED_TERM, " term :weight number :id name") \
    X(PROVE, "prove", ASSERTS, " term")                                                   \
    X(DECLARE_REL, "declare-rel", DECLARES_REL, " name (sort...)")                        \
    X(DECLARE_VAR, "declare-var", DECLARES_CONST, " name sort")                           \
    X(RULE, "rule", STATES_RULE, " term name?")                                           \
    X(QUERY, "query", TAKES_ATTRIBUTED_TERM, " relation")                                 \
    X(BLOCK_MODEL, "block-model", TAKES_OPTIONAL_KEYWORD, " :literals|:values")           \
    X(BLOCK_MODEL_VALUES, "block-model-values", TAKES_TERMS, " (term...)")                \
    X(RESET, "reset", TAKES_NOTHING, "")                                                  \
    X(RESET_ASSERTIONS, "reset-assertions", TAKES_NOTHING, "")                            \
    X(ECHO, "echo", TAKES_STRING, " string")                                              \
    X(GET_INFO, "get-info", TAKES_KEYWORD, " :keyword")                                   \
    X(GET_OPTION, "get-option", TAKES_KEYWORD, " :keyword")                               \
    X(GET_ASSERTIONS, "get-assertions", TAKES_NOTHING, "")                                \
    X(GET_MODEL, "get-model", TAKES_NOTHING, "")                                          \
    X(GET_VALUE, "get-value", TAKES_TERMS, " (term...)")                                  \
    X(EVAL, "eval", TAKES_ATTRIBUTED_TERM, " term")                                       \
    X(SIMPLIFY, "simplify", TAKES_ATTRIBUTED_TERM, " term")                               \
    X(GET_ASSIGNMENT, "get-assignment", TAKES_NOTHING, "")                                \
    X(GET_UNSAT_CORE, "get-unsat-core", TAKES_NOTHING, "")                                \
    X(GET_UNSAT_ASSUMPTIONS, "get-unsat-assumptions", TAKES_NOTHING, "")                  \
    X(GET_OBJECTIVES, "get-objectives", TAKES_NOTHING, "")                                \
    X(GET_PROOF, "get-proof", TAKES_NOTHING, "")                                          \
    X(GET_PROOF_OUTLINE, "get-proof-outline", TAKES_NOTHING, "")                          \
    X(GET_DERIVATION, "get-derivation", TAKES_NOTHING, "")                                \
    X(GET_SOLVED_FORM, "get-solved-form", TAKES_NOTHING, "")                              \
    X(GET_QE, "get-qe", TAKES_TERM, " term")                                              \
    X(GET_INTERPOLANT, "get-interpolant", NAMES_TERM, " name term")

#define DATATYPE_FORM " name ((constructor (selector sort)...)...)"
#define DATATYPES_FORM " ((name arity)...) (((constructor (selector sort)...)...)...)"

#define COMMAND_ENUMERATOR(kind, name, token, form) COMMAND_##kind,
typedef enum { COMMANDS(COMMAND_ENUMERATOR) COMMAND_UNKNOWN } command_kind;
#undef COMMAND_ENUMERATOR

typedef enum {
    NODE_SYMBOL, /* the text has no bars */
    NODE_KEYWORD,
    NODE_NUMERAL,
    NODE_DECIMAL,
    NODE_HEXADECIMAL,
    NODE_BINARY,
    NODE_STRING,   /* the text is as written, quotes included */
    NODE_WILDCARD, /* _ in a pattern */
    NODE_MADE,     /* a sort or term that a user of the library has made already */

    NODE_LIST,
    NODE_INDEXED,   /* symbol index...; an index in parentheses may be any list of these */
    NODE_AS,        /* identifier sort */
    NODE_APPLY,     /* head argument..., of a term, a sort or a pattern */
    NODE_LET,       /* ((symbol term)...) term */
    NODE_LETREC,    /* ((symbol sort term)...) term */
    NODE_FORALL,    /* ((symbol sort)...) term */
    NODE_EXISTS,    /* the same */
    NODE_LAMBDA,    /* the same */
    NODE_MATCH,     /* term ((pattern term)...) */
    NODE_ANNOTATED, /* term (keyword value?)... */
    NODE_PAR,       /* (symbol...) and what they are the sort parameters of */
    NODE_COMMAND,   /* its arguments; an unknown command starts with its name */
} node_kind;

typedef struct node {
    uint8_t kind;        /* a node_kind */
    uint8_t command;     /* a command_kind */
    bool needs_hint;     /* the elaborator found that this term does not tell its own sort */
    bool named;          /* the elaborator has declared this attribute's name */
    uint32_t start, end; /* in the command's text */
    uint32_t count;      /* of children, or of a leaf's bytes */
    union {
        struct node *at;
        const char *text;
        void *made;
    };
} node;

typedef enum { GOAL_COMMAND, GOAL_TERM, GOAL_SORT } syntax_goal;

/* A fault is written to the diagnostic and stops the budget with STOP_REJECTED. */
node *syntax_parse(arena *arena, syntax_goal goal, const char *source, uint32_t length,
                   diagnostic *fault);

command_kind command_named(const char *name, size_t length);
const char *command_name(command_kind command);
/* What follows the name, as in " name sort". */
const char *command_form(command_kind command);

/* The node as it was written, but on one line and without comments. */
void syntax_write(text *out, const char *source, const node *node);

/* A copy of the tree, whose leaves point into this copy of its text. */
node syntax_copy(arena *arena, const node *tree, const char *source);

/* A symbol that is in no text. */
static inline node syntax_symbol(const char *name)
{
    return (node){.kind = NODE_SYMBOL, .count = (uint32_t)strlen(name), .text = name};
}

/* Whether a leaf has this text. */
static inline bool node_is(const node *leaf, const char *name)
{
    return leaf->kind < NODE_MADE && leaf->count == strlen(name) &&
           memcmp(leaf->text, name, leaf->count) == 0;
}

static inline bool node_starts_with(const node *leaf, const char *prefix)
{
    return leaf->count >= strlen(prefix) && memcmp(leaf->text, prefix, strlen(prefix)) == 0;
}

/* False unless the bytes are one or more digits. A number past UINT64_MAX is read as that. */
bool syntax_number(const char *digits, size_t length, uint64_t *number);

/* The characters of a string, with each doubled quote made single. */
char *syntax_string(arena *arena, const node *string, size_t *length);

#endif
