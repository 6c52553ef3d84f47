#include "induction/conjectures.h"

#include "term/utilities.h"
#include "term/walk.h"

enum { VARIABLES_PER_SORT = 3, MOST_SIZE = 9, MOST_TERMS = 1 << 16 };

typedef struct {
    term *term;
    value *results[SAMPLE_COUNT];
} entry;

typedef VECTOR(entry *) entry_vector;

struct explorer {
    const specification *spec;
    store *store;
    arena *arena;
    samples *samples;
    symbol_vector symbols;
    sort_vector sorts;
    term_vector variables;
    term **bound; /* room for a match */
    map has_symbol, has_sort;
    entry_vector by_size[MOST_SIZE + 1]; /* the first term for each list of results */
    map by_results;
    map built; /* the size of every term so far */
    uint32_t size, next_symbol;
    VECTOR(conjecture) found;
    uint32_t reported;
};

static void add_symbol(explorer *explorer, symbol *added);

static void add_sort(explorer *explorer, sort *added)
{
    if (!map_add(explorer->arena, &explorer->has_sort, added->id))
        return;
    VECTOR_PUSH(explorer->arena, explorer->sorts, added);
    for (uint32_t i = 0; i < added->constructor_count; i++)
        add_symbol(explorer, added->constructors[i]);
}

static void add_calls(explorer *explorer, term *const *roots, uint32_t count)
{
    term_vector parts = term_subterms(explorer->arena, roots, count, TERM_HAS_FUNCTION);
    VECTOR_EACH (part, parts)
        if (specification_callee(explorer->spec, *part))
            add_symbol(explorer, (*part)->symbol);
}

static void add_symbol(explorer *explorer, symbol *added)
{
    budget_descend(explorer->store->budget);
    if (!map_add(explorer->arena, &explorer->has_symbol, added->id))
        return;
    const defined_function *function = specification_function(explorer->spec, added);
    if (function)
        add_calls(explorer, &function->definition.body, 1);
    if (added->arity > SAMPLE_ARITY)
        return;
    VECTOR_PUSH(explorer->arena, explorer->symbols, added);
    add_sort(explorer, added->range);
    for (uint32_t i = 0; i < added->arity; i++)
        add_sort(explorer, added->domain[i]);
}

static uint64_t results_key(const entry *entry)
{
    uint64_t key = 0;
    for (uint32_t i = 0; i < SAMPLE_COUNT; i++)
        key = key_mix(key, entry->results[i]->id);
    return key;
}

static void keep(explorer *explorer, const entry *made)
{
    entry *kept = arena_copy(explorer->arena, made, sizeof *made);
    VECTOR_PUSH(explorer->arena, explorer->by_size[explorer->size], kept);
    map_put(explorer->arena, &explorer->by_results, results_key(kept), kept);
}

explorer *explorer_new(const specification *spec, samples *samples)
{
    explorer *made = ARENA_NEW(spec->arena, explorer);
    *made = (explorer){spec, spec->store, spec->arena, samples, .size = 1};
    add_calls(made, spec->formulas.at, spec->formulas.size);
    VECTOR_EACH (sort, made->sorts)
        for (uint32_t i = 0; (*sort)->kind != SORT_BOOL && i < VARIABLES_PER_SORT; i++) {
            entry variable = {term_variable(made->store, "x", *sort), {0}};
            for (uint32_t j = 0; j < SAMPLE_COUNT; j++)
                variable.results[j] = samples_draw(made->samples, *sort);
            keep(made, &variable);
            VECTOR_PUSH(made->arena, made->variables, variable.term);
            map_put_number(made->arena, &made->built, variable.term->id, 1);
        }
    made->bound = ARENA_ARRAY(made->arena, term *, made->variables.size + 1);
    return made;
}

static uint32_t size_of(const term *small)
{
    uint32_t size = 1;
    for (uint32_t i = 0; i < small->arity; i++)
        size += size_of(small->args[i]);
    return size;
}

static bool rewrites_to_earlier(const explorer *explorer, term *from, term *to, term *made)
{
    if (from->kind != made->kind || from->symbol != made->symbol)
        return false;
    term_vector variables = explorer->variables;
    memset(explorer->bound, 0, variables.size * sizeof(term *));
    if (!term_match(explorer->store->budget, from, made, variables, explorer->bound))
        return false;
    for (uint32_t i = 0; i < variables.size; i++)
        explorer->bound[i] = explorer->bound[i] ? explorer->bound[i] : variables.at[i];
    term *result =
        term_substitute(explorer->store, to, variables.at, explorer->bound, variables.size);
    return size_of(result) < explorer->size || map_has(&explorer->built, result->id);
}

static bool follows_from_earlier(const explorer *explorer, term *made)
{
    budget_tick(explorer->store->budget, explorer->found.size);
    VECTOR_EACH (earlier, explorer->found)
        if (rewrites_to_earlier(explorer, earlier->left, earlier->right, made) ||
            rewrites_to_earlier(explorer, earlier->right, earlier->left, made))
            return true;
    return false;
}

static bool compute_results(explorer *explorer, symbol *root, entry_vector args, entry *made)
{
    for (uint32_t i = 0; i < SAMPLE_COUNT; i++) {
        value *values[SAMPLE_ARITY];
        for (uint32_t j = 0; j < args.size; j++)
            values[j] = args.at[j]->results[i];
        made->results[i] = samples_apply(explorer->samples, root, values);
        if (!made->results[i])
            return false;
    }
    return true;
}

static bool can_differ(const explorer *explorer, term *left, term *right)
{
    return samples_satisfy(explorer->samples,
                           term_not(explorer->store, term_equal(explorer->store, left, right)));
}

static void consider(explorer *explorer, symbol *root, entry_vector args)
{
    entry made = {0};
    term *terms[SAMPLE_ARITY];
    for (uint32_t i = 0; i < args.size; i++)
        terms[i] = args.at[i]->term;
    made.term = term_apply(explorer->store, root, terms);
    bool redundant = follows_from_earlier(explorer, made.term);
    map_put_number(explorer->arena, &explorer->built, made.term->id, explorer->size);
    if (redundant || !compute_results(explorer, root, args, &made))
        return;
    const entry *same = map_get(&explorer->by_results, results_key(&made));
    if (!same || can_differ(explorer, made.term, same->term))
        keep(explorer, &made);
    else
        VECTOR_PUSH(explorer->arena, explorer->found, (conjecture){made.term, same->term});
}

/* Each way to give the arguments from `place` on a total size of `left`. */
static void build(explorer *explorer, symbol *root, entry **args, uint32_t place, uint32_t left)
{
    if (place == root->arity) {
        if (left == 0)
            consider(explorer, root, (entry_vector){args, place, place});
        return;
    }
    uint32_t later = root->arity - place - 1;
    for (uint32_t size = later == 0 ? left : 1; size > 0 && size + later <= left; size++) {
        budget_tick(explorer->store->budget, explorer->by_size[size].size);
        VECTOR_EACH (each, explorer->by_size[size]) {
            args[place] = *each;
            if ((*each)->term->sort == root->domain[place] && explorer->built.size < MOST_TERMS)
                build(explorer, root, args, place + 1, left - size);
        }
    }
}

bool explorer_next(explorer *explorer, conjecture *next)
{
    while (explorer->reported == explorer->found.size) {
        if (explorer->next_symbol == explorer->symbols.size) {
            if (explorer->size == MOST_SIZE)
                return false;
            explorer->size++;
            explorer->next_symbol = 0;
            continue;
        }
        entry *args[SAMPLE_ARITY];
        build(explorer, explorer->symbols.at[explorer->next_symbol++], args, 0, explorer->size - 1);
    }
    *next = explorer->found.at[explorer->reported++];
    return true;
}
