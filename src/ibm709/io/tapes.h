// Tapes in the P7B and SIMH formats, and as text. In the first two a character is a byte: six bits,
// and parity in bit 6, odd for binary and even for BCD. No record is ever held whole.
#pragma once
#include "media.h"

#define IBM709_TAPE_MARK 017u
#define IBM709_SIMH_GAP 0xFFFFFFFEul

static bool ibm709_is_binary(const ibm709_channel *channel) {
    return (channel->unit & 020) != 0;
}

static uint32_t ibm709_read_length(ibm709_session *session, const ibm709_unit *unit,
                                   uint32_t position) {
    uint8_t bytes[4] = {0};
    ibm709_read_bytes(session, unit, position, bytes, 4);
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

// Each of these three moves past the next record and sets the channel's `start` and `length`, in
// characters. It returns false for a tape mark.

// An odd record is padded as a rule, but not by all writers. Bit 31 marks one that was read badly.
static bool ibm709_find_simh_record(ibm709_session *session, ibm709_unit *unit,
                                    ibm709_channel *channel) {
    uint32_t head = 0;
    do {
        head = ibm709_read_length(session, unit, unit->position);
        if (!session->stop) channel->start = unit->position += 4;
    } while (head == IBM709_SIMH_GAP);
    if (!head) return false;
    uint32_t end = channel->start + (channel->length = head & UINT32_C(0xFFFFFF));
    if (head % 2 && ibm709_read_length(session, unit, end) != head) end++;
    if (ibm709_read_length(session, unit, end) != head)
        ibm709_blame_medium(session, unit, "its two lengths differ");
    unit->position = session->stop ? channel->start - 4 : end + 4;
    if (head >> 31) channel->tape_check = true;
    return true;
}

static bool ibm709_find_p7b_record(ibm709_session *session, ibm709_unit *unit,
                                   ibm709_channel *channel) {
    unsigned first = ibm709_read_byte(session, unit, channel->start = unit->position);
    if (!(first & 0200)) ibm709_blame_medium(session, unit, "it lacks the mark of a P7B record");
    if (session->stop) return true;
    while (++unit->position < unit->length &&
           !(ibm709_read_byte(session, unit, unit->position) & 0200))
        continue;
    channel->length = unit->position - channel->start;
    return channel->length > 1 || (first & 077) != IBM709_TAPE_MARK;
}

// A line goes into the channel's card. It is 14 words at least, as a card put on tape was.
LIB_NOINLINE static bool ibm709_find_text_record(ibm709_session *session, ibm709_unit *unit,
                                                 ibm709_channel *channel) {
    uint8_t line[IBM709_LONGEST_LINE];
    int length = ibm709_read_line(session, unit, line, sizeof line);
    for (unsigned i = 0; i < sizeof line; i++)
        channel->card[i / 6] = channel->card[i / 6] << 6 | line[i];
    channel->length = length < 84 ? 84 : (uint32_t)length;
    return length != IBM709_END_OF_FILE;
}

static bool ibm709_find_record(ibm709_session *session, ibm709_unit *unit,
                               ibm709_channel *channel) {
    if (unit->format == IBM709_TEXT) return ibm709_find_text_record(session, unit, channel);
    bool is_simh = unit->format == IBM709_SIMH;
    if (unit->position >= unit->length ||
        (is_simh && ibm709_read_length(session, unit, unit->position) == UINT32_MAX))
        ibm709_blame_medium(session, unit, "the tape has no more records");
    if (session->stop) return true;
    return is_simh ? ibm709_find_simh_record(session, unit, channel)
                   : ibm709_find_p7b_record(session, unit, channel);
}

// The word after `done` others. A record's last word is filled up with zeros.
static uint64_t ibm709_read_tape(ibm709_session *session, const ibm709_unit *unit,
                                 ibm709_channel *channel) {
    bool is_binary = ibm709_is_binary(channel);
    if (unit->format == IBM709_TEXT) {
        channel->tape_check |= is_binary;
        return channel->card[channel->done % 24];
    }
    uint8_t bytes[6] = {0};
    uint32_t rest = channel->length - 6 * channel->done;
    size_t count = rest < 6 ? (size_t)rest : 6;
    uint64_t word = 0;
    ibm709_read_bytes(session, unit, channel->start + 6 * channel->done, bytes, count);
    // In BCD, a record that starts like a tape mark loses that character and the check after it.
    bool is_false_mark = !is_binary && !channel->done && (bytes[0] & 077) == IBM709_TAPE_MARK;
    channel->tape_check |= is_false_mark;
    for (size_t i = 0; i < count; i++) {
        unsigned character = is_false_mark && i < 2 ? 0 : bytes[i] & 077u;
        channel->tape_check |= ibm709_is_odd(bytes[i]) != is_binary;
        word = word << 6 | (is_binary          ? character
                            : character == 012 ? 0
                                               : ibm709_swap_zones(character));
    }
    return word << 6 * (6 - count);
}

// For text, `start` follows the last character that is not blank.
static void ibm709_write_tape(ibm709_session *session, ibm709_unit *unit, ibm709_channel *channel,
                              uint64_t word) {
    bool is_binary = ibm709_is_binary(channel);
    uint8_t bytes[6] = {0};
    if (!channel->done) channel->start = unit->position;
    if (!channel->done && unit->format == IBM709_SIMH) ibm709_write_bytes(session, unit, bytes, 4);
    if (is_binary && unit->format == IBM709_TEXT)
        ibm709_blame_medium(session, unit, "a binary record cannot be text");
    for (unsigned i = 0; i < 6; i++) {
        unsigned character = (unsigned)(word >> (30 - 6 * i)) & 077;
        if (unit->format != IBM709_TEXT) {
            bytes[i] = ibm709_with_parity(is_binary   ? character
                                          : character ? ibm709_swap_zones(character)
                                                      : 012,
                                          is_binary);
            continue;
        }
        bytes[i] = (uint8_t)ibm709_characters[character];
        if (character != IBM709_BLANK) channel->start = unit->position + i + 1;
    }
    if (!channel->done && unit->format == IBM709_P7B) bytes[0] |= 0200;
    ibm709_write_bytes(session, unit, bytes, 6);
}

// A reel has 2,400 feet of 200 characters an inch, and a gap takes three quarters of an inch.
static void ibm709_count_written_record(ibm709_unit *unit, ibm709_channel *channel) {
    if (unit->position / 150 + ++unit->record > 38000ul) channel->at_end = true;
}

static void ibm709_end_tape_record(ibm709_session *session, ibm709_unit *unit,
                                   ibm709_channel *channel) {
    if (unit->format == IBM709_TEXT) {
        unit->position = channel->start;
        ibm709_write_bytes(session, unit, "\n", 1);
    } else if (unit->format == IBM709_SIMH) {
        uint32_t length = 6 * channel->done;
        const uint8_t bytes[4] = {(uint8_t)length, (uint8_t)(length >> 8), (uint8_t)(length >> 16),
                                  0};
        if (length >> 24) ibm709_blame_medium(session, unit, "it is too long");
        ibm709_write_bytes(session, unit, bytes, 4);
        ibm709_write_at(session, unit, channel->start, bytes, 4);
    }
    ibm709_count_written_record(unit, channel);
}

static void ibm709_write_tape_mark(ibm709_session *session, ibm709_unit *unit,
                                   ibm709_channel *channel) {
    bool is_text = unit->format == IBM709_TEXT, is_simh = unit->format == IBM709_SIMH;
    ibm709_write_bytes(session, unit,
                       is_text   ? "~\n"
                       : is_simh ? "\0\0\0"
                                 : "\217",
                       is_text   ? 2
                       : is_simh ? 4
                                 : 1);
    ibm709_count_written_record(unit, channel);
}

// Where the record before `end` starts. Sets `*is_mark`.
static uint32_t ibm709_previous_simh_record(ibm709_session *session, const ibm709_unit *unit,
                                            uint32_t end, bool *is_mark) {
    uint32_t tail = 0;
    do {
        tail = ibm709_read_length(session, unit, end -= 4);
    } while (tail == IBM709_SIMH_GAP && end);
    *is_mark = !tail;
    if (!tail || tail == IBM709_SIMH_GAP) return end;
    end -= (tail & UINT32_C(0xFFFFFF)) + 4;
    return tail % 2 && ibm709_read_length(session, unit, end) != tail ? end - 1 : end;
}

static uint32_t ibm709_previous_line(ibm709_session *session, const ibm709_unit *unit, uint32_t end,
                                     bool *is_mark) {
    if (ibm709_read_byte(session, unit, end - 1) == '\n') end--;
    if (end && ibm709_read_byte(session, unit, end - 1) == '\r') end--;
    uint32_t start = end;
    while (start && !lib_is_line_end(ibm709_read_byte(session, unit, start - 1))) start--;
    *is_mark = end == start + 1 && ibm709_read_byte(session, unit, start) == '~';
    return start;
}

// Moves back over a record, from anywhere but the load point. True if it was a tape mark.
static bool ibm709_backspace(ibm709_session *session, ibm709_unit *unit) {
    uint32_t start = unit->position;
    bool is_mark = false;
    unit->record -= unit->record != 0;
    if (unit->format == IBM709_TEXT) {
        start = ibm709_previous_line(session, unit, start, &is_mark);
    } else if (unit->format == IBM709_SIMH) {
        start = ibm709_previous_simh_record(session, unit, start, &is_mark);
    } else {
        unsigned first = 0;
        while (start && !(first & 0200)) first = ibm709_read_byte(session, unit, --start);
        is_mark = start + 1 == unit->position && (first & 077) == IBM709_TAPE_MARK;
    }
    if (!session->stop) unit->position = start;
    return is_mark;
}
