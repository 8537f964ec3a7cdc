// Recognising a text that is not ALGOL 68 in UPPER stropping, in order to say what it is.
#ifndef A68_STROPPING_H
#define A68_STROPPING_H

#include "source.h"
#include "symbols.h"

#define A68_NEEDS_UPPER \
    ", but UPPER stropping is needed: bold words in capitals, as in BEGIN INT i; SKIP END"

// The cause if these bytes are no text that we can read, or else NULL. `place` gets its offset.
static inline const char *a68_encoding_fault(const char *text, size_t length, size_t *place) {
    *place = 0;
    bool has_mark =
        a68_starts_with(text, length, "\xFF\xFE") || a68_starts_with(text, length, "\xFE\xFF");
    // Without a byte order mark, every other byte of ASCII in UTF-16 is zero.
    bool alternates =
        length >= 4 && !text[0] != !text[1] && !text[0] == !text[2] && !text[1] == !text[3];
    if (has_mark || alternates) return "this text is UTF-16: save it as UTF-8";

    while (*place < length && text[*place]) ++*place;
    if (*place < length) return "this is a binary file and no ALGOL 68 program: it has a NUL byte";
    return NULL;
}

// A run of letters of either case, in capitals. A long one is cut, and is then no known word.
typedef struct a68_folded_word {
    char letters[sizeof "CHANNELS"];
    size_t length, end;
    bool has_small, has_capital;
} a68_folded_word;

static inline a68_folded_word a68_fold_word(const a68_source *source, size_t at) {
    a68_folded_word word = {{0}, 0, at, false, false};
    for (;; word.end++) {
        uint32_t code = a68_code_at(source, word.end);
        word.has_capital |= a68_is_capital(code);
        if (a68_is_small(code)) {
            word.has_small = true;
            code = code - 'a' + 'A';
        }
        if (!a68_is_capital(code)) return word;
        if (word.length + 1 < sizeof word.letters) word.letters[word.length++] = (char)code;
    }
}

static inline bool a68_is_reserved(const a68_folded_word *word) {
    return a68_terminal_spelled(word->letters, word->length) != A68_NO_TERMINAL ||
           a68_standard_spelled(word->letters, word->length) ||
           a68_pragment_spelled(word->letters, word->length);
}

// The cause if the character here strops a reserved word, or else NULL. No valid program has an
// apostrophe or a backquote among its symbols, or a point before a letter outside formats.
static inline const char *a68_stropping_at(const a68_source *source, size_t at) {
    char mark = source->text[at];
    if (mark != '\'' && mark != '`' && mark != '.') return NULL;
    a68_folded_word word = a68_fold_word(source, at + 1);
    if (!a68_is_reserved(&word)) return NULL;

    // After a name, as in list.end, a point is more likely another language's selection.
    bool follows_name = at && a68_is_small((unsigned char)source->text[at - 1]);
    if (mark == '\'') return "this text has quote stropping" A68_NEEDS_UPPER;
    if (mark == '`') return "this text has backquote stropping" A68_NEEDS_UPPER;
    return follows_name ? NULL : "this text has point stropping" A68_NEEDS_UPPER;
}

// ---- Reserved words that nothing marks

// What the words outside strings and pragments suggest.
typedef struct a68_word_census {
    size_t upper_words;   // reserved words in capitals
    size_t small_words;   // any words with small letters
    size_t mixed_words;   // reserved words such as Begin
    size_t small_openers; // begin, if, case, do
    size_t small_closers; // end, fi, esac, od
    size_t small_declarations;
    size_t upper_transput; // PRINT and the like
} a68_word_census;

// Whether the word, at the start of a phrase, would begin a declaration if it were bold.
static inline bool a68_seems_to_declare(const a68_source *source, const a68_folded_word *word) {
    a68_terminal terminal = a68_terminal_spelled(word->letters, word->length);
    if (terminal != A68_MODE && terminal != A68_PROC &&
        !a68_standard_spelled(word->letters, word->length))
        return false;

    size_t name = a68_skip_blanks(source, word->end);
    if (!a68_starts_tag(source, name)) return false;
    uint32_t next = a68_code_at(source, a68_skip_blanks(source, a68_end_of_tag(source, name)));
    return next == '=' || next == ':' || next == ';';
}

static inline void a68_count_word(a68_word_census *census, const a68_folded_word *word) {
    static const char *const transput[] = {"PRINT", "PRINTF", "WRITE", "READ"};
    if (word->has_small) {
        a68_terminal terminal = a68_terminal_spelled(word->letters, word->length);
        census->small_words++;
        census->mixed_words += word->has_capital && word->length > 1 && a68_is_reserved(word);
        census->small_openers += a68_opens(terminal);
        census->small_closers += a68_closes(terminal);
        return;
    }
    census->upper_words += a68_is_reserved(word);
    for (size_t i = 0; i < A68_COUNT(transput); i++)
        census->upper_transput += a68_is_string(word->letters, word->length, transput[i]);
}

// For a text that has been rejected, by the lexer or by the rules: the cause if it seems to have
// another stropping, or else NULL. That is only a guess, since `begin` is a legal tag.
static inline const char *a68_guess_stropping(const char *text, size_t length) {
    // Comments that we fail to see, as in `co ... co`, may hold a few words in capitals.
    enum { A68_CLUES_PER_UPPER_WORD = 4 };
    a68_source source = {text, length, false};
    a68_word_census census = {0};

    bool starts_phrase = true;
    for (size_t at = a68_next_symbol(&source, 0); at < length && !a68_pragment_at(&source, at);) {
        const char *marked = a68_stropping_at(&source, at);
        if (marked) return marked;

        a68_folded_word word = a68_fold_word(&source, at);
        if (word.length) a68_count_word(&census, &word);
        if (starts_phrase && word.has_small)
            census.small_declarations += a68_seems_to_declare(&source, &word);

        size_t end = a68_skip_roughly(&source, at);
        if (end < word.end) end = word.end;
        starts_phrase = text[at] == '(' || text[at] == ';';
        at = a68_next_symbol(&source, end);
    }

    size_t clues = census.small_declarations;
    if (census.small_openers && census.small_closers)
        clues += census.small_openers + census.small_closers;
    if (clues > census.upper_words * A68_CLUES_PER_UPPER_WORD) {
        if (census.mixed_words)
            return "this text seems to have bold words in mixed case" A68_NEEDS_UPPER;
        return "this text seems to have its bold words in small letters" A68_NEEDS_UPPER;
    }
    if (census.upper_transput && !census.small_words)
        return "this text seems to be all in capitals, but UPPER stropping is needed: "
               "identifiers in small letters, as in BEGIN print(pi) END";
    return NULL;
}

#endif
