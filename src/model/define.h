/* A model as a list of definitions, each a term in the user's symbols. */
#ifndef COPSE_MODEL_DEFINE_H
#define COPSE_MODEL_DEFINE_H

#include "model/model.h"

typedef struct {
    symbol_vector symbols;
    /* One for each symbol. That of a selector or a division holds at its open points only. */
    VECTOR(definition) rules;
} model_definitions;

/* For the selectors and divisions that the model has a say on, then for the declared symbols.
 * Internal symbols are written out, unless they are defined by recursion: those come last. */
model_definitions model_as_definitions(arena *arena, model *model, symbol *const *declared,
                                       uint32_t count);

static inline bool model_shows(const symbol *declared)
{
    return !declared->internal && !declared->recursive;
}

/* False for an entry that the meaning of its selector or operator overrules. */
bool model_entry_counts(const model_entry *entry);

#endif
