// Reads the metalanguage (section 5). Here [ ] is optional and { } repeats.
//
//     definition = heading [ "|" ] expression
//     heading    = NAME { parameter } ( "->" | "=" )
//     parameter  = NAME | "(" ")"
//     expression = operand
//                | expression "where" [ "rec" ] definition { "and" definition }       5.2.2, 5.3
//                | expression "for" NAME "in" expression { "and" NAME "in" expression }      6.4
//                | expression "|" expression                                                 6.1
//                | expression OPERATOR expression
//                | expression operand                                                      5.2.1
//     operand    = NAME | NUMBER | TEXT | "true" | "false" | "emptystring" | "nullstring"
//                | "(" [ expression { "," expression } ] ")"
//                | "<" NAME ":" expression { "," NAME ":" expression } ">"                 6.2.1
//                | NAME "of" expression                                                    6.2.1
//                | "\" parameter { parameter } "." expression                                5.1
//                | "if" expression "then" expression "else" expression
//                | "not" expression | "-" expression
//                | NUMBER ":" expression | "fault" TEXT ":" expression
//
// The levels in tokens.h say how far each expression reaches, and layout.h what the columns add.
//
// A function reads its production up to the next expression in it, and leaves an opener there. So
// it returns a finished expression, or NULL if an operand must come next.
#pragma once
#include "layout.h"

enum { SXM_HEAVIEST = 10000 };

// ---- Definitions

// { parameter }. Each opens a lambda-expression. False if there is none.
static bool sxm_read_parameters(sxm_definer *definer, sxm_level level) {
    for (bool has_any = false;; has_any = true) {
        if (sxm_is_at_token(definer, SXM_T_NAME)) {
            sxm_opener *lambda = sxm_push_opener(definer, SXM_IN_LAMBDA, level, NULL);
            lambda->name = sxm_take_name(definer);
        } else if (sxm_is_at_token(definer, SXM_T_OPEN) &&
                   sxm_token_ahead(definer, 1) == SXM_T_CLOSE) {
            sxm_push_opener(definer, SXM_IN_LAMBDA, level, NULL);
            sxm_advance(definer);
            sxm_advance(definer);
        } else {
            return has_any;
        }
    }
}

// NAME { parameter } ( "->" | "=" ), or after a for: NAME "in"
static sxm_expression *sxm_read_heading(sxm_definer *definer) {
    bool is_for = definer->top->enclosure->kind == SXM_IN_FOR;
    sxm_opener *it = sxm_push_opener(definer, SXM_IN_DEFINITION, SXM_DEFINITION_LEVEL, NULL);
    it->name = sxm_take_name(definer);
    if (is_for) {
        it->is_shared = it->takes_item = true;
        sxm_expect_token(definer, SXM_T_IN, "expected in, as in: x ^ x for x in (\"a\", \"b\")");
        return NULL;
    }

    // A function is the same at each use, so it has no value to share.
    bool is_function = sxm_read_parameters(definer, SXM_DEFINITION_LEVEL);
    if (sxm_accept_token(definer, SXM_T_ARROW)) return NULL;
    it->is_shared = !is_function;
    sxm_expect_token(definer, SXM_T_EQUAL, "expected -> or = after the name and its parameters");
    return NULL;
}

// ---- Operands

// Opens a phrase that starts with the token in hand, and passes that.
static sxm_opener *sxm_open_phrase(sxm_definer *definer, sxm_opener_kind kind, sxm_level level,
                                   sxm_expression *left) {
    sxm_opener *opener = sxm_push_opener(definer, kind, level, left);
    sxm_advance(definer);
    return opener;
}

// NAME "of" _
static sxm_expression *sxm_read_selection(sxm_definer *definer) {
    sxm_opener *selection = sxm_push_opener(definer, SXM_IN_SELECTION, SXM_SELECTION_LEVEL, NULL);
    selection->name = sxm_take_name(definer);
    sxm_advance(definer);
    return NULL;
}

// "fault" TEXT ":" _
static sxm_expression *sxm_read_fault(sxm_definer *definer) {
    sxm_opener *fault = sxm_open_phrase(definer, SXM_IN_FAULT, SXM_WEIGHT_LEVEL, NULL);
    fault->left = sxm_new_constant(definer, fault->offset, sxm_take_text(definer));
    sxm_advance(definer);
    return NULL;
}

static sxm_expression *sxm_read_from_name(sxm_definer *definer) {
    sxm_token_kind next = sxm_token_ahead(definer, 1);
    if (next == SXM_T_OF) return sxm_read_selection(definer);
    if (next == SXM_T_TEXT && sxm_is_at_word(definer, "fault") &&
        sxm_token_ahead(definer, 2) == SXM_T_COLON)
        return sxm_read_fault(definer);

    if (sxm_is_at_margin(definer) && sxm_is_heading(definer, definer->token, false))
        sxm_refuse_token(definer, "expected an expression to end the definition before this one");
    size_t offset = definer->token.start;
    return sxm_new_use(definer, offset, sxm_take_name(definer));
}

// NUMBER | NUMBER ":" _
static sxm_expression *sxm_read_from_number(sxm_definer *definer) {
    size_t offset = definer->token.start;
    if (sxm_token_ahead(definer, 1) != SXM_T_COLON) {
        int32_t number = sxm_take_number(definer, 0, INT32_MAX,
                                         "this number is too large; the most is 2,147,483,647");
        return sxm_new_integer_constant(definer, offset, number);
    }
    sxm_opener *weighted = sxm_push_opener(definer, SXM_IN_WEIGHT, SXM_WEIGHT_LEVEL, NULL);
    weighted->weight =
        (uint16_t)sxm_take_number(definer, 1, SXM_HEAVIEST, "a weight is from 1 to 10,000");
    sxm_advance(definer);
    return NULL;
}

// "-" _  is  0 - _, but binds as a product does.
static sxm_expression *sxm_read_negative(sxm_definer *definer) {
    sxm_expression *zero = sxm_new_integer_constant(definer, definer->token.start, 0);
    sxm_open_phrase(definer, SXM_IN_INFIX, SXM_PRODUCT_LEVEL, zero);
    return NULL;
}

// "(" ")" | "(" _
static sxm_expression *sxm_read_parenthesis(sxm_definer *definer) {
    size_t offset = sxm_open_phrase(definer, SXM_IN_PARENTHESIS, SXM_BRACKET_LEVEL, NULL)->offset;
    if (sxm_has_refused(definer) || !sxm_accept_token(definer, SXM_T_CLOSE)) return NULL;
    sxm_pop_opener(definer);
    return sxm_new_constant(definer, offset, &sxm_null);
}

// ( "<" | "," ) NAME ":" _
static sxm_opener *sxm_read_component(sxm_definer *definer) {
    sxm_advance(definer);
    sxm_opener *component = sxm_push_opener(definer, SXM_IN_COMPONENT, SXM_BRACKET_LEVEL, NULL);
    component->name = sxm_take_name(definer);
    component->name->is_selector = true;
    sxm_expect_token(definer, SXM_T_COLON, "expected : after the selector, as in <text: \"a\">");
    return component;
}

// "\" parameter { parameter } "." _
static sxm_expression *sxm_read_lambda(sxm_definer *definer) {
    const char *message = "expected the bound variables and a point, as in \\x y. x ^ y";
    size_t column = definer->token.column;
    sxm_advance(definer);
    if (!sxm_read_parameters(definer, SXM_BODY_LEVEL)) sxm_refuse_token(definer, message);
    sxm_expect_token(definer, SXM_T_DOT, message);
    definer->top->column = column; // layout goes by the lambda itself
    return NULL;
}

static sxm_expression *sxm_read_constant(sxm_definer *definer, const sxm_datum *value) {
    size_t offset = definer->token.start;
    sxm_advance(definer);
    return sxm_new_constant(definer, offset, value);
}

static sxm_expression *sxm_read_operand(sxm_definer *definer) {
    size_t offset = definer->token.start;
    bool follows_heading = definer->top->level == SXM_DEFINITION_LEVEL;
    if (follows_heading && sxm_accept_token(definer, SXM_T_BAR)) return NULL;

    switch (definer->token.kind) {
    case SXM_T_NAME: return sxm_read_from_name(definer);
    case SXM_T_NUMBER: return sxm_read_from_number(definer);
    case SXM_T_TEXT: return sxm_new_constant(definer, offset, sxm_take_text(definer));
    case SXM_T_TRUE: return sxm_read_constant(definer, &sxm_truths[true]);
    case SXM_T_FALSE: return sxm_read_constant(definer, &sxm_truths[false]);
    case SXM_T_EMPTYSTRING: return sxm_read_constant(definer, &sxm_emptystring);
    case SXM_T_NULLSTRING:
        sxm_advance(definer);
        return sxm_new_expression(definer, SXM_BLIND_ALLEY, offset, NULL, NULL);
    case SXM_T_OPEN: return sxm_read_parenthesis(definer);
    case SXM_T_LESS: sxm_read_component(definer); return NULL;
    case SXM_T_LAMBDA: return sxm_read_lambda(definer);
    case SXM_T_IF: sxm_open_phrase(definer, SXM_IN_IF, SXM_BRACKET_LEVEL, NULL); return NULL;
    case SXM_T_NOT: sxm_open_phrase(definer, SXM_IN_NOT, SXM_NOT_LEVEL, NULL); return NULL;
    case SXM_T_MINUS: return sxm_read_negative(definer);
    default:
        sxm_refuse_token(definer, "expected an expression; for none, write emptystring");
        return NULL;
    }
}

// ---- The tokens that end an expression within a bracket

// Says what the bracket on top of the stack waits for.
static void sxm_refuse_in_bracket(sxm_definer *definer) {
    const char *message = "expected an operator, or the next definition on a line of its own";
    switch (definer->top->kind) {
    case SXM_IN_PARENTHESIS: message = "expected ) to close the parenthesis, or , in a list"; break;
    case SXM_IN_COMPONENT: message = "expected , or > after a component of an object"; break;
    case SXM_IN_IF: message = "expected then after the condition"; break;
    case SXM_IN_THEN: message = "expected else; for a blind alley, write else nullstring"; break;
    default: break; // the margin
    }
    sxm_refuse_token(definer, message);
}

// Is the bracket on top of this kind? If not, the token in hand is refused.
static bool sxm_expect_bracket(sxm_definer *definer, sxm_opener_kind kind) {
    if (definer->top->kind != kind) sxm_refuse_in_bracket(definer);
    return !sxm_has_refused(definer);
}

// "," _  or  "," NAME ":" _
static sxm_expression *sxm_read_comma(sxm_definer *definer, sxm_expression *item) {
    definer->top->left = item;
    if (definer->top->kind == SXM_IN_COMPONENT) {
        sxm_read_component(definer)->follows_comma = true;
    } else if (sxm_expect_bracket(definer, SXM_IN_PARENTHESIS)) {
        sxm_advance(definer);
        sxm_push_opener(definer, SXM_IN_PARENTHESIS, SXM_BRACKET_LEVEL, NULL)->follows_comma = true;
    }
    return NULL;
}

// ")". Only a comma makes a list: (a, b)  is  a :: b :: ().
static sxm_expression *sxm_read_end_of_parenthesis(sxm_definer *definer, sxm_expression *item) {
    if (!sxm_expect_bracket(definer, SXM_IN_PARENTHESIS)) return NULL;
    sxm_advance(definer);
    sxm_opener *last = definer->top;
    last->left = item;
    if (!last->follows_comma) return sxm_pop_opener(definer)->left;
    return sxm_gather_items(definer, SXM_PREFIXING,
                            sxm_new_constant(definer, last->offset, &sxm_null));
}

// ">"
static sxm_expression *sxm_read_end_of_object(sxm_definer *definer, sxm_expression *item) {
    if (!sxm_expect_bracket(definer, SXM_IN_COMPONENT)) return NULL;
    sxm_advance(definer);
    definer->top->left = item;
    sxm_expression *components = sxm_gather_items(definer, SXM_COMPONENT, NULL);
    return sxm_new_expression(definer, SXM_OBJECT, components->offset, components, NULL);
}

// "then" _
static sxm_expression *sxm_read_then(sxm_definer *definer, sxm_expression *condition) {
    if (!sxm_expect_bracket(definer, SXM_IN_IF)) return NULL;
    sxm_advance(definer);
    definer->top->kind = SXM_IN_THEN;
    definer->top->left = condition;
    return NULL;
}

// "else" _. No token closes what follows, so the conditional is a bracket no longer.
static sxm_expression *sxm_read_else(sxm_definer *definer, sxm_expression *branch) {
    if (!sxm_expect_bracket(definer, SXM_IN_THEN)) return NULL;
    sxm_advance(definer);
    sxm_opener *conditional = definer->top;
    conditional->kind = SXM_IN_ELSE;
    conditional->middle = branch;
    conditional->level = SXM_BODY_LEVEL;
    conditional->enclosure = conditional->below->enclosure;
    return NULL;
}

static sxm_expression *sxm_read_closer(sxm_definer *definer, sxm_expression *operand) {
    operand = sxm_reduce(definer, operand, SXM_BRACKET_LEVEL);
    switch (definer->token.kind) {
    case SXM_T_COMMA: return sxm_read_comma(definer, operand);
    case SXM_T_CLOSE: return sxm_read_end_of_parenthesis(definer, operand);
    case SXM_T_GREATER: return sxm_read_end_of_object(definer, operand);
    case SXM_T_THEN: return sxm_read_then(definer, operand);
    case SXM_T_ELSE: return sxm_read_else(definer, operand);
    default: sxm_refuse_in_bracket(definer); return NULL;
    }
}

// ---- What else follows an operand

// ( "where" | "for" ) [ "rec" ] heading _
static sxm_expression *sxm_read_where(sxm_definer *definer, sxm_expression *operand) {
    sxm_opener_kind kind = sxm_is_at_token(definer, SXM_T_FOR) ? SXM_IN_FOR : SXM_IN_WHERE;
    sxm_expression *body = sxm_reduce_before_where(definer, operand);
    sxm_opener *where = sxm_open_phrase(definer, kind, SXM_WHERE_LEVEL, body);
    where->is_rec = sxm_accept_token(definer, SXM_T_REC);
    return sxm_read_heading(definer);
}

// "and" heading _. At the start of a line the "and" may be left out.
static sxm_expression *sxm_read_next_auxiliary(sxm_definer *definer, sxm_expression *operand) {
    sxm_expression *body = sxm_reduce_before_and(definer, operand);
    definer->top->left = body;
    sxm_accept_token(definer, SXM_T_AND);
    return sxm_read_heading(definer);
}

// "|" _
static sxm_expression *sxm_read_bar(sxm_definer *definer, sxm_expression *operand) {
    sxm_expression *alternative = sxm_reduce_before_bar(definer, operand);
    const sxm_opener *before = sxm_before_choice(definer);
    sxm_open_phrase(definer, SXM_IN_CHOICE, SXM_CHOICE_LEVEL, alternative)->before_choice = before;
    return NULL;
}

// OPERATOR _. One that groups to the left also ends those of its own level.
static sxm_expression *sxm_read_infix(sxm_definer *definer, sxm_expression *operand) {
    const sxm_token_row *row = &sxm_token_rows[definer->token.kind];
    unsigned stays_open = row->role == SXM_GROUPS_RIGHT ? row->level : row->level - 1u;
    sxm_expression *left = sxm_reduce(definer, operand, stays_open);
    sxm_open_phrase(definer, SXM_IN_INFIX, (sxm_level)row->level, left);
    return NULL;
}

// Application has no sign, and groups to the left (5.2.1).
static sxm_expression *sxm_read_application(sxm_definer *definer, sxm_expression *operand) {
    sxm_expression *function = sxm_reduce(definer, operand, SXM_APPLICATION_LEVEL - 1);
    sxm_push_opener(definer, SXM_IN_APPLICATION, SXM_APPLICATION_LEVEL, function);
    return NULL;
}

// < and > are relations, except where they can be the brackets of an object.
static bool sxm_is_at_start_of_object(sxm_definer *definer) {
    return sxm_is_at_token(definer, SXM_T_LESS) && sxm_token_ahead(definer, 1) == SXM_T_NAME &&
           sxm_token_ahead(definer, 2) == SXM_T_COLON;
}

static bool sxm_is_at_end_of_object(const sxm_definer *definer) {
    if (!sxm_is_at_token(definer, SXM_T_GREATER)) return false;
    const sxm_opener *bracket = definer->top->enclosure;
    while (sxm_is_where_or_for(bracket)) bracket = bracket->below->enclosure;
    return bracket->kind == SXM_IN_COMPONENT;
}

static sxm_expression *sxm_read_after_operand(sxm_definer *definer, sxm_expression *operand) {
    if (sxm_is_at_next_auxiliary(definer)) return sxm_read_next_auxiliary(definer, operand);
    if (sxm_is_at_start_of_object(definer)) return sxm_read_application(definer, operand);
    if (sxm_is_at_end_of_object(definer)) return sxm_read_closer(definer, operand);

    const sxm_token_row *row = &sxm_token_rows[definer->token.kind];
    if (row->role == SXM_STARTS_OPERAND) return sxm_read_application(definer, operand);
    if (row->role != SXM_PUNCTUATES) return sxm_read_infix(definer, operand);
    if (row->level == SXM_CHOICE_LEVEL) return sxm_read_bar(definer, operand);
    if (row->level == SXM_WHERE_LEVEL) return sxm_read_where(definer, operand);
    return sxm_read_closer(definer, operand);
}

// Reads a whole definition at the margin, and enters it. Returns NULL after a fault.
static sxm_expression *sxm_read_definition(sxm_definer *definer) {
    sxm_expression *operand = sxm_read_heading(definer);
    while (!sxm_has_refused(definer)) {
        if (!operand) {
            operand = sxm_read_operand(definer);
        } else if (!sxm_is_at_end_of_definition(definer)) {
            operand = sxm_read_after_operand(definer, operand);
        } else {
            break;
        }
    }

    sxm_expression *definition = sxm_reduce(definer, operand, SXM_BRACKET_LEVEL);
    if (!sxm_expect_bracket(definer, SXM_IN_MARGIN)) return NULL;
    sxm_enter_definition(definer, definition);
    return definition;
}
