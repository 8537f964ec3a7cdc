// The budget of steps, which both halves take.
#pragma once
#include <stdint.h>

// A budget that never ends. In this header 0 means the same.
#define SXM_NO_LIMIT UINT64_MAX
