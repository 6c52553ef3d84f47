#include "smtlib/read/parsing.h"

#include "smtlib/read/unicode.h"

void parsing_branch(parsing *parsing, node_kind kind, uint32_t count, span where)
{
    node branch = {.kind = (uint8_t)kind,
                   .command = (uint8_t)parsing->command,
                   .start = where.start,
                   .end = where.end,
                   .count = count};
    parsing->waiting.size -= count;
    branch.at = arena_allocate(parsing->arena, count * sizeof(node));
    for (uint32_t i = 0; i < count; i++)
        branch.at[i] = parsing->waiting.at[parsing->waiting.size + i];
    VECTOR_PUSH(parsing->arena, parsing->waiting, branch);
}

void parsing_open_rank(parsing *parsing, span where)
{
    node rank = VECTOR_POP(parsing->waiting);
    if (rank.count != 2 || rank.at[0].kind != NODE_APPLY)
        parsing_reject(parsing, where, "the form of a rank is (par (name...) (sort...) sort)");
    VECTOR_PUSH(parsing->arena, parsing->waiting, rank.at[0]);
    VECTOR_PUSH(parsing->arena, parsing->waiting, rank.at[1]);
}

void parsing_reject(parsing *parsing, span where, const char *cause)
{
    diagnostic_set(parsing->fault, where.start, "%s", cause);
    budget_stop(parsing->arena->budget, STOP_REJECTED);
}

/* What word processors and web pages put in the place of ASCII. */
static const char *near_miss(uint32_t code)
{
    if ((code >= 0x2018 && code <= 0x201f) || code == 0xab || code == 0xbb)
        return "a curly quote: strings take straight double quotes";
    if (code == 0xa0 || code == 0x202f || code == 0x2007)
        return "a no-break space: use a plain space";
    if ((code >= 0x2000 && code <= 0x200a) || code == 0x3000 || code == 0x2028 || code == 0x2029)
        return "a typographic space: use a plain space";
    if ((code >= 0x200b && code <= 0x200f) || code == 0x2060 || code == 0xfeff || code == 0xad)
        return "an invisible character: delete it";
    if ((code >= 0x2010 && code <= 0x2015) || code == 0x2212)
        return "a typographic dash: use a plain hyphen";
    if (code == 0xff08 || code == 0xff09)
        return "a full-width parenthesis: use a plain one";
    if (code < ' ' || (code >= 0x7f && code < 0xa0))
        return "a control character: is the input a text file?";
    return NULL;
}

void parsing_reject_character(parsing *parsing, span where)
{
    const char *at = parsing->source + where.start;
    uint32_t code = (unsigned char)*at;
    unsigned length = utf8_read(at, parsing->length - where.start, &code);
    if (code == '"')
        parsing_reject(parsing, where, "this string is never closed, or holds a zero byte");
    if (code == '|')
        parsing_reject(parsing, where, "this quoted symbol is never closed, or holds a zero byte");
    if (near_miss(code))
        parsing_reject(parsing, where,
                       arena_format(parsing->arena, "U+%04X is %s", code, near_miss(code)));
    parsing_reject(parsing, where,
                   arena_format(parsing->arena,
                                "the character %.*s (U+%04X) may stand only in a comment, a string "
                                "or a symbol between bars",
                                (int)length, at, code));
}

void parsing_reject_token(parsing *parsing, span where, const char *found,
                          const char *const *expected, int count)
{
    text cause = {.arena = parsing->arena};
    const char *token = parsing->source + where.start;
    if (where.start < where.end && *token != '(' && *token != ')')
        found = diagnostic_excerpt(parsing->arena, token, where.end - where.start);
    if (parsing->goal == GOAL_COMMAND && where.start == 0 && where.end > 0 && *token == ')')
        parsing_reject(parsing, where, "this closing parenthesis has no opening one");
    for (int i = 0; i < count; i++)
        text_format(&cause, "%s%s",
                    i == 0          ? "expected "
                    : i + 1 < count ? ", "
                                    : " or ",
                    expected[i]);
    text_format(&cause, count > 0 ? ", but found %s" : "did not expect %s here", found);
    if (parsing->command != COMMAND_UNKNOWN)
        text_format(&cause, "; the form is (%s%s)", command_name(parsing->command),
                    command_form(parsing->command));
    parsing_reject(parsing, where, text_string(&cause));
}
