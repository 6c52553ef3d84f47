#include "recursion/axioms.h"

#include "preprocess/quantifiers.h"
#include "term/utilities.h"
#include "term/walk.h"

/* Each pair of cases is compared, so a longer table stays a set of axioms. */
enum { MOST_CASES = 64 };
/* Nodes in the patterns of one case. Each is a test in the definition, which every unfolding pays.
 */
enum { LARGEST_SHAPES = 256 };

/* Cases are taken in this order, so that lemmas about a function do not displace its equations. */
typedef enum { RANK_RECURSIVE, RANK_PLAIN, RANK_UNDER_GUARD, RANK_GROUND, RANK_NONE } rank;

/* An axiom read as: guard => call = result. */
typedef struct {
    uint32_t formula;
    term *const *variables;
    uint32_t variable_count;
    term *guard, *call, *result;
    rank rank;
} reading;

/* Over the parameters of the definition. */
typedef struct {
    term *condition, *result;
} function_case;

typedef struct {
    defined_function *function;
    VECTOR(function_case) cases;
} draft;

typedef struct {
    specification *spec;
    store *store;
    arena *arena;
    VECTOR(reading) readings;
    VECTOR(draft *) drafts;
    map draft_of;
} extractor;

/* Counts the nodes down as those of a tree, which is how a shape is fitted. */
static bool is_shape(const term *part, uint32_t *room)
{
    if (*room == 0)
        return false;
    --*room;
    bool fits =
        part->kind == TERM_VARIABLE || part->kind == TERM_CONSTRUCT || part->kind == TERM_LITERAL;
    for (uint32_t i = 0; fits && i < part->arity; i++)
        fits = is_shape(part->args[i], room);
    return fits;
}

/* Whether the call's arguments are shapes that hold each variable. */
static bool has_shapes(const extractor *extractor, const reading *reading)
{
    term *call = reading->call;
    uint32_t room = LARGEST_SHAPES;
    for (uint32_t i = 0; i < call->arity; i++)
        if (!is_shape(call->args[i], &room))
            return false;
    return term_free_variables(extractor->arena, call).size == reading->variable_count;
}

/* A call that only permutes the arguments, as in commutativity, belongs to a lemma. */
static bool permutes_arguments(const term *call, const term *other)
{
    for (uint32_t i = 0; i < other->arity; i++)
        if (term_position(call->args, call->arity, other->args[i]) == call->arity)
            return false;
    return true;
}

static rank rank_of(const extractor *extractor, const reading *reading)
{
    const term *call = reading->call;
    if (call->kind != TERM_APPLY || call->arity == 0 || call->symbol->kind != SYMBOL_FUNCTION ||
        specification_callee(extractor->spec, call) || !has_shapes(extractor, reading))
        return RANK_NONE;
    if (reading->variable_count == 0)
        return RANK_GROUND;
    bool guarded = reading->guard != extractor->store->true_term;
    bool truth_only = term_is_value(reading->result) && call->sort->kind == SORT_BOOL;
    if (guarded && truth_only)
        return RANK_NONE; /* any clause could be read so */
    rank rank = guarded ? RANK_UNDER_GUARD : RANK_PLAIN;
    term *sides[] = {reading->guard, reading->result};
    term_vector parts = term_subterms(extractor->arena, sides, 2, TERM_HAS_FUNCTION);
    VECTOR_EACH (part, parts) {
        if ((*part)->kind != TERM_APPLY || (*part)->symbol != call->symbol)
            continue;
        if (permutes_arguments(call, *part))
            return RANK_NONE;
        rank = RANK_RECURSIVE;
    }
    return rank;
}

static void add_reading(extractor *extractor, reading reading, term *call, term *result)
{
    reading.call = call;
    reading.result = result;
    reading.rank = rank_of(extractor, &reading);
    if (reading.rank != RANK_NONE)
        VECTOR_PUSH(extractor->arena, extractor->readings, reading);
}

static void read_conclusion(extractor *extractor, reading reading, term *conclusion)
{
    store *store = extractor->store;
    bool holds = conclusion->kind != TERM_NOT;
    term *atom = holds ? conclusion : conclusion->args[0];
    if (atom->kind != TERM_EQUAL) {
        add_reading(extractor, reading, atom, term_boolean(store, holds));
        return;
    }
    for (uint32_t side = 0; side < 2; side++) {
        term *other = atom->args[1 - side];
        if (holds || other->sort->kind == SORT_BOOL)
            add_reading(extractor, reading, atom->args[side],
                        holds ? other : term_not(store, other));
    }
}

static void read_formula(extractor *extractor, uint32_t index)
{
    store *store = extractor->store;
    term *formula = extractor->spec->formulas.at[index];
    reading reading = {.formula = index, .guard = store->true_term};
    if (formula->kind != TERM_NOT || formula->args[0]->kind != TERM_EXISTS) {
        read_conclusion(extractor, reading, formula);
        return;
    }
    reading.variables = formula->args[0]->binder->variables;
    reading.variable_count = formula->args[0]->binder->count;
    term_vector violation = {0};
    term_conjuncts(store, extractor->arena, formula->args[0]->args[0], &violation);
    for (uint32_t i = 0; i < violation.size && violation.size <= MOST_CASES; i++) {
        term *denied = violation.at[i];
        violation.at[i] = store->true_term;
        reading.guard = term_and(store, violation.at, violation.size);
        violation.at[i] = denied;
        read_conclusion(extractor, reading, term_not(store, denied));
    }
}

/* Gives each variable of the shape a path from the subject, and collects what makes it fit. */
static void fit_shape(extractor *extractor, const reading *reading, term *shape, term *subject,
                      term **paths, term_vector *conditions)
{
    store *store = extractor->store;
    budget_descend(store->budget);
    if (shape->kind == TERM_CONSTRUCT) {
        VECTOR_PUSH(extractor->arena, *conditions, term_test(store, shape->symbol, subject));
        for (uint32_t i = 0; i < shape->arity; i++)
            fit_shape(extractor, reading, shape->args[i],
                      term_select(store, shape->symbol->selectors[i], subject), paths, conditions);
        return;
    }
    if (shape->kind == TERM_VARIABLE) {
        term **path = &paths[term_position(reading->variables, reading->variable_count, shape)];
        if (!*path)
            *path = subject;
        shape = *path;
    }
    VECTOR_PUSH(extractor->arena, *conditions, term_equal(store, subject, shape));
}

static function_case case_of(extractor *extractor, const reading *reading, term **parameters)
{
    store *store = extractor->store;
    uint32_t count = reading->variable_count;
    term **paths = ARENA_ARRAY(extractor->arena, term *, count);
    term_vector conditions = {0};
    for (uint32_t i = 0; i < reading->call->arity; i++)
        fit_shape(extractor, reading, reading->call->args[i], parameters[i], paths, &conditions);
    VECTOR_PUSH(extractor->arena, conditions,
                term_substitute(store, reading->guard, reading->variables, paths, count));
    return (function_case){
        term_and(store, conditions.at, conditions.size),
        term_substitute(store, reading->result, reading->variables, paths, count)};
}

static bool cases_agree(store *store, const defined_function *function, function_case first,
                        function_case second)
{
    term *clash[] = {first.condition, second.condition,
                     term_not(store, term_equal(store, first.result, second.result))};
    term *somewhere = term_exists(store, function->definition.parameters, function->symbol->arity,
                                  term_and(store, clash, 3));
    return quantifiers_reduce(store, somewhere) == store->false_term;
}

static draft *new_draft(extractor *extractor, const term *call)
{
    draft *made = ARENA_NEW(extractor->arena, draft);
    made->function = ARENA_NEW(extractor->spec->arena, defined_function);
    made->function->symbol = call->symbol;
    /* Models keep the parameters, so these live as long as the terms. */
    made->function->definition.parameters =
        variables_like(extractor->store, &extractor->store->objects, call->args, call->arity);
    map_put(extractor->arena, &extractor->draft_of, call->symbol->id, made);
    VECTOR_PUSH(extractor->arena, extractor->drafts, made);
    return made;
}

static bool take_reading(extractor *extractor, const reading *reading)
{
    draft *draft = map_get(&extractor->draft_of, reading->call->symbol->id);
    if (draft ? draft->cases.size == MOST_CASES : reading->rank == RANK_GROUND)
        return false;
    if (!draft)
        draft = new_draft(extractor, reading->call);
    function_case added = case_of(extractor, reading, draft->function->definition.parameters);
    VECTOR_EACH (earlier, draft->cases)
        if (!cases_agree(extractor->store, draft->function, *earlier, added))
            return false;
    VECTOR_PUSH(extractor->arena, draft->cases, added);
    VECTOR_PUSH(extractor->spec->arena, draft->function->axioms,
                extractor->spec->formulas.at[reading->formula]);
    return true;
}

static defined_function *finish(store *store, const draft *draft)
{
    defined_function *function = draft->function;
    const symbol *defined = function->symbol;
    function->rest =
        symbol_function(store, defined->name, defined->arity, defined->domain, defined->range);
    function->rest->internal = true;
    term *body = term_apply(store, function->rest, function->definition.parameters);
    /* Later cases go outside: the recursive ones came first, and are the last to be tried. */
    VECTOR_EACH (each, draft->cases)
        body = term_ite(store, each->condition, each->result, body);
    function->definition.body = body;
    return function;
}

function_vector axioms_extract_definitions(specification *spec)
{
    extractor extractor = {spec, spec->store, .arena = arena_open(spec->store->budget)};
    term_vector *formulas = &spec->formulas;
    for (uint32_t i = 0; i < formulas->size; i++)
        read_formula(&extractor, i);
    for (rank rank = 0; rank < RANK_NONE; rank++)
        VECTOR_EACH (reading, extractor.readings)
            if (reading->rank == rank && formulas->at[reading->formula] &&
                take_reading(&extractor, reading))
                formulas->at[reading->formula] = NULL;

    uint32_t kept = 0;
    VECTOR_EACH (formula, *formulas)
        if (*formula)
            formulas->at[kept++] = *formula;
    formulas->size = kept;
    function_vector found = {0};
    VECTOR_EACH (draft, extractor.drafts)
        VECTOR_PUSH(spec->arena, found, finish(spec->store, *draft));
    arena_close(extractor.arena);
    return found;
}
