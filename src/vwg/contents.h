// The files of vwg.h, in reading order.
#pragma once
// Grammars.
#include "grammar.h"
#include "metasyntax.h"
#include "notation.h"
// The function mu, which matches a hypernotion.
#include "records.h"
#include "automata.h"
#include "matching.h"
// The parser, and what it gives.
#include "words.h"
#include "chart.h"
#include "lookahead.h"
#include "states.h"
#include "shifting.h"
#include "verdict.h"
#include "forest.h"
#include "trees.h"
#include "restrictions.h"
