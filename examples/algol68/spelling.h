// The protonotion of a tag, a bold word or an operator: a value of the metanotion TAX (9.4.2.1).
#ifndef A68_SPELLING_H
#define A68_SPELLING_H

#include "source.h"
#include "symbols.h"

// Writes `letter a digit one` for a1 or A1. Blanks and underscores mean nothing.
static inline void a68_spell_letters(a68_text *out, const a68_source *name) {
    const char *separator = "";
    for (size_t at = 0; at < name->length; at = a68_after(name, at)) {
        uint32_t code = a68_code_at(name, at);
        const char *notion = NULL;
        if (a68_is_small(code)) notion = a68_terminals[A68_LETTER_A + (code - 'a')].symbols;
        if (a68_is_capital(code)) notion = a68_terminals[A68_LETTER_A + (code - 'A')].symbols;
        if (a68_is_digit(code)) notion = a68_terminals[A68_DIGIT_0 + (code - '0')].symbols;
        if (a68_is_aleph(name, code)) notion = "letter aleph";
        if (!notion) continue;

        a68_append_string(out, separator);
        a68_append_string(out, notion);
        separator = " ";
    }
}

// Writes `bold letter m` for M, and `long integral` for LONG INT.
static inline void a68_spell_bold_words(a68_text *out, const a68_source *name) {
    size_t at = 0, end = a68_end_of_bold_word(name, 0);
    while (end < name->length) {
        a68_append_string(out, a68_stands_at(name, at, "LONG") ? "long " : "short ");
        at = a68_skip_blanks(name, end);
        end = a68_end_of_bold_word(name, at);
    }

    const a68_standard *standard = a68_standard_spelled(name->text + at, end - at);
    if (standard) {
        a68_append_string(out, standard->notion);
    } else {
        a68_append_string(out, "bold ");
        a68_spell_letters(out, name);
    }
}

// Writes `plus cum becomes` for +:=.
static inline void a68_spell_signs(a68_text *out, const a68_source *name) {
    for (size_t at = 0; at < name->length; at = a68_after(name, at)) {
        if (at) a68_append_string(out, " cum ");
        const a68_sign *sign = a68_sign_of(a68_code_at(name, at));
        if (!sign || a68_is_string(name->text + at, name->length - at, "=:")) {
            a68_append_string(out, sign ? "assigns to" : "becomes");
            return;
        }
        a68_append_string(out, sign->notion);
    }
}

// Returns the protonotion of a text that is exactly one TAX, or NULL if memory runs out.
static inline const char *a68_spell(a68_memory *memory, const a68_source *name) {
    a68_text out = a68_open_text((char *)memory->next, (size_t)(memory->end - memory->next));
    if (a68_starts_tag(name, 0)) {
        a68_spell_letters(&out, name);
    } else if (a68_starts_bold_word(name, 0)) {
        a68_spell_bold_words(&out, name);
    } else {
        a68_spell_signs(&out, name);
    }

    if (out.is_full) return NULL;
    memory->next += out.length + 1;
    return out.bytes;
}

// Whether a lexeme could be an operator: a bold tag or signs (9.4.2.1F).
static inline bool a68_is_tad(const vwg_lexeme *lexeme, const a68_source *source) {
    if (!lexeme->protonotion || a68_starts_tag(source, lexeme->start)) return false;
    if (!a68_starts_bold_word(source, lexeme->start)) return true;
    return a68_starts_with(lexeme->protonotion, SIZE_MAX, "bold ");
}

#endif
