/* Integers that the input confines to a short range, and that must differ from many others, get a
 * clause that lists the range. Counting then treats them like the constants of an enumeration,
 * where arithmetic would try the orders of the terms one by one. */
#include "theory/cardinality/state.h"

#include "term/literal.h"

/* A range is listed if it has at most so many values for each term that its subject differs from.
 * With more room, arithmetic finds different values quickly by itself. */
enum { VALUES_PER_RIVAL = 2 };
/* Ranges with so many values in all are listed at one time. Each value costs an atom, in arithmetic
 * as well. */
enum { MOST_LISTED = 1 << 16 };
/* Bounds are at most this in magnitude, so that sums of them fit an int. */
enum { LARGEST_BOUND = 1 << 29 };

typedef struct {
    range_certificate certificate;
    long ends[2];
    bool has_end[2];
} range;

static bool is_modest_number(const term *subject)
{
    return subject->kind == TERM_LITERAL &&
           mpz_cmpabs_ui(mpq_numref(subject->number), LARGEST_BOUND) <= 0;
}

void cardinality_note_bound(cardinality *self, term *atom, bool truth, sat_literal literal)
{
    if ((term_applies(atom, OPERATOR_AT_MOST) || term_applies(atom, OPERATOR_LESS)) &&
        atom->args[0]->sort->kind == SORT_INT &&
        is_modest_number(atom->args[0]) != is_modest_number(atom->args[1]))
        VECTOR_PUSH(self->arena, self->bounds, (asserted_atom){atom, truth, literal});
}

static term *subject_of(const asserted_atom *bound)
{
    return bound->atom->args[is_modest_number(bound->atom->args[0])];
}

static void narrow(range *known, const asserted_atom *bound)
{
    bool is_on_left = bound->atom->args[0] == known->certificate.subject;
    bool is_upper = is_on_left == bound->truth;
    bool is_strict = term_applies(bound->atom, OPERATOR_LESS) == bound->truth;
    long end = mpz_get_si(mpq_numref(bound->atom->args[is_on_left]->number));
    end += is_upper ? -(long)is_strict : is_strict;
    if (known->has_end[is_upper] && (is_upper ? end >= known->ends[1] : end <= known->ends[0]))
        return;
    known->has_end[is_upper] = true;
    known->ends[is_upper] = end;
    known->certificate.bounds[is_upper] = *bound;
}

/* By the id of a root: about how many terms the class differs from. */
static uint32_t *count_rivals(const cardinality *self, arena *arena)
{
    const egraph *graph = smt_egraph(self->core);
    uint32_t *rivals = ARENA_ARRAY(arena, uint32_t, graph->nodes.size);
    VECTOR_EACH (each, graph->atoms)
        for (int side = 0; *each && smt_truth(self->core, (*each)->literal) < 0 && side < 2; side++)
            rivals[(*each)->sides[side]->root->id] += !(*each)->sides[!side]->is_value;
    VECTOR_EACH (each, graph->differences) {
        rivals[each->left->root->id]++;
        rivals[each->right->root->id]++;
    }
    VECTOR_EACH (group, *smt_groups(self->core))
        for (uint32_t i = 0; smt_truth(self->core, group->literal) > 0 && i < group->formula->arity;
             i++)
            rivals[smt_find_node(self->core, group->formula->args[i])->root->id] +=
                group->formula->arity - 1;
    budget_tick(self->store->budget, graph->atoms.size + (uint64_t)graph->differences.size);
    return rivals;
}

static void list_values(cardinality *self, arena *arena, range *found, uint32_t count)
{
    range_certificate *certificate = &found->certificate;
    enode *subject = smt_node(self->core, certificate->subject);
    enode **values = ARENA_ARRAY(arena, enode *, count);
    sat_literal *clause = ARENA_ARRAY(arena, sat_literal, count + 2);
    for (int end = 0; end < 2; end++)
        clause[end] = sat_not(certificate->bounds[end].literal);
    for (uint32_t i = 0; i < count; i++) {
        mpq_ptr number = store_scratch(self->store, 0);
        mpq_set_si(number, found->ends[0] + i, 1);
        values[i] = smt_node(self->core, term_literal(self->store, subject->sort, number));
        clause[i + 2] = smt_equality(self->core, subject, values[i]);
    }
    certificate->values = values;
    smt_add_lemma(self->core, (lemma){&range_rule, clause, count + 2, .certificate = certificate});
    cardinality_note_domain(self, clause + 2, count);
}

bool cardinality_list_ranges(cardinality *self)
{
    if (self->listed_bounds == self->bounds.size)
        return false;
    arena *scratch = arena_open(self->store->budget);
    VECTOR(range *) ranges = {0};
    map by_subject = {0};
    for (; self->listed_bounds < self->bounds.size; self->listed_bounds++) {
        const asserted_atom *bound = &self->bounds.at[self->listed_bounds];
        term *subject = subject_of(bound);
        if (!smt_find_node(self->core, subject))
            continue;
        range *known = map_get(&by_subject, subject->id);
        if (!known) {
            known = ARENA_NEW(scratch, range);
            known->certificate.subject = subject;
            map_put(scratch, &by_subject, subject->id, known);
            VECTOR_PUSH(scratch, ranges, known);
        }
        narrow(known, bound);
    }
    const uint32_t *rivals = count_rivals(self, scratch);
    long listed = 0;
    for (uint32_t i = 0; i < ranges.size; i++) {
        range *each = ranges.at[i];
        const enode *root = smt_find_node(self->core, each->certificate.subject)->root;
        long count = each->ends[1] - each->ends[0] + 1;
        if (each->has_end[0] && each->has_end[1] && !root->generator && count > 0 &&
            count <= VALUES_PER_RIVAL * (long)rivals[root->id] && listed + count <= MOST_LISTED) {
            list_values(self, scratch, each, (uint32_t)count);
            listed += count;
        }
    }
    arena_close(scratch);
    return listed > 0;
}
