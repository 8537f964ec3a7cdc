// Filling in a lib_error. Every function here accepts NULL for it.
#pragma once
#include "api.h"
#include "output.h"
#include "text.h"
#include <limits.h>

// A lib_write that adds to an error's message. One that does not fit ends in "...".
LIB_SHARED bool lib_add_to_message(void *context, const char *text, size_t length) {
    lib_error *error = (lib_error *)context;
    if (!error) return false;
    size_t used = lib_string_length(error->message), room = sizeof error->message - 1 - used;
    size_t kept = length < room ? length : room;
    for (size_t i = 0; i < kept; i++) error->message[used++] = (char)(text[i] ? text[i] : '?');
    error->message[used] = '\0';
    if (kept == length) return true;
    used -= 3;
    while (used && ((unsigned char)error->message[used] & 0xC0) == 0x80) used--;
    lib_fill(error->message + used, '.', sizeof error->message - 1 - used);
    return false;
}

// An output that continues the message.
LIB_BULKY lib_output lib_message(lib_error *error) {
    lib_output out = {lib_add_to_message, error, false};
    return out;
}

// Starts an error that has no place yet. Returns `status`.
LIB_SHARED lib_status lib_fail_plain(lib_error *error, lib_status status, const char *message) {
    if (!error) return status;
    lib_fill(error, 0, sizeof *error);
    error->status = status;
    lib_add_to_message(error, message, lib_string_length(message));
    return status;
}

// The same, with a format as for lib_print.
LIB_PRINTF(3)
LIB_SHARED lib_status lib_fail(lib_error *error, lib_status status, const char *format, ...) {
    lib_output out = lib_message(error);
    lib_fail_plain(error, status, "");
    va_list arguments;
    va_start(arguments, format);
    lib_print_list(&out, format, arguments);
    va_end(arguments);
    return status;
}

LIB_SHARED lib_status lib_fail_memory(lib_error *error) {
    return lib_fail_plain(error, LIB_OUT_OF_MEMORY, "out of memory: the buffer is too small");
}

// The result of a job whose work was to write to `out`.
LIB_SHARED lib_status lib_finish_output(const lib_output *out, lib_error *error) {
    if (!out->failed) return LIB_OK;
    return lib_fail_plain(error, LIB_IO_FAILED, "the output could not be written");
}

// Gives the error its place: `offset` bytes into `text`. LF, CR and CRLF each end a line.
LIB_SHARED void lib_locate(lib_error *error, const char *text, size_t offset) {
    if (!error) return;
    error->offset = offset;
    error->line = error->column = 1;
    uint32_t previous = 0;
    for (size_t at = lib_bom_length(text, offset); at < offset;) {
        uint32_t code = lib_decode(text, offset, &at);
        if (!lib_is_line_end(code)) {
            error->column += error->column < UINT_MAX;
        } else if (code != '\n' || previous != '\r') {
            error->line += error->line < UINT_MAX;
            error->column = 1;
        }
        previous = code;
    }
}

// For texts in our own notations. Returns true, with the error filled in, if the text is UTF-16.
LIB_SHARED bool lib_refuse_utf16(const char *text, size_t length, lib_error *error) {
    if (!lib_is_utf16(text, length)) return false;
    lib_fail_plain(error, LIB_INVALID, "this text is UTF-16: save it as UTF-8");
    lib_locate(error, text, 0);
    return true;
}
