// The message for a syntax error. Some forty terminals can start an expression, and eighteen are
// operators, so it names each of those kinds as one.
#pragma once
#include "emitter.h"

// What the parser says of a terminal, as flags.
enum {
    WWE_IS_EXPECTED = 1,    // at the place of the error
    WWE_STARTS_OPERAND = 2, // it may follow "begin ["
    WWE_IS_INFIX = 4        // it may follow "begin [ in", and is not "]"
};

typedef struct wwe_survey {
    uint8_t *flags; // for each symbol; they start clear
    bool expects_end;
    bool wants_operand, wants_operator;
} wwe_survey;

static void wwe_flag_expected(wwe_survey *survey, wwe_parser *parser, uint8_t flag) {
    for (unsigned terminal = wwe_syntax.first_terminal; terminal < wwe_syntax.symbol_count;
         terminal++) {
        if (wwe_expects(parser, terminal)) survey->flags[terminal] |= flag;
    }
}

// The kinds come from the grammar, by giving the parser the start of another program. False if it
// has no room for that.
static bool wwe_survey_terminals(wwe_survey *survey, wwe_parser *parser) {
    wwe_flag_expected(survey, parser, WWE_IS_EXPECTED);
    survey->expects_end = wwe_expects(parser, WWE_END);
    survey->wants_operand = wwe_expects(parser, wwe_syntax_Terminal_true);
    survey->wants_operator = wwe_expects(parser, wwe_syntax_Terminal_AMPERSAND);
    wwe_finish(parser, NULL, NULL);

    wwe_push(parser, wwe_syntax_Terminal_begin, NULL, NULL);
    wwe_push(parser, wwe_syntax_Terminal_LEFT_BRACKET, NULL, NULL);
    wwe_flag_expected(survey, parser, WWE_STARTS_OPERAND);
    if (wwe_push(parser, wwe_syntax_Terminal_in, NULL, NULL) != LIB_OK) return false;
    wwe_flag_expected(survey, parser, WWE_IS_INFIX);
    survey->flags[wwe_syntax_Terminal_RIGHT_BRACKET] &= (uint8_t)~WWE_IS_INFIX;
    return true;
}

static bool wwe_has_flag(const wwe_survey *survey, unsigned terminal, unsigned flag) {
    return terminal < wwe_syntax.symbol_count && (survey->flags[terminal] & flag) != 0;
}

// ---- What was expected

// What a message calls a terminal, or the kind that it stands for; NULL if it is just quoted.
static const char *wwe_terminal_in_words(unsigned terminal) {
    switch (terminal) {
    case wwe_syntax_Terminal_true: return "an expression";
    case wwe_syntax_Terminal_AMPERSAND: return "an operator";
    case wwe_syntax_Terminal_0: return "a digit";
    case wwe_syntax_Terminal_ident: return "a name";
    case wwe_syntax_Terminal_rq: return "the procedure's closing quote";
    case wwe_syntax_Terminal_eminus: return "\"-\"";
    default: return NULL;
    }
}

static bool wwe_lengthens_operand(unsigned terminal) {
    return wwe_is_digit_terminal(terminal) || terminal == wwe_syntax_Terminal_PERIOD ||
           terminal == wwe_syntax_Terminal_ten || terminal == wwe_syntax_Terminal_eminus;
}

static bool wwe_is_worth_naming(const wwe_survey *survey, unsigned terminal) {
    if (!wwe_has_flag(survey, terminal, WWE_IS_EXPECTED)) return false;
    if (survey->wants_operator && wwe_lengthens_operand(terminal)) return false;

    // Of each kind, only the one that stands for it.
    if (survey->wants_operand && wwe_has_flag(survey, terminal, WWE_STARTS_OPERAND))
        return terminal == wwe_syntax_Terminal_true;
    if (wwe_has_flag(survey, terminal, WWE_IS_INFIX))
        return terminal == wwe_syntax_Terminal_AMPERSAND;
    if (wwe_is_digit_terminal(terminal)) return terminal == wwe_syntax_Terminal_0;
    return true;
}

static void wwe_put_expected_euler(lib_output *out, const wwe_survey *survey) {
    const char *separator = "; expected ";
    for (unsigned terminal = wwe_syntax.first_terminal; terminal < wwe_syntax.symbol_count;
         terminal++) {
        if (!wwe_is_worth_naming(survey, terminal)) continue;
        const char *words = wwe_terminal_in_words(terminal);
        if (words) {
            lib_print(out, "%s%s", separator, words);
        } else {
            lib_print(out, "%s\"%s\"", separator, wwe_syntax.names[terminal]);
        }
        separator = " or ";
    }
    if (survey->expects_end) lib_print(out, "%sthe end of the program", separator);
}

// ---- What was found

static void wwe_put_found(lib_output *out, const char *text, unsigned terminal,
                          const wwe_slot *token) {
    const char *start = text + token->start;
    int length = wwe_excerpt_length(start, (size_t)(token->end - token->start));
    switch (terminal) {
    case WWE_END: lib_put_string(out, "end of the program"); break;
    case wwe_syntax_Terminal_symbol: lib_put_string(out, "symbol"); break;
    case wwe_syntax_Terminal_goto: lib_put_string(out, "\"goto\""); break; // it may span lines
    default: lib_print(out, "\"%.*s\"", length, start); break;
    }
}

// Is the token of the kind that is wanted, but too loose for its place, as in 2 * -1 or 1 < 2 < 3?
static bool wwe_needs_brackets(const wwe_survey *survey, unsigned terminal) {
    return (survey->wants_operator && wwe_has_flag(survey, terminal, WWE_IS_INFIX)) ||
           (survey->wants_operand && wwe_has_flag(survey, terminal, WWE_STARTS_OPERAND));
}

// For a token that cannot come next. The parser is of no more use afterwards.
static void wwe_reject_token(wwe_compiler *compiler, wwe_parser *parser, unsigned terminal,
                             const wwe_slot *token) {
    lib_first_fault *fault = &compiler->fault;
    if (compiler->source.fault) {
        lib_fail_at(fault, LIB_REJECTED, (size_t)token->start, "%s", compiler->source.fault);
        return;
    }
    wwe_survey survey = {compiler->terminal_flags, false, false, false};
    if (!wwe_survey_terminals(&survey, parser)) {
        wwe_lack_memory(compiler);
        return;
    }

    lib_output out = lib_message(fault->error);
    lib_fail_at(fault, LIB_REJECTED, (size_t)token->start, "unexpected ");
    wwe_put_found(&out, compiler->source.text, terminal, token);
    if (wwe_needs_brackets(&survey, terminal)) {
        lib_put_string(&out, "; group with square brackets here");
    } else {
        wwe_put_expected_euler(&out, &survey);
    }
}
