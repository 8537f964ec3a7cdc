// What the host sees: runs, calls, variables and values.
#pragma once
#include "../../precedence/parser/lexer.h"
#include "../fast/shortcuts.h"

static wwe_value wwe_public(wwe_bits bits) {
    wwe_value value = {bits};
    return value;
}

// ---- Running

static uint32_t wwe_call_depth(const wwe_euler *euler) {
    uint32_t depth = 0;
    for (uint32_t frame = euler->frame, pc = 0; frame; depth++)
        frame = wwe_caller(euler, frame, &pc);
    return depth;
}

static void wwe_execute(wwe_euler *euler) {
    for (;;) {
        if (euler->status == LIB_OUT_OF_MEMORY && wwe_make_room(euler) && !euler->starved)
            euler->status = LIB_OK;
        if (euler->status || euler->halted) return;
#if WWE_HAS_SHORTCUTS
        wwe_run_shortcuts(euler);
        if (!euler->status && !euler->halted) wwe_step(euler);
#else
        wwe_step(euler);
#endif
    }
}

static void wwe_explain_stop(wwe_euler *euler, lib_error *error) {
    lib_output out = lib_message(error);
    if (wwe_is_number(euler->culprit)) wwe_put_real(&out, wwe_number_in(euler->culprit));
    if (euler->status == LIB_OUT_OF_STEPS)
        lib_fail_plain(error, LIB_OUT_OF_STEPS, "the program has used all its steps");
    if (euler->status == LIB_OUT_OF_MEMORY) {
        uint32_t depth = wwe_call_depth(euler);
        lib_fail_memory(error);
        if (depth >= 20)
            lib_print(&out, " for calls nested %lu deep; does a recursion never end?",
                      (unsigned long)depth);
    }
    if (euler->pc >= euler->start && error)
        lib_locate(error, euler->text, (size_t)euler->code[euler->pc].with.general.place);
}

static void wwe_restart(wwe_euler *euler, uint32_t pc) {
    euler->pc = pc;
    euler->frame = 0;
    euler->fetches_again = euler->halted = false;
}

static lib_status wwe_refuse_nested_run(lib_error *error) {
    return lib_fail_plain(error, LIB_INVALID, "this instance is running");
}

LIB_API lib_status wwe_run(wwe_euler *euler, uint64_t steps, wwe_value *result, lib_error *error) {
    if (euler->running) return wwe_refuse_nested_run(error);
    if (!euler->paused) wwe_restart(euler, euler->start);
    euler->steps = steps;
    euler->error = error;
    euler->culprit = WWE_UNDEF;
    // What the host has made since the last run may call for a collection.
    euler->wanted_cells = euler->starved || wwe_top(euler) > euler->frame_limit + euler->widest ||
                          (euler->heap == euler->heap_limit && euler->heap != euler->survivors);
    euler->status = euler->wanted_cells ? LIB_OUT_OF_MEMORY : LIB_OK;
    euler->running = true;
    wwe_execute(euler);
    euler->running = euler->starved = false;
    euler->paused = euler->status == LIB_OUT_OF_STEPS;
    if (result)
        result->bits = euler->status ? WWE_UNDEF : euler->cells[euler->code[euler->pc].slot];
    if (euler->status) wwe_explain_stop(euler, error);
    return euler->status;
}

LIB_API lib_status wwe_call(wwe_euler *euler, wwe_value procedure, const wwe_value *arguments,
                            size_t count, uint64_t steps, wwe_value *result, lib_error *error) {
    if (euler->running) return wwe_refuse_nested_run(error);
    wwe_instruction *call = &euler->code[WWE_HOST_CALL];
    if (count > WWE_MOST_SLOTS - call->slot)
        return lib_fail_plain(error, LIB_LIMIT, "too many arguments");
    wwe_restart(euler, WWE_HOST_CALL);
    euler->paused = true;
    // The arguments may be the only way to their objects, so they go in before any collection.
    uint32_t top = call->slot + 1u + (uint32_t)count;
    if (top > euler->heap) euler->starved = true;
    call->top = euler->starved ? call->slot : (uint16_t)top;
    for (uint32_t i = call->slot; i < call->top; i++)
        euler->cells[i] = i == call->slot ? procedure.bits : arguments[i - call->slot - 1].bits;
    return wwe_run(euler, steps, result, error);
}

static void wwe_put_call(lib_output *out, const wwe_euler *euler, uint32_t pc) {
    if (pc == WWE_HOST_CALL) {
        lib_put_string(out, "  called by the host\n");
        return;
    }
    lib_error place;
    lib_locate(&place, euler->text, (size_t)euler->code[pc].with.general.place);
    lib_put_string(out, "  in ");
    lib_put(out, euler->text + place.offset,
            wwe_name_end(euler->text, euler->length, place.offset) - place.offset);
    lib_print(out, ", called at %u:%u\n", place.line, place.column);
}

LIB_API lib_status wwe_write_calls(const wwe_euler *euler, lib_write write, void *context) {
    const uint32_t shown = 10; // at each end
    lib_output out = {write, context, false};
    uint32_t depth = wwe_call_depth(euler), frame = euler->frame, pc = 0;
    for (uint32_t i = 0; i < depth; i++) {
        frame = wwe_caller(euler, frame, &pc);
        if (i < shown || i + shown >= depth || depth == 2 * shown + 1) {
            wwe_put_call(&out, euler, pc);
        } else if (i == shown) {
            lib_print(&out, "  ... %lu more calls\n", (unsigned long)(depth - 2 * shown));
        }
    }
    return lib_finish_output(&out, NULL);
}

LIB_API size_t wwe_euler_peak(const wwe_euler *euler) {
    size_t running = euler->fixed_size + (size_t)euler->most_cells * sizeof(wwe_bits);
    return running > euler->loading_peak ? running : euler->loading_peak;
}

// ---- Variables

static wwe_bits *wwe_outermost_variable(const wwe_euler *euler, const char *name) {
    for (uint32_t i = euler->name_count; i-- > 0;) {
        size_t start = (size_t)euler->names[i],
               end = wwe_name_end(euler->text, euler->length, start);
        if (wwe_spells(euler->text + start, end - start, name))
            return euler->cells + WWE_FIRST_FORMAL + euler->native_count + i;
    }
    return NULL;
}

LIB_API wwe_value wwe_get(wwe_euler *euler, const char *name) {
    const wwe_bits *variable = wwe_outermost_variable(euler, name);
    return wwe_public(variable ? wwe_lend(euler->cells, *variable) : WWE_UNDEF);
}

LIB_API lib_status wwe_set(wwe_euler *euler, const char *name, wwe_value value) {
    wwe_bits *variable = wwe_outermost_variable(euler, name);
    if (euler->starved) {
        if (!euler->running && !euler->paused) wwe_restart(euler, euler->start);
        if (!euler->running) wwe_collect(euler, wwe_top(euler));
        euler->starved = euler->running;
        return LIB_OUT_OF_MEMORY;
    }
    if (variable) *variable = value.bits;
    return variable ? LIB_OK : LIB_INVALID;
}

// ---- Values

LIB_API wwe_type wwe_type_of(wwe_value value) {
    return wwe_type_in(value.bits);
}

LIB_API double wwe_to_number(wwe_value value) {
    return wwe_is_number(value.bits) ? wwe_number_in(value.bits) : 0;
}

LIB_API bool wwe_to_logical(wwe_value value) {
    return value.bits == WWE_TRUE;
}

LIB_API const char *wwe_to_symbol(const wwe_euler *euler, wwe_value value, size_t *length) {
    *length = 0;
    return wwe_has_tag(value.bits, WWE_TAG_SYMBOL) ? wwe_symbol_text(euler, value.bits, length)
                                                   : NULL;
}

LIB_API size_t wwe_length(const wwe_euler *euler, wwe_value list) {
    return wwe_has_tag(list.bits, WWE_TAG_LIST)
               ? (size_t)wwe_object_in(euler->cells, list.bits)->length
               : 0;
}

LIB_API wwe_value wwe_item(wwe_euler *euler, wwe_value list, size_t index) {
    if (index - 1 >= wwe_length(euler, list)) return wwe_make_undefined();
    const wwe_bits *items = euler->cells + wwe_object_in(euler->cells, list.bits)->first;
    return wwe_public(wwe_lend(euler->cells, items[index - 1]));
}

LIB_API wwe_value wwe_make_undefined(void) {
    return wwe_public(WWE_UNDEF);
}

LIB_API wwe_value wwe_make_number(double number) {
    return wwe_public(wwe_number(number));
}

LIB_API wwe_value wwe_make_logical(bool logical) {
    return wwe_public(wwe_logical(logical));
}

// The host's values are no roots, so they get their room without a collection.
static bool wwe_room_for_host(wwe_euler *euler, uint32_t header, uint64_t count) {
    if (!euler->running && !euler->paused) euler->frame = euler->frame_limit = 0;
    uint32_t floor = euler->frame_limit + euler->widest;
    if (floor > euler->heap || count > WWE_MOST_CELLS || count + header > euler->heap - floor) {
        euler->starved = true;
        return false;
    }
    euler->heap_limit = wwe_least(euler->heap_limit, euler->heap - header - (uint32_t)count);
    wwe_note_peak(euler);
    return true;
}

LIB_API wwe_value wwe_make_symbol(wwe_euler *euler, const char *text, size_t length) {
    size_t size = length / sizeof(wwe_bits) + 1;
    if (!wwe_room_for_host(euler, WWE_OBJECT_CELLS, size)) return wwe_make_undefined();
    wwe_object *object = wwe_allocate(euler, WWE_KIND_TEXT, WWE_OBJECT_CELLS + (uint32_t)size);
    object->length = (uint32_t)length;
    lib_copy(object + 1, text, length);
    return wwe_public(wwe_newest(euler, WWE_TAG_SYMBOL));
}

LIB_API wwe_value wwe_make_list(wwe_euler *euler, const wwe_value *items, size_t count) {
    wwe_bits list = WWE_UNDEF;
    if (wwe_room_for_host(euler, WWE_STORE_CELLS, count))
        wwe_list_of(euler, &list, (const wwe_bits *)(const void *)items, (uint32_t)count);
    return wwe_public(list);
}

LIB_API lib_status wwe_write_value(wwe_euler *euler, wwe_value value, lib_write write,
                                   void *context) {
    lib_output out = {write, context, false};
    wwe_put_value(&out, euler, value.bits);
    return lib_finish_output(&out, NULL);
}
