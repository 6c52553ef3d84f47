/* The operators on Int, Real, bit-vectors, String and arrays, in that order. An engine that does
 * not know one sees it as an unspecified function.
 *
 * Each has a fixed arity and arguments of exact sorts: the front end folds chains, turns `>` round
 * and converts Int to Real.
 */
#ifndef COPSE_TERM_OPERATOR_H
#define COPSE_TERM_OPERATOR_H

#define OPERATORS(X)                      \
    X(ADD, "+")                           \
    X(SUBTRACT, "-")                      \
    X(NEGATE, "-")                        \
    X(MULTIPLY, "*")                      \
    X(DIVIDE, "/")                        \
    X(DIV, "div")                         \
    X(MOD, "mod")                         \
    X(ABS, "abs")                         \
    X(LESS, "<")                          \
    X(AT_MOST, "<=")                      \
    X(TO_REAL, "to_real")                 \
    X(TO_INT, "to_int")                   \
    X(IS_INT, "is_int")                   \
    X(CONCAT, "concat")                   \
    X(EXTRACT, "extract")                 \
    X(REPEAT, "repeat")                   \
    X(ZERO_EXTEND, "zero_extend")         \
    X(SIGN_EXTEND, "sign_extend")         \
    X(ROTATE_LEFT, "rotate_left")         \
    X(ROTATE_RIGHT, "rotate_right")       \
    X(BV_NOT, "bvnot")                    \
    X(BV_AND, "bvand")                    \
    X(BV_OR, "bvor")                      \
    X(BV_XOR, "bvxor")                    \
    X(BV_NAND, "bvnand")                  \
    X(BV_NOR, "bvnor")                    \
    X(BV_XNOR, "bvxnor")                  \
    X(BV_COMP, "bvcomp")                  \
    X(BV_NEG, "bvneg")                    \
    X(BV_ADD, "bvadd")                    \
    X(BV_SUB, "bvsub")                    \
    X(BV_MUL, "bvmul")                    \
    X(BV_UDIV, "bvudiv")                  \
    X(BV_UREM, "bvurem")                  \
    X(BV_SDIV, "bvsdiv")                  \
    X(BV_SREM, "bvsrem")                  \
    X(BV_SMOD, "bvsmod")                  \
    X(BV_SHL, "bvshl")                    \
    X(BV_LSHR, "bvlshr")                  \
    X(BV_ASHR, "bvashr")                  \
    X(BV_ULT, "bvult")                    \
    X(BV_ULE, "bvule")                    \
    X(BV_SLT, "bvslt")                    \
    X(BV_SLE, "bvsle")                    \
    X(BV_TO_NAT, "bv2nat")                \
    X(INT_TO_BV, "int2bv")                \
    X(STR_CONCAT, "str.++")               \
    X(STR_LESS, "str.<")                  \
    X(STR_AT_MOST, "str.<=")              \
    X(STR_LEN, "str.len")                 \
    X(STR_AT, "str.at")                   \
    X(STR_SUBSTR, "str.substr")           \
    X(STR_PREFIXOF, "str.prefixof")       \
    X(STR_SUFFIXOF, "str.suffixof")       \
    X(STR_CONTAINS, "str.contains")       \
    X(STR_INDEXOF, "str.indexof")         \
    X(STR_REPLACE, "str.replace")         \
    X(STR_REPLACE_ALL, "str.replace_all") \
    X(STR_IS_DIGIT, "str.is_digit")       \
    X(STR_TO_CODE, "str.to_code")         \
    X(STR_FROM_CODE, "str.from_code")     \
    X(STR_TO_INT, "str.to_int")           \
    X(STR_FROM_INT, "str.from_int")       \
    X(ARRAY_SELECT, "select")             \
    X(ARRAY_STORE, "store")               \
    X(ARRAY_CONST, "const")               \
    X(ARRAY_DIFF, "@diff")

#define OPERATOR_ENUMERATOR(kind, name) OPERATOR_##kind,
typedef enum { OPERATORS(OPERATOR_ENUMERATOR) OPERATOR_COUNT } operator_kind;
#undef OPERATOR_ENUMERATOR

#endif
