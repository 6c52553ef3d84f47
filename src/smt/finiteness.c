/* The final check for fin. Only the classes below the formula's own fin atoms matter: lemmas
 * leave other fin atoms behind, and splitting for their sake might never end. */
#include "smt/state.h"

static bool has_both_categories(const sort *sort)
{
    return sort->facts.finite_count && sort->facts.infinite_count;
}

static category category_of(const search *search, const node *fin)
{
    if (!fin)
        return ANY_TREE;
    return fin->root == search->graph.true_node->root ? FINITE_TREE : INFINITE_TREE;
}

/* Follows fields within the component until a class repeats, and gives that class. */
static node *explain_some_cycle(search *search, uint32_t index)
{
    const classes *classes = &search->classes;
    map next_field = {0};
    while (!map_has(&next_field, index)) {
        node *const *field = classes->roots[index]->generator->args;
        while (classes->components.of[class_of(classes, *field)] != classes->components.of[index])
            field++;
        map_put(&search->round_memory, &next_field, index, *field);
        index = class_of(classes, *field);
    }
    egraph_begin_explanation(&search->graph);
    uint32_t step = index;
    do {
        node *field = map_get(&next_field, step);
        egraph_explain(&search->graph, field, field->root->generator, &search->premises);
        step = class_of(classes, field);
    } while (step != index);
    return classes->roots[index]->generator;
}

static void refute_finite_cycles(search *search)
{
    const classes *classes = &search->classes;
    bool *refuted = ARENA_ARRAY(&search->round_memory, bool, classes->components.count);
    for (uint32_t index = 0; index < classes->graph.size; index++) {
        uint32_t component = classes->components.of[index];
        if (classes->categories[index] != FINITE_TREE || !class_is_cyclic(classes, index) ||
            refuted[component])
            continue;
        refuted[component] = true;
        uint32_t first = search->premises.size;
        node *subject = explain_some_cycle(search, index);
        request_lemma(search, (lemma){LEMMA_NOT_FIN, subject, NULL, NULL, first,
                                      search->premises.size - first});
    }
}

void check_finiteness(search *search)
{
    arena *scratch = &search->round_memory;
    classes *classes = &search->classes;
    const node **fin_of = ARENA_ARRAY(scratch, const node *, classes->graph.size);
    bool *reached = ARENA_ARRAY(scratch, bool, classes->graph.size);
    index_vector pending = {0};
    VECTOR_EACH (each, search->graph.nodes) {
        if ((*each)->kind != NODE_FIN)
            continue;
        fin_of[class_of(classes, (*each)->args[0])] = *each;
        if ((*each)->is_mentioned)
            VECTOR_PUSH(scratch, pending, class_of(classes, (*each)->args[0]));
    }
    while (pending.size) {
        uint32_t index = VECTOR_POP(pending);
        node *generator = classes->roots[index]->generator;
        if (reached[index] || !has_both_categories(classes->roots[index]->sort))
            continue;
        reached[index] = true;
        classes->categories[index] = (uint8_t)category_of(search, fin_of[index]);
        if (generator && !(generator->lemmas >> LEMMA_DEFINE_FIN & 1))
            request_lemma(search, (lemma){.kind = LEMMA_DEFINE_FIN, .subject = generator});
        for (uint32_t i = 0; generator && i < generator->arity; i++)
            VECTOR_PUSH(scratch, pending, class_of(classes, generator->args[i]));
    }
    if (search->lemmas.size == 0)
        refute_finite_cycles(search);
}
