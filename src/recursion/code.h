/* Terms compiled for the machine of machine.h.
 *
 * A routine runs in a frame of slots. The first slots hold its parameters. Each call and each
 * shared subterm has a further one, so that it is evaluated at most once in a frame.
 */
#ifndef COPSE_RECURSION_CODE_H
#define COPSE_RECURSION_CODE_H

#include "recursion/definitions.h"

typedef enum {
    CODE_PARAMETER,
    CODE_INTEGER, /* also an element of an uninterpreted sort, by its index */
    CODE_LITERAL,
    CODE_CONSTRUCT, /* also `store` and `const` of arrays */
    CODE_SELECT,
    CODE_TEST,
    CODE_EQUAL,
    CODE_FIN,
    CODE_NOT,
    CODE_AND,
    CODE_OR,
    CODE_ITE,
    CODE_ALIAS, /* a variable of a letrec; its argument is the binding */
    CODE_CALL,
    CODE_UNSPECIFIED, /* a constant or a function without a definition */
    CODE_OPERATOR,
    CODE_UNKNOWN, /* a quantifier, or an integer beyond 62 bits */
} code_kind;

enum { CODE_NO_SLOT = -1 };

typedef struct code {
    code_kind kind;
    int32_t slot;
    uint32_t arity;
    symbol *symbol;
    union {
        int64_t integer;
        term *literal;
        struct routine *callee;
    };
    struct code *args[];
} code;

typedef struct routine {
    code *body;
    uint32_t slots;
} routine;

/* Set the specification and the arena. The routines of defined functions are made on first use. */
typedef struct {
    const specification *spec;
    arena *arena;
    map routines; /* by symbol */
} compiler;

/* The routine lives in `arena`. The parameters include all free variables of the root. */
routine *code_compile(compiler *compiler, arena *arena, term *root, term_vector parameters);

/* False if the literal is no integer or element that the machine holds in a word. */
bool literal_as_word(const term *literal, int64_t *word);

#endif
