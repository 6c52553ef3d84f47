#include "recursion/machine.h"

enum {
    /* Thunks under evaluation. Doubling it reaches longer inputs, and needs twice the stack. */
    DEEPEST = 2048,
    /* Nested operands that are evaluated although an earlier one is blocked. More finds conflicts
     * sooner, but such an operand may be a recursion that its guard would have stopped. */
    DEEPEST_SPECULATION = 96,
};

static evaluated evaluate(machine *machine, const code *part, machine_frame *frame);

static cell *new_thunk(machine *machine, const code *part, machine_frame *frame)
{
    cell *thunk = machine_cell(machine, CELL_THUNK);
    thunk->code = part;
    thunk->frame = frame;
    return thunk;
}

static cell *in_slot(machine *machine, const code *part, machine_frame *frame)
{
    cell **slot = &frame->slots[part->slot];
    if (!*slot) {
        if (frame->level < machine->levels.size)
            VECTOR_PUSH(machine->arena, machine->changes, (machine_change){.slot = slot});
        *slot = new_thunk(machine, part, frame);
    }
    return *slot;
}

/* A field of a constructor that has been looked at needs no thunk. Its reason is left out where a
 * test has most likely given it already; the search only loses completeness if none has. */
static cell *known_field(const code *selection, const machine_frame *frame)
{
    const code *path = selection->args[0];
    const cell *tree = path->slot != CODE_NO_SLOT ? frame->slots[path->slot] : NULL;
    if (tree && tree->kind == CELL_FORWARD &&
        (tree->reason == 0 || selection->symbol->domain[0]->constructor_count > 1))
        tree = tree->target;
    return tree && tree->kind == CELL_DATA && tree->constructor == selection->symbol->constructor
               ? tree->fields[selection->symbol->index]
               : NULL;
}

static cell *delay(machine *machine, const code *part, machine_frame *frame)
{
    if (part->slot != CODE_NO_SLOT)
        return in_slot(machine, part, frame);
    cell *field = part->kind == CODE_SELECT ? known_field(part, frame) : NULL;
    return field ? field : new_thunk(machine, part, frame);
}

static cell **delay_arguments(machine *machine, const code *part, machine_frame *frame)
{
    cell **args = machine_allocate(machine, part->arity * sizeof(cell *));
    for (uint32_t i = 0; i < part->arity; i++)
        args[i] = delay(machine, part->args[i], frame);
    return args;
}

static machine_frame *new_frame(machine *machine, const routine *routine)
{
    size_t size = routine->slots * sizeof(cell *);
    machine_frame *frame = machine_allocate(machine, sizeof *frame + size);
    frame->level = machine->levels.size;
    memset(frame->slots, 0, size);
    budget_tick(machine->store->budget, 2 + routine->slots / 8);
    return frame;
}

static evaluated because(evaluated result, level_set reason)
{
    return (evaluated){result.value, result.reason | reason};
}

static evaluated evaluate_select(machine *machine, const code *part, machine_frame *frame)
{
    evaluated tree = evaluate(machine, part->args[0], frame);
    if (!tree.value)
        return tree;
    return because(tree.value->constructor == part->symbol->constructor
                       ? machine_force(machine, tree.value->fields[part->symbol->index])
                       : machine_open_point(machine, part->symbol, &tree.value),
                   tree.reason);
}

static evaluated evaluate_junction(machine *machine, const code *part, machine_frame *frame)
{
    bool decisive = part->kind == CODE_OR;
    open_parts open = {0};
    level_set reason = 0;
    for (uint32_t i = 0; i < part->arity; i++) {
        bool speculates = open.is_open;
        if (speculates && machine->speculation == DEEPEST_SPECULATION)
            break;
        machine->speculation += speculates;
        evaluated operand = evaluate(machine, part->args[i], frame);
        machine->speculation -= speculates;
        if (!operand.value)
            open_parts_add(&open, machine);
        else if (cell_is_true(operand.value) == decisive)
            return operand;
        reason |= operand.reason;
    }
    return open.is_open ? machine_block(machine, open) : machine_truth(machine, !decisive, reason);
}

static evaluated evaluate_leaf(machine *machine, const code *part)
{
    cell *leaf = machine_cell(machine, part->kind == CODE_INTEGER ? CELL_INTEGER : CELL_LITERAL);
    if (part->kind == CODE_INTEGER)
        leaf->integer = part->integer;
    else
        leaf->literal = part->literal;
    return (evaluated){leaf, 0};
}

static evaluated evaluate_anew(machine *machine, const code *part, machine_frame *frame)
{
    evaluated first = {0};
    switch (part->kind) {
    case CODE_INTEGER:
    case CODE_LITERAL:
        return evaluate_leaf(machine, part);
    case CODE_CONSTRUCT:
        first.value = machine_cell(machine, CELL_DATA);
        first.value->constructor = part->symbol;
        first.value->fields = delay_arguments(machine, part, frame);
        return first;
    case CODE_SELECT:
        return evaluate_select(machine, part, frame);
    case CODE_TEST:
        first = evaluate(machine, part->args[0], frame);
        return first.value
                   ? machine_truth(machine, first.value->constructor == part->symbol, first.reason)
                   : first;
    case CODE_EQUAL:
        first.value = delay(machine, part->args[0], frame);
        return machine_compare(machine, first.value, delay(machine, part->args[1], frame));
    case CODE_FIN:
        return machine_is_finite(machine, delay(machine, part->args[0], frame));
    case CODE_NOT:
        first = evaluate(machine, part->args[0], frame);
        return first.value ? machine_truth(machine, !cell_is_true(first.value), first.reason)
                           : first;
    case CODE_AND:
    case CODE_OR:
        return evaluate_junction(machine, part, frame);
    case CODE_ITE:
        first = evaluate(machine, part->args[0], frame);
        return first.value ? because(evaluate(machine,
                                              part->args[cell_is_true(first.value) ? 1 : 2], frame),
                                     first.reason)
                           : first;
    case CODE_ALIAS:
        return evaluate(machine, part->args[0], frame);
    case CODE_UNSPECIFIED:
        return machine_open_point(machine, part->symbol, delay_arguments(machine, part, frame));
    case CODE_OPERATOR:
        return machine_operate(machine, part->symbol, delay_arguments(machine, part, frame));
    default:
        return machine_fail(machine);
    }
}

static evaluated evaluate(machine *machine, const code *part, machine_frame *frame)
{
    if (part->slot != CODE_NO_SLOT)
        return machine_force(machine, in_slot(machine, part, frame));
    if (part->arity > 1 || (part->arity == 1 && part->args[0]->slot == CODE_NO_SLOT))
        budget_descend(machine->store->budget);
    return evaluate_anew(machine, part, frame);
}

/* The frame stays with the thunk, so that a call that was blocked goes on where it was. */
static void enter_call(machine *machine, cell *thunk)
{
    const code *call = thunk->code;
    machine_frame *frame = new_frame(machine, call->callee);
    for (uint32_t i = 0; i < call->arity; i++)
        frame->slots[i] = delay(machine, call->args[i], thunk->frame);
    thunk->kind = CELL_ENTERED;
    thunk->code = call->callee->body;
    thunk->frame = frame;
}

static bool is_still_blocked(const machine *machine, const cell *thunk)
{
    return thunk->blocker && (thunk->level == machine->levels.size ||
                              !(thunk->awaited & machine->levels.at[thunk->level].filled));
}

static evaluated force_thunk(machine *machine, cell *thunk)
{
    if (is_still_blocked(machine, thunk))
        return machine_block(machine, (open_parts){true, thunk->blocker, thunk->awaited});
    if (machine->depth == DEEPEST || --machine->fuel < 0)
        return machine_fail(machine);
    budget_descend(machine->store->budget);
    machine_note_change(machine, thunk);
    thunk->blocker = NULL;
    if (thunk->kind == CELL_THUNK && thunk->code->kind == CODE_CALL)
        enter_call(machine, thunk);
    machine->depth++;
    evaluated result = thunk->kind == CELL_ENTERED
                           ? evaluate(machine, thunk->code, thunk->frame)
                           : evaluate_anew(machine, thunk->code, thunk->frame);
    machine->depth--;
    if (result.value) {
        thunk->kind = CELL_FORWARD;
        thunk->target = result.value;
        thunk->reason = result.reason;
    } else {
        thunk->blocker = machine->blocker;
        thunk->awaited = machine->awaited;
    }
    return result;
}

evaluated machine_force(machine *machine, cell *subject)
{
    if (subject->kind == CELL_HOLE && !hole_fill_unasked(machine, (hole *)subject))
        return machine_block(machine,
                             (open_parts){true, (hole *)subject, hole_bit((hole *)subject)});
    if (subject->kind == CELL_FORWARD)
        return (evaluated){subject->target, subject->reason};
    return subject->kind > CELL_FORWARD ? (evaluated){subject, 0} : force_thunk(machine, subject);
}

cell *machine_start(machine *machine, const routine *routine, cell *const *parameters,
                    uint32_t count)
{
    machine_frame *frame = new_frame(machine, routine);
    for (uint32_t i = 0; i < count; i++)
        frame->slots[i] = parameters[i];
    return delay(machine, routine->body, frame);
}

evaluated machine_run(machine *machine, cell *subject, int64_t fuel)
{
    machine->fuel = fuel;
    return machine_force(machine, subject);
}
