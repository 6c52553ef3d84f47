#include "smtlib/command/outline.h"

#include "induction/outline.h"
#include "model/array.h"
#include "smtlib/print/printer.h"
#include "solver/check.h"

static void write_part(printer *printer, store *store, const char *before, term *part,
                       const char *after)
{
    part = spell_array_literals(store, part);
    printer_prepare(printer, &part, 1);
    text_add(printer->out, before);
    write_term(printer, part);
    text_add(printer->out, after);
}

/* The measures of an induction have the variables of the statement. */
static void write_argument(printer *printer, store *store, const outline_step *step)
{
    static const char *const methods[] = {[BY_CASES] = "cases",
                                          [BY_INDUCTION] = "induction",
                                          [BY_COINDUCTION] = "coinduction",
                                          [BY_FINITENESS] = "finite-induction",
                                          [BY_INSTANCES] = "instances"};
    uint32_t claims = printer->names.claims.size;
    for (uint32_t i = 0; step->method != BY_COINDUCTION && i < step->variables.size; i++)
        map_put(printer->scratch, &printer->variable_names, step->variables.at[i]->id,
                (void *)names_claim(&printer->names, step->variables.at[i]->name));
    text_format(printer->out, "(set-info :argument (%s", methods[step->method]);
    VECTOR_EACH (detail, step->details)
        write_part(printer, store, step->method == BY_COINDUCTION ? "\n  " : " ", *detail, "");
    text_add(printer->out, "))\n");
    VECTOR_EACH (variable, step->variables)
        map_remove(&printer->variable_names, (*variable)->id);
    names_release(&printer->names, claims);
}

static void declare_all(printer *printer, store *store, const outline *proof)
{
    map meanings = {0};
    for (uint32_t i = 0; i < proof->functions.size; i++)
        map_put(printer->scratch, &meanings, proof->functions.at[i]->id, &proof->definitions.at[i]);
    term_vector roots = {0};
    VECTOR_EACH (axiom, proof->axioms)
        VECTOR_PUSH(printer->scratch, roots, spell_array_literals(store, *axiom));
    VECTOR_EACH (step, proof->steps) {
        VECTOR_PUSH(printer->scratch, roots, step->statement);
        VECTOR_EACH (detail, step->details)
            VECTOR_PUSH(printer->scratch, roots, *detail);
    }
    VECTOR_PUSH(printer->scratch, roots, proof->goal);
    write_declarations(printer, roots, &meanings, false);
}

static void print_outline(text *out, store *store, const outline *proof)
{
    printer printer = printer_open(out);
    declare_all(&printer, store, proof);
    VECTOR_EACH (axiom, proof->axioms)
        write_part(&printer, store, "(assert ", *axiom, ")\n");
    for (uint32_t i = 0; i < proof->steps.size; i++) {
        const outline_step *step = &proof->steps.at[i];
        text_format(out, "; lemma %u\n", i + 1);
        write_argument(&printer, store, step);
        write_part(&printer, store, "(push 1)\n(assert (not ", step->statement,
                   "))\n(check-sat)\n(pop 1)\n");
        write_part(&printer, store, "(assert ", step->statement, ")\n");
    }
    write_part(&printer, store, "; the goal\n(assert ", proof->goal, ")\n(check-sat)");
    printer_close(&printer);
}

void command_get_proof_outline(session *session, node *command)
{
    const outcome *last = &session->answer.outcome;
    if (!session->answer.stands || last->verdict != VERDICT_UNSAT)
        session_refuse(session, command, "there is no proof: no check has just answered unsat");
    const solver *solver = session_solver(session);
    const outline *proof = last->outline;
    /* A proof without lemmas is its one step. */
    outline plain = {0};
    if (!proof) {
        term_vector formulas = solver_formulas(solver, &session->scratch);
        plain.goal = term_and(solver->store, formulas.at, formulas.size);
    }
    print_outline(&session->reply, solver->store, proof ? proof : &plain);
}
