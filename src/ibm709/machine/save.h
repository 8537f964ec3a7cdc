// Saved states. Format 1 is "IBM709", a zero and the format's number; the core's last address; the
// fields in the two tables below, the second once for each channel; the number of units, and each
// one's address, position and record; the core; and a CRC-32 from the last address on. A number is
// written in as few bytes as its bits need, the high byte first.
#pragma once
#include "../io/media.h"

#define IBM709_STATE_MAGIC "IBM709\0"
#define IBM709_STATE_VERSION 1u

typedef struct ibm709_field {
    uint16_t offset;
    uint8_t size, bits, count;
} ibm709_field;

#define IBM709_ARRAY(type, name, bits, count) \
    { offsetof(type, name), sizeof(((type *)0)->name) / (count), bits, count }
#define IBM709_OF_MACHINE(name, bits) IBM709_ARRAY(ibm709_machine, name, bits, 1)
#define IBM709_OF_CHANNEL(name, bits) IBM709_ARRAY(ibm709_channel, name, bits, 1)

// clang-format off
static const ibm709_field ibm709_machine_fields[] = {
    IBM709_OF_MACHINE(ac, 38), IBM709_OF_MACHINE(mq, 36), IBM709_OF_MACHINE(indicators, 36),
    IBM709_OF_MACHINE(keys, 36), IBM709_ARRAY(ibm709_machine, xr, 15, 5), IBM709_OF_MACHINE(ic, 15),
    IBM709_OF_MACHINE(switches, 6), IBM709_OF_MACHINE(lights, 4), IBM709_OF_MACHINE(overflow, 1),
    IBM709_OF_MACHINE(mq_overflow, 1), IBM709_OF_MACHINE(divide_check, 1),
    IBM709_OF_MACHINE(io_check, 1), IBM709_OF_MACHINE(traps_transfers, 1),
    IBM709_OF_MACHINE(traps_floating, 1), IBM709_OF_MACHINE(traps_selects, 1),
    IBM709_OF_MACHINE(traps_copies, 1), IBM709_OF_MACHINE(nullifies, 1),
    IBM709_OF_MACHINE(stops_at_io_check, 1), IBM709_OF_MACHINE(instructions, 62),
    IBM709_OF_MACHINE(stop, 4), IBM709_OF_MACHINE(stopped_at, 15), IBM709_OF_MACHINE(waited, 62),
    IBM709_OF_MACHINE(enabled_traps, 24), IBM709_OF_MACHINE(traps_allowed, 1),
    IBM709_OF_MACHINE(holds_traps, 1), IBM709_OF_MACHINE(is_halting, 1),
    IBM709_OF_MACHINE(passes_breakpoint, 1), IBM709_OF_MACHINE(halted_at, 15),
    IBM709_OF_MACHINE(ic_if_trapped, 15), IBM709_OF_MACHINE(copy_unit, 9),
    IBM709_OF_MACHINE(drum_address, 16), IBM709_OF_MACHINE(copy_writes, 1),
    IBM709_OF_MACHINE(point_count, 5), IBM709_ARRAY(ibm709_machine, points, 16, IBM709_MOST_POINTS),
    {0, 0, 0, 0}};

static const ibm709_field ibm709_channel_fields[] = {
    IBM709_OF_CHANNEL(due, 63), IBM709_OF_CHANNEL(data, 36), IBM709_ARRAY(ibm709_channel, card, 36, 24),
    IBM709_OF_CHANNEL(start, 32), IBM709_OF_CHANNEL(length, 32), IBM709_OF_CHANNEL(done, 32),
    IBM709_OF_CHANNEL(unit, 12), IBM709_OF_CHANNEL(address, 15), IBM709_OF_CHANNEL(count, 15),
    IBM709_OF_CHANNEL(location, 15), IBM709_OF_CHANNEL(exits, 16), IBM709_OF_CHANNEL(command, 3),
    IBM709_OF_CHANNEL(phase, 2), IBM709_OF_CHANNEL(place, 2), IBM709_OF_CHANNEL(column, 8),
    IBM709_OF_CHANNEL(writes, 1), IBM709_OF_CHANNEL(skips_storage, 1),
    IBM709_OF_CHANNEL(end_of_file, 1), IBM709_OF_CHANNEL(tape_check, 1),
    IBM709_OF_CHANNEL(at_beginning, 1), IBM709_OF_CHANNEL(at_end, 1),
    IBM709_OF_CHANNEL(wants_trap, 1), {0, 0, 0, 0}};
// clang-format on

// One walk over the state serves to save it, to check it, and to restore it.
typedef struct ibm709_walk {
    lib_output *out; // NULL for reading
    const uint8_t *next, *end;
    uint32_t crc;
    bool restores, is_damaged;
} ibm709_walk;

// Writes the number and returns it, or returns the one that it reads in its place.
static uint64_t ibm709_walk_number(ibm709_walk *walk, uint64_t value, unsigned bits) {
    uint64_t result = 0;
    value &= (UINT64_C(1) << bits) - 1;
    for (unsigned i = (bits + 7) / 8; i-- > 0;) {
        uint8_t byte = (uint8_t)(value >> 8 * i);
        if (walk->out) {
            lib_put(walk->out, (const char *)&byte, 1);
        } else {
            walk->is_damaged |= walk->next == walk->end;
            byte = walk->next == walk->end ? 0 : *walk->next++;
        }
        result = result << 8 | byte;
        walk->crc ^= byte;
        for (int bit = 0; bit < 8; bit++)
            walk->crc = walk->crc >> 1 ^ (walk->crc & 1 ? 0xEDB88320u : 0);
    }
    walk->is_damaged |= result >> bits != 0;
    return result;
}

// Returns the value of the field at `wanted`.
static unsigned ibm709_walk_fields(ibm709_walk *walk, void *object, const ibm709_field *field,
                                   size_t wanted) {
    unsigned found = 0;
    for (; field->size; field++) {
        for (size_t i = 0; i < field->count; i++) {
            void *at = (uint8_t *)object + field->offset + i * field->size;
            uint64_t value = field->size == 8   ? *(uint64_t *)at
                             : field->size == 4 ? *(uint32_t *)at
                             : field->size == 2 ? *(uint16_t *)at
                                                : *(uint8_t *)at;
            value = ibm709_walk_number(walk, value, field->bits);
            if (field->offset == wanted) found = (unsigned)value;
            if (!walk->restores) continue;
            if (field->size == 8) *(uint64_t *)at = value;
            if (field->size == 4) *(uint32_t *)at = (uint32_t)value;
            if (field->size == 2) *(uint16_t *)at = (uint16_t)value;
            if (field->size == 1) *(uint8_t *)at = (uint8_t)value;
        }
    }
    return found;
}

static void ibm709_walk_units(ibm709_walk *walk, const ibm709_machine *machine) {
    const ibm709_unit none = {0, IBM709_TEXT, NULL, NULL, NULL, 0, 0, 0};
    for (size_t i = 0, count = (size_t)ibm709_walk_number(walk, machine->unit_count, 16); i < count;
         i++) {
        const ibm709_unit *from = walk->out ? &machine->units[i] : &none;
        ibm709_unit *unit =
            ibm709_find_unit(machine, (unsigned)ibm709_walk_number(walk, from->address, 16));
        uint32_t position = (uint32_t)ibm709_walk_number(walk, from->position, 32);
        uint32_t record = (uint32_t)ibm709_walk_number(walk, from->record, 32);
        if (!walk->restores || !unit) continue;
        // A printer goes on with the paper that it has.
        ibm709_device device = ibm709_device_at(unit->address);
        if (device == IBM709_A_TAPE || device == IBM709_A_READER) unit->position = position;
        unit->record = record;
    }
}

// All after the format's number. Returns the last address of the state's core.
static unsigned ibm709_walk_state(ibm709_walk *walk, ibm709_machine *machine) {
    walk->crc = UINT32_MAX;
    unsigned last = (unsigned)ibm709_walk_number(walk, machine->last_address, 15) & 077777;
    if (ibm709_walk_fields(walk, machine, ibm709_machine_fields,
                           offsetof(ibm709_machine, point_count)) > IBM709_MOST_POINTS)
        walk->is_damaged = true;
    for (unsigned i = 0; i < IBM709_CHANNELS; i++) {
        unsigned unit = ibm709_walk_fields(walk, &machine->channels[i], ibm709_channel_fields,
                                           offsetof(ibm709_channel, unit));
        walk->is_damaged |= unit && (unit / 01000 != i + 1 || !ibm709_device_at(unit));
    }
    ibm709_walk_units(walk, machine);
    for (uint32_t address = 0; address <= last; address++) {
        uint64_t word = ibm709_walk_number(walk, walk->out ? machine->core[address] : 0, 36);
        if (walk->restores) machine->core[address] = word;
    }
    uint32_t crc = ~walk->crc;
    walk->is_damaged |= ibm709_walk_number(walk, crc, 32) != crc || walk->next != walk->end;
    return last;
}

LIB_API lib_status ibm709_save(const ibm709_machine *machine, lib_write write, void *context,
                               lib_error *error) {
    lib_output out = {write, context, false};
    ibm709_walk walk = {&out, NULL, NULL, 0, false, false};
    lib_put(&out, IBM709_STATE_MAGIC, 7);
    ibm709_walk_number(&walk, IBM709_STATE_VERSION, 8);
    ibm709_walk_state(&walk, (ibm709_machine *)machine); // this walk only reads it
    return lib_finish_output(&out, error);
}

LIB_API lib_status ibm709_restore(ibm709_machine *machine, const void *state, size_t length,
                                  lib_error *error) {
    const uint8_t *bytes = (const uint8_t *)state;
    if (length < 8 || !lib_same(bytes, IBM709_STATE_MAGIC, 7))
        return lib_fail_plain(error, LIB_INVALID, "this is no saved state of a 709");
    if (bytes[7] != IBM709_STATE_VERSION)
        return lib_fail(error, LIB_INVALID, "this state has format %u, and needs a later ibm709.h",
                        bytes[7]);
    ibm709_walk walk = {NULL, bytes + 8, bytes + length, 0, false, false};
    unsigned last = ibm709_walk_state(&walk, machine);
    if (walk.is_damaged)
        return lib_fail_plain(error, LIB_INVALID, "this state is damaged or cut short");
    if (last != machine->last_address)
        return lib_fail(error, LIB_INVALID, "this state needs a core of %lu words", last + 1ul);
    walk.next = bytes + 8;
    walk.restores = true;
    ibm709_walk_state(&walk, machine);
    return LIB_OK;
}
