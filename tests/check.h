// The harness for tests in C. A test is a function; main calls RUN on each and returns
// check_status(). Each RUN prints one line that tests/run.sh counts.
#ifndef CHECK_H
#define CHECK_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef WWEULER_POISON // the tests set the four switches together
#include <sanitizer/asan_interface.h>
#endif

static struct {
    int faults_in_test, failed_tests;
    const char *skip_reason;
} check_state;

// Each check returns whether it held, so that a test can add detail or stop.
#define CHECK(condition) ((condition) ? true : (check_fault(__FILE__, __LINE__, #condition), false))
#define CHECK_EQUAL(actual, expected) \
    check_equal(__FILE__, __LINE__, #actual, (long long)(actual), (long long)(expected))
#define CHECK_TEXT(actual, expected) check_text(__FILE__, __LINE__, actual, expected, true)
#define CHECK_CONTAINS(actual, part) check_text(__FILE__, __LINE__, actual, part, false)
// For what the rest of the program cannot do without.
#define REQUIRE(condition) \
    ((condition) ? (void)0 : (check_fault(__FILE__, __LINE__, #condition), exit(1)))
#define RUN(test) check_run(#test, test)

static inline void check_fault(const char *file, int line, const char *what) {
    if (check_state.faults_in_test++ < 20) printf("  %s:%d: not true: %s\n", file, line, what);
}

static inline bool check_equal(const char *file, int line, const char *what, long long actual,
                               long long expected) {
    if (actual != expected && check_state.faults_in_test++ < 20) {
        printf("  %s:%d: %s is %lld, not %lld\n", file, line, what, actual, expected);
    }
    return actual == expected;
}

static inline bool check_text(const char *file, int line, const char *actual, const char *expected,
                              bool whole) {
    bool holds = whole ? strcmp(actual, expected) == 0 : strstr(actual, expected) != NULL;
    if (!holds && check_state.faults_in_test++ < 20) {
        printf("  %s:%d:\n  got:      %s\n  expected: %s\n", file, line, actual, expected);
    }
    return holds;
}

// Call this and return when something that the test needs is absent.
static inline void check_skip(const char *reason) {
    check_state.skip_reason = reason;
}

static inline void check_run(const char *name, void (*test)(void)) {
    check_state.faults_in_test = 0;
    check_state.skip_reason = NULL;
    test();
    check_state.failed_tests += check_state.faults_in_test > 0;
    if (check_state.faults_in_test) {
        printf("FAIL %s\n", name);
    } else if (check_state.skip_reason) {
        printf("skip %s: %s\n", name, check_state.skip_reason);
    } else {
        printf("ok %s\n", name);
    }
    fflush(stdout);
}

static inline int check_status(void) {
    return check_state.failed_tests > 0;
}

// How many of `all` random cases to try. One run of CI tries them all; the runs that repeat the
// suite on other hosts define CHECK_SHORT.
static inline int check_cases(int all) {
#ifdef CHECK_SHORT
    return all / 10;
#else
    return all;
#endif
}

// Takes a buffer back from a header, which under its _POISON switch has closed the free parts.
static inline void *check_reclaim(void *memory, size_t size) {
#ifdef WWEULER_POISON
    ASAN_UNPOISON_MEMORY_REGION(memory, size);
#endif
    (void)size;
    return memory;
}

// A seeded number below `bound`, the same on every host.
static inline uint32_t check_random(uint64_t *seed, uint32_t bound) {
    *seed = *seed * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)(((*seed >> 32) * bound) >> 32);
}

// Collects what a header writes: pass check_capture and a check_buffer as the context.
typedef struct {
    size_t length;
    char text[1 << 18];
} check_buffer;

static inline check_buffer *check_clear(check_buffer *buffer) {
    buffer->length = 0;
    buffer->text[0] = '\0';
    return buffer;
}

static inline bool check_capture(void *context, const char *text, size_t length) {
    check_buffer *buffer = (check_buffer *)context;
    if (length >= sizeof buffer->text - buffer->length) return false;
    memcpy(buffer->text + buffer->length, text, length);
    buffer->length += length;
    buffer->text[buffer->length] = '\0';
    return true;
}

// Reads a file, by its path from the top of the project, into `buffer`. False if it is absent.
static inline bool check_read(const char *path, check_buffer *buffer) {
    FILE *file = fopen(path, "rb");
    if (!file) return false;
    buffer->length = fread(buffer->text, 1, sizeof buffer->text - 1, file);
    buffer->text[buffer->length] = '\0';
    bool whole = feof(file);
    fclose(file);
    return CHECK(whole);
}

#endif
