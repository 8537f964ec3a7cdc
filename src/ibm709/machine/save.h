// Saved states, in format 1. The manual has the same layout, and it must never change:
//
//     | "IBM709", 0 | format | last address | machine | 6 channels | units | core | CRC-32 |
//                            |<------------------ under the CRC ---------------->|
//
// A number is written in as few bytes as its bits need, the high byte first.
#pragma once
#include "../io/units.h"

#define IBM709_STATE_MAGIC "IBM709" // with its NUL
#define IBM709_STATE_FORMAT 1u
#define IBM709_STATE_HEAD_BYTES (sizeof IBM709_STATE_MAGIC + 1)

typedef struct ibm709_saved_field {
    uint16_t offset;
    uint8_t size; // of one element, in the host's bytes
    uint8_t bits, count;
} ibm709_saved_field;

// clang-format off
#define IBM709_SAVED_ARRAY(type, name, bits, count) \
    {offsetof(type, name), sizeof(((type *)0)->name) / (count), bits, count}
#define IBM709_SAVED(type, name, bits) IBM709_SAVED_ARRAY(type, name, bits, 1)

static const ibm709_saved_field ibm709_machine_fields[] = {
    IBM709_SAVED(ibm709_machine, ac, 38),
    IBM709_SAVED(ibm709_machine, mq, 36),
    IBM709_SAVED(ibm709_machine, indicators, 36),
    IBM709_SAVED(ibm709_machine, keys, 36),
    IBM709_SAVED_ARRAY(ibm709_machine, xr, 15, 5),
    IBM709_SAVED(ibm709_machine, ic, 15),
    IBM709_SAVED(ibm709_machine, switches, 6),
    IBM709_SAVED(ibm709_machine, lights, 4),
    IBM709_SAVED(ibm709_machine, overflow, 1),
    IBM709_SAVED(ibm709_machine, mq_overflow, 1),
    IBM709_SAVED(ibm709_machine, divide_check, 1),
    IBM709_SAVED(ibm709_machine, io_check, 1),
    IBM709_SAVED(ibm709_machine, traps_transfers, 1),
    IBM709_SAVED(ibm709_machine, traps_floating, 1),
    IBM709_SAVED(ibm709_machine, traps_selects, 1),
    IBM709_SAVED(ibm709_machine, traps_copies, 1),
    IBM709_SAVED(ibm709_machine, nullifies, 1),
    IBM709_SAVED(ibm709_machine, stops_at_io_check, 1),
    IBM709_SAVED(ibm709_machine, instructions, 62),
    IBM709_SAVED(ibm709_machine, stop, 4),
    IBM709_SAVED(ibm709_machine, stopped_at, 15),
    IBM709_SAVED(ibm709_machine, waited, 62),
    IBM709_SAVED(ibm709_machine, enabled_traps, 24),
    IBM709_SAVED(ibm709_machine, traps_allowed, 1),
    IBM709_SAVED(ibm709_machine, holds_traps, 1),
    IBM709_SAVED(ibm709_machine, is_halting, 1),
    IBM709_SAVED(ibm709_machine, passes_breakpoint, 1),
    IBM709_SAVED(ibm709_machine, halted_at, 15),
    IBM709_SAVED(ibm709_machine, ic_if_trapped, 15),
    IBM709_SAVED(ibm709_machine, copy_unit, 9),
    IBM709_SAVED(ibm709_machine, drum_address, 16),
    IBM709_SAVED(ibm709_machine, copy_writes, 1),
    IBM709_SAVED(ibm709_machine, point_count, 5),
    IBM709_SAVED_ARRAY(ibm709_machine, points, 16, IBM709_MOST_POINTS),
};

static const ibm709_saved_field ibm709_channel_fields[] = {
    IBM709_SAVED(ibm709_channel, due, 63),
    IBM709_SAVED(ibm709_channel, data, 36),
    IBM709_SAVED_ARRAY(ibm709_channel, card, 36, 24),
    IBM709_SAVED(ibm709_channel, start, 32),
    IBM709_SAVED(ibm709_channel, length, 32),
    IBM709_SAVED(ibm709_channel, done, 32),
    IBM709_SAVED(ibm709_channel, unit, 12),
    IBM709_SAVED(ibm709_channel, address, 15),
    IBM709_SAVED(ibm709_channel, count, 15),
    IBM709_SAVED(ibm709_channel, location, 15),
    IBM709_SAVED(ibm709_channel, exits, 16),
    IBM709_SAVED(ibm709_channel, command, 3),
    IBM709_SAVED(ibm709_channel, phase, 2),
    IBM709_SAVED(ibm709_channel, place, 2),
    IBM709_SAVED(ibm709_channel, column, 8),
    IBM709_SAVED(ibm709_channel, writes, 1),
    IBM709_SAVED(ibm709_channel, skips_storage, 1),
    IBM709_SAVED(ibm709_channel, end_of_file, 1),
    IBM709_SAVED(ibm709_channel, tape_check, 1),
    IBM709_SAVED(ibm709_channel, at_beginning, 1),
    IBM709_SAVED(ibm709_channel, at_end, 1),
    IBM709_SAVED(ibm709_channel, wants_trap, 1),
};
// clang-format on

static uint64_t ibm709_get_field(const void *object, const ibm709_saved_field *field, size_t i) {
    const void *elements = (const uint8_t *)object + field->offset;
    switch (field->size) {
    case sizeof(uint64_t): return ((const uint64_t *)elements)[i];
    case sizeof(uint32_t): return ((const uint32_t *)elements)[i];
    case sizeof(uint16_t): return ((const uint16_t *)elements)[i];
    case sizeof(uint8_t): return ((const uint8_t *)elements)[i];
    default: LIB_ASSERT(false); return 0;
    }
}

static void ibm709_set_field(void *object, const ibm709_saved_field *field, size_t i,
                             uint64_t value) {
    void *elements = (uint8_t *)object + field->offset;
    switch (field->size) {
    case sizeof(uint64_t): ((uint64_t *)elements)[i] = value; break;
    case sizeof(uint32_t): ((uint32_t *)elements)[i] = (uint32_t)value; break;
    case sizeof(uint16_t): ((uint16_t *)elements)[i] = (uint16_t)value; break;
    case sizeof(uint8_t): ((uint8_t *)elements)[i] = (uint8_t)value; break;
    default: LIB_ASSERT(false);
    }
}

// One walk over the state serves to save it, to check it, and to restore it.
typedef struct ibm709_walk {
    lib_output *out;           // only for saving
    const uint8_t *next, *end; // only for the other two
    ibm709_machine *restored;  // only for restoring
    uint32_t crc;
    bool is_damaged;
} ibm709_walk;

// Writes the byte and returns it, or returns the one that it reads in its place.
static uint8_t ibm709_walk_byte(ibm709_walk *walk, uint8_t byte) {
    const uint32_t crc_polynomial = UINT32_C(0xEDB88320); // zlib's
    if (walk->out) {
        lib_put(walk->out, (const char *)&byte, 1);
    } else if (walk->next < walk->end) {
        byte = *walk->next++;
    } else {
        byte = 0;
        walk->is_damaged = true;
    }

    walk->crc ^= byte;
    for (int bit = 0; bit < 8; bit++)
        walk->crc = walk->crc >> 1 ^ (walk->crc & 1 ? crc_polynomial : 0);
    return byte;
}

// The same for a number.
static uint64_t ibm709_walk_number(ibm709_walk *walk, uint64_t value, unsigned bits) {
    LIB_ASSERT(bits < 64);
    uint64_t mask = (UINT64_C(1) << bits) - 1, result = 0;
    for (unsigned left = (bits + 7) / 8; left > 0; left--) {
        uint8_t byte = (uint8_t)((value & mask) >> 8 * (left - 1));
        result = result << 8 | ibm709_walk_byte(walk, byte);
    }
    if (result > mask) walk->is_damaged = true;
    return result & mask;
}

// The same for a field of `object`, which gives its last element. `restored` may be NULL.
static uint64_t ibm709_walk_field(ibm709_walk *walk, const ibm709_saved_field *field,
                                  const void *object, void *restored) {
    uint64_t value = 0;
    for (size_t i = 0; i < field->count; i++) {
        value = ibm709_walk_number(walk, ibm709_get_field(object, field, i), field->bits);
        if (restored) ibm709_set_field(restored, field, i, value);
    }
    return value;
}

// Here and for a channel, one field is later used as an index, so not every value will do.
static void ibm709_walk_machine(ibm709_walk *walk, const ibm709_machine *machine) {
    for (size_t i = 0; i < LIB_COUNT(ibm709_machine_fields); i++) {
        const ibm709_saved_field *field = &ibm709_machine_fields[i];
        uint64_t value = ibm709_walk_field(walk, field, machine, walk->restored);
        if (field->offset == offsetof(ibm709_machine, point_count) && value > IBM709_MOST_POINTS)
            walk->is_damaged = true;
    }
}

static void ibm709_walk_channel(ibm709_walk *walk, const ibm709_machine *machine, unsigned number) {
    ibm709_channel *restored = walk->restored ? &walk->restored->channels[number] : NULL;
    for (size_t i = 0; i < LIB_COUNT(ibm709_channel_fields); i++) {
        const ibm709_saved_field *field = &ibm709_channel_fields[i];
        uint64_t value = ibm709_walk_field(walk, field, &machine->channels[number], restored);
        if (field->offset != offsetof(ibm709_channel, unit) || value == 0) continue;

        unsigned unit = (unsigned)value;
        if (ibm709_channel_number(unit) != number || ibm709_device_at(unit) == IBM709_NO_DEVICE)
            walk->is_damaged = true;
    }
}

static void ibm709_walk_units(ibm709_walk *walk, const ibm709_machine *machine) {
    const ibm709_unit none = {0, IBM709_TEXT, NULL, NULL, NULL, 0, 0, 0};
    size_t count = (size_t)ibm709_walk_number(walk, machine->unit_count, 16);
    for (size_t i = 0; i < count; i++) {
        const ibm709_unit *saved = walk->out ? &machine->units[i] : &none;
        unsigned address = (unsigned)ibm709_walk_number(walk, saved->address, 16);
        uint32_t position = (uint32_t)ibm709_walk_number(walk, saved->position, 32);
        uint32_t record = (uint32_t)ibm709_walk_number(walk, saved->record, 32);

        // What writes in order, such as a printer, goes on with the paper that it has.
        ibm709_unit *unit = walk->restored ? ibm709_find_unit(machine, address) : NULL;
        if (!unit) continue;
        ibm709_device device = ibm709_device_at(unit->address);
        if (device == IBM709_A_TAPE || device == IBM709_A_READER) unit->position = position;
        unit->record = record;
    }
}

// All after the head. Returns the last address of the state's core.
static unsigned ibm709_walk_state(ibm709_walk *walk, const ibm709_machine *machine) {
    walk->crc = UINT32_MAX;
    unsigned last_address = (unsigned)ibm709_walk_number(walk, machine->last_address, 15);
    ibm709_walk_machine(walk, machine);
    for (unsigned number = 0; number < IBM709_CHANNELS; number++)
        ibm709_walk_channel(walk, machine, number);
    ibm709_walk_units(walk, machine);

    for (uint32_t address = 0; address <= last_address; address++) {
        uint64_t word = walk->out ? machine->core[address] : 0;
        word = ibm709_walk_number(walk, word, IBM709_WORD_BITS);
        if (walk->restored) walk->restored->core[address] = word;
    }

    uint32_t crc = ~walk->crc;
    if (ibm709_walk_number(walk, crc, 32) != crc || walk->next != walk->end)
        walk->is_damaged = true;
    return last_address;
}

LIB_API lib_status ibm709_save(const ibm709_machine *machine, lib_write write, void *context,
                               lib_error *error) {
    lib_output out = {write, context, false};
    ibm709_walk walk = {&out, NULL, NULL, NULL, 0, false};
    lib_put(&out, IBM709_STATE_MAGIC, sizeof IBM709_STATE_MAGIC);
    ibm709_walk_byte(&walk, IBM709_STATE_FORMAT);
    ibm709_walk_state(&walk, machine);
    return lib_finish_output(&out, error);
}

LIB_API lib_status ibm709_restore(ibm709_machine *machine, const void *state, size_t length,
                                  lib_error *error) {
    const uint8_t *bytes = (const uint8_t *)state;
    if (length < IBM709_STATE_HEAD_BYTES ||
        !lib_same(bytes, IBM709_STATE_MAGIC, sizeof IBM709_STATE_MAGIC))
        return lib_fail_plain(error, LIB_INVALID, "this is no saved state of a 709");
    unsigned format = bytes[sizeof IBM709_STATE_MAGIC];
    if (format != IBM709_STATE_FORMAT)
        return lib_fail(error, LIB_INVALID, "this state has format %u, and needs a later ibm709.h",
                        format);

    // All of it is checked before anything changes.
    const uint8_t *body = bytes + IBM709_STATE_HEAD_BYTES, *end = bytes + length;
    ibm709_walk check = {NULL, body, end, NULL, 0, false};
    unsigned last_address = ibm709_walk_state(&check, machine);
    if (check.is_damaged)
        return lib_fail_plain(error, LIB_INVALID, "this state is damaged or cut short");
    if (last_address != machine->last_address)
        return lib_fail(error, LIB_INVALID, "this state needs a core of %lu words",
                        last_address + 1ul);

    ibm709_walk restoration = {NULL, body, end, machine, 0, false};
    ibm709_walk_state(&restoration, machine);
    LIB_ASSERT(!restoration.is_damaged);
    return LIB_OK;
}
