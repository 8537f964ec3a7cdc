// The sets of strings of 6.4, for context-free expressions: a least fixed point, length by length.
// So ambiguity and left recursion cost nothing extra.
#pragma once
#include "../machine/state.h"

// A text in a set. The key is the set's address, and then the text.
typedef struct sxm_member {
    lib_table_key key;
    struct sxm_member *next, *next_length; // the second only in the first member of each length
    sxm_datum text;
    uint32_t round; // for a text of the whole language: 0 once it is sure, else when it was doubted
} sxm_member;

// Its members are in order of length. They are complete below the length `done`.
typedef struct sxm_set {
    sxm_member *first, *last, *longest_group;
    int32_t done, wanted;
} sxm_set;

typedef struct sxm_search {
    lib_table_key *members;
    sxm_set *sets; // for each expression
    const sxm_expression **plain;
    uint32_t plain_count;
    sxm_set language;
    const char *sought; // if there is one, only its pieces count
    int32_t longest, guess_room;
    uint32_t most_decisions, round, doubts;
    bool was_cut; // before the text in hand was confirmed
} sxm_search;

// Names have no set of their own.
static const sxm_expression *sxm_behind_names(const sxm_expression *it) {
    while (it->least != SXM_NEVER && sxm_is_indirect(it)) it = it->a;
    return it;
}

static sxm_set *sxm_set_of(const sxm_search *search, const sxm_expression *it) {
    return &search->sets[sxm_behind_names(it)->serial];
}

static bool sxm_is_piece(sxm_evaluation *run, const char *bytes, int32_t length) {
    const sxm_search *search = run->search;
    for (int32_t at = 0; search->sought && at + length <= search->longest; at++) {
        sxm_spend(run, at % 8 == 0);
        if (lib_same(search->sought + at, bytes, (size_t)length)) return true;
    }
    return !search->sought;
}

// While a text is sought, at first any other than its pieces count as too long.
static bool sxm_keeps_to_pieces(const sxm_search *search) {
    return search && search->sought && search->guess_room == search->longest;
}

// False for a text that SXM_TOO_LONG may stand for.
static bool sxm_is_short(sxm_evaluation *run, const sxm_datum *text, int32_t too_long) {
    unsigned char *bottom = run->arena->bottom;
    const char *bytes = sxm_keeps_to_pieces(run->search) ? sxm_flatten(run, text) : NULL;
    run->arena->bottom = bottom;
    return bytes ? sxm_is_piece(run, bytes, text->number) : text->number < too_long;
}

// Finds or adds the member for two flat texts in a row; NULL if it does not count.
static sxm_member *sxm_enter_text(sxm_evaluation *run, sxm_set *set, const sxm_datum *left,
                                  const sxm_datum *right) {
    unsigned char *top = run->arena->top;
    size_t length = (size_t)left->number + (size_t)right->number,
           key_length = sizeof(sxm_set *) + length;
    sxm_member *member =
        (sxm_member *)lib_take_scratch(run->arena, 1, sizeof *member + key_length + 1);
    if (!member) return NULL;
    char *key = (char *)(member + 1), *bytes = key + sizeof(sxm_set *);
    lib_copy(key, &set, sizeof(sxm_set *));
    lib_copy(bytes, left->a.bytes, (size_t)left->number);
    lib_copy(bytes + left->number, right->a.bytes, (size_t)right->number);
    sxm_spend(run, 4 + length / 8);
    lib_table_key **link = lib_table_find(&run->search->members, key, key_length);
    if (*link || !sxm_is_piece(run, bytes, (int32_t)length)) {
        run->arena->top = top;
        return (sxm_member *)*link;
    }
    lib_table_enter(link, &member->key, key, key_length);
    member->text.number = (int32_t)length;
    member->text.a.bytes = bytes;
    member->round = UINT32_MAX;
    if (!set->last || set->last->text.number != member->text.number) {
        if (set->last) set->longest_group->next_length = member;
        set->longest_group = member;
    }
    *(set->last ? &set->last->next : &set->first) = member;
    return set->last = member;
}

// The first member of a length, or of a greater one.
static const sxm_member *sxm_member_of_length(sxm_evaluation *run, const sxm_set *set,
                                              int32_t length) {
    if (!set->last || set->last->text.number < length) return NULL;
    if (set->last->text.number == length) return set->longest_group;
    const sxm_member *from = set->first;
    while (from->text.number < length) from = from->next_length, sxm_spend(run, 1);
    return from;
}

// Adds the texts of one length that the parts have so far. After the first pass, only a part of the
// whole length can have gained any.
static void sxm_fill_set(sxm_evaluation *run, const sxm_expression *it, int32_t length,
                         bool is_first_pass) {
    const sxm_search *search = run->search;
    sxm_set *set = &search->sets[it->serial];
    if (it->form == SXM_CONSTANT && it->least == length)
        sxm_enter_text(run, set, it->is.constant, &sxm_emptystring);
    for (const sxm_expression *alternative = it->form == SXM_CHOICE ? it->a : NULL; alternative;
         alternative = alternative->b) {
        const sxm_set *part = sxm_set_of(search, alternative->a);
        for (const sxm_member *member = sxm_member_of_length(run, part, length);
             member && member->text.number == length && sxm_goes_on(run); member = member->next)
            sxm_enter_text(run, set, &member->text, &sxm_emptystring);
    }
    if (it->form != SXM_CONCATENATION) return;
    const sxm_set *rights = sxm_set_of(search, it->b);
    for (const sxm_member *group = sxm_set_of(search, it->a)->first;
         group && group->text.number <= length; group = group->next_length) {
        int32_t own = group->text.number;
        const sxm_member *first = is_first_pass || !own || own == length
                                      ? sxm_member_of_length(run, rights, length - own)
                                      : NULL;
        sxm_spend(run, 1);
        for (const sxm_member *right = first; right && right->text.number == length - own;
             right = right->next) {
            for (const sxm_member *left = group; left && left->text.number == own;
                 left = left->next) {
                if (!sxm_goes_on(run)) return;
                sxm_enter_text(run, set, &left->text, &right->text);
            }
        }
    }
}

// Asks for an expression's texts up to a length. True if that is more than before.
static bool sxm_want(const sxm_search *search, const sxm_expression *it, int32_t length) {
    sxm_set *set = sxm_set_of(search, it);
    length = sxm_smaller(length, sxm_behind_names(it)->reach.bytes);
    if (length < it->least || length < set->wanted) return false;
    set->wanted = length + 1;
    return true;
}

// The first member of a context-free expression, whose set is then complete up to `longest`.
static const sxm_member *sxm_complete_set(sxm_evaluation *run, const sxm_expression *whole,
                                          int32_t longest) {
    const sxm_search *search = run->search;
    bool is_new = sxm_want(search, whole, longest), has_work = is_new;
    for (bool has_changed = has_work; has_changed && sxm_goes_on(run);
         sxm_spend(run, (size_t)(search->plain_count))) {
        has_changed = false;
        for (uint32_t i = 0; i < search->plain_count; i++) {
            const sxm_expression *it = search->plain[i];
            int32_t length = search->sets[it->serial].wanted - 1;
            if (it->form == SXM_CONCATENATION) {
                has_changed |= sxm_want(search, it->a, length - it->b->least);
                has_changed |= sxm_want(search, it->b, length - it->a->least);
            }
            for (it = it->form == SXM_CHOICE ? it->a : NULL; it; it = it->b)
                has_changed |= sxm_want(search, it->a, length);
        }
    }
    for (int32_t length = 0; has_work && length <= longest && sxm_goes_on(run); length++) {
        has_work = false;
        for (bool has_changed = true, is_first_pass = true; has_changed; is_first_pass = false) {
            has_changed = false;
            sxm_spend(run, (size_t)(search->plain_count / 4));
            for (uint32_t i = search->plain_count; i-- && sxm_goes_on(run);) {
                sxm_set *set = &search->sets[search->plain[i]->serial];
                const sxm_member *last = set->last;
                has_work |= set->wanted > length;
                if (set->wanted <= length || set->done > length) continue;
                sxm_fill_set(run, search->plain[i], length, is_first_pass);
                has_changed |= set->last != last;
            }
        }
    }
    for (uint32_t i = 0; is_new && i < search->plain_count; i++) {
        sxm_set *set = &search->sets[search->plain[i]->serial];
        set->done = set->wanted;
    }
    return sxm_set_of(search, whole)->first;
}
