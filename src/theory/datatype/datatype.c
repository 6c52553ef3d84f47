/* The theory's table. */
#include "theory/datatype/state.h"

static bool owns_term(const term *subject)
{
    return subject->kind == TERM_TEST || subject->kind == TERM_FIN;
}

static bool owns_sort(const sort *sort)
{
    return sort->kind == SORT_DATATYPE || sort->kind == SORT_CODATATYPE;
}

static void *create(smt *core, theory_id id, arena *arena)
{
    (void)id;
    datatypes *self = ARENA_NEW(arena, datatypes);
    self->core = core;
    self->store = smt_store(core);
    self->arena = arena;
    return self;
}

static bool is_wrapper(const sort *sort)
{
    return sort->constructor_count == 1 && sort->constructors[0]->arity == 1 &&
           !sort->facts.recursive && sort->constructors[0]->domain[0]->kind != SORT_BOOL;
}

/* A record of one field is equal where its field is, and counting sees more of the field. */
static term *rewrite(void *data, term *subject)
{
    if (subject->kind != TERM_EQUAL || !is_wrapper(subject->args[0]->sort))
        return subject;
    store *store = ((datatypes *)data)->store;
    symbol *selector = subject->args[0]->sort->constructors[0]->selectors[0];
    term *left = term_select(store, selector, subject->args[0]);
    return term_equal(store, left, term_select(store, selector, subject->args[1]));
}

static sat_literal encode_atom(void *data, term *atom)
{
    datatypes *self = data;
    enode *subject = smt_node(self->core, atom->args[0]);
    if (atom->kind == TERM_FIN)
        return datatypes_fin_atom(self, subject);
    datatypes_split_eagerly(self, subject);
    return datatypes_tester(self, subject, atom->symbol);
}

static void take_node(void *data, enode *node)
{
    datatypes *self = data;
    self->has_codata |= node->sort->kind == SORT_CODATATYPE;
    if (node->kind == ENODE_SELECT && node->is_mentioned)
        datatypes_split_eagerly(self, node->args[0]);
}

static void classes_merged(void *data, const class_merge *merge)
{
    datatypes *self = data;
    const enode *root = merge->root->root;
    if (root->generator && !root->generator->is_value && root->sort->kind == SORT_DATATYPE &&
        root->sort->facts.recursive)
        VECTOR_PUSH(self->arena, self->changed, root->id);
}

static void propagate(void *self)
{
    datatypes_check_acyclic(self, false);
}

static void inprocess(void *self, bool is_first)
{
    if (!is_first)
        datatypes_narrow_differences(self);
}

static final_result final_check(void *data, check_stage stage)
{
    datatypes *self = data;
    if (stage != STAGE_OWN)
        return FINAL_ACCEPT;
    datatypes_check_acyclic(self, true);
    bool passes = !smt_in_conflict(self->core) && datatypes_check_finiteness(self) &&
                  datatypes_check_bisimilar(self) && datatypes_check_leaves(self);
    return passes ? FINAL_ACCEPT : FINAL_CONTINUE;
}

static void push(void *data)
{
    datatypes *self = data;
    VECTOR_PUSH(self->arena, self->scopes,
                (datatype_scope){smt_nodes(self->core)->size, self->noted.size,
                                 self->fin_atoms.size, self->infinite_sorts.size,
                                 self->has_narrowed});
    self->has_narrowed = false;
}

static void pop(void *data)
{
    datatypes *self = data;
    datatype_scope scope = VECTOR_POP(self->scopes);
    while (self->noted.size > scope.noted) {
        uint32_t last = VECTOR_POP(self->noted);
        self->lemmas.at[last / NODE_LEMMA_KINDS] &= (uint8_t) ~(1U << last % NODE_LEMMA_KINDS);
    }
    while (self->infinite_sorts.size > scope.infinite_sorts)
        map_remove(&self->only_infinite, VECTOR_POP(self->infinite_sorts));
    self->fin_atoms.size = scope.fin_atoms;
    self->has_narrowed = scope.has_narrowed;
    /* A check in the scope may have emptied the list, but then it found no cycle. */
    uint32_t kept = 0;
    VECTOR_EACH (id, self->changed)
        if (*id < scope.nodes)
            self->changed.at[kept++] = *id;
    self->changed.size = kept;
}

const theory datatype_theory = {
    .name = "datatype",
    .owns_term = owns_term,
    .owns_sort = owns_sort,
    .made_for_sorts = true,
    .propagates_early = true,
    .create = create,
    .rewrite = rewrite,
    .encode_atom = encode_atom,
    .take_node = take_node,
    .classes_merged = classes_merged,
    .propagate = propagate,
    .inprocess = inprocess,
    .final_check = final_check,
    .push = push,
    .pop = pop,
};
