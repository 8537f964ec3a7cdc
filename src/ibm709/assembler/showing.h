// A word as a number, as characters and as an instruction.
#pragma once
#include "../../common/output.h"
#include "../../common/real709.h"
#include "../cpu/floating_point.h"
#include "../io/characters.h"
#include "../io/media.h"
#include "mnemonics.h"

// In two halves, since a long may have only 32 bits.
static void ibm709_put_octal(lib_output *out, uint64_t word) {
    lib_print(out, "%06lo%06lo", (unsigned long)(word >> IBM709_HALF_BITS & IBM709_RIGHT_HALF),
              (unsigned long)(word & IBM709_RIGHT_HALF));
}

// The last digit goes alone, for the same reason.
static void ibm709_put_integer(lib_output *out, uint64_t word) {
    uint64_t magnitude = word & IBM709_MAGNITUDE;
    if (word & IBM709_SIGN) lib_put_string(out, "-");
    if (magnitude >= 10) lib_print(out, "%lu", (unsigned long)(magnitude / 10));
    lib_print(out, "%u", (unsigned)(magnitude % 10));
}

static void ibm709_put_characters(lib_output *out, uint64_t word) {
    for (unsigned place = 0; place < IBM709_CHARACTERS_IN_WORD; place++)
        lib_put(out, &ibm709_characters[ibm709_character_of(word, place)], 1);
}

// ---- Floating point, as %.8g shows it

#define IBM709_SHOWN_DIGITS 8
#define IBM709_FIRST_DIGIT UINT32_C(10000000) // what a 1 there is worth
#define IBM709_HIGHEST_POWER 38               // of ten, that a word reaches
#define IBM709_LOWEST_PLAIN_POWER (-4)        // that is shown without an exponent

// The eight digits of a word that is not zero, and the power of ten of the first. That is sought
// from above: it is the last for which the digits, once they are rounded, are not too many.
static uint32_t ibm709_significant_digits(uint64_t word, int *power) {
    LIB_ASSERT(word & IBM709_FRACTION);
    int twos = ibm709_characteristic(word) - LIB_REAL709_BIAS - IBM709_FRACTION_BITS;
    uint32_t digits = 0;
    for (int tried = IBM709_HIGHEST_POWER;; tried--) {
        lib_wide_number scaled =
            lib_widen(word & IBM709_FRACTION, twos, IBM709_SHOWN_DIGITS - 1 - tried);
        uint64_t more = lib_round_to_units(&scaled, 0, LIB_HALVES_TO_EVEN);
        if (more / 10 >= IBM709_FIRST_DIGIT) return digits;
        digits = (uint32_t)more;
        *power = tried;
    }
}

// Writes the digits with a point after `whole` of them, and with no zeros at the end of a fraction.
static void ibm709_put_with_point(lib_output *out, uint32_t digits, int whole) {
    if (whole <= 0) {
        lib_put_string(out, "0.");
        lib_put_repeated(out, '0', (size_t)-whole);
    }
    for (int place = 0; digits || place < whole; place++) {
        if (place > 0 && place == whole) lib_put_string(out, ".");
        lib_print(out, "%u", (unsigned)(digits / IBM709_FIRST_DIGIT));
        digits = digits % IBM709_FIRST_DIGIT * 10;
    }
}

static void ibm709_put_floating(lib_output *out, uint64_t word) {
    int power = 0;
    uint32_t digits = word & IBM709_FRACTION ? ibm709_significant_digits(word, &power) : 0;
    if (word & IBM709_SIGN) lib_put_string(out, "-");
    if (power >= IBM709_LOWEST_PLAIN_POWER && power < IBM709_SHOWN_DIGITS) {
        ibm709_put_with_point(out, digits, power + 1);
        return;
    }
    ibm709_put_with_point(out, digits, 1);
    lib_print(out, "e%c%02d", power < 0 ? '-' : '+', power < 0 ? -power : power);
}

// ---- Instructions

// The bits that a name fixes. The rest are for its operands.
static uint64_t ibm709_fixed_bits(const ibm709_mnemonic *mnemonic) {
    if (mnemonic->form == IBM709_BARE) return IBM709_WORD;
    if (mnemonic->form == IBM709_TYPE_A) return IBM709_PREFIX;
    if (mnemonic->address == 0) return IBM709_CODE;

    // BSR, WEF and REW have no other name, so these three serve for as many addresses as they can.
    bool is_last_resort =
        mnemonic->lettering == IBM709_UNLETTERED && mnemonic->address == IBM709_TAPES_ADDRESS;
    if (is_last_resort) return IBM709_CODE | IBM709_TAPES_ADDRESS;
    return IBM709_CODE | (IBM709_ADDRESS & ~(uint64_t)IBM709_NUMBER_MASK);
}

// `rest` is the word without what its name gives.
static void ibm709_put_operands(lib_output *out, const ibm709_mnemonic *mnemonic, uint64_t rest) {
    if (mnemonic->form == IBM709_BARE) return;
    if (ibm709_may_be_indirect(mnemonic) && ibm709_is_indirect(rest)) {
        lib_put_string(out, "*");
        rest &= ~IBM709_INDIRECT;
    }

    bool is_mask = mnemonic->form == IBM709_MASK;
    unsigned tag = is_mask ? 0 : ibm709_tag_of(rest), decrement = ibm709_decrement_of(rest);
    lib_print(out, " %lu", (unsigned long)(rest & (is_mask ? IBM709_RIGHT_HALF : IBM709_ADDRESS)));
    if (tag || decrement) lib_print(out, ",%u", tag);
    if (decrement) lib_print(out, ",%u", decrement);
}

static void ibm709_put_instruction(lib_output *out, uint64_t word) {
    for (const ibm709_mnemonic *mnemonic = ibm709_mnemonics; mnemonic->form != IBM709_COMMAND;
         mnemonic++) {
        bool has_letter = mnemonic->lettering != IBM709_UNLETTERED;
        for (unsigned channel = 0; channel < (has_letter ? IBM709_CHANNELS : 1); channel++) {
            uint64_t model = ibm709_word_for(mnemonic, channel);
            if ((word & ibm709_fixed_bits(mnemonic)) != model) continue;

            lib_put_string(out, mnemonic->name);
            if (has_letter) lib_print(out, "%c", ibm709_channel_letter(channel));
            ibm709_put_operands(out, mnemonic, word & ~model);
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
    switch (view) {
    case IBM709_AS_OCTAL: ibm709_put_octal(&out, word); break;
    case IBM709_AS_INTEGER: ibm709_put_integer(&out, word); break;
    case IBM709_AS_FLOATING: ibm709_put_floating(&out, word); break;
    case IBM709_AS_BCD: ibm709_put_characters(&out, word); break;
    case IBM709_AS_INSTRUCTION: ibm709_put_instruction(&out, word); break;
    }
    LIB_ASSERT(end - text < IBM709_TEXT_SIZE);
    *end = '\0';
    return text;
}
