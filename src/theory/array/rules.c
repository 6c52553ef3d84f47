/* The checkers of array lemmas. They share no code with the theory. */
#include "theory/array/rules.h"

#include "smt/core.h"
#include "term/analysis.h"

/* A lemma, and how many of its pairs and literals the walk has used. */
typedef struct {
    const smt *core;
    const lemma *claim;
    uint32_t pairs, literals;
} audit;

static bool applies(const enode *node, operator_kind operation)
{
    return node->kind == ENODE_APPLY && node->symbol->kind == SYMBOL_OPERATOR &&
           node->symbol->operation == operation;
}

static bool is_operand(const enode *whole, operator_kind operation, uint32_t place,
                       const enode *part)
{
    return applies(whole, operation) && whole->args[place] == part;
}

static bool assumes_equal(audit *audit, const enode *left, const enode *right)
{
    if (left == right)
        return true;
    if (audit->pairs == audit->claim->equal_count)
        return false;
    enode_pair next = audit->claim->equal[audit->pairs];
    bool fits =
        (next.left == left && next.right == right) || (next.left == right && next.right == left);
    audit->pairs += fits;
    return fits;
}

/* Whether the clause holds if the nodes are equal, which two values never are. */
static bool offers_equation(audit *audit, const enode *left, const enode *right)
{
    if (left != right && left->is_value && right->is_value)
        return true;
    return audit->literals < audit->claim->count &&
           smt_states_equation(audit->core, audit->claim->literals[audit->literals++], left, right);
}

static const enode *store_between(const enode *one, const enode *other)
{
    if (is_operand(one, OPERATOR_ARRAY_STORE, 0, other))
        return one;
    return is_operand(other, OPERATOR_ARRAY_STORE, 0, one) ? other : NULL;
}

static bool holds_at(audit *audit, const enode *array, const enode *index, const enode *element)
{
    if (is_operand(array, OPERATOR_ARRAY_CONST, 0, element))
        return true;
    if (is_operand(element, OPERATOR_ARRAY_SELECT, 0, array) &&
        assumes_equal(audit, element->args[1], index))
        return true;
    return is_operand(array, OPERATOR_ARRAY_STORE, 2, element) && array->args[1] == index;
}

static bool check_read_over_write(const smt *core, const lemma *claim)
{
    const walk_certificate *walk = claim->certificate;
    audit audit = {core, claim, 0, 0};
    enode *const *nodes = walk->nodes;
    if (walk->length < 3 || !holds_at(&audit, nodes[1], walk->index, nodes[0]))
        return false;
    uint32_t last = walk->length - 1;
    for (uint32_t i = 1; i + 1 < last; i++) {
        if (assumes_equal(&audit, nodes[i], nodes[i + 1]))
            continue;
        const enode *write = store_between(nodes[i], nodes[i + 1]);
        if (!write || !offers_equation(&audit, write->args[1], walk->index))
            return false;
    }
    return holds_at(&audit, nodes[last - 1], walk->index, nodes[last]) &&
           offers_equation(&audit, nodes[0], nodes[last]);
}

static bool leaves_an_index(const smt *core, const enode *array, uint64_t stores)
{
    return stores < sort_least_size(smt_store(core)->budget, array->sort->index);
}

static bool check_constants_agree(const smt *core, const lemma *claim)
{
    const walk_certificate *walk = claim->certificate;
    audit audit = {core, claim, 0, 0};
    enode *const *nodes = walk->nodes;
    if (walk->length < 3)
        return false;
    uint32_t last = walk->length - 1;
    uint64_t stores = 0;
    for (uint32_t i = 1; i + 1 < last; i++) {
        if (assumes_equal(&audit, nodes[i], nodes[i + 1]))
            continue;
        if (!store_between(nodes[i], nodes[i + 1]))
            return false;
        stores++;
    }
    return is_operand(nodes[1], OPERATOR_ARRAY_CONST, 0, nodes[0]) &&
           is_operand(nodes[last - 1], OPERATOR_ARRAY_CONST, 0, nodes[last]) &&
           leaves_an_index(core, nodes[1], stores) &&
           offers_equation(&audit, nodes[0], nodes[last]);
}

static bool is_field(const enode *whole, const enode *part)
{
    bool is_tree = whole->kind == ENODE_CONSTRUCT && whole->sort->kind == SORT_DATATYPE;
    for (uint32_t i = 0; is_tree && i < whole->arity; i++)
        if (whole->args[i] == part)
            return true;
    return false;
}

static bool check_acyclic(const smt *core, const lemma *claim)
{
    const walk_certificate *walk = claim->certificate;
    audit audit = {core, claim, 0, 0};
    uint64_t stores = 0; /* since the last step down */
    bool descends = false;
    for (uint32_t i = 0; i + 1 < walk->length; i++) {
        const enode *from = walk->nodes[i];
        const enode *to = walk->nodes[i + 1];
        if (assumes_equal(&audit, from, to))
            continue;
        if (store_between(from, to)) {
            stores++;
            continue;
        }
        bool is_part = is_operand(from, OPERATOR_ARRAY_CONST, 0, to)
                           ? leaves_an_index(core, from, stores)
                           : stores == 0 && (is_field(from, to) ||
                                             is_operand(to, OPERATOR_ARRAY_SELECT, 0, from));
        if (!is_part)
            return false;
        stores = 0;
        descends = true;
    }
    return descends && stores == 0 && walk->nodes[0] == walk->nodes[walk->length - 1];
}

static bool check_extensionality(const smt *core, const lemma *claim)
{
    const extensionality_certificate *proof = claim->certificate;
    bool fits = claim->count == 2 && applies(proof->diff, OPERATOR_ARRAY_DIFF);
    for (uint32_t i = 0; fits && i < 2; i++)
        fits = applies(proof->reads[i], OPERATOR_ARRAY_SELECT) &&
               smt_same_node(core, proof->diff->args[i], proof->arrays[i]) &&
               smt_same_node(core, proof->reads[i]->args[0], proof->arrays[i]) &&
               smt_same_node(core, proof->reads[i]->args[1], proof->diff);
    return fits &&
           smt_states_equation(core, claim->literals[0], proof->arrays[0], proof->arrays[1]) &&
           smt_states_equation(core, sat_not(claim->literals[1]), proof->reads[0], proof->reads[1]);
}

const lemma_rule array_read_over_write = {"array.read-over-write", check_read_over_write, false};
const lemma_rule array_constants_agree = {"array.constants-agree", check_constants_agree, false};
const lemma_rule array_acyclic = {"array.acyclic", check_acyclic, false};
const lemma_rule array_extensionality = {"array.extensionality", check_extensionality, false};
