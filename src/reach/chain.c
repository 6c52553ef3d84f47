#include "reach/chain.h"

#include "reach/order.h"
#include "term/walk.h"

/* Shorter chains are left to the other engines, which are as quick on them. */
enum { LEAST_STAGES = 3 };

/* The most trees that a cut may keep live, and half of those that a link may mention. Doubling it
 * admits machines with more state, and wastes time on more formulas that are no chains. */
enum { MOST_LIVE_TREES = 24 };

typedef struct {
    store *store;
    sort_graph *sorts;
    arena *lasting, *scratch;
    map constants; /* by term id */
    VECTOR(chain_constant *) all;
    conjunct_vector links, others;
    stage_chain chain;
} chain_finder;

static chain_constant *constant_for(chain_finder *finder, term *source)
{
    chain_constant *found = map_get(&finder->constants, source->id);
    if (!found) {
        found = ARENA_NEW(finder->scratch, chain_constant);
        found->source = source;
        found->is_deep = sort_is_deep(finder->sorts, source->sort);
        map_put(finder->scratch, &finder->constants, source->id, found);
        VECTOR_PUSH(finder->scratch, finder->all, found);
    }
    return found;
}

static chain_conjunct *conjunct_for(chain_finder *finder, term *formula)
{
    chain_conjunct *made = ARENA_NEW(finder->scratch, chain_conjunct);
    made->formula = formula;
    arena *walk = arena_open(finder->store->budget);
    term_vector parts = term_subterms(walk, &formula, 1, TERM_HAS_CONSTANT);
    VECTOR_EACH (part, parts)
        if (term_is_constant(*part))
            VECTOR_PUSH(finder->scratch, made->constants, constant_for(finder, *part));
    arena_close(walk);
    return made;
}

/* Whether the formula, with this truth, may make two trees equal of which neither is a value. */
static bool equates_trees(chain_finder *finder, arena *walk, map *seen, const term *formula,
                          bool truth)
{
    if (!map_add(walk, seen, map_pair(formula->id, truth)))
        return false;
    budget_descend(finder->store->budget);
    if (formula->kind == TERM_EQUAL)
        return truth && sort_is_deep(finder->sorts, formula->args[0]->sort) &&
               !term_is_value(formula->args[1]);
    if (formula->kind != TERM_NOT && formula->kind != TERM_AND && formula->kind != TERM_OR &&
        formula->kind != TERM_ITE)
        return false;
    for (uint32_t i = formula->kind == TERM_ITE; i < formula->arity; i++)
        if (equates_trees(finder, walk, seen, formula->args[i],
                          truth != (formula->kind == TERM_NOT)))
            return true;
    return false;
}

static void classify(chain_finder *finder, term *formula)
{
    chain_conjunct *made = conjunct_for(finder, formula);
    uint32_t trees = 0;
    VECTOR_EACH (constant, made->constants)
        trees += (*constant)->is_deep;
    arena *walk = arena_open(finder->store->budget);
    bool is_link = trees > 1 && trees <= 2 * MOST_LIVE_TREES &&
                   equates_trees(finder, walk, &(map){0}, formula, true);
    arena_close(walk);
    conjunct_vector *kind = is_link ? &finder->links : &finder->others;
    VECTOR_PUSH(finder->scratch, *kind, made);
    for (uint32_t i = 0; is_link && i < made->constants.size; i++)
        VECTOR_PUSH(finder->scratch, made->constants.at[i]->links, made);
}

/* The first stage by which its constants have all appeared, as far as they have a stage; or 0. */
static uint32_t earliest_stage(const chain_conjunct *conjunct)
{
    uint32_t stage = 0;
    VECTOR_EACH (constant, conjunct->constants)
        stage = (*constant)->first > stage ? (*constant)->first : stage;
    return stage;
}

static void place(chain_finder *finder, const chain_conjunct *conjunct, uint32_t stage)
{
    VECTOR_PUSH(finder->lasting, finder->chain.stages[stage - 1], conjunct->formula);
    VECTOR_EACH (each, conjunct->constants) {
        chain_constant *constant = *each;
        constant->first = constant->first && constant->first < stage ? constant->first : stage;
        constant->last = constant->last > stage ? constant->last : stage;
    }
}

static bool all_outlive(const chain_conjunct *conjunct, uint32_t stage)
{
    VECTOR_EACH (constant, conjunct->constants)
        if ((*constant)->last <= stage)
            return false;
    return true;
}

static void plan(chain_finder *finder, conjunct_vector *planned, chain_conjunct *conjunct,
                 uint32_t stage)
{
    conjunct->place = stage;
    VECTOR_PUSH(finder->scratch, *planned, conjunct);
}

/* "Something happens at some step" would keep every state live. It becomes a chain of flags, each
 * of which says that it has happened so far. False if the parts lie in two stages at most. */
static bool spread_disjunction(chain_finder *finder, conjunct_vector *planned, term *formula)
{
    store *store = finder->store;
    term_vector denials = {0};
    term_conjuncts(store, finder->scratch, term_not(store, formula), &denials);
    if (denials.size <= 2)
        return false;
    map by_stage = {0};
    VECTOR_EACH (denial, denials) {
        uint32_t stage = earliest_stage(conjunct_for(finder, *denial));
        stage = stage ? stage : 1;
        term *others = map_get(&by_stage, stage);
        term *part = term_not(store, *denial);
        map_put(finder->scratch, &by_stage, stage, others ? term_or2(store, others, part) : part);
    }
    if (by_stage.size <= 2)
        return false;
    term *so_far = store->false_term;
    for (uint32_t stage = 1, left = by_stage.size; left > 0; stage++) {
        term *part = map_get(&by_stage, stage);
        budget_tick(store->budget, 1);
        if (!part)
            continue;
        term *flag =
            --left ? term_fresh_constant(store, "so_far", store->boolean) : store->true_term;
        term *step = term_implies(store, flag, term_or2(store, so_far, part));
        plan(finder, planned, conjunct_for(finder, step), stage);
        so_far = flag;
    }
    return true;
}

/* In rounds, since a conjunct may be tied to the links only through others. One that speaks of a
 * single state also goes to the step from that state, whose selectors it may guard. */
static void place_others(chain_finder *finder)
{
    conjunct_vector planned = {0};
    do {
        planned.size = 0;
        uint32_t kept = 0;
        VECTOR_EACH (each, finder->others) {
            uint32_t stage = earliest_stage(*each);
            budget_tick(finder->store->budget, (*each)->constants.size);
            if (!stage)
                finder->others.at[kept++] = *each;
            else if (!spread_disjunction(finder, &planned, (*each)->formula))
                plan(finder, &planned, *each, stage);
        }
        finder->others.size = kept;
        VECTOR_EACH (each, planned) {
            if (all_outlive(*each, (*each)->place))
                place(finder, *each, (*each)->place + 1);
            place(finder, *each, (*each)->place);
        }
    } while (planned.size > 0);
}

/* False if a cut is too wide. */
static bool fill_cuts(chain_finder *finder)
{
    uint32_t *trees = ARENA_ARRAY(finder->scratch, uint32_t, finder->chain.length + 1);
    VECTOR_EACH (each, finder->all)
        for (uint32_t cut = (*each)->first; cut < (*each)->last; cut++) {
            budget_tick(finder->store->budget, 1);
            VECTOR_PUSH(finder->lasting, finder->chain.cuts[cut], (*each)->source);
            trees[cut] += (*each)->is_deep;
            if (trees[cut] > MOST_LIVE_TREES)
                return false;
        }
    return true;
}

stage_chain chain_find(store *store, arena *arena, sort_graph *sorts, const term_vector *conjuncts)
{
    chain_finder finder = {
        .store = store, .sorts = sorts, .lasting = arena, .scratch = arena_open(store->budget)};
    VECTOR_EACH (formula, *conjuncts)
        classify(&finder, *formula);
    links_order(finder.scratch, &finder.links);
    uint32_t length = links_group(finder.scratch, &finder.links);
    if (length >= LEAST_STAGES) {
        finder.chain = (stage_chain){length, ARENA_ARRAY(arena, term_vector, length),
                                     ARENA_ARRAY(arena, term_vector, length + 1)};
        VECTOR_EACH (link, finder.links)
            place(&finder, *link, (*link)->place);
        place_others(&finder);
        if (!fill_cuts(&finder))
            finder.chain.length = 0;
    }
    arena_close(finder.scratch);
    return finder.chain;
}
