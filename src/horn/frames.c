#include "horn/frames.h"

#include "term/utilities.h"

/* A question that takes longer ends the method. Doubling this rescues few. */
enum { TICKS_PER_QUESTION = 1 << 23 };

static rule_solver *solver_for(frames *known, const numeric_rule *rule)
{
    arena *arena = known->arena;
    rule_solver *made = ARENA_NEW(arena, rule_solver);
    *made =
        (rule_solver){rule, ground_new(arena, known->store, &(settings){.engine = ENGINE_SEARCH}),
                      ARENA_ARRAY(arena, rewriter, rule->body.size)};
    ground_assert(made->solver, rule->constraint);
    for (uint32_t i = 0; i < rule->body.size; i++) {
        numeric_atom atom = rule->body.at[i];
        term_vector own = known->system->predicates[atom.predicate].state;
        made->to_body[i] =
            (rewriter){.store = known->store, .arena = arena, .flags = TERM_HAS_CONSTANT};
        for (uint32_t j = 0; j < own.size; j++)
            map_put(arena, &made->to_body[i].done, own.at[j]->id, atom.state[j]);
        predicate_frames *used = &known->predicates[atom.predicate];
        if (used->users.size == 0 || VECTOR_LAST(used->users) != made)
            VECTOR_PUSH(arena, used->users, made);
    }
    return made;
}

frames *frames_new(const numeric_system *system, arena *arena)
{
    frames *known = ARENA_NEW(arena, frames);
    *known =
        (frames){system, system->store, arena,
                 .predicates = ARENA_ARRAY(arena, predicate_frames, system->predicate_count + 1)};
    VECTOR_EACH (rule, system->rules) {
        VECTOR_PUSH(arena, known->solvers, solver_for(known, rule));
        VECTOR_PUSH(arena, known->predicates[rule->head].rules, VECTOR_LAST(known->solvers));
    }
    return known;
}

static term *switch_of(frames *known, uint32_t level)
{
    while (known->switches.size <= level) {
        term *next = term_fresh_constant(known->store, "level", known->store->boolean);
        for (uint32_t i = 0; known->switches.size > 0 && i < known->solvers.size; i++)
            ground_assert(known->solvers.at[i]->solver,
                          term_implies(known->store, VECTOR_LAST(known->switches), next));
        VECTOR_PUSH(known->arena, known->switches, next);
    }
    return known->switches.at[level];
}

static bool includes(term_vector larger, term_vector smaller)
{
    VECTOR_EACH (literal, smaller)
        if (term_position(larger.at, larger.size, *literal) == larger.size)
            return false;
    return true;
}

void frames_add_lemma(frames *known, uint32_t predicate, term_vector cube, uint32_t level)
{
    store *store = known->store;
    predicate_frames *own = &known->predicates[predicate];
    frame_lemma added = {
        {arena_copy(known->arena, cube.at, cube.size * sizeof(term *)), cube.size, cube.size},
        term_not(store, term_and(store, cube.at, cube.size)),
        level};
    uint32_t kept = 0;
    VECTOR_EACH (each, own->lemmas)
        if (each->level > level || !includes(each->cube, cube))
            own->lemmas.at[kept++] = *each;
    own->lemmas.size = kept;
    VECTOR_PUSH(known->arena, own->lemmas, added);
    term *is_on = switch_of(known, level);
    VECTOR_EACH (user, own->users)
        for (uint32_t i = 0; i < (*user)->rule->body.size; i++)
            if ((*user)->rule->body.at[i].predicate == predicate)
                ground_assert(
                    (*user)->solver,
                    term_implies(store, is_on, term_rewrite(&(*user)->to_body[i], added.formula)));
}

term *frames_formula(const frames *known, uint32_t predicate, uint32_t level)
{
    arena *scratch = arena_open(known->store->budget);
    term_vector parts = {0};
    VECTOR_EACH (each, known->predicates[predicate].lemmas)
        if (each->level >= level)
            VECTOR_PUSH(scratch, parts, each->formula);
    term *formula = term_and(known->store, parts.at, parts.size);
    arena_close(scratch);
    return formula;
}

outcome frames_ask(frames *known, rule_solver *asked, term_vector assumptions, uint32_t level,
                   arena *arena)
{
    if (level == 0 && asked->rule->body.size > 0)
        return (outcome){.verdict = VERDICT_UNSAT};
    struct arena *scratch = arena_open(known->store->budget);
    term_vector all = {0};
    VECTOR_EACH (each, assumptions)
        VECTOR_PUSH(scratch, all, *each);
    if (asked->rule->body.size > 0)
        VECTOR_PUSH(scratch, all, switch_of(known, level - 1));
    outcome found = arena ? ground_check(asked->solver, all.at, all.size, TICKS_PER_QUESTION, arena)
                          : (outcome){.verdict = ground_refute(asked->solver, all.at, all.size,
                                                               TICKS_PER_QUESTION)};
    known->has_given_up |= arena && found.verdict == VERDICT_UNKNOWN;
    arena_close(scratch);
    return found;
}

bool frames_block(frames *known, uint32_t predicate, term_vector *cube, uint32_t level)
{
    store *store = known->store;
    arena *scratch = arena_open(store->budget);
    term *outside = term_not(store, term_and(store, cube->at, cube->size));
    bool *is_needed = ARENA_ARRAY(scratch, bool, cube->size + 1);
    bool is_blocked = true;
    for (uint32_t i = 0; is_blocked && i < known->predicates[predicate].rules.size; i++) {
        rule_solver *asked = known->predicates[predicate].rules.at[i];
        if (level == 0 && asked->rule->body.size > 0)
            continue;
        term_vector assumptions = {0};
        VECTOR_EACH (literal, *cube)
            VECTOR_PUSH(scratch, assumptions, *literal);
        for (uint32_t j = 0; j < asked->rule->body.size; j++)
            if (asked->rule->body.at[j].predicate == predicate)
                VECTOR_PUSH(scratch, assumptions, term_rewrite(&asked->to_body[j], outside));
        is_blocked = frames_ask(known, asked, assumptions, level, NULL).verdict == VERDICT_UNSAT;
        for (uint32_t j = 0; is_blocked && j < cube->size; j++)
            is_needed[j] |= ground_failed(asked->solver, j);
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < cube->size; i++)
        if (!is_blocked || is_needed[i])
            cube->at[kept++] = cube->at[i];
    cube->size = kept;
    arena_close(scratch);
    return is_blocked;
}
