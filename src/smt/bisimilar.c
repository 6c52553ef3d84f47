/* The final check for cycles: a guarded system has one solution, so classes that unfold to the
 * same tree are equal. If any two do, then by congruence two that lie on cycles do. */
#include "smt/state.h"

#include "util/bisimulation.h"

typedef struct {
    search *search;
    uint32_t *leaders;  /* a union-find of the classes that the lemmas so far will merge */
    uint32_t *lemma_of; /* the last lemma that involved each class, counted from 1 */
    node_vector pairs;
} pairing;

/* Each lemma starts from singletons, since it may rely only on its own premises. */
static uint32_t leader_of(pairing *pairing, uint32_t index)
{
    uint32_t current = pairing->search->lemmas.size + 1;
    if (pairing->lemma_of[index] != current) {
        pairing->lemma_of[index] = current;
        pairing->leaders[index] = index;
    }
    while (pairing->leaders[index] != index)
        index = pairing->leaders[index] = pairing->leaders[pairing->leaders[index]];
    return index;
}

static void push_pair(pairing *pairing, node *left, node *right)
{
    VECTOR_PUSH(&pairing->search->round_memory, pairing->pairs, left);
    VECTOR_PUSH(&pairing->search->round_memory, pairing->pairs, right);
}

/* Hopcroft and Karp's walk, which gathers the equations that the bisimulation rests on. */
static void request_equality(pairing *pairing, node *first, node *second)
{
    search *search = pairing->search;
    uint32_t first_premise = search->premises.size;
    egraph_begin_explanation(&search->graph);
    push_pair(pairing, first, second);
    while (pairing->pairs.size) {
        node *right = VECTOR_POP(pairing->pairs);
        node *left = VECTOR_POP(pairing->pairs);
        if (left->root == right->root) {
            egraph_explain(&search->graph, left, right, &search->premises);
            continue;
        }
        egraph_explain(&search->graph, left, left->root->generator, &search->premises);
        egraph_explain(&search->graph, right, right->root->generator, &search->premises);
        uint32_t left_leader = leader_of(pairing, class_of(&search->classes, left));
        uint32_t right_leader = leader_of(pairing, class_of(&search->classes, right));
        pairing->leaders[left_leader] = right_leader;
        for (uint32_t i = 0; left_leader != right_leader && i < left->root->generator->arity; i++)
            push_pair(pairing, left->root->generator->args[i], right->root->generator->args[i]);
    }
    request_lemma(search, (lemma){LEMMA_EQUAL, first, second, NULL, first_premise,
                                  search->premises.size - first_premise});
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

void check_bisimilar(search *search)
{
    const classes *classes = &search->classes;
    uint32_t size = classes->graph.size;
    uint32_t cyclic = 0;
    for (uint32_t index = 0; index < size; index++)
        cyclic += class_is_cyclic(classes, index);
    if (cyclic < 2)
        return;

    arena *scratch = &search->round_memory;
    const uint32_t *blocks = find_blocks(scratch, classes);
    node **first_in_block = ARENA_ARRAY(scratch, node *, size);
    pairing pairing = {
        search, ARENA_ARRAY(scratch, uint32_t, size), ARENA_ARRAY(scratch, uint32_t, size), {0}};
    for (uint32_t place = 0; place < size; place++) {
        uint32_t index = classes->components.order[place];
        node **first = &first_in_block[blocks[index]];
        if (!class_is_cyclic(classes, index))
            continue;
        if (!*first)
            *first = classes->roots[index]->generator;
        else if (!pairing.lemma_of[index])
            request_equality(&pairing, *first, classes->roots[index]->generator);
    }
}
