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
    const size_t most = sizeof error->message - 1, dots = 3;
    size_t used = lib_string_length(error->message);
    size_t kept = length < most - used ? length : most - used;
    lib_copy(error->message + used, text, kept);
    error->message[used + kept] = '\0';
    if (kept == length) return true;

    size_t cut = most - dots;
    while (cut && lib_is_continuation(error->message[cut])) cut--;
    lib_fill(error->message + cut, '.', most - cut);
    return false;
}

// The same for text that may be a user's, so that no message holds what cannot be seen.
LIB_SHARED bool lib_add_visibly_to_message(void *error, const char *text, size_t length) {
    lib_output out = {lib_add_to_message, error, false};
    lib_put_visible(&out, text, length);
    return !out.failed;
}

// An output that continues the message. Write whole characters to it.
LIB_INLINE lib_output lib_message(lib_error *error) {
    lib_output out = {lib_add_visibly_to_message, error, false};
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
            if (error->column < UINT_MAX) error->column++;
        } else if (code != '\n' || previous != '\r') {
            if (error->line < UINT_MAX) error->line++;
            error->column = 1;
        }
        previous = code;
    }
}

// Where the faults of one text go. Only the first counts, so a stage need not stop at once.
typedef struct lib_first_fault {
    lib_error *error;
    const char *text;
    lib_status status; // LIB_OK until there is a fault
} lib_first_fault;

// Records a fault at `offset` in the text. Returns the status of the first fault.
LIB_PRINTF(4)
LIB_SHARED lib_status lib_fail_at(lib_first_fault *fault, lib_status status, size_t offset,
                                  const char *format, ...) {
    if (fault->status != LIB_OK) return fault->status;
    fault->status = lib_fail_plain(fault->error, status, "");
    lib_locate(fault->error, fault->text, offset);

    lib_output out = lib_message(fault->error);
    va_list arguments;
    va_start(arguments, format);
    lib_print_list(&out, format, arguments);
    va_end(arguments);
    return status;
}

// Ends the message about a fault in this text: if what stands at its place looks like nothing, and
// is no blank either, the reader is told what it is.
LIB_SHARED void lib_mention_invisible(lib_error *error, const char *text, size_t length) {
    if (!error || !error->line || error->offset >= length || lib_is_utf16(text, length)) return;
    size_t after = error->offset;
    uint32_t code = lib_decode(text, length, &after);
    if (!lib_is_invisible(code) || lib_is_blank(code) || lib_is_line_end(code)) return;
    lib_output out = lib_message(error);
    lib_put_string(&out, "; here stands ");
    lib_put_character_name(&out, text, length, error->offset);
}

// For texts in our own notations. Returns true, with the error filled in, if the text is UTF-16.
LIB_SHARED bool lib_refuse_utf16(const char *text, size_t length, lib_error *error) {
    if (!lib_is_utf16(text, length)) return false;
    lib_fail_plain(error, LIB_INVALID, "this text is UTF-16: save it as UTF-8");
    lib_locate(error, text, 0);
    return true;
}

// For input that a user's grammar has rejected: UTF-16 is then the cause. Returns LIB_REJECTED.
LIB_SHARED lib_status lib_blame_utf16(const char *text, size_t length, lib_error *error) {
    if (lib_refuse_utf16(text, length, error) && error) error->status = LIB_REJECTED;
    return LIB_REJECTED;
}
