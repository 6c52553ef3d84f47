#include "induction/terms.h"

#include "term/walk.h"

enum { HEAVIEST = 1 << 16 };

typedef struct {
    vocabulary *words;
    term_vector from;
    term *const *to;
    unsigned needed; /* flags that every term to replace has */
} replacement;

term_vector terms_copy(arena *arena, term_vector terms)
{
    term_vector copy = {0};
    VECTOR_RESERVE(arena, copy, (size_t)terms.size + 2);
    VECTOR_EACH (each, terms)
        copy.at[copy.size++] = *each;
    return copy;
}

static term *replace_under_binder(const replacement *job, term *root)
{
    arena *scratch = arena_open(job->words->store->budget);
    term_vector from = {0};
    term_vector to = {0};
    for (uint32_t i = 0; i < job->from.size; i++)
        if (job->from.at[i]->kind == TERM_VARIABLE && job->to[i]) {
            VECTOR_PUSH(scratch, from, job->from.at[i]);
            VECTOR_PUSH(scratch, to, job->to[i]);
        }
    term *result = term_substitute(job->words->store, root, from.at, to.at, from.size);
    arena_close(scratch);
    return result;
}

static term *replace(const replacement *job, term *root)
{
    vocabulary *words = job->words;
    if ((root->flags & job->needed) != job->needed)
        return root;
    term *result = memo_get(&words->replaced, root);
    if (result || root->arity == 0)
        return result ? result : root;
    budget_descend(words->store->budget);
    if (is_binder(root)) {
        result = replace_under_binder(job, root);
    } else {
        uint32_t base = words->operands.size;
        for (uint32_t i = 0; i < root->arity; i++)
            VECTOR_PUSH(words->arena, words->operands, replace(job, root->args[i]));
        result = term_rebuild(words->store, root, words->operands.at + base);
        words->operands.size = base;
    }
    memo_put(words->arena, &words->replaced, root, result);
    return result;
}

term *replace_all(vocabulary *words, term *root, term_vector from, term *const *to)
{
    replacement job = {words, from, to, TERM_OPEN};
    memo_clear(&words->replaced);
    for (uint32_t i = 0; i < from.size; i++) {
        job.needed &= from.at[i]->flags;
        if (to[i])
            memo_put(words->arena, &words->replaced, from.at[i], to[i]);
    }
    return replace(&job, root);
}

term *replace_one(vocabulary *words, term *root, term *from, term *to)
{
    return replace_all(words, root, (term_vector){&from, 1, 1}, &to);
}

static void collect(vocabulary *words, arena *arena, term *part, term_vector *found)
{
    if (memo_get(&words->replaced, part))
        return;
    budget_descend(words->store->budget);
    memo_put(words->arena, &words->replaced, part, part);
    for (uint32_t i = 0; !is_binder(part) && i < part->arity; i++)
        collect(words, arena, part->args[i], found);
    VECTOR_PUSH(arena, *found, part);
}

term_vector subterms_of(vocabulary *words, arena *arena, term *const *roots, uint32_t count)
{
    term_vector found = {0};
    memo_clear(&words->replaced);
    for (uint32_t i = 0; i < count; i++)
        collect(words, arena, roots[i], &found);
    return found;
}

static bool finds(vocabulary *words, term *part, const term *wanted)
{
    if (part->id <= wanted->id || memo_get(&words->replaced, part))
        return part == wanted;
    budget_descend(words->store->budget);
    memo_put(words->arena, &words->replaced, part, part);
    for (uint32_t i = 0; i < part->arity; i++)
        if (finds(words, part->args[i], wanted))
            return true;
    return false;
}

bool has_subterm(vocabulary *words, term *root, const term *wanted)
{
    memo_clear(&words->replaced);
    return finds(words, root, wanted);
}

term_vector variables_of(vocabulary *words, arena *arena, term *root)
{
    term_vector parts = subterms_of(words, arena, &root, 1);
    term_vector variables = {0};
    VECTOR_EACH (part, parts) {
        if ((*part)->kind == TERM_VARIABLE)
            terms_add(arena, &variables, *part);
        for (uint32_t i = 0; is_binder(*part) && i < (*part)->binder->free_count; i++)
            terms_add(arena, &variables, (*part)->binder->free_variables[i]);
    }
    return variables;
}

term_vector conjuncts_of(vocabulary *words, arena *arena, term *formula)
{
    term_vector conjuncts = {0};
    term_conjuncts(words->store, arena, formula, &conjuncts);
    return conjuncts;
}

uint32_t weight_of(vocabulary *words, const term *root)
{
    uint32_t weight = root->arity == 0 ? 1 : (uint32_t)map_get_number(&words->weights, root->id);
    if (weight > 0)
        return weight;
    budget_descend(words->store->budget);
    weight = 1;
    for (uint32_t i = 0; i < root->arity && weight < HEAVIEST; i++)
        weight += weight_of(words, root->args[i]);
    map_put_number(words->arena, &words->weights, root->id, weight);
    return weight;
}

term *canonical_form(vocabulary *words, term *root)
{
    arena *scratch = arena_open(words->store->budget);
    term_vector variables = variables_of(words, scratch, root);
    term **renamed = ARENA_ARRAY(scratch, term *, variables.size);
    for (uint32_t i = 0; i < variables.size; i++)
        renamed[i] = pool_variable(words, variables.at[i]->sort, i, 0);
    term *result = replace_all(words, root, variables, renamed);
    arena_close(scratch);
    return result;
}
