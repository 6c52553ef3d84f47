#include "smtlib/command/doubts.h"

#include "smtlib/command/abstract_values.h"
#include "smtlib/command/withheld.h"
#include "smtlib/elaborate/stand_ins.h"

/* A definition that nothing calls only has to have a solution. The solver may have found one that
 * depends on the size of a stand-in. */
static const char *doubt_about_uncalled(session *session)
{
    context *context = &session->context;
    VECTOR_EACH (function, session->problem.solver.recursive) {
        term_vector reached = reached_by_body(context, *function);
        const char *doubt = stand_ins_spoil_model(context, reached);
        if (doubt && solutions_of(session, *function, reached) == SOLUTIONS_UNKNOWN)
            return doubt;
    }
    return NULL;
}

const char *doubt_about_model(session *session, term_vector reached)
{
    context *context = &session->context;
    if (session->problem.polymorphic.size > 0)
        return "incomplete: a polymorphic assertion was tried at some sorts only";
    const char *doubt = context_recall(context, RECORD_DOUBT, 0);
    if (!doubt && context->has_stand_ins)
        doubt = stand_ins_spoil_model(context, reached);
    if (!doubt && context->has_stand_ins)
        doubt = doubt_about_uncalled(session);
    return doubt ? doubt : abstract_values_spoil_model(session);
}

const char *doubt_about_refutation(session *session, term_vector reached)
{
    context *context = &session->context;
    bool has_defaults = session->options.settings.default_values;
    if (has_defaults && stand_ins_are_reached(context, reached, STANDS_FOR_DEEP_INSTANCE))
        return "incomplete: the default values of a datatype that is not regular are not known";
    if (has_defaults && session->problem.defaults.size > 0 &&
        stand_ins_are_reached(context, reached, STANDS_FOR_ANY_SORT))
        return "incomplete: a selector's default may have been set at some instance of the goal";
    return abstract_values_spoil_refutation(session);
}
