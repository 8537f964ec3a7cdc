// The rough shape of a faulty program, which has no derivation: its brackets, phrases and lists.
//
// A place is the index of a lexeme. Place 0, the start of the text, is the outermost bracket.
#ifndef A68_OUTLINE_H
#define A68_OUTLINE_H

#include "quoting.h"

// A word or sign that parts one clause, such as THEN.
static inline bool a68_is_middle(a68_terminal terminal) {
    switch (terminal) {
    case A68_THEN:
    case A68_ELIF:
    case A68_ELSE:
    case A68_IN:
    case A68_OUSE:
    case A68_OUT:
    case A68_BAR:
    case A68_BAR_COLON: return true;
    default: return false;
    }
}

static inline a68_terminal a68_closer_of(a68_terminal opener) {
    switch (opener) {
    case A68_OPEN: return A68_CLOSE;
    case A68_SUB: return A68_BUS;
    case A68_BEGIN: return A68_END;
    case A68_IF: return A68_FI;
    case A68_CASE: return A68_ESAC;
    case A68_DO: return A68_OD;
    default: return A68_END_OF_TEXT;
    }
}

// The start of the item before `place`: a string, a pair of brackets with all that is in it, or
// else one lexeme.
static inline size_t a68_item_before(const a68_subject *subject, size_t place) {
    size_t depth = 0;
    bool is_in_string = false;
    while (place) {
        a68_terminal terminal = a68_terminal_at(subject, --place);
        if (terminal == A68_QUOTE) is_in_string = !is_in_string;
        if (is_in_string) continue;
        depth += a68_closes(terminal);
        depth -= depth && a68_opens(terminal);
        if (!depth) break;
    }
    return place;
}

// The place after the item that starts at `place`.
static inline size_t a68_item_after(const a68_subject *subject, size_t place) {
    size_t depth = 0;
    bool is_in_string = false;
    while (place < subject->count) {
        a68_terminal terminal = a68_terminal_at(subject, place++);
        if (terminal == A68_QUOTE) is_in_string = !is_in_string;
        if (is_in_string) continue;
        depth += a68_opens(terminal);
        depth -= depth && a68_closes(terminal);
        if (!depth) break;
    }
    return place;
}

// The innermost bracket that is open at `place`.
static inline size_t a68_opener_at(const a68_subject *subject, size_t place) {
    while (place && !a68_opens(a68_terminal_at(subject, place - 1)))
        place = a68_item_before(subject, place);
    return place - (place > 0);
}

static inline bool a68_starts_series(const a68_subject *subject, size_t place) {
    a68_terminal before = a68_terminal_at(subject, place - 1);
    return place <= 1 || a68_opens(before) || a68_is_middle(before) || before == A68_WHILE;
}

static inline bool a68_starts_phrase(const a68_subject *subject, size_t place) {
    a68_terminal before = a68_terminal_at(subject, place - 1);
    return a68_starts_series(subject, place) || before == A68_SEMICOLON || before == A68_EXIT;
}

static inline bool a68_is_label_at(const a68_subject *subject, size_t place) {
    if (!a68_is_tag_at(subject, place) || a68_terminal_at(subject, place + 1) != A68_COLON)
        return false;
    while (a68_terminal_at(subject, place - 1) == A68_COLON && a68_is_tag_at(subject, place - 2))
        place -= 2;
    return a68_starts_phrase(subject, place);
}

// The start of the declaration or unit of a series that `place` is in, after any labels.
static inline size_t a68_phrase_at(const a68_subject *subject, size_t place) {
    size_t start = place;
    while (!a68_starts_phrase(subject, start)) start = a68_item_before(subject, start);
    while (start + 2 <= place && a68_is_label_at(subject, start)) start += 2;
    return start;
}

// The last label of the series before `place`, or 0.
static inline size_t a68_label_before(const a68_subject *subject, size_t place) {
    while (!a68_starts_series(subject, place)) {
        place = a68_item_before(subject, place);
        if (a68_is_label_at(subject, place)) return place;
    }
    return 0;
}

// The number of things that commas part, from `place` up to this offset or a closing bracket.
static inline size_t a68_count_list(const a68_subject *subject, size_t place, size_t end) {
    size_t count = 1;
    bool is_in_format = false;
    while (place < subject->count && subject->lexemes[place].start < end) {
        a68_terminal terminal = a68_terminal_at(subject, place);
        if (a68_closes(terminal)) break;
        if (terminal == A68_FORMATTER) is_in_format = !is_in_format;
        count += terminal == A68_COMMA && !is_in_format;
        place = a68_item_after(subject, place);
    }
    return count;
}

// Whether no blank parts the lexeme here from the one before.
static inline bool a68_touches_previous(const a68_subject *subject, size_t place) {
    return place && place < subject->count &&
           subject->lexemes[place - 1].end == subject->lexemes[place].start;
}

#endif
