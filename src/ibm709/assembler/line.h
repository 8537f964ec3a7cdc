// Reading one line of a source, character by character. Offsets count from the start of the line,
// so nothing here knows where the line came from.
#pragma once
#include "../../common/error.h"
#include "../../common/spelling.h"

typedef struct ibm709_line {
    const char *text;
    size_t at, end;        // the part that is still to read
    lib_first_fault fault; // a line reports only one
} ibm709_line;

// A part of a line.
typedef struct ibm709_span {
    size_t start, end;
} ibm709_span;

// A fault is written to `error`, unless that is NULL.
static void ibm709_open_line(ibm709_line *line, const char *text, size_t length, lib_error *error) {
    line->text = line->fault.text = text;
    line->at = 0;
    line->end = length;
    line->fault.error = error;
    line->fault.status = LIB_OK;
}

// Gives the length of the line at `start` in a source. Returns where the next line starts.
static size_t ibm709_measure_line(const char *text, size_t length, size_t start,
                                  size_t *line_length) {
    size_t at = start;
    while (at < length && !lib_is_line_end((uint8_t)text[at])) at++;
    *line_length = at - start;
    lib_read_plain(text, length, &at);
    return at;
}

LIB_INLINE size_t ibm709_length_of(ibm709_span span) {
    LIB_ASSERT(span.start <= span.end);
    return span.end - span.start;
}

LIB_INLINE bool ibm709_is_empty(ibm709_span span) {
    return span.start == span.end;
}

// What has been read since `start`.
LIB_INLINE ibm709_span ibm709_since(const ibm709_line *line, size_t start) {
    ibm709_span span = {start, line->at};
    return span;
}

// ---- Characters

// The plain character, in upper case; or LIB_END_OF_TEXT.
static uint32_t ibm709_character_at(const ibm709_line *line, size_t at) {
    return lib_upper_case(lib_peek_plain(line->text, line->end, at));
}

LIB_INLINE uint32_t ibm709_peek(const ibm709_line *line) {
    return ibm709_character_at(line, line->at);
}

// The byte so far ahead, as it was typed, or 0. It is for the rules about where a blank ends a
// field, to which only a keyboard's own space, tab and signs count.
LIB_INLINE uint32_t ibm709_byte_ahead(const ibm709_line *line, size_t ahead) {
    return line->at + ahead < line->end ? (uint8_t)line->text[line->at + ahead] : 0u;
}

static void ibm709_skip_character(ibm709_line *line) {
    lib_read_exact(line->text, line->end, &line->at);
}

// Reads the character if it is next.
static bool ibm709_accept(ibm709_line *line, char character) {
    if (ibm709_peek(line) != (uint8_t)character) return false;
    ibm709_skip_character(line);
    return true;
}

// Reads a sign if there is one. Returns whether it is a minus.
static bool ibm709_accept_sign(ibm709_line *line) {
    return !ibm709_accept(line, '+') && ibm709_accept(line, '-');
}

// In free form, people put a blank after a comma, or several to align numbers.
static bool ibm709_accept_comma(ibm709_line *line) {
    if (!ibm709_accept(line, ',')) return false;
    size_t blanks = 0;
    while (lib_is_one_of(ibm709_byte_ahead(line, blanks), " \t")) blanks++;
    uint32_t next = ibm709_byte_ahead(line, blanks);
    if (blanks == 1 || lib_is_digit(next) || next == '-') line->at += blanks;
    return true;
}

static bool ibm709_is_symbol_part(uint32_t code) {
    return lib_is_ascii_letter(code) || lib_is_digit(code) || lib_is_one_of(code, "._$");
}

static bool ibm709_starts_comment(const ibm709_line *line, size_t at) {
    if (at >= line->end) return false;
    const char *text = line->text + at;
    if (text[0] == '/') return at + 1 < line->end && text[1] == '/';
    return text[0] == ';' || text[0] == '#';
}

static bool ibm709_ends_field(const ibm709_line *line, size_t at) {
    return at >= line->end || ibm709_starts_comment(line, at) ||
           ibm709_character_at(line, at) == ' ';
}

// Is the next of the parts between commas left out?
static bool ibm709_is_left_out(const ibm709_line *line) {
    return ibm709_ends_field(line, line->at) || ibm709_peek(line) == ',';
}

// ---- Faults

// Takes an offset, and then a format as for lib_print.
#define IBM709_FAULT(line, ...) lib_fail_at(&(line)->fault, LIB_REJECTED, __VA_ARGS__)

#define IBM709_LONGEST_QUOTATION 60u // in bytes; so that the rest of a message has room

static int ibm709_quoted_length(const ibm709_line *line, ibm709_span span) {
    size_t end = span.start;
    while (end < span.end && end - span.start < IBM709_LONGEST_QUOTATION)
        lib_read_exact(line->text, span.end, &end);
    return (int)(end - span.start);
}

// A fault whose format has one %.*s, for the text of the span.
#define IBM709_FAULT_IN(line, span, format)                                    \
    IBM709_FAULT(line, (span).start, format, ibm709_quoted_length(line, span), \
                 (line)->text + (span).start)

static ibm709_span ibm709_next_character(const ibm709_line *line) {
    ibm709_span span = {line->at, line->at};
    lib_read_exact(line->text, line->end, &span.end);
    return span;
}

// A field must have been read to its end.
static void ibm709_end_field(ibm709_line *line) {
    if (ibm709_ends_field(line, line->at)) return;
    ibm709_span extra = ibm709_next_character(line);
    IBM709_FAULT_IN(line, extra,
                    "unexpected \"%.*s\" in the variable field: a comment needs a blank before it");
}
