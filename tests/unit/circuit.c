/* The gate library: exported literals against truth tables, also across scopes, and the circuits of
 * the bit-vector operators against their meaning on literals. */
#include "harness.h"

#include "circuit/blast.h"
#include "term/compute.h"
#include "term/literal.h"

enum { INPUTS = 4, ROWS = 1 << INPUTS, STEPS = 40 };

/* A solver that only keeps its clauses, each followed by END, so that they can be taken back. */
#define END UINT32_MAX

typedef struct {
    arena *arena;
    uint32_t variables;
    index_vector literals;
    sat *loaded;
} clause_log;

static sat_literal new_variable(void *solver, wire gate)
{
    (void)gate;
    return 2 * ++((clause_log *)solver)->variables;
}

static void add_clause(void *solver, const sat_literal *literals, uint32_t count)
{
    clause_log *log = solver;
    for (uint32_t i = 0; i <= count; i++)
        VECTOR_PUSH(log->arena, log->literals, i < count ? literals[i] : END);
}

static bool is_true(const void *solver, sat_literal literal)
{
    return sat_value(((const clause_log *)solver)->loaded, literal) > 0;
}

static void load(clause_log *log)
{
    log->loaded = sat_new(log->arena);
    for (uint32_t i = 0; i < log->variables; i++)
        sat_new_variable(log->loaded);
    for (uint32_t first = 0, end = 0; end < log->literals.size; end++)
        if (log->literals.at[end] == END) {
            sat_add_clause(log->loaded, log->literals.at + first, end - first);
            first = end + 1;
        }
}

typedef struct {
    wire output;
    uint16_t table; /* its truth in each row */
} function;

static function random_gate(trial *trial, circuit *circuit, const function *known, uint32_t count)
{
    function parts[3];
    for (uint32_t i = 0; i < 3; i++) {
        parts[i] = known[random_below(trial, count)];
        if (random_below(trial, 2))
            parts[i] = (function){wire_not(parts[i].output), (uint16_t)~parts[i].table};
    }
    wire wires[] = {parts[0].output, parts[1].output, parts[2].output};
    switch (random_below(trial, 3)) {
    case 0:
        return (function){circuit_or(circuit, wires, 3),
                          parts[0].table | parts[1].table | parts[2].table};
    case 1:
        return (function){circuit_xor(circuit, wires[0], wires[1]),
                          parts[0].table ^ parts[1].table};
    default:
        return (function){
            circuit_ite(circuit, wires[0], wires[1], wires[2]),
            (uint16_t)((parts[0].table & parts[1].table) | (~parts[0].table & parts[2].table))};
    }
}

static void assert_literal_has_table(clause_log *log, sat_literal literal, uint16_t table)
{
    load(log);
    for (uint32_t row = 0; row < 2 * ROWS; row++) {
        sat_literal assumed[INPUTS + 1] = {literal ^ (row / ROWS)};
        for (uint32_t i = 0; i < INPUTS; i++)
            assumed[i + 1] = 2 * (i + 1) + !(row >> i & 1);
        bool is_possible = (table >> row % ROWS & 1) != row / ROWS;
        assert_int_equal(sat_solve(log->loaded, assumed, INPUTS + 1, UINT64_MAX),
                         is_possible ? VERDICT_SAT : VERDICT_UNSAT);
    }
}

static void check_scopes(trial *trial)
{
    clause_log log = {.arena = trial->arena, .variables = INPUTS};
    circuit *circuit = circuit_new(trial->arena, (clause_sink){&log, new_variable, add_clause, 0});
    static const uint16_t COLUMNS[INPUTS] = {0xaaaa, 0xcccc, 0xf0f0, 0xff00};
    function known[1 + INPUTS + STEPS] = {{WIRE_FALSE, 0}};
    uint32_t count = 1;
    for (uint32_t i = 0; i < INPUTS; i++)
        known[count++] = (function){circuit_import(circuit, 2 * (i + 1)), COLUMNS[i]};
    index_vector scopes = {0};
    for (uint32_t step = 0; step < STEPS; step++) {
        uint32_t action = random_below(trial, 10);
        function chosen = known[count - 1 - random_below(trial, 3)];
        if (action == 0) {
            circuit_push(circuit);
            VECTOR_PUSH(trial->arena, scopes, count);
            VECTOR_PUSH(trial->arena, scopes, log.variables);
            VECTOR_PUSH(trial->arena, scopes, log.literals.size);
        } else if (action == 1 && scopes.size > 0) {
            circuit_pop(circuit);
            log.literals.size = VECTOR_POP(scopes);
            log.variables = VECTOR_POP(scopes);
            count = VECTOR_POP(scopes);
        } else if (action == 2) {
            sat_literal literal = new_variable(&log, 0);
            circuit_equate(circuit, literal, chosen.output);
            assert_literal_has_table(&log, literal, chosen.table);
        } else if (action == 3) {
            assert_literal_has_table(&log, circuit_export(circuit, chosen.output), chosen.table);
        } else {
            known[count] = random_gate(trial, circuit, known, count);
            count++;
        }
    }
}

static term *random_vector(trial *trial, sort *sort)
{
    uint64_t corners[] = {0,
                          1,
                          2,
                          UINT64_MAX,
                          UINT64_C(1) << (sort->width - 1),
                          sort->width,
                          random_below(trial, 16)};
    uint64_t number =
        random_below(trial, 2) ? corners[random_below(trial, 7)] : random_below(trial, UINT32_MAX);
    return term_nth_literal(trial->store, sort, number & ((UINT64_C(1) << sort->width) - 1));
}

static symbol *random_operator(trial *trial, sort *words)
{
    operator_kind kind =
        OPERATOR_CONCAT + random_below(trial, OPERATOR_BV_SLE - OPERATOR_CONCAT + 1);
    uint32_t width = words->width;
    uint32_t indices[2] = {0, 0};
    if (kind > OPERATOR_CONCAT && kind <= OPERATOR_ROTATE_RIGHT)
        indices[0] =
            kind == OPERATOR_EXTRACT ? random_below(trial, width) : 1 + random_below(trial, 5);
    if (kind == OPERATOR_EXTRACT) {
        indices[1] = random_below(trial, indices[0] + 1);
        width = indices[0] - indices[1] + 1;
    } else if (kind == OPERATOR_CONCAT || kind == OPERATOR_REPEAT) {
        width *= kind == OPERATOR_CONCAT ? 2 : indices[0];
    } else if (kind == OPERATOR_ZERO_EXTEND || kind == OPERATOR_SIGN_EXTEND) {
        width += indices[0];
    }
    sort *range = sort_builtin(trial->store, SORT_BITVECTOR, kind == OPERATOR_BV_COMP ? 1 : width);
    bool is_unary = (kind > OPERATOR_CONCAT && kind <= OPERATOR_BV_NOT) || kind == OPERATOR_BV_NEG;
    return symbol_operator(trial->store, kind, indices, is_unary ? 1 : 2, (sort *[]){words, words},
                           kind >= OPERATOR_BV_ULT ? trial->store->boolean : range);
}

/* A constant word, or inputs that are asserted to be it. */
static const wire *operand_for(trial *trial, blaster *blaster, const term *literal)
{
    const wire *constant = blast_literal(blaster, literal);
    if (random_below(trial, 4) == 0)
        return constant;
    const wire *unknown = blast_unknown(blaster, literal->sort->width);
    circuit_assert(blaster->circuit,
                   word_equal(blaster->circuit, unknown, constant, literal->sort->width));
    return unknown;
}

static void check_operator(trial *trial)
{
    store *store = trial->store;
    sort *words = sort_builtin(store, SORT_BITVECTOR, 1 + random_below(trial, 20));
    symbol *operation = random_operator(trial, words);
    term *operands[2];
    const wire *inputs[2];
    clause_log log = {.arena = trial->arena};
    circuit *circuit =
        circuit_new(trial->arena, (clause_sink){&log, new_variable, add_clause, is_true});
    blaster *blaster = blaster_new(trial->arena, store, circuit);
    for (uint32_t i = 0; i < 2; i++) {
        operands[i] = random_vector(trial, words);
        inputs[i] = operand_for(trial, blaster, operands[i]);
    }
    const wire *result = blast_operator(blaster, operation, inputs[0], inputs[1]);
    circuit_flush(circuit);
    do {
        load(&log);
        assert_int_equal(sat_solve(log.loaded, NULL, 0, UINT64_MAX), VERDICT_SAT);
        circuit_new_model(circuit);
    } while (blaster_refine(blaster) > 0);
    assert_ptr_equal(operation->range == store->boolean
                         ? term_boolean(store, circuit_value(circuit, *result))
                         : blasted_value(blaster, operation->range, result),
                     operator_compute(store, operation, operands));
}

static void literals_follow_their_gates_through_scopes(void **state)
{
    (void)state;
    run_trials(300, check_scopes);
}

static void circuits_compute_their_operators(void **state)
{
    (void)state;
    run_trials(6000, check_operator);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(literals_follow_their_gates_through_scopes),
        cmocka_unit_test(circuits_compute_their_operators),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
