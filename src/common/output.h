// Writing text through a caller's callback. A failure sticks, so it is tested once at the end.
#pragma once
#include "api.h"
#include "assert.h"
#include "text.h"
#include <stdarg.h>

typedef struct lib_output {
    lib_write write; // NULL discards the text
    void *context;
    bool failed;
} lib_output;

LIB_SHARED void lib_put(lib_output *out, const char *text, size_t length) {
    if (length && out->write && !out->failed) out->failed = !out->write(out->context, text, length);
}

LIB_SHARED void lib_put_string(lib_output *out, const char *string) {
    lib_put(out, string, lib_string_length(string));
}

LIB_SHARED void lib_put_repeated(lib_output *out, char byte, size_t count) {
    while (count-- && !out->failed) lib_put(out, &byte, 1);
}

// Enough for the digits of an unsigned long, in a base of 8 or more.
#define LIB_MOST_DIGITS (3 * sizeof(unsigned long))

// Stores the digits of `value` so that they end just before `end`. Returns where they start.
LIB_INLINE char *lib_digits_before(char *end, unsigned long value, unsigned base) {
    LIB_ASSERT(base >= 8 && base <= 16);
    do {
        *--end = "0123456789ABCDEF"[value % base];
        value /= base;
    } while (value);
    return end;
}

// Writes `value` in `base`, padded on the left to `width`.
LIB_SHARED void lib_put_number(lib_output *out, unsigned long value, unsigned base, size_t width,
                               char padding) {
    char digits[LIB_MOST_DIGITS], *end = digits + sizeof digits;
    const char *start = lib_digits_before(end, value, base);
    size_t count = (size_t)(end - start);
    if (width > count) lib_put_repeated(out, padding, width - count);
    lib_put(out, start, count);
}

// Writes a text for people: what cannot be seen is spelled as \t, \x01 or \u200B.
LIB_SHARED void lib_put_visible(lib_output *out, const char *text, size_t length) {
    for (size_t at = 0; at < length && !out->failed;) {
        size_t start = at;
        uint32_t code = lib_decode(text, length, &at);
        if (!lib_is_invisible(code)) {
            lib_put(out, text + start, at - start);
        } else if (code == '\n') {
            lib_put_string(out, "\\n");
        } else if (code == '\r') {
            lib_put_string(out, "\\r");
        } else if (code == '\t') {
            lib_put_string(out, "\\t");
        } else if (at - start == 1) {
            lib_put_string(out, "\\x");
            lib_put_number(out, (unsigned char)text[start], 16, 2, '0');
        } else {
            lib_put_string(out, "\\u");
            lib_put_number(out, code, 16, 4, '0');
        }
    }
}

// Names the one character at `at` for a message: 'x', line end, U+200B or byte 0xFF.
LIB_SHARED void lib_put_character_name(lib_output *out, const char *text, size_t length,
                                       size_t at) {
    size_t start = at;
    uint32_t code = lib_decode(text, length, &at);
    if (lib_is_line_end(code)) {
        lib_put_string(out, "line end");
    } else if (code >= LIB_STRAY_BYTE) {
        lib_put_string(out, "byte 0x");
        lib_put_number(out, code - LIB_STRAY_BYTE, 16, 2, '0');
    } else if (lib_is_invisible(code)) {
        lib_put_string(out, "U+");
        lib_put_number(out, code, 16, 4, '0');
    } else {
        lib_put_string(out, "'");
        lib_put(out, text + start, at - start);
        lib_put_string(out, "'");
    }
}

LIB_INLINE unsigned lib_base_of(char conversion) {
    if (conversion == 'o') return 8;
    return conversion == 'X' ? 16 : 10;
}

// The part of printf that we need: %s %.*s %c %%, and %d %u %o %X with a width, a 0 and an l.
// Pass a size_t or a uint32_t as unsigned long: their types differ from host to host.
LIB_SHARED void lib_print_list(lib_output *out, const char *format, va_list arguments) {
    for (;; format++) {
        const char *plain = format;
        while (*format && *format != '%') format++;
        lib_put(out, plain, (size_t)(format - plain));
        if (!*format++) return;

        // What stands between the % and the conversion.
        char padding = *format == '0' ? '0' : ' ';
        size_t width = 0;
        while (lib_is_digit((unsigned char)*format)) width = width * 10 + (size_t)(*format++ - '0');
        bool is_long = *format == 'l';
        if (is_long) format++;
        bool has_length = *format == '.';
        if (has_length) format += 2;

        if (*format == '%') {
            lib_put_string(out, "%");
        } else if (*format == 'c') {
            lib_put_repeated(out, (char)va_arg(arguments, int), 1);
        } else if (has_length) {
            size_t length = (size_t)va_arg(arguments, int);
            lib_put(out, va_arg(arguments, const char *), length);
        } else if (*format == 's') {
            lib_put_string(out, va_arg(arguments, const char *));
        } else if (*format == 'd') {
            long value = is_long ? va_arg(arguments, long) : va_arg(arguments, int);
            unsigned long size = (unsigned long)value;
            if (value < 0) lib_put_string(out, "-");
            lib_put_number(out, value < 0 ? 0 - size : size, 10, width, padding);
        } else {
            LIB_ASSERT(*format == 'u' || *format == 'o' || *format == 'X');
            unsigned long value =
                is_long ? va_arg(arguments, unsigned long) : va_arg(arguments, unsigned);
            lib_put_number(out, value, lib_base_of(*format), width, padding);
        }
    }
}

LIB_PRINTF(2) LIB_SHARED void lib_print(lib_output *out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    lib_print_list(out, format, arguments);
    va_end(arguments);
}
