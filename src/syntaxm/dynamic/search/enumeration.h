// Listing the set of strings of 6.4 up to a length, or asking whether it holds one text.
//
// A round runs the machine through all its possibilities, within bounds that make it end. A round
// that met no bound has found the whole set. Otherwise the next one has wider bounds.
#pragma once
#include "../machine/running.h"
#include "demand.h"

// ---- A text is found lazily, so it stands only if each operand that it did not need has some
// value too: as in 6.4, an emptyset anywhere makes the whole empty. So the machine gives each text
// twice: to sxm_consider_text, and after it has worked those operands out, to sxm_confirm_text.

// The member of the language for a text; NULL if it does not count.
static sxm_member *sxm_member_for(sxm_searcher *searcher, const sxm_datum *text) {
    sxm_evaluation *run = &searcher->run;
    if (!sxm_fits(searcher, text)) return NULL;
    if (searcher->sought && text->number != searcher->longest) return NULL;
    sxm_datum flat = {SXM_TEXT, text->number, {sxm_flatten(run, text)}, NULL};
    if (!sxm_goes_on(run)) return NULL;
    return sxm_enter_text(searcher, &searcher->language, &flat, &sxm_emptystring);
}

// If the text is news, the machine turns to normal evaluation, and so works out what is pending.
static void sxm_consider_text(sxm_searcher *searcher, const sxm_datum *text) {
    sxm_evaluation *run = &searcher->run;
    sxm_member *member = sxm_member_for(searcher, text);
    bool is_doubtful = run->now.tally.search.is_doubtful;
    if (!member || member->is_sure || (is_doubtful && member->doubted_in == searcher->round)) {
        sxm_meet_blind_alley(run);
        return;
    }

    searcher->candidate.member = member;
    searcher->candidate.retreat = run->retreat;
    searcher->candidate.was_cut = run->is_cut;
    run->now.tally.search.is_confirming = true;
    run->now.is_lazy = false;
    sxm_demand_anything(&run->now.wish.demand);
}

// All that was pending has a value. Returns true if the text is now sure.
static bool sxm_confirm_text(sxm_searcher *searcher) {
    sxm_evaluation *run = &searcher->run;
    sxm_member *member = searcher->candidate.member;
    if (run->now.tally.search.is_doubtful) {
        member->doubted_in = searcher->round;
        searcher->doubts++;
    } else {
        member->is_sure = true;
        if (member->doubted_in == searcher->round) searcher->doubts--;
    }

    // One way to confirm it is enough, so the others are dropped, and were not missed.
    run->retreat = searcher->candidate.retreat;
    run->is_cut = searcher->candidate.was_cut;
    sxm_meet_blind_alley(run);
    return member->is_sure;
}

// ---- Rounds

// True if it has found the text that is sought.
static bool sxm_search_round(sxm_searcher *searcher) {
    sxm_evaluation *run = &searcher->run;
    searcher->round++;
    searcher->doubts = 0;
    // With `fresh`, the order of evaluation shows in the text, so it must be the normal one.
    sxm_start_evaluation(run, !run->definition->numbers_names);
    sxm_demand whole = {searcher->longest, 0, NULL, NULL};
    run->now.wish.demand = whole;

    for (const sxm_datum *text = sxm_next_text(run); text; text = sxm_next_text(run)) {
        if (!run->now.tally.search.is_confirming) {
            sxm_consider_text(searcher, text);
            continue;
        }
        bool is_sure = sxm_confirm_text(searcher);
        if (is_sure && searcher->sought) return true;
    }
    return false;
}

// Widens the bounds that the last round met. False if it met none.
static bool sxm_widen_bounds(sxm_searcher *searcher) {
    bool is_cut = searcher->run.is_cut, has_doubts = searcher->doubts > 0;
    if (is_cut && searcher->most_decisions < UINT32_MAX / 2) searcher->most_decisions *= 2;
    if (has_doubts && searcher->guess_room < SXM_ENDLESS / 2)
        searcher->guess_room += searcher->guess_room / 2 + 1;
    return is_cut || has_doubts;
}

// Returns NULL, with the error filled in, if memory has run out. A budget of 0 steps is none.
static sxm_searcher *sxm_new_searcher(const sxm_definition *definition, lib_arena *arena,
                                      uint64_t steps, lib_error *error) {
    sxm_searcher *searcher = LIB_TAKE(arena, sxm_searcher, 1);
    if (!searcher) {
        lib_fail_memory(error);
        return NULL;
    }
    sxm_open_evaluation(&searcher->run, &sxm_as_set_of_strings, definition, arena, steps, error);
    return searcher;
}

// Finds all texts up to `longest` bytes; or, unless `sought` is NULL, the one of that length.
// LIB_REJECTED, which leaves the error alone, means that it is not in the language.
static lib_status sxm_search_language(sxm_searcher *searcher, const char *sought, size_t longest) {
    const uint32_t first_most_decisions = 16;
    sxm_evaluation *run = &searcher->run;
    if (sxm_is_too_long(longest)) {
        return lib_fail_plain(run->failure.error, LIB_LIMIT,
                              "the text is too long: a search is for texts under 256 MiB");
    }
    searcher->sought = sought;
    searcher->longest = (int32_t)longest;
    searcher->guess_room = searcher->longest;
    searcher->most_decisions = first_most_decisions;
    sxm_start_sets(searcher);

    unsigned char *bottom = run->arena->bottom;
    while (sxm_goes_on(run)) {
        if (sxm_search_round(searcher)) return LIB_OK;
        if (sxm_goes_on(run) && !sxm_widen_bounds(searcher)) return sought ? LIB_REJECTED : LIB_OK;
        lib_release(run->arena, bottom);
    }
    return sxm_why_stopped(run);
}

LIB_API lib_status sxm_enumerate(sxm_generator *generator, size_t longest, uint64_t steps,
                                 lib_write write, void *context, lib_error *error) {
    sxm_searcher *searcher =
        sxm_new_searcher(generator->definition, sxm_start_job(generator), steps, error);
    if (!searcher) return LIB_OUT_OF_MEMORY;
    lib_status status = sxm_search_language(searcher, NULL, longest);
    if (status != LIB_OK && status != LIB_OUT_OF_STEPS) return status;
    if (!write) return status;

    // Not through lib_put, as the empty text needs its call too.
    lib_output out = {write, context, false};
    const sxm_member *member = sxm_sort_members(searcher->language.first);
    for (; member && !out.failed; member = member->next) {
        if (member->is_sure)
            out.failed = !write(context, member->text.a.bytes, (size_t)member->text.number);
    }
    return out.failed ? lib_finish_output(&out, error) : status;
}

LIB_API lib_status sxm_contains(sxm_generator *generator, const char *text, size_t length,
                                uint64_t steps, lib_error *error) {
    sxm_searcher *searcher =
        sxm_new_searcher(generator->definition, sxm_start_job(generator), steps, error);
    if (!searcher) return LIB_OUT_OF_MEMORY;
    lib_status status = sxm_search_language(searcher, text ? text : "", length);
    if (status != LIB_REJECTED) return status;
    return lib_fail_plain(error, LIB_REJECTED, "this text is not in the language");
}
