/* Triggers as code for a small register machine, after de Moura and Bjørner (CADE 2007).
 *
 * A register holds a node. A trigger has one program for each of its parts, which starts from a
 * node for that part, the seed, and finds all ways to match the other parts.
 */
#ifndef COPSE_QUANTIFIER_MATCH_CODE_H
#define COPSE_QUANTIFIER_MATCH_CODE_H

#include "quantifier/triggers.h"
#include "smt/core.h"

#define NO_REGISTER UINT32_MAX

/* The last four put a node into the register `output`, and its arguments into the next ones. */
typedef enum {
    MATCH_SAME,    /* `input` and `output` are in one class */
    MATCH_GROUND,  /* `input` is in the class of `ground` */
    MATCH_LOAD,    /* `ground` */
    MATCH_DESCEND, /* each member of the class of `input` that has the symbol */
    MATCH_JOIN, /* each node with the symbol; with `input` as argument `place`, if there is one */
    MATCH_ANY,  /* a node from each class of the sort */
} match_operation;

typedef struct {
    match_operation operation;
    uint32_t input, output, place;
    union {
        symbol *symbol;
        sort *sort;
        enode *ground;
    };
} match_step;

typedef struct compiled_trigger compiled_trigger;

typedef struct {
    compiled_trigger *trigger;
    const term *seed; /* goes into register 0; NULL if the trigger has no parts */
    const match_step *steps;
    uint32_t step_count, register_count;
    const uint32_t *results; /* the register of each of the trigger's variables */
    bool is_flat;            /* every node with the seed's symbol matches, whatever is merged */
} match_program;

struct compiled_trigger {
    trigger trigger;
    struct quantifier *quantifier;
    uint64_t family; /* equal for the triggers of a quantifier whose matches mean the same */
    match_program *programs;
    uint32_t program_count;
    uint32_t matches; /* under the present decisions */
};

/* Copies the trigger into the arena, and makes nodes for the closed terms in it. False if the
 * simplification of terms has taken a variable or a symbol out of its parts. */
bool match_compile(smt *core, arena *arena, const trigger *source, uint32_t argument_count,
                   compiled_trigger *compiled);

#endif
