// Saying what is wrong where the context-free syntax fails.
#ifndef A68_SYNTAX_H
#define A68_SYNTAX_H

#include "snags.h"

// ---- The common faults. Each function returns true if it has found its own, and said so.

static inline bool a68_ends_series(a68_terminal terminal) {
    return a68_closes(terminal) || a68_is_middle(terminal) || terminal == A68_END_OF_TEXT;
}

static inline bool a68_is_digit_terminal(a68_terminal terminal) {
    return terminal >= A68_DIGIT_0 && terminal <= A68_DIGIT_9;
}

static inline bool a68_find_bad_bits(a68_snag *snag) {
    const a68_subject *subject = snag->subject;
    if (snag->is_in_format || snag->previous > A68_DIGIT_9) return false;
    size_t start = snag->place;
    bool has_radix = false;
    while (a68_terminal_at(subject, start - 1) <= A68_DIGIT_9)
        has_radix |= a68_terminal_at(subject, --start) == A68_LETTER_R;
    if (snag->found == A68_LETTER_R)
        return a68_say(snag, start,
                       "the radix of a bits denotation is 2, 4, 8 or 16 (Report 8.2.1a)");
    if (has_radix && snag->found <= A68_DIGIT_9)
        return a68_say(snag, snag->place, "this digit is too large for its radix (Report 8.2.1)");

    // The lexer ends the number before a letter that is no digit of any radix.
    if (!a68_is_tag_at(subject, snag->place) || !a68_touches_previous(subject, snag->place))
        return false;
    return (has_radix || subject->source.text[subject->lexemes[snag->place].start] == 'r') &&
           a68_say(snag, start,
                   "the digits of a bits denotation are 0 to 9 and the small letters a to f "
                   "(Report 8.2.1)");
}

// In OP REAL = ..., the parser takes REAL for a result and = for the operator, so it stops late.
static inline bool a68_find_reserved_operator(a68_snag *snag) {
    const a68_subject *subject = snag->subject;
    a68_terminal first = a68_terminal_at(subject, snag->phrase);
    if (first != A68_OP && first != A68_PRIO) return false;
    for (size_t at = snag->place; at > snag->phrase && at + 2 >= snag->place; at--) {
        const vwg_lexeme *word = &subject->lexemes[at];
        bool is_defined =
            (at - 1 == snag->phrase || a68_terminal_at(subject, at - 1) == A68_COMMA) &&
            a68_terminal_at(subject, at + 1) == A68_EQUALS;
        if (!is_defined || !a68_starts_bold_word(&subject->source, word->start) ||
            a68_is_tad(word, &subject->source))
            continue;
        a68_write_lexeme(snag->out, subject, at);
        return a68_say(snag, at,
                       " is a reserved word, and cannot be an operator (Report 9.4.2.2b)");
    }
    return false;
}

// Whether the item before `place` is a list in round brackets that is no part of a call or a mode.
static inline bool a68_follows_display(const a68_subject *subject, size_t place) {
    if (a68_terminal_at(subject, place - 1) != A68_CLOSE) return false;
    size_t opener = a68_item_before(subject, place);
    a68_terminal before = a68_terminal_at(subject, opener - 1);
    if (a68_is_tag_at(subject, opener - 1) || a68_closes(before) || before == A68_STRUCT ||
        before == A68_UNION || before == A68_PROC || before == A68_OP)
        return false;
    for (size_t at = opener + 1; at + 1 < place; at = a68_item_after(subject, at)) {
        a68_terminal terminal = a68_terminal_at(subject, at);
        if (terminal == A68_SEMICOLON || terminal == A68_COLON || a68_is_middle(terminal))
            return false;
    }
    return a68_count_list(subject, opener + 1, SIZE_MAX) > 1;
}

// Where a declaration may begin, the parser takes (1, 2)[1] for bounds, and stops only after them.
static inline bool a68_find_sliced_display(a68_snag *snag) {
    const a68_subject *subject = snag->subject;
    size_t indexer = snag->place;
    if (snag->previous == A68_BUS && snag->may_stand[A68_REF] && !snag->may_stand[A68_TRUE] &&
        !a68_is_tag_at(subject, snag->place))
        indexer = a68_item_before(subject, snag->place);
    return !snag->is_in_format && a68_terminal_at(subject, indexer) == A68_SUB &&
           a68_follows_display(subject, indexer) &&
           a68_say(snag, a68_item_before(subject, indexer),
                   "a display has no mode of its own, so it cannot be sliced without a cast "
                   "(Report 3.3.1, 5.3.2.1a)");
}

static inline bool a68_find_bad_end_of_series(a68_snag *snag) {
    if (snag->previous == A68_SEMICOLON && snag->found == A68_END_OF_TEXT && !snag->opener)
        return a68_say(snag, snag->place - 1,
                       "a program cannot end with \";\", which only stands between phrases "
                       "(Report 3.2.1b)");
    if (!a68_ends_series(snag->found) || (snag->found == A68_END_OF_TEXT && snag->opener))
        return false;
    if (snag->previous == A68_SEMICOLON)
        return a68_say(snag, snag->place - 1,
                       "\";\" cannot stand before %f: it only stands between phrases "
                       "(Report 3.2.1b)");
    if (snag->previous == A68_COLON && a68_is_label_at(snag->subject, snag->place - 2) &&
        a68_terminal_at(snag->subject, snag->opener) != A68_SUB)
        return a68_say(snag, snag->place - 2,
                       "a label needs a unit after it, such as SKIP (Report 3.2.1b)");

    // After a unit, something could end the series. Only after a declaration must it go on.
    for (size_t terminal = 0; terminal < A68_TERMINAL_COUNT; terminal++) {
        bool is_end = a68_ends_series((a68_terminal)terminal) || terminal == A68_DO;
        if (is_end && snag->may_stand[terminal]) return false;
    }
    return snag->may_stand[A68_SEMICOLON] && snag->may_stand[A68_COMMA] &&
           a68_say(snag, snag->phrase,
                   "a series cannot end with a declaration: add a unit, such as SKIP "
                   "(Report 3.2.1b)");
}

static inline bool a68_find_unbalanced_bracket(a68_snag *snag) {
    a68_terminal opener = a68_terminal_at(snag->subject, snag->opener);
    a68_terminal closer = a68_closer_of(opener);
    if (!a68_ends_series(snag->found) || snag->found == closer) return false;
    if (snag->found == A68_END_OF_TEXT)
        return a68_say(snag, snag->opener,
                       "the %o is never closed: expected %c before the text ends (Report 1.3.3d)");
    if (!snag->opener && a68_closes(snag->found))
        return a68_say(snag, snag->place, "%f has nothing to close (Report 1.3.3d)");
    if (!snag->opener)
        return a68_say(snag, snag->place, "%f stands outside any choice clause (Report 3.4.1a)");
    return snag->may_stand[closer] &&
           a68_say(snag, snag->place,
                   "%f cannot stand here: the %o is still open, and needs %c (Report 1.3.3d)");
}

static inline bool a68_find_misplaced_label(a68_snag *snag) {
    if (snag->found == A68_COLON && a68_is_label_at(snag->subject, snag->place - 1) &&
        (snag->may_stand[A68_THEN] || snag->may_stand[A68_IN] || snag->may_stand[A68_DO]))
        return a68_say(snag, snag->place - 1,
                       "the clause after IF, CASE or WHILE cannot have a label (Report 3.4.1c)");

    size_t label = a68_label_before(snag->subject, snag->phrase);
    if (!label || !a68_could_begin(snag, snag->phrase, NULL, 1)) return false;
    a68_terminal first = a68_terminal_at(snag->subject, snag->phrase);
    if (snag->found == A68_COMMA || (snag->phrase == snag->place && !snag->may_stand[A68_SKIP]) ||
        (a68_opens(first) && first != A68_SUB))
        return false;

    a68_say(snag, snag->phrase, "a declaration cannot follow a label of its series, here ");
    a68_write_lexeme(snag->out, snag->subject, label);
    a68_append_string(snag->out, " on line ");
    a68_append_number(snag->out, a68_line_at(snag->subject, snag->subject->lexemes[label].start));
    return a68_say(snag, snag->phrase, " (Report 3.2.1b)");
}

// The last [ in the declarer that begins the phrase or the declaration at the snag, or 0.
static inline size_t a68_rower_before(const a68_snag *snag) {
    const a68_subject *subject = snag->subject;
    for (size_t at = snag->place; at-- > snag->phrase;) {
        a68_terminal terminal = a68_terminal_at(subject, at);
        if (terminal == A68_SUB) return at;
        if (terminal == A68_EQUALS || terminal == A68_BECOMES) break;
    }
    return 0;
}

#define A68_MISPLACED_FLEX                                                                  \
    "FLEX cannot stand here: only a variable, a generator, a MODE or a REF has it (Report " \
    "4.6.1b, g)"

// Whether the declarer that goes on at `place` is that of an identity declaration.
static inline bool a68_declares_identity(const a68_subject *subject, size_t place) {
    for (; place < subject->count; place = a68_item_after(subject, place)) {
        a68_terminal terminal = a68_terminal_at(subject, place);
        if (a68_is_tag_at(subject, place)) return a68_terminal_at(subject, place + 1) == A68_EQUALS;
        if (terminal == A68_SEMICOLON || terminal == A68_COMMA || a68_ends_series(terminal)) break;
    }
    return false;
}

static inline bool a68_find_bad_bounds(a68_snag *snag) {
    const bool *may_stand = snag->may_stand;
    if (a68_terminal_at(snag->subject, snag->opener) == A68_SUB) {
        bool is_empty = snag->found == A68_BUS || snag->found == A68_COMMA;
        if (!may_stand[A68_TRUE] && !is_empty && snag->previous != A68_BUS && may_stand[A68_BUS] &&
            !may_stand[A68_BECOMES] && !may_stand[A68_OPEN])
            return a68_say(snag, snag->place,
                           "no bounds can stand here: only a variable, a generator or a MODE has "
                           "them, and not after REF or in PROC or UNION (Report 4.6.1k, l)");
        if (is_empty && a68_terminal_at(snag->subject, snag->opener - 1) == A68_FLEX &&
            a68_declares_identity(snag->subject, snag->opener))
            return a68_say(snag, snag->opener - 1, A68_MISPLACED_FLEX);
        return is_empty && may_stand[A68_TRUE] &&
               (snag->previous == A68_SUB || snag->previous == A68_COMMA ||
                snag->previous == A68_COLON) &&
               a68_say(snag, snag->place, "this row needs bounds, as in [1:n] (Report 4.6.1j)");
    }

    size_t rower = a68_rower_before(snag);
    if (!rower || !a68_is_tag_at(snag->subject, snag->place - 1)) return false;
    if (snag->found == A68_EQUALS && may_stand[A68_BECOMES])
        return a68_say(snag, snag->place,
                       "%p has bounds, so it is a variable and needs \":=\"; with \"=\", leave the "
                       "bounds out (Report 4.4.1a, 4.6.1l)");
    return may_stand[A68_EQUALS] && !may_stand[A68_BECOMES] &&
           (snag->found == A68_BECOMES || snag->found == A68_SEMICOLON ||
            snag->found == A68_COMMA) &&
           a68_say(snag, rower, "the variable %p needs bounds, as in [1:n] (Report 4.6.1j)");
}

static inline bool a68_find_wrong_sign(a68_snag *snag) {
    const bool *may_stand = snag->may_stand;
    bool is_either = snag->found == A68_EQUALS || snag->found == A68_BECOMES;
    if (is_either && may_stand[A68_FROM] &&
        a68_terminal_at(snag->subject, snag->place - 2) == A68_FOR)
        return a68_say(snag, snag->place,
                       "%f cannot stand here: a loop begins as in FOR i FROM 1 TO n "
                       "(Report 3.5.1a)");
    if (snag->found == A68_EQUALS && may_stand[A68_BECOMES])
        return a68_say(snag, snag->place,
                       "\"=\" cannot stand here: a variable gets its value with \":=\" "
                       "(Report 4.4.1f)");
    return snag->found == A68_BECOMES && may_stand[A68_EQUALS] && !may_stand[A68_SKIP] &&
           a68_say(snag, snag->place,
                   "\":=\" cannot stand here: this declaration needs \"=\" (Report 4.1.1)");
}

// The skeleton already knows which phrases need a strong position.
static inline bool a68_find_modeless_phrase(a68_snag *snag) {
    const a68_subject *subject = snag->subject;
    const bool *may_stand = snag->may_stand;
    bool is_hip = snag->found == A68_SKIP || snag->found == A68_NIL || snag->found == A68_GOTO;
    if (is_hip && may_stand[A68_TRUE])
        return a68_say(snag, snag->place,
                       "%f has no mode of its own, so it needs a strong position, such as a cast "
                       "(Report 5.1, 6.1.1)");

    bool is_operator = subject->lexemes[snag->place].protonotion &&
                       !a68_is_tag_at(subject, snag->place) &&
                       !a68_is_bold_name_at(subject, snag->place);
    bool needs_mode =
        is_operator || snag->found == A68_BECOMES ||
        (snag->found == A68_THEN && a68_terminal_at(subject, snag->opener) == A68_IF) ||
        (snag->found == A68_IN && a68_terminal_at(subject, snag->opener) == A68_CASE);
    bool follows_unit = may_stand[A68_SEMICOLON] || may_stand[A68_COMMA];
    if (!needs_mode || !follows_unit || may_stand[A68_BECOMES]) return false;

    // No bracket can close after a declaration, or before the THEN or IN of its clause.
    bool may_close = may_stand[a68_closer_of(a68_terminal_at(subject, snag->opener))];
    if (may_close == a68_is_middle(snag->found)) return false;
    if (snag->previous == A68_SKIP || snag->previous == A68_NIL)
        return a68_say(snag, snag->place - 1,
                       "%p has no mode of its own, so it needs a strong position, such as a cast "
                       "(Report 5.1, 6.1.1)");
    return a68_closes(snag->previous) && snag->previous != A68_OD &&
           a68_say(snag, a68_item_before(subject, snag->place),
                   "a display, or a clause whose branches all skip or jump, has no mode of its "
                   "own, so it "
                   "cannot stand before %f without a cast (Report 3.3.1, 6.1.1)");
}

static inline bool a68_find_bad_declaration(a68_snag *snag) {
    const bool *may_stand = snag->may_stand;
    a68_terminal first = a68_terminal_at(snag->subject, snag->phrase);
    bool needs_mode = may_stand[A68_REF] && !may_stand[A68_TRUE];
    if (snag->found == A68_FLEX && may_stand[A68_REF])
        return a68_say(snag, snag->place, A68_MISPLACED_FLEX);
    if (needs_mode && snag->found == A68_COLON && snag->previous == A68_CLOSE)
        return a68_say(
            snag, snag->place,
            "a routine needs the mode of its result before \":\", or VOID if it has none "
            "(Report 5.4.1.1b)");
    bool is_second_digit =
        a68_is_digit_terminal(snag->previous) && a68_is_digit_terminal(snag->found);
    if (first == A68_PRIO &&
        (is_second_digit || (snag->previous == A68_EQUALS && may_stand[A68_DIGIT_1])))
        return a68_say(snag, snag->place - is_second_digit,
                       "a priority is one digit, from 1 to 9 (Report 4.3.1b)");
    if (snag->previous != A68_EQUALS && snag->previous != A68_BECOMES) return false;
    return needs_mode && (first == A68_PROC || first == A68_OP) &&
           a68_say(snag, snag->place,
                   "a routine text must stand here, such as (INT n) INT: n, unless the declaration "
                   "gives the whole mode (Report 4.4.1d)");
}

static inline bool a68_find_missing_separator(a68_snag *snag) {
    const vwg_lexeme *found = &snag->subject->lexemes[snag->place];
    if (snag->is_in_format && snag->may_stand[A68_LETTER_X])
        return a68_is_mended_by(snag, A68_COMMA) &&
               a68_say(snag, snag->place,
                       "a \",\" seems to be missing before %f: a picture of a format has only one "
                       "pattern (Report 10.3.4.1.1c)");

    bool is_in_denotation = snag->found <= A68_POINT && snag->previous <= A68_POINT;
    if (a68_ends_series(snag->found) || is_in_denotation || !a68_is_mended_by(snag, A68_SEMICOLON))
        return false;
    if (a68_has_line_end(snag->subject, found[-1].end, found->start))
        return a68_say(snag, snag->place - 1,
                       "a \";\" seems to be missing after this, before %f (Report 3.2.1b)");
    return a68_say(snag, snag->place,
                   "a \";\", a \",\" or an operator seems to be missing before %f (Report 3.2.1b)");
}

// ---- Any other fault

// What could have stood at the snag, the larger things first.
static inline void a68_write_expected(const a68_snag *snag) {
    enum { A68_MOST_EXPECTED = 5 };
    static const a68_terminal signs[] = {
        A68_THEN, A68_IN, A68_ELSE, A68_OUT, A68_FI, A68_ESAC, A68_OD, A68_END, A68_BUS, A68_CLOSE,
        A68_SEMICOLON, A68_COMMA, A68_EQUALS,
        // These may also begin a unit or go on with one, and are then not worth naming.
        A68_DO, A68_FORMATTER, A68_TO, A68_COLON, A68_BECOMES, A68_OPEN, A68_SUB};
    const bool *may_stand = snag->may_stand;
    const char *whole = NULL;
    if (snag->is_in_format && may_stand[A68_LETTER_X]) {
        whole = "a frame, an insertion";
    } else if (may_stand[A68_MODE]) {
        whole = "a declaration or a unit";
    } else if (may_stand[A68_TRUE]) {
        bool follows_operator = snag->subject->lexemes[snag->place - 1].protonotion != NULL;
        whole = follows_operator && !may_stand[A68_SKIP] ? "an operand" : "a unit";
    } else if (may_stand[A68_REF]) {
        whole = "a mode";
    } else if (a68_name_may_stand(snag, "letter x")) {
        whole = "an identifier";
    } else if (may_stand[A68_DIGIT_1] && !may_stand[A68_SEMICOLON] && !may_stand[A68_OPEN]) {
        whole = "a digit";
    } else if (!may_stand[A68_OPEN] && a68_name_may_stand(snag, "bold letter x")) {
        whole = may_stand[A68_EQUALS] ? NULL : "a bold word";
    }

    a68_terminal listed[A68_MOST_EXPECTED];
    size_t count = 0;
    for (size_t i = 0; i < A68_COUNT(signs) && count < A68_MOST_EXPECTED; i++) {
        if (signs[i] == A68_DO && whole && may_stand[A68_BEGIN]) break;
        if (signs[i] == A68_COLON && (whole || count)) break;
        if (may_stand[signs[i]]) listed[count++] = signs[i];
    }
    if (!whole && !count) return;

    a68_append_string(snag->out, ": expected ");
    if (whole) a68_append_string(snag->out, whole);
    for (size_t i = 0; i < count; i++) {
        if (i || whole) a68_append_string(snag->out, i + 1 < count ? ", " : " or ");
        a68_write_terminal(snag->out, listed[i]);
    }
}

static inline void a68_say_unexpected(a68_snag *snag) {
    // The section is that of the construct whose bracket is open.
    const char *section = " (Report 3.2.1)";
    switch (a68_terminal_at(snag->subject, snag->opener)) {
    case A68_IF:
    case A68_CASE: section = " (Report 3.4.1)"; break;
    case A68_SUB: section = " (Report 4.6.1, 5.3.2.1)"; break;
    default: break;
    }
    if (snag->may_stand[A68_DO] && !snag->may_stand[A68_BEGIN]) section = " (Report 3.5.1)";
    if (snag->is_in_format) section = " (Report 10.3.4)";

    if (snag->found == A68_END_OF_TEXT) {
        a68_say(snag, snag->place - 1, "the program cannot end after %p");
    } else if (snag->place == 1) {
        a68_say(snag, snag->place, "a program cannot begin with %f");
    } else {
        a68_say(snag, snag->place, "%f cannot stand after %p");
    }
    a68_write_expected(snag);
    a68_append_string(snag->out, section);
}

// Writes the message for a parse that has stopped at this offset, and returns the fault's offset.
static inline size_t a68_describe_syntax(a68_text *out, a68_subject *subject, size_t offset) {
    a68_snag snag = {.subject = subject, .place = a68_lexeme_from(subject, offset), .out = out};
    snag.found = a68_terminal_at(subject, snag.place);
    snag.previous = a68_terminal_at(subject, snag.place - 1);
    snag.opener = a68_opener_at(subject, snag.place);
    snag.phrase = a68_phrase_at(subject, snag.place);
    for (size_t at = 0; at < snag.place; at++)
        snag.is_in_format ^= a68_terminal_at(subject, at) == A68_FORMATTER;

    vwg_parser *parser = subject->checker->parser;
    vwg_error error;
    vwg_parse_lexemes(parser, subject->lexemes, snag.place, &error);
    for (size_t terminal = 0; terminal < A68_TERMINAL_COUNT; terminal++)
        snag.may_stand[terminal] = vwg_may_follow(parser, terminal) != 0;

    if (!a68_find_bad_bits(&snag) && !a68_find_reserved_operator(&snag) &&
        !a68_find_sliced_display(&snag) && !a68_find_bad_end_of_series(&snag) &&
        !a68_find_unbalanced_bracket(&snag) && !a68_find_misplaced_label(&snag) &&
        !a68_find_bad_bounds(&snag) && !a68_find_wrong_sign(&snag) &&
        !a68_find_bad_declaration(&snag) && !a68_find_modeless_phrase(&snag) &&
        !a68_find_missing_separator(&snag))
        a68_say_unexpected(&snag);
    return subject->lexemes[snag.blamed].start;
}

#endif
