#include "quantifier/partial_evaluation.h"

static value *value_of(peeker *peeker, term *part);

static value *truth(const peeker *peeker, bool holds)
{
    return value_boolean(peeker->candidate->model->values, holds);
}

static value *connective_value(peeker *peeker, const term *connective)
{
    value *deciding = truth(peeker, connective->kind == TERM_OR);
    bool open = false;
    for (uint32_t i = 0; i < connective->arity; i++) {
        value *argument = value_of(peeker, connective->args[i]);
        if (argument == deciding)
            return deciding;
        open |= !argument;
    }
    return open ? NULL : truth(peeker, connective->kind == TERM_AND);
}

static void note_inspection(peeker *peeker, const value *inspected)
{
    peeker->guessed |= !candidate_knows_constructor(peeker->candidate, inspected);
}

static bool all_differ(value *const *values, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t j = 0; j < i; j++)
            if (values[i] == values[j])
                return false;
    return true;
}

static value *strict_value(peeker *peeker, const term *part, value *const *args)
{
    switch (part->kind) {
    case TERM_NOT:
        return truth(peeker, !value_is_true(args[0]));
    case TERM_EQUAL:
        for (uint32_t side = 0; side < 2; side++)
            if (part->args[side]->kind == TERM_CONSTRUCT)
                note_inspection(peeker, args[1 - side]);
        return truth(peeker, args[0] == args[1]);
    case TERM_DISTINCT:
        return truth(peeker, all_differ(args, part->arity));
    case TERM_FIN:
        return truth(peeker, args[0]->finite);
    case TERM_TEST:
        note_inspection(peeker, args[0]);
        return truth(peeker, args[0]->constructor == part->symbol);
    case TERM_CONSTRUCT:
        return value_construct(peeker->candidate->model->values, part->symbol, args);
    case TERM_SELECT:
        note_inspection(peeker, args[0]);
        if (args[0]->constructor == part->symbol->constructor)
            return args[0]->fields[part->symbol->index];
        break;
    default:
        break;
    }
    const node *found = candidate_node(peeker->candidate, part->symbol, args);
    return found ? found->result : NULL;
}

static value *compound_value(peeker *peeker, term *part)
{
    switch (part->kind) {
    case TERM_VARIABLE:
    case TERM_EXISTS:
    case TERM_LETREC:
        return NULL;
    case TERM_LITERAL:
        return value_literal(peeker->candidate->model->values, part);
    case TERM_AND:
    case TERM_OR:
        return connective_value(peeker, part);
    case TERM_ITE: {
        value *condition = value_of(peeker, part->args[0]);
        return condition ? value_of(peeker, part->args[value_is_true(condition) ? 1 : 2]) : NULL;
    }
    default:
        break;
    }
    uint32_t base = peeker->stack.size;
    bool known = true;
    for (uint32_t i = 0; i < part->arity; i++) {
        VECTOR_PUSH(peeker->candidate->arena, peeker->stack, value_of(peeker, part->args[i]));
        known &= VECTOR_LAST(peeker->stack) != NULL;
    }
    value *result = known ? strict_value(peeker, part, peeker->stack.at + base) : NULL;
    peeker->stack.size = base;
    return result;
}

static value *value_of(peeker *peeker, term *part)
{
    value *result = map_get(&peeker->done, part->id);
    if (result || map_has(&peeker->done, part->id))
        return result;
    budget_descend(peeker->candidate->ledger->store->budget);
    result = compound_value(peeker, part);
    map_put(peeker->candidate->arena, &peeker->done, part->id, result);
    return result;
}

value *peek(peeker *peeker, term *open, term *const *variables, value *const *values,
            uint32_t count)
{
    arena *arena = peeker->candidate->arena;
    VECTOR_RESERVE(arena, peeker->stack, 1);
    map_clear(arena, &peeker->done);
    for (uint32_t i = 0; i < count; i++)
        map_put(arena, &peeker->done, variables[i]->id, values[i]);
    peeker->guessed = false;
    return value_of(peeker, open);
}
