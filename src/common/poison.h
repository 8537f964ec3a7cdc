// Lets AddressSanitizer see inside the caller's buffer, when the switch LIBRARY_POISON is set.
// The free parts stay poisoned after a call returns, so the switch is for our own tests.
#pragma once
#include "compiler.h"

#ifdef LIBRARY_POISON
#include <sanitizer/asan_interface.h>

// Of a larger space only the two ends are poisoned: that is where the next requests come from.
#define LIB_POISON_REACH ((size_t)1 << 20)

LIB_SHARED void lib_poison(const void *start, size_t size) {
    size_t reach = size < LIB_POISON_REACH ? size : LIB_POISON_REACH;
    if (!size) return;
    ASAN_POISON_MEMORY_REGION(start, reach);
    ASAN_POISON_MEMORY_REGION((const char *)start + size - reach, reach);
}

LIB_SHARED void lib_unpoison(const void *start, size_t size) {
    ASAN_UNPOISON_MEMORY_REGION(start, size);
}
#else
#define lib_poison(start, size) ((void)0)
#define lib_unpoison(start, size) ((void)0)
#endif
