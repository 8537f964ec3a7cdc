// EULER's basic symbols, in the spelling of the publication, of ASCII, and of the 1965 cards.
#pragma once
#include "../../precedence/parser/lexer.h"
#include "tables.h"

// The symbols of the tables that we need by name.
enum {
    WWE_SYMBOL_VAR = 4,
    WWE_TOKEN_NEW = 44,
    WWE_TOKEN_IDENT = 45,
    WWE_TOKEN_FORMAL = 46,
    WWE_TOKEN_LABEL = 47,
    WWE_TOKEN_BRACKET = 48,
    WWE_TOKEN_DOT = 50,
    WWE_TOKEN_TRUE = 51,
    WWE_TOKEN_ZERO = 53,
    WWE_TOKEN_TEN = 63,
    WWE_TOKEN_EMINUS = 64,
    WWE_TOKEN_LQ = 70,
    WWE_TOKEN_RQ = 71,
    WWE_TOKEN_SYMBOL = 72,
    WWE_TOKEN_POWER = 90,
    WWE_TOKEN_MINUS = 96,
    WWE_TOKEN_NOT = 105,
    WWE_TOKEN_JOIN = 108,
    WWE_TOKEN_ASSIGN = 112,
    WWE_TOKEN_GOTO = 113,
    WWE_TOKEN_BEGIN = 116
};

typedef struct wwe_reader {
    const char *text;
    size_t length, at;
    unsigned previous;
    bool ignores_case, reads_cards;
    bool rules_out_cards; // a token has been seen that cards do not have
    const char *fault;    // why the token is WWE_UNKNOWN
} wwe_reader;

// Pairs of a spelling and the grammar's own, each with its NUL. An empty one ends the list.
#define WWE_ASCII_SIGNS ":=\0<-\0%\0div\0~\0not\0`\0lq\0'\0rq\0"
#define WWE_PUBLISHED_SIGNS                                                                 \
    "\xE2\x86\x90\0<-\0\xE2\x80\x98\0lq\0\xE2\x80\x99\0rq\0\xC3\x97\0*\0\xE2\x86\x91\0**\0" \
    "\xC3\xB7\0div\0\xE2\x89\xA0\0~=\0\xE2\x89\xA4\0<=\0\xE2\x89\xA5\0>=\0\xC2\xAC\0not\0"  \
    "\xE2\x88\xA7\0and\0\xE2\x88\xA8\0or\0\xCE\xA9\0undef\0\xE2\x84\xA6\0undef\0"           \
    "\xE2\x8F\xA8\0ten\0\xE2\x82\x81\xE2\x82\x80\0ten\0\xE2\x88\x92\0-\0"
#define WWE_CARD_SIGNS "~\0<-\0|\0*\0*\0**\0!\0~=\0{\0<=\0}\0>=\0#\0eminus\0"
#define WWE_CARD_WORDS "LQ\0lq\0RQ\0rq\0TEN\0ten\0UNDEFINE\0undef\0"

static size_t wwe_reads(const wwe_reader *reader, size_t at, const char *word) {
    for (size_t same = 0;; same++) {
        if (!word[same]) return same;
        unsigned char byte =
            (unsigned char)(at + same < reader->length ? reader->text[at + same] : 0);
        if (reader->ignores_case && lib_is_ascii_letter(byte) && word[same] >= 'a') byte |= 0x20;
        if (byte != (unsigned char)word[same]) return 0;
    }
}

// These names in the grammar stand for symbols that are not written so.
static bool wwe_is_spelled_out(unsigned terminal) {
    return terminal != WWE_TOKEN_IDENT && terminal != WWE_TOKEN_SYMBOL &&
           terminal != WWE_TOKEN_LQ && terminal != WWE_TOKEN_RQ && terminal != WWE_TOKEN_TEN &&
           terminal != WWE_TOKEN_EMINUS;
}

// Takes the longest spelling at `start`, if it ends at `*end` or later.
static void wwe_try_spellings(const wwe_reader *reader, const char *pairs, size_t start,
                              size_t *end, unsigned *terminal) {
    while (*pairs) {
        const char *name = pairs + lib_string_length(pairs) + 1;
        size_t same = wwe_reads(reader, start, pairs);
        pairs = name + lib_string_length(name) + 1;
        if (!same || start + same < *end) continue;
        *end = start + same;
        *terminal = wwe_terminal(&wwe_euler_tables, name);
    }
}

// Skips space and comments. False at a comment that does not end.
static bool wwe_skip_comments(wwe_reader *reader) {
    for (;;) {
        size_t at = reader->at = wwe_gap_end(reader->text, reader->length, reader->at);
        if (!wwe_reads(reader, at, "(*")) return true;
        at += 2;
        for (size_t depth = 1; depth;) {
            if (at >= reader->length) return false;
            bool opens = wwe_reads(reader, at, "(*"), closes = wwe_reads(reader, at, "*)");
            depth = depth + opens - closes;
            at += opens || closes ? 2 : 1;
        }
        reader->at = at;
    }
}

// The token's value is the length of the symbol's text, and that of its opening quote.
static unsigned wwe_read_symbol(wwe_reader *reader, wwe_slot *token) {
    bool is_curly = lib_decode(reader->text, reader->length, &reader->at) != '"';
    for (size_t first = reader->at; reader->at < reader->length;) {
        size_t end = reader->at;
        uint32_t code = lib_decode(reader->text, reader->length, &reader->at);
        if (lib_is_line_end(code)) break;
        if (is_curly ? code != 0x201D : code != '"') continue;
        token->value.integer = (int64_t)(end - first) << 2 | (is_curly ? 3 : 1);
        return WWE_TOKEN_SYMBOL;
    }
    reader->fault = "this symbol has no closing quote on its line";
    return WWE_UNKNOWN;
}

// The length of an "e" or "TEN" that joins digits to their exponent, or 0.
static size_t wwe_exponent_mark(const wwe_reader *reader, size_t start) {
    if (reader->previous - WWE_TOKEN_ZERO > 9) return 0;
    size_t end = start + (reader->ignores_case ? wwe_reads(reader, start, "TEN") : 0);
    if (end == start && (reader->text[start] | 0x20) == 'e') end++;
    size_t digit = end + wwe_reads(reader, end, "-") + wwe_reads(reader, end, "+");
    bool has_digit = digit < reader->length && lib_is_digit((unsigned char)reader->text[digit]);
    return has_digit ? end - start : 0;
}

static unsigned wwe_read_spelling(wwe_reader *reader) {
    size_t start = reader->at, end = wwe_name_end(reader->text, reader->length, start);
    unsigned char first = (unsigned char)reader->text[start];
    unsigned terminal = end > start ? (unsigned)WWE_TOKEN_IDENT : WWE_UNKNOWN;
    if (end == start + 2 && wwe_reads(reader, start, "go")) {
        size_t next = wwe_gap_end(reader->text, reader->length, end);
        reader->at = wwe_name_end(reader->text, reader->length, next);
        if (reader->at == next + 2 && wwe_reads(reader, next, "to")) return WWE_TOKEN_GOTO;
    }
    for (unsigned symbol = wwe_euler_tables.first_terminal; symbol < wwe_euler_tables.end_mark;
         symbol++) {
        const char *name = wwe_euler_tables.names[symbol];
        size_t same = (*name | 0x20) == (first | 0x20) ? wwe_reads(reader, start, name) : 0;
        if (!same || start + same < end || !wwe_is_spelled_out(symbol)) continue;
        end = start + same;
        terminal = symbol;
    }
    if (!lib_is_ascii_letter(first)) {
        wwe_try_spellings(reader, first < 0x80 ? WWE_ASCII_SIGNS : WWE_PUBLISHED_SIGNS, start, &end,
                          &terminal);
        reader->rules_out_cards |= terminal == WWE_TOKEN_ASSIGN || terminal == WWE_TOKEN_POWER;
        if (reader->reads_cards) wwe_try_spellings(reader, WWE_CARD_SIGNS, start, &end, &terminal);
    } else if (reader->ignores_case) {
        for (size_t at = start; at < end; at++) reader->rules_out_cards |= reader->text[at] >= 'a';
        wwe_try_spellings(reader, WWE_CARD_WORDS, start, &end, &terminal);
    }
    reader->at = end;
    if (end == start) lib_decode(reader->text, reader->length, &reader->at);
    return terminal;
}

static unsigned wwe_read_basic_symbol(wwe_reader *reader, wwe_slot *token) {
    size_t start = reader->at, after = start;
    if (start == reader->length) return WWE_END;
    uint32_t code = lib_decode(reader->text, reader->length, &after);
    if (code == '$') return WWE_END;
    if (lib_is_digit(code)) {
        reader->at++;
        return WWE_TOKEN_ZERO + (unsigned)(code - '0');
    }
    if (code == '"' || code == 0x201C || code == 0x201D) return wwe_read_symbol(reader, token);
    reader->at += wwe_exponent_mark(reader, start);
    unsigned terminal = reader->at > start ? (unsigned)WWE_TOKEN_TEN : wwe_read_spelling(reader);
    if (terminal == WWE_TOKEN_TEN) reader->at += wwe_reads(reader, reader->at, "+");
    if (terminal == WWE_TOKEN_MINUS && reader->previous == WWE_TOKEN_TEN) return WWE_TOKEN_EMINUS;
    // A quote opens unless the token before it can end a procedure.
    if (terminal == WWE_TOKEN_RQ && !lib_is_ascii_letter(code) &&
        !wwe_matrix_cell(&wwe_euler_tables, reader->previous, terminal)) {
        return WWE_TOKEN_LQ;
    }
    return terminal;
}

// The next terminal, WWE_END or WWE_UNKNOWN.
static unsigned wwe_read_token(wwe_reader *reader, wwe_slot *token) {
    bool ends = wwe_skip_comments(reader);
    reader->fault = ends ? NULL : "this comment has no closing *)";
    token->start = (uint32_t)reader->at;
    unsigned terminal = ends ? wwe_read_basic_symbol(reader, token) : WWE_UNKNOWN;
    token->end = (uint32_t)reader->at;
    if (terminal < WWE_END) reader->previous = terminal;
    return terminal;
}

// The first word decides: after "begin" the words of the language are in lower case, and otherwise
// in any. Then it is a deck of cards, unless some token says that it is not.
static void wwe_open_reader(wwe_reader *reader, const char *text, size_t length) {
    lib_fill(reader, 0, sizeof *reader);
    reader->text = text;
    reader->length = length;
    reader->previous = wwe_euler_tables.end_mark;
    wwe_skip_comments(reader);
    reader->at += wwe_reads(reader, reader->at, "$");
    wwe_skip_comments(reader);
    reader->ignores_case = !wwe_reads(reader, reader->at, "begin");
    if (!reader->ignores_case) return;
    wwe_reader scout = *reader;
    wwe_slot token;
    while (!scout.rules_out_cards && !scout.fault && wwe_read_token(&scout, &token) != WWE_END)
        continue;
    reader->reads_cards = !scout.rules_out_cards;
}
