/* The axioms of trees, as clauses about nodes. A tester is the equation x = C(fields of x), so
 * that the e-graph's rules for constructors propagate testers too. */
#include "smt/state.h"

#include "term/default.h"
#include "term/literal.h"

/* Wider splits wait for a full assignment that shows them to be needed. */
enum { EAGER_SPLIT = 16 };

static sort_nodes *nodes_of_sort(search *search, const sort *sort)
{
    VECTOR_EXTEND(search->arena, search->by_sort, sort->id + 1);
    return &search->by_sort.at[sort->id];
}

static void note_sort(search *search, const sort *sort, bool infinite, node *subject)
{
    sort_nodes *nodes = nodes_of_sort(search, sort);
    *(infinite ? &nodes->only_infinite : &nodes->only_value) = subject;
    VECTOR_PUSH(search->arena, search->noted_sorts, 2 * sort->id + infinite);
}

/* The arguments are the top of the stack, from `first` on. */
node *make_node(search *search, node_kind kind, sort *sort, const void *label, uint32_t first)
{
    uint32_t arity = search->arguments.size - first;
    node *result = egraph_node(&search->graph, kind, sort, label,
                               arity ? search->arguments.at + first : NULL, arity);
    search->arguments.size = first;
    if (sort_size(sort) == 1 && nodes_of_sort(search, sort)->only_value)
        egraph_assert_equal(&search->graph, result, nodes_of_sort(search, sort)->only_value);
    else if (sort_size(sort) == 1)
        note_sort(search, sort, false, result);
    return result;
}

node *field_node(search *search, node *subject, symbol *selector)
{
    if (subject->kind == NODE_CONSTRUCT && subject->symbol == selector->constructor)
        return subject->args[selector->index];
    VECTOR_PUSH(search->arena, search->arguments, subject);
    return make_node(search, NODE_SELECT, selector->range, selector, search->arguments.size - 1);
}

sat_literal tester_literal(search *search, node *subject, symbol *constructor)
{
    const node *generator = subject->root->generator;
    if (generator)
        return generator->symbol == constructor ? SAT_TRUE : SAT_FALSE;
    uint32_t first = search->arguments.size;
    for (uint32_t i = 0; i < constructor->arity; i++)
        VECTOR_PUSH(search->arena, search->arguments,
                    field_node(search, subject, constructor->selectors[i]));
    node *instance = make_node(search, NODE_CONSTRUCT, subject->sort, constructor, first);
    return egraph_equality(&search->graph, subject, instance);
}

node *fin_node(search *search, node *subject)
{
    const sort_facts *facts = &subject->sort->facts;
    if (facts->infinite_count == 0 || facts->finite_count == 0)
        return facts->finite_count ? search->graph.true_node : search->graph.false_node;
    return egraph_node(&search->graph, NODE_FIN, search->store->boolean, NULL, &subject, 1);
}

static sat_literal fin_literal(search *search, node *subject)
{
    return egraph_equality(&search->graph, fin_node(search, subject), search->graph.true_node);
}

/* True the first time that a lemma of this kind is about this node. */
static bool is_new(search *search, lemma_kind kind, node *subject)
{
    if (subject->lemmas >> kind & 1)
        return false;
    VECTOR_PUSH(search->arena, search->lemma_subjects, (lemma){.kind = kind, .subject = subject});
    subject->lemmas |= (uint8_t)(1 << kind);
    return true;
}

static void split(search *search, node *subject)
{
    sort *sort = subject->sort;
    if (subject->root->generator || !is_new(search, LEMMA_SPLIT, subject))
        return;
    uint32_t first = search->clause.size;
    for (uint32_t i = 0; i < sort->constructor_count; i++)
        push_literal(search, tester_literal(search, subject, sort->constructors[i]));
    for (uint64_t i = 0; !sort_has_constructors(sort) && i < sort_size(sort); i++) {
        node *literal = node_of(search, term_nth_literal(search->store, sort, i));
        push_literal(search, egraph_equality(&search->graph, subject, literal));
    }
    /* Picking one of many values takes one decision, and ruling out the others one each. */
    for (uint32_t i = first; search->clause.size - first > EAGER_SPLIT && i < search->clause.size;
         i++)
        sat_prefer(search->sat, search->clause.at[i]);
    add_clause_from(search, first);
}

void split_eagerly(search *search, node *subject)
{
    if (subject->sort->constructor_count <= EAGER_SPLIT && sort_size(subject->sort) > 1)
        split(search, subject);
}

static void define_fin(search *search, node *construction)
{
    if (!is_new(search, LEMMA_DEFINE_FIN, construction))
        return;
    sat_literal whole = fin_literal(search, construction);
    uint32_t first = search->clause.size;
    for (uint32_t i = 0; i < construction->arity; i++) {
        sat_literal field = fin_literal(search, construction->args[i]);
        add_ternary(search, sat_not(whole), field, SAT_FALSE);
        push_literal(search, sat_not(field));
    }
    push_literal(search, whole);
    add_clause_from(search, first);
}

/* The paper's u_s, with the equation that determines it. */
static node *only_infinite_tree(search *search, sort *sort)
{
    node *tree = nodes_of_sort(search, sort)->only_infinite;
    if (tree)
        return tree;
    budget_descend(search->store->budget);
    uint32_t first = search->arguments.size;
    tree = make_node(search, NODE_LEAF, sort, NULL, first);
    note_sort(search, sort, true, tree);
    symbol *constructor = sort->facts.infinite_constructor;
    for (uint32_t i = 0; i < constructor->arity; i++) {
        struct sort *field = constructor->domain[i];
        VECTOR_PUSH(search->arena, search->arguments,
                    field->facts.infinite_count
                        ? only_infinite_tree(search, field)
                        : node_of(search, sort_default(search->store, field)));
    }
    egraph_assert_equal(&search->graph, tree,
                        make_node(search, NODE_CONSTRUCT, sort, constructor, first));
    return tree;
}

static void add_implication(search *search, const lemma *wanted, sat_literal conclusion)
{
    uint32_t first = search->clause.size;
    for (uint32_t i = 0; i < wanted->premise_count; i++)
        push_literal(search, sat_not(search->premises.at[wanted->first_premise + i]));
    push_literal(search, conclusion);
    add_clause_from(search, first);
}

static void add_lemma(search *search, const lemma *wanted)
{
    egraph *graph = &search->graph;
    node *subject = wanted->subject;
    switch (wanted->kind) {
    case LEMMA_SPLIT:
        split(search, subject);
        break;
    case LEMMA_DEFINE_FIN:
        define_fin(search, subject);
        break;
    case LEMMA_THE_INFINITE: {
        sat_literal same =
            egraph_equality(graph, subject, only_infinite_tree(search, subject->sort));
        add_ternary(search, fin_literal(search, subject), same, SAT_FALSE);
        break;
    }
    case LEMMA_NOT_FIN:
        add_implication(search, wanted, sat_not(fin_literal(search, subject)));
        break;
    case LEMMA_EQUAL:
        add_implication(search, wanted, egraph_equality(graph, subject, wanted->other));
        break;
    case LEMMA_HINT: {
        node *value = wanted->other ? wanted->other : node_of(search, wanted->value);
        sat_decide_first(search->sat, egraph_equality(graph, subject, value));
        break;
    }
    }
}

void request_lemma(search *search, lemma wanted)
{
    VECTOR_PUSH(search->arena, search->lemmas, wanted);
}

void add_requested_lemmas(search *search)
{
    sat_restart(search->sat);
    VECTOR_EACH (wanted, search->lemmas)
        add_lemma(search, wanted);
    search->lemmas.size = 0;
    search->premises.size = 0;
}
