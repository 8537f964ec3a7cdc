// Invariants. They cost nothing unless the switch LIBRARY_ASSERTIONS is set, as the tests do.
#pragma once

#if !defined(LIBRARY_ASSERTIONS)
#define LIB_ASSERT(invariant) ((void)sizeof !(invariant))
#elif defined(__GNUC__)
#define LIB_ASSERT(invariant) ((invariant) ? (void)0 : __builtin_trap())
#else
#include <assert.h>
#define LIB_ASSERT(invariant) assert(invariant)
#endif
