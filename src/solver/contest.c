#include "solver/contest.h"

#include "induction/induction.h"
#include "quantifier/finite_models.h"
#include "quantifier/rounds.h"
#include "term/analysis.h"
#include "term/utilities.h"

enum { FIRST_TURN = 1 << 15, MOST_STRATEGIES = 6 };

typedef enum { BY_REFUTATION, BY_MODEL, BY_SIZES, BY_INDUCTION } method;

typedef struct {
    method method;
    const knowledge *known;
    uint64_t share;
    uint64_t spent; /* ticks, divided by the share */
    bool retired;
    union { /* made in the first turn */
        rounds *rounds;
        sizing *sizing;
        induction *induction;
    };
} strategy;

typedef struct {
    budget *budget;
    strategy strategies[MOST_STRATEGIES];
    uint32_t count;
    const char *obstacle;
    outcome result;
} contest;

static outcome play_rounds(strategy *player, uint64_t ticks)
{
    if (!player->rounds)
        player->rounds = rounds_new(player->known, player->known->arena,
                                    player->method == BY_MODEL ? AIM_MODEL : AIM_REFUTATION);
    outcome result = rounds_run(player->rounds, ticks);
    player->retired = player->rounds->stuck;
    return result;
}

static outcome play_sizes(strategy *player, uint64_t ticks)
{
    if (!player->sizing)
        player->sizing = sizing_new(player->known);
    outcome result = player->sizing ? sizing_run(player->sizing, ticks) : (outcome){0};
    player->retired = !player->sizing || sizing_is_exhausted(player->sizing);
    return result;
}

static outcome play_induction(strategy *player, uint64_t ticks)
{
    if (!player->induction)
        player->induction = induction_new(player->known);
    outcome result = player->induction ? induction_run(player->induction, ticks) : (outcome){0};
    player->retired = !player->induction || induction_is_exhausted(player->induction);
    return result;
}

static outcome play(strategy *player, uint64_t ticks)
{
    switch (player->method) {
    case BY_SIZES:
        return play_sizes(player, ticks);
    case BY_INDUCTION:
        return play_induction(player, ticks);
    default:
        return play_rounds(player, ticks);
    }
}

/* The strategy that has had the least of its share; NULL if none has anything left to try. */
static strategy *next_player(contest *contest)
{
    strategy *next = NULL;
    for (strategy *each = contest->strategies; each < contest->strategies + contest->count; each++)
        if (!each->retired && (!next || each->spent < next->spent))
            next = each;
    return next;
}

/* A turn may run over its length; the strategy then waits that much longer for the next. */
static void take_turns(void *data)
{
    contest *contest = data;
    for (strategy *player = next_player(contest); player && !contest->result.verdict;
         player = next_player(contest)) {
        uint64_t start = contest->budget->ticks;
        uint64_t length = FIRST_TURN + player->spent / 2;
        contest->result = play(player, player->share * length);
        player->spent += 1 + (contest->budget->ticks - start) / player->share;
        if (contest->result.reason)
            contest->obstacle = contest->result.reason;
    }
}

static void enter(contest *contest, method method, const knowledge *known, uint64_t share)
{
    contest->strategies[contest->count++] = (strategy){method, known, .share = share};
}

/* No model with a recursive function in it can be checked against a universal that calls it. Read
 * as mere axioms, its equations may still be satisfied by a table. */
static bool may_need_tables(const knowledge *known)
{
    bool quantified = terms_flags(known->formulas) & TERM_HAS_QUANTIFIER;
    VECTOR_EACH (each, known->functions) {
        const defined_function *function = *each;
        if (function->recursive && function->consistent &&
            (!function->terminates || (quantified && function->axioms.size > 0)))
            return true;
    }
    return false;
}

static const char *reason_for_giving_up(const contest *contest, const knowledge *known)
{
    VECTOR_EACH (function, known->functions)
        if (!(*function)->consistent && (*function)->axioms.size == 0)
            return "incomplete: a recursive definition is not known to be consistent";
    return contest->obstacle;
}

outcome contest_hold(const quantified_problem *problem, const knowledge *known)
{
    store *store = known->store;
    contest contest = {
        store->budget,
        .obstacle = "incomplete: instantiation found no refutation within its bounded effort"};
    enter(&contest, BY_REFUTATION, known, 4);
    enter(&contest, BY_MODEL, known, 3);
    enter(&contest, BY_SIZES, known, 2);
    enter(&contest, BY_INDUCTION, known, 6);
    if (may_need_tables(known)) {
        const knowledge *plain = knowledge_new(problem, known->arena, AXIOMS_STAY);
        enter(&contest, BY_MODEL, plain, 1);
        enter(&contest, BY_SIZES, plain, 1);
    }
    budget_attempt(store->budget, contest_effort(&known->settings), take_turns, &contest);
    if (contest.result.verdict != VERDICT_UNKNOWN)
        return contest.result;
    VECTOR_EACH (sort, store->sorts)
        (*sort)->bound = 0;
    sorts_reanalyse(store);
    return (outcome){VERDICT_UNKNOWN, "instantiation",
                     .reason = reason_for_giving_up(&contest, known)};
}
