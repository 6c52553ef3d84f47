/* Sorts, and what the analysis has found out about their trees.
 *
 * A sort either has constructors (Bool, with false before true, datatypes and codatatypes) or has
 * literals as its constant generators. A datatype sort is well-founded: none of its values has an
 * infinite path that stays in datatype sorts. No cycle of sorts mixes the two kinds.
 *
 * As a part of a tree an array is a leaf, and counts as finite whatever it holds. A datatype may
 * recurse through the elements of an array, and is well-founded along those paths too.
 */
#ifndef COPSE_TERM_SORT_H
#define COPSE_TERM_SORT_H

#include "term/types.h"

typedef enum {
    SORT_BOOL,
    SORT_DATATYPE,
    SORT_CODATATYPE,
    SORT_UNINTERPRETED,
    SORT_INT,
    SORT_REAL,
    SORT_STRING,
    SORT_BITVECTOR,
    SORT_ARRAY,
} sort_kind;

/* Counts saturate here: "infinitely many, or more than any formula can tell from that". */
#define SORT_MANY (UINT64_C(1) << 62)

/* The paper's sets are: S_0F finite_count == 0, S_FF finite_count < SORT_MANY,
 * S_0I infinite_count == 0, S_1I infinite_count == 1, S_FI infinite_count < SORT_MANY. */
typedef struct {
    uint64_t finite_count, infinite_count;
    /* The root of the default value, whose fields are the defaults of their sorts. Following
     * these ends, unless it goes round codatatypes that have no finite value. */
    symbol *default_constructor;
    /* How to make an infinite tree: this constructor, with an infinite tree in this field. For a
     * sort with exactly one, the other fields have one value each, and this spells u_s. */
    symbol *infinite_constructor;
    uint32_t infinite_field;
    uint64_t least_size;    /* constructors in the smallest finite value; SORT_MANY if none */
    uint32_t component;     /* shared by mutually recursive sorts; no field has a higher one */
    bool recursive;         /* lies on a cycle of sorts */
    bool has_uninterpreted; /* is, or reaches, an uninterpreted sort */
    bool has_array;         /* is, or reaches, an array sort */
    bool hides_infinite;    /* reaches infinite trees inside an array, where `fin` does not look */
} sort_facts;

struct sort {
    uint32_t id;
    sort_kind kind;
    const char *name;      /* as the user knows it, without bars */
    uint32_t width;        /* of a bit-vector */
    uint64_t bound;        /* the size of an uninterpreted sort; 0 when taken as infinite */
    sort *index, *element; /* of an array */
    uint32_t constructor_count;
    symbol **constructors;
    sort_facts facts;
    void *origin; /* the front end's own, such as the parameters of an instance */
};

/* Int, Real, String or a bit-vector sort, made on first use. */
sort *sort_builtin(store *store, sort_kind kind, uint32_t width);
sort *sort_uninterpreted(store *store, const char *name);
/* Made on first use. If a part still awaits sorts_analyse, then so does the result. */
sort *sort_array(store *store, sort *index, sort *element);

/* A datatype or codatatype. Fill it with symbol_constructor, then call sorts_analyse. */
sort *sort_declare(store *store, sort_kind kind, const char *name, uint32_t constructor_count);

static inline bool sort_has_constructors(const sort *sort)
{
    return sort->kind <= SORT_CODATATYPE;
}

static inline uint64_t sort_size(const sort *sort)
{
    uint64_t size = sort->facts.finite_count + sort->facts.infinite_count;
    return size < SORT_MANY ? size : SORT_MANY;
}

#endif
