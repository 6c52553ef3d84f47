/* Formulas as a script that stands on its own. */
#include "model/array.h"
#include "smtlib/print/printer.h"
#include "term/walk.h"

#include <stdlib.h>

/* All that the formulas mention, directly or not. */
typedef struct {
    arena *arena;
    bool default_values;
    term_vector roots;
    sort_vector sorts;
    symbol_vector symbols; /* functions, and selectors whose default was set */
    map seen_sorts, seen_symbols;
    const map *meanings;
} inventory;

/* NULL for a symbol that is only declared. */
static const definition *definition_of(const inventory *needs, const symbol *symbol)
{
    return symbol->recursive ? &symbol->definition : map_get(needs->meanings, symbol->id);
}

static void need_sort(inventory *needs, sort *sort)
{
    if (sort->kind == SORT_ARRAY && map_add(needs->arena, &needs->seen_sorts, sort->id)) {
        budget_descend(needs->arena->budget);
        need_sort(needs, sort->index);
        need_sort(needs, sort->element);
    }
    bool declared = sort->kind == SORT_DATATYPE || sort->kind == SORT_CODATATYPE ||
                    sort->kind == SORT_UNINTERPRETED;
    if (declared && map_add(needs->arena, &needs->seen_sorts, sort->id))
        VECTOR_PUSH(needs->arena, needs->sorts, sort);
}

static void need_symbol(inventory *needs, symbol *symbol)
{
    bool has_default = needs->default_values && symbol->default_value;
    if ((symbol->kind != SYMBOL_FUNCTION && !has_default) ||
        !map_add(needs->arena, &needs->seen_symbols, symbol->id))
        return;
    VECTOR_PUSH(needs->arena, needs->symbols, symbol);
    const definition *rule = definition_of(needs, symbol);
    if (has_default || rule)
        VECTOR_PUSH(needs->arena, needs->roots, has_default ? symbol->default_value : rule->body);
    for (uint32_t i = 0; i < symbol->arity; i++)
        need_sort(needs, symbol->domain[i]);
}

static void take_inventory(inventory *needs)
{
    for (uint32_t done = 0; done < needs->roots.size;) {
        term_vector parts =
            term_subterms(needs->arena, needs->roots.at + done, needs->roots.size - done, 0);
        done = needs->roots.size;
        VECTOR_EACH (part, parts) {
            need_sort(needs, (*part)->sort);
            if ((*part)->kind == TERM_APPLY || (*part)->kind == TERM_SELECT)
                need_symbol(needs, (*part)->symbol);
        }
    }
    for (uint32_t i = 0; i < needs->sorts.size; i++) {
        const sort *next = needs->sorts.at[i];
        for (uint32_t c = 0; c < next->constructor_count; c++)
            for (uint32_t j = 0; j < next->constructors[c]->arity; j++)
                need_sort(needs, next->constructors[c]->domain[j]);
    }
}

static int compare_sorts(const void *first, const void *second)
{
    const sort *left = *(sort *const *)first;
    const sort *right = *(sort *const *)second;
    if (left->facts.component != right->facts.component)
        return left->facts.component < right->facts.component ? -1 : 1;
    return left->id < right->id ? -1 : 1;
}

static int compare_symbols(const void *first, const void *second)
{
    return (*(symbol *const *)first)->id < (*(symbol *const *)second)->id ? -1 : 1;
}

static void name_symbol(printer *printer, const symbol *symbol)
{
    map_put(printer->scratch, &printer->symbol_names, symbol->id,
            (void *)names_claim(&printer->names, symbol->name));
}

/* The user's symbols are older than the solver's, and so keep their names. */
static void give_unique_names(printer *printer, const inventory *needs)
{
#define OPERATOR_NAME(kind, name) name,
    static const char *const built_in_symbols[] = {OPERATORS(OPERATOR_NAME) "true",
                                                   "false",
                                                   "not",
                                                   "and",
                                                   "or",
                                                   "xor",
                                                   "=>",
                                                   "=",
                                                   "distinct",
                                                   "ite",
                                                   "fin",
                                                   ">",
                                                   ">=",
                                                   "bvugt",
                                                   "bvuge",
                                                   "bvsgt",
                                                   "bvsge"};
#undef OPERATOR_NAME
    static const char *const built_in_sorts[] = {"Bool",   "Int",   "Real",      "String",
                                                 "BitVec", "Tuple", "UnitTuple", "Array"};
    name_set sort_names = {.arena = printer->scratch};
    for (size_t i = 0; i < sizeof built_in_symbols / sizeof *built_in_symbols; i++)
        names_reserve(&printer->names, built_in_symbols[i]);
    for (size_t i = 0; i < sizeof built_in_sorts / sizeof *built_in_sorts; i++)
        names_reserve(&sort_names, built_in_sorts[i]);
    VECTOR_EACH (next, needs->sorts) {
        map_put(printer->scratch, &printer->sort_names, (*next)->id,
                (void *)names_claim(&sort_names, (*next)->name));
        for (uint32_t c = 0; c < (*next)->constructor_count; c++) {
            const symbol *constructor = (*next)->constructors[c];
            name_symbol(printer, constructor);
            for (uint32_t j = 0; j < constructor->arity; j++)
                name_symbol(printer, constructor->selectors[j]);
        }
    }
    VECTOR_EACH (next, needs->symbols)
        if ((*next)->kind == SYMBOL_FUNCTION)
            name_symbol(printer, *next);
}

static void write_constructors(printer *printer, const sort *sort)
{
    for (uint32_t c = 0; c < sort->constructor_count; c++) {
        const symbol *constructor = sort->constructors[c];
        text_add(printer->out, c > 0 ? " (" : "(");
        write_name(printer, constructor);
        for (uint32_t j = 0; j < constructor->arity; j++) {
            text_add(printer->out, " (");
            write_name(printer, constructor->selectors[j]);
            text_add_char(printer->out, ' ');
            write_sort(printer, constructor->domain[j]);
            text_add_char(printer->out, ')');
        }
        text_add_char(printer->out, ')');
    }
}

/* The sorts are mutually recursive, or there is just one. */
static void declare_sorts(printer *printer, sort *const *sorts, uint32_t count)
{
    text *out = printer->out;
    if (sorts[0]->kind == SORT_UNINTERPRETED) {
        text_add(out, "(declare-sort ");
        write_sort(printer, sorts[0]);
        text_add(out, " 0)\n");
        return;
    }
    text_format(out, "(declare-%sdatatypes (", sorts[0]->kind == SORT_CODATATYPE ? "co" : "");
    for (uint32_t i = 0; i < count; i++) {
        text_add(out, i > 0 ? " (" : "(");
        write_sort(printer, sorts[i]);
        text_add(out, " 0)");
    }
    text_add(out, ") (");
    for (uint32_t i = 0; i < count; i++) {
        text_add(out, i > 0 ? " (" : "(");
        write_constructors(printer, sorts[i]);
        text_add_char(out, ')');
    }
    text_add(out, "))\n");
}

static void declare_function(printer *printer, const symbol *function)
{
    text_add(printer->out, "(declare-fun ");
    write_name(printer, function);
    text_add(printer->out, " (");
    for (uint32_t i = 0; i < function->arity; i++) {
        text_add(printer->out, i > 0 ? " " : "");
        write_sort(printer, function->domain[i]);
    }
    text_add(printer->out, ") ");
    write_sort(printer, function->range);
    text_add(printer->out, ")\n");
}

static void declare_symbols(printer *printer, const inventory *needs)
{
    symbol_vector symbols = needs->symbols;
    symbol_vector recursive = {0};
    VECTOR(definition) rules = {0};
    VECTOR_EACH (next, symbols) {
        if (definition_of(needs, *next)) {
            VECTOR_PUSH(printer->scratch, recursive, *next);
            VECTOR_PUSH(printer->scratch, rules, *definition_of(needs, *next));
        } else if ((*next)->kind == SYMBOL_FUNCTION) {
            declare_function(printer, *next);
        }
    }
    if (recursive.size > 0) {
        write_recursive_definitions(printer, recursive.at, rules.at, recursive.size);
        text_add_char(printer->out, '\n');
    }
    VECTOR_EACH (next, symbols) {
        if ((*next)->kind != SYMBOL_SELECTOR)
            continue;
        printer_prepare(printer, &(*next)->default_value, 1);
        text_add(printer->out, "(set-selector-default ");
        write_name(printer, *next);
        text_add_char(printer->out, ' ');
        write_term(printer, (*next)->default_value);
        text_add(printer->out, ")\n");
    }
}

static void write_assertions(printer *printer, store *store, term *const *formulas, uint32_t count)
{
    printer_prepare(printer, formulas, count);
    /* A let does not reach from one assertion to the next. */
    term *whole = printer->shares ? term_and(store, formulas, count) : NULL;
    for (uint32_t i = 0; i < (whole ? 1 : count); i++) {
        text_add(printer->out, "(assert ");
        write_term(printer, whole ? whole : formulas[i]);
        text_add(printer->out, ")\n");
    }
}

void write_declarations(printer *printer, term_vector roots, const map *meanings,
                        bool default_values)
{
    inventory needs = {printer->scratch, default_values, .meanings = meanings};
    VECTOR_EACH (root, roots)
        VECTOR_PUSH(needs.arena, needs.roots, *root);
    take_inventory(&needs);
    if (needs.symbols.size > 1)
        qsort(needs.symbols.at, needs.symbols.size, sizeof(symbol *), compare_symbols);
    if (needs.sorts.size > 1)
        qsort(needs.sorts.at, needs.sorts.size, sizeof(sort *), compare_sorts);
    give_unique_names(printer, &needs);

    if (default_values)
        text_add(printer->out, "(set-option :selector-semantics default-values)\n");
    text_add(printer->out, "(set-logic ALL)\n");
    sort **sorts = needs.sorts.at;
    for (uint32_t first = 0, end = 1; first < needs.sorts.size; first = end++) {
        while (end < needs.sorts.size && sorts[end]->facts.recursive &&
               sorts[end]->facts.component == sorts[first]->facts.component)
            end++;
        declare_sorts(printer, sorts + first, end - first);
    }
    declare_symbols(printer, &needs);
}

void print_script(text *out, store *store, term *const *formulas, uint32_t count,
                  bool default_values)
{
    printer printer = printer_open(out);
    term_vector roots = {0};
    for (uint32_t i = 0; i < count; i++)
        VECTOR_PUSH(printer.scratch, roots, spell_array_literals(store, formulas[i]));
    write_declarations(&printer, roots, &(map){0}, default_values);
    write_assertions(&printer, store, roots.at, count);
    text_add(out, "(check-sat)");
    printer_close(&printer);
}
