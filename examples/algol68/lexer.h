// From the text of a program in UPPER stropping to the lexemes that the Report's rules parse.
#ifndef A68_LEXER_H
#define A68_LEXER_H

#include "priorities.h"
#include "sizes.h"
#include "tokens.h"

typedef struct a68_program {
    vwg_lexeme *lexemes;
    size_t count;
    unsigned longs, shorts; // no mode of the program has more of them
} a68_program;

// Scans the text once. The scanner's status says how that went.
static inline a68_scanner a68_run_scanner(a68_memory memory, const a68_source *source,
                                          bool e_has_priority, vwg_error *error) {
    A68_RECLAIM(memory.next, (size_t)(memory.end - memory.next));
    a68_scanner scanner = {
        .source = *source, .free = memory, .e_has_priority = e_has_priority, .error = error};
    uint32_t *numbers = (uint32_t *)a68_take(&scanner.free, A68_TERMINAL_COUNT, sizeof *numbers);
    scanner.lexemes = (vwg_lexeme *)a68_take(&scanner.free, 0, sizeof(vwg_lexeme));
    if (!numbers || !scanner.lexemes) {
        scanner.status = a68_fail_memory(error);
        return scanner;
    }
    for (uint32_t number = 0; number < A68_TERMINAL_COUNT; number++) numbers[number] = number;
    scanner.numbers = numbers;

    // The levels grow down from the end, so that must be aligned too.
    scanner.free.end -= (uintptr_t)scanner.free.end % A68_ALIGNMENT;
    a68_open_ordinary_level(&scanner);
    scanner.outermost = scanner.level;

    if (source->is_prelude) {
        a68_scan(&scanner);
        return scanner;
    }

    size_t first = a68_next_symbol(source, 0);
    if (first == source->length)
        a68_reject(&scanner, 0,
                   "there is no program here: the text is empty, or has only comments");
    a68_add_lexeme(&scanner, A68_START_OF_TEXT, NULL, first, first);
    a68_scan(&scanner);
    if (scanner.status) return scanner;
    size_t last = scanner.lexemes[scanner.count - 1].end;
    a68_add_lexeme(&scanner, A68_END_OF_TEXT, NULL, last, last);
    return scanner;
}

// Gives the lexemes their protonotions and priorities, and the program its sizes.
static inline bool a68_complete_program(a68_memory *memory, const a68_source *source,
                                        a68_program *program) {
    vwg_lexeme *lexemes = program->lexemes;
    for (size_t at = 0; at < program->count; at++) {
        vwg_lexeme *lexeme = &lexemes[at];
        if (!lexeme->protonotion) continue;
        a68_source name = {source->text + lexeme->start, lexeme->end - lexeme->start,
                           source->is_prelude};
        lexeme->protonotion = a68_spell(memory, &name);
        if (!lexeme->protonotion) return false;
    }

    return a68_bound_size(*memory, source, lexemes, program->count, &a68_long_words,
                          &program->longs) &&
           a68_bound_size(*memory, source, lexemes, program->count, &a68_short_words,
                          &program->shorts) &&
           a68_add_priorities(memory, source, lexemes, program->count);
}

// Returns VWG_OK, VWG_REJECTED for a lexical fault, VWG_OUT_OF_MEMORY, or VWG_LIMIT. The program
// lives in `memory`, of which a failure takes none, and does not refer to `text`.
//
// A program is enclosed in the lexemes "the start of the text" and "the end of the text". A
// prelude is not, and in its tags and bold words ? is the letter aleph.
static inline vwg_status a68_lex(a68_memory *memory, const char *text, size_t length,
                                 bool is_prelude, a68_program *program, vwg_error *error) {
    a68_program result = {NULL, 0, 0, 0};
    *program = result;
    if (length > INT32_MAX)
        return a68_fail(error, VWG_LIMIT, "a program must be smaller than 2 GiB");

    size_t place = 0;
    const char *cause = a68_encoding_fault(text, length, &place);
    if (cause) {
        a68_fail(error, VWG_REJECTED, cause);
        a68_locate(error, text, place);
        return VWG_REJECTED;
    }

    // A priority for E changes how numbers are read, even those that stand before it.
    a68_source source = {text, length, is_prelude};
    a68_scanner scanner = a68_run_scanner(*memory, &source, false, error);
    if (!scanner.status && scanner.e_has_priority)
        scanner = a68_run_scanner(*memory, &source, true, error);
    if (scanner.status) return scanner.status;

    a68_memory rest = {scanner.free.next, memory->end};
    result.lexemes = scanner.lexemes;
    result.count = scanner.count;
    if (!a68_complete_program(&rest, &source, &result)) return a68_fail_memory(error);
    *memory = rest;
    *program = result;
    return VWG_OK;
}

#endif
