#include "recursion/code.h"

#include "term/array.h"

enum { WORD_BITS = 62 };

typedef struct {
    compiler *compiler;
    arena *arena, *scratch;
    routine *routine;
    map done;
} compilation;

static code *compile(compilation *job, term *part);

bool literal_as_word(const term *literal, int64_t *word)
{
    mpz_srcptr number = mpq_numref(literal->number);
    if ((literal->sort->kind != SORT_INT && literal->sort->kind != SORT_UNINTERPRETED) ||
        mpz_sizeinbase(number, 2) > WORD_BITS || !mpz_fits_slong_p(number))
        return false;
    *word = mpz_get_si(number);
    return true;
}

static code *new_code(compilation *job, code_kind kind, uint32_t arity)
{
    code *made = arena_zeroed(job->arena, 1, sizeof *made + arity * sizeof(code *));
    made->kind = kind;
    made->slot = CODE_NO_SLOT;
    made->arity = arity;
    return made;
}

static code *with_slot(compilation *job, code *shared)
{
    if (shared->slot == CODE_NO_SLOT)
        shared->slot = (int32_t)job->routine->slots++;
    return shared;
}

static code *with_arguments(compilation *job, code_kind kind, const term *part)
{
    code *made = new_code(job, kind, part->arity);
    made->symbol = part->symbol;
    for (uint32_t i = 0; i < part->arity; i++)
        made->args[i] = compile(job, part->args[i]);
    return made;
}

static void fill_routine(compiler *compiler, arena *arena, routine *routine, term *root,
                         term_vector parameters)
{
    compilation job = {compiler, arena, arena_open(arena->budget), routine, {0}};
    VECTOR_EACH (parameter, parameters)
        map_put(job.scratch, &job.done, (*parameter)->id,
                with_slot(&job, new_code(&job, CODE_PARAMETER, 0)));
    routine->body = compile(&job, root);
    arena_close(job.scratch);
}

static routine *routine_of(compiler *compiler, const defined_function *function)
{
    routine *found = map_get(&compiler->routines, function->symbol->id);
    if (!found) {
        found = ARENA_NEW(compiler->arena, routine);
        map_put(compiler->arena, &compiler->routines, function->symbol->id, found);
        fill_routine(compiler, compiler->arena, found, function->definition.body,
                     (term_vector){function->definition.parameters, function->symbol->arity, 0});
    }
    return found;
}

static code *compile_application(compilation *job, const term *part)
{
    if (term_applies(part, OPERATOR_ARRAY_STORE) || term_applies(part, OPERATOR_ARRAY_CONST))
        return with_arguments(job, CODE_CONSTRUCT, part);
    if (part->symbol->kind == SYMBOL_OPERATOR)
        return with_arguments(job, CODE_OPERATOR, part);
    const defined_function *function = specification_callee(job->compiler->spec, part);
    code *made = with_arguments(job, function ? CODE_CALL : CODE_UNSPECIFIED, part);
    if (function)
        made->callee = routine_of(job->compiler, function);
    return with_slot(job, made);
}

static code *compile_literal(compilation *job, term *literal)
{
    code *made = new_code(job, CODE_INTEGER, 0);
    if (literal_as_word(literal, &made->integer))
        return made;
    sort_kind kind = literal->sort->kind;
    bool is_held = kind != SORT_INT && kind != SORT_UNINTERPRETED && kind != SORT_ARRAY;
    made->kind = is_held ? CODE_LITERAL : CODE_UNKNOWN;
    made->literal = literal;
    return made;
}

static code *compile_distinct(compilation *job, const term *part)
{
    enum { MOST_ARGUMENTS = 64 }; /* the code is quadratic in their number */
    if (part->arity > MOST_ARGUMENTS)
        return new_code(job, CODE_UNKNOWN, 0);
    code *some = new_code(job, CODE_OR, part->arity * (part->arity - 1) / 2);
    code **next = some->args;
    for (uint32_t i = 0; i < part->arity; i++)
        for (uint32_t j = 0; j < i; j++, next++) {
            *next = new_code(job, CODE_EQUAL, 2);
            (*next)->args[0] = compile(job, part->args[i]);
            (*next)->args[1] = compile(job, part->args[j]);
        }
    code *none = new_code(job, CODE_NOT, 1);
    none->args[0] = some;
    return none;
}

/* The bindings have a memo of their own, since another letrec may bind the same variables. */
static code *compile_letrec(compilation *job, const term *letrec)
{
    const binder *bound = letrec->binder;
    compilation inner = *job;
    inner.done = (map){0};
    for (uint32_t i = 0; i < bound->free_count; i++)
        map_put(job->scratch, &inner.done, bound->free_variables[i]->id,
                compile(job, bound->free_variables[i]));
    for (uint32_t i = 0; i < bound->count; i++)
        map_put(job->scratch, &inner.done, bound->variables[i]->id,
                with_slot(job, new_code(job, CODE_ALIAS, 1)));
    for (uint32_t i = 0; i < bound->count; i++) {
        code *variable = map_get(&inner.done, bound->variables[i]->id);
        variable->args[0] = compile(&inner, letrec->args[i]);
    }
    return compile(&inner, letrec->args[bound->count]);
}

static code *compile_equal(compilation *job, term *part)
{
    const term *right = part->args[1];
    if (right->kind != TERM_CONSTRUCT || right->arity > 0)
        return with_arguments(job, CODE_EQUAL, part);
    code *test = new_code(job, CODE_TEST, 1);
    test->symbol = right->symbol;
    test->args[0] = compile(job, part->args[0]);
    return test;
}

static code *compile_anew(compilation *job, term *part)
{
    static const code_kind kinds[] = {[TERM_CONSTRUCT] = CODE_CONSTRUCT,
                                      [TERM_SELECT] = CODE_SELECT,
                                      [TERM_TEST] = CODE_TEST,
                                      [TERM_FIN] = CODE_FIN,
                                      [TERM_NOT] = CODE_NOT,
                                      [TERM_AND] = CODE_AND,
                                      [TERM_OR] = CODE_OR,
                                      [TERM_ITE] = CODE_ITE};
    switch ((term_kind)part->kind) {
    case TERM_LITERAL:
        return compile_literal(job, part);
    case TERM_APPLY:
        return compile_application(job, part);
    case TERM_EQUAL:
        return compile_equal(job, part);
    case TERM_DISTINCT:
        return compile_distinct(job, part);
    case TERM_LETREC:
        return compile_letrec(job, part);
    case TERM_VARIABLE:
    case TERM_EXISTS:
        return new_code(job, CODE_UNKNOWN, 0);
    default:
        return with_arguments(job, kinds[part->kind], part);
    }
}

/* Following a path from a slot again is quicker than a slot of its own. */
static bool is_cheap(const code *part)
{
    while (part->slot == CODE_NO_SLOT && (part->kind == CODE_SELECT || part->kind == CODE_TEST))
        part = part->args[0];
    return part->arity == 0 || part->slot != CODE_NO_SLOT;
}

static code *compile(compilation *job, term *part)
{
    code *made = map_get(&job->done, part->id);
    if (made)
        return is_cheap(made) ? made : with_slot(job, made);
    budget_descend(job->arena->budget);
    budget_tick(job->arena->budget, 4);
    made = compile_anew(job, part);
    map_put(job->scratch, &job->done, part->id, made);
    return made;
}

routine *code_compile(compiler *compiler, arena *arena, term *root, term_vector parameters)
{
    routine *made = ARENA_NEW(arena, routine);
    fill_routine(compiler, arena, made, root, parameters);
    return made;
}
