#include "induction/wishes.h"

#include "induction/terms.h"
#include "term/utilities.h"

/* Patterns with more variables have too many candidates; more wishes are never got round to. */
enum { MOST_VARIABLES = 5, MOST_WISHES = 512, LONGEST_PATH = 3 };

/* The applications on one path down from a call, or those at its first level, are kept. All other
 * subterms become variables, the same one for the same subterm if `shares` is set. */
typedef struct {
    waterfall *prover;
    arena *arena;
    term_vector kept, cut;
    bool shares;
} pattern_maker;

static bool is_shape(const vocabulary *words, const term *part)
{
    return part->kind == TERM_CONSTRUCT || has_role(words, part, ROLE_GIVEN);
}

static term *pattern_of(pattern_maker *job, term *part)
{
    vocabulary *words = job->prover->words;
    if (!terms_have(job->kept, part)) {
        uint32_t place =
            job->shares ? term_position(job->cut.at, job->cut.size, part) : job->cut.size;
        if (place == job->cut.size)
            VECTOR_PUSH(job->arena, job->cut, part);
        return pool_variable(words, part->sort, place, 0);
    }
    term **args = ARENA_ARRAY(job->arena, term *, part->arity + 1);
    for (uint32_t i = 0; i < part->arity; i++)
        args[i] = pattern_of(job, part->args[i]);
    return term_rebuild(words->store, part, args);
}

static void wish(pattern_maker *job)
{
    waterfall *prover = job->prover;
    arena *arena = prover->words->arena;
    for (int shares = 0; shares < 2; shares++) {
        job->shares = shares;
        job->cut.size = 0;
        term *pattern = pattern_of(job, job->kept.at[0]);
        uint64_t count = map_get_number(&prover->wished, pattern->id);
        if (job->cut.size > MOST_VARIABLES || (count == 0 && prover->wishes.size == MOST_WISHES))
            continue;
        map_put_number(arena, &prover->wished, pattern->id, count + 1);
        if (count == 0)
            VECTOR_PUSH(arena, prover->wishes, pattern);
    }
}

static void wish_along_paths(pattern_maker *job, term *part)
{
    VECTOR_PUSH(job->arena, job->kept, part);
    wish(job);
    for (uint32_t i = 0; job->kept.size < LONGEST_PATH && i < part->arity; i++)
        if (is_shape(job->prover->words, part->args[i]))
            wish_along_paths(job, part->args[i]);
    job->kept.size--;
}

void wishes_note(waterfall *prover, term_vector literals)
{
    vocabulary *words = prover->words;
    pattern_maker job = {prover, .arena = arena_open(words->store->budget)};
    term_vector parts = subterms_of(words, job.arena, literals.at, literals.size);
    VECTOR_EACH (part, parts) {
        if (!has_role(words, *part, ROLE_GIVEN) && !has_role(words, *part, ROLE_OCCURRENCES))
            continue;
        budget_tick(words->store->budget, 64);
        wish_along_paths(&job, *part);
        VECTOR_PUSH(job.arena, job.kept, *part);
        for (uint32_t i = 0; i < (*part)->arity; i++)
            if (is_shape(words, (*part)->args[i]))
                VECTOR_PUSH(job.arena, job.kept, (*part)->args[i]);
        if (job.kept.size > 2)
            wish(&job);
        job.kept.size = 0;
    }
    arena_close(job.arena);
}
