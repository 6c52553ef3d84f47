/* A model for a case of solve_final that has no free variables. */
#ifndef COPSE_TREES_WITNESS_H
#define COPSE_TREES_WITNESS_H

#include "model/model.h"
#include "trees/final.h"

/* Gives each constant among the variables a value. The workspace must use the model's pool. */
void witness_build(basic_table *basics, const escape *latest, model *model);

#endif
