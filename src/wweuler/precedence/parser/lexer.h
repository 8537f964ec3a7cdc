// The default lexer. A token is the longest terminal that the text spells, or a longer name, number
// or string if the grammar has a terminal for that class of words.
#pragma once
#include "lexemes.h"
#include "tables.h"

typedef struct wwe_scanner {
    const wwe_tables *tables;
    const char *text;
    size_t length, at;
    uint16_t classes[WWE_CLASS_COUNT]; // the first terminal for each, or WWE_UNKNOWN
} wwe_scanner;

// A way to read the text from some place up to `end`.
typedef struct wwe_match {
    unsigned terminal; // WWE_UNKNOWN while there is none
    size_t end;
} wwe_match;

// Readies a scanner that has its tables and its text.
static void wwe_find_classes(wwe_scanner *scanner) {
    const wwe_tables *tables = scanner->tables;
    for (size_t i = 0; i < WWE_CLASS_COUNT; i++) scanner->classes[i] = WWE_UNKNOWN;
    for (unsigned symbol = tables->first_terminal; symbol < tables->symbol_count; symbol++) {
        uint16_t *first = &scanner->classes[wwe_word_class_of(tables, symbol)];
        if (*first == WWE_UNKNOWN) *first = (uint16_t)symbol;
    }
}

// The name, number or string at `start`, if the grammar has a terminal for it.
LIB_INLINE wwe_match wwe_match_class(const wwe_scanner *scanner, size_t start) {
    const char *text = scanner->text;
    wwe_match match = {WWE_UNKNOWN, start};
    if (lib_is_digit((unsigned char)text[start])) {
        match.terminal = scanner->classes[WWE_CLASS_NUMBER];
        if (match.terminal != WWE_UNKNOWN) match.end = wwe_number_end(text, scanner->length, start);
    } else if (text[start] == '"') {
        match.terminal = scanner->classes[WWE_CLASS_STRING];
        if (match.terminal != WWE_UNKNOWN) match.end = wwe_string_end(text, scanner->length, start);
    } else {
        match.terminal = scanner->classes[WWE_CLASS_NAME];
        if (match.terminal != WWE_UNKNOWN) match.end = wwe_name_end(text, scanner->length, start);
    }
    if (match.end == start) match.terminal = WWE_UNKNOWN;
    return match;
}

// Makes `terminal` the best match if the text spells it, and it is no shorter. So a keyword beats a
// name of the same length.
LIB_INLINE void wwe_try_terminal(const wwe_scanner *scanner, size_t start, unsigned terminal,
                                 wwe_match *best) {
    const char *name = scanner->tables->names[terminal];
    size_t length = wwe_prefix_length(scanner->text + start, scanner->length - start, name);
    if (!length || start + length < best->end) return;
    best->terminal = terminal;
    best->end = start + length;
}

static wwe_match wwe_longest_match(const wwe_scanner *scanner, size_t start) {
    const wwe_tables *tables = scanner->tables;
    wwe_match best = wwe_match_class(scanner, start);
    for (unsigned symbol = tables->first_terminal; symbol < tables->symbol_count; symbol++) {
        if (wwe_is_token(tables, symbol)) wwe_try_terminal(scanner, start, symbol, &best);
    }
    return best;
}

// Finds the next token and its place. Returns its terminal, WWE_END or WWE_UNKNOWN.
static unsigned wwe_scan(wwe_scanner *scanner, wwe_slot *token) {
    const char *text = scanner->text;
    size_t length = scanner->length;
    for (;;) {
        bool is_first = scanner->at == 0;
        size_t start = wwe_space_end(text, length, scanner->at);
        if (start == length) return WWE_END;

        wwe_match match = wwe_longest_match(scanner, start);
        scanner->at = match.end;
        token->start = (uint32_t)start;
        token->end = (uint32_t)match.end;
        if (match.terminal != WWE_UNKNOWN || text[start] != '$') return match.terminal;

        // The end marks may be typed, or left out.
        if (wwe_space_end(text, length, start + 1) == length) return WWE_END;
        if (!is_first) return WWE_UNKNOWN;
        scanner->at = start + 1;
    }
}
