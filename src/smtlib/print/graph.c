/* A model as Graphviz: an ellipse for each value, with an edge for each field or cell, and a box
 * for each constant and each entry of a function, with dashed edges to the arguments. */
#include "model/array.h"
#include "model/define.h"
#include "model/evaluate.h"
#include "smtlib/print/printer.h"

enum { LONGEST_LABEL = 120 }; /* in bytes; dot refuses very long strings */

typedef struct {
    text *out;
    model *model;
    arena *scratch;
    value_vector values;
    map numbers; /* each value's place in `values`, by id */
    uint32_t boxes;
} drawing;

/* The length of the UTF-8 sequence of several bytes that starts here, or 0. */
static size_t utf8_length(const unsigned char *bytes)
{
    if (bytes[0] < 0xc2 || bytes[0] > 0xf4)
        return 0;
    size_t length = 2 + (size_t)(bytes[0] >= 0xe0) + (size_t)(bytes[0] >= 0xf0);
    for (size_t i = 1; i < length; i++)
        if ((bytes[i] & 0xc0) != 0x80)
            return 0;
    return length;
}

/* dot reads backslashes and entities in a label, and wants UTF-8: other bytes count as Latin-1. */
void print_graph_label(text *out, const char *label)
{
    text_add(out, "label=\"");
    const char *next = label;
    while (*next && next - label < LONGEST_LABEL) {
        unsigned char byte = (unsigned char)*next;
        size_t length = utf8_length((const unsigned char *)next);
        if (length > 0)
            text_add_bytes(out, next, length);
        else if (byte == '"' || byte == '\\')
            text_format(out, "\\%c", byte);
        else if (byte < ' ')
            text_add(out, byte == '\n' ? "\\n" : " ");
        else if (byte == '&' || byte > '~')
            text_format(out, "&#%u;", byte);
        else
            text_add_char(out, (char)byte);
        next += length > 0 ? length : 1;
    }
    text_add(out, *next ? "...\"" : "\"");
}

static uint32_t number_of(drawing *picture, value *tree)
{
    if (!map_has(&picture->numbers, tree->id)) {
        map_put_number(picture->scratch, &picture->numbers, tree->id, picture->values.size);
        VECTOR_PUSH(picture->scratch, picture->values, tree);
    }
    return (uint32_t)map_get_number(&picture->numbers, tree->id);
}

/* `result` may be NULL. */
static void draw_box(drawing *picture, const char *label, value *const *args, uint32_t arity,
                     value *result)
{
    uint32_t box = picture->boxes++;
    text_format(picture->out, "  s%u [shape=box, ", box);
    print_graph_label(picture->out, label);
    text_add(picture->out, "];\n");
    for (uint32_t i = 0; i < arity; i++)
        text_format(picture->out, "  s%u -> v%u [style=dashed, label=\"%u\"];\n", box,
                    number_of(picture, args[i]), i + 1);
    if (result)
        text_format(picture->out, "  s%u -> v%u [style=bold];\n", box, number_of(picture, result));
}

static void draw_entries(drawing *picture, const interpretation *meaning)
{
    const symbol *function = meaning->symbol;
    VECTOR_EACH (entry, meaning->entries)
        if (model_entry_counts(*entry))
            draw_box(picture, function->name, (*entry)->args, function->arity, (*entry)->result);
}

static void draw_declared(drawing *picture, symbol *declared)
{
    model *model = picture->model;
    if (declared->arity == 0) {
        draw_box(picture, declared->name, NULL, 0,
                 model_evaluate(model, term_apply(model->store, declared, NULL)));
        return;
    }
    const interpretation *meaning = model_interpretation(model, declared);
    if (meaning)
        draw_entries(picture, meaning);
    bool defined = meaning && meaning->definition.body;
    value *otherwise = meaning && meaning->otherwise
                           ? meaning->otherwise
                           : value_default(model->values, declared->range);
    draw_box(picture,
             arena_format(picture->scratch, "%s elsewhere%s", declared->name,
                          defined ? ": by a formula" : ""),
             NULL, 0, defined ? NULL : otherwise);
}

static void draw_edge(drawing *picture, uint32_t from, value *to, const char *label)
{
    text_format(picture->out, "  v%u -> v%u [", from, number_of(picture, to));
    print_graph_label(picture->out, label);
    text_add(picture->out, "];\n");
}

static void draw_array(drawing *picture, uint32_t number)
{
    const value *array = picture->values.at[number];
    text_format(picture->out, "  v%u [shape=box3d, label=\"array\"];\n", number);
    cell_vector cells = value_array_cells(picture->scratch, array);
    VECTOR_EACH (cell, cells) {
        text index = {.arena = picture->scratch};
        text_add_char(&index, '[');
        print_value(&index, picture->model->values, cell->index);
        text_add_char(&index, ']');
        draw_edge(picture, number, cell->element, text_string(&index));
    }
    draw_edge(picture, number, value_array_background(array), "elsewhere");
}

static void draw_tree(drawing *picture, uint32_t number)
{
    const value *tree = picture->values.at[number];
    text literal = {.arena = picture->scratch};
    if (tree->literal)
        print_term(&literal, tree->literal);
    text_format(picture->out, "  v%u [", number);
    print_graph_label(picture->out,
                      tree->literal ? text_string(&literal) : tree->constructor->name);
    text_add(picture->out, "];\n");
    for (uint32_t i = 0; tree->constructor && i < tree->constructor->arity; i++)
        draw_edge(picture, number, tree->fields[i], tree->constructor->selectors[i]->name);
}

void print_model_graph(text *out, model *model, symbol *const *declared, uint32_t count)
{
    drawing picture = {.out = out, .model = model, .scratch = arena_open(out->arena->budget)};
    text_add(out, "digraph model {\n");
    for (uint32_t i = 0; i < count; i++)
        if (model_shows(declared[i]))
            draw_declared(&picture, declared[i]);
    VECTOR_EACH (meaning, model->interpretations)
        if ((*meaning)->symbol->kind != SYMBOL_FUNCTION && !(*meaning)->symbol->internal)
            draw_entries(&picture, *meaning);
    for (uint32_t i = 0; i < picture.values.size; i++) {
        budget_tick(out->arena->budget, 50);
        if (value_is_array(picture.values.at[i]))
            draw_array(&picture, i);
        else
            draw_tree(&picture, i);
    }
    text_add_char(out, '}');
    arena_close(picture.scratch);
}
