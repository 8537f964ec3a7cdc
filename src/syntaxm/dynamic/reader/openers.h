// The reader's stack, which stands in for C recursion. An opener is a phrase that has been read up
// to an expression, and waits for it. To reduce the opener is to give it that expression.
//
//     f x -> "a" ^ (if x then _          margin, definition, lambda, infix, parenthesis, then
#pragma once
#include "sugar.h"

typedef enum sxm_opener_kind {
    // A bracket is ended by a token of its own, and is never reduced.
    SXM_IN_MARGIN,      // the bottom of the stack
    SXM_IN_PARENTHESIS, // ( _      or, in a list,      , _
    SXM_IN_COMPONENT,   // <name: _      or      , name: _
    SXM_IN_IF,          // if _
    SXM_IN_THEN,        // if left then _
    // The others end at an operator that binds less tightly.
    SXM_IN_ELSE,        // if left then middle else _
    SXM_IN_WHERE,       // left where _
    SXM_IN_FOR,         // left for _
    SXM_IN_DEFINITION,  // name -> _      or, once an `and` has followed,      name -> left
    SXM_IN_LAMBDA,      // \name. _      or a parameter of a definition
    SXM_IN_CHOICE,      // left | _
    SXM_IN_WEIGHT,      // 3: _
    SXM_IN_FAULT,       // fault left: _
    SXM_IN_NOT,         // not _
    SXM_IN_INFIX,       // left + _
    SXM_IN_APPLICATION, // left _
    SXM_IN_SELECTION    // name of _
} sxm_opener_kind;

typedef struct sxm_opener {
    uint8_t kind;               // an sxm_opener_kind
    uint8_t level;              // an sxm_level
    uint8_t token;              // the kind of its token, which for an infix is the operator
    bool is_rec;                // a where rec
    bool is_shared, takes_item; // a definition with = or in; and one with in
    bool follows_comma;         // the opener below has the item before this one
    uint16_t weight;
    struct sxm_opener *below;
    const struct sxm_opener *enclosure;     // the nearest bracket, where or for; it may be this one
    const struct sxm_opener *before_choice; // in a choice: what lies below its first bar
    sxm_expression *left, *middle;
    sxm_identifier *name;
    size_t offset, column; // of its token
} sxm_opener;

LIB_INLINE bool sxm_is_where_or_for(const sxm_opener *opener) {
    return opener->kind == SXM_IN_WHERE || opener->kind == SXM_IN_FOR;
}

// Opens a phrase at the token in hand. When memory has run out this returns the old top, and since
// reading then stops it does not matter what is written there.
static sxm_opener *sxm_push_opener(sxm_definer *definer, sxm_opener_kind kind, sxm_level level,
                                   sxm_expression *left) {
    sxm_opener *opener = definer->unused_openers;
    if (opener) {
        definer->unused_openers = opener->below;
        lib_fill(opener, 0, sizeof *opener);
    } else {
        opener = LIB_TAKE_SCRATCH(definer->arena, sxm_opener, 1);
    }
    if (!opener) {
        sxm_refuse_for_memory(definer);
        return definer->top;
    }

    opener->kind = (uint8_t)kind;
    opener->level = (uint8_t)level;
    opener->left = left;
    opener->token = definer->token.kind;
    opener->offset = definer->token.start;
    opener->column = definer->token.column;
    opener->below = definer->top;
    bool encloses = level == SXM_BRACKET_LEVEL || level == SXM_WHERE_LEVEL;
    opener->enclosure = encloses ? opener : definer->top->enclosure;
    definer->top = opener;
    return opener;
}

// The opener stays as it is until the next push.
static const sxm_opener *sxm_pop_opener(sxm_definer *definer) {
    sxm_opener *opener = definer->top;
    LIB_ASSERT(opener->kind != SXM_IN_MARGIN);
    definer->top = opener->below;
    opener->below = definer->unused_openers;
    definer->unused_openers = opener;
    return opener;
}

// ---- Reducing. A series has an opener for each member, and is built from its last to its first.

static sxm_expression *sxm_reduce_definitions(sxm_definer *definer, const sxm_opener *it,
                                              sxm_expression *body) {
    for (sxm_expression *series = NULL;; body = it->left) {
        if (it->takes_item) body = sxm_call_library(definer, "For", it->offset, body, NULL);
        series = sxm_new_expression(definer, SXM_DEFINITION, it->offset, body, series);
        series->is.name = it->name;
        series->is_shared = it->is_shared;
        if (definer->top->kind != SXM_IN_DEFINITION) return series;
        it = sxm_pop_opener(definer);
    }
}

static sxm_expression *sxm_reduce_choice(sxm_definer *definer, const sxm_opener *it,
                                         sxm_expression *last) {
    sxm_expression *series = sxm_add_alternative(definer, last, NULL);
    for (;; it = sxm_pop_opener(definer)) {
        series = sxm_add_alternative(definer, it->left, series);
        if (definer->top->kind != SXM_IN_CHOICE) return sxm_new_choice(definer, series);
    }
}

// Gives the topmost opener the expression that it waits for.
static sxm_expression *sxm_reduce_one(sxm_definer *definer, sxm_expression *right) {
    const sxm_opener *it = sxm_pop_opener(definer);
    LIB_ASSERT(it->level != SXM_BRACKET_LEVEL && right);
    sxm_expression *left = it->left, *whole = right;
    size_t offset = it->offset;
    switch ((sxm_opener_kind)it->kind) {
    case SXM_IN_ELSE: return sxm_new_conditional(definer, offset, left, it->middle, right);
    case SXM_IN_WHERE:
    case SXM_IN_FOR:
        whole = sxm_new_expression(definer, SXM_WHERE, left->offset, left, right);
        whole->is_rec = it->is_rec;
        break;
    case SXM_IN_DEFINITION: return sxm_reduce_definitions(definer, it, right);
    case SXM_IN_LAMBDA: return sxm_new_named(definer, SXM_LAMBDA, offset, right, it->name);
    case SXM_IN_CHOICE: return sxm_reduce_choice(definer, it, right);
    case SXM_IN_WEIGHT:
        whole = sxm_new_expression(definer, SXM_ALTERNATIVE, offset, right, NULL);
        whole->number = it->weight;
        break;
    case SXM_IN_FAULT:
        whole = sxm_new_expression(definer, SXM_FAULT, offset, right, NULL);
        whole->is.constant = left->is.constant;
        definer->definition->has_faults = true;
        break;
    case SXM_IN_NOT: return sxm_new_negation(definer, offset, right);
    case SXM_IN_INFIX:
        return sxm_new_infix(definer, (sxm_token_kind)it->token, offset, left, right);
    case SXM_IN_APPLICATION:
        return sxm_new_expression(definer, SXM_COMBINATION, left->offset, left, right);
    case SXM_IN_SELECTION: return sxm_new_named(definer, SXM_SELECTION, offset, right, it->name);
    case SXM_IN_MARGIN:
    case SXM_IN_PARENTHESIS:
    case SXM_IN_COMPONENT:
    case SXM_IN_IF:
    case SXM_IN_THEN: break; // a bracket is never reduced
    }
    return whole;
}

// Reduces all that binds more tightly than `level`.
static sxm_expression *sxm_reduce(sxm_definer *definer, sxm_expression *operand, unsigned level) {
    while (definer->top->level > level && !sxm_has_refused(definer))
        operand = sxm_reduce_one(definer, operand);
    return operand;
}

// Takes a finished list or object from the stack: its items, in this form, before `series`.
static sxm_expression *sxm_gather_items(sxm_definer *definer, sxm_form form,
                                        sxm_expression *series) {
    const sxm_opener *it;
    do {
        it = sxm_pop_opener(definer);
        series = sxm_new_expression(definer, form, it->offset, it->left, series);
        series->is.name = it->name;
    } while (it->follows_comma);
    return series;
}
