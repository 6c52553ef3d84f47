#include "preprocess/exclusions.h"

#include "util/map.h"

typedef struct {
    term *left, *right;
    map values; /* that they do not both take */
    bool is_stated;
} rivalry;

/* The two equations that the formula says are not both true. */
static bool denies_two_equations(term *formula, term *equations[2])
{
    bool negated = formula->kind == TERM_NOT;
    const term *junction = negated ? formula->args[0] : formula;
    if (junction->kind != (negated ? TERM_AND : TERM_OR) || junction->arity != 2)
        return false;
    for (int i = 0; i < 2; i++) {
        term *part = junction->args[i];
        if (!negated && part->kind != TERM_NOT)
            return false;
        equations[i] = negated ? part : part->args[0];
        if (equations[i]->kind != TERM_EQUAL)
            return false;
    }
    return true;
}

/* NULL if the formula is no exclusion. */
static rivalry *note_exclusion(arena *arena, map *rivalries, term *formula)
{
    term *equations[2];
    if (!denies_two_equations(formula, equations))
        return NULL;
    const term *value = equations[0]->args[1];
    if (value != equations[1]->args[1] || !term_is_value(value) ||
        value->sort->facts.has_uninterpreted)
        return NULL;
    int older = equations[1]->args[0]->id < equations[0]->args[0]->id;
    term *left = equations[older]->args[0];
    term *right = equations[!older]->args[0];
    rivalry *pair = map_get(rivalries, map_pair(left->id, right->id));
    if (!pair) {
        pair = ARENA_NEW(arena, rivalry);
        *pair = (rivalry){.left = left, .right = right};
        map_put(arena, rivalries, map_pair(left->id, right->id), pair);
    }
    map_add(arena, &pair->values, value->id);
    return pair;
}

void exclusions_to_differences(store *store, term_vector *conjuncts)
{
    arena *scratch = arena_open(store->budget);
    map rivalries = {0};
    rivalry **pairs = ARENA_ARRAY(scratch, rivalry *, conjuncts->size);
    for (uint32_t i = 0; i < conjuncts->size; i++) {
        budget_tick(store->budget, 2);
        pairs[i] = note_exclusion(scratch, &rivalries, conjuncts->at[i]);
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < conjuncts->size; i++) {
        rivalry *pair = pairs[i];
        if (!pair || pair->values.size < sort_size(pair->left->sort)) {
            conjuncts->at[kept++] = conjuncts->at[i];
        } else if (!pair->is_stated) {
            pair->is_stated = true;
            conjuncts->at[kept++] = term_not(store, term_equal(store, pair->left, pair->right));
        }
    }
    conjuncts->size = kept;
    arena_close(scratch);
}
