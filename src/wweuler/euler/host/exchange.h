// The host reads and makes values, and exchanges them through the outermost variables.
#pragma once
#include "../../precedence/parser/lexemes.h"
#include "running.h"

static wwe_value wwe_public(wwe_bits bits) {
    wwe_value value = {bits};
    return value;
}

// ---- Variables

// Of two variables with one name, the later hides the earlier.
static wwe_bits *wwe_outermost_variable(const wwe_euler *euler, const char *name) {
    size_t length = lib_string_length(name);
    for (uint32_t i = euler->name_count; i-- > 0;) {
        size_t start = (size_t)euler->names[i];
        size_t end = wwe_name_end(euler->text, euler->length, start);
        if (end - start == length && lib_same(euler->text + start, name, length))
            return euler->cells + wwe_first_outermost_variable(euler) + i;
    }
    return NULL;
}

LIB_API wwe_value wwe_get(wwe_euler *euler, const char *name) {
    const wwe_bits *variable = wwe_outermost_variable(euler, name);
    return wwe_public(variable ? wwe_lend(euler->cells, *variable) : WWE_UNDEF);
}

// Frees the room of the host's values, so that it can try again.
static void wwe_end_starvation(wwe_euler *euler) {
    if (!euler->is_paused) wwe_restart(euler, euler->start);
    wwe_collect(euler);
    euler->is_starved = false;
}

LIB_API lib_status wwe_set(wwe_euler *euler, const char *name, wwe_value value) {
    if (euler->is_starved) {
        // Within a native, the run will do this when that returns.
        if (!euler->is_running) wwe_end_starvation(euler);
        return LIB_OUT_OF_MEMORY;
    }
    wwe_bits *variable = wwe_outermost_variable(euler, name);
    if (!variable) return LIB_INVALID;
    *variable = value.bits;
    return LIB_OK;
}

// ---- Reading values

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
    if (!wwe_has_tag(value.bits, WWE_TAG_SYMBOL)) return NULL;
    return wwe_symbol_text(euler, value.bits, length);
}

LIB_API size_t wwe_length(const wwe_euler *euler, wwe_value list) {
    return wwe_is_list(list.bits) ? (size_t)wwe_list_in(euler->cells, list.bits)->length : 0;
}

LIB_API wwe_value wwe_item(wwe_euler *euler, wwe_value list, size_t index) {
    if (index < 1 || index > wwe_length(euler, list)) return wwe_make_undefined();
    const wwe_bits *elements = euler->cells + wwe_list_in(euler->cells, list.bits)->first;
    return wwe_public(wwe_lend(euler->cells, elements[index - 1]));
}

LIB_API lib_status wwe_write_value(wwe_euler *euler, wwe_value value, lib_write write,
                                   void *context) {
    lib_output out = {write, context, false};
    wwe_put_value(&out, euler, value.bits);
    return lib_finish_output(&out, NULL);
}

// ---- Making values

LIB_API wwe_value wwe_make_undefined(void) {
    return wwe_public(WWE_UNDEF);
}

LIB_API wwe_value wwe_make_number(double number) {
    return wwe_public(wwe_number(number));
}

LIB_API wwe_value wwe_make_logical(bool logical) {
    return wwe_public(wwe_logical(logical));
}

LIB_API wwe_value wwe_make_symbol(wwe_euler *euler, const char *text, size_t length) {
    const uint32_t header = WWE_CELLS_OF(wwe_text);
    size_t count = wwe_cells_for_bytes(length);
    if (!wwe_room_for_host(euler, header, count)) return wwe_make_undefined();

    wwe_text *object = (wwe_text *)wwe_allocate(euler, WWE_KIND_TEXT, header + (uint32_t)count);
    object->length = (uint32_t)length;
    lib_copy(euler->cells + euler->heap + header, text, length);
    return wwe_public(wwe_newest(euler, WWE_TAG_SYMBOL));
}

LIB_API wwe_value wwe_make_list(wwe_euler *euler, const wwe_value *items, size_t count) {
    wwe_bits list = WWE_UNDEF;
    if (wwe_room_for_host(euler, WWE_CELLS_OF(wwe_store), count))
        wwe_list_of(euler, &list, (const wwe_bits *)(const void *)items, (uint32_t)count);
    return wwe_public(list);
}
