// The parser's tables for EULER, wwe_syntax, with names for its terminals and its rules. tables.inc
// is just what the tool writes. After a change to the grammar, do this in the folder of this file:
//
//     wweuler tables ../../../../examples/grammars/euler.bnf --name wwe_syntax >tables.inc
#pragma once
#include "../../precedence/api.h"
#include "tables.inc"
