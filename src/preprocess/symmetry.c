#include "preprocess/symmetry.h"

#include "term/literal.h"
#include "term/walk.h"
#include "util/clique.h"

/* The disequalities are quadratic in the values, and the graph in the terms. So doubling a limit
 * breaks larger symmetries at four times the cost. More ticks find a larger clique to start from.
 */
enum { MOST_VALUES = 512, MOST_TERMS = 4096, CLIQUE_TICKS = 1 << 20 };

#define MENTIONED UINT32_MAX

typedef struct {
    sort *sort;
    uint32_t *groups; /* of each value */
    uint32_t group_count;
    term_vector terms;
    bit_matrix differences;
    index_vector order; /* of the terms: the largest clique that was found, then the rest */
    arena *arena;
} palette;

typedef struct {
    store *store;
    arena *arena;
    bool has_operators;
    map by_sort;
    VECTOR(palette *) palettes;
    map vertices; /* each term's place in its palette, plus one */
} symmetry;

static bool is_flat(const symmetry *symmetry, const sort *sort)
{
    if (sort->kind == SORT_BOOL || sort_size(sort) > MOST_VALUES)
        return false;
    for (uint32_t i = 0; i < sort->constructor_count; i++)
        if (sort->constructors[i]->arity)
            return false;
    return sort_has_constructors(sort) || !symmetry->has_operators;
}

/* NULL for a sort that is not treated. */
static palette *palette_of(symmetry *symmetry, sort *sort)
{
    if (map_add(symmetry->arena, &symmetry->by_sort, sort->id) && is_flat(symmetry, sort)) {
        palette *fresh = ARENA_NEW(symmetry->arena, palette);
        fresh->sort = sort;
        fresh->groups = ARENA_ARRAY(symmetry->arena, uint32_t, sort_size(sort));
        fresh->arena = symmetry->arena;
        map_put(symmetry->arena, &symmetry->by_sort, sort->id, fresh);
        VECTOR_PUSH(symmetry->arena, symmetry->palettes, fresh);
    }
    return map_get(&symmetry->by_sort, sort->id);
}

static uint32_t *group_of(const palette *palette, const term *value)
{
    return &palette->groups[value->kind == TERM_LITERAL ? mpz_get_ui(mpq_numref(value->number))
                                                        : value->symbol->index];
}

/* If the formula gives a term a choice of values, parts those from the rest and gives the term. */
static term *refine_by_choice(symmetry *symmetry, const term *formula)
{
    if (formula->kind != TERM_OR)
        return NULL;
    for (uint32_t i = 0; i < formula->arity; i++) {
        const term *option = formula->args[i];
        if (option->kind != TERM_EQUAL || option->args[0] != formula->args[0]->args[0] ||
            !term_is_value(option->args[1]))
            return NULL;
    }
    term *subject = formula->args[0]->args[0];
    palette *palette = palette_of(symmetry, subject->sort);
    if (!palette)
        return NULL;
    map successors = {0};
    uint32_t oldest = palette->group_count;
    for (uint32_t i = 0; i < formula->arity; i++) {
        uint32_t *group = group_of(palette, formula->args[i]->args[1]);
        if (*group > oldest)
            continue;
        if (!map_has(&successors, *group))
            map_put_number(symmetry->arena, &successors, *group, ++palette->group_count);
        *group = (uint32_t)map_get_number(&successors, *group);
    }
    return subject;
}

static void survey(symmetry *symmetry, const term_vector *conjuncts)
{
    term_vector others = {0};
    VECTOR_EACH (conjunct, *conjuncts) {
        term *subject = refine_by_choice(symmetry, *conjunct);
        VECTOR_PUSH(symmetry->arena, others, subject ? subject : *conjunct);
    }
    term_vector subterms = term_subterms(symmetry->arena, others.at, others.size, 0);
    VECTOR_EACH (each, subterms) {
        palette *palette = palette_of(symmetry, (*each)->sort);
        if (palette && term_is_value(*each)) {
            *group_of(palette, *each) = MENTIONED;
        } else if (palette && (*each)->kind != TERM_ITE && palette->terms.size < MOST_TERMS) {
            VECTOR_PUSH(symmetry->arena, palette->terms, *each);
            map_put_number(symmetry->arena, &symmetry->vertices, (*each)->id, palette->terms.size);
        }
    }
}

static void note_differences(symmetry *symmetry, const term *conjunct)
{
    bool is_pair = conjunct->kind == TERM_NOT && conjunct->args[0]->kind == TERM_EQUAL;
    const term *holder = is_pair ? conjunct->args[0] : conjunct;
    if (!is_pair && conjunct->kind != TERM_DISTINCT)
        return;
    const palette *palette = palette_of(symmetry, holder->args[0]->sort);
    for (uint32_t i = 0; palette && i < holder->arity; i++) {
        uint64_t left = map_get_number(&symmetry->vertices, holder->args[i]->id);
        for (uint32_t j = 0; left && j < i; j++) {
            uint64_t right = map_get_number(&symmetry->vertices, holder->args[j]->id);
            if (right)
                bit_connect(&palette->differences, (uint32_t)left - 1, (uint32_t)right - 1);
        }
    }
}

static bool keep_largest(void *data, const index_vector *clique)
{
    palette *palette = data;
    if (clique->size > palette->order.size) {
        VECTOR_EXTEND(palette->arena, palette->order, clique->size);
        memcpy(palette->order.at, clique->at, clique->size * sizeof *clique->at);
    }
    return false;
}

/* A clique comes first, because propagation then fixes all of its values. */
static void order_terms(palette *palette)
{
    cliques_visit(palette->arena->budget, &palette->differences, UINT64_MAX, CLIQUE_TICKS,
                  keep_largest, palette);
    bool *is_placed = ARENA_ARRAY(palette->arena, bool, palette->terms.size);
    VECTOR_EACH (vertex, palette->order)
        is_placed[*vertex] = true;
    for (uint32_t vertex = 0; vertex < palette->terms.size; vertex++)
        if (!is_placed[vertex])
            VECTOR_PUSH(palette->arena, palette->order, vertex);
}

static void bar_late_values(store *store, arena *arena, palette *palette, term_vector *conjuncts)
{
    sort *sort = palette->sort;
    uint32_t *seen = ARENA_ARRAY(palette->arena, uint32_t, palette->group_count + 1);
    for (uint32_t index = 0; index < sort_size(sort); index++) {
        uint32_t earlier = palette->groups[index] == MENTIONED ? 0 : seen[palette->groups[index]]++;
        if (earlier && palette->order.size == 0)
            order_terms(palette);
        for (uint32_t i = 0; i < earlier && i < palette->order.size; i++) {
            term *value = sort_has_constructors(sort)
                              ? term_apply(store, sort->constructors[index], NULL)
                              : term_nth_literal(store, sort, index);
            term *takes = term_equal(store, palette->terms.at[palette->order.at[i]], value);
            VECTOR_PUSH(arena, *conjuncts, term_not(store, takes));
        }
    }
}

void break_symmetries(store *store, arena *arena, term_vector *conjuncts)
{
    symmetry symmetry = {.store = store, .arena = arena_open(store->budget)};
    VECTOR_EACH (conjunct, *conjuncts)
        symmetry.has_operators |= (*conjunct)->flags & TERM_HAS_OPERATOR;
    survey(&symmetry, conjuncts);
    VECTOR_EACH (each, symmetry.palettes)
        (*each)->differences =
            bit_matrix_new(symmetry.arena, (*each)->terms.size, (*each)->terms.size);
    VECTOR_EACH (conjunct, *conjuncts)
        note_differences(&symmetry, *conjunct);
    VECTOR_EACH (each, symmetry.palettes)
        bar_late_values(store, arena, *each, conjuncts);
    arena_close(symmetry.arena);
}
