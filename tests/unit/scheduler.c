/* The scheduler gives each strategy its share, and ends when one answers or none is left. */
#include "util/scheduler.h"
#include "harness.h"

typedef struct {
    budget *budget;
    uint64_t spent[2];
    uint64_t longest;
    bool second_applies;
    turn_result result;
    schedule plan;
    uint64_t ticks;
} match;

static turn_result spend(match *game, int player, uint64_t ticks)
{
    budget_tick(game->budget, ticks);
    game->spent[player] += ticks;
    return TURN_UNFINISHED;
}

static turn_result first(void *game, uint64_t ticks)
{
    return spend(game, 0, ticks);
}

static turn_result second(void *game, uint64_t ticks)
{
    return spend(game, 1, ticks);
}

static turn_result needs_a_long_turn(void *data, uint64_t ticks)
{
    match *game = data;
    game->longest = ticks;
    for (int step = 0; step < 100000; step++)
        budget_tick(game->budget, 1);
    return TURN_ANSWERED;
}

static turn_result gives_up(void *game, uint64_t ticks)
{
    spend(game, 0, ticks);
    return TURN_RETIRED;
}

static bool second_applies(void *game)
{
    return ((match *)game)->second_applies;
}

static void run_plan(void *data)
{
    match *game = data;
    game->result = scheduler_run(game->budget, game->plan, game, game->ticks);
}

static match played(match game)
{
    budget budget;
    budget_init(&budget);
    game.budget = &budget;
    assert_int_equal(budget_run(&budget, run_plan, NULL, &game), STOP_NONE);
    game.budget = NULL;
    return game;
}

static void ticks_follow_the_shares(void **state)
{
    (void)state;
    const strategy table[] = {{NULL, 3, first, false}, {NULL, 1, second, false}};
    match game = played((match){.plan = {STRATEGIES(table), 100, 10}, .ticks = 1000000});
    assert_int_equal(game.result, TURN_UNFINISHED);
    assert_in_range(game.spent[0], 720000, 780000);
    assert_in_range(game.spent[0] + game.spent[1], 999000, 1000000);
}

static void turns_grow_until_a_cut_off_strategy_ends(void **state)
{
    (void)state;
    const strategy table[] = {{NULL, 1, first, false}, {NULL, 1, needs_a_long_turn, true}};
    match game =
        played((match){.plan = {STRATEGIES(table), 100, 100}, .ticks = SCHEDULER_NO_LIMIT});
    assert_int_equal(game.result, TURN_ANSWERED);
    assert_in_range(game.longest, 100000, 200100);
    assert_in_range(game.spent[0], 100000, 400200);
}

static void only_strategies_that_apply_get_turns(void **state)
{
    (void)state;
    const strategy table[] = {{NULL, 1, gives_up, false}, {second_applies, 1, second, false}};
    match game = {.plan = {STRATEGIES(table), 100, 100}, .ticks = 10000};
    assert_int_equal(played(game).result, TURN_RETIRED);
    assert_int_equal(played(game).spent[1], 0);
    game.second_applies = true;
    assert_int_equal(played(game).result, TURN_UNFINISHED);
    assert_int_equal(played(game).spent[0], 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ticks_follow_the_shares),
        cmocka_unit_test(turns_grow_until_a_cut_off_strategy_ends),
        cmocka_unit_test(only_strategies_that_apply_get_turns),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
