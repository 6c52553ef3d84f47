#include "smtlib/elaborate/orders.h"

#include "smtlib/elaborate/axioms.h"
#include "smtlib/elaborate/overloads.h"
#include "smtlib/print/print.h"

/* Each is a partial order, in which some pairs of elements must be comparable. */
typedef struct {
    char name[24];
    bool all;       /* any two */
    bool below_one; /* two that lie below a third */
    bool above_one; /* two that lie above a third */
} order_row;

static const order_row rows[] = {
    {"partial-order", false, false, false},
    {"linear-order", true, false, false},
    {"tree-order", false, true, false},
    {"piecewise-linear-order", false, true, true},
};

enum { ROW_COUNT = sizeof rows / sizeof *rows };

static const order_row *find_row(const node *name)
{
    for (uint32_t i = 0; name->kind == NODE_INDEXED && name->count == 2 && i < ROW_COUNT; i++)
        if (node_is(name->at, rows[i].name))
            return &rows[i];
    return NULL;
}

typedef enum { REFLEXIVE, ANTISYMMETRIC, TRANSITIVE, TOTAL, CHAIN_BELOW, CHAIN_ABOVE } order_law;

static term *at_most(store *store, symbol *order, term *left, term *right)
{
    return term_apply(store, order, (term *[]){left, right});
}

static term *law_of(store *store, symbol *order, order_law law)
{
    term *x = term_variable(store, "x", order->domain[0]);
    term *y = term_variable(store, "y", order->domain[0]);
    term *z = term_variable(store, "z", order->domain[0]);
    term *variables[] = {x, y, z};
    term *premises[] = {at_most(store, order, x, y), at_most(store, order, y, x)};
    term *conclusion = term_or(store, premises, 2);
    if (law == REFLEXIVE) {
        /* Of the form x = y, so that the trigger matches wherever the relation is used. */
        conclusion = term_implies(store, term_equal(store, x, y), premises[0]);
        return axiom_with_trigger(store, variables, 2, conclusion, premises, 1);
    }
    if (law == TOTAL)
        return axiom_with_trigger(store, variables, 2, conclusion, premises, 1);
    if (law == ANTISYMMETRIC) {
        conclusion = term_equal(store, x, y);
    } else if (law == TRANSITIVE) {
        premises[1] = at_most(store, order, y, z);
        conclusion = at_most(store, order, x, z);
    } else {
        for (uint32_t i = 0; i < 2; i++)
            premises[i] = law == CHAIN_BELOW ? at_most(store, order, variables[i], z)
                                             : at_most(store, order, z, variables[i]);
    }
    term *formula = term_implies(store, term_and(store, premises, 2), conclusion);
    return axiom_with_trigger(store, variables, 3, formula, premises, 2);
}

static symbol *new_order(context *context, const order_row *row, uint32_t index, sort *carrier)
{
    store *store = context->store;
    const char *name = arena_format(context->scratch, "%s!%u", row->name, index);
    symbol *order = symbol_function(store, name, 2, (sort *[]){carrier, carrier}, store->boolean);
    symbol_spelling *spelling = ARENA_NEW(&store->objects, symbol_spelling);
    spelling->verbatim = arena_format(&store->objects, "(_ %s %u)", row->name, index);
    order->origin = spelling;
    bool holds[] = {true, true, true, row->all, row->below_one, row->above_one};
    term_vector laws = {0};
    for (order_law law = REFLEXIVE; law <= CHAIN_ABOVE; law++)
        if (holds[law])
            VECTOR_PUSH(context->scratch, laws, law_of(store, order, law));
    axiom_add(context, order, term_and(store, laws.at, laws.size));
    return order;
}

static term *apply_order(context *context, call *call)
{
    const order_row *row = find_row(call->name);
    uint32_t index =
        context_number(context, &call->name->at[1], 0, UINT32_MAX / ROW_COUNT - 1, "an index");
    call_expect_count(context, call, 2);
    sort *carrier = call_common_sort(context, call, 0, NULL);
    if (!carrier)
        reject_ambiguous(context, &call->written[0]);
    for (uint32_t i = 0; i < 2; i++)
        call_argument(context, call, i, carrier);
    uint64_t key = map_pair(carrier->id, index * ROW_COUNT + (uint32_t)(row - rows));
    symbol *order = context_recall(context, RECORD_ORDER, key);
    if (!order) {
        order = new_order(context, row, index, carrier);
        context_record(context, RECORD_ORDER, key, order);
    }
    return term_apply(context->store, order, call->arguments);
}

call_handler *order_named(const node *name)
{
    return find_row(name) ? apply_order : NULL;
}
