#include "reach/order.h"

/* A new flat constant is most often the next step's action, so all that the present one controls
 * comes first. Ties go to the newest, so that a ring is walked in one direction. */
static bool comes_sooner(const chain_conjunct *link, const chain_conjunct *other)
{
    if (link->new_flat != other->new_flat)
        return link->new_flat < other->new_flat;
    if (link->new_deep != other->new_deep)
        return link->new_deep < other->new_deep;
    return link->touched > other->touched;
}

static void forget_places(const conjunct_vector *links)
{
    VECTOR_EACH (each, *links) {
        chain_conjunct *link = *each;
        link->place = link->touched = link->new_flat = link->new_deep = 0;
        VECTOR_EACH (constant, link->constants) {
            (*constant)->first = (*constant)->last = 0;
            link->new_deep += (*constant)->is_deep;
            /* A choice that only this link makes says nothing about the order. */
            link->new_flat += !(*constant)->is_deep && (*constant)->links.size > 1;
        }
    }
}

static void visit(arena *arena, chain_conjunct *link, uint32_t place, conjunct_vector *frontier)
{
    link->place = place;
    VECTOR_EACH (each, link->constants) {
        chain_constant *constant = *each;
        constant->last = place;
        if (constant->first)
            continue;
        constant->first = place;
        budget_tick(arena->budget, constant->links.size);
        VECTOR_EACH (other, constant->links) {
            if ((*other)->place)
                continue;
            if (!(*other)->touched)
                VECTOR_PUSH(arena, *frontier, *other);
            (*other)->touched = place;
            --*(constant->is_deep ? &(*other)->new_deep : &(*other)->new_flat);
        }
    }
}

static chain_conjunct *take_best(budget *budget, conjunct_vector *frontier)
{
    uint32_t best = 0;
    budget_tick(budget, frontier->size);
    for (uint32_t i = 1; i < frontier->size; i++)
        if (comes_sooner(frontier->at[i], frontier->at[best]))
            best = i;
    chain_conjunct *taken = frontier->at[best];
    frontier->at[best] = VECTOR_LAST(*frontier);
    frontier->size--;
    return taken;
}

/* Each connected part is begun at its last link. */
static void walk(arena *arena, conjunct_vector *links)
{
    forget_places(links);
    conjunct_vector sorted = {0};
    conjunct_vector frontier = {0};
    for (uint32_t i = links->size; i-- > 0;) {
        if (!links->at[i]->place)
            VECTOR_PUSH(arena, frontier, links->at[i]);
        while (frontier.size > 0) {
            VECTOR_PUSH(arena, sorted, take_best(arena->budget, &frontier));
            visit(arena, VECTOR_LAST(sorted), sorted.size, &frontier);
        }
    }
    *links = sorted;
}

/* Wherever the first walk starts, it finishes at an end. */
void links_order(arena *arena, conjunct_vector *links)
{
    walk(arena, links);
    walk(arena, links);
}

/* Whether it makes new trees from those that the links from `start` on have made. */
static bool begins_step(const chain_conjunct *link, uint32_t start)
{
    bool makes = false;
    bool uses = false;
    VECTOR_EACH (each, link->constants) {
        makes |= (*each)->is_deep && (*each)->first == link->place;
        uses |= (*each)->is_deep && (*each)->first >= start && (*each)->first < link->place;
    }
    return makes && uses;
}

typedef struct {
    uint32_t place; /* of the link after it */
    uint32_t width; /* its live trees */
} link_cut;

/* How many of the last cuts lie in the middle of a step, where both states or a temporary are live:
 * they are wider than the cuts around them, and fewer than their own width. */
static uint32_t bulge_before(const link_cut *cuts, uint32_t count, uint32_t width)
{
    uint32_t bulge = 0;
    uint32_t narrowest = UINT32_MAX;
    for (uint32_t length = 1; length < count && length < cuts[count - 1].width; length++) {
        narrowest = cuts[count - length].width < narrowest ? cuts[count - length].width : narrowest;
        if (narrowest > width && narrowest > cuts[count - length - 1].width)
            bulge = length;
    }
    return bulge;
}

uint32_t links_group(arena *arena, const conjunct_vector *links)
{
    VECTOR(link_cut) cuts = {0};
    VECTOR_PUSH(arena, cuts, (link_cut){1, 0});
    uint32_t width = 0;
    VECTOR_EACH (each, *links) {
        const chain_conjunct *link = *each;
        if (begins_step(link, VECTOR_LAST(cuts).place)) {
            cuts.size -= bulge_before(cuts.at, cuts.size, width);
            VECTOR_PUSH(arena, cuts, (link_cut){link->place, width});
        }
        VECTOR_EACH (constant, link->constants)
            if ((*constant)->is_deep)
                width += (uint32_t)((*constant)->first == link->place) -
                         (uint32_t)((*constant)->last == link->place);
    }
    forget_places(links);
    for (uint32_t i = 0, stage = 0; i < links->size; i++) {
        stage += stage < cuts.size && cuts.at[stage].place == i + 1;
        links->at[i]->place = stage;
        VECTOR_EACH (constant, links->at[i]->constants) {
            (*constant)->first = (*constant)->first ? (*constant)->first : stage;
            (*constant)->last = stage;
        }
    }
    return cuts.size;
}
