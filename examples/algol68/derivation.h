// The steps by which the Report's rules derive one place of an accepted program.
#ifndef A68_DERIVATION_H
#define A68_DERIVATION_H

#include "rules.h"

enum {
    A68_PAGE_WIDTH = 100,
    A68_MARGIN = 14, // the width of the column of sections
    A68_RULE_MARGIN = 18,
    A68_PARAGRAPH_SIZE = 2048,  // bytes
    A68_MOST_OUTER_CLAUSES = 8, // that are listed
};

// The nodes from the root down to the symbol.
typedef struct a68_path {
    a68_subject *subject;
    const vwg_node **nodes;
    size_t count;
    size_t phrase; // the first node that is shown in full
    a68_text *out;
} a68_path;

// ---- The path

static inline const vwg_node *a68_child_at(const vwg_node *node, size_t offset) {
    const vwg_derivation *derivation = node->derivations;
    for (size_t i = 0; derivation && i < derivation->child_count; i++) {
        const vwg_node *child = derivation->children[i];
        if (child->start <= offset && offset < child->end) return child;
    }
    return NULL;
}

static inline bool a68_find_path(a68_path *path, const vwg_node *root, size_t offset) {
    for (const vwg_node *node = root; node; node = a68_child_at(node, offset)) path->count++;
    path->nodes =
        (const vwg_node **)a68_take(&path->subject->scratch, path->count, sizeof(const vwg_node *));
    if (!path->nodes) return false;

    // We start at the innermost series, so with one declaration or unit of it.
    const vwg_node *node = root;
    for (size_t i = 0; node; i++, node = a68_child_at(node, offset)) {
        path->nodes[i] = node;
        if (a68_has_label(path->subject, node, "321b A11g")) path->phrase = i;
    }
    return true;
}

static inline bool a68_step_is(const a68_path *path, size_t step, const char *labels) {
    return a68_has_label(path->subject, path->nodes[step], labels);
}

// The last step of the phrase that has one of these labels, or else 0.
static inline size_t a68_last_step(const a68_path *path, const char *labels) {
    for (size_t step = path->count; step-- > path->phrase;) {
        if (a68_step_is(path, step, labels)) return step;
    }
    return 0;
}

// ---- Notions

// Writes a tally in threes, as the Report does, and returns the place after it.
static inline const char *a68_write_tally(a68_text *out, const char *at) {
    for (size_t count = 0; a68_is_tally(at); at = a68_next_word(at)) {
        for (size_t left = a68_word_length(at); left; left--, count++)
            a68_append_string(out, count && count % 3 == 0 ? " i" : "i");
    }
    return at;
}

// Writes the Report's words, but modes and names as a programmer does.
static inline void a68_translate(a68_text *out, const a68_subject *subject, const char *notion) {
    for (const char *at = a68_first_word(notion); *at;) {
        const char *end = NULL, *letters = at;
        if (a68_starts_mode(at)) end = a68_end_of_mode(at);
        bool is_bold = a68_accept_words(&letters, "bold");
        const char *after_letter = letters;

        if (end) {
            a68_quote_mode(out, subject, at);
        } else if (a68_is_tally(at)) {
            end = a68_write_tally(out, at);
        } else if (a68_is_small((unsigned char)a68_read_letter(&after_letter))) {
            end = a68_write_letters(out, letters, is_bold);
        } else {
            a68_append(out, at, a68_word_length(at));
            end = a68_next_word(at);
        }
        at = end;
        if (*at) a68_append_character(out, ' ');
    }
}

// Appends the value of a metanotion. One that is long keeps its name, and so does a nest within it.
// Returns true if there was such a nest.
static inline bool a68_spell_metanotion(a68_text *out, const a68_subject *subject,
                                        const vwg_node *node, const char *name) {
    size_t length = a68_metanotion_length(name), start = out->length;
    size_t stem = length - a68_is_digit((unsigned char)name[length - 1]);
    if (a68_is_among(name, stem, "NEST LAYER PROPS PROPSETY DECS DECSETY LABSETY FORMAT") ||
        !a68_write_value(out, subject, node, name)) {
        a68_append(out, name, stem);
        return false;
    }

    for (const char *at = a68_first_word(out->bytes + start); *at; at = a68_next_word(at)) {
        if (!a68_same_word("new", at)) continue;
        bool is_general = a68_is_among(name, stem, "NOTION NOTETY THING");
        out->length = is_general ? start : (size_t)(at - out->bytes);
        out->is_full = false;
        if (is_general) a68_append(out, name, length);
        if (!is_general) a68_append_string(out, "NEST");
        return !is_general;
    }
    return false;
}

// Appends the left side of a step's rule, with values for its metanotions; or if `is_tail`, what
// follows its NEST. Returns true if it ends in a FORM, of which only the NEST has been written.
static inline bool a68_spell_left_side(a68_text *out, const a68_path *path, size_t step,
                                       bool is_tail) {
    const vwg_node *node = path->nodes[step];
    const char *at = a68_left_side_of(a68_label_of(path->subject, node));
    for (; *at && *at != ':'; at = a68_skip_in_rule(at + a68_rule_word_length(at))) {
        size_t length = a68_rule_word_length(at);
        if (is_tail) {
            is_tail = !a68_starts_with(at, length, "NEST");
            continue;
        }
        if (out->length && out->bytes[out->length - 1] != ' ') a68_append_character(out, ' ');
        if (!a68_metanotion_length(at)) {
            a68_append(out, at, length);
        } else if (a68_spell_metanotion(out, path->subject, node, at) &&
                   a68_is_among(at, length, "FORM MORF COMORF")) {
            return true;
        }
    }
    return false;
}

// The step that derives the phrase which this step coerces.
static inline size_t a68_coercend_of(const a68_path *path, size_t step) {
    while (step + 2 < path->count && !a68_step_is(path, step, "611f")) step++;
    return step + 1;
}

static inline void a68_write_notion(a68_text *out, const a68_path *path, size_t step) {
    a68_text *notion = &path->subject->value;
    *notion = a68_open_text(notion->bytes, notion->capacity);
    if (a68_spell_left_side(notion, path, step, false)) {
        a68_spell_left_side(notion, path, a68_coercend_of(path, step), true);
        if (a68_step_is(path, step, "611a 611b 611c 611d 611e"))
            a68_append_string(notion, " coercee");
    }

    // In symbols, denotations and formats, words such as `integral` and `letter a` are just words.
    a68_label label = a68_label_of(path->subject, path->nodes[step]);
    bool is_literal =
        a68_is_among(label.text, 1, "1 8 9") || a68_starts_with(label.text, label.length, "A34");
    if (is_literal && !a68_step_is(path, step, "801a")) {
        a68_append_string(out, notion->bytes);
    } else {
        a68_translate(out, path->subject, notion->bytes);
    }
}

// ---- Layout

// Writes the heading, and beside it the text, folded at blanks.
static inline void a68_write_entry(a68_text *out, const char *heading, size_t margin,
                                   const char *text) {
    a68_append_string(out, heading);
    size_t column = a68_length(heading);
    bool starts_line = true;
    for (const char *word = a68_first_word(text); *word; word = a68_next_word(word)) {
        size_t length = a68_word_length(word);
        if (!starts_line && column + 1 + length > A68_PAGE_WIDTH) {
            a68_append_character(out, '\n');
            column = 0;
        }
        do a68_append_character(out, ' ');
        while (++column < margin);
        a68_append(out, word, length);
        column += length;
        starts_line = false;
    }
    a68_append_character(out, '\n');
}

static inline void a68_write_place(a68_text *out, const a68_subject *subject, size_t offset) {
    vwg_error place;
    a68_locate(&place, subject->source.text, offset);
    a68_append_number(out, place.line);
    a68_append_character(out, ':');
    a68_append_number(out, place.column);
}

// ---- The derivation

// What the Report calls the clause of a step, or NULL if it derives none.
static inline const char *a68_clause_name(const a68_path *path, size_t step) {
    static const struct {
        const char *labels, *name;
    } clauses[] = {
        {"311a", "closed clause"}, {"331a", "collateral clause"},   {"331c", "parallel clause"},
        {"331d", "row display"},   {"331e", "structure display"},   {"341a", "choice clause"},
        {"351a", "loop clause"},   {"5411a 5411b", "routine text"},
    };
    for (size_t i = 0; i < A68_COUNT(clauses); i++) {
        if (a68_step_is(path, step, clauses[i].labels)) return clauses[i].name;
    }
    return NULL;
}

// A line for each clause around the phrase, in place of the long run of their rules. The outermost
// is left out, since its brackets are just the ends of the text.
static inline void a68_write_outer_clauses(const a68_path *path) {
    size_t left = 0;
    for (size_t step = 0; step < path->phrase; step++) left += a68_clause_name(path, step) != NULL;
    if (left-- <= 1) return;
    size_t outermost = 0;
    while (!a68_clause_name(path, outermost)) outermost++;

    a68_append_string(path->out, "Within:\n");
    if (left > A68_MOST_OUTER_CLAUSES) a68_write_entry(path->out, "", A68_MARGIN, "...");

    for (size_t step = outermost + 1; step < path->phrase; step++) {
        const char *name = a68_clause_name(path, step);
        if (!name || left-- > A68_MOST_OUTER_CLAUSES) continue;
        char heading_bytes[2 * A68_MARGIN], bytes[A68_PAGE_WIDTH];
        a68_text heading = a68_open_text(heading_bytes, sizeof heading_bytes);
        a68_text text = a68_open_text(bytes, sizeof bytes);
        a68_append_string(&heading, "  ");
        a68_write_section(&heading, a68_label_of(path->subject, path->nodes[step]));
        a68_append_string(&text, "the ");
        a68_append_string(&text, name);
        a68_append_string(&text, " at ");
        a68_write_place(&text, path->subject, path->nodes[step]->start);
        a68_write_entry(path->out, heading_bytes, A68_MARGIN, bytes);
    }
    a68_append_character(path->out, '\n');
}

// Whether an earlier step of the phrase has the same rule, whose text has then been shown.
static inline bool a68_is_repeated(const a68_path *path, size_t step) {
    const char *label = a68_label_of(path->subject, path->nodes[step]).text;
    while (step-- > path->phrase) {
        if (a68_label_of(path->subject, path->nodes[step]).text == label) return true;
    }
    return false;
}

// Writes a rule, with each alternative after the first on a new line.
static inline void a68_write_rule_text(a68_text *out, a68_label label) {
    for (const char *at = a68_left_side_of(label); at;) {
        char bytes[A68_PARAGRAPH_SIZE];
        a68_text alternative = a68_open_text(bytes, sizeof bytes);
        at = a68_write_alternative(&alternative, at);
        a68_write_entry(out, "", A68_RULE_MARGIN, bytes);
    }
}

// Writes a step, and returns the next. A run of steps with one rule, as in a list, is shown once.
static inline size_t a68_write_step(const a68_path *path, size_t step) {
    a68_label label = a68_label_of(path->subject, path->nodes[step]);
    size_t next = step + 1;
    if (!label.length) return next;
    while (next < path->count && !a68_step_is(path, step, "621a 631a 631b 661a") &&
           a68_label_of(path->subject, path->nodes[next]).text == label.text)
        next++;

    char heading_bytes[2 * A68_MARGIN], bytes[A68_PARAGRAPH_SIZE];
    a68_text heading = a68_open_text(heading_bytes, sizeof heading_bytes);
    a68_text text = a68_open_text(bytes, sizeof bytes);
    a68_append_string(&heading, "  ");
    if (!a68_write_section(&heading, label)) a68_append_string(&heading, "(ours)");
    a68_write_notion(&text, path, step);
    if (next > step + 1) {
        a68_append_string(&text, " (this rule ");
        a68_append_number(&text, next - step);
        a68_append_string(&text, " times)");
    }
    if (a68_is_small((unsigned char)*label.text)) a68_append_string(&text, " (amended)");
    a68_write_entry(path->out, heading_bytes, A68_MARGIN, bytes);

    if (!a68_is_repeated(path, step)) a68_write_rule_text(path->out, label);
    return next;
}

#endif
