// What passes between the page and its jobs. The page fills numbered fields with text and calls a
// job, which writes to named outputs and reports errors. A job returns true if it has more to do.
#ifndef BRIDGE_H
#define BRIDGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __wasm__
#define EXPORT __attribute__((visibility("default")))
#define IMPORT(name) __attribute__((import_module("page"), import_name(name)))
#else
#define EXPORT
#define IMPORT(name)
#endif

// A write callback, whose context is the name of an output. It fails when that has had enough.
IMPORT("emit") bool emit(void *name, const char *text, size_t length);
IMPORT("report")
void report(int field, int status, unsigned line, unsigned column, size_t offset,
            const char *message);

#define REPORT(field, error)                                                         \
    report(field, (int)(error).status, (error).line, (error).column, (error).offset, \
           (error).message)

enum { FIELD_COUNT = 3, FIELD_SIZE = 1 << 22 };

static struct {
    size_t length;
    char text[FIELD_SIZE];
} fields[FIELD_COUNT];

static char rules[1 << 23], work[1 << 26];

// Where the page is to put a field's bytes; NULL if they are too many.
EXPORT char *field_for(unsigned field, size_t length) {
    if (field >= FIELD_COUNT || length >= FIELD_SIZE) return NULL;
    fields[field].length = length;
    fields[field].text[length] = '\0';
    return fields[field].text;
}

static inline void emit_string(char *name, const char *string) {
    size_t length = 0;
    while (string[length]) length++;
    emit(name, string, length);
}

#endif
