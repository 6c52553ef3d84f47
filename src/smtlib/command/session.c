#include "smtlib/command/session.h"

#include "smtlib/command/scopes.h"
#include "smtlib/elaborate/specialise.h"

/* The bytes of scratch memory that stay between commands. Halving it makes more commands call
 * malloc; doubling it only touches more memory in short runs. */
enum { IDLE_SCRATCH = 1 << 14 };

/* Macros are expanded until this share of the memory limit, or of an assumed one, is in use.
 * Doubling the share's divisor keeps more room for checks, and leaves more macros to the slower
 * unfolding. */
enum { MACRO_SHARE = 8, ASSUMED_MEGABYTES = 2048 };

typedef struct {
    session *session;
    const char *source;
    void (*work)(session *session, void *data);
    void *data;
    bool marked;
    context_mark mark;
    uint32_t scopes, recursive;
} transaction;

void session_init(session *session, outlet outlet)
{
    memset(session, 0, sizeof *session);
    budget_init(&session->budget);
    arena_init(&session->lasting, &session->budget);
    arena_init(&session->scratch, &session->budget);
    arena_init(&session->answer.memory, &session->budget);
    session->outlet = outlet;
    session->command_start = (place){1, 1};
}

void session_forget_answer(session *session)
{
    session->answer.stands = false;
    session->answer.serial++;
}

void session_drop_problem(session *session)
{
    if (!session->has_problem)
        return;
    session->has_problem = false;
    session_forget_answer(session);
    solver_free(&session->problem.solver);
    store_free(&session->problem.store);
    arena_free(&session->problem.memory);
}

void session_free(session *session)
{
    session_drop_problem(session);
    arena_free(&session->answer.memory);
    arena_free(&session->scratch);
    arena_free(&session->lasting);
}

static void set_up_problem(session *session)
{
    problem *problem = &session->problem;
    memset(problem, 0, sizeof *problem);
    arena_init(&problem->memory, &session->budget);
    store_init(&problem->store, &session->budget);
    solver_init(&problem->solver, &problem->store);
    session->context = (context){
        .store = &problem->store,
        .scratch = &session->scratch,
        .fault = &session->fault,
        .plain_names = problem->plain_names,
        .globals = {.table_arena = &problem->memory, .binding_arena = &problem->store.objects},
        .real_numerals = session->context.real_numerals,
        .has_function_values = session->has_logic && session->context.has_function_values,
    };
    session->has_problem = true;
}

/* One chunk stays from command to command, so that most of them never call malloc. */
static void clear_scratch(session *session)
{
    arena_restore(&session->scratch, session->idle_scratch);
    session->reply = (text){.arena = &session->scratch};
    if (session->idle_scratch.serial == 0) {
        session->scratch.chunk_size = IDLE_SCRATCH;
        arena_allocate(&session->scratch, 1);
        session->idle_scratch = arena_save(&session->scratch);
    }
}

solver *session_solver(session *session)
{
    solver *solver = &session->problem.solver;
    specialise_definitions(&session->context);
    session->committed = true;
    solver->settings = options_settings(&session->options);
    session->profile.arena = &session->lasting;
    solver->settings.profile = session->options.profile_quantifiers ? &session->profile : NULL;
    VECTOR_EACH (function, session->context.recursive)
        solver_define_recursive(solver, *function);
    session->context.recursive.size = 0;
    return solver;
}

static void run(void *data)
{
    transaction *transaction = data;
    session *session = transaction->session;
    context *context = &session->context;
    session->committed = false;
    session->result = RESULT_DONE;
    clear_scratch(session);
    if (!session->has_problem)
        set_up_problem(session);
    context_begin(context, transaction->source, session->command_start);
    session->budget.longest_call = session->options.settings.timeout;
    uint64_t megabytes = session->options.settings.memory;
    context->macro_megabytes = (megabytes ? megabytes : ASSUMED_MEGABYTES) / MACRO_SHARE;
    transaction->mark = context_save(context);
    transaction->scopes = session->problem.scopes.size;
    transaction->recursive = session->problem.solver.recursive.size;
    transaction->marked = true;

    transaction->work(session, transaction->data);

    if (!session->has_problem)
        return;
    if (context->recursive.size > 0)
        session_solver(session);
    if (session->options.global_declarations && context->globals.count > transaction->mark.names) {
        solver_keep_declarations(session_solver(session));
        session->problem.kept_names = context->globals.count;
    }
}

static void undo(void *data)
{
    transaction *transaction = data;
    session *session = transaction->session;
    problem *problem = &session->problem;
    session->reply.length = 0;
    if (!session->has_problem) {
        store_free(&problem->store); /* it may be half made */
    } else if (transaction->marked && !session->committed) {
        context_restore(&session->context, transaction->mark);
    } else if (transaction->marked) {
        while (problem->scopes.size > transaction->scopes)
            scope_pop(session);
        names_truncate(&session->context.globals, transaction->mark.names);
        if (problem->solver.recursive.size > transaction->recursive)
            problem->solver.recursive.size = transaction->recursive;
    }
    transaction->marked = false;
}

static result explain(session *session, stop_reason reason)
{
    if (reason == STOP_NONE)
        return session->result;
    if (reason == STOP_REJECTED)
        return session->result == RESULT_UNAVAILABLE ? RESULT_UNAVAILABLE : RESULT_REJECTED;
    if (reason == STOP_INTERRUPT) {
        diagnostic_set(&session->fault, 0, "the command was interrupted");
        return RESULT_INTERRUPTED;
    }
    if (reason == STOP_TIMEOUT) {
        diagnostic_set(&session->fault, 0,
                       "a number is too long to read or write within the timeout");
        return RESULT_INTERRUPTED;
    }
    diagnostic_set(&session->fault, 0, "%s",
                   reason == STOP_DEPTH ? "the command is nested too deeply for the largest stack"
                                        : "out of memory");
    return RESULT_NO_MEMORY;
}

result session_transact(session *session, const char *source,
                        void (*work)(struct session *session, void *data), void *data)
{
    transaction transaction = {.session = session, .source = source, .work = work, .data = data};
    atomic_store_explicit(&session->budget.interrupted, false, memory_order_relaxed);
    return explain(session, budget_run(&session->budget, run, undo, &transaction));
}

void session_refuse(session *session, const node *where, const char *cause)
{
    session->result = RESULT_UNAVAILABLE;
    reject(&session->context, where, "%s", cause);
}
