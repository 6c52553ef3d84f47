#include "induction/branches.h"

#include "recursion/unfold.h"
#include "term/utilities.h"
#include "term/walk.h"

enum { MOST_BRANCHES = 48, MOST_STEPS = 512, MOST_MATCHES = 2 };

typedef struct {
    const specification *spec;
    store *store;
    arena *arena;
    uint32_t first_field; /* constants from this id on come from splits, and are not split again */
    uint32_t steps;
    branch_vector *found;
} splitter;

typedef struct {
    term *formula, *equations;
    hypothesis_vector hypotheses; /* that have not been put in yet */
} situation;

static bool split(splitter *splitter, situation now);

static term *equate_fields(rewriter *pass, term *part)
{
    if (part->kind != TERM_EQUAL || part->args[0]->kind != TERM_CONSTRUCT ||
        part->args[1]->kind != TERM_CONSTRUCT)
        return part;
    term *fields = pass->store->true_term;
    for (uint32_t i = 0; i < part->args[0]->arity; i++) {
        term *equal = term_equal(pass->store, part->args[0]->args[i], part->args[1]->args[i]);
        fields = term_and2(pass->store, fields, term_rewrite(pass, equal));
    }
    return fields;
}

static term *evaluated(const splitter *splitter, term *formula)
{
    rewriter pass = {splitter->store, splitter->arena, TERM_HAS_OTHER, equate_fields, NULL, {0}};
    return term_rewrite(&pass, calls_expand(splitter->spec, formula));
}

static bool split_replaced(splitter *splitter, situation now, term *constant, term *by)
{
    store *store = splitter->store;
    situation next = {term_substitute(store, now.formula, &constant, &by, 1),
                      .equations =
                          term_and2(store, now.equations, term_equal(store, constant, by))};
    VECTOR_EACH (each, now.hypotheses) {
        term **usual = ARENA_ARRAY(splitter->arena, term *, each->variables.size);
        for (uint32_t i = 0; i < each->variables.size; i++)
            usual[i] = term_substitute(store, each->usual[i], &constant, &by, 1);
        term *formula = term_substitute(store, each->formula, &constant, &by, 1);
        VECTOR_PUSH(splitter->arena, next.hypotheses,
                    (hypothesis){formula, each->variables, usual});
    }
    return split(splitter, next);
}

/* The side of an equation that is a constant which the other side lacks; 2 if there is none. */
static uint32_t solved_side(const splitter *splitter, const term *literal)
{
    for (uint32_t side = 0; literal->kind == TERM_EQUAL && side < 2; side++)
        if (term_is_constant(literal->args[side]) &&
            !term_occurs(splitter->arena, literal->args[side], &literal->args[1 - side], 1))
            return side;
    return 2;
}

static bool is_connective(const term *part)
{
    return part->kind == TERM_NOT || part->kind == TERM_AND || part->kind == TERM_OR ||
           part->kind == TERM_ITE ||
           (part->kind == TERM_EQUAL && part->args[0]->sort->kind == SORT_BOOL);
}

/* An atom whose truth would make the conjunct simpler; NULL if it is a plain literal. */
static term *condition_in(const splitter *splitter, term *conjunct)
{
    term *atom = conjunct->kind == TERM_NOT ? conjunct->args[0] : conjunct;
    term *condition = is_connective(atom) ? atom : NULL;
    term_vector parts = term_subterms(splitter->arena, &atom, 1, TERM_HAS_OTHER);
    for (uint32_t i = 0; !condition && i < parts.size; i++)
        if (parts.at[i]->kind == TERM_ITE && !(parts.at[i]->flags & TERM_OPEN))
            condition = parts.at[i];
    while (condition && is_connective(condition))
        condition = condition->args[0];
    return condition;
}

static bool split_condition(splitter *splitter, situation now, term *atom)
{
    store *store = splitter->store;
    term *formula = now.formula;
    for (int truth = 0; truth < 2; truth++) {
        now.formula = term_and2(store, term_equal(store, atom, term_boolean(store, truth)),
                                term_replace(store, formula, atom, term_boolean(store, truth)));
        if (!split(splitter, now))
            return false;
    }
    return true;
}

static term *awaited_constant(const splitter *splitter, term *formula)
{
    term_vector parts = term_subterms(splitter->arena, &formula, 1, TERM_HAS_FUNCTION);
    VECTOR_EACH (part, parts) {
        term *awaited = call_waits_for(splitter->spec, splitter->arena, *part);
        if (awaited && term_is_constant(awaited) && awaited->id < splitter->first_field)
            return awaited;
    }
    return NULL;
}

static bool split_constant(splitter *splitter, situation now, term *constant)
{
    for (uint32_t i = 0; i < constant->sort->constructor_count; i++)
        if (!split_replaced(splitter, now, constant,
                            constructor_on_constants(splitter->store, splitter->arena,
                                                     constant->sort->constructors[i])))
            return false;
    return true;
}

/* Adds the instance at which the call becomes the target, if there is a new one. */
static void add_match(const splitter *splitter, const hypothesis *general, term *call, term *target,
                      term_vector *instances)
{
    term_vector variables = general->variables;
    term **bound = ARENA_ARRAY(splitter->arena, term *, variables.size);
    if (target->flags & TERM_OPEN ||
        !term_match(splitter->store->budget, call, target, variables, bound))
        return;
    for (uint32_t i = 0; i < variables.size; i++)
        bound[i] = bound[i] ? bound[i] : general->usual[i];
    term *instance =
        term_substitute(splitter->store, general->formula, variables.at, bound, variables.size);
    if (term_position(instances->at, instances->size, instance) == instances->size)
        VECTOR_PUSH(splitter->arena, *instances, instance);
}

/* The calls about the subtree are matched, the largest first. */
static term *instances_for(const splitter *splitter, hypothesis general, term_vector targets)
{
    term_vector instances = {0};
    general.formula = calls_expand(splitter->spec, general.formula);
    term_vector calls = term_subterms(splitter->arena, &general.formula, 1, TERM_OPEN);
    for (uint32_t i = calls.size; i-- > 0;) {
        if (calls.at[i]->kind != TERM_APPLY || !(calls.at[i]->flags & TERM_HAS_CONSTANT))
            continue;
        for (uint32_t j = targets.size; instances.size < MOST_MATCHES && j-- > 0;)
            if (targets.at[j]->symbol == calls.at[i]->symbol)
                add_match(splitter, &general, calls.at[i], targets.at[j], &instances);
    }
    if (instances.size > 0)
        return term_and(splitter->store, instances.at, instances.size);
    return term_substitute(splitter->store, general.formula, general.variables.at, general.usual,
                           general.variables.size);
}

static bool split_with_hypotheses(splitter *splitter, situation now)
{
    term_vector targets = term_subterms(splitter->arena, &now.formula, 1, TERM_HAS_FUNCTION);
    VECTOR_EACH (each, now.hypotheses)
        now.formula =
            term_and2(splitter->store, now.formula, instances_for(splitter, *each, targets));
    now.hypotheses.size = 0;
    return split(splitter, now);
}

static bool split(splitter *splitter, situation now)
{
    budget_descend(splitter->store->budget);
    if (++splitter->steps > MOST_STEPS)
        return false;
    now.formula = evaluated(splitter, now.formula);
    if (now.formula == splitter->store->false_term)
        return true;
    term_vector literals = {0};
    term_conjuncts(splitter->store, splitter->arena, now.formula, &literals);
    now.formula = term_and(splitter->store, literals.at, literals.size);
    VECTOR_EACH (each, literals) {
        uint32_t side = solved_side(splitter, *each);
        if (side < 2)
            return split_replaced(splitter, now, (*each)->args[side], (*each)->args[1 - side]);
    }
    VECTOR_EACH (each, literals) {
        term *condition = condition_in(splitter, *each);
        if (condition)
            return split_condition(splitter, now, condition);
    }
    term *awaited = awaited_constant(splitter, now.formula);
    if (awaited)
        return split_constant(splitter, now, awaited);
    if (now.hypotheses.size > 0)
        return split_with_hypotheses(splitter, now);
    if (now.formula != splitter->store->false_term)
        VECTOR_PUSH(splitter->arena, *splitter->found, (branch){literals, now.equations});
    return splitter->found->size <= MOST_BRANCHES;
}

bool branches_find(const specification *spec, arena *arena, term *formula,
                   hypothesis_vector hypotheses, branch_vector *found)
{
    splitter splitter = {spec, spec->store, arena, spec->store->terms.size, 0, found};
    return split(&splitter, (situation){formula, spec->store->true_term, hypotheses});
}
