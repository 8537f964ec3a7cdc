// What the address of a unit means, and the stops that name a unit. In octal digits:
//
//     | channel: 1 for A, or 0 for none | device: two digits | number |
//
// A tape's number has four bits, and the bit above them asks for binary in place of BCD.
#pragma once
#include "../cpu/instructions.h"
#include "../cpu/session.h"

#define IBM709_CHANNEL_STEP 01000u
#define IBM709_NUMBER_MASK 017u
#define IBM709_BINARY_MODE 020u
#define IBM709_DRUMS 8

// Within a channel.
#define IBM709_TAPES_ADDRESS 0200u
#define IBM709_READER_ADDRESS 0321u
#define IBM709_PUNCH_ADDRESS 0341u
#define IBM709_PRINTER_ADDRESS 0361u
#define IBM709_BINARY_PRINTER_ADDRESS 0362u

typedef enum ibm709_device {
    IBM709_NO_DEVICE,
    IBM709_A_TAPE,
    IBM709_A_READER,
    IBM709_A_PUNCH,
    IBM709_A_PRINTER,
    IBM709_A_DRUM,
    IBM709_A_CRT
} ibm709_device;

// From 0 for A. It is IBM709_CHANNELS or more if the address names no channel.
LIB_INLINE unsigned ibm709_channel_number(unsigned address) {
    return address / IBM709_CHANNEL_STEP - 1;
}

LIB_INLINE unsigned ibm709_within_channel(unsigned address) {
    return address % IBM709_CHANNEL_STEP;
}

LIB_INLINE unsigned ibm709_on_channel(unsigned number, unsigned address) {
    return (number + 1) * IBM709_CHANNEL_STEP + address;
}

LIB_INLINE char ibm709_channel_letter(unsigned number) {
    return (char)('A' + number);
}

static ibm709_device ibm709_device_at(unsigned address) {
    if (ibm709_channel_number(address) >= IBM709_CHANNELS) {
        if (address == IBM709_CRT) return IBM709_A_CRT;
        bool is_drum = address >= IBM709_DRUM(1) && address <= IBM709_DRUM(IBM709_DRUMS);
        return is_drum ? IBM709_A_DRUM : IBM709_NO_DEVICE;
    }
    unsigned within = ibm709_within_channel(address);
    if ((within & ~(IBM709_BINARY_MODE | IBM709_NUMBER_MASK)) == IBM709_TAPES_ADDRESS)
        return IBM709_A_TAPE;
    switch (within) {
    case IBM709_READER_ADDRESS: return IBM709_A_READER;
    case IBM709_PUNCH_ADDRESS: return IBM709_A_PUNCH;
    case IBM709_PRINTER_ADDRESS:
    case IBM709_BINARY_PRINTER_ADDRESS: return IBM709_A_PRINTER;
    default: return IBM709_NO_DEVICE;
    }
}

// NULL if it is not attached. A tape and a printer also answer to their address for binary.
static ibm709_unit *ibm709_find_unit(const ibm709_machine *machine, unsigned address) {
    if (ibm709_device_at(address) == IBM709_A_TAPE) address &= ~IBM709_BINARY_MODE;
    if (ibm709_within_channel(address) == IBM709_BINARY_PRINTER_ADDRESS)
        address -= IBM709_BINARY_PRINTER_ADDRESS - IBM709_PRINTER_ADDRESS;
    for (size_t i = 0; i < machine->unit_count; i++) {
        if (machine->units[i].address == address) return &machine->units[i];
    }
    return NULL;
}

static void ibm709_put_unit(lib_output *out, unsigned address) {
    char letter = ibm709_channel_letter(ibm709_channel_number(address));
    unsigned number = address & IBM709_NUMBER_MASK;
    switch (ibm709_device_at(address)) {
    case IBM709_NO_DEVICE: lib_print(out, "unit %05o", address); break;
    case IBM709_A_TAPE: lib_print(out, "tape %c%u", letter, number); break;
    case IBM709_A_READER: lib_print(out, "reader %c", letter); break;
    case IBM709_A_PUNCH: lib_print(out, "punch %c", letter); break;
    case IBM709_A_PRINTER: lib_print(out, "printer %c", letter); break;
    case IBM709_A_DRUM: lib_print(out, "drum %u", number); break;
    case IBM709_A_CRT: lib_put_string(out, "the CRT"); break;
    }
}

// The cause has the unit's name between `before` and `after`.
static void ibm709_stop_at_unit(ibm709_session *session, ibm709_stop stop, const char *before,
                                unsigned address, const char *after) {
    lib_output out = ibm709_stop_for(session, stop, before);
    ibm709_put_unit(&out, address);
    lib_put_string(&out, after);
}

// Blames the card or the record that is next or in hand. Returns where to write more.
static lib_output ibm709_blame_medium(ibm709_session *session, const ibm709_unit *unit,
                                      const char *fault) {
    lib_output out = ibm709_stop_for(session, IBM709_BAD_MEDIUM, "");
    ibm709_device device = ibm709_device_at(unit->address);
    ibm709_put_unit(&out, unit->address);
    if (device == IBM709_A_TAPE) lib_print(&out, ", record %lu", unit->record + 1ul);
    if (device == IBM709_A_READER || device == IBM709_A_PUNCH)
        lib_print(&out, ", card %lu", unit->record + 1ul);
    lib_print(&out, ": %s", fault);
    return out;
}

// The real machine only lit a light, for IOT to test.
static void ibm709_io_check(ibm709_session *session, const char *cause) {
    session->machine->io_check = true;
    if (!session->machine->stops_at_io_check) return;
    lib_output out = ibm709_stop_for(session, IBM709_IO_CHECK, "I/O check: ");
    lib_put_string(&out, cause);
}
