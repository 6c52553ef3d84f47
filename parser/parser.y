/* The grammar of one SMT-LIB command: version 2.6, with the forms of 2.5 and 2.7 and the liberties
 * that z3 and cvc5 allow. Each rule for a single thing leaves one node on the stack of
 * smtlib/read/parsing.h; each rule for a sequence has the number of its nodes as its value. */

%require "3.6"
%define api.pure full
%define api.prefix {smtlib_}
%define api.token.prefix {TOKEN_}
%define api.value.type {uint32_t}
%define api.location.type {span}
%define parse.error custom
%locations
%expect 0
%param {void *scanner}
%parse-param {parsing *state}

%code requires {
#include "smtlib/read/parsing.h"
}

%code provides {
int smtlib_lex(SMTLIB_STYPE *value, SMTLIB_LTYPE *where, void *scanner);
#define YY_DECL int smtlib_lex(SMTLIB_STYPE *yylval_param, SMTLIB_LTYPE *yylloc_param, void *yyscanner)
}

%code {
/* Bison does not say the size of what it frees, so every block is a large one. */
#define YYMALLOC(size) arena_allocate(state->arena, (size) > ARENA_LARGE ? (size) : ARENA_LARGE)
#define YYFREE(block) arena_discard(state->arena, block, ARENA_LARGE)
#define YYMAXDEPTH (1 << 28)
#define YYLLOC_DEFAULT(whole, parts, count) \
    ((whole) = (span){(count) ? YYRHSLOC(parts, 1).start : YYRHSLOC(parts, 0).end, \
                      YYRHSLOC(parts, count).end})

#define LEAF(kind, where) parsing_leaf(state, NODE_##kind, where)
#define BRANCH(kind, count, where) parsing_branch(state, NODE_##kind, count, where)
#define DROP(count) (state->waiting.size -= (count))
#define smtlib_error(where, scanner, state, cause) parsing_reject(state, *(where), cause)
}

%initial-action { @$ = (span){0, 0}; (void)yynerrs; }

%token END 0 "the end of the text"
%token SYMBOL "a name" KEYWORD "a keyword" NUMERAL "a numeral" DECIMAL "a decimal"
%token HEXADECIMAL "a hexadecimal" BINARY "a binary" STRING "a string"
%token AS "as" LET "let" LETREC "letrec" FORALL "forall" EXISTS "exists" MATCH "match" PAR "par"
%token LAMBDA "lambda" PATTERN ":pattern"
%token WANTS_TERM WANTS_SORT

/* Commands of one form share a token; COMMANDS in smtlib/read/syntax.h says which. */
%token TAKES_NOTHING TAKES_SYMBOL TAKES_KEYWORD TAKES_STRING TAKES_COUNT TAKES_ATTRIBUTE
%token TAKES_TERM TAKES_TERMS TAKES_ANYTHING NAMES_TERM ASSERTS CHECKS UNKNOWN_COMMAND
%token DECLARES_SORT DECLARES_FUN DECLARES_CONST DECLARES_DATATYPE DECLARES_DATATYPES
%token TAKES_ATTRIBUTED_TERM TAKES_OPTIONAL_KEYWORD DECLARES_REL STATES_RULE
%token DEFINES_SORT DEFINES_FUN DEFINES_FUNS DEFINES_CONST

%%

goal
    : '(' command ')'                               { BRANCH(COMMAND, $2, @$); }
    | WANTS_TERM term
    | WANTS_SORT sort
    ;

command
    : TAKES_NOTHING                                 { $$ = 0; }
    | TAKES_SYMBOL symbol                           { $$ = 1; }
    | TAKES_KEYWORD keyword                         { $$ = 1; }
    | TAKES_OPTIONAL_KEYWORD                        { $$ = 0; }
    | TAKES_OPTIONAL_KEYWORD keyword                { $$ = 1; }
    | TAKES_STRING STRING                           { LEAF(STRING, @2); $$ = 1; }
    | TAKES_COUNT optional_numeral                  { $$ = $2; }
    | TAKES_ATTRIBUTE keyword optional_value        { $$ = 1 + $3; }
    | TAKES_TERM term                               { $$ = 1; }
    | TAKES_ATTRIBUTED_TERM term attributes         { $$ = 1 + $3; }
    | TAKES_TERMS '(' optional_terms ')'            { $$ = $3; }
    | TAKES_ANYTHING s_expressions                  { $$ = $2; }
    | NAMES_TERM symbol term                        { $$ = 2; }
    | ASSERTS term                                  { $$ = 1; }
    | ASSERTS polymorphic_term                      { $$ = 1; }
    | CHECKS optional_terms                         { $$ = $2; }
    | DECLARES_SORT symbol optional_numeral         { $$ = 1 + $3; }
    | DECLARES_FUN symbol sort_list sort            { $$ = 3; }
    | DECLARES_FUN symbol polymorphic_rank          { $$ = 2; }
    | DECLARES_CONST symbol sort                    { $$ = 2; }
    | DECLARES_CONST symbol polymorphic_sort        { $$ = 2; }
    | DECLARES_REL symbol sort_list symbols         { DROP($4); $$ = 2; }
    | STATES_RULE term                              { $$ = 1; }
    | STATES_RULE term symbol                       { $$ = 2; }
    | DECLARES_DATATYPE symbol datatype             { $$ = 2; }
    | DECLARES_DATATYPES arity_list datatype_list   { $$ = 2; }
    | DECLARES_DATATYPES symbol_list old_datatype_list { $$ = 2; }
    | DEFINES_SORT symbol symbol_list sort          { $$ = 3; }
    | DEFINES_FUN symbol parameter_list sort term   { $$ = 4; }
    | DEFINES_FUN symbol polymorphic_definition     { $$ = 2; }
    | DEFINES_FUN symbol polymorphic_heading term   { $$ = 3; }
    | DEFINES_FUNS signature_list term_list         { $$ = 2; }
    | DEFINES_CONST symbol sort term                { $$ = 3; }
    | unknown_command s_expressions                 { $$ = 1 + $2; }
    ;

unknown_command : UNKNOWN_COMMAND                   { LEAF(SYMBOL, @1); } ;

/* Atoms and attributes */

symbol : SYMBOL                                     { LEAF(SYMBOL, @1); } ;
symbols : %empty { $$ = 0; } | symbols symbol       { $$ = $1 + 1; } ;
symbol_list : '(' symbols ')'                       { BRANCH(LIST, $2, @$); } ;

keyword : plain_keyword | pattern_keyword ;
numeral : NUMERAL                                   { LEAF(NUMERAL, @1); } ;
optional_numeral : %empty { $$ = 0; } | numeral     { $$ = 1; } ;

literal
    : numeral
    | DECIMAL                                       { LEAF(DECIMAL, @1); }
    | HEXADECIMAL                                   { LEAF(HEXADECIMAL, @1); }
    | BINARY                                        { LEAF(BINARY, @1); }
    | STRING                                        { LEAF(STRING, @1); }
    ;

reserved : '_' | '!' | AS | LET | LETREC | LAMBDA | FORALL | EXISTS | MATCH | PAR ;

value
    : literal
    | symbol
    | reserved                                      { LEAF(SYMBOL, @1); }
    | '(' s_expressions ')'                         { BRANCH(LIST, $2, @$); }
    ;
optional_value : %empty { $$ = 0; } | value         { $$ = 1; } ;

s_expression : value | keyword ;
s_expressions : %empty { $$ = 0; } | s_expressions s_expression { $$ = $1 + 1; } ;

attribute
    : plain_keyword optional_value                  { BRANCH(LIST, 1 + $2, @$); }
    | pattern_keyword term_list                     { BRANCH(LIST, 2, @$); }
    ;
plain_keyword : KEYWORD                             { LEAF(KEYWORD, @1); } ;
pattern_keyword : PATTERN                           { LEAF(KEYWORD, @1); } ;
attributes : %empty { $$ = 0; } | attributes attribute { $$ = $1 + 1; } ;

/* Identifiers and sorts */

identifier : symbol | indexed ;
indexed : '(' '_' symbol indices ')'                { BRANCH(INDEXED, 1 + $4, @$); } ;

/* A tester's argument tells which constructor is meant, so a sort written here adds nothing. */
index
    : numeral
    | loose_sort
    | HEXADECIMAL                                   { LEAF(HEXADECIMAL, @1); }
    | '(' AS symbol sort ')'                        { DROP(1); }
    ;
indices : index { $$ = 1; } | indices index         { $$ = $1 + 1; } ;

sort
    : identifier
    | '(' symbol sorts ')'                          { BRANCH(APPLY, 1 + $3, @$); }
    ;
sorts : %empty { $$ = 0; } | sorts sort             { $$ = $1 + 1; } ;
sort_list : '(' sorts ')'                           { BRANCH(LIST, $2, @$); } ;

/* A sort, a list of sorts or a rank, where only what follows tells which. The elaborator checks. */
loose_sort : identifier | loose_list ;
loose_sorts : %empty { $$ = 0; } | loose_sorts loose_sort { $$ = $1 + 1; } ;
loose_list : '(' loose_sorts ')'                    { BRANCH(APPLY, $2, @$); } ;

parameter : '(' symbol sort ')'                     { BRANCH(LIST, 2, @$); } ;
some_parameters : parameter { $$ = 1; } | some_parameters parameter { $$ = $1 + 1; } ;
parameters : %empty { $$ = 0; } | some_parameters ;
parameter_list : '(' parameters ')'                 { BRANCH(LIST, $2, @$); } ;

/* Terms */

qualified
    : indexed
    | '(' AS identifier sort ')'                    { BRANCH(AS, 2, @$); }
    ;

/* An application up to its closing parenthesis. Most of a script is names in applications, so these
 * rules take a name in one step, and not through `symbol` and `term`. */
application
    : '(' SYMBOL                                    { LEAF(SYMBOL, @2); $$ = 1; }
    | '(' qualified                                 { $$ = 1; }
    | '(' lambda                                    { $$ = 1; }
    | application SYMBOL                            { LEAF(SYMBOL, @2); $$ = $1 + 1; }
    | application other_term                        { $$ = $1 + 1; }
    ;

term : symbol | other_term ;
lambda : '(' LAMBDA parameter_list term ')'         { BRANCH(LAMBDA, 2, @$); } ;

other_term
    : literal
    | qualified
    | lambda
    | application ')'                               { BRANCH(APPLY, $1, @$); }
    | '(' LET binding_list term ')'                 { BRANCH(LET, 2, @$); }
    | '(' LETREC equation_list term ')'             { BRANCH(LETREC, 2, @$); }
    | '(' FORALL parameter_list term ')'            { BRANCH(FORALL, 2, @$); }
    | '(' EXISTS parameter_list term ')'            { BRANCH(EXISTS, 2, @$); }
    | '(' MATCH term case_list ')'                  { BRANCH(MATCH, 2, @$); }
    | '(' '!' term attributes ')'                   { BRANCH(ANNOTATED, 1 + $4, @$); }
    ;
optional_terms : %empty { $$ = 0; } | optional_terms term { $$ = $1 + 1; } ;
term_list : '(' optional_terms ')'                  { BRANCH(LIST, $2, @$); } ;

binding : '(' symbol term ')'                       { BRANCH(LIST, 2, @$); } ;
bindings : %empty { $$ = 0; } | bindings binding    { $$ = $1 + 1; } ;
binding_list : '(' bindings ')'                     { BRANCH(LIST, $2, @$); } ;

equation : '(' symbol sort term ')'                 { BRANCH(LIST, 3, @$); } ;
equations : equation { $$ = 1; } | equations equation { $$ = $1 + 1; } ;
equation_list : '(' equations ')'                   { BRANCH(LIST, $2, @$); } ;

pattern_variable : symbol | '_'                     { LEAF(WILDCARD, @1); } ;
pattern_variables : %empty { $$ = 0; } | pattern_variables pattern_variable { $$ = $1 + 1; } ;
pattern
    : pattern_variable
    | '(' symbol pattern_variables ')'              { BRANCH(APPLY, 1 + $3, @$); }
    ;

case : '(' pattern term ')'                         { BRANCH(LIST, 2, @$); } ;
cases : case { $$ = 1; } | cases case               { $$ = $1 + 1; } ;

/* The form of the drafts of 2.6, which z3 still reads: (match t (case pattern term)...). */
old_case : '(' case_word pattern term ')'           { BRANCH(LIST, 2, @$); } ;
old_cases : old_case { $$ = 1; } | old_cases old_case { $$ = $1 + 1; } ;
case_word
    : symbol {
        if (!node_is(&VECTOR_POP(state->waiting), "case"))
            parsing_reject(state, @1, "the form of a match is (match term ((pattern term)...))");
    }
    ;

case_list
    : '(' cases ')'                                 { BRANCH(LIST, $2, @$); }
    | old_cases                                     { BRANCH(LIST, $1, @$); }
    ;

/* Declarations */

polymorphic_term : '(' PAR symbol_list term ')'     { BRANCH(PAR, 2, @$); } ;
polymorphic_sort : '(' PAR symbol_list sort ')'     { BRANCH(PAR, 2, @$); } ;
polymorphic_definition : '(' PAR symbol_list parameter_list sort term ')' { BRANCH(PAR, 4, @$); } ;

/* TIP has parentheses around what follows the sort parameters, and the body outside. */
polymorphic_heading : '(' PAR symbol_list '(' parameter_list sort ')' ')' { BRANCH(PAR, 3, @$); } ;
polymorphic_rank
    : '(' PAR symbol_list loose_list sort ')'       { BRANCH(PAR, 3, @$); }
    | '(' PAR symbol_list loose_list ')'            { parsing_open_rank(state, @4); BRANCH(PAR, 3, @$); }
    ;

signature
    : '(' defined_name parameter_list sort ')'      { BRANCH(LIST, 3, @$); }
    | '(' defined_name polymorphic_heading ')'      { BRANCH(LIST, 2, @$); }
    ;
defined_name : symbol | LAMBDA                      { LEAF(SYMBOL, @1); } ;
signatures : signature { $$ = 1; } | signatures signature { $$ = $1 + 1; } ;
signature_list : '(' signatures ')'                 { BRANCH(LIST, $2, @$); } ;

/* Becomes (name (selector sort)...), with or without its parentheses. */
constructor
    : symbol                                        { BRANCH(LIST, 1, @$); }
    | '(' symbol parameters ')'                     { BRANCH(LIST, 1 + $3, @$); }
    ;
constructors : constructor { $$ = 1; } | constructors constructor { $$ = $1 + 1; } ;
constructor_list : '(' constructors ')'             { BRANCH(LIST, $2, @$); } ;

datatype
    : constructor_list
    | '(' PAR symbol_list constructor_list ')'      { BRANCH(PAR, 2, @$); }
    ;
datatypes : datatype { $$ = 1; } | datatypes datatype { $$ = $1 + 1; } ;
datatype_list : '(' datatypes ')'                   { BRANCH(LIST, $2, @$); } ;

arity : '(' symbol numeral ')'                      { BRANCH(LIST, 2, @$); } ;
arities : arity { $$ = 1; } | arities arity         { $$ = $1 + 1; } ;
arity_list : '(' arities ')'                        { BRANCH(LIST, $2, @$); } ;

/* Version 2.5 has the parameters first, then (name constructor...) for each datatype. */
old_constructors : constructors                     { BRANCH(LIST, $1, @$); } ;
old_datatype : '(' symbol old_constructors ')'      { BRANCH(LIST, 2, @$); } ;
old_datatypes : %empty { $$ = 0; } | old_datatypes old_datatype { $$ = $1 + 1; } ;
old_datatype_list : '(' old_datatypes ')'           { BRANCH(LIST, $2, @$); } ;

%%

static const char *token_description(yysymbol_kind_t token)
{
    const char *name = yysymbol_name(token);
    if (strcmp(name, "'('") == 0)
        return "an opening parenthesis";
    return strcmp(name, "')'") == 0 ? "a closing parenthesis" : name;
}

static int yyreport_syntax_error(const yypcontext_t *context, void *scanner, parsing *state)
{
    enum { MOST_LISTED = 3 };
    (void)scanner;
    yysymbol_kind_t tokens[YYNTOKENS];
    const char *expected[YYNTOKENS];
    int count = 0;
    bool wants_term = false, wants_command = false;
    for (int i = 0, all = yypcontext_expected_tokens(context, tokens, YYNTOKENS); i < all; i++) {
        wants_term |= tokens[i] == YYSYMBOL_DECIMAL;
        wants_command |= tokens[i] == YYSYMBOL_ASSERTS;
        if (tokens[i] != YYSYMBOL_WANTS_TERM && tokens[i] != YYSYMBOL_WANTS_SORT)
            expected[count++] = token_description(tokens[i]);
    }
    if (wants_term || wants_command) {
        expected[0] = wants_term ? "a term" : "the name of a command";
        count = 1;
    }
    parsing_reject_token(state, *yypcontext_location(context),
                         token_description(yypcontext_token(context)), expected,
                         count <= MOST_LISTED ? count : 0);
}
