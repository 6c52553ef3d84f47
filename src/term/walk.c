#include "term/walk.h"

typedef struct {
    term *term;
    uint32_t next_argument;
} visit;

term_vector term_subterms(arena *arena, term *const *roots, uint32_t count, unsigned flags)
{
    struct arena *scratch = arena_open(arena->budget);
    term_vector found = {0};
    VECTOR(visit) path = {0};
    map seen = {0};
    for (uint32_t root = 0; root < count || path.size;) {
        term *next = NULL;
        if (path.size == 0) {
            next = roots[root++];
        } else if (VECTOR_LAST(path).next_argument < VECTOR_LAST(path).term->arity) {
            next = VECTOR_LAST(path).term->args[VECTOR_LAST(path).next_argument++];
        } else {
            VECTOR_PUSH(arena, found, VECTOR_POP(path).term);
            continue;
        }
        budget_tick(arena->budget, 2);
        if ((flags == 0 || (next->flags & flags)) && map_add(scratch, &seen, next->id))
            VECTOR_PUSH(scratch, path, (visit){next, 0});
    }
    arena_close(scratch);
    return found;
}

void term_conjuncts(store *store, arena *arena, term *formula, term_vector *conjuncts)
{
    struct arena *scratch = arena_open(store->budget);
    term_vector pending = {0};
    map seen = {0};
    VECTOR_PUSH(scratch, pending, formula);
    while (pending.size) {
        term *next = VECTOR_POP(pending);
        budget_tick(store->budget, 2);
        if (next == store->true_term || !map_add(scratch, &seen, next->id))
            continue;
        if (next->kind == TERM_AND) {
            for (uint32_t i = next->arity; i-- > 0;)
                VECTOR_PUSH(scratch, pending, next->args[i]);
        } else if (next->kind == TERM_NOT && next->args[0]->kind == TERM_OR) {
            for (uint32_t i = next->args[0]->arity; i-- > 0;)
                VECTOR_PUSH(scratch, pending, term_not(store, next->args[0]->args[i]));
        } else {
            VECTOR_PUSH(arena, *conjuncts, next);
        }
    }
    arena_close(scratch);
}

term *term_rewrite(rewriter *rewriter, term *root)
{
    term *result = map_get(&rewriter->done, root->id);
    if (result)
        return result;
    if (!(root->flags & rewriter->flags))
        return root;
    budget_descend(rewriter->store->budget);
    term *few[3];
    term **args = root->arity <= 3 ? few : ARENA_ARRAY(rewriter->arena, term *, root->arity);
    for (uint32_t i = 0; i < root->arity; i++)
        args[i] = term_rewrite(rewriter, root->args[i]);
    result = term_rebuild(rewriter->store, root, args);
    if (rewriter->rule)
        result = rewriter->rule(rewriter, result);
    map_put(rewriter->arena, &rewriter->done, root->id, result);
    return result;
}
