// Finding a rule in the checker's text, in order to show it.
#ifndef A68_RULES_H
#define A68_RULES_H

#include "quoting.h"

static inline bool a68_is_rule_punctuation(char mark) {
    return mark == ':' || mark == ';' || mark == ',' || mark == '.';
}

// Passes blanks and comments.
static inline const char *a68_skip_in_rule(const char *at) {
    for (size_t depth = 0; *at; at++) {
        depth += *at == '{';
        if (!depth && (unsigned char)*at > ' ') break;
        depth -= depth && *at == '}';
    }
    return at;
}

// The length of the word or the punctuation mark here.
static inline size_t a68_rule_word_length(const char *at) {
    if (a68_is_rule_punctuation(*at)) return 1;
    size_t length = 0;
    while ((unsigned char)at[length] > ' ' && at[length] != '{' &&
           !a68_is_rule_punctuation(at[length]))
        length++;
    return length;
}

// The start of a rule, after its label in the text: `a) {5211a} left` or `outtype) left`.
static inline const char *a68_left_side_of(a68_label label) {
    const char *at = label.text + label.length;
    while (*at && *at != '}' && *at != ')') at++;
    return a68_skip_in_rule(at + (*at != '\0'));
}

// Writes a rule without its comments, from here to the end of an alternative. Returns the start of
// the next, or NULL.
static inline const char *a68_write_alternative(a68_text *out, const char *start) {
    for (const char *at = start; *at;) {
        char mark = *at;
        if (at != start && !a68_is_rule_punctuation(mark)) a68_append_character(out, ' ');
        a68_append(out, at, a68_rule_word_length(at));
        if (mark == '.') break;
        at = a68_skip_in_rule(at + a68_rule_word_length(at));
        if (mark == ';') return at;
    }
    return NULL;
}

#endif
