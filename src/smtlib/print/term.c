/* Terms. The whole term and each body of a binder is a scope, which opens by naming those of its
 * large shared parts whose variables are all bound by then. */
#include "smtlib/print/printer.h"
#include "term/analysis.h"
#include "term/walk.h"

enum {
    /* Terms are written in full while that takes at most this many symbols, plus so many times
     * the size of their graph. Few clients can read a let in a value. */
    SMALL_OUTPUT = 200,
    SMALL_BLOWUP = 4,
    WORTH_A_NAME = 8, /* symbols */
};

static const char *const keywords[] = {
    [TERM_EQUAL] = "=", [TERM_DISTINCT] = "distinct", [TERM_FIN] = "fin",
    [TERM_NOT] = "not", [TERM_AND] = "and",           [TERM_OR] = "or",
    [TERM_ITE] = "ite",
};

static void write_part(printer *printer, term *node);

printer printer_open(text *out)
{
    arena *scratch = arena_open(out->arena->budget);
    return (printer){.out = out, .scratch = scratch, .shows_forall = true, .names.arena = scratch};
}

void printer_close(printer *printer)
{
    arena_close(printer->scratch);
}

static bool has_symbol(const term *node)
{
    return node->kind >= TERM_APPLY && node->kind <= TERM_TEST;
}

void printer_prepare(printer *printer, term *const *roots, uint32_t count)
{
    term_vector parts = term_subterms(printer->scratch, roots, count, 0);
    map sizes = {0};
    uint64_t graph_size = count;
    VECTOR_EACH (part, parts) {
        const term *node = *part;
        uint64_t size = 1;
        for (uint32_t i = 0; i < node->arity; i++)
            size = count_add(size, map_get_number(&sizes, node->args[i]->id));
        map_put_number(printer->scratch, &sizes, node->id, size);
        graph_size += node->arity;
        if (has_symbol(node) && !map_has(&printer->symbol_names, node->symbol->id))
            names_reserve(&printer->names, node->symbol->name);
        else if (node->kind >= TERM_EQUAL && node->kind <= TERM_ITE)
            names_reserve(&printer->names, keywords[node->kind]);
    }
    uint64_t full_size = 0;
    for (uint32_t i = 0; i < count; i++)
        full_size = count_add(full_size, map_get_number(&sizes, roots[i]->id));
    printer->shares = full_size > SMALL_OUTPUT + SMALL_BLOWUP * graph_size;
}

static map *names_for(printer *printer, const term *node)
{
    if (node->kind == TERM_VARIABLE)
        return &printer->variable_names;
    return node->flags & TERM_OPEN ? &printer->open_names : &printer->closed_names;
}

static const char *name_of(printer *printer, const term *node)
{
    return map_get(names_for(printer, node), node->id);
}

static void give_name(printer *printer, const term *node, const char *name)
{
    if (name)
        map_put(printer->scratch, names_for(printer, node), node->id, (void *)name);
    else
        map_remove(names_for(printer, node), node->id);
}

static bool has_unbound_variable(printer *printer, const term *node, const map *unbound)
{
    if (node->kind == TERM_VARIABLE)
        return !name_of(printer, node);
    bool binds = node->kind >= TERM_EXISTS;
    for (uint32_t i = 0; i < (binds ? node->binder->free_count : node->arity); i++)
        if (binds ? !name_of(printer, node->binder->free_variables[i])
                  : map_has(unbound, node->args[i]->id))
            return true;
    return false;
}

/* A long literal is worth sharing too. */
static uint64_t own_size(const term *node)
{
    return node->kind == TERM_LITERAL ? 1 + mpz_size(mpq_numref(node->number)) : 1;
}

/* Those of the parts that this scope should name, arguments first. */
static term_vector choose_shared(printer *printer, arena *scratch, term_vector parts)
{
    map uses = {0};
    for (uint32_t i = parts.size; i-- > 0;) {
        const term *node = parts.at[i];
        if ((i + 1 < parts.size && !map_has(&uses, node->id)) || name_of(printer, node))
            continue;
        for (uint32_t j = 0; j < node->arity; j++)
            map_put_number(scratch, &uses, node->args[j]->id,
                           map_get_number(&uses, node->args[j]->id) + 1);
    }
    term_vector chosen = {0};
    map unbound = {0};
    map sizes = {0};
    VECTOR_EACH (part, parts) {
        term *node = *part;
        if (name_of(printer, node))
            continue;
        uint64_t size = own_size(node);
        for (uint32_t j = 0; j < node->arity; j++) {
            uint64_t below = map_get_number(&sizes, node->args[j]->id);
            size = count_add(size, below ? below : 1);
        }
        if (has_unbound_variable(printer, node, &unbound)) {
            map_add(scratch, &unbound, node->id);
        } else if (size >= WORTH_A_NAME && map_get_number(&uses, node->id) > 1) {
            VECTOR_PUSH(scratch, chosen, node);
            size = 1;
        }
        map_put_number(scratch, &sizes, node->id, size);
    }
    return chosen;
}

/* `flags` says which parts may be named here, as for term_subterms. */
static void write_scope(printer *printer, term *root, unsigned flags)
{
    if (!printer->shares) {
        write_part(printer, root);
        return;
    }
    arena *scratch = arena_open(printer->scratch->budget);
    term_vector shared = choose_shared(printer, scratch, term_subterms(scratch, &root, 1, flags));
    uint32_t claims = printer->names.claims.size;
    VECTOR_EACH (part, shared) {
        const char *name = names_claim(&printer->names, "t");
        text_format(printer->out, "(let ((%s ", name);
        write_part(printer, *part);
        text_add(printer->out, ")) ");
        give_name(printer, *part, name);
    }
    write_part(printer, root);
    VECTOR_EACH (part, shared) {
        text_add_char(printer->out, ')');
        give_name(printer, *part, NULL);
    }
    names_release(&printer->names, claims);
    arena_close(scratch);
}

static void bind_variable(printer *printer, const term *variable)
{
    give_name(printer, variable, names_claim(&printer->names, variable->name));
}

/* With `bindings`, which may be NULL, as in a letrec. */
static void write_variables(printer *printer, term *const *variables, term *const *bindings,
                            uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        bind_variable(printer, variables[i]);
    text_add_char(printer->out, '(');
    for (uint32_t i = 0; i < count; i++) {
        text_add(printer->out, i > 0 ? " (" : "(");
        print_symbol(printer->out, name_of(printer, variables[i]));
        text_add_char(printer->out, ' ');
        write_sort(printer, variables[i]->sort);
        if (bindings) {
            text_add_char(printer->out, ' ');
            write_scope(printer, bindings[i], TERM_OPEN);
        }
        text_add_char(printer->out, ')');
    }
    text_add(printer->out, ") ");
}

__attribute__((noinline)) static void write_binder(printer *printer, const char *keyword,
                                                   const term *node, term *body)
{
    const binder *bound = node->binder;
    uint32_t claims = printer->names.claims.size;
    const char **outer_names = ARENA_ARRAY(printer->scratch, const char *, bound->count);
    bool shadows = false;
    for (uint32_t i = 0; i < bound->count; i++) {
        outer_names[i] = name_of(printer, bound->variables[i]);
        shadows = shadows || outer_names[i];
    }
    /* Under a variable that is bound again, the same open term means something else. */
    map outer_terms = printer->open_names;
    if (shadows)
        printer->open_names = (map){0};

    text_format(printer->out, "(%s ", keyword);
    write_variables(printer, bound->variables, node->kind == TERM_LETREC ? node->args : NULL,
                    bound->count);
    write_scope(printer, body, TERM_OPEN);
    text_add_char(printer->out, ')');

    if (shadows)
        printer->open_names = outer_terms;
    for (uint32_t i = 0; i < bound->count; i++)
        give_name(printer, bound->variables[i], outer_names[i]);
    names_release(&printer->names, claims);
}

static bool is_forall(printer *printer, const term *node)
{
    if (!printer->shows_forall || node->kind != TERM_NOT)
        return false;
    const term *exists = node->args[0];
    return exists->kind == TERM_EXISTS && exists->args[0]->kind == TERM_NOT &&
           !name_of(printer, exists) && !name_of(printer, exists->args[0]);
}

/* People write an equation with the unknown on the left. */
static int leftness(const term *side)
{
    if (side->kind == TERM_CONSTRUCT || side->kind == TERM_LITERAL || side->kind == TERM_LETREC)
        return 0;
    return side->arity == 0 ? 2 : 1;
}

static void write_head(printer *printer, const term *node)
{
    if (node->kind == TERM_TEST) {
        text_add(printer->out, "(_ is ");
        write_name(printer, node->symbol);
        text_add_char(printer->out, ')');
    } else if (has_symbol(node)) {
        write_symbol(printer, node->symbol);
    } else {
        text_add(printer->out, keywords[node->kind]);
    }
}

static void write_application(printer *printer, const term *node)
{
    bool swapped = node->kind == TERM_EQUAL && leftness(node->args[0]) < leftness(node->args[1]);
    text_add_char(printer->out, '(');
    write_head(printer, node);
    for (uint32_t i = 0; i < node->arity; i++) {
        text_add_char(printer->out, ' ');
        write_part(printer, node->args[i ^ swapped]);
    }
    text_add_char(printer->out, ')');
}

static void write_part(printer *printer, term *node)
{
    budget_descend(printer->scratch->budget);
    const char *name = name_of(printer, node);
    if (name)
        print_symbol(printer->out, name);
    else if (node->kind == TERM_LITERAL)
        write_literal(printer, node);
    else if (node->arity == 0)
        write_symbol(printer, node->symbol);
    else if (is_forall(printer, node))
        write_binder(printer, "forall", node->args[0], node->args[0]->args[0]->args[0]);
    else if (node->kind >= TERM_EXISTS)
        write_binder(printer, node->kind == TERM_EXISTS ? "exists" : "letrec", node,
                     node->args[node->arity - 1]);
    else
        write_application(printer, node);
}

void write_term(printer *printer, term *root)
{
    write_scope(printer, root, 0);
}

void write_signature(printer *printer, const symbol *function, term *const *parameters)
{
    write_name(printer, function);
    text_add_char(printer->out, ' ');
    write_variables(printer, parameters, NULL, function->arity);
    write_sort(printer, function->range);
}

void parameters_leave(printer *printer, const symbol *function, term *const *parameters)
{
    for (uint32_t i = 0; i < function->arity; i++)
        give_name(printer, parameters[i], NULL);
    names_release(&printer->names, printer->names.claims.size - function->arity);
}

void write_recursive_definitions(printer *printer, symbol *const *functions,
                                 const definition *rules, uint32_t count)
{
    term_vector bodies = {0};
    for (uint32_t i = 0; i < count; i++)
        VECTOR_PUSH(printer->scratch, bodies, rules[i].body);
    printer_prepare(printer, bodies.at, count);
    text_add(printer->out, "(define-funs-rec (");
    for (uint32_t i = 0; i < count; i++) {
        text_add(printer->out, i > 0 ? " (" : "(");
        write_signature(printer, functions[i], rules[i].parameters);
        parameters_leave(printer, functions[i], rules[i].parameters);
        text_add_char(printer->out, ')');
    }
    text_add(printer->out, ") (");
    for (uint32_t i = 0; i < count; i++) {
        text_add(printer->out, i > 0 ? " " : "");
        /* The same claims in the same order give the same names again. */
        for (uint32_t j = 0; j < functions[i]->arity; j++)
            bind_variable(printer, rules[i].parameters[j]);
        write_term(printer, rules[i].body);
        parameters_leave(printer, functions[i], rules[i].parameters);
    }
    text_add(printer->out, "))");
}

static void print_whole(text *out, term *root, bool shows_forall)
{
    printer printer = printer_open(out);
    printer.shows_forall = shows_forall;
    printer_prepare(&printer, &root, 1);
    term_vector free_variables = term_free_variables(printer.scratch, root);
    VECTOR_EACH (variable, free_variables)
        bind_variable(&printer, *variable);
    write_term(&printer, root);
    printer_close(&printer);
}

void print_term(text *out, term *root)
{
    print_whole(out, root, true);
}

void print_term_without_forall(text *out, term *root)
{
    print_whole(out, root, false);
}

void print_value(text *out, value_pool *pool, value *tree)
{
    print_term(out, value_term(pool, tree));
}
