/* Instances of the axioms. A relevant read goes down through the stores of its array's class, and
 * leaves a read of each array below. Those give the search short clauses to learn from, and give
 * E-matching its terms. n reads of a chain of n stores would take n^2 of them, hence the allowance.
 */
#include "term/array.h"
#include "theory/array/state.h"

enum {
    /* The allowance counts stores that a read passes. An instance costs about as much as so many.
     */
    INSTANCE_COST = 512,
    /* What small problems start with. Halving it leaves more of them to the final check, whose long
     * lemmas teach the search less. */
    FIRST_INSTANCES = 8192,
    /* Instances for each array or read of the input. More of them shorten hard refutations, and
     * cost time and memory on long chains with many reads. */
    INSTANCES_PER_NODE = 2,
    /* A final check that fails earns an instance for so many arrays and reads of the input, which
     * take it about as long. Halving this saves final checks, and costs memory. */
    NODES_PER_EARNED_INSTANCE = 32,
};

void axioms_on_new_node(arrays *self)
{
    if (self->own_making > 0)
        return;
    int64_t instances = self->foreign_nodes++ == 0 ? FIRST_INSTANCES : INSTANCES_PER_NODE;
    self->allowance += instances * INSTANCE_COST;
}

void axioms_on_failed_check(arrays *self)
{
    self->allowance += (int64_t)self->foreign_nodes * (INSTANCE_COST / NODES_PER_EARNED_INSTANCE);
}

static enode *apply(arrays *self, operator_kind operation, sort *range, enode *left, enode *right)
{
    symbol *applied = symbol_operator(smt_store(self->core), operation, NULL, 2,
                                      (sort *[]){left->sort, right->sort}, range);
    self->own_making++;
    enode *made = smt_apply(self->core, applied, (enode *[]){left, right});
    self->own_making--;
    return made;
}

static enode *read_of(arrays *self, enode *array, enode *index)
{
    return apply(self, OPERATOR_ARRAY_SELECT, array->sort->element, array, index);
}

/* True if it was not relevant yet. */
static bool make_relevant(arrays *self, enode *node)
{
    bool is_news = !smt_is_relevant(self->core, node);
    if (is_news)
        smt_make_relevant(self->core, node);
    return is_news;
}

static void add_instance(arrays *self)
{
    walk_certificate certificate;
    walk_conclude(self);
    smt_add_lemma(self->core, walk_lemma(self, &array_read_over_write, &certificate));
    self->counts.instances++;
}

bool axiom_read_of_writer(arrays *self, enode *writer, enode *index)
{
    enode *read = memo_get(self, MEMO_READ, writer->id, index->id);
    if (read)
        return make_relevant(self, read);
    read = read_of(self, writer, index);
    memo_put(self, MEMO_READ, writer->id, index->id, read);
    walk_from_read(self, read, index);
    walk_to_equal(self, writer);
    walk_to_neighbour(self, writer->args[writer->arity - 1]);
    add_instance(self);
    make_relevant(self, read);
    return true;
}

static bool surely_misses(const enode *array, const enode *index)
{
    return enode_applies(array, OPERATOR_ARRAY_STORE) && index->is_value &&
           array->args[1]->is_value && array->args[1] != index;
}

/* The array that a read goes on to from a store. Well-foundedness and E-matching need a read of
 * every array on the way. */
static enode *next_array_read(arrays *self, enode *store, const enode *index)
{
    enode *below = store->args[0];
    bool may_skip = !store->sort->facts.recursive && !smt_has_matcher(self->core);
    for (; may_skip && surely_misses(below, index); below = below->args[0]) {
        budget_tick(self->budget, 1);
        self->allowance--;
    }
    return below;
}

bool axiom_read_through(arrays *self, enode *store, enode *index)
{
    if (index == store->args[1])
        return false;
    enode **reads = memo_get(self, MEMO_READ, store->id, index->id);
    bool is_news = !reads;
    if (!reads) {
        self->allowance -= INSTANCE_COST;
        enode *below = next_array_read(self, store, index);
        reads = ARENA_ARRAY(self->arena, enode *, 2);
        reads[0] = read_of(self, store, index);
        reads[1] = read_of(self, below, index);
        memo_put(self, MEMO_READ, store->id, index->id, reads);
        walk_from_read(self, reads[0], index);
        for (enode *passed = store; passed != below; passed = passed->args[0])
            walk_over_store(self, passed, true);
        walk_to_read(self, reads[1]);
        add_instance(self);
    }
    is_news |= make_relevant(self, reads[0]);
    is_news |= make_relevant(self, reads[1]);
    return is_news;
}

bool axiom_extensionality(arrays *self, enode *left, enode *right)
{
    enode *first = left->id < right->id ? left : right;
    enode *second = first == left ? right : left;
    extensionality_certificate *proof = memo_get(self, MEMO_EXTENSIONALITY, first->id, second->id);
    bool is_news = !proof;
    if (!proof) {
        proof = ARENA_NEW(self->arena, extensionality_certificate);
        proof->diff = apply(self, OPERATOR_ARRAY_DIFF, first->sort->index, first, second);
        for (uint32_t i = 0; i < 2; i++) {
            proof->arrays[i] = i ? second : first;
            proof->reads[i] = read_of(self, proof->arrays[i], proof->diff);
        }
        memo_put(self, MEMO_EXTENSIONALITY, first->id, second->id, proof);
        sat_literal clause[2];
        clause[0] = smt_equality(self->core, first, second);
        clause[1] = sat_not(smt_equality(self->core, proof->reads[0], proof->reads[1]));
        smt_add_lemma(self->core, (lemma){.rule = &array_extensionality,
                                          .literals = clause,
                                          .count = 2,
                                          .certificate = proof});
        self->counts.extensionality++;
    }
    is_news |= make_relevant(self, proof->reads[0]);
    is_news |= make_relevant(self, proof->reads[1]);
    smt_make_relevant_literal(self->core,
                              smt_equality(self->core, proof->reads[0], proof->reads[1]));
    return is_news;
}

bool spread_reads(arrays *self)
{
    bool is_news = false;
    bool has_matcher = smt_has_matcher(self->core);
    VECTOR_EACH (each, self->graph.edges) {
        enode *store = (*each)->store;
        bool is_needed = store->sort->facts.recursive;
        for (uint32_t i = 0; i < 2 && (is_needed || (has_matcher && self->allowance > 0)); i++) {
            VECTOR_EACH (read, (*each)->ends[i]->reads) {
                budget_tick(self->budget, 4);
                if ((*read)->args[1]->root != store->args[1]->root)
                    is_news |= axiom_read_through(self, store, (*read)->args[1]);
            }
        }
    }
    return is_news;
}

static void collect_writer(arrays *self, enode *member)
{
    budget_tick(self->budget, 1);
    if ((enode_applies(member, OPERATOR_ARRAY_STORE) ||
         enode_applies(member, OPERATOR_ARRAY_CONST)) &&
        smt_is_relevant(self->core, member))
        VECTOR_PUSH(self->arena, self->writers, member);
}

static void collect_readers(arrays *self, const enode *member)
{
    for (parent_link *link = member->parents; link; link = link->next) {
        budget_tick(self->budget, 1);
        enode *parent = link->parent;
        if (enode_applies(parent, OPERATOR_ARRAY_SELECT) && parent->args[0] == member &&
            smt_is_relevant(self->core, parent))
            VECTOR_PUSH(self->arena, self->readers, parent);
    }
}

/* Pairs each of the readers with each of the writers, and empties both. */
static void instantiate(arrays *self)
{
    for (uint32_t i = 0; i < self->writers.size && self->allowance > 0; i++) {
        enode *writer = self->writers.at[i];
        for (uint32_t j = 0; j < self->readers.size && self->allowance > 0; j++) {
            budget_tick(self->budget, 4);
            enode *index = self->readers.at[j]->args[1];
            if (enode_applies(writer, OPERATOR_ARRAY_STORE))
                axiom_read_through(self, writer, index);
            else
                axiom_read_of_writer(self, writer, index);
        }
    }
    self->readers.size = self->writers.size = 0;
}

static void meet_writers_of(arrays *self, enode *array)
{
    if (self->readers.size > 0)
        CLASS_EACH (member, array)
            collect_writer(self, member);
    instantiate(self);
}

static void meet_readers_of(arrays *self, enode *array)
{
    if (self->writers.size > 0)
        CLASS_EACH (member, array)
            collect_readers(self, member);
    instantiate(self);
}

void axioms_on_relevant(arrays *self, enode *node)
{
    if (enode_applies(node, OPERATOR_ARRAY_STORE))
        axiom_read_of_writer(self, node, node->args[1]);
    if (enode_applies(node, OPERATOR_ARRAY_SELECT)) {
        smt_share(self->core, node->args[1]);
        if (self->allowance > 0)
            VECTOR_PUSH(self->arena, self->readers, node);
        meet_writers_of(self, node->args[0]);
    } else if (self->allowance > 0) {
        collect_writer(self, node);
        meet_readers_of(self, node);
    }
}

void axioms_on_merge(arrays *self, const class_merge *merge)
{
    if (self->allowance <= 0)
        return;
    enode *end = merge->absorbed->next;
    enode *member = merge->first;
    do
        collect_readers(self, member);
    while ((member = member->next) != end);
    meet_writers_of(self, merge->root);
    member = merge->first;
    do
        collect_writer(self, member);
    while ((member = member->next) != end);
    meet_readers_of(self, merge->root);
}
