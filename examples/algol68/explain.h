// Explaining one place of an accepted program: its derivation, and then its mode and coercions.
#ifndef A68_EXPLAIN_H
#define A68_EXPLAIN_H

#include "derivation.h"

enum { A68_SUMMARY_MARGIN = 20 };

// ---- Pieces of a step's notion, in a programmer's words

typedef struct a68_reading {
    char bytes[A68_PARAGRAPH_SIZE];
    const char *before, *after; // the words on each side of its NEST
} a68_reading;

static inline void a68_read_notion(a68_reading *reading, const a68_path *path, size_t step) {
    a68_text text = a68_open_text(reading->bytes, sizeof reading->bytes);
    a68_write_notion(&text, path, step);
    reading->before = reading->bytes;
    reading->after = "";
    for (const char *at = reading->bytes; *at; at = a68_next_word(at)) {
        if (at == reading->bytes || !a68_same_word("NEST", at)) continue;
        reading->after = a68_next_word(at);
        reading->bytes[at - reading->bytes - 1] = '\0';
        return;
    }
}

static inline void a68_write_summary_line(const a68_path *path, const char *heading,
                                          const char *text) {
    a68_write_entry(path->out, heading, A68_SUMMARY_MARGIN, text);
}

// Writes the text of a step, and its kind without any name or priority.
static inline void a68_sum_up_phrase(const a68_path *path, size_t step, const char *kind) {
    char bytes[A68_PARAGRAPH_SIZE];
    a68_text text = a68_open_text(bytes, sizeof bytes);
    a68_write_excerpt(&text, path->subject, path->nodes[step]->start, path->nodes[step]->end);

    if (a68_step_is(path, step, "5421a")) kind = "dyadic formula";
    if (a68_step_is(path, step, "5421b")) kind = "monadic formula";
    if (a68_step_is(path, step, "481b")) kind = "applied identifier";
    if (a68_clause_name(path, step)) kind = a68_clause_name(path, step);
    a68_append_string(&text, a68_is_among(kind, 1, "a e i o") ? ", an " : ", a ");
    a68_append_string(&text, kind);
    a68_write_summary_line(path, "  phrase", bytes);
}

static inline void a68_sum_up_context(const a68_path *path, const char *sort_and_mode) {
    char bytes[A68_PARAGRAPH_SIZE];
    a68_text text = a68_open_text(bytes, sizeof bytes);
    a68_append(&text, sort_and_mode, a68_word_length(sort_and_mode));
    a68_append_string(&text, ", for ");
    a68_append_string(&text, a68_next_word(sort_and_mode));
    a68_write_summary_line(path, "  context", bytes);
}

// ---- The summary

// The coercions stand between the coercee and the step `unchanged`, the first of them innermost.
static inline void a68_sum_up_coercend(const a68_path *path, size_t unchanged) {
    size_t coercee = unchanged;
    while (coercee > path->phrase && !a68_step_is(path, coercee, "611a 611b 611c 611d 611e"))
        coercee--;

    a68_reading reading;
    a68_read_notion(&reading, path, unchanged + 1);
    a68_sum_up_phrase(path, unchanged + 1, reading.after);
    a68_write_summary_line(path, "  a priori mode", reading.before);
    a68_read_notion(&reading, path, coercee);
    a68_sum_up_context(path, reading.before);

    if (coercee + 1 == unchanged) a68_write_summary_line(path, "  coercions", "none");
    for (size_t step = unchanged - 1; step > coercee; step--) {
        char bytes[A68_PARAGRAPH_SIZE];
        a68_text text = a68_open_text(bytes, sizeof bytes);
        a68_read_notion(&reading, path, step);
        a68_append_string(&text, reading.before);
        a68_append_string(&text, " (");
        a68_write_section(&text, a68_label_of(path->subject, path->nodes[step]));
        a68_append_string(&text, ")");
        a68_write_summary_line(path, step + 1 == unchanged ? "  coercions" : "", bytes);
    }
}

// A clause or a hip takes its mode from its context.
static inline void a68_sum_up_uncoerced(const a68_path *path, size_t step) {
    a68_reading reading;
    a68_read_notion(&reading, path, step);
    a68_sum_up_phrase(path, step, reading.after);
    a68_sum_up_context(path, reading.before);
    bool is_hip = a68_step_is(path, step, "5241a 5441a 5521a");
    a68_write_summary_line(path, "  coercions",
                           is_hip ? "none: it has whatever mode its context needs (5.1)"
                                  : "none: only the units inside a clause are coerced (6.1)");
}

static inline void a68_sum_up_declarer(const a68_path *path, size_t step) {
    a68_sum_up_phrase(path, step, "declarer");
    const char *mode = a68_value_of(path->subject, path->nodes[step], "MOID");
    if (!mode) return;

    char bytes[A68_PARAGRAPH_SIZE];
    a68_text text = a68_open_text(bytes, sizeof bytes);
    a68_write_mode(&text, mode, NULL);
    a68_write_summary_line(path, "  specifies", bytes);
}

static inline void a68_sum_up_indicator(const a68_path *path, size_t step) {
    const vwg_node *node = path->nodes[step];
    const char *quality = a68_value_of(path->subject, node, "QUALITY");
    if (a68_step_is(path, step, "481c 481d")) quality = a68_value_of(path->subject, node, "MODE");
    if (!quality) return;

    char bytes[A68_PARAGRAPH_SIZE];
    a68_text text = a68_open_text(bytes, sizeof bytes);
    if (a68_step_is(path, step, "481c 481d")) a68_append_string(&text, "the field ");
    a68_write_excerpt(&text, path->subject, node->start, node->end);
    if (a68_accept_words(&quality, "label")) {
        a68_append_string(&text, " is a label");
    } else if (a68_accept_words(&quality, "priority")) {
        size_t priority = 0;
        for (; *quality; quality++) priority += *quality == 'i';
        a68_append_string(&text, " has the priority ");
        a68_append_number(&text, priority);
    } else {
        // A mode indication has a tally after its mode, and is no name for itself.
        const char *end = a68_end_of_mode(quality);
        bool is_indication = end && *end;
        a68_append_string(&text, is_indication ? " stands for " : " has the mode ");
        a68_write_mode(&text, quality, is_indication ? NULL : path->subject->nest.bytes);
    }
    bool is_applied = a68_step_is(path, step, "481b 481d");
    a68_write_summary_line(path, is_applied ? "  applied here" : "  defined here", bytes);
}

static inline void a68_sum_up(const a68_path *path) {
    size_t unchanged = a68_last_step(path, "611f");
    size_t uncoerced = a68_last_step(path, "311a 331a 331c 331d 331e 341a 351a 5241a 5441a 5521a");
    size_t indicator = a68_last_step(path, "481a 481b 481c 481d");
    size_t declaration = a68_last_step(path, "421a 431a 441a 441e 451a");
    size_t declarer = a68_last_step(path, "421c 461a 461b");

    a68_append_string(path->out, "\nIn sum:\n");
    if (declarer > unchanged && declarer > uncoerced) {
        a68_sum_up_declarer(path, declarer);
        if (indicator && a68_step_is(path, indicator, "481b")) return; // it would say the same
    } else if (declaration > unchanged && declaration > uncoerced) {
        a68_sum_up_phrase(path, declaration, "declaration");
    } else if (unchanged > uncoerced) {
        a68_sum_up_coercend(path, unchanged);
    } else if (uncoerced) {
        a68_sum_up_uncoerced(path, uncoerced);
    } else if (a68_step_is(path, path->phrase, "321b")) {
        a68_sum_up_phrase(path, path->phrase, "series");
    } else {
        a68_sum_up_phrase(path, path->phrase, "particular program");
    }
    if (indicator) a68_sum_up_indicator(path, indicator);
}

// ---- The place

// The offset of a line and column, which count from 1 as a68_locate does; SIZE_MAX if the text has
// no character there.
static inline size_t a68_offset_of(const char *text, size_t length, size_t line, size_t column) {
    size_t at = a68_bom_length(text, length);
    for (; line > 1 && at < length; at++) {
        if (!a68_is_line_end((unsigned char)text[at])) continue;
        at += a68_starts_with(text + at, length - at, "\r\n");
        line--;
    }
    for (; at < length && !a68_is_line_end((unsigned char)text[at]); column--) {
        if (column == 1) return at;
        a68_decode(text, length, &at);
    }
    return SIZE_MAX;
}

// After a68_decide has accepted the text: writes the explanation of the symbol at this offset.
// VWG_INVALID if no symbol stands there.
static inline vwg_status a68_explain(a68_text *out, const a68_checker *checker, const char *text,
                                     size_t length, size_t offset, a68_memory scratch,
                                     vwg_error *error) {
    a68_subject subject = a68_open_subject(checker, text, length, scratch);
    const vwg_lexeme *lexeme = &subject.lexemes[a68_lexeme_from(&subject, offset)];
    if (offset < lexeme->start || offset >= lexeme->end) {
        a68_fail(error, VWG_INVALID,
                 "no symbol stands here, but a blank, a comment or a pragmat: no rule derives it");
        a68_locate(error, text, offset);
        return VWG_INVALID;
    }

    const vwg_node *root = vwg_forest(checker->parser, NULL, error);
    if (!root) return error->status;
    a68_path path = {.subject = &subject, .out = out};
    if (!subject.nest.capacity || !a68_find_path(&path, root, offset))
        return a68_fail_memory(error);
    for (size_t step = path.count; step-- > 0;) {
        // The solver gives an indicator only the declarations of its own name.
        if (!path.nodes[step]->derivations || a68_step_is(&path, step, "481a 481b")) continue;
        if (a68_take_nest(&subject, path.nodes[step])) break;
    }

    a68_write_outer_clauses(&path);
    a68_append_string(out, "Each step, as its notion and then the Report's rule:\n");
    for (size_t step = path.phrase; step < path.count;) step = a68_write_step(&path, step);

    char bytes[A68_PAGE_WIDTH];
    a68_text symbol = a68_open_text(bytes, sizeof bytes);
    a68_write_excerpt(&symbol, &subject, lexeme->start, lexeme->end);
    a68_append_string(&symbol, " at ");
    a68_write_place(&symbol, &subject, lexeme->start);
    a68_write_entry(out, "  9.4", A68_MARGIN, bytes);

    a68_sum_up(&path);
    return out->is_full ? a68_fail_memory(error) : VWG_OK;
}

#endif
