// The files of ibm709.h, in reading order.
#pragma once
// The main frame.
#include "cpu/instructions.h"
#include "cpu/fixed_point.h"
#include "cpu/floating_point.h"
#include "cpu/processor.h"
// Input and output.
#include "io/characters.h"
#include "io/media.h"
#include "io/cards.h"
#include "io/tapes.h"
#include "io/channels.h"
#include "io/copying.h"
// The whole machine.
#include "machine/control.h"
#include "machine/run.h"
#include "machine/save.h"
// The assembler.
#include "assembler/mnemonics.h"
#include "assembler/decimal.h"
#include "assembler/showing.h"
#include "assembler/program.h"
#include "assembler/fields.h"
#include "assembler/expressions.h"
#include "assembler/passes.h"
#include "assembler/products.h"
