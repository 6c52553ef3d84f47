/* Packs a knapsack: an array from items to counts, a bound on its weight, and an objective. */
#include <copse.h>

#include <inttypes.h>
#include <stdio.h>

enum { ITEMS = 3 };

static copse_term apply(copse *solver, const char *function, copse_term left, copse_term right)
{
    return copse_apply(solver, function, 2, (copse_term[]){left, right});
}

static copse_term count_of(copse *solver, copse_term counts, int item)
{
    return apply(solver, "select", counts, copse_integer(solver, item));
}

static copse_term total(copse *solver, copse_term counts, const int64_t each[ITEMS])
{
    copse_term parts[ITEMS];
    for (int i = 0; i < ITEMS; i++)
        parts[i] = apply(solver, "*", copse_integer(solver, each[i]), count_of(solver, counts, i));
    return copse_apply(solver, "+", ITEMS, parts);
}

static bool pack(copse *solver)
{
    const int64_t weights[ITEMS] = {3, 4, 7}, prices[ITEMS] = {4, 6, 11};
    copse_sort integers = copse_parse_sort(solver, "Int");
    copse_term counts = copse_constant(solver, "n", copse_array_sort(solver, integers, integers));
    copse_term rules[ITEMS + 1];
    for (int i = 0; i < ITEMS; i++)
        rules[i] = apply(solver, ">=", count_of(solver, counts, i), copse_integer(solver, 0));
    rules[ITEMS] = apply(solver, "<=", total(solver, counts, weights), copse_integer(solver, 18));

    copse_optimum best;
    int64_t number = 0;
    if (copse_maximize(solver, total(solver, counts, prices)) != COPSE_OK ||
        copse_check(solver, ITEMS + 1, rules) != COPSE_SAT ||
        copse_objective_optimum(solver, 0, &best) != COPSE_OK ||
        copse_value_integer(solver, best.limit, &number) != COPSE_OK)
        return false;
    printf("price %" PRId64 "\n", number);
    for (int i = 0; i < ITEMS; i++) {
        copse_value count = copse_evaluate(solver, count_of(solver, counts, i));
        if (copse_value_integer(solver, count, &number) != COPSE_OK)
            return false;
        printf("item %d: %" PRId64 "\n", i, number);
    }
    return true;
}

int main(void)
{
    copse *solver = copse_new();
    bool packed = pack(solver);
    if (!packed)
        (void)fprintf(stderr, "%s\n", copse_error(solver));
    copse_free(solver);
    return !packed;
}
