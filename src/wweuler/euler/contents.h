// The files of EULER, in reading order.
#pragma once
// EULER's machine.
#include "machine/values.h"
#include "numbers/decimal.h"
#include "numbers/arithmetic.h"
#include "machine/machine.h"
#include "machine/heap.h"
#include "machine/lists.h"
#include "machine/variables.h"
#include "machine/printing.h"
#include "machine/operators.h"
#include "machine/interpreter.h"
#include "fast/fusion.h"
#include "fast/shortcuts.h"
#include "machine/host.h"
// EULER's compiler.
#include "compiler/tables.h"
#include "compiler/spelling.h"
#include "compiler/names.h"
#include "compiler/rules.h"
#include "compiler/loading.h"
