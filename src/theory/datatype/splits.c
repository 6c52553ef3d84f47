/* Testers, and splits on the generators of a sort. */
#include "theory/datatype/state.h"

#include "term/literal.h"

/* Wider splits wait for a full assignment that shows them to be needed. Raising this propagates
 * more testers, at the cost of an atom for each constructor wherever a selector stands. */
enum { EAGER_SPLIT = 16 };

bool datatypes_note(datatypes *self, const enode *subject, node_lemma kind)
{
    VECTOR_EXTEND(self->arena, self->lemmas, subject->id + 1);
    if (self->lemmas.at[subject->id] >> kind & 1)
        return false;
    self->lemmas.at[subject->id] |= (uint8_t)(1U << kind);
    VECTOR_PUSH(self->arena, self->noted, subject->id * NODE_LEMMA_KINDS + kind);
    return true;
}

/* C(fields of the subject). */
static enode *instance_of(datatypes *self, enode *subject, symbol *constructor)
{
    uint32_t first = self->arguments.size;
    for (uint32_t i = 0; i < constructor->arity; i++) {
        symbol *selector = constructor->selectors[i];
        VECTOR_PUSH(self->arena, self->arguments,
                    smt_make_node(self->core, (enode_key){ENODE_SELECT, selector, &subject, 1},
                                  selector->range));
    }
    enode_key key = {ENODE_CONSTRUCT, constructor,
                     constructor->arity ? self->arguments.at + first : NULL, constructor->arity};
    enode *instance = smt_make_node(self->core, key, subject->sort);
    self->arguments.size = first;
    return instance;
}

sat_literal datatypes_tester(datatypes *self, enode *subject, symbol *constructor)
{
    const enode *generator = egraph_fixed_generator(smt_egraph(self->core), subject);
    if (generator)
        return generator->symbol == constructor ? SAT_TRUE : SAT_FALSE;
    return smt_equality(self->core, subject, instance_of(self, subject, constructor));
}

static void add_split(smt *core, const split_certificate *split, const sat_literal *cases,
                      uint32_t count)
{
    /* Picking one of many values takes one decision, and ruling out the others one each. */
    for (uint32_t i = 0; count > EAGER_SPLIT && i < count; i++)
        smt_prefer(core, cases[i]);
    smt_add_lemma(core, (lemma){&split_rule, cases, count, .certificate = split});
}

static void split_on_constructors(datatypes *self, enode *subject)
{
    const sort *sort = subject->sort;
    if (egraph_fixed_generator(smt_egraph(self->core), subject) ||
        !datatypes_note(self, subject, NODE_IS_SPLIT))
        return;
    uint32_t first_case = self->clause.size;
    uint32_t first_instance = self->arguments.size;
    for (uint32_t i = 0; i < sort->constructor_count; i++) {
        enode *instance = instance_of(self, subject, sort->constructors[i]);
        VECTOR_PUSH(self->arena, self->arguments, instance);
        VECTOR_PUSH(self->arena, self->clause, smt_equality(self->core, subject, instance));
    }
    add_split(self->core, &(split_certificate){subject, self->arguments.at + first_instance},
              self->clause.at + first_case, sort->constructor_count);
    self->clause.size = first_case;
    self->arguments.size = first_instance;
}

static void split_on_literals(smt *core, enode *subject)
{
    store *store = smt_store(core);
    arena *scratch = arena_open(store->budget);
    uint32_t count = (uint32_t)sort_size(subject->sort);
    enode **literals = ARENA_ARRAY(scratch, enode *, count);
    sat_literal *cases = ARENA_ARRAY(scratch, sat_literal, count);
    for (uint32_t i = 0; i < count; i++) {
        literals[i] = smt_node(core, term_nth_literal(store, subject->sort, i));
        cases[i] = smt_equality(core, subject, literals[i]);
    }
    add_split(core, &(split_certificate){subject, literals}, cases, count);
    arena_close(scratch);
}

enode *datatypes_oldest_member(enode *root)
{
    enode *oldest = root;
    CLASS_EACH (member, root)
        oldest = member->id < oldest->id ? member : oldest;
    return oldest;
}

void split_on_generators(smt *core, enode *subject)
{
    if (sort_has_constructors(subject->sort))
        split_on_constructors(smt_theory(core, &datatype_theory), datatypes_oldest_member(subject));
    else
        split_on_literals(core, subject);
}

void datatypes_split_eagerly(datatypes *self, enode *subject)
{
    if (subject->sort->constructor_count <= EAGER_SPLIT && sort_size(subject->sort) > 1)
        split_on_constructors(self, subject);
}

static bool is_selected(enode *root)
{
    CLASS_EACH (member, root)
        for (const parent_link *link = member->parents; link; link = link->next)
            if (link->parent->kind == ENODE_SELECT)
                return true;
    return false;
}

/* A few values of a recursive sort may contain one another, which the model does not sort out. A
 * sort that is small as a whole is left to the theory of cardinality. */
static bool is_short_of_values(const sort *sort, uint64_t choices, uint64_t rivals)
{
    return (choices < rivals && choices < sort_size(sort)) ||
           (choices < SORT_MANY && sort->facts.recursive);
}

bool datatypes_check_leaves(datatypes *self)
{
    const classes *classes = smt_classes(self->core);
    uint32_t *rivals = ARENA_ARRAY(smt_check_arena(self->core), uint32_t, self->store->sorts.size);
    for (uint32_t index = 0; index < classes->graph.size; index++)
        rivals[classes->roots[index]->sort->id]++;

    bool passes = true;
    for (uint32_t index = 0; index < classes->graph.size; index++) {
        enode *root = classes->roots[index];
        if (!root_is_leaf(root) || !sort_has_constructors(root->sort))
            continue;
        uint64_t choices = class_choices(classes, index);
        if (classes->categories[index] == INFINITE_TREE && choices == 1)
            datatypes_name_infinite(self, datatypes_oldest_member(root));
        else if (is_short_of_values(root->sort, choices, rivals[root->sort->id]) ||
                 is_selected(root))
            split_on_constructors(self, datatypes_oldest_member(root));
        else
            continue;
        passes = false;
    }
    return passes;
}
