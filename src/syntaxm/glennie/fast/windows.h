// Narrowing the window of a situation. Any level is a valid place for that. The choice decides only
// how many rows there are, and how often a text crosses from one window to another.
#pragma once
#include "rows.h"

#if LIB_FAST

// A window holds up to about this many calls. Tests lower it.
#ifndef SXM_WINDOW
#define SXM_WINDOW 24
#endif

// In a table of this many rows the window is narrow, so that they are shared more.
enum { SXM_MANY_ROWS = 4096, SXM_NARROW_WINDOW = SXM_WINDOW / 4 };

// How many of the first `count` calls are of this recognizer?
static size_t sxm_count_calls(const sxm_open_call *calls, size_t count, uint16_t recognizer) {
    size_t found = 0;
    for (size_t i = 0; i < count; i++) {
        if (calls[i].recognizer == recognizer) found++;
    }
    return found;
}

// The call at which the window should start from now on, or 0 to leave it as it is.
static size_t sxm_new_window_start(const sxm_automaton *automaton) {
    const sxm_open_call *calls = automaton->situation.calls;
    size_t count = automaton->situation.call_count;
    size_t widest = automaton->row_count < SXM_MANY_ROWS ? SXM_WINDOW : SXM_NARROW_WINDOW;
    for (size_t i = 1; i < count; i++) {
        // A window starts with a level, and needs a slot 0 of its own.
        uint16_t recognizer = calls[i].recognizer;
        if (recognizer == SXM_NO_LEVEL || calls[i].slot == 0) continue;

        // One that is too wide is halved.
        if (count > widest && i >= count / 2) return i;

        // A recognizer may be in it twice, so that the items of a list do not each move the window
        // to and fro. At its third call, the window moves to its second.
        bool is_repeated = sxm_count_calls(calls, i, recognizer) > 0;
        if (is_repeated && sxm_count_calls(calls, count, recognizer) > 2) return i;
    }
    return 0;
}

// Turns an SXM_ADVANCE into an SXM_NARROW, if the situation after it should be split. False if
// there is no room.
static bool sxm_narrow_window(sxm_machine *machine, sxm_transition *move) {
    sxm_automaton *automaton = machine->automaton;
    sxm_situation *inner = &automaton->situation, *outer = &automaton->outer;
    size_t start = sxm_new_window_start(automaton);
    if (!start) return true;

    // The outer part waits at the commonest end of that level: a True exit that gives no marks.
    lib_copy(outer->calls, inner->calls, (start + 1) * sizeof(sxm_open_call));
    outer->step = SXM_TRUE;
    outer->call_count = (uint16_t)(start + 1);
    const sxm_transition *outer_row = sxm_row_for(machine, outer);
    if (!outer_row) return false;
    move->action = SXM_NARROW;
    move->with.outer_row = sxm_offset_of_row(automaton, outer_row);
    move->call_slot = (uint8_t)inner->calls[start].slot;

    // The inner part forgets who called it, so that all callers share its rows.
    inner->call_count = (uint16_t)(inner->call_count - start);
    for (size_t i = 0; i < inner->call_count; i++) {
        inner->calls[i] = inner->calls[start + i];
        inner->calls[i].slot -= move->call_slot;
    }
    inner->calls[0].step = 0;
    inner->calls[0].marks = inner->calls[0].given = 0;
    return true;
}

// The row in which a waiting situation goes on after any other end of its level; or NULL.
static sxm_transition *sxm_row_after_exit(sxm_machine *machine, const sxm_transition *outer_row,
                                          const sxm_transition *move) {
    sxm_situation *outer = sxm_situation_of(machine->automaton, outer_row);
    outer->step = move->action == SXM_LEAVE_TRUE ? SXM_TRUE : SXM_FALSE;
    outer->given = move->with.given;
    return sxm_row_for(machine, outer);
}

#endif
