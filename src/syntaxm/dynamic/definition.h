// A whole definition once it has been read, and the generator that holds it.
#pragma once
#include "../../common/arena.h"
#include "../../common/error.h"
#include "api.h"
#include "expressions.h"

// The functions of the library that the machine itself calls.
enum { SXM_FUNCTION_CONCATENATION, SXM_SAME_PAIR, SXM_EITHER, SXM_HELPERS };

typedef struct sxm_definition {
    bool has_faults;    // written ones; otherwise its conditions are broken as they stand
    bool numbers_names; // it uses fresh, so the order of evaluation shows
    bool has_cycles;    // it may have values that refer to each other
    const char *text;
    sxm_expression *start;                      // a name for the first definition
    sxm_expression *newest;                     // `older` leads from here to all expressions
    const sxm_expression *helpers[SXM_HELPERS]; // NULL for one that cannot be needed
    const sxm_identifier *head, *tail;          // the selectors of a list
    uint32_t expression_count, global_count;
} sxm_definition;

struct sxm_generator {
    lib_arena arena;
    unsigned char *floor, *ceiling; // the ends of the arena's free space between jobs
    const sxm_definition *definition;
    bool *used; // by serial: the alternatives that some recorded text has taken
};
