/* Terms become nodes, and formulas become literals. */
#include "smt/state.h"

encoding *change_encoding(search *search, term *subject)
{
    VECTOR_EXTEND(search->arena, search->encodings, subject->id / ENCODING_PAGE + 1);
    encoding **page = &search->encodings.at[subject->id / ENCODING_PAGE];
    if (!*page)
        *page = ARENA_ARRAY(search->arena, encoding, ENCODING_PAGE);
    encoding *entry = *page + subject->id % ENCODING_PAGE;
    if (search->scopes.size)
        VECTOR_PUSH(search->arena, search->encoded, (encoding_change){entry, *entry});
    return entry;
}

static bool is_wrapper(const sort *sort)
{
    return sort->constructor_count == 1 && sort->constructors[0]->arity == 1 &&
           !sort->facts.recursive && sort->constructors[0]->domain[0]->kind != SORT_BOOL;
}

/* A record of one field is equal where its field is, and counting sees more of the field. */
void equation_nodes(search *search, term *equation, node *sides[2])
{
    for (int side = 0; side < 2; side++) {
        term *inner = equation->args[side];
        while (is_wrapper(inner->sort))
            inner = term_select(search->store, inner->sort->constructors[0]->selectors[0], inner);
        sides[side] = node_of(search, inner);
    }
    search->scarce_atoms += sort_size(sides[0]->sort) < SORT_MANY;
}

static node *application_node(search *search, node_kind kind, term *subject)
{
    uint32_t first = search->arguments.size;
    for (uint32_t i = 0; i < subject->arity; i++)
        VECTOR_PUSH(search->arena, search->arguments, node_of(search, subject->args[i]));
    return make_node(search, kind, subject->sort, subject->symbol, first);
}

static node *leaf_node(search *search, sort *sort)
{
    return make_node(search, NODE_LEAF, sort, NULL, search->arguments.size);
}

static sat_literal truth_of(search *search, node *boolean)
{
    return egraph_equality(&search->graph, boolean, search->graph.true_node);
}

/* Makes a Bool node have the value of a literal. */
static node *tie(search *search, node *boolean, sat_literal literal)
{
    sat_literal truth = truth_of(search, boolean);
    add_ternary(search, sat_not(truth), literal, SAT_FALSE);
    add_ternary(search, truth, sat_not(literal), SAT_FALSE);
    return boolean;
}

static node *ite_node(search *search, term *subject)
{
    sat_literal condition = literal_of(search, subject->args[0]);
    int settled = sat_value(search->sat, condition);
    if (settled != 0)
        return node_of(search, subject->args[settled > 0 ? 1 : 2]);
    node *then = node_of(search, subject->args[1]);
    node *otherwise = node_of(search, subject->args[2]);
    if (then == otherwise)
        return then;
    node *result = leaf_node(search, subject->sort);
    add_ternary(search, sat_not(condition), egraph_equality(&search->graph, result, then),
                SAT_FALSE);
    add_ternary(search, condition, egraph_equality(&search->graph, result, otherwise), SAT_FALSE);
    return result;
}

static node *encode_node(search *search, term *subject)
{
    switch (subject->kind) {
    case TERM_LITERAL:
        return make_node(search, NODE_LITERAL, subject->sort, subject, search->arguments.size);
    case TERM_CONSTRUCT:
        return application_node(search, NODE_CONSTRUCT, subject);
    case TERM_APPLY:
        return application_node(search, NODE_APPLY, subject);
    case TERM_SELECT: {
        node *argument = node_of(search, subject->args[0]);
        split_eagerly(search, argument);
        return field_node(search, argument, subject->symbol);
    }
    case TERM_FIN:
        search->fin_atoms++;
        return fin_node(search, node_of(search, subject->args[0]));
    default:
        if (subject->sort->kind != SORT_BOOL)
            return ite_node(search, subject);
        sat_literal literal = literal_of(search, subject);
        return tie(search, leaf_node(search, subject->sort), literal);
    }
}

node *node_of(search *search, term *subject)
{
    node *result = encoding_of(search, subject).node;
    if (result)
        return result;
    budget_descend(search->store->budget);
    result = encode_node(search, subject);
    result->is_mentioned = true;
    change_encoding(search, subject)->node = result;
    return result;
}

static sat_literal junction_literal(search *search, term *formula)
{
    sat_literal flip = formula->kind == TERM_AND;
    uint32_t first = search->clause.size;
    for (uint32_t i = 0; i < formula->arity; i++) {
        push_literal(search, literal_of(search, formula->args[i]) ^ flip);
        if (sat_value(search->sat, VECTOR_LAST(search->clause)) > 0)
            break;
    }
    return disjunction_from(search, first) ^ flip;
}

static sat_literal equation_literal(search *search, term *formula)
{
    if (formula->args[0]->sort->kind == SORT_BOOL) {
        sat_literal left = literal_of(search, formula->args[0]);
        sat_literal right = literal_of(search, formula->args[1]);
        return choice_gate(search, left, right, sat_not(right));
    }
    node *sides[2];
    equation_nodes(search, formula, sides);
    return egraph_equality(&search->graph, sides[0], sides[1]);
}

static sat_literal ite_literal(search *search, term *formula)
{
    sat_literal condition = literal_of(search, formula->args[0]);
    int settled = sat_value(search->sat, condition);
    if (settled != 0)
        return literal_of(search, formula->args[settled > 0 ? 1 : 2]);
    sat_literal then = literal_of(search, formula->args[1]);
    return choice_gate(search, condition, then, literal_of(search, formula->args[2]));
}

static sat_literal encode_literal(search *search, term *formula)
{
    switch (formula->kind) {
    case TERM_CONSTRUCT:
        return formula == search->store->true_term ? SAT_TRUE : SAT_FALSE;
    case TERM_AND:
    case TERM_OR:
        return junction_literal(search, formula);
    case TERM_ITE:
        return ite_literal(search, formula);
    case TERM_EQUAL:
        return equation_literal(search, formula);
    case TERM_DISTINCT:
        return distinct_literal(search, formula);
    case TERM_TEST: {
        node *argument = node_of(search, formula->args[0]);
        split_eagerly(search, argument);
        return tester_literal(search, argument, formula->symbol);
    }
    default:
        return truth_of(search, node_of(search, formula));
    }
}

sat_literal literal_of(search *search, term *formula)
{
    sat_literal flip = formula->kind == TERM_NOT;
    if (flip)
        formula = formula->args[0];
    encoding known = encoding_of(search, formula);
    sat_literal literal = known.literal;
    if (!known.has_literal) {
        budget_descend(search->store->budget);
        literal = encode_literal(search, formula);
        encoding *entry = change_encoding(search, formula);
        entry->literal = literal;
        entry->has_literal = true;
    }
    return literal ^ flip;
}
