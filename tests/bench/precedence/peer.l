%option noyywrap nounput noinput
%{
#include "peer.tab.h"
%}
%%
[ \t\r\n]+ ;
[0-9]+ { yylval = 0; for (int i = 0; i < yyleng; i++) yylval = yylval * 10 + (yytext[i] - '0'); return NUMBER; }
[A-Za-z_][A-Za-z_0-9]* { yylval = yyleng; return ID; }
. return yytext[0];
