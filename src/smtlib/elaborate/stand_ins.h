/* Uninterpreted sorts that stand for sorts which the store cannot hold.
 *
 * The sort that is meant is one interpretation of its stand-in, so `unsat` holds for it too, as
 * long as nothing relies on the stand-in's elements being finite trees. `sat` needs more: see
 * stand_ins_spoil_model.
 */
#ifndef COPSE_SMTLIB_ELABORATE_STAND_INS_H
#define COPSE_SMTLIB_ELABORATE_STAND_INS_H

#include "smtlib/elaborate/context.h"

typedef enum {
    STANDS_FOR_ANY_SORT,      /* a sort parameter */
    STANDS_FOR_UNSUPPORTED,   /* a sort of a theory that copse lacks */
    STANDS_FOR_DEEP_INSTANCE, /* of a datatype whose recursion is not regular */
} stand_in_kind;

/* `is_infinite` says that the sort that is meant is known to be. */
void stand_in_add(context *context, sort *sort, stand_in_kind kind, bool is_infinite);
bool stands_for(const context *context, const sort *sort, stand_in_kind kind);

/* The stand-in for sort parameters of this name. */
sort *stand_in_for_parameter(context *context, const node *name);

/* To be called before rejecting a sort that should have been a number's. */
void stand_in_note_arithmetic(context *context, const sort *sort);

/* A deep instance gets its constructors on demand, in a datatype that is in bijection with it: its
 * view. These three leave any other sort, and its terms, as they are. */
sort *stand_in_view(context *context, const node *where, sort *sort);
term *stand_in_to_view(context *context, const node *where, term *tree);
term *stand_in_from_view(context *context, const sort *wanted, term *viewed);
/* A macro that applies a constructor or selector of the view to the stand-in. */
symbol *stand_in_member(context *context, sort *stand_in, symbol *member);

/* `fin`, or an unspecified predicate where the sort's infinite trees are not known. */
term *stand_in_fin(context *context, const node *where, term *tree);

/* Why a model of formulas with these subterms may be none for the sorts that are meant, or NULL. */
const char *stand_ins_spoil_model(context *context, term_vector subterms);
/* Whether one of the terms may hold a value of such a stand-in. */
bool stand_ins_are_reached(context *context, term_vector subterms, stand_in_kind kind);

#endif
