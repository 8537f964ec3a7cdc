// How a call reports its result, and how it writes text.
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(LIBRARY_STATIC) && (defined(__GNUC__) || defined(__clang__))
#define LIB_API static __attribute__((unused))
#elif defined(LIBRARY_STATIC)
#define LIB_API static
#elif defined(__cplusplus)
#define LIB_API extern "C"
#else
#define LIB_API extern
#endif

#define LIBRARY_VERSION_MAJOR 1
#define LIBRARY_VERSION_MINOR 0
#define LIBRARY_VERSION_PATCH 0

typedef enum lib_status {
    LIB_OK,
    LIB_REJECTED,      // the input is not in the language, or the program failed
    LIB_INVALID,       // the grammar, definition, stored data or call is at fault
    LIB_OUT_OF_MEMORY, // the buffer is too small: try again with more
    LIB_OUT_OF_STEPS,  // the step budget ended
    LIB_LIMIT,         // some other limit leaves the question open; the message names it
    LIB_IO_FAILED      // a callback of the caller's reported failure
} lib_status;

// A function that takes a lib_error fills it in when it fails. The pointer may be NULL.
typedef struct lib_error {
    lib_status status;
    unsigned line, column; // from 1, columns in characters; 0 when the fault has no place
    size_t offset;         // the same place, in bytes from the start of the text
    char message[256];     // UTF-8, ends with NUL
} lib_error;

// Receives output piece by piece. Return false to stop the job with LIB_IO_FAILED.
typedef bool (*lib_write)(void *context, const char *text, size_t length);
