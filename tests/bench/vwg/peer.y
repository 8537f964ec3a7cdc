%{
#include <stdio.h>
#define YYMAXDEPTH 1000000
static int yylex(void) { int c = getchar(); return c == '\n' ? 0 : c; }
static void yyerror(const char *message) { puts(message); }
%}
%%
list: sum | sum ',' list;
sum: term | sum '+' term;
term: factor | term '*' factor;
factor: 'x' | '(' sum ')';
%%
int main(void) { return yyparse() || puts("accepted") < 0; }
