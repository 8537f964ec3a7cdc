// The EULER machine: its instructions and its state.
//
// The buffer holds the source, the code, and then the cells: the stack grows up through them and
// the heap grows down. A frame is the procedure, the way back, the formals, and then the blocks and
// the waiting operands. A block is a marker and its variables. The compiler knows how deep the
// stack is at every instruction, so operands have fixed slots and there is no stack pointer.
#pragma once
#include "../../../common/error.h"
#include "values.h"

typedef enum wwe_operation {
    // On a designator: a variable or the item in the slot, and then `count` subscripts.
    WWE_FETCH,
    WWE_FETCH_TWICE, // a formal as an operand
    WWE_FOLLOW,      // the same, but it never calls
    WWE_REFER,
    WWE_ASSIGN, // the value is on top
    WWE_CALL,   // the arguments are on top
    // Operands.
    WWE_CONSTANT,
    WWE_MAKE_LABEL,
    WWE_MAKE_PROCEDURE, // then jumps over its head and its body
    WWE_MAKE_LIST,      // of all from the slot up
    WWE_IN,
    // Control.
    WWE_BEGIN, // the slot becomes a marker, and the variables follow
    WWE_END_BLOCK,
    WWE_JUMP,
    WWE_BRANCH, // jumps if the logical in the slot equals `count`, and leaves it there
    WWE_GOTO,
    WWE_GOTO_HERE, // to a label in the same frame
    WWE_RETURN,
    WWE_HALT,
    WWE_HEAD, // not run: its slot is the first above the formals, its operand the marker around it
    WWE_NATIVE_HEAD,
    // Operators on the slot.
    WWE_OUT,
    WWE_IS, // `count` is the type
    WWE_LENGTH,
    WWE_TAIL,
    WWE_NOT,
    WWE_REAL,
    WWE_TO_LOGICAL,
    WWE_UNDEFINED_LIST,
    WWE_ABS,
    WWE_INTEGER,
    WWE_PLUS,
    WWE_NEGATE,
    // Operators on the slot and the next.
    WWE_ADD,
    WWE_SUBTRACT,
    WWE_MULTIPLY,
    WWE_DIVIDE,
    WWE_DIV,
    WWE_MOD,
    WWE_IS_EQUAL,
    WWE_IS_UNEQUAL,
    WWE_IS_LESS,
    WWE_IS_AT_MOST,
    WWE_IS_AT_LEAST,
    WWE_IS_GREATER,
    WWE_MIN,
    WWE_MAX,
    WWE_POWER,
    WWE_JOIN,
    WWE_OPERATION_COUNT
} wwe_operation;

// The frame that a variable or a label belongs to.
typedef enum wwe_base {
    WWE_IN_FRAME,
    WWE_IN_PROGRAM, // the outermost block, which never ends
    WWE_IN_PARENT,  // the frame in which the running procedure was written
    WWE_IN_ANCESTOR,
    WWE_IN_SLOT // no variable, but an item that was computed
} wwe_base;

// For a variable or a label, the low half of the operand is its slot or its number. The high half
// is its block's marker, or in another frame the number of scopes to go out. A jump's operand is
// its target.
typedef struct wwe_instruction {
    uint8_t operation;
    uint8_t shortcut; // what the fast path does here
    uint8_t base, count;
    uint16_t slot; // of the first operand, and of the result
    uint16_t top;  // the slots in use before the instruction
    union {
        wwe_bits constant;
        struct {
            uint32_t operand, place; // the place in the source is for errors
        } general;
    } with;
} wwe_instruction;

#define WWE_MOST_SLOTS 65000u
#define WWE_FIRST_FORMAL 2u
// The code starts with the call and the halt that wwe_call uses.
#define WWE_HOST_CALL 0u

// The way back is the calling instruction, two flags, and the parent frame.
#define WWE_FETCH_AGAIN 0x100000ul // the first of a formal's two fetches made this call
#define WWE_ORPHAN 0x200000ul      // the block around the procedure has ended
#define WWE_PARENT_SHIFT 22

struct wwe_euler {
    wwe_host host;
    const char *text;
    size_t length;
    wwe_instruction *code;
    uint32_t *labels; // the instruction of each
    uint32_t *names;  // the place of each variable of the outermost block
    uint32_t native_count, name_count, start;

    wwe_bits *cells;
    uint32_t end;             // of the cells
    uint32_t widest;          // no frame needs more cells
    uint32_t frame_limit;     // a frame may start up to here
    uint32_t heap_limit;      // the heap may grow down to here
    uint32_t heap, survivors; // where it starts now, and where it did after the last collection
    uint32_t wanted_cells, wanted_frame; // by an instruction that found no room
    uint32_t most_cells;
    size_t fixed_size, loading_peak;

    uint32_t pc, frame;
    uint64_t steps;
    bool fetches_again; // the instruction has its item, and has one FETCH left to do
    bool running, halted, paused;
    bool starved; // the host has made a value that did not fit
    lib_status status;
    lib_error *error;
    wwe_bits culprit; // a number to end the message with, once the C stack is shallow again
};

LIB_INLINE uint32_t wwe_operand(const wwe_instruction *instruction) {
    return instruction->with.general.operand;
}

LIB_INLINE uint32_t wwe_top(const wwe_euler *euler) {
    const wwe_instruction *instruction = &euler->code[euler->pc];
    return euler->frame + (euler->fetches_again ? instruction->slot + 1u : instruction->top);
}

// The frame of the caller, whose instruction goes to `*pc`.
static uint32_t wwe_caller(const wwe_euler *euler, uint32_t frame, uint32_t *pc) {
    *pc = (uint32_t)(euler->cells[frame + 1] & WWE_MOST_INDICES);
    return frame - euler->code[*pc].slot;
}

// Ends the run. Its place is added later.
LIB_PRINTF(2) static void wwe_fault(wwe_euler *euler, const char *format, ...) {
    lib_output out = lib_message(euler->error);
    euler->status = lib_fail_plain(euler->error, LIB_REJECTED, "");
    va_list arguments;
    va_start(arguments, format);
    lib_print_list(&out, format, arguments);
    va_end(arguments);
}
