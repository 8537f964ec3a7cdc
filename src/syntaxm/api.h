// syntaxm.h: describe a translation in a page of syntax program, and run it at once.
//
// This is Glennie's syntax machine, which turns a text into a postfix string, with his
// declarations and his assembler. It is also Hanford and Jones's dynamic syntax, which generates
// programs that keep their context conditions: see sxm_define.
//
//     #define SYNTAXM_IMPLEMENTATION
//     #include "syntaxm.h"
//     #include <stdio.h>
//     #include <string.h>
//     static bool print(void *to, const char *s, size_t n) { return fwrite(s, 1, n, to) == n; }
//     int main(void) {
//         static char memory[16384];
//         const char *syntax = "<sum> ::= _[a-z] { '+' _[a-z] \"(add:o:0)\" }";
//         sxm_error error;
//         sxm_machine *machine = sxm_load(memory, sizeof memory, syntax, strlen(syntax), &error);
//         if (!machine || sxm_translate(machine, "a+b+c", 5, &error))
//             return printf("%u:%u: %s\n", error.line, error.column, error.message);
//         return sxm_write_postfix(machine, print, stdout, &error); // a, b, (add:o:2), c, ...
//     }
//
// Switches, defined before the #include:
//   SYNTAXM_IMPLEMENTATION  compiles the functions; define it in one file
//   SYNTAXM_STATIC          makes them private to that file
//   SYNTAXM_PLAIN           leaves out the fast paths and compiler extensions
//   SYNTAXM_ASSERTIONS      checks invariants, and traps if one fails; for tests
//
// Limits: a program has up to 65,535 steps, 32 marks and 256 KiB of names and comparators. A text
// has less than 4 GiB. Nesting is limited by the buffer alone.
//
// A. E. Glennie, On the Syntax Machine and the Construction of a Universal Compiler, Technical
// Report 2, Computation Center, Carnegie Institute of Technology, 1960. Numbers such as 1.3 in
// the comments are its sections.
// K. V. Hanford and C. B. Jones, Dynamic Syntax: A Concept for the Definition of the Syntax of
// Programming Languages, IBM Technical Report 12.090.
#pragma once
#include "glennie/api.h"
#include "dynamic/api.h"
