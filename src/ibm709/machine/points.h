// Breakpoints and watchpoints. Each of the machine's `points` is:
//
//     | 1 bit: it is a watchpoint | 15 bits: the address |
#pragma once
#include "../cpu/addressing.h"
#include "../cpu/session.h"

#define IBM709_WATCHES 0100000u

LIB_API bool ibm709_set_point(ibm709_machine *machine, ibm709_stop kind, unsigned address,
                              bool on) {
    LIB_ASSERT(machine->point_count <= IBM709_MOST_POINTS);
    unsigned point = address & machine->last_address;
    if (kind == IBM709_WATCHPOINT) point |= IBM709_WATCHES;
    unsigned at = 0;
    while (at < machine->point_count && machine->points[at] != point) at++;

    bool is_set = at < machine->point_count;
    if (on && !is_set) {
        if (machine->point_count == IBM709_MOST_POINTS) return false;
        machine->points[machine->point_count++] = (uint16_t)point;
    }
    if (!on && is_set) {
        machine->point_count--;
        machine->points[at] = machine->points[machine->point_count];
    }
    return true;
}

// A run that starts at a breakpoint passes it.
static bool ibm709_is_at_breakpoint(const ibm709_machine *machine) {
    for (unsigned i = 0; i < machine->point_count; i++) {
        if (machine->points[i] == (machine->ic & machine->last_address))
            return !machine->passes_breakpoint;
    }
    return false;
}

static void ibm709_note_watched_words(ibm709_machine *machine) {
    for (unsigned i = 0; i < machine->point_count; i++)
        machine->watched[i] = *ibm709_word_at(machine, machine->points[i]);
}

// Stops if a watched word has changed since it was noted.
static void ibm709_check_watches(ibm709_session *session) {
    ibm709_machine *machine = session->machine;
    for (unsigned i = 0; i < machine->point_count; i++) {
        unsigned address = machine->points[i] & ~IBM709_WATCHES;
        if (!(machine->points[i] & IBM709_WATCHES)) continue;
        if (*ibm709_word_at(machine, address) == machine->watched[i]) continue;
        lib_output out = ibm709_stop_for(session, IBM709_WATCHPOINT, "watchpoint: ");
        lib_print(&out, "the word at %05o has changed", address);
    }
    ibm709_note_watched_words(machine);
}
