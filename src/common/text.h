// UTF-8, and the classes of characters.
//
//     0xxxxxxx                                up to U+007F
//     110xxxxx 10xxxxxx                       up to U+07FF
//     1110xxxx 10xxxxxx 10xxxxxx              up to U+FFFF
//     11110xxx 10xxxxxx 10xxxxxx 10xxxxxx     up to U+10FFFF
#pragma once
#include "compiler.h"
#include <stdint.h>

#define LIB_LAST_CHARACTER 0x10FFFFul
// A byte that is no part of valid UTF-8 reads as LIB_STRAY_BYTE plus its value.
#define LIB_STRAY_BYTE 0x110000ul

#define LIB_DOS_END_OF_FILE 0x1Au
#define LIB_DELETE 0x7Fu
#define LIB_NO_BREAK_SPACE 0xA0u
#define LIB_LINE_SEPARATOR 0x2028u
#define LIB_PARAGRAPH_SEPARATOR 0x2029u
#define LIB_BYTE_ORDER_MARK 0xFEFFu

LIB_INLINE bool lib_is_between(uint32_t code, uint32_t first, uint32_t last) {
    return code - first <= last - first;
}

// Is this byte 10xxxxxx, which starts no character?
LIB_INLINE bool lib_is_continuation(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

// UTF-8 has no room for the surrogates, which are UTF-16's halves of characters.
LIB_INLINE bool lib_is_character(uint32_t code) {
    return code <= LIB_LAST_CHARACTER && !lib_is_between(code, 0xD800, 0xDFFF);
}

LIB_INLINE size_t lib_encoded_length(uint32_t code) {
    if (code < 0x80 || code >= LIB_STRAY_BYTE) return 1;
    if (code < 0x800) return 2;
    return code < 0x10000 ? 3 : 4;
}

// Reads the character at `*at`, which is less than `length`, and steps over it.
LIB_SHARED uint32_t lib_decode(const char *text, size_t length, size_t *at) {
    uint32_t first = (unsigned char)text[(*at)++];
    if (first < 0x80) return first;
    uint32_t stray = (uint32_t)LIB_STRAY_BYTE + first;
    if (first < 0xC0 || first >= 0xF8) return stray;

    size_t more = 1;
    if (first >= 0xE0) more = first >= 0xF0 ? 3 : 2;
    if (more > length - *at) return stray;
    uint32_t code = first & (0x3Fu >> more);
    for (size_t i = 0; i < more; i++) {
        if (!lib_is_continuation(text[*at + i])) return stray;
        code = code << 6 | ((unsigned char)text[*at + i] & 0x3Fu);
    }

    // Only the shortest form of a character is valid.
    if (!lib_is_character(code) || lib_encoded_length(code) != 1 + more) return stray;
    *at += more;
    return code;
}

// The inverse of lib_decode. Returns the number of bytes.
LIB_SHARED size_t lib_encode(uint32_t code, char bytes[4]) {
    static const uint8_t first_bits[] = {0, 0, 0xC0, 0xE0, 0xF0}; // by length
    size_t length = lib_encoded_length(code);
    for (size_t i = length - 1; i > 0; i--, code >>= 6) bytes[i] = (char)(0x80 | (code & 0x3F));
    bytes[0] = (char)((first_bits[length] | code) & 0xFF);
    return length;
}

LIB_INLINE bool lib_is_digit(uint32_t code) {
    return lib_is_between(code, '0', '9');
}

LIB_INLINE uint32_t lib_lower_case(uint32_t code) {
    return lib_is_between(code, 'A', 'Z') ? code + ('a' - 'A') : code;
}

LIB_INLINE uint32_t lib_upper_case(uint32_t code) {
    return lib_is_between(code, 'a', 'z') ? code - ('a' - 'A') : code;
}

LIB_INLINE bool lib_is_ascii_letter(uint32_t code) {
    const uint32_t case_bit = 'a' - 'A';
    return lib_is_between(code | case_bit, 'a', 'z');
}

LIB_SHARED bool lib_is_one_of(uint32_t code, const char *ascii_characters) {
    for (; *ascii_characters; ascii_characters++) {
        if (code == (unsigned char)*ascii_characters) return true;
    }
    return false;
}

LIB_INLINE bool lib_is_line_end(uint32_t code) {
    return code == '\n' || code == '\r';
}

// Space within a line, with the kinds that come with pasted text and with old files.
LIB_SHARED bool lib_is_blank(uint32_t code) {
    if (code < 0x80) {
        return code == ' ' || code == '\t' || code == '\f' || code == '\v' ||
               code == LIB_DOS_END_OF_FILE;
    }
    return code == LIB_NO_BREAK_SPACE || code == LIB_BYTE_ORDER_MARK ||
           lib_is_between(code, 0x2000, 0x200B) || // the en space to the zero-width space
           code == 0x202F ||                       // the narrow no-break space
           code == 0x3000;                         // the ideographic space
}

LIB_INLINE bool lib_is_control(uint32_t code) {
    return code < ' ' || lib_is_between(code, LIB_DELETE, LIB_NO_BREAK_SPACE - 1);
}

// Could a reader miss this character, or take it for a plain space?
LIB_SHARED bool lib_is_invisible(uint32_t code) {
    static const uint16_t ranges[][2] = {
        {0x0000, 0x001F}, // controls
        {0x007F, 0x00A0}, // more controls, and the no-break space
        {0x00AD, 0x00AD}, // the soft hyphen
        {0x2000, 0x200F}, // spaces, joiners and marks of direction
        {0x2028, 0x202F}, // separators and more marks of direction
        {0x205F, 0x206F}, // the word joiner and its kin
        {0x3000, 0x3000}, // the ideographic space
        {0xFE00, 0xFE0F}, // variation selectors
        {0xFEFF, 0xFEFF}, // the byte order mark
    };
    for (size_t i = 0; i < LIB_COUNT(ranges); i++) {
        if (lib_is_between(code, ranges[i][0], ranges[i][1])) return true;
    }
    return code >= LIB_STRAY_BYTE;
}

// 3 if the text starts with a byte order mark, else 0.
LIB_SHARED size_t lib_bom_length(const char *text, size_t length) {
    return length >= 3 && lib_same(text, "\xEF\xBB\xBF", 3) ? 3 : 0;
}

// True if the text has UTF-16's byte order mark, or its zero in every other byte.
LIB_SHARED bool lib_is_utf16(const char *text, size_t length) {
    if (length < 2) return false;
    if (lib_same(text, "\xFF\xFE", 2) || lib_same(text, "\xFE\xFF", 2)) return true;
    if (length < 4) return false;
    bool little_endian = text[0] && !text[1] && text[2] && !text[3];
    bool big_endian = !text[0] && text[1] && !text[2] && text[3];
    return little_endian || big_endian;
}
