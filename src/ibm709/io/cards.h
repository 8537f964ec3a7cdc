// The reader and the punch. To the channel a card is 24 words, two for each row from 9 up to 12:
//
//     | left word: columns 1 to 36 | right word: columns 37 to 72 | 73 to 80 are not read |
//
// In a binary deck a column is two bytes of odd parity: rows 12 to 3, and then rows 4 to 9.
// Columns count from 0 in the code.
#pragma once
#include "media.h"

#define IBM709_CARD_WORDS (2u * IBM709_ROWS)
#define IBM709_CARD_COLUMNS 80u
#define IBM709_COLUMNS_READ 72u
#define IBM709_COLUMN_BYTES 2u

// `half` is 0 for the left word and 1 for the right.
LIB_INLINE unsigned ibm709_place_in_card(unsigned row, unsigned half) {
    LIB_ASSERT(row < IBM709_ROWS && half < 2);
    return 2 * row + half;
}

static void ibm709_punch_column(uint64_t *card, unsigned column, unsigned punches) {
    if (column >= IBM709_COLUMNS_READ) return;
    uint64_t hole = IBM709_SIGN >> column % IBM709_WORD_BITS;
    for (unsigned row = 0; punches >> row; row++) {
        if (punches >> row & 1) card[ibm709_place_in_card(row, column / IBM709_WORD_BITS)] |= hole;
    }
}

static unsigned ibm709_column_of(const uint64_t *card, unsigned column) {
    if (column >= IBM709_COLUMNS_READ) return 0;
    uint64_t hole = IBM709_SIGN >> column % IBM709_WORD_BITS;
    unsigned punches = 0;
    for (unsigned row = 0; row < IBM709_ROWS; row++) {
        if (card[ibm709_place_in_card(row, column / IBM709_WORD_BITS)] & hole) punches |= 1u << row;
    }
    return punches;
}

static void ibm709_encode_column(const uint64_t *card, unsigned column,
                                 uint8_t bytes[IBM709_COLUMN_BYTES]) {
    unsigned punches = ibm709_column_of(card, column);
    bytes[0] = ibm709_with_parity(punches >> IBM709_CHARACTER_BITS, true);
    bytes[1] = ibm709_with_parity(punches & IBM709_CHARACTER_MASK, true);
    if (column == 0) bytes[0] |= IBM709_FIRST_BYTE_MARK;
}

static void ibm709_read_binary_card(ibm709_session *session, ibm709_unit *unit, uint64_t *card) {
    unsigned bad_column = 0; // from 1
    bool has_parity = false; // some programs write decks with none at all
    for (unsigned column = 0; column < IBM709_CARD_COLUMNS; column++) {
        uint8_t bytes[IBM709_COLUMN_BYTES];
        uint32_t position = unit->position + IBM709_COLUMN_BYTES * column;
        ibm709_read_bytes(session, unit, position, bytes, sizeof bytes);

        bool is_marked = (bytes[0] & IBM709_FIRST_BYTE_MARK) != 0;
        if (is_marked != (column == 0) || bytes[1] & IBM709_FIRST_BYTE_MARK)
            ibm709_blame_medium(session, unit, "this is not a binary card of 160 bytes");
        if (!ibm709_is_odd(bytes[0]) || !ibm709_is_odd(bytes[1])) bad_column = column + 1;
        if ((bytes[0] | bytes[1]) & IBM709_PARITY_BIT) has_parity = true;

        unsigned upper = bytes[0] & IBM709_CHARACTER_MASK, lower = bytes[1] & IBM709_CHARACTER_MASK;
        ibm709_punch_column(card, column, upper << IBM709_CHARACTER_BITS | lower);
    }

    if (bad_column && has_parity) {
        lib_output out = ibm709_blame_medium(session, unit, "");
        lib_print(&out, "wrong parity in column %u", bad_column);
    }
    if (!ibm709_has_stopped(session)) unit->position += IBM709_COLUMN_BYTES * IBM709_CARD_COLUMNS;
}

// Reads into a card that is blank. False at the end of the file.
// Not inlined, so that the line is on the stack only while it is needed.
LIB_NOINLINE static bool ibm709_read_card(ibm709_session *session, ibm709_unit *unit,
                                          uint64_t *card) {
    if (unit->position >= unit->length) return false;
    if (unit->format != IBM709_TEXT) {
        ibm709_read_binary_card(session, unit, card);
        return true;
    }
    uint8_t line[IBM709_CARD_COLUMNS];
    int length = ibm709_read_line(session, unit, line, sizeof line);
    for (int column = 0; column < length; column++)
        ibm709_punch_column(card, (unsigned)column, ibm709_punches_of(line[column]));
    return length != IBM709_END_OF_FILE;
}

// Writes the card's columns as text, up to the last that is punched. Returns their number. Holes
// that are no character stop a punch, but a printer shows #. Not inlined, for the same reason.
LIB_NOINLINE static unsigned ibm709_write_columns(ibm709_session *session, ibm709_unit *unit,
                                                  const uint64_t *card) {
    char line[IBM709_COLUMNS_READ];
    unsigned length = 0;
    for (unsigned column = 0; column < sizeof line; column++) {
        unsigned punches = ibm709_column_of(card, column), bcd = ibm709_bcd_of_punches(punches);
        if (bcd == IBM709_NO_CHARACTER && ibm709_device_at(unit->address) == IBM709_A_PUNCH)
            ibm709_blame_medium(session, unit, "its holes are no text; use a binary deck");
        line[column] = (char)(bcd == IBM709_NO_CHARACTER ? '#' : ibm709_characters[bcd]);
        if (punches) length = column + 1;
    }
    if (length) ibm709_write_bytes(session, unit, line, length);
    return length;
}

static void ibm709_punch_card(ibm709_session *session, ibm709_unit *unit, const uint64_t *card) {
    if (unit->format == IBM709_TEXT) {
        ibm709_write_columns(session, unit, card);
        ibm709_write_string(session, unit, "\n");
        return;
    }
    for (unsigned column = 0; column < IBM709_CARD_COLUMNS; column++) {
        uint8_t bytes[IBM709_COLUMN_BYTES];
        ibm709_encode_column(card, column, bytes);
        ibm709_write_bytes(session, unit, bytes, sizeof bytes);
    }
}
