// The one reader of text for all our notations, so that a file means the same however it was
// saved or pasted. It takes UTF-8, and guesses at no other encoding.
#pragma once
#include "text.h"

// Codes beyond any character and any stray byte.
#define LIB_END_OF_TEXT 0x130000ul
#define LIB_BAD_ESCAPE 0x130001ul

// What a word processor puts in place of the signs on a keyboard.
#define LIB_LEFT_SINGLE_QUOTE 0x2018u
#define LIB_RIGHT_SINGLE_QUOTE 0x2019u
#define LIB_LEFT_DOUBLE_QUOTE 0x201Cu
#define LIB_RIGHT_DOUBLE_QUOTE 0x201Du
#define LIB_MINUS_SIGN 0x2212u

// The character that a typist meant: a space for any blank, a newline for a carriage return, a
// straight quote for a curly one, and a hyphen for the minus sign.
LIB_SHARED uint32_t lib_plain(uint32_t code) {
    switch (code) {
    case '\r': return '\n';
    case LIB_LEFT_SINGLE_QUOTE:
    case LIB_RIGHT_SINGLE_QUOTE: return '\'';
    case LIB_LEFT_DOUBLE_QUOTE:
    case LIB_RIGHT_DOUBLE_QUOTE: return '"';
    case LIB_MINUS_SIGN: return '-';
    default: return lib_is_blank(code) ? ' ' : code;
    }
}

// Steps over the character at `*at`, and gives it as it is written; or gives LIB_END_OF_TEXT.
// This is for what stands between quotes.
LIB_INLINE uint32_t lib_read_exact(const char *text, size_t length, size_t *at) {
    return *at < length ? lib_decode(text, length, at) : LIB_END_OF_TEXT;
}

// The same for all else. It gives the plain character, and takes CRLF as one newline.
LIB_SHARED uint32_t lib_read_plain(const char *text, size_t length, size_t *at) {
    uint32_t code = lib_read_exact(text, length, at);
    if (code == '\r' && *at < length && text[*at] == '\n') ++*at;
    return lib_plain(code);
}

LIB_INLINE uint32_t lib_peek_plain(const char *text, size_t length, size_t at) {
    return lib_read_plain(text, length, &at);
}

// A straight quote is closed only by itself, so it can hold curly ones. A word processor may have
// turned a curly one either way.
LIB_INLINE bool lib_closes_quote(uint32_t opening, uint32_t code) {
    bool is_straight = opening == '"' || opening == '\'';
    return is_straight ? code == opening : lib_plain(code) == lib_plain(opening);
}

// Where columns matter: the one after the character `code`, as it is written. They count from 0.
LIB_SHARED size_t lib_next_column(size_t column, uint32_t code) {
    const size_t tab_width = 8;
    if (code == '\t') return (column / tab_width + 1) * tab_width;
    return code == LIB_BYTE_ORDER_MARK ? column : column + 1;
}

// Reads at most `most` digits of `base`, which is 16 or less, and returns how many there were.
LIB_SHARED size_t lib_read_digits(const char *text, size_t length, size_t *at, uint32_t base,
                                  size_t most, uint32_t *value) {
    size_t count = 0;
    for (*value = 0; count < most && *at < length; count++, ++*at) {
        uint32_t code = lib_lower_case((unsigned char)text[*at]), digit = base;
        if (lib_is_digit(code)) digit = code - '0';
        if (lib_is_ascii_letter(code)) digit = code - 'a' + 10;
        if (digit >= base) break;
        *value = *value * base + digit;
    }
    return count;
}

// The digits of \101 or \x41. They name a byte, which beyond ASCII is no character by itself.
LIB_SHARED uint32_t lib_read_escaped_byte(const char *text, size_t length, size_t *at,
                                          uint32_t base, size_t most) {
    uint32_t value;
    if (!lib_read_digits(text, length, at, base, most, &value) || value > 0xFF)
        return LIB_BAD_ESCAPE;
    return value < 0x80 ? value : LIB_STRAY_BYTE + value;
}

// The digits of \u00E9 or \U0001F600.
LIB_SHARED uint32_t lib_read_escaped_character(const char *text, size_t length, size_t *at,
                                               size_t count) {
    uint32_t value;
    bool is_whole = lib_read_digits(text, length, at, 16, count, &value) == count;
    return is_whole && lib_is_character(value) ? value : LIB_BAD_ESCAPE;
}

// Reads what follows a backslash, as C does. A sign stands for itself. Gives a code for lib_encode,
// or LIB_BAD_ESCAPE, for which the message is LIB_BAD_ESCAPE_MESSAGE.
LIB_SHARED uint32_t lib_read_escape(const char *text, size_t length, size_t *at) {
    if (*at < length && lib_is_digit((unsigned char)text[*at]))
        return lib_read_escaped_byte(text, length, at, 8, 3);
    uint32_t code = lib_read_exact(text, length, at);
    switch (code) {
    case 'a': return '\a';
    case 'b': return '\b';
    case 'f': return '\f';
    case 'n': return '\n';
    case 'r': return '\r';
    case 't': return '\t';
    case 'v': return '\v';
    case 'x': return lib_read_escaped_byte(text, length, at, 16, 2);
    case 'u': return lib_read_escaped_character(text, length, at, 4);
    case 'U': return lib_read_escaped_character(text, length, at, 8);
    case LIB_END_OF_TEXT: return LIB_BAD_ESCAPE;
    default: return lib_is_ascii_letter(code) ? LIB_BAD_ESCAPE : code;
    }
}

#define LIB_BAD_ESCAPE_MESSAGE \
    "this escape names no character: write one of C's, such as \\n, \\x41 or \\u00E9"

// Reads a character between quotes, in a notation that has only the escapes that start with one of
// `escapes`. Any other backslash is itself there.
LIB_SHARED uint32_t lib_read_quoted_character(const char *text, size_t length, size_t *at,
                                              const char *escapes) {
    uint32_t code = lib_read_exact(text, length, at);
    bool is_escape = code == '\\' && *at < length && lib_is_one_of((uint8_t)text[*at], escapes);
    return is_escape ? lib_read_escape(text, length, at) : code;
}

LIB_SHARED bool lib_is_c_name(const char *name) {
    if (!*name || lib_is_digit((unsigned char)*name)) return false;
    for (; *name; name++) {
        uint32_t code = (unsigned char)*name;
        if (!lib_is_ascii_letter(code) && !lib_is_digit(code) && code != '_') return false;
    }
    return true;
}

#define LIB_BAD_C_NAME_MESSAGE \
    "the name must be a C identifier: letters, digits and _, with no digit first"
