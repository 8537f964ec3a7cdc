// Texts. A concatenation copies nothing: it makes a rope, which points to its two halves. The bytes
// are written out only when they are needed.
#pragma once
#include "store.h"

// An integer is written in decimal. Any other value stays as it is.
static const sxm_datum *sxm_as_text(sxm_evaluation *run, const sxm_datum *datum) {
    if (datum->type != SXM_INTEGER) return datum;
    const size_t room = sizeof "-2147483647";
    char *bytes = (char *)sxm_claim(run, room);
    if (!bytes) return &sxm_emptystring;

    // The NUL is for the case that this is the whole text.
    char *end = bytes + room - 1;
    *end = '\0';
    int32_t number = datum->number;
    char *start = lib_digits_before(end, (unsigned long)(number < 0 ? -number : number), 10);
    if (number < 0) *--start = '-';
    return sxm_new_datum(run, SXM_TEXT, (int32_t)(end - start), start, NULL);
}

LIB_INLINE bool sxm_is_emptystring(const sxm_datum *text) {
    return text->type == SXM_TEXT && text->number == 0;
}

// Joins two texts, of which one or both were not worked out. Such a value is known to equal only
// itself, so it must not stand for a longer text too.
static const sxm_datum *sxm_join_too_long(sxm_evaluation *run, const sxm_datum *left,
                                          const sxm_datum *right) {
    const sxm_datum *unknown = left->type == SXM_TOO_LONG ? left : right;
    const sxm_datum *other = left->type == SXM_TOO_LONG ? right : left;
    return other->number == 0 ? unknown : sxm_too_long(run, unknown->number);
}

// One text after another. An empty text that a fault has marked is kept, for the mark's sake.
static const sxm_datum *sxm_join_texts(sxm_evaluation *run, const sxm_datum *left,
                                       const sxm_datum *right) {
    LIB_ASSERT(sxm_stands_for_text(left) && sxm_stands_for_text(right));
    if (!sxm_is_text(left) || !sxm_is_text(right)) return sxm_join_too_long(run, left, right);
    int32_t length = left->number + right->number;
    if (length >= SXM_ENDLESS) return sxm_too_long(run, SXM_ENDLESS);

    if (sxm_is_emptystring(left)) return right;
    if (sxm_is_emptystring(right)) return left;
    if (length == 0) return left; // two marks; sxm_write_out counts on it that no rope is empty
    return sxm_new_datum(run, SXM_ROPE, length, left, right);
}

// Copies each piece to its place. Of a rope's halves the shorter goes first, so that few wait.
static void sxm_write_out(sxm_evaluation *run, const sxm_datum *text, char *bytes) {
    size_t waiting = 0, at = 0;
    for (;;) {
        if (text->type == SXM_ROPE) {
            const sxm_datum *left = text->a.datum, *right = text->b;
            size_t right_at = at + (size_t)left->number;
            bool is_left_first = left->number < right->number;
            LIB_ASSERT(waiting < SXM_MOST_WAITING_PIECES);
            run->waiting_pieces[waiting].text = is_left_first ? right : left;
            run->waiting_pieces[waiting].at = is_left_first ? right_at : at;
            waiting++;
            text = is_left_first ? left : right;
            at = is_left_first ? at : right_at;
        } else if (text->type == SXM_MARKED) {
            run->mark_count++;
            run->mark_at = at;
            text = text->b;
        } else {
            lib_copy(bytes + at, text->a.bytes, (size_t)text->number);
            if (waiting == 0) return;
            waiting--;
            text = run->waiting_pieces[waiting].text;
            at = run->waiting_pieces[waiting].at;
        }
    }
}

// Handling so many bytes counts as one step.
enum { SXM_BYTES_PER_STEP = 8 };

// The bytes of a text, at the bottom of the arena unless they are in one piece already; or NULL.
static const char *sxm_flatten(sxm_evaluation *run, const sxm_datum *text) {
    LIB_ASSERT(sxm_is_text(text));
    run->mark_count = 0;
    if (text->type == SXM_TEXT) return text->a.bytes;

    // The length may be more than a size_t holds.
    if ((uint64_t)text->number >= lib_arena_room(run->arena)) {
        run->arena->exhausted = true;
        return NULL;
    }
    size_t length = (size_t)text->number;
    char *bytes = (char *)lib_arena_cut(run->arena, length + 1, false);
    sxm_write_out(run, text, bytes);
    bytes[length] = '\0';
    sxm_spend(run, length / SXM_BYTES_PER_STEP);
    return bytes;
}

// Do these bytes start with the text?
static bool sxm_starts_with(sxm_evaluation *run, const char *bytes, const sxm_datum *text) {
    unsigned char *bottom = run->arena->bottom;
    const char *own = sxm_flatten(run, text);
    bool is_start = own && lib_same(own, bytes, (size_t)text->number);
    lib_release(run->arena, bottom);
    return is_start;
}

static bool sxm_is_same_text(sxm_evaluation *run, const sxm_datum *one, const sxm_datum *other) {
    if (one->number != other->number) return false;
    unsigned char *bottom = run->arena->bottom;
    const char *bytes = sxm_flatten(run, other);
    bool is_same = bytes && sxm_starts_with(run, bytes, one);
    lib_release(run->arena, bottom);
    return is_same;
}
