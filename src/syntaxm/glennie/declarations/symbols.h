// The string of symbols that a statement or a macro's body is made of, with its marks (3.4).
//
// The report does not say how the use of a macro finds its actual parameters. Here the operator s
// marks the symbols that open, part and close their list, and each mark leads to the next:
//
//     F   (   A   ,   G   (   B   )   )
//         L ----> N       L ----> R   R
//                 `-------------------^
#pragma once
#include "declarer.h"

// The data of the s that writes each mark.
typedef enum sxm_list_mark {
    SXM_UNMARKED = '\0',
    SXM_OPENS_LIST = 'L',
    SXM_PARTS_LIST = 'N',
    SXM_CLOSES_LIST = 'R'
} sxm_list_mark;

typedef struct sxm_symbol {
    sxm_item item; // a character, a name or a parameter
    sxm_list_mark mark;
    const struct sxm_symbol *next_mark; // of its list; NULL if there is none
    struct sxm_symbol *outer_mark;      // the latest mark of the list around that one
} sxm_symbol;

typedef struct sxm_symbols {
    const sxm_symbol *first, *end;
} sxm_symbols;

// The mark that the item writes, if it is such an s.
static sxm_list_mark sxm_mark_written_by(const sxm_item *item) {
    bool is_mark = sxm_operator_letter(item) == 's' && lib_is_one_of((uint8_t)*item->data, "LNR");
    return is_mark ? (sxm_list_mark)*item->data : SXM_UNMARKED;
}

// In a string that has no such s, brackets and commas serve.
static sxm_list_mark sxm_mark_implied_by(const sxm_item *item) {
    if (item->kind != SXM_CHARACTER) return SXM_UNMARKED;
    switch (item->value) {
    case '(': return SXM_OPENS_LIST;
    case ',': return SXM_PARTS_LIST;
    case ')': return SXM_CLOSES_LIST;
    default: return SXM_UNMARKED;
    }
}

static bool sxm_has_written_marks(const sxm_item *first, const sxm_item *end) {
    for (const sxm_item *item = first; item < end; item++) {
        if (sxm_mark_written_by(item) != SXM_UNMARKED) return true;
    }
    return false;
}

// Marks a symbol. `latest` is the latest mark of the innermost open list, or NULL if no list is
// open. Returns the same for the symbols that follow.
static sxm_symbol *sxm_mark_symbol(sxm_symbol *symbol, sxm_list_mark mark, sxm_symbol *latest) {
    symbol->mark = mark;
    if (mark == SXM_UNMARKED) return latest;
    if (mark == SXM_OPENS_LIST) {
        symbol->outer_mark = latest;
        return symbol;
    }

    if (!latest) return NULL; // a comma or a bracket that belongs to no list
    latest->next_mark = symbol;
    symbol->outer_mark = latest->outer_mark;
    return mark == SXM_PARTS_LIST ? symbol : symbol->outer_mark;
}

static bool sxm_is_symbol(const sxm_item *item) {
    return item->kind == SXM_CHARACTER || item->kind == SXM_NAME || item->kind == SXM_PARAMETER;
}

// Copies the symbols from `first` to the end of the push-down list to the bottom of the arena, and
// carries out each s among them. The result counts only if the declarer has not stopped.
LIB_SHARED sxm_symbols sxm_gather_symbols(sxm_declarer *declarer, const sxm_item *first) {
    const sxm_item *end = declarer->list_end;
    sxm_symbol *symbols = LIB_TAKE(declarer->arena, sxm_symbol, (size_t)(end - first));
    sxm_symbol *next = symbols, *latest_mark = NULL;
    bool implies_marks = !sxm_has_written_marks(first, end), has_started = false;

    for (const sxm_item *item = first; item < end && !sxm_declarer_has_stopped(declarer); item++) {
        char letter = sxm_operator_letter(item);
        sxm_list_mark mark = sxm_mark_written_by(item);
        if (sxm_is_symbol(item)) {
            sxm_symbol symbol = {*item, SXM_UNMARKED, NULL, NULL};
            *next = symbol;
            if (implies_marks)
                latest_mark = sxm_mark_symbol(next, sxm_mark_implied_by(item), latest_mark);
            next++;
        } else if (mark != SXM_UNMARKED) {
            if (next > symbols && next[-1].mark == SXM_UNMARKED) {
                latest_mark = sxm_mark_symbol(next - 1, mark, latest_mark);
            } else {
                sxm_cannot_evaluate(declarer, item, "it must follow a symbol that has no mark yet");
            }
        } else if (letter == 's') {
            // The report's two marks Q stand around a body. The string starts at the first.
            if (!has_started) {
                next = symbols;
                latest_mark = NULL;
            }
            has_started = true;
        } else if (letter != 'v') { // a v only groups symbols, or is the null symbol
            lib_fail_at(&declarer->fault, LIB_REJECTED, (size_t)item->start,
                        "a string for i or p holds only characters, names and the marks of s; "
                        "leave other operators to the second scan");
        }
    }

    sxm_symbols string = {symbols, next};
    return string;
}
