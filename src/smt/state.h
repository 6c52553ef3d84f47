/* The data of the CDCL(T) core, for its own files. */
#ifndef COPSE_SMT_STATE_H
#define COPSE_SMT_STATE_H

#include "circuit/circuit.h"
#include "smt/classes.h"
#include "smt/egraph_access.h"
#include "smt/relevancy.h"
#include "smt/search.h"

enum { MOST_THEORIES = 8 };

typedef struct theory_slot {
    const theory *table;
    void *self;
    struct theory_slot *next; /* the next one that is made */
    arena arena;
    uint32_t scope; /* how many scopes were open when it was made */
    theory_id id;
} theory_slot;

/* A bit for each theory_id. */
typedef uint32_t theory_set;

typedef struct {
    uint32_t node : 31;     /* its id plus one, or 0 */
    bool was_flattened : 1; /* into clauses; a second use gets a literal, which keeps sharing */
    uint32_t literal : 31;
    bool has_literal : 1;
} encoding;

/* An application whose arguments from `next` on may still lack nodes. */
typedef struct {
    uint32_t term, next;
} encoding_step;

typedef struct {
    encoding *entry;
    encoding before;
} encoding_change;

typedef struct {
    uint32_t tag;
    theory_id watcher;
} variable_watch;

/* What a theory has missed, because it began to listen under decisions. */
enum { MISSED_ASSIGNMENT, MISSED_RELEVANT_LITERAL, MISSED_RELEVANT_NODES };

typedef struct {
    egraph_mark graph;
    relevancy_mark relevancy;
    uint32_t encoded, watched, attached, named, single_valued, groups;
    uint32_t assignments, countable_constraints;
} smt_scope;

struct smt {
    arena *arena;
    store *store;
    sat *sat;
    egraph graph;
    relevancy relevancy;
    VECTOR(smt_scope) scopes;
    literal_vector assumptions;

    theory_slot theories[MOST_THEORIES + 1]; /* by id */
    uint32_t theory_count;
    theory_slot *first_made;
    theory_set made, hearing_all;
    VECTOR(uint8_t) sort_owners; /* by sort id: the owner plus one, or 0 if not yet asked */
    map operator_owners;         /* by symbol id, likewise */

    literal_vector clause;  /* a stack of the clauses being built */
    enode_vector arguments; /* likewise */
    literal_vector lemma;   /* scratch, like the next */
    term_vector operands;
    circuit *gates; /* made on first use */
    index_vector gate_operands;
    /* By term id, and in pages, since the store may be far larger than this problem. */
    VECTOR(encoding *) encodings;
    VECTOR(encoding_change) encoded;
    VECTOR(encoding_step) steps; /* a stack */
    map only_values;             /* by the id of a sort with one value: a node of it */
    index_vector single_valued;
    group_vector groups;
    uint32_t countable_constraints;

    /* By node id or variable, and only as long as needed. Each list of ids is for a pop to undo. */
    index_vector theory_variables, attached; /* the variable plus one */
    index_vector generations;
    uint32_t generation;
    term_vector terms;
    index_vector named;
    VECTOR(variable_watch) watches;
    index_vector watched;
    index_vector tokens; /* of smt_imply */

    uint32_t assignments; /* how much of the SAT trail the watchers have been told */
    backlog missed;
    literal_vector conflict; /* true literals */
    bool has_conflict, wants_restart;

    /* Of the running final check, or the last one. */
    arena check_memory;
    classes classes;
    bool *shared;   /* by class */
    value **values; /* by class, in the last model */
    const char *gave_up;
};

#define THEORIES_EACH(slot, core) \
    for (theory_slot * (slot) = (core)->first_made; (slot); (slot) = (slot)->next)

static inline bool theory_is_in(theory_set set, theory_id id)
{
    return set >> id & 1;
}

/* The theories that hear of a node. */
static inline theory_set audience_of(const smt *core, const enode *node)
{
    return (core->made & (1U << node->sort_owner | 1U << node->term_owner)) | core->hearing_all;
}

enum { ENCODING_PAGE = 64 };

/* All zero for a term that has not been met. */
static inline encoding encoding_of(const smt *core, const term *subject)
{
    uint32_t page = subject->id / ENCODING_PAGE;
    bool exists = page < core->encodings.size && core->encodings.at[page];
    return exists ? core->encodings.at[page][subject->id % ENCODING_PAGE] : (encoding){0};
}

static inline enode *encoded_node(const smt *core, const term *subject)
{
    uint32_t number = encoding_of(core, subject).node;
    return number ? core->graph.nodes.at[number - 1] : NULL;
}

/* Whether the model chooses the application's value. A selector on its own constructor, and an
 * operator that a theory interprets, leave no choice. */
static inline bool is_open_point(const enode *application)
{
    if (application->kind != ENODE_SELECT)
        return application->kind == ENODE_APPLY &&
               (!application->term_owner || application->is_open);
    const enode *generator = application->args[0]->root->generator;
    return application->is_mentioned && generator &&
           generator->symbol != application->symbol->constructor;
}

/* owners.c. These make the owner if that is due; 0 means none. */
void smt_list_theory(smt *core, const theory *table);
void smt_make_theory(smt *core, theory_id id);
theory_id smt_owner_of_sort(smt *core, const sort *sort);
theory_id smt_owner_of_term(smt *core, const term *subject);
theory_id smt_owner_of_operator(smt *core, symbol *operation);
/* Frees the theories of the scope that was just popped, and has the others pop. */
void smt_pop_theories(smt *core);

/* nodes.c */
enode *smt_mention_node(smt *core, enode_key key, sort *sort);
void smt_forget_nodes(smt *core, const smt_scope *scope);

/* propagate.c */
sat_theory smt_as_sat_theory(smt *core);
bool smt_has_news(const smt *core);

/* inference.c: appends the negated literals of a lemma, but for `implied`, and why its pairs are
 * equal. A conflict implies SAT_FALSE; for the whole clause, pass SAT_TRUE. */
void smt_expand(smt *core, const lemma *claim, sat_literal implied, literal_vector *reason);
lemma smt_lemma_of_egraph(const egraph_inference *inference);

/* encode.c */
encoding *smt_change_encoding(smt *core, term *subject);
/* What the owner of the equation's sort wants encoded in its place. */
term *smt_rewrite_equation(smt *core, term *equation);
enode_pair smt_equation_sides(smt *core, term *equation);

/* gates.c: the last two take their literals from the top of `clause`, from `first` on. */
void smt_push_literal(smt *core, sat_literal literal);
void smt_define_binary(smt *core, sat_literal first, sat_literal second);
sat_literal smt_ite_gate(smt *core, sat_literal condition, sat_literal then, sat_literal otherwise);
void smt_need_branch(smt *core, relevancy_item owner, sat_literal condition, relevancy_item then,
                     relevancy_item otherwise);
void smt_define_from(smt *core, uint32_t first);
sat_literal smt_or_gate(smt *core, uint32_t first);

/* assert.c: the clause from `first` on is input, if the condition is true. */
void smt_assert_clause(smt *core, sat_literal condition, uint32_t first);

/* distinct.c */
sat_literal smt_distinct_literal(smt *core, term *formula);
void smt_assert_distinct(smt *core, term *formula);
/* Without decisions. */
void smt_link_groups(smt *core);

/* classes.c: the fields of the root's generator, or else the parts of its attached node. */
void smt_append_parts(smt *core, const enode *root, enode_vector *parts);

/* sharing.c: for each class, whether it needs a value of its own. */
const bool *smt_shared_classes(smt *core);

/* final_check.c: false if the search must go on. */
bool smt_final_check(smt *core);

/* combination.c: false if the theories' values called for new atoms or lemmas. */
bool smt_values_agree(smt *core);

#endif
