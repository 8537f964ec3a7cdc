// The files of Glennie's machine, declarations and assembler, in reading order.
#pragma once
// Part 1: the machine, and the loading of its programs.
#include "machine/steps.h"
#include "machine/tape.h"
#include "machine/buffer.h"
#include "machine/machine.h"
#include "machine/recognize.h"
#include "fast/automaton.h"
#include "machine/running.h"
#include "loader/notation.h"
#include "loader/circularity.h"
#include "loader/ordering.h"
#include "loader/loading.h"
#include "loader/listing.h"
#include "machine/postfix.h"
// Parts 3 and 4.
#include "declarations/internal_names.h"
#include "declarations/names.h"
#include "declarations/declarations.h"
#include "assembler/blocks.h"
#include "assembler/target709.h"
#include "assembler/layout.h"
