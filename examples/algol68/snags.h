// The place where the context-free syntax fails, and the means to ask and to talk about it.
//
// The parser stops at the first lexeme that cannot go on a program. We ask it what could have stood
// there, and try small repairs on it. A trial lacks the end of the text, so it costs only a parse
// of the skeleton.
#ifndef A68_SNAGS_H
#define A68_SNAGS_H

#include "outline.h"

typedef struct a68_snag {
    a68_subject *subject;
    size_t place; // of the lexeme that was not expected
    a68_terminal found, previous;
    size_t opener, phrase;
    bool is_in_format;
    bool may_stand[A68_TERMINAL_COUNT + 1];

    a68_text *out;
    size_t blamed; // the place that the message is about
} a68_snag;

// ---- Trials

// Whether a program could begin with the lexemes from `start` up to the snag, then with `extra`
// unless that is NULL, and then with `more` lexemes from the snag on.
static inline bool a68_could_begin(const a68_snag *snag, size_t start, const vwg_lexeme *extra,
                                   size_t more) {
    const a68_subject *subject = snag->subject;
    a68_memory scratch = subject->scratch;
    vwg_lexeme *trial = (vwg_lexeme *)a68_take(&scratch, snag->place + more + 2, sizeof *trial);
    if (!trial) return false;

    size_t count = 0;
    trial[count++] = subject->lexemes[0];
    for (size_t at = start; at < snag->place; at++) trial[count++] = subject->lexemes[at];
    if (extra) trial[count++] = *extra;
    for (size_t at = snag->place; at < snag->place + more && at + 1 < subject->count; at++)
        trial[count++] = subject->lexemes[at];

    // With places for offsets, the error says how many lexemes were taken.
    for (uint32_t at = 0; at < count; at++) {
        trial[at].start = at;
        trial[at].end = at + 1;
    }
    vwg_error error;
    return vwg_parse_lexemes(subject->checker->parser, trial, count, &error) == VWG_REJECTED &&
           error.offset >= count;
}

static inline bool a68_is_mended_by(const a68_snag *snag, a68_terminal terminal) {
    enum { A68_LEXEMES_TO_CONFIRM = 3 };
    uint32_t number = terminal;
    vwg_lexeme extra = {&number, 1, NULL, 0, 0};
    return snag->may_stand[terminal] && a68_could_begin(snag, 1, &extra, A68_LEXEMES_TO_CONFIRM);
}

static inline bool a68_name_may_stand(const a68_snag *snag, const char *protonotion) {
    vwg_lexeme extra = {NULL, 0, protonotion, 0, 0};
    return a68_could_begin(snag, 1, &extra, 0);
}

// ---- Writing

// Writes a lexeme for a sentence. Punctuation gets quotes, and a string or number its kind.
static inline void a68_write_symbol(const a68_snag *snag, size_t place) {
    const a68_subject *subject = snag->subject;
    a68_terminal terminal = a68_terminal_at(subject, place);
    bool is_word = a68_is_tag_at(subject, place) ||
                   a68_starts_bold_word(&subject->source, subject->lexemes[place].start);
    if (terminal == A68_QUOTE) {
        a68_append_string(snag->out, "a string");
    } else if (terminal >= A68_DIGIT_0 && terminal <= A68_DIGIT_9 &&
               a68_terminal_at(subject, place - 1) > A68_POINT) {
        a68_append_string(snag->out, "a number");
    } else {
        a68_append_string(snag->out, is_word ? "" : "\"");
        a68_write_lexeme(snag->out, subject, place);
        a68_append_string(snag->out, is_word ? "" : "\"");
    }
}

static inline void a68_write_terminal(a68_text *out, a68_terminal terminal) {
    const char *spelling = a68_terminals[terminal].spelling;
    const char *quote = a68_is_capital((unsigned char)spelling[0]) ? "" : "\"";
    a68_append_string(out, quote);
    a68_append_string(out, spelling);
    a68_append_string(out, quote);
}

// Writes a message, and returns true. In it %f is what was found, %p the lexeme before that, %o the
// open bracket with its line, and %c what would close that.
static inline bool a68_say(a68_snag *snag, size_t blamed, const char *message) {
    const a68_subject *subject = snag->subject;
    snag->blamed = blamed;
    for (const char *at = message; *at; at++) {
        if (*at != '%') {
            a68_append_character(snag->out, *at);
            continue;
        }
        switch (*++at) {
        case 'f': a68_write_symbol(snag, snag->place); break;
        case 'p': a68_write_symbol(snag, snag->place - 1); break;
        case 'c':
            a68_write_terminal(snag->out, a68_closer_of(a68_terminal_at(subject, snag->opener)));
            break;
        default:
            a68_write_symbol(snag, snag->opener);
            a68_append_string(snag->out, " of line ");
            a68_append_number(snag->out,
                              a68_line_at(subject, subject->lexemes[snag->opener].start));
        }
    }
    return true;
}

#endif
