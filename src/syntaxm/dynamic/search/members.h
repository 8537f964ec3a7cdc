// Keeping sets of strings. One table, in scratch memory, holds the members of all the sets, so they
// outlive the machine's retreats.
#pragma once
#include "searcher.h"

// Making and looking up a member counts as so many steps, besides its bytes.
enum { SXM_STEPS_PER_MEMBER = 4 };

static void sxm_append_member(sxm_set *set, sxm_member *member) {
    if (!set->last) {
        set->first = set->first_longest = set->last = member;
        return;
    }
    if (set->last->text.number != member->text.number) {
        set->first_longest->next_length = member;
        set->first_longest = member;
    }
    set->last->next = member;
    set->last = member;
}

// Finds or adds the member for two flat texts in a row. NULL if it is no piece of the text that is
// sought, or if memory has run out. The new member is made first, as its key is needed to look:
//
//     | sxm_member | the set's address | left | right | NUL |
//                  '------------- the key ------------'
static sxm_member *sxm_enter_text(sxm_searcher *searcher, sxm_set *set, const sxm_datum *left,
                                  const sxm_datum *right) {
    LIB_ASSERT(left->type == SXM_TEXT && right->type == SXM_TEXT);
    lib_arena *arena = searcher->run.arena;
    unsigned char *top = arena->top;
    size_t length = (size_t)left->number + (size_t)right->number;
    size_t key_length = sizeof(sxm_set *) + length;
    sxm_member *member = (sxm_member *)lib_take_scratch(arena, 1, sizeof *member + key_length + 1);
    if (!member) return NULL;

    char *key = (char *)(member + 1), *bytes = key + sizeof(sxm_set *);
    lib_copy(key, &set, sizeof(sxm_set *));
    lib_copy(bytes, left->a.bytes, (size_t)left->number);
    lib_copy(bytes + left->number, right->a.bytes, (size_t)right->number);
    sxm_spend(&searcher->run, SXM_STEPS_PER_MEMBER + length / SXM_BYTES_PER_STEP);

    lib_table_key **link = lib_table_find(&searcher->members, key, key_length);
    if (*link || !sxm_is_piece(searcher, bytes, (int32_t)length)) {
        lib_release_scratch(arena, top);
        return (sxm_member *)*link;
    }

    lib_table_enter(link, &member->key, key, key_length);
    member->text.type = SXM_TEXT;
    member->text.number = (int32_t)length;
    member->text.a.bytes = bytes;
    sxm_append_member(set, member);
    return member;
}

// The first member of exactly this length, or NULL.
static const sxm_member *sxm_first_of_length(sxm_searcher *searcher, const sxm_set *set,
                                             int32_t length) {
    if (!set->last || set->last->text.number < length) return NULL;
    if (set->last->text.number == length) return set->first_longest;
    const sxm_member *member = set->first;
    for (; member->text.number < length; member = member->next_length) sxm_spend(&searcher->run, 1);
    return member->text.number == length ? member : NULL;
}

// The next member of the same length, or NULL.
LIB_INLINE const sxm_member *sxm_next_of_length(const sxm_member *member) {
    const sxm_member *next = member->next;
    return next && next->text.number == member->text.number ? next : NULL;
}

// ---- Sorting: the shorter first, and then by their bytes

static bool sxm_comes_before(const sxm_datum *one, const sxm_datum *other) {
    if (one->number != other->number) return one->number < other->number;
    int32_t at = 0;
    while (at < one->number && one->a.bytes[at] == other->a.bytes[at]) at++;
    return at < one->number && (uint8_t)one->a.bytes[at] < (uint8_t)other->a.bytes[at];
}

// Ends a list after `count` members, and returns the rest.
static sxm_member *sxm_cut_members(sxm_member *list, size_t count) {
    for (; list && count > 1; count--) list = list->next;
    if (!list) return NULL;
    sxm_member *rest = list->next;
    list->next = NULL;
    return rest;
}

// Merges two sorted lists, and hangs the result on `*end`. Returns the new end.
static sxm_member **sxm_merge_members(sxm_member **end, sxm_member *one, sxm_member *other) {
    while (one || other) {
        if (one && (!other || sxm_comes_before(&one->text, &other->text))) {
            *end = one;
            one = one->next;
        } else {
            *end = other;
            other = other->next;
        }
        end = &(*end)->next;
    }
    return end;
}

// Merges runs of 1, 2, 4 and so on, until one is left.
static sxm_member *sxm_sort_members(sxm_member *list) {
    for (size_t width = 1;; width *= 2) {
        size_t runs = 0;
        sxm_member **end = &list;
        for (sxm_member *rest = list; rest; runs++) {
            sxm_member *one = rest, *other = sxm_cut_members(one, width);
            rest = sxm_cut_members(other, width);
            end = sxm_merge_members(end, one, other);
        }
        if (runs <= 1) return list;
    }
}
