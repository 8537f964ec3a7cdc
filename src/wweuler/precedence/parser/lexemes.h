// Where white space, a name, a number or a string ends. Each function is given the place where it
// would start, and returns that place if there is none.
#pragma once
#include "../../../common/text.h"

// The length of `prefix` if the text starts with it, else 0.
LIB_INLINE size_t wwe_prefix_length(const char *text, size_t length, const char *prefix) {
    size_t same = 0;
    for (; prefix[same]; same++) {
        if (same == length || text[same] != prefix[same]) return 0;
    }
    return same;
}

// Is the text just this word?
LIB_INLINE bool wwe_spells(const char *text, size_t length, const char *word) {
    return length && wwe_prefix_length(text, length, word) == length;
}

// How much of a text to quote in a message: all, or a start that is not too long.
static int wwe_excerpt_length(const char *text, size_t length) {
    const size_t most = 60;
    if (length <= most) return (int)length;
    size_t cut = most;
    while (cut > 0 && lib_is_continuation(text[cut])) cut--;
    return (int)cut;
}

LIB_INLINE size_t wwe_space_end(const char *text, size_t length, size_t at) {
    while (at < length) {
        // The commonest characters need no decoding.
        unsigned char byte = (unsigned char)text[at];
        if (LIB_LIKELY(lib_is_between(byte, '!', LIB_DELETE))) break;
        if (byte == ' ' || byte == '\n') {
            at++;
            continue;
        }

        size_t next = at;
        uint32_t code = lib_decode(text, length, &next);
        if (!lib_is_blank(code) && !lib_is_line_end(code)) break;
        at = next;
    }
    return at;
}

LIB_INLINE bool wwe_is_name_byte(unsigned byte) {
    return lib_is_ascii_letter(byte) || lib_is_digit(byte) || byte == '_';
}

// Beyond ASCII, all is a letter but what is known to be a sign.
static bool wwe_is_foreign_letter(uint32_t code) {
    static const uint16_t signs[][2] = {
        {0x0080, 0x00BF}, // Latin-1's controls and signs
        {0x00D7, 0x00D7}, // times
        {0x00F7, 0x00F7}, // divided by
        {0x2000, 0x3003}, // spaces, punctuation, arrows, mathematics and shapes
        {LIB_BYTE_ORDER_MARK, LIB_BYTE_ORDER_MARK},
    };
    for (size_t i = 0; i < LIB_COUNT(signs); i++) {
        if (lib_is_between(code, signs[i][0], signs[i][1])) return false;
    }
    return code < LIB_STRAY_BYTE;
}

// Letters, digits and underscores.
LIB_INLINE size_t wwe_name_end(const char *text, size_t length, size_t at) {
    while (at < length) {
        unsigned char byte = (unsigned char)text[at];
        if (wwe_is_name_byte(byte)) {
            at++;
            continue;
        }
        if (LIB_LIKELY(byte <= LIB_DELETE)) break;

        size_t next = at;
        if (!wwe_is_foreign_letter(lib_decode(text, length, &next))) break;
        at = next;
    }
    return at;
}

LIB_INLINE size_t wwe_digits_end(const char *text, size_t length, size_t at) {
    while (at < length && lib_is_digit((unsigned char)text[at])) at++;
    return at;
}

// Digits, a fraction and an exponent, as in 6.02e+23. There is a digit at `at`.
LIB_INLINE size_t wwe_number_end(const char *text, size_t length, size_t at) {
    at = wwe_digits_end(text, length, at);
    if (at + 1 < length && text[at] == '.' && lib_is_digit((unsigned char)text[at + 1]))
        at = wwe_digits_end(text, length, at + 1);
    if (at + 1 >= length || (text[at] != 'e' && text[at] != 'E')) return at;

    size_t digits = at + 1;
    if (text[digits] == '+' || text[digits] == '-') digits++;
    size_t end = wwe_digits_end(text, length, digits);
    return end > digits ? end : at;
}

// A string on one line, where a backslash protects the next character. There is a " at `start`.
LIB_INLINE size_t wwe_string_end(const char *text, size_t length, size_t start) {
    for (size_t at = start + 1; at < length && text[at] != '\n'; at++) {
        if (text[at] == '"') return at + 1;
        if (text[at] == '\\') at++;
    }
    return start;
}
