// A unit's medium as bytes, and a medium of text as lines of BCD.
#pragma once
#include "../../common/error.h"
#include "characters.h"
#include "../cpu/instructions.h"

// One call on the machine. The first stop counts, so a failure need not be tested at every step.
typedef struct ibm709_session {
    ibm709_machine *machine;
    lib_error *error;
    ibm709_stop stop; // IBM709_STEPS_SPENT while there is none
} ibm709_session;

typedef enum ibm709_device {
    IBM709_NO_DEVICE,
    IBM709_A_TAPE,
    IBM709_A_READER,
    IBM709_A_PUNCH,
    IBM709_A_PRINTER,
    IBM709_A_DRUM,
    IBM709_A_CRT
} ibm709_device;

static ibm709_device ibm709_device_at(unsigned address) {
    unsigned low = address & 0777;
    if (address == IBM709_CRT) return IBM709_A_CRT;
    if (address > IBM709_DRUM(0) && address <= IBM709_DRUM(8)) return IBM709_A_DRUM;
    if (address / 01000 - 1 >= IBM709_CHANNELS) return IBM709_NO_DEVICE;
    if (low >> 5 == 4) return IBM709_A_TAPE;
    return low == 0321                  ? IBM709_A_READER
           : low == 0341                ? IBM709_A_PUNCH
           : low == 0361 || low == 0362 ? IBM709_A_PRINTER
                                        : IBM709_NO_DEVICE;
}

// A tape and a printer have a second address, for binary.
static ibm709_unit *ibm709_find_unit(const ibm709_machine *machine, unsigned address) {
    if (ibm709_device_at(address) == IBM709_A_TAPE) address &= ~020u;
    if ((address & 0777) == 0362) address--;
    for (size_t i = 0; i < machine->unit_count; i++) {
        if (machine->units[i].address == address) return &machine->units[i];
    }
    return NULL;
}

static void ibm709_put_unit(lib_output *out, unsigned address) {
    static const char names[][8] = {"unit",    "tape", "reader", "punch",
                                    "printer", "drum", "the CRT"};
    ibm709_device device = ibm709_device_at(address);
    lib_put_string(out, names[device]);
    if (device == IBM709_NO_DEVICE) lib_print(out, " %05o", address);
    if (device >= IBM709_A_TAPE && device <= IBM709_A_PRINTER)
        lib_print(out, " %c", 'A' - 1 + (int)(address / 01000));
    if (device == IBM709_A_TAPE || device == IBM709_A_DRUM)
        lib_print(out, device == IBM709_A_TAPE ? "%u" : " %u", address & 017);
}

// Stops the machine, and returns where to write the cause.
static lib_output ibm709_stop_for(ibm709_session *session, ibm709_stop stop, const char *cause) {
    if (session->stop) return lib_message(NULL);
    session->stop = stop;
    lib_fail_plain(session->error, stop == IBM709_HALTED ? LIB_OK : LIB_REJECTED, cause);
    return lib_message(session->error);
}

static void ibm709_stop_at_unit(ibm709_session *session, ibm709_stop stop, const char *before,
                                unsigned address, const char *after) {
    lib_output out = ibm709_stop_for(session, stop, before);
    ibm709_put_unit(&out, address);
    lib_put_string(&out, after);
}

// Blames the card or the record that is next or in hand.
static lib_output ibm709_blame_medium(ibm709_session *session, const ibm709_unit *unit,
                                      const char *fault) {
    lib_output out = ibm709_stop_for(session, IBM709_BAD_MEDIUM, "");
    ibm709_device device = ibm709_device_at(unit->address);
    ibm709_put_unit(&out, unit->address);
    if (device <= IBM709_A_PUNCH)
        lib_print(&out, ", %s %lu", device == IBM709_A_TAPE ? "record" : "card",
                  unit->record + 1ul);
    lib_print(&out, ": %s", fault);
    return out;
}

// After a failure the bytes are 0.
static void ibm709_read_bytes(ibm709_session *session, const ibm709_unit *unit, uint32_t position,
                              uint8_t *bytes, size_t count) {
    if (position > unit->length || count > unit->length - position) {
        ibm709_blame_medium(session, unit, "the medium ends within it");
    } else if (!unit->read) {
        lib_copy(bytes, (const uint8_t *)unit->context + position, count);
    } else if (!session->stop && !unit->read(unit->context, position, bytes, count)) {
        ibm709_blame_medium(session, unit, "the host could not read it");
    }
    if (session->stop) lib_fill(bytes, 0, count);
}

static unsigned ibm709_read_byte(ibm709_session *session, const ibm709_unit *unit,
                                 uint32_t position) {
    uint8_t byte = 0;
    ibm709_read_bytes(session, unit, position, &byte, 1);
    return byte;
}

static void ibm709_write_at(ibm709_session *session, const ibm709_unit *unit, uint32_t position,
                            const void *bytes, size_t count) {
    if (session->stop ||
        (unit->write && position <= unit->length && count < UINT32_MAX - position &&
         unit->write(unit->context, position, (const uint8_t *)bytes, count))) {
        return;
    }
    ibm709_blame_medium(session, unit, "the host could not write it");
}

// Writes at the unit's position, where the medium then ends.
static void ibm709_write_bytes(ibm709_session *session, ibm709_unit *unit, const void *bytes,
                               size_t count) {
    ibm709_write_at(session, unit, unit->position, bytes, count);
    if (!session->stop) unit->length = unit->position += (uint32_t)count;
}

static uint32_t ibm709_read_character(ibm709_session *session, ibm709_unit *unit) {
    char bytes[4] = {0};
    size_t count = unit->length - unit->position < 4 ? (size_t)(unit->length - unit->position) : 4,
           used = 0;
    ibm709_read_bytes(session, unit, unit->position, (uint8_t *)bytes, count);
    uint32_t code = lib_decode(bytes, count, &used);
    unit->position += (uint32_t)used;
    if (code == '\r' && count > 1 && bytes[1] == '\n') unit->position++;
    return code;
}

#define IBM709_LONGEST_LINE 144u
#define IBM709_END_OF_FILE (-1)

// Reads a line as BCD, and fills up with blanks. Returns its length without those at its end.
static int ibm709_read_line(ibm709_session *session, ibm709_unit *unit, uint8_t *line,
                            unsigned most) {
    unsigned length = 0, column = 0;
    bool has_end = false;
    lib_fill(line, IBM709_BLANK, most);
    while (!has_end && unit->position < unit->length && !session->stop) {
        uint32_t code = ibm709_read_character(session, unit);
        unsigned bcd = ibm709_bcd_of(code);
        has_end = lib_is_line_end(code);
        if (has_end || code == 0xFEFF || code == 26) continue;
        if (bcd == IBM709_BLANK) {
            if (column < most) column = code == '\t' ? column / 8 * 8 + 8 : column + 1;
        } else if (bcd == IBM709_NO_CHARACTER || column >= most) {
            lib_output out = ibm709_blame_medium(session, unit, "");
            if (column >= most) lib_print(&out, "the line has more than %u columns", most);
            if (column < most)
                lib_print(&out,
                          code && code != LIB_STRAY_BYTE + 0xFF
                              ? "BCD lacks the character in column %u"
                              : "this is UTF-16 or no text, at column %u",
                          column + 1);
        } else {
            line[column++] = (uint8_t)bcd;
            length = column;
        }
    }
    bool is_mark = length == 1 && ibm709_characters[line[0]] == '~';
    return is_mark || (!has_end && !column) ? IBM709_END_OF_FILE : (int)length;
}
