#include "smtlib/command/derivation.h"

#include "horn/derivation.h"
#include "smtlib/print/print.h"

/* Steps and assertions are counted from 1. */
static void print_steps(text *out, const derivation *proof)
{
    text_add(out, "(derivation");
    for (uint32_t i = 0; i < proof->steps.size; i++) {
        derivation_step step = proof->steps.at[i];
        text_format(out, "\n  (step %u ", i + 1);
        print_term(out, step.fact);
        text_format(out, " :assertion %u", step.assertion + 1);
        for (uint32_t j = 0; j < step.premises.size; j++)
            text_format(out, "%s%u", j == 0 ? " :from (" : " ", step.premises.at[j] + 1);
        text_add(out, step.premises.size > 0 ? "))" : ")");
    }
    text_add_char(out, ')');
}

static void draw_steps(text *out, arena *scratch, const derivation *proof)
{
    text_add(out, "digraph derivation {\n  node [shape=box];\n");
    for (uint32_t i = 0; i < proof->steps.size; i++) {
        derivation_step step = proof->steps.at[i];
        text label = {.arena = scratch};
        text_format(&label, "assertion %u\n", step.assertion + 1);
        print_term(&label, step.fact);
        text_format(out, "  s%u [", i + 1);
        print_graph_label(out, text_string(&label));
        text_add(out, "];\n");
        VECTOR_EACH (premise, step.premises)
            text_format(out, "  s%u -> s%u;\n", *premise + 1, i + 1);
    }
    text_add_char(out, '}');
}

void reply_derivation(session *session)
{
    const derivation *proof = session->answer.outcome.derivation;
    if (session->options.graphviz)
        draw_steps(&session->reply, &session->scratch, proof);
    else
        print_steps(&session->reply, proof);
}

void command_get_derivation(session *session, node *command)
{
    const outcome *last = &session->answer.outcome;
    if (!session->answer.stands || last->verdict != VERDICT_UNSAT)
        session_refuse(session, command,
                       "there is no derivation: no check has just refuted the assertions");
    if (!last->derivation)
        session_refuse(session, command,
                       "there is no derivation: the Horn engine did not find this refutation; "
                       "(set-logic HORN) lets it go first");
    reply_derivation(session);
}
