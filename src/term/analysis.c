/* The paper iterates over all sorts at once. Here each group of mutually recursive sorts is
 * finished before those that use it, and trees are counted instead of listed. */
#include "term/analysis.h"

#include "term/store.h"
#include "term/symbol.h"
#include "util/components.h"

#define UNCOUNTED UINT64_MAX

/* Mutually recursive sorts, or a single sort. */
typedef struct {
    budget *budget;
    sort **sorts;
    uint32_t count;
} group;

/* A rule improves the facts of one sort, and says whether it did. */
typedef bool rule(sort *sort);

uint64_t count_add(uint64_t left, uint64_t right)
{
    return left + right < SORT_MANY ? left + right : SORT_MANY;
}

uint64_t count_multiply(uint64_t left, uint64_t right)
{
    enum { LIMBS = 64 / GMP_NUMB_BITS };
    mp_limb_t factors[2][LIMBS];
    mp_limb_t product[2 * LIMBS];
    for (int i = 0; i < LIMBS; i++) {
        factors[0][i] = (mp_limb_t)(left >> i * GMP_NUMB_BITS);
        factors[1][i] = (mp_limb_t)(right >> i * GMP_NUMB_BITS);
    }
    mpn_mul_n(product, factors[0], factors[1], LIMBS);
    bool fits = mpn_zero_p(product + LIMBS, LIMBS) && left * right < SORT_MANY;
    return fits ? left * right : SORT_MANY;
}

uint64_t count_power(uint64_t base, uint64_t exponent)
{
    uint64_t power = 1;
    for (; base > 1 && exponent > 0 && power < SORT_MANY; exponent--)
        power = count_multiply(power, base);
    return power;
}

uint64_t constructor_finite_count(const symbol *constructor)
{
    uint64_t count = 1;
    for (uint32_t i = 0; i < constructor->arity; i++)
        count = count_multiply(count, constructor->domain[i]->facts.finite_count);
    return count;
}

uint64_t constructor_infinite_count(const symbol *constructor)
{
    uint64_t finite = 1;
    uint64_t infinite = 0;
    for (uint32_t i = 0; i < constructor->arity; i++) {
        const sort *field = constructor->domain[i];
        infinite = count_add(count_multiply(infinite, sort_size(field)),
                             count_multiply(finite, field->facts.infinite_count));
        finite = count_multiply(finite, field->facts.finite_count);
    }
    return infinite;
}

static void saturate(group group, rule *apply)
{
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t i = 0; i < group.count; i++)
            changed |= apply(group.sorts[i]);
        changed &= group.sorts[0]->facts.recursive;
        budget_tick(group.budget, 4 * (uint64_t)group.count);
    }
}

/* SORT_MANY if the constructor makes no finite tree. */
static uint64_t least_size(const symbol *constructor)
{
    uint64_t size = 1;
    for (uint32_t i = 0; i < constructor->arity; i++) {
        if (constructor->domain[i]->facts.least_size == SORT_MANY)
            return SORT_MANY;
        size = count_add(size, constructor->domain[i]->facts.least_size);
    }
    return size < SORT_MANY ? size : SORT_MANY - 1;
}

/* Of an array on a cycle of sorts, which is no smaller than the element that it repeats. */
static uint64_t least_array_size(const sort *array)
{
    uint64_t size = array->element->facts.least_size;
    return size < SORT_MANY - 1 ? size + 1 : size;
}

/* Algorithm 1, S_0F: a sort leaves it when it gets a smallest finite tree. */
static bool find_smaller_finite_tree(sort *sort)
{
    uint64_t before = sort->facts.least_size;
    if (sort->kind == SORT_ARRAY)
        sort->facts.least_size = least_array_size(sort);
    for (uint32_t i = 0; i < sort->constructor_count; i++) {
        uint64_t size = least_size(sort->constructors[i]);
        bool wins_tie = size == sort->facts.least_size && size < SORT_MANY - 1 &&
                        i < sort->facts.default_constructor->index;
        if (size < sort->facts.least_size || wins_tie) {
            sort->facts.least_size = size;
            sort->facts.default_constructor = sort->constructors[i];
        }
    }
    return sort->facts.least_size < before;
}

static bool has_defaults_for_fields(const symbol *constructor)
{
    for (uint32_t i = 0; i < constructor->arity; i++) {
        const sort *field = constructor->domain[i];
        if ((field->kind == SORT_DATATYPE && !field->facts.default_constructor) ||
            (field->kind == SORT_ARRAY && field->facts.least_size == SORT_MANY))
            return false;
    }
    return true;
}

static bool default_to(sort *sort, symbol *constructor)
{
    if (sort->facts.default_constructor || !has_defaults_for_fields(constructor))
        return false;
    sort->facts.default_constructor = constructor;
    return true;
}

static bool default_to_first_constructor(sort *sort)
{
    return sort->constructor_count && default_to(sort, sort->constructors[0]);
}

static bool default_to_some_constructor(group group)
{
    for (uint32_t i = 0; i < group.count; i++)
        for (uint32_t c = 0;
             !group.sorts[i]->facts.default_constructor && c < group.sorts[i]->constructor_count;
             c++)
            if (default_to(group.sorts[i], group.sorts[i]->constructors[c]))
                return true;
    return false;
}

/* Algorithm 2, S_FF: the sorts that this never counts have infinitely many finite trees. */
static bool count_finite_trees(sort *sort)
{
    if (sort->facts.finite_count != UNCOUNTED)
        return false;
    uint64_t count = sort->kind == SORT_ARRAY ? SORT_MANY : 0;
    for (uint32_t c = 0; c < sort->constructor_count; c++) {
        const symbol *constructor = sort->constructors[c];
        if (least_size(constructor) == SORT_MANY)
            continue;
        for (uint32_t i = 0; i < constructor->arity; i++)
            if (constructor->domain[i]->facts.finite_count == UNCOUNTED)
                return false;
        count = count_add(count, constructor_finite_count(constructor));
    }
    sort->facts.finite_count = count;
    return true;
}

/* Algorithm 1, S_0I: a sort leaves it by a cycle of codatatypes or by a field that has left. */
static bool find_infinite_tree(sort *sort)
{
    for (uint32_t c = 0; !sort->facts.infinite_constructor && c < sort->constructor_count; c++) {
        symbol *constructor = sort->constructors[c];
        for (uint32_t i = 0; i < constructor->arity; i++) {
            const sort_facts *field = &constructor->domain[i]->facts;
            bool goes_round =
                sort->kind == SORT_CODATATYPE && field->component == sort->facts.component;
            if (goes_round || field->infinite_constructor) {
                sort->facts.infinite_constructor = constructor;
                sort->facts.infinite_field = i;
                return true;
            }
        }
    }
    return false;
}

static uint64_t sum_infinite_trees(const sort *sort)
{
    uint64_t count = 0;
    for (uint32_t c = 0; c < sort->constructor_count; c++)
        count = count_add(count, constructor_infinite_count(sort->constructors[c]));
    return count;
}

/* Algorithm 2, S_1I and S_FI. A second infinite tree of a recursive sort could be wrapped in the
 * recursion again and again, so such sorts have one, the greatest fixed point, or many. */
static void count_infinite_trees(group group)
{
    sort *first = group.sorts[0];
    if (!first->facts.infinite_constructor)
        return;
    if (!first->facts.recursive) {
        first->facts.infinite_count = sum_infinite_trees(first);
        return;
    }
    for (uint32_t i = 0; i < group.count; i++)
        group.sorts[i]->facts.infinite_count = 1;
    bool unique = first->kind == SORT_CODATATYPE;
    for (uint32_t i = 0; unique && i < group.count; i++)
        unique = sum_infinite_trees(group.sorts[i]) == 1;
    for (uint32_t i = 0; !unique && i < group.count; i++)
        group.sorts[i]->facts.infinite_count = SORT_MANY;
}

static bool set_if(bool *flag, bool wanted)
{
    bool changes = wanted && !*flag;
    *flag |= wanted;
    return changes;
}

static bool inherit(sort *whole, const sort *part)
{
    bool is_array = whole->kind == SORT_ARRAY;
    bool hides_infinite =
        part->facts.hides_infinite || (is_array && part->facts.infinite_count > 0);
    bool changed = set_if(&whole->facts.has_uninterpreted, part->facts.has_uninterpreted);
    changed |= set_if(&whole->facts.has_array, is_array || part->facts.has_array);
    changed |= set_if(&whole->facts.hides_infinite, hides_infinite);
    return changed;
}

static bool inherit_from_parts(sort *sort)
{
    bool changed = false;
    if (sort->kind == SORT_ARRAY) {
        changed |= inherit(sort, sort->index);
        changed |= inherit(sort, sort->element);
    }
    for (uint32_t c = 0; c < sort->constructor_count; c++)
        for (uint32_t i = 0; i < sort->constructors[c]->arity; i++)
            changed |= inherit(sort, sort->constructors[c]->domain[i]);
    return changed;
}

void sort_analyse_literals(sort *sort)
{
    uint64_t count = SORT_MANY;
    if (sort->kind == SORT_BITVECTOR && sort->width < 62)
        count = UINT64_C(1) << sort->width;
    else if (sort->kind == SORT_ARRAY)
        count = count_power(sort_size(sort->element), sort_size(sort->index));
    else if (sort->bound)
        count = sort->bound;
    sort->facts = (sort_facts){
        .finite_count = count,
        .least_size = 1,
        .component = sort->id,
        .has_uninterpreted = sort->kind == SORT_UNINTERPRETED,
        .has_array = sort->kind == SORT_ARRAY,
    };
    inherit_from_parts(sort);
}

static sort *member_of_kind(group group, sort_kind kind)
{
    for (uint32_t i = 0; i < group.count; i++)
        if (group.sorts[i]->kind == kind)
            return group.sorts[i];
    return NULL;
}

static bool has_infinite_field(const sort *sort)
{
    for (uint32_t c = 0; c < sort->constructor_count; c++)
        for (uint32_t i = 0; i < sort->constructors[c]->arity; i++)
            if (sort->constructors[c]->domain[i]->facts.infinite_count > 0)
                return true;
    return false;
}

static sorts_fault cycle_fault(group group, const sort *datatype, const sort *codatatype)
{
    if (datatype && codatatype)
        return SORTS_MIXED_CYCLE;
    if (!member_of_kind(group, SORT_ARRAY))
        return SORTS_FINE;
    bool has_infinite_trees = codatatype != NULL;
    for (uint32_t i = 0; i < group.count; i++) {
        const sort *member = group.sorts[i];
        /* Only the sorts of this group are still uncounted. */
        if (member->kind == SORT_ARRAY && member->index->facts.finite_count == UNCOUNTED)
            return SORTS_INDEX_CYCLE;
        has_infinite_trees |= has_infinite_field(member);
    }
    return has_infinite_trees ? SORTS_INFINITE_THROUGH_ARRAY : SORTS_FINE;
}

static sorts_fault check_cycles(group group, sort **culprit)
{
    sort *datatype = member_of_kind(group, SORT_DATATYPE);
    sort *codatatype = member_of_kind(group, SORT_CODATATYPE);
    sorts_fault fault = cycle_fault(group, datatype, codatatype);
    if (fault != SORTS_FINE)
        *culprit = datatype ? datatype : codatatype;
    return fault;
}

static sorts_fault analyse_group(group group, sort **culprit)
{
    sorts_fault fault = check_cycles(group, culprit);
    if (fault != SORTS_FINE)
        return fault;
    saturate(group, find_smaller_finite_tree);
    do
        saturate(group, default_to_first_constructor);
    while (default_to_some_constructor(group));
    for (uint32_t i = 0; i < group.count; i++)
        if (group.sorts[i]->kind != SORT_ARRAY && !group.sorts[i]->facts.default_constructor &&
            (!*culprit || group.sorts[i]->id < (*culprit)->id))
            *culprit = group.sorts[i];
    if (*culprit)
        return SORTS_NO_VALUE;

    saturate(group, count_finite_trees);
    for (uint32_t i = 0; i < group.count; i++)
        if (group.sorts[i]->facts.finite_count == UNCOUNTED)
            group.sorts[i]->facts.finite_count = SORT_MANY;
    saturate(group, find_infinite_tree);
    count_infinite_trees(group);
    saturate(group, inherit_from_parts);
    return SORTS_FINE;
}

/* The sorts from `first` on, numbered from 0, with an edge for each field, index and element. */
static digraph field_graph(arena *arena, const store *store, uint32_t first)
{
    uint32_t size = store->sorts.size - first;
    uint32_t *starts = ARENA_ARRAY(arena, uint32_t, size + 1);
    index_vector targets = {0};
    for (uint32_t node = 0; node < size; node++) {
        const sort *sort = store->sorts.at[first + node];
        for (uint32_t c = 0; c < sort->constructor_count; c++)
            for (uint32_t i = 0; i < sort->constructors[c]->arity; i++)
                if (sort->constructors[c]->domain[i]->id >= first)
                    VECTOR_PUSH(arena, targets, sort->constructors[c]->domain[i]->id - first);
        if (sort->kind == SORT_ARRAY && sort->index->id >= first)
            VECTOR_PUSH(arena, targets, sort->index->id - first);
        if (sort->kind == SORT_ARRAY && sort->element->id >= first)
            VECTOR_PUSH(arena, targets, sort->element->id - first);
        starts[node + 1] = targets.size;
    }
    return (digraph){size, starts, targets.at};
}

sorts_fault sorts_analyse(store *store, uint32_t first, sort **culprit)
{
    arena *scratch = arena_open(store->budget);
    digraph graph = field_graph(scratch, store, first);
    components groups = components_find(scratch, graph);
    sort **members = ARENA_ARRAY(scratch, sort *, graph.size);
    sorts_fault fault = SORTS_FINE;
    *culprit = NULL;
    for (uint32_t next = 0, index = 0; fault == SORTS_FINE && next < graph.size; index++) {
        group group = {store->budget, members, 0};
        for (; next < graph.size && groups.of[groups.order[next]] == index; next++) {
            sort *member = members[group.count++] = store->sorts.at[first + groups.order[next]];
            member->facts = (sort_facts){
                .finite_count = UNCOUNTED,
                .least_size = SORT_MANY,
                .recursive = groups.cyclic[index],
            };
            if (!sort_has_constructors(member) && !groups.cyclic[index])
                sort_analyse_literals(member);
            member->facts.component = first + index;
        }
        if (group.count && (sort_has_constructors(members[0]) || groups.cyclic[index]))
            fault = analyse_group(group, culprit);
    }
    arena_close(scratch);
    return fault;
}

void sorts_reanalyse(store *store)
{
    sort *culprit = NULL;
    sorts_analyse(store, 0, &culprit);
}
