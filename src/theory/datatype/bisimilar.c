/* The final check for cycles: a guarded system has one solution, so classes that unfold to the
 * same tree are equal. If any two do, then by congruence two that lie on cycles do. */
#include "theory/datatype/state.h"

#include "util/bisimulation.h"

typedef struct {
    smt *core;
    arena *arena;
    const classes *classes;
    uint32_t lemmas;    /* so far, the one being made included */
    uint32_t *leaders;  /* a union-find of the classes that this lemma relates */
    uint32_t *lemma_of; /* the last lemma that involved each class */
    VECTOR(enode_pair) pending, premises, related;
} pairing;

/* Each lemma starts from singletons, since it may rely only on its own premises. */
static uint32_t leader_of(pairing *pairing, const enode *member)
{
    uint32_t index = class_of(pairing->classes, member);
    if (pairing->lemma_of[index] != pairing->lemmas) {
        pairing->lemma_of[index] = pairing->lemmas;
        pairing->leaders[index] = index;
    }
    while (pairing->leaders[index] != index)
        index = pairing->leaders[index] = pairing->leaders[pairing->leaders[index]];
    return index;
}

static void assume_equal(pairing *pairing, enode *left, enode *right)
{
    if (left != right)
        VECTOR_PUSH(pairing->arena, pairing->premises, (enode_pair){left, right});
}

static void relate(pairing *pairing, enode_pair pair)
{
    arena *arena = pairing->arena;
    if (pair.left->root == pair.right->root) {
        assume_equal(pairing, pair.left, pair.right);
        return;
    }
    enode *left = pair.left->root->generator;
    enode *right = pair.right->root->generator;
    assume_equal(pairing, pair.left, left);
    assume_equal(pairing, pair.right, right);
    uint32_t left_leader = leader_of(pairing, left);
    uint32_t right_leader = leader_of(pairing, right);
    if (left_leader == right_leader)
        return;
    pairing->leaders[left_leader] = right_leader;
    if (SMT_CHECKED)
        VECTOR_PUSH(arena, pairing->related, (enode_pair){left, right});
    for (uint32_t i = 0; i < left->arity; i++)
        VECTOR_PUSH(arena, pairing->pending, (enode_pair){left->args[i], right->args[i]});
}

/* Hopcroft and Karp's walk, which gathers the equations that the bisimulation rests on. */
static void add_equality(pairing *pairing, enode *first, enode *second)
{
    pairing->lemmas++;
    pairing->premises.size = pairing->related.size = 0;
    relate(pairing, (enode_pair){first, second});
    while (pairing->pending.size) {
        budget_tick(pairing->arena->budget, 2);
        relate(pairing, VECTOR_POP(pairing->pending));
    }
    sat_literal equal = smt_equality(pairing->core, first, second);
    bisimulation_certificate relation = {pairing->related.at, pairing->related.size};
    smt_add_lemma(pairing->core, (lemma){&bisimulation_rule, &equal, 1, pairing->premises.at,
                                         pairing->premises.size, &relation});
}

static uint32_t *find_blocks(arena *arena, const classes *classes)
{
    uint64_t *labels = ARENA_ARRAY(arena, uint64_t, classes->graph.size);
    for (uint32_t index = 0; index < classes->graph.size; index++) {
        bool has_fields = classes->graph.starts[index + 1] > classes->graph.starts[index];
        labels[index] =
            has_fields ? map_pair(1, classes->roots[index]->generator->symbol->id) : index;
    }
    return bisimulation_blocks(arena, classes->graph, labels);
}

bool datatypes_check_bisimilar(datatypes *self)
{
    if (!self->has_codata)
        return true;
    const classes *classes = smt_class_graph(self->core);
    uint32_t size = classes->graph.size;
    uint32_t cyclic = 0;
    for (uint32_t index = 0; index < size; index++)
        cyclic += class_is_cyclic(classes, index);
    if (cyclic < 2)
        return true;

    arena *scratch = smt_check_arena(self->core);
    const uint32_t *blocks = find_blocks(scratch, classes);
    enode **first_in_block = ARENA_ARRAY(scratch, enode *, size);
    pairing pairing = {self->core, scratch, classes,
                       .leaders = ARENA_ARRAY(scratch, uint32_t, size),
                       .lemma_of = ARENA_ARRAY(scratch, uint32_t, size)};
    for (uint32_t place = 0; place < size; place++) {
        uint32_t index = classes->components.order[place];
        enode **first = &first_in_block[blocks[index]];
        if (!class_is_cyclic(classes, index))
            continue;
        if (!*first)
            *first = classes->roots[index]->generator;
        else if (!pairing.lemma_of[index])
            add_equality(&pairing, *first, classes->roots[index]->generator);
    }
    return pairing.lemmas == 0;
}
