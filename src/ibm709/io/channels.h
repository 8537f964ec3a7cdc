// The data channels. A selected unit offers or asks for one word at each of its events, whatever
// the program is doing, so a program that is late gets the I/O check that it would have had.
//
// Time is counted in instructions, of which the usual one took two cycles, or 24 microseconds.
#pragma once
#include "cards.h"
#include "tapes.h"

// What the channel is doing about commands.
enum {
    IBM709_UNLOADED, // selected, and waiting for RCH
    IBM709_OBEYING,
    IBM709_AWAITING, // an LCH, until its next event
    IBM709_LEAVING   // it has disconnected, but the unit is still moving
};

// Where the unit is.
enum { IBM709_STARTING, IBM709_IN_RECORD, IBM709_IN_GAP };

typedef struct ibm709_pace {
    uint16_t start, word, row, gap; // `row` follows a card's right half
} ibm709_pace;

// 15,000 characters a second on tape; 250 cards read, 100 punched and 150 lines printed a minute.
static const ibm709_pace *ibm709_pace_of(ibm709_device device) {
    static const ibm709_pace paces[] = {
        {450, 17, 17, 420}, {3000, 13, 500, 3800}, {4000, 13, 1600, 5600}, {4000, 13, 500, 4800}};
    return &paces[device - IBM709_A_TAPE];
}

LIB_INLINE uint64_t ibm709_now(const ibm709_machine *machine) {
    return machine->instructions + machine->waited;
}

LIB_INLINE uint64_t *ibm709_word_at(const ibm709_machine *machine, unsigned address) {
    return &machine->core[address & machine->last_address];
}

static void ibm709_io_check(ibm709_session *session, const char *cause) {
    session->machine->io_check = true;
    if (!session->machine->stops_at_io_check) return;
    lib_output out = ibm709_stop_for(session, IBM709_IO_CHECK, "I/O check: ");
    lib_put_string(&out, cause);
}

// A word to be written is fetched at once, so the program may reuse its place.
static void ibm709_aim(const ibm709_machine *machine, ibm709_channel *channel, unsigned address) {
    channel->address = address & 077777;
    channel->data = *ibm709_word_at(machine, address);
}

// Position 18 makes the address indirect, and position 19 reads without storing.
static void ibm709_fetch_command(const ibm709_machine *machine, ibm709_channel *channel,
                                 unsigned location) {
    uint64_t word = *ibm709_word_at(machine, location);
    channel->location = (location + 1) & 077777;
    channel->command = (uint8_t)(word >> 33 & 7);
    channel->count = (uint16_t)ibm709_decrement_of(word);
    channel->skips_storage = ibm709_tag_of(word) & 2;
    if (ibm709_tag_of(word) & 4) word = *ibm709_word_at(machine, ibm709_address_of(word));
    ibm709_aim(machine, channel, ibm709_address_of(word));
}

static bool ibm709_runs_to_end_of_record(const ibm709_channel *channel) {
    return channel->command == IBM709_IORP || channel->command == IBM709_IORT;
}

// The last letter of a command says what follows it: disconnect, proceed, or transfer on an LCH.
static void ibm709_end_command(const ibm709_machine *machine, ibm709_channel *channel) {
    if (channel->command == IBM709_IOCD) {
        channel->phase = IBM709_LEAVING;
    } else if (channel->command == IBM709_TCH || channel->command % 2 == 0) {
        ibm709_fetch_command(machine, channel,
                             channel->command == IBM709_TCH ? channel->address : channel->location);
    } else {
        channel->phase = IBM709_AWAITING;
    }
}

// Passes the commands that have nothing to wait for. False if there are more of them, perhaps no
// end.
static bool ibm709_settle(const ibm709_machine *machine, ibm709_channel *channel) {
    for (int i = 0; i < 16; i++) {
        bool has_work = channel->command != IBM709_TCH &&
                        (channel->count || ibm709_runs_to_end_of_record(channel));
        if (channel->phase != IBM709_OBEYING || has_work) return true;
        ibm709_end_command(machine, channel);
    }
    return false;
}

static void ibm709_load_channel(const ibm709_machine *machine, ibm709_channel *channel,
                                unsigned location) {
    ibm709_fetch_command(machine, channel, location);
    channel->phase = IBM709_OBEYING;
    ibm709_settle(machine, channel);
}

static void ibm709_connect(const ibm709_machine *machine, ibm709_channel *channel, unsigned unit,
                           bool writes) {
    channel->unit = (uint16_t)unit;
    channel->writes = writes;
    channel->wants_trap = false;
    channel->phase = IBM709_UNLOADED;
    channel->place = IBM709_STARTING;
    channel->command = IBM709_IOCD;
    channel->address = channel->count = channel->location = channel->exits = 0;
    channel->skips_storage = false;
    channel->due = ibm709_now(machine) + ibm709_pace_of(ibm709_device_at(unit))->start;
    // From the load point it is further to the first record.
    if (ibm709_device_at(unit) == IBM709_A_TAPE && !ibm709_find_unit(machine, unit)->position)
        channel->due += 2000;
}

static uint32_t ibm709_record_words(const ibm709_channel *channel) {
    ibm709_device device = ibm709_device_at(channel->unit);
    if (device == IBM709_A_TAPE) return channel->writes ? UINT32_MAX : (channel->length + 5) / 6;
    if (device != IBM709_A_PRINTER) return IBM709_CARD_WORDS;
    return !channel->writes ? IBM709_ECHO_WORDS : channel->unit % 2 ? IBM709_CARD_WORDS : 2;
}

// False at an end of file.
static bool ibm709_begin_record(ibm709_session *session, ibm709_unit *unit,
                                ibm709_channel *channel) {
    ibm709_device device = ibm709_device_at(channel->unit);
    lib_fill(channel->card, 0, sizeof channel->card);
    channel->done = 0;
    channel->place = IBM709_IN_RECORD;
    if (device == IBM709_A_READER) return ibm709_read_card(session, unit, channel->card);
    return device != IBM709_A_TAPE || channel->writes || ibm709_find_record(session, unit, channel);
}

static void ibm709_end_record(ibm709_session *session, ibm709_unit *unit, ibm709_channel *channel) {
    ibm709_device device = ibm709_device_at(channel->unit);
    channel->place = IBM709_IN_GAP;
    if (device == IBM709_A_PUNCH) ibm709_punch_card(session, unit, channel->card);
    if (device == IBM709_A_PRINTER) ibm709_print_line(session, unit, channel);
    if (device != IBM709_A_TAPE || !channel->writes) {
        unit->record++;
    } else if (channel->done) {
        ibm709_end_tape_record(session, unit, channel);
    }
}

// Without `transmits`, the word only passes by.
static void ibm709_move_word(ibm709_session *session, ibm709_unit *unit, ibm709_channel *channel,
                             bool transmits) {
    uint64_t *stored = ibm709_word_at(session->machine, channel->address), word = 0;
    ibm709_device device = ibm709_device_at(channel->unit);
    int place = (int)(channel->done % IBM709_CARD_WORDS); // in the card, for a word that goes out
    if (device == IBM709_A_PRINTER && !channel->writes) {
        place = ibm709_echo(channel->card, (unsigned)channel->done, &word);
    } else if (!channel->writes) {
        word = device == IBM709_A_TAPE ? ibm709_read_tape(session, unit, channel)
                                       : channel->card[place];
        place = -1;
    } else if (device == IBM709_A_PRINTER && channel->unit % 2 == 0) {
        place = 16 + place % 2; // binary prints row 1
    }
    if (transmits) {
        if (place < 0 && !channel->skips_storage) *stored = word;
        if (place >= 0) channel->card[place] = channel->writes ? channel->data : *stored;
        if (place >= 0 && device == IBM709_A_TAPE)
            ibm709_write_tape(session, unit, channel, channel->data);
        ibm709_aim(session->machine, channel, channel->address + 1u);
        channel->count--;
    }
    channel->done++;
}

// A record that has begun runs to its end, and a select moves at least one.
static void ibm709_advance_unit(ibm709_session *session, ibm709_unit *unit,
                                ibm709_channel *channel) {
    ibm709_device device = ibm709_device_at(channel->unit);
    const ibm709_pace *pace = ibm709_pace_of(device);
    bool obeys = channel->phase == IBM709_OBEYING, transmits = obeys && channel->count;
    bool is_blank = device == IBM709_A_TAPE && !channel->writes && unit->position >= unit->length;
    if (!obeys &&
        (channel->place == IBM709_IN_GAP || (channel->place == IBM709_STARTING && is_blank))) {
        channel->unit = 0;
        return;
    }
    if (channel->place != IBM709_IN_RECORD && !ibm709_begin_record(session, unit, channel)) {
        unit->record += device == IBM709_A_TAPE;
        channel->end_of_file = true;
        channel->unit = 0;
        return;
    }
    bool is_cut_short = device == IBM709_A_TAPE ? channel->writes && !transmits : !obeys;
    if (channel->done < ibm709_record_words(channel) && !is_cut_short) {
        ibm709_move_word(session, unit, channel, transmits);
        channel->due += channel->done % 2 ? pace->word : pace->row;
        return;
    }
    ibm709_end_record(session, unit, channel);
    bool heeds_end = ibm709_runs_to_end_of_record(channel) ||
                     (channel->command >= IBM709_IOSP && !channel->writes);
    if (obeys && heeds_end) ibm709_end_command(session->machine, channel);
    ibm709_settle(session->machine, channel);
    if (channel->phase == IBM709_LEAVING) channel->unit = 0;
    channel->due += pace->gap;
}

// A ring of commands that move nothing can be broken only by a program that is still at work.
LIB_NOINLINE static bool ibm709_circles_for_ever(const ibm709_machine *machine,
                                                 const ibm709_channel *channel) {
    uint64_t waiting = (uint64_t)(IBM709_TCO + channel->unit / 01000 - 1) << 24 | machine->ic;
    if (!machine->is_halting && machine->core[machine->ic & machine->last_address] != waiting)
        return false;
    ibm709_channel ahead = *channel;
    for (unsigned i = 0; i <= machine->last_address / 16u; i++) {
        if (ibm709_settle(machine, &ahead)) return false;
    }
    return true;
}

static void ibm709_channel_event(ibm709_session *session, ibm709_channel *channel) {
    ibm709_machine *machine = session->machine;
    ibm709_unit *unit = ibm709_find_unit(machine, channel->unit);
    if (!unit) {
        ibm709_stop_at_unit(session, IBM709_NOT_ATTACHED, "", channel->unit, " is not attached");
    } else if (channel->phase == IBM709_UNLOADED) {
        channel->phase = IBM709_LEAVING;
    } else if (!ibm709_settle(machine, channel)) {
        channel->due++;
        if (ibm709_circles_for_ever(machine, channel))
            ibm709_stop_at_unit(session, IBM709_ENDLESS_WAIT, "the commands for ", channel->unit,
                                " never end");
    } else {
        channel->wants_trap |= channel->phase == IBM709_AWAITING;
        if (channel->phase == IBM709_AWAITING) channel->phase = IBM709_LEAVING;
        ibm709_advance_unit(session, unit, channel);
        ibm709_settle(machine, channel);
        if (session->stop) channel->unit = 0;
    }
}

// The channel in operation whose event comes first, or NULL.
static ibm709_channel *ibm709_next_due(ibm709_machine *machine) {
    ibm709_channel *first = NULL;
    for (ibm709_channel *channel = machine->channels; channel < machine->channels + IBM709_CHANNELS;
         channel++) {
        if (channel->unit && (!first || channel->due < first->due)) first = channel;
    }
    return first;
}
