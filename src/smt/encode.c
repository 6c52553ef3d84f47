/* Terms become nodes, and formulas become literals. */
#include "smt/state.h"

#include <assert.h>

encoding *smt_change_encoding(smt *core, term *subject)
{
    VECTOR_EXTEND(core->arena, core->encodings, subject->id / ENCODING_PAGE + 1);
    encoding **page = &core->encodings.at[subject->id / ENCODING_PAGE];
    if (!*page)
        *page = ARENA_ARRAY(core->arena, encoding, ENCODING_PAGE);
    encoding *entry = *page + subject->id % ENCODING_PAGE;
    if (core->scopes.size)
        VECTOR_PUSH(core->arena, core->encoded, (encoding_change){entry, *entry});
    return entry;
}

static const theory_slot *owner_of(smt *core, term *subject)
{
    theory_id id = 0;
    if (subject->kind == TERM_TEST || subject->kind == TERM_FIN || subject->kind == TERM_EXISTS)
        id = smt_owner_of_term(core, subject);
    else if (subject->kind == TERM_APPLY && subject->symbol->kind == SYMBOL_OPERATOR)
        id = smt_owner_of_operator(core, subject->symbol);
    return id ? &core->theories[id] : NULL;
}

static term *rewritten(const theory_slot *owner, term *subject)
{
    return owner && owner->table->rewrite ? owner->table->rewrite(owner->self, subject) : subject;
}

term *smt_rewrite_equation(smt *core, term *equation)
{
    theory_id id = smt_owner_of_sort(core, equation->args[0]->sort);
    return theory_is_in(core->made, id) ? rewritten(&core->theories[id], equation) : equation;
}

enode_pair smt_equation_sides(smt *core, term *equation)
{
    enode *left = smt_node(core, equation->args[0]);
    return (enode_pair){left, smt_node(core, equation->args[1])};
}

static enode *application_node(smt *core, term *subject)
{
    uint32_t first = core->arguments.size;
    for (uint32_t i = 0; i < subject->arity; i++)
        VECTOR_PUSH(core->arena, core->arguments, smt_node(core, subject->args[i]));
    enode *only = subject->kind == TERM_SELECT ? core->arguments.at[first] : NULL;
    enode *result =
        only && only->label == subject->symbol->constructor
            ? only->args[subject->symbol->index]
            : smt_apply(core, subject->symbol, subject->arity ? core->arguments.at + first : NULL);
    core->arguments.size = first;
    return result;
}

static enode *leaf_node(smt *core, term *subject)
{
    return smt_mention_node(core, (enode_key){ENODE_LEAF, subject, NULL, 0}, subject->sort);
}

static sat_literal truth_of(smt *core, enode *boolean)
{
    return egraph_equality(&core->graph, boolean, core->graph.true_node);
}

static enode *formula_node(smt *core, term *formula)
{
    sat_literal literal = smt_literal(core, formula);
    enode *result = leaf_node(core, formula);
    sat_literal truth = truth_of(core, result);
    smt_define_binary(core, sat_not(truth), literal);
    smt_define_binary(core, truth, sat_not(literal));
    relevancy_item needed = literal_item(literal);
    relevancy_need_all(&core->relevancy, node_item(result), SAT_TRUE, &needed, 1);
    return result;
}

static enode *ite_node(smt *core, term *subject)
{
    sat_literal condition = smt_literal(core, subject->args[0]);
    int settled = sat_fixed_value(core->sat, condition);
    if (settled != 0)
        return smt_node(core, subject->args[settled > 0 ? 1 : 2]);
    enode *then = smt_node(core, subject->args[1]);
    enode *otherwise = smt_node(core, subject->args[2]);
    if (then == otherwise)
        return then;
    enode *result = leaf_node(core, subject);
    smt_define_binary(core, sat_not(condition), smt_equality(core, result, then));
    smt_define_binary(core, condition, smt_equality(core, result, otherwise));
    smt_need_branch(core, node_item(result), condition, node_item(then), node_item(otherwise));
    return result;
}

static enode *encode_node(smt *core, term *subject)
{
    if (subject->kind == TERM_LITERAL)
        return smt_mention_node(core, (enode_key){ENODE_LITERAL, subject, NULL, 0}, subject->sort);
    bool is_formula = subject->sort->kind == SORT_BOOL;
    if (subject->kind != TERM_APPLY && subject->kind != TERM_CONSTRUCT &&
        subject->kind != TERM_SELECT)
        return is_formula ? formula_node(core, subject) : ite_node(core, subject);
    const theory_slot *owner = owner_of(core, subject);
    if (is_formula && owner && owner->table->encode_atom)
        return formula_node(core, subject);
    term *simpler = rewritten(owner, subject);
    return simpler != subject ? smt_node(core, simpler) : application_node(core, subject);
}

static enode *record_node(smt *core, term *subject, enode *node)
{
    node->is_mentioned = true;
    smt_change_encoding(core, subject)->node = node->id + 1;
    return node;
}

/* An application that no theory would rewrite. */
static bool is_plain(const term *subject)
{
    return subject->kind == TERM_CONSTRUCT || subject->kind == TERM_SELECT ||
           (subject->kind == TERM_APPLY && subject->symbol->kind != SYMBOL_OPERATOR);
}

/* Without recursion, since long lists and numerals would take more stack than their nodes take
 * memory. */
static void encode_plain_arguments(smt *core, const term *subject)
{
    uint32_t bottom = core->steps.size;
    VECTOR_PUSH(core->arena, core->steps, (encoding_step){subject->id, 0});
    for (;;) {
        encoding_step *step = &VECTOR_LAST(core->steps);
        term *parent = core->store->terms.at[step->term];
        if (step->next == parent->arity) {
            if (--core->steps.size == bottom)
                return;
            budget_tick(core->store->budget, 2);
            record_node(core, parent, application_node(core, parent));
            continue;
        }
        term *argument = parent->args[step->next++];
        if (encoding_of(core, argument).node)
            continue;
        if (is_plain(argument) && argument->arity > 0)
            VECTOR_PUSH(core->arena, core->steps, (encoding_step){argument->id, 0});
        else
            smt_node(core, argument);
    }
}

enode *smt_node(smt *core, term *subject)
{
    enode *known = encoded_node(core, subject);
    if (known)
        return known;
    budget_descend(core->store->budget);
    if (is_plain(subject) && subject->arity > 0)
        encode_plain_arguments(core, subject);
    return record_node(core, subject, encode_node(core, subject));
}

static sat_literal junction_literal(smt *core, term *formula)
{
    sat_literal flip = formula->kind == TERM_AND;
    uint32_t first = core->clause.size;
    for (uint32_t i = 0; i < formula->arity; i++) {
        smt_push_literal(core, smt_literal(core, formula->args[i]) ^ flip);
        if (sat_fixed_value(core->sat, VECTOR_LAST(core->clause)) > 0)
            break;
    }
    return smt_or_gate(core, first) ^ flip;
}

static sat_literal equation_literal(smt *core, term *formula)
{
    if (formula->args[0]->sort->kind == SORT_BOOL) {
        sat_literal left = smt_literal(core, formula->args[0]);
        sat_literal right = smt_literal(core, formula->args[1]);
        return smt_ite_gate(core, left, right, sat_not(right));
    }
    term *simpler = smt_rewrite_equation(core, formula);
    if (simpler != formula)
        return smt_literal(core, simpler);
    enode_pair sides = smt_equation_sides(core, formula);
    core->countable_constraints += sort_size(sides.left->sort) < SORT_MANY;
    return smt_equality(core, sides.left, sides.right);
}

static sat_literal ite_literal(smt *core, term *formula)
{
    sat_literal condition = smt_literal(core, formula->args[0]);
    int settled = sat_fixed_value(core->sat, condition);
    if (settled != 0)
        return smt_literal(core, formula->args[settled > 0 ? 1 : 2]);
    sat_literal then = smt_literal(core, formula->args[1]);
    return smt_ite_gate(core, condition, then, smt_literal(core, formula->args[2]));
}

/* A theory may look through its own operators, so an atom needs the topmost subterms with nodes. */
static void need_nodes_of_atom(smt *core, term *atom, sat_literal literal)
{
    arena *scratch = arena_open(core->store->budget);
    term_vector pending = {0};
    index_vector items = {0};
    map seen = {0};
    VECTOR_PUSH(scratch, pending, atom);
    while (pending.size) {
        const term *parent = VECTOR_POP(pending);
        budget_tick(core->store->budget, 2 + (uint64_t)parent->arity);
        for (uint32_t i = 0; parent->kind != TERM_EXISTS && i < parent->arity; i++) {
            encoding known = encoding_of(core, parent->args[i]);
            if (known.node || known.has_literal)
                VECTOR_PUSH(scratch, items,
                            known.node ? node_item(encoded_node(core, parent->args[i]))
                                       : literal_item(known.literal));
            else if (map_add(scratch, &seen, parent->args[i]->id))
                VECTOR_PUSH(scratch, pending, parent->args[i]);
        }
    }
    relevancy_need_all(&core->relevancy, literal_item(literal), SAT_TRUE, items.at, items.size);
    arena_close(scratch);
}

static sat_literal atom_literal(smt *core, term *atom)
{
    const theory_slot *owner = owner_of(core, atom);
    if (!owner || !owner->table->encode_atom) {
        assert(atom->kind == TERM_APPLY || atom->kind == TERM_SELECT);
        return truth_of(core, smt_node(core, atom));
    }
    term *simpler = rewritten(owner, atom);
    if (simpler != atom)
        return smt_literal(core, simpler);
    sat_literal literal = owner->table->encode_atom(owner->self, atom);
    if (core->relevancy.is_on && literal > SAT_FALSE)
        need_nodes_of_atom(core, atom, literal);
    return literal;
}

static sat_literal encode_literal(smt *core, term *formula)
{
    switch (formula->kind) {
    case TERM_CONSTRUCT:
        return formula == core->store->true_term ? SAT_TRUE : SAT_FALSE;
    case TERM_AND:
    case TERM_OR:
        return junction_literal(core, formula);
    case TERM_ITE:
        return ite_literal(core, formula);
    case TERM_EQUAL:
        return equation_literal(core, formula);
    case TERM_DISTINCT:
        return smt_distinct_literal(core, formula);
    default:
        return atom_literal(core, formula);
    }
}

sat_literal smt_literal(smt *core, term *formula)
{
    sat_literal flip = formula->kind == TERM_NOT;
    if (flip)
        formula = formula->args[0];
    encoding known = encoding_of(core, formula);
    sat_literal literal = known.literal;
    if (!known.has_literal) {
        budget_descend(core->store->budget);
        literal = encode_literal(core, formula);
        encoding *entry = smt_change_encoding(core, formula);
        entry->literal = literal;
        entry->has_literal = true;
    }
    return literal ^ flip;
}
