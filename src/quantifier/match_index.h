/* Which programs to run on which nodes, given what has happened in the e-graph.
 *
 * Programs are listed by tier and by the symbol of their seed. A relevant node enters the tiers one
 * after another, and is run through the programs of each as it does; joins see only the nodes that
 * have entered. So each match is found once, when the last of its nodes enters. A merge, or a new
 * member of a class, wakes a node that has entered only if an active trigger has that pair of
 * parent and child, or compares that argument. All of this follows decisions and scopes.
 */
#ifndef COPSE_QUANTIFIER_MATCH_INDEX_H
#define COPSE_QUANTIFIER_MATCH_INDEX_H

#include "quantifier/match_code.h"
#include "quantifier/trail.h"

/* Places of arguments are told apart modulo this; fewer would wake more nodes in vain. */
enum { INDEXED_PLACES = 4 };

typedef struct {
    VECTOR(const match_program *) programs;
    enode_vector entered;
} match_list;

/* For a symbol; or for a sort, whose classes the seeds that are variables match. The masks only
 * ever grow, so they may claim too much. */
typedef struct {
    match_list tiers[TIER_COUNT];
    uint64_t children[INDEXED_PLACES]; /* a mask of the symbols below it in triggers */
    uint32_t compared;                 /* a mask of the places that must be equal to something */
    bool is_child;
} match_entry;

typedef struct {
    uint32_t tiers;          /* how many it has entered */
    uint32_t is_taken;       /* a node congruent to it has been let in */
    uint32_t class_tiers;    /* how many its class has entered, for those who want any term */
    uint32_t woken, scanned; /* the last update that did so */
} node_progress;

/* Set the first two fields; the rest starts as zero. */
typedef struct {
    smt *core;
    undo_trail *trail;
    enode_vector relevant, merged; /* the news, in order */
    uint32_t relevant_read, merged_read;
    map entries;
    VECTOR(node_progress *) progress; /* by node */
    uint32_t updates;
    enode_vector fresh, woken; /* what the last update found */
} match_index;

match_entry *match_entry_of_symbol(match_index *index, const symbol *symbol);
match_entry *match_entry_of_sort(match_index *index, const sort *sort);
node_progress *match_progress(match_index *index, const enode *node);

/* The list in which the program is, and from which its seeds come. It has a seed. */
match_list *match_index_add(match_index *index, const match_program *program);

static inline bool match_index_has_news(const match_index *index)
{
    return index->relevant_read < index->relevant.size || index->merged_read < index->merged.size;
}

/* Reads the news: `fresh` gets the nodes that have become relevant, and `woken` those that have
 * entered a tier and may now match more. */
void match_index_update(match_index *index);

static inline bool enode_has_symbol(const enode *node)
{
    return node->kind == ENODE_APPLY || node->kind == ENODE_SELECT || node->kind == ENODE_CONSTRUCT;
}

#endif
