#include "quantifier/trigger_variants.h"

#include "term/default.h"
#include "term/utilities.h"

/* Triggers for a quantifier, and bounds tried for a variable. Doubling them finds a few more
 * instances of large arithmetic bodies, and slows the preparation of every such quantifier. */
enum { MOST_TRIGGERS = 64, MOST_BOUNDS = 4 };
/* The terms of a trigger are walked as trees. Beyond this many nodes they match anything. */
enum { LARGEST_TRIGGER = 256 };

typedef enum {
    READ_AS_WRITTEN,
    READ_BY_SELECTORS, /* f(cons(x, y)) as f(z), with head(z) for x and tail(z) for y */
    READ_LOOSELY,      /* f(a, x) as f(_, x) */
} trigger_reading;

/* A variable of the trigger stands where the quantifier has a sum or a construction. */
typedef struct {
    term *stand_in, *original;
} stand_in_equation;

typedef struct {
    trigger made; /* with NULL for the arguments that are not known yet */
    VECTOR(stand_in_equation) equations;
    trigger_reading reading;
    uint32_t room;
    bool differs; /* from the reading as written */
} trigger_draft;

/* NULL for a variable of an inner binder. */
static term **argument_for(const trigger_builder *builder, const trigger *made,
                           const term *variable)
{
    term_vector variables = builder->formula->variables;
    uint32_t place = term_position(variables.at, variables.size, variable);
    return place < variables.size ? &made->arguments[place] : NULL;
}

static void bind(const trigger_builder *builder, trigger *made, term *variable)
{
    if (term_position(made->variables.at, made->variables.size, variable) == made->variables.size)
        VECTOR_PUSH(builder->arena, made->variables, variable);
}

static term *stand_in_for(trigger_builder *builder, const term *original)
{
    if (!map_has(&builder->stand_ins, original->id))
        map_put(builder->arena, &builder->stand_ins, original->id,
                term_variable(builder->store, "matched", original->sort));
    return map_get(&builder->stand_ins, original->id);
}

static bool has_only_variables_below(const term *construction)
{
    for (uint32_t i = 0; i < construction->arity; i++)
        if (construction->args[i]->kind != TERM_VARIABLE &&
            construction->args[i]->kind != TERM_CONSTRUCT &&
            (construction->args[i]->flags & TERM_OPEN))
            return false;
    return true;
}

/* A sum of several unknowns cannot be solved, so it is matched as it stands. */
static bool is_solvable_sum(const trigger_builder *builder, const trigger_draft *draft, term *part)
{
    if (!sort_is_numeric(part->sort) || linear_is_atom(part))
        return false;
    term_vector variables = term_free_variables(builder->arena, part);
    uint32_t unknowns = 0;
    VECTOR_EACH (variable, variables) {
        term **argument = argument_for(builder, &draft->made, *variable);
        unknowns += argument && !*argument;
    }
    return unknowns <= 1;
}

static term *read_arguments(trigger_builder *builder, trigger_draft *draft, term *part);

static term *read_argument(trigger_builder *builder, trigger_draft *draft, term *part)
{
    if (!(part->flags & TERM_OPEN)) {
        draft->differs |= draft->reading == READ_LOOSELY;
        return draft->reading == READ_LOOSELY ? term_variable(builder->store, "any", part->sort)
                                              : part;
    }
    if (part->kind == TERM_VARIABLE) {
        term **argument = argument_for(builder, &draft->made, part);
        if (argument)
            *argument = part;
        return part;
    }
    if (!trigger_can_match(part) || draft->room == 0)
        return stand_in_for(builder, part);
    bool is_record = part->sort->constructor_count == 1;
    bool is_opened = part->kind == TERM_CONSTRUCT && has_only_variables_below(part) &&
                     (is_record || draft->reading == READ_BY_SELECTORS);
    if (!is_opened && !is_solvable_sum(builder, draft, part))
        return read_arguments(builder, draft, part);
    draft->differs |= is_opened && !is_record;
    term *stand_in = stand_in_for(builder, part);
    VECTOR_PUSH(builder->arena, draft->equations, (stand_in_equation){stand_in, part});
    return stand_in;
}

static term *read_arguments(trigger_builder *builder, trigger_draft *draft, term *part)
{
    draft->room -= draft->room > 0;
    budget_tick(builder->store->budget, 4 + part->arity);
    term **args = ARENA_ARRAY(builder->arena, term *, part->arity);
    for (uint32_t i = 0; i < part->arity; i++)
        args[i] = read_argument(builder, draft, part->args[i]);
    return term_rebuild(builder->store, part, args);
}

/* The term over the trigger's variables, or NULL if it has a variable that is not known yet. */
static term *in_known_terms(const trigger_builder *builder, const trigger *made, term *root)
{
    term_vector free = term_free_variables(builder->arena, root);
    term **known = ARENA_ARRAY(builder->arena, term *, free.size);
    for (uint32_t i = 0; i < free.size; i++) {
        term **argument = argument_for(builder, made, free.at[i]);
        bool is_matched = term_position(made->variables.at, made->variables.size, free.at[i]) <
                          made->variables.size;
        known[i] = is_matched ? free.at[i] : argument ? *argument : NULL;
        if (!known[i])
            return NULL;
    }
    return term_substitute(builder->store, root, free.at, known, free.size);
}

/* The value of the variable at which the form is 0, or NULL. */
static term *solution_of(const trigger_builder *builder, const trigger *made, linear_form form,
                         term *variable)
{
    arena *arena = builder->arena;
    rational factor = linear_coefficient(form, variable);
    if (rational_is_zero(factor))
        return NULL;
    linear_form rest = linear_substitute(arena, form, variable, (linear_form){0});
    rest = linear_scale(arena, rest, rational_negate(arena, rational_invert(arena, factor)));
    bool is_integral = linear_has_only_integer_atoms(rest) && rational_is_integer(rest.constant);
    VECTOR_EACH (summand, rest.summands)
        is_integral &= rational_is_integer(summand->coefficient);
    if (variable->sort->kind == SORT_INT && !is_integral)
        return NULL;
    return in_known_terms(builder, made, linear_to_term(builder->store, rest, variable->sort));
}

/* Gives the unknown variables of the construction their paths from the subject. */
static void solve_fields(const trigger_builder *builder, trigger_draft *draft, term *shape,
                         term *subject)
{
    term **argument =
        shape->kind == TERM_VARIABLE ? argument_for(builder, &draft->made, shape) : NULL;
    if (argument && !*argument)
        *argument = subject;
    if (shape->kind != TERM_CONSTRUCT || !(shape->flags & TERM_OPEN) || draft->room == 0)
        return;
    draft->room--;
    for (uint32_t i = 0; i < shape->arity; i++)
        solve_fields(builder, draft, shape->args[i],
                     term_select(builder->store, shape->symbol->selectors[i], subject));
}

static void solve_equation(const trigger_builder *builder, trigger_draft *draft,
                           stand_in_equation equation)
{
    bind(builder, &draft->made, equation.stand_in);
    if (equation.original->kind == TERM_CONSTRUCT) {
        solve_fields(builder, draft, equation.original, equation.stand_in);
        return;
    }
    linear_form form = linear_of_difference(builder->arena, equation.original, equation.stand_in);
    VECTOR_EACH (summand, form.summands) {
        term **argument = argument_for(builder, &draft->made, summand->atom);
        if (argument && !*argument)
            *argument = solution_of(builder, &draft->made, form, summand->atom);
    }
}

static void find_borders(trigger_builder *builder, term *formula, bool holds, map *seen)
{
    arena *arena = builder->arena;
    if (!(formula->flags & TERM_OPEN) || formula->sort->kind != SORT_BOOL ||
        !map_add(arena, seen, map_pair(formula->id, holds)))
        return;
    budget_descend(builder->store->budget);
    linear_form form;
    linear_relation relation = LINEAR_EQUAL;
    if (linear_of_comparison(arena, formula, &form, &relation)) {
        int step = relation == LINEAR_LESS ? holds : -(int)!holds;
        form.constant = rational_add(arena, form.constant, rational_of(step));
        VECTOR_PUSH(arena, builder->borders, form);
    } else if (!trigger_can_match(formula)) {
        for (uint32_t i = 0; i < formula->arity; i++)
            find_borders(builder, formula->args[i], holds != (formula->kind == TERM_NOT), seen);
    }
}

static void add_trigger(trigger_builder *builder, trigger made)
{
    uint64_t key = 0;
    VECTOR_EACH (part, made.parts)
        key = key_mix(key, (*part)->id);
    for (uint32_t i = 0; i < builder->formula->variables.size; i++)
        key = key_mix(key, made.arguments[i]->id);
    uint64_t before = map_get_number(&builder->added, key);
    if (before != 0 && before <= made.tier + 1)
        return;
    map_put_number(builder->arena, &builder->added, key, made.tier + 1);
    VECTOR_PUSH(builder->arena, builder->triggers, made);
}

/* A copy that can be added to. */
static trigger copy_of(const trigger_builder *builder, trigger made, trigger_tier tier)
{
    arena *arena = builder->arena;
    trigger copy = {.tier = tier};
    copy.arguments =
        arena_copy(arena, made.arguments, builder->formula->variables.size * sizeof(term *));
    VECTOR_EACH (part, made.parts)
        VECTOR_PUSH(arena, copy.parts, *part);
    VECTOR_EACH (variable, made.variables)
        VECTOR_PUSH(arena, copy.variables, *variable);
    return copy;
}

static void add_with_any_terms(trigger_builder *builder, trigger made)
{
    term_vector variables = builder->formula->variables;
    trigger blind = copy_of(builder, made, tier_at_least(tier_after(made.tier, 1), TIER_LOOSE));
    trigger defaults = copy_of(builder, made, TIER_BLIND);
    for (uint32_t i = 0; i < variables.size; i++) {
        if (made.arguments[i])
            continue;
        defaults.arguments[i] = sort_default(builder->store, variables.at[i]->sort);
        blind.arguments[i] = variables.at[i];
        VECTOR_PUSH(builder->arena, blind.parts, variables.at[i]);
        VECTOR_PUSH(builder->arena, blind.variables, variables.at[i]);
    }
    add_trigger(builder, blind);
    add_trigger(builder, defaults);
}

/* Adds triggers in which the arguments that are still unknown have been filled in. */
static void complete(trigger_builder *builder, trigger made, bool tries_any_terms)
{
    term_vector variables = builder->formula->variables;
    if (term_position(made.arguments, variables.size, NULL) == variables.size) {
        add_trigger(builder, made);
        return;
    }
    budget_descend(builder->store->budget);
    if (tries_any_terms)
        add_with_any_terms(builder, made);
    if (!builder->has_borders)
        find_borders(builder, builder->formula->body, true, &(map){0});
    builder->has_borders = true;
    uint32_t tried = 0;
    for (uint32_t i = 0; i < variables.size && tried == 0; i++) {
        for (uint32_t j = 0; !made.arguments[i] && j < builder->borders.size; j++) {
            if (tried == MOST_BOUNDS || builder->triggers.size >= MOST_TRIGGERS)
                return;
            term *border = solution_of(builder, &made, builder->borders.at[j], variables.at[i]);
            if (!border)
                continue;
            trigger bounded = copy_of(builder, made, tier_at_least(made.tier, TIER_DOUBTFUL));
            bounded.arguments[i] = border;
            tried++;
            complete(builder, bounded, made.parts.size > 0);
        }
    }
}

static void add_reading(trigger_builder *builder, term_vector terms, trigger_reading reading,
                        trigger_tier tier)
{
    term_vector variables = builder->formula->variables;
    trigger_draft draft = {.made.tier = tier, .reading = reading, .room = LARGEST_TRIGGER};
    trigger *made = &draft.made;
    made->arguments = ARENA_ARRAY(builder->arena, term *, variables.size);
    VECTOR_EACH (part, terms)
        VECTOR_PUSH(builder->arena, made->parts, read_arguments(builder, &draft, *part));
    if (reading != READ_AS_WRITTEN && !draft.differs)
        return;
    for (uint32_t i = 0; i < variables.size; i++)
        if (made->arguments[i])
            bind(builder, made, variables.at[i]);
    VECTOR_EACH (equation, draft.equations)
        solve_equation(builder, &draft, *equation);
    complete(builder, *made, reading == READ_AS_WRITTEN);
}

void trigger_add_variants(trigger_builder *builder, term_vector terms, trigger_tier tier)
{
    add_reading(builder, terms, READ_AS_WRITTEN, tier);
    if (tier >= TIER_LOOSE)
        return;
    add_reading(builder, terms, READ_BY_SELECTORS, TIER_LOOSE);
    add_reading(builder, terms, READ_LOOSELY, tier_after(tier, TIER_LOOSE));
}
