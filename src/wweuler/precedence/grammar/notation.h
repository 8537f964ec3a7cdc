// The words of a grammar, from text or from C data. A line of the text is
//
//     line   = [ left arrow | "|" ] { symbol | quoted | "|" } [ "#" comment ]
//     arrow  = "->" | "::=" | one of Unicode's two arrows to the right
//     symbol = a name in < >, a run of two or more |, or any run of other characters
//
// A symbol keeps its exact spelling, since the input will be compared with it.
#pragma once
#include "../../../common/assert.h"
#include "../../../common/spelling.h"
#include "../parser/lexemes.h"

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
    size_t length, at; // `at` counts bytes of the text, or items of the data
    unsigned line;
    size_t line_start;
    bool within_rule, has_seen_rule;

    const char *word; // the latest, without its quotes
    size_t word_length;
    size_t place;      // where that word or its fault is, for a message
    const char *fault; // the message for WWE_WORD_FAULT
    bool names_word;   // that message is to end with the latest word
} wwe_words;

// The signs that a backslash protects within quotes.
#define WWE_QUOTED_ESCAPES "\\'\""

// The epsilon of textbooks and the capital lambda of the paper both mean the empty string.
#define WWE_SMALL_EPSILON "\xCE\xB5"
#define WWE_CAPITAL_LAMBDA "\xCE\x9B"

// ---- Characters

static uint32_t wwe_exact_at(const wwe_words *words, size_t at) {
    return lib_read_exact(words->text, words->length, &at);
}

// The end of the text reads as a line end.
static uint32_t wwe_plain_at(const wwe_words *words, size_t at) {
    return at < words->length ? lib_peek_plain(words->text, words->length, at) : '\n';
}

static size_t wwe_after_character(const wwe_words *words, size_t at) {
    lib_read_plain(words->text, words->length, &at);
    return at;
}

static bool wwe_is_space_at(const wwe_words *words, size_t at) {
    return lib_is_one_of(wwe_plain_at(words, at), " \n");
}

static bool wwe_is_name_part(uint32_t code) {
    return code > LIB_DELETE ? code != LIB_END_OF_TEXT : wwe_is_name_byte((unsigned)code);
}

// The end of the arrow at `at`, or `at` if there is none.
static size_t wwe_arrow_end(const wwe_words *words, size_t at) {
    const uint32_t rightwards_arrow = 0x2192, long_rightwards_arrow = 0x27F6;
    uint32_t code = wwe_plain_at(words, at);
    size_t second = wwe_after_character(words, at);
    if (code == rightwards_arrow || code == long_rightwards_arrow) return second;
    if (code == '-' && wwe_plain_at(words, second) == '>') return second + 1;
    return at + wwe_prefix_length(words->text + at, words->length - at, "::=");
}

// The end of a name in angle brackets, which may hold spaces, or `start` if there is none.
static size_t wwe_bracketed_end(const wwe_words *words, size_t start) {
    if (wwe_exact_at(words, start) != '<') return start;
    if (!wwe_is_name_part(wwe_exact_at(words, start + 1))) return start;
    for (size_t at = start + 1;; at = wwe_after_character(words, at)) {
        uint32_t code = wwe_exact_at(words, at);
        if (code == '>') return words->text[at - 1] == ' ' ? start : at + 1;
        if (!wwe_is_name_part(code) && !lib_is_one_of(code, " -'")) return start;
    }
}

// ---- Words

static wwe_word_kind wwe_word_fault(wwe_words *words, const char *fault) {
    words->fault = fault;
    return WWE_WORD_FAULT;
}

static wwe_word_kind wwe_take_word(wwe_words *words, size_t start, size_t end, wwe_word_kind kind) {
    LIB_ASSERT(start <= end && end <= words->length);
    words->word = words->text + start;
    words->word_length = end - start;
    for (size_t at = start; at < end; at = wwe_after_character(words, at)) {
        uint32_t code = wwe_exact_at(words, at);
        bool is_control = code < ' ' || code == LIB_DELETE;
        if (!is_control && code < LIB_STRAY_BYTE) continue;
        words->place = at;
        return wwe_word_fault(words, is_control ? "a symbol cannot hold a control character"
                                                : "this byte is not UTF-8: save the file as that");
    }
    return kind;
}

// A quote that stands alone is a symbol, as in the paper's first example.
static bool wwe_at_quoted(const wwe_words *words) {
    return lib_is_one_of(wwe_plain_at(words, words->at), "'\"") &&
           !wwe_is_space_at(words, wwe_after_character(words, words->at));
}

static wwe_word_kind wwe_read_quoted(wwe_words *words) {
    uint32_t opening = wwe_exact_at(words, words->at);
    size_t start = wwe_after_character(words, words->at), at = start;

    // ''' and '\' are each one sign in quotes.
    uint32_t first = wwe_exact_at(words, start);
    size_t second = wwe_after_character(words, start);
    if (lib_closes_quote(opening, first) && wwe_exact_at(words, second) == first) at = second;
    if (first == '\\' && wwe_is_space_at(words, second + 1)) at = second;

    while (!lib_closes_quote(opening, wwe_exact_at(words, at))) {
        if (wwe_plain_at(words, at) == '\n')
            return wwe_word_fault(words, "this quote is not closed on its line");
        lib_read_quoted_character(words->text, words->length, &at, WWE_QUOTED_ESCAPES);
    }
    words->at = wwe_after_character(words, at);
    return wwe_take_word(words, start, at, WWE_WORD_QUOTED);
}

// On the left a word ends at the arrow. On the right an arrow is a symbol like any other.
static bool wwe_ends_bare_word(const wwe_words *words, size_t at, wwe_word_kind kind) {
    if (wwe_is_space_at(words, at) || words->text[at] == '|') return true;
    if (wwe_bracketed_end(words, at) > at) return true;
    if (wwe_exact_at(words, at) == LIB_MINUS_SIGN) return false; // within a word, it is itself
    return kind == WWE_WORD_LEFT && wwe_arrow_end(words, at) > at;
}

// A word without quotes, of the given kind unless it is a bar.
static wwe_word_kind wwe_read_bare(wwe_words *words, wwe_word_kind kind) {
    size_t start = words->at, end = wwe_bracketed_end(words, start);
    if (words->text[start] == '|') {
        while (wwe_exact_at(words, end) == '|') end++;
        if (end == start + 1) kind = WWE_WORD_BAR;
    } else if (end == start) {
        while (!wwe_ends_bare_word(words, end, kind)) end = wwe_after_character(words, end);
    }
    words->at = end;
    return wwe_take_word(words, start, end, kind);
}

static void wwe_skip_blanks(wwe_words *words) {
    while (wwe_plain_at(words, words->at) == ' ') words->at = wwe_after_character(words, words->at);
    words->place = words->at;
}

// What a line starts with: a left side and its arrow, or a bar.
static wwe_word_kind wwe_read_left(wwe_words *words) {
    words->within_rule = true;
    if (words->text[words->at] == '|') {
        words->at++;
        if (!words->has_seen_rule) return wwe_word_fault(words, "no rule comes before this |");
        return WWE_WORD_BAR;
    }

    size_t start = words->at;
    words->has_seen_rule = true;
    if (wwe_at_quoted(words))
        return wwe_word_fault(words, "a left side cannot be in quotes, which make a terminal");
    if (wwe_read_bare(words, WWE_WORD_LEFT) == WWE_WORD_FAULT) return WWE_WORD_FAULT;
    if (!words->word_length) return wwe_word_fault(words, "expected a left side before the arrow");

    wwe_skip_blanks(words);
    size_t end = wwe_arrow_end(words, words->at);
    if (end == words->at) {
        words->names_word = true;
        return wwe_word_fault(words, "expected -> or ::= after the left side");
    }
    words->at = end;
    words->place = start;
    return WWE_WORD_LEFT;
}

static bool wwe_is_empty_word(const wwe_words *words, wwe_word_kind kind) {
    if (kind == WWE_WORD_QUOTED) return !words->word_length;
    if (kind != WWE_WORD_SYMBOL) return false;
    return wwe_spells(words->word, words->word_length, WWE_SMALL_EPSILON) ||
           wwe_spells(words->word, words->word_length, WWE_CAPITAL_LAMBDA);
}

static wwe_word_kind wwe_next_word_of_text(wwe_words *words) {
    for (;;) {
        wwe_skip_blanks(words);
        if (words->at == words->length) return WWE_WORD_END;
        uint32_t code = wwe_plain_at(words, words->at);
        if (code == '#') {
            while (wwe_plain_at(words, words->at) != '\n') words->at++;
        } else if (code == '\n') {
            words->at = wwe_after_character(words, words->at);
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

// One NULL ends a rule, and a second the grammar.
static wwe_word_kind wwe_next_word_of_data(wwe_words *words) {
    if (words->within_rule && !words->data[words->at]) {
        words->at++;
        words->within_rule = false;
    }
    words->word = words->data[words->at];
    if (!words->word) return WWE_WORD_END;

    words->at++;
    words->word_length = lib_string_length(words->word);
    if (!words->word_length) return wwe_word_fault(words, "a symbol needs a name");
    wwe_word_kind kind = words->within_rule ? WWE_WORD_SYMBOL : WWE_WORD_LEFT;
    words->within_rule = true;
    return kind;
}

static wwe_word_kind wwe_next_word(wwe_words *words) {
    return words->data ? wwe_next_word_of_data(words) : wwe_next_word_of_text(words);
}

static void wwe_open_text_words(wwe_words *words, const char *text, size_t length) {
    lib_fill(words, 0, sizeof *words);
    words->text = text;
    words->length = length;
    words->line = 1;
}

static void wwe_open_data_words(wwe_words *words, const char *const *data) {
    lib_fill(words, 0, sizeof *words);
    words->data = data;
}

// Would this name, on a right side, read as one symbol of the same spelling?
static bool wwe_reads_bare(const char *name) {
    wwe_words words;
    wwe_open_text_words(&words, name, lib_string_length(name));
    words.within_rule = true;
    return wwe_next_word(&words) == WWE_WORD_SYMBOL && words.word_length == words.length;
}

// The same on a left side, where an arrow would end it.
static bool wwe_reads_as_left(const char *name) {
    wwe_words words;
    wwe_open_text_words(&words, name, lib_string_length(name));
    if (wwe_at_quoted(&words)) return false;
    return wwe_read_bare(&words, WWE_WORD_LEFT) == WWE_WORD_LEFT && words.at == words.length;
}
