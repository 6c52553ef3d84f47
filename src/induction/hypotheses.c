/* Instances of the induction hypothesis, of lemmas and of universal literals, found by matching
 * their calls with those of the branch. */
#include "induction/polynomial.h"
#include "induction/terms.h"
#include "induction/waterfall.h"

/* For one formula in one round. More find a rare instance, and bury the useful ones in literals. */
enum { MOST_BINDINGS = 24, MOST_HYPOTHESES = 8, MOST_INSTANCES = 6, MOST_TRIES = 512 };

typedef struct {
    simplifier *engine;
    arena *arena;
    const template *general;
    term_vector subjects;
    term *const *defaults; /* for the variables that no match binds; NULL to leave them unbound */
    term_vector found;     /* a value for each variable, binding after binding */
    uint32_t tries;
} enumeration;

static term **copy_of(const enumeration *job, term *const *bound)
{
    uint32_t count = job->general->variables.size;
    term **copy = ARENA_ARRAY(job->arena, term *, count + 1);
    for (uint32_t i = 0; bound && i < count; i++)
        copy[i] = bound[i];
    return copy;
}

static void emit(enumeration *job, term **bound)
{
    uint32_t count = job->general->variables.size;
    for (uint32_t i = 0; i < count; i++) {
        if (!bound[i] && !job->defaults)
            return;
        bound[i] = bound[i] ? bound[i] : job->defaults[i];
    }
    for (uint32_t i = 0; i < job->found.size; i += count)
        if (memcmp(job->found.at + i, bound, count * sizeof(term *)) == 0)
            return;
    for (uint32_t i = 0; i < count && job->found.size < MOST_BINDINGS * count; i++)
        VECTOR_PUSH(job->arena, job->found, bound[i]);
}

/* With the defaults for the trigger's unbound variables; NULL if it has none of those. */
static term **defaulted(const enumeration *job, term *trigger, term *const *bound)
{
    term **all = NULL;
    term_vector variables = job->general->variables;
    for (uint32_t i = 0; i < variables.size; i++)
        if (!bound[i] && has_subterm(job->engine->words, trigger, variables.at[i])) {
            all = all ? all : copy_of(job, bound);
            all[i] = job->defaults ? job->defaults[i] : NULL;
        }
    return all;
}

static bool extend(enumeration *job, term *trigger, term *const *bound, uint32_t next);

static void complete(enumeration *job, term **bound, uint32_t next)
{
    const template *general = job->general;
    budget_descend(job->engine->store->budget);
    for (; next < general->triggers.size; next++) {
        term *trigger = general->triggers.at[next];
        term **usual = defaulted(job, trigger, bound);
        if (!usual)
            continue;
        if (job->defaults && terms_have(job->subjects, replace_all(job->engine->words, trigger,
                                                                   general->variables, usual)))
            bound = usual;
        else if (extend(job, trigger, bound, next + 1))
            return;
    }
    emit(job, bound);
}

/* False if the trigger matches nothing. */
static bool extend(enumeration *job, term *trigger, term *const *bound, uint32_t next)
{
    bool has_matched = false;
    VECTOR_EACH (subject, job->subjects) {
        if ((*subject)->symbol != trigger->symbol || job->tries++ >= MOST_TRIES)
            continue;
        term **wider = copy_of(job, bound);
        if (match(job->engine, trigger, *subject, job->general->variables, wider)) {
            has_matched = true;
            complete(job, wider, next);
        }
    }
    return has_matched;
}

static term_vector calls_in(vocabulary *words, arena *arena, term_vector formulas)
{
    term_vector parts = subterms_of(words, arena, formulas.at, formulas.size);
    uint32_t kept = 0;
    VECTOR_EACH (part, parts)
        if ((*part)->kind == TERM_APPLY && !is_polynomial(*part))
            parts.at[kept++] = *part;
    parts.size = kept;
    return parts;
}

static bool is_bare_size(const vocabulary *words, const term *trigger)
{
    return has_role(words, trigger, ROLE_SIZE) && trigger->args[0]->kind == TERM_VARIABLE;
}

static bool is_measured(const attempt *trial, const term *variable)
{
    vocabulary *words = trial->prover->words;
    VECTOR_EACH (measure, trial->scheme.measures)
        if (has_subterm(words, *measure, variable))
            return true;
    return trial->scheme.descends_tree && has_subterm(words, trial->scheme.focus, variable);
}

static bool has_measured_variable(const attempt *trial, term *trigger)
{
    VECTOR_EACH (variable, trial->claim.variables)
        if (has_subterm(trial->prover->words, trigger, *variable) && is_measured(trial, *variable))
            return true;
    return false;
}

/* One variable gives way to a field of its value, and the others stay. */
static void emit_fields(const attempt *trial, enumeration *job)
{
    for (uint32_t i = 0; i < trial->claim.variables.size; i++) {
        term *value = job->defaults[i];
        if (value->kind != TERM_CONSTRUCT || !is_measured(trial, trial->claim.variables.at[i]))
            continue;
        term_vector parts = subterms_of(job->engine->words, job->arena, &value, 1);
        VECTOR_EACH (part, parts) {
            if (*part == value || (*part)->sort != value->sort || term_is_value(*part))
                continue;
            term **bound = copy_of(job, NULL);
            bound[i] = *part;
            complete(job, bound, 0);
        }
    }
}

static term *at(const attempt *trial, term *general, term *const *values)
{
    return replace_all(trial->prover->words, general, trial->claim.variables, values);
}

/* The branch's tree is finite, since the claim says so. */
static bool is_field_of_focus(const attempt *trial, const branch *subject, term *const *values)
{
    simplifier *engine = &trial->prover->engine;
    term *smaller = simplify(engine, at(trial, trial->scheme.focus, values));
    term *root = unfold_to_root(engine, at(trial, trial->scheme.focus, subject->tracked.at)).body;
    for (uint32_t i = 0; root && root->kind == TERM_CONSTRUCT && i < root->arity; i++)
        if (simplify(engine, root->args[i]) == smaller)
            return true;
    return false;
}

/* A formula which says that the hypothesis may be used at these values. */
static term *is_earlier(const attempt *trial, const branch *subject, term *const *values)
{
    vocabulary *words = trial->prover->words;
    if (trial->scheme.descends_tree)
        return term_boolean(words->store, is_field_of_focus(trial, subject, values));
    term *less = words->store->false_term;
    for (uint32_t i = trial->scheme.measures.size; i-- > 0;) {
        term *measure = trial->scheme.measures.at[i];
        term *before = at(trial, measure, subject->tracked.at);
        less = measure_goes_down(words, before, at(trial, measure, values), less);
    }
    return simplify(&trial->prover->engine, less);
}

static uint32_t learn_hypotheses(const attempt *trial, branch *subject, const enumeration *job,
                                 uint32_t *usable)
{
    store *store = job->engine->store;
    uint32_t added = 0;
    for (uint32_t i = 0; i < job->found.size && added < MOST_HYPOTHESES;
         i += trial->claim.variables.size) {
        term *const *values = job->found.at + i;
        term *earlier = is_earlier(trial, subject, values);
        if (earlier != store->true_term &&
            (earlier == store->false_term || !trial->scheme.needs_proof ||
             !terms_have(job->subjects,
                         simplify(job->engine, at(trial, trial->scheme.focus, values)))))
            continue;
        ++*usable;
        term *instance = term_and2(store, earlier, at(trial, trial->claim.formula, values));
        added += branch_learn(job->engine, trial->arena, subject, term_not(store, instance));
    }
    return added;
}

bool add_hypotheses(const attempt *trial, branch *subject)
{
    vocabulary *words = trial->prover->words;
    enumeration job = {&trial->prover->engine, trial->arena, &trial->claim,
                       calls_in(words, trial->arena, subject->literals),
                       .defaults = subject->tracked.at};
    VECTOR_EACH (trigger, trial->claim.triggers)
        if (trial->scheme.needs_proof
                ? has_subterm(words, *trigger, trial->scheme.focus)
                : !is_bare_size(words, *trigger) && has_measured_variable(trial, *trigger))
            extend(&job, *trigger, NULL, 0);
    uint32_t usable = 0;
    uint32_t added = learn_hypotheses(trial, subject, &job, &usable);
    if (usable == 0 && !subject->has_hypothesis) {
        job.found.size = 0;
        emit_fields(trial, &job);
        added = learn_hypotheses(trial, subject, &job, &usable);
    }
    subject->has_hypothesis |= usable > 0;
    return added > 0;
}

static bool lies_in_another(vocabulary *words, const template *general, uint32_t place)
{
    for (uint32_t i = 0; i < place; i++)
        if (!has_role(words, general->triggers.at[i], ROLE_SIZE) &&
            has_subterm(words, general->triggers.at[i], general->triggers.at[place]))
            return true;
    return false;
}

static bool learn_instances(enumeration *job, branch *subject)
{
    vocabulary *words = job->engine->words;
    const template *general = job->general;
    for (uint32_t i = 0; i < general->triggers.size; i++)
        if (!is_bare_size(words, general->triggers.at[i]) && !lies_in_another(words, general, i))
            extend(job, general->triggers.at[i], NULL, 0);
    uint32_t added = 0;
    for (uint32_t i = 0; i < job->found.size && added < MOST_INSTANCES;
         i += general->variables.size) {
        term *instance =
            replace_all(words, general->formula, general->variables, job->found.at + i);
        added += branch_learn(job->engine, job->arena, subject, term_not(words->store, instance));
    }
    return added > 0;
}

/* A universal with one variable is also put in at each variable of the branch. */
static bool learn_from_universal(enumeration job, branch *subject, const term *denied)
{
    vocabulary *words = job.engine->words;
    const binder *bound = denied->binder;
    template general = template_of(words, job.arena, denied->args[0]);
    general.variables = (term_vector){bound->variables, bound->count, 0};
    job.general = &general;
    term *whole = term_and(words->store, subject->literals.at, subject->literals.size);
    term_vector variables = variables_of(words, job.arena, whole);
    VECTOR_EACH (variable, variables)
        if (bound->count == 1 && (*variable)->sort == bound->variables[0]->sort)
            emit(&job, variable);
    return learn_instances(&job, subject);
}

bool add_instances(const attempt *trial, branch *subject)
{
    simplifier *engine = &trial->prover->engine;
    enumeration blank = {engine, trial->arena,
                         .subjects = calls_in(engine->words, trial->arena, subject->literals)};
    bool has_added = false;
    for (uint32_t i = 0, count = subject->literals.size; i < count; i++) {
        const term *literal = subject->literals.at[i];
        if (literal->kind == TERM_NOT && literal->args[0]->kind == TERM_EXISTS)
            has_added |= learn_from_universal(blank, subject, literal->args[0]);
    }
    for (uint32_t i = 0; i < engine->lemmas.all.size && !is_late(engine); i++) {
        lemma *each = engine->lemmas.all.at[i];
        enumeration job = blank;
        job.general = &each->working;
        if (each->is_rule)
            continue;
        budget_tick(engine->store->budget, 4 + (uint64_t)blank.subjects.size);
        bool is_new = each->working.variables.size > 0
                          ? learn_instances(&job, subject)
                          : branch_learn(engine, trial->arena, subject,
                                         term_not(engine->store, each->working.formula));
        if (is_new)
            lemma_note_use(engine->words, &engine->lemmas, each);
        has_added |= is_new;
    }
    return has_added;
}
