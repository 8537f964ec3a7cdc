// The tape units. A character has odd parity in binary and even parity in BCD, and the wrong one is
// a tape check. No record is ever held whole: the channel's `done` counts its words so far.
#pragma once
#include "tape_formats.h"

LIB_INLINE bool ibm709_is_binary(const ibm709_channel *channel) {
    return (channel->unit & IBM709_BINARY_MODE) != 0;
}

// ---- Reading

static bool ibm709_is_at_end_of_medium(ibm709_session *session, const ibm709_unit *unit) {
    if (unit->position >= unit->length) return true;
    return unit->format == IBM709_SIMH &&
           ibm709_read_length(session, unit, unit->position) == IBM709_SIMH_END_OF_MEDIUM;
}

// False for a tape mark. A text seems to have endless marks after its last line.
static bool ibm709_find_record(ibm709_session *session, ibm709_unit *unit,
                               ibm709_channel *channel) {
    if (unit->format == IBM709_TEXT) return ibm709_find_line(session, unit, channel);
    if (ibm709_is_at_end_of_medium(session, unit))
        ibm709_blame_medium(session, unit, "the tape has no more records");
    if (ibm709_has_stopped(session)) return true;
    if (unit->format == IBM709_SIMH) return ibm709_find_simh_record(session, unit, channel);
    return ibm709_find_p7b_record(session, unit, channel);
}

// The record's next word. The last is filled up with zeros.
static uint64_t ibm709_read_tape(ibm709_session *session, const ibm709_unit *unit,
                                 ibm709_channel *channel) {
    bool is_binary = ibm709_is_binary(channel);
    if (unit->format == IBM709_TEXT) {
        if (is_binary) channel->tape_check = true;
        return channel->card[channel->done % LIB_COUNT(channel->card)];
    }

    uint8_t bytes[IBM709_CHARACTERS_IN_WORD] = {0};
    uint32_t passed = IBM709_CHARACTERS_IN_WORD * channel->done, rest = channel->length - passed;
    size_t count = rest < sizeof bytes ? (size_t)rest : sizeof bytes;
    ibm709_read_bytes(session, unit, channel->start + passed, bytes, count);

    // In BCD, a record that starts like a tape mark loses that character and the check after it.
    size_t lost = 0;
    if (!is_binary && !passed && (bytes[0] & IBM709_CHARACTER_MASK) == IBM709_TAPE_MARK) {
        lost = 2;
        channel->tape_check = true;
    }

    uint64_t word = 0;
    for (size_t i = 0; i < count; i++) {
        unsigned character = i < lost ? 0 : bytes[i] & IBM709_CHARACTER_MASK;
        if (ibm709_is_odd(bytes[i]) != is_binary) channel->tape_check = true;
        word = ibm709_shift_in(word, is_binary ? character : ibm709_bcd_from_tape(character));
    }
    return word << IBM709_CHARACTER_BITS * (sizeof bytes - count);
}

// Moves back over a record, from anywhere but the load point. True if it was a tape mark.
static bool ibm709_backspace(ibm709_session *session, ibm709_unit *unit) {
    LIB_ASSERT(unit->position > 0);
    uint32_t start = 0;
    bool is_mark = false;
    if (unit->record) unit->record--;
    if (unit->format == IBM709_TEXT) {
        start = ibm709_previous_line(session, unit, &is_mark);
    } else if (unit->format == IBM709_SIMH) {
        start = ibm709_previous_simh_record(session, unit, &is_mark);
    } else {
        start = ibm709_previous_p7b_record(session, unit, &is_mark);
    }
    if (!ibm709_has_stopped(session)) unit->position = start;
    return is_mark;
}

// ---- Writing. The channel's `start` is where to go back to when the record ends: to SIMH's first
// length, or to the blanks at the end of a line, which are dropped.

static void ibm709_write_word_as_text(ibm709_session *session, ibm709_unit *unit,
                                      ibm709_channel *channel, uint64_t word) {
    if (ibm709_is_binary(channel))
        ibm709_blame_medium(session, unit,
                            "a binary record cannot be text; use a P7B or SIMH tape");
    char text[IBM709_CHARACTERS_IN_WORD];
    for (unsigned i = 0; i < sizeof text; i++) {
        text[i] = ibm709_characters[ibm709_character_of(word, i)];
        if (text[i] != ' ') channel->start = unit->position + i + 1;
    }
    ibm709_write_bytes(session, unit, text, sizeof text);
}

static void ibm709_write_tape(ibm709_session *session, ibm709_unit *unit, ibm709_channel *channel,
                              uint64_t word) {
    bool is_first = channel->done == 0, is_binary = ibm709_is_binary(channel);
    if (is_first) channel->start = unit->position;
    if (unit->format == IBM709_TEXT) {
        ibm709_write_word_as_text(session, unit, channel, word);
        return;
    }

    uint8_t bytes[IBM709_CHARACTERS_IN_WORD];
    for (unsigned i = 0; i < sizeof bytes; i++) {
        unsigned character = ibm709_character_of(word, i);
        if (!is_binary) character = ibm709_bcd_to_tape(character);
        bytes[i] = ibm709_with_parity(character, is_binary);
    }
    if (is_first && unit->format == IBM709_P7B) bytes[0] |= IBM709_FIRST_BYTE_MARK;
    if (is_first && unit->format == IBM709_SIMH) ibm709_write_length(session, unit, 0);
    ibm709_write_bytes(session, unit, bytes, sizeof bytes);
}

// A gap takes three quarters of an inch, and so do 150 characters. A reel has 2,400 feet, and
// signals its end a little before that.
static void ibm709_count_written_record(ibm709_unit *unit, ibm709_channel *channel) {
    const uint32_t characters_in_gap = 150, gaps_in_reel = 38000ul;
    unit->record++;
    if (unit->position / characters_in_gap + unit->record > gaps_in_reel) channel->at_end = true;
}

static void ibm709_end_tape_record(ibm709_session *session, ibm709_unit *unit,
                                   ibm709_channel *channel) {
    if (unit->format == IBM709_TEXT) {
        unit->position = channel->start;
        ibm709_write_string(session, unit, "\n");
    } else if (unit->format == IBM709_SIMH) {
        uint32_t length = IBM709_CHARACTERS_IN_WORD * channel->done;
        ibm709_end_simh_record(session, unit, channel->start, length);
    }
    ibm709_count_written_record(unit, channel);
}

static void ibm709_write_tape_mark(ibm709_session *session, ibm709_unit *unit,
                                   ibm709_channel *channel) {
    if (unit->format == IBM709_TEXT) {
        const char line[] = {IBM709_END_OF_FILE_SIGN, '\n'};
        ibm709_write_bytes(session, unit, line, sizeof line);
    } else if (unit->format == IBM709_SIMH) {
        ibm709_write_length(session, unit, IBM709_SIMH_TAPE_MARK);
    } else {
        const uint8_t record = IBM709_FIRST_BYTE_MARK | IBM709_TAPE_MARK;
        ibm709_write_bytes(session, unit, &record, 1);
    }
    ibm709_count_written_record(unit, channel);
}
