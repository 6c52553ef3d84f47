#include "smtlib/command/withheld.h"

#include "smtlib/elaborate/axioms.h"
#include "smtlib/elaborate/definitions.h"
#include "smtlib/elaborate/specialise.h"
#include "solver/limits.h"

/* A definition that may have no solution is tried at so many sorts. Doubling it refutes those that
 * fail only at a later sort, and doubles the definitions in the second check. */
enum { SORTS_TRIED = 8 };

typedef struct {
    solver *solver;
    symbol_vector recursive;
    const symbol *function;
    solution_count found;
} solution_question;

static void count_solutions(void *data)
{
    solution_question *asked = data;
    settings strict = asked->solver->settings;
    strict.admits_definitions = false;
    asked->found =
        definitions_solutions(asked->solver->store, &strict, asked->recursive, asked->function);
}

solution_count solutions_of(session *session, symbol *function, term_vector reached)
{
    arena *scratch = &session->scratch;
    solution_question asked = {.solver = &session->problem.solver, .function = function};
    map seen = {0};
    map_add(scratch, &seen, function->id);
    VECTOR_PUSH(scratch, asked.recursive, function);
    VECTOR_EACH (part, reached)
        if ((*part)->kind == TERM_APPLY && (*part)->symbol->recursive &&
            map_add(scratch, &seen, (*part)->symbol->id))
            VECTOR_PUSH(scratch, asked.recursive, (*part)->symbol);
    solver_run_limited(asked.solver, count_solutions, NULL, &asked);
    return asked.found;
}

term_vector reached_by_body(context *context, symbol *function)
{
    return axioms_reached(context, (term_vector){&function->definition.body, 1, 1},
                          &(term_vector){0});
}

static symbol *instance_at(context *context, const node *command,
                           const withheld_definition *withheld, sort *const *sorts)
{
    if (!withheld->stencil)
        return withheld->symbol;
    const generic *function = &withheld->stencil->generic;
    return function->instantiate(context, command, function, sorts);
}

/* A call on unknown arguments, as the solver would get it. */
static term *general_call(context *context, symbol *function)
{
    term **arguments = ARENA_ARRAY(context->scratch, term *, function->arity);
    for (uint32_t i = 0; i < function->arity; i++)
        arguments[i] = term_variable(context->store, "x", function->domain[i]);
    return specialise(context, term_apply(context->store, function, arguments));
}

typedef struct {
    session *session;
    const node *command;
    withheld_definition *withheld;
    bool are_programs;
    sort *sort; /* for each parameter of an instance */
} inquiry;

static bool has_declared_symbol(term_vector parts)
{
    VECTOR_EACH (each, parts) {
        const symbol *applied = (*each)->kind == TERM_APPLY ? (*each)->symbol : NULL;
        if (applied && applied->kind == SYMBOL_FUNCTION && !applied->recursive &&
            !applied->internal)
            return true;
    }
    return false;
}

static void judge(context *context, void *data)
{
    const inquiry *about = data;
    withheld_definition *withheld = about->withheld;
    bool had_stand_ins = context->has_stand_ins;
    context_mark before = context_save(context);
    sort **any = withheld->stencil ? stencil_any_sorts(context, withheld->stencil) : NULL;
    symbol *function = instance_at(context, about->command, withheld, any);
    symbol *called = general_call(context, function)->symbol;
    term_vector reached = reached_by_body(context, called);
    withheld->is_closed = !has_declared_symbol(reached);
    solution_count found = about->are_programs && withheld->is_closed
                               ? SOLUTIONS_UNKNOWN
                               : solutions_of(about->session, called, reached);
    bool is_copied = context_recall(context, RECORD_HIGHER_ORDER, function->id) != NULL;
    withheld->is_harmless = found >= (is_copied ? SOLUTIONS_ONE : SOLUTIONS_SOME) &&
                            !context_recall(context, RECORD_DOUBT, 0);
    context_restore(context, before);
    context->has_stand_ins = had_stand_ins;
}

static void add_instance(context *context, void *data)
{
    const inquiry *about = data;
    const stencil *polymorphic = about->withheld->stencil;
    uint32_t count = polymorphic ? stencil_parameter_count(polymorphic) : 0;
    sort **sorts = ARENA_ARRAY(context->scratch, sort *, count);
    for (uint32_t i = 0; i < count; i++)
        sorts[i] = about->sort;
    general_call(context, instance_at(context, about->command, about->withheld, sorts));
}

static bool is_excused(const withheld_definition *withheld, bool are_programs)
{
    return withheld->is_harmless || (are_programs && withheld->is_closed);
}

/* An instance that cannot be made is no error of the check, so each step is an attempt. */
static bool all_are_excused(session *session, const node *command, record_kind list,
                            bool are_programs)
{
    bool all = true;
    for (const binding *each = context_records(&session->context, list); each; each = each->older) {
        inquiry about = {session, command, each->record, are_programs, NULL};
        if (!is_excused(about.withheld, are_programs))
            context_attempt(&session->context, judge, &about);
        all &= is_excused(about.withheld, are_programs);
    }
    return all;
}

bool withheld_are_harmless(session *session, const node *command, bool are_programs)
{
    return all_are_excused(session, command, RECORD_WITHHELD, are_programs) &&
           all_are_excused(session, command, RECORD_COPIED_AGAIN, false);
}

void withheld_instantiate(session *session, const node *command, bool are_programs)
{
    context *context = &session->context;
    uint32_t sort_count = context->store->sorts.size;
    for (const binding *each = context_records(context, RECORD_WITHHELD); each;
         each = each->older) {
        inquiry about = {session, command, each->record, are_programs, NULL};
        if (is_excused(about.withheld, are_programs))
            continue;
        for (uint32_t i = 0; i < sort_count && i < SORTS_TRIED; i++) {
            about.sort = context->store->sorts.at[i];
            context_attempt(context, add_instance, &about);
        }
    }
}
