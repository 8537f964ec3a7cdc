// The files of Hanford and Jones's dynamic syntax, in reading order. Numbers in their comments are
// the report's sections.
#pragma once
#include "definition.h"
#include "reader/library.h"
#include "reader/tokens.h"
#include "reader/metalanguage.h"
#include "reader/scopes.h"
#include "reader/lengths.h"
#include "reader/loading.h"
#include "machine/state.h"
#include "generate/steering.h"
#include "search/sets.h"
#include "search/demand.h"
#include "machine/operations.h"
#include "machine/evaluator.h"
#include "search/enumeration.h"
#include "generate/generation.h"
