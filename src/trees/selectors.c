#include "trees/selectors.h"

#include "term/walk.h"

enum {
    APPLICATIONS = TERM_HAS_SELECTOR | TERM_HAS_FUNCTION | TERM_HAS_RECURSION | TERM_HAS_OPERATOR
};

typedef struct {
    store *store;
    arena *arena;
    term_vector axioms;
    map exposed;   /* the ids of the selections that occur without their guard */
    map rewritten; /* by term id */
    map fields;    /* by constructor and argument: the constants for its fields */
    map constants; /* by the id of an application to rewritten arguments */
    map chosen;    /* by symbol id: the applications whose value may be a choice */
    map compared;  /* the ids of all those */
    map names;     /* by term id: the constants for quantified arguments */
} elimination;

static bool is_guarded(store *store, const term *parent, uint32_t place)
{
    if (parent->kind != TERM_ITE || place != 1)
        return false;
    const term *selection = parent->args[place];
    return parent->args[0] == term_test(store, selection->symbol->constructor, selection->args[0]);
}

static void find_exposed_selections(elimination *task, const term_vector *subterms)
{
    VECTOR_EACH (parent, *subterms)
        for (uint32_t i = 0; i < (*parent)->arity; i++)
            if ((*parent)->args[i]->kind == TERM_SELECT && !is_guarded(task->store, *parent, i))
                map_add(task->arena, &task->exposed, (*parent)->args[i]->id);
}

/* The paper's psi. One axiom serves all the selectors of a constructor. */
static term *field_constant(elimination *task, const term *selection)
{
    store *store = task->store;
    symbol *constructor = selection->symbol->constructor;
    term *argument = selection->args[0];
    uint64_t key = map_pair(constructor->id, argument->id);
    term **fields = map_get(&task->fields, key);
    if (!fields) {
        fields = ARENA_ARRAY(task->arena, term *, constructor->arity);
        for (uint32_t i = 0; i < constructor->arity; i++)
            fields[i] =
                term_fresh_constant(store, constructor->selectors[i]->name, constructor->domain[i]);
        map_put(task->arena, &task->fields, key, fields);
        term *has_fields = term_equal(store, argument, term_apply(store, constructor, fields));
        VECTOR_PUSH(task->arena, task->axioms,
                    term_implies(store, term_test(store, constructor, argument), has_fields));
    }
    return fields[selection->symbol->index];
}

static term *constant_for(elimination *task, const term *application)
{
    term *constant = map_get(&task->constants, application->id);
    if (!constant) {
        constant =
            application->kind == TERM_SELECT
                ? field_constant(task, application)
                : term_fresh_constant(task->store, application->symbol->name, application->sort);
        map_put(task->arena, &task->constants, application->id, constant);
    }
    return constant;
}

/* The paper's chi, but only between applications of the same symbol. */
static void add_congruences(elimination *task, term *application)
{
    store *store = task->store;
    if (!map_add(task->arena, &task->compared, application->id))
        return;
    term_vector *earlier = map_get(&task->chosen, application->symbol->id);
    if (!earlier) {
        earlier = ARENA_NEW(task->arena, term_vector);
        map_put(task->arena, &task->chosen, application->symbol->id, earlier);
    }
    uint32_t arity = application->arity;
    term **options = ARENA_ARRAY(task->arena, term *, (size_t)arity + 1);
    VECTOR_EACH (other, *earlier) {
        budget_tick(store->budget, 8);
        for (uint32_t i = 0; i < arity; i++)
            options[i] =
                term_not(store, term_equal(store, application->args[i], (*other)->args[i]));
        options[arity] =
            term_equal(store, constant_for(task, application), constant_for(task, *other));
        VECTOR_PUSH(task->arena, task->axioms, term_or(store, options, arity + 1));
    }
    VECTOR_PUSH(task->arena, *earlier, application);
}

static bool is_closed_application(const term *subterm)
{
    return (subterm->kind == TERM_SELECT || (subterm->kind == TERM_APPLY && subterm->arity > 0)) &&
           !(subterm->flags & TERM_OPEN);
}

static bool may_be_a_choice(const elimination *task, const term *application)
{
    return application->kind == TERM_APPLY || (application->args[0]->sort->constructor_count > 1 &&
                                               map_has(&task->exposed, application->id));
}

static term *on_rewritten_arguments(elimination *task, term *original)
{
    term **args = ARENA_ARRAY(task->arena, term *, original->arity);
    for (uint32_t i = 0; i < original->arity; i++) {
        term *rewritten = map_get(&task->rewritten, original->args[i]->id);
        args[i] = rewritten ? rewritten : original->args[i];
    }
    return original->arity > 0 ? term_rebuild(task->store, original, args) : original;
}

/* So that a model can be converted back without deciding a quantifier. */
static term *on_named_arguments(elimination *task, term *application)
{
    term **args = arena_copy(task->arena, application->args, application->arity * sizeof(term *));
    for (uint32_t i = 0; i < application->arity; i++) {
        if (!(args[i]->flags & TERM_HAS_QUANTIFIER))
            continue;
        term *name = map_get(&task->names, args[i]->id);
        if (!name) {
            name = term_fresh_constant(task->store, "argument", args[i]->sort);
            map_put(task->arena, &task->names, args[i]->id, name);
            VECTOR_PUSH(task->arena, task->axioms, term_equal(task->store, name, args[i]));
        }
        args[i] = name;
    }
    return term_rebuild(task->store, application, args);
}

term *eliminate_selectors(store *store, arena *arena, term *formula, conversion_stack *replaced)
{
    elimination task = {.store = store, .arena = arena_open(store->budget)};
    term_vector subterms = term_subterms(task.arena, &formula, 1, APPLICATIONS);
    map_add(task.arena, &task.exposed, formula->id);
    find_exposed_selections(&task, &subterms);
    VECTOR_EACH (original, subterms) {
        term *result = on_rewritten_arguments(&task, *original);
        if (is_closed_application(result) && result->flags & TERM_HAS_QUANTIFIER)
            result = on_named_arguments(&task, result);
        if (is_closed_application(result)) {
            term *constant = constant_for(&task, result);
            if (!is_closed_application(*original) || may_be_a_choice(&task, *original)) {
                add_congruences(&task, result);
                VECTOR_PUSH(arena, *replaced, (conversion_step){result, constant});
            }
            result = constant;
        }
        map_put(task.arena, &task.rewritten, (*original)->id, result);
    }
    term *rewritten = map_get(&task.rewritten, formula->id);
    VECTOR_PUSH(task.arena, task.axioms, rewritten ? rewritten : formula);
    term *result = term_and(store, task.axioms.at, task.axioms.size);
    arena_close(task.arena);
    return result;
}
