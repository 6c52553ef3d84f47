/* Equations between trees of a codatatype, by circular coinduction.
 *
 * The relation is a list of claims of the form `premises, and left != right`, and relates the two
 * sides in all instances that meet the premises. For each member both sides are shown to have the
 * same constructor, equal data, and subtrees that are related. Then, by induction on n, all related
 * trees agree to depth n, and so they are equal.
 *
 * That argument allows a member to be used only below that first constructor, and there only in a
 * context that keeps agreement to depth n: constructors, and causal functions. It never enters the
 * simplifier's context, where a selector could take the constructor off again.
 */
#include "induction/generalise.h"
#include "induction/polynomial.h"
#include "induction/terms.h"
#include "induction/waterfall.h"
#include "induction/wishes.h"

enum {
    /* Doubling this proves equations between streams with longer periods, and doubles the time that
     * is lost on one that needs a lemma. */
    MOST_MEMBERS = 40,
    MOST_GROWTH = 12,     /* nodes by which a member may outweigh the first */
    MOST_SPLITS = 12,     /* before both constructors show */
    MOST_REWRITES = 3,    /* by members, and steps into causal calls, to relate one pair */
    MOST_LEMMA_TRIES = 4, /* for pairs that were rewritten; each is a whole search for a proof */
    MOST_REWRITING_MEMBERS = 4, /* the oldest; each adds four rewritings to try at every pair */
};

typedef struct {
    term *claim, *premises;
    term *sides[2];
    term_vector variables;
} member;

typedef struct {
    waterfall *prover;
    simplifier *engine;
    vocabulary *words;
    arena *arena;
    uint32_t depth, lemma_tries;
    VECTOR(member) members;
} bisimulation;

/* In the branches below, the two tracked terms are the pair. */
static bool relate(bisimulation *job, branch pair, uint32_t rewrites);

static term *premises_with(const bisimulation *job, const branch *pair, term *other)
{
    store *store = job->engine->store;
    return term_and2(store, term_and(store, pair->literals.at, pair->literals.size), other);
}

static term *differ(store *store, term *left, term *right)
{
    return term_not(store, term_equal(store, left, right));
}

static branch with_pair(const bisimulation *job, const branch *pair, term *left, term *right)
{
    branch other = branch_copy(job->arena, pair);
    other.tracked = terms_copy(job->arena, (term_vector){(term *[]){left, right}, 2, 2});
    return other;
}

/* Without the relation. */
static bool proves_outright(bisimulation *job, const branch *pair, term *denied)
{
    term *claim = premises_with(job, pair, denied);
    return refute_by_cases(job->prover, claim) ||
           (job->depth > 0 &&
            prove_generalisation(job->prover, conjuncts_of(job->words, job->arena, claim),
                                 job->depth));
}

/* For two applications of one constructor, or of one causal function. */
static bool relate_arguments(bisimulation *job, const branch *pair, term *left, term *right,
                             uint32_t rewrites)
{
    for (uint32_t i = 0; i < left->arity; i++) {
        term *one = left->args[i];
        term *other = right->args[i];
        if (one != other &&
            !(one->sort->kind == SORT_CODATATYPE
                  ? relate(job, with_pair(job, pair, one, other), rewrites)
                  : proves_outright(job, pair, differ(job->engine->store, one, other))))
            return false;
    }
    return true;
}

/* A term with the tree's constructor at its root; or NULL, and then perhaps what to split on. */
static term *root_of(bisimulation *job, term *tree, term **pivot)
{
    simplifier *engine = job->engine;
    unfolding next = unfold_to_root(engine, tree);
    for (; next.body && next.body->kind == TERM_ITE; next = unfold_to_root(engine, tree)) {
        term *condition = simplify(engine, next.body->args[0]);
        if (condition->kind != TERM_CONSTRUCT) {
            *pivot = pivot_of(engine, condition);
            return NULL;
        }
        tree = next.body->args[condition == engine->store->true_term ? 1 : 2];
    }
    if (next.body || next.blocker) {
        *pivot = next.body ? NULL : pivot_of(engine, next.blocker);
        return next.body;
    }
    tree = simplify(engine, tree);
    for (uint32_t i = 0; i < tree->sort->constructor_count; i++) {
        symbol *constructor = tree->sort->constructors[i];
        term *test = simplify(engine, term_test(engine->store, constructor, tree));
        if (test == engine->store->false_term)
            continue;
        if (test != engine->store->true_term) {
            *pivot = atom_of(test);
            return NULL;
        }
        term **fields = ARENA_ARRAY(job->arena, term *, constructor->arity + 1);
        for (uint32_t j = 0; j < constructor->arity; j++)
            fields[j] = term_select(engine->store, constructor->selectors[j], tree);
        return term_apply(engine->store, constructor, fields);
    }
    return NULL;
}

/* The step that every member has to take. */
static bool observe(bisimulation *job, branch pair, uint32_t splits)
{
    simplifier *engine = job->engine;
    budget_descend(engine->store->budget);
    if (!branch_saturate(engine, job->arena, &pair))
        return true;
    term *pivot = NULL;
    term *roots[2] = {0};
    for (uint32_t i = 0; i < 2 && !pivot; i++)
        roots[i] = root_of(job, simplify(engine, pair.tracked.at[i]), &pivot);
    if (simplify(engine, pair.tracked.at[0]) == simplify(engine, pair.tracked.at[1]))
        return true;
    if (roots[0] && roots[1])
        return roots[0]->symbol == roots[1]->symbol
                   ? relate_arguments(job, &pair, roots[0], roots[1], MOST_REWRITES)
                   : proves_outright(job, &pair, engine->store->true_term);
    if (!pivot || splits == 0 || is_late(engine))
        return false;
    branch_vector cases = branch_split(job->words, job->arena, &pair, pivot);
    VECTOR_EACH (each, cases)
        if (!observe(job, *each, splits - 1))
            return false;
    return true;
}

/* The values at which one side of the member is the subject, and the other is `other` if that is
 * given; NULL if there are none, or if the premises do not follow. */
static term **instance_at(bisimulation *job, const branch *pair, member related, uint32_t side,
                          term *subject, term *other)
{
    simplifier *engine = job->engine;
    term_vector variables = related.variables;
    term **bound = ARENA_ARRAY(job->arena, term *, variables.size + 1);
    if (!match(engine, related.sides[side], subject, variables, bound))
        return NULL;
    term *image = replace_all(job->words, related.sides[1 - side], variables, bound);
    bool is_bound = true;
    for (uint32_t i = 0; i < variables.size; i++)
        is_bound &= bound[i] != NULL;
    if (other && !(is_bound ? simplify(engine, image) == other
                            : match(engine, related.sides[1 - side], other, variables, bound)))
        return NULL;
    for (uint32_t i = 0; i < variables.size; i++)
        bound[i] = bound[i] ? bound[i] : variables.at[i];
    term *fails =
        term_not(engine->store, replace_all(job->words, related.premises, variables, bound));
    if (simplify(engine, fails) == engine->store->false_term)
        return bound;
    bool follows = refute_by_cases(job->prover, premises_with(job, pair, fails));
    context_set(engine, pair->literals, pair->literals.size);
    return follows ? bound : NULL;
}

static bool is_related(bisimulation *job, const branch *pair)
{
    for (uint32_t i = 0; i < 2 * job->members.size; i++)
        if (instance_at(job, pair, job->members.at[i / 2], i % 2, pair->tracked.at[0],
                        pair->tracked.at[1]))
            return true;
    return false;
}

static bool keeps_agreement(const vocabulary *words, const term *tree)
{
    const function_profile *profile = profile_of(words, tree);
    return tree->kind == TERM_CONSTRUCT || (profile && profile->defined->causal);
}

/* Puts the other side of the member for each outermost instance of this one. */
static term *rewrite_by_member(bisimulation *job, const branch *pair, member related, uint32_t side,
                               term *tree)
{
    budget_descend(job->engine->store->budget);
    if (tree->sort->kind != SORT_CODATATYPE || is_late(job->engine))
        return tree;
    term **bound = instance_at(job, pair, related, side, tree, NULL);
    if (bound)
        return replace_all(job->words, related.sides[1 - side], related.variables, bound);
    if (!keeps_agreement(job->words, tree))
        return tree;
    term **args = ARENA_ARRAY(job->arena, term *, tree->arity + 1);
    for (uint32_t i = 0; i < tree->arity; i++)
        args[i] = rewrite_by_member(job, pair, related, side, tree->args[i]);
    return term_rebuild(job->engine->store, tree, args);
}

/* No members are added on the way, so that a rewriting that leads nowhere costs little. */
static bool relate_by_rewriting(bisimulation *job, const branch *pair, uint32_t rewrites)
{
    for (uint32_t i = 0; i < 4 * job->members.size && i < 4 * MOST_REWRITING_MEMBERS; i++) {
        member related = job->members.at[i / 4];
        uint32_t side = i % 2;
        uint32_t place = i / 2 % 2;
        if (related.sides[side]->kind == TERM_VARIABLE)
            continue;
        context_set(job->engine, pair->literals, pair->literals.size);
        branch next = branch_copy(job->arena, pair);
        next.tracked.at[place] =
            rewrite_by_member(job, pair, related, side, pair->tracked.at[place]);
        if (next.tracked.at[place] != pair->tracked.at[place] && relate(job, next, rewrites - 1))
            return true;
    }
    return false;
}

static bool find_pair(bisimulation *job, term *claim, member *found)
{
    store *store = job->engine->store;
    term_vector literals = conjuncts_of(job->words, job->arena, claim);
    for (uint32_t i = literals.size; i-- > 0;) {
        term *literal = literals.at[i];
        if (!is_disequation(literal) || literal->args[0]->args[0]->sort->kind != SORT_CODATATYPE)
            continue;
        literals.at[i] = store->true_term;
        *found = (member){claim,
                          term_and(store, literals.at, literals.size),
                          {literal->args[0]->args[0], literal->args[0]->args[1]},
                          variables_of(job->words, job->arena, claim)};
        return true;
    }
    return false;
}

static bool observe_member(bisimulation *job, member added)
{
    branch pair = branch_of(job->words, job->arena, added.claim);
    pair.literals = conjuncts_of(job->words, job->arena, added.premises);
    return observe(job, with_pair(job, &pair, added.sides[0], added.sides[1]), MOST_SPLITS);
}

/* The widest of a few claims that relate the pair, if it is not related yet. */
static bool add_member(bisimulation *job, const branch *pair)
{
    vocabulary *words = job->words;
    tester *tests = job->prover->tests;
    term *const *sides = pair->tracked.at;
    term *denied = differ(words->store, sides[0], sides[1]);
    term *claim = premises_with(job, pair, denied);
    if (job->members.size == MOST_MEMBERS || tester_satisfies(tests, claim))
        return false;
    term *fewer = without_needless_literals(words, tests, claim);
    term *guesses[] = {NULL, with_subterms_generalised(words, tests, fewer, 1), fewer};
    for (uint32_t i = job->members.size; i-- > 0 && !guesses[0];)
        guesses[0] = extrapolated(words, tests, job->members.at[i].claim, fewer);
    member added = {claim,
                    premises_with(job, pair, words->store->true_term),
                    {sides[0], sides[1]},
                    variables_of(words, job->arena, claim)};
    for (uint32_t i = 0; i < 3; i++) {
        member wider;
        context_set(job->engine, pair->literals, pair->literals.size);
        if (guesses[i] && find_pair(job, guesses[i], &wider) &&
            (instance_at(job, pair, wider, 0, sides[0], sides[1]) ||
             instance_at(job, pair, wider, 1, sides[0], sides[1]))) {
            added = wider;
            break;
        }
    }
    if (weight_of(words, added.claim) > weight_of(words, job->members.at[0].claim) + MOST_GROWTH)
        return false;
    VECTOR_PUSH(job->arena, job->members, added);
    return observe_member(job, added);
}

static bool relate_anew(bisimulation *job, const branch *pair, uint32_t rewrites)
{
    term *left = pair->tracked.at[0];
    term *right = pair->tracked.at[1];
    bool is_fresh = rewrites == MOST_REWRITES;
    if (left->kind == right->kind && keeps_agreement(job->words, left) &&
        left->symbol == right->symbol && (left->kind == TERM_CONSTRUCT || rewrites > 0) &&
        relate_arguments(job, pair, left, right,
                         left->kind == TERM_CONSTRUCT ? rewrites : rewrites - 1))
        return true;
    if (rewrites > 0 && relate_by_rewriting(job, pair, rewrites))
        return true;
    term *denied = differ(job->engine->store, left, right);
    wishes_note(job->prover, (term_vector){&denied, 1, 1});
    if (refute_by_cases(job->prover, premises_with(job, pair, denied)))
        return true;
    /* After a rewriting, a lemma may close what is left. */
    if (rewrites + 1 == MOST_REWRITES && job->depth > 0 && job->lemma_tries > 0) {
        job->lemma_tries--;
        return proves_outright(job, pair, denied);
    }
    return is_fresh && add_member(job, pair);
}

static bool relate(bisimulation *job, branch pair, uint32_t rewrites)
{
    simplifier *engine = job->engine;
    budget_descend(engine->store->budget);
    if (!branch_saturate(engine, job->arena, &pair))
        return true;
    VECTOR_EACH (side, pair.tracked)
        *side = simplify(engine, *side);
    if (pair.tracked.at[0] == pair.tracked.at[1] || is_related(job, &pair))
        return true;
    term *pivot =
        condition_in(job->words, differ(engine->store, pair.tracked.at[0], pair.tracked.at[1]));
    if (is_late(engine))
        return false;
    uint32_t members = job->members.size;
    bool related = true;
    if (pivot) {
        branch_vector cases = branch_split(job->words, job->arena, &pair, pivot);
        VECTOR_EACH (each, cases)
            related = related && relate(job, *each, rewrites);
    } else {
        related = relate_anew(job, &pair, rewrites);
    }
    if (!related)
        job->members.size = members;
    return related;
}

bool refute_by_coinduction(waterfall *prover, term *claim, uint32_t depth, term_vector *relation)
{
    vocabulary *words = prover->words;
    bisimulation job = {prover, &prover->engine,
                        words,  arena_open(words->store->budget),
                        depth,  .lemma_tries = MOST_LEMMA_TRIES};
    uint32_t first_use = prover->engine.lemmas.used.size;
    member first;
    bool proved = find_pair(&job, claim, &first);
    if (proved) {
        VECTOR_PUSH(job.arena, job.members, first);
        proved = observe_member(&job, first);
    }
    for (uint32_t i = 0; proved && i < job.members.size; i++)
        VECTOR_PUSH(words->arena, *relation, job.members.at[i].claim);
    if (!proved)
        prover->engine.lemmas.used.size = first_use;
    arena_close(job.arena);
    return proved;
}
