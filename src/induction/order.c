#include "induction/order.h"

#include "induction/terms.h"

/* A comparison that takes more steps gives false. Ordinary lemmas need a tenth of this. */
enum { MOST_STEPS = 4096 };

typedef enum {
    LEVEL_VALUE,
    LEVEL_VARIABLE,
    LEVEL_OPERATOR,
    LEVEL_CONNECTIVE,
    LEVEL_CONSTRUCTOR,
    LEVEL_SELECTOR,
    LEVEL_MEASURE, /* plus the role */
    LEVEL_UNSPECIFIED = LEVEL_MEASURE + ROLE_OCCURRENCES + 1,
    LEVEL_DEFINED, /* plus the rank */
} precedence_level;

typedef struct {
    vocabulary *words;
    bool is_ground;
    uint32_t steps;
} comparison;

static uint64_t precedence(const vocabulary *words, const term *part)
{
    const function_profile *profile = profile_of(words, part);
    switch ((term_kind)part->kind) {
    case TERM_LITERAL:
        return map_pair(LEVEL_VALUE, part->id);
    case TERM_VARIABLE:
        return map_pair(LEVEL_VARIABLE, variable_index(words, part));
    case TERM_CONSTRUCT:
        return map_pair(part->arity > 0 ? LEVEL_CONSTRUCTOR : LEVEL_VALUE, part->symbol->id);
    case TERM_SELECT:
    case TERM_TEST:
        return map_pair(LEVEL_SELECTOR, part->symbol->id);
    case TERM_APPLY:
        return map_pair(part->symbol->kind == SYMBOL_OPERATOR ? LEVEL_OPERATOR
                        : !profile                            ? LEVEL_UNSPECIFIED
                        : profile->role != ROLE_GIVEN         ? LEVEL_MEASURE + profile->role
                                                              : LEVEL_DEFINED + profile->rank,
                        part->symbol->id);
    default:
        return map_pair(LEVEL_CONNECTIVE, part->kind);
    }
}

static bool greater(comparison *job, term *left, term *right);

static bool exceeds_arguments(comparison *job, term *left, const term *right, uint32_t first)
{
    for (uint32_t i = first; i < right->arity; i++)
        if (!greater(job, left, right->args[i]))
            return false;
    return true;
}

static bool has_greater_argument(comparison *job, const term *left, term *right, uint32_t first)
{
    for (uint32_t i = first; i < left->arity; i++)
        if (left->args[i] == right || greater(job, left->args[i], right))
            return true;
    return false;
}

static bool greater(comparison *job, term *left, term *right)
{
    budget_descend(job->words->store->budget);
    if (left == right || ++job->steps > MOST_STEPS ||
        (!job->is_ground && left->kind == TERM_VARIABLE))
        return false;
    uint64_t above = precedence(job->words, left);
    uint64_t below = precedence(job->words, right);
    if (above < below || (!job->is_ground && right->kind == TERM_VARIABLE))
        return has_greater_argument(job, left, right, 0);
    if (above > below)
        return exceeds_arguments(job, left, right, 0);
    uint32_t place = 0;
    while (place < left->arity && place < right->arity && left->args[place] == right->args[place])
        place++;
    if (place == left->arity || place == right->arity)
        return place < left->arity;
    return greater(job, left->args[place], right->args[place])
               ? exceeds_arguments(job, left, right, place + 1)
               : has_greater_argument(job, left, right, place + 1);
}

bool is_always_greater(vocabulary *words, term *left, term *right)
{
    return greater(&(comparison){words, false, 0}, left, right);
}

bool is_greater(vocabulary *words, term *left, term *right)
{
    return greater(&(comparison){words, true, 0}, left, right);
}
