#include "smtlib/elaborate/monomorphise.h"

#include "smtlib/print/print.h"
#include "term/utilities.h"

/* Instances of one assertion. More serve assertions with many parameters, and give the solver that
 * many more axioms to match. */
enum { MOST_INSTANCES = 256 };
/* With at most so many choices of sorts for all assertions together, none is left out. More finds
 * contradictions among functions that nothing calls, and slows the usual proofs. */
enum { FEW_CHOICES = 64 };
/* In the first wave, parameters become sorts of the problem; in each later one, also sorts that the
 * waves before have made. A third would rarely help, and could square the number of instances. */
enum { WAVES = 2 };

/* A function of an assertion, by name and rank. */
typedef struct {
    const char *name;
    uint32_t arity;
    scheme *rank;  /* the domain, then the range */
    uint32_t read; /* how many of the used symbols it has been tried on */
} symbol_pattern;

typedef struct {
    const stencil *assertion;
    uint32_t parameter_count, instances;
    VECTOR(symbol_pattern) patterns; /* each has all parameters; without any, all sorts are tried */
} assertion_plan;

typedef struct {
    context *context;
    const node *where;
    map seen_terms, seen_symbols, seen_choices;
    symbol_vector used;
    uint32_t sort_count; /* of the sorts that parameters may become */
    instance_vector instances;
} monomorphiser;

/* What a sort of the trial instance is in terms of its parameters. */
typedef struct {
    context *context;
    sort **parameters;
    uint32_t parameter_count, first_new_sort;
    bool *occurs;
    bool is_lost; /* it has a sort that goes with the trial, and that no scheme names */
} scheme_reader;

static scheme scheme_of(scheme_reader *reader, sort *read)
{
    context *context = reader->context;
    budget_descend(context->store->budget);
    for (uint32_t i = 0; i < reader->parameter_count; i++) {
        if (reader->parameters[i] == read) {
            reader->occurs[i] = true;
            return (scheme){.parameter = i};
        }
    }
    if (read->kind == SORT_ARRAY) {
        scheme index = scheme_of(reader, read->index);
        return array_scheme(context, context->scratch, index, scheme_of(reader, read->element));
    }
    const family *family = family_of(read);
    if (!family) {
        reader->is_lost |= read->id >= reader->first_new_sort;
        return (scheme){.sort = read};
    }
    scheme *arguments = ARENA_ARRAY(context->scratch, scheme, family->arity);
    for (uint32_t i = 0; i < family->arity; i++)
        arguments[i] = scheme_of(reader, ((const sort_spelling *)read->origin)->arguments[i]);
    return (scheme){.family = (struct family *)family, .arguments = arguments};
}

static void add_pattern(scheme_reader *reader, assertion_plan *plan, const symbol *function)
{
    arena *scratch = reader->context->scratch;
    memset(reader->occurs, false, reader->parameter_count);
    reader->is_lost = false;
    scheme *rank = ARENA_ARRAY(scratch, scheme, function->arity + 1);
    for (uint32_t i = 0; i <= function->arity; i++)
        rank[i] = scheme_of(reader, i < function->arity ? function->domain[i] : function->range);
    if (!reader->is_lost && !memchr(reader->occurs, false, reader->parameter_count))
        VECTOR_PUSH(scratch, plan->patterns,
                    (symbol_pattern){arena_string(scratch, function->name, strlen(function->name)),
                                     function->arity, rank, 0});
}

static bool has_symbol(const term *part)
{
    return part->kind >= TERM_APPLY && part->kind <= TERM_TEST;
}

/* Constructors and operators are used at many sorts, so they serve only where no function does. */
static assertion_plan plan_for(context *context, const node *where, const stencil *assertion)
{
    assertion_plan plan = {assertion, stencil_parameter_count(assertion), 0, {0}};
    bool had_stand_ins = context->has_stand_ins;
    context_mark before = context_save(context);
    scheme_reader reader = {context,
                            stencil_any_sorts(context, assertion),
                            plan.parameter_count,
                            before.store.sorts,
                            ARENA_ARRAY(context->scratch, bool, plan.parameter_count),
                            false};
    term *trial = assertion_at(context, where, assertion, reader.parameters);
    term_vector parts = term_subterms(context->scratch, &trial, 1, 0);
    for (int wants_functions = 1; wants_functions >= 0 && plan.patterns.size == 0;
         wants_functions--) {
        map seen = {0};
        VECTOR_EACH (part, parts)
            if (has_symbol(*part) &&
                ((*part)->symbol->kind == SYMBOL_FUNCTION) == wants_functions &&
                map_add(context->scratch, &seen, (*part)->symbol->id))
                add_pattern(&reader, &plan, (*part)->symbol);
    }
    context_restore(context, before);
    context->has_stand_ins = had_stand_ins;
    return plan;
}

static void note_symbols(monomorphiser *pass, term *root)
{
    arena *scratch = pass->context->scratch;
    term_vector pending = {0};
    VECTOR_PUSH(scratch, pending, root);
    while (pending.size > 0) {
        term *part = VECTOR_POP(pending);
        budget_tick(scratch->budget, 2);
        if (!map_add(scratch, &pass->seen_terms, part->id))
            continue;
        for (uint32_t i = 0; i < part->arity; i++)
            VECTOR_PUSH(scratch, pending, part->args[i]);
        if (!has_symbol(part) || !map_add(scratch, &pass->seen_symbols, part->symbol->id))
            continue;
        VECTOR_PUSH(scratch, pass->used, part->symbol);
        if (part->symbol->recursive && part->symbol->definition.body)
            VECTOR_PUSH(scratch, pending, part->symbol->definition.body);
    }
}

static void add_instance(monomorphiser *pass, assertion_plan *plan, uint32_t source,
                         sort *const *arguments)
{
    context *context = pass->context;
    uint64_t key = key_mix(0, source);
    for (uint32_t i = 0; i < plan->parameter_count; i++) {
        if (arguments[i]->id >= pass->sort_count)
            return;
        key = key_mix(key, arguments[i]->id);
    }
    if (plan->instances == MOST_INSTANCES || !map_add(context->scratch, &pass->seen_choices, key))
        return;
    plan->instances++;
    term *formula = assertion_at(context, pass->where, plan->assertion, arguments);
    VECTOR_PUSH(context->scratch, pass->instances, (assertion_instance){formula, source});
    note_symbols(pass, formula);
}

static void try_all_sorts(monomorphiser *pass, assertion_plan *plan, uint32_t source)
{
    sort **arguments = ARENA_ARRAY(pass->context->scratch, sort *, plan->parameter_count);
    for (uint32_t choice = 0; choice < MOST_INSTANCES; choice++) {
        uint32_t rest = choice;
        for (uint32_t i = 0; i < plan->parameter_count; i++, rest /= pass->sort_count)
            arguments[i] = pass->context->store->sorts.at[rest % pass->sort_count];
        if (rest > 0)
            return;
        add_instance(pass, plan, source, arguments);
    }
}

static bool fits(context *context, const symbol_pattern *pattern, const symbol *used,
                 sort **arguments)
{
    bool same = used->arity == pattern->arity && strcmp(used->name, pattern->name) == 0;
    for (uint32_t i = 0; same && i <= used->arity; i++)
        same = scheme_matches(context, &pattern->rank[i],
                              i < used->arity ? used->domain[i] : used->range, arguments);
    return same;
}

static void try_used_symbols(monomorphiser *pass, assertion_plan *plan, uint32_t source)
{
    context *context = pass->context;
    sort **arguments = ARENA_ARRAY(context->scratch, sort *, plan->parameter_count);
    VECTOR_EACH (pattern, plan->patterns) {
        while (pattern->read < pass->used.size) {
            budget_tick(context->store->budget, 1);
            memset(arguments, 0, plan->parameter_count * sizeof(sort *));
            if (fits(context, pattern, pass->used.at[pattern->read++], arguments))
                add_instance(pass, plan, source, arguments);
        }
    }
}

static void run_wave(monomorphiser *pass, assertion_plan *plans, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        VECTOR_EACH (pattern, plans[i].patterns)
            pattern->read = 0;
    for (uint32_t before = UINT32_MAX; before != pass->used.size;) {
        before = pass->used.size;
        for (uint32_t i = 0; i < count; i++)
            try_used_symbols(pass, &plans[i], i);
    }
}

static bool has_few_choices(const stencil *const *assertions, uint32_t count, uint32_t sort_count)
{
    uint64_t total = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint64_t choices = 1;
        for (uint32_t j = stencil_parameter_count(assertions[i]); j > 0 && choices <= FEW_CHOICES;
             j--)
            choices *= sort_count;
        total += choices;
    }
    return total <= FEW_CHOICES;
}

instance_vector monomorphise(context *context, const node *where, const stencil *const *assertions,
                             uint32_t count, term_vector roots)
{
    monomorphiser pass = {context, where, .sort_count = context->store->sorts.size};
    assertion_plan *plans = ARENA_ARRAY(context->scratch, assertion_plan, count);
    for (uint32_t i = 0; i < count; i++)
        plans[i] = plan_for(context, where, assertions[i]);
    VECTOR_EACH (root, roots)
        note_symbols(&pass, *root);
    bool tries_all = has_few_choices(assertions, count, pass.sort_count);
    for (uint32_t i = 0; i < count; i++)
        if (tries_all || plans[i].patterns.size == 0)
            try_all_sorts(&pass, &plans[i], i);
    for (uint32_t wave = 0; wave < WAVES; wave++) {
        run_wave(&pass, plans, count);
        pass.sort_count = context->store->sorts.size;
    }
    return pass.instances;
}
