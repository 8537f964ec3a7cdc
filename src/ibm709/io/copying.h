// The drums and the CRT, which have no channel: CPY moves each word through the MQ.
#pragma once
#include "channels.h"
#include "../cpu/fixed_point.h"

#define IBM709_DRUM_WORDS 2048u

// What lies beyond the end of the medium reads as zero.
static void ibm709_copy_with_drum(ibm709_session *session, ibm709_unit *drum, uint64_t *word) {
    ibm709_machine *machine = session->machine;
    uint32_t position = 5 * (uint32_t)(machine->drum_address++ % IBM709_DRUM_WORDS);
    uint8_t bytes[5] = {0};
    if (!machine->copy_writes) {
        if (position < drum->length) ibm709_read_bytes(session, drum, position, bytes, 5);
        for (int i = 0; i < 5 && !session->stop; i++) *word = (*word << 8 | bytes[i]) & IBM709_WORD;
        return;
    }
    for (drum->position = drum->length / 5 * 5; drum->position <= position && !session->stop;)
        ibm709_write_bytes(session, drum, bytes, 5);
    for (int i = 0; i < 5; i++) bytes[i] = (uint8_t)(*word >> (32 - 8 * i));
    ibm709_write_at(session, drum, position, bytes, 5);
}

// A line of x, y and the prefix, whose bits ask for the axes and for brightness.
static void ibm709_plot(ibm709_session *session, ibm709_unit *crt, uint64_t word) {
    char line[16], *end = line;
    lib_output out = {ibm709_write_to_text, &end, false};
    lib_print(&out, "%u %u %u\n", ibm709_decrement_of(word) & 01777,
              ibm709_address_of(word) & 01777, (unsigned)(word >> 33 & 7));
    ibm709_write_bytes(session, crt, line, (size_t)(end - line));
}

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
