/* The state of one piece of output, shared by the printers. */
#ifndef COPSE_SMTLIB_PRINT_PRINTER_H
#define COPSE_SMTLIB_PRINT_PRINTER_H

#include "smtlib/print/names.h"
#include "smtlib/print/print.h"

typedef struct {
    text *out;
    arena *scratch;
    bool shows_forall;
    bool shares; /* by let; set when writing the terms out in full would be much longer */
    name_set names;
    map closed_names, open_names; /* what let has named, by term id */
    map variable_names;           /* of those in scope, by term id */
    map symbol_names, sort_names; /* by id, for a script that declares them anew */
} printer;

printer printer_open(text *out);
void printer_close(printer *printer);

/* Comes before terms are written: keeps bound names off their symbols, and sets `shares`. */
void printer_prepare(printer *printer, term *const *roots, uint32_t count);

void write_sort(printer *printer, const sort *sort);
void write_literal(printer *printer, const term *literal);
/* Just the name, as in a declaration. */
void write_name(printer *printer, const symbol *symbol);
/* As at the head of an application. */
void write_symbol(printer *printer, const symbol *symbol);
void write_term(printer *printer, term *root);

/* Writes `f ((x S)...) R`, and brings the parameters into scope until parameters_leave. */
void write_signature(printer *printer, const symbol *function, term *const *parameters);
void parameters_leave(printer *printer, const symbol *function, term *const *parameters);
/* A whole define-funs-rec command. */
void write_recursive_definitions(printer *printer, symbol *const *functions,
                                 const definition *rules, uint32_t count);

/* The start of a script: all that the roots mention, under unique names. `meanings` has
 * definitions, by symbol id, for functions that are to be defined although they are not recursive
 * symbols. */
void write_declarations(printer *printer, term_vector roots, const map *meanings,
                        bool default_values);

#endif
