// The tokens of the notation that have a text of their own. Each is read into the pool.
//
//     name        ::= '<' phrase '>' | word
//     chain       ::= "'" character { character } "'"
//     class       ::= '[' ( '^' | empty ) range { range } ']' | '.'
//     range       ::= character '-' character | character
//     name class  ::= '@' ( '0' | word )
//     naming      ::= '"(' data ':' type ':' ( '0' | 'O' ) ')"'
//
// A character may be one of C's escapes. A phrase is any text within one line, and a word has no
// blank and no sign of the notation.
#pragma once
#include "pool.h"

// ---- Names

static bool sxm_is_word_character(uint32_t plain) {
    return plain > ' ' && plain < LIB_STRAY_BYTE && !lib_is_one_of(plain, ":<>'\"[](){}|#.@,;=");
}

static void sxm_pool_word(sxm_pool *pool) {
    sxm_source *source = pool->source;
    while (sxm_is_word_character(lib_peek_plain(source->text, source->length, source->at)) &&
           !sxm_is_at_signs(source, "->")) {
        sxm_pool_character(pool, lib_read_exact(source->text, source->length, &source->at));
    }
}

// Pools the text up to `closer`, and takes that. Blanks are kept only between words, and only one,
// so <a  b> is <a b>, and "(x : a : 0)" is "(x:a:0)".
static void sxm_pool_phrase(sxm_pool *pool, uint32_t closer) {
    sxm_source *source = pool->source;
    bool is_naming = closer == '"';
    bool after_word = false, after_blank = false;
    while (sxm_is_sound(source)) {
        uint32_t code = sxm_inner_character(source);
        if (lib_plain(code) == closer) return;
        if (lib_is_blank(code)) {
            after_blank = true;
            continue;
        }

        if (after_word && after_blank && !lib_is_one_of(code, ":)")) sxm_pool_byte(pool, ' ');
        if (is_naming) code = sxm_unescape(source, code);
        if (code < ' ') {
            sxm_fault_at_token(source,
                               "a name or a naming cannot hold a control character; leave it out");
        }
        sxm_pool_character(pool, code);
        after_word = !lib_is_one_of(code, ":(");
        after_blank = false;
    }
}

// These two return NULL after a fault. `expected` is for the message if there is no name.

static sxm_pool_entry *sxm_read_phrase(sxm_pool *pool, uint32_t closer, const char *expected) {
    sxm_begin_entry(pool);
    sxm_pool_phrase(pool, closer);
    if (sxm_entry_is_empty(pool)) sxm_expected(pool->source, expected);
    return sxm_end_word(pool);
}

static sxm_pool_entry *sxm_read_name(sxm_pool *pool, const char *expected) {
    if (sxm_accept_signs(pool->source, "<")) return sxm_read_phrase(pool, '>', expected);
    sxm_begin_entry(pool);
    sxm_pool_word(pool);
    if (sxm_entry_is_empty(pool)) sxm_expected(pool->source, expected);
    return sxm_end_word(pool);
}

// ---- The bodies of comparators, each after its first character

static void sxm_pool_chain(sxm_pool *pool, uint32_t opening_quote) {
    sxm_source *source = pool->source;
    while (sxm_is_sound(source)) {
        // Between straight quotes a curly one is a character like any other.
        uint32_t code = sxm_inner_character(source);
        uint32_t as_quote = opening_quote == '\'' ? code : lib_plain(code);
        if (as_quote == '\'') break;
        sxm_pool_character(pool, sxm_unescape(source, code));
    }
    if (sxm_entry_is_empty(pool)) {
        sxm_expected(source, "a character between the quotes; a quote is written '\\'', and "
                             "nothing is written empty");
    }
}

static void sxm_pool_range(sxm_pool *pool) {
    sxm_source *source = pool->source;
    size_t start = source->at;
    uint32_t first = sxm_unescape(source, sxm_inner_character(source)), last = first;

    // A hyphen at the end of the class is a character of its own.
    if (!sxm_is_byte_at(source, source->at + 1, ']') && sxm_accept_byte(source, '-'))
        last = sxm_unescape(source, sxm_inner_character(source));
    if (last < first) {
        lib_fail_at(&source->fault, LIB_INVALID, start,
                    "this range runs backwards; write the lower character first");
    }
    sxm_pool_code(pool, first);
    sxm_pool_code(pool, last);
}

static void sxm_pool_class(sxm_pool *pool) {
    sxm_source *source = pool->source;
    bool is_complement = sxm_accept_byte(source, '^');
    sxm_pool_byte(pool, is_complement ? 1 : 0);
    if (sxm_accept_byte(source, ']'))
        sxm_expected(source, "a character in the class; a ] is written \\]");
    while (sxm_is_sound(source) && !sxm_accept_byte(source, ']')) sxm_pool_range(pool);
}

// The dot is the complement of no range.
static void sxm_pool_any_character(sxm_pool *pool) {
    sxm_pool_byte(pool, 1);
}

// The names that are not declared, @0, have the class "".
static void sxm_pool_name_class(sxm_pool *pool) {
    if (!sxm_accept_signs(pool->source, "0")) {
        sxm_pool_word(pool);
        if (sxm_entry_is_empty(pool))
            sxm_expected(pool->source, "a class of names after @, as in @integer or @0");
    }
    sxm_pool_byte(pool, '\0');
}

// ---- Namings

// The bytes of :0) at the end of a naming.
enum { SXM_NAMING_TAIL = 3 };

// Where the colon before the type stands in (data:type:0), or 0 if the text has another form. The
// data may hold colons too.
static size_t sxm_find_type_colon(const uint8_t *text, size_t length) {
    if (length <= SXM_NAMING_TAIL || text[0] != '(') return 0;
    size_t tail = length - SXM_NAMING_TAIL;
    if (!lib_same(text + tail, ":0)", SXM_NAMING_TAIL) &&
        !lib_same(text + tail, ":O)", SXM_NAMING_TAIL))
        return 0;

    size_t colon = tail - 1;
    while (colon > 0 && text[colon] != ':') colon--;
    bool has_data = colon > 1, has_type = colon < tail - 1;
    return has_data && has_type ? colon : 0;
}

// Pools the body of a naming, after its opening quote. Returns where its fields start in that.
static uint8_t sxm_pool_naming(sxm_pool *pool) {
    sxm_pool_phrase(pool, '"');
    if (!sxm_is_sound(pool->source)) return 0;
    uint8_t *body = sxm_entry_so_far(pool);
    size_t length = sxm_length_so_far(pool);
    size_t colon = sxm_find_type_colon(body, length);
    if (!colon) {
        sxm_expected(pool->source, "a naming such as \"(CLA:a:0)\", with 0 as its count; "
                                   "a chain takes single quotes");
        return 0;
    }

    // The colon and the tail each give way to a NUL.
    body[colon] = '\0';
    pool->size -= SXM_NAMING_TAIL;
    sxm_pool_byte(pool, '\0');

    // The fields start after the bracket. A data field of 0 or O means none, so it is passed too.
    const size_t data = 1;
    bool is_none = colon == data + 1 && lib_is_one_of(body[data], "0O");
    return (uint8_t)(is_none ? colon : data);
}
