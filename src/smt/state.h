/* The data of the search engine, for its own files.
 *
 * Solving goes in rounds. The SAT core and the e-graph find a full assignment; the final checks
 * either accept it or ask for lemmas, which are added once the decisions have been taken back.
 */
#ifndef COPSE_SMT_STATE_H
#define COPSE_SMT_STATE_H

#include "smt/classes.h"
#include "smt/search.h"

typedef struct {
    node *node;
    sat_literal literal;
    bool has_literal;
    bool was_flattened; /* into a clause; a second use gets a literal, which keeps sharing */
} encoding;

typedef struct {
    encoding *entry;
    encoding before;
} encoding_change;

/* A top-level clause that gives a node one of some values. */
typedef struct {
    node *subject;
    uint32_t first, count; /* in domain_values */
} domain;

/* A `distinct` that is too wide for an atom for each pair. */
typedef struct {
    sat_literal literal;
    term *formula;
} distinct_group;

typedef enum {
    LEMMA_SPLIT,        /* the subject has one of the generators of its sort */
    LEMMA_DEFINE_FIN,   /* a constructor node is finite exactly when its fields are */
    LEMMA_THE_INFINITE, /* if infinite, the subject is the only infinite tree of its sort */
    LEMMA_NOT_FIN,      /* given the premises, the subject is infinite */
    LEMMA_EQUAL,        /* given the premises, the subject is the other node */
    LEMMA_HINT,         /* try first that the subject is the other node, or else the value */
} lemma_kind;

typedef struct {
    lemma_kind kind;
    node *subject, *other;
    term *value;
    uint32_t first_premise, premise_count;
} lemma;

/* Nodes that stand for the only value, and the only infinite tree, of a sort. */
typedef struct {
    node *only_value, *only_infinite;
} sort_nodes;

typedef struct {
    egraph_mark graph;
    uint32_t encoded, lemma_subjects, noted_sorts, domains, domain_values, groups;
    uint32_t fin_atoms, scarce_atoms;
    bool has_narrowed;
} search_scope;

struct search {
    arena *arena;
    store *store;
    sat *sat;
    egraph graph;
    VECTOR(search_scope) scopes;
    literal_vector clause; /* a stack of the clauses being built */
    node_vector arguments; /* likewise */
    literal_vector assumptions;

    /* By term id, and in pages, since the store may be far larger than this problem. */
    VECTOR(encoding *) encodings;
    VECTOR(encoding_change) encoded;
    VECTOR(sort_nodes) by_sort;
    index_vector noted_sorts;
    uint32_t fin_atoms;

    VECTOR(lemma) lemmas; /* asked for and not yet added */
    literal_vector premises;
    VECTOR(lemma) lemma_subjects; /* whose kinds are noted in their nodes */
    arena round_memory;
    classes classes; /* of the last full assignment */

    VECTOR(domain) domains;
    node_vector domain_values;
    VECTOR(distinct_group) groups;
    uint32_t scarce_atoms;  /* how many constraints there are that counting could use */
    uint32_t counted_atoms; /* and were, when it last ran before a search */
    uint64_t next_count, count_backoff, conflicts_at_count;
    bool has_hinted;
    bool may_retry_count;   /* a colouring was left incomplete */
    uint32_t count_retries; /* each doubles the effort */
    uint64_t retry_after;   /* so many more ticks of search */
    bool has_narrowed;      /* in this scope */
};

enum { ENCODING_PAGE = 64 };

/* All zero for a term that has not been met. */
static inline encoding encoding_of(const search *search, const term *subject)
{
    uint32_t page = subject->id / ENCODING_PAGE;
    bool exists = page < search->encodings.size && search->encodings.at[page];
    return exists ? search->encodings.at[page][subject->id % ENCODING_PAGE] : (encoding){0};
}

/* A selector on its own constructor has no choice to record. */
static inline bool is_open_point(const node *application)
{
    if (application->kind != NODE_SELECT)
        return application->kind == NODE_APPLY;
    const node *generator = application->args[0]->root->generator;
    return application->is_mentioned && generator &&
           generator->symbol != application->symbol->constructor;
}

/* encode.c */
node *node_of(search *search, term *subject);
sat_literal literal_of(search *search, term *formula);
encoding *change_encoding(search *search, term *subject);
/* The sides of an equation, or of the fields that it comes down to. */
void equation_nodes(search *search, term *equation, node *sides[2]);

/* gates.c: these take their literals from the top of `clause`, from `first` on. */
void push_literal(search *search, sat_literal literal);
void add_clause_from(search *search, uint32_t first);
sat_literal disjunction_from(search *search, uint32_t first);
void add_ternary(search *search, sat_literal first, sat_literal second, sat_literal third);
sat_literal choice_gate(search *search, sat_literal condition, sat_literal then,
                        sat_literal otherwise);

/* distinct.c */
sat_literal distinct_literal(search *search, term *formula);
void assert_distinct(search *search, term *formula);

/* lemmas.c */
node *make_node(search *search, node_kind kind, sort *sort, const void *label, uint32_t first);
node *field_node(search *search, node *subject, symbol *selector);
sat_literal tester_literal(search *search, node *subject, symbol *constructor);
node *fin_node(search *search, node *subject);
void split_eagerly(search *search, node *subject);
void request_lemma(search *search, lemma wanted);
void add_requested_lemmas(search *search);

/* The final checks, which request lemmas: finiteness.c, bisimilar.c and shortage.c. */
void check_finiteness(search *search);
void check_bisimilar(search *search);
void check_shortage(search *search);

/* narrowing.c: asserts differences of fields that follow without decisions. */
void narrow_differences(search *search);

/* apart.c: for each class of the last full assignment, whether it needs a value of its own. */
bool *classes_kept_apart(arena *arena, const search *search);

/* counting.c */
void note_domain(search *search, const sat_literal *literals, uint32_t count);
/* Looks for more different nodes than values. With `hint`, first tries to give each a value, and
 * requests that as hints. False on a conflict. */
bool count_values(search *search, bool hint, literal_vector *conflict);

#endif
