#include "unroll/refine.h"

#include "model/evaluate.h"

/* A broken atom is unrolled together with so many below it, and so many more of those that follow
 * the shape of a term. Doubling them saves rounds, and spells out positions that may not matter. */
enum { LEAST_LOOKAHEAD = 3, STRUCTURAL_LOOKAHEAD = 64 };

/* Atoms deeper than the number of terms plus this stay as they are, since they most likely follow
 * an infinite tree. Doubling it only delays giving up. */
enum { SPARE_DEPTH = 64 };

/* A false `distinct` of more terms is not written out. Doubling this allows four times the pairs.
 */
enum { MOST_PAIRED_MEMBERS = 1000 };

static value **argument_values(const decoded_model *decoded, const application *applied)
{
    value **args = ARENA_ARRAY(decoded->arena, value *, applied->symbol->arity + 1);
    for (uint32_t i = 0; i < applied->symbol->arity; i++)
        args[i] = decoded_value(decoded, applied->args[i]);
    return args;
}

static bool is_unspecified(const decoded_model *decoded, const application *applied)
{
    return applied->symbol->kind != SYMBOL_SELECTOR ||
           decoded_value(decoded, applied->args[0])->constructor != applied->symbol->constructor;
}

bool decoded_confirm(decoded_model *decoded, term *formula)
{
    if (decoded->faults.size > 0)
        return false;
    model *model = decoded->model;
    VECTOR_EACH (applied, decoded->encoding->applications)
        if (is_unspecified(decoded, applied))
            model_set(model, applied->symbol, argument_values(decoded, applied),
                      decoded_value(decoded, applied->result));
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
    atoms_unroll(encoding, 0, STRUCTURAL_LOOKAHEAD);
    return true;
}

static wire congruence(encoding *encoding, const application *first, const application *second)
{
    uint32_t base = encoding->operands.size;
    for (uint32_t i = 0; i < first->symbol->arity; i++)
        push_operand(encoding, encode_equal_trees(encoding, first->args[i], second->args[i]));
    push_operand(encoding, wire_not(encode_equal_trees(encoding, first->result, second->result)));
    return wire_not(pop_conjunction(encoding, base));
}

/* A number for the symbol together with the values of its arguments. */
static uint32_t point_of(const decoded_model *decoded, map *points, const application *applied)
{
    uint32_t point = 0;
    for (uint32_t i = 0; i <= applied->symbol->arity; i++) {
        uint32_t part = i ? decoded_value(decoded, applied->args[i - 1])->id : applied->symbol->id;
        uint64_t key = map_pair(point, part);
        point = (uint32_t)map_get_number(points, key);
        if (point == 0) {
            point = points->size + 1;
            map_put_number(decoded->arena, points, key, point);
        }
    }
    return point;
}

static bool refute_functions(const decoded_model *decoded)
{
    encoding *encoding = decoded->encoding;
    map points = {0};
    map latest = {0};
    bool progress = false;
    VECTOR_EACH (applied, encoding->applications) {
        budget_tick(decoded->arena->budget, 4);
        if (applied->symbol->arity == 0 || !is_unspecified(decoded, applied))
            continue;
        uint32_t point = point_of(decoded, &points, applied);
        const application *other = map_get(&latest, point);
        if (other &&
            decoded_value(decoded, other->result) != decoded_value(decoded, applied->result))
            progress |= add_lemma(encoding, congruence(encoding, other, applied));
        map_put(decoded->arena, &latest, point, applied);
    }
    return progress;
}

static bool refute_distinct(const decoded_model *decoded, const large_distinct *distinct)
{
    encoding *encoding = decoded->encoding;
    bool claimed = circuit_value(encoding->circuit, distinct->holds);
    bool progress = false;
    map holders = {0};
    for (uint32_t i = 0; i < distinct->count; i++) {
        position *member = distinct->members[i];
        uint32_t held = decoded_value(decoded, member)->id;
        position *other = map_get(&holders, held);
        if (other && claimed) {
            wire equal = encode_equal_trees(encoding, other, member);
            progress |= add_lemma(
                encoding, wire_not(circuit_and2(encoding->circuit, distinct->holds, equal)));
        }
        map_put(decoded->arena, &holders, held, member);
    }
    if (claimed || holders.size < distinct->count || distinct->count > MOST_PAIRED_MEMBERS)
        return progress;
    wire pairwise = encode_distinct_trees(encoding, distinct->members, distinct->count);
    return add_lemma(encoding, circuit_or2(encoding->circuit, distinct->holds, wire_not(pairwise)));
}

static bool is_kept(const decoded_model *decoded, const lazy_atom *atom)
{
    if (map_has(&decoded->clashes, atom->answer))
        return false;
    const value *left = decoded_value(decoded, atom->left);
    bool truth = atom->right ? left == decoded_value(decoded, atom->right) : left->finite;
    return truth == circuit_value(decoded->encoding->circuit, atom->answer);
}

/* The lookahead grows with the depth, so that a long path takes few rounds. */
static bool refute_atoms(const decoded_model *decoded)
{
    encoding *encoding = decoded->encoding;
    bool progress = false;
    VECTOR_EACH (answer, decoded->open_atoms) {
        lazy_atom *atom = map_get(&encoding->lazy_atoms, *answer);
        if (is_kept(decoded, atom) || atom->depth > encoding->terms.size + SPARE_DEPTH)
            continue;
        VECTOR_PUSH(encoding->arena, encoding->new_atoms, atom);
        atoms_unroll(encoding, LEAST_LOOKAHEAD + atom->depth / 2, STRUCTURAL_LOOKAHEAD);
        progress = true;
    }
    return progress;
}

bool decoded_refute(decoded_model *decoded)
{
    encoding *encoding = decoded->encoding;
    bool progress = false;
    VECTOR_EACH (fault, decoded->faults)
        progress |= add_lemma(encoding, wire_not(*fault));
    if (decoded->faults.size > 0)
        return progress;
    progress = refute_atoms(decoded);
    progress |= refute_functions(decoded);
    VECTOR_EACH (distinct, encoding->distincts)
        progress |= refute_distinct(decoded, distinct);
    return blaster_refine(encoding->blaster) > 0 || progress;
}
