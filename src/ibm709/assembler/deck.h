// A binary deck that loads itself. The first card has the loader. After it come runs of words, each
// behind the channel command that stores it, so that the channel does all the work:
//
//     | boot, loader |  | IOCP run | its words | IOCP run | its words | ... | IOCD 0 |
#pragma once
#include "../cpu/instructions.h"
#include "../io/cards.h"
#include "program.h"

typedef struct ibm709_deck {
    lib_output out;
    uint64_t card[IBM709_CARD_WORDS];
    unsigned count; // of the words on the card so far
} ibm709_deck;

static void ibm709_punch_word(ibm709_deck *deck, uint64_t word) {
    deck->card[deck->count++] = word;
    if (deck->count < IBM709_CARD_WORDS) return;
    deck->count = 0;
    for (unsigned column = 0; column < IBM709_CARD_COLUMNS; column++) {
        uint8_t bytes[IBM709_COLUMN_BYTES];
        ibm709_encode_column(deck->card, column, bytes);
        lib_put(&deck->out, (const char *)bytes, sizeof bytes);
    }
}

static void ibm709_punch_instruction(ibm709_deck *deck, unsigned code, unsigned address) {
    ibm709_punch_word(deck, ibm709_make_word(code, 0, address));
}

static void ibm709_punch_command(ibm709_deck *deck, unsigned command, unsigned address,
                                 unsigned count) {
    ibm709_punch_word(deck, ibm709_make_word(IBM709_CODE_OF_PREFIX(command), count, address));
}

static void ibm709_finish_card(ibm709_deck *deck) {
    while (deck->count) ibm709_punch_word(deck, 0);
}

// ---- The loader

#define IBM709_LOADER_WORDS 9u
#define IBM709_LOWEST_LOADER 3u // above the words that Load Cards reads
#define IBM709_NO_PLACE 0u

// The highest place in a core of that size where the program loads nothing; or IBM709_NO_PLACE.
static unsigned ibm709_find_gap(const ibm709_program *program, int32_t core_words) {
    unsigned place = (unsigned)core_words - IBM709_LOADER_WORDS;
    for (bool has_moved = true; has_moved;) {
        has_moved = false;
        for (size_t i = program->count; i > 0; i--) {
            unsigned address = program->words[i - 1].address;
            if (address < place || address >= place + IBM709_LOADER_WORDS) continue;
            if (address < IBM709_LOWEST_LOADER + IBM709_LOADER_WORDS) return IBM709_NO_PLACE;
            place = address - IBM709_LOADER_WORDS;
            has_moved = true;
        }
    }
    return place;
}

// At the top of 32K, in a place that wraps to a free one in the smallest core that has room.
static unsigned ibm709_place_loader(const ibm709_program *program) {
    const int32_t smallest_core = 16;
    for (int32_t words = smallest_core; words <= IBM709_CORE_WORDS; words *= 2) {
        if (words < program->size) continue;
        unsigned place = ibm709_find_gap(program, words);
        if (place != IBM709_NO_PLACE) return place + (unsigned)(IBM709_CORE_WORDS - words);
    }
    return IBM709_NO_PLACE;
}

static void ibm709_punch_loader(ibm709_deck *deck, unsigned loader, unsigned entry) {
    const unsigned wait = loader + 2, cards_missing = loader + 5;
    const unsigned next_run = loader + 6, its_command = loader + 7;

    // Load Cards puts these in 0, 1 and 2. They bring in the loader, and go to it.
    ibm709_punch_command(deck, IBM709_IOCD, loader, IBM709_LOADER_WORDS);
    ibm709_punch_instruction(deck, IBM709_TCO, 1);
    ibm709_punch_instruction(deck, IBM709_TRA, loader);

    ibm709_punch_instruction(deck, IBM709_RDS, IBM709_READER('A')); // loader
    ibm709_punch_instruction(deck, IBM709_RCH, next_run);
    ibm709_punch_instruction(deck, IBM709_TCO, wait); // wait
    ibm709_punch_instruction(deck, IBM709_TEF, cards_missing);
    ibm709_punch_instruction(deck, IBM709_TRA, entry);
    ibm709_punch_instruction(deck, IBM709_TCN, cards_missing); // cards_missing: wait for ever
    ibm709_punch_command(deck, IBM709_IOCP, its_command, 1);   // next_run
    ibm709_punch_word(deck, 0);                                // its_command
    ibm709_punch_command(deck, IBM709_TCH, next_run, 0);

    LIB_ASSERT(deck->count == IBM709_LOWEST_LOADER + IBM709_LOADER_WORDS);
    ibm709_finish_card(deck);
}

// ---- The program

// Punches the words from `first` on that have consecutive addresses. Returns how many.
static size_t ibm709_punch_run(ibm709_deck *deck, const ibm709_program *program, size_t first) {
    const ibm709_assembled *words = &program->words[first];
    unsigned count = 1;
    while (first + count < program->count && words[count].address == words->address + count)
        count++;
    ibm709_punch_command(deck, IBM709_IOCP, words->address, count);
    for (unsigned i = 0; i < count; i++) ibm709_punch_word(deck, words[i].word);
    return count;
}

LIB_API lib_status ibm709_write_deck(const ibm709_program *program, lib_write write, void *context,
                                     lib_error *error) {
    unsigned loader = ibm709_place_loader(program);
    if (loader == IBM709_NO_PLACE)
        return lib_fail_plain(error, LIB_LIMIT,
                              "the program leaves no nine words for the loader: reserve them with "
                              "BSS 9");

    ibm709_deck deck = {{write, context, false}, {0}, 0};
    ibm709_punch_loader(&deck, loader, program->entry);
    for (size_t i = 0; i < program->count;) i += ibm709_punch_run(&deck, program, i);
    ibm709_punch_command(&deck, IBM709_IOCD, 0, 0); // ends the load
    ibm709_finish_card(&deck);
    return lib_finish_output(&deck.out, error);
}
