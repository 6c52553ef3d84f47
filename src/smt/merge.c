/* Merging classes, and all that follows from a merge. */
#include "smt/egraph.h"

/* Updating more atoms than this waits until all else has been tried for a conflict. Lower, and
 * their implications come late; higher, and merges that end in a conflict pay for them. */
enum { MANY_ATOMS = 1024 };
/* Hashing so many arguments of a wide parent costs as much as a visit. */
enum { ARGUMENTS_PER_VISIT = 4 };

static void queue(egraph *graph, enode *left, enode *right, merge_cause cause)
{
    if (left->root != right->root)
        VECTOR_PUSH(graph->arena, graph->pending, (equation){left, right, cause});
}

void egraph_project(egraph *graph, enode *selection)
{
    enode *generator = selection->args[0]->root->generator;
    if (generator && generator->symbol == selection->symbol->constructor)
        queue(graph, selection, generator->args[selection->symbol->index],
              (merge_cause){selection->args[0]->id, generator->id});
}

/* The last three arguments are the reason for a false atom, as the atom keeps it. */
static bool imply(egraph *graph, atom *about, sat_literal implied, sat_literal premise,
                  const enode *first, const enode *second)
{
    int value = sat_value(graph->sat, implied);
    if (value > 0)
        return true;
    atom justified = *about;
    justified.premise = premise;
    justified.because[0] = first->id;
    justified.because[1] = second->id;
    if (value < 0) {
        graph->conflict = egraph_reason(graph, &justified, implied);
        return false;
    }
    *about = justified;
    sat_imply(graph->sat, implied, SOURCE_EGRAPH);
    return true;
}

/* From x != y and x = c follows y != c, if that has an atom. */
static bool exclude_constant(egraph *graph, difference different)
{
    int known = different.sides[1]->root->generator != NULL;
    const enode *fixed = different.sides[known];
    const enode *open = different.sides[!known];
    const enode *constant = fixed->root->generator;
    if (!constant || constant->arity || constant == fixed || open->root->generator)
        return true;
    atom *excluded = egraph_atom_between(graph, open, constant);
    return !excluded ||
           imply(graph, excluded, sat_not(excluded->literal), different.premise, fixed, constant);
}

static bool update_atom(egraph *graph, atom *subject)
{
    const enode *left = subject->sides[0]->root;
    const enode *right = subject->sides[1]->root;
    if (left == right)
        return imply(graph, subject, subject->literal, SAT_FALSE, left, right);
    if (generators_clash(left->generator, right->generator))
        return imply(graph, subject, sat_not(subject->literal), SAT_FALSE, left->generator,
                     right->generator);
    return sat_value(graph->sat, subject->literal) >= 0 ||
           exclude_constant(graph, difference_of(subject));
}

static bool conflict_from_equality(egraph *graph, enode *left, enode *right)
{
    graph->conflict = (egraph_inference){.equal = {{left, right}}, .equal_count = 1};
    return false;
}

static bool update_difference(egraph *graph, enode *left, enode *right)
{
    if (left->root == right->root)
        return conflict_from_equality(graph, left, right);
    return exclude_constant(graph, (difference){{left, right}, SAT_TRUE});
}

static bool update_atoms(egraph *graph, enode *side)
{
    budget_tick(graph->arena->budget, 2 * (uint64_t)side->atom_count);
    for (const different_nodes *run = egraph_different_from(graph, side); run; run = run->older)
        for (uint32_t i = run->count; i-- > 0;)
            if (!update_difference(graph, side, run->at[i]))
                return false;
    for (atom *each = side->atoms; each; each = each->next[each->sides[1] == side])
        if (!update_atom(graph, each))
            return false;
    return true;
}

/* Revisits the parents and atoms of a ring whose members have a new root or a new generator. */
static bool revisit(egraph *graph, enode *ring, bool new_root, bool new_generator)
{
    enode *member = ring;
    uint64_t visits = 0;
    do {
        for (const parent_link *link = member->parents; link; link = link->next) {
            visits += 1 + link->parent->arity / ARGUMENTS_PER_VISIT;
            enode *twin = new_root ? egraph_enter_signature(graph, link->parent) : NULL;
            if (twin)
                queue(graph, link->parent, twin, (merge_cause){0, CAUSE_CONGRUENCE});
            if (new_generator && link->parent->kind == ENODE_SELECT)
                egraph_project(graph, link->parent);
        }
        if (member->atom_count > MANY_ATOMS)
            VECTOR_PUSH(graph->arena, graph->put_off, member);
        else if (member->atom_count && !update_atoms(graph, member))
            return false;
        member = member->next;
    } while (member != ring);
    budget_tick(graph->arena->budget, 2 + 2 * visits);
    return true;
}

/* Turns the path from `start` to the root of its proof tree round, and hangs it on `target`. */
static void add_proof_edge(enode *start, enode *target, merge_cause cause)
{
    while (start) {
        enode *above = start->towards;
        merge_cause above_cause = start->cause;
        start->towards = target;
        start->cause = cause;
        target = start;
        cause = above_cause;
        start = above;
    }
}

static bool unify_generators(egraph *graph, enode *left, enode *right)
{
    if (generators_clash(left, right))
        return conflict_from_equality(graph, left, right);
    for (uint32_t i = 0; i < left->arity; i++)
        queue(graph, left->args[i], right->args[i], (merge_cause){left->id, right->id});
    return true;
}

/* Gives the root what only the moved class has, and says what that was. */
static uint8_t hand_over(egraph *graph, enode *moved, enode *root)
{
    uint8_t brought = 0;
    root->weight += moved->weight;
    if (moved->generator && !root->generator) {
        root->generator = moved->generator;
        brought |= BROUGHT_GENERATOR;
    }
    if (moved->attached && !root->attached) {
        root->attached = moved->attached;
        brought |= BROUGHT_ATTACHED;
    } else if (moved->attached) {
        VECTOR_PUSH(
            graph->arena, graph->attached_merges,
            (enode_pair){graph->nodes.at[root->attached], graph->nodes.at[moved->attached]});
    }
    if (graph->logs_merges)
        VECTOR_PUSH(graph->arena, graph->merges, (class_merge){root, moved, moved->next});
    return brought;
}

static bool merge(egraph *graph, equation equal)
{
    if (equal.left->root == equal.right->root)
        return true;
    bool left_moves = equal.left->root->weight <= equal.right->root->weight;
    enode *start = left_moves ? equal.left : equal.right;
    enode *target = left_moves ? equal.right : equal.left;
    enode *moved = start->root;
    enode *root = target->root;
    bool gets = root->generator && !moved->generator;
    uint8_t brought = hand_over(graph, moved, root);
    bool brings = brought & BROUGHT_GENERATOR;
    egraph_record(graph, (egraph_change){UNDO_MERGE, brought, moved->id, {start->id, target->id}});
    add_proof_edge(start, target, equal.cause);
    for (enode *member = moved; member->root != root; member = member->next)
        member->root = root;

    bool consistent =
        brings || !moved->generator || unify_generators(graph, moved->generator, root->generator);
    consistent = consistent && revisit(graph, moved, true, gets);
    consistent = consistent && (!brings || revisit(graph, root, false, true));
    enode *after_root = root->next;
    root->next = moved->next;
    moved->next = after_root;
    return consistent;
}

/* An atom whose sides are equal has been or will be updated, so a false one needs no check. */
static bool read_assignment(egraph *graph, sat_literal literal)
{
    const atom *assigned = egraph_atom_of(graph, literal);
    merge_cause cause = {literal, CAUSE_LITERAL};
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

bool egraph_propagate(egraph *graph)
{
    const literal_vector *trail = sat_trail(graph->sat);
    if (backlog_is_due(&graph->backlog))
        egraph_catch_up(graph);
    while (graph->new_atoms.size)
        if (!update_atom(graph, VECTOR_POP(graph->new_atoms)))
            return false;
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
