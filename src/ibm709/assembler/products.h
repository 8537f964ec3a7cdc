// What can be made of a program: a loaded core, a listing and a deck.
#pragma once
#include "../io/cards.h"
#include "passes.h"
#include "showing.h"

LIB_API lib_status ibm709_load(ibm709_machine *machine, const ibm709_program *program,
                               lib_error *error) {
    if (program->size > machine->last_address + 1l)
        return lib_fail(error, LIB_LIMIT, "the program needs a core of %ld words",
                        (long)program->size);
    for (size_t i = 0; i < program->count; i++)
        machine->core[program->words[i].address] = program->words[i].word;
    machine->ic = program->entry;
    machine->is_halting = false;
    return LIB_OK;
}

LIB_API lib_status ibm709_write_listing(const ibm709_program *program, lib_write write,
                                        void *context, lib_error *error) {
    lib_output out = {write, context, false};
    const ibm709_assembled *word = program->words, *last = word + program->count;
    for (size_t line = 0, end = 0, next = 0; line < program->length || word < last; line = next) {
        size_t start = line ? line : lib_bom_length(program->text, program->length);
        next = ibm709_next_line(program->text, program->length, start, &end);
        do {
            if (word < last && word->line <= line) {
                lib_print(&out, "%05o ", word->address);
                ibm709_put_octal(&out, word++->word);
            } else if (end > start) {
                lib_put_repeated(&out, ' ', 18);
            }
            if (end > start) lib_put_repeated(&out, ' ', 6); // so that tabs keep their places
            lib_put(&out, program->text + start, end - start);
            lib_put_string(&out, "\n");
            start = end;
        } while (word < last && word->line <= line);
    }
    return lib_finish_output(&out, error);
}

typedef struct ibm709_deck {
    lib_output out;
    uint64_t card[IBM709_CARD_WORDS];
    unsigned count;
} ibm709_deck;

static void ibm709_punch_word(ibm709_deck *deck, uint64_t word) {
    deck->card[deck->count++] = word;
    if (deck->count < IBM709_CARD_WORDS) return;
    deck->count = 0;
    for (unsigned column = 0; column < 80; column++) {
        uint8_t bytes[2];
        ibm709_encode_column(deck->card, column, bytes);
        lib_put(&deck->out, (const char *)bytes, 2);
    }
}

// `code` is an operation's, or a command's prefix times 01000.
static void ibm709_punch_order(ibm709_deck *deck, unsigned code, unsigned count, unsigned address) {
    ibm709_punch_word(deck, (uint64_t)code << 24 | (uint64_t)count << 18 | address);
}

#define IBM709_LOADER_WORDS 9u

// The highest place for the loader, or 0.
static unsigned ibm709_place_loader(const ibm709_program *program, unsigned last_address) {
    unsigned place = last_address - (IBM709_LOADER_WORDS - 1);
    for (bool moved = true; moved;) {
        moved = false;
        for (size_t i = program->count; i-- > 0;) {
            unsigned address = program->words[i].address;
            if (address - place >= IBM709_LOADER_WORDS) continue;
            if (address < IBM709_LOADER_WORDS + 3) return 0;
            place = address - IBM709_LOADER_WORDS;
            moved = true;
        }
    }
    return place;
}

// The first card has the loader. After it come runs of words, each behind the channel command that
// stores it, so that the channel does all the work.
LIB_API lib_status ibm709_write_deck(const ibm709_program *program, lib_write write, void *context,
                                     lib_error *error) {
    // At the top of 32K, in a place that wraps to a free one in the smallest core that has room.
    unsigned at = 0;
    for (int32_t words = 16; !at && words <= IBM709_CORE_WORDS; words *= 2) {
        if (words >= program->size) at = ibm709_place_loader(program, (unsigned)(words - 1));
        if (at) at += (unsigned)(IBM709_CORE_WORDS - words);
    }
    if (!at)
        return lib_fail_plain(error, LIB_LIMIT, "the program leaves no nine words for the loader");
    ibm709_deck deck;
    deck.out.write = write;
    deck.out.context = context;
    deck.out.failed = false;
    deck.count = 0;
    ibm709_punch_order(&deck, IBM709_IOCD * 01000, IBM709_LOADER_WORDS, at);
    ibm709_punch_order(&deck, IBM709_TCO, 0, 1);
    ibm709_punch_order(&deck, IBM709_TRA, 0, at);
    ibm709_punch_order(&deck, IBM709_RDS, 0, IBM709_READER('A'));
    ibm709_punch_order(&deck, IBM709_RCH, 0, at + 6);
    ibm709_punch_order(&deck, IBM709_TCO, 0, at + 2);
    ibm709_punch_order(&deck, IBM709_TEF, 0, at + 5);
    ibm709_punch_order(&deck, IBM709_TRA, 0, program->entry);
    ibm709_punch_order(&deck, IBM709_TCN, 0, at + 5); // cards are missing: wait for ever
    ibm709_punch_order(&deck, IBM709_IOCP * 01000, 1, at + 7);
    ibm709_punch_word(&deck, 0);
    ibm709_punch_order(&deck, IBM709_TCH * 01000, 0, at + 6);
    while (deck.count) ibm709_punch_word(&deck, 0);
    for (const ibm709_assembled *word = program->words, *last = word + program->count;
         word < last;) {
        unsigned run = 1;
        while (word + run < last && word[run].address == word->address + run) run++;
        ibm709_punch_order(&deck, IBM709_IOCP * 01000, run, word->address);
        while (run--) ibm709_punch_word(&deck, word++->word);
    }
    do {
        ibm709_punch_word(&deck, 0); // the first is IOCD, which ends the load
    } while (deck.count);
    return lib_finish_output(&deck.out, error);
}
