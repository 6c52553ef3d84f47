/* From nodes to sums of unknowns. A linear operation gets no variable of its own, so a long sum
 * costs no more than its length. */
#include "theory/arith/state.h"

#include <stdlib.h>

/* Up to this many nodes are sorted by insertion. */
enum { SHORT_SUM = 16 };

static bool is_arithmetic(const enode *node)
{
    return node->kind == ENODE_APPLY && node->symbol->kind == SYMBOL_OPERATOR &&
           node->symbol->operation <= OPERATOR_IS_INT;
}

bool node_is_linear_operation(const enode *node)
{
    if (!is_arithmetic(node))
        return false;
    switch (node->symbol->operation) {
    case OPERATOR_ADD:
    case OPERATOR_SUBTRACT:
    case OPERATOR_NEGATE:
    case OPERATOR_TO_REAL:
        return true;
    case OPERATOR_MULTIPLY:
        return node->args[0]->kind == ENODE_LITERAL || node->args[1]->kind == ENODE_LITERAL;
    case OPERATOR_DIVIDE:
        return node->args[1]->kind == ENODE_LITERAL && mpq_sgn(node->args[1]->literal->number) != 0;
    default:
        return false;
    }
}

/* What a linear operation multiplies this argument by; 0 for the literal factor or divisor. */
static rational coefficient_of(arena *numbers, const enode *operation, uint32_t place)
{
    const enode *left = operation->args[0];
    const enode *right = operation->args[operation->arity - 1];
    switch (operation->symbol->operation) {
    case OPERATOR_SUBTRACT:
        return rational_of(place == 0 ? 1 : -1);
    case OPERATOR_NEGATE:
        return rational_of(-1);
    case OPERATOR_MULTIPLY:
        if (place == (left->kind == ENODE_LITERAL ? 0 : 1))
            return rational_of(0);
        return literal_rational((place == 0 ? right : left)->literal);
    case OPERATOR_DIVIDE:
        return place == 0 ? rational_invert(numbers, literal_rational(right->literal))
                          : rational_of(0);
    default:
        return rational_of(1);
    }
}

static void start_facts(arith *self, variable_id id, enode *node)
{
    VECTOR_EXTEND(self->arena, self->facts, (size_t)id + 1);
    facts_of(self, id)->node = node;
    facts_of(self, id)->is_product = facts_of(self, id)->is_factor = false;
}

void arith_attach(arith *self, enode *node)
{
    if (smt_variable(self->core, node) != SMT_NO_VARIABLE)
        return;
    variable_id unknown = NO_VARIABLE;
    if (node->kind != ENODE_LITERAL && !node_is_linear_operation(node)) {
        unknown = simplex_add_unknown(&self->lp, node->sort->kind == SORT_INT);
        start_facts(self, unknown, node);
        if (node->kind == ENODE_LEAF && node->leaf->kind == TERM_ITE)
            VECTOR_PUSH(self->arena, self->operations, node);
    }
    VECTOR_PUSH(self->arena, self->members, (arith_member){.node = node, .unknown = unknown});
    smt_attach(self->core, node, self->members.size - 1);
}

/* Other nodes are attached only when a comparison or an operation has them. */
void arith_take_node(arith *self, enode *node)
{
    if (node->kind != ENODE_LITERAL && !is_arithmetic(node))
        return;
    for (uint32_t i = 0; i < node->arity; i++)
        arith_attach(self, node->args[i]);
    arith_attach(self, node);
    if (node->kind == ENODE_LITERAL || node_is_linear_operation(node))
        return;
    VECTOR_PUSH(self->arena, self->operations, node);
    if (node->symbol->operation == OPERATOR_MULTIPLY)
        arith_take_product(self, node);
}

static arith_member *make_pending(arith *self, enode *node)
{
    arith_attach(self, node);
    arith_member *member = member_of(self, node);
    if (!member->is_pending) {
        member->is_pending = true;
        member->weight = rational_of(0);
        VECTOR_PUSH(self->arena, self->pending, node);
    }
    return member;
}

void arith_add_node(arith *self, enode *node, rational coefficient)
{
    arith_member *member = make_pending(self, node);
    member->weight = rational_add(self->lp.numbers, member->weight, coefficient);
}

void arith_add_variable(arith *self, variable_id added, rational coefficient)
{
    if (facts_of(self, added)->node)
        arith_add_node(self, facts_of(self, added)->node, coefficient);
    VECTOR_EACH (entry, definition_of(&self->lp, added))
        arith_add_node(self, facts_of(self, entry->variable)->node,
                       rational_multiply(self->lp.numbers, coefficient, entry->coefficient));
}

static int oldest_first(const void *left, const void *right)
{
    uint32_t first = (*(enode *const *)left)->id;
    uint32_t second = (*(enode *const *)right)->id;
    return (first > second) - (first < second);
}

static void sort_by_age(enode_vector nodes)
{
    if (nodes.size > SHORT_SUM) {
        qsort(nodes.at, nodes.size, sizeof *nodes.at, oldest_first);
        return;
    }
    for (uint32_t i = 1; i < nodes.size; i++) {
        enode *next = nodes.at[i];
        uint32_t place = i;
        for (; place > 0 && nodes.at[place - 1]->id > next->id; place--)
            nodes.at[place] = nodes.at[place - 1];
        nodes.at[place] = next;
    }
}

/* Weights flow from operations down to their arguments, which are older. */
rational arith_flatten_sum(arith *self)
{
    arena *numbers = self->lp.numbers;
    for (uint32_t i = 0; i < self->pending.size; i++) {
        const enode *node = self->pending.at[i];
        if (member_of(self, node)->unknown == NO_VARIABLE)
            for (uint32_t place = 0; place < node->arity; place++)
                make_pending(self, node->args[place]);
    }
    budget_tick(numbers->budget, 4 * (uint64_t)self->pending.size);
    sort_by_age(self->pending);
    for (uint32_t i = self->pending.size; i-- > 0;) {
        const enode *node = self->pending.at[i];
        const arith_member *member = member_of(self, node);
        for (uint32_t place = 0; member->unknown == NO_VARIABLE && place < node->arity; place++)
            arith_add_node(
                self, node->args[place],
                rational_multiply(numbers, member->weight, coefficient_of(numbers, node, place)));
    }
    rational constant = rational_of(0);
    self->entries.size = 0;
    VECTOR_EACH (node, self->pending) {
        arith_member *member = member_of(self, *node);
        member->is_pending = false;
        if ((*node)->kind == ENODE_LITERAL)
            constant = rational_add_product(numbers, constant, member->weight,
                                            literal_rational((*node)->literal));
        else if (member->unknown != NO_VARIABLE && !rational_is_zero(member->weight))
            VECTOR_PUSH(self->arena, self->entries,
                        (sum_entry){member->unknown, 0, member->weight});
    }
    self->pending.size = 0;
    return constant;
}

normal_sum arith_finish_sum(arith *self, rational constant)
{
    arena *numbers = self->lp.numbers;
    rational limit =
        rational_negate(numbers, rational_add(numbers, constant, arith_flatten_sum(self)));
    if (self->entries.size == 0)
        return (normal_sum){NO_VARIABLE, rational_of(1), limit};
    rational factor = rational_of(0);
    VECTOR_EACH (entry, self->entries)
        factor = rational_gcd(numbers, factor, entry->coefficient);
    if (rational_sign(self->entries.at[0].coefficient) < 0)
        factor = rational_negate(numbers, factor);
    rational inverse = rational_invert(numbers, factor);
    VECTOR_EACH (entry, self->entries)
        entry->coefficient = rational_multiply(numbers, entry->coefficient, inverse);

    variable_id next = self->lp.variables.size;
    variable_id variable = simplex_define(&self->lp, self->entries.at, self->entries.size);
    if (variable == next) {
        start_facts(self, variable, NULL);
        VECTOR_EACH (entry, self->entries)
            VECTOR_PUSH(self->arena, facts_of(self, entry->variable)->uses, variable);
    }
    return (normal_sum){variable, factor, rational_multiply(numbers, limit, inverse)};
}

linear_form arith_form_of(arith *self, arena *arena, variable_id subject)
{
    if (facts_of(self, subject)->node)
        return linear_of_term(arena, smt_term(self->core, facts_of(self, subject)->node));
    linear_form form = {0};
    VECTOR_EACH (entry, definition_of(&self->lp, subject))
        form = linear_add(arena, form, entry->coefficient,
                          arith_form_of(self, arena, entry->variable));
    return form;
}

void arith_evaluate(arith *self)
{
    arena *numbers = self->lp.numbers;
    budget_tick(numbers->budget, self->members.size);
    self->evaluated = self->members.size;
    VECTOR_EACH (member, self->members) {
        const enode *node = member->node;
        if (member->unknown != NO_VARIABLE) {
            member->value = variable_at(&self->lp, member->unknown)->value;
            continue;
        }
        member->value = delta_of(node->kind == ENODE_LITERAL ? literal_rational(node->literal)
                                                             : rational_of(0));
        for (uint32_t place = 0; place < node->arity; place++)
            delta_add_product(numbers, &member->value, coefficient_of(numbers, node, place),
                              &member_of(self, node->args[place])->value);
    }
}
