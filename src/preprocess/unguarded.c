#include "preprocess/unguarded.h"

#include "term/walk.h"

/* Sets of constructors are bit masks; a sort with more than fit has no guards. The other two
 * limits keep the analysis linear; raising them shows more selectors to be guarded. */
enum { MASK_BITS = 64, MOST_PENDING = 64, LEARNING_STEPS = 64 };

/* A selection, and the other constructors that nothing around it has ruled out so far. */
typedef struct {
    term *selection;
    uint64_t wrong;
} obligation;

typedef VECTOR(obligation) obligation_vector;

typedef struct {
    arena *arena;
    budget *budget;
    map pending;     /* term id to obligation_vector, where there are any */
    map ruled_out;   /* term id to constructors, for the connective at hand */
    bool closed_too; /* selections without a variable count as well */
    selection_set unguarded;
} guard_analysis;

static uint64_t only(const symbol *constructor)
{
    return constructor->index < MASK_BITS ? UINT64_C(1) << constructor->index : 0;
}

static uint64_t all_but(const symbol *constructor)
{
    uint32_t count = constructor->range->constructor_count;
    return (count < MASK_BITS ? (UINT64_C(1) << count) - 1 : UINT64_MAX) & ~only(constructor);
}

static void rule_out(guard_analysis *guards, term *subject, const symbol *constructor, bool fits)
{
    uint64_t known = map_get_number(&guards->ruled_out, subject->id);
    map_put_number(guards->arena, &guards->ruled_out, subject->id,
                   known | (fits ? all_but(constructor) : only(constructor)));
}

static void learn_equation(guard_analysis *guards, term *subject, const term *shape, bool truth)
{
    if (shape->kind == TERM_CONSTRUCT && (truth || shape->arity == 0))
        rule_out(guards, subject, shape->symbol, truth);
}

static void learn_within(guard_analysis *guards, term *formula, bool truth, uint32_t *steps)
{
    if (*steps == 0)
        return;
    --*steps;
    if (formula->kind == TERM_NOT) {
        learn_within(guards, formula->args[0], !truth, steps);
    } else if (formula->kind == (truth ? TERM_AND : TERM_OR)) {
        for (uint32_t i = 0; *steps != 0 && i < formula->arity; i++)
            learn_within(guards, formula->args[i], truth, steps);
    } else if (formula->kind == TERM_TEST) {
        rule_out(guards, formula->args[0], formula->symbol, truth);
    } else if (formula->kind == TERM_EQUAL) {
        learn_equation(guards, formula->args[0], formula->args[1], truth);
        learn_equation(guards, formula->args[1], formula->args[0], truth);
    }
}

static void learn(guard_analysis *guards, term *formula, bool truth)
{
    uint32_t steps = LEARNING_STEPS;
    learn_within(guards, formula, truth, &steps);
}

static void forget(guard_analysis *guards)
{
    map_clear(guards->arena, &guards->ruled_out);
}

static void give_up_on(guard_analysis *guards, term *selection)
{
    if (map_add(guards->arena, &guards->unguarded.ids, selection->id))
        VECTOR_PUSH(guards->arena, guards->unguarded.list, selection);
}

static void add_obligation(guard_analysis *guards, obligation_vector *open, obligation added)
{
    budget_tick(guards->budget, 1 + open->size / 8);
    VECTOR_EACH (old, *open) {
        if (old->selection == added.selection) {
            old->wrong |= added.wrong;
            return;
        }
    }
    if (open->size < MOST_PENDING)
        VECTOR_PUSH(guards->arena, *open, added);
    else
        give_up_on(guards, added.selection);
}

/* Takes over the obligations of an argument that what has been learnt does not discharge. */
static void inherit(guard_analysis *guards, obligation_vector *open, const term *argument)
{
    const obligation_vector *below = map_get(&guards->pending, argument->id);
    if (!below)
        return;
    VECTOR_EACH (old, *below) {
        uint64_t ruled_out = map_get_number(&guards->ruled_out, old->selection->args[0]->id);
        if (old->wrong & ~ruled_out)
            add_obligation(guards, open, (obligation){old->selection, old->wrong & ~ruled_out});
    }
}

enum { TURN_SAFE, TURN_LITERAL, TURN_REST, TURN_COUNT };

/* Evaluates first the operands that are likely to guard the others. */
static int turn_of(const guard_analysis *guards, const term *operand)
{
    if (!map_has(&guards->pending, operand->id))
        return TURN_SAFE;
    const term *atom = operand->kind == TERM_NOT ? operand->args[0] : operand;
    return atom->kind == TERM_TEST ? TURN_LITERAL : TURN_REST;
}

static void visit_junction(guard_analysis *guards, obligation_vector *open, const term *junction)
{
    for (int turn = 0; turn < TURN_COUNT; turn++) {
        for (uint32_t i = 0; i < junction->arity; i++) {
            if (turn_of(guards, junction->args[i]) == turn) {
                inherit(guards, open, junction->args[i]);
                learn(guards, junction->args[i], junction->kind == TERM_AND);
            }
        }
    }
    forget(guards);
}

static void visit_ite(guard_analysis *guards, obligation_vector *open, const term *ite)
{
    inherit(guards, open, ite->args[0]);
    for (uint32_t branch = 1; branch <= 2; branch++) {
        learn(guards, ite->args[0], branch == 1);
        inherit(guards, open, ite->args[branch]);
        forget(guards);
    }
}

static void visit_selection(guard_analysis *guards, obligation_vector *open, term *selection)
{
    uint64_t wrong = all_but(selection->symbol->constructor);
    if (selection->args[0]->sort->constructor_count > MASK_BITS)
        give_up_on(guards, selection);
    else if (wrong)
        add_obligation(guards, open, (obligation){selection, wrong});
}

static void visit(guard_analysis *guards, term *node, bool is_root)
{
    obligation_vector open = {0};
    if (node->kind == TERM_AND || node->kind == TERM_OR) {
        visit_junction(guards, &open, node);
    } else if (node->kind == TERM_ITE) {
        visit_ite(guards, &open, node);
    } else {
        for (uint32_t i = 0; i < node->arity; i++)
            inherit(guards, &open, node->args[i]);
        if (node->kind == TERM_SELECT)
            visit_selection(guards, &open, node);
    }
    if (is_root || !(guards->closed_too || node->flags & TERM_OPEN)) {
        VECTOR_EACH (left, open)
            give_up_on(guards, left->selection);
    } else if (open.size > 0) {
        map_put(guards->arena, &guards->pending, node->id,
                arena_copy(guards->arena, &open, sizeof open));
    }
}

selection_set unguarded_selections(store *store, arena *arena, term *formula)
{
    guard_analysis guards = {.arena = arena, .budget = store->budget};
    term_vector nodes = term_subterms(arena, &formula, 1, TERM_OPEN | TERM_HAS_QUANTIFIER);
    VECTOR_EACH (node, nodes) {
        bool in_scope = (*node)->flags & TERM_OPEN || (*node)->kind == TERM_EXISTS;
        if (in_scope && (*node)->flags & TERM_HAS_SELECTOR)
            visit(&guards, *node, *node == formula);
    }
    return guards.unguarded;
}

selection_set unguarded_ground_selections(store *store, arena *arena, term *formula)
{
    guard_analysis guards = {.arena = arena, .budget = store->budget, .closed_too = true};
    term_vector nodes = term_subterms(arena, &formula, 1, TERM_HAS_SELECTOR);
    VECTOR_EACH (node, nodes)
        visit(&guards, *node, *node == formula);
    return guards.unguarded;
}
