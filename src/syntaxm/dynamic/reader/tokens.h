// The words and signs of the metalanguage, and how a text is cut into them.
#pragma once
#include "../../../common/spelling.h"
#include "definer.h"

// How tightly things bind. The order matters: the loosest is first.
typedef enum sxm_level {
    SXM_BRACKET_LEVEL, // only its own closing token ends it
    SXM_WHERE_LEVEL,
    SXM_DEFINITION_LEVEL,
    SXM_BODY_LEVEL, // of a lambda-expression, or after else
    SXM_CHOICE_LEVEL,
    SXM_WEIGHT_LEVEL,
    SXM_OR_LEVEL,
    SXM_AND_LEVEL,
    SXM_NOT_LEVEL,
    SXM_RELATION_LEVEL,
    SXM_PREFIXING_LEVEL,
    SXM_CONCATENATION_LEVEL,
    SXM_RANGE_LEVEL,
    SXM_SUM_LEVEL,
    SXM_PRODUCT_LEVEL,
    SXM_APPLICATION_LEVEL,
    SXM_SELECTION_LEVEL
} sxm_level;

// What a token does after an operand.
typedef enum sxm_token_role {
    SXM_GROUPS_LEFT,    // an operator: a - b - c is (a - b) - c
    SXM_GROUPS_RIGHT,   // an operator: a :: b :: c is a :: (b :: c)
    SXM_STARTS_OPERAND, // to which the operand before it is applied
    SXM_PUNCTUATES      // the grammar gives it its place
} sxm_token_role;

// The sign is the report's own, which may be written in place of the spelling.
// clang-format off
#define SXM_TOKENS(X) \
    /* kind         spelling       sign    level          role */ \
    X(OR,          "or",          0,      OR,            GROUPS_LEFT) \
    X(AND,         "and",         0,      AND,           GROUPS_LEFT) \
    X(EQUAL,       "=",           0,      RELATION,      GROUPS_LEFT) \
    X(UNEQUAL,     "!=",          0x2260, RELATION,      GROUPS_LEFT) \
    X(LESS,        "<",           0,      RELATION,      GROUPS_LEFT) \
    X(AT_MOST,     "<=",          0x2264, RELATION,      GROUPS_LEFT) \
    X(GREATER,     ">",           0,      RELATION,      GROUPS_LEFT) \
    X(AT_LEAST,    ">=",          0x2265, RELATION,      GROUPS_LEFT) \
    X(IN,          "in",          0x2208, RELATION,      GROUPS_LEFT) \
    X(PREFIX,      "::",          0,      PREFIXING,     GROUPS_RIGHT) \
    X(CONCATENATE, "^",           0,      CONCATENATION, GROUPS_RIGHT) \
    X(RANGE,       "..",          0,      RANGE,         GROUPS_LEFT) \
    X(PLUS,        "+",           0,      SUM,           GROUPS_LEFT) \
    X(MINUS,       "-",           0,      SUM,           GROUPS_LEFT) \
    X(TIMES,       "*",           0,      PRODUCT,       GROUPS_LEFT) \
    X(DIVIDE,      "/",           0,      PRODUCT,       GROUPS_LEFT) \
    X(MOD,         "mod",         0,      PRODUCT,       GROUPS_LEFT) \
    X(NAME,        "",            0,      APPLICATION,   STARTS_OPERAND) \
    X(NUMBER,      "",            0,      APPLICATION,   STARTS_OPERAND) \
    X(TEXT,        "",            0,      APPLICATION,   STARTS_OPERAND) \
    X(TRUE,        "true",        0,      APPLICATION,   STARTS_OPERAND) \
    X(FALSE,       "false",       0,      APPLICATION,   STARTS_OPERAND) \
    X(EMPTYSTRING, "emptystring", 0,      APPLICATION,   STARTS_OPERAND) \
    X(NULLSTRING,  "nullstring",  0,      APPLICATION,   STARTS_OPERAND) \
    X(OPEN,        "(",           0,      APPLICATION,   STARTS_OPERAND) \
    X(LAMBDA,      "\\",          0x03BB, APPLICATION,   STARTS_OPERAND) \
    X(IF,          "if",          0,      APPLICATION,   STARTS_OPERAND) \
    X(NOT,         "not",         0,      APPLICATION,   STARTS_OPERAND) \
    X(BAR,         "|",           0,      CHOICE,        PUNCTUATES) \
    X(WHERE,       "where",       0,      WHERE,         PUNCTUATES) \
    X(FOR,         "for",         0,      WHERE,         PUNCTUATES) \
    X(CLOSE,       ")",           0,      BRACKET,       PUNCTUATES) \
    X(COMMA,       ",",           0,      BRACKET,       PUNCTUATES) \
    X(THEN,        "then",        0,      BRACKET,       PUNCTUATES) \
    X(ELSE,        "else",        0,      BRACKET,       PUNCTUATES) \
    X(ARROW,       "->",          0x2192, BRACKET,       PUNCTUATES) \
    X(REC,         "rec",         0,      BRACKET,       PUNCTUATES) \
    X(OF,          "of",          0,      BRACKET,       PUNCTUATES) \
    X(COLON,       ":",           0,      BRACKET,       PUNCTUATES) \
    X(DOT,         ".",           0,      BRACKET,       PUNCTUATES) \
    X(END,         "",            0,      BRACKET,       PUNCTUATES)
// clang-format on

#define SXM_TOKEN_KIND(kind, spelling, sign, level, role) SXM_T_##kind,
typedef enum sxm_token_kind { SXM_TOKENS(SXM_TOKEN_KIND) SXM_NO_TOKEN } sxm_token_kind;

typedef struct sxm_token_row {
    char spelling[sizeof "emptystring"];
    uint8_t length;
    uint8_t level, role;
    uint16_t sign;
} sxm_token_row;

#define SXM_TOKEN_ROW(kind, spelling, sign, level, role) \
    {spelling, sizeof(spelling) - 1, SXM_##level##_LEVEL, SXM_##role, sign},
static const sxm_token_row sxm_token_rows[] = {SXM_TOKENS(SXM_TOKEN_ROW)};

static sxm_token_kind sxm_token_spelled(const char *spelling, size_t length) {
    LIB_ASSERT(length > 0);
    for (size_t kind = 0; kind < LIB_COUNT(sxm_token_rows); kind++) {
        const sxm_token_row *row = &sxm_token_rows[kind];
        if (row->spelling[0] == spelling[0] && row->length == length &&
            lib_same(row->spelling, spelling, length))
            return (sxm_token_kind)kind;
    }
    return SXM_NO_TOKEN;
}

static sxm_token_kind sxm_token_for_sign(uint32_t code) {
    if (code <= LIB_DELETE) return SXM_NO_TOKEN;
    for (size_t kind = 0; kind < LIB_COUNT(sxm_token_rows); kind++) {
        if (sxm_token_rows[kind].sign == code) return (sxm_token_kind)kind;
    }
    return SXM_NO_TOKEN;
}

// ---- Characters

// Steps over a character, and gives it as it is written.
LIB_INLINE uint32_t sxm_next_code(const sxm_definer *definer, size_t *at) {
    return lib_read_exact(definer->text, definer->length, at);
}

LIB_INLINE uint32_t sxm_code_at(const sxm_definer *definer, size_t at) {
    return sxm_next_code(definer, &at);
}

// Names may be in any script, so beyond ASCII all is a letter but punctuation, blanks and the
// report's signs. That takes in the minus sign U+2212, which lib_plain would make a hyphen.
static bool sxm_is_name_letter(uint32_t code) {
    const uint32_t first_accented_letter = 0xC0, first_punctuation = 0x2000,
                   last_punctuation = 0x20FF;
    if (code < first_accented_letter) return lib_is_ascii_letter(code) || code == '_';
    return code <= LIB_LAST_CHARACTER &&
           !lib_is_between(code, first_punctuation, last_punctuation) && !lib_is_blank(code) &&
           sxm_token_for_sign(code) == SXM_NO_TOKEN;
}

LIB_INLINE bool sxm_is_letter_or_digit(uint32_t code) {
    return lib_is_digit(code) || sxm_is_name_letter(code);
}

// ---- Scanning. Each of these finds the end of a token that has its start, and returns its kind.

// A hyphen before a letter belongs to a name, and so does a last star, as in block-body*.
static sxm_token_kind sxm_scan_word(const sxm_definer *definer, sxm_token *token) {
    for (size_t next = token->end;; token->end = next) {
        uint32_t code = sxm_next_code(definer, &next);
        if (sxm_is_letter_or_digit(code)) continue;
        uint32_t after = sxm_code_at(definer, next);
        if (code == '-' && sxm_is_name_letter(after)) continue;
        if (code == '*' && !sxm_is_letter_or_digit(after) && after != '(') token->end = next;
        break;
    }
    sxm_token_kind kind =
        sxm_token_spelled(definer->text + token->start, token->end - token->start);
    return kind == SXM_NO_TOKEN ? SXM_T_NAME : kind;
}

static sxm_token_kind sxm_scan_number(const sxm_definer *definer, sxm_token *token) {
    while (lib_is_digit(sxm_code_at(definer, token->end))) token->end++;
    return SXM_T_NUMBER;
}

// A curly quote closes only a text that one has opened.
static sxm_token_kind sxm_scan_text(sxm_definer *definer, sxm_token *token, uint32_t opening) {
    uint32_t straight = lib_plain(opening);
    for (;;) {
        uint32_t code = sxm_next_code(definer, &token->end);
        if (code == straight || (opening != straight && lib_plain(code) == straight))
            return SXM_T_TEXT;
        if (code == '\\') code = sxm_next_code(definer, &token->end);
        if (code == LIB_END_OF_TEXT || lib_is_line_end(code)) break;
    }
    sxm_refuse_at(definer, token->start,
                  "this text does not end on its line; close it, and write \\n for a line end");
    return SXM_T_END;
}

// A sign of two characters comes before its first alone.
static sxm_token_kind sxm_scan_sign(sxm_definer *definer, sxm_token *token, uint32_t code) {
    const char *spelling = definer->text + token->start;
    sxm_token_kind kind = sxm_token_for_sign(code);
    if (kind != SXM_NO_TOKEN) return kind;

    if (token->end < definer->length) kind = sxm_token_spelled(spelling, 2);
    if (kind != SXM_NO_TOKEN) {
        token->end++;
        return kind;
    }

    kind = sxm_token_spelled(spelling, 1);
    if (kind != SXM_NO_TOKEN) return kind;
    lib_fail_at(&definer->fault, LIB_INVALID, token->start,
                "this character has no meaning here; to have %.*s in a text, put it in quotes",
                (int)(token->end - token->start), spelling);
    return SXM_T_END;
}

// Moves the start of `token` over the token itself, and over the blanks and comments after it.
static void sxm_skip_layout(const sxm_definer *definer, sxm_token *token) {
    token->starts_line = token->end == 0;
    while (token->start < token->end)
        token->column = lib_next_column(token->column, sxm_next_code(definer, &token->start));

    bool in_comment = false;
    for (size_t next = token->start; next < definer->length; token->start = next) {
        uint32_t code = sxm_next_code(definer, &next);
        if (lib_is_line_end(code)) {
            in_comment = false;
            token->starts_line = true;
            token->column = 0;
            continue;
        }
        if (code == '#') in_comment = true;
        if (!in_comment && !lib_is_blank(code)) return;
        token->column = lib_next_column(token->column, code);
    }
}

static sxm_token_kind sxm_scan_token(sxm_definer *definer, sxm_token *token) {
    uint32_t code = sxm_next_code(definer, &token->end);
    if (code == LIB_END_OF_TEXT || sxm_has_refused(definer)) return SXM_T_END;
    if (sxm_is_name_letter(code)) return sxm_scan_word(definer, token);
    if (lib_is_digit(code)) return sxm_scan_number(definer, token);
    if (lib_is_one_of(lib_plain(code), "\"'")) return sxm_scan_text(definer, token, code);
    return sxm_scan_sign(definer, token, code);
}

// Turns `token` into the one after it.
static void sxm_next_token(sxm_definer *definer, sxm_token *token) {
    sxm_skip_layout(definer, token);
    token->end = token->start;
    token->kind = (uint8_t)sxm_scan_token(definer, token);
    LIB_ASSERT(token->kind < SXM_NO_TOKEN && token->end <= definer->length);
}

// ---- The token in hand

static void sxm_advance(sxm_definer *definer) {
    sxm_next_token(definer, &definer->token);
}

static void sxm_start_text(sxm_definer *definer, const char *text, size_t length) {
    definer->text = text;
    definer->length = length;
    lib_fill(&definer->token, 0, sizeof definer->token);
    sxm_advance(definer);
    definer->margin = definer->token.column;
}

LIB_INLINE bool sxm_is_at_token(const sxm_definer *definer, sxm_token_kind kind) {
    return definer->token.kind == kind;
}

static bool sxm_accept_token(sxm_definer *definer, sxm_token_kind kind) {
    if (!sxm_is_at_token(definer, kind)) return false;
    sxm_advance(definer);
    return true;
}

static void sxm_expect_token(sxm_definer *definer, sxm_token_kind kind, const char *message) {
    if (!sxm_accept_token(definer, kind)) sxm_refuse_token(definer, message);
}

// The kind of the token that comes so many after the one in hand.
static sxm_token_kind sxm_token_ahead(sxm_definer *definer, unsigned distance) {
    sxm_token token = definer->token;
    for (; distance; distance--) sxm_next_token(definer, &token);
    return (sxm_token_kind)token.kind;
}

// fault, structure, is and has mean something in one place, and are names like any other elsewhere.
static bool sxm_is_at_word(const sxm_definer *definer, const char *word) {
    const sxm_token *token = &definer->token;
    size_t length = token->end - token->start;
    return token->kind == SXM_T_NAME && definer->text[token->start] == word[0] &&
           length == lib_string_length(word) &&
           lib_same(definer->text + token->start, word, length);
}

static sxm_identifier *sxm_take_name(sxm_definer *definer) {
    size_t start = definer->token.start, end = definer->token.end;
    sxm_expect_token(definer, SXM_T_NAME,
                     "expected a name, which starts with a letter and is no reserved word");
    return sxm_identifier_for(definer, definer->text + start, end - start);
}

// Returns 0, and refuses with the message, unless the number is from `least` to `most`.
static int32_t sxm_take_number(sxm_definer *definer, int32_t least, int32_t most,
                               const char *message) {
    LIB_ASSERT(sxm_is_at_token(definer, SXM_T_NUMBER));
    int32_t number = 0;
    bool fits = true;
    for (size_t at = definer->token.start; fits && at < definer->token.end; at++) {
        int32_t digit = definer->text[at] - '0';
        fits = number <= (most - digit) / 10;
        number = fits ? number * 10 + digit : 0;
    }
    if (!fits || number < least) sxm_refuse_token(definer, message);
    sxm_advance(definer);
    return number;
}

// No escape is shorter than what it stands for, so the token's own length is room enough.
static const sxm_datum *sxm_take_text(sxm_definer *definer) {
    size_t at = definer->token.start, end = definer->token.end;
    sxm_datum *text = sxm_new_literal(definer, end - at);
    if (!text) return &sxm_emptystring;

    sxm_next_code(definer, &at); // the opening quote
    while (!sxm_has_refused(definer)) {
        size_t start = at;
        uint32_t code = sxm_next_code(definer, &at);
        if (at >= end) break; // that was the closing quote
        if (code == '\\') code = lib_read_escape(definer->text, end, &at);
        if (code == LIB_BAD_ESCAPE) {
            sxm_refuse_at(definer, start, LIB_BAD_ESCAPE_MESSAGE);
        } else {
            sxm_extend_literal(text, code);
        }
    }
    sxm_advance(definer);
    return text;
}
