// The files of ibm709.h, in reading order.
#pragma once
// The main frame.
#include "instructions.h"
#include "fixed_point.h"
#include "floating_point.h"
#include "processor.h"
// Input and output.
#include "characters.h"
#include "media.h"
#include "cards.h"
#include "tapes.h"
#include "channels.h"
#include "copying.h"
// The whole machine.
#include "control.h"
#include "console.h"
#include "state.h"
// The assembler.
#include "assembler/mnemonics.h"
#include "assembler/decimal.h"
#include "assembler/showing.h"
#include "assembler/program.h"
#include "assembler/fields.h"
#include "assembler/expressions.h"
#include "assembler/passes.h"
#include "assembler/products.h"
