#include "theory/theories.h"

#include "theory/arith/arith.h"
#include "theory/array/array.h"
#include "theory/bitvector/bitvector.h"
#include "theory/cardinality/cardinality.h"
#include "theory/datatype/datatype.h"

/* In the order of their final checks. Those of datatypes and cardinality look at every class, so
 * they come after the theories that may take many rounds to settle. */
static const theory *const THEORIES[] = {
    &bitvector_theory, &arith_theory, &array_theory, &datatype_theory, &cardinality_theory,
};

search *search_new(arena *arena, store *store)
{
    return search_with_theories(arena, store, THEORIES, sizeof THEORIES / sizeof *THEORIES);
}
