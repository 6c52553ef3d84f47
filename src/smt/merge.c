/* Merging classes, and all that follows from a merge. */
#include "smt/egraph.h"

/* Updating more atoms than this waits until all else has been tried for a conflict. */
enum { MANY_ATOMS = 1024 };
/* Hashing so many arguments of a wide parent costs as much as a visit. */
enum { ARGUMENTS_PER_VISIT = 4 };

static void queue(egraph *graph, node *left, node *right, cause cause)
{
    if (left->root != right->root)
        VECTOR_PUSH(graph->arena, graph->pending, (equation){left, right, cause});
}

void egraph_project(egraph *graph, node *selection)
{
    node *generator = selection->args[0]->root->generator;
    if (generator && generator->symbol == selection->symbol->constructor)
        queue(graph, selection, generator->args[selection->symbol->index],
              (cause){BY_EQUALITY, SAT_TRUE, selection->args[0], generator});
}

/* Gives the atom this value, because of a true literal and two pairs of equal nodes. */
static bool imply(egraph *graph, atom *implied, bool truth, sat_literal premise,
                  node *const equal[4])
{
    sat_literal literal = truth ? implied->literal : sat_not(implied->literal);
    int value = sat_value(graph->sat, literal);
    if (value > 0)
        return true;
    atom scratch;
    atom *justified = value == 0 ? implied : &scratch;
    justified->premise = premise;
    memcpy(justified->equal, equal, sizeof justified->equal);
    if (value == 0) {
        sat_imply(graph->sat, literal);
        return true;
    }
    if (literal != SAT_FALSE)
        VECTOR_PUSH(graph->arena, *graph->conflict, sat_not(literal));
    egraph_explain_atom(graph, justified, graph->conflict);
    return false;
}

/* From x != y and x = c follows y != c, if that has an atom. */
static bool exclude_constant(egraph *graph, difference different)
{
    int known = different.sides[1]->root->generator != NULL;
    node *fixed = different.sides[known];
    node *open = different.sides[!known];
    node *constant = fixed->root->generator;
    if (!constant || constant->arity || constant == fixed || open->root->generator)
        return true;
    atom *excluded = egraph_atom_between(graph, open, constant);
    return !excluded || imply(graph, excluded, false, different.premise,
                              (node *[]){fixed, constant, open, open});
}

static bool update_atom(egraph *graph, atom *subject)
{
    node *left = subject->sides[0];
    node *right = subject->sides[1];
    if (left->root == right->root)
        return imply(graph, subject, true, SAT_TRUE, (node *[]){left, right, left, left});
    if (generators_clash(left->root->generator, right->root->generator))
        return imply(graph, subject, false, SAT_TRUE,
                     (node *[]){left, left->root->generator, right, right->root->generator});
    return sat_value(graph->sat, subject->literal) >= 0 ||
           exclude_constant(graph, difference_of(subject));
}

static bool conflict_from_equality(egraph *graph, node *left, node *right)
{
    egraph_begin_explanation(graph);
    egraph_explain(graph, left, right, graph->conflict);
    return false;
}

static bool update_difference(egraph *graph, node *left, node *right)
{
    if (left->root == right->root)
        return conflict_from_equality(graph, left, right);
    return exclude_constant(graph, (difference){{left, right}, SAT_TRUE});
}

static bool update_atoms(egraph *graph, node *side)
{
    budget_tick(graph->arena->budget, 2 * (uint64_t)side->atom_count);
    for (const opponents *run = side->opponents; run; run = run->older)
        for (uint32_t i = run->count; i-- > 0;)
            if (!update_difference(graph, side, run->at[i]))
                return false;
    for (atom *each = side->atoms; each; each = each->next[each->sides[1] == side])
        if (!update_atom(graph, each))
            return false;
    return true;
}

/* Revisits the parents and atoms of a ring whose members have a new root or a new generator. */
static bool revisit(egraph *graph, node *ring, bool new_root, bool new_generator)
{
    node *member = ring;
    uint64_t visits = 0;
    do {
        for (const parent_link *link = member->parents; link; link = link->next) {
            visits += 1 + link->parent->arity / ARGUMENTS_PER_VISIT;
            node *twin = new_root ? egraph_enter_signature(graph, link->parent) : NULL;
            if (twin)
                queue(graph, link->parent, twin,
                      (cause){BY_CONGRUENCE, SAT_TRUE, link->parent, twin});
            if (new_generator && link->parent->kind == NODE_SELECT)
                egraph_project(graph, link->parent);
        }
        if (member->atom_count > MANY_ATOMS)
            VECTOR_PUSH(graph->arena, graph->put_off, member);
        else if (!update_atoms(graph, member))
            return false;
        member = member->next;
    } while (member != ring);
    budget_tick(graph->arena->budget, 2 + 2 * visits);
    return true;
}

/* Turns the path from `start` to the root of its proof tree round, and hangs it on `target`. */
static void add_proof_edge(node *start, node *target, cause cause)
{
    while (start) {
        node *above = start->towards;
        struct cause above_cause = start->cause;
        start->towards = target;
        start->cause = cause;
        target = start;
        cause = above_cause;
        start = above;
    }
}

static bool unify_generators(egraph *graph, node *left, node *right)
{
    if (generators_clash(left, right))
        return conflict_from_equality(graph, left, right);
    for (uint32_t i = 0; i < left->arity; i++)
        queue(graph, left->args[i], right->args[i], (cause){BY_EQUALITY, SAT_TRUE, left, right});
    return true;
}

static bool merge(egraph *graph, equation equal)
{
    if (equal.left->root == equal.right->root)
        return true;
    bool left_moves = equal.left->root->weight <= equal.right->root->weight;
    node *start = left_moves ? equal.left : equal.right;
    node *target = left_moves ? equal.right : equal.left;
    node *moved = start->root;
    node *root = target->root;
    bool brings = moved->generator && !root->generator;
    bool gets = root->generator && !moved->generator;
    VECTOR_PUSH(graph->arena, graph->changes, (change){UNDO_MERGE, brings, moved, {start, target}});
    add_proof_edge(start, target, equal.cause);

    for (node *member = moved; member->root != root; member = member->next)
        member->root = root;
    root->weight += moved->weight;
    if (brings)
        root->generator = moved->generator;
    if (root->generator && root->generator->arity && !root->generator->is_value &&
        root->sort->kind == SORT_DATATYPE && root->sort->facts.recursive)
        VECTOR_PUSH(graph->arena, graph->changed, root->id);

    bool consistent =
        brings || !moved->generator || unify_generators(graph, moved->generator, root->generator);
    consistent = consistent && revisit(graph, moved, true, gets);
    consistent = consistent && (!brings || revisit(graph, root, false, true));
    node *after_root = root->next;
    root->next = moved->next;
    moved->next = after_root;
    return consistent;
}

/* An atom whose sides are equal has been or will be updated, so a false one needs no check. */
static bool read_assignment(egraph *graph, sat_literal literal)
{
    const atom *assigned = egraph_atom_of(graph, literal);
    cause cause = {BY_LITERAL, literal, NULL, NULL};
    if (!assigned)
        return true;
    if (literal == assigned->literal)
        queue(graph, assigned->sides[0], assigned->sides[1], cause);
    else if (assigned->sides[1] == graph->true_node)
        queue(graph, assigned->sides[0], graph->false_node, cause);
    else
        return exclude_constant(graph, difference_of(assigned));
    return true;
}

bool egraph_propagate(egraph *graph, literal_vector *conflict)
{
    const literal_vector *trail = sat_trail(graph->sat);
    graph->conflict = conflict;
    for (;;) {
        for (uint32_t next = 0; next < graph->pending.size; next++)
            if (!merge(graph, graph->pending.at[next]))
                return false;
        graph->pending.size = 0;
        bool is_read = graph->assignments == trail->size;
        if (is_read && graph->put_off.size == 0)
            return true;
        if (is_read ? !update_atoms(graph, VECTOR_POP(graph->put_off))
                    : !read_assignment(graph, trail->at[graph->assignments++]))
            return false;
    }
}
