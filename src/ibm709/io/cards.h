// The reader, the punch and the printer. To the channel, a card or a line is 24 words: the left and
// right halves of rows 9 to 1, 0, 11 and 12, over columns 1 to 72.
#pragma once
#include "media.h"

#define IBM709_CARD_WORDS 24u
#define IBM709_CARD_BYTES 160u
#define IBM709_ECHO_WORDS 46u

static void ibm709_punch_column(uint64_t *card, unsigned column, unsigned punches) {
    for (size_t row = 0; column < 72 && punches >> row; row++) {
        if (punches >> row & 1) card[2 * row + column / 36] |= IBM709_SIGN >> column % 36;
    }
}

static unsigned ibm709_column_of(const uint64_t *card, unsigned column) {
    unsigned punches = 0;
    for (size_t row = 0; column < 72 && row < 12; row++)
        punches |= (unsigned)(card[2 * row + column / 36] >> (35 - column % 36) & 1) << row;
    return punches;
}

// A column as the two bytes of a binary deck.
static void ibm709_encode_column(const uint64_t *card, unsigned column, uint8_t bytes[2]) {
    unsigned punches = ibm709_column_of(card, column);
    bytes[0] = (uint8_t)(ibm709_with_parity(punches >> 6, true) | (column ? 0 : 0200));
    bytes[1] = ibm709_with_parity(punches & 077, true);
}

// Some programs write decks with no parity at all.
static void ibm709_decode_card(ibm709_session *session, ibm709_unit *unit, uint64_t *card) {
    unsigned any_bits = 0, bad_column = 0;
    for (unsigned column = 0; column < 80; column++) {
        uint8_t bytes[2];
        ibm709_read_bytes(session, unit, unit->position + 2 * column, bytes, 2);
        if ((bytes[0] & 0200) != (column ? 0 : 0200) || bytes[1] & 0200)
            ibm709_blame_medium(session, unit, "this is not a binary card of 160 bytes");
        if (!ibm709_is_odd(bytes[0]) || !ibm709_is_odd(bytes[1])) bad_column = column + 1;
        any_bits |= (unsigned)bytes[0] | bytes[1];
        ibm709_punch_column(card, column, (bytes[0] & 077u) << 6 | (bytes[1] & 077u));
    }
    if (bad_column && any_bits & 0100) {
        lib_output out = ibm709_blame_medium(session, unit, "wrong parity in column ");
        lib_print(&out, "%u", bad_column);
    }
    if (!session->stop) unit->position += IBM709_CARD_BYTES;
}

// Into a card that is blank. False at the end of the file.
LIB_NOINLINE static bool ibm709_read_card(ibm709_session *session, ibm709_unit *unit,
                                          uint64_t *card) {
    if (unit->position >= unit->length) return false;
    if (unit->format != IBM709_TEXT) {
        ibm709_decode_card(session, unit, card);
        return true;
    }
    uint8_t line[80];
    int length = ibm709_read_line(session, unit, line, sizeof line);
    for (int column = 0; column < length; column++)
        ibm709_punch_column(card, (unsigned)column, ibm709_punches_of(line[column]));
    return length != IBM709_END_OF_FILE;
}

// Writes the card's columns as text, up to the last that is punched. Returns their number.
LIB_NOINLINE static unsigned ibm709_write_columns(ibm709_session *session, ibm709_unit *unit,
                                                  const uint64_t *card) {
    char line[72];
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
        ibm709_write_bytes(session, unit, "\n", 1);
        return;
    }
    for (unsigned column = 0; column < 80; column++) {
        uint8_t bytes[2];
        ibm709_encode_column(card, column, bytes);
        ibm709_write_bytes(session, unit, bytes, 2);
    }
}

// A printed line stays open, since the next may be its right half. `column` is 1 + its length.
static void ibm709_end_line(ibm709_session *session, ibm709_unit *unit, ibm709_channel *channel) {
    if (channel->column) ibm709_write_bytes(session, unit, "\n", 1);
    channel->column = 0;
}

// The sense exits are wired as on SHARE's board: 1 starts a page, 2 to 4 add space, and 9 prints
// from column 73 on.
static void ibm709_print_line(ibm709_session *session, ibm709_unit *unit, ibm709_channel *channel) {
    bool is_right_half = channel->exits >> 9 & 1;
    if (!is_right_half) ibm709_end_line(session, unit, channel);
    if (channel->exits >> 1 & 1) ibm709_write_bytes(session, unit, "\f", 1);
    if (channel->exits >> 2 & 7) ibm709_write_bytes(session, unit, "\n", 1);
    for (unsigned at = channel->column ? channel->column : 1; is_right_half && at <= 72; at++)
        ibm709_write_bytes(session, unit, " ", 1);
    channel->column =
        (uint8_t)(ibm709_write_columns(session, unit, channel->card) + (is_right_half ? 73 : 1));
    channel->exits = 0;
}

// Reading the printer prints a line and gives back what the wheels did. After rows 9 to 1, pairs
// of words go in and out by turns: echo 8-4, row 0, echo 8-3, row 11, echo 9, row 12. Then come the
// echoes of rows 8 to 1, without 8-4 and 8-3. Returns the word of the card that goes out, or else
// -1 and the echo.
static int ibm709_echo(const uint64_t *card, unsigned step, uint64_t *echo) {
    unsigned half = step % 2, pair = step / 2;
    if (pair < 9) return (int)step;
    if (pair < 15 && pair % 2 == 0) return (int)(pair + 8 + half);
    uint64_t eight = card[2 + half], special = eight & (card[10 + half] | card[12 + half]);
    *echo =
        pair < 13 ? eight & card[pair + 1 + half] : card[pair == 13 ? half : step - 28] & ~special;
    return -1;
}
