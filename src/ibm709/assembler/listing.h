// The listing. A line's first word stands beside it, its others below, and the literals last.
//
//     00013 201400000000      ROOT   DEC 1.,2.
//     00014 202400000000
#pragma once
#include "line.h"
#include "program.h"
#include "showing.h"

#define IBM709_LISTED_WORD_WIDTH (sizeof "00013 201400000000" - 1)
#define IBM709_LISTING_MARGIN 24u // a multiple of 8, so that tabs keep their places

// One row. The word may be NULL, and the text empty.
static void ibm709_list_row(lib_output *out, const ibm709_assembled *word, const char *text,
                            size_t length) {
    size_t column = 0;
    if (word) {
        lib_print(out, "%05o ", (unsigned)word->address);
        ibm709_put_octal(out, word->word);
        column = IBM709_LISTED_WORD_WIDTH;
    }
    if (length) lib_put_repeated(out, ' ', IBM709_LISTING_MARGIN - column);
    lib_put(out, text, length);
    lib_put_string(out, "\n");
}

LIB_API lib_status ibm709_write_listing(const ibm709_program *program, lib_write write,
                                        void *context, lib_error *error) {
    lib_output out = {write, context, false};
    const ibm709_assembled *word = program->words, *last = word + program->count;
    size_t start = lib_bom_length(program->text, program->length);
    for (uint32_t number = 1; start < program->length; number++) {
        size_t length = 0;
        size_t next = ibm709_measure_line(program->text, program->length, start, &length);
        const ibm709_assembled *first = NULL;
        if (word < last && word->line_number == number) first = word++;
        ibm709_list_row(&out, first, program->text + start, length);
        for (; word < last && word->line_number == number; word++)
            ibm709_list_row(&out, word, "", 0);
        start = next;
    }

    for (; word < last; word++) {
        LIB_ASSERT(word->line_number == IBM709_NO_LINE);
        ibm709_list_row(&out, word, "", 0);
    }
    return lib_finish_output(&out, error);
}
