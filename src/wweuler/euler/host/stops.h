// Why and where a run stopped: its error, and the calls that were in progress.
#pragma once
#include "../../../common/error.h"
#include "../../precedence/parser/lexemes.h"
#include "../machine/frames.h"

static uint32_t wwe_call_depth(const wwe_euler *euler) {
    uint32_t depth = 0;
    for (uint32_t frame = euler->frame; frame; frame = wwe_calling_frame(euler, frame)) depth++;
    return depth;
}

// A run stops at a constant only if it could not start, which is no fault of the program's.
static bool wwe_has_place(const wwe_euler *euler, uint32_t pc) {
    return pc >= euler->start && euler->code[pc].operation != WWE_CONSTANT;
}

static void wwe_locate_instruction(const wwe_euler *euler, uint32_t pc, lib_error *error) {
    LIB_ASSERT(wwe_has_place(euler, pc) && euler->code[pc].with.place <= euler->length);
    lib_locate(error, euler->text, (size_t)euler->code[pc].with.place);
}

static void wwe_explain_lack_of_room(const wwe_euler *euler, lib_error *error) {
    const uint32_t suspect_depth = 20;
    uint32_t depth = wwe_call_depth(euler);
    if (depth < suspect_depth) {
        lib_fail_memory(error);
        return;
    }
    lib_fail(error, LIB_OUT_OF_MEMORY,
             "out of memory: the buffer is too small for calls nested %lu deep; "
             "does a recursion never end?",
             (unsigned long)depth);
}

// An instruction that fails writes its own message, but one that meets a limit does not.
static void wwe_explain_stop(const wwe_euler *euler, lib_error *error) {
    if (euler->status == LIB_OUT_OF_STEPS)
        lib_fail_plain(error, LIB_OUT_OF_STEPS, "the program has used all its steps");
    if (euler->status == LIB_OUT_OF_MEMORY) wwe_explain_lack_of_room(euler, error);
    if (wwe_has_place(euler, euler->pc)) wwe_locate_instruction(euler, euler->pc, error);
}

// A call's place is that of the name by which it was made.
static void wwe_put_call(lib_output *out, const wwe_euler *euler, uint32_t pc) {
    if (pc == WWE_HOST_CALL) {
        lib_put_string(out, "  called by the host\n");
        return;
    }
    lib_error place;
    wwe_locate_instruction(euler, pc, &place);
    size_t end = wwe_name_end(euler->text, euler->length, place.offset);
    lib_put_string(out, "  in ");
    lib_put(out, euler->text + place.offset, end - place.offset);
    lib_print(out, ", called at %u:%u\n", place.line, place.column);
}

LIB_API lib_status wwe_write_calls(const wwe_euler *euler, lib_write write, void *context) {
    const uint32_t shown = 10; // at each end
    lib_output out = {write, context, false};
    uint32_t depth = wwe_call_depth(euler), frame = euler->frame;
    uint32_t left_out = depth > 2 * shown + 1 ? depth - 2 * shown : 0;

    for (uint32_t i = 0; i < depth; i++) {
        if (i < shown || i >= shown + left_out) {
            wwe_put_call(&out, euler, wwe_calling_instruction(euler->cells + frame));
        } else if (i == shown) {
            lib_print(&out, "  ... %lu more calls\n", (unsigned long)left_out);
        }
        frame = wwe_calling_frame(euler, frame);
    }
    return lib_finish_output(&out, NULL);
}
