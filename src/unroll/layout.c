/* Decides how each sort is written, from the terms that it has. */
#include "unroll/encoding.h"

/* Up to so many constructors get a bit each, which propagates better than a binary code. Doubling
 * this doubles the largest circuits of choices and equations. */
enum { MOST_ONE_HOT = 64 };

enum { WIDEST_CODE = 30 }; /* a root has 32 bits */

/* Halving the lowest stack makes smaller circuits, but more of them overflow and are made again. */
enum { LOWEST_STACK = 4 };

/* The cells of stacks need codes of their own for literals, so those get so many more bits. With
 * fewer, a sort more often runs out of codes, and the problem is encoded again. */
enum { STACK_BITS = 6 };

typedef struct {
    uint64_t terms;
    uint64_t built;        /* applications of a constructor with fields */
    uint64_t ground_cells; /* those of them that are values */
    uint64_t longest;      /* the most of those along the link of one value */
    uint64_t conserved;    /* the most elements in one group */
    bool is_word;          /* a bit-vector operator takes or gives it */
} census;

static census *census_of(encoding *encoding, const sort *sort)
{
    census *counts = map_get(&encoding->census, sort->id);
    if (!counts) {
        counts = ARENA_NEW(encoding->arena, census);
        map_put(encoding->arena, &encoding->census, sort->id, counts);
    }
    return counts;
}

void layouts_survey(encoding *encoding)
{
    map lengths = {0};
    VECTOR_EACH (each, encoding->terms) {
        const term *counted = *each;
        budget_tick(encoding->store->budget, 2);
        census *counts = census_of(encoding, counted->sort);
        counts->terms++;
        for (uint32_t i = 0; is_blasted(counted) && i < counted->arity; i++) {
            census_of(encoding, counted->args[i]->sort)->is_word = true;
            counts->is_word = counted->sort->kind == SORT_BITVECTOR;
        }
        list_shape list;
        if (counted->kind != TERM_CONSTRUCT || counted->arity == 0 ||
            !list_shape_of(counted->sort, &list))
            continue;
        counts->built++;
        encoding->stacks = encoding->plan.stacking > 0;
        if (!term_is_value(counted))
            continue;
        uint64_t length = 1 + map_get_number(&lengths, counted->args[list.link]->id);
        map_put_number(encoding->arena, &lengths, counted->id, length);
        counts->ground_cells++;
        if (length > counts->longest)
            counts->longest = length;
    }
    VECTOR_EACH (group, encoding->problem->groups) {
        census *counts = census_of(encoding, group->lists.at[0]->sort);
        if (group->cells > counts->conserved)
            counts->conserved = group->cells;
    }
}

static uint32_t bits_for(uint64_t codes)
{
    uint32_t bits = 0;
    while (bits < WIDEST_CODE && UINT64_C(1) << bits < codes)
        bits++;
    return bits;
}

/* Where no group tells, a guess: elements that move are written twice, before and after. */
static uint64_t stack_height(const census *counts)
{
    uint64_t height = counts->conserved ? counts->conserved : counts->ground_cells / 2 + 1;
    if (height <= counts->longest)
        height = counts->longest + 1;
    return height < LOWEST_STACK ? LOWEST_STACK : height;
}

static void lay_out_constructors(layout *made)
{
    const sort *sort = made->sort;
    made->codes = sort->constructor_count;
    made->one_hot = made->codes > 2 && made->codes <= MOST_ONE_HOT;
    made->width = made->one_hot ? sort->constructor_count : bits_for(made->codes);
    made->flat = true;
    for (uint32_t i = 0; i < sort->constructor_count; i++)
        made->flat &= sort->constructors[i]->arity == 0;
}

static void lay_out_literals(const encoding *encoding, layout *made, const census *counts)
{
    uint32_t spare = encoding->plan.spare_bits + (encoding->stacks ? STACK_BITS : 0);
    uint32_t wanted = bits_for(counts->terms + 1) + spare;
    made->width = bits_for(sort_size(made->sort));
    if (made->width > wanted)
        made->width = wanted;
    made->codes = UINT64_C(1) << made->width;
    if (made->codes > sort_size(made->sort))
        made->codes = sort_size(made->sort);
    made->flat = true;
}

layout *layout_of(encoding *encoding, sort *sort)
{
    layout *made = map_get(&encoding->layouts, sort->id);
    if (made)
        return made;
    made = ARENA_NEW(encoding->arena, layout);
    made->sort = sort;
    map_put(encoding->arena, &encoding->layouts, sort->id, made);
    const census *counts = census_of(encoding, sort);
    if (counts->is_word) {
        *made = (layout){sort, sort->width, sort_size(sort), .flat = true, .is_word = true};
    } else if (!sort_has_constructors(sort)) {
        lay_out_literals(encoding, made, counts);
    } else if (encoding->stacks && counts->built > 0 && list_shape_of(sort, &made->list)) {
        made->height = (uint32_t)stack_height(counts) * encoding->plan.stacking;
        made->width = made->height + 1;
    } else {
        lay_out_constructors(made);
    }
    return made;
}

void layout_reserve_code(encoding *encoding, layout *layout)
{
    if (++layout->holders > layout->codes && layout->codes < sort_size(layout->sort))
        encoding->too_narrow = true;
}
