// Telling apart faults that the solver gives one label, by the text around them.
//
// Nothing here bears on the verdict. A refinement only chooses a message of faults.h, and a place.
#ifndef A68_REFINEMENTS_H
#define A68_REFINEMENTS_H

#include "outline.h"

typedef struct a68_finding {
    a68_subject *subject;
    const vwg_node *node; // from vwg_fault
    a68_label label;
    size_t place, last;   // the first and the last lexeme at fault
    size_t wanted, given; // the lengths of a list
    size_t earlier;       // the place of a first declaration, or 0
} a68_finding;

static inline bool a68_is_fault(const a68_finding *finding, const char *labels) {
    return a68_is_among(finding->label.text, finding->label.length, labels);
}

static inline void a68_relabel(a68_finding *finding, const char *label) {
    finding->label.text = label;
    finding->label.length = a68_length(label);
}

static inline bool a68_value_begins(const a68_finding *finding, const char *metanotion,
                                    const char *words) {
    const char *value = a68_value_of(finding->subject, finding->node, metanotion);
    return value && a68_accept_words(&value, words);
}

static inline bool a68_is_named(const a68_subject *subject, size_t place, const char *protonotion) {
    const char *own = place < subject->count ? subject->lexemes[place].protonotion : NULL;
    return own && protonotion && a68_same_string(own, protonotion);
}

// ---- Lists of the wrong length

// The number of items in a value of PARAMETERS, FIELDS or ROWS; 0 if it is cut off.
static inline size_t a68_count_items(const char *at) {
    const char *rows = at;
    size_t count = a68_count_words(&rows, "row");
    if (!*rows) return count;

    for (count = 0; *at; count++) {
        at = a68_end_of_mode(at);
        if (!at) return 0;
        at = a68_next_word(at);
        while (a68_read_letter(&at)) continue;
    }
    return count;
}

// These rules take a list apart item by item, so the part that fails is short by as many items as
// the whole list.
static inline void a68_refine_list(a68_finding *finding) {
    static const struct {
        const char *labels, *metanotion, *refined;
    } lists[] = {
        {"5431a 5431b", "PARAMETERS", "parametercount"},
        {"5321a", "ROWS1", "subscriptcount"},
        {"5321b", "ROWS", "subscriptcount"},
        {"331f", "FIELDS", "fieldcount"},
    };
    a68_subject *subject = finding->subject;
    for (size_t i = 0; i < A68_COUNT(lists); i++) {
        if (!a68_is_fault(finding, lists[i].labels)) continue;
        const char *value = a68_value_of(subject, finding->node, lists[i].metanotion);
        size_t wanted = value ? a68_count_items(value) : 0;
        size_t given = a68_count_list(subject, finding->place, finding->node->end);
        if (!wanted || wanted == given) return;

        size_t opener = a68_opener_at(subject, finding->place);
        finding->given = a68_count_list(subject, opener + 1, SIZE_MAX);
        finding->wanted = finding->given + wanted - given;
        finding->place = finding->last = opener;
        a68_relabel(finding, lists[i].refined);
        if (a68_is_fault(finding, "fieldcount")) return;

        finding->last = opener - 1;
        finding->place = a68_item_before(subject, opener);
        while (a68_opens(a68_terminal_at(subject, finding->place)) &&
               (a68_is_tag_at(subject, finding->place - 1) ||
                a68_closes(a68_terminal_at(subject, finding->place - 1))))
            finding->place = a68_item_before(subject, finding->place);
        return;
    }
}

// ---- Names that are declared twice. The solver stops at the first declaration.

// Whether the name here seems to be declared, and not used.
static inline bool a68_seems_defining(const a68_subject *subject, size_t place) {
    a68_terminal before = a68_terminal_at(subject, place - 1);
    a68_terminal after = a68_terminal_at(subject, place + 1);
    if (a68_is_label_at(subject, place)) return true;
    if (before == A68_MODE || before == A68_OP || before == A68_PRIO) return true;
    if (!a68_is_tag_at(subject, place))
        return after == A68_EQUALS &&
               (before == A68_COMMA || a68_is_bold_name_at(subject, place - 1));

    bool follows_mode = before == A68_COMMA || before == A68_PROC || before == A68_CLOSE ||
                        a68_is_bold_name_at(subject, place - 1);
    bool ends_definition = after == A68_EQUALS || after == A68_BECOMES || after == A68_COMMA ||
                           after == A68_SEMICOLON || after == A68_CLOSE;

    // A bold word may be an operator, as in `i := ABS x;`. Then a = or := comes before any comma.
    for (size_t at = place; !a68_starts_phrase(subject, at); at = a68_item_before(subject, at)) {
        a68_terminal terminal = a68_terminal_at(subject, at - 1);
        if (terminal == A68_COMMA) break;
        if (terminal == A68_EQUALS || terminal == A68_BECOMES) return false;
    }
    return follows_mode && ends_definition;
}

static inline bool a68_declares_priority(const a68_subject *subject, size_t place) {
    a68_terminal value = a68_terminal_at(subject, place + 2);
    return !a68_is_tag_at(subject, place) && value >= A68_DIGIT_0 && value <= A68_DIGIT_9;
}

static inline void a68_refine_twice(a68_finding *finding) {
    const a68_subject *subject = finding->subject;
    size_t first = finding->place, only = 0, count = 0;
    bool is_operator = !a68_is_tag_at(subject, first) &&
                       a68_value_begins(finding, "INDICATOR", "operator") &&
                       !a68_declares_priority(subject, first);

    for (size_t at = first + 1; at < subject->count; at = a68_item_after(subject, at)) {
        a68_terminal terminal = a68_terminal_at(subject, at);
        if (a68_closes(terminal) || a68_is_middle(terminal)) break;
        if (!a68_is_named(subject, at, subject->lexemes[first].protonotion) ||
            !a68_seems_defining(subject, at) || (is_operator && a68_declares_priority(subject, at)))
            continue;
        if (!count++) only = at;
    }

    // Of several more declarations of an operator, we cannot tell which is the related one.
    if (is_operator) a68_relabel(finding, "related");
    if (!count || (is_operator && count > 1)) return;
    finding->earlier = first;
    finding->place = finding->last = only;
}

// ---- Faults that the scout has met. It knows the rule, but seldom the values.

// The place of the first mode definition for the name here, or 0.
static inline size_t a68_mode_definition(const a68_subject *subject, size_t place) {
    for (size_t at = 1; at < subject->count; at++) {
        if (a68_is_named(subject, at, subject->lexemes[place].protonotion) &&
            a68_terminal_at(subject, at + 1) == A68_EQUALS &&
            a68_terminal_at(subject, a68_phrase_at(subject, at)) == A68_MODE)
            return at;
    }
    return 0;
}

static inline void a68_refine_indicator(a68_finding *finding) {
    a68_subject *subject = finding->subject;
    size_t place = finding->place;
    if (a68_is_tag_at(subject, place)) return;

    bool is_mode = a68_mode_definition(subject, place) != 0;
    if (a68_value_begins(finding, "INDICATOR", "operator")) {
        a68_relabel(finding, is_mode ? "notoperator" : "hidden");
    } else if (a68_terminal_at(subject, place - 1) == A68_FLEX) {
        a68_relabel(finding, "flex");
    } else if (is_mode && a68_terminal_at(subject, place - 1) == A68_EQUALS &&
               a68_terminal_at(subject, a68_phrase_at(subject, place)) == A68_MODE) {
        a68_relabel(finding, "selfmode");
    } else {
        a68_relabel(finding, "nomode");
    }
}

// A union fails if it has too few modes, and also if it is its own member.
static inline void a68_refine_union(a68_finding *finding) {
    const a68_subject *subject = finding->subject;
    size_t first = finding->place + 2, end = a68_item_after(subject, finding->place + 1);
    size_t outer = finding->place;
    while (a68_terminal_at(subject, a68_opener_at(subject, outer) - 1) == A68_UNION)
        outer = a68_opener_at(subject, outer) - 1;
    bool is_definition = a68_terminal_at(subject, outer - 1) == A68_EQUALS &&
                         a68_terminal_at(subject, a68_phrase_at(subject, outer)) == A68_MODE;
    const char *defined = is_definition ? subject->lexemes[outer - 2].protonotion : NULL;
    a68_relabel(finding, "union");

    for (size_t at = first; at < end;) {
        a68_terminal before = a68_terminal_at(subject, at - 1);
        bool is_member = before == A68_OPEN || before == A68_COMMA;
        if (is_member && a68_is_named(subject, at, defined)) {
            finding->place = finding->last = at;
            a68_relabel(finding, "cycle");
            return;
        }
        if (is_member && a68_mode_definition(subject, at)) a68_relabel(finding, "unionofnames");
        at = before == A68_UNION ? at + 1 : a68_item_after(subject, at);
    }
}

// Whether the word here is VOID, or is defined as it.
static inline bool a68_means_void(const a68_subject *subject, size_t place) {
    enum { A68_MOST_RENAMINGS = 8 }; // they may go round in a circle
    for (unsigned i = 0; i < A68_MOST_RENAMINGS && a68_is_bold_name_at(subject, place); i++) {
        if (a68_is_named(subject, place, "void")) return true;
        size_t definition = a68_mode_definition(subject, place);
        if (!definition) break;
        place = definition + 2;
    }
    return false;
}

// Looks for a VOID that is not the result of a procedure, in the declarer at the fault or before.
static inline void a68_refine_void(a68_finding *finding) {
    const a68_subject *subject = finding->subject;
    for (size_t at = finding->place - 1; at <= finding->last; at++) {
        a68_terminal before = a68_terminal_at(subject, at - 1);
        if (!a68_means_void(subject, at) || before == A68_PROC || before == A68_CLOSE) continue;
        finding->place = finding->last = at;
        a68_relabel(finding, a68_is_named(subject, at, "void") ? "void" : "voidname");
        return;
    }
}

// ---- Labels. The skeleton lets them stand in any series, and before any later phrase.

static inline bool a68_is_declaration_at(const a68_subject *subject, size_t place) {
    a68_terminal first = a68_terminal_at(subject, place);
    if (first == A68_MODE || first == A68_OP || first == A68_PRIO) return true;
    while (place + 1 < subject->count && !a68_is_tag_at(subject, place) &&
           a68_terminal_at(subject, place) != A68_SEMICOLON)
        place = a68_item_after(subject, place);
    return a68_is_tag_at(subject, place) && !a68_is_label_at(subject, place) &&
           a68_seems_defining(subject, place);
}

static inline void a68_refine_series(a68_finding *finding) {
    const a68_subject *subject = finding->subject;
    size_t at = finding->place;
    while (!a68_starts_series(subject, at)) at = a68_item_before(subject, at);
    a68_terminal before = a68_terminal_at(subject, at - 1);
    bool is_enquiry = before == A68_IF || before == A68_ELIF || before == A68_CASE ||
                      before == A68_OUSE || before == A68_WHILE || before == A68_BAR_COLON;

    for (bool has_label = false; at + 1 < subject->count; at = a68_item_after(subject, at)) {
        a68_terminal terminal = a68_terminal_at(subject, at);
        if (a68_closes(terminal) || a68_is_middle(terminal)) return;
        has_label |= a68_is_label_at(subject, at);
        bool is_late = a68_starts_phrase(subject, at) && a68_is_declaration_at(subject, at);
        if (!has_label || (!is_late && !is_enquiry)) continue;
        finding->place = finding->last = at;
        a68_relabel(finding, is_enquiry ? "enquiry" : "late");
        return;
    }
}

// ---- Coercions

static inline bool a68_value_has(const a68_finding *finding, const char *metanotion,
                                 const char *words) {
    const char *at = a68_value_of(finding->subject, finding->node, metanotion);
    for (; at && *at; at = a68_next_word(at)) {
        if (a68_accept_words(&at, words)) return true;
    }
    return false;
}

static inline void a68_refine_strong(a68_finding *finding) {
    if (a68_value_has(finding, "MOID", "letter aleph letter o mode")) {
        a68_relabel(finding, "output");
    } else if (a68_value_has(finding, "MOID", "letter aleph letter i mode")) {
        a68_relabel(finding, "input");
    } else if (a68_value_begins(finding, "MOID1", "void")) {
        a68_relabel(finding, "novalue");
    } else if (a68_value_begins(finding, "MOID1", "transient") &&
               a68_value_begins(finding, "MOID", "reference")) {
        a68_relabel(finding, "transient");
    } else if (a68_value_begins(finding, "MOID1", "reference to flexible") &&
               a68_value_begins(finding, "MOID", "reference to row")) {
        a68_relabel(finding, "flexname");
    }
}

// A brief choice clause is tried as a conditional first, but what follows its bar shows its kind.
// Returns the label for an enquiry that ends before `place`, or NULL if a BOOL is right.
static inline const char *a68_kind_of_cases(const a68_subject *subject, size_t place) {
    while (a68_terminal_at(subject, place) == A68_CLOSE) place++;
    if (a68_terminal_at(subject, place) != A68_BAR) return NULL;
    size_t first = place + 1, end = first;
    if (a68_terminal_at(subject, first) == A68_OPEN &&
        a68_terminal_at(subject, a68_item_after(subject, first)) == A68_COLON)
        return "caseunion";

    for (; end + 1 < subject->count; end = a68_item_after(subject, end)) {
        a68_terminal terminal = a68_terminal_at(subject, end);
        if (terminal == A68_SEMICOLON) return NULL; // then any commas are a declaration's
        if (a68_closes(terminal) || a68_is_middle(terminal)) break;
    }
    if (end >= subject->count) return NULL;
    return a68_count_list(subject, first, subject->lexemes[end].start) > 1 ? "caseindex" : NULL;
}

static inline void a68_refine_condition(a68_finding *finding) {
    const a68_subject *subject = finding->subject;
    const char *kind = a68_kind_of_cases(subject, finding->last + 1);
    if (kind) {
        a68_relabel(finding, kind);
        return;
    }
    for (size_t at = finding->place; at < finding->last; at = a68_item_after(subject, at)) {
        if (a68_terminal_at(subject, at) != A68_BECOMES) continue;
        finding->place = finding->last = at;
        a68_relabel(finding, "assigned");
    }
}

// A unit has no rule for the mode that is wanted.
static inline void a68_refine_unit(a68_finding *finding) {
    const a68_subject *subject = finding->subject;
    a68_terminal first = a68_terminal_at(subject, finding->place);
    if (first != A68_OPEN && first != A68_BEGIN) return;
    if (finding->last == finding->place + 1) {
        if (!a68_value_begins(finding, "SOME", "strong structured")) a68_relabel(finding, "empty");
    } else if (a68_item_after(subject, finding->place) == finding->last + 1 &&
               a68_count_list(subject, finding->place + 1, SIZE_MAX) > 1) {
        a68_relabel(finding, "nodisplay");
    }
}

// ---- All of them

static inline void a68_refine(a68_finding *finding) {
    a68_subject *subject = finding->subject;
    const vwg_lexeme *lexeme = &subject->lexemes[finding->place];
    const char *text = subject->source.text + lexeme->start;
    size_t length = lexeme->end - lexeme->start;

    if (a68_is_fault(finding, "undeclared")) {
        if (a68_has_line_end(subject, lexeme->start, lexeme->end)) a68_relabel(finding, "joined");
    } else if (a68_is_fault(finding, "nopriority")) {
        if (a68_is_among(text, length, "== != <>")) a68_relabel(finding, "equality");
    } else if (a68_is_fault(finding, "twice fields")) {
        a68_refine_twice(finding);
    } else if (a68_is_fault(finding, "481b")) {
        a68_refine_indicator(finding);
    } else if (a68_is_fault(finding, "strong")) {
        a68_refine_strong(finding);
    } else if (a68_is_fault(finding, "meek")) {
        if (a68_value_begins(finding, "PLAIN", "boolean")) a68_refine_condition(finding);
    } else if (a68_is_fault(finding, "321d")) {
        a68_refine_unit(finding);
    } else if (a68_is_fault(finding, "461s")) {
        if (a68_value_of(subject, finding->node, "MOOD1")) {
            a68_relabel(finding, "incest");
        } else if (a68_terminal_at(subject, finding->place) == A68_UNION) {
            a68_refine_union(finding);
        }
    } else if (a68_is_fault(finding, "421c")) {
        if (a68_terminal_at(subject, finding->place) == A68_UNION) a68_refine_union(finding);
    } else if (a68_is_fault(finding, "341i")) {
        if (a68_value_begins(finding, "MOID", "union")) a68_relabel(finding, "wholeunion");
    } else if (a68_is_fault(finding, "norow noproc")) {
        if (a68_terminal_at(subject, finding->last - 1) != A68_OPEN) return;
        finding->place = finding->last - 1;
        a68_relabel(finding, "emptycall");
    } else if (a68_is_fault(finding, "611f")) {
        a68_terminal next = a68_terminal_at(subject, finding->last + 1);
        if (next == A68_SUB) a68_relabel(finding, "brackets");
        if (next == A68_OPEN) a68_relabel(finding, "trimmed");
    } else if (a68_is_fault(finding, "321a 421b") && a68_standard_spelled(text, length) &&
               a68_terminal_at(subject, finding->place + 1) == A68_EQUALS) {
        a68_relabel(finding, "standard");
    } else if (a68_is_fault(finding, "321a 321b 321c 341c")) {
        a68_refine_series(finding);
    } else if (a68_is_fault(finding, "5411e") &&
               a68_terminal_at(subject, finding->last + 2) == A68_COLON) {
        a68_relabel(finding, "specifier");
    } else if (a68_is_fault(finding, "441a 441c 441e 441f 461a 461c 461e 461f 461h 461r 5411b")) {
        a68_refine_void(finding);
    } else {
        a68_refine_list(finding);
    }
}

#endif
