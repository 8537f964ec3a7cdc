// The names of the operations, for the assembler and the disassembler.
#pragma once
#include "../../common/text.h"
#include "../cpu/instructions.h"

// How the letter of a channel, added to a name, changes its word.
typedef enum ibm709_lettering {
    IBM709_UNLETTERED,
    IBM709_LETTER_IN_CODE,
    IBM709_LETTER_IN_ADDRESS
} ibm709_lettering;

typedef struct ibm709_mnemonic {
    char name[6];
    uint8_t form, lettering;
    uint16_t code, address;
} ibm709_mnemonic;

#define IBM709_NAME(name, code, form) {#name, IBM709_##form, IBM709_UNLETTERED, code, 0},
#define IBM709_NAME_SENSE(name, address) \
    {#name, IBM709_BARE, IBM709_UNLETTERED, IBM709_PSE + ((address)&04000), (address)&0777},
#define IBM709_NAME_AT(name, code, address) \
    {#name, IBM709_DIRECT, IBM709_UNLETTERED, IBM709_##code, address},
#define IBM709_NAME_FAMILY(name) {#name, IBM709_STORAGE, IBM709_LETTER_IN_CODE, IBM709_##name, 0},
#define IBM709_NAME_UNIT(name, form, code, address) \
    {#name, IBM709_##form, IBM709_LETTER_IN_ADDRESS, IBM709_##code, address},
#define IBM709_NAME_PREFIX(name, prefix) \
    {#name, IBM709_COMMAND, IBM709_UNLETTERED, (prefix) << 9, 0},

// The disassembler takes the first name that fits, so the narrower ones come first.
// clang-format off
static const ibm709_mnemonic ibm709_mnemonics[] = {
    IBM709_SENSE_INSTRUCTIONS(IBM709_NAME_SENSE)
    IBM709_NAME_AT(SWT, PSE, 0160) IBM709_NAME_AT(SLN, PSE, 0140) IBM709_NAME_AT(SLT, MSE, 0140)
    IBM709_NAME_UNIT(BTT, BARE, PSE, 0) IBM709_NAME_UNIT(ETT, BARE, MSE, 0)
    IBM709_NAME_UNIT(SPT, BARE, PSE, 0360) IBM709_NAME_UNIT(SPR, DIRECT, PSE, 0360)
    IBM709_NAME_UNIT(SPU, DIRECT, PSE, 0340) IBM709_NAME_UNIT(RCD, BARE, RDS, 0321)
    IBM709_NAME_UNIT(WPU, BARE, WRS, 0341) IBM709_NAME_UNIT(RPR, BARE, RDS, 0361)
    IBM709_NAME_UNIT(WPR, BARE, WRS, 0361) IBM709_NAME_UNIT(WPD, BARE, WRS, 0361)
    IBM709_NAME_UNIT(WPB, BARE, WRS, 0362) IBM709_NAME_UNIT(RTB, DIRECT, RDS, 0220)
    IBM709_NAME_UNIT(RTD, DIRECT, RDS, 0200) IBM709_NAME_UNIT(WTB, DIRECT, WRS, 0220)
    IBM709_NAME_UNIT(WTD, DIRECT, WRS, 0200) IBM709_NAME_UNIT(BSR, DIRECT, BSR, 0200)
    IBM709_NAME_UNIT(BSF, DIRECT, BSF, 0200) IBM709_NAME_UNIT(WEF, DIRECT, WEF, 0200)
    IBM709_NAME_UNIT(REW, DIRECT, REW, 0200) IBM709_NAME_AT(BSR, BSR, 0200)
    IBM709_NAME_AT(WEF, WEF, 0200) IBM709_NAME_AT(REW, REW, 0200) IBM709_NAME_AT(RDR, RDS, 0300)
    IBM709_NAME_AT(WDR, WRS, 0300) IBM709_NAME_AT(WTV, WRS, 030)
    IBM709_NAME_FAMILY(TCO) IBM709_NAME_FAMILY(TCN) IBM709_NAME_FAMILY(TEF) IBM709_NAME_FAMILY(TRC)
    IBM709_NAME_FAMILY(RCH) IBM709_NAME_FAMILY(LCH) IBM709_NAME_FAMILY(SCH)
    IBM709_PROCESSOR_INSTRUCTIONS(IBM709_NAME) IBM709_CONTROL_INSTRUCTIONS(IBM709_NAME)
    // Only the assembler knows the rest. After a command's name, N sets position 19.
    IBM709_NAME_PREFIX(IOCD, 0) IBM709_NAME_PREFIX(TCH, 1) IBM709_NAME_PREFIX(IORP, 2)
    IBM709_NAME_PREFIX(IORT, 3) IBM709_NAME_PREFIX(IOCP, 4) IBM709_NAME_PREFIX(IOCT, 5)
    IBM709_NAME_PREFIX(IOSP, 6) IBM709_NAME_PREFIX(IOST, 7)
    IBM709_NAME(PZE, 0, STORAGE) IBM709_NAME(PON, 01000, TYPE_A) IBM709_NAME(PTW, 02000, TYPE_A)
    IBM709_NAME(PTH, 03000, TYPE_A) IBM709_NAME(MZE, 04000, STORAGE) IBM709_NAME(MON, 05000, TYPE_A)
    IBM709_NAME(MTW, 06000, TYPE_A) IBM709_NAME(MTH, 07000, TYPE_A) IBM709_NAME(FOR, 04000, STORAGE)
    IBM709_NAME(FVE, 05000, TYPE_A) IBM709_NAME(SIX, 06000, TYPE_A) IBM709_NAME(SVN, 07000, TYPE_A)};
// clang-format on

// `channel` counts from 0, and matters only for a name that takes a letter.
static uint64_t ibm709_word_for(const ibm709_mnemonic *mnemonic, unsigned channel) {
    unsigned code = mnemonic->code, address = mnemonic->address;
    if (mnemonic->lettering == IBM709_LETTER_IN_CODE) code = ibm709_code_for_channel(code, channel);
    if (mnemonic->lettering == IBM709_LETTER_IN_ADDRESS) address += (channel + 1) * 01000;
    return (uint64_t)code << 24 | address;
}

LIB_INLINE char ibm709_upper(char character) {
    return (char)(character >= 'a' && character <= 'z' ? character - ('a' - 'A') : character);
}

// The length of `name` if the text starts with it, in either case; or else 0.
static size_t ibm709_starts_with(const char *text, size_t length, const char *name) {
    size_t same = 0;
    for (; name[same]; same++) {
        if (same == length || ibm709_upper(text[same]) != name[same]) return 0;
    }
    return same;
}

// NULL if there is no such operation.
static const ibm709_mnemonic *ibm709_find_mnemonic(const char *text, size_t length,
                                                   uint64_t *word) {
    for (size_t i = 0; i < LIB_COUNT(ibm709_mnemonics); i++) {
        const ibm709_mnemonic *mnemonic = &ibm709_mnemonics[i];
        size_t same = ibm709_starts_with(text, length, mnemonic->name);
        if (!same || length > same + 1) continue;
        unsigned letter = length > same ? (unsigned)(ibm709_upper(text[same]) - 'A') : 99;
        bool skips_storage = mnemonic->form == IBM709_COMMAND && letter == 'N' - 'A';
        if (mnemonic->lettering ? letter >= IBM709_CHANNELS : length > same && !skips_storage)
            continue;
        *word = ibm709_word_for(mnemonic, letter) | (uint64_t)skips_storage << 16;
        return mnemonic;
    }
    return NULL;
}
