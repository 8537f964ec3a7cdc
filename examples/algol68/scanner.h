// The state of the scanner: the lexemes so far, the open brackets, and how it reports a fault.
#ifndef A68_SCANNER_H
#define A68_SCANNER_H

#include "source.h"
#include "symbols.h"

// The text between a pair of brackets, or of formatters.
typedef struct a68_level {
    uint32_t opening;        // for a format or a collection, the offset of the format's $
    bool is_format;          // it holds pictures, not ordinary text
    bool is_collection;      // it is a pair of brackets inside a format
    bool declares_operators; // there has been an OP or PRIO since the last semicolon
} a68_level;

// The free memory, while the scanner runs:
//
//     | lexemes -> |          | <- levels |
//                  ^ free.next ^ free.end, level
typedef struct a68_scanner {
    a68_source source;
    size_t at;

    a68_memory free;
    const uint32_t *numbers; // numbers[n] is n, for lexemes of one terminal to point at
    vwg_lexeme *lexemes;
    size_t count;
    a68_level *level, *outermost;

    bool awaits_definition; // the next sign is the operator of a declaration, or its =
    bool e_has_priority;    // then `1 E 5` is a formula
    bool has_long_string;   // the last line end was inside a string...
    size_t long_string;     // ...and this opened the first of the strings that run on so

    vwg_status status;
    vwg_error *error;
} a68_scanner;

// The scanner only marks a TAX with this. a68_lex spells it afterwards.
#define A68_UNSPELLED ""

// ---- Faults. The first one ends the scan.

static inline bool a68_has_unpaired_quote(const a68_source *source, size_t at) {
    bool is_odd = false;
    for (; at < source->length; at++) is_odd ^= source->text[at] == '"';
    return is_odd;
}

// Returns a text that continues the message.
static inline a68_text a68_reject(a68_scanner *scanner, size_t at, const char *message) {
    if (scanner->status) return a68_message(NULL);

    // A lost quote turns all later strings inside out, so what we have met is only its effect. But
    // a string may go over a line end, so we suspect it only if a quote is left over.
    bool is_effect = scanner->has_long_string && at != scanner->long_string &&
                     a68_has_unpaired_quote(&scanner->source, at);
    if (is_effect) {
        at = scanner->long_string;
        message = "this string seems not to be closed: it runs over a line end, and a later \" has "
                  "no partner (Report 8.3.1a)";
    }
    scanner->status = a68_fail(scanner->error, VWG_REJECTED, message);
    a68_locate(scanner->error, scanner->source.text, at);
    return a68_message(is_effect ? NULL : scanner->error);
}

// Notes that the text from the scanner's place up to `end` is outside strings.
static inline void a68_pass_to(a68_scanner *scanner, size_t end) {
    for (; scanner->has_long_string && scanner->at < end; scanner->at++) {
        if (a68_is_line_end((unsigned char)scanner->source.text[scanner->at]))
            scanner->has_long_string = false;
    }
    scanner->at = end;
}

// Rejects the first pragment from the scanner's place on. Only a token may follow one (9.1.1f).
static inline void a68_reject_pragment(a68_scanner *scanner, const char *where) {
    size_t at = a68_skip_blanks(&scanner->source, scanner->at);
    a68_text message = a68_reject(scanner, at, "a ");
    a68_append_string(&message, a68_pragment_at(&scanner->source, at));
    a68_append_string(&message, " cannot stand ");
    a68_append_string(&message, where);
}

// Whether there is a pragment between the scanner's place and the symbol at `at`.
static inline bool a68_follows_pragment(const a68_scanner *scanner, size_t at) {
    return a68_skip_blanks(&scanner->source, scanner->at) < at;
}

// ---- Lexemes

static inline bool a68_has_room(a68_scanner *scanner, size_t size) {
    if (!scanner->status && (size_t)(scanner->free.end - scanner->free.next) < size)
        scanner->status = a68_fail_memory(scanner->error);
    return !scanner->status;
}

// Adds a lexeme, and goes on after it.
static inline void a68_add_lexeme(a68_scanner *scanner, a68_terminal terminal,
                                  const char *protonotion, size_t start, size_t end) {
    if (!a68_has_room(scanner, sizeof(vwg_lexeme))) return;
    vwg_lexeme lexeme = {NULL, 0, protonotion, (uint32_t)start, (uint32_t)end};
    if (terminal != A68_NO_TERMINAL) {
        lexeme.terminals = &scanner->numbers[terminal];
        lexeme.terminal_count = 1;
    }
    scanner->free.next += sizeof lexeme;
    scanner->lexemes[scanner->count++] = lexeme;
    scanner->at = end;
}

// Adds the one character at `at` as this terminal.
static inline void a68_add_character(a68_scanner *scanner, a68_terminal terminal, size_t at) {
    a68_add_lexeme(scanner, terminal, NULL, at, a68_after(&scanner->source, at));
}

// Takes the last lexeme back, and returns its start.
static inline size_t a68_remove_lexeme(a68_scanner *scanner) {
    scanner->free.next -= sizeof(vwg_lexeme);
    return scanner->lexemes[--scanner->count].start;
}

static inline a68_terminal a68_last_terminal(const a68_scanner *scanner) {
    if (!scanner->count) return A68_NO_TERMINAL;
    return a68_terminal_of(&scanner->lexemes[scanner->count - 1]);
}

// ---- Levels

static inline void a68_open_level(a68_scanner *scanner, a68_level level) {
    if (!a68_has_room(scanner, sizeof level)) return;
    scanner->free.end -= sizeof level;
    scanner->level = (a68_level *)(void *)scanner->free.end;
    *scanner->level = level;
}

static inline void a68_open_ordinary_level(a68_scanner *scanner) {
    a68_level level = {0, false, false, false};
    a68_open_level(scanner, level);
}

// Brackets that do not match are left for the parser to report.
static inline void a68_close_level(a68_scanner *scanner) {
    if (scanner->level == scanner->outermost) return;
    scanner->level++;
    scanner->free.end += sizeof(a68_level);
}

#endif
