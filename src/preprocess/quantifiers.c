#include "preprocess/quantifiers.h"

#include "model/value.h"
#include "term/utilities.h"
#include "term/walk.h"

/* The most subterms that writing one binder out may make. Doubling this decides more binders over
 * finite sorts outright, and lets one of them take twice the memory. */
enum { EXPANSION_LIMIT = 1 << 18 };
/* A binder is copied for at most so many cases, and only if it has at most so many variables.
 * Nested binders multiply the copies, so raising this soon costs more than it resolves. */
enum { FEW = 4 };

/* An existential formula that is being worked on. */
typedef struct {
    store *store;
    arena *arena;
    term_vector variables, conjuncts;
    pattern *patterns;
    uint32_t pattern_count;
    const quantifier_label *label;
} block;

static bool binds(const block *block, const term *variable)
{
    return variable->kind == TERM_VARIABLE &&
           term_position(block->variables.at, block->variables.size, variable) <
               block->variables.size;
}

static bool occurs_in(const block *block, const term *variable, term *root)
{
    term_vector free = term_free_variables(block->arena, root);
    return term_position(free.at, free.size, variable) < free.size;
}

static term *body_of(const block *block)
{
    return term_and(block->store, block->conjuncts.at, block->conjuncts.size);
}

static void set_body(block *block, term *body)
{
    block->conjuncts = (term_vector){0};
    term_conjuncts(block->store, block->arena, body, &block->conjuncts);
}

static void substitute(block *block, term *const *from, term *const *to, uint32_t count)
{
    set_body(block, term_substitute(block->store, body_of(block), from, to, count));
    pattern *patterns = ARENA_ARRAY(block->arena, pattern, block->pattern_count);
    for (uint32_t i = 0; i < block->pattern_count; i++) {
        const pattern *old = &block->patterns[i];
        patterns[i] =
            (pattern){old->count, ARENA_ARRAY(block->arena, term *, old->count), old->excluded};
        for (uint32_t j = 0; j < old->count; j++)
            patterns[i].terms[j] = term_substitute(block->store, old->terms[j], from, to, count);
    }
    block->patterns = patterns;
}

static void resolve(block *block, term *variable, term *solution)
{
    term_vector *variables = &block->variables;
    uint32_t position = term_position(variables->at, variables->size, variable);
    memmove(variables->at + position, variables->at + position + 1,
            (--variables->size - position) * sizeof(term *));
    substitute(block, &variable, &solution, 1);
}

/* Binders that are shared keep their variables, so the inner ones are renamed. */
static bool merge_inner_binder(block *block, uint32_t index)
{
    term *inner = block->conjuncts.at[index];
    if (inner->kind != TERM_EXISTS || !(inner->flags & TERM_OPEN) || block->pattern_count > 0)
        return false;
    const binder *binder = inner->binder;
    term **renamed = variables_like(block->store, block->arena, binder->variables, binder->count);
    term_vector outer = block->conjuncts;
    block->patterns = binder->patterns;
    block->pattern_count = binder->pattern_count;
    block->label = block->label ? block->label : binder->label;
    set_body(block, inner->args[0]);
    substitute(block, binder->variables, renamed, binder->count);
    outer.at[index] = body_of(block);
    set_body(block, term_and(block->store, outer.at, outer.size));
    for (uint32_t i = 0; i < binder->count; i++)
        VECTOR_PUSH(block->arena, block->variables, renamed[i]);
    return true;
}

/* Given shape = known, resolves a variable that the shape has under constructors only. The
 * equation stays, and so still says which constructors `known` has. */
static bool resolve_in_shape(block *block, term *shape, term *known, map *seen)
{
    budget_descend(block->store->budget);
    if (binds(block, shape) && !occurs_in(block, shape, known)) {
        resolve(block, shape, known);
        return true;
    }
    if (shape->kind != TERM_CONSTRUCT || !(shape->flags & TERM_OPEN) ||
        !map_add(block->arena, seen, shape->id))
        return false;
    for (uint32_t i = 0; i < shape->arity; i++) {
        term *field = term_select(block->store, shape->symbol->selectors[i], known);
        if (resolve_in_shape(block, shape->args[i], field, seen))
            return true;
    }
    return false;
}

static bool resolve_equation(block *block, term *equation)
{
    uint32_t first = binds(block, equation->args[1]) ? 1 : 0;
    map seen = {0};
    return resolve_in_shape(block, equation->args[first], equation->args[1 - first], &seen) ||
           resolve_in_shape(block, equation->args[1 - first], equation->args[first], &seen);
}

static bool resolve_constructor(block *block, term *variable, symbol *constructor)
{
    if (!binds(block, variable))
        return false;
    term **fields = ARENA_ARRAY(block->arena, term *, constructor->arity);
    for (uint32_t i = 0; i < constructor->arity; i++) {
        fields[i] = term_variable(block->store, variable->name, constructor->domain[i]);
        VECTOR_PUSH(block->arena, block->variables, fields[i]);
    }
    resolve(block, variable, term_apply(block->store, constructor, fields));
    return true;
}

static bool resolve_other_constructor(block *block, term *variable, const symbol *excluded)
{
    const sort *sort = variable->sort;
    return sort->constructor_count == 2 &&
           resolve_constructor(block, variable, sort->constructors[1 - excluded->index]);
}

static bool resolve_denial(block *block, term *atom)
{
    if (atom->kind == TERM_VARIABLE)
        return resolve_constructor(block, atom, block->store->false_term->symbol);
    if (atom->kind == TERM_TEST)
        return resolve_other_constructor(block, atom->args[0], atom->symbol);
    for (uint32_t side = 0; side < 2 && atom->kind == TERM_EQUAL; side++) {
        term *other = atom->args[1 - side];
        if (other->kind == TERM_CONSTRUCT && other->arity == 0)
            return resolve_other_constructor(block, atom->args[side], other->symbol);
    }
    return false;
}

static bool resolve_conjunct(block *block, uint32_t index)
{
    term *conjunct = block->conjuncts.at[index];
    switch (conjunct->kind) {
    case TERM_VARIABLE:
        return resolve_constructor(block, conjunct, block->store->true_term->symbol);
    case TERM_EQUAL:
        return resolve_equation(block, conjunct);
    case TERM_TEST:
        return resolve_constructor(block, conjunct->args[0], conjunct->symbol);
    case TERM_NOT:
        return resolve_denial(block, conjunct->args[0]);
    default:
        return merge_inner_binder(block, index);
    }
}

/* A record or stream that is only ever taken apart is replaced by its fields. */
static bool open_selected_variable(block *block)
{
    term_vector parts =
        term_subterms(block->arena, block->conjuncts.at, block->conjuncts.size, TERM_OPEN);
    map used_whole = {0};
    VECTOR_EACH (part, parts)
        for (uint32_t i = 0; (*part)->kind != TERM_SELECT && i < (*part)->arity; i++)
            map_add(block->arena, &used_whole, (*part)->args[i]->id);
    VECTOR_EACH (part, parts) {
        term *whole = (*part)->kind == TERM_SELECT ? (*part)->args[0] : NULL;
        if (whole && whole->sort->constructor_count == 1 && !map_has(&used_whole, whole->id) &&
            resolve_constructor(block, whole, whole->sort->constructors[0]))
            return true;
    }
    return false;
}

static bool resolve_all(block *block)
{
    bool changed = false;
    for (uint32_t i = 0; i < block->conjuncts.size;) {
        bool resolved = resolve_conjunct(block, i);
        changed |= resolved;
        i = resolved ? 0 : i + 1;
    }
    while (block->pattern_count == 0 && open_selected_variable(block))
        changed = true;
    return changed;
}

static bool is_small_enough_to_expand(arena *arena, term *formula)
{
    uint64_t cases = 1;
    for (uint32_t i = 0; i < formula->binder->count; i++) {
        const sort *sort = formula->binder->variables[i]->sort;
        if (sort->facts.has_uninterpreted || sort_size(sort) > EXPANSION_LIMIT / cases)
            return false;
        cases *= sort_size(sort);
    }
    return cases * term_subterms(arena, formula->args, 1, TERM_OPEN).size <= EXPANSION_LIMIT;
}

static term *expand_if_small(store *store, arena *arena, term *formula)
{
    if (formula->kind != TERM_EXISTS || !is_small_enough_to_expand(arena, formula))
        return formula;
    value_pool *pool = value_pool_new(arena, store);
    term *body = formula->args[0];
    for (uint32_t i = formula->binder->count; i-- > 0;) {
        term *variable = formula->binder->variables[i];
        term_vector cases = {0};
        for (uint64_t index = 0; index < sort_size(variable->sort); index++) {
            term *chosen = value_term(pool, value_nth_of_any(pool, variable->sort, index));
            VECTOR_PUSH(arena, cases, term_substitute(store, body, &variable, &chosen, 1));
        }
        body = term_or(store, cases.at, cases.size);
    }
    return body;
}

static term *reduce_binder(store *store, arena *arena, term *formula);

static term *reduce_part(const block *block, term *body)
{
    const term_vector *variables = &block->variables;
    term *part = term_exists_labelled(block->store, variables->at, variables->size, body, NULL, 0,
                                      block->label);
    return part == body ? body : reduce_binder(block->store, block->arena, part);
}

/* An `ite`, or the negation of one, as a disjunction. */
static term *as_cases(store *store, term *formula)
{
    bool denied = formula->kind == TERM_NOT;
    const term *choice = denied ? formula->args[0] : formula;
    if (choice->kind != TERM_ITE)
        return formula;
    term *cases[2];
    for (uint32_t i = 0; i < 2; i++) {
        term *condition = i == 0 ? choice->args[0] : term_not(store, choice->args[0]);
        term *branch = denied ? term_not(store, choice->args[1 + i]) : choice->args[1 + i];
        cases[i] = term_and2(store, condition, branch);
    }
    return term_or(store, cases, 2);
}

/* NULL unless the body is a disjunction. */
static term *split_disjunction(const block *block)
{
    term_vector parts = {0};
    term_conjuncts(block->store, block->arena,
                   term_not(block->store, as_cases(block->store, body_of(block))), &parts);
    if (parts.size < 2)
        return NULL;
    VECTOR_EACH (part, parts)
        *part = reduce_part(block, term_not(block->store, *part));
    return term_or(block->store, parts.at, parts.size);
}

static bool fixes_a_variable(const block *whole, term *formula)
{
    block part = {whole->store, .arena = whole->arena};
    VECTOR_EACH (variable, whole->variables)
        VECTOR_PUSH(part.arena, part.variables, *variable);
    set_body(&part, formula);
    VECTOR_EACH (conjunct, part.conjuncts)
        if ((*conjunct)->kind == TERM_EQUAL && resolve_equation(&part, *conjunct))
            return true;
    return false;
}

/* NULL unless some conjunct has a few cases, each with an equation that fixes a variable. */
static term *split_fixing_cases(const block *block)
{
    store *store = block->store;
    for (uint32_t i = 0; block->variables.size <= FEW && i < block->conjuncts.size; i++) {
        term *conjunct = block->conjuncts.at[i];
        term_vector cases = {0};
        term_conjuncts(store, block->arena, term_not(store, conjunct), &cases);
        bool fixing = cases.size > 1 && cases.size <= FEW;
        for (uint32_t j = 0; fixing && j < cases.size; j++)
            fixing = fixes_a_variable(block, term_not(store, cases.at[j]));
        if (!fixing)
            continue;
        VECTOR_EACH (each, cases) {
            block->conjuncts.at[i] = term_not(store, *each);
            *each = reduce_part(block, body_of(block));
        }
        return term_or(store, cases.at, cases.size);
    }
    return NULL;
}

/* Marks the variables of the conjunct if it shares one with those marked, or is the first. */
static bool joins_group(const block *block, term *conjunct, map *marked)
{
    term_vector free = term_free_variables(block->arena, conjunct);
    bool joins = false;
    VECTOR_EACH (variable, free)
        joins |= binds(block, *variable) && (marked->size == 0 || map_has(marked, (*variable)->id));
    for (uint32_t i = 0; joins && i < free.size; i++)
        map_add(block->arena, marked, free.at[i]->id);
    return joins;
}

/* NULL if the variables connect all conjuncts. */
static term *split_independent(const block *block)
{
    term_vector group = {0};
    term_vector others = block->conjuncts;
    map marked = {0};
    for (uint32_t before = UINT32_MAX; group.size != before;) {
        before = group.size;
        term_vector left = {0};
        VECTOR_EACH (conjunct, others) {
            term_vector *side = joins_group(block, *conjunct, &marked) ? &group : &left;
            VECTOR_PUSH(block->arena, *side, *conjunct);
        }
        others = left;
    }
    if (group.size == 0 || others.size == 0)
        return NULL;
    store *store = block->store;
    term *first = reduce_part(block, term_and(store, group.at, group.size));
    return term_and2(store, first, reduce_part(block, term_and(store, others.at, others.size)));
}

static term *reduce_binder(store *store, arena *arena, term *formula)
{
    budget_descend(store->budget);
    if (formula->kind != TERM_EXISTS)
        return formula;
    const binder *binder = formula->binder;
    block block = {store, arena, .patterns = binder->patterns, binder->pattern_count,
                   binder->label};
    for (uint32_t i = 0; i < binder->count; i++)
        VECTOR_PUSH(arena, block.variables, binder->variables[i]);
    set_body(&block, formula->args[0]);
    if (resolve_all(&block))
        formula =
            term_exists_labelled(store, block.variables.at, block.variables.size, body_of(&block),
                                 block.patterns, block.pattern_count, block.label);
    if (formula->kind != TERM_EXISTS)
        return formula;
    term *split = NULL;
    if (block.pattern_count == 0)
        split = block.conjuncts.size == 1 ? split_disjunction(&block) : split_independent(&block);
    if (block.pattern_count == 0 && !split)
        split = split_fixing_cases(&block);
    return split ? split : expand_if_small(store, arena, formula);
}

static term *reduce_rule(rewriter *rewriter, term *rebuilt)
{
    return reduce_binder(rewriter->store, rewriter->arena, rebuilt);
}

term *quantifiers_reduce(store *store, term *root)
{
    if (!(root->flags & TERM_HAS_QUANTIFIER))
        return root;
    arena *arena = arena_open(store->budget);
    rewriter reducer = {store, arena, TERM_HAS_QUANTIFIER, reduce_rule, NULL, {0}};
    term *reduced = term_rewrite(&reducer, root);
    arena_close(arena);
    return reduced;
}
