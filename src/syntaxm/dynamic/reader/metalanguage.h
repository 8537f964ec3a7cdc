// Reads one definition of the metalanguage (section 5), by operator precedence. An expression is
// made after its parts.
#pragma once
#include "tokens.h"

// How tightly things bind.
typedef enum sxm_level {
    SXM_BRACKET_LEVEL,
    SXM_WHERE_LEVEL,
    SXM_DEFINITION_LEVEL,
    SXM_BODY_LEVEL, // of a lambda-expression, or after else
    SXM_CHOICE_LEVEL,
    SXM_WEIGHT_LEVEL,
    SXM_OR_LEVEL,
    SXM_AND_LEVEL,
    SXM_NOT_LEVEL,
    SXM_RELATION_LEVEL,
    SXM_PREFIX_LEVEL,
    SXM_CONCATENATION_LEVEL,
    SXM_RANGE_LEVEL,
    SXM_SUM_LEVEL,
    SXM_PRODUCT_LEVEL,
    SXM_APPLICATION_LEVEL,
    SXM_SELECTION_LEVEL
} sxm_level;

enum { SXM_WIDEST_RANGE = 1000, SXM_HEAVIEST = 10000 };

// Something that waits for the expression to its right.
typedef struct sxm_opener {
    uint8_t kind, level;
    bool is_shared;
    struct sxm_opener *below;
    struct sxm_opener *enclosure;           // the nearest bracket or where, this one included
    const struct sxm_opener *before_choice; // for a bar: what lies below its whole series
    sxm_expression *left, *middle;
    sxm_identifier *name;
    size_t offset;
    uint32_t column, number;
} sxm_opener;

// Pushes the present token, with another kind if need be. After a fault it changes nothing.
static sxm_opener *sxm_push_opener(sxm_definer *definer, unsigned kind, sxm_level level,
                                   sxm_expression *left) {
    sxm_opener *opener = definer->spare, *below = definer->top;
    if (opener) definer->spare = opener->below;
    if (!opener && (opener = (sxm_opener *)sxm_definer_take(definer, sizeof *opener, true)) == NULL)
        return below;
    lib_fill(opener, 0, sizeof *opener);
    opener->below = below;
    opener->enclosure = level <= SXM_WHERE_LEVEL ? opener : below->enclosure;
    opener->left = left;
    opener->offset = definer->token.start;
    opener->column = definer->token.column;
    opener->kind = (uint8_t)kind;
    opener->level = (uint8_t)level;
    return definer->top = opener;
}

// The opener stays as it is until the next push.
LIB_INLINE const sxm_opener *sxm_pop_opener(sxm_definer *definer) {
    sxm_opener *opener = definer->top;
    definer->top = opener->below;
    opener->below = definer->spare;
    return definer->spare = opener;
}

// ---- Building

// Applies a function of the library, whatever the user has defined.
static sxm_expression *sxm_call_library(sxm_definer *definer, const char *name, size_t offset,
                                        sxm_expression *a, sxm_expression *b) {
    sxm_expression *call =
        sxm_new_named(definer, SXM_NONTERMINAL, offset, NULL,
                      sxm_identifier_for(definer, name, lib_string_length(name)));
    call->in_library = true;
    call = sxm_new_expression(definer, SXM_COMBINATION, offset, call, a);
    return b ? sxm_new_expression(definer, SXM_COMBINATION, offset, call, b) : call;
}

// A branch that is NULL gives a truth value: for `yes` this one, and for `no` the other.
static sxm_expression *sxm_new_conditional(sxm_definer *definer, size_t offset,
                                           sxm_expression *condition, sxm_expression *yes,
                                           sxm_expression *no, bool truth) {
    if (!yes) yes = sxm_new_constant(definer, offset, &sxm_truths[truth]);
    if (!no) no = sxm_new_constant(definer, offset, &sxm_truths[!truth]);
    return sxm_new_expression(definer, SXM_CONDITIONAL, offset, condition,
                              sxm_new_expression(definer, SXM_BRANCHES, offset, yes, no));
}

// Puts an alternative before the series `rest`. A weight has made one already.
static sxm_expression *sxm_add_alternative(sxm_definer *definer, sxm_expression *body,
                                           sxm_expression *rest) {
    bool is_weighted = body->form == SXM_ALTERNATIVE;
    sxm_expression *alternative = sxm_new_expression(definer, SXM_ALTERNATIVE, body->offset,
                                                     is_weighted ? body->a : body, rest);
    alternative->number = is_weighted ? body->number : 1;
    if (is_weighted) body->form = SXM_BLIND_ALLEY, body->a = NULL;
    return alternative;
}

static sxm_expression *sxm_new_choice(sxm_definer *definer, sxm_expression *series) {
    sxm_expression *choice = sxm_new_expression(definer, SXM_CHOICE, series->offset, series, NULL);
    if (definer->status) return choice;
    for (const sxm_expression *it = series; it; it = it->b) choice->number++;
    if (choice->number > UINT16_MAX)
        sxm_refuse(definer, series->offset, "a choice has at most 65,535 alternatives", NULL);
    const sxm_expression **slot = choice->is.alternatives =
        (const sxm_expression **)sxm_definer_take(
            definer, (size_t)choice->number * sizeof(sxm_expression *), false);
    for (; slot && series; series = series->b) *slot++ = series;
    return choice;
}

// The one character of a literal text; otherwise 0.
static uint32_t sxm_only_character(const sxm_expression *expression) {
    const sxm_datum *text = expression->form == SXM_CONSTANT ? expression->is.constant : &sxm_null;
    size_t at = 0;
    if (text->type != SXM_TEXT || !text->number) return 0;
    uint32_t code = lib_decode(text->a.bytes, (size_t)text->number, &at);
    return at == (size_t)text->number ? code : 0;
}

// "a".."z" is a choice of characters.
static sxm_expression *sxm_new_range(sxm_definer *definer, sxm_expression *from,
                                     sxm_expression *to) {
    uint32_t first = sxm_only_character(from), code = sxm_only_character(to);
    if (!first) return sxm_call_library(definer, "Range", from->offset, from, to);
    if (code - first >= SXM_WIDEST_RANGE)
        sxm_refuse(definer, from->offset, "a range runs forwards over at most 1,000 characters",
                   NULL);
    sxm_expression *series = NULL;
    for (; code > first && !definer->status; code--) {
        sxm_datum *text = sxm_new_literal(definer, 4);
        if (text) text->number = (int32_t)lib_encode(code, (char *)(text + 1));
        series =
            sxm_add_alternative(definer, sxm_new_constant(definer, from->offset, text), series);
    }
    return sxm_new_choice(definer, sxm_add_alternative(definer, from, series));
}

// Every relation is made of < and =.
static sxm_expression *sxm_new_operation(sxm_definer *definer, const sxm_opener *it,
                                         sxm_expression *right) {
    unsigned kind = it->kind;
    bool swaps = kind == SXM_T_GREATER || kind == SXM_T_AT_MOST, negates = kind < SXM_T_PLUS;
    sxm_expression *operation = sxm_new_expression(
        definer, SXM_OPERATION, it->offset, swaps ? right : it->left, swaps ? it->left : right);
    if (swaps || negates) kind = kind == SXM_T_UNEQUAL ? SXM_T_EQUAL : SXM_T_LESS;
    operation->number = kind - SXM_T_PLUS;
    return negates ? sxm_new_conditional(definer, it->offset, operation, NULL, NULL, false)
                   : operation;
}

// Ends the innermost definition, with those that `and` has put before it.
static sxm_expression *sxm_end_definitions(sxm_definer *definer, const sxm_opener *it,
                                           sxm_expression *body) {
    for (sxm_expression *series = NULL;; body = it->left) {
        if (it->number) body = sxm_call_library(definer, "For", it->offset, body, NULL);
        series = sxm_new_expression(definer, SXM_DEFINITION, it->offset, body, series);
        series->is.name = it->name;
        series->is_shared = it->is_shared;
        if (definer->top->kind != SXM_T_DEFINE) return series;
        it = sxm_pop_opener(definer);
    }
}

// Gives the topmost opener its right operand.
static sxm_expression *sxm_reduce_one(sxm_definer *definer, sxm_expression *right) {
    const sxm_opener *it = sxm_pop_opener(definer);
    sxm_expression *left = it->left;
    size_t offset = it->offset;
    switch (it->kind) {
    case SXM_T_APPLY:
        return sxm_new_expression(definer, SXM_COMBINATION, left->offset, left, right);
    case SXM_T_CONCATENATE:
        return sxm_new_expression(definer, SXM_CONCATENATION, left->offset, left, right);
    case SXM_T_PREFIX: return sxm_new_expression(definer, SXM_PREFIXING, offset, left, right);
    case SXM_T_LAMBDA: return sxm_new_named(definer, SXM_LAMBDA, offset, right, it->name);
    case SXM_T_OF: return sxm_new_named(definer, SXM_SELECTION, offset, right, it->name);
    case SXM_T_ELSE: return sxm_new_conditional(definer, offset, left, it->middle, right, true);
    case SXM_T_AND: return sxm_new_conditional(definer, offset, left, right, NULL, true);
    case SXM_T_OR: return sxm_new_conditional(definer, offset, left, NULL, right, true);
    case SXM_T_NOT: return sxm_new_conditional(definer, offset, right, NULL, NULL, false);
    case SXM_T_IN: return sxm_call_library(definer, "In", offset, left, right);
    case SXM_T_RANGE: return sxm_new_range(definer, left, right);
    case SXM_T_DEFINE: return sxm_end_definitions(definer, it, right);
    case SXM_T_WEIGHT:
        right = sxm_new_expression(definer, SXM_ALTERNATIVE, offset, right, NULL);
        right->number = it->number;
        return right;
    case SXM_T_FAULT:
        right = sxm_new_expression(definer, SXM_FAULT, offset, right, NULL);
        right->is.constant = left->is.constant;
        definer->definition->has_faults = true;
        return right;
    case SXM_T_WHERE:
    case SXM_T_FOR:
        right = sxm_new_expression(definer, SXM_WHERE, left->offset, left, right);
        right->is_rec = it->is_shared;
        return right;
    case SXM_T_BAR:
        right = sxm_add_alternative(definer, left, sxm_add_alternative(definer, right, NULL));
        while (definer->top->kind == SXM_T_BAR)
            right = sxm_add_alternative(definer, sxm_pop_opener(definer)->left, right);
        return sxm_new_choice(definer, right);
    default: return sxm_new_operation(definer, it, right);
    }
}

// Reduces all that binds more tightly than `level`.
static sxm_expression *sxm_reduce(sxm_definer *definer, sxm_expression *operand, unsigned level) {
    while (definer->top->level > level && !definer->status)
        operand = sxm_reduce_one(definer, operand);
    return operand;
}

// ---- Operands

// Each parameter opens a lambda-expression; () is one that is not used. False if there is none.
static bool sxm_read_parameters(sxm_definer *definer, sxm_level level) {
    for (bool has_any = false;; has_any = true) {
        bool is_empty =
            definer->token.kind == SXM_T_OPEN && sxm_is_before(definer, SXM_T_CLOSE, SXM_T_END);
        if (!is_empty && definer->token.kind != SXM_T_NAME) return has_any;
        sxm_opener *opener = sxm_push_opener(definer, SXM_T_LAMBDA, level, NULL);
        if (!is_empty) opener->name = sxm_take_name(definer);
        if (is_empty) sxm_advance(definer), sxm_advance(definer);
    }
}

// Does a definition start at this token? It does with a name, its parameters, and -> or =.
static bool sxm_is_heading(sxm_definer *definer, sxm_token token, bool is_for) {
    if (token.kind != SXM_T_NAME) return false;
    for (bool is_open = false;;) {
        sxm_next_token(definer, &token);
        if (token.starts_line && token.kind == SXM_T_NAME) return false;
        if (is_open ? token.kind != SXM_T_CLOSE
                    : token.kind != SXM_T_NAME && token.kind != SXM_T_OPEN)
            break;
        is_open = token.kind == SXM_T_OPEN;
    }
    return is_for ? token.kind == SXM_T_IN : token.kind == SXM_T_ARROW || token.kind == SXM_T_EQUAL;
}

static void sxm_read_heading(sxm_definer *definer) {
    bool is_for = definer->top->enclosure->kind == SXM_T_FOR;
    sxm_opener *opener = sxm_push_opener(definer, SXM_T_DEFINE, SXM_DEFINITION_LEVEL, NULL);
    opener->name = sxm_take_name(definer);
    opener->number = is_for;
    bool is_function = !is_for && sxm_read_parameters(definer, SXM_DEFINITION_LEVEL);
    if (!is_for && sxm_accept_token(definer, SXM_T_ARROW)) return;
    opener->is_shared = !is_function;
    if (!sxm_accept_token(definer, is_for ? SXM_T_IN : SXM_T_EQUAL))
        sxm_refuse_token(definer, is_for ? "expected in" : "expected -> or =");
}

static void sxm_read_selector(sxm_definer *definer) {
    sxm_opener *opener = sxm_push_opener(definer, SXM_T_FIELD, SXM_BRACKET_LEVEL, NULL);
    sxm_identifier *name = opener->name = sxm_take_name(definer);
    name->is_selector = true;
    if (!sxm_accept_token(definer, SXM_T_COLON))
        sxm_refuse_token(definer, "expected : after the selector");
}

static sxm_expression *sxm_read_identifier(sxm_definer *definer) {
    size_t offset = definer->token.start;
    if (sxm_is_before(definer, SXM_T_OF, SXM_T_END)) {
        sxm_opener *opener = sxm_push_opener(definer, SXM_T_OF, SXM_SELECTION_LEVEL, NULL);
        opener->name = sxm_take_name(definer);
    } else if (sxm_is_at_word(definer, "fault ") &&
               sxm_is_before(definer, SXM_T_TEXT, SXM_T_COLON)) {
        sxm_opener *opener = sxm_push_opener(definer, SXM_T_FAULT, SXM_WEIGHT_LEVEL, NULL);
        sxm_advance(definer);
        opener->left = sxm_new_constant(definer, offset, sxm_take_text(definer));
    } else {
        if (definer->token.starts_line && definer->token.column <= definer->margin &&
            sxm_is_heading(definer, definer->token, false))
            sxm_refuse_token(definer, "expected an expression before this definition");
        return sxm_new_named(definer, SXM_NONTERMINAL, offset, NULL, sxm_take_name(definer));
    }
    sxm_advance(definer);
    return NULL;
}

static sxm_expression *sxm_read_number(sxm_definer *definer, bool is_negated) {
    size_t offset = definer->token.start;
    if (!is_negated && sxm_is_before(definer, SXM_T_COLON, SXM_T_END)) {
        sxm_opener *opener = sxm_push_opener(definer, SXM_T_WEIGHT, SXM_WEIGHT_LEVEL, NULL);
        opener->number = sxm_take_number(definer, SXM_HEAVIEST);
        if (!opener->number) sxm_refuse(definer, offset, "a weight is from 1 to 10,000", NULL);
        sxm_advance(definer);
        return NULL;
    }
    sxm_datum *number = (sxm_datum *)sxm_definer_take(definer, sizeof *number, false);
    if (!number) return NULL;
    number->type = SXM_INTEGER;
    sxm_expression *constant = sxm_new_constant(definer, offset, number);
    if (is_negated) sxm_push_opener(definer, SXM_T_MINUS, SXM_PRODUCT_LEVEL, constant);
    if (is_negated) sxm_advance(definer);
    if (!is_negated) number->number = (int32_t)(sxm_take_number(definer, INT32_MAX) & INT32_MAX);
    return is_negated ? NULL : constant;
}

// Returns an operand, or NULL after something that only opens one.
static sxm_expression *sxm_read_operand(sxm_definer *definer) {
    unsigned kind = definer->token.kind;
    size_t offset = definer->token.start;
    uint32_t column = definer->token.column;
    if (kind == SXM_T_NAME) return sxm_read_identifier(definer);
    if (kind == SXM_T_NUMBER || kind == SXM_T_MINUS)
        return sxm_read_number(definer, kind == SXM_T_MINUS);
    if (kind == SXM_T_TEXT) return sxm_new_constant(definer, offset, sxm_take_text(definer));
    if (kind == SXM_T_IF || kind == SXM_T_NOT || kind == SXM_T_OPEN) {
        sxm_push_opener(definer, kind, kind == SXM_T_NOT ? SXM_NOT_LEVEL : SXM_BRACKET_LEVEL, NULL);
    } else if (kind == SXM_T_BAR ? definer->top->level != SXM_DEFINITION_LEVEL
                                 : (kind < SXM_T_OPEN && kind != SXM_T_LESS) || kind == SXM_T_END) {
        sxm_refuse_token(definer, "expected an expression; for none, write emptystring");
    }
    sxm_advance(definer);
    if (kind == SXM_T_LESS) sxm_read_selector(definer);
    if (kind == SXM_T_LAMBDA) {
        if (!sxm_read_parameters(definer, SXM_BODY_LEVEL) || !sxm_accept_token(definer, SXM_T_DOT))
            sxm_refuse_token(definer, "expected the bound variables, and a point");
        definer->top->column = column;
    }
    if (kind == SXM_T_OPEN && !definer->status && sxm_accept_token(definer, SXM_T_CLOSE)) {
        sxm_pop_opener(definer);
        return sxm_new_constant(definer, offset, &sxm_null);
    }
    if (kind == SXM_T_NULLSTRING)
        return sxm_new_expression(definer, SXM_BLIND_ALLEY, offset, NULL, NULL);
    if (kind < SXM_T_FALSE || kind > SXM_T_EMPTYSTRING) return NULL;
    return sxm_new_constant(definer, offset,
                            kind == SXM_T_EMPTYSTRING ? &sxm_emptystring
                                                      : &sxm_truths[kind == SXM_T_TRUE]);
}

// ---- What follows an operand. Each of these returns the operand that results, or NULL.

static void sxm_refuse_bracket(sxm_definer *definer) {
    unsigned kind = definer->top->kind;
    sxm_refuse_token(definer, kind == SXM_T_IF      ? "expected then"
                              : kind == SXM_T_THEN  ? "expected else"
                              : kind == SXM_T_FIELD ? "expected , or >"
                              : kind == SXM_T_END   ? "expected an operator, or the next definition"
                                                    : "expected )");
}

// At a closing bracket, a comma, then or else. Each item of a series has an opener of its own.
static sxm_expression *sxm_read_closer(sxm_definer *definer, sxm_expression *operand) {
    operand = sxm_reduce(definer, operand, SXM_BRACKET_LEVEL);
    sxm_opener *top = definer->top;
    unsigned kind = definer->token.kind;
    bool in_list = top->kind == SXM_T_OPEN, in_object = top->kind == SXM_T_FIELD;
    bool fits = kind == SXM_T_COMMA     ? in_list || in_object
                : kind == SXM_T_CLOSE   ? in_list
                : kind == SXM_T_GREATER ? in_object
                                        : top->kind == (kind == SXM_T_THEN ? SXM_T_IF : SXM_T_THEN);
    if (!fits) sxm_refuse_bracket(definer);
    if (definer->status) return NULL;
    sxm_advance(definer);
    *(kind == SXM_T_ELSE ? &top->middle : &top->left) = operand;
    if (kind == SXM_T_THEN || kind == SXM_T_ELSE) top->kind = (uint8_t)kind;
    if (kind == SXM_T_ELSE) top->level = SXM_BODY_LEVEL, top->enclosure = top->below->enclosure;
    if (kind == SXM_T_COMMA) {
        if (in_object) sxm_read_selector(definer);
        (in_list ? sxm_push_opener(definer, SXM_T_OPEN, SXM_BRACKET_LEVEL, NULL) : definer->top)
            ->number = 1;
    }
    if (kind != SXM_T_CLOSE && kind != SXM_T_GREATER) return NULL;
    if (in_list && !top->number) return sxm_pop_opener(definer)->left;
    sxm_expression *series = in_list ? sxm_new_constant(definer, top->offset, &sxm_null) : NULL;
    for (const sxm_opener *it = NULL; !it || it->number;) {
        it = sxm_pop_opener(definer);
        series = sxm_new_expression(definer, in_list ? SXM_PREFIXING : SXM_COMPONENT, it->offset,
                                    it->left, series);
        series->is.name = it->name;
    }
    return in_list ? series : sxm_new_expression(definer, SXM_OBJECT, series->offset, series, NULL);
}

static sxm_expression *sxm_end_where(sxm_definer *definer, sxm_expression *operand) {
    operand = sxm_reduce(definer, operand, SXM_WHERE_LEVEL);
    return definer->status ? operand : sxm_reduce_one(definer, operand);
}

// A where that starts a line ends those that are no further left, and so covers them (5.2.2).
// Within a line it covers one that ends in a plain value, and otherwise belongs to its last
// definition.
static sxm_expression *sxm_read_where(sxm_definer *definer, sxm_expression *operand) {
    const sxm_token *token = &definer->token;
    for (;; operand = sxm_end_where(definer, operand)) {
        operand = sxm_reduce(definer, operand, SXM_DEFINITION_LEVEL); // so it sees the parameters
        const sxm_opener *it = definer->top->enclosure;
        if (definer->status || it->level != SXM_WHERE_LEVEL) break;
        if (token->starts_line ? it->column < token->column
                               : !definer->top->is_shared || it->is_shared)
            break;
    }
    sxm_opener *opener = sxm_push_opener(definer, token->kind, SXM_WHERE_LEVEL, operand);
    sxm_advance(definer);
    opener->is_shared = sxm_accept_token(definer, SXM_T_REC);
    sxm_read_heading(definer);
    return NULL;
}

// An and that starts a line goes on with the nearest where that is no further right.
static sxm_expression *sxm_read_next_definition(sxm_definer *definer, sxm_expression *operand) {
    const sxm_token *token = &definer->token;
    for (const sxm_opener *it; !definer->status && token->starts_line &&
                               (it = definer->top->enclosure)->column > token->column &&
                               it->below->enclosure->level == SXM_WHERE_LEVEL;)
        operand = sxm_end_where(definer, operand);
    while (definer->top->kind != SXM_T_DEFINE && !definer->status)
        operand = sxm_reduce_one(definer, operand);
    definer->top->left = operand;
    sxm_accept_token(definer, SXM_T_AND);
    sxm_read_heading(definer);
    return NULL;
}

// A bar that starts a line ends each conditional and lambda-expression that is further right.
static sxm_expression *sxm_read_bar(sxm_definer *definer, sxm_expression *operand) {
    for (;;) {
        operand = sxm_reduce(definer, operand, SXM_CHOICE_LEVEL);
        const sxm_opener *body = definer->top;
        if (body->kind == SXM_T_BAR) body = body->before_choice;
        if (definer->status || !definer->token.starts_line || body->level != SXM_BODY_LEVEL ||
            body->column <= definer->token.column) {
            sxm_push_opener(definer, SXM_T_BAR, SXM_CHOICE_LEVEL, operand)->before_choice = body;
            sxm_advance(definer);
            return NULL;
        }
        operand = sxm_reduce_one(definer, operand);
    }
}

static sxm_level sxm_level_of(unsigned kind) {
    static const uint8_t levels[] = {
        SXM_BRACKET_LEVEL,  SXM_PREFIX_LEVEL,   SXM_RANGE_LEVEL,         SXM_RELATION_LEVEL,
        SXM_RELATION_LEVEL, SXM_RELATION_LEVEL, SXM_SUM_LEVEL,           SXM_SUM_LEVEL,
        SXM_PRODUCT_LEVEL,  SXM_PRODUCT_LEVEL,  SXM_PRODUCT_LEVEL,       SXM_RELATION_LEVEL,
        SXM_RELATION_LEVEL, SXM_RELATION_LEVEL, SXM_CONCATENATION_LEVEL, SXM_RELATION_LEVEL,
        SXM_OR_LEVEL,       SXM_AND_LEVEL};
    return kind < LIB_COUNT(levels) ? (sxm_level)levels[kind]
           : kind >= SXM_T_OPEN     ? SXM_APPLICATION_LEVEL
                                    : SXM_BRACKET_LEVEL;
}

static sxm_expression *sxm_read_operator(sxm_definer *definer, sxm_expression *operand) {
    const sxm_opener *enclosure = definer->top->enclosure;
    sxm_token next = definer->token;
    unsigned kind = next.kind;
    if (kind == SXM_T_AND) sxm_next_token(definer, &next);
    if (enclosure->level == SXM_WHERE_LEVEL && (kind == SXM_T_AND || next.starts_line) &&
        sxm_is_heading(definer, next, enclosure->kind == SXM_T_FOR))
        return sxm_read_next_definition(definer, operand);
    if (kind == SXM_T_WHERE || kind == SXM_T_FOR) return sxm_read_where(definer, operand);
    if (kind == SXM_T_BAR) return sxm_read_bar(definer, operand);
    while (kind == SXM_T_GREATER && enclosure->level == SXM_WHERE_LEVEL)
        enclosure = enclosure->below->enclosure;
    if (kind == SXM_T_COMMA || (kind >= SXM_T_CLOSE && kind <= SXM_T_ELSE) ||
        (kind == SXM_T_GREATER && enclosure->kind == SXM_T_FIELD))
        return sxm_read_closer(definer, operand);
    if (kind == SXM_T_LESS && sxm_is_before(definer, SXM_T_NAME, SXM_T_COLON)) kind = SXM_T_OBJECT;
    sxm_level level = sxm_level_of(kind);
    if (level == SXM_BRACKET_LEVEL) {
        sxm_reduce(definer, operand, SXM_BRACKET_LEVEL);
        sxm_refuse_bracket(definer);
        return NULL;
    }
    bool groups_right = level == SXM_PREFIX_LEVEL || level == SXM_CONCATENATION_LEVEL;
    operand = sxm_reduce(definer, operand, (unsigned)level - !groups_right);
    sxm_push_opener(definer, level == SXM_APPLICATION_LEVEL ? (unsigned)SXM_T_APPLY : kind, level,
                    operand);
    if (level != SXM_APPLICATION_LEVEL) sxm_advance(definer);
    return NULL;
}

static bool sxm_is_at_next_definition(sxm_definer *definer) {
    const sxm_token *token = &definer->token;
    unsigned kind = token->kind;
    bool in_where = definer->top->enclosure->kind != SXM_T_END,
         at_margin = token->column <= definer->margin;
    if (!token->starts_line) return kind == SXM_T_END;
    if (kind == SXM_T_NAME)
        return at_margin || (!in_where && sxm_is_heading(definer, *token, false));
    return kind == SXM_T_END || kind == SXM_T_REC || (kind == SXM_T_AND && at_margin && !in_where);
}

// Reads a definition at the margin.
static sxm_expression *sxm_read_definition(sxm_definer *definer) {
    sxm_expression *operand = NULL;
    sxm_read_heading(definer);
    while (!definer->status && !(operand && sxm_is_at_next_definition(definer)))
        operand = operand ? sxm_read_operator(definer, operand) : sxm_read_operand(definer);
    operand = sxm_reduce(definer, operand, SXM_BRACKET_LEVEL);
    if (definer->top->kind != SXM_T_END) sxm_refuse_bracket(definer);
    return definer->status ? NULL : operand;
}
