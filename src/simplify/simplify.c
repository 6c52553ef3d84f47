#include "simplify/simplify.h"

#include "simplify/express.h"
#include "simplify/nested.h"
#include "simplify/normalize.h"
#include "simplify/shorten.h"
#include "term/analysis.h"
#include "term/walk.h"

/* The work that may go into making a result shorter, in ticks. */
enum { EFFORT_FOR_ELIMINATION = 1000000, EFFORT_FOR_SOLVED_FORM = 30000000 };

/* Values are made in the pool, or in a new one if that is NULL. */
static context *open_context(store *store, value_pool *pool)
{
    arena *memory = arena_open(store->budget);
    arena *scratch = arena_open(store->budget);
    return context_new(
        workspace_new(memory, scratch, store, pool ? pool : value_pool_new(memory, store)));
}

static void close_context(context *current)
{
    workspace *space = current->space;
    statistics_add(&space->budget->statistics, "basic-formulas", current->formulas->basics->count);
    arena_close(space->scratch);
    arena_close(space->arena);
}

static uint64_t ticks_from_now(const context *current, uint64_t effort)
{
    return current->space->budget->ticks + effort;
}

bool simplify_accepts(store *store, term *formula)
{
    arena *memory = arena_open(store->budget);
    bool accepted = dependences_find(memory, &formula, 1).accepted;
    arena_close(memory);
    return accepted;
}

/* A witness gives parameters values that need not fit their arguments. */
static bool has_parameters(const workspace *space)
{
    VECTOR_EACH (name, space->variables)
        if ((*name)->arity > 0)
            return true;
    return false;
}

verdict simplify_check(store *store, term *const *formulas, uint32_t count, model *model)
{
    context *current = open_context(store, model ? model->values : NULL);
    dependences found = dependences_find(current->space->arena, formulas, count);
    verdict answer = VERDICT_UNKNOWN;
    if (found.accepted) {
        formula all = normalize_equisatisfiable(current, &found, formulas, count);
        answer = solve_nested_once(current, all, NO_TICK_LIMIT, model);
    }
    if (answer == VERDICT_SAT && has_parameters(current->space))
        answer = VERDICT_UNKNOWN;
    close_context(current);
    return answer;
}

static formula normalize_term(context *current, term *root)
{
    dependences found = dependences_find(current->space->arena, &root, 1);
    return normalize_equivalent(current, &found, root);
}

static cube_set no_cubes_for(context *current, formula subject)
{
    return (cube_set){.context = current,
                      .arena = current->space->arena,
                      .variables = formula_variables(current->formulas, subject)};
}

/* NULL if the formula has too many cubes. */
static term *eliminate_as_cubes(context *current, formula subject)
{
    cube_set set = no_cubes_for(current, subject);
    if (!solve_nested(&set, subject,
                      (nested_limits){.ticks = ticks_from_now(current, EFFORT_FOR_ELIMINATION)}))
        return NULL;
    cubes_shorten(&set, false, ticks_from_now(current, EFFORT_FOR_ELIMINATION));
    return express_formula(current->formulas, cubes_disjunction(&set), NAME_BY_SELECTORS);
}

/* How long the term is when it is written out in full. */
static uint64_t written_size(arena *memory, term *root)
{
    map sizes = {0};
    term_vector subterms = term_subterms(memory, &root, 1, 0);
    VECTOR_EACH (subterm, subterms) {
        uint64_t size = 1;
        for (uint32_t i = 0; i < (*subterm)->arity; i++)
            size = count_add(size, map_get_number(&sizes, (*subterm)->args[i]->id));
        map_put_number(memory, &sizes, (*subterm)->id, size);
    }
    return map_get_number(&sizes, root->id);
}

static term *shorter_of(arena *memory, term *known, term *candidate)
{
    return candidate && written_size(memory, candidate) <= written_size(memory, known) ? candidate
                                                                                       : known;
}

term *simplify_eliminate(store *store, term *input)
{
    context *current = open_context(store, NULL);
    arena *memory = current->space->arena;
    formula subject = normalize_term(current, input);
    term *result = express_formula(current->formulas, subject, NAME_BY_SELECTORS);
    if (formula_conjunction(current->formulas, subject)) {
        term *negation = eliminate_as_cubes(current, formula_not(subject));
        result = shorter_of(memory, result, negation ? term_not(store, negation) : NULL);
        result = shorter_of(memory, result, eliminate_as_cubes(current, subject));
    }
    close_context(current);
    return result;
}

/* The paper's solve. */
term *simplify_solved_form(store *store, term *input)
{
    context *current = open_context(store, NULL);
    formula subject = normalize_term(current, input);
    term *result = store->true_term;
    if (solve_nested_once(current, formula_not(subject), NO_TICK_LIMIT, NULL) == VERDICT_SAT) {
        cube_set set = no_cubes_for(current, subject);
        solve_nested(&set, subject, (nested_limits){.ticks = NO_TICK_LIMIT});
        cubes_shorten(&set, false, ticks_from_now(current, EFFORT_FOR_SOLVED_FORM));
        cubes_instantiate(&set);
        cubes_shorten(&set, true, ticks_from_now(current, EFFORT_FOR_SOLVED_FORM));
        result = express_formula(current->formulas, cubes_disjunction(&set), NAME_BY_HELPERS);
    }
    close_context(current);
    return result;
}
