/* The truth of a quantified formula: by trying every value, or by asking the caller. */
#include "model/evaluation.h"
#include "term/analysis.h"
#include "term/walk.h"

/* Raising a bound on instances settles more formulas without an engine, each more slowly. */
enum {
    FEW_INSTANCES = 256,      /* trying these is quicker than asking the caller */
    MANY_INSTANCES = 1 << 18, /* tried before asking, if the body applies functions */
    MOST_INSTANCES = 1 << 20, /* tried when the caller has no answer */
    FUEL_PER_DECISION = 256,
};

static uint64_t instance_count(const binder *bound)
{
    uint64_t count = 1;
    for (uint32_t i = 0; i < bound->count; i++)
        count = count_multiply(count, sort_size(bound->variables[i]->sort));
    return count;
}

static value *try_instance(evaluation *run, term *formula, const frame *outer, uint64_t index)
{
    const binder *bound = formula->binder;
    frame *scope = frame_enter(run, bound, outer);
    for (uint32_t i = 0; i < bound->count; i++) {
        sort *domain = bound->variables[i]->sort;
        frame_bind(run, scope, bound->variables[i],
                   value_nth_of_any(run->model->values, domain, index % sort_size(domain)));
        index /= sort_size(domain);
    }
    value *result = evaluate(run, formula->args[0], scope);
    frame_close(run, scope);
    return result;
}

static value *try_instances(evaluation *run, term *formula, const frame *outer, uint64_t count)
{
    bool known = true;
    for (uint64_t index = 0; index < count; index++) {
        if (--run->fuel <= 0)
            return NULL;
        value *result = try_instance(run, formula, outer, index);
        if (result && value_is_true(result))
            return result;
        known = known && result;
    }
    return known ? value_boolean(run->model->values, false) : NULL;
}

static bool is_same_question(const void *item, const void *key)
{
    const model_question *known = item;
    const model_question *wanted = key;
    return known->existential == wanted->existential &&
           memcmp(known->arguments, wanted->arguments,
                  known->existential->binder->free_count * sizeof(value *)) == 0;
}

/* With `adds`, a question that is new is made. NULL if there is none, or a variable has no value.
 */
static model_question *question_for(evaluation *run, term *formula, const frame *scope, bool adds)
{
    model *model = run->model;
    const binder *bound = formula->binder;
    size_t size = sizeof(model_question) + bound->free_count * sizeof(value *);
    model_question *wanted = arena_zeroed(evaluation_scratch(run), 1, size);
    wanted->existential = formula;
    uint32_t hash = formula->hash;
    for (uint32_t i = 0; i < bound->free_count; i++) {
        wanted->arguments[i] = map_get(&scope->values, bound->free_variables[i]->id);
        if (!wanted->arguments[i])
            return NULL;
        hash = hash_mix(hash, wanted->arguments[i]->id);
    }
    model_question *known = table_find(&model->questions, hash, is_same_question, wanted);
    if (!known && adds) {
        known = arena_copy(model->arena, wanted, size);
        table_insert(model->arena, &model->questions, hash, known);
    }
    return known;
}

/* Keeps half of the fuel back, so that the caller can still be asked. */
static value *try_instances_first(evaluation *run, term *formula, const frame *outer,
                                  uint64_t count)
{
    int64_t kept = run->fuel / 2;
    run->fuel -= kept;
    value *result = try_instances(run, formula, outer, count);
    run->fuel = kept + (run->fuel > 0 ? run->fuel : 0);
    return result;
}

/* True if the caller has yet to answer. */
static bool ask_caller(evaluation *run, term *formula, const frame *scope)
{
    if (!run->model->asks_questions || run->fuel <= 0)
        return false;
    run->fuel -= FUEL_PER_DECISION;
    model_question *question = question_for(run, formula, scope, true);
    if (!question || question->is_answered)
        return false;
    VECTOR_PUSH(run->model->arena, run->model->open_questions, question);
    return true;
}

value *evaluate_exists(evaluation *run, term *formula, frame *scope)
{
    const model *model = run->model;
    const model_question *asked =
        model->questions.size > 0 ? question_for(run, formula, scope, false) : NULL;
    if (asked && asked->truth)
        return asked->truth;
    uint32_t open_before = model->open_questions.size;
    uint64_t count = instance_count(formula->binder);
    unsigned inside = formula->args[0]->flags;
    if (count <= FEW_INSTANCES && !(inside & TERM_HAS_QUANTIFIER))
        return try_instances(run, formula, scope, count);
    /* The tables of functions are the worst case for whoever answers. */
    bool instances_first = count <= MANY_INSTANCES && (inside & TERM_HAS_FUNCTION);
    value *result = instances_first ? try_instances_first(run, formula, scope, count) : NULL;
    if (!result && (model->open_questions.size > open_before || ask_caller(run, formula, scope)))
        return NULL;
    if (!result && !instances_first && count <= MOST_INSTANCES)
        result = try_instances(run, formula, scope, count);
    return result;
}
