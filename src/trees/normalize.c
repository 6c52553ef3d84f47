#include "trees/normalize.h"

#include "term/default.h"
#include "term/walk.h"
#include "trees/dependence.h"
#include "trees/project.h"

struct normalizer {
    context *context;
    formula_table *formulas;
    workspace *space;
    store *store;
    arena *arena;
    dependences dependences;
    map normalized;        /* by term id */
    map stand_ins;         /* by term id */
    bool keeps_stand_ins;  /* of closed terms */
    term_vector conjuncts; /* at the top, where the definitions of those go */
};

typedef struct {
    term *variable;
    term *definition;
} stand_in;

/* What the constructors of one atom have below them. */
typedef struct {
    map trees; /* by term id */
    tree_vector variables;
    VECTOR(const stand_in *) to_eliminate;
} atom_leaves;

static bool is_variable_or_parameter(const normalizer *task, const term *subject)
{
    return subject->kind == TERM_VARIABLE || subject->kind == TERM_APPLY ||
           (subject->kind == TERM_SELECT && !depends_on_binder(&task->dependences, subject)) ||
           is_field(&task->dependences, subject);
}

/* The conjunction of a letrec's equations and a formula, with its variables quantified. By the
 * axiom of unique solutions, that is the formula at their values. */
static term *under_letrec(normalizer *task, const term *letrec, term *body)
{
    const binder *bound = letrec->binder;
    term **conjuncts = ARENA_ARRAY(task->arena, term *, (size_t)bound->count + 1);
    for (uint32_t i = 0; i < bound->count; i++)
        conjuncts[i] = term_equal(task->store, bound->variables[i], letrec->args[i]);
    conjuncts[bound->count] = body;
    return term_exists(task->store, bound->variables, bound->count,
                       term_and(task->store, conjuncts, bound->count + 1));
}

/* The paper's reduction for selectors with default values. */
static term *define_selection(normalizer *task, term *variable, const term *selection)
{
    store *store = task->store;
    symbol *constructor = selection->symbol->constructor;
    term **fields = ARENA_ARRAY(task->arena, term *, constructor->arity);
    term_vector others = {0};
    for (uint32_t i = 0; i < constructor->arity; i++) {
        fields[i] = variable;
        if (i != selection->symbol->index) {
            fields[i] = term_variable(store, "field", constructor->domain[i]);
            VECTOR_PUSH(task->arena, others, fields[i]);
        }
    }
    term *fits = term_equal(store, selection->args[0], term_apply(store, constructor, fields));
    fits = term_exists(store, others.at, others.size, fits);
    term *misfits = term_not(store, term_test(store, constructor, selection->args[0]));
    term *is_default = term_equal(store, variable, sort_default(store, variable->sort));
    return term_or2(store, fits, term_and2(store, misfits, is_default));
}

static term *define(normalizer *task, term *variable, term *subject)
{
    store *store = task->store;
    if (subject->kind == TERM_SELECT)
        return define_selection(task, variable, subject);
    if (subject->kind == TERM_LETREC)
        return under_letrec(task, subject,
                            term_equal(store, variable, subject->args[subject->arity - 1]));
    if (subject->kind != TERM_ITE)
        return term_equal(store, variable, subject);
    term *then = term_equal(store, variable, subject->args[1]);
    term *otherwise = term_equal(store, variable, subject->args[2]);
    return term_ite(store, subject->args[0], then, otherwise);
}

static bool is_kept(const normalizer *task, const term *subject)
{
    return task->keeps_stand_ins && !depends_on_binder(&task->dependences, subject);
}

static term *stand_in_for(normalizer *task, atom_leaves *leaves, term *subject)
{
    stand_in *made = map_get(&task->stand_ins, subject->id);
    if (!made) {
        made = ARENA_NEW(task->arena, stand_in);
        made->variable = term_variable(task->store, "stand-in", subject->sort);
        made->definition = define(task, made->variable, subject);
        map_put(task->arena, &task->stand_ins, subject->id, made);
        if (is_kept(task, subject))
            VECTOR_PUSH(task->arena, task->conjuncts, made->definition);
    }
    if (!is_kept(task, subject))
        VECTOR_PUSH(task->space->scratch, leaves->to_eliminate, made);
    return made->variable;
}

static void find_leaves(normalizer *task, atom_leaves *leaves, term *subject)
{
    workspace *space = task->space;
    if (map_has(&leaves->trees, subject->id))
        return;
    budget_descend(space->budget);
    tree leaf = NO_TREE;
    if (subject->kind == TERM_CONSTRUCT) {
        for (uint32_t i = 0; i < subject->arity; i++)
            find_leaves(task, leaves, subject->args[i]);
    } else if (subject->kind == TERM_LITERAL) {
        leaf = tree_of_value(space, value_literal(space->pool, subject));
    } else {
        bool is_plain = is_variable_or_parameter(task, subject);
        leaf = workspace_variable(space, is_plain ? subject : stand_in_for(task, leaves, subject));
        VECTOR_PUSH(space->scratch, leaves->variables, leaf);
    }
    map_put_number(space->scratch, &leaves->trees, subject->id, leaf);
}

/* Writes a term into the workspace, where it constrains nothing yet. */
static tree build(normalizer *task, atom_leaves *leaves, const term *subject)
{
    workspace *space = task->space;
    tree built = (tree)map_get_number(&leaves->trees, subject->id);
    if (built != NO_TREE)
        return built;
    budget_descend(space->budget);
    built = workspace_hole(space, subject->sort);
    workspace_construct(space, built, subject->symbol);
    for (uint32_t i = 0; i < subject->arity; i++) {
        tree argument = build(task, leaves, subject->args[i]);
        workspace_equate(space, tree_field(space, tree_find(space, built), i), argument);
    }
    map_put_number(space->scratch, &leaves->trees, subject->id, built);
    return built;
}

/* An equation, a tester or fin, on one or two terms. */
typedef struct {
    term_kind kind;
    term *left, *right;
    symbol *constructor;
} atom;

static bool assume_atom(normalizer *task, atom_leaves *leaves, atom claim)
{
    tree left = build(task, leaves, claim.left);
    if (claim.kind == TERM_EQUAL)
        return workspace_equate(task->space, left, build(task, leaves, claim.right));
    if (claim.kind == TERM_TEST)
        return workspace_construct(task->space, left, claim.constructor);
    workspace_require_finite(task->space, left);
    return true;
}

static formula eliminate_stand_ins(normalizer *task, const atom_leaves *leaves, formula body)
{
    if (leaves->to_eliminate.size == 0)
        return body;
    formula_vector conjuncts = {0};
    tree_vector bound = {0};
    VECTOR_PUSH(task->arena, conjuncts, body);
    VECTOR_EACH (helper, leaves->to_eliminate) {
        VECTOR_PUSH(task->arena, conjuncts, normalize(task, (*helper)->definition));
        VECTOR_PUSH(task->arena, bound, workspace_variable(task->space, (*helper)->variable));
    }
    return project_variables(task->context, &bound,
                             formula_and(task->formulas, conjuncts.at, conjuncts.size));
}

static formula normalize_atom(normalizer *task, atom claim)
{
    workspace *space = task->space;
    arena_mark scratch = arena_save(space->scratch);
    atom_leaves leaves = {0};
    find_leaves(task, &leaves, claim.left);
    if (claim.right)
        find_leaves(task, &leaves, claim.right);
    variables_sort(&leaves.variables);

    workspace_mark mark = workspace_save(space);
    formula result = FORMULA_FALSE;
    if (assume_atom(task, &leaves, claim) && solve_basic(space))
        result = formula_of_basic(task->formulas,
                                  basic_capture(task->formulas->basics, &leaves.variables));
    workspace_undo(space, mark);
    result = eliminate_stand_ins(task, &leaves, result);
    arena_restore(space->scratch, scratch);
    return result;
}

/* In x = ite(c, a, b), x does as the stand-in. A chain of them is then not copied at each link. */
static bool may_stand_in(const normalizer *task, const term *variable, const term *subject)
{
    return subject->kind == TERM_ITE && is_variable_or_parameter(task, variable) &&
           !is_kept(task, subject);
}

static formula normalize_equation(normalizer *task, term *left, term *right)
{
    if (left->sort == task->store->boolean &&
        !(is_variable_or_parameter(task, left) && is_variable_or_parameter(task, right))) {
        formula first = normalize(task, left);
        formula second = normalize(task, right);
        return formula_ite(task->formulas, first, second, formula_not(second));
    }
    if (may_stand_in(task, left, right))
        return normalize(task, define(task, left, right));
    if (may_stand_in(task, right, left))
        return normalize(task, define(task, right, left));
    return normalize_atom(task, (atom){.kind = TERM_EQUAL, .left = left, .right = right});
}

static formula normalize_distinct(normalizer *task, const term *subject)
{
    if (subject->arity > sort_size(subject->args[0]->sort))
        return FORMULA_FALSE;
    formula_vector equations = {0};
    for (uint32_t i = 0; i < subject->arity; i++)
        for (uint32_t j = 0; j < i; j++)
            VECTOR_PUSH(task->arena, equations,
                        normalize_equation(task, subject->args[j], subject->args[i]));
    return formula_not(formula_or(task->formulas, equations.at, equations.size));
}

static formula normalize_connective(normalizer *task, term *const *args, uint32_t count,
                                    term_kind kind)
{
    formula *parts = ARENA_ARRAY(task->arena, formula, count);
    for (uint32_t i = 0; i < count; i++) {
        parts[i] = normalize(task, args[i]);
        if (kind != TERM_ITE && parts[i] == (kind == TERM_AND ? FORMULA_FALSE : FORMULA_TRUE))
            return parts[i];
    }
    if (kind == TERM_ITE)
        return formula_ite(task->formulas, parts[0], parts[1], parts[2]);
    return kind == TERM_AND ? formula_and(task->formulas, parts, count)
                            : formula_or(task->formulas, parts, count);
}

static void add_bound_variable(normalizer *task, tree_vector *bound, term *variable)
{
    const term_vector *fields = fields_of(&task->dependences, variable);
    for (uint32_t i = 0; i < (fields ? fields->size : 1); i++)
        VECTOR_PUSH(task->arena, *bound,
                    workspace_variable(task->space, fields ? fields->at[i] : variable));
}

static formula normalize_exists(normalizer *task, term *subject)
{
    tree_vector bound = {0};
    for (; subject->kind == TERM_EXISTS; subject = subject->args[0])
        for (uint32_t i = 0; i < subject->binder->count; i++)
            add_bound_variable(task, &bound, subject->binder->variables[i]);
    return project_variables(task->context, &bound, normalize(task, subject));
}

static formula normalize_anew(normalizer *task, term *subject)
{
    term *const *args = subject->args;
    switch (subject->kind) {
    case TERM_CONSTRUCT:
        return subject == task->store->true_term ? FORMULA_TRUE : FORMULA_FALSE;
    case TERM_TEST:
        return normalize_atom(
            task, (atom){.kind = TERM_TEST, .left = args[0], .constructor = subject->symbol});
    case TERM_FIN:
        return normalize_atom(task, (atom){.kind = TERM_FIN, .left = args[0]});
    case TERM_EQUAL:
        return normalize_equation(task, args[0], args[1]);
    case TERM_DISTINCT:
        return normalize_distinct(task, subject);
    case TERM_NOT:
        return formula_not(normalize(task, args[0]));
    case TERM_AND:
    case TERM_OR:
    case TERM_ITE:
        return normalize_connective(task, args, subject->arity, subject->kind);
    case TERM_EXISTS:
        return normalize_exists(task, subject);
    case TERM_LETREC:
        return normalize(task, under_letrec(task, subject, args[subject->arity - 1]));
    default:
        return normalize_atom(
            task, (atom){.kind = TERM_EQUAL, .left = subject, .right = task->store->true_term});
    }
}

formula normalize(normalizer *task, term *subject)
{
    if (map_has(&task->normalized, subject->id))
        return (formula)map_get_number(&task->normalized, subject->id);
    budget_descend(task->space->budget);
    formula result = normalize_anew(task, subject);
    map_put_number(task->arena, &task->normalized, subject->id, result);
    return result;
}

normalizer *normalizer_new(context *current, term *const *roots, uint32_t count)
{
    workspace *space = current->space;
    normalizer *task = ARENA_NEW(space->arena, normalizer);
    *task = (normalizer){.context = current,
                         .formulas = current->formulas,
                         .space = space,
                         .store = space->store,
                         .arena = space->arena,
                         .dependences = dependences_find(space->arena, roots, count)};
    return task->dependences.accepted ? task : NULL;
}

/* Two binders may have the same variable, and then only one of them can be left out. */
static bool claim_variables(arena *arena, map *claimed, const binder *bound)
{
    bool all_new = true;
    for (uint32_t i = 0; i < bound->count; i++)
        all_new &= map_add(arena, claimed, bound->variables[i]->id);
    return all_new;
}

formula normalize_equisatisfiable(normalizer *task, term *const *roots, uint32_t count)
{
    task->keeps_stand_ins = true;
    for (uint32_t i = 0; i < count; i++)
        term_conjuncts(task->store, task->arena, roots[i], &task->conjuncts);
    map claimed = {0};
    formula_vector parts = {0};
    for (uint32_t i = 0; i < task->conjuncts.size; i++) {
        term *conjunct = task->conjuncts.at[i];
        if (conjunct->kind == TERM_EXISTS &&
            claim_variables(task->arena, &claimed, conjunct->binder))
            term_conjuncts(task->store, task->arena, conjunct->args[0], &task->conjuncts);
        else
            VECTOR_PUSH(task->arena, parts, normalize(task, conjunct));
        if (parts.size > 0 && VECTOR_LAST(parts) == FORMULA_FALSE)
            break;
    }
    return formula_and(task->formulas, parts.at, parts.size);
}
