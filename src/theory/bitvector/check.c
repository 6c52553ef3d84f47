#include "theory/bitvector/check.h"

#include "circuit/gate.h"
#include "term/compute.h"
#include "term/compute_parts.h"
#include "term/walk.h"

/* One bit of a byte for each. More would catch rarer faults, and slow the checked build as much. */
enum { SAMPLES = 8, IN_ALL = 0xff, KNOWN = 0x100 };

struct bitvector_checker {
    arena *arena;
    const blaster *blaster;
    VECTOR(uint16_t) gates; /* the truth in each sample, and KNOWN */
    map outputs;            /* by variable: its gate's wire */
    map values;             /* by node id and sample */
    uint32_t lazy_done;
};

bitvector_checker *bitvector_checker_new(arena *arena, const blaster *blaster)
{
    bitvector_checker *made = ARENA_NEW(arena, bitvector_checker);
    made->arena = arena;
    made->blaster = blaster;
    VECTOR_PUSH(arena, made->gates, KNOWN | IN_ALL);
    return made;
}

void bitvector_checker_pop(bitvector_checker *checker)
{
    if (checker->gates.size > checker->blaster->circuit->gates.size)
        checker->gates.size = checker->blaster->circuit->gates.size;
    if (checker->lazy_done > checker->blaster->lazy.size)
        checker->lazy_done = checker->blaster->lazy.size;
    if (checker->values.size > 0)
        memset(checker->values.slots, 0, checker->values.capacity * sizeof(map_slot));
    checker->values.size = 0;
}

void bitvector_checker_name(bitvector_checker *checker, sat_literal variable, wire output)
{
    map_put_number(checker->arena, &checker->outputs, sat_variable(variable), output);
}

/* Half of the values are the same for all leaves, or near zero or the sign bit. */
static term *sample_leaf(store *store, sort *sort, uint32_t leaf, uint32_t sample)
{
    uint32_t random = hash_mix(leaf, sample);
    if (sort->kind == SORT_BOOL)
        return term_boolean(store, random & 1);
    uint32_t width = sort->kind == SORT_INT ? 70 : sort->width;
    uint32_t style = random % 8;
    compute_reserve(store, width);
    mpz_ptr number = scratch_integer(store, 0);
    mpz_set_si(number, style < 2 ? (long)(random / 8 % 5) - 2 : 0);
    for (uint32_t i = width; style >= 2 && i-- > 0;)
        if (hash_mix(style < 4 ? sample : random, i) & 1)
            mpz_setbit(number, i);
    if (style == 1)
        mpz_combit(number, width - 1);
    if (sort->kind == SORT_BITVECTOR)
        mpz_fdiv_r_2exp(number, number, width);
    return term_integer(store, sort, number);
}

static term *value_of(bitvector_checker *checker, const enode *node, uint32_t sample)
{
    store *store = checker->blaster->store;
    term *found = map_get(&checker->values, map_pair(node->id, sample));
    if (found || node->kind == ENODE_LITERAL)
        return found ? found : node->literal;
    budget_descend(store->budget);
    if (node->kind == ENODE_APPLY && node->symbol->kind == SYMBOL_OPERATOR &&
        node->args[0]->sort->kind == SORT_BITVECTOR) {
        term *args[2];
        for (uint32_t i = 0; i < node->arity; i++)
            args[i] = value_of(checker, node->args[i], sample);
        found = operator_compute(store, node->symbol, args);
    } else {
        found = sample_leaf(store, node->sort, node->id, sample);
    }
    map_put(checker->arena, &checker->values, map_pair(node->id, sample), found);
    return found;
}

static unsigned simulate(bitvector_checker *checker, wire output)
{
    const gate *source = checker->blaster->circuit->gates.at[output / 2];
    if (!(checker->gates.at[output / 2] & KNOWN)) {
        budget_descend(checker->arena->budget);
        const wire *inputs = source->inputs;
        unsigned truth = source->kind == GATE_AND ? IN_ALL : 0;
        for (uint32_t i = 0; source->kind == GATE_AND && i < source->count; i++)
            truth &= simulate(checker, inputs[i]);
        for (uint32_t i = 0; source->kind == GATE_SELECT && i < source->count; i += 2)
            truth |= simulate(checker, inputs[i]) & simulate(checker, inputs[i + 1]);
        if (source->kind == GATE_IFF)
            truth = IN_ALL ^ simulate(checker, inputs[0]) ^ simulate(checker, inputs[1]);
        checker->gates.at[output / 2] = (uint16_t)(KNOWN | truth);
    }
    return (checker->gates.at[output / 2] ^ (output % 2 ? IN_ALL : 0)) & IN_ALL;
}

/* Gives each new input its bits of the values, and compares the other wires with them. */
static bool has_values(bitvector_checker *checker, const wire *word, term *const *values)
{
    for (uint32_t i = 0; i < values[0]->sort->width; i++) {
        unsigned truth = 0;
        for (uint32_t sample = 0; sample < SAMPLES; sample++)
            truth |= (unsigned)mpz_tstbit(literal_integer(values[sample]), i) << sample;
        uint16_t *known = &checker->gates.at[word[i] / 2];
        if (!*known && checker->blaster->circuit->gates.at[word[i] / 2]->kind == GATE_INPUT)
            *known = (uint16_t)(KNOWN | truth);
        if (simulate(checker, word[i]) != truth)
            return false;
    }
    return true;
}

static term *simulated_value(bitvector_checker *checker, sort *sort, const wire *word,
                             uint32_t sample)
{
    mpz_ptr number = scratch_integer(checker->blaster->store, 0);
    mpz_set_ui(number, 0);
    for (uint32_t i = sort->width; i-- > 0;)
        if (simulate(checker, word[i]) >> sample & 1)
            mpz_setbit(number, i);
    return term_integer(checker->blaster->store, sort, number);
}

static void sample_result(bitvector_checker *checker, const lazy_operation *lazy,
                          operator_kind operation, const wire *result)
{
    store *store = checker->blaster->store;
    sort *words = sort_builtin(store, SORT_BITVECTOR, lazy->width);
    const symbol *applied =
        symbol_operator(store, operation, (uint32_t[2]){0}, 2, (sort *[]){words, words}, words);
    term *values[SAMPLES];
    for (uint32_t sample = 0; sample < SAMPLES; sample++) {
        term *left = simulated_value(checker, words, lazy->left, sample);
        term *right = simulated_value(checker, words, lazy->right, sample);
        values[sample] = operator_compute(store, applied, (term *[]){left, right});
    }
    has_values(checker, result, values);
}

/* Makes room for new gates, and gives the results of new lazy operations their meaning. */
static void catch_up(bitvector_checker *checker)
{
    const blaster *blaster = checker->blaster;
    VECTOR_EXTEND(checker->arena, checker->gates, blaster->circuit->gates.size);
    while (checker->lazy_done < blaster->lazy.size) {
        const lazy_operation *lazy = blaster->lazy.at[checker->lazy_done++];
        sample_result(checker, lazy, lazy->divides ? OPERATOR_BV_UDIV : OPERATOR_BV_MUL,
                      lazy->result);
        if (lazy->divides)
            sample_result(checker, lazy, OPERATOR_BV_UREM, lazy->remainder);
    }
}

bool bitvector_word_is_right(bitvector_checker *checker, const enode *node, const wire *word)
{
    catch_up(checker);
    term *values[SAMPLES];
    for (uint32_t sample = 0; sample < SAMPLES; sample++)
        values[sample] = value_of(checker, node, sample);
    return has_values(checker, word, values);
}

/* The samples in which the literal of a gate is true. Any other literal counts as false. */
static unsigned truth_of(bitvector_checker *checker, sat_literal literal)
{
    catch_up(checker);
    wire output = (wire)map_get_number(&checker->outputs, sat_variable(literal));
    if ((!output && sat_variable(literal) != 0) || output / 2 >= checker->gates.size)
        return 0;
    return simulate(checker, output ^ (literal % 2));
}

static bool check_gate_clause(const smt *core, const lemma *claim)
{
    (void)core;
    unsigned truth = 0;
    for (uint32_t i = 0; i < claim->count; i++)
        truth |= truth_of((bitvector_checker *)claim->certificate, claim->literals[i]);
    return truth == IN_ALL;
}

static bool check_atom_clause(const smt *core, const lemma *claim)
{
    (void)core;
    const bitvector_atom *atom = claim->certificate;
    store *store = atom->checker->blaster->store;
    if (claim->count != 2 || claim->literals[0] != (atom->literal ^ atom->truth))
        return false;
    unsigned truth = truth_of(atom->checker, claim->literals[1]);
    for (uint32_t sample = 0; sample < SAMPLES; sample++) {
        term *left = value_of(atom->checker, atom->sides.left, sample);
        term *right = value_of(atom->checker, atom->sides.right, sample);
        bool holds = atom->comparison
                         ? operator_compute(store, atom->comparison, (term *[]){left, right}) ==
                               store->true_term
                         : left == right;
        if (holds == atom->truth && !(truth >> sample & 1))
            return false;
    }
    return true;
}

const lemma_rule bitvector_gate_rule = {"bitvector.gate", check_gate_clause, false};
const lemma_rule bitvector_atom_rule = {"bitvector.atom", check_atom_clause, false};

/* Operators on literals have been computed by now, so what is left is a leaf. */
static term *sample_if_leaf(rewriter *rewriter, term *rebuilt)
{
    sort_kind kind = rebuilt->sort->kind;
    if (term_is_value(rebuilt) || (kind != SORT_BOOL && kind != SORT_INT && kind != SORT_BITVECTOR))
        return rebuilt;
    return sample_leaf(rewriter->store, rebuilt->sort, rebuilt->id, *(uint32_t *)rewriter->data);
}

bool bitvector_formula_holds(store *store, term *formula)
{
    bool holds = true;
    for (uint32_t sample = 0; sample < SAMPLES && holds; sample++) {
        rewriter sampler = {store, arena_open(store->budget), TERM_HAS_OTHER, sample_if_leaf,
                            .data = &sample};
        holds = term_rewrite(&sampler, formula) == store->true_term;
        arena_close(sampler.arena);
    }
    return holds;
}
