#include "smtlib/elaborate/unsupported.h"

#include "smtlib/elaborate/stand_ins.h"
#include "smtlib/elaborate/stencil.h"

/* A word that ends in a dot stands for every name that starts with it. */
static const struct {
    const char *theory, *sorts, *functions;
} theories[] = {
    {"floating-point numbers", "FloatingPoint Float16 Float32 Float64 Float128 RoundingMode",
     "fp fp. to_fp to_fp_unsigned NaN +oo -oo +zero -zero RNE RNA RTP RTN RTZ "
     "roundNearestTiesToEven roundNearestTiesToAway roundTowardPositive roundTowardNegative "
     "roundTowardZero"},
    {"regular expressions", "RegLan RegEx",
     "re. str.in_re str.in.re str.to_re str.to.re str.replace_re str.replace_re_all"},
    {"sequences", "Seq Unicode", "seq."},
    {"sets and relations", "Set Relation",
     "set. rel. union intersection setminus complement subset member"},
    {"bags and tables", "Bag Table", "bag. table."},
    {"finite fields", "FiniteField", "ff."},
    {"lifted operators", "", "nullable.lift"},
    {"transitive closures", "", "transitive-closure"},
    {"transcendental functions", "", "exp sin cos tan sqrt real.pi"},
    {"separation logic formulas", "", "sep pto wand sep."},
};

static bool is_listed(const node *name, const char *words)
{
    while (*words) {
        size_t length = strcspn(words, " ");
        bool fits = words[length - 1] == '.' ? name->count > length : name->count == length;
        if (fits && memcmp(name->text, words, length) == 0)
            return true;
        words += length + (words[length] == ' ');
    }
    return false;
}

/* NULL if the name belongs to none. */
static const char *theory_of(name_space space, const node *name)
{
    for (size_t i = 0; i < sizeof theories / sizeof *theories; i++)
        if (is_listed(name, space == SPACE_SORT ? theories[i].sorts : theories[i].functions))
            return theories[i].theory;
    return NULL;
}

void reject_if_unsupported(context *context, const node *name)
{
    const char *theory = theory_of(SPACE_FUNCTION, name);
    if (!theory)
        return;
    context->met_unsupported = true;
    reject(context, name, "%s is not declared, and %s are not supported", show_node(context, name),
           theory);
}

/* Float32 and (_ FloatingPoint 8 24) are one sort, so they get one name. */
static const char *canonical_name(context *context, const node *identifier)
{
    static const char short_forms[][2][24] = {{"Float16", "FloatingPoint 5 11"},
                                              {"Float32", "FloatingPoint 8 24"},
                                              {"Float64", "FloatingPoint 11 53"},
                                              {"Float128", "FloatingPoint 15 113"}};
    for (size_t i = 0; i < sizeof short_forms / sizeof *short_forms; i++)
        if (node_is(identifier, short_forms[i][0]))
            return short_forms[i][1];
    if (identifier->kind == NODE_SYMBOL)
        return arena_string(context->scratch, identifier->text, identifier->count);
    text name = {.arena = context->scratch};
    for (uint32_t i = 0; i < identifier->count; i++)
        text_format(&name, "%s%s", i ? " " : "", show_node(context, &identifier->at[i]));
    return text_string(&name);
}

family *unsupported_family(context *context, const node *identifier, uint32_t arity)
{
    if (!theory_of(SPACE_SORT, identifier->kind == NODE_INDEXED ? identifier->at : identifier))
        return NULL;
    arena *objects = &context->store->objects;
    const char *name = canonical_name(context, identifier);
    const char *key = arena_format(context->scratch, "%s/%u", name, arity);
    uint32_t length = (uint32_t)strlen(key);
    const binding *known = names_find(&context->globals, SPACE_BUILT_IN, key, length);
    if (known)
        return known->family;
    family *made = ARENA_NEW(objects, family);
    *made = (family){.name = arena_string(objects, name, strlen(name)),
                     .arity = arity,
                     .kind = SORT_UNINTERPRETED,
                     .is_unsupported = true};
    key = arena_string(objects, key, length);
    names_bind(&context->globals, SPACE_BUILT_IN, key, length, BINDING_FAMILY)->family = made;
    if (arity == 0) /* now, so that no later scope leaves the family with a sort that is gone */
        family_instance(context, identifier, made, NO_SORTS);
    return made;
}

bool unsupported_sort_is_infinite(const char *name, sort *const *arguments, uint32_t arity)
{
    node written = syntax_symbol(name);
    if (!is_listed(&written, "Set Relation"))
        return is_listed(&written, "Seq RegLan RegEx Bag Table");
    for (uint32_t i = 0; i < arity; i++)
        if (sort_size(arguments[i]) == SORT_MANY && !arguments[i]->facts.has_uninterpreted)
            return true;
    return false;
}

void reject_if_of_unsupported_sort(context *context, const node *written, const term *made)
{
    /* An instance of a stencil that passed its trial only moves such values around. */
    if (!stands_for(context, made->sort, STANDS_FOR_UNSUPPORTED) ||
        (context->stencil && !context->stencil->is_trial))
        return;
    node name = syntax_symbol(made->sort->name);
    name.count = (uint32_t)strcspn(name.text, " ");
    context->met_unsupported = true;
    reject(context, written, "%s has sort %s, and %s are not supported",
           show_node(context, written),
           made->sort->origin ? show_sort(context, made->sort) : made->sort->name,
           theory_of(SPACE_SORT, &name));
}

const char *unsupported_attempt(context *context, void (*define)(struct context *, void *),
                                node *command)
{
    if (context_attempt(context, define, command))
        return NULL;
    if (!context->met_unsupported)
        budget_stop(context->store->budget, STOP_REJECTED);
    context->met_unsupported = false;
    const char *cause = context->fault->cause;
    return arena_string(&context->store->objects, cause, strlen(cause));
}

void reject_unusable(context *context, const node *name, const char *cause)
{
    context->met_unsupported = true;
    reject(context, name, "%s cannot be used, since in its definition %s", show_node(context, name),
           cause);
}
