// Blind alleys (6.2.3). The report does not say what follows one. Our machine goes back to the
// latest choice that has a possibility left, and takes that.
#pragma once
#include "delays.h"

// Notes the present state as one to come back to. `size` is that of a struct that starts with an
// sxm_retreat; the rest of it is zeroed. Returns that struct, or NULL.
static void *sxm_push_retreat(sxm_evaluation *run, size_t size, sxm_retry *retry) {
    LIB_ASSERT(size >= sizeof(sxm_retreat));
    sxm_retreat *retreat = (sxm_retreat *)sxm_claim(run, size);
    if (!retreat) return NULL;
    lib_fill(retreat + 1, 0, size - sizeof *retreat);
    retreat->below = run->retreat;
    retreat->end = run->arena->bottom;
    retreat->retry = retry;
    retreat->tries = 0;
    retreat->saved = run->now;

    run->retreat = retreat;
    run->spare_frames = NULL;
    return retreat;
}

// Pushes a retreat, and makes the machine go to it for the first possibility as for any other.
static void *sxm_branch_out(sxm_evaluation *run, size_t size, sxm_retry *retry) {
    void *retreat = sxm_push_retreat(run, size, retry);
    sxm_meet_blind_alley(run);
    return retreat;
}

// Puts the machine back as it was at a retreat, but with neither control nor value.
LIB_INLINE void sxm_go_back(sxm_evaluation *run, const sxm_retreat *retreat) {
    // The trail itself lies in the memory that is freed.
    for (const sxm_change *it = run->now.trail; it != retreat->saved.trail; it = it->earlier)
        it->delayed->datum.number = it->progress;
    lib_release(run->arena, retreat->end);
    run->spare_frames = NULL;

    run->now = retreat->saved;
    sxm_meet_blind_alley(run);
}

// One step out of a blind alley: the latest retreat takes its next possibility, or else is dropped.
static void sxm_retreat_once(sxm_evaluation *run) {
    LIB_ASSERT(sxm_is_in_blind_alley(run) && run->retreat != NULL);
    if (run->retreat->tries && run->viewpoint->skip_retreats) run->viewpoint->skip_retreats(run);

    sxm_retreat *retreat = run->retreat;
    sxm_go_back(run, retreat);
    retreat->retry(run, retreat);
    retreat->tries++;
    if (sxm_is_in_blind_alley(run)) run->retreat = retreat->below;
}
