#include "horn/normal_form.h"

#include "preprocess/equations.h"
#include "term/utilities.h"
#include "term/walk.h"

typedef struct {
    store *store;
    arena *arena;
    term_vector conjuncts;
} solving;

/* A term of new constants, in which every record is a constructor. */
static term *opened(const solving *task, const char *name, sort *sort);

static term *constructor_on_new(const solving *task, const char *name, symbol *constructor)
{
    budget_descend(task->store->budget);
    term **fields = ARENA_ARRAY(task->arena, term *, constructor->arity);
    for (uint32_t i = 0; i < constructor->arity; i++)
        fields[i] = opened(task, name, constructor->domain[i]);
    return term_apply(task->store, constructor, fields);
}

static term *opened(const solving *task, const char *name, sort *sort)
{
    return sort_is_small_record(sort) ? constructor_on_new(task, name, sort->constructors[0])
                                      : term_fresh_constant(task->store, name, sort);
}

/* The constructor that a literal says that a variable has, or NULL. */
static symbol *constructor_implied(const term *literal, term **variable)
{
    bool holds = literal->kind != TERM_NOT;
    const term *atom = holds ? literal : literal->args[0];
    bool is_constant_test = atom->kind == TERM_EQUAL && !holds &&
                            atom->args[1]->kind == TERM_CONSTRUCT && atom->args[1]->arity == 0;
    if ((atom->kind != TERM_TEST && !is_constant_test) || !term_is_constant(atom->args[0]))
        return NULL;
    *variable = atom->args[0];
    symbol *tested = is_constant_test ? atom->args[1]->symbol : atom->symbol;
    const sort *sort = tested->range;
    return holds                          ? tested
           : sort->constructor_count == 2 ? sort->constructors[1 - tested->index]
                                          : NULL;
}

static void add_conjunct(solving *task, term *literal)
{
    store *store = task->store;
    budget_descend(store->budget);
    term *variable = NULL;
    symbol *constructor = constructor_implied(literal, &variable);
    if (constructor) {
        literal = term_equal(store, variable,
                             constructor_on_new(task, variable->symbol->name, constructor));
    } else if (literal->kind == TERM_EQUAL && literal->args[0]->kind == TERM_CONSTRUCT &&
               literal->args[1]->kind == TERM_CONSTRUCT) {
        for (uint32_t i = 0; i < literal->args[0]->arity; i++)
            add_conjunct(task,
                         term_equal(store, literal->args[0]->args[i], literal->args[1]->args[i]));
        return;
    }
    term_conjuncts(store, task->arena, literal, &task->conjuncts);
}

static void rewrite_each(rewriter *pass, term **terms, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        terms[i] = term_rewrite(pass, terms[i]);
}

static void rewrite_clause(rewriter *pass, horn_clause *clause)
{
    rewrite_each(pass, clause->body.at, clause->body.size);
    rewrite_each(pass, &clause->head, clause->head != NULL);
    rewrite_each(pass, clause->source_terms, clause->source->variables.size);
}

/* True if a variable went. */
static bool solve_equations(solving *task, horn_clause *clause)
{
    term_vector before = task->conjuncts;
    task->conjuncts = (term_vector){0};
    VECTOR_EACH (conjunct, before)
        add_conjunct(task, *conjunct);
    conversion_stack solved = {0};
    equations_substitute(task->store, task->arena, &task->conjuncts, &solved);
    rewriter pass = eliminations_rewriter(task->store, task->arena, &solved);
    rewrite_clause(&pass, clause);
    return solved.size > 0;
}

static term_vector variables_of(const horn_system *system, arena *scratch,
                                const horn_clause *clause)
{
    term_vector roots = {0};
    VECTOR_PUSH(scratch, roots, clause->constraint);
    for (uint32_t i = 0; i <= clause->body.size; i++) {
        const term *atom = i < clause->body.size ? clause->body.at[i] : clause->head;
        for (uint32_t j = 0; atom && j < atom->arity; j++)
            VECTOR_PUSH(scratch, roots, atom->args[j]);
    }
    term_vector variables = {0};
    term_vector nodes = term_subterms(scratch, roots.at, roots.size, TERM_HAS_CONSTANT);
    VECTOR_EACH (node, nodes)
        if (term_is_constant(*node))
            VECTOR_PUSH(system->arena, variables, *node);
    return variables;
}

/* A round solves what the one before has brought to the top. Cyclic equations could go on. */
enum { MOST_ROUNDS = 16 };

horn_clause *clause_normalise(const horn_system *system, const horn_clause *clause)
{
    store *store = system->store;
    solving task = {.store = store, .arena = arena_open(store->budget)};
    horn_clause *made = arena_copy(system->arena, clause, sizeof *clause);
    made->source = clause;
    made->source_terms =
        arena_copy(system->arena, clause->variables.at, clause->variables.size * sizeof(term *));
    made->body.at = arena_copy(system->arena, clause->body.at, clause->body.size * sizeof(term *));
    made->body.capacity = made->body.size;
    rewriter opener = {.store = store, .arena = task.arena, .flags = TERM_HAS_CONSTANT};
    VECTOR_EACH (each, clause->variables)
        if (sort_is_small_record((*each)->sort))
            map_put(task.arena, &opener.done, (*each)->id,
                    opened(&task, (*each)->symbol->name, (*each)->sort));
    rewrite_clause(&opener, made);
    term_conjuncts(store, task.arena, term_rewrite(&opener, clause->constraint), &task.conjuncts);
    for (uint32_t round = 0; round < MOST_ROUNDS && solve_equations(&task, made);)
        round++;
    made->constraint = term_and(store, task.conjuncts.at, task.conjuncts.size);
    made->variables = variables_of(system, task.arena, made);
    arena_close(task.arena);
    return made->constraint == store->false_term ? NULL : made;
}

static bool *needed_by_queries(const horn_system *system, arena *scratch)
{
    uint32_t queries = system->predicates.size;
    const clause_list *lists = system_by_head(system, scratch);
    bool *needed = ARENA_ARRAY(scratch, bool, queries + 1);
    index_vector waiting = {0};
    VECTOR_PUSH(scratch, waiting, queries);
    while (waiting.size > 0) {
        clause_list clauses = lists[VECTOR_POP(waiting)];
        VECTOR_EACH (clause, clauses) {
            VECTOR_EACH (atom, (*clause)->body) {
                uint32_t used = predicate_of(system, *atom);
                if (!needed[used])
                    VECTOR_PUSH(scratch, waiting, used);
                needed[used] = true;
            }
        }
    }
    return needed;
}

/* A predicate that no query needs holds everywhere, which one fact says. */
static horn_clause *universal_fact(const horn_system *system, const predicate *subject)
{
    uint32_t arity = subject->symbol->arity;
    horn_clause *fact = ARENA_NEW(system->arena, horn_clause);
    fact->variables = (term_vector){
        constants_like(system->store, system->arena, subject->parameters, arity), arity, arity};
    fact->constraint = system->store->true_term;
    fact->head = term_apply(system->store, subject->symbol, fact->variables.at);
    return fact;
}

horn_system *system_normalise(const horn_system *system)
{
    horn_system *made = arena_copy(system->arena, system, sizeof *system);
    made->clauses = (clause_list){0};
    arena *scratch = arena_open(system->store->budget);
    const bool *needed = needed_by_queries(system, scratch);
    VECTOR_EACH (each, system->clauses) {
        bool is_needed = !(*each)->head || needed[predicate_of(system, (*each)->head)];
        const horn_clause *normal = is_needed ? clause_normalise(system, *each) : NULL;
        if (normal)
            VECTOR_PUSH(system->arena, made->clauses, normal);
    }
    for (uint32_t i = 0; i < system->predicates.size; i++)
        if (!needed[i])
            VECTOR_PUSH(system->arena, made->clauses,
                        universal_fact(system, &system->predicates.at[i]));
    arena_close(scratch);
    return made;
}
