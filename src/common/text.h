// Reading UTF-8 text as people really save it.
#pragma once
#include "compiler.h"
#include <stdint.h>

// A byte that is no part of valid UTF-8 reads as LIB_STRAY_BYTE plus its value.
#define LIB_STRAY_BYTE 0x110000ul

// Reads the character at `*at`, which is less than `length`, and steps over it.
LIB_SHARED uint32_t lib_decode(const char *text, size_t length, size_t *at) {
    uint32_t first = (unsigned char)text[(*at)++];
    if (first < 0x80) return first;
    size_t more = first >= 0xF0 ? 3 : first >= 0xE0 ? 2 : 1;
    uint32_t code = first & (0x3Fu >> more), stray = (uint32_t)LIB_STRAY_BYTE + first;
    if (first < 0xC2 || first > 0xF4 || more > length - *at) return stray;
    for (size_t i = 0; i < more; i++) {
        uint32_t next = (unsigned char)text[*at + i];
        if ((next & 0xC0) != 0x80) return stray;
        code = code << 6 | (next & 0x3F);
    }
    bool overlong = (more == 2 && code < 0x800) || (more == 3 && code < 0x10000);
    if (overlong || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) return stray;
    *at += more;
    return code;
}

// The inverse of lib_decode. Returns the number of bytes.
LIB_SHARED size_t lib_encode(uint32_t code, char bytes[4]) {
    if (code < 0x80 || code >= LIB_STRAY_BYTE) {
        bytes[0] = (char)(code & 0xFF);
        return 1;
    }
    size_t length = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, code >>= 6) bytes[i] = (char)(0x80 | (code & 0x3F));
    bytes[0] = (char)(((0xF00u >> length) | code) & 0xFF);
    return length;
}

LIB_INLINE bool lib_is_digit(uint32_t code) {
    return code - '0' < 10;
}

LIB_INLINE bool lib_is_ascii_letter(uint32_t code) {
    return (code | 0x20) - 'a' < 26;
}

LIB_INLINE bool lib_is_line_end(uint32_t code) {
    return code == '\n' || code == '\r';
}

// Space within a line: also the no-break, thin and zero-width kinds that come with pasted text,
// a byte order mark, and DOS's end-of-file mark.
LIB_SHARED bool lib_is_blank(uint32_t code) {
    if (code < 0x80)
        return code == ' ' || code == '\t' || code == '\f' || code == '\v' || code == 26;
    return code == 0xA0 || (code >= 0x2000 && code <= 0x200B) || code == 0x202F || code == 0x3000 ||
           code == 0xFEFF;
}

// 3 if the text starts with a byte order mark, else 0.
LIB_SHARED size_t lib_bom_length(const char *text, size_t length) {
    return length >= 3 && lib_same(text, "\xEF\xBB\xBF", 3) ? 3 : 0;
}

// True if the text has UTF-16's byte order mark, or its zero in every other byte.
LIB_SHARED bool lib_is_utf16(const char *text, size_t length) {
    if (length < 2) return false;
    if (lib_same(text, "\xFF\xFE", 2) || lib_same(text, "\xFE\xFF", 2)) return true;
    return length >= 4 && !text[0] != !text[1] && !text[0] == !text[2] && !text[1] == !text[3];
}
