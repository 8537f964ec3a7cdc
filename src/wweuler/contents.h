// The files of wweuler.h, in reading order.
#pragma once
// The precedence processor.
#include "precedence/grammar.h"
#include "precedence/notation.h"
#include "precedence/vocabulary.h"
#include "precedence/relations.h"
#include "precedence/functions.h"
#include "precedence/order.h"
#include "precedence/faults.h"
#include "precedence/tables.h"
#include "precedence/loading.h"
#include "precedence/report.h"
#include "precedence/repair.h"
// The parser.
#include "precedence/parser.h"
#include "precedence/lexer.h"
#include "precedence/views.h"
