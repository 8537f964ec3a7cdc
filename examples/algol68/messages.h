// From a rejection to a sentence in a programmer's words, and its place.
#ifndef A68_MESSAGES_H
#define A68_MESSAGES_H

#include "refinements.h"
#include "stropping.h"
#include "syntax.h"

enum { A68_MESSAGE_SIZE = 1024 }; // bytes, enough for any message

// The mode that a metanotion has, or NULL. That of SOME stands between a sort and a nest.
static inline const char *a68_mode_in(const a68_finding *finding, const char *metanotion) {
    const char *value = a68_value_of(finding->subject, finding->node, metanotion);
    if (value && a68_starts_with(metanotion, SIZE_MAX, "SOME")) return a68_next_word(value);
    return value;
}

static inline bool a68_has_values_for(const a68_finding *finding, const char *message) {
    for (const char *at = message; *at; at++) {
        if (*at == '%' && a68_metanotion_length(at + 1) && !a68_mode_in(finding, at + 1))
            return false;
    }
    return true;
}

// Writes a mode, and makes an "a" before it "an" where it must be. UNION keeps its "a".
static inline void a68_write_mode_in_sentence(a68_text *out, const a68_subject *subject,
                                              const char *notion) {
    char bytes[A68_LONGEST_MODE + sizeof "..."];
    a68_text mode = a68_open_text(bytes, sizeof bytes);
    a68_quote_mode(&mode, subject, notion);

    size_t end = out->length;
    bool follows_article = end >= 2 && a68_same_string(out->bytes + end - 2, "a ") &&
                           (end == 2 || out->bytes[end - 3] == ' ');
    if (follows_article && a68_is_among(bytes, 1, "A E I O")) {
        out->length--;
        a68_append_string(out, "n ");
    }
    a68_append(out, bytes, mode.length);
}

static inline void a68_write_fault(a68_text *out, const a68_finding *finding,
                                   const a68_fault *fault) {
    const a68_subject *subject = finding->subject;
    for (const char *at = fault->message; *at; at++) {
        if (*at != '%') {
            a68_append_character(out, *at);
            continue;
        }
        switch (*++at) {
        case 'x':
            a68_write_excerpt(out, subject, subject->lexemes[finding->place].start,
                              subject->lexemes[finding->last].end);
            break;
        case 'w': a68_append_number(out, finding->wanted); break;
        case 'g': a68_append_number(out, finding->given); break;
        case 's': a68_append_string(out, finding->wanted == 1 ? "" : "s"); break;
        default:
            a68_write_mode_in_sentence(out, subject, a68_mode_in(finding, at));
            at += a68_metanotion_length(at) - 1;
        }
    }

    if (finding->earlier) {
        a68_append_string(out, "; the first is on line ");
        a68_append_number(out, a68_line_at(subject, subject->lexemes[finding->earlier].start));
    }
    a68_append_string(out, " (Report ");
    a68_append_string(out, fault->section);
    a68_append_string(out, ")");
}

// For a rule that has no message: its number, and what the Report calls the things of its section.
static inline void a68_write_failed_rule(a68_text *out, const a68_finding *finding) {
    // A section comes before those that contain it.
    static const struct {
        const char *section, *things;
    } sections[] = {
        {"31", "closed clauses"}, {"32", "serial clauses"},
        {"33", "displays"},       {"34", "choice clauses"},
        {"35", "loops"},          {"42", "mode declarations"},
        {"43", "priorities"},     {"44", "identifier declarations"},
        {"45", "operators"},      {"46", "declarers"},
        {"48", "indicators"},     {"4", "declarations"},
        {"521", "assignations"},  {"522", "identity relations"},
        {"523", "generators"},    {"531", "selections"},
        {"532", "slices"},        {"541", "routine texts"},
        {"542", "formulas"},      {"543", "calls"},
        {"544", "jumps"},         {"551", "casts"},
        {"6", "coercions"},       {"8", "denotations"},
        {"A3", "formats"},        {"", "programs"},
    };
    const a68_subject *subject = finding->subject;
    a68_label label = a68_label_of(subject, finding->node);
    size_t row = 0;
    while (!a68_starts_with(label.text, label.length, sections[row].section)) row++;

    a68_append_string(out, "\"");
    a68_write_excerpt(out, subject, subject->lexemes[finding->place].start,
                      subject->lexemes[finding->last].end);
    a68_append_string(out, "\" does not fit here, by the rules for ");
    a68_append_string(out, sections[row].things);
    a68_append_string(out, " (Report ");
    if (!a68_write_section(out, label)) a68_append_string(out, "10.1.1g");
    a68_append_string(out, ")");
}

static inline bool a68_is_in_word(char byte) {
    uint32_t code = (unsigned char)byte;
    return a68_is_small(code) || a68_is_capital(code) || a68_is_digit(code) || byte == '_';
}

// The lexer splits myCount and Real where the case changes. If the bold word at fault is such a
// piece, writes that, moves `offset` to the start of the whole word, and returns true.
static inline bool a68_describe_mixed_case(a68_text *out, const a68_subject *subject, size_t place,
                                           size_t *offset) {
    const a68_source *source = &subject->source;
    const vwg_lexeme *lexeme = &subject->lexemes[place];
    if (!a68_is_bold_name_at(subject, place) || !a68_is_tad(lexeme, source)) return false;
    size_t start = lexeme->start, end = lexeme->end;
    bool ends_tag = a68_is_tag_at(subject, place - 1) && a68_touches_previous(subject, place);
    bool is_initial = end - start == 1 && a68_starts_tag(source, end);
    if (!ends_tag && !is_initial) return false;

    while (ends_tag && start && a68_is_in_word(source->text[start - 1])) start--;
    while (end < source->length && a68_is_in_word(source->text[end])) end++;
    a68_folded_word word = a68_fold_word(source, start);
    a68_write_excerpt(out, subject, start, end);
    a68_append_string(out, " is in mixed case: ");
    a68_append_string(
        out,
        word.end == end && a68_is_reserved(&word)
            ? "a bold word has only capitals (Report 9.4.2.2b)"
            : "an identifier cannot have capitals, nor a bold word small letters (Report 9.4.2.2)");
    *offset = start;
    return true;
}

// Writes the message for the solver's fault, and returns its offset.
static inline size_t a68_describe_context(a68_text *out, a68_subject *subject,
                                          const vwg_node *node) {
    a68_finding finding = {.subject = subject, .node = node, .label = a68_label_of(subject, node)};
    finding.place = finding.last = a68_lexeme_from(subject, node->start);
    if (node->end > node->start) finding.last = a68_lexeme_from(subject, node->end - 1);
    if (finding.last < finding.place) finding.last = finding.place;
    a68_take_nest(subject, node);
    a68_refine(&finding);

    size_t offset = subject->lexemes[finding.place].start;
    if (a68_is_fault(&finding, "nomode nobold nopriority") &&
        a68_describe_mixed_case(out, subject, finding.place, &offset))
        return offset;

    const a68_fault *fault = a68_faults, *end = a68_faults + A68_COUNT(a68_faults);
    while (fault < end &&
           !(a68_is_fault(&finding, fault->labels) && a68_has_values_for(&finding, fault->message)))
        fault++;
    if (fault < end) {
        a68_write_fault(out, &finding, fault);
    } else {
        a68_write_failed_rule(out, &finding);
    }
    return offset;
}

// After a68_decide has rejected the text with this error: writes why, and moves the error to the
// place that the message is about. This may use the checker's parser again.
static inline void a68_describe_rejection(a68_text *out, const a68_checker *checker,
                                          const char *text, size_t length, a68_memory scratch,
                                          vwg_error *error) {
    size_t offset = error->offset, ignored = 0;
    const char *stropping = NULL;
    if (!a68_encoding_fault(text, length, &ignored)) stropping = a68_guess_stropping(text, length);

    if (stropping) {
        a68_append_string(out, stropping);
    } else if (!checker->parser) {
        a68_append_string(out, error->message);
    } else {
        a68_subject subject = a68_open_subject(checker, text, length, scratch);
        const vwg_node *fault = vwg_fault(checker->parser);
        if (fault) {
            offset = a68_describe_context(out, &subject, fault);
        } else if (!a68_describe_mixed_case(out, &subject, a68_lexeme_from(&subject, offset),
                                            &offset)) {
            offset = a68_describe_syntax(out, &subject, offset);
        }
    }
    a68_locate(error, text, offset);
}

#endif
