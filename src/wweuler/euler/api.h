// EULER as a scripting language. An instance lives in one buffer, which must not move.
#pragma once
#include "../../common/api.h"

typedef struct wwe_euler wwe_euler;

// Numbers, logicals and undefined last for ever. Any other value belongs to its instance, and lasts
// until that next runs; to keep one longer, put it into a variable.
typedef struct wwe_value {
    uint64_t bits;
} wwe_value;

// A procedure in C. It may read and make values, but not run its instance. `*result` starts
// undefined. Return NULL, or the message of a run-time error.
typedef const char *(*wwe_native)(wwe_euler *euler, void *context, const wwe_value *arguments,
                                  size_t count, wwe_value *result);

typedef struct wwe_function {
    const char *name;
    wwe_native call;
} wwe_function;

// Any field may be NULL.
typedef struct wwe_host {
    lib_write out;                             // must not use the instance
    bool (*in)(void *context, double *number); // false at the end of the input
    void *context;                             // for all the callbacks
    const wwe_function *functions;             // up to a NULL name; they must stay where they are
} wwe_host;

// Compiles a program, or returns NULL. The text and the host are copied; the host may be NULL.
LIB_API wwe_euler *wwe_load(void *memory, size_t size, const char *text, size_t length,
                            const wwe_host *host, lib_error *error);

// A budget of steps that no run can use up.
#define WWE_NO_LIMIT UINT64_MAX

// Runs the program. Each call and each goto takes one of `steps`: with 0 the run stops at the first
// of them, and with WWE_NO_LIMIT at none. After LIB_OUT_OF_STEPS the next wwe_run goes on from
// there; otherwise it starts again. The variables of the outermost block keep their values
// throughout. `result` may be NULL.
LIB_API lib_status wwe_run(wwe_euler *euler, uint64_t steps, wwe_value *result, lib_error *error);

// Calls a procedure, and abandons any run that waits. wwe_run continues it after LIB_OUT_OF_STEPS.
// The call itself takes one of `steps`, so with 0 it waits at once. WWE_NO_LIMIT sets no limit.
LIB_API lib_status wwe_call(wwe_euler *euler, wwe_value procedure, const wwe_value *arguments,
                            size_t count, uint64_t steps, wwe_value *result, lib_error *error);

// After a run that failed or waits: a line for each call in progress, the innermost first. After
// a failure, ask before you make a symbol or a list.
LIB_API lib_status wwe_write_calls(const wwe_euler *euler, lib_write write, void *context);

// A size of buffer that is enough for all that the instance has done.
LIB_API size_t wwe_euler_peak(const wwe_euler *euler);

// A variable of the outermost block; undefined if there is none of that name.
LIB_API wwe_value wwe_get(wwe_euler *euler, const char *name);

// LIB_INVALID if there is no such variable.
LIB_API lib_status wwe_set(wwe_euler *euler, const char *name, wwe_value value);

// In the order of the tests isb to isu.
typedef enum wwe_type {
    WWE_LOGICAL,
    WWE_NUMBER,
    WWE_REFERENCE,
    WWE_LABEL,
    WWE_LIST,
    WWE_SYMBOL,
    WWE_PROCEDURE,
    WWE_UNDEFINED
} wwe_type;

LIB_API wwe_type wwe_type_of(wwe_value value);

// For a value of another type these give 0, false, NULL or undefined. A symbol has no NUL at its
// end. Items count from 1.
LIB_API double wwe_to_number(wwe_value value);
LIB_API bool wwe_to_logical(wwe_value value);
LIB_API const char *wwe_to_symbol(const wwe_euler *euler, wwe_value value, size_t *length);
LIB_API size_t wwe_length(const wwe_euler *euler, wwe_value list);
LIB_API wwe_value wwe_item(wwe_euler *euler, wwe_value list, size_t index);

// If a symbol or a list does not fit, it is undefined, and the run in progress, or else the next
// wwe_set, wwe_call or wwe_run, fails with LIB_OUT_OF_MEMORY. That ends the life of the host's
// values too, and frees their room, so make them again and retry.
LIB_API wwe_value wwe_make_undefined(void);
LIB_API wwe_value wwe_make_number(double number);
LIB_API wwe_value wwe_make_logical(bool logical);
LIB_API wwe_value wwe_make_symbol(wwe_euler *euler, const char *text, size_t length);
LIB_API wwe_value wwe_make_list(wwe_euler *euler, const wwe_value *items, size_t count);

// Writes a value as `out` does, without the line end. `write` must not use the instance.
LIB_API lib_status wwe_write_value(wwe_euler *euler, wwe_value value, lib_write write,
                                   void *context);
