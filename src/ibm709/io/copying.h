// The drums and the CRT, which have no channel: CPY moves each word through the MQ.
#pragma once
#include "../cpu/fixed_point.h"
#include "media.h"

#define IBM709_DRUM_WORDS 2048u
#define IBM709_DRUM_WORD_BYTES 5u // the high ones first

// What lies beyond the end of the medium reads as zero.
static void ibm709_read_drum(ibm709_session *session, const ibm709_unit *drum, uint32_t position,
                             uint64_t *word) {
    uint8_t bytes[IBM709_DRUM_WORD_BYTES] = {0};
    if (position < drum->length) ibm709_read_bytes(session, drum, position, bytes, sizeof bytes);
    if (ibm709_has_stopped(session)) return;
    for (unsigned i = 0; i < sizeof bytes; i++) *word = (*word << 8 | bytes[i]) & IBM709_WORD;
}

static void ibm709_write_drum(ibm709_session *session, ibm709_unit *drum, uint32_t position,
                              uint64_t word) {
    // A medium has no holes, so it first grows by words of zero.
    uint8_t bytes[IBM709_DRUM_WORD_BYTES] = {0};
    drum->position = drum->length - drum->length % IBM709_DRUM_WORD_BYTES;
    while (drum->position <= position && !ibm709_has_stopped(session))
        ibm709_write_bytes(session, drum, bytes, sizeof bytes);

    for (unsigned i = sizeof bytes; i > 0; i--, word >>= 8) bytes[i - 1] = (uint8_t)word;
    ibm709_write_at(session, drum, position, bytes, sizeof bytes);
}

static void ibm709_copy_with_drum(ibm709_session *session, ibm709_unit *drum, uint64_t *word) {
    ibm709_machine *machine = session->machine;
    uint32_t position = machine->drum_address % IBM709_DRUM_WORDS * IBM709_DRUM_WORD_BYTES;
    machine->drum_address++;
    if (machine->copy_writes) {
        ibm709_write_drum(session, drum, position, *word);
    } else {
        ibm709_read_drum(session, drum, position, word);
    }
}

#define IBM709_CRT_POINTS 1024u // along each side

// A line of x, y and the prefix, whose bits ask for the axes and for brightness.
static void ibm709_plot(ibm709_session *session, ibm709_unit *crt, uint64_t word) {
    char line[sizeof "1023 1023 7\n"], *end = line;
    lib_output out = {ibm709_write_to_text, &end, false};
    lib_print(&out, "%u %u %u\n", ibm709_decrement_of(word) % IBM709_CRT_POINTS,
              ibm709_address_of(word) % IBM709_CRT_POINTS, ibm709_prefix_of(word));
    ibm709_write_bytes(session, crt, line, (size_t)(end - line));
}

// CFF. Without a CRT it does nothing.
static void ibm709_change_frame(ibm709_session *session) {
    ibm709_unit *crt = ibm709_find_unit(session->machine, IBM709_CRT);
    if (crt) ibm709_write_string(session, crt, "frame\n");
}

// LDA
static void ibm709_locate_on_drum(ibm709_session *session, uint64_t word) {
    session->machine->drum_address = (uint16_t)(word % IBM709_DRUM_WORDS);
    if (!session->machine->copy_unit) ibm709_io_check(session, "LDA with no drum selected");
}

// CPY; and CAD, which also adds the word to the accumulator.
static void ibm709_copy_word(ibm709_session *session, uint64_t *word, bool adds) {
    ibm709_machine *machine = session->machine;
    ibm709_unit *unit = machine->copy_unit ? ibm709_find_unit(machine, machine->copy_unit) : NULL;
    if (!unit) {
        ibm709_io_check(session, "CPY with no drum or CRT selected");
        return;
    }
    if (unit->address == IBM709_CRT) {
        ibm709_plot(session, unit, *word);
    } else {
        ibm709_copy_with_drum(session, unit, word);
    }
    machine->mq = *word;
    if (adds) machine->ac = ibm709_add_logical(machine->ac, *word);
}
