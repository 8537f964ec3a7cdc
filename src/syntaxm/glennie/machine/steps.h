// The form of a program (1.3): steps of label, function, AT and AF, and a pool of their texts.
//
// Users keep programs as const data, so every format drawn here is frozen: a change needs a new
// SXM_TABLES_VERSION. The fields of a step mean this:
//
//     function          flag                        data
//     SXM_FALSE         -                           -
//     SXM_TRUE          -                           -
//     SXM_EMPTY         -                           -
//     SXM_CALL          -                           the step that is called
//     SXM_TRY           -                           the step that is called
//     SXM_SET_MARK      the mark's bit              a word: the mark's name
//     SXM_TEST_MARK     the mark's bit              a word: the mark's name
//     SXM_NAMING        where its fields start      a naming
//     SXM_CHAIN         1 if it is underlined       a chain
//     SXM_CLASS         1 if it is underlined       a class
//     SXM_NAME_CLASS    1 if it is underlined       a class of names
//
// `if_true` and `if_false` are the report's AT and AF: the steps to go on with. `label` is a word,
// or SXM_NO_ENTRY. Words, namings, chains and classes are entries of the pool:
//
//     | length: 2 bytes | body: `length` bytes | spelling, as in the source | NUL | padding |
//
// An entry's number is its offset in units of SXM_POOL_UNIT bytes. Numbers of more than one byte
// have the lowest first. These are the bodies:
//
//     a word              nothing
//     a chain             | its characters, in UTF-8 |
//     a class             | 1 for [^...], else 0 | first: 3 bytes | last: 3 bytes | first | ... |
//     a class of names    | the class | NUL |
//     a naming            | ( | data | NUL | type | NUL |
#pragma once
#include "../../../common/assert.h"
#include "../../../common/text.h"
#include "../api.h"

enum { SXM_TABLES_VERSION = 1 };

// ---- Steps

// The order matters: the numbers are stored, and sxm_is_exit and sxm_is_comparator rely on it.
typedef enum sxm_function {
    SXM_FALSE,     // the two exits of a recognizer
    SXM_TRUE,      //
    SXM_EMPTY,     // does nothing
    SXM_CALL,      // a recognizer, on a new level
    SXM_TRY,       // the same on this level: the subroutine that 1.9 asks for around a bracket
    SXM_SET_MARK,  // M( )
    SXM_TEST_MARK, // K( )
    SXM_NAMING,    // "(CLA:a:0)"
    SXM_CHAIN,     // the three comparators: 'if'
    SXM_CLASS,     // [a-z]
    SXM_NAME_CLASS // @V
} sxm_function;

LIB_INLINE bool sxm_is_exit(unsigned function) {
    return function <= SXM_TRUE;
}

LIB_INLINE bool sxm_is_call(unsigned function) {
    return function == SXM_CALL || function == SXM_TRY;
}

LIB_INLINE bool sxm_is_comparator(unsigned function) {
    return function >= SXM_CHAIN;
}

// Has a step with this function an AF?
LIB_INLINE bool sxm_can_fail(unsigned function) {
    return function != SXM_EMPTY && function != SXM_SET_MARK && function != SXM_NAMING;
}

LIB_INLINE bool sxm_is_underlined(const sxm_step *comparator) {
    return comparator->flag != 0;
}

// Steps number SXM_FALSE and SXM_TRUE are those two functions. The program starts at the next.
enum { SXM_FIRST_STEP = 2 };

// The marks of a level are the bits of a uint32_t.
enum { SXM_MOST_MARKS = 32 };

LIB_INLINE uint32_t sxm_mark_of(const sxm_step *step) {
    return (uint32_t)1 << step->flag;
}

// ---- The pool

enum { SXM_POOL_UNIT = 4, SXM_LENGTH_BYTES = 2 };

// The first entry, whose body and spelling are empty.
enum { SXM_NO_ENTRY = 0 };

typedef struct sxm_bytes {
    const char *start;
    size_t length;
} sxm_bytes;

LIB_INLINE sxm_bytes sxm_body(const uint8_t *pool, uint16_t entry) {
    const uint8_t *at = pool + (size_t)entry * SXM_POOL_UNIT;
    sxm_bytes body = {(const char *)at + SXM_LENGTH_BYTES, at[0] | (size_t)at[1] << 8};
    return body;
}

LIB_SHARED const char *sxm_spelling(const uint8_t *pool, uint16_t entry) {
    sxm_bytes body = sxm_body(pool, entry);
    return body.start + body.length;
}

// The `data` of the items that a naming writes. Their type follows it.
LIB_INLINE const char *sxm_naming_fields(const uint8_t *pool, const sxm_step *naming) {
    return sxm_body(pool, naming->data).start + naming->flag;
}

// Has this word no character but digits?
LIB_SHARED bool sxm_is_number(const char *word) {
    while (lib_is_digit((uint8_t)*word)) word++;
    return !*word;
}

// ---- Classes

enum { SXM_ASCII_END = 0x80 };

// Codes beyond any character, for what else the reading head may be over.
#define SXM_NAME_CODE 0x120000ul
#define SXM_END_CODE 0x120001ul

enum { SXM_FIRST_RANGE = 1, SXM_CODE_BYTES = 3, SXM_RANGE_BYTES = 2 * SXM_CODE_BYTES };

typedef struct sxm_range {
    uint32_t first, last;
} sxm_range;

LIB_INLINE bool sxm_is_complement(sxm_bytes class_body) {
    return class_body.start[0] != 0;
}

LIB_INLINE uint32_t sxm_stored_code(const char *bytes) {
    const uint8_t *at = (const uint8_t *)bytes;
    return at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16;
}

LIB_INLINE sxm_range sxm_range_at(sxm_bytes class_body, size_t at) {
    LIB_ASSERT(at + SXM_RANGE_BYTES <= class_body.length);
    const char *bytes = class_body.start + at;
    sxm_range range = {sxm_stored_code(bytes), sxm_stored_code(bytes + SXM_CODE_BYTES)};
    return range;
}

LIB_INLINE bool sxm_in_class(sxm_bytes class_body, uint32_t code) {
    for (size_t at = SXM_FIRST_RANGE; at < class_body.length; at += SXM_RANGE_BYTES) {
        sxm_range range = sxm_range_at(class_body, at);
        if (code >= range.first && code <= range.last) return !sxm_is_complement(class_body);
    }
    return sxm_is_complement(class_body) && code != SXM_END_CODE;
}
