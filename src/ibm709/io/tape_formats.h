// Where the records of a tape start and end, in each of its three formats:
//
//     P7B     a record is its characters, and the first has IBM709_FIRST_BYTE_MARK
//     SIMH    | length | characters | perhaps a byte, to make them even | length |
//     text    a record is a line
//
// A tape mark is a record of the one character 017, a length of 0, or a line "~". SIMH's lengths
// are four bytes, the low ones first.
//
// Each ibm709_find_ function moves past the next record, and sets the channel's `start` and
// `length`, in characters. It returns false for a tape mark.
//
// Each ibm709_previous_ function returns where the record before the unit's position starts, and
// says whether that is a tape mark.
#pragma once
#include "media.h"

// ---- P7B

#define IBM709_TAPE_MARK 017u

static bool ibm709_is_p7b_mark(unsigned first_byte, uint32_t length) {
    return length == 1 && (first_byte & IBM709_CHARACTER_MASK) == IBM709_TAPE_MARK;
}

static bool ibm709_find_p7b_record(ibm709_session *session, ibm709_unit *unit,
                                   ibm709_channel *channel) {
    channel->start = unit->position;
    unsigned first = ibm709_read_byte(session, unit, channel->start);
    if (!(first & IBM709_FIRST_BYTE_MARK))
        ibm709_blame_medium(session, unit, "it lacks the mark of a P7B record");
    if (ibm709_has_stopped(session)) return true;

    for (unit->position++; unit->position < unit->length; unit->position++) {
        if (ibm709_read_byte(session, unit, unit->position) & IBM709_FIRST_BYTE_MARK) break;
    }
    channel->length = unit->position - channel->start;
    return !ibm709_is_p7b_mark(first, channel->length);
}

static uint32_t ibm709_previous_p7b_record(ibm709_session *session, const ibm709_unit *unit,
                                           bool *is_mark) {
    uint32_t start = unit->position;
    unsigned first = 0;
    while (start && !(first & IBM709_FIRST_BYTE_MARK) && !ibm709_has_stopped(session)) {
        start--;
        first = ibm709_read_byte(session, unit, start);
    }
    *is_mark = ibm709_is_p7b_mark(first, unit->position - start);
    return start;
}

// ---- SIMH

#define IBM709_SIMH_LENGTH_BYTES 4u
#define IBM709_SIMH_LONGEST UINT32_C(0xFFFFFF)
#define IBM709_SIMH_READ_BADLY UINT32_C(0x80000000) // beside the length
// In place of a length.
#define IBM709_SIMH_TAPE_MARK 0u
#define IBM709_SIMH_GAP UINT32_C(0xFFFFFFFE)
#define IBM709_SIMH_END_OF_MEDIUM UINT32_C(0xFFFFFFFF)

static uint32_t ibm709_read_length(ibm709_session *session, const ibm709_unit *unit,
                                   uint32_t position) {
    uint8_t bytes[IBM709_SIMH_LENGTH_BYTES] = {0};
    ibm709_read_bytes(session, unit, position, bytes, sizeof bytes);
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

static void ibm709_encode_length(uint32_t length, uint8_t bytes[IBM709_SIMH_LENGTH_BYTES]) {
    for (unsigned i = 0; i < IBM709_SIMH_LENGTH_BYTES; i++) bytes[i] = (uint8_t)(length >> 8 * i);
}

static void ibm709_write_length(ibm709_session *session, ibm709_unit *unit, uint32_t length) {
    uint8_t bytes[IBM709_SIMH_LENGTH_BYTES];
    ibm709_encode_length(length, bytes);
    ibm709_write_bytes(session, unit, bytes, sizeof bytes);
}

// The record's first length, at `start`, could not be known until now.
static void ibm709_end_simh_record(ibm709_session *session, ibm709_unit *unit, uint32_t start,
                                   uint32_t length) {
    if (length > IBM709_SIMH_LONGEST)
        ibm709_blame_medium(session, unit, "it is too long for a SIMH tape; use P7B");
    uint8_t bytes[IBM709_SIMH_LENGTH_BYTES];
    ibm709_encode_length(length, bytes);
    ibm709_write_bytes(session, unit, bytes, sizeof bytes);
    ibm709_write_at(session, unit, start, bytes, sizeof bytes);
}

static bool ibm709_find_simh_record(ibm709_session *session, ibm709_unit *unit,
                                    ibm709_channel *channel) {
    uint32_t head = IBM709_SIMH_GAP;
    while (head == IBM709_SIMH_GAP) {
        head = ibm709_read_length(session, unit, unit->position);
        if (ibm709_has_stopped(session)) return false;
        unit->position += IBM709_SIMH_LENGTH_BYTES;
        channel->start = unit->position;
    }
    if (head == IBM709_SIMH_TAPE_MARK) return false;
    if (head & IBM709_SIMH_READ_BADLY) channel->tape_check = true;
    channel->length = head & IBM709_SIMH_LONGEST;

    // An odd record is padded as a rule, but not by all writers.
    uint32_t end = channel->start + channel->length;
    if (channel->length % 2 == 1 && ibm709_read_length(session, unit, end) != head) end++;
    if (ibm709_read_length(session, unit, end) != head)
        ibm709_blame_medium(session, unit, "its two lengths differ");
    unit->position = ibm709_has_stopped(session) ? channel->start - IBM709_SIMH_LENGTH_BYTES
                                                 : end + IBM709_SIMH_LENGTH_BYTES;
    return true;
}

static uint32_t ibm709_previous_simh_record(ibm709_session *session, const ibm709_unit *unit,
                                            bool *is_mark) {
    uint32_t start = unit->position, tail = 0;
    do {
        start -= IBM709_SIMH_LENGTH_BYTES;
        tail = ibm709_read_length(session, unit, start);
    } while (tail == IBM709_SIMH_GAP && start);
    *is_mark = tail == IBM709_SIMH_TAPE_MARK;
    if (*is_mark || tail == IBM709_SIMH_GAP) return start;

    start -= (tail & IBM709_SIMH_LONGEST) + IBM709_SIMH_LENGTH_BYTES;
    bool is_padded = tail % 2 == 1 && ibm709_read_length(session, unit, start) != tail;
    return is_padded ? start - 1 : start;
}

// ---- Text

#define IBM709_SHORTEST_LINE 84 // a card that was put on tape had 14 words
#define IBM709_LONGEST_LINE 144 // the 24 words of the channel's `card`

// The line goes into the channel's `card`.
// Not inlined, so that the line is on the stack only while it is needed.
LIB_NOINLINE static bool ibm709_find_line(ibm709_session *session, ibm709_unit *unit,
                                          ibm709_channel *channel) {
    uint8_t line[IBM709_LONGEST_LINE];
    int length = ibm709_read_line(session, unit, line, sizeof line);
    for (unsigned i = 0; i < sizeof line; i++) {
        uint64_t *word = &channel->card[i / IBM709_CHARACTERS_IN_WORD];
        *word = ibm709_shift_in(*word, line[i]);
    }
    channel->length = (uint32_t)(length < IBM709_SHORTEST_LINE ? IBM709_SHORTEST_LINE : length);
    return length != IBM709_END_OF_FILE;
}

static uint32_t ibm709_previous_line(ibm709_session *session, const ibm709_unit *unit,
                                     bool *is_mark) {
    uint32_t end = unit->position;
    if (ibm709_read_byte(session, unit, end - 1) == '\n') end--;
    if (end && ibm709_read_byte(session, unit, end - 1) == '\r') end--;

    uint32_t start = end;
    while (start && !ibm709_has_stopped(session)) {
        if (lib_is_line_end(ibm709_read_byte(session, unit, start - 1))) break;
        start--;
    }
    *is_mark =
        end - start == 1 && ibm709_read_byte(session, unit, start) == IBM709_END_OF_FILE_SIGN;
    return start;
}
