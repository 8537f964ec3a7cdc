// The files of Glennie's machine, declarations and assembler, in reading order.
#pragma once
// Part 1: the machine, and the loading of its programs.
#include "machine/program.h"
#include "machine/machine.h"
#include "fast/automaton.h"
#include "machine/running.h"
#include "loader/notation.h"
#include "loader/circularity.h"
#include "loader/ordering.h"
#include "loader/loading.h"
#include "loader/listing.h"
#include "machine/postfix.h"
// Parts 3 and 4.
#include "declarations/names.h"
#include "declarations/declarations.h"
#include "assembler/blocks.h"
#include "assembler/target709.h"
#include "assembler/layout.h"
