#include "horn/regions.h"

#include "model/evaluate.h"
#include "term/utilities.h"

/* With more, the predicate is given up as true. Each region costs a run of rounds of its own. */
enum { MOST_REGIONS = 96 };

typedef struct {
    rational first;     /* the template's value at the first point */
    bool varies;        /* if not, the equations say more than any bound */
    uint32_t threshold; /* the place of the least one that holds */
} bound;

struct region {
    term **key_values;
    VECTOR(linear_form) equations; /* each is 0 */
    bound *bounds;
    bool *is_refuted; /* for each formula of the templates */
    term *formula;
};

typedef struct {
    region_union *set;
    model *model;
    rewriter *at_atom;
} point;

static value *value_at(const point *at, term *subject)
{
    return model_evaluate(at->model, term_rewrite(at->at_atom, subject));
}

static rational form_at(const point *at, linear_form form)
{
    rational sum = form.constant;
    VECTOR_EACH (summand, form.summands)
        sum = rational_add_product(at->set->arena, sum, summand->coefficient,
                                   literal_rational(value_at(at, summand->atom)->literal));
    return sum;
}

static region *region_of_one_point(const point *at, term **key_values)
{
    arena *arena = at->set->arena;
    const templates *shapes = &at->set->templates;
    region *made = ARENA_NEW(arena, region);
    made->key_values = key_values;
    VECTOR_EACH (number, shapes->numbers) {
        linear_form form = linear_of_term(arena, *number);
        form.constant = rational_negate(arena, form_at(at, form));
        VECTOR_PUSH(arena, made->equations, form);
    }
    made->bounds = ARENA_ARRAY(arena, bound, shapes->bounded.size);
    for (uint32_t i = 0; i < shapes->bounded.size; i++)
        made->bounds[i].first = form_at(at, shapes->bounded.at[i].form);
    made->is_refuted = ARENA_ARRAY(arena, bool, shapes->formulas.size);
    return made;
}

/* One equation that the point breaks goes, and the others are mended with it. */
static void widen_equations(const point *at, region *grown)
{
    arena *arena = at->set->arena;
    linear_form pivot = {0};
    rational pivot_error = {0};
    uint32_t kept = 0;
    VECTOR_EACH (each, grown->equations) {
        rational error = form_at(at, *each);
        if (rational_is_zero(error)) {
            grown->equations.at[kept++] = *each;
        } else if (rational_is_zero(pivot_error)) {
            pivot = *each;
            pivot_error = rational_negate(arena, error);
        } else {
            grown->equations.at[kept++] =
                linear_add(arena, *each, rational_divide(arena, error, pivot_error), pivot);
        }
    }
    grown->equations.size = kept;
}

static void widen(const point *at, region *grown)
{
    const templates *shapes = &at->set->templates;
    widen_equations(at, grown);
    for (uint32_t i = 0; i < shapes->bounded.size; i++) {
        bound *own = &grown->bounds[i];
        threshold_list thresholds = shapes->bounded.at[i].thresholds;
        if (own->threshold == thresholds.size)
            continue;
        rational reached = form_at(at, shapes->bounded.at[i].form);
        own->varies |= !rational_equal(reached, own->first);
        while (own->threshold < thresholds.size &&
               rational_compare(reached, thresholds.at[own->threshold]) > 0)
            own->threshold++;
    }
    for (uint32_t i = 0; i < shapes->formulas.size; i++)
        grown->is_refuted[i] =
            grown->is_refuted[i] || !value_is_true(value_at(at, shapes->formulas.at[i]));
}

static term *region_formula(const region_union *set, const region *subject)
{
    store *store = set->store;
    const templates *shapes = &set->templates;
    arena *scratch = arena_open(store->budget);
    term_vector parts = {0};
    for (uint32_t i = 0; i < shapes->keys.size; i++)
        VECTOR_PUSH(scratch, parts, term_equal(store, shapes->keys.at[i], subject->key_values[i]));
    VECTOR_EACH (each, subject->equations)
        VECTOR_PUSH(scratch, parts, linear_to_comparison(store, *each, LINEAR_EQUAL));
    for (uint32_t i = 0; i < shapes->bounded.size; i++) {
        bounded_form each = shapes->bounded.at[i];
        if (!subject->bounds[i].varies || subject->bounds[i].threshold == each.thresholds.size)
            continue;
        each.form.constant =
            rational_negate(scratch, each.thresholds.at[subject->bounds[i].threshold]);
        VECTOR_PUSH(scratch, parts, linear_to_comparison(store, each.form, LINEAR_AT_MOST));
    }
    for (uint32_t i = 0; i < shapes->formulas.size; i++)
        if (!subject->is_refuted[i])
            VECTOR_PUSH(scratch, parts, shapes->formulas.at[i]);
    term *formula = term_and(store, parts.at, parts.size);
    arena_close(scratch);
    return formula;
}

void regions_add_point(region_union *set, model *model, rewriter *at_atom)
{
    point at = {set, model, at_atom};
    term_vector keys = set->templates.keys;
    term **key_values = ARENA_ARRAY(set->arena, term *, keys.size + 1);
    for (uint32_t i = 0; i < keys.size; i++)
        key_values[i] = value_term(model->values, value_at(&at, keys.at[i]));
    region *grown = NULL;
    VECTOR_EACH (each, set->regions)
        if (memcmp((*each)->key_values, key_values, keys.size * sizeof(term *)) == 0)
            grown = *each;
    if (!grown) {
        set->is_everything |= set->regions.size == MOST_REGIONS;
        grown = region_of_one_point(&at, key_values);
        VECTOR_PUSH(set->arena, set->regions, grown);
    }
    widen(&at, grown);
    term *before = grown->formula;
    grown->formula = region_formula(set, grown);
    /* Only a point that the ground solver and the evaluator disagree on changes nothing. */
    set->is_everything |= grown->formula == before;
}

term_vector regions_cases(const region_union *set, arena *arena)
{
    term_vector cases = {0};
    if (set->is_everything)
        VECTOR_PUSH(arena, cases, set->store->true_term);
    for (uint32_t i = 0; !set->is_everything && i < set->regions.size; i++)
        VECTOR_PUSH(arena, cases, set->regions.at[i]->formula);
    return cases;
}

term_vector regions_common_bounds(const region_union *set, arena *arena)
{
    term_vector cases = regions_cases(set, arena);
    term_vector common = {0};
    for (uint32_t i = 0; i < cases.size; i++) {
        term_vector parts = {0};
        term_conjuncts(set->store, arena, cases.at[i], &parts);
        term_vector before = common;
        common = (term_vector){0};
        VECTOR_EACH (part, parts)
            if ((*part)->flags & TERM_HAS_OPERATOR &&
                (i == 0 || term_position(before.at, before.size, *part) < before.size))
                VECTOR_PUSH(arena, common, *part);
    }
    return common;
}

term *regions_formula(const region_union *set)
{
    arena *scratch = arena_open(set->store->budget);
    term_vector cases = regions_cases(set, scratch);
    term *formula = term_or(set->store, cases.at, cases.size);
    arena_close(scratch);
    return formula;
}
