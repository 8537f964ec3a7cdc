// The data channels. A selected unit offers or asks for one word at each of its events, whatever
// the program is doing, so a program that is late gets the I/O check that it would have had.
//
// Time is counted in instructions, of which the usual one took two cycles, or 24 microseconds.
#pragma once
#include "cards.h"
#include "commands.h"
#include "printer.h"
#include "tapes.h"

// A channel's `place`: where its unit is. ORDER: saved states hold these numbers.
enum { IBM709_STARTING, IBM709_IN_RECORD, IBM709_IN_GAP };

// ---- Time

// From one event to the next.
typedef struct ibm709_pace {
    uint16_t start;       // after the select
    uint16_t left, right; // after each word of a pair, such as a card's row
    uint16_t gap;         // after a record
} ibm709_pace;

#define IBM709_TIME_FROM_LOAD_POINT 2000u // a tape's first record is further away

static const ibm709_pace *ibm709_pace_of(ibm709_device device) {
    static const ibm709_pace tape = {450, 17, 17, 420};       // 15,000 characters a second
    static const ibm709_pace reader = {3000, 13, 500, 3800};  // 250 cards a minute
    static const ibm709_pace punch = {4000, 13, 1600, 5600};  // 100 cards a minute
    static const ibm709_pace printer = {4000, 13, 500, 4800}; // 150 lines a minute
    if (device == IBM709_A_TAPE) return &tape;
    if (device == IBM709_A_READER) return &reader;
    if (device == IBM709_A_PUNCH) return &punch;
    LIB_ASSERT(device == IBM709_A_PRINTER);
    return &printer;
}

LIB_INLINE uint64_t ibm709_now(const ibm709_machine *machine) {
    return machine->instructions + machine->waited;
}

// The channel in operation whose event comes first, or NULL.
static ibm709_channel *ibm709_next_due(ibm709_machine *machine) {
    ibm709_channel *first = NULL;
    for (unsigned number = 0; number < IBM709_CHANNELS; number++) {
        ibm709_channel *channel = &machine->channels[number];
        if (channel->unit && (!first || channel->due < first->due)) first = channel;
    }
    return first;
}

// Lets the time pass until some channel has something to do.
static void ibm709_wait(ibm709_machine *machine) {
    const ibm709_channel *channel = ibm709_next_due(machine);
    if (channel && channel->due > ibm709_now(machine))
        machine->waited += channel->due - ibm709_now(machine);
}

// ---- Records

// Selects a unit, which is attached, at this address.
static void ibm709_connect(const ibm709_machine *machine, ibm709_channel *channel, unsigned address,
                           bool writes) {
    LIB_ASSERT(channel == &machine->channels[ibm709_channel_number(address)] && !channel->unit);
    channel->unit = (uint16_t)address;
    channel->writes = writes;
    channel->phase = IBM709_UNLOADED;
    channel->place = IBM709_STARTING;
    channel->command = IBM709_IOCD;
    channel->address = channel->count = channel->location = channel->exits = 0;
    channel->wants_trap = channel->skips_storage = false;

    ibm709_device device = ibm709_device_at(address);
    channel->due = ibm709_now(machine) + ibm709_pace_of(device)->start;
    if (device == IBM709_A_TAPE && ibm709_find_unit(machine, address)->position == 0)
        channel->due += IBM709_TIME_FROM_LOAD_POINT;
}

LIB_INLINE void ibm709_disconnect(ibm709_channel *channel) {
    channel->unit = 0;
}

// In binary the printer takes one row, and prints a 1 for each bit.
LIB_INLINE bool ibm709_prints_binary(const ibm709_channel *channel) {
    return ibm709_within_channel(channel->unit) == IBM709_BINARY_PRINTER_ADDRESS;
}

static uint32_t ibm709_record_words(const ibm709_channel *channel, ibm709_device device) {
    if (device == IBM709_A_TAPE) {
        if (channel->writes) return UINT32_MAX;
        return (channel->length + IBM709_CHARACTERS_IN_WORD - 1) / IBM709_CHARACTERS_IN_WORD;
    }
    if (device == IBM709_A_PRINTER && !channel->writes) return IBM709_ECHO_WORDS;
    return ibm709_prints_binary(channel) ? 2 : IBM709_CARD_WORDS;
}

// False at an end of file.
static bool ibm709_begin_record(ibm709_session *session, ibm709_unit *unit, ibm709_channel *channel,
                                ibm709_device device) {
    lib_fill(channel->card, 0, sizeof channel->card);
    channel->done = 0;
    channel->place = IBM709_IN_RECORD;
    if (device == IBM709_A_READER) return ibm709_read_card(session, unit, channel->card);
    if (device != IBM709_A_TAPE || channel->writes) return true;

    bool is_record = ibm709_find_record(session, unit, channel);
    if (!is_record) unit->record++; // a tape mark counts as one
    return is_record;
}

static void ibm709_end_record(ibm709_session *session, ibm709_unit *unit, ibm709_channel *channel,
                              ibm709_device device) {
    channel->place = IBM709_IN_GAP;
    if (device == IBM709_A_TAPE && channel->writes) {
        if (channel->done) ibm709_end_tape_record(session, unit, channel);
        return;
    }
    if (device == IBM709_A_PUNCH) ibm709_punch_card(session, unit, channel->card);
    if (device == IBM709_A_PRINTER) ibm709_print_line(session, unit, channel);
    unit->record++;
}

// ---- Words

static void ibm709_write_word(ibm709_session *session, ibm709_unit *unit, ibm709_channel *channel,
                              ibm709_device device) {
    unsigned place = (unsigned)(channel->done % IBM709_CARD_WORDS);
    if (ibm709_prints_binary(channel)) place = ibm709_place_in_card(IBM709_ROW_1, place % 2);
    channel->card[place] = channel->data;
    if (device == IBM709_A_TAPE) ibm709_write_tape(session, unit, channel, channel->data);
}

// While the printer is read, words go out and come in by turns.
static void ibm709_exchange_with_printer(ibm709_channel *channel, uint64_t *stored) {
    LIB_ASSERT(channel->done < IBM709_ECHO_WORDS);
    const ibm709_echo_step *step = &ibm709_echo_steps[channel->done / 2];
    unsigned half = (unsigned)(channel->done % 2);
    if (step->kind == IBM709_PRINTS_ROW) {
        channel->card[ibm709_place_in_card(step->row, half)] = *stored;
    } else if (!channel->skips_storage) {
        *stored = ibm709_echo(channel->card, step, half);
    }
}

// Moves a word between the unit and the core.
static void ibm709_transmit(ibm709_session *session, ibm709_unit *unit, ibm709_channel *channel,
                            ibm709_device device) {
    LIB_ASSERT(channel->phase == IBM709_OBEYING && channel->count > 0);
    uint64_t *stored = ibm709_word_at(session->machine, channel->address);
    if (channel->writes) {
        ibm709_write_word(session, unit, channel, device);
    } else if (device == IBM709_A_PRINTER) {
        ibm709_exchange_with_printer(channel, stored);
    } else {
        uint64_t word = device == IBM709_A_TAPE ? ibm709_read_tape(session, unit, channel)
                                                : channel->card[channel->done % IBM709_CARD_WORDS];
        if (!channel->skips_storage) *stored = word;
    }
    ibm709_aim(session->machine, channel, channel->address + 1u);
    channel->count--;
}

// ---- Events

// Moves the unit on by a word, or past the end of its record.
static void ibm709_advance_unit(ibm709_session *session, ibm709_unit *unit,
                                ibm709_channel *channel) {
    ibm709_device device = ibm709_device_at(channel->unit);
    const ibm709_pace *pace = ibm709_pace_of(device);
    bool obeys = channel->phase == IBM709_OBEYING, transmits = obeys && channel->count;
    bool reads_tape = device == IBM709_A_TAPE && !channel->writes;

    // Even with no command a select moves one record, if there is one.
    bool is_blank_tape = reads_tape && unit->position >= unit->length;
    bool may_rest =
        channel->place == IBM709_IN_GAP || (channel->place == IBM709_STARTING && is_blank_tape);
    if (!obeys && may_rest) {
        ibm709_disconnect(channel);
        return;
    }
    if (channel->place != IBM709_IN_RECORD &&
        !ibm709_begin_record(session, unit, channel, device)) {
        channel->end_of_file = true;
        ibm709_disconnect(channel);
        return;
    }

    // A tape that is read passes its whole record, and checks even the words that nobody wants.
    bool goes_on = device == IBM709_A_TAPE ? reads_tape || transmits : obeys;
    if (goes_on && channel->done < ibm709_record_words(channel, device)) {
        if (transmits) {
            ibm709_transmit(session, unit, channel, device);
        } else if (reads_tape) {
            ibm709_read_tape(session, unit, channel);
        }
        channel->done++;
        channel->due += channel->done % 2 == 1 ? pace->left : pace->right;
        return;
    }

    ibm709_end_record(session, unit, channel, device);
    if (obeys && ibm709_ends_with_record(channel)) ibm709_end_command(session->machine, channel);
    ibm709_settle(session->machine, channel);
    if (channel->phase == IBM709_LEAVING) ibm709_disconnect(channel);
    channel->due += pace->gap;
}

// At a halt, or at a TCO to itself, the program can no longer change the channel's commands.
static bool ibm709_program_only_waits(const ibm709_machine *machine,
                                      const ibm709_channel *channel) {
    unsigned tco = ibm709_code_for_channel(IBM709_TCO, ibm709_channel_number(channel->unit));
    return machine->is_halting ||
           *ibm709_word_at(machine, machine->ic) == ibm709_make_word(tco, 0, machine->ic);
}

static void ibm709_channel_event(ibm709_session *session, ibm709_channel *channel) {
    LIB_ASSERT(channel->unit != 0);
    ibm709_machine *machine = session->machine;
    ibm709_unit *unit = ibm709_find_unit(machine, channel->unit);
    if (!unit) {
        ibm709_stop_at_unit(session, IBM709_NOT_ATTACHED, "", channel->unit, " is not attached");
        return;
    }
    if (channel->phase == IBM709_UNLOADED) { // no RCH came in time
        channel->phase = IBM709_LEAVING;
        return;
    }
    if (!ibm709_settle(machine, channel)) {
        channel->due++;
        if (ibm709_program_only_waits(machine, channel) && ibm709_is_in_ring(machine, channel))
            ibm709_stop_at_unit(session, IBM709_ENDLESS_WAIT, "the commands for ", channel->unit,
                                " never end");
        return;
    }
    if (channel->phase == IBM709_AWAITING) { // no LCH came in time
        channel->wants_trap = true;
        channel->phase = IBM709_LEAVING;
    }

    ibm709_advance_unit(session, unit, channel);
    ibm709_settle(machine, channel);
    if (ibm709_has_stopped(session)) ibm709_disconnect(channel);
}
