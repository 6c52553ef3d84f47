/* The response to get-model. Each definition comes after those that it uses. */
#include "model/define.h"
#include "smtlib/print/printer.h"
#include "term/literal.h"
#include "term/walk.h"
#include "util/components.h"

#include <inttypes.h>

enum {
    HAS_DEFINED_SYMBOL = TERM_HAS_CONSTANT | TERM_HAS_FUNCTION | TERM_HAS_RECURSION |
                         TERM_HAS_SELECTOR | TERM_HAS_OPERATOR
};

static digraph uses_among(arena *scratch, const model_definitions *defined)
{
    map places = {0};
    for (uint32_t i = 0; i < defined->symbols.size; i++)
        map_put_number(scratch, &places, defined->symbols.at[i]->id, i);
    index_vector starts = {0};
    index_vector targets = {0};
    VECTOR_EACH (rule, defined->rules) {
        VECTOR_PUSH(scratch, starts, targets.size);
        term_vector parts = term_subterms(scratch, &rule->body, 1, HAS_DEFINED_SYMBOL);
        VECTOR_EACH (part, parts)
            if (((*part)->kind == TERM_APPLY || (*part)->kind == TERM_SELECT) &&
                map_has(&places, (*part)->symbol->id))
                VECTOR_PUSH(scratch, targets,
                            (uint32_t)map_get_number(&places, (*part)->symbol->id));
    }
    VECTOR_PUSH(scratch, starts, targets.size);
    return (digraph){defined->symbols.size, starts.at, targets.at};
}

/* A selector or a division shadows itself, and hands on where it is not open. This is the start
 * of that `ite`, which is written by hand since a term would be simplified out of shape. */
static void write_closed_case(printer *printer, store *store, symbol *partial, definition rule)
{
    text_add(printer->out, "(ite ");
    if (partial->kind == SYMBOL_SELECTOR) {
        text_add(printer->out, "((_ is ");
        write_name(printer, partial->constructor);
        text_add(printer->out, ") ");
    } else {
        text_add(printer->out, "(distinct ");
        write_literal(printer, term_nth_literal(store, partial->range, 0));
        text_add_char(printer->out, ' ');
    }
    write_term(printer, rule.parameters[partial->arity - 1]);
    text_add(printer->out, ") ");
    write_term(printer, term_apply(store, partial, rule.parameters));
    text_add_char(printer->out, ' ');
}

static void write_definition(printer *printer, store *store, symbol *defined, definition rule)
{
    bool partial = defined->kind != SYMBOL_FUNCTION;
    printer_prepare(printer, &rule.body, 1);
    if (partial)
        names_reserve(&printer->names, defined->name);
    text_add(printer->out, "(define-fun ");
    write_signature(printer, defined, rule.parameters);
    text_add_char(printer->out, ' ');
    if (partial)
        write_closed_case(printer, store, defined, rule);
    write_term(printer, rule.body);
    parameters_leave(printer, defined, rule.parameters);
    text_add(printer->out, partial ? "))" : ")");
}

/* SMT-LIB has no definition that says this. A name may hold a line break, which would end the
 * comment. */
static void write_sizes(printer *printer, const model *model)
{
    VECTOR_EACH (each, model->store->sorts) {
        uint64_t size = 0;
        VECTOR_EACH (bound, model->bounds)
            size = bound->sort == *each ? bound->size : size;
        if (size == 0)
            continue;
        text *out = printer->out;
        size_t start = out->length;
        text_add(out, "  ; cardinality of ");
        write_sort(printer, *each);
        for (char *next = out->bytes + start; next < out->bytes + out->length; next++)
            if (*next == '\n' || *next == '\r')
                *next = ' ';
        text_format(out, " is %" PRIu64 "\n", size);
    }
}

/* The solver's own functions take names that neither the user's symbols nor each other have. */
static void name_helpers(printer *printer, const store *store, symbol_vector defined)
{
    name_set taken = {.arena = printer->scratch};
    bool has_reserved = false;
    VECTOR_EACH (each, defined) {
        if (!(*each)->internal)
            continue;
        for (uint32_t i = 0; !has_reserved && i < store->symbols.size; i++)
            if (!store->symbols.at[i]->internal)
                names_reserve(&taken, store->symbols.at[i]->name);
        has_reserved = true;
        const char *name = names_claim(&taken, (*each)->name);
        names_reserve(&printer->names, name);
        map_put(printer->scratch, &printer->symbol_names, (*each)->id, (void *)name);
    }
}

void print_model(text *out, model *model, symbol *const *declared, uint32_t count)
{
    printer printer = printer_open(out);
    arena *scratch = printer.scratch;
    model_definitions defined = model_as_definitions(scratch, model, declared, count);
    components groups = components_find(scratch, uses_among(scratch, &defined));
    model_definitions recursive = {0};
    name_helpers(&printer, model->store, defined.symbols);
    text_add(out, "(\n");
    write_sizes(&printer, model);
    for (uint32_t i = 0; i < defined.symbols.size; i++) {
        uint32_t place = groups.order[i];
        symbol *next = defined.symbols.at[place];
        if (groups.cyclic[groups.of[place]] && next->kind == SYMBOL_FUNCTION) {
            VECTOR_PUSH(scratch, recursive.symbols, next);
            VECTOR_PUSH(scratch, recursive.rules, defined.rules.at[place]);
        } else {
            text_add(out, "  ");
            write_definition(&printer, model->store, next, defined.rules.at[place]);
            text_add_char(out, '\n');
        }
        bool ends_group =
            i + 1 == defined.symbols.size || groups.of[groups.order[i + 1]] != groups.of[place];
        if (ends_group && recursive.symbols.size > 0) {
            text_add(out, "  ");
            write_recursive_definitions(&printer, recursive.symbols.at, recursive.rules.at,
                                        recursive.symbols.size);
            text_add_char(out, '\n');
            recursive.symbols.size = recursive.rules.size = 0;
        }
    }
    text_add_char(out, ')');
    printer_close(&printer);
}
