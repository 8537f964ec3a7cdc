// Reading the Report's spelling of modes and of nests. Words are parted by blanks, and a spelling
// may be cut off anywhere. A mode that recurs inside itself is in numbered brackets:
//
//     <1 structured with reference to <1> field letter n mode >
#ifndef A68_NOTIONS_H
#define A68_NOTIONS_H

#include "base.h"

// ---- Words. A place in a spelling is a pointer to a word, or to the final NUL.

static inline size_t a68_word_length(const char *word) {
    size_t length = 0;
    while (word[length] && word[length] != ' ') length++;
    return length;
}

static inline const char *a68_first_word(const char *text) {
    while (*text == ' ') text++;
    return text;
}

static inline const char *a68_next_word(const char *word) {
    return a68_first_word(word + a68_word_length(word));
}

static inline bool a68_same_word(const char *one, const char *other) {
    size_t length = a68_word_length(one);
    for (size_t i = 0; i < length; i++) {
        if (one[i] != other[i]) return false;
    }
    return a68_word_length(other) == length;
}

// Passes these whole words, if they are next.
static inline bool a68_accept_words(const char **at, const char *words) {
    if (!a68_starts_with(*at, SIZE_MAX, words)) return false;
    const char *end = *at + a68_length(words);
    if (*end && *end != ' ') return false;
    *at = a68_first_word(end);
    return true;
}

// `<1>`
static inline bool a68_is_recurrence(const char *word) {
    return word[0] == '<' && word[a68_word_length(word) - 1] == '>';
}

// `<1`
static inline bool a68_opens_recursion(const char *word) {
    return word[0] == '<' && !a68_is_recurrence(word);
}

static inline const char *a68_skip_recursion_brackets(const char *at) {
    while (a68_opens_recursion(at) || *at == '>') at = a68_next_word(at);
    return at;
}

// ---- Modes

typedef enum a68_word_role {
    A68_WORD_OTHER,
    A68_WORD_PREFIX,  // begins a mode, and leaves its end to what follows
    A68_WORD_OPENS,   // begins a mode that has a list of parts
    A68_WORD_CLOSES,  // ends such a mode
    A68_WORD_YIELDS,  // ends the parameters, but not the mode
    A68_WORD_IS_WHOLE // is a mode by itself
} a68_word_role;

static inline a68_word_role a68_role_of(const char *word) {
    static const struct {
        const char *word;
        a68_word_role role;
    } roles[] = {
        {"long", A68_WORD_PREFIX},       {"short", A68_WORD_PREFIX},
        {"transient", A68_WORD_PREFIX},  {"reference", A68_WORD_PREFIX},
        {"flexible", A68_WORD_PREFIX},   {"row", A68_WORD_PREFIX},
        {"structured", A68_WORD_OPENS},  {"union", A68_WORD_OPENS},
        {"procedure", A68_WORD_OPENS},   {"mode", A68_WORD_CLOSES},
        {">", A68_WORD_CLOSES},          {"yielding", A68_WORD_YIELDS},
        {"integral", A68_WORD_IS_WHOLE}, {"real", A68_WORD_IS_WHOLE},
        {"boolean", A68_WORD_IS_WHOLE},  {"character", A68_WORD_IS_WHOLE},
        {"void", A68_WORD_IS_WHOLE},
    };
    if (word[0] == '<') return a68_is_recurrence(word) ? A68_WORD_IS_WHOLE : A68_WORD_OPENS;
    for (size_t i = 0; i < A68_COUNT(roles); i++) {
        if (word[0] == roles[i].word[0] && a68_same_word(roles[i].word, word)) return roles[i].role;
    }
    return A68_WORD_OTHER;
}

static inline bool a68_starts_mode(const char *word) {
    a68_word_role role = a68_role_of(word);
    return role == A68_WORD_PREFIX || role == A68_WORD_OPENS || role == A68_WORD_IS_WHOLE;
}

// The place after the mode that starts here, or NULL if it is cut off.
static inline const char *a68_end_of_mode(const char *at) {
    for (size_t depth = 0; *at; at = a68_next_word(at)) {
        a68_word_role role = a68_role_of(at);
        if (role == A68_WORD_OPENS) depth++;
        if (role == A68_WORD_CLOSES || role == A68_WORD_YIELDS) {
            if (!depth) return NULL;
            depth--;
        }
        if (!depth && (role == A68_WORD_CLOSES || role == A68_WORD_IS_WHOLE))
            return a68_next_word(at);
    }
    return NULL;
}

// For a recurrence, the bracket in `spelling` that it refers to, or NULL. Any other word is itself.
// Brackets are numbered by depth, so it is the nearest one before that has the same number.
static inline const char *a68_resolve(const char *spelling, const char *word) {
    if (!a68_is_recurrence(word)) return word;
    size_t length = a68_word_length(word) - 1;
    for (const char *at = word; at > spelling;) {
        if (*--at != '<') continue;
        size_t same = 0;
        while (same < length && at[same] == word[same]) same++;
        if (same == length && at[same] == ' ') return at;
    }
    return NULL;
}

// ---- Equivalence. One recursive mode has many spellings: with MODE LIST = STRUCT (REF LIST next),
// the LIST in `<1 reference to structured with <1> ... >` is not spelled as it is in the nest.

enum { A68_MOST_ASSUMPTIONS = 64 }; // beyond that we give up, and a mode is written out

// Pairs of modes, one from each spelling, that are all equivalent unless we find a difference.
typedef struct a68_assumptions {
    struct {
        const char *one, *other;
    } pairs[A68_MOST_ASSUMPTIONS];
    size_t count;
} a68_assumptions;

static inline bool a68_assume(a68_assumptions *assumptions, const char *one, const char *other) {
    for (size_t i = 0; i < assumptions->count; i++) {
        if (assumptions->pairs[i].one == one && assumptions->pairs[i].other == other) return true;
    }
    if (!one || !other || assumptions->count == A68_MOST_ASSUMPTIONS) return false;
    assumptions->pairs[assumptions->count].one = one;
    assumptions->pairs[assumptions->count++].other = other;
    return true;
}

// Whether `part`, a mode somewhere in the spelling `whole`, is the mode `declared`.
static inline bool a68_is_same_mode(const char *whole, const char *part, const char *declared) {
    a68_assumptions assumptions;
    assumptions.count = 0;
    a68_assume(&assumptions, part, declared);

    for (size_t i = 0; i < assumptions.count; i++) {
        const char *one = assumptions.pairs[i].one, *other = assumptions.pairs[i].other;
        const char *end = a68_end_of_mode(other);
        if (!end) return false;

        // Walk along both. Where either recurs, that pair is compared later.
        while ((other = a68_skip_recursion_brackets(other)) < end) {
            one = a68_skip_recursion_brackets(one);
            if (a68_is_recurrence(one) || a68_is_recurrence(other)) {
                if (!a68_assume(&assumptions, a68_resolve(whole, one),
                                a68_resolve(declared, other)))
                    return false;
                one = a68_end_of_mode(one);
                other = a68_end_of_mode(other);
                if (!one || !other) return false;
            } else {
                if (!a68_same_word(one, other)) return false;
                one = a68_next_word(one);
                other = a68_next_word(other);
            }
        }
    }
    return true;
}

// ---- Nests

// A word of a TALLY: i, ii and so on.
static inline bool a68_is_tally(const char *word) {
    size_t length = 0;
    while (word[length] == 'i') length++;
    return length && length == a68_word_length(word);
}

// The TAG of the latest bold indication that the nest declares for `part`, a mode somewhere in the
// spelling `whole`; or NULL. Such a declaration is `MOID TALLY bold TAG` (1.2.3E).
static inline const char *a68_find_indication(const char *nest, const char *whole,
                                              const char *part) {
    const char *latest = NULL;
    for (const char *at = a68_first_word(nest); *at;) {
        if (!a68_starts_mode(at)) {
            at = a68_next_word(at);
            continue;
        }

        // No word of a tag or an operator starts a mode, so a declaration begins here.
        const char *declared = at;
        at = a68_end_of_mode(declared);
        if (!at) break;
        if (!a68_is_tally(at)) continue;
        while (a68_is_tally(at)) at = a68_next_word(at);

        if (a68_accept_words(&at, "bold")) {
            if (a68_is_same_mode(whole, part, declared)) latest = at;
        } else {
            // A standard indication, such as `long integral`, would look like a mode.
            while (a68_role_of(at) == A68_WORD_PREFIX) at = a68_next_word(at);
            at = a68_next_word(at);
        }
    }
    return latest;
}

#endif
