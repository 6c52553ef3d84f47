/* One function of a declaration or definition, whichever command it is in. */
#ifndef COPSE_SMTLIB_ELABORATE_SIGNATURE_H
#define COPSE_SMTLIB_ELABORATE_SIGNATURE_H

#include "smtlib/elaborate/context.h"

typedef struct {
    const node *name;
    const node *sort_parameters; /* the list after `par`, or NULL */
    const node *domain;          /* a list of sorts, or with a body a list of (symbol sort) */
    const node *range;
    node *body;     /* NULL in a declaration */
    bool recursive; /* as written, until definitions.c finds that it does not call itself */
} signature;

uint32_t signature_count(const node *command);
signature signature_at(node *command, uint32_t index);

static inline const node *signature_domain(const signature *signature, uint32_t index)
{
    const node *entry = &signature->domain->at[index];
    return signature->body ? &entry->at[1] : entry;
}

/* A new function of this rank, which no name is bound to yet. */
symbol *signature_symbol(context *context, const signature *signature);

/* Gives that function its definition, if it has a body. */
void signature_define(context *context, const signature *signature, symbol *function);

#endif
