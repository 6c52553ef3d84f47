/* What the lexer and the parser share, and their actions.
 *
 * Finished nodes wait on a stack until their parent closes, which moves them into one array. So
 * the value of a list in the grammar is just how many nodes it has left on the stack.
 */
#ifndef COPSE_SMTLIB_READ_PARSING_H
#define COPSE_SMTLIB_READ_PARSING_H

#include "smtlib/read/syntax.h"
#include "util/vector.h"

typedef struct {
    uint32_t start, end;
} span;

typedef struct parsing {
    arena *arena;
    const char *source;
    uint32_t length;
    diagnostic *fault;
    syntax_goal goal;
    const char *scanned;  /* the copy of the source that flex works in */
    uint32_t opening_end; /* where the text after the last opening parenthesis and its gap starts */
    command_kind command;
    VECTOR(node) waiting;
} parsing;

static inline void parsing_leaf(parsing *parsing, node_kind kind, span where)
{
    uint32_t bar = kind == NODE_SYMBOL && parsing->source[where.start] == '|';
    VECTOR_PUSH(parsing->arena, parsing->waiting,
                (node){.kind = (uint8_t)kind,
                       .start = where.start,
                       .end = where.end,
                       .count = where.end - where.start - 2 * bar,
                       .text = parsing->source + where.start + bar});
}

/* Makes the last `count` nodes the children of a new one. */
void parsing_branch(parsing *parsing, node_kind kind, uint32_t count, span where);

/* Replaces the last node, ((sort...) sort), by its two parts. */
void parsing_open_rank(parsing *parsing, span where);

_Noreturn void parsing_reject(parsing *parsing, span where, const char *cause);
/* The character here starts no token. */
_Noreturn void parsing_reject_character(parsing *parsing, span where);
/* `expected` describes the tokens that would fit; there are none if too many would. */
_Noreturn void parsing_reject_token(parsing *parsing, span where, const char *found,
                                    const char *const *expected, int count);

#endif
