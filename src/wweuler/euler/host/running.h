// The host starts a run or a call, and goes on with one that has used its steps.
#pragma once
#include "execution.h"
#include "stops.h"

static void wwe_restart(wwe_euler *euler, uint32_t pc) {
    euler->pc = pc;
    euler->frame = 0;
    euler->fetches_again = false;
    euler->has_halted = false;
}

static lib_status wwe_refuse_nested_run(lib_error *error) {
    return lib_fail_plain(error, LIB_INVALID,
                          "a native function cannot run its own instance: let it return first");
}

LIB_API lib_status wwe_run(wwe_euler *euler, uint64_t steps, wwe_value *result, lib_error *error) {
    if (euler->is_running) return wwe_refuse_nested_run(error);
    if (!euler->is_paused) wwe_restart(euler, euler->start);
    euler->steps = steps;
    euler->error = error;
    euler->status = LIB_OK;
    if (wwe_host_has_used_room(euler)) wwe_ask_for_collection(euler);

    euler->is_running = true;
    wwe_execute(euler);
    euler->is_running = false;
    euler->is_starved = false;
    euler->is_paused = euler->status == LIB_OUT_OF_STEPS;
    LIB_ASSERT(!euler->needs_room);

    if (euler->status != LIB_OK) {
        if (result) result->bits = WWE_UNDEF;
        wwe_explain_stop(euler, error);
        return euler->status;
    }
    LIB_ASSERT(euler->frame == 0);
    if (result) result->bits = euler->cells[euler->code[euler->pc].slot];
    return LIB_OK;
}

// Makes the procedure and its arguments the operands of the host's call. They may be the only way
// to their objects, so they go onto the stack before any collection, even beyond its limit.
static void wwe_pass_arguments(wwe_euler *euler, wwe_value procedure, const wwe_value *arguments,
                               uint32_t count) {
    wwe_instruction *call = &euler->code[WWE_HOST_CALL];
    uint32_t top = call->slot + 1u + count;
    if (top > euler->heap) euler->is_starved = true;
    if (euler->is_starved) {
        call->top = call->slot;
        return;
    }

    wwe_bits *operands = euler->cells + call->slot;
    call->top = (uint16_t)top;
    lib_unpoison(operands, wwe_bytes_in(1 + count));
    operands[0] = procedure.bits;
    for (uint32_t i = 0; i < count; i++) operands[1 + i] = arguments[i].bits;
}

LIB_API lib_status wwe_call(wwe_euler *euler, wwe_value procedure, const wwe_value *arguments,
                            size_t count, uint64_t steps, wwe_value *result, lib_error *error) {
    if (euler->is_running) return wwe_refuse_nested_run(error);
    unsigned most = WWE_MOST_SLOTS - euler->code[WWE_HOST_CALL].slot;
    if (count > most) {
        return lib_fail(error, LIB_LIMIT, "a call has at most %u arguments: pass them as a list",
                        most);
    }

    wwe_restart(euler, WWE_HOST_CALL);
    wwe_pass_arguments(euler, procedure, arguments, (uint32_t)count);
    euler->is_paused = true;
    return wwe_run(euler, steps, result, error);
}

LIB_API size_t wwe_euler_peak(const wwe_euler *euler) {
    size_t running = euler->fixed_size + wwe_bytes_in(euler->most_cells);
    return running > euler->loading_peak ? running : euler->loading_peak;
}
