// The words and signs of a definition, and what its reader shares.
#pragma once
#include "../definition.h"

// In the order of sxm_token_spellings.
typedef enum sxm_token_kind {
    SXM_T_ARROW,
    SXM_T_PREFIX,
    SXM_T_RANGE,
    SXM_T_UNEQUAL,
    SXM_T_AT_MOST,
    SXM_T_AT_LEAST,
    SXM_T_PLUS,
    SXM_T_MINUS,
    SXM_T_TIMES,
    SXM_T_DIVIDE,
    SXM_T_MOD,
    SXM_T_LESS,
    SXM_T_EQUAL,
    SXM_T_GREATER,
    SXM_T_CONCATENATE,
    SXM_T_IN,
    SXM_T_OR,
    SXM_T_AND,
    SXM_T_BAR,
    SXM_T_COMMA,
    SXM_T_COLON,
    SXM_T_DOT,
    SXM_T_CLOSE,
    SXM_T_THEN,
    SXM_T_ELSE,
    SXM_T_OF,
    SXM_T_WHERE,
    SXM_T_FOR,
    SXM_T_REC,
    // These can start an operand.
    SXM_T_OPEN,
    SXM_T_LAMBDA,
    SXM_T_IF,
    SXM_T_NOT,
    SXM_T_FALSE,
    SXM_T_TRUE,
    SXM_T_EMPTYSTRING,
    SXM_T_NULLSTRING,
    SXM_T_NAME,
    SXM_T_NUMBER,
    SXM_T_TEXT,
    SXM_T_OBJECT,
    SXM_T_END,
    // These are only on the reader's stack.
    SXM_T_APPLY,
    SXM_T_DEFINE,
    SXM_T_FIELD,
    SXM_T_WEIGHT,
    SXM_T_FAULT
} sxm_token_kind;

static const char sxm_token_spellings[] =
    "-> :: .. != <= >= + - * / mod < = > ^ in or and | , : . ) then else of where for rec "
    "( \\ if not false true emptystring nullstring ";

// The report's own signs: the arrow, lambda, epsilon and so on.
static const uint16_t sxm_signs[][2] = {{0x2192, SXM_T_ARROW},   {0x3BB, SXM_T_LAMBDA},
                                        {0x2208, SXM_T_IN},      {0x2260, SXM_T_UNEQUAL},
                                        {0x2264, SXM_T_AT_MOST}, {0x2265, SXM_T_AT_LEAST}};

typedef struct sxm_token {
    size_t start, end;
    uint32_t column; // with a tab to the next multiple of 8
    uint8_t kind;
    bool starts_line;
} sxm_token;

typedef struct sxm_definer {
    bool in_library;
    sxm_definition *definition;
    lib_arena *arena;
    lib_error *error;
    lib_status status; // the first fault sticks
    const char *text;  // the user's, or a line of the library
    size_t length;
    sxm_token token;
    uint32_t margin;
    lib_table_key *names;
    struct sxm_opener *top, *spare;
    sxm_expression spare_expression; // these two are given out when memory has run out
    sxm_identifier spare_name;
} sxm_definer;

// If there is a name, the message has a %.*s for it.
static void sxm_refuse(sxm_definer *definer, size_t offset, const char *message,
                       const sxm_identifier *name) {
    if (definer->status) return;
    definer->status =
        lib_fail(definer->error, LIB_INVALID, message, name ? (int)name->key.length : 0,
                 name ? (const char *)name->key.bytes : "");
    lib_locate(definer->error, definer->definition->text, offset);
}

static void sxm_refuse_token(sxm_definer *definer, const char *message) {
    sxm_refuse(definer, definer->token.start, message, NULL);
}

static void *sxm_definer_take(sxm_definer *definer, size_t size, bool is_scratch) {
    void *item =
        is_scratch ? lib_take_scratch(definer->arena, 1, size) : lib_take(definer->arena, 1, size);
    if (!item && !definer->status) definer->status = lib_fail_memory(definer->error);
    return item;
}

// The spelling must last.
static sxm_identifier *sxm_identifier_for(sxm_definer *definer, const char *spelling,
                                          size_t length) {
    lib_table_key **link = lib_table_find(&definer->names, spelling, length);
    lib_table_key *key =
        *link ? *link : (lib_table_key *)sxm_definer_take(definer, sizeof(sxm_identifier), false);
    if (!key) return &definer->spare_name;
    if (!*link) lib_table_enter(link, key, spelling, length);
    return (sxm_identifier *)key;
}

static sxm_expression *sxm_new_expression(sxm_definer *definer, sxm_form form, size_t offset,
                                          sxm_expression *a, sxm_expression *b) {
    sxm_definition *definition = definer->definition;
    sxm_expression *expression =
        (sxm_expression *)sxm_definer_take(definer, sizeof *expression, false);
    if (!expression) return &definer->spare_expression;
    expression->form = (uint8_t)form;
    expression->offset = offset;
    expression->a = a;
    expression->b = b;
    expression->in_library = definer->in_library;
    expression->older = definition->newest;
    expression->serial = definition->expression_count++;
    return definition->newest = expression;
}

LIB_INLINE sxm_expression *sxm_new_named(sxm_definer *definer, sxm_form form, size_t offset,
                                         sxm_expression *a, sxm_identifier *name) {
    sxm_expression *expression = sxm_new_expression(definer, form, offset, a, NULL);
    expression->is.name = name;
    return expression;
}

static sxm_expression *sxm_new_constant(sxm_definer *definer, size_t offset,
                                        const sxm_datum *value) {
    sxm_expression *expression = sxm_new_expression(definer, SXM_CONSTANT, offset, NULL, NULL);
    expression->is.constant = value ? value : &sxm_emptystring;
    return expression;
}

// The place of a word in a list of them, each of which ends in a blank; or -1.
static int sxm_word_number(const char *words, const char *word, size_t length) {
    for (int number = 0; *words; number++) {
        size_t own = 0;
        while (words[own] != ' ') own++;
        if (own == length && lib_same(words, word, length)) return number;
        words += own + 1;
    }
    return -1;
}

LIB_INLINE int sxm_sign_of(uint32_t code) {
    for (size_t i = 0; i < LIB_COUNT(sxm_signs); i++) {
        if (sxm_signs[i][0] == code) return (int)sxm_signs[i][1];
    }
    return -1;
}

// The kind of quote that a character is, straight or curly; otherwise 0.
static uint32_t sxm_quote_of(uint32_t code) {
    return code == '"' || code >> 1 == 0x100E    ? '"'
           : code == '\'' || code >> 1 == 0x100C ? '\''
                                                 : 0;
}

// Reads the character at `*at`, or gives a line end after the last.
static uint32_t sxm_next_code(const sxm_definer *definer, size_t *at) {
    return *at < definer->length ? lib_decode(definer->text, definer->length, at) : '\n';
}

static bool sxm_is_letter_at(const sxm_definer *definer, size_t at, bool or_digit) {
    uint32_t code = sxm_next_code(definer, &at);
    if (code < 0x80)
        return lib_is_ascii_letter(code) || code == '_' || (or_digit && lib_is_digit(code));
    return code >= 0xC0 && code < LIB_STRAY_BYTE && code >> 8 != 0x20 && !lib_is_blank(code) &&
           sxm_sign_of(code) < 0;
}

// A hyphen before a letter belongs to a name, and so does a last star, as in block-body*.
static size_t sxm_end_of_name(const sxm_definer *definer, size_t at) {
    for (;;) {
        size_t next = at;
        uint32_t code = sxm_next_code(definer, &next);
        if (code == '*' && !sxm_is_letter_at(definer, next, true) &&
            (next == definer->length || definer->text[next] != '('))
            return next;
        if (!sxm_is_letter_at(definer, code == '-' ? next : at, code != '-')) return at;
        at = next;
    }
}

// Passes blanks and comments, and counts columns from the token before.
static void sxm_skip_layout(const sxm_definer *definer, sxm_token *token) {
    token->starts_line = token->end == 0;
    for (bool in_comment = false; token->start < definer->length;) {
        size_t next = token->start;
        uint32_t code = sxm_next_code(definer, &next);
        bool is_layout = token->start >= token->end, ends_line = lib_is_line_end(code);
        in_comment = is_layout && !ends_line && (in_comment || code == '#');
        if (is_layout && !in_comment && !ends_line && !lib_is_blank(code)) return;
        token->starts_line |= ends_line;
        token->column = ends_line      ? 0
                        : code == '\t' ? (token->column | 7) + 1
                                       : token->column + (code != 0xFEFF);
        token->start = next;
    }
}

static void sxm_next_token(sxm_definer *definer, sxm_token *token) {
    sxm_skip_layout(definer, token);
    const char *text = definer->text + token->start;
    size_t end = token->start, before = end;
    uint32_t code = sxm_next_code(definer, &end), quote = sxm_quote_of(code);
    int kind = sxm_sign_of(code);
    if (end == token->start || definer->status) {
        kind = SXM_T_END;
    } else if (quote) {
        // A curly quote closes only a text that one has opened.
        for (uint32_t opener = code; (code = sxm_next_code(definer, &end)) != quote &&
                                     (opener == quote || sxm_quote_of(code) != quote);) {
            if (code == '\\') code = sxm_next_code(definer, &end);
            if (!lib_is_line_end(code)) continue;
            sxm_refuse(definer, token->start, "this text does not end on its line", NULL);
            break;
        }
        kind = definer->status ? SXM_T_END : SXM_T_TEXT;
    } else if (lib_is_digit(code)) {
        for (before = end; lib_is_digit(sxm_next_code(definer, &end));) before = end;
        end = before;
        kind = SXM_T_NUMBER;
    } else if (sxm_is_letter_at(definer, before, false)) {
        end = sxm_end_of_name(definer, end);
        kind = sxm_word_number(sxm_token_spellings, text, end - token->start);
        if (kind < 0) kind = SXM_T_NAME;
    } else if (kind < 0) {
        kind = end < definer->length ? sxm_word_number(sxm_token_spellings, text, 2) : -1;
        end += kind >= 0;
        if (kind < 0) kind = sxm_word_number(sxm_token_spellings, text, 1);
        if (kind < 0) sxm_refuse(definer, token->start, "this character has no meaning here", NULL);
    }
    token->kind = (uint8_t)(kind < 0 ? SXM_T_END : kind);
    token->end = end;
}

static void sxm_advance(sxm_definer *definer) {
    sxm_next_token(definer, &definer->token);
}

static bool sxm_accept_token(sxm_definer *definer, sxm_token_kind kind) {
    if (definer->token.kind != kind) return false;
    sxm_advance(definer);
    return true;
}

// Is the reader at this name? Such words mean something in one place, and are free elsewhere.
static bool sxm_is_at_word(const sxm_definer *definer, const char *word_and_blank) {
    const sxm_token *token = &definer->token;
    return sxm_word_number(word_and_blank, definer->text + token->start,
                           token->end - token->start) == 0;
}

// Are the next two tokens of these kinds? SXM_T_END stands for any second.
static bool sxm_is_before(sxm_definer *definer, sxm_token_kind first, sxm_token_kind second) {
    sxm_token token = definer->token;
    sxm_next_token(definer, &token);
    if (token.kind != first) return false;
    sxm_next_token(definer, &token);
    return second == SXM_T_END || token.kind == second;
}

static sxm_identifier *sxm_take_name(sxm_definer *definer) {
    sxm_token token = definer->token;
    if (!sxm_accept_token(definer, SXM_T_NAME)) sxm_refuse_token(definer, "expected a name");
    return sxm_identifier_for(definer, definer->text + token.start, token.end - token.start);
}

static uint32_t sxm_take_number(sxm_definer *definer, uint32_t largest) {
    uint32_t number = 0;
    for (size_t at = definer->token.start; at < definer->token.end; at++) {
        number = number > INT32_MAX / 10 ? UINT32_MAX
                                         : number * 10 + (uint32_t)(definer->text[at] - '0');
    }
    if (number > largest) sxm_refuse_token(definer, "this number is too large");
    sxm_advance(definer);
    return number;
}

// A text with room for `size` bytes and a NUL, or NULL.
static sxm_datum *sxm_new_literal(sxm_definer *definer, size_t size) {
    sxm_datum *datum = (sxm_datum *)sxm_definer_take(definer, sizeof *datum + size + 1, false);
    if (datum) datum->a.bytes = (const char *)(datum + 1);
    return datum;
}

// After a backslash: n, r, t, a quote or a backslash; or x and 2 hexadecimal digits, or u and 4.
static uint32_t sxm_take_escape(sxm_definer *definer, size_t *at) {
    size_t start = *at - 1;
    uint32_t letter = sxm_next_code(definer, at), code = 0;
    if (letter == '\\' || sxm_quote_of(letter)) return letter;
    if (letter == 'n' || letter == 'r' || letter == 't')
        return letter == 'n' ? '\n' : letter == 'r' ? '\r' : '\t';
    int digits = letter == 'x' ? 2 : letter == 'u' ? 4 : -1;
    for (; digits > 0; digits--) {
        uint32_t digit = sxm_next_code(definer, at);
        if (!lib_is_digit(digit) && (digit | 0x20) - 'a' > 5) break;
        code = code * 16 + (lib_is_digit(digit) ? digit - '0' : (digit | 0x20) - 'a' + 10);
    }
    if (digits) sxm_refuse(definer, start, "expected n, r, t, xHH, uHHHH, a quote or \\", NULL);
    return letter == 'x' ? code + (uint32_t)LIB_STRAY_BYTE : code;
}

static const sxm_datum *sxm_take_text(sxm_definer *definer) {
    size_t at = definer->token.start, end = definer->token.end, length = 0;
    sxm_datum *datum = sxm_new_literal(definer, end - at);
    sxm_next_code(definer, &at);
    for (uint32_t code = sxm_next_code(definer, &at); datum && at < end;
         code = sxm_next_code(definer, &at)) {
        length += lib_encode(code == '\\' ? sxm_take_escape(definer, &at) : code,
                             (char *)(datum + 1) + length);
        datum->number = (int32_t)length;
    }
    sxm_advance(definer);
    return datum;
}
