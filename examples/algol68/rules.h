// Finding a rule in the checker's text, in order to show it.
#ifndef A68_RULES_H
#define A68_RULES_H

#include "quoting.h"

// The start of the left side, after a label in the rules: `a) {5211a} left` or `outtype) left`.
static inline const char *a68_rule_after(a68_label label) {
    const char *at = label.text + label.length;
    while (*at && *at != '}' && *at != ')') at++;
    return at + (*at != '\0');
}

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

// Writes a rule on one line, without its comments, up to and with this mark.
static inline void a68_write_rule(a68_text *out, a68_label label, char last_mark) {
    const char *first = a68_skip_in_rule(a68_rule_after(label));
    for (const char *at = first; *at; at = a68_skip_in_rule(at + a68_rule_word_length(at))) {
        if (at != first && !a68_is_rule_punctuation(*at)) a68_append_character(out, ' ');
        a68_append(out, at, a68_rule_word_length(at));
        if (*at == last_mark) return;
    }
}

#endif
