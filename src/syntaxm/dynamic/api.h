// Dynamic syntax: definitions that generate the valid programs of a language.
#pragma once
#include "../../common/api.h"
#include "../budget.h"

// A generator holds one definition. It lives in the caller's buffer; there is nothing to free.
typedef struct sxm_generator sxm_generator;

// Reads a definition, or returns NULL. The generator refers to `text`, so keep that as long.
LIB_API sxm_generator *sxm_define(void *memory, size_t size, const char *text, size_t length,
                                  lib_error *error);

// Another generator for the same definition, as for another thread; or NULL. Keep `other` as long.
LIB_API sxm_generator *sxm_open_generator(void *memory, size_t size, const sxm_generator *other,
                                          lib_error *error);

// Zero all of it, and then set what you need.
typedef struct sxm_request {
    uint64_t seed;
    uint64_t steps; // a budget; 0 and SXM_NO_LIMIT both mean none
    size_t size;    // aim for so many bytes, within a factor of two; 0 leaves that to the weights
    bool faulty;    // break exactly one context condition
    bool records;   // note the choices of a valid text, and the alternatives used
    // Unless NULL, these bytes make the choices. Any will do, and zeros give a small text. With
    // them, ask for no size and no fault.
    const uint8_t *choices;
    size_t choice_count;
} sxm_request;

typedef struct sxm_text {
    const char *text; // followed by a NUL
    size_t length;
    const uint8_t *choices; // if they were recorded: bytes that give the same text
    size_t choice_count;
    lib_error fault; // of a faulty text: the condition that it breaks, and where in the text
} sxm_text;

// Returns a text that lasts until the generator's next job, or NULL. LIB_REJECTED proves that there
// is none, and LIB_INVALID has a place in the definition unless the request is at fault.
// For one definition, a seed and a size give the same text on every host and in later releases.
LIB_API const sxm_text *sxm_generate(sxm_generator *generator, const sxm_request *request,
                                     lib_error *error);

// Calls `write` once for each text of at most `longest` bytes: the shorter first, then by their
// bytes. With LIB_OUT_OF_STEPS, some may be missing.
// As a budget of `steps`, 0 and SXM_NO_LIMIT both mean none.
LIB_API lib_status sxm_enumerate(sxm_generator *generator, size_t longest, uint64_t steps,
                                 lib_write write, void *context, lib_error *error);

// LIB_OK if the text is in the language, LIB_REJECTED if it is not. This searches, so keep the text
// short. As a budget of `steps`, 0 and SXM_NO_LIMIT both mean none.
LIB_API lib_status sxm_contains(sxm_generator *generator, const char *text, size_t length,
                                uint64_t steps, lib_error *error);

// Gives the place of the next alternative that no recorded text has used, or returns false if there
// is no other. Start `*cursor` at 0.
LIB_API bool sxm_unused(const sxm_generator *generator, size_t *cursor, lib_error *place);

// A size of buffer that is enough for all that the generator has done.
LIB_API size_t sxm_generator_peak(const sxm_generator *generator);
