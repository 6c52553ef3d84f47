#include "smtlib/elaborate/stand_ins.h"

#include "smtlib/elaborate/axioms.h"
#include "smtlib/elaborate/family.h"
#include "util/map.h"

typedef struct {
    stand_in_kind kind;
    bool is_infinite;
    symbol *to_view, *from_view; /* NULL until the view is made */
} stand_in;

static const char deep_reason[] =
    "incomplete: a datatype whose recursion is not regular was cut off";

static const stand_in *stand_in_of(const context *context, const sort *sort)
{
    if (!context->has_stand_ins || sort->kind != SORT_UNINTERPRETED)
        return NULL;
    return context_recall(context, RECORD_STAND_IN, sort->id);
}

static void record_stand_in(context *context, const sort *sort, stand_in facts)
{
    context->has_stand_ins = true;
    context_record(context, RECORD_STAND_IN, sort->id,
                   arena_copy(&context->store->objects, &facts, sizeof facts));
}

void stand_in_add(context *context, sort *sort, stand_in_kind kind, bool is_infinite)
{
    record_stand_in(context, sort, (stand_in){kind, is_infinite, NULL, NULL});
}

bool stands_for(const context *context, const sort *sort, stand_in_kind kind)
{
    const stand_in *known = stand_in_of(context, sort);
    return known && known->kind == kind;
}

sort *stand_in_for_parameter(context *context, const node *name)
{
    const char *key = arena_format(context->scratch, "par %.*s", (int)name->count, name->text);
    uint32_t length = (uint32_t)strlen(key);
    const binding *known = names_find(&context->globals, SPACE_BUILT_IN, key, length);
    if (known)
        return known->sort;
    sort *made = sort_uninterpreted(context->store, key + strlen("par "));
    stand_in_add(context, made, STANDS_FOR_ANY_SORT, false);
    key = arena_string(&context->store->objects, key, length);
    return names_bind(&context->globals, SPACE_BUILT_IN, key, length, BINDING_SORT)->sort = made;
}

void stand_in_note_arithmetic(context *context, const sort *sort)
{
    if (stands_for(context, sort, STANDS_FOR_ANY_SORT))
        context->numeric_parameter = arena_string(context->scratch, sort->name, strlen(sort->name));
}

static symbol *conversion(store *store, const char *name, sort *from, sort *to)
{
    symbol *made = symbol_function(store, name, 1, &from, to);
    made->internal = true;
    return made;
}

static void add_inverse_axiom(context *context, symbol *forth, symbol *back)
{
    store *store = context->store;
    term *tree = term_variable(store, "tree", forth->domain[0]);
    term *image = term_apply(store, forth, &tree);
    axiom_add(context, forth,
              axiom_with_trigger(store, &tree, 1,
                                 term_equal(store, term_apply(store, back, &image), tree), &image,
                                 1));
}

sort *stand_in_view(context *context, const node *where, sort *sort)
{
    if (!stands_for(context, sort, STANDS_FOR_DEEP_INSTANCE))
        return sort;
    stand_in facts = *stand_in_of(context, sort);
    if (facts.to_view)
        return facts.to_view->range;
    struct sort *view = family_expand(context, where, sort);
    facts.to_view = conversion(context->store, "unfold", sort, view);
    facts.from_view = conversion(context->store, "fold", view, sort);
    add_inverse_axiom(context, facts.to_view, facts.from_view);
    add_inverse_axiom(context, facts.from_view, facts.to_view);
    record_stand_in(context, sort, facts);
    return view;
}

term *stand_in_to_view(context *context, const node *where, term *tree)
{
    if (stand_in_view(context, where, tree->sort) == tree->sort)
        return tree;
    return term_apply(context->store, stand_in_of(context, tree->sort)->to_view, &tree);
}

term *stand_in_from_view(context *context, const sort *wanted, term *viewed)
{
    if (viewed->sort == wanted)
        return viewed;
    return term_apply(context->store, stand_in_of(context, wanted)->from_view, &viewed);
}

symbol *stand_in_member(context *context, sort *stand_in, symbol *member)
{
    store *store = context->store;
    bool selects = member->kind == SYMBOL_SELECTOR;
    symbol *macro =
        symbol_function(store, member->name, member->arity, selects ? &stand_in : member->domain,
                        selects ? member->range : stand_in);
    term **parameters = ARENA_ARRAY(&store->objects, term *, macro->arity);
    for (uint32_t i = 0; i < macro->arity; i++)
        parameters[i] = term_variable(store, "field", macro->domain[i]);
    term *body = selects
                     ? term_select(store, member, stand_in_to_view(context, NULL, *parameters))
                     : stand_in_from_view(context, stand_in, term_apply(store, member, parameters));
    macro->definition = (definition){parameters, body};
    return macro;
}

/* What a sort reaches: a bit for each stand_in_kind, and one more. */
enum { REACHES_POSSIBLY_FINITE = 1 << (STANDS_FOR_DEEP_INSTANCE + 1) };

static unsigned reach_from(context *context, const sort *start, map *seen)
{
    if (!start->facts.has_uninterpreted || !map_add(context->scratch, seen, start->id))
        return 0;
    budget_descend(context->store->budget);
    const stand_in *known = stand_in_of(context, start);
    if (known) {
        bool may_run_short = !known->is_infinite && known->kind != STANDS_FOR_ANY_SORT;
        return 1U << known->kind | (may_run_short ? REACHES_POSSIBLY_FINITE : 0);
    }
    if (start->kind == SORT_ARRAY)
        return reach_from(context, start->index, seen) | reach_from(context, start->element, seen);
    unsigned reached = 0;
    for (uint32_t i = 0; i < start->constructor_count; i++)
        for (uint32_t j = 0; j < start->constructors[i]->arity; j++)
            reached |= reach_from(context, start->constructors[i]->domain[j], seen);
    return reached;
}

term *stand_in_fin(context *context, const node *where, term *tree)
{
    unsigned reached = context->has_stand_ins ? reach_from(context, tree->sort, &(map){0}) : 0;
    bool is_hidden = tree->sort->facts.hides_infinite;
    if (is_hidden && !context->stencil)
        reject(context, where,
               "fin does not look inside arrays, and those of the sort %s can hold infinite trees",
               show_sort(context, tree->sort));
    if (!is_hidden && !reached)
        return term_fin(context->store, tree);
    symbol *unknown = context_recall(context, RECORD_UNKNOWN_FIN, tree->sort->id);
    if (!unknown) {
        unknown = conversion(context->store, "fin", tree->sort, context->store->boolean);
        context_record(context, RECORD_UNKNOWN_FIN, tree->sort->id, unknown);
        context->has_stand_ins = true;
    }
    return term_apply(context->store, unknown, &tree);
}

static bool converts_view(const context *context, const term *part)
{
    if (part->kind != TERM_APPLY || part->arity != 1)
        return false;
    const stand_in *from = stand_in_of(context, part->args[0]->sort);
    const stand_in *to = stand_in_of(context, part->sort);
    return (from && from->to_view == part->symbol) || (to && to->from_view == part->symbol);
}

/* A model names finitely many elements of a stand-in. They can be taken for different values of
 * the sort that is meant if that is infinite, and if no term speaks of all of them, as a variable
 * or an array does. A sort parameter may be any sort, so there the stand-in is one itself. */
const char *stand_ins_spoil_model(context *context, term_vector subterms)
{
    unsigned named = 0;
    unsigned ranged_over = 0;
    map seen_named = {0};
    map seen_ranged = {0};
    VECTOR_EACH (each, subterms) {
        const term *part = *each;
        if (converts_view(context, part))
            return deep_reason;
        if (part->kind == TERM_APPLY && part->arity == 1 &&
            part->symbol == context_recall(context, RECORD_UNKNOWN_FIN, part->args[0]->sort->id))
            return "incomplete: fin is applied to a sort whose infinite trees are not known";
        named |= reach_from(context, part->sort, &seen_named);
        if (part->kind == TERM_VARIABLE || part->sort->facts.has_array)
            ranged_over |= reach_from(context, part->sort, &seen_ranged);
    }
    unsigned spoilt = ranged_over | (named & REACHES_POSSIBLY_FINITE ? named : 0);
    if (spoilt & 1U << STANDS_FOR_DEEP_INSTANCE)
        return deep_reason;
    return spoilt & 1U << STANDS_FOR_UNSUPPORTED
               ? "incomplete: a sort holds values of a theory that is not supported"
               : NULL;
}

bool stand_ins_are_reached(context *context, term_vector subterms, stand_in_kind kind)
{
    map seen = {0};
    VECTOR_EACH (part, subterms)
        if (reach_from(context, (*part)->sort, &seen) & 1U << kind)
            return true;
    return false;
}
