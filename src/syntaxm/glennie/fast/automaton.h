// The fast path: the machine's moves, worked out once each and kept in a table.
//
// What the machine does until it next takes a character depends only on that character and on its
// situation: the step, the marks and the top of the push-down list. So each situation that a text
// reaches gets a row of moves, and most characters then cost one look-up, whatever calls and failed
// alternatives lie between them. The places on the tapes that a False exit needs are kept apart,
// in slots, and every move fills one slot whether or not it is wanted, which saves a branch.
//
// The automaton remembers no results and explains no failures. It gives up where those are needed,
// or where memory is short, and the plain machine starts afresh.
#pragma once
#include "../machine/machine.h"

#if LIB_FAST

// The bytes that a machine must have been given before the table is worth building.
#ifndef SXM_AUTOMATON_FROM
#define SXM_AUTOMATON_FROM 2048
#endif
// A situation holds the top of the push-down list, up to about this many calls.
#ifndef SXM_WINDOW
#define SXM_WINDOW 24
#endif

enum {
    SXM_MOST_CALLS = 120,     // in a situation, while a move is worked out
    SXM_MOST_CUTS = 256,      // between ranges of characters beyond ASCII
    SXM_MANY_ROWS = 4096,     // from here on the window is narrow, so that rows are shared more
    SXM_MOST_REREADING = 16,  // times the text; beyond that, results must be remembered
    SXM_TAPE_HEADROOM = 256,  // items
    SXM_RUN_CHECK = 16,       // bytes between two looks at whether the row has stayed the same
    SXM_NOT_ASCII_COLUMN = 0, // its moves stay unknown, which leaves the inner loop
    SXM_END_COLUMN = 1
};

// An entry of the push-down list. A chain that is partly read has one too.
typedef struct sxm_call {
    uint16_t step, recognizer; // the second is 0 unless it makes a level
    uint32_t slot, marks, given;
} sxm_call;

typedef struct sxm_situation {
    uint16_t step, call_count;
    uint32_t chain_read, marks, given;
    sxm_call calls[SXM_MOST_CALLS];
} sxm_situation;

typedef enum sxm_action {
    SXM_UNKNOWN,
    SXM_ADVANCE,     // take the character
    SXM_NARROW,      // take it, and stack the situation `argument`, which is slots up to `operand`
    SXM_WRITE_NAME,  // the naming at `argument` in the pool, for the level at slot `operand`
    SXM_GO_BACK,     // to slot `operand`
    SXM_LEAVE_WINDOW // by the exit `operand`, with the marks `argument` for the caller
} sxm_action;

// A row of moves has its lib_table_key before it in memory, and its situation after it.
typedef struct sxm_transition {
    struct sxm_transition *next;
    uint32_t argument;
    uint8_t action, slot, operand, copies;
} sxm_transition;

typedef struct sxm_slot {
    uint32_t position, written, values;
    uint32_t outer_row, outer_slots; // in slot 0 of a window: what lies under it
} sxm_slot;

// It lies at the floor of the buffer. Then come its rows, up to `end`, and the output tape.
typedef struct sxm_automaton {
    uint16_t ascii_columns[256];  // as offsets in bytes
    uint32_t cuts[SXM_MOST_CUTS]; // in order; each starts a column
    size_t cut_count, first_cut_column, column_count, row_count;
    bool writes, usable;
    unsigned char *free, *end;
    lib_table_key *rows;
    sxm_transition *first_row;
    sxm_situation situation, outer;
} sxm_automaton;

// ---- Columns: ranges of characters that no comparator tells apart

static size_t sxm_cuts_up_to(const sxm_automaton *automaton, uint32_t code) {
    size_t low = 0, high = automaton->cut_count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (automaton->cuts[middle] <= code) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static void sxm_cut_before(sxm_automaton *automaton, uint32_t code) {
    if (code <= 0x80) {
        automaton->ascii_columns[code] = code < 0x80;
        return;
    }
    size_t at = sxm_cuts_up_to(automaton, code);
    uint32_t *cuts = automaton->cuts;
    if (at && cuts[at - 1] == code) return;
    if (automaton->cut_count == SXM_MOST_CUTS) {
        automaton->usable = false;
        return;
    }
    lib_move(cuts + at + 1, cuts + at, (automaton->cut_count++ - at) * sizeof *cuts);
    cuts[at] = code;
}

static void sxm_find_columns(sxm_automaton *automaton, const sxm_program *program) {
    for (size_t i = SXM_FIRST_STEP; i < program->step_count; i++) {
        const sxm_step *step = &program->steps[i];
        if (step->function != SXM_CHAIN && step->function != SXM_CLASS) continue;
        sxm_bytes body = sxm_body(program->pool, step->data);
        for (size_t at = step->function == SXM_CLASS; at < body.length;) {
            uint32_t low, high;
            if (step->function == SXM_CHAIN) {
                low = high = lib_decode(body.start, body.length, &at);
            } else {
                low = sxm_stored_code(body.start + at);
                high = sxm_stored_code(body.start + at + 3);
                at += SXM_RANGE_BYTES;
            }
            sxm_cut_before(automaton, low);
            sxm_cut_before(automaton, high + 1);
        }
    }
    size_t column = SXM_END_COLUMN;
    for (size_t code = 0; code < 0x80; code++) {
        column += code == 0 || automaton->ascii_columns[code];
        automaton->ascii_columns[code] = (uint16_t)(column * sizeof(sxm_transition));
    }
    automaton->first_cut_column = column + 1;
    automaton->column_count = column + 2 + automaton->cut_count;
}

// ---- Rows

// Makes room for rows by moving the output tape up. The table may grow only with the texts seen,
// so that building it never costs much more than the plain machine would.
static bool sxm_widen_table(sxm_machine *machine, size_t needed) {
    sxm_automaton *automaton = machine->automaton;
    sxm_tape *tape = &machine->output;
    size_t size = (size_t)(automaton->end - (unsigned char *)automaton);
    size_t more = lib_aligned(needed + size / 2);
    uint64_t allowed = 0x20000 + 32 * machine->bytes_seen;
    if (size > (allowed < 0x4000000 ? allowed : 0x4000000)) return false;
    if (!lib_arena_claim(&machine->arena, more, 1, false)) return false;
    automaton->end += more;
    lib_move(automaton->end, tape->items, tape->count * sizeof(sxm_item));
    tape->items = (sxm_item *)(void *)automaton->end;
    return true;
}

static sxm_transition *sxm_row_for(sxm_machine *machine, const sxm_situation *situation) {
    sxm_automaton *automaton = machine->automaton;
    size_t length = offsetof(sxm_situation, calls) + situation->call_count * sizeof(sxm_call);
    lib_table_key **link = lib_table_find(&automaton->rows, situation, length);
    if (!*link) {
        size_t head = sizeof(lib_table_key) + automaton->column_count * sizeof(sxm_transition);
        size_t size = lib_aligned(head + length);
        if (size > (size_t)(automaton->end - automaton->free) && !sxm_widen_table(machine, size))
            return NULL;
        unsigned char *record = automaton->free;
        automaton->free += size;
        automaton->row_count++;
        lib_fill(record, 0, head);
        lib_copy(record + head, situation, length);
        lib_table_enter(link, (lib_table_key *)(void *)record, record + head, length);
    }
    return (sxm_transition *)(void *)(*link + 1);
}

static sxm_situation *sxm_situation_of(sxm_automaton *automaton, const sxm_transition *row) {
    const lib_table_key *key = (const lib_table_key *)(const void *)row - 1;
    lib_copy(&automaton->situation, key->bytes, key->length);
    return &automaton->situation;
}

// The call at which the window should start from now on, or 0. A recognizer may be in it twice,
// so that the items of a list do not each move the window to and fro.
static size_t sxm_new_window_start(const sxm_automaton *automaton) {
    const sxm_call *calls = automaton->situation.calls;
    size_t count = automaton->situation.call_count;
    size_t widest = automaton->row_count < SXM_MANY_ROWS ? SXM_WINDOW : SXM_WINDOW / 4;
    for (size_t i = 1; i < count; i++) {
        if (!calls[i].recognizer || !calls[i].slot) continue;
        size_t same = 0;
        for (size_t j = 0; j < count; j++) same += calls[j].recognizer == calls[i].recognizer;
        bool is_second = false;
        for (size_t j = 0; j < i; j++) is_second |= calls[j].recognizer == calls[i].recognizer;
        if ((same > 2 && is_second) || (count > widest && i >= count / 2)) return i;
    }
    return 0;
}

static bool sxm_narrow_window(sxm_machine *machine, sxm_transition *move) {
    sxm_automaton *automaton = machine->automaton;
    sxm_situation *inner = &automaton->situation, *outer = &automaton->outer;
    size_t start = sxm_new_window_start(automaton);
    if (!start) return true;
    lib_copy(outer->calls, inner->calls, (start + 1) * sizeof(sxm_call));
    outer->step = SXM_TRUE;
    outer->call_count = (uint16_t)(start + 1);
    const sxm_transition *row = sxm_row_for(machine, outer);
    if (!row) return false;
    move->action = SXM_NARROW;
    move->argument = (uint32_t)((const unsigned char *)row - (unsigned char *)automaton);
    move->operand = (uint8_t)inner->calls[start].slot;
    inner->call_count = (uint16_t)(inner->call_count - start);
    for (size_t i = 0; i < inner->call_count; i++) {
        inner->calls[i] = inner->calls[start + i];
        inner->calls[i].slot -= move->operand;
    }
    inner->calls[0].step = 0;
    inner->calls[0].marks = inner->calls[0].given = 0;
    return true;
}

// Obeys a comparator, or the next character of a chain. Returns the step to go on with.
static uint16_t sxm_foresee_comparator(const sxm_program *program, sxm_situation *now,
                                       uint32_t code, uint32_t slot, sxm_transition *move) {
    const sxm_step *step = &program->steps[now->step];
    sxm_bytes body = sxm_body(program->pool, step->data);
    size_t read = now->chain_read;
    bool under_way = read > 0;
    bool holds =
        step->function == SXM_CLASS
            ? sxm_in_class(body, code)
            : step->function == SXM_CHAIN && code == lib_decode(body.start, body.length, &read);
    now->chain_read = 0;
    if (!holds) return under_way ? (uint16_t)SXM_FALSE : step->if_false;
    move->action = SXM_ADVANCE;
    move->copies = step->flag;
    if (step->function == SXM_CLASS || read == body.length) {
        if (under_way) now->call_count--;
        return step->if_true;
    }
    sxm_call call = {now->step, 0, slot, now->marks, now->given};
    if (!under_way) now->calls[now->call_count++] = call;
    now->chain_read = (uint32_t)read;
    return now->step;
}

// Obeys the program on the situation alone, until something must be done to a tape.
static LIB_NOINLINE bool sxm_work_out(sxm_machine *machine, const sxm_transition *row,
                                      uint32_t code, sxm_transition *result) {
    const sxm_program *program = &machine->program;
    sxm_situation *now = sxm_situation_of(machine->automaton, row);
    sxm_transition move = {NULL, 0, SXM_UNKNOWN, 0, 0, 0};
    // Calls made in this move share one slot, and their False exits have nothing to undo.
    size_t older_calls = now->call_count;
    uint32_t slot = now->calls[older_calls - 1].slot + 1;
    for (uint32_t patience = 1024 + 8 * (uint32_t)program->step_count; !move.action; patience--) {
        if (!patience || now->call_count == SXM_MOST_CALLS) return false;
        const sxm_step *step = &program->steps[now->step];
        uint16_t next = step->if_true;
        if (step->function >= SXM_CHAIN) {
            next = sxm_foresee_comparator(program, now, code, slot, &move);
        } else if (step->function == SXM_CALL || step->function == SXM_TRY) {
            uint16_t recognizer = step->function == SXM_CALL ? step->data : (uint16_t)0;
            sxm_call call = {now->step, recognizer, slot, now->marks, now->given};
            now->calls[now->call_count++] = call;
            if (recognizer) now->marks = now->given = 0;
            next = step->data;
        } else if (step->function == SXM_SET_MARK) {
            now->given |= (uint32_t)1 << step->flag;
        } else if (step->function == SXM_TEST_MARK) {
            if (!(now->marks >> step->flag & 1)) next = step->if_false;
        } else if (step->function == SXM_NAMING && machine->automaton->writes) {
            const sxm_call *level = &now->calls[now->call_count - 1];
            while (!level->recognizer) level--;
            move.action = SXM_WRITE_NAME;
            move.operand = (uint8_t)level->slot;
            move.argument = (uint32_t)(sxm_body(program->pool, step->data).start + step->flag -
                                       (const char *)program->pool);
        } else if (step->function <= SXM_TRUE && now->call_count == 1) {
            move.action = SXM_LEAVE_WINDOW;
            move.operand = step->function;
            move.argument = now->given;
        } else if (step->function <= SXM_TRUE) {
            const sxm_call *call = &now->calls[--now->call_count];
            bool holds = step->function == SXM_TRUE, is_older = now->call_count < older_calls;
            next = holds ? program->steps[call->step].if_true : program->steps[call->step].if_false;
            if (!holds || call->recognizer) {
                now->marks = call->marks | (holds ? now->given : 0);
                now->given = call->given;
            }
            if (is_older) older_calls--;
            if (is_older && holds) slot = call[-1].slot + 1;
            if (is_older && !holds) {
                move.action = SXM_GO_BACK;
                move.operand = (uint8_t)call->slot;
            }
        }
        now->step = next;
    }
    move.slot = (uint8_t)slot;
    if (move.action == SXM_ADVANCE && !sxm_narrow_window(machine, &move)) return false;
    if (move.action != SXM_LEAVE_WINDOW && (move.next = sxm_row_for(machine, now)) == NULL)
        return false;
    *result = move;
    return true;
}

// ---- Running

static bool sxm_prepare_automaton(sxm_machine *machine, bool writes) {
    sxm_automaton *automaton = machine->automaton;
    if (!automaton || automaton->writes != writes) {
        machine->automaton = automaton = LIB_TAKE(&machine->arena, sxm_automaton, 1);
        if (!automaton) return false;
        automaton->writes = writes;
        automaton->usable = true;
        automaton->free = automaton->end = machine->arena.bottom;
        sxm_find_columns(automaton, &machine->program);
        automaton->situation.step = automaton->situation.calls[0].recognizer = SXM_FIRST_STEP;
        automaton->situation.call_count = 1;
        machine->output = sxm_new_tape(&machine->arena);
        automaton->first_row = sxm_row_for(machine, &automaton->situation);
    }
    lib_arena_claim(&machine->arena, (size_t)(automaton->end - machine->arena.bottom), 1, false);
    machine->output = sxm_new_tape(&machine->arena);
    return automaton->usable && automaton->first_row;
}

// Slots go down from the top of the arena. A window's worth must be free below `window`.
LIB_INLINE bool sxm_reserve_slots(lib_arena *arena, const sxm_slot *window) {
    const size_t size = (SXM_MOST_CALLS + 2) * sizeof(sxm_slot);
    return (size_t)((const unsigned char *)window - arena->top) >= size ||
           lib_arena_claim(arena, size, 1, true);
}

// Takes the characters that keep to one row, as in a long string. No look-up then waits for the
// one before it.
LIB_INLINE size_t sxm_pass_run(const sxm_transition *row, const uint16_t *columns,
                               const uint8_t *text, size_t position, size_t stop,
                               sxm_slot *window) {
    for (; position < stop; position++) {
        const sxm_transition *move =
            (const sxm_transition *)(const void *)((const char *)row + columns[text[position]]);
        if (move->next != row || move->action != SXM_ADVANCE) break;
        (window - move->slot)->position = (uint32_t)position;
    }
    return position;
}

// Compiled twice, so that matching pays nothing for the output. LIB_LIMIT means no verdict.
LIB_INLINE lib_status sxm_follow_moves(sxm_machine *machine, const bool writes) {
    sxm_automaton *automaton = machine->automaton;
    lib_arena *arena = &machine->arena;
    sxm_tape *tape = &machine->output;
    const uint8_t *text = (const uint8_t *)machine->text;
    const uint16_t *columns = automaton->ascii_columns;
    const size_t length = machine->length;
    sxm_slot *window = LIB_TAKE_SCRATCH(arena, sxm_slot, 1);
    if (!window || !sxm_reserve_slots(arena, window)) return LIB_LIMIT;
    sxm_transition *row = automaton->first_row, *move;
    size_t position = 0, written = 0, values = 0;
    uint64_t reread = 0;
    for (;;) {
        size_t stop = length;
        if (writes) {
            if (tape->capacity - written < SXM_TAPE_HEADROOM) {
                if (!lib_arena_claim(arena, SXM_TAPE_HEADROOM, sizeof(sxm_item), false))
                    return LIB_LIMIT;
                tape->capacity += SXM_TAPE_HEADROOM;
            }
            if (stop - position >= SXM_TAPE_HEADROOM) stop = position + SXM_TAPE_HEADROOM - 1;
        }
        sxm_item *items = tape->items;
        for (const sxm_transition *earlier = automaton->first_row; position < stop; position++) {
            if (!writes && position % SXM_RUN_CHECK == 0) {
                if (row == earlier)
                    position = sxm_pass_run(row, columns, text, position, stop - 1, window);
                earlier = row;
            }
            move = (sxm_transition *)(void *)((char *)row + columns[text[position]]);
            if (LIB_UNLIKELY(move->action != SXM_ADVANCE)) break;
            sxm_slot *slot = window - move->slot;
            row = move->next;
            slot->position = (uint32_t)position;
            if (!writes) continue;
            uint32_t start = (uint32_t)position, copies = move->copies;
            sxm_item character = {"", text[position], start, start + 1, SXM_CHARACTER};
            slot->written = (uint32_t)written;
            slot->values = (uint32_t)values;
            items[written] = character;
            written += copies;
            values += copies;
        }

        size_t end = position + 1;
        uint32_t code = position < length ? text[position] : SXM_END_CODE;
        if (LIB_LIKELY(code < 0x80)) {
            move = (sxm_transition *)(void *)((char *)row + columns[code]);
        } else if (code == SXM_END_CODE) {
            move = row + SXM_END_COLUMN;
        } else {
            size_t after = position;
            code = lib_decode(machine->text, length, &after);
            end = after;
            move = row + automaton->first_cut_column + sxm_cuts_up_to(automaton, code);
        }
        tape->count = written;
        if (move->action == SXM_UNKNOWN && !sxm_work_out(machine, row, code, move))
            return LIB_LIMIT;
        sxm_slot *slot = window - move->slot, *operand = window - move->operand;
        slot->position = (uint32_t)position;
        slot->written = (uint32_t)written;
        slot->values = (uint32_t)values;
        row = move->next;

        if (move->action <= SXM_NARROW) {
            sxm_item character = {"", code, (uint32_t)position, (uint32_t)end, SXM_CHARACTER};
            if (writes && move->copies) tape->items[written++] = character, values++;
            position = end;
            if (move->action == SXM_ADVANCE) continue;
            window = operand;
            window->outer_row = move->argument;
            window->outer_slots = move->operand;
            if (!sxm_reserve_slots(arena, window)) return LIB_LIMIT;
        } else if (writes && move->action == SXM_WRITE_NAME) {
            sxm_item naming = {(const char *)machine->program.pool + move->argument,
                               (uint32_t)(values - operand->values), operand->position,
                               (uint32_t)position, SXM_OPERATOR};
            tape->items[written++] = naming;
            values = (size_t)operand->values + 1;
        } else if (move->action == SXM_GO_BACK) {
            reread += position - operand->position + 1 + (writes ? written - operand->written : 0);
            if (reread / SXM_MOST_REREADING > length) return LIB_LIMIT;
            position = (size_t)operand->position;
            if (writes) written = (size_t)operand->written, values = (size_t)operand->values;
        } else if (!window->outer_row) {
            bool matched = move->operand == SXM_TRUE && sxm_ends_text(machine, position);
            return matched ? LIB_OK : LIB_REJECTED;
        } else {
            row = (sxm_transition *)(void *)((char *)automaton + window->outer_row);
            window += window->outer_slots;
            if (move->operand == SXM_TRUE && !move->argument) continue;
            sxm_situation *outer = sxm_situation_of(automaton, row);
            outer->step = move->operand;
            outer->given = move->argument;
            if ((row = sxm_row_for(machine, outer)) == NULL) return LIB_LIMIT;
        }
    }
}

// Runs the text if that is worth while. LIB_LIMIT leaves it to the plain machine.
static lib_status sxm_run_automaton(sxm_machine *machine, bool writes) {
    machine->bytes_seen += machine->length + 1;
    if (machine->bytes_seen < SXM_AUTOMATON_FROM || machine->step_limit || machine->trace_step ||
        !sxm_prepare_automaton(machine, writes))
        return LIB_LIMIT;
    return writes ? sxm_follow_moves(machine, true) : sxm_follow_moves(machine, false);
}

#endif
