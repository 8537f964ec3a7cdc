// The compiler extensions that we use, each with its plain fallback.
#pragma once
#include <stdbool.h>
#include <stddef.h>

#if defined(__GNUC__) && !defined(LIBRARY_PLAIN)
#define LIB_GNU 1
#define LIB_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define LIB_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define LIB_NOINLINE __attribute__((noinline))
#else
#define LIB_GNU 0
#define LIB_LIKELY(condition) (condition)
#define LIB_UNLIKELY(condition) (condition)
#define LIB_NOINLINE
#endif

// Fast paths cost flash, so a build for size leaves them out.
#if defined(LIBRARY_PLAIN) || defined(__OPTIMIZE_SIZE__)
#define LIB_FAST 0
#else
#define LIB_FAST 1
#endif

// Not every header calls every shared function.
#if defined(__GNUC__) || defined(__clang__)
#define LIB_SHARED static __attribute__((unused))
#else
#define LIB_SHARED static
#endif

// For small functions on a hot path.
#if LIB_GNU && LIB_FAST && defined(__OPTIMIZE__)
#define LIB_INLINE static inline __attribute__((always_inline, unused))
#else
#define LIB_INLINE LIB_SHARED inline
#endif

#if defined(__GNUC__) && !defined(_WIN32)
#define LIB_PRINTF(position) __attribute__((format(printf, position, (position) + 1)))
#else
#define LIB_PRINTF(position)
#endif

#define LIB_COUNT(array) (sizeof(array) / sizeof((array)[0]))

// Freestanding hosts have no <string.h>. Unlike libc's, these four take NULL when `size` is 0.

LIB_INLINE void lib_move(void *to, const void *from, size_t size) {
#if LIB_GNU
    if (size) __builtin_memmove(to, from, size);
#else
    unsigned char *target = (unsigned char *)to;
    const unsigned char *source = (const unsigned char *)from;
    if (target < source) {
        for (size_t i = 0; i < size; i++) target[i] = source[i];
    } else {
        while (size--) target[size] = source[size];
    }
#endif
}

LIB_INLINE void lib_copy(void *to, const void *from, size_t size) {
#if LIB_GNU
    if (size) __builtin_memcpy(to, from, size);
#else
    lib_move(to, from, size);
#endif
}

LIB_INLINE void lib_fill(void *to, unsigned char byte, size_t size) {
#if LIB_GNU
    if (size) __builtin_memset(to, byte, size);
#else
    while (size--) ((unsigned char *)to)[size] = byte;
#endif
}

LIB_INLINE bool lib_same(const void *a, const void *b, size_t size) {
#if LIB_GNU
    return !size || __builtin_memcmp(a, b, size) == 0;
#else
    while (size--) {
        if (((const unsigned char *)a)[size] != ((const unsigned char *)b)[size]) return false;
    }
    return true;
#endif
}

LIB_SHARED size_t lib_string_length(const char *string) {
    // Volatile, or the optimizer turns this loop into a call of strlen.
    const volatile char *end = string;
    while (*end) end++;
    return (size_t)(end - string);
}

LIB_SHARED bool lib_same_string(const char *a, const char *b) {
    for (; *a && *a == *b; a++) b++;
    return *a == *b;
}

// For a record in our own buffer that is shared as const, but that its maker may still complete.
LIB_INLINE void *lib_writable(const void *record) {
    union {
        const void *shared;
        void *own;
    } pointer = {record};
    return pointer.own;
}
