// A program's text, and what stands between its symbols: blanks (9.4d) and pragments (9.2).
#ifndef A68_SOURCE_H
#define A68_SOURCE_H

#include "base.h"

enum {
    A68_NO_BREAK_SPACE = 0xA0,
    A68_CENT_SIGN = 0xA2,
    A68_DECIMAL_EXPONENT_SIGN = 0x23E8,
    A68_ZERO_WIDTH_NO_BREAK_SPACE = 0xFEFF // a byte order mark
};

typedef struct a68_source {
    const char *text;
    size_t length;
    bool is_prelude; // then ? is the letter aleph
} a68_source;

// The character at this offset, or 0 from the end on.
static inline uint32_t a68_code_at(const a68_source *source, size_t at) {
    if (at >= source->length) return 0;
    return a68_decode(source->text, source->length, &at);
}

// The offset of the next character.
static inline size_t a68_after(const a68_source *source, size_t at) {
    if (at < source->length) a68_decode(source->text, source->length, &at);
    return at;
}

static inline bool a68_stands_at(const a68_source *source, size_t at, const char *string) {
    return a68_starts_with(source->text + at, source->length - at, string);
}

static inline bool a68_is_blank(uint32_t code) {
    return code == ' ' || a68_is_line_end(code) || code == '\t' || code == '\f' || code == '\v' ||
           code == A68_NO_BREAK_SPACE || code == A68_ZERO_WIDTH_NO_BREAK_SPACE;
}

static inline size_t a68_skip_blanks(const a68_source *source, size_t at) {
    while (a68_is_blank(a68_code_at(source, at))) at = a68_after(source, at);
    return at;
}

// ---- Words

static inline bool a68_is_aleph(const a68_source *source, uint32_t code) {
    return source->is_prelude && code == '?';
}

static inline bool a68_starts_bold_word(const a68_source *source, size_t at) {
    if (a68_is_aleph(source, a68_code_at(source, at))) at++;
    return a68_is_capital(a68_code_at(source, at));
}

// Digits belong to a bold word (9.4.2.2b), so TO10 is one.
static inline size_t a68_end_of_bold_word(const a68_source *source, size_t at) {
    for (;; at++) {
        uint32_t code = a68_code_at(source, at);
        if (!a68_is_capital(code) && !a68_is_digit(code) && code != '_' &&
            !a68_is_aleph(source, code))
            return at;
    }
}

static inline bool a68_starts_tag(const a68_source *source, size_t at) {
    uint32_t code = a68_code_at(source, at);
    return a68_is_small(code) || (a68_is_aleph(source, code) && !a68_starts_bold_word(source, at));
}

// Blanks may stand inside a tag (9.4.2.2a). Those after it are not part of it.
static inline size_t a68_end_of_tag(const a68_source *source, size_t end) {
    for (;;) {
        size_t next = a68_skip_blanks(source, end);
        uint32_t code = a68_code_at(source, next);
        if (!a68_starts_tag(source, next) && !a68_is_digit(code) && code != '_') return end;
        end = next + 1;
    }
}

// ---- Pragments

// "comment" or "pragmat" if this bold word opens one, or else NULL.
static inline const char *a68_pragment_spelled(const char *word, size_t length) {
    static const struct {
        const char *word, *kind;
    } pragments[] = {
        {"CO", "comment"},
        {"COMMENT", "comment"},
        {"PR", "pragmat"},
        {"PRAGMAT", "pragmat"},
    };
    for (size_t i = 0; i < A68_COUNT(pragments); i++) {
        if (a68_is_string(word, length, pragments[i].word)) return pragments[i].kind;
    }
    return NULL;
}

// The end of the bold word, or else of the one character, at this offset.
static inline size_t a68_end_of_mark(const a68_source *source, size_t at) {
    if (a68_is_capital(a68_code_at(source, at))) return a68_end_of_bold_word(source, at);
    return a68_after(source, at);
}

// "comment" or "pragmat" if one opens here, or else NULL.
static inline const char *a68_pragment_at(const a68_source *source, size_t at) {
    uint32_t code = a68_code_at(source, at);
    if (code == '#' || code == A68_CENT_SIGN) return "comment";
    if (!a68_is_capital(code)) return NULL;
    return a68_pragment_spelled(source->text + at, a68_end_of_bold_word(source, at) - at);
}

// The end of the pragment that opens here, or `opening` itself if nothing closes it.
static inline size_t a68_end_of_pragment(const a68_source *source, size_t opening) {
    size_t length = a68_end_of_mark(source, opening) - opening;
    for (size_t at = opening + length, end; at < source->length; at = end) {
        end = a68_end_of_mark(source, at);
        if (end - at != length) continue;
        size_t same = 0;
        while (same < length && source->text[at + same] == source->text[opening + same]) same++;
        if (same == length) return end;
    }
    return opening;
}

// Passes blanks and pragments. Stops at a pragment that is not closed.
static inline size_t a68_next_symbol(const a68_source *source, size_t at) {
    for (;;) {
        at = a68_skip_blanks(source, at);
        if (!a68_pragment_at(source, at)) return at;
        size_t end = a68_end_of_pragment(source, at);
        if (end == at) return at;
        at = end;
    }
}

// For a rough reading of a faulty text: passes a whole string, or else one mark.
static inline size_t a68_skip_roughly(const a68_source *source, size_t at) {
    if (a68_code_at(source, at) != '"') return a68_end_of_mark(source, at);
    do at++;
    while (at < source->length && source->text[at] != '"');
    return a68_after(source, at);
}

#endif
