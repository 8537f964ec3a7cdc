// The files of syntaxm.h, in reading order.
#pragma once
// Part 1: the machine, and the loading of its programs.
#include "program.h"
#include "machine.h"
#include "automaton.h"
#include "running.h"
#include "notation.h"
#include "circularity.h"
#include "ordering.h"
#include "loading.h"
#include "listing.h"
#include "postfix.h"
// Parts 3 and 4.
#include "names.h"
#include "declarations.h"
#include "blocks.h"
#include "target709.h"
#include "assembler.h"
