/* What the CDCL(T) core does for its theories. smt/theory.h says when each may be called.
 *
 * None of these functions backtracks or merges classes. What follows from a new node or lemma is
 * worked out when the theory has returned to the loop.
 */
#ifndef COPSE_SMT_CORE_H
#define COPSE_SMT_CORE_H

#include "smt/theory.h"

#define SMT_NO_VARIABLE UINT32_MAX

store *smt_store(const smt *core);
/* The `self` of a theory, or NULL while it has not been made. */
void *smt_theory(const smt *core, const theory *wanted);

/* Whether a theory hears of all nodes, as E-matching does. Then more nodes may mean more proofs. */
bool smt_has_matcher(const smt *core);

/* Terms and nodes. Terms are closed. One node may stand for several terms that are equal without
 * decisions, so read a node's own label and arguments, and not those of the term. */

enode *smt_node(smt *core, term *subject);
/* NULL if the term has none yet. */
enode *smt_find_node(const smt *core, const term *subject);
/* A term that the node stands for. */
term *smt_term(smt *core, enode *node);
/* The node for a function, or an operator that has no `encode_atom`, on these arguments. It makes
 * no term, and nothing is rewritten. */
enode *smt_apply(smt *core, symbol *function, enode *const *args);
enode *smt_boolean(const smt *core, bool truth);
/* All nodes, by id. The vector moves when it grows. */
const enode_vector *smt_nodes(const smt *core);
/* A node with this symbol whose arguments are now equal to these, or NULL. */
enode *smt_find_congruent(const smt *core, const symbol *label, enode *const *args);
/* Whether the classes have clashing generators, or a false atom between these two nodes or their
 * roots. A quick test, which misses other differences. */
bool smt_known_different(const smt *core, const enode *left, const enode *right);

/* New nodes get this generation, which is 0 at first. Gives the one before, to be put back. */
uint32_t smt_set_generation(smt *core, uint32_t generation);
uint32_t smt_generation(const smt *core, const enode *node);

/* Theory variables. Only the owner of a node's sort attaches one, once, at any time. */

void smt_attach(smt *core, enode *node, uint32_t variable);
/* The node's own, or SMT_NO_VARIABLE. */
uint32_t smt_variable(const smt *core, const enode *node);
/* The member that speaks for the attached nodes of this node's class, or NULL. */
enode *smt_attached(const smt *core, const enode *node);

/* Literals. Those that are returned may be SAT_TRUE or SAT_FALSE. */

sat_literal smt_literal(smt *core, term *formula);
/* Of any one sort, Bool too. */
sat_literal smt_equality(smt *core, enode *left, enode *right);
/* The positive literal of a new variable, which the search will assign. */
sat_literal smt_new_literal(smt *core);
/* Has `assigned` called for this variable from now on, and also if it has a value already. A
 * variable has one watcher at most, and is not constant. */
void smt_watch(smt *core, theory_id watcher, sat_literal literal, uint32_t tag);
/* Whether the literal or its negation is an equation; the positive one says that the sides are
 * equal. A Bool node's literal is its equation with true. */
bool smt_equation_of(const smt *core, sat_literal literal, enode_pair *sides);

/* 1, -1, or 0 if unassigned. */
int smt_truth(const smt *core, sat_literal literal);
/* The same, but 0 unless it holds without decisions: only this may simplify what lasts. */
int smt_fixed_truth(const smt *core, sat_literal literal);
uint64_t smt_conflicts(const smt *core);
/* The value to try first; smt_decide_first also makes it the next decision. */
void smt_prefer(smt *core, sat_literal literal);
void smt_decide_first(smt *core, sat_literal literal);
/* Has the loop take back all decisions once this final check has returned. */
void smt_request_restart(smt *core);

/* Inferences. After a conflict, further conflicts and implications are ignored. */

/* A clause that stays until its scope is popped. It may be true, unit or false at present. */
void smt_add_lemma(smt *core, lemma claim);
/* The same, but the search may drop it once it has been of no use for a while. */
void smt_add_redundant_lemma(smt *core, lemma claim);
/* A clause that helps to define a new literal, such as a gate's. */
void smt_define(smt *core, const sat_literal *literals, uint32_t count);
/* Asserts `condition` => `formula` like input, in clauses: an instance, or the definition of a new
 * symbol. The condition may be SAT_TRUE. The formula is relevant while the condition is relevant
 * and true. */
void smt_add_formula(smt *core, sat_literal condition, term *formula);
/* All of its literals are false. */
void smt_conflict(smt *core, lemma claim);
/* Makes a literal true; `explain` gets the token if the reason is ever needed, which is at once if
 * the literal is false. False on a conflict. To merge two nodes, imply their smt_equality. */
bool smt_imply(smt *core, theory_id source, sat_literal literal, uint32_t token);
bool smt_in_conflict(const smt *core);

/* For checkers: whether two nodes are one, or known to be equal without decisions; and whether a
 * literal is the one that smt_equality gives for two nodes. */
bool smt_same_node(const smt *core, const enode *left, const enode *right);
bool smt_states_equation(const smt *core, sat_literal literal, const enode *left,
                         const enode *right);

/* Relevancy: what the assignment needs to make the input true. A true disjunction needs one true
 * part, an ite its condition and one branch, an atom the nodes in it, and a node its arguments and
 * its class's generator. Irrelevant literals are still assigned and told. While relevancy is off,
 * everything is relevant. */

bool smt_is_relevant(const smt *core, const enode *node);
/* These last until the present level is undone. */
void smt_make_relevant(smt *core, enode *node);
void smt_make_relevant_literal(smt *core, sat_literal literal);
/* From now on the literal is relevant whenever the node is. */
void smt_tie_relevancy(smt *core, enode *node, sat_literal literal);

/* Combination and models. */

/* From now on this node's class is shared: for an index of an array, say. */
void smt_share(smt *core, enode *node);
/* Treats an owned application also as one of an unspecified function, as division by zero needs:
 * its arguments are shared, and models get an entry for it. */
void smt_leave_open(smt *core, enode *application);
/* From STAGE_SHARED on. Shared classes of one sort have different values in the model. */
bool smt_is_shared(const smt *core, const enode *node);
/* Inside `value`, for one of the parts; and for any node after search_build_model. */
value *smt_value_of(const smt *core, const enode *node);

#endif
