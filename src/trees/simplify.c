#include "trees/simplify.h"

#include "term/analysis.h"
#include "term/walk.h"
#include "trees/express.h"
#include "trees/nested.h"
#include "trees/normalize.h"
#include "trees/project.h"
#include "trees/shorten.h"

#include <assert.h>
#include <stdlib.h>

/* The work that may go into making a result shorter, in ticks. More makes large results shorter,
 * and their users wait. A solved form is for reading, so it gets far more. */
enum { EFFORT_FOR_ELIMINATION = 1000000, EFFORT_FOR_SOLVED_FORM = 30000000 };

/* An elimination with more symbols is not for reading, and rarely gets much shorter. */
enum { LONGEST_TO_SHORTEN = 4000 };

struct simplifier {
    store *store;
    arena memory, scratch;
    arena_mark empty_scratch;
    context *context;
    normalizer *normalizer;
    term *unfinished; /* the formula that the last two are for */
};

simplifier *simplifier_new(arena *arena, store *store)
{
    simplifier *engine = ARENA_NEW(arena, simplifier);
    engine->store = store;
    arena_init_inside(&engine->memory, arena);
    arena_init_inside(&engine->scratch, arena);
    return engine;
}

static void forget(simplifier *engine)
{
    if (engine->context)
        statistics_add(&engine->store->budget->statistics, "basic-formulas",
                       engine->context->formulas->basics->count);
    engine->context = NULL;
    engine->unfinished = NULL;
    arena_free(&engine->scratch);
    arena_free(&engine->memory);
}

/* Values are made in the pool, or in a new one if that is NULL. */
static void begin(simplifier *engine, value_pool *pool, term *const *formulas, uint32_t count)
{
    forget(engine);
    if (!pool)
        pool = value_pool_new(&engine->memory, engine->store);
    engine->context =
        context_new(workspace_new(&engine->memory, &engine->scratch, engine->store, pool));
    engine->empty_scratch = arena_save(&engine->scratch);
    engine->normalizer = normalizer_new(engine->context, formulas, count);
}

static uint64_t ticks_from_now(const context *current, uint64_t effort)
{
    return current->space->budget->ticks + effort;
}

/* A witness gives parameters values that need not fit their arguments. */
static bool has_parameters(const workspace *space)
{
    VECTOR_EACH (name, space->variables)
        if ((*name)->arity > 0 && !((*name)->flags & TERM_OPEN))
            return true;
    return false;
}

verdict simplify_check(store *store, term *const *formulas, uint32_t count, model *model)
{
    arena *owner = arena_open(store->budget);
    simplifier *engine = simplifier_new(owner, store);
    begin(engine, model ? model->values : NULL, formulas, count);
    verdict answer = VERDICT_UNKNOWN;
    if (engine->normalizer) {
        formula all = normalize_equisatisfiable(engine->normalizer, formulas, count);
        answer = project_all_variables(engine->context, all, model) ? VERDICT_SAT : VERDICT_UNSAT;
    }
    if (answer == VERDICT_SAT && has_parameters(engine->context->space))
        answer = VERDICT_UNKNOWN;
    forget(engine);
    arena_close(owner);
    return answer;
}

static int compare_symbols(const void *left, const void *right)
{
    uint32_t first = (*(term *const *)left)->symbol->id;
    uint32_t second = (*(term *const *)right)->symbol->id;
    return (first > second) - (first < second);
}

/* Results speak of variables in their order, and the user knows that of the declarations. */
static void order_constants(workspace *space, term *input)
{
    term_vector subterms = term_subterms(space->arena, &input, 1, TERM_HAS_CONSTANT);
    uint32_t count = 0;
    VECTOR_EACH (subterm, subterms)
        if (term_is_constant(*subterm))
            subterms.at[count++] = *subterm;
    if (count > 1)
        qsort(subterms.at, count, sizeof(term *), compare_symbols);
    for (uint32_t i = 0; i < count; i++)
        workspace_variable(space, subterms.at[i]);
}

static formula normalize_or_resume(simplifier *engine, term *input)
{
    if (engine->unfinished == input) {
        context_clear(engine->context);
        arena_restore(&engine->scratch, engine->empty_scratch);
    } else {
        begin(engine, NULL, &input, 1);
        order_constants(engine->context->space, input);
        engine->unfinished = input;
    }
    assert(engine->normalizer);
    return normalize(engine->normalizer, input);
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

term *simplifier_eliminate(simplifier *engine, term *input)
{
    formula subject = normalize_or_resume(engine, input);
    context *current = engine->context;
    arena *memory = &engine->memory;
    term *result = express_formula(current->formulas, subject, NAME_BY_SELECTORS);
    if (formula_conjunction(current->formulas, subject) &&
        written_size(memory, result) <= LONGEST_TO_SHORTEN) {
        term *negation = eliminate_as_cubes(current, formula_not(subject));
        result = shorter_of(memory, result, negation ? term_not(engine->store, negation) : NULL);
        result = shorter_of(memory, result, eliminate_as_cubes(current, subject));
    }
    forget(engine);
    return result;
}

term *simplify_eliminate(store *store, term *input)
{
    arena *owner = arena_open(store->budget);
    term *result = simplifier_eliminate(simplifier_new(owner, store), input);
    arena_close(owner);
    return result;
}

/* The paper's solve. */
term *simplify_solved_form(store *store, term *input)
{
    arena *owner = arena_open(store->budget);
    simplifier *engine = simplifier_new(owner, store);
    formula subject = normalize_or_resume(engine, input);
    context *current = engine->context;
    term *result = store->true_term;
    if (solve_nested_once(current, formula_not(subject), NO_TICK_LIMIT, NULL) == VERDICT_SAT) {
        cube_set set = no_cubes_for(current, subject);
        solve_nested(&set, subject, (nested_limits){.ticks = NO_TICK_LIMIT});
        cubes_shorten(&set, false, ticks_from_now(current, EFFORT_FOR_SOLVED_FORM));
        cubes_instantiate(&set);
        cubes_shorten(&set, true, ticks_from_now(current, EFFORT_FOR_SOLVED_FORM));
        result = express_formula(current->formulas, cubes_disjunction(&set), NAME_BY_HELPERS);
    }
    forget(engine);
    arena_close(owner);
    return result;
}
