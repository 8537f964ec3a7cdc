// The words of a grammar, from text or from C data.
#pragma once
#include "grammar.h"

typedef enum wwe_word_kind {
    WWE_WORD_LEFT, // a left side, which starts a rule
    WWE_WORD_BAR,  // starts another rule with the same left side
    WWE_WORD_SYMBOL,
    WWE_WORD_QUOTED,
    WWE_WORD_END,
    WWE_WORD_FAULT
} wwe_word_kind;

typedef struct wwe_words {
    const char *const *data; // NULL for a text
    const char *text;
    size_t length, at;
    unsigned line;
    size_t line_start, word_start;
    bool within_rule, any_rule;
    const char *word; // without its quotes
    size_t word_length;
    const char *fault;
} wwe_words;

// The character at `at`; the end of the text reads as a line end.
static uint32_t wwe_peek(const wwe_words *words, size_t at) {
    return at < words->length ? lib_decode(words->text, words->length, &at) : '\n';
}

static size_t wwe_after(const wwe_words *words, size_t at) {
    lib_decode(words->text, words->length, &at);
    return at;
}

static bool wwe_is_gap(uint32_t code) {
    return lib_is_blank(code) || lib_is_line_end(code);
}

static bool wwe_is_name_part(uint32_t code) {
    return lib_is_ascii_letter(code) || lib_is_digit(code) || code == '_' || code >= 0x80;
}

// The length of `prefix` if the text starts with it, else 0.
static size_t wwe_prefix_length(const char *text, size_t length, const char *prefix) {
    size_t same = 0;
    for (; prefix[same]; same++) {
        if (same == length || text[same] != prefix[same]) return 0;
    }
    return same;
}

static bool wwe_spells(const char *text, size_t length, const char *word) {
    return length && wwe_prefix_length(text, length, word) == length;
}

static size_t wwe_arrow_length(const wwe_words *words, size_t at) {
    static const char arrows[][4] = {"->", "::=", "\xE2\x86\x92", "\xE2\x9F\xB6"};
    size_t length = 0;
    for (size_t i = 0; !length && i < LIB_COUNT(arrows); i++)
        length = wwe_prefix_length(words->text + at, words->length - at, arrows[i]);
    return length;
}

// The length of a name in angle brackets, which may hold spaces, or 0.
static size_t wwe_bracketed_length(const wwe_words *words, size_t start) {
    if (wwe_peek(words, start) != '<' || !wwe_is_name_part(wwe_peek(words, start + 1))) return 0;
    for (size_t at = start + 1;; at = wwe_after(words, at)) {
        uint32_t code = wwe_peek(words, at);
        if (code == '>') return lib_is_blank(wwe_peek(words, at - 1)) ? 0 : at + 1 - start;
        if (!wwe_is_name_part(code) && code != ' ' && code != '-' && code != '\'') return 0;
    }
}

// 1 for the single quotes, straight or curly, 2 for the double ones, else 0.
static unsigned wwe_quote_kind(uint32_t code) {
    if (code == '\'' || code == 0x2018 || code == 0x2019) return 1;
    return code == '"' || code == 0x201C || code == 0x201D ? 2 : 0;
}

static bool wwe_is_escape(const char *text, size_t length, size_t at) {
    return text[at] == '\\' && at + 1 < length &&
           (text[at + 1] == '\\' || text[at + 1] == '\'' || text[at + 1] == '"');
}

static wwe_word_kind wwe_word_fault(wwe_words *words, const char *fault) {
    words->fault = fault;
    return WWE_WORD_FAULT;
}

static wwe_word_kind wwe_take_word(wwe_words *words, size_t start, size_t end, wwe_word_kind kind) {
    words->word = words->text + start;
    words->word_length = end - start;
    for (size_t at = start; at < end; at = wwe_after(words, at)) {
        uint32_t code = wwe_peek(words, at);
        if (code >= ' ' && code != 0x7F && code < LIB_STRAY_BYTE) continue;
        words->word_start = at;
        return wwe_word_fault(words, code < 0x80 ? "a symbol cannot hold a control character"
                                                 : "this text is not UTF-8");
    }
    return kind;
}

static wwe_word_kind wwe_read_quoted(wwe_words *words) {
    uint32_t opening = wwe_peek(words, words->at);
    size_t start = wwe_after(words, words->at), at = start;
    for (;; at = wwe_after(words, at)) {
        uint32_t code = wwe_peek(words, at);
        if (lib_is_line_end(code)) return wwe_word_fault(words, "this quote is not closed");
        bool closes =
            opening < 0x80 ? code == opening : wwe_quote_kind(code) == wwe_quote_kind(opening);
        if (closes && (at > start || wwe_peek(words, wwe_after(words, at)) != code)) break;
        bool lone_backslash = at == start && wwe_is_gap(wwe_peek(words, at + 2));
        if (wwe_is_escape(words->text, words->length, at) && !lone_backslash) at++;
    }
    words->at = wwe_after(words, at);
    return wwe_take_word(words, start, at, WWE_WORD_QUOTED);
}

// A word without quotes. On the left it ends at the arrow; on the right an arrow is a symbol.
static wwe_word_kind wwe_read_bare(wwe_words *words, wwe_word_kind kind) {
    size_t start = words->at, at = start + wwe_bracketed_length(words, start);
    if (wwe_peek(words, start) == '|') {
        while (wwe_peek(words, at) == '|') at++;
        if (at == start + 1) kind = WWE_WORD_BAR;
    } else if (at == start) {
        while (!wwe_is_gap(wwe_peek(words, at)) && wwe_peek(words, at) != '|' &&
               !wwe_bracketed_length(words, at) &&
               !(kind == WWE_WORD_LEFT && wwe_arrow_length(words, at))) {
            at = wwe_after(words, at);
        }
    }
    words->at = at;
    return wwe_take_word(words, start, at, kind);
}

// A quote that stands alone is a symbol, as in the paper's first example.
static bool wwe_at_quoted(const wwe_words *words) {
    return wwe_quote_kind(wwe_peek(words, words->at)) &&
           !wwe_is_gap(wwe_peek(words, wwe_after(words, words->at)));
}

static void wwe_skip_blanks(wwe_words *words) {
    while (lib_is_blank(wwe_peek(words, words->at))) words->at = wwe_after(words, words->at);
    words->word_start = words->at;
}

static wwe_word_kind wwe_read_left(wwe_words *words) {
    words->within_rule = true;
    if (wwe_peek(words, words->at) == '|') {
        words->at++;
        return words->any_rule ? WWE_WORD_BAR
                               : wwe_word_fault(words, "no rule comes before this |");
    }
    words->any_rule = true;
    if (wwe_at_quoted(words)) return wwe_word_fault(words, "a left side cannot be in quotes");
    if (wwe_read_bare(words, WWE_WORD_LEFT) == WWE_WORD_FAULT) return WWE_WORD_FAULT;
    if (!words->word_length) return wwe_word_fault(words, "expected a left side before the arrow");
    size_t start = words->word_start;
    wwe_skip_blanks(words);
    size_t arrow = wwe_arrow_length(words, words->at);
    if (!arrow) return wwe_word_fault(words, "expected -> or ::= after the left side");
    words->at += arrow;
    words->word_start = start;
    return WWE_WORD_LEFT;
}

// '', epsilon, and the paper's capital lambda.
static bool wwe_is_empty_word(const wwe_words *words, wwe_word_kind kind) {
    if (kind == WWE_WORD_QUOTED) return !words->word_length;
    return kind == WWE_WORD_SYMBOL && (wwe_spells(words->word, words->word_length, "\xCE\xB5") ||
                                       wwe_spells(words->word, words->word_length, "\xCE\x9B"));
}

static wwe_word_kind wwe_next_datum(wwe_words *words) {
    if (words->within_rule && !words->data[words->at]) {
        words->at++;
        words->within_rule = false;
    }
    words->word = words->data[words->at];
    if (!words->word) return WWE_WORD_END;
    words->word_length = lib_string_length(words->word);
    if (!words->word_length) return wwe_word_fault(words, "a symbol needs a name");
    words->at++;
    wwe_word_kind kind = words->within_rule ? WWE_WORD_SYMBOL : WWE_WORD_LEFT;
    words->within_rule = true;
    return kind;
}

static wwe_word_kind wwe_next_word(wwe_words *words) {
    if (words->data) return wwe_next_datum(words);
    for (;;) {
        wwe_skip_blanks(words);
        if (words->at == words->length) return WWE_WORD_END;
        uint32_t code = wwe_peek(words, words->at);
        if (code == '#') {
            while (!lib_is_line_end(wwe_peek(words, words->at))) words->at++;
        } else if (lib_is_line_end(code)) {
            words->at +=
                code == '\r' && words->at + 1 < words->length && words->text[words->at + 1] == '\n'
                    ? 2
                    : 1;
            words->line++;
            words->line_start = words->at;
            words->within_rule = false;
        } else if (!words->within_rule) {
            return wwe_read_left(words);
        } else {
            wwe_word_kind kind = wwe_at_quoted(words) ? wwe_read_quoted(words)
                                                      : wwe_read_bare(words, WWE_WORD_SYMBOL);
            if (!wwe_is_empty_word(words, kind)) return kind;
        }
    }
}

// Would this name, on a right side, read as one symbol of the same spelling?
static bool wwe_reads_bare(const char *name) {
    wwe_words words;
    lib_fill(&words, 0, sizeof words);
    words.text = name;
    words.length = lib_string_length(name);
    words.within_rule = true;
    return wwe_next_word(&words) == WWE_WORD_SYMBOL && words.word_length == words.length;
}
