// Writing text through a caller's callback. A failure sticks, so it is tested once at the end.
#pragma once
#include "api.h"
#include "compiler.h"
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

// Writes `value` in `base`, padded on the left to `width`.
LIB_SHARED void lib_put_number(lib_output *out, unsigned long value, unsigned base, size_t width,
                               char padding) {
    char digits[3 * sizeof value];
    size_t count = 0;
    do {
        digits[sizeof digits - ++count] = "0123456789ABCDEF"[value % base];
        value /= base;
    } while (value);
    if (width > count) lib_put_repeated(out, padding, width - count);
    lib_put(out, digits + sizeof digits - count, count);
}

// The part of printf that we need: %s %.*s %c %%, and %d %u %o %X with a width, a 0 and an l.
// Pass a size_t or a uint32_t as unsigned long: their types differ from host to host.
LIB_SHARED void lib_print_list(lib_output *out, const char *format, va_list arguments) {
    for (;; format++) {
        const char *plain = format;
        while (*format && *format != '%') format++;
        lib_put(out, plain, (size_t)(format - plain));
        if (!*format++) return;
        char padding = *format == '0' ? '0' : ' ';
        size_t width = 0;
        while (lib_is_digit((unsigned char)*format)) width = width * 10 + (size_t)(*format++ - '0');
        bool is_long = *format == 'l';
        format += is_long;
        if (*format == '.') {
            size_t length = (size_t)va_arg(arguments, int);
            lib_put(out, va_arg(arguments, const char *), length);
            format += 2;
        } else if (*format == 's') {
            lib_put_string(out, va_arg(arguments, const char *));
        } else if (*format == 'c' || *format == '%') {
            lib_put_repeated(out, (char)(*format == 'c' ? va_arg(arguments, int) : '%'), 1);
        } else if (*format == 'd') {
            long value = is_long ? va_arg(arguments, long) : va_arg(arguments, int);
            unsigned long size = (unsigned long)value;
            if (value < 0) lib_put_string(out, "-");
            lib_put_number(out, value < 0 ? 0 - size : size, 10, width, padding);
        } else {
            unsigned long value =
                is_long ? va_arg(arguments, unsigned long) : va_arg(arguments, unsigned);
            lib_put_number(out, value,
                           *format == 'u'   ? 10
                           : *format == 'o' ? 8
                                            : 16,
                           width, padding);
        }
    }
}

LIB_PRINTF(2) LIB_SHARED void lib_print(lib_output *out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    lib_print_list(out, format, arguments);
    va_end(arguments);
}
