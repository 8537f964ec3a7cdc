// Format 1, as users have stored it. It must keep working, so never write it again.
#include "../../../wweuler.h"
// clang-format off
// Written by wweuler.h. Include that first.
static const char *const arithmetic_names[] = {
    /* 0 */ "expr", "expr-", "term", "term-", "factor",
    /* 5 */ "+", "-", "*", "/", "(",
    /* 10 */ ")", "id", "number", "$",
};
static const uint8_t arithmetic_matrix[] = {
    0,0,0,0,0,96,96,0,0,86,0,0,0,85,0,40,60,188,252,1,1,2,2,17,252,252,252,17,32,48,48,50,51,68,68,68,68,68,51,51,
    51,68,12,12,12,12,12,1,1,1,1,1,12,12,12,1,
};
static const wwe_phrase arithmetic_phrases[] = {
    {0,1,0,65535,65535,0}, {1,1,1,0,16,0},
    {2,1,5,1,65535,0}, {3,1,6,2,21,0},
    {4,1,9,3,65535,0}, {5,1,0,65535,65535,0},
    {6,1,0,65535,18,0}, {7,1,0,65535,65535,0},
    {8,1,0,65535,65535,0}, {9,1,0,65535,23,0},
    {10,1,0,65535,65535,0}, {11,1,11,4,65535,1},
    {12,1,12,4,65535,2}, {13,1,0,65535,13,0},
    {5,2,0,1,15,65535}, {2,3,2,1,65535,65535},
    {6,2,0,1,17,14}, {2,3,3,1,65535,65535},
    {2,2,4,1,65535,65535}, {7,2,0,3,20,65535},
    {4,3,7,3,65535,65535}, {8,2,0,3,22,19},
    {4,3,8,3,65535,65535}, {0,2,0,4,24,65535},
    {10,3,10,4,65535,65535},
};
static const uint16_t arithmetic_contexts[] = {0};
static const wwe_tables arithmetic = {
    1, 1, 1, 0, 14, 5, 0, 65535, 25, 0,
    arithmetic_names, arithmetic_matrix,
    arithmetic_phrases, arithmetic_contexts, 0};
