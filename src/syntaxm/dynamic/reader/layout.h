// What lines and columns mean. The report shows by indentation how far a where reaches (5.2.2), and
// has no sign for the end of a definition.
#pragma once
#include "openers.h"

// Does the token in hand start a line, no further right than the first token of the text?
static bool sxm_is_at_margin(const sxm_definer *definer) {
    return definer->token.starts_line && definer->token.column <= definer->margin;
}

// Does a heading start at this token? No name in it starts a further line.
static bool sxm_is_heading(sxm_definer *definer, sxm_token token, bool is_for) {
    if (token.kind != SXM_T_NAME) return false;
    for (;;) {
        sxm_next_token(definer, &token);
        if (token.kind == SXM_T_NAME) {
            if (token.starts_line) return false;
        } else if (token.kind == SXM_T_OPEN) {
            sxm_next_token(definer, &token);
            if (token.kind != SXM_T_CLOSE) break;
        } else {
            break;
        }
    }
    if (is_for) return token.kind == SXM_T_IN;
    return token.kind == SXM_T_ARROW || token.kind == SXM_T_EQUAL;
}

// After an operand: has the definition at the margin come to its end?
static bool sxm_is_at_end_of_definition(sxm_definer *definer) {
    if (sxm_is_at_token(definer, SXM_T_END)) return true;
    if (!definer->token.starts_line) return false;
    bool is_enclosed = definer->top->enclosure->kind != SXM_IN_MARGIN;
    switch (definer->token.kind) {
    case SXM_T_NAME:
        return sxm_is_at_margin(definer) ||
               (!is_enclosed && sxm_is_heading(definer, definer->token, false));
    case SXM_T_AND: return sxm_is_at_margin(definer) && !is_enclosed;
    case SXM_T_REC: return true;
    default: return false;
    }
}

// After an operand: does another definition of a where follow? If not, an `and` is the operator.
static bool sxm_is_at_next_auxiliary(sxm_definer *definer) {
    const sxm_opener *where = definer->top->enclosure;
    if (!sxm_is_where_or_for(where)) return false;
    sxm_token token = definer->token;
    if (token.kind == SXM_T_AND) {
        sxm_next_token(definer, &token);
    } else if (!token.starts_line) {
        return false;
    }
    return sxm_is_heading(definer, token, where->kind == SXM_IN_FOR);
}

// ---- Each of these ends the phrases that the token in hand ends, and returns the last of them.

static sxm_expression *sxm_end_where(sxm_definer *definer, sxm_expression *operand) {
    operand = sxm_reduce(definer, operand, SXM_WHERE_LEVEL);
    return sxm_has_refused(definer) ? operand : sxm_reduce_one(definer, operand);
}

// Does the where in hand cover the one before it, or belong to that one's last definition?
//
//     E where x = A where y = B          covers: both E and A see y
//     E where f x = A where y = B        belongs: only A sees y, and B sees x
//
//     E where x = A
//           where y = B                  further right, so it belongs: only A sees y
//       where z = C                      covers: E, A and B all see z
static bool sxm_covers_last_where(const sxm_definer *definer) {
    const sxm_opener *last = definer->top->enclosure;
    if (!sxm_is_where_or_for(last)) return false;
    if (definer->token.starts_line) return definer->token.column <= last->column;
    return definer->top->is_shared && !last->is_rec;
}

// The parameters of a definition stay open, so that its where sees them.
static sxm_expression *sxm_reduce_before_where(sxm_definer *definer, sxm_expression *operand) {
    for (;;) {
        operand = sxm_reduce(definer, operand, SXM_DEFINITION_LEVEL);
        if (sxm_has_refused(definer) || !sxm_covers_last_where(definer)) return operand;
        operand = sxm_end_where(definer, operand);
    }
}

// An `and` that starts a line goes on with the nearest where that is no further right, or else with
// the outermost. This leaves that where's last definition on top.
static sxm_expression *sxm_reduce_before_and(sxm_definer *definer, sxm_expression *operand) {
    while (definer->token.starts_line && !sxm_has_refused(definer)) {
        const sxm_opener *where = definer->top->enclosure;
        bool is_outermost = !sxm_is_where_or_for(where->below->enclosure);
        if (where->column <= definer->token.column || is_outermost) break;
        operand = sxm_end_where(definer, operand);
    }
    while (definer->top->kind != SXM_IN_DEFINITION && !sxm_has_refused(definer))
        operand = sxm_reduce_one(definer, operand);
    return operand;
}

// The phrase that the choice on top of the stack stands in, or that a new one would.
static const sxm_opener *sxm_before_choice(const sxm_definer *definer) {
    return definer->top->kind == SXM_IN_CHOICE ? definer->top->before_choice : definer->top;
}

// A bar that starts a line ends each conditional and lambda-expression that is further right.
static sxm_expression *sxm_reduce_before_bar(sxm_definer *definer, sxm_expression *operand) {
    for (;;) {
        operand = sxm_reduce(definer, operand, SXM_CHOICE_LEVEL);
        if (sxm_has_refused(definer) || !definer->token.starts_line) return operand;
        const sxm_opener *phrase = sxm_before_choice(definer);
        if (phrase->level != SXM_BODY_LEVEL || phrase->column <= definer->token.column)
            return operand;
        operand = sxm_reduce_one(definer, operand);
    }
}
