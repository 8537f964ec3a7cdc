// An instance of the EULER machine, and the buffer that it lives in:
//
//     | wwe_euler | source | labels | names | code | cells |
//
// A cell has 64 bits. The stack grows up through the cells, and the heap grows down:
//
//     | stack -->       :              :     free     :       <-- newer | older objects |
//     0   ^ frame       ^ frame_limit  ^ + widest     ^ heap_limit      ^ survivors     ^ end
//                                                           ^ heap
//
// An instruction that would pass one of the two limits does nothing but set `needs_room`. Then
// room.h moves the limits, and the instruction runs again.
#pragma once
#include "instructions.h"

struct wwe_euler {
    // The program.
    wwe_host host;
    const char *text;
    size_t length;
    wwe_instruction *code;
    uint32_t start;   // the program's first instruction
    uint32_t *labels; // the instruction of each
    uint32_t *names;  // the place in the text of each variable of the outermost block
    uint32_t native_count, name_count;

    // The cells.
    wwe_bits *cells;
    uint32_t widest;      // no frame needs more cells
    uint32_t frame_limit; // a frame may start up to here
    uint32_t heap_limit;  // the heap may grow down to here
    uint32_t heap;        // the newest object
    uint32_t survivors;   // where the heap started after the last collection
    uint32_t end;

    // The registers.
    uint32_t pc, frame;
    uint64_t steps;     // that are left of the budget
    bool fetches_again; // the instruction has its item in its slot, and has one FETCH left to do

    // Why the machine stops.
    lib_status status;
    lib_error *error;
    bool has_halted;
    bool needs_room;
    uint32_t wanted_cells, wanted_frame; // the size of an object, or the start of a frame

    // What the host is doing.
    bool is_running;
    bool is_paused;  // the next wwe_run goes on from the registers
    bool is_starved; // the host has made a value that did not fit

    // For wwe_euler_peak.
    uint32_t most_cells;
    size_t fixed_size, loading_peak;
};

LIB_INLINE bool wwe_has_stopped(const wwe_euler *euler) {
    return euler->status != LIB_OK || euler->has_halted || euler->needs_room;
}

// The first cell above those that the stack holds values in.
LIB_INLINE uint32_t wwe_first_free_cell(const wwe_euler *euler) {
    const wwe_instruction *instruction = &euler->code[euler->pc];
    return euler->frame + (euler->fetches_again ? instruction->slot + 1u : instruction->top);
}

// The first cell that the stack cannot reach within its limit.
LIB_INLINE uint32_t wwe_stack_end(const wwe_euler *euler) {
    return euler->frame_limit + euler->widest;
}

LIB_INLINE size_t wwe_bytes_in(uint32_t cell_count) {
    return (size_t)cell_count * sizeof(wwe_bits);
}

LIB_INLINE uint32_t wwe_least(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

LIB_INLINE uint32_t wwe_greatest(uint32_t a, uint32_t b) {
    return a > b ? a : b;
}
