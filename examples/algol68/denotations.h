// Scanning denotations (8) and format texts (10.3.4). The Report's rules parse them, so each of
// their symbols is a lexeme.
#ifndef A68_DENOTATIONS_H
#define A68_DENOTATIONS_H

#include "scanner.h"

// The terminal of a character glyph (8.1.4.1c), or else A68_OTHER_CHARACTER.
static inline a68_terminal a68_glyph(uint32_t code) {
    if (a68_is_small(code)) return (a68_terminal)(A68_LETTER_A + (code - 'a'));
    if (a68_is_digit(code)) return (a68_terminal)(A68_DIGIT_0 + (code - '0'));
    switch (code) {
    case '.': return A68_POINT;
    case '(': return A68_OPEN;
    case ')': return A68_CLOSE;
    case ',': return A68_COMMA;
    case ' ':
    case A68_NO_BREAK_SPACE: return A68_SPACE;
    case '+': return A68_PLUS;
    case '-': return A68_MINUS;
    default: return A68_OTHER_CHARACTER;
    }
}

// ---- Strings

// A change to a new line or page means nothing, even here (9.4d).
static inline void a68_scan_string(a68_scanner *scanner) {
    const a68_source *source = &scanner->source;
    size_t opening = scanner->at;
    a68_add_character(scanner, A68_QUOTE, opening);

    while (!scanner->status) {
        size_t at = scanner->at;
        uint32_t code = a68_code_at(source, at);
        if (at == source->length) {
            a68_reject(scanner, opening, "this string is not closed: expected \" (Report 8.3.1a)");
        } else if (a68_stands_at(source, at, "\"\"")) {
            a68_add_lexeme(scanner, A68_QUOTE_IMAGE, NULL, at, at + 2);
        } else if (code == '"') {
            a68_add_character(scanner, A68_QUOTE, at);
            return;
        } else if (a68_is_line_end(code) || code == '\f') {
            if (!scanner->has_long_string) scanner->long_string = opening;
            scanner->has_long_string = true;
            scanner->at++;
        } else {
            a68_add_character(scanner, a68_glyph(code), at);
        }
    }
}

// ---- Numbers. We look past pragments, so that `1 #c# 2` is a fault and not 12.

static inline uint32_t a68_next_code(const a68_scanner *scanner, size_t from) {
    return a68_code_at(&scanner->source, a68_next_symbol(&scanner->source, from));
}

// Adds the next symbol of a number as this terminal.
static inline void a68_continue_number(a68_scanner *scanner, a68_terminal terminal) {
    size_t at = a68_next_symbol(&scanner->source, scanner->at);
    if (a68_follows_pragment(scanner, at))
        a68_reject_pragment(scanner, "inside a denotation (Report 9.1)");
    a68_pass_to(scanner, at);
    a68_add_character(scanner, terminal, at);
}

static inline bool a68_is_radix_digit(uint32_t code) {
    return a68_is_digit(code) || (code >= 'a' && code <= 'f');
}

static inline void a68_scan_digits(a68_scanner *scanner, bool (*is_digit)(uint32_t)) {
    while (!scanner->status) {
        uint32_t code = a68_next_code(scanner, scanner->at);
        if (!is_digit(code)) return;
        a68_continue_number(scanner, a68_glyph(code));
    }
}

// The terminal that begins an exponent part (8.1.2.1g), if one is next; or else A68_NO_TERMINAL.
static inline a68_terminal a68_exponent_mark(const a68_scanner *scanner) {
    const a68_source *source = &scanner->source;
    size_t at = a68_next_symbol(source, scanner->at);
    uint32_t mark = a68_code_at(source, at);
    if (mark == '\\' || mark == A68_DECIMAL_EXPONENT_SIGN) return A68_TIMES_TEN;
    if (mark != 'e' && mark != 'E') return A68_NO_TERMINAL;

    // A capital may serve as a letter (9.4c), unless it is an operator of this program.
    bool is_alone = a68_end_of_bold_word(source, at) == at + 1;
    if (is_alone && scanner->e_has_priority) return A68_NO_TERMINAL;

    size_t power = a68_next_symbol(source, at + 1);
    uint32_t first = a68_code_at(source, power);
    if (first == '+' || first == '-') first = a68_next_code(scanner, power + 1);
    return a68_is_digit(first) ? A68_LETTER_E : A68_NO_TERMINAL;
}

// An integral, real or bits denotation, without its sizes. It starts with a digit or a point.
static inline void a68_scan_number(a68_scanner *scanner) {
    a68_scan_digits(scanner, a68_is_digit);

    size_t next = a68_next_symbol(&scanner->source, scanner->at);
    uint32_t code = a68_code_at(&scanner->source, next);
    if (code == 'r' && a68_is_radix_digit(a68_next_code(scanner, next + 1))) {
        a68_continue_number(scanner, A68_LETTER_R);
        a68_scan_digits(scanner, a68_is_radix_digit);
        return;
    }

    if (code == '.' && a68_is_digit(a68_next_code(scanner, next + 1))) {
        a68_continue_number(scanner, A68_POINT);
        a68_scan_digits(scanner, a68_is_digit);
    }

    a68_terminal exponent = a68_exponent_mark(scanner);
    if (exponent == A68_NO_TERMINAL) return;
    a68_continue_number(scanner, exponent);
    uint32_t sign = a68_next_code(scanner, scanner->at);
    if (sign == '+' || sign == '-') a68_continue_number(scanner, a68_glyph(sign));
    a68_scan_digits(scanner, a68_is_digit);
}

// ---- Formats

static inline void a68_open_format(a68_scanner *scanner) {
    a68_level format = {(uint32_t)scanner->at, true, false, false};
    a68_add_character(scanner, A68_FORMATTER, scanner->at);
    a68_open_level(scanner, format);
}

static inline void a68_reject_open_format(a68_scanner *scanner, const a68_level *format) {
    a68_reject(scanner, format->opening,
               "this format is not closed: expected $ (Report 10.3.4.1.1a)");
}

// Something here cannot stand in a format. If the rest of the text has its formatters in pairs,
// then the true fault is that this format was never closed.
static inline void a68_reject_in_format(a68_scanner *scanner) {
    const a68_source *source = &scanner->source;
    bool is_closed = false;
    for (size_t at = scanner->at; at < source->length && !a68_pragment_at(source, at);) {
        if (source->text[at] == '$') is_closed = !is_closed;
        at = a68_next_symbol(source, a68_skip_roughly(source, at));
    }

    if (!is_closed) {
        a68_reject_open_format(scanner, scanner->level);
    } else if (a68_is_capital(a68_code_at(source, scanner->at))) {
        a68_reject(scanner, scanner->at,
                   "a bold word cannot stand here: a format has small letters (Report 10.3.4)");
    } else {
        a68_reject(
            scanner, scanner->at,
            "this character cannot stand here in a format, unless in quotes (Report 10.3.4)");
    }
}

// The frames and replicators of a format are made of symbols, which no pragment may precede. The
// rules allow one only next to a bracket, a comma or a formatter, and before a literal.
static inline bool a68_format_allows_pragment(a68_terminal previous, uint32_t next) {
    bool is_symbol =
        a68_is_small(next) || a68_is_digit(next) || next == '.' || next == '+' || next == '-';
    return !is_symbol || previous == A68_FORMATTER || previous == A68_COMMA ||
           previous == A68_OPEN || a68_closes(previous);
}

// Scans the next symbol of a format, or a whole literal.
static inline void a68_scan_in_format(a68_scanner *scanner) {
    const a68_source *source = &scanner->source;
    size_t at = scanner->at, end = a68_end_of_mark(source, at);
    a68_terminal previous = a68_last_terminal(scanner);
    a68_terminal terminal = a68_terminal_spelled(source->text + at, end - at);

    // After n and f comes an enclosed clause, and after g a list of units: ordinary text.
    bool awaits_clause = previous == A68_LETTER_N || previous == A68_LETTER_F;
    bool opens_clause =
        terminal == A68_OPEN || terminal == A68_BEGIN || terminal == A68_IF || terminal == A68_CASE;
    if ((awaits_clause && opens_clause) || (previous == A68_LETTER_G && terminal == A68_OPEN)) {
        a68_add_lexeme(scanner, terminal, NULL, at, end);
        a68_open_ordinary_level(scanner);
        return;
    }

    if (terminal == A68_QUOTE) {
        a68_scan_string(scanner);
        return;
    }

    if (terminal == A68_FORMATTER) {
        while (scanner->level->is_collection) a68_close_level(scanner);
        a68_close_level(scanner);
    } else if (terminal == A68_OPEN) {
        a68_level collection = {scanner->level->opening, true, true, false};
        a68_open_level(scanner, collection);
    } else if (terminal == A68_CLOSE && scanner->level->is_collection) {
        a68_close_level(scanner);
    } else if (terminal == A68_CLOSE || a68_glyph(a68_code_at(source, at)) == A68_OTHER_CHARACTER) {
        a68_reject_in_format(scanner);
    }
    a68_add_character(scanner, terminal, at);
}

#endif
