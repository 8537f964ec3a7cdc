// How a channel goes from one command to the next. A command is a word:
//
//     | prefix: the command | decrement: the count | tag: indirect, skip storage, - | address |
#pragma once
#include "../cpu/addressing.h"
#include "../cpu/instructions.h"

// A channel's `phase`. ORDER: saved states hold these numbers.
enum {
    IBM709_UNLOADED, // selected, and waiting for RCH
    IBM709_OBEYING,
    IBM709_AWAITING, // an LCH, until its next event
    IBM709_LEAVING   // it has disconnected, but the unit is still moving
};

// A word to be written is fetched at once, so the program may reuse its place.
static void ibm709_aim(const ibm709_machine *machine, ibm709_channel *channel, unsigned address) {
    channel->address = ibm709_wrap(address);
    channel->data = *ibm709_word_at(machine, address);
}

static void ibm709_fetch_command(const ibm709_machine *machine, ibm709_channel *channel,
                                 unsigned location) {
    uint64_t word = *ibm709_word_at(machine, location);
    channel->location = ibm709_wrap(location + 1);
    channel->command = (uint8_t)ibm709_prefix_of(word);
    channel->count = (uint16_t)ibm709_decrement_of(word);
    channel->skips_storage = (word & IBM709_COMMAND_SKIPS_STORAGE) != 0;
    if (word & IBM709_COMMAND_IS_INDIRECT) word = *ibm709_word_at(machine, ibm709_address_of(word));
    ibm709_aim(machine, channel, ibm709_address_of(word));
}

// What SCH stores. The address is past a word that was fetched ahead.
static uint64_t ibm709_channel_as_word(const ibm709_channel *channel) {
    bool has_fetched =
        channel->unit && channel->writes && channel->phase == IBM709_OBEYING && channel->count;
    unsigned address = has_fetched ? ibm709_wrap(channel->address + 1u) : channel->address;
    uint64_t word = ibm709_make_word(IBM709_CODE_OF_PREFIX((unsigned)channel->command),
                                     channel->location, address);
    return channel->skips_storage ? word | IBM709_COMMAND_SKIPS_STORAGE : word;
}

static bool ibm709_runs_to_end_of_record(const ibm709_channel *channel) {
    return channel->command == IBM709_IORP || channel->command == IBM709_IORT;
}

static bool ibm709_ends_with_record(const ibm709_channel *channel) {
    bool heeds_signal = channel->command == IBM709_IOSP || channel->command == IBM709_IOST;
    return ibm709_runs_to_end_of_record(channel) || (heeds_signal && !channel->writes);
}

static void ibm709_end_command(const ibm709_machine *machine, ibm709_channel *channel) {
    switch (channel->command) {
    case IBM709_IOCD: channel->phase = IBM709_LEAVING; break;
    case IBM709_TCH: ibm709_fetch_command(machine, channel, channel->address); break;
    case IBM709_IORP:
    case IBM709_IOCP:
    case IBM709_IOSP: ibm709_fetch_command(machine, channel, channel->location); break;
    case IBM709_IORT:
    case IBM709_IOCT:
    case IBM709_IOST: channel->phase = IBM709_AWAITING; break;
    default: LIB_ASSERT(false);
    }
}

#define IBM709_COMMANDS_AT_ONCE 16u

// Passes the commands that have nothing to wait for. False if there are more of them, perhaps no
// end.
static bool ibm709_settle(const ibm709_machine *machine, ibm709_channel *channel) {
    for (unsigned i = 0; i < IBM709_COMMANDS_AT_ONCE; i++) {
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

// Is the channel in a ring of commands that move nothing? One that is longer than the core is.
// Not inlined, so that the copy of the channel is on the stack only while it is needed.
LIB_NOINLINE static bool ibm709_is_in_ring(const ibm709_machine *machine,
                                           const ibm709_channel *channel) {
    ibm709_channel ahead = *channel;
    for (unsigned i = 0; i <= machine->last_address / IBM709_COMMANDS_AT_ONCE; i++) {
        if (ibm709_settle(machine, &ahead)) return false;
    }
    return true;
}
