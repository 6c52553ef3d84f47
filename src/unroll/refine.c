#include "unroll/refine.h"

#include "model/evaluate.h"

enum {
    LEAST_LOOKAHEAD = 3, /* questions that are unrolled along with a broken promise */
    STRUCTURAL_LOOKAHEAD = 64,
    SPARE_DEPTH = 64, /* beyond the number of terms */
    MOST_PAIRED_MEMBERS = 1000,
};

static value **argument_values(const candidate *candidate, const application *applied)
{
    value **args = ARENA_ARRAY(candidate->arena, value *, applied->symbol->arity + 1);
    for (uint32_t i = 0; i < applied->symbol->arity; i++)
        args[i] = candidate_value(candidate, applied->args[i]);
    return args;
}

static bool is_unspecified(const candidate *candidate, const application *applied)
{
    return applied->symbol->kind != SYMBOL_SELECTOR ||
           candidate_value(candidate, applied->args[0])->constructor !=
               applied->symbol->constructor;
}

bool candidate_confirm(candidate *candidate, term *formula)
{
    if (candidate->faults.size > 0)
        return false;
    model *model = candidate->model;
    VECTOR_EACH (applied, candidate->encoding->applications)
        if (is_unspecified(candidate, applied))
            model_set(model, applied->symbol, argument_values(candidate, applied),
                      candidate_value(candidate, applied->result));
    model->trusts_entries = true;
    model_forget_evaluations(model);
    bool confirmed = model_satisfies(model, &formula, 1);
    model->trusts_entries = false;
    model_forget_evaluations(model);
    return confirmed;
}

/* False if the encoding knew it already. */
static bool add_lemma(encoding *encoding, wire lemma)
{
    if (lemma == WIRE_TRUE || !map_add(encoding->arena, &encoding->lemmas, lemma))
        return false;
    circuit_assert(encoding->circuit, lemma);
    questions_unroll(encoding, 0, STRUCTURAL_LOOKAHEAD);
    return true;
}

static wire congruence(encoding *encoding, const application *first, const application *second)
{
    uint32_t base = encoding->operands.size;
    for (uint32_t i = 0; i < first->symbol->arity; i++)
        push_operand(encoding, ask_equal(encoding, first->args[i], second->args[i]));
    push_operand(encoding, wire_not(ask_equal(encoding, first->result, second->result)));
    return wire_not(pop_conjunction(encoding, base));
}

/* A number for the symbol together with the values of its arguments. */
static uint32_t point_of(const candidate *candidate, map *points, const application *applied)
{
    uint32_t point = 0;
    for (uint32_t i = 0; i <= applied->symbol->arity; i++) {
        uint32_t part =
            i ? candidate_value(candidate, applied->args[i - 1])->id : applied->symbol->id;
        uint64_t key = map_pair(point, part);
        point = (uint32_t)map_get_number(points, key);
        if (point == 0) {
            point = points->size + 1;
            map_put_number(candidate->arena, points, key, point);
        }
    }
    return point;
}

static bool refute_functions(const candidate *candidate)
{
    encoding *encoding = candidate->encoding;
    map points = {0};
    map latest = {0};
    bool progress = false;
    VECTOR_EACH (applied, encoding->applications) {
        budget_tick(candidate->arena->budget, 4);
        if (applied->symbol->arity == 0 || !is_unspecified(candidate, applied))
            continue;
        uint32_t point = point_of(candidate, &points, applied);
        const application *other = map_get(&latest, point);
        if (other && candidate_value(candidate, other->result) !=
                         candidate_value(candidate, applied->result))
            progress |= add_lemma(encoding, congruence(encoding, other, applied));
        map_put(candidate->arena, &latest, point, applied);
    }
    return progress;
}

static bool refute_distinct(const candidate *candidate, const large_distinct *distinct)
{
    encoding *encoding = candidate->encoding;
    bool claimed = circuit_value(encoding->circuit, distinct->holds);
    bool progress = false;
    map holders = {0};
    for (uint32_t i = 0; i < distinct->count; i++) {
        node *member = distinct->members[i];
        uint32_t held = candidate_value(candidate, member)->id;
        node *other = map_get(&holders, held);
        if (other && claimed) {
            wire equal = ask_equal(encoding, other, member);
            progress |= add_lemma(
                encoding, wire_not(circuit_and2(encoding->circuit, distinct->holds, equal)));
        }
        map_put(candidate->arena, &holders, held, member);
    }
    if (claimed || holders.size < distinct->count || distinct->count > MOST_PAIRED_MEMBERS)
        return progress;
    wire pairwise = ask_distinct(encoding, distinct->members, distinct->count);
    return add_lemma(encoding, circuit_or2(encoding->circuit, distinct->holds, wire_not(pairwise)));
}

static bool is_kept(const candidate *candidate, const question *promised)
{
    if (map_has(&candidate->clashes, promised->answer))
        return false;
    const value *left = candidate_value(candidate, promised->left);
    bool truth =
        promised->right ? left == candidate_value(candidate, promised->right) : left->finite;
    return truth == circuit_value(candidate->encoding->circuit, promised->answer);
}

/* The lookahead grows with the depth, so that a long path takes few rounds. */
static bool refute_promises(const candidate *candidate)
{
    encoding *encoding = candidate->encoding;
    bool progress = false;
    VECTOR_EACH (promise, candidate->promises) {
        question *promised = map_get(&encoding->questions, *promise);
        if (is_kept(candidate, promised) || promised->depth > encoding->terms.size + SPARE_DEPTH)
            continue;
        VECTOR_PUSH(encoding->arena, encoding->asked, promised);
        questions_unroll(encoding, LEAST_LOOKAHEAD + promised->depth / 2, STRUCTURAL_LOOKAHEAD);
        progress = true;
    }
    return progress;
}

bool candidate_refute(candidate *candidate)
{
    encoding *encoding = candidate->encoding;
    bool progress = false;
    VECTOR_EACH (fault, candidate->faults)
        progress |= add_lemma(encoding, wire_not(*fault));
    if (candidate->faults.size > 0)
        return progress;
    progress = refute_promises(candidate);
    progress |= refute_functions(candidate);
    VECTOR_EACH (distinct, encoding->distincts)
        progress |= refute_distinct(candidate, distinct);
    return blaster_refine(encoding->blaster) > 0 || progress;
}
