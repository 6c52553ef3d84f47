/* One evaluation, shared by the evaluator's files.
 *
 * NULL stands for a value that cannot be told. The values of closed terms are remembered in the
 * model, and those of open terms in the frame that binds their variables. All that is derived
 * from a recursive definition is derived by unfolding it, and so holds in each of its solutions.
 */
#ifndef COPSE_MODEL_EVALUATION_H
#define COPSE_MODEL_EVALUATION_H

#include "model/model.h"

typedef struct frame {
    map values; /* of variables and open terms, by id; NULL for those that failed */
    struct guarded_system *work; /* the system of equations that this frame is part of, if any */
    map nodes;                   /* the terms that are nodes of that system, by id */
    struct frame *next_spare;
} frame;

/* A defined symbol on values. */
typedef struct {
    symbol *symbol;
    value **args;
    value *result; /* NULL while it is under way, and if it failed */
    bool started;
    struct guarded_system *work; /* the system of equations in which it is a node, if any */
    uint32_t node;
} call;

typedef struct {
    model *model;
    arena *scratch; /* opened on first use */
    map failed;     /* closed terms without a value */
    table calls;
    frame *spare_frames;
    int64_t fuel;                /* what is left for calls and instances of quantifiers */
    uint32_t depth, depth_limit; /* of calls */
} evaluation;

arena *evaluation_scratch(evaluation *run);

/* `scope` may be NULL for a closed term. */
value *evaluate(evaluation *run, term *node, frame *scope);

/* Pushes the values of a term's arguments on the model's operands and returns where they are,
 * which holds until the next evaluation. The caller pops them. If one fails, pushes nothing. */
value **evaluate_operands(evaluation *run, term *node, frame *scope);

frame *frame_open(evaluation *run);
/* A new frame with the values that `outer` has for the free variables of a binder. */
frame *frame_enter(evaluation *run, const binder *binder, const frame *outer);
frame *frame_of_call(evaluation *run, const call *site, const definition *rule);
void frame_bind(evaluation *run, frame *scope, const term *variable, value *tree);
void frame_close(evaluation *run, frame *scope);

/* The definition that gives the symbol's value on these arguments; NULL if something else does. */
const definition *definition_in_force(const model *model, const symbol *symbol, value *const *args);
/* The one record of this call. The arguments are copied. */
call *call_find(evaluation *run, symbol *symbol, value *const *args);
value *evaluate_call(evaluation *run, symbol *symbol, value *const *args, const definition *rule);
/* Unfolds a term until a constructor shows, without evaluating its fields; NULL if none does.
 * `scope` becomes the frame of the result. */
term *evaluate_root(evaluation *run, term *node, frame **scope);

value *evaluate_letrec(evaluation *run, term *letrec, frame *scope);
/* Sets the result of a call of a codatatype sort, which may be cyclic. */
void evaluate_corecursion(evaluation *run, call *site, const definition *rule);
value *evaluate_exists(evaluation *run, term *formula, frame *scope);

#endif
