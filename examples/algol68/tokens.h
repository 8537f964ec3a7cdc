// Scanning ordinary text: tags, bold words, operators and punctuation (9.4).
#ifndef A68_TOKENS_H
#define A68_TOKENS_H

#include "denotations.h"
#include "stropping.h"

// Adds a terminal, and follows the brackets and the declarations of operators.
static inline void a68_add_token(a68_scanner *scanner, a68_terminal terminal, size_t end) {
    a68_add_lexeme(scanner, terminal, NULL, scanner->at, end);
    if (a68_opens(terminal)) {
        a68_open_ordinary_level(scanner);
    } else if (a68_closes(terminal)) {
        a68_close_level(scanner);
    } else if (terminal == A68_OP || terminal == A68_PRIO) {
        scanner->level->declares_operators = scanner->awaits_definition = true;
    } else if (terminal == A68_COMMA && scanner->level->declares_operators) {
        scanner->awaits_definition = true;
    } else if (terminal == A68_SEMICOLON) {
        scanner->level->declares_operators = scanner->awaits_definition = false;
    } else if (terminal == A68_BECOMES) {
        scanner->awaits_definition = false;
    }
}

// ---- Bold words

static inline void a68_scan_bold_word(a68_scanner *scanner) {
    const a68_source *source = &scanner->source;
    size_t start = scanner->at, end = a68_end_of_bold_word(source, start);
    const char *word = source->text + start;

    a68_terminal terminal = a68_terminal_spelled(word, end - start);
    if (terminal != A68_NO_TERMINAL) {
        a68_add_token(scanner, terminal, end);
        return;
    }

    // The sizes before a standard indication are part of its symbol (9.4.2.2c).
    a68_terminal size = a68_last_terminal(scanner);
    if ((size == A68_LONG || size == A68_SHORT) && a68_standard_spelled(word, end - start)) {
        while (a68_last_terminal(scanner) == size) start = a68_remove_lexeme(scanner);
    }

    if (scanner->awaits_definition && a68_is_string(word, end - start, "E")) {
        size_t equals = a68_next_symbol(source, end);
        if (a68_code_at(source, equals) == '=' && a68_is_digit(a68_next_code(scanner, equals + 1)))
            scanner->e_has_priority = true;
    }
    a68_add_lexeme(scanner, A68_NO_TERMINAL, A68_UNSPELLED, start, end);
}

// ---- Operators

// An operator is a DYAD, then perhaps a NOMAD, then perhaps := or =: (9.4.2.1F). We take the
// longest, as no operand can begin with what it adds. But in a declaration an = must be left over,
// so that `OP +=(...)` declares +, and `OP +=:=(...)` declares +=:.
static inline size_t a68_end_of_operator(const a68_scanner *scanner) {
    enum { A68_SUFFIX_LENGTH = 2, A68_MOST_READINGS = 4 };
    const a68_source *source = &scanner->source;
    size_t dyad = a68_after(source, scanner->at);
    const a68_sign *second = a68_sign_of(a68_code_at(source, dyad));

    // The ends of the possible readings, from the longest down.
    size_t ends[A68_MOST_READINGS], count = 0;
    size_t nomad = second && second->is_nomad ? a68_after(source, dyad) : 0;
    if (nomad && (a68_stands_at(source, nomad, ":=") || a68_stands_at(source, nomad, "=:")))
        ends[count++] = nomad + A68_SUFFIX_LENGTH;
    if (a68_stands_at(source, dyad, ":=") || a68_stands_at(source, dyad, "=:"))
        ends[count++] = dyad + A68_SUFFIX_LENGTH;
    if (nomad) ends[count++] = nomad;
    ends[count++] = dyad;

    for (size_t i = 0; scanner->awaits_definition && i < count; i++) {
        if (a68_next_code(scanner, ends[i]) == '=') return ends[i];
    }
    return ends[0];
}

static inline void a68_scan_operator(a68_scanner *scanner) {
    size_t start = scanner->at, end = a68_end_of_operator(scanner);
    const char *sign = scanner->source.text + start;
    a68_terminal terminal = A68_NO_TERMINAL;
    if (a68_is_string(sign, end - start, "=")) terminal = A68_EQUALS;
    if (a68_is_string(sign, end - start, "~")) terminal = A68_TILDE;
    a68_add_lexeme(scanner, terminal, A68_UNSPELLED, start, end);
    scanner->awaits_definition = false;
}

// ---- Punctuation

// Returns false if there is none here.
static inline bool a68_scan_punctuation(a68_scanner *scanner) {
    // A mark comes before those that it begins with.
    static const struct {
        const char *spelling;
        a68_terminal terminal;
    } marks[] = {
        {"(", A68_OPEN},      {")", A68_CLOSE},     {",", A68_COMMA},        {";", A68_SEMICOLON},
        {"[", A68_SUB},       {"]", A68_BUS},       {":/=:", A68_ISNT_SIGN}, {":≠:", A68_ISNT_SIGN},
        {":=:", A68_IS_SIGN}, {":=", A68_BECOMES},  {":", A68_COLON},        {"|:", A68_BAR_COLON},
        {"|", A68_BAR},       {"@", A68_AT_SIGN},   {"○", A68_NIL},          {"∘", A68_NIL},
        {"°", A68_NIL},       {"⏨", A68_TIMES_TEN}, {"\\", A68_TIMES_TEN},   {".", A68_POINT},
    };
    for (size_t i = 0; i < A68_COUNT(marks); i++) {
        if (!a68_stands_at(&scanner->source, scanner->at, marks[i].spelling)) continue;
        a68_add_token(scanner, marks[i].terminal, scanner->at + a68_length(marks[i].spelling));
        return true;
    }
    return false;
}

// ---- Faults

// As U+00E9, with at least four digits.
static inline void a68_append_code_point(a68_text *out, uint32_t code) {
    enum { A68_DIGIT_BITS = 4, A68_LEAST_BITS = 16 };
    unsigned bits = A68_LEAST_BITS;
    while (code >> bits) bits += A68_DIGIT_BITS;
    a68_append_string(out, "U+");
    while (bits) {
        bits -= A68_DIGIT_BITS;
        a68_append_character(out, "0123456789ABCDEF"[code >> bits & 0xF]);
    }
}

static inline void a68_reject_character(a68_scanner *scanner) {
    enum { A68_DELETE = 0x7F };
    const a68_source *source = &scanner->source;
    size_t at = scanner->at, length = a68_after(source, at) - at;
    uint32_t code = a68_code_at(source, at);
    a68_text message = a68_reject(scanner, at, "the character ");

    // A control character or a stray byte would spoil the message.
    bool is_ascii = code > ' ' && code < A68_DELETE;
    if (is_ascii || (length > 1 && code > A68_NO_BREAK_SPACE)) {
        a68_append(&message, source->text + at, length);
        a68_append_string(&message, " ");
    }
    a68_append_string(&message, "(");
    a68_append_code_point(&message, code);
    a68_append_string(&message, ") is no symbol of ALGOL 68 (Report 9.4.1)");

    if (code == '\'')
        a68_append_string(&message, ": characters and strings stand between \" and \"");
    if (code == '{') a68_append_string(&message, ": a comment stands between # and #");
}

static inline void a68_reject_open_pragment(a68_scanner *scanner, size_t at) {
    const a68_source *source = &scanner->source;
    a68_text message = a68_reject(scanner, at, "this ");
    a68_append_string(&message, a68_pragment_at(source, at));
    a68_append_string(&message, " is not closed: expected another ");
    if (a68_code_at(source, at) == A68_CENT_SIGN) {
        a68_append_string(&message, "¢"); // the text may have it in Latin-1
    } else {
        a68_append(&message, source->text + at, a68_end_of_mark(source, at) - at);
    }
    a68_append_string(&message, " (Report 9.2.1b)");
}

// ---- The scan

// Passes blanks and pragments, where the Report allows them.
static inline void a68_scan_gap(a68_scanner *scanner) {
    const a68_source *source = &scanner->source;
    size_t next = a68_next_symbol(source, scanner->at);

    if (a68_follows_pragment(scanner, next)) {
        a68_terminal previous = a68_last_terminal(scanner);
        if (previous == A68_LONG || previous == A68_SHORT) {
            a68_reject_pragment(scanner, "after LONG or SHORT (Report 8.1.0.1a, 9.4.2.2c)");
        } else if (previous == A68_GO) {
            a68_reject_pragment(scanner, "between GO and TO (Report 5.4.4.1b)");
        } else if (scanner->level->is_format &&
                   !a68_format_allows_pragment(previous, a68_code_at(source, next))) {
            a68_reject_pragment(scanner, "inside a picture of a format (Report 9.1)");
        }
    }

    a68_pass_to(scanner, next);
    if (a68_pragment_at(source, next)) a68_reject_open_pragment(scanner, next);
}

// Scans the next token of ordinary text, or a whole denotation.
static inline void a68_scan_token(a68_scanner *scanner) {
    const a68_source *source = &scanner->source;
    size_t at = scanner->at;
    uint32_t code = a68_code_at(source, at);
    const char *stropping = a68_stropping_at(source, at);

    if (stropping) {
        a68_reject(scanner, at, stropping);
    } else if (a68_starts_tag(source, at)) {
        a68_add_lexeme(scanner, A68_NO_TERMINAL, A68_UNSPELLED, at, a68_end_of_tag(source, at));
    } else if (a68_starts_bold_word(source, at)) {
        a68_scan_bold_word(scanner);
    } else if (a68_is_digit(code) ||
               (code == '.' && a68_is_digit(a68_next_code(scanner, at + 1)))) {
        a68_scan_number(scanner);
    } else if (code == '"') {
        a68_scan_string(scanner);
    } else if (code == '$') {
        a68_open_format(scanner);
    } else if (a68_scan_punctuation(scanner)) {
        return;
    } else if (a68_sign_of(code)) {
        a68_scan_operator(scanner);
    } else {
        a68_reject_character(scanner);
    }
}

// Scans the whole text, from the scanner's place on.
static inline void a68_scan(a68_scanner *scanner) {
    while (!scanner->status) {
        a68_scan_gap(scanner);
        if (scanner->status || scanner->at == scanner->source.length) break;
        if (scanner->level->is_format) {
            a68_scan_in_format(scanner);
        } else {
            a68_scan_token(scanner);
        }
    }

    for (const a68_level *level = scanner->level; level != scanner->outermost; level++) {
        if (level->is_format) a68_reject_open_format(scanner, level);
    }
}

#endif
