// sxm_write_code: assembled code as text.
//
//     00102  050000000105  L.1     CLA A
//     `--- with `octal` ---'
#pragma once
#include "../../../common/error.h"
#include "../api.h"

enum { SXM_LABEL_WIDTH = 8 };

// An unsigned long may have only 32 bits, so the twelve digits of a word are written in halves.
static void sxm_put_octal_columns(lib_output *out, unsigned long address, uint64_t word) {
    const unsigned half_bits = 18;
    const uint64_t half_mask = 0777777;
    lib_print(out, "%05lo  %06lo%06lo", address, (unsigned long)(word >> half_bits),
              (unsigned long)(word & half_mask));
}

static void sxm_put_symbolic_columns(lib_output *out, const sxm_word *word) {
    size_t label_length = lib_string_length(word->label);
    lib_put_visible(out, word->label, label_length);
    if (!*word->operation) return;

    size_t padding = label_length < SXM_LABEL_WIDTH ? SXM_LABEL_WIDTH - label_length : 1;
    lib_put_repeated(out, ' ', padding);
    lib_put_string(out, word->operation);
    if (!*word->operand) return;

    lib_put_string(out, " ");
    lib_put_visible(out, word->operand, lib_string_length(word->operand));
}

LIB_API lib_status sxm_write_code(const sxm_code *code, bool octal, lib_write write, void *context,
                                  lib_error *error) {
    lib_output out = {write, context, false};
    size_t count = octal ? code->word_count : code->instruction_count;
    for (size_t i = 0; i < count; i++) {
        const sxm_word *word = &code->words[i];
        if (octal && word->unknown) {
            return lib_fail(error, LIB_INVALID,
                            "the target has no word for %s, so this code can be listed only "
                            "without its octal words",
                            word->operation);
        }
        if (octal) {
            sxm_put_octal_columns(&out, (unsigned long)(code->origin + i), word->value);
            if (*word->label || *word->operation) lib_put_string(&out, "  ");
        }
        sxm_put_symbolic_columns(&out, word);
        lib_put_string(&out, "\n");
    }
    return lib_finish_output(&out, error);
}
