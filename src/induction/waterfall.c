/* The cases of one attempt at a claim. */
#include "induction/waterfall.h"

#include "induction/polynomial.h"
#include "induction/terms.h"
#include "induction/wishes.h"

/* What is left for one path through the cases. Each unit more proves a few more claims, and may
 * double the time of an attempt that fails. */
typedef struct {
    uint8_t focus_splits; /* until the scheme's call unfolds */
    uint8_t hypotheses;   /* rounds of them; nested recursion needs one for each call */
    uint8_t instances;
    uint8_t expansions;   /* rounds of consequences */
    uint8_t good_splits;  /* for calls that have already seen some of their constructors */
    uint8_t blind_splits; /* for any other call */
    uint8_t late_splits;  /* after lemmas have failed, to try them on narrower cases */
    bool seeks_lemmas;
} allowance;

static const allowance FULL_ALLOWANCE = {8, 6, 2, 2, 5, 2, 2, true};

enum {
    /* Branches that are opened to close a stuck one without a lemma. More helps only claims with
     * many independent conditions, since the first branch that stays open ends the try. */
    CLOSING_STEPS = 192,
    OLDEST_SPLIT = 2, /* the generation of a variable; each one more looks one constructor deeper */
};

static bool refute(attempt *trial, branch subject, allowance left);

static bool refute_cases(attempt *trial, const branch *whole, term *pivot, allowance left)
{
    branch_vector cases = branch_split(trial->prover->words, trial->arena, whole, pivot);
    VECTOR_EACH (each, cases)
        if (!refute(trial, *each, left))
            return false;
    return true;
}

static bool refute_with_pending(attempt *trial, const branch *whole, allowance left)
{
    branch narrower = branch_copy(trial->arena, whole);
    VECTOR_PUSH(trial->arena, narrower.literals, narrower.pending.at[0]);
    narrower.pending =
        terms_copy(trial->arena, (term_vector){whole->pending.at + 1, whole->pending.size - 1, 0});
    return refute(trial, narrower, left);
}

/* A variable that an inner call waits for is split once only: that call may never give way. */
static term *focus_pivot(const attempt *trial, const branch *subject)
{
    simplifier *engine = &trial->prover->engine;
    vocabulary *words = engine->words;
    term *focus =
        replace_all(words, trial->scheme.focus, trial->claim.variables, subject->tracked.at);
    if (focus->kind == TERM_VARIABLE)
        return focus;
    if (!profile_of(words, focus))
        return NULL;
    focus = simplify_arguments(engine, focus);
    unfolding next =
        trial->scheme.descends_tree ? unfold_to_root(engine, focus) : unfold_call(engine, focus);
    if (trial->scheme.descends_tree && next.body && next.body->kind == TERM_ITE)
        next.blocker = simplify(engine, next.body->args[0]);
    term *pivot = next.blocker ? pivot_of(engine, next.blocker) : NULL;
    bool is_direct = pivot && next.blocker->arity > 0 && next.blocker->args[0] == pivot;
    if (!pivot || is_direct)
        return pivot;
    bool is_test = tested_constructor(atom_of(next.blocker));
    return is_test && (pivot->kind != TERM_VARIABLE || variable_generation(words, pivot) > 0)
               ? NULL
               : pivot;
}

/* Of the pivots of the calls that are blocked, one of the earliest generation. */
static term *blocked_pivot(const attempt *trial, const branch *subject, bool needs_progress,
                           uint32_t oldest)
{
    simplifier *engine = &trial->prover->engine;
    vocabulary *words = engine->words;
    term_vector parts =
        subterms_of(words, trial->arena, subject->literals.at, subject->literals.size);
    term *best = NULL;
    VECTOR_EACH (part, parts) {
        unfolding next = {0};
        if (has_role(words, *part, ROLE_GIVEN) ||
            (!needs_progress && has_role(words, *part, ROLE_OCCURRENCES)))
            next = unfold_call(engine, *part);
        else if (tested_constructor(*part))
            next = (unfolding){.blocker = *part,
                               .has_progress = (*part)->args[0]->kind == TERM_VARIABLE};
        if (!next.blocker || (needs_progress && !next.has_progress))
            continue;
        term *pivot = pivot_of(engine, next.blocker);
        uint32_t generation = variable_generation(words, pivot);
        if (pivot->kind != TERM_VARIABLE && (needs_progress || context_lookup(engine, pivot)))
            continue;
        if (generation <= oldest && (!best || generation < variable_generation(words, best)))
            best = pivot;
    }
    return best;
}

/* Truths that differ, and integers that differ where something bounds them. */
static term *disequation_pivot(simplifier *engine, const branch *subject)
{
    vocabulary *words = engine->words;
    VECTOR_EACH (literal, subject->literals) {
        term *atom = atom_of(*literal);
        if (atom->kind == TERM_EQUAL && atom->args[0]->sort->kind == SORT_BOOL && atom != *literal)
            return atom->args[0];
        if (!is_disequation(*literal) || !is_comparison(atom))
            continue;
        term *excess = polynomial_difference(words, atom->args[0], atom->args[1]);
        for (int sign = 1; sign >= -1; sign -= 2) {
            term *strict = compare_at_most(words, integer_term(words, 1),
                                           polynomial_shifted(words, excess, sign, 0));
            if (!is_plainly_natural(words, excess) &&
                simplify(engine, strict)->kind != TERM_CONSTRUCT &&
                context_proves(engine, polynomial_shifted(words, excess, sign, 0)))
                return strict;
        }
    }
    return NULL;
}

/* The branch is stuck, and no new lemma may be tried. */
static bool refute_stuck(attempt *trial, branch subject, allowance left)
{
    simplifier *engine = &trial->prover->engine;
    term *pivot = disequation_pivot(engine, &subject);
    if (pivot)
        return refute_cases(trial, &subject, pivot, left);
    if (left.expansions > 0 && add_consequences(engine, trial->arena, &subject)) {
        left.expansions--;
        return refute(trial, subject, left);
    }
    if (left.instances > 0 && add_instances(trial, &subject)) {
        left.instances--;
        return refute(trial, subject, left);
    }
    if (subject.pending.size > 0)
        return refute_with_pending(trial, &subject, left);
    if (refute_by_theories(engine, subject.literals))
        return true;
    if (left.good_splits > 0 && (pivot = blocked_pivot(trial, &subject, true, OLDEST_SPLIT))) {
        left.good_splits--;
        return refute_cases(trial, &subject, pivot, left);
    }
    if (left.blind_splits > 0 && (pivot = blocked_pivot(trial, &subject, false, 1))) {
        left.blind_splits--;
        return refute_cases(trial, &subject, pivot, left);
    }
    return false;
}

static bool refute_by_lemma(attempt *trial, branch subject, allowance left)
{
    simplifier *engine = &trial->prover->engine;
    allowance plain = left;
    plain.seeks_lemmas = false;
    trial->steps = CLOSING_STEPS;
    uint32_t first_use = engine->lemmas.used.size;
    if (refute_stuck(trial, branch_copy(trial->arena, &subject), plain))
        return true;
    engine->lemmas.used.size = first_use;
    if (trial->depth == 0) {
        wishes_note(trial->prover, subject.literals);
        return false;
    }
    if (prove_generalisation(trial->prover, subject.literals, trial->depth))
        return true;
    context_set(engine, subject.literals, subject.literals.size);
    if (subject.pending.size > 0)
        return refute_with_pending(trial, &subject, left);
    term *pivot = left.late_splits-- > 0 ? blocked_pivot(trial, &subject, true, 1) : NULL;
    return pivot && refute_cases(trial, &subject, pivot, left);
}

static bool refute_open(attempt *trial, branch subject, allowance left)
{
    simplifier *engine = &trial->prover->engine;
    term *pivot = left.focus_splits > 0 ? focus_pivot(trial, &subject) : NULL;
    left.focus_splits = pivot ? left.focus_splits - 1 : 0;
    if (pivot)
        return refute_cases(trial, &subject, pivot, left);
    if (left.hypotheses > 0 && add_hypotheses(trial, &subject)) {
        left.hypotheses--;
        return refute(trial, subject, left);
    }
    if ((pivot = branch_condition(engine->words, &subject)))
        return refute_cases(trial, &subject, pivot, left);
    if (!left.seeks_lemmas)
        return refute_stuck(trial, subject, left);
    /* The claim's other variables go down together with the scheme's. */
    if (left.good_splits > 0 && (pivot = blocked_pivot(trial, &subject, true, 0))) {
        left.good_splits--;
        return refute_cases(trial, &subject, pivot, left);
    }
    return refute_by_lemma(trial, subject, left);
}

static bool refute(attempt *trial, branch subject, allowance left)
{
    simplifier *engine = &trial->prover->engine;
    budget_descend(engine->store->budget);
    if (is_late(engine) || (!left.seeks_lemmas && trial->steps-- == 0))
        return false;
    arena_mark mark = arena_save(trial->arena);
    subject = branch_copy(trial->arena, &subject);
    bool refuted = !branch_saturate(engine, trial->arena, &subject);
    refuted = refuted || refute_open(trial, subject, left);
    arena_restore(trial->arena, mark);
    return refuted;
}

/* Splitting the arguments would unfold every other call on them too. So in this case the branch
 * learns only that they are large enough. */
static bool refute_with_whole_case(attempt *trial, branch root, whole_case general, allowance left)
{
    vocabulary *words = trial->prover->words;
    branch recursive = branch_copy(trial->arena, &root);
    VECTOR_EACH (literal, recursive.literals)
        *literal = replace_one(words, *literal, trial->scheme.focus, general.result);
    VECTOR_PUSH(trial->arena, recursive.literals, general.bound);
    VECTOR_PUSH(trial->arena, root.literals, term_not(words->store, general.condition));
    if (!refute(trial, root, left))
        return false;
    left.focus_splits = 0;
    return refute(trial, recursive, left);
}

static bool refute_claim(attempt trial, term *claim, allowance left)
{
    vocabulary *words = trial.prover->words;
    lemma_base *base = &trial.prover->engine.lemmas;
    uint32_t first_use = base->used.size;
    trial.arena = arena_open(words->store->budget);
    trial.claim = template_of(words, trial.arena, claim);
    branch root = branch_of(words, trial.arena, claim);
    whole_case general = {0};
    if (trial.scheme.focus) {
        root.tracked = terms_copy(trial.arena, trial.claim.variables);
        general = scheme_whole_case(trial.prover, trial.scheme);
    } else {
        left.focus_splits = left.hypotheses = 0;
    }
    bool refuted = general.condition ? refute_with_whole_case(&trial, root, general, left)
                                     : refute(&trial, root, left);
    statistics_add(&words->store->budget->statistics, "induction cases", 1);
    if (!refuted)
        base->used.size = first_use;
    arena_close(trial.arena);
    return refuted;
}

bool refute_by_cases(waterfall *prover, term *formula)
{
    allowance left = FULL_ALLOWANCE;
    left.seeks_lemmas = false;
    return refute_claim((attempt){prover, .steps = CLOSING_STEPS}, formula, left);
}

bool refute_by_scheme(waterfall *prover, term *claim, scheme chosen, uint32_t depth)
{
    return refute_claim((attempt){prover, .scheme = chosen, .depth = depth}, claim, FULL_ALLOWANCE);
}
