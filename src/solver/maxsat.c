/* Soft assertions, by Narodytska and Bacchus's MaxRes, the heaviest first.
 *
 * Each unsat core costs at least its least weight. That is paid, and the core gives way to formulas
 * that are false once for each of its members that is false beyond the first. So in every model the
 * cost is what has been paid, plus the weights of the formulas that are still wanted and false.
 */
#include "solver/check.h"
#include "solver/optimise.h"
#include "theory/arith/linear.h"

/* Smaller cores leave fewer new formulas. Each pass costs a check, and most gain comes in the
 * first. */
enum { SHRINKING_PASSES = 2 };

typedef struct {
    term *formula;
    rational weight; /* not negative */
} wish;

typedef struct {
    optimiser *run;
    uint32_t group;
    VECTOR(wish) wishes;
    rational paid;
    index_vector asked; /* wishes */
    term_vector assumptions;
} maxsat;

static void add_wish(maxsat *search, term *formula, rational weight)
{
    arena *arena = search->run->arena;
    if (rational_sign(weight) < 0) {
        search->paid = rational_add(arena, search->paid, weight);
        formula = term_not(search->run->solver->store, formula);
    }
    VECTOR_PUSH(arena, search->wishes, (wish){formula, rational_abs(arena, weight)});
}

static void note_cost(maxsat *search)
{
    optimiser *run = search->run;
    objective_stack *goals = &run->solver->goals;
    rational cost = rational_of(0);
    VECTOR_EACH (soft, goals->soft) {
        if (soft->group != search->group)
            continue;
        value *truth = optimiser_value(run, soft->formula);
        if (!truth)
            return;
        if (!value_is_true(truth))
            cost = rational_add(run->arena, cost, literal_rational(soft->weight));
    }
    goals->objectives.at[search->group].found.reached = optimiser_literal(run, cost);
}

/* After unsat, `asked` is a core. Only the ground solver can leave some out. */
static verdict ask(maxsat *search)
{
    optimiser *run = search->run;
    search->assumptions.size = 0;
    VECTOR_EACH (index, search->asked)
        VECTOR_PUSH(run->arena, search->assumptions, search->wishes.at[*index].formula);
    verdict found = optimiser_try(run, search->assumptions.at, search->assumptions.size);
    if (found != VERDICT_UNSAT || !solver_is_ground(run->solver, run->kept.at, run->kept.size) ||
        !solver_is_ground(run->solver, search->assumptions.at, search->assumptions.size))
        return found;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < search->asked.size; i++)
        if (ground_failed(run->solver->kept.ground, run->kept.size + i))
            search->asked.at[kept++] = search->asked.at[i];
    search->asked.size = kept;
    return found;
}

static void shrink_core(maxsat *search)
{
    index_vector *core = &search->asked;
    for (uint32_t pass = 0; pass < SHRINKING_PASSES && core->size > 2; pass++) {
        for (uint32_t i = 0; i < core->size / 2; i++) {
            uint32_t swapped = core->at[i];
            core->at[i] = core->at[core->size - 1 - i];
            core->at[core->size - 1 - i] = swapped;
        }
        ask(search);
        search->run->failure = NULL;
    }
}

static void relax_core(maxsat *search)
{
    optimiser *run = search->run;
    store *store = run->solver->store;
    if (search->asked.size == 0) {
        run->failure = "a check refuted assertions that have a model";
        return;
    }
    rational least = search->wishes.at[search->asked.at[0]].weight;
    VECTOR_EACH (index, search->asked)
        if (rational_compare(search->wishes.at[*index].weight, least) < 0)
            least = search->wishes.at[*index].weight;
    search->paid = rational_add(run->arena, search->paid, least);
    term *earlier = NULL;
    VECTOR_EACH (index, search->asked) {
        wish *member = &search->wishes.at[*index];
        term *formula = member->formula;
        member->weight = rational_subtract(run->arena, member->weight, least);
        if (earlier)
            add_wish(search, term_or2(store, formula, earlier), least);
        earlier = earlier ? term_and2(store, earlier, formula) : formula;
    }
}

/* The largest weight below this one, or of all if that is NULL; 0 if there is none. */
static rational next_stratum(const maxsat *search, const rational *above)
{
    rational largest = rational_of(0);
    VECTOR_EACH (each, search->wishes)
        if ((!above || rational_compare(each->weight, *above) < 0) &&
            rational_compare(each->weight, largest) > 0)
            largest = each->weight;
    return largest;
}

static void ask_for_stratum(maxsat *search, rational stratum)
{
    search->asked.size = 0;
    budget_tick(search->run->arena->budget, search->wishes.size);
    for (uint32_t i = 0; i < search->wishes.size; i++)
        if (rational_compare(search->wishes.at[i].weight, stratum) >= 0)
            VECTOR_PUSH(search->run->arena, search->asked, i);
}

void optimise_soft_group(optimiser *run, uint32_t group)
{
    maxsat search = {.run = run, .group = group};
    optimum *found = &run->solver->goals.objectives.at[group].found;
    VECTOR_EACH (soft, run->solver->goals.soft)
        if (soft->group == group)
            add_wish(&search, soft->formula, literal_rational(soft->weight));
    note_cost(&search);
    rational stratum = next_stratum(&search, NULL);
    for (;;) {
        found->limit = optimiser_literal(run, search.paid);
        if (run->failure || rational_is_zero(stratum))
            break;
        ask_for_stratum(&search, stratum);
        verdict answer = ask(&search);
        if (answer == VERDICT_SAT) {
            note_cost(&search);
            stratum = next_stratum(&search, &stratum);
        } else if (answer == VERDICT_UNSAT) {
            shrink_core(&search);
            relax_core(&search);
        }
    }
    if (run->failure)
        return;
    found->kind = OPTIMUM_ATTAINED;
    VECTOR_EACH (each, search.wishes)
        if (!rational_is_zero(each->weight))
            VECTOR_PUSH(run->arena, run->kept, each->formula);
}
