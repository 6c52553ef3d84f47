/* Rows and pivots. Rows have integer coefficients, so that a step costs one gcd for each row and
 * not one for each entry. While a row is changed, `mark` is a variable's place in it plus one. */
#include "theory/arith/simplex.h"

static void divide_by_content(simplex *lp, tableau_row *row)
{
    rational content = row->scale;
    for (uint32_t i = 0; i < row->entries.size && !rational_is(content, 1); i++)
        content = rational_gcd(lp->numbers, content, row->entries.at[i].coefficient);
    if (rational_is(content, 1))
        return;

    budget_tick(lp->arena->budget, 3 * (uint64_t)row->entries.size);
    row->scale = rational_divide_exactly(lp->numbers, row->scale, content);
    VECTOR_EACH (entry, row->entries)
        entry->coefficient = rational_divide_exactly(lp->numbers, entry->coefficient, content);
}

static inline void accumulate(simplex *lp, entry_vector *sum, variable_id subject, rational amount)
{
    uint32_t *mark = &variable_at(lp, subject)->mark;
    if (*mark) {
        rational *total = &sum->at[*mark - 1].coefficient;
        *total = rational_add(lp->numbers, *total, amount);
    } else {
        VECTOR_PUSH(lp->arena, *sum, (sum_entry){subject, 0, amount});
        *mark = sum->size;
    }
}

static void finish_accumulating(simplex *lp, entry_vector *sum)
{
    uint32_t kept = 0;
    VECTOR_EACH (entry, *sum) {
        variable_at(lp, entry->variable)->mark = 0;
        if (!rational_is_zero(entry->coefficient))
            sum->at[kept++] = *entry;
    }
    sum->size = kept;
}

static void include_scale(simplex *lp, tableau_row *row, variable_id basic)
{
    rational scale = variable_at(lp, basic)->row.scale;
    if (!rational_equal(scale, row->scale))
        row->scale = rational_lcm(lp->numbers, row->scale, scale);
}

static void add_row_to_work(simplex *lp, variable_id subject, rational coefficient)
{
    const simplex_variable *added = variable_at(lp, subject);
    rational factor = rational_multiply(lp->numbers, coefficient, lp->work.scale);
    budget_tick(lp->arena->budget, 1 + added->row.entries.size);
    if (!added->is_basic) {
        accumulate(lp, &lp->work.entries, subject, factor);
        return;
    }
    if (!rational_is(added->row.scale, 1))
        factor = rational_divide_exactly(lp->numbers, factor, added->row.scale);
    VECTOR_EACH (entry, added->row.entries)
        accumulate(lp, &lp->work.entries, entry->variable,
                   rational_multiply(lp->numbers, factor, entry->coefficient));
}

/* A non-basic slack may stand among them. */
static const tableau_row *row_of_unknowns(simplex *lp, entry_vector sum)
{
    tableau_row *work = &lp->work;
    work->entries.size = 0;
    work->scale = rational_of(1);
    VECTOR_EACH (entry, sum)
        if (variable_at(lp, entry->variable)->is_basic)
            include_scale(lp, work, entry->variable);
    VECTOR_EACH (entry, sum)
        add_row_to_work(lp, entry->variable, entry->coefficient);
    finish_accumulating(lp, &work->entries);
    divide_by_content(lp, work);
    return work;
}

const tableau_row *simplex_row_of_sum(simplex *lp, entry_vector sum)
{
    entry_vector *unknowns = &lp->rates.entries;
    unknowns->size = 0;
    VECTOR_EACH (entry, sum) {
        if (variable_at(lp, entry->variable)->length == 0)
            accumulate(lp, unknowns, entry->variable, entry->coefficient);
        VECTOR_EACH (part, definition_of(lp, entry->variable))
            accumulate(lp, unknowns, part->variable,
                       rational_multiply(lp->numbers, entry->coefficient, part->coefficient));
    }
    finish_accumulating(lp, unknowns);
    return row_of_unknowns(lp, *unknowns);
}

const tableau_row *simplex_row(simplex *lp, variable_id subject)
{
    if (variable_at(lp, subject)->length > 0 && variable_at(lp, subject)->is_basic)
        return row_of_unknowns(lp, definition_of(lp, subject));
    return row_of_unknowns(lp, (entry_vector){&(sum_entry){subject, 0, rational_of(1)}, 1, 1});
}

static void add_rates_from(simplex *lp, variable_id unknown, rational rate)
{
    budget_tick(lp->arena->budget, 2 + 2 * variable_at(lp, unknown)->bounded_slacks.size);
    accumulate(lp, &lp->rates.entries, unknown, rate);
    VECTOR_EACH (slack, variable_at(lp, unknown)->bounded_slacks)
        accumulate(lp, &lp->rates.entries, slack->variable,
                   rational_multiply(lp->numbers, rate, slack->coefficient));
}

const tableau_row *simplex_rates(simplex *lp, variable_id nonbasic)
{
    tableau_row *rates = &lp->rates;
    rates->entries.size = 0;
    rates->scale = rational_of(1);
    VECTOR_EACH (cell, variable_at(lp, nonbasic)->column)
        include_scale(lp, rates, cell->owner);
    if (variable_at(lp, nonbasic)->length == 0)
        add_rates_from(lp, nonbasic, rates->scale);
    VECTOR_EACH (cell, variable_at(lp, nonbasic)->column) {
        const tableau_row *row = &variable_at(lp, cell->owner)->row;
        rational widening = rational_divide_exactly(lp->numbers, rates->scale, row->scale);
        add_rates_from(
            lp, cell->owner,
            rational_multiply(lp->numbers, row->entries.at[cell->place].coefficient, widening));
    }
    finish_accumulating(lp, &rates->entries);
    return rates;
}

static void append_entry(simplex *lp, variable_id owner, variable_id nonbasic, rational coefficient)
{
    entry_vector *entries = &variable_at(lp, owner)->row.entries;
    simplex_variable *listed = variable_at(lp, nonbasic);
    VECTOR_PUSH(lp->arena, listed->column, (column_cell){owner, entries->size});
    VECTOR_PUSH(lp->arena, *entries, (sum_entry){nonbasic, listed->column.size - 1, coefficient});
}

/* The last entry of the row, and the last cell of the column, fill the gaps. */
static void remove_entry(simplex *lp, entry_vector *entries, uint32_t place)
{
    sum_entry *gone = &entries->at[place];
    simplex_variable *listed = variable_at(lp, gone->variable);
    column_cell cell = VECTOR_POP(listed->column);
    listed->column.at[gone->place] = cell;
    variable_at(lp, cell.owner)->row.entries.at[cell.place].place = gone->place;
    *gone = VECTOR_POP(*entries);
    if (place < entries->size)
        variable_at(lp, gone->variable)->column.at[gone->place].place = place;
}

/* Replaces the entry at this place by `work`, the row of its variable. */
static void substitute(simplex *lp, column_cell cell)
{
    arena *numbers = lp->numbers;
    tableau_row *row = &variable_at(lp, cell.owner)->row;
    rational factor = row->entries.at[cell.place].coefficient;
    remove_entry(lp, &row->entries, cell.place);
    budget_tick(numbers->budget, 2 + row->entries.size / 4 + lp->work.entries.size);
    if (!rational_is(lp->work.scale, 1)) {
        rational shared = rational_gcd(numbers, factor, lp->work.scale);
        rational widening = rational_divide_exactly(numbers, lp->work.scale, shared);
        factor = rational_divide_exactly(numbers, factor, shared);
        row->scale = rational_multiply(numbers, row->scale, widening);
        VECTOR_EACH (entry, row->entries)
            entry->coefficient = rational_multiply(numbers, entry->coefficient, widening);
    }
    /* Here the marks are places in `work`, whose `place` notes the last row that had the entry. */
    for (uint32_t i = row->entries.size; i-- > 0;) {
        sum_entry *entry = &row->entries.at[i];
        uint32_t mark = variable_at(lp, entry->variable)->mark;
        if (!mark)
            continue;
        sum_entry *added = &lp->work.entries.at[mark - 1];
        added->place = cell.owner;
        entry->coefficient =
            rational_add_product(numbers, entry->coefficient, factor, added->coefficient);
        if (rational_is_zero(entry->coefficient))
            remove_entry(lp, &row->entries, i);
    }
    VECTOR_EACH (added, lp->work.entries)
        if (added->place != cell.owner)
            append_entry(lp, cell.owner, added->variable,
                         rational_multiply(numbers, factor, added->coefficient));
    divide_by_content(lp, row);
}

/* Turns `work` from the row of the one into the row of the other. */
static void solve_for(simplex *lp, variable_id leaving, variable_id entering)
{
    tableau_row *work = &lp->work;
    sum_entry *pivot = work->entries.at;
    while (pivot->variable != entering)
        pivot++;
    rational coefficient = pivot->coefficient;
    *pivot = (sum_entry){leaving, 0, rational_negate(lp->numbers, work->scale)};
    work->scale = rational_abs(lp->numbers, coefficient);
    if (rational_sign(coefficient) > 0)
        VECTOR_EACH (entry, work->entries)
            entry->coefficient = rational_negate(lp->numbers, entry->coefficient);
}

void simplex_pivot(simplex *lp, variable_id leaving, variable_id entering)
{
    simplex_variable *out = variable_at(lp, leaving);
    simplex_variable *in = variable_at(lp, entering);
    lp->pivots++;
    while (out->row.entries.size > 0)
        remove_entry(lp, &out->row.entries, out->row.entries.size - 1);
    solve_for(lp, leaving, entering);
    for (uint32_t i = 0; i < lp->work.entries.size; i++) {
        lp->work.entries.at[i].place = NO_VARIABLE;
        variable_at(lp, lp->work.entries.at[i].variable)->mark = i + 1;
    }
    while (in->column.size > 0)
        substitute(lp, VECTOR_LAST(in->column));
    VECTOR_EACH (entry, lp->work.entries) {
        variable_at(lp, entry->variable)->mark = 0;
        if (in->length == 0)
            append_entry(lp, entering, entry->variable, entry->coefficient);
    }
    in->row.scale = lp->work.scale;
    in->is_basic = true;
    out->is_basic = false;
}
