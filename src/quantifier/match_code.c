#include "quantifier/match_code.h"

#include "term/utilities.h"

/* With more parts than this, only the first so many serve as seeds, and some matches are missed:
 * the code would grow with the square. */
enum { MOST_SEEDS = 16 };

typedef struct {
    smt *core;
    arena *scratch;
    VECTOR(match_step) steps;
    map registers; /* of the variables and the terms that have been matched, plus one */
    uint32_t register_count;
} match_compiler;

static uint32_t register_of(const match_compiler *compiler, const term *part)
{
    return (uint32_t)map_get_number(&compiler->registers, part->id) - 1;
}

static void emit(match_compiler *compiler, match_step step)
{
    VECTOR_PUSH(compiler->scratch, compiler->steps, step);
}

/* Gives the first of the registers for a node and its arguments. */
static uint32_t reserve(match_compiler *compiler, uint32_t arity)
{
    compiler->register_count += 1 + arity;
    return compiler->register_count - 1 - arity;
}

/* Shared, so that an argument with the same value comes to be in its class. */
static enode *ground_node(const match_compiler *compiler, term *closed)
{
    enode *node = smt_node(compiler->core, closed);
    smt_share(compiler->core, node);
    return node;
}

static bool is_plain_ground(const term *part)
{
    return !(part->flags & (TERM_OPEN | TERM_HAS_QUANTIFIER | TERM_HAS_LETREC));
}

/* The tests come before the choices, since they cut the search short. */
static void compile_arguments(match_compiler *compiler, const term *part, uint32_t node)
{
    budget_descend(compiler->scratch->budget);
    for (uint32_t i = 0; i < part->arity; i++) {
        term *argument = part->args[i];
        uint32_t holder = node + 1 + i;
        uint32_t earlier = register_of(compiler, argument);
        if (is_plain_ground(argument))
            emit(compiler,
                 (match_step){MATCH_GROUND, holder, .ground = ground_node(compiler, argument)});
        else if (earlier != NO_REGISTER)
            emit(compiler, (match_step){MATCH_SAME, holder, .output = earlier});
        else
            map_put_number(compiler->scratch, &compiler->registers, argument->id, holder + 1);
    }
    for (uint32_t i = 0; i < part->arity; i++) {
        const term *argument = part->args[i];
        if (register_of(compiler, argument) != node + 1 + i || !trigger_can_match(argument) ||
            !(argument->flags & TERM_OPEN))
            continue;
        uint32_t inner = reserve(compiler, argument->arity);
        emit(compiler,
             (match_step){MATCH_DESCEND, node + 1 + i, inner, .symbol = argument->symbol});
        compile_arguments(compiler, argument, inner);
    }
}

/* An argument whose class is known, so that only its parents need be tried; or the arity. */
static uint32_t anchor_of(const match_compiler *compiler, const term *part)
{
    uint32_t anchor = part->arity;
    for (uint32_t i = 0; i < part->arity; i++) {
        if (register_of(compiler, part->args[i]) != NO_REGISTER)
            return i;
        if (anchor == part->arity && is_plain_ground(part->args[i]))
            anchor = i;
    }
    return anchor;
}

static void compile_join(match_compiler *compiler, const term *part)
{
    if (part->kind == TERM_VARIABLE) {
        uint32_t node = reserve(compiler, 0);
        map_put_number(compiler->scratch, &compiler->registers, part->id, node + 1);
        emit(compiler, (match_step){MATCH_ANY, NO_REGISTER, node, .sort = part->sort});
        return;
    }
    uint32_t place = anchor_of(compiler, part);
    uint32_t input = place < part->arity ? register_of(compiler, part->args[place]) : NO_REGISTER;
    if (place < part->arity && input == NO_REGISTER) {
        input = reserve(compiler, 0);
        emit(compiler, (match_step){MATCH_LOAD, NO_REGISTER, input,
                                    .ground = ground_node(compiler, part->args[place])});
    }
    uint32_t node = reserve(compiler, part->arity);
    emit(compiler, (match_step){MATCH_JOIN, input, node, place, .symbol = part->symbol});
    compile_arguments(compiler, part, node);
}

/* Takes first the parts that share a variable with those that have been matched. */
static void compile_other_parts(match_compiler *compiler, term_vector parts, uint32_t seed)
{
    bool *done = ARENA_ARRAY(compiler->scratch, bool, parts.size);
    done[seed] = true;
    for (uint32_t left = parts.size - 1; left > 0; left--) {
        uint32_t next = parts.size;
        for (uint32_t i = 0; i < parts.size; i++) {
            if (done[i])
                continue;
            uint32_t place = anchor_of(compiler, parts.at[i]);
            bool is_joined =
                place < parts.at[i]->arity && !is_plain_ground(parts.at[i]->args[place]);
            if (next == parts.size || is_joined)
                next = i;
        }
        budget_tick(compiler->scratch->budget, parts.size);
        done[next] = true;
        compile_join(compiler, parts.at[next]);
    }
}

static bool compile_program(match_compiler compiler, arena *arena, compiled_trigger *compiled,
                            uint32_t seed)
{
    const trigger *source = &compiled->trigger;
    const term *first = source->parts.size > 0 ? source->parts.at[seed] : NULL;
    if (first) {
        reserve(&compiler, first->arity);
        if (first->kind == TERM_VARIABLE)
            map_put_number(compiler.scratch, &compiler.registers, first->id, 1);
        compile_arguments(&compiler, first, 0);
        compile_other_parts(&compiler, source->parts, seed);
    }
    uint32_t *results = ARENA_ARRAY(arena, uint32_t, source->variables.size);
    for (uint32_t i = 0; i < source->variables.size; i++) {
        results[i] = register_of(&compiler, source->variables.at[i]);
        if (results[i] == NO_REGISTER)
            return false;
    }
    bool is_flat = true;
    VECTOR_EACH (step, compiler.steps)
        is_flat &= step->operation == MATCH_JOIN || step->operation == MATCH_ANY;
    compiled->programs[seed] = (match_program){
        compiled,
        first,
        arena_copy(arena, compiler.steps.at, compiler.steps.size * sizeof(match_step)),
        compiler.steps.size,
        compiler.register_count,
        results,
        is_flat};
    return true;
}

static term_vector kept(arena *arena, term_vector terms)
{
    return (term_vector){arena_copy(arena, terms.at, terms.size * sizeof(term *)), terms.size,
                         terms.size};
}

bool match_compile(smt *core, arena *arena, const trigger *source, uint32_t argument_count,
                   compiled_trigger *compiled)
{
    VECTOR_EACH (part, source->parts)
        if (!trigger_can_match(*part) && (*part)->kind != TERM_VARIABLE)
            return false;
    compiled->trigger = (trigger){
        kept(arena, source->parts), kept(arena, source->variables),
        arena_copy(arena, source->arguments, argument_count * sizeof(term *)), source->tier};
    uint32_t seeds = source->parts.size < MOST_SEEDS ? source->parts.size : MOST_SEEDS;
    compiled->program_count = seeds > 0 ? seeds : 1;
    compiled->programs = ARENA_ARRAY(arena, match_program, compiled->program_count);
    match_compiler compiler = {core, .scratch = arena_open(arena->budget)};
    bool is_whole = true;
    for (uint32_t i = 0; i < compiled->program_count && is_whole; i++)
        is_whole = compile_program(compiler, arena, compiled, i);
    arena_close(compiler.scratch);
    return is_whole;
}
