%{
#include <stdio.h>
int yylex(void);
extern FILE *yyin;
static unsigned result;
static void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }
%}
%define api.value.type {unsigned}
%token ID NUMBER
%%
top : program { result = $1; } ;
program : program statement { $$ = $1 + $2; } | statement ;
statement : ID '=' expr ';' { $$ = $3; } ;
expr : expr '+' term { $$ = $1 + $3; } | expr '-' term { $$ = $1 - $3; } | term ;
term : term '*' factor { $$ = $1 * $3; } | factor ;
factor : '(' expr ')' { $$ = $2; } | NUMBER | ID ;
%%
int main(int argc, char **argv) {
    if (!(yyin = fopen(argv[1], "r")) || yyparse()) return 1;
    printf("%u\n", argc > 2 ? 0 : result);
    return 0;
}
