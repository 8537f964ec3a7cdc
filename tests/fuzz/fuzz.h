// What the fuzz targets share.
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

// What must hold for every input.
#define FUZZ_REQUIRE(property) \
    ((property) ? (void)0 : (fprintf(stderr, "not true: %s\n", #property), abort()))

// The context for fuzz_write, which reads all that it is given, and fails after 20,000 bytes.
static inline void *fuzz_start(void) {
    static size_t written;
    written = 0;
    return &written;
}

static inline bool fuzz_write(void *written, const char *text, size_t length) {
    for (size_t i = 0; i < length; i++) (void)((const volatile char *)text)[i];
    return (*(size_t *)written += length) < 20000;
}

// The length of the input up to a separator.
static inline size_t fuzz_split(const uint8_t *data, size_t size, uint8_t separator) {
    size_t length = 0;
    while (length < size && data[length] != separator) length++;
    return length;
}
