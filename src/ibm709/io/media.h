// A unit's medium as bytes, and a medium of text as lines of BCD. Once the session has stopped,
// nothing is written, and what is read is zeros.
#pragma once
#include "../../common/spelling.h"
#include "characters.h"
#include "units.h"

static void ibm709_read_bytes(ibm709_session *session, const ibm709_unit *unit, uint32_t position,
                              uint8_t *bytes, size_t count) {
    if (position > unit->length || count > unit->length - position) {
        ibm709_blame_medium(session, unit, "the medium ends within it");
    } else if (!unit->read) {
        lib_copy(bytes, (const uint8_t *)unit->context + position, count);
    } else if (!ibm709_has_stopped(session)) {
        bool is_read = unit->read(unit->context, position, bytes, count);
        if (!is_read) ibm709_blame_medium(session, unit, "the host could not read it");
    }
    if (ibm709_has_stopped(session)) lib_fill(bytes, 0, count);
}

static unsigned ibm709_read_byte(ibm709_session *session, const ibm709_unit *unit,
                                 uint32_t position) {
    uint8_t byte = 0;
    ibm709_read_bytes(session, unit, position, &byte, 1);
    return byte;
}

// Leaves the unit's position and length as they are.
static void ibm709_write_at(ibm709_session *session, const ibm709_unit *unit, uint32_t position,
                            const void *bytes, size_t count) {
    if (ibm709_has_stopped(session)) return;
    bool is_possible = unit->write && position <= unit->length && count < UINT32_MAX - position;
    if (!is_possible || !unit->write(unit->context, position, (const uint8_t *)bytes, count))
        ibm709_blame_medium(session, unit, "the host could not write it");
}

// Writes at the unit's position, where the medium then ends.
static void ibm709_write_bytes(ibm709_session *session, ibm709_unit *unit, const void *bytes,
                               size_t count) {
    ibm709_write_at(session, unit, unit->position, bytes, count);
    if (ibm709_has_stopped(session)) return;
    unit->position += (uint32_t)count;
    unit->length = unit->position;
}

static void ibm709_write_string(ibm709_session *session, ibm709_unit *unit, const char *string) {
    ibm709_write_bytes(session, unit, string, lib_string_length(string));
}

// A lib_write for a text that is known to fit. The context points to its end.
static bool ibm709_write_to_text(void *end, const char *text, size_t length) {
    lib_copy(*(char **)end, text, length);
    *(char **)end += length;
    return true;
}

// ---- Text

#define IBM709_LONGEST_CHARACTER 4u // in bytes of UTF-8
#define IBM709_END_OF_FILE_SIGN '~' // alone on its line
#define IBM709_END_OF_FILE (-1)

// Gives the character as it is written, since a tab and a byte order mark are not one column wide.
static uint32_t ibm709_read_character(ibm709_session *session, ibm709_unit *unit) {
    LIB_ASSERT(unit->position < unit->length);
    char bytes[IBM709_LONGEST_CHARACTER] = {0};
    uint32_t rest = unit->length - unit->position;
    size_t count = rest < sizeof bytes ? (size_t)rest : sizeof bytes, used = 0;
    ibm709_read_bytes(session, unit, unit->position, (uint8_t *)bytes, count);

    uint32_t code = lib_read_exact(bytes, count, &used);
    if (lib_is_line_end(code)) { // again, for the whole of a CRLF
        used = 0;
        code = lib_read_plain(bytes, count, &used);
    }
    unit->position += (uint32_t)used;
    return code;
}

static void ibm709_blame_character(ibm709_session *session, const ibm709_unit *unit, uint32_t code,
                                   size_t column) {
    lib_output out = ibm709_blame_medium(session, unit, "");
    bool is_sign_of_utf16 = code == 0 || code == LIB_STRAY_BYTE + 0xFF;
    if (is_sign_of_utf16) {
        lib_print(&out, "this is UTF-16 or no text, at column %u: save it as UTF-8",
                  (unsigned)column + 1);
        return;
    }
    char bytes[IBM709_LONGEST_CHARACTER];
    lib_print(&out, "BCD lacks the character in column %u, which is ", (unsigned)column + 1);
    lib_put_character_name(&out, bytes, lib_encode(code, bytes), 0);
}

// Reads a line as BCD into `most` columns, and fills up with blanks. Returns its length without the
// blanks at its end, or IBM709_END_OF_FILE.
static int ibm709_read_line(ibm709_session *session, ibm709_unit *unit, uint8_t *line,
                            unsigned most) {
    size_t length = 0, column = 0;
    bool has_line_end = false;
    lib_fill(line, IBM709_BLANK, most);
    while (unit->position < unit->length && !ibm709_has_stopped(session)) {
        uint32_t code = ibm709_read_character(session, unit);
        has_line_end = code == '\n';
        if (has_line_end) break;
        if (code == LIB_DOS_END_OF_FILE) continue; // or it would make a last, blank line

        unsigned bcd = ibm709_bcd_of(code);
        if (bcd == IBM709_BLANK) {
            if (column < most) column = lib_next_column(column, code);
        } else if (column >= most) {
            lib_output out = ibm709_blame_medium(session, unit, "");
            lib_print(&out, "the line has more than %u columns", most);
        } else if (bcd == IBM709_NO_CHARACTER) {
            ibm709_blame_character(session, unit, code, column);
        } else {
            line[column++] = (uint8_t)bcd;
            length = column;
        }
    }

    bool is_sign = length == 1 && ibm709_characters[line[0]] == IBM709_END_OF_FILE_SIGN;
    bool is_nothing = !has_line_end && column == 0;
    return is_sign || is_nothing ? IBM709_END_OF_FILE : (int)length;
}
