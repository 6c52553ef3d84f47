#include "unroll/balance.h"

#include "util/map.h"

typedef enum { FAILS, HOLDS, OPEN } truth;

typedef struct {
    store *store;
    arena *arena;
    const list_step *step;
    map roots;             /* by term id: its constructor in this case; formulas have one too */
    term_vector equations; /* between lists, that hold in this case */
    term *blocker;         /* a term whose root was needed but is open */
    map surplus;           /* by the id of a list or an element: a signed count, never 0 */
} prover;

static bool is_list_equation(const prover *prover, const term *atom)
{
    return atom->kind == TERM_EQUAL && atom->args[0]->sort == prover->step->shape.cons->range;
}

/* NULL if open. Equations are split on last, when the conditions have said which ones matter. */
static const symbol *root_of(prover *prover, term *subject)
{
    if (subject->kind == TERM_CONSTRUCT)
        return subject->symbol;
    const symbol *root = map_get(&prover->roots, subject->id);
    if (!root && (!prover->blocker || is_list_equation(prover, prover->blocker)))
        prover->blocker = subject;
    return root;
}

static truth truth_of(prover *prover, term *formula);

/* An equal term with no `ite` at its root or under its selectors; NULL if that is still open. */
static term *resolve(prover *prover, term *subject)
{
    budget_descend(prover->store->budget);
    if (subject->kind == TERM_ITE) {
        truth condition = truth_of(prover, subject->args[0]);
        return condition == OPEN ? NULL
                                 : resolve(prover, subject->args[condition == HOLDS ? 1 : 2]);
    }
    if (subject->kind != TERM_SELECT)
        return subject;
    term *whole = resolve(prover, subject->args[0]);
    if (whole == subject->args[0])
        return subject;
    return whole ? resolve(prover, term_select(prover->store, subject->symbol, whole)) : NULL;
}

static truth has_root(prover *prover, term *subject, const symbol *constructor)
{
    term *resolved = resolve(prover, subject);
    const symbol *root = resolved ? root_of(prover, resolved) : NULL;
    if (!root)
        return OPEN;
    return root == constructor ? HOLDS : FAILS;
}

static truth opposite(truth value)
{
    if (value == OPEN)
        return OPEN;
    return value == HOLDS ? FAILS : HOLDS;
}

static truth junction_truth(prover *prover, const term *junction, truth decisive)
{
    term *blocker = prover->blocker;
    truth result = opposite(decisive);
    for (uint32_t i = 0; i < junction->arity; i++) {
        truth part = truth_of(prover, junction->args[i]);
        if (part == decisive) {
            prover->blocker = blocker;
            return decisive;
        }
        if (part == OPEN)
            result = OPEN;
    }
    return result;
}

static truth truth_of(prover *prover, term *formula)
{
    budget_descend(prover->store->budget);
    term *const *args = formula->args;
    switch (formula->kind) {
    case TERM_NOT:
        return opposite(truth_of(prover, args[0]));
    case TERM_AND:
        return junction_truth(prover, formula, FAILS);
    case TERM_OR:
        return junction_truth(prover, formula, HOLDS);
    case TERM_ITE: {
        term *branch = resolve(prover, formula);
        return branch ? truth_of(prover, branch) : OPEN;
    }
    case TERM_TEST:
        return has_root(prover, args[0], formula->symbol);
    default:
        if (formula->kind == TERM_EQUAL && args[1]->kind == TERM_CONSTRUCT && args[1]->arity == 0)
            return has_root(prover, args[0], args[1]->symbol);
        return has_root(prover, formula, prover->store->true_term->symbol);
    }
}

static int64_t surplus_of(const prover *prover, const term *counted)
{
    return (int64_t)map_get_number(&prover->surplus, counted->id);
}

static void add_surplus(prover *prover, const term *counted, int64_t sign)
{
    int64_t total = surplus_of(prover, counted) + sign;
    if (total == 0)
        map_remove(&prover->surplus, counted->id);
    else
        map_put_number(prover->arena, &prover->surplus, counted->id, (uint64_t)total);
}

static void add_first_element(prover *prover, term *list, int64_t sign)
{
    const list_shape *shape = &prover->step->shape;
    symbol *first = shape->cons->selectors[1 - shape->link];
    term *element = resolve(prover, term_select(prover->store, first, list));
    if (element && sign != 0)
        add_surplus(prover, element, sign);
}

/* Adds the elements of the list, `sign` times. Returns the list that it could not take apart, of
 * which this one is a push or pop; NULL if there is none, or a blocker stands in the way. */
static const term *add_list(prover *prover, term *list, int64_t sign)
{
    const list_shape *shape = &prover->step->shape;
    while ((list = resolve(prover, list))) {
        bool is_rest = list->kind == TERM_SELECT &&
                       list->symbol == shape->cons->selectors[shape->link] &&
                       root_of(prover, list->args[0]) == shape->cons;
        if (is_rest) {
            list = list->args[0];
            add_first_element(prover, list, -sign);
        } else if (list->kind == TERM_CONSTRUCT && list->symbol == shape->cons) {
            add_first_element(prover, list, sign);
            list = list->args[shape->link];
        } else if (list->kind == TERM_CONSTRUCT ||
                   map_get(&prover->roots, list->id) == shape->nil) {
            return NULL;
        } else {
            add_surplus(prover, list, sign);
            return list;
        }
    }
    return NULL;
}

/* Both sides hold the same elements, so one may be traded for the other where that cancels. */
static void use_equation(prover *prover, const term *equation)
{
    for (uint32_t side = 0; side < 2; side++) {
        const term *base = add_list(prover, equation->args[side], 0);
        int64_t sign = base ? surplus_of(prover, base) : 0;
        if (sign == 1 || sign == -1) {
            add_list(prover, equation->args[side], -sign);
            add_list(prover, equation->args[1 - side], sign);
            return;
        }
    }
}

static truth everything_cancels(prover *prover)
{
    map_clear(prover->arena, &prover->surplus);
    VECTOR_EACH (list, prover->step->before)
        add_list(prover, *list, 1);
    VECTOR_EACH (list, prover->step->after)
        add_list(prover, *list, -1);
    VECTOR_EACH (equation, prover->equations)
        use_equation(prover, *equation);
    if (prover->blocker)
        return OPEN;
    return prover->surplus.size == 0 ? HOLDS : FAILS;
}

/* If it is open, the blocker says what to split on. */
static truth case_is_balanced(prover *prover)
{
    prover->blocker = NULL;
    truth possible = truth_of(prover, prover->step->transition);
    if (possible != HOLDS)
        return opposite(possible);
    truth cancels = everything_cancels(prover);
    return cancels == FAILS ? opposite(truth_of(prover, prover->step->context)) : cancels;
}

static bool all_cases_are_balanced(prover *prover)
{
    truth result = case_is_balanced(prover);
    if (result != OPEN)
        return result == HOLDS;
    term *subject = prover->blocker;
    uint32_t equations = prover->equations.size;
    bool balanced = true;
    for (uint32_t i = 0; i < subject->sort->constructor_count && balanced; i++) {
        symbol *root = subject->sort->constructors[i];
        map_put(prover->arena, &prover->roots, subject->id, root);
        if (is_list_equation(prover, subject) && root == prover->store->true_term->symbol)
            VECTOR_PUSH(prover->arena, prover->equations, subject);
        balanced = all_cases_are_balanced(prover);
        prover->equations.size = equations;
    }
    map_remove(&prover->roots, subject->id);
    return balanced;
}

bool step_is_balanced(store *store, const list_step *step)
{
    prover prover = {.store = store, .arena = arena_open(store->budget), .step = step};
    bool balanced = all_cases_are_balanced(&prover);
    arena_close(prover.arena);
    return balanced;
}
