// The text of a program while it is loaded: its characters, and its first fault.
//
// After a fault no memory is given out, and whatever else is done is harmless. So a function need
// not stop at once, and only loops and pointers have to be guarded.
#pragma once
#include "../../../common/arena.h"
#include "../../../common/error.h"
#include "../../../common/spelling.h"

typedef struct sxm_source {
    const char *text;
    size_t length;
    size_t at, token; // where the next character starts, and where the latest token does
    lib_arena *arena;
    lib_first_fault fault;
} sxm_source;

// ---- Faults and memory

static bool sxm_is_sound(const sxm_source *source) {
    return source->fault.status == LIB_OK;
}

static void sxm_fault_at_token(sxm_source *source, const char *message) {
    lib_fail_at(&source->fault, LIB_INVALID, source->token, "%s", message);
}

static void sxm_expected(sxm_source *source, const char *what) {
    lib_fail_at(&source->fault, LIB_INVALID, source->token, "expected %s", what);
}

static void sxm_too_large(sxm_source *source, const char *limit) {
    lib_fail_at(&source->fault, LIB_LIMIT, source->token,
                "the program is too large: it may have at most %s", limit);
}

// Zeroed memory that stays with the program, or NULL.
static void *sxm_take_lasting(sxm_source *source, size_t count, size_t size) {
    if (!sxm_is_sound(source)) return NULL;
    void *memory = lib_take(source->arena, count, size);
    if (!memory) source->fault.status = lib_fail_memory(source->fault.error);
    return memory;
}

// Zeroed memory that lasts until the program is loaded, or NULL.
static void *sxm_take_for_loading(sxm_source *source, size_t size) {
    if (!sxm_is_sound(source)) return NULL;
    void *memory = lib_take_scratch(source->arena, 1, size);
    if (!memory) source->fault.status = lib_fail_memory(source->fault.error);
    return memory;
}

// ---- Between tokens

// Passes blanks and comments. Returns the plain character after them, without taking it.
static uint32_t sxm_skip_space(sxm_source *source) {
    bool in_comment = false;
    for (;;) {
        size_t after = source->at;
        uint32_t code = lib_read_plain(source->text, source->length, &after);
        if (code == '#') in_comment = true;
        if (code == '\n' || code == LIB_END_OF_TEXT) in_comment = false;
        if (!in_comment && code != ' ' && code != '\n') return code;
        source->at = after;
    }
}

// The same, where a token starts.
static uint32_t sxm_start_token(sxm_source *source) {
    uint32_t code = sxm_skip_space(source);
    source->token = source->at;
    return code;
}

// Takes these signs of the notation, if they come next.
static bool sxm_accept_signs(sxm_source *source, const char *signs) {
    size_t at = source->at;
    for (; *signs; signs++) {
        if (lib_read_plain(source->text, source->length, &at) != (uint8_t)*signs) return false;
    }
    source->at = at;
    return true;
}

static bool sxm_is_at_signs(sxm_source *source, const char *signs) {
    size_t start = source->at;
    bool is_there = sxm_accept_signs(source, signs);
    source->at = start;
    return is_there;
}

// ---- Between quotes or brackets, where a character is what it is written as

static bool sxm_is_byte_at(const sxm_source *source, size_t at, char byte) {
    return at < source->length && source->text[at] == byte;
}

static bool sxm_accept_byte(sxm_source *source, char byte) {
    if (!sxm_is_byte_at(source, source->at, byte)) return false;
    source->at++;
    return true;
}

// The next character of a token, which must be closed on its line.
static uint32_t sxm_inner_character(sxm_source *source) {
    uint32_t code = lib_read_exact(source->text, source->length, &source->at);
    if (code == LIB_END_OF_TEXT || lib_is_line_end(code))
        sxm_fault_at_token(source, "this is not closed on its line; a line end inside it is \\n");
    if (code == '\0') sxm_fault_at_token(source, "this holds a NUL byte; write that as \\0");
    return code;
}

// The character that `code`, which has just been read, stands for: itself, or one of C's escapes.
static uint32_t sxm_unescape(sxm_source *source, uint32_t code) {
    if (code != '\\') return code;
    size_t start = source->at;
    sxm_inner_character(source); // a backslash does not continue a line
    source->at = start;
    code = lib_read_escape(source->text, source->length, &source->at);
    if (code == LIB_BAD_ESCAPE)
        lib_fail_at(&source->fault, LIB_INVALID, start - 1, "%s", LIB_BAD_ESCAPE_MESSAGE);
    return code;
}
