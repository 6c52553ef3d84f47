/* Symbols, sorts and literals. */
#include "smtlib/print/printer.h"
#include "term/literal.h"
#include "util/gmp_guard.h"

/* Command names are left bare, as other solvers leave a constructor called push. */
static bool is_reserved_word(const char *name)
{
    static const char *const words[] = {
        "!",   "_",     "as",     "exists",  "forall",      "lambda",  "let",    "letrec",
        "par", "match", "BINARY", "DECIMAL", "HEXADECIMAL", "NUMERAL", "STRING",
    };
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if (name[0] == words[i][0] && strcmp(name, words[i]) == 0)
            return true;
    return false;
}

static bool is_simple_symbol(const char *name)
{
    if (!*name || (*name >= '0' && *name <= '9'))
        return false;
    for (const char *c = name; *c; c++)
        if (!(*c >= 'a' && *c <= 'z') && !(*c >= 'A' && *c <= 'Z') && !(*c >= '0' && *c <= '9') &&
            !strchr("~!@$%^&*_-+=<>.?/", *c))
            return false;
    return !is_reserved_word(name);
}

void print_symbol(text *out, const char *name)
{
    if (is_simple_symbol(name))
        text_add(out, name);
    else
        text_format(out, "|%s|", name);
}

void print_string(text *out, const char *bytes, size_t length)
{
    text_add_char(out, '"');
    for (size_t i = 0; i < length; i++) {
        if (bytes[i] == '"')
            text_add_char(out, '"');
        text_add_char(out, bytes[i]);
    }
    text_add_char(out, '"');
}

/* `names` has those of the sorts that a script declares anew, by id. */
static void write_named_sort(text *out, const map *names, const sort *subject)
{
    budget_descend(out->arena->budget);
    const char *name = map_get(names, subject->id);
    sort *parts[] = {subject->index, subject->element};
    sort_spelling of_array = {2, parts};
    const sort_spelling *spelling = subject->kind == SORT_ARRAY ? &of_array : subject->origin;
    if (subject->kind == SORT_BITVECTOR) {
        text_format(out, "(_ BitVec %u)", subject->width);
    } else if (!name && spelling && spelling->count > 0) {
        text_add_char(out, '(');
        print_symbol(out, subject->name);
        for (uint32_t i = 0; i < spelling->count; i++) {
            text_add_char(out, ' ');
            write_named_sort(out, names, spelling->arguments[i]);
        }
        text_add_char(out, ')');
    } else {
        print_symbol(out, name ? name : subject->name);
    }
}

void print_sort(text *out, const sort *sort)
{
    write_named_sort(out, &(map){0}, sort);
}

void write_sort(printer *printer, const sort *sort)
{
    write_named_sort(printer->out, &printer->sort_names, sort);
}

static void write_operator(text *out, const symbol *operation)
{
    switch (operation->operation) {
    case OPERATOR_EXTRACT:
        text_format(out, "(_ extract %u %u)", operation->indices[0], operation->indices[1]);
        break;
    case OPERATOR_REPEAT:
    case OPERATOR_ZERO_EXTEND:
    case OPERATOR_SIGN_EXTEND:
    case OPERATOR_ROTATE_LEFT:
    case OPERATOR_ROTATE_RIGHT:
    case OPERATOR_INT_TO_BV:
        text_format(out, "(_ %s %u)", operation->name, operation->indices[0]);
        break;
    default:
        text_add(out, operation->name);
    }
}

void write_name(printer *printer, const symbol *symbol)
{
    const char *name = map_get(&printer->symbol_names, symbol->id);
    const symbol_spelling *spelling = name ? NULL : symbol->origin;
    if (symbol->kind == SYMBOL_OPERATOR)
        write_operator(printer->out, symbol);
    else if (spelling && spelling->verbatim)
        text_add(printer->out, spelling->verbatim);
    else
        print_symbol(printer->out, name ? name : symbol->name);
}

void write_symbol(printer *printer, const symbol *symbol)
{
    const symbol_spelling *spelling = symbol->origin;
    bool is_const = symbol->kind == SYMBOL_OPERATOR && symbol->operation == OPERATOR_ARRAY_CONST;
    bool qualified =
        spelling && spelling->qualified && !map_has(&printer->symbol_names, symbol->id);
    if (!qualified && !is_const) {
        write_name(printer, symbol);
        return;
    }
    text_add(printer->out, "(as ");
    write_name(printer, symbol);
    text_add_char(printer->out, ' ');
    write_sort(printer, symbol->range);
    text_add_char(printer->out, ')');
}

/* The absolute value, padded with zeros to at least `width` digits. */
static void write_digits(text *out, mpz_srcptr number, int base, size_t width)
{
    mpz_t magnitude;
    mpz_roinit_n(magnitude, mpz_limbs_read(number), (mp_size_t)mpz_size(number));
    size_t length = mpz_sizeinbase(magnitude, base);
    budget_tick(out->arena->budget, 1 + (length > width ? length : width));
    for (; width > length; width--)
        text_add_char(out, '0');
    char *digits = text_reserve(out, length + 1);
    require_conversion(out->arena->budget, mpz_sizeinbase(magnitude, 2), base);
    out->length += strlen(mpz_get_str(digits, base, magnitude));
}

static void write_number(text *out, mpq_srcptr number, bool real)
{
    bool negative = mpq_sgn(number) < 0;
    bool fraction = mpz_cmp_ui(mpq_denref(number), 1) != 0;
    text_add(out, negative ? "(- " : "");
    text_add(out, fraction ? "(/ " : "");
    write_digits(out, mpq_numref(number), 10, 0);
    text_add(out, real ? ".0" : "");
    if (fraction) {
        text_add_char(out, ' ');
        write_digits(out, mpq_denref(number), 10, 0);
        text_add(out, ".0)");
    }
    text_add(out, negative ? ")" : "");
}

static void write_string(text *out, const term *string)
{
    size_t length = string_length(string);
    text_add_char(out, '"');
    for (size_t i = 0; i < length; i++) {
        uint32_t point = string_code_point(string, i);
        if (point == '"')
            text_add(out, "\"\"");
        else if (point < ' ' || point > '~' || point == '\\')
            text_format(out, "\\u{%x}", point);
        else
            text_add_char(out, (char)point);
    }
    text_add_char(out, '"');
}

static void write_element(printer *printer, const term *element)
{
    text name = {.arena = printer->scratch};
    text_format(&name, "@%s_", element->sort->name);
    write_digits(&name, mpq_numref(element->number), 10, 0);
    text_add(printer->out, "(as ");
    print_symbol(printer->out, text_string(&name));
    text_add_char(printer->out, ' ');
    write_sort(printer, element->sort);
    text_add_char(printer->out, ')');
}

void write_literal(printer *printer, const term *literal)
{
    const sort *sort = literal->sort;
    if (sort->kind == SORT_BITVECTOR) {
        text_add(printer->out, "#b");
        write_digits(printer->out, mpq_numref(literal->number), 2, sort->width);
    } else if (sort->kind == SORT_STRING) {
        write_string(printer->out, literal);
    } else if (sort->kind == SORT_UNINTERPRETED || sort->kind == SORT_ARRAY) {
        write_element(printer, literal);
    } else {
        write_number(printer->out, literal->number, sort->kind == SORT_REAL);
    }
}
