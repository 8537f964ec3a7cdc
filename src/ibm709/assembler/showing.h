// A word as a number, as characters and as an instruction.
#pragma once
#include "../../common/output.h"
#include "../io/characters.h"
#include "../cpu/floating_point.h"
#include "decimal.h"
#include "mnemonics.h"

// In two halves, since a long may have only 32 bits.
static void ibm709_put_octal(lib_output *out, uint64_t word) {
    lib_print(out, "%06lo%06lo", (unsigned long)(word >> 18 & IBM709_HALF),
              (unsigned long)(word & IBM709_HALF));
}

static void ibm709_put_integer(lib_output *out, uint64_t magnitude) {
    unsigned long high = (unsigned long)(magnitude / 10);
    if (high) lib_print(out, "%lu", high);
    lib_print(out, "%u", (unsigned)(magnitude % 10));
}

static void ibm709_put_floating(lib_output *out, uint64_t word) {
    const uint32_t least = 10000000ul;
    uint64_t digits = 0;
    int power = 42; // of the first digit; found from above, so that rounding up is seen
    for (; word & IBM709_FRACTION && digits < least * UINT64_C(10); power--) {
        ibm709_scaled number = {word & IBM709_FRACTION, ibm709_characteristic(word) - 128 - 27};
        ibm709_scale_by_ten(&number, 7 - power);
        uint64_t more = ibm709_in_units(&number, 0);
        if (more >= least * UINT64_C(10)) break;
        digits = more;
    }
    power = digits ? power + 1 : 0;
    bool has_exponent = power < -4 || power > 7;
    int point = has_exponent ? 1 : power + 1;
    if (point <= 0) lib_put_string(out, "0.");
    lib_put_repeated(out, '0', (size_t)(point < 0 ? -point : 0));
    uint32_t rest = (uint32_t)digits;
    for (int i = 0; rest || i < point; i++, rest = rest % least * 10)
        lib_print(out, i && i == point ? ".%u" : "%u", (unsigned)(rest / least));
    if (has_exponent) lib_print(out, power < 0 ? "e-%02d" : "e+%02d", power < 0 ? -power : power);
}

// Does the word have the bits that the name gives, and no others in the same fields?
static bool ibm709_fits(uint64_t word, const ibm709_mnemonic *mnemonic, uint64_t model) {
    uint64_t fixed = mnemonic->form == IBM709_TYPE_A ? IBM709_PREFIX : UINT64_C(07777) << 24;
    if (ibm709_address_of(model)) fixed |= IBM709_ADDRESS & ~(uint64_t)017;
    if (mnemonic->form == IBM709_BARE) fixed = IBM709_WORD;
    if (!mnemonic->lettering && mnemonic->address == 0200) fixed &= ~IBM709_ADDRESS | 0200;
    return (word & fixed) == model;
}

static void ibm709_put_fields(lib_output *out, uint64_t rest, unsigned form) {
    if (form <= IBM709_TRANSFER && (rest & IBM709_INDIRECT) == IBM709_INDIRECT) {
        lib_put_string(out, "*");
        rest -= IBM709_INDIRECT;
    }
    unsigned decrement = ibm709_decrement_of(rest),
             tag = form == IBM709_MASK ? 0 : ibm709_tag_of(rest);
    if (form != IBM709_BARE)
        lib_print(out, " %lu",
                  (unsigned long)(rest & (form == IBM709_MASK ? IBM709_HALF : IBM709_ADDRESS)));
    if (tag || decrement) lib_print(out, decrement ? ",%u,%u" : ",%u", tag, decrement);
}

static void ibm709_put_instruction(lib_output *out, uint64_t word) {
    for (const ibm709_mnemonic *mnemonic = ibm709_mnemonics; mnemonic->form != IBM709_COMMAND;
         mnemonic++) {
        for (unsigned channel = 0; channel < (mnemonic->lettering ? IBM709_CHANNELS : 1);
             channel++) {
            uint64_t model = ibm709_word_for(mnemonic, channel);
            if (!ibm709_fits(word, mnemonic, model)) continue;
            lib_print(out, mnemonic->lettering ? "%s%c" : "%s", mnemonic->name, 'A' + (int)channel);
            ibm709_put_fields(out, word - model, mnemonic->form);
            return;
        }
    }
    lib_put_string(out, "OCT ");
    ibm709_put_octal(out, word);
}

LIB_API const char *ibm709_show(uint64_t word, ibm709_view view, char text[IBM709_TEXT_SIZE]) {
    char *end = text;
    lib_output out = {ibm709_write_to_text, &end, false};
    word &= IBM709_WORD;
    if (word & IBM709_SIGN && (view == IBM709_AS_INTEGER || view == IBM709_AS_FLOATING))
        *end++ = '-';
    if (view == IBM709_AS_OCTAL) ibm709_put_octal(&out, word);
    if (view == IBM709_AS_INTEGER) ibm709_put_integer(&out, word & IBM709_MAGNITUDE);
    if (view == IBM709_AS_FLOATING) ibm709_put_floating(&out, word);
    if (view == IBM709_AS_INSTRUCTION) ibm709_put_instruction(&out, word);
    for (int shift = 30; view == IBM709_AS_BCD && shift >= 0; shift -= 6)
        *end++ = ibm709_characters[word >> shift & 077];
    *end = '\0';
    return text;
}
