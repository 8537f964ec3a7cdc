// The string of symbols that a statement or a macro's body is made of, with its marks (3.4).
//
// The report does not say how the use of a macro finds its actual parameters. Here the operator s
// marks the symbols that open, divide and close their list: L for left, N for next and R for right.
// Each mark leads to the next one of its list:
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
    SXM_DIVIDES_LIST = 'N',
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
    case ',': return SXM_DIVIDES_LIST;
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

// A string of symbols in the making.
typedef struct sxm_gatherer {
    sxm_symbol *first, *end;
    sxm_symbol *latest_mark; // of the innermost open list; NULL if no list is open
    bool has_passed_q;
} sxm_gatherer;

static void sxm_mark_last_symbol(sxm_gatherer *string, sxm_list_mark mark) {
    sxm_symbol *symbol = string->end - 1, *latest = string->latest_mark;
    symbol->mark = mark;
    if (mark == SXM_UNMARKED) return;
    if (mark == SXM_OPENS_LIST) {
        symbol->outer_mark = latest;
        string->latest_mark = symbol;
        return;
    }

    if (!latest) return; // a comma or a bracket that belongs to no list
    latest->next_mark = symbol;
    symbol->outer_mark = latest->outer_mark;
    string->latest_mark = mark == SXM_DIVIDES_LIST ? symbol : symbol->outer_mark;
}

static bool sxm_is_symbol(const sxm_item *item) {
    return item->kind == SXM_CHARACTER || item->kind == SXM_NAME || item->kind == SXM_PARAMETER;
}

// Carries out an s. An L, N or R marks the symbol before it. Any other is one of the report's two
// marks Q, which stand around a body, so the first of them drops the symbols before it.
static void sxm_gather_mark(sxm_declarer *declarer, sxm_gatherer *string, const sxm_item *item) {
    sxm_list_mark mark = sxm_mark_written_by(item);
    if (mark == SXM_UNMARKED) {
        if (string->has_passed_q) return;
        string->has_passed_q = true;
        string->end = string->first;
        string->latest_mark = NULL;
    } else if (string->end > string->first && string->end[-1].mark == SXM_UNMARKED) {
        sxm_mark_last_symbol(string, mark);
    } else {
        sxm_cannot_evaluate(declarer, item, "it must follow a symbol that has no mark yet");
    }
}

// Copies the symbols from `first` to the end of the push-down list to the bottom of the arena, and
// carries out each s among them. The result counts only if the declarer has not stopped.
LIB_SHARED sxm_symbols sxm_gather_symbols(sxm_declarer *declarer, const sxm_item *first) {
    const sxm_item *end = declarer->list_end;
    sxm_symbol *symbols = LIB_TAKE(declarer->arena, sxm_symbol, (size_t)(end - first));
    sxm_gatherer string = {symbols, symbols, NULL, false};
    bool implies_marks = !sxm_has_written_marks(first, end);

    for (const sxm_item *item = first; item < end && !sxm_declarer_has_stopped(declarer); item++) {
        char letter = sxm_operator_letter(item);
        if (sxm_is_symbol(item)) {
            sxm_symbol symbol = {*item, SXM_UNMARKED, NULL, NULL};
            *string.end++ = symbol;
            if (implies_marks) sxm_mark_last_symbol(&string, sxm_mark_implied_by(item));
        } else if (letter == 's') {
            sxm_gather_mark(declarer, &string, item);
        } else if (letter != 'v') { // a v only groups symbols, or is the null symbol
            lib_fail_at(&declarer->fault, LIB_REJECTED, (size_t)item->start,
                        "a string for i or p holds only characters, names and the marks of s; "
                        "leave other operators to the second scan");
        }
    }

    sxm_symbols gathered = {string.first, string.end};
    return gathered;
}
