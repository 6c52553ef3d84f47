/* The final check for leaves. A leaf needs a constructor if a selector looks into it, or if its
 * sort may have too few values to give each class its own. All others are left to the model. */
#include "smt/state.h"

/* Splitting the oldest member, again and again, reuses the nodes of its fields. */
static node *oldest_member(node *root, bool *is_selected)
{
    node *oldest = root;
    node *member = root;
    do {
        oldest = member->id < oldest->id ? member : oldest;
        for (const parent_link *link = member->parents; link; link = link->next)
            *is_selected |= link->parent->kind == NODE_SELECT;
        member = member->next;
    } while (member != root);
    return oldest;
}

/* A few values of a recursive sort may contain one another, which the model does not sort out. */
static bool is_short_of_values(const sort *sort, uint64_t choices, uint64_t rivals)
{
    return choices < rivals || (choices < SORT_MANY && sort->facts.recursive);
}

/* A colouring often settles all leaves at once, where splits would cost an atom for each value. */
static void prefer_hints(search *search)
{
    uint32_t splits = search->lemmas.size;
    search->has_hinted = true;
    count_values(search, true, NULL);
    if (search->lemmas.size > splits) {
        search->lemmas.size -= splits;
        memmove(search->lemmas.at, search->lemmas.at + splits, search->lemmas.size * sizeof(lemma));
    }
}

void check_shortage(search *search)
{
    const classes *classes = &search->classes;
    uint32_t *rivals = ARENA_ARRAY(&search->round_memory, uint32_t, search->store->sorts.size);
    for (uint32_t index = 0; index < classes->graph.size; index++)
        rivals[classes->roots[index]->sort->id]++;

    bool is_crowded = false;
    for (uint32_t index = 0; index < classes->graph.size; index++) {
        if (!class_is_leaf(classes, index))
            continue;
        const sort *sort = classes->roots[index]->sort;
        uint64_t choices = class_choices(classes, index);
        bool is_selected = false;
        node *subject = oldest_member(classes->roots[index], &is_selected);
        bool is_short = is_short_of_values(sort, choices, rivals[sort->id]);
        if (classes->categories[index] == INFINITE_TREE && choices == 1)
            request_lemma(search, (lemma){.kind = LEMMA_THE_INFINITE, .subject = subject});
        else if (is_selected || is_short)
            request_lemma(search, (lemma){.kind = LEMMA_SPLIT, .subject = subject});
        is_crowded |= sort_size(sort) < rivals[sort->id];
    }
    if (is_crowded && !search->has_hinted)
        prefer_hints(search);
}
