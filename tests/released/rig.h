// What the programs of this suite share: the stored files, an output buffer and a checksum.
#pragma once
#include "../check.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))
// A string as the pointer and the length that the headers take.
#define TEXT(string) (string), strlen(string)

static check_buffer out;
// A write callback and its context, which put the output alone into `out`.
#define TO_OUT check_capture, check_clear(&out)

static inline bool refuse_output(void *context, const char *text, size_t length) {
    (void)context, (void)text, (void)length;
    return false;
}

static inline const check_buffer *read_stored(const char *name, check_buffer *file) {
    char path[100];
    snprintf(path, sizeof path, "tests/released/stored/%s", name);
    REQUIRE(check_read(path, file));
    return file;
}

// The text of a stored file. It lasts until the next call.
static inline const char *stored(const char *name) {
    static check_buffer file;
    return read_stored(name, &file)->text;
}

// The checksum is 32-bit FNV-1a, which can be taken piece by piece.
#define EMPTY_SUM 0x811C9DC5u

static inline uint32_t add_bytes(uint32_t sum, const void *bytes, size_t length) {
    for (size_t i = 0; i < length; i++) sum = (sum ^ ((const uint8_t *)bytes)[i]) * 0x01000193u;
    return sum;
}

// The low byte goes first on every host.
static inline uint32_t add_number(uint32_t sum, uint64_t number) {
    uint8_t bytes[8];
    for (size_t i = 0; i < sizeof bytes; i++) bytes[i] = (uint8_t)(number >> 8 * i);
    return add_bytes(sum, bytes, sizeof bytes);
}

static inline uint32_t sum_of(const char *text) {
    return add_bytes(EMPTY_SUM, text, strlen(text));
}
