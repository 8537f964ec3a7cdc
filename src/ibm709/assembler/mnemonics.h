// The names of the operations, for the assembler and the disassembler.
#pragma once
#include "../../common/text.h"
#include "../cpu/instructions.h"
#include "../io/units.h"

// How the letter of a channel, added to a name, changes its word.
typedef enum ibm709_lettering {
    IBM709_UNLETTERED,
    IBM709_LETTER_IN_CODE,   // as in TCOB
    IBM709_LETTER_IN_ADDRESS // as in RTBB
} ibm709_lettering;

typedef struct ibm709_mnemonic {
    char name[6];
    uint8_t form;      // an ibm709_form
    uint8_t lettering; // an ibm709_lettering
    uint16_t code, address;
} ibm709_mnemonic;

// clang-format off
#define IBM709_NAME(name, code, form) {#name, IBM709_##form, IBM709_UNLETTERED, code, 0},
#define IBM709_NAME_SENSE(name, code, address) \
    {#name, IBM709_BARE, IBM709_UNLETTERED, IBM709_##code, address},
#define IBM709_NAME_FAMILY(name, code) {#name, IBM709_STORAGE, IBM709_LETTER_IN_CODE, code, 0},
#define IBM709_NAME_COMMAND(name, prefix) \
    {#name, IBM709_COMMAND, IBM709_UNLETTERED, IBM709_CODE_OF_PREFIX(prefix), 0},
#define IBM709_NAME_PREFIX(name, prefix, form) \
    {#name, IBM709_##form, IBM709_UNLETTERED, IBM709_CODE_OF_PREFIX(prefix), 0},
// These two name an instruction together with an address, to which an operand is added.
#define IBM709_NAME_AT(name, code, address) \
    {#name, IBM709_DIRECT, IBM709_UNLETTERED, IBM709_##code, address},
#define IBM709_NAME_ON_CHANNEL(name, form, code, address) \
    {#name, IBM709_##form, IBM709_LETTER_IN_ADDRESS, IBM709_##code, address},

#define IBM709_BINARY_TAPES_ADDRESS (IBM709_TAPES_ADDRESS | IBM709_BINARY_MODE)

// ORDER: the disassembler takes the first name that fits, so the narrower ones come first; and it
// stops at the first command.
static const ibm709_mnemonic ibm709_mnemonics[] = {
    IBM709_SENSES(IBM709_NAME_SENSE)
    IBM709_NAME_AT(SWT, PSE, IBM709_SWITCHES_ADDRESS)
    IBM709_NAME_AT(SLN, PSE, IBM709_LIGHTS_ADDRESS)
    IBM709_NAME_AT(SLT, MSE, IBM709_LIGHTS_ADDRESS)

    // The units of a channel.
    IBM709_NAME_ON_CHANNEL(BTT, BARE, PSE, 0)
    IBM709_NAME_ON_CHANNEL(ETT, BARE, MSE, 0)
    IBM709_NAME_ON_CHANNEL(SPT, BARE, PSE, IBM709_PRINTER_EXITS_ADDRESS)
    IBM709_NAME_ON_CHANNEL(SPR, DIRECT, PSE, IBM709_PRINTER_EXITS_ADDRESS)
    IBM709_NAME_ON_CHANNEL(SPU, DIRECT, PSE, IBM709_PUNCH_EXITS_ADDRESS)
    IBM709_NAME_ON_CHANNEL(RCD, BARE, RDS, IBM709_READER_ADDRESS)
    IBM709_NAME_ON_CHANNEL(WPU, BARE, WRS, IBM709_PUNCH_ADDRESS)
    IBM709_NAME_ON_CHANNEL(RPR, BARE, RDS, IBM709_PRINTER_ADDRESS)
    IBM709_NAME_ON_CHANNEL(WPR, BARE, WRS, IBM709_PRINTER_ADDRESS)
    IBM709_NAME_ON_CHANNEL(WPD, BARE, WRS, IBM709_PRINTER_ADDRESS)
    IBM709_NAME_ON_CHANNEL(WPB, BARE, WRS, IBM709_BINARY_PRINTER_ADDRESS)
    IBM709_NAME_ON_CHANNEL(RTB, DIRECT, RDS, IBM709_BINARY_TAPES_ADDRESS)
    IBM709_NAME_ON_CHANNEL(RTD, DIRECT, RDS, IBM709_TAPES_ADDRESS)
    IBM709_NAME_ON_CHANNEL(WTB, DIRECT, WRS, IBM709_BINARY_TAPES_ADDRESS)
    IBM709_NAME_ON_CHANNEL(WTD, DIRECT, WRS, IBM709_TAPES_ADDRESS)
    IBM709_NAME_ON_CHANNEL(BSR, DIRECT, BSR, IBM709_TAPES_ADDRESS)
    IBM709_NAME_ON_CHANNEL(BSF, DIRECT, BSF, IBM709_TAPES_ADDRESS)
    IBM709_NAME_ON_CHANNEL(WEF, DIRECT, WEF, IBM709_TAPES_ADDRESS)
    IBM709_NAME_ON_CHANNEL(REW, DIRECT, REW, IBM709_TAPES_ADDRESS)

    // Units with no channel.
    IBM709_NAME_AT(BSR, BSR, IBM709_TAPES_ADDRESS)
    IBM709_NAME_AT(WEF, WEF, IBM709_TAPES_ADDRESS)
    IBM709_NAME_AT(REW, REW, IBM709_TAPES_ADDRESS)
    IBM709_NAME_AT(RDR, RDS, IBM709_DRUM(0))
    IBM709_NAME_AT(WDR, WRS, IBM709_DRUM(0))
    IBM709_NAME_AT(WTV, WRS, IBM709_CRT)

    IBM709_CHANNEL_INSTRUCTIONS(IBM709_NAME_FAMILY)
    IBM709_INSTRUCTIONS(IBM709_NAME)

    // Only the assembler knows the rest: commands, and words that are named for their prefix.
    IBM709_CHANNEL_COMMANDS(IBM709_NAME_COMMAND)
    IBM709_NAME_PREFIX(PZE, 0, STORAGE)
    IBM709_NAME_PREFIX(PON, 1, TYPE_A)
    IBM709_NAME_PREFIX(PTW, 2, TYPE_A)
    IBM709_NAME_PREFIX(PTH, 3, TYPE_A)
    IBM709_NAME_PREFIX(MZE, 4, STORAGE)
    IBM709_NAME_PREFIX(MON, 5, TYPE_A)
    IBM709_NAME_PREFIX(MTW, 6, TYPE_A)
    IBM709_NAME_PREFIX(MTH, 7, TYPE_A)
    IBM709_NAME_PREFIX(FOR, 4, STORAGE)
    IBM709_NAME_PREFIX(FVE, 5, TYPE_A)
    IBM709_NAME_PREFIX(SIX, 6, TYPE_A)
    IBM709_NAME_PREFIX(SVN, 7, TYPE_A)
};
// clang-format on

// `channel` counts from 0, and matters only for a name that takes a letter.
static uint64_t ibm709_word_for(const ibm709_mnemonic *mnemonic, unsigned channel) {
    unsigned code = mnemonic->code, address = mnemonic->address;
    if (mnemonic->lettering == IBM709_LETTER_IN_CODE) code = ibm709_code_for_channel(code, channel);
    if (mnemonic->lettering == IBM709_LETTER_IN_ADDRESS)
        address = ibm709_on_channel(channel, address);
    return ibm709_make_word(code, 0, address);
}

LIB_INLINE bool ibm709_may_be_indirect(const ibm709_mnemonic *mnemonic) {
    return mnemonic->form == IBM709_STORAGE || mnemonic->form == IBM709_TRANSFER;
}

// The length of `name` if the text starts with it, in either case; or else 0.
LIB_INLINE size_t ibm709_starts_with(const char *text, size_t length, const char *name) {
    size_t same = 0;
    for (; name[same]; same++) {
        if (same == length || lib_upper_case((uint8_t)text[same]) != (uint8_t)name[same]) return 0;
    }
    return same;
}

// Gives the word for a name with one more letter: a channel's, or after a command N, to read
// without storing. False if the name does not take that letter.
static bool ibm709_add_letter(const ibm709_mnemonic *mnemonic, uint32_t letter, uint64_t *word) {
    if (mnemonic->lettering != IBM709_UNLETTERED && letter - 'A' < IBM709_CHANNELS) {
        *word = ibm709_word_for(mnemonic, (unsigned)(letter - 'A'));
        return true;
    }
    if (mnemonic->form == IBM709_COMMAND && letter == 'N') {
        *word = ibm709_word_for(mnemonic, 0) | IBM709_COMMAND_SKIPS_STORAGE;
        return true;
    }
    return false;
}

// Also gives the word with all its fields empty. NULL if there is no such operation.
static const ibm709_mnemonic *ibm709_find_mnemonic(const char *text, size_t length,
                                                   uint64_t *word) {
    for (size_t i = 0; i < LIB_COUNT(ibm709_mnemonics); i++) {
        const ibm709_mnemonic *mnemonic = &ibm709_mnemonics[i];
        size_t same = ibm709_starts_with(text, length, mnemonic->name);
        if (!same) continue;
        if (length == same && mnemonic->lettering == IBM709_UNLETTERED) {
            *word = ibm709_word_for(mnemonic, 0);
            return mnemonic;
        }
        if (length != same + 1) continue;
        if (ibm709_add_letter(mnemonic, lib_upper_case((uint8_t)text[same]), word)) return mnemonic;
    }
    return NULL;
}
