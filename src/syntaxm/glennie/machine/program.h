// What every stage shares: the steps of a program, the machine's buffer, tapes and tables.
#pragma once
#include "../../../common/arena.h"
#include "../../../common/error.h"
#include "../../../common/table.h"
#include "../api.h"

// These numbers are in users' const data, so a change needs a new SXM_TABLES_VERSION.
enum { SXM_TABLES_VERSION = 1 };

typedef enum sxm_function {
    SXM_FALSE,
    SXM_TRUE,
    SXM_EMPTY,
    SXM_CALL,       // of the step `data`, on a new level
    SXM_TRY,        // the same on this level: the subroutine that 1.9 asks for around a bracket
    SXM_SET_MARK,   // `flag` is the mark's bit
    SXM_TEST_MARK,  //
    SXM_NAMING,     // the body holds both fields, from byte `flag` on, each ending in NUL
    SXM_CHAIN,      // the body is UTF-8. In comparators `flag` is the underlining
    SXM_CLASS,      // the body is 1 if it is a complement, then ranges of two 3-byte codes
    SXM_NAME_CLASS, // the body is the class, ending in NUL
} sxm_function;

// Steps SXM_FALSE and SXM_TRUE are those two functions. The program starts at the next.
enum { SXM_FIRST_STEP = 2, SXM_MOST_MARKS = 32 };

// `data` and `label` name entries of the pool, in units of SXM_POOL_UNIT bytes. An entry is a
// 2-byte length, a body of that length, and its spelling in the source, which ends in NUL.
enum { SXM_POOL_UNIT = 4, SXM_RANGE_BYTES = 6 };

// Codes beyond any character, for what else the reading head may be over.
#define SXM_NAME_CODE 0x120000ul
#define SXM_END_CODE 0x120001ul

typedef struct sxm_bytes {
    const char *start;
    size_t length;
} sxm_bytes;

LIB_INLINE sxm_bytes sxm_body(const uint8_t *pool, uint16_t entry) {
    const uint8_t *at = pool + (size_t)entry * SXM_POOL_UNIT;
    sxm_bytes body = {(const char *)at + 2, at[0] | (size_t)at[1] << 8};
    return body;
}

static const char *sxm_spelling(const uint8_t *pool, uint16_t entry) {
    sxm_bytes body = sxm_body(pool, entry);
    return body.start + body.length;
}

LIB_INLINE uint32_t sxm_range_end(const char *bytes) {
    const uint8_t *at = (const uint8_t *)bytes;
    return at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16;
}

LIB_INLINE bool sxm_in_class(sxm_bytes body, uint32_t code) {
    for (size_t at = 1; at < body.length; at += SXM_RANGE_BYTES) {
        if (code >= sxm_range_end(body.start + at) && code <= sxm_range_end(body.start + at + 3))
            return !body.start[0];
    }
    return body.start[0] && code != SXM_END_CODE;
}

static bool sxm_is_number(const char *word) {
    while (lib_is_digit((uint8_t)*word)) word++;
    return !*word;
}

// An internal name (3.2). Its spelling follows it in memory, and is the `data` of its items.
typedef struct sxm_name {
    lib_table_key key;
    const char *type;              // its class; "" until it is declared
    const sxm_item *formula;       // what it stands for in the output (3.3), or NULL
    const struct sxm_symbol *body; // or in the input (3.4)
    size_t length;
    uint32_t parameter_count;
    uint32_t parameter_of, parameter; // the temporary table of 3.4: which macro, which parameter
    struct sxm_name *outer; // while it is being substituted: whose string holds it, and where
    const sxm_item *resume;
} sxm_name;

static sxm_name *sxm_name_of(const sxm_item *item) {
    return (sxm_name *)(const void *)item->data - 1;
}

// ---- Tapes

// Kinds of item that the user never sees.
enum {
    SXM_GAP = SXM_NAME + 1, // the item before this one is at `start` - 1
    SXM_REPLAY,             // the items from `start` to `end`, written again
    SXM_FORMULA_HEAD,       // the result of j
    SXM_STATEMENT_HEAD,     // of n
    SXM_MACRO_HEAD,         // of p
    SXM_PARAMETER           // of r
};

static uint32_t sxm_operand_count(const sxm_item *item) {
    return item->kind == SXM_OPERATOR ? item->value : 0;
}

// A tape grows in place, so it must be the last thing at the bottom of the arena.
typedef struct sxm_tape {
    sxm_item *items;
    size_t count, capacity;
} sxm_tape;

LIB_INLINE sxm_tape sxm_new_tape(const lib_arena *arena) {
    sxm_tape tape = {(sxm_item *)(void *)arena->bottom, 0, 0};
    return tape;
}

// A shortage of memory loses the item and shows in arena->exhausted.
static void sxm_append(lib_arena *arena, sxm_tape *tape, const sxm_item *item) {
    if (tape->count == tape->capacity) {
        if (!lib_arena_claim(arena, LIB_ALIGNMENT, sizeof *item, false)) return;
        tape->capacity += LIB_ALIGNMENT;
    }
    tape->items[tape->count++] = *item;
}

// Makes `tape` a copy of some items, and frees all that lies beyond it.
static void sxm_settle(lib_arena *arena, sxm_tape *tape, const sxm_item *items, size_t count) {
    if (items != tape->items) lib_move(tape->items, items, count * sizeof *items);
    tape->count = tape->capacity = count;
    arena->bottom = (unsigned char *)tape->items + lib_aligned(count * sizeof *items);
}

// ---- The machine's buffer

typedef struct sxm_hidden_alternative {
    struct sxm_hidden_alternative *next;
    size_t offset;
    unsigned line, column, earlier_line, earlier_column;
} sxm_hidden_alternative;

typedef enum sxm_stage { SXM_NO_OUTPUT, SXM_TRANSLATED, SXM_DECLARED } sxm_stage;

struct sxm_scan;

struct sxm_machine {
    lib_arena arena;
    unsigned char *floor, *ceiling; // each text has the space between them
    sxm_program program;
    sxm_hidden_alternative *warnings;
    uint64_t step_limit, steps_left;
    // A pointer, so that the code for it is linked only with sxm_set_trace.
    bool (*trace_step)(const struct sxm_scan *scan, const sxm_step *step, bool enters, bool holds);
    lib_output trace;
    // Likewise, only sxm_declare makes names.
    bool (*compare_name)(const sxm_step *step, sxm_bytes body, const sxm_item *name);
    void (*put_symbol)(const struct sxm_machine *machine, lib_output *out, const sxm_item *symbol);
    const char *text;
    size_t length;
    sxm_tape output;
    sxm_stage stage;
#if LIB_FAST
    struct sxm_automaton *automaton;
    uint64_t bytes_seen;
#endif
};

static sxm_machine *sxm_new_machine(void *memory, size_t size, lib_error *error) {
    lib_arena arena;
    lib_arena_open(&arena, memory, size);
    sxm_machine *machine = LIB_TAKE(&arena, sxm_machine, 1);
    if (!machine) {
        lib_fail_memory(error);
        return NULL;
    }
    machine->arena = arena;
    machine->floor = arena.bottom;
    machine->ceiling = arena.top;
    return machine;
}

// Rejects the text at an item's place. The format is as for lib_print.
LIB_PRINTF(4)
static lib_status sxm_reject(const sxm_machine *machine, const sxm_item *item, lib_error *error,
                             const char *format, ...) {
    lib_output message = lib_message(error);
    lib_fail_plain(error, LIB_REJECTED, "");
    lib_locate(error, machine->text, (size_t)item->start);
    va_list arguments;
    va_start(arguments, format);
    lib_print_list(&message, format, arguments);
    va_end(arguments);
    return LIB_REJECTED;
}

// Starts a stage that works on the output string.
LIB_INLINE lib_status sxm_need_output(sxm_machine *machine, lib_error *error) {
    machine->arena.exhausted = false;
    if (machine->stage != SXM_NO_OUTPUT) return LIB_OK;
    return lib_fail_plain(error, LIB_INVALID,
                          "there is no output string: call sxm_translate first");
}
