// The other view-point (6.4): a definition as a set of strings.
#pragma once
#include "../machine/evaluator.h"

// A text has been found. It stands only if each value that is still delayed can be worked out.
static void sxm_consider_text(sxm_evaluation *run, const sxm_datum *text) {
    sxm_search *search = run->search;
    sxm_registers *now = &run->now;
    bool fits = sxm_fits(run, text) && (!search->sought || text->number == search->longest);
    const sxm_datum *flat =
        fits ? sxm_new_datum(run, SXM_TEXT, text->number, sxm_flatten(run, text), NULL) : NULL;
    const sxm_member *member = flat && sxm_goes_on(run)
                                   ? sxm_enter_text(run, &search->language, flat, &sxm_emptystring)
                                   : NULL;
    if (!member || !member->round || (now->is_doubtful && member->round == search->round)) {
        sxm_meet_blind_alley(run);
        return;
    }
    search->was_cut = run->is_cut;
    sxm_push_dump(run, SXM_CONFIRM, NULL, &member->text);
    now->is_lazy = false;
    now->is_confirming = true;
    sxm_wish_anything(&now->wish);
}

// One way to confirm a text is enough.
static void sxm_confirm_text(sxm_evaluation *run) {
    sxm_search *search = run->search;
    const sxm_dump *dump = run->now.dump;
    sxm_member *member = (sxm_member *)(void *)((char *)dump->datum - offsetof(sxm_member, text));
    if (member->round == search->round) search->doubts--;
    member->round = run->now.is_doubtful ? search->round : 0;
    search->doubts += run->now.is_doubtful;
    run->retreat = dump->saved.retreat;
    run->is_cut = search->was_cut;
    sxm_meet_blind_alley(run);
}

// Searches ever deeper, until a round passes nothing over. A text that is sought ends it too.
static lib_status sxm_search_language(sxm_evaluation *run, sxm_search *search, const char *sought,
                                      size_t longest) {
    const sxm_definition *definition = run->definition;
    lib_fill(search, 0, sizeof *search);
    if (sxm_is_too_long(longest))
        return lib_fail_plain(run->error, LIB_LIMIT, "the text is too long");
    run->search = search;
    run->chances = NULL;
    run->is_quick = run->records = run->steers = false;
    search->sought = sought;
    search->guess_room = search->longest = (int32_t)longest;
    search->sets = LIB_TAKE(run->arena, sxm_set, (size_t)definition->expression_count);
    search->plain =
        LIB_TAKE(run->arena, const sxm_expression *, (size_t)definition->expression_count);
    for (const sxm_expression *it = definition->newest; it && sxm_goes_on(run); it = it->older) {
        if (it->is_plain && it->least != SXM_NEVER && it == sxm_behind_names(it))
            search->plain[search->plain_count++] = it;
    }
    unsigned char *bottom = run->arena->bottom;
    for (search->most_decisions = 16; sxm_goes_on(run); run->arena->bottom = bottom) {
        search->round++;
        search->doubts = 0;
        sxm_start_evaluation(run, !definition->numbers_names);
        run->now.wish.limit = search->longest;
        for (const sxm_datum *text; (text = sxm_next_text(run)) != NULL;) {
            if (!run->now.dump) {
                sxm_consider_text(run, text);
                continue;
            }
            sxm_confirm_text(run);
            if (sought && !run->now.is_doubtful) return LIB_OK;
        }
        if (sxm_goes_on(run) && !run->is_cut && !search->doubts)
            return sought ? LIB_REJECTED : LIB_OK;
        if (run->is_cut && search->most_decisions < UINT32_MAX / 2) search->most_decisions *= 2;
        if (search->doubts && search->guess_room < SXM_ENDLESS / 2)
            search->guess_room += search->guess_room / 2 + 1;
    }
    return sxm_why_stopped(run);
}

static bool sxm_comes_before(const sxm_datum *one, const sxm_datum *other) {
    if (one->number != other->number) return one->number < other->number;
    int32_t at = 0;
    while (at < one->number && one->a.bytes[at] == other->a.bytes[at]) at++;
    return (uint8_t)one->a.bytes[at] < (uint8_t)other->a.bytes[at];
}

// Merges runs of 1, 2, 4 and so on.
static sxm_member *sxm_sort_members(sxm_member *list) {
    for (size_t width = 1, merges = 2; merges > 1; width *= 2) {
        sxm_member *right = list, **end = &list;
        for (merges = 0; right; merges++) {
            sxm_member *left = right;
            size_t lefts = 0, rights = width;
            for (; lefts < width && right; lefts++) right = right->next;
            while (lefts || (rights && right)) {
                bool is_left =
                    lefts && (!rights || !right || sxm_comes_before(&left->text, &right->text));
                sxm_member **taken = is_left ? &left : &right, *member = *taken;
                --*(is_left ? &lefts : &rights);
                *taken = member->next;
                *end = member;
                end = &member->next;
            }
        }
        *end = NULL;
    }
    return list;
}

LIB_API lib_status sxm_enumerate(sxm_generator *generator, size_t longest, uint64_t steps,
                                 lib_write write, void *context, lib_error *error) {
    sxm_evaluation *run = sxm_new_evaluation(generator, steps, error);
    if (!run) return LIB_OUT_OF_MEMORY;
    sxm_search search;
    lib_status status = sxm_search_language(run, &search, NULL, longest);
    if (status && status != LIB_OUT_OF_STEPS) return status;
    lib_output out = {write, context, false};
    for (const sxm_member *member = sxm_sort_members(search.language.first);
         member && write && !out.failed; member = member->next)
        out.failed =
            !member->round && !write(context, member->text.a.bytes, (size_t)member->text.number);
    return out.failed ? lib_finish_output(&out, error) : status;
}

LIB_API lib_status sxm_contains(sxm_generator *generator, const char *text, size_t length,
                                uint64_t steps, lib_error *error) {
    sxm_evaluation *run = sxm_new_evaluation(generator, steps, error);
    if (!run) return LIB_OUT_OF_MEMORY;
    sxm_search search;
    lib_status status = sxm_search_language(run, &search, text ? text : "", length);
    return status == LIB_REJECTED
               ? lib_fail_plain(error, status, "this text is not in the language")
               : status;
}
