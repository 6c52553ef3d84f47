/* Finds a list of colours by building terms, walks its value, and then runs SMT-LIB text. */
#include <copse.h>

#include <stdio.h>

static copse_status declare_sorts(copse *solver)
{
    const copse_constructor colours[] = {{"red", 0, NULL}, {"green", 0, NULL}};
    const copse_field cell[] = {{"head", "Colour"}, {"tail", "List"}};
    const copse_constructor lists[] = {{"nil", 0, NULL}, {"cons", 2, cell}};
    const copse_datatype datatypes[] = {{"Colour", 2, colours}, {"List", 2, lists}};
    return copse_declare_datatypes(solver, false, 2, datatypes);
}

static void print_items(copse *solver, copse_value list)
{
    copse_root root;
    while (copse_value_root(solver, list, &root) == COPSE_OK && root.field_count == 2) {
        puts(copse_value_text(solver, copse_value_field(solver, list, 0)));
        list = copse_value_field(solver, list, 1);
    }
}

static bool solve(copse *solver)
{
    if (declare_sorts(solver) != COPSE_OK)
        return false;
    copse_term xs = copse_constant(solver, "xs", copse_parse_sort(solver, "List"));
    copse_term cell[] = {copse_apply(solver, "red", 0, NULL),
                         copse_parse_term(solver, "(cons green nil)")};
    copse_term sides[] = {xs, copse_apply(solver, "cons", 2, cell)};
    /* A failure in any of the calls above shows here. */
    if (copse_assert(solver, copse_apply(solver, "=", 2, sides)) != COPSE_OK ||
        copse_check(solver, 0, NULL) != COPSE_SAT)
        return false;
    print_items(solver, copse_evaluate(solver, xs));

    if (copse_run(solver, "(assert (= (tail xs) xs)) (check-sat)") != COPSE_OK)
        return false;
    printf("%s", copse_output(solver));
    return true;
}

int main(void)
{
    copse *solver = copse_new();
    if (!solver)
        return 1;
    bool solved = solve(solver);
    if (!solved)
        (void)fprintf(stderr, "%s\n", copse_error(solver));
    copse_free(solver);
    return !solved;
}
