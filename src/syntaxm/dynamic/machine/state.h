// The state of an evaluation. It is Landin's machine, with places to retreat to at a blind alley.
// Values and frames pile up at the bottom of the arena, and a retreat frees all that came after it.
#pragma once
#include "../definition.h"

#define SXM_ANY_ROOM INT32_MAX
#define SXM_NOWHERE UINT32_MAX

// What is wanted of the value that is being worked out.
typedef struct sxm_wish {
    // Generating: the count of bytes spent at which it should end. Enumerating: its most bytes.
    int32_t limit;
    bool must_grow;   // nothing else may use up that many
    uint16_t detours; // the choices around it that have not taken their first alternative
    size_t place;     // of the user's latest expression, to blame for a fault in the library
    // These three are for enumerating.
    uint32_t at;                          // its place in the text, if known
    struct sxm_retreat *guess;            // if it is not sure to be part of the text
    const struct sxm_ancestor *ancestors; // the choices around it that start at the same place
} sxm_wish;

typedef enum sxm_frame_kind {
    SXM_AFTER_A,
    SXM_AFTER_B, // `datum` is the value of a
    SXM_UPDATE,  // `datum` is the delayed value
    SXM_RESUME,  // `datum` is the environment, or with no expression the value
    SXM_MARK,    // the expression is a fault; `datum`, if any, is what the text must not be
    SXM_CONFIRM  // `datum` is a text that stands if all that was delayed has a value
} sxm_frame_kind;

typedef struct sxm_dump {
    const struct sxm_dump *below;
    const sxm_expression *expression;
    const sxm_datum *datum;
    union {
        struct sxm_retreat *retreat;
        const sxm_datum *pending;
    } saved;
    sxm_wish wish;
    uint8_t kind;
} sxm_dump;

// All that a retreat puts back. With neither control nor value, the machine is in a blind alley.
typedef struct sxm_registers {
    bool is_lazy, is_confirming, is_doubtful;
    const sxm_expression *control, *fault;
    const sxm_datum *value, *environment;
    const sxm_datum *pending; // the list of delayed values that have yet to be worked out
    const sxm_datum *trail;   // the list of changes to them
    const sxm_dump *dump;
    sxm_wish wish;
    int32_t spent, fresh;
    uint32_t decisions, bytes_read, progress; // the last counts the steps that still stand
} sxm_registers;

typedef enum sxm_retreat_kind {
    SXM_ALTERNATIVES, // a bit for each that has been tried follows the retreat
    SXM_INTEGERS,
    SXM_REDRAW,  // a context-free text
    SXM_MEMBERS, // of a context-free expression's table
    SXM_GUESS,   // that a delayed text is too long
    SXM_BARRIER  // passes over the retreats of a left operand, if the right one has no value
} sxm_retreat_kind;

typedef struct sxm_retreat {
    struct sxm_retreat *below;
    unsigned char *end;
    struct sxm_retreat *beyond; // for a barrier
    const struct sxm_member *member;
    sxm_registers saved;
    uint32_t tries, first, count;
    uint8_t kind;
} sxm_retreat;

typedef enum sxm_progress { SXM_WAITING, SXM_IN_PROGRESS, SXM_WORKED_OUT } sxm_progress;

// The datum's number is its progress.
typedef struct sxm_delayed {
    sxm_datum datum;
    const sxm_datum *value;
} sxm_delayed;

typedef struct sxm_decision {
    const sxm_expression *alternative; // NULL for an integer
    uint32_t index, count;
} sxm_decision;

enum { SXM_DEEPEST_ROPE = 32 };

typedef struct sxm_evaluation {
    bool is_cut; // some possibility was passed over, so failure proves nothing
    bool is_quick, records, steers;
    uint8_t scales;    // an integer that is drawn is halved fewer times than this
    lib_status status; // a fault that ends the whole search
    sxm_registers now;
    struct sxm_search *search; // NULL while generating
    const sxm_definition *definition;
    lib_arena *arena;
    sxm_retreat *retreat;
    sxm_dump *spare_dumps; // those that are done with, and younger than the latest retreat
    uint32_t *chances;     // if a fault is wanted: how often each could have been made
    uint64_t steps, step_limit;
    const sxm_datum **globals;
    lib_error *error;

    // For generating.
    uint64_t random;
    int32_t aim;
    uint32_t stalled_at, stalls, leap, most_detours, wanted_chance;
    const sxm_expression *wanted_fault;
    const uint8_t *choices;
    size_t choice_count, log_capacity;
    sxm_decision *log;
    struct sxm_rest *spare;

    size_t mark_count, mark_at; // of the text that was last written out
    struct {
        const sxm_datum *text;
        size_t at;
    } ropes[SXM_DEEPEST_ROPE];
} sxm_evaluation;

static bool sxm_goes_on(const sxm_evaluation *run) {
    return run->steps <= run->step_limit && !run->arena->exhausted && !run->status;
}

// Counts work against the budget. False once that has ended.
LIB_INLINE bool sxm_spend(sxm_evaluation *run, size_t steps) {
    return (run->steps += steps) <= run->step_limit;
}

static void sxm_meet_blind_alley(sxm_evaluation *run) {
    run->now.control = NULL;
    run->now.value = NULL;
}

static void sxm_give(sxm_evaluation *run, const sxm_datum *value) {
    run->now.control = NULL;
    run->now.value = value;
}

// Reports a fault of the definition. The message may have a %.*s for the expression's name.
static void sxm_blame(sxm_evaluation *run, const sxm_expression *it, const char *message) {
    const lib_table_key *name = it->form == SXM_SELECTION ? &it->is.name->key : NULL;
    run->status = lib_fail(run->error, LIB_INVALID, message, name ? (int)name->length : 0,
                           name ? (const char *)name->bytes : "");
    lib_locate(run->error, run->definition->text,
               (it->in_library ? run->now.wish.place : it->offset));
    sxm_meet_blind_alley(run);
}

// Memory that is not zeroed, or NULL.
LIB_INLINE void *sxm_claim(sxm_evaluation *run, size_t size) {
    return lib_arena_claim(run->arena, 1, size, false);
}

// When memory has run out, the result is only safe to read.
static const sxm_datum *sxm_new_datum(sxm_evaluation *run, sxm_datum_type type, int32_t number,
                                      const void *a, const sxm_datum *b) {
    sxm_delayed *delayed = (sxm_delayed *)sxm_claim(run, type == SXM_DELAYED ? sizeof(sxm_delayed)
                                                                             : sizeof(sxm_datum));
    if (!delayed) return &sxm_emptystring;
    sxm_datum *datum = (sxm_datum *)(void *)delayed;
    datum->type = (uint8_t)type;
    datum->number = number;
    if (type == SXM_TEXT) {
        datum->a.bytes = (const char *)a;
    } else {
        datum->a.datum = (const sxm_datum *)a;
    }
    datum->b = b;
    return datum;
}

static const sxm_datum *sxm_pair(sxm_evaluation *run, const sxm_datum *head,
                                 const sxm_datum *tail) {
    return sxm_new_datum(run, SXM_PAIR, 0, head, tail);
}

static const sxm_datum *sxm_integer(sxm_evaluation *run, int32_t number) {
    return sxm_new_datum(run, SXM_INTEGER, number, NULL, NULL);
}

// The value of a delayed one that has been worked out; otherwise the same.
LIB_INLINE const sxm_datum *sxm_known(const sxm_datum *datum) {
    return datum->type == SXM_DELAYED && datum->number == SXM_WORKED_OUT
               ? ((const sxm_delayed *)datum)->value
               : datum;
}

LIB_INLINE const sxm_datum *sxm_down(const sxm_datum *environment, uint32_t cells) {
    if (cells == SXM_AT_MARGIN) return NULL;
    while (cells-- && environment) environment = environment->b;
    return environment;
}

// Only a value older than the latest retreat can outlive it.
static void sxm_set_progress(sxm_evaluation *run, const sxm_datum *delayed, sxm_progress progress) {
    if ((uintptr_t)delayed < (uintptr_t)run->retreat)
        run->now.trail = sxm_new_datum(run, SXM_PAIR, delayed->number, delayed, run->now.trail);
    ((sxm_datum *)delayed)->number = (int32_t)progress;
}

static sxm_dump *sxm_push_dump(sxm_evaluation *run, sxm_frame_kind kind,
                               const sxm_expression *expression, const sxm_datum *datum) {
    sxm_dump *dump = run->spare_dumps;
    if (dump) run->spare_dumps = (sxm_dump *)dump->below;
    if (!dump && (dump = (sxm_dump *)sxm_claim(run, sizeof *dump)) == NULL) return NULL;
    dump->below = run->now.dump;
    dump->expression = expression;
    dump->datum = datum;
    dump->saved.retreat = run->retreat;
    dump->wish = run->now.wish;
    dump->kind = (uint8_t)kind;
    run->now.dump = dump;
    return dump;
}

// The latest retreat takes its next possibility whenever the machine meets a blind alley.
static sxm_retreat *sxm_push_retreat(sxm_evaluation *run, sxm_retreat_kind kind, uint32_t count) {
    sxm_retreat *retreat = (sxm_retreat *)lib_take(
        run->arena, 1, sizeof *retreat + (kind == SXM_ALTERNATIVES ? (size_t)(count / 8 + 1) : 0));
    if (!retreat) return NULL;
    run->spare_dumps = NULL;
    retreat->below = run->retreat;
    retreat->end = run->arena->bottom;
    retreat->saved = run->now;
    retreat->count = count;
    retreat->kind = (uint8_t)kind;
    return run->retreat = retreat;
}

static void sxm_branch(sxm_evaluation *run, sxm_retreat_kind kind, uint32_t count) {
    sxm_push_retreat(run, kind, count);
    sxm_meet_blind_alley(run);
}

// ---- Texts

// The bytes of a text, at the bottom of the arena unless they are in one piece already; or NULL.
// The shorter half of a rope goes first, so that few halves wait.
static const char *sxm_flatten(sxm_evaluation *run, const sxm_datum *text) {
    run->mark_count = 0;
    if (text->type == SXM_TEXT) return text->a.bytes;
    char *bytes = (uint64_t)text->number < lib_arena_room(run->arena)
                      ? (char *)sxm_claim(run, (size_t)text->number + 1)
                      : NULL;
    run->arena->exhausted |= !bytes;
    if (!bytes) return NULL;
    bytes[text->number] = '\0';
    sxm_spend(run, (size_t)(text->number / 8));
    for (size_t waiting = 0, at = 0;;) {
        if (text->type == SXM_ROPE) {
            const sxm_datum *left = text->a.datum, *right = text->b;
            bool left_first = left->number < right->number;
            run->ropes[waiting].text = left_first ? right : left;
            run->ropes[waiting++].at = left_first ? at + (size_t)left->number : at;
            text = left_first ? left : right;
            at += left_first ? 0 : (size_t)left->number;
        } else if (text->type == SXM_MARKED) {
            run->mark_count++;
            run->mark_at = at;
            text = text->b;
        } else {
            lib_copy(bytes + at, text->a.bytes, (size_t)text->number);
            if (!waiting--) return bytes;
            text = run->ropes[waiting].text;
            at = run->ropes[waiting].at;
        }
    }
}

// Does the text start `bytes`?
static bool sxm_starts(sxm_evaluation *run, const sxm_datum *text, const char *bytes) {
    unsigned char *bottom = run->arena->bottom;
    const char *own = sxm_flatten(run, text);
    run->arena->bottom = bottom;
    return own && bytes && lib_same(own, bytes, (size_t)text->number);
}

static bool sxm_is_same_text(sxm_evaluation *run, const sxm_datum *one, const sxm_datum *other) {
    unsigned char *bottom = run->arena->bottom;
    bool is_same = one->number == other->number && sxm_starts(run, one, sxm_flatten(run, other));
    run->arena->bottom = bottom;
    return is_same;
}

// An integer is written in decimal. Any other value stays as it is.
static const sxm_datum *sxm_as_text(sxm_evaluation *run, const sxm_datum *datum) {
    enum { ROOM = 16 };
    char *digits = datum->type == SXM_INTEGER ? (char *)lib_take(run->arena, 1, ROOM) : NULL;
    if (!digits) return datum;
    int32_t length = 0;
    uint32_t rest = datum->number < 0 ? 0 - (uint32_t)datum->number : (uint32_t)datum->number;
    do digits[ROOM - 1 - ++length] = (char)('0' + rest % 10);
    while (rest /= 10);
    if (datum->number < 0) digits[ROOM - 1 - ++length] = '-';
    return sxm_new_datum(run, SXM_TEXT, length, digits + ROOM - 1 - length, NULL);
}
