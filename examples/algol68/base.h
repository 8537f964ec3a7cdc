// What the parts of the ALGOL 68 checker share: memory, bounded text, characters and errors.
// None of them calls libc, so they also run in bare WebAssembly.
#ifndef A68_BASE_H
#define A68_BASE_H

#include "../../vwg.h"

#define A68_COUNT(array) (sizeof(array) / sizeof *(array))

// ---- Memory

// The free part of the caller's buffer. To give memory back, restore an earlier `next`.
typedef struct a68_memory {
    unsigned char *next, *end;
} a68_memory;

enum { A68_ALIGNMENT = 8 }; // enough for pointers and 64-bit numbers

// For memory that a parser may have had: in the tests, vwg.h closes the free parts of its buffer.
#ifdef VWG_POISON
#include <sanitizer/asan_interface.h>
#define A68_RECLAIM(start, size) ASAN_UNPOISON_MEMORY_REGION(start, size)
#else
#define A68_RECLAIM(start, size) ((void)0)
#endif

// Returns aligned memory that is not touched, or NULL if there is no room for it.
static inline void *a68_take_raw(a68_memory *memory, size_t size) {
    size_t padding = (size_t)(0 - (uintptr_t)memory->next) % A68_ALIGNMENT;
    size_t room = (size_t)(memory->end - memory->next);
    if (padding > room || size > room - padding) return NULL;
    memory->next += padding + size;
    A68_RECLAIM(memory->next - size, size);
    return memory->next - size;
}

// The same for an array full of zeros.
static inline void *a68_take(a68_memory *memory, size_t count, size_t size) {
    if (size && count > SIZE_MAX / size) return NULL;
    unsigned char *start = (unsigned char *)a68_take_raw(memory, count * size);
    for (size_t i = 0; start && i < count * size; i++) start[i] = 0;
    return start;
}

// ---- Strings

static inline size_t a68_length(const char *string) {
    size_t length = 0;
    while (string[length]) length++;
    return length;
}

// True if the `length` bytes at `text` begin with `prefix`.
static inline bool a68_starts_with(const char *text, size_t length, const char *prefix) {
    for (size_t i = 0; prefix[i]; i++) {
        if (i == length || text[i] != prefix[i]) return false;
    }
    return true;
}

// True if the `length` bytes at `text` are exactly `string`.
static inline bool a68_is_string(const char *text, size_t length, const char *string) {
    return a68_starts_with(text, length, string) && a68_length(string) == length;
}

static inline bool a68_same_string(const char *one, const char *other) {
    size_t i = 0;
    while (one[i] && one[i] == other[i]) i++;
    return one[i] == other[i];
}

// ---- Characters

static inline bool a68_is_digit(uint32_t code) {
    return code >= '0' && code <= '9';
}

static inline bool a68_is_small(uint32_t code) {
    return code >= 'a' && code <= 'z';
}

static inline bool a68_is_capital(uint32_t code) {
    return code >= 'A' && code <= 'Z';
}

static inline bool a68_is_line_end(uint32_t code) {
    return code == '\n' || code == '\r';
}

// In UTF-8, each byte of a character but the first is 10xxxxxx.
static inline bool a68_is_continuation(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

// Returns the character at `*at`, which is below `length`, and passes it. A byte that starts no
// UTF-8 sequence is taken as Latin-1.
static inline uint32_t a68_decode(const char *text, size_t length, size_t *at) {
    static const struct {
        unsigned char mask, lead; // of the first byte
        uint32_t least, most;
    } forms[] = {
        {0xE0, 0xC0, 0x80, 0x7FF},       // 110xxxxx and one more byte
        {0xF0, 0xE0, 0x800, 0xFFFF},     // 1110xxxx and two more
        {0xF8, 0xF0, 0x10000, 0x10FFFF}, // 11110xxx and three more
    };
    uint32_t first = (unsigned char)text[(*at)++];
    for (size_t form = 0; first >= forms[0].lead && form < A68_COUNT(forms); form++) {
        if ((first & forms[form].mask) != forms[form].lead) continue;
        uint32_t code = first - forms[form].lead;
        size_t end = *at + form + 1;
        for (size_t next = *at; next < end; next++) {
            if (next == length || !a68_is_continuation(text[next])) return first;
            code = code << 6 | ((unsigned char)text[next] & 0x3Fu);
        }
        if (code < forms[form].least || code > forms[form].most) return first;
        *at = end;
        return code;
    }
    return first;
}

#define A68_BYTE_ORDER_MARK "\xEF\xBB\xBF"

static inline size_t a68_bom_length(const char *text, size_t length) {
    if (!a68_starts_with(text, length, A68_BYTE_ORDER_MARK)) return 0;
    return a68_length(A68_BYTE_ORDER_MARK);
}

// ---- Bounded text

// `capacity` counts the final NUL. Once something has not fitted, `is_full` is set and the text
// stays as it is, cut between two characters.
typedef struct a68_text {
    char *bytes;
    size_t length, capacity;
    bool is_full;
} a68_text;

// An empty text in this buffer. With no buffer it is full.
static inline a68_text a68_open_text(char *bytes, size_t capacity) {
    if (!bytes) capacity = 0;
    a68_text text = {bytes, 0, capacity, capacity == 0};
    if (capacity) bytes[0] = '\0';
    return text;
}

static inline void a68_append(a68_text *text, const char *bytes, size_t length) {
    if (!text->capacity) text->is_full = true;
    if (text->is_full) return;

    size_t room = text->capacity - 1 - text->length;
    if (length > room) {
        text->is_full = true;
        length = room;
        while (length && a68_is_continuation(bytes[length])) length--;
    }
    for (size_t i = 0; i < length; i++) text->bytes[text->length++] = bytes[i];
    text->bytes[text->length] = '\0';
}

static inline void a68_append_string(a68_text *text, const char *string) {
    a68_append(text, string, a68_length(string));
}

static inline void a68_append_character(a68_text *text, char character) {
    a68_append(text, &character, 1);
}

static inline void a68_append_number(a68_text *text, uint64_t number) {
    char digits[sizeof "18446744073709551615"];
    size_t start = sizeof digits;
    do {
        digits[--start] = (char)('0' + number % 10);
        number /= 10;
    } while (number);
    a68_append(text, digits + start, sizeof digits - start);
}

// A vwg_write whose context is an a68_text.
static inline bool a68_collect(void *context, const char *bytes, size_t length) {
    a68_text *text = (a68_text *)context;
    a68_append(text, bytes, length);
    return !text->is_full;
}

// ---- Errors. Each function takes NULL for the error too.

// Starts an error that has no place yet. Returns `status`.
static inline vwg_status a68_fail(vwg_error *error, vwg_status status, const char *message) {
    if (!error) return status;
    error->status = status;
    error->line = error->column = 0;
    error->offset = 0;
    a68_text text = a68_open_text(error->message, sizeof error->message);
    a68_append_string(&text, message);
    return status;
}

static inline vwg_status a68_fail_memory(vwg_error *error) {
    return a68_fail(error, VWG_OUT_OF_MEMORY, "out of memory: the buffer is too small");
}

// A text that continues the error's message.
static inline a68_text a68_message(vwg_error *error) {
    a68_text text = {NULL, 0, 0, true};
    if (!error) return text;
    text.bytes = error->message;
    text.length = a68_length(error->message);
    text.capacity = sizeof error->message;
    text.is_full = false;
    return text;
}

// Gives the error its place: `offset` bytes into `text`. LF, CR and CRLF each end a line.
static inline void a68_locate(vwg_error *error, const char *text, size_t offset) {
    if (!error) return;
    error->offset = offset;
    error->line = error->column = 1;

    uint32_t previous = 0;
    for (size_t at = a68_bom_length(text, offset); at < offset;) {
        uint32_t code = a68_decode(text, offset, &at);
        if (!a68_is_line_end(code)) {
            error->column++;
        } else if (code != '\n' || previous != '\r') {
            error->line++;
            error->column = 1;
        }
        previous = code;
    }
}

#endif
