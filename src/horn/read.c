#include "horn/read.h"

#include "exact/decide.h"
#include "term/utilities.h"
#include "term/walk.h"

/* One assertion may make so many clauses. Each disjunction of atoms in a body doubles them. */
enum { MOST_CLAUSES_OF_ONE = 1 << 12 };

/* A list that branches share. */
typedef struct chain {
    term *first;
    const struct chain *rest;
} chain;

/* A disjunct in the making. */
typedef struct {
    const chain *unread, *variables, *body, *constraints;
    term *head;
} disjunct;

typedef struct {
    horn_system *system;
    store *store;
    arena *scratch;
    map with_predicates; /* by term id: 1 if it has none, 2 if it has */
    map own_constants;
    VECTOR(disjunct) open;
    uint32_t assertion;
} reader;

static const chain *link(const reader *in, term *first, const chain *rest)
{
    return arena_copy(in->scratch, &(chain){first, rest}, sizeof(chain));
}

static term_vector in_order(arena *arena, const chain *terms)
{
    term_vector all = {0};
    for (const chain *each = terms; each; each = each->rest)
        VECTOR_PUSH(arena, all, each->first);
    for (uint32_t i = 0; i < all.size / 2; i++) {
        term *swapped = all.at[i];
        all.at[i] = all.at[all.size - 1 - i];
        all.at[all.size - 1 - i] = swapped;
    }
    return all;
}

static bool is_atom(const reader *in, const term *node)
{
    return node->kind == TERM_APPLY && node->symbol->kind == SYMBOL_FUNCTION &&
           !map_has(&in->own_constants, node->id);
}

static bool has_predicate(reader *in, const term *node)
{
    if (!(node->flags & (TERM_HAS_FUNCTION | TERM_HAS_CONSTANT)))
        return false;
    uint64_t known = map_get_number(&in->with_predicates, node->id);
    if (known)
        return known == 2;
    budget_descend(in->store->budget);
    bool found = is_atom(in, node);
    for (uint32_t i = 0; !found && i < node->arity; i++)
        found = has_predicate(in, node->args[i]);
    map_put_number(in->scratch, &in->with_predicates, node->id, 1 + found);
    return found;
}

static term *new_variable(reader *in, disjunct *part, const char *name, sort *sort)
{
    term *constant = term_fresh_constant(in->store, name, sort);
    map_add(in->scratch, &in->own_constants, constant->id);
    part->variables = link(in, constant, part->variables);
    return constant;
}

static void open_binder(reader *in, disjunct *part, const term *existential)
{
    const binder *bound = existential->binder;
    term **constants = ARENA_ARRAY(in->scratch, term *, bound->count);
    for (uint32_t i = 0; i < bound->count; i++)
        constants[i] = new_variable(in, part, bound->variables[i]->name, bound->variables[i]->sort);
    part->unread = link(
        in,
        term_substitute(in->store, existential->args[0], bound->variables, constants, bound->count),
        part->unread);
}

static bool take_atom(reader *in, disjunct *part, term *atom, bool holds)
{
    for (uint32_t i = 0; i < atom->arity; i++)
        if (has_predicate(in, atom->args[i]) || atom->args[i]->flags & TERM_HAS_QUANTIFIER)
            return false;
    system_add_predicate(in->system, atom->symbol);
    if (holds)
        part->body = link(in, atom, part->body);
    else if (part->head && part->head != atom)
        return false;
    else
        part->head = atom;
    return true;
}

static term *with_sign(const reader *in, term *formula, bool holds)
{
    return holds ? formula : term_not(in->store, formula);
}

/* The cases without a predicate stay together, as one constraint. */
static void split(reader *in, disjunct *part, const term *junction, bool holds)
{
    term_vector plain = {0};
    for (uint32_t i = 0; i < junction->arity; i++) {
        term *option = with_sign(in, junction->args[i], holds);
        disjunct branch = *part;
        branch.unread = link(in, option, part->unread);
        if (has_predicate(in, option))
            VECTOR_PUSH(in->scratch, in->open, branch);
        else
            VECTOR_PUSH(in->scratch, plain, option);
    }
    part->unread = link(in, term_or(in->store, plain.at, plain.size), part->unread);
}

static term *as_cases(const reader *in, term *condition, term *then, term *otherwise)
{
    store *store = in->store;
    return term_or2(store, term_and2(store, condition, then),
                    term_and2(store, term_not(store, condition), otherwise));
}

static bool read_literal(reader *in, disjunct *part, term *literal)
{
    bool holds = literal->kind != TERM_NOT;
    term *formula = holds ? literal : literal->args[0];
    term *const *args = formula->args;
    if (formula->kind == TERM_EXISTS && holds) {
        open_binder(in, part, formula);
    } else if (formula->kind == (holds ? TERM_AND : TERM_OR)) {
        for (uint32_t i = formula->arity; i-- > 0;)
            part->unread = link(in, with_sign(in, args[i], holds), part->unread);
    } else if (!has_predicate(in, formula)) {
        part->constraints = link(in, literal, part->constraints);
    } else if (is_atom(in, formula)) {
        return take_atom(in, part, formula, holds);
    } else if (formula->kind == TERM_AND || formula->kind == TERM_OR) {
        split(in, part, formula, holds);
    } else if (formula->kind == TERM_ITE) {
        part->unread = link(
            in, as_cases(in, args[0], with_sign(in, args[1], holds), with_sign(in, args[2], holds)),
            part->unread);
    } else if (formula->kind == TERM_EQUAL && args[0]->sort == formula->sort) {
        part->unread = link(
            in,
            as_cases(in, args[0], with_sign(in, args[1], holds), with_sign(in, args[1], !holds)),
            part->unread);
    } else {
        return false;
    }
    return true;
}

static bool add_clause(reader *in, const disjunct *part)
{
    arena *arena = in->system->arena;
    term_vector constraints = in_order(in->scratch, part->constraints);
    term *constraint = term_and(in->store, constraints.at, constraints.size);
    if (constraint->flags & TERM_HAS_QUANTIFIER &&
        !(constraint = decide_eliminate(in->store, constraint)))
        return false;
    horn_clause read = {in_order(arena, part->variables), in_order(arena, part->body), constraint,
                        .head = part->head, .assertion = in->assertion};
    VECTOR_PUSH(arena, in->system->clauses, arena_copy(arena, &read, sizeof read));
    return true;
}

static bool read_assertion(reader *in, term *assertion)
{
    VECTOR_PUSH(in->scratch, in->open,
                (disjunct){.unread = link(in, term_not(in->store, assertion), NULL)});
    /* A conjunction of clauses splits too, so each of its parts raises the limit. */
    uint64_t left = (uint64_t)MOST_CLAUSES_OF_ONE + assertion->arity;
    for (; in->open.size > 0; left--) {
        disjunct part = VECTOR_POP(in->open);
        while (part.unread && part.unread->first != in->store->false_term) {
            budget_tick(in->store->budget, 8);
            term *literal = part.unread->first;
            part.unread = part.unread->rest;
            if (!read_literal(in, &part, literal))
                return false;
        }
        if (left == 0 || (!part.unread && !add_clause(in, &part)))
            return false;
    }
    return true;
}

/* The size of an uninterpreted sort is the model's choice, which no derivation may rest on. */
static bool has_only_predicates(const quantified_problem *problem, arena *scratch)
{
    term_vector nodes = term_subterms(scratch, problem->formulas.at, problem->formulas.size, 0);
    VECTOR_EACH (each, nodes) {
        const term *node = *each;
        bool is_function = node->kind == TERM_APPLY && node->symbol->kind == SYMBOL_FUNCTION;
        if (node->sort->facts.has_uninterpreted || (is_function && node->sort->kind != SORT_BOOL))
            return false;
    }
    return problem->recursive.size == 0;
}

horn_system *horn_read(const quantified_problem *problem, arena *arena)
{
    horn_system *system = ARENA_NEW(arena, horn_system);
    *system = (horn_system){.store = problem->store, .arena = arena};
    reader in = {.system = system, .store = problem->store, .scratch = arena_open(arena->budget)};
    bool is_horn = has_only_predicates(problem, in.scratch);
    for (; is_horn && in.assertion < problem->formulas.size; in.assertion++)
        is_horn = read_assertion(&in, problem->formulas.at[in.assertion]);
    arena_close(in.scratch);
    return is_horn ? system : NULL;
}
