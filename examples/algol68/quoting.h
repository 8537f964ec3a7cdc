// Quoting a decided program and the Report: its lexemes, its modes, and the numbers of rules.
#ifndef A68_QUOTING_H
#define A68_QUOTING_H

#include "checker.h"
#include "modes.h"

enum {
    A68_NEST_SIZE = 2 << 20,   // bytes, for the spelling of a nest
    A68_VALUE_SIZE = 64 << 10, // bytes, for that of any other metanotion
    A68_LONGEST_MODE = 160,    // bytes, as a programmer writes it
    A68_LONGEST_EXCERPT = 48,  // bytes of the program
    A68_LONGEST_METANOTION = 24
};

// The program that the checker has just decided, and room to talk about it.
typedef struct a68_subject {
    const a68_checker *checker;
    a68_source source;
    const vwg_lexeme *lexemes;
    size_t count;

    a68_memory scratch;
    a68_text value; // of the metanotion that was asked for last
    a68_text nest;  // its mode indications give modes their names
} a68_subject;

// With too little scratch memory, what is written has "..." for its modes.
static inline a68_subject a68_open_subject(const a68_checker *checker, const char *text,
                                           size_t length, a68_memory scratch) {
    a68_subject subject = {.checker = checker,
                           .source = {text, length, false},
                           .lexemes = checker->program.lexemes,
                           .count = checker->program.count};
    subject.value = a68_open_text((char *)a68_take_raw(&scratch, A68_VALUE_SIZE), A68_VALUE_SIZE);
    subject.nest = a68_open_text((char *)a68_take_raw(&scratch, A68_NEST_SIZE), A68_NEST_SIZE);
    subject.scratch = scratch;
    return subject;
}

// ---- Lexemes

// A68_NO_TERMINAL for a name, and outside the program.
static inline a68_terminal a68_terminal_at(const a68_subject *subject, size_t index) {
    if (index >= subject->count) return A68_NO_TERMINAL;
    a68_terminal terminal = a68_terminal_of(&subject->lexemes[index]);
    bool is_priority = terminal >= A68_PRIORITY_1 && terminal <= A68_PRIORITY_9;
    return is_priority ? A68_NO_TERMINAL : terminal;
}

static inline bool a68_is_tag_at(const a68_subject *subject, size_t index) {
    return index < subject->count && subject->lexemes[index].protonotion &&
           a68_starts_tag(&subject->source, subject->lexemes[index].start);
}

static inline bool a68_is_bold_name_at(const a68_subject *subject, size_t index) {
    return index < subject->count && subject->lexemes[index].protonotion &&
           a68_starts_bold_word(&subject->source, subject->lexemes[index].start);
}

// The first lexeme of the text itself that ends after this offset, or else the end of the text.
static inline size_t a68_lexeme_from(const a68_subject *subject, size_t offset) {
    size_t index = 1;
    while (index + 1 < subject->count && subject->lexemes[index].end <= offset) index++;
    return index;
}

static inline unsigned a68_line_at(const a68_subject *subject, size_t offset) {
    vwg_error place;
    a68_locate(&place, subject->source.text, offset);
    return place.line;
}

static inline bool a68_has_line_end(const a68_subject *subject, size_t start, size_t end) {
    while (start < end && !a68_is_line_end((unsigned char)subject->source.text[start])) start++;
    return start < end;
}

// Writes a piece of the program on one line, cut if it is long.
static inline void a68_write_excerpt(a68_text *out, const a68_subject *subject, size_t start,
                                     size_t end) {
    const a68_source *source = &subject->source;
    for (size_t at = start, written = 0; at < end; written++) {
        if (written == A68_LONGEST_EXCERPT) {
            a68_append_string(out, "...");
            return;
        }
        size_t next = a68_after(source, at);
        uint32_t code = a68_code_at(source, at);
        if (code < ' ' || a68_is_blank(code)) {
            a68_append_character(out, ' ');
            next = a68_skip_blanks(source, next);
        } else {
            a68_append(out, source->text + at, next - at);
        }
        at = next;
    }
}

static inline void a68_write_lexeme(a68_text *out, const a68_subject *subject, size_t index) {
    a68_write_excerpt(out, subject, subject->lexemes[index].start, subject->lexemes[index].end);
}

// ---- The Report's rules

typedef struct a68_label {
    const char *text; // within the checker's rules, unless the solver has made it up
    size_t length;
} a68_label;

static inline a68_label a68_label_of(const a68_subject *subject, const vwg_node *node) {
    a68_label label = {NULL, 0};
    if (node->derivations)
        label.text = vwg_label(subject->checker->parser, node->derivations, &label.length);
    if (!label.text) label = (a68_label){"", 0};
    return label;
}

// Whether a word is one of these, which blanks part.
static inline bool a68_is_among(const char *word, size_t length, const char *words) {
    for (; *words; words = a68_next_word(words)) {
        size_t same = 0;
        while (same < length && words[same] == word[same]) same++;
        if (same == length && a68_word_length(words) == length) return true;
    }
    return false;
}

static inline bool a68_has_label(const a68_subject *subject, const vwg_node *node,
                                 const char *labels) {
    a68_label label = a68_label_of(subject, node);
    return a68_is_among(label.text, label.length, labels);
}

// Writes 5211a as 5.2.1.1a, and A34A1b or mendedA34A1b as 10.3.4.10.1b. Returns false, and writes
// nothing, if the label has no section.
static inline bool a68_write_section(a68_text *out, a68_label label) {
    size_t at = 0;
    while (at < label.length && a68_is_small((unsigned char)label.text[at])) at++;
    if (at == label.length) return false;

    for (size_t first = at; at < label.length; at++) {
        char mark = label.text[at];
        if (at > first && !a68_is_small((unsigned char)mark)) a68_append_character(out, '.');
        if (mark == 'A') {
            a68_append_string(out, "10");
        } else {
            a68_append_character(out, mark);
        }
    }
    return true;
}

// ---- Metanotions

// The length of the metanotion, such as MODE2, that starts here; or 0.
static inline size_t a68_metanotion_length(const char *text) {
    size_t length = 0;
    while (a68_is_capital((unsigned char)text[length])) length++;
    return length + (length && a68_is_digit((unsigned char)text[length]));
}

// Appends the value that a metanotion has in a node's rule, as far as it fits. Returns false if
// the rule has no such metanotion.
static inline bool a68_write_value(a68_text *out, const a68_subject *subject, const vwg_node *node,
                                   const char *metanotion) {
    char name[A68_LONGEST_METANOTION];
    a68_text text = a68_open_text(name, sizeof name);
    a68_append(&text, metanotion, a68_metanotion_length(metanotion));
    vwg_error error;
    return !vwg_write_notion(subject->checker->parser, node->derivations, name, a68_collect, out,
                             &error) ||
           out->is_full;
}

// The value, which lasts until the next is asked for; or NULL if it is not wholly known.
static inline const char *a68_value_of(a68_subject *subject, const vwg_node *node,
                                       const char *metanotion) {
    a68_text *value = &subject->value;
    *value = a68_open_text(value->bytes, value->capacity);
    if (!value->capacity) return "";
    if (!a68_write_value(value, subject, node, metanotion)) return NULL;
    for (size_t i = 0; i < value->length; i++) {
        if (a68_is_capital((unsigned char)value->bytes[i]) || value->bytes[i] == '.') return NULL;
    }
    return value->bytes;
}

// Takes the names of modes from the nest of this node. Returns false if its rule has none.
static inline bool a68_take_nest(a68_subject *subject, const vwg_node *node) {
    // A coercion's FORM begins with the nest.
    static const char *const holders[] = {"NEST", "NEST2", "NEST1", "NEST3", "FORM"};
    a68_text *nest = &subject->nest;
    for (size_t i = 0; nest->capacity && i < A68_COUNT(holders); i++) {
        *nest = a68_open_text(nest->bytes, nest->capacity);
        if (a68_write_value(nest, subject, node, holders[i]) &&
            a68_starts_with(nest->bytes, nest->length, "new"))
            return true;
    }
    return false;
}

// Writes a mode as a programmer does, cut if it is long.
static inline void a68_quote_mode(a68_text *out, const a68_subject *subject, const char *notion) {
    char bytes[A68_LONGEST_MODE];
    a68_text mode = a68_open_text(bytes, sizeof bytes);
    a68_write_mode(&mode, notion, subject->nest.bytes);
    a68_append(out, bytes, mode.length);
    if (mode.is_full) a68_append_string(out, "...");
}

#endif
