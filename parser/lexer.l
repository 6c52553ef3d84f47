/* The tokens of SMT-LIB, read from one command in memory. All memory comes from the arena. */

%top{
#include "smtlib/read/parsing.h"

#include "parser.h"
}

%option reentrant bison-bridge bison-locations extra-type="parsing *"
%option prefix="smtlib_" outfile="lex.yy.c"
%option 8bit full ecs batch never-interactive nodefault warn
%option noyywrap noinput nounput nounistd noyyalloc noyyrealloc noyyfree

%{
#define YYSTYPE SMTLIB_STYPE
#define YYLTYPE SMTLIB_LTYPE
#define YY_FATAL_ERROR(message) \
    ((void)yy_fatal_error, parsing_reject(yyget_extra(yyscanner), (span){0, 0}, message))
#define YY_INPUT(buffer, count, room) ((void)(room), (count) = 0) /* there is no stream */
#define YY_USER_ACTION                                      \
    yylloc->start = (uint32_t)(yytext - yyextra->scanned); \
    yylloc->end = yylloc->start + (uint32_t)yyleng;

#define COMMAND_TOKEN(kind, name, token, form) TOKEN_##token,
static const int command_tokens[] = {COMMANDS(COMMAND_TOKEN) TOKEN_UNKNOWN_COMMAND};
%}

/* Command names are keywords only at the head of a command. */
%s GOAL BEFORE_COMMAND HEAD

gap     [ \t\n\v\f\r]|;[^\n]*\n
letter  [a-zA-Z~!@$%^&*_+=<>.?/,-]
inner   {letter}|[0-9]
symbol  {letter}{inner}*

/* How a list of bindings starts, and the application of (_ ...) or (as ...) does not. */
bindings "("{gap}*"("{gap}*([^_a \t\n\v\f\r;]|_{inner}|a[^s]|as{inner})

%%

%{
    if (YY_START == GOAL) {
        BEGIN(yyextra->goal == GOAL_COMMAND ? BEFORE_COMMAND : INITIAL);
        if (yyextra->goal != GOAL_COMMAND)
            return yyextra->goal == GOAL_TERM ? TOKEN_WANTS_TERM : TOKEN_WANTS_SORT;
    }
%}

<BEFORE_COMMAND>"("{gap}* { BEGIN(HEAD); return '('; }
<HEAD>{symbol}          {
                            BEGIN(INITIAL);
                            yyextra->command = command_named(yytext, (size_t)yyleng);
                            return command_tokens[yyextra->command];
                        }

"("{gap}*               {
                            yyextra->opening_end = yylloc->end;
                            yylloc->end = yylloc->start + 1;
                            return '(';
                        }
")"{gap}*               { yylloc->end = yylloc->start + 1; return ')'; }
{gap}+|;[^\n]*          ;

"_"                     return '_';
"!"                     return '!';
"as"                    return TOKEN_AS;
"let"                   return TOKEN_LET;
"forall"                return TOKEN_FORALL;
"exists"                return TOKEN_EXISTS;
"match"                 return TOKEN_MATCH;
"par"                   return TOKEN_PAR;
":pattern"              return TOKEN_PATTERN;

    /* Not reserved in version 2.6, so they stay names wherever no list of bindings follows. */
"lambda"/{gap}*{bindings} {
                            bool is_head = yyextra->opening_end == yylloc->start;
                            return is_head ? TOKEN_LAMBDA : TOKEN_SYMBOL;
                        }
"letrec"/{gap}*"("{gap}*"("{gap}*[^_ \t\n\v\f\r;] {
                            bool is_head = yyextra->opening_end == yylloc->start;
                            return is_head ? TOKEN_LETREC : TOKEN_SYMBOL;
                        }

{symbol}|\|[^|\0]*\|    return TOKEN_SYMBOL;
:{inner}+               return TOKEN_KEYWORD;
[0-9]+                  return TOKEN_NUMERAL;
[0-9]+\.[0-9]+          return TOKEN_DECIMAL;
#x[0-9a-fA-F]+          return TOKEN_HEXADECIMAL;
#b[01]+                 return TOKEN_BINARY;
\"([^"\0]|\"\")*\"      return TOKEN_STRING;

[0-9#]{inner}*          {
                            parsing_reject(yyextra, *yylloc,
                                           "this is neither a number, such as 12, 1.5, #xA0 or "
                                           "#b01, nor a name, which cannot start as one does");
                        }
.                       parsing_reject_character(yyextra, *yylloc);
<<EOF>>                 { *yylloc = (span){yyextra->length, yyextra->length}; return TOKEN_END; }

%%

void *yyalloc(yy_size_t size, yyscan_t scanner)
{
    return arena_allocate(yyget_extra(scanner)->arena, size);
}

/* Only a scanner that reads a stream, or stacks buffers, grows anything. */
void *yyrealloc(void *block, yy_size_t size, yyscan_t scanner)
{
    (void)block;
    (void)size;
    budget_stop(yyget_extra(scanner)->arena->budget, STOP_MEMORY);
}

void yyfree(void *block, yyscan_t scanner)
{
    (void)block;
    (void)scanner;
}

node *syntax_parse(arena *arena, syntax_goal goal, const char *source, uint32_t length,
                   diagnostic *fault)
{
    /* Flex writes into its buffer, and wants two zero bytes at the end. */
    size_t size = (size_t)length + 2;
    char *copy = arena_allocate(arena, size);
    memcpy(copy, source, length);
    copy[length] = copy[length + 1] = '\0';

    parsing state = {.arena = arena, .source = source, .length = length, .fault = fault,
                     .goal = goal, .scanned = copy, .opening_end = UINT32_MAX,
                     .command = COMMAND_UNKNOWN};
    yyscan_t scanner = NULL;
    yylex_init_extra(&state, &scanner);
    yy_scan_buffer(copy, size, scanner);
    struct yyguts_t *yyg = scanner;
    BEGIN(GOAL);
    smtlib_parse(scanner, &state);
    arena_discard(arena, copy, size);
    node *root = arena_copy(arena, state.waiting.at, sizeof *root);
    arena_discard(arena, state.waiting.at, state.waiting.capacity * sizeof *root);
    return root;
}
