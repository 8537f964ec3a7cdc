// How many sizes the prelude needs: a "sufficient number" (10.1.3) for one program.
//
// A size is either written out, or is made from a written one by LENG or SHORTEN. The mode of every
// identifier is written out, so those operators add up only where one is in another's operand.
#ifndef A68_SIZES_H
#define A68_SIZES_H

#include "spelling.h"

// The lexemes that make a mode longer, or those that make it shorter.
typedef struct a68_size_words {
    a68_terminal in_denotation;
    const char *in_indication, *in_tag, *as_operator;
} a68_size_words;

static const a68_size_words a68_long_words = {A68_LONG, "long ",
                                              "letter l letter o letter n letter g ",
                                              "bold letter l letter e letter n letter g"};

static const a68_size_words a68_short_words = {
    A68_SHORT, "short ", "letter s letter h letter o letter r letter t ",
    "bold letter s letter h letter o letter r letter t letter e letter n"};

// How many times the protonotion begins with these words.
static inline unsigned a68_count_prefixes(const char *protonotion, const char *prefix) {
    unsigned count = 0;
    for (; a68_starts_with(protonotion, SIZE_MAX, prefix); protonotion += a68_length(prefix))
        count++;
    return count;
}

static inline unsigned a68_longest_written_size(const vwg_lexeme *lexemes, size_t count,
                                                const a68_size_words *words) {
    unsigned longest = 0, run = 0;
    for (size_t at = 0; at < count; at++) {
        const char *protonotion = lexemes[at].protonotion;
        run = a68_terminal_of(&lexemes[at]) == words->in_denotation ? run + 1 : 0;
        unsigned size = run;
        if (protonotion)
            size = a68_count_prefixes(protonotion, words->in_indication) +
                   a68_count_prefixes(protonotion, words->in_tag);
        if (size > longest) longest = size;
    }
    return longest;
}

// Finds an upper bound on the program's sizes of one kind. Returns false if `scratch` is too small.
static inline bool a68_bound_size(a68_memory scratch, const a68_source *source,
                                  const vwg_lexeme *lexemes, size_t count,
                                  const a68_size_words *words, unsigned *bound) {
    // For each open bracket, the number of operators that apply to all that is in it.
    unsigned *outside = (unsigned *)a68_take(&scratch, count + 1, sizeof *outside);
    if (!outside) return false;
    size_t level = 0;
    unsigned nesting = 0, deepest = 0;

    bool is_in_string = false;
    for (size_t at = 0; at < count; at++) {
        const vwg_lexeme *lexeme = &lexemes[at];
        a68_terminal terminal = a68_terminal_of(lexeme);
        if (terminal == A68_QUOTE) is_in_string = !is_in_string;
        if (is_in_string) continue;

        // An operand is monadic operators, then selectors with their OF, then a generator or a
        // primary (5.4.2.1c, 5.1C, D). Of these last, only one that begins with an enclosed clause
        // can have a size that is not written out: a slice or a call has that of its own primary,
        // and a cast that of its declarer. So any other lexeme ends the reach of the operators
        // before it.
        bool selects =
            terminal == A68_OF || (at + 1 < count && a68_terminal_of(&lexemes[at + 1]) == A68_OF);
        if (a68_opens(terminal)) {
            outside[++level] = nesting;
        } else if (a68_is_tad(lexeme, source)) {
            nesting += a68_same_string(lexeme->protonotion, words->as_operator);
        } else if (!selects) {
            if (a68_closes(terminal) && level) level--;
            nesting = outside[level];
        }
        if (nesting > deepest) deepest = nesting;
    }

    *bound = a68_longest_written_size(lexemes, count, words) + deepest;
    return true;
}

#endif
