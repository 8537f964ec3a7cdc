// The printer. It takes a line as the image of a card, which the channel gathers in its `card`.
#pragma once
#include "cards.h"

// The sense exits, as bits of the channel's `exits`. They are wired as on SHARE's board.
#define IBM709_EXIT_NEW_PAGE (1u << 1)
#define IBM709_EXITS_EXTRA_SPACE (1u << 2 | 1u << 3 | 1u << 4)
#define IBM709_EXIT_RIGHT_HALF (1u << 9) // prints from column 73 on

// A printed line stays open, since the next may be its right half. The channel's `column` is then
// the next free one, from 1; and it is 0 while no line is open.
static void ibm709_end_line(ibm709_session *session, ibm709_unit *unit, ibm709_channel *channel) {
    if (channel->column) ibm709_write_string(session, unit, "\n");
    channel->column = 0;
}

static void ibm709_print_line(ibm709_session *session, ibm709_unit *unit, ibm709_channel *channel) {
    bool is_right_half = (channel->exits & IBM709_EXIT_RIGHT_HALF) != 0;
    if (!is_right_half) ibm709_end_line(session, unit, channel);
    if (channel->exits & IBM709_EXIT_NEW_PAGE) ibm709_write_string(session, unit, "\f");
    if (channel->exits & IBM709_EXITS_EXTRA_SPACE) ibm709_write_string(session, unit, "\n");
    channel->exits = 0;

    unsigned first_column = is_right_half ? IBM709_COLUMNS_READ + 1 : 1;
    for (unsigned at = channel->column ? channel->column : 1; at < first_column; at++)
        ibm709_write_string(session, unit, " ");
    channel->column = (uint8_t)(first_column + ibm709_write_columns(session, unit, channel->card));
}

// ---- Echo checking. To read the printer is to print a line, and to get back what the wheels did.

typedef enum ibm709_echo_kind {
    IBM709_PRINTS_ROW,       // the row goes out
    IBM709_ECHOES_ROW,       // the row comes back, but for the characters 8-4 and 8-3
    IBM709_ECHOES_WITH_EIGHT // the columns come back that have both this row and row 8
} ibm709_echo_kind;

typedef struct ibm709_echo_step {
    uint8_t kind, row;
} ibm709_echo_step;

// Each step moves two words: the left and the right.
// clang-format off
static const ibm709_echo_step ibm709_echo_steps[] = {
    {IBM709_PRINTS_ROW, IBM709_ROW_9},
    {IBM709_PRINTS_ROW, IBM709_ROW_8},
    {IBM709_PRINTS_ROW, IBM709_ROW_7},
    {IBM709_PRINTS_ROW, IBM709_ROW_6},
    {IBM709_PRINTS_ROW, IBM709_ROW_5},
    {IBM709_PRINTS_ROW, IBM709_ROW_4},
    {IBM709_PRINTS_ROW, IBM709_ROW_3},
    {IBM709_PRINTS_ROW, IBM709_ROW_2},
    {IBM709_PRINTS_ROW, IBM709_ROW_1},
    {IBM709_ECHOES_WITH_EIGHT, IBM709_ROW_4},
    {IBM709_PRINTS_ROW, IBM709_ROW_0},
    {IBM709_ECHOES_WITH_EIGHT, IBM709_ROW_3},
    {IBM709_PRINTS_ROW, IBM709_ROW_11},
    {IBM709_ECHOES_ROW, IBM709_ROW_9},
    {IBM709_PRINTS_ROW, IBM709_ROW_12},
    {IBM709_ECHOES_ROW, IBM709_ROW_8},
    {IBM709_ECHOES_ROW, IBM709_ROW_7},
    {IBM709_ECHOES_ROW, IBM709_ROW_6},
    {IBM709_ECHOES_ROW, IBM709_ROW_5},
    {IBM709_ECHOES_ROW, IBM709_ROW_4},
    {IBM709_ECHOES_ROW, IBM709_ROW_3},
    {IBM709_ECHOES_ROW, IBM709_ROW_2},
    {IBM709_ECHOES_ROW, IBM709_ROW_1},
};
// clang-format on

#define IBM709_ECHO_WORDS (2 * LIB_COUNT(ibm709_echo_steps))

// The word that a step gives back.
static uint64_t ibm709_echo(const uint64_t *card, const ibm709_echo_step *step, unsigned half) {
    LIB_ASSERT(step->kind != IBM709_PRINTS_ROW);
    uint64_t row = card[ibm709_place_in_card(step->row, half)];
    uint64_t eights = card[ibm709_place_in_card(IBM709_ROW_8, half)];
    if (step->kind == IBM709_ECHOES_WITH_EIGHT) return row & eights;

    uint64_t fours = card[ibm709_place_in_card(IBM709_ROW_4, half)];
    uint64_t threes = card[ibm709_place_in_card(IBM709_ROW_3, half)];
    return row & ~(eights & (fours | threes));
}
