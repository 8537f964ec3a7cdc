// The files of the precedence processor and its parser, in reading order.
#pragma once
// The precedence processor.
#include "grammar/grammar.h"
#include "grammar/notation.h"
#include "grammar/vocabulary.h"
#include "processor/relations.h"
#include "processor/functions.h"
#include "processor/order.h"
#include "grammar/faults.h"
#include "processor/make_tables.h"
#include "processor/write_tables.h"
#include "processor/loading.h"
#include "processor/report.h"
#include "processor/repair.h"
// The parser.
#include "parser/parser.h"
#include "parser/lexer.h"
#include "processor/views.h"
