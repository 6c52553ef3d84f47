/* The axioms of fin, and its final check. Only the classes below the formula's own fin atoms
 * matter: lemmas leave other fin atoms behind, and splitting for their sake might never end. */
#include "theory/datatype/state.h"

#include "term/default.h"

static bool has_both_categories(const sort *sort)
{
    return sort->facts.finite_count && sort->facts.infinite_count;
}

static enode *fin_node(datatypes *self, enode *subject)
{
    if (!has_both_categories(subject->sort))
        return smt_boolean(self->core, subject->sort->facts.finite_count > 0);
    return smt_make_node(self->core, (enode_key){ENODE_FIN, NULL, &subject, 1},
                         self->store->boolean);
}

static sat_literal fin_literal(datatypes *self, enode *subject)
{
    return smt_equality(self->core, fin_node(self, subject), smt_boolean(self->core, true));
}

sat_literal datatypes_fin_atom(datatypes *self, enode *subject)
{
    if (has_both_categories(subject->sort))
        VECTOR_PUSH(self->arena, self->fin_atoms, fin_node(self, subject));
    return fin_literal(self, subject);
}

/* A constructor node is finite exactly when its fields are. */
static void define_fin(datatypes *self, enode *construction)
{
    sat_literal whole = fin_literal(self, construction);
    uint32_t first = self->clause.size;
    for (uint32_t i = 0; i < construction->arity; i++) {
        sat_literal field = fin_literal(self, construction->args[i]);
        smt_add_lemma(self->core,
                      (lemma){&finite_field_rule, (sat_literal[]){sat_not(whole), field}, 2,
                              .certificate = construction});
        VECTOR_PUSH(self->arena, self->clause, sat_not(field));
    }
    VECTOR_PUSH(self->arena, self->clause, whole);
    smt_add_lemma(self->core, (lemma){&finite_whole_rule, self->clause.at + first,
                                      construction->arity + 1, .certificate = construction});
    self->clause.size = first;
}

/* The paper's u_s, with the equation that determines it. */
static enode *only_infinite_tree(datatypes *self, sort *sort)
{
    enode *tree = map_get(&self->only_infinite, sort->id);
    if (tree)
        return tree;
    budget_descend(self->store->budget);
    tree = smt_node(self->core, term_fresh_constant(self->store, "infinite", sort));
    map_put(self->arena, &self->only_infinite, sort->id, tree);
    VECTOR_PUSH(self->arena, self->infinite_sorts, sort->id);
    symbol *constructor = sort->facts.infinite_constructor;
    uint32_t first = self->arguments.size;
    for (uint32_t i = 0; i < constructor->arity; i++) {
        struct sort *field = constructor->domain[i];
        VECTOR_PUSH(self->arena, self->arguments,
                    field->facts.infinite_count
                        ? only_infinite_tree(self, field)
                        : smt_node(self->core, sort_default(self->store, field)));
    }
    smt_assert_equal(self->core, tree,
                     smt_apply(self->core, constructor, self->arguments.at + first));
    self->arguments.size = first;
    return tree;
}

void datatypes_name_infinite(datatypes *self, enode *subject)
{
    only_infinite_certificate named = {subject, only_infinite_tree(self, subject->sort)};
    sat_literal clause[] = {fin_literal(self, subject), SAT_FALSE};
    clause[1] = smt_equality(self->core, subject, named.tree);
    smt_add_lemma(self->core, (lemma){&only_infinite_rule, clause, 2, .certificate = &named});
}

/* Follows fields within the component until a class repeats; that class is not finite. */
static void refute_some_cycle(datatypes *self, const classes *classes, uint32_t index)
{
    map next_field = {0};
    while (!map_has(&next_field, index)) {
        enode *const *field = classes->roots[index]->generator->args;
        while (classes->components.of[class_of(classes, *field)] != classes->components.of[index])
            field++;
        map_put(smt_check_arena(self->core), &next_field, index, *field);
        index = class_of(classes, *field);
    }
    sat_literal infinite = sat_not(fin_literal(self, classes->roots[index]->generator));
    self->premises.size = 0;
    uint32_t step = index;
    do {
        enode *field = map_get(&next_field, step);
        VECTOR_PUSH(self->arena, self->premises, (enode_pair){field, field->root->generator});
        step = class_of(classes, field);
    } while (step != index);
    smt_add_lemma(self->core, (lemma){&infinite_cycle_rule, &infinite, 1, self->premises.at,
                                      self->premises.size, NULL});
}

static bool finite_classes_are_acyclic(datatypes *self, const classes *classes)
{
    bool *refuted = ARENA_ARRAY(smt_check_arena(self->core), bool, classes->components.count);
    bool passes = true;
    for (uint32_t index = 0; index < classes->graph.size; index++) {
        uint32_t component = classes->components.of[index];
        if (classes->categories[index] != FINITE_TREE || !class_is_cyclic(classes, index) ||
            refuted[component])
            continue;
        refuted[component] = true;
        refute_some_cycle(self, classes, index);
        passes = false;
    }
    return passes;
}

static category category_of(const datatypes *self, enode *root)
{
    const enode *fin = egraph_find(smt_egraph(self->core), (enode_key){ENODE_FIN, NULL, &root, 1});
    if (!fin)
        return ANY_TREE;
    return fin->root == smt_boolean(self->core, true)->root ? FINITE_TREE : INFINITE_TREE;
}

bool datatypes_check_finiteness(datatypes *self)
{
    if (self->fin_atoms.size == 0)
        return true;
    arena *scratch = smt_check_arena(self->core);
    classes *classes = smt_class_graph(self->core);
    bool *reached = ARENA_ARRAY(scratch, bool, classes->graph.size);
    index_vector pending = {0};
    bool passes = true;
    VECTOR_EACH (each, self->fin_atoms)
        VECTOR_PUSH(scratch, pending, class_of(classes, (*each)->args[0]));
    while (pending.size) {
        uint32_t index = VECTOR_POP(pending);
        enode *generator = classes->roots[index]->generator;
        if (reached[index] || !has_both_categories(classes->roots[index]->sort))
            continue;
        reached[index] = true;
        classes->categories[index] = (uint8_t)category_of(self, classes->roots[index]);
        if (generator && datatypes_note(self, generator, NODE_HAS_FIN_AXIOMS)) {
            define_fin(self, generator);
            passes = false;
        }
        for (uint32_t i = 0; generator && i < generator->arity; i++)
            VECTOR_PUSH(scratch, pending, class_of(classes, generator->args[i]));
    }
    return passes && finite_classes_are_acyclic(self, classes);
}
