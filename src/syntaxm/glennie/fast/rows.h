// The table in the buffer: making it, finding the row of a situation, and giving it up.
#pragma once
#include "columns.h"

#if LIB_FAST

// The table may grow only with the texts seen, so that building it never costs much more than the
// plain machine would. These are in bytes.
#define SXM_TABLE_ALLOWANCE 0x20000ul // 128 KiB
#define SXM_TABLE_PER_BYTE_SEEN 32u
#define SXM_LARGEST_TABLE 0x4000000ul // 64 MiB, so the offset of a row fits in 32 bits

// Makes room for `needed` bytes of rows and more, by moving the output tape up.
static bool sxm_widen_table(sxm_machine *machine, size_t needed) {
    size_t size = (size_t)(machine->floor - (unsigned char *)machine->automaton);
    uint64_t allowed = SXM_TABLE_ALLOWANCE + SXM_TABLE_PER_BYTE_SEEN * machine->bytes_seen;
    if (allowed > SXM_LARGEST_TABLE) allowed = SXM_LARGEST_TABLE;
    if (size > allowed) return false;

    size_t more = lib_aligned(needed + size / 2);
    if (!lib_arena_claim(&machine->arena, more, 1, false)) return false;
    sxm_tape *tape = &machine->output;
    LIB_ASSERT((void *)tape->items == machine->floor);
    machine->floor += more;
    lib_move(machine->floor, tape->items, tape->count * sizeof(sxm_item));
    tape->items = (sxm_item *)(void *)machine->floor;
    return true;
}

// The row of a situation, in which nothing is worked out if it is new; or NULL if there is no room.
static sxm_transition *sxm_row_for(sxm_machine *machine, const sxm_situation *situation) {
    sxm_automaton *automaton = machine->automaton;
    size_t length = offsetof(sxm_situation, calls) + situation->call_count * sizeof(sxm_open_call);
    lib_table_key **link = lib_table_find(&automaton->rows, situation, length);
    if (!*link) {
        size_t head = sizeof(lib_table_key) + automaton->column_count * sizeof(sxm_transition);
        size_t size = lib_aligned(head + length);
        size_t room = (size_t)(machine->floor - automaton->free_row);
        if (size > room && !sxm_widen_table(machine, size)) return NULL;

        unsigned char *record = automaton->free_row;
        automaton->free_row += size;
        automaton->row_count++;
        lib_fill(record, 0, head);
        lib_copy(record + head, situation, length);
        lib_table_enter(link, (lib_table_key *)(void *)record, record + head, length);
    }
    return (sxm_transition *)(void *)(*link + 1);
}

// Copies a row's situation to where it can be changed.
static sxm_situation *sxm_situation_of(sxm_automaton *automaton, const sxm_transition *row) {
    const lib_table_key *key = (const lib_table_key *)(const void *)row - 1;
    lib_copy(&automaton->situation, key->bytes, key->length);
    return &automaton->situation;
}

// Moves and slots name a row by its offset, which is smaller than a pointer and is never 0.
static uint32_t sxm_offset_of_row(const sxm_automaton *automaton, const sxm_transition *row) {
    return (uint32_t)((const char *)row - (const char *)automaton);
}

LIB_INLINE sxm_transition *sxm_row_at(sxm_automaton *automaton, uint32_t offset) {
    return (sxm_transition *)(void *)((char *)automaton + offset);
}

// Gives the table's room back to the texts, and frees whatever lies beyond it.
static void sxm_drop_automaton(sxm_machine *machine) {
    if (!machine->automaton) return;
    machine->floor = (unsigned char *)machine->automaton;
    machine->automaton = NULL;
    lib_release(&machine->arena, machine->floor);
}

// Makes a table, with the row in which every text starts if there is room for that.
static void sxm_make_automaton(sxm_machine *machine, bool writes) {
    LIB_ASSERT(!machine->automaton && machine->arena.bottom == machine->floor);
    sxm_automaton *automaton = LIB_TAKE(&machine->arena, sxm_automaton, 1);
    if (!automaton) return;
    machine->automaton = automaton;
    machine->floor = automaton->free_row = machine->arena.bottom;
    machine->output = sxm_new_tape(&machine->arena);
    automaton->writes = writes;
    sxm_find_columns(automaton, &machine->program);
    if (automaton->has_too_many_cuts) return;

    sxm_situation *start = &automaton->situation;
    start->step = SXM_FIRST_STEP;
    start->calls[0].recognizer = SXM_FIRST_STEP;
    start->call_count = 1;
    automaton->first_row = sxm_row_for(machine, start);
}

#endif
