/* Keeping a model small when many constants have large values that overlap, as along a chain. */
#ifndef COPSE_MODEL_SHARE_H
#define COPSE_MODEL_SHARE_H

#include "model/model.h"

/* A closed term for each constant's value. If writing each value for itself would repeat very
 * much, then a term names the parts that are other constants' values, without going in circles. */
term **constant_terms(arena *arena, model *model, symbol *const *constants, value *const *values,
                      uint32_t count);

#endif
