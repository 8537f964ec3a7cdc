// A quicker way to do wwe_scan, which is the definition and tries every terminal.
//
// A terminal can match only a text that has its first byte, so it is enough to try those that do.
// The index chains them:
//
//     | a head for each value of a byte | a link for each symbol |
//
// Both hold the next terminal of the chain. 0 ends it, since symbol 0 is always a nonterminal.
#pragma once
#include "../parser/lexer.h"
#include "../parser/state.h"

#if LIB_FAST
// Added to a head whose byte is a terminal by itself, and begins no other terminal and no class of
// words. Nothing else can match there. No symbol's number is as high.
#define WWE_SOLE_SIGN 0x8000u

static void wwe_make_index(uint16_t *index, const wwe_tables *tables) {
    uint16_t *heads = index, *links = index + WWE_BYTE_VALUES;
    LIB_ASSERT(tables->first_terminal > 0 && tables->symbol_count < WWE_SOLE_SIGN);
    lib_fill(heads, 0, WWE_BYTE_VALUES * sizeof *heads);
    for (unsigned symbol = tables->first_terminal; symbol < tables->symbol_count; symbol++) {
        if (!wwe_is_token(tables, symbol)) continue;
        uint16_t *head = &heads[(unsigned char)tables->names[symbol][0]];
        links[symbol] = *head;
        *head = (uint16_t)symbol;
    }

    for (unsigned byte = 0; byte <= LIB_DELETE; byte++) {
        unsigned symbol = heads[byte];
        bool is_alone = symbol && !links[symbol] && tables->names[symbol][1] == '\0';
        if (is_alone && byte != '"' && !wwe_is_name_byte(byte))
            heads[byte] = (uint16_t)(symbol + WWE_SOLE_SIGN);
    }
}

// The same as wwe_longest_match.
LIB_INLINE wwe_match wwe_match_by_index(const wwe_scanner *scanner, const uint16_t *index,
                                        size_t start) {
    const uint16_t *links = index + WWE_BYTE_VALUES;
    unsigned head = index[(unsigned char)scanner->text[start]];
    if (head >= WWE_SOLE_SIGN) {
        wwe_match sign = {head - WWE_SOLE_SIGN, start + 1};
        return sign;
    }
    wwe_match best = wwe_match_class(scanner, start);
    for (unsigned symbol = head; symbol; symbol = links[symbol])
        wwe_try_terminal(scanner, start, symbol, &best);
    return best;
}

// The same as wwe_scan, to which it leaves the end of the text, the end marks and the faults.
LIB_INLINE unsigned wwe_scan_by_index(wwe_scanner *scanner, const uint16_t *index,
                                      wwe_slot *token) {
    size_t start = wwe_space_end(scanner->text, scanner->length, scanner->at);
    if (LIB_LIKELY(start < scanner->length)) {
        wwe_match match = wwe_match_by_index(scanner, index, start);
        if (LIB_LIKELY(match.terminal != WWE_UNKNOWN)) {
            scanner->at = match.end;
            token->start = (uint32_t)start;
            token->end = (uint32_t)match.end;
            return match.terminal;
        }
    }

    // The call gets copies, so that the caller's own can stay in registers.
    wwe_scanner plain_scanner = *scanner;
    wwe_slot plain_token = *token;
    unsigned terminal = wwe_scan(&plain_scanner, &plain_token);
    scanner->at = plain_scanner.at;
    token->start = plain_token.start;
    token->end = plain_token.end;
    return terminal;
}
#endif
