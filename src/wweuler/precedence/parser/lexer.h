// The default lexer, and the parsing of whole texts. A token is the longest terminal that the text
// spells, or a longer name, number or string if the grammar has a terminal for those.
#pragma once
#include "../../../common/escape.h"
#include "parser.h"

typedef struct wwe_scanner {
    const wwe_tables *tables;
    const char *text;
    size_t length, at;
    uint16_t classes[WWE_CLASS_STRING + 1]; // the terminal for each, or WWE_UNKNOWN
    // The fast path's terminals by first byte: 256 heads, then a link for each. 0 ends a chain.
    const uint16_t *index;
} wwe_scanner;

// Added to a head if its byte can only ever be that one terminal.
#define WWE_SOLE_SIGN 0x8000u

// A letter, a digit or an underscore. The fast form has no branch.
LIB_INLINE bool wwe_is_name_byte(unsigned byte) {
    static const uint32_t bits[8] = {0, 0x03FF0000, 0x87FFFFFE, 0x07FFFFFE, 0, 0, 0, 0};
    return LIB_FAST ? bits[byte / 32] >> byte % 32 & 1
                    : lib_is_ascii_letter(byte) || lib_is_digit(byte) || byte == '_';
}

static void wwe_open_scanner(wwe_scanner *scanner, wwe_parser *parser, const char *text,
                             size_t length) {
    const wwe_tables *tables = scanner->tables = parser->tables;
    scanner->text = text;
    scanner->length = length;
    scanner->at = 0;
    scanner->index = parser->index;
    lib_fill(scanner->classes, 0xFF, sizeof scanner->classes);
    if (LIB_FAST) lib_fill(parser->index, 0, 256 * sizeof *parser->index);
    for (unsigned symbol = tables->symbol_count; symbol-- > tables->first_terminal;) {
        if (!wwe_is_token(tables, symbol)) continue;
        scanner->classes[tables->phrases[symbol].sibling] = (uint16_t)symbol;
        if (!LIB_FAST) continue;
        uint16_t *head = &parser->index[(unsigned char)tables->names[symbol][0]];
        parser->index[256 + symbol] = *head;
        *head = (uint16_t)symbol;
    }
    scanner->classes[WWE_CLASS_NONE] = WWE_UNKNOWN;
    for (unsigned byte = 0; LIB_FAST && byte < 0x80; byte++) {
        unsigned symbol = parser->index[byte];
        if (symbol && !parser->index[256 + symbol] && !tables->names[symbol][1] && byte != '"' &&
            !wwe_is_name_byte(byte))
            parser->index[byte] = (uint16_t)(symbol + WWE_SOLE_SIGN);
    }
}

// Beyond ASCII, all but spaces, Latin-1's signs, and the blocks of punctuation and mathematics.
static bool wwe_is_foreign_letter(uint32_t code) {
    return code >= 0xC0 && code != 0xD7 && code != 0xF7 && (code < 0x2000 || code > 0x3003) &&
           code != 0xFEFF && code < LIB_STRAY_BYTE;
}

LIB_INLINE size_t wwe_name_end(const char *text, size_t length, size_t at) {
    while (at < length) {
        unsigned char byte = (unsigned char)text[at];
        size_t next = at + 1;
        if (LIB_UNLIKELY(byte >= 0x80)) {
            size_t after = at;
            if (!wwe_is_foreign_letter(lib_decode(text, length, &after))) break;
            next = after;
        } else if (!wwe_is_name_byte(byte)) {
            break;
        }
        at = next;
    }
    return at;
}

LIB_INLINE size_t wwe_digits_end(const char *text, size_t length, size_t at) {
    while (at < length && lib_is_digit((unsigned char)text[at])) at++;
    return at;
}

// Digits, a fraction and an exponent, as in 6.02e+23.
LIB_INLINE size_t wwe_number_end(const char *text, size_t length, size_t at) {
    at = wwe_digits_end(text, length, at);
    if (at + 1 < length && text[at] == '.' && lib_is_digit((unsigned char)text[at + 1]))
        at = wwe_digits_end(text, length, at + 1);
    if (at + 1 >= length || (text[at] | 0x20) != 'e') return at;
    size_t digits = at + 1 + (text[at + 1] == '+' || text[at + 1] == '-');
    size_t end = wwe_digits_end(text, length, digits);
    return end > digits ? end : at;
}

// A string in double quotes, on one line, where a backslash protects the next character.
LIB_INLINE size_t wwe_string_end(const char *text, size_t length, size_t start) {
    for (size_t at = start + 1; at < length && text[at] != '\n'; at++) {
        if (text[at] == '"') return at + 1;
        at += text[at] == '\\';
    }
    return start;
}

LIB_INLINE size_t wwe_gap_end(const char *text, size_t length, size_t at) {
    while (at < length) {
        unsigned char byte = (unsigned char)text[at];
        if (LIB_LIKELY(byte > ' ' && byte < 0x80)) break;
        if (byte == ' ' || byte == '\n') {
            at++;
            continue;
        }
        size_t next = at;
        if (!wwe_is_gap(lib_decode(text, length, &next))) break;
        at = next;
    }
    return at;
}

// The terminal that starts at `start`, or WWE_UNKNOWN; the scanner moves to its end.
LIB_INLINE unsigned wwe_match_terminal(wwe_scanner *scanner, size_t start) {
    const wwe_tables *tables = scanner->tables;
    const char *text = scanner->text;
    size_t length = scanner->length, end = start;
    unsigned char first = (unsigned char)text[start];
    wwe_word_class word_class = lib_is_digit(first) ? WWE_CLASS_NUMBER
                                : first == '"'      ? WWE_CLASS_STRING
                                                    : WWE_CLASS_NAME;
    unsigned found = scanner->classes[word_class];
    if (LIB_FAST && scanner->index[first] & WWE_SOLE_SIGN) {
        scanner->at = start + 1;
        return scanner->index[first] - WWE_SOLE_SIGN;
    }
    if (found != WWE_UNKNOWN) {
        end = word_class == WWE_CLASS_NUMBER   ? wwe_number_end(text, length, start)
              : word_class == WWE_CLASS_STRING ? wwe_string_end(text, length, start)
                                               : wwe_name_end(text, length, start);
    }
    for (unsigned symbol = LIB_FAST ? scanner->index[first] : tables->first_terminal;
         LIB_FAST ? symbol != 0 : symbol < tables->symbol_count;
         symbol = LIB_FAST ? scanner->index[256 + symbol] : symbol + 1) {
        if (!LIB_FAST && !wwe_is_token(tables, symbol)) continue;
        size_t same = wwe_prefix_length(text + start, length - start, tables->names[symbol]);
        if (start + same < end || !same) continue;
        end = start + same;
        found = symbol;
    }
    scanner->at = end;
    return end == start ? WWE_UNKNOWN : found;
}

LIB_INLINE unsigned wwe_scan(wwe_scanner *scanner, wwe_slot *token) {
    const char *text = scanner->text;
    size_t length = scanner->length;
    for (bool is_first = scanner->at == 0;; is_first = false) {
        size_t start = wwe_gap_end(text, length, scanner->at);
        if (start == length) return WWE_END;
        unsigned terminal = wwe_match_terminal(scanner, start);
        token->start = (uint32_t)start;
        token->end = (uint32_t)scanner->at;
        if (LIB_LIKELY(terminal != WWE_UNKNOWN) || text[start] != '$') return terminal;
        // The end marks may be typed, or left out.
        if (wwe_gap_end(text, length, start + 1) == length) return WWE_END;
        if (!is_first) return WWE_UNKNOWN;
        scanner->at = start + 1;
    }
}

#if LIB_FAST
// wwe_advance for order (1,1), with the lexer in the same loop and the top of the stack in locals.
// It returns the first token that it cannot shift, and leaves the stack as it was before that one,
// so that the plain path can make the error.
LIB_INLINE unsigned wwe_hurry(wwe_parser *parser, wwe_scanner *shared, wwe_slot *stopper,
                              const bool interprets) {
    const wwe_tables tables = *parser->tables;
    const wwe_phrase *phrases = tables.phrases;
    wwe_scanner scanner = *shared;
    wwe_slot token = {{0}, parser->end, parser->end};
    size_t depth = parser->depth;
    unsigned next, top = *wwe_stack_at(parser, depth);
    for (;;) {
        parser->depth = depth;
        parser->end = token.end;
        if ((next = wwe_scan(&scanner, &token)) >= WWE_END) break;
        const uint8_t *column = tables.matrix + wwe_cell_index(&tables, 0, next);
        unsigned shift = next % 4 * 2, cell = (unsigned)column[phrases[top].symbol] >> shift & 3;
        while (cell == WWE_CELL_GREATER && phrases[top].rule) {
            const wwe_phrase *phrase = &phrases[top];
            size_t below = depth - phrase->length;
            unsigned onto = *wwe_stack_at(parser, below), left = phrase->left;
            top = wwe_join(parser, &tables, below, onto, left,
                           wwe_matrix_cell(&tables, phrases[onto].symbol, left));
            if (LIB_UNLIKELY(top == WWE_NONE)) goto stop;
            if (interprets) {
                wwe_slot *v = parser->values + below + 1;
                v->end = parser->values[depth].end;
                const char *refusal = parser->interpret(parser->context, phrase->rule, v);
                if (LIB_UNLIKELY(refusal)) {
                    parser->refusal = refusal;
                    parser->place = v->start;
                    goto stop;
                }
            }
            depth = below + 1;
            cell = (unsigned)column[left] >> shift & 3;
        }
        unsigned joined = wwe_join(parser, &tables, depth, top, next, cell);
        if (LIB_UNLIKELY(joined == WWE_NONE)) break;
        if (LIB_UNLIKELY(depth >= parser->deepest)) {
            if (depth + 1 >= parser->capacity) break;
            parser->deepest = depth + 1;
        }
        *wwe_stack_at(parser, depth) = (uint16_t)top;
        *wwe_stack_at(parser, ++depth) = (uint16_t)(top = joined);
        if (interprets) parser->values[depth] = token;
    }
stop:
    *stopper = token;
    return next;
}

// Takes the text up to its end or its first fault, and returns the token there.
static unsigned wwe_parse_quickly(wwe_parser *parser, wwe_scanner *scanner, wwe_slot *token,
                                  lib_error *error) {
    parser->refusal = NULL;
    unsigned next = parser->values ? wwe_hurry(parser, scanner, token, true)
                                   : wwe_hurry(parser, scanner, token, false);
    if (next >= WWE_END) return next;
    parser->next_slots[0] = *token;
    bool fits = wwe_fits_next(parser, next);
    parser->queued = 1;
    wwe_reject(parser, parser->refusal ? WWE_REFUSED : fits ? WWE_STACK_FULL : WWE_STUCK, error);
    return WWE_END;
}
#endif

static void wwe_reject_text(wwe_parser *parser, const char *text, size_t length, size_t start,
                            lib_error *error) {
    lib_output out = lib_message(error);
    wwe_catch_up(parser, error);
    if (parser->status) return;
    size_t end = wwe_name_end(text, length, start);
    if (end == start && start < length) lib_decode(text, length, &end);
    while (end - start > 32 ||
           (end < length && ((unsigned char)text[end] & 0xC0) == 0x80 && end > start + 1))
        end--;
    parser->status = lib_fail_plain(error, LIB_REJECTED, "unexpected \"");
    if (!error) return;
    error->offset = start;
    lib_put_escaped(&out, text + start, end - start, LIB_ESCAPE_MESSAGE);
    lib_put_string(&out, lib_is_utf16(text, length) ? "\": this text is UTF-16"
                                                    : "\", which is no terminal");
    wwe_put_expected(&out, parser);
}

// When no token at all would do, the phrase on top cannot follow the one below it.
static void wwe_explain_dead_end(wwe_parser *parser, lib_error *error) {
    const wwe_tables *tables = parser->tables;
    lib_output out = lib_message(error);
    for (unsigned symbol = tables->first_terminal; symbol < tables->symbol_count; symbol++) {
        if (parser->queued == tables->n || wwe_fits_next(parser, symbol)) return;
    }
    const wwe_phrase *top = &tables->phrases[*wwe_stack_at(parser, parser->depth)];
    if (parser->depth <= top->length) return;
    const wwe_phrase *below = &tables->phrases[*wwe_stack_at(parser, parser->depth - top->length)];
    lib_print(&out, "; earlier, after \"%s\"", tables->names[below->symbol]);
    for (unsigned child = below->child; child != WWE_NONE; child = tables->phrases[child].sibling)
        lib_print(&out, child == below->child ? ", expected %s" : " or %s",
                  tables->names[tables->phrases[child].symbol]);
}

LIB_API lib_status wwe_parse(wwe_parser *parser, const char *text, size_t length, wwe_lexer lexer,
                             wwe_meaning *result, lib_error *error) {
    if (length >> 15 >> 15 >> 2)
        return lib_fail_plain(error, LIB_LIMIT, "a text has less than 4 GiB");
    wwe_scanner scanner;
    wwe_slot token = {{0}, 0, 0};
    unsigned next = 0;
    if (!lexer) wwe_open_scanner(&scanner, parser, text, length);
    parser->begun = false;
    wwe_begin(parser, error);
#if LIB_FAST
    if (!lexer && !parser->watch && !parser->status && parser->tables->m + parser->tables->n == 2)
        next = wwe_parse_quickly(parser, &scanner, &token, error);
#endif
    while (next < WWE_END && !parser->status) {
        token.value.integer = 0;
        token.start = token.end;
        next = lexer ? lexer(parser->context, text, length, &token) : wwe_scan(&scanner, &token);
        if (next < WWE_END) wwe_push(parser, next, &token, error);
    }
    if (next == WWE_UNKNOWN)
        wwe_reject_text(parser, text, length, token.start < length ? (size_t)token.start : length,
                        error);
    lib_status status = wwe_finish(parser, result, error);
    if (status != LIB_REJECTED || !error) return status;
    lib_locate(error, text, error->offset < length ? error->offset : length);
    wwe_explain_dead_end(parser, error);
    return status;
}
